"""Programs, formulas and workbooks of every release still work."""

import copy
import json
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from tests.promises.interface import breaks, describe
from tests.support import ROOT
from tests.vba.excel import excel, to_python
from weibull_xl.cli import main
from weibull_xl.hosts.excel import addin
from weibull_xl.udfs import REPLACE_FROM_DATA, SPARES_FROM_DATA

RELEASES = sorted(Path(__file__).parent.glob("release_*"))
WORKBOOKS = [path for release in RELEASES for path in sorted(release.iterdir()) if path.suffix != ".json"]
SHOWN = ("Results", "Spares", "Replacement", "History", "Taper pins", "Injection pump", "Servo")
SHOWN += ("Plan", "Due", "Repairs", "Test lab", "Kept fits", "Reading", "Matches", "Forecast")
CONNECTED = ("Python is connected.", "Python last answered on")  # in format 1, and in later ones
YES, NO = 6, 7
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)

# Figures of release 2 that were wrong, and are corrected on purpose. Each kind is named with a log that shows it, the
# figure's name and released value, and the reason. tests/logs/test_forecasts.py checks the right values.
CORRECTED_IN_THE_PLAN = [
    (
        "exports/baseline_rows.csv --parts exports/baseline_rows_parts.csv --cutoff 2023-12-31",
        {"stock": 25, "expected": 15.92},
        "Every stock, reorder point and expected use ignored that rates change: a 95% stock covered 90% of real cases",
    ),
    (
        "exports/forecast_inflated.csv --cutoff 2023-12-31",
        {"stock": 242, "expected": 220.3},
        "Where many ages are unknown, the fit sees only the positions that fail often, and was applied to them all",
    ),
    (
        "exports/replace_at_ignored.csv --assets exports/size_as_meter_assets.csv "
        "--parts exports/replace_at_ignored_parts.csv",
        {"stock": 30, "expected": 16.1},
        "Replace at was ignored for a part that is forecast from its rate",
    ),
    (
        "exports/two_failures.csv --assets exports/two_failures_assets.csv",
        {"stock": 298, "expected": 298, "shape": 39.9},
        "A few failures that chance put close together gave a shape under which the whole fleet fails",
    ),
    (
        "misread-more/meter_typo_log.csv --assets misread-more/meter_typo_assets.csv "
        "--parts misread-more/meter_typo_parts.csv",
        {"stock": 19, "expected": 15.33},
        "One mistyped reading, or a rejection at only 5% among many parts, switched the kind of life",
    ),
]


def places_of_numbers(rows):
    return {(r, c) for r, row in enumerate(rows) for c, cell in enumerate(row) if isinstance(cell, int | float)}


def names_answered(rows):
    """On the Answers sheet, a name and its kind stand beside the first cell of its answer."""
    found = ((c, *row[c : c + 3]) for row in rows for c in range(len(row) - 2))
    return {
        (c, name) for c, name, kind, first in found if kind in ("text", "table", "points") and first not in ("", -1)
    }


def test_there_is_a_release_to_guard():
    assert RELEASES and len(WORKBOOKS) >= 2 * len(RELEASES)


@pytest.mark.parametrize(("arguments", "released", "reason"), CORRECTED_IN_THE_PLAN)
def test_a_corrected_figure_of_the_plan_stays_corrected(arguments, released, reason, capsys, monkeypatch):
    monkeypatch.chdir(ROOT / "tests/data")
    assert main(["plan", *arguments.split(), "--json"]) == 0
    part = json.loads(capsys.readouterr().out)["parts"][0]
    for name, value in released.items():
        assert part[name] is not None and part[name] != pytest.approx(value, rel=0.1), reason


def test_decisions_from_a_table_of_lives_are_corrected_for_a_steep_shape_from_few_failures():
    """Release 2 gave a stock of 298, the whole fleet, and a replacement age of 3,184, both from a shape of 40."""
    lives = [3110, 3230, 3250], ["F", "F", "S"], [1, 1, 298]
    assert SPARES_FROM_DATA(*lives, 150, 12, 0.95, "first", method="auto") < 298 / 2
    assert REPLACE_FROM_DATA(*lives, 1, 10, None, "auto") > 1.1 * 3184


@each_release
def test_the_interface_is_kept(release):
    assert breaks(json.loads((release / "interface.json").read_text()), describe()) == []


@pytest.mark.parametrize(
    "change",
    [
        lambda now: now["signatures"].pop("MOTTF"),
        lambda now: now["signatures"]["MOTTF"].reverse(),
        lambda now: now["signatures"]["MOTTF"].append({"name": "x", "kind": "POSITIONAL_OR_KEYWORD", "default": None}),
        lambda now: now["signatures"]["fit"][-1].update(default="other"),
        lambda now: now["names"]["command line"].remove("fit --json"),
    ],
)
def test_a_break_would_be_found(change):
    changed = copy.deepcopy(describe())
    change(changed)
    assert len(breaks(describe(), changed)) == 1


@pytest.mark.parametrize("path", WORKBOOKS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_saved_workbook_still_works_in_calc(calc, path):
    stored = CalamineWorkbook.from_path(path)
    book = calc.open(path)
    book.recalculate()
    assert book.get("python_status").startswith(CONNECTED)
    # Simulated figures and wording may improve, but every figure must still be there, and the exact ones the same.
    for sheet in set(SHOWN) & set(stored.sheet_names):
        saved = stored.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
        assert places_of_numbers(book.get(f"{sheet}!A1:Z200")) >= places_of_numbers(saved), sheet
    exact = ("fit_shape", "fit_scale", "spares_expected", "spares_stock_if_exact")
    for name in (*exact, "replacement_age") if path.parent.name == "release_1" else exact:
        sheet, row, column = book.evaluate(
            "[getattr(cells(book, name).RangeAddress, part) for part in ('Sheet', 'StartRow', 'StartColumn')]",
            name=name,
        )
        value = stored.get_sheet_by_index(sheet).to_python(skip_empty_area=False)[row][column]
        assert book.get(name) == (value if isinstance(value, str) else pytest.approx(value)), name
    if "Answers" in stored.sheet_names:  # each answer that the workbook names must still be given
        saved = stored.get_sheet_by_name("Answers").to_python(skip_empty_area=False)
        assert names_answered(book.get("Answers!A1:EZ2500")) >= names_answered(saved) != set()
    assert "is kept" in book.press("WeibullKeepFit")[0]
    assert book.press("WeibullCheckSetup")[0].startswith("Python is connected, and")
    book.press("WeibullImport", YES, NO, file=ROOT / "examples/taper_pins.csv")
    assert [book.get("fit_shape"), book.get("fit_scale")] == pytest.approx([3.233225, 757.3923])
    book.close()


@each_release
def test_a_saved_workbooks_vba_still_reaches_python_as_in_excel(release):
    app = excel(release / "written.xlsm")
    assert to_python(app.run("MOTTF", 1, 250)) == pytest.approx(250)
    assert addin.NAME == "weibull_xl.xlam"
    assert "Function WeibullBridge(ByVal name As String, args As Variant)" in addin._text("WeibullEntry.bas")
