"""`weibull-xl new OUT --from OLD`."""

import datetime

import openpyxl
import pytest

from tests.support import ROOT
from tests.workbook.reading import Saved
from weibull_xl.cli import main
from weibull_xl.core.errors import WeibullError
from weibull_xl.workbook.carrying import carried
from weibull_xl.workbook.contents import example_contents
from weibull_xl.workbook.template import build_workbook, template_book

RELEASE_1 = ROOT / "tests/promises/release_1"


@pytest.fixture
def carry(tmp_path, capsys):
    def run(old):
        before = old.read_bytes()
        assert main(["new", str(tmp_path / "new.xlsm"), "--from", str(old)]) == 0
        assert old.read_bytes() == before
        return Saved((tmp_path / "new.xlsm").read_bytes()), capsys.readouterr().out

    return run


def edited(tmp_path, cells, change=lambda book: None):
    book = openpyxl.load_workbook(RELEASE_1 / "written.xlsm", data_only=True)
    for place, value in cells.items():
        sheet, address = place.split("!")
        book[sheet][address] = value
    change(book)
    book.save(tmp_path / "old.xlsx")
    return tmp_path / "old.xlsx"


def test_a_workbook_that_calc_saved(carry):
    new, said = carry(RELEASE_1 / "saved_by_calc.ods")
    old = Saved((RELEASE_1 / "written.xlsm").read_bytes())
    assert new.get("Data!A2:E40") == old.get("Data!B7:F45")
    assert [new.get("fit_shape"), *new.get("results_b10")[0]] == pytest.approx(
        [old.get("fit_shape"), *old.get("results_b10")[0]]
    )
    names = ("setting_method", "setting_unit", "spares_usage", "replacement_failure_cost", "spares_replace_at")
    assert [new.get(name) for name in names] == ["mle", "hours", 200, 30, "never"]
    assert new.get("Kept fits!A20:D20") == [[datetime.datetime(2025, 12, 9), "mle", 30, ""]]
    assert "30 rows of Data, 1 row of Kept fits" in said and said.count("\n- ") == 1


def test_the_users_own_things_are_named_and_odd_cells_come_over_as_they_are(carry, tmp_path):
    def change(book):
        book.create_sheet("My notes")["A1"] = "keep"
        book.defined_names["mine"] = openpyxl.workbook.defined_name.DefinedName("mine", attr_text="Data!$B$9")
        del book.defined_names["spares_sales"]
        book["Data"]["C8"].data_type = "s"

    cells = {"Data!I3": "automatic", "Data!H9": "serial", "Data!B38": "12 h", "Data!C8": "=1+1", "Results!O3": 7}
    cells |= {"Spares!K18": 5, "Spares!M19": 9, "Servo!E14": 12, "Settings!E11": "seal"}
    new, said = carry(edited(tmp_path, cells, change))
    assert new.get("Data!A32:A33") == [[""], ["12 h"]] and new.get("Data!B3") == "=1+1"
    assert new.get("spares_fleet_table")[:2] == [[5, "", ""], ["", "", 9]]
    assert [new.get(name) for name in ("servo_units", "setting_failed", "setting_method")] == [12, "seal", "rrx"]
    for words in (
        'sheet "My notes"',
        "on Data: H9",
        "on Results: O3",
        "names mine",
        "spares_sales",
        '"auto" for Method',
    ):
        assert words in said


def test_a_column_inserted_among_the_data_is_followed_and_named(tmp_path):
    def change(book):
        book["Data"].move_range("C6:F40", cols=1)
        book["Data"]["C7"] = "a remark"
        for name, column in zip(("status", "count", "time_to", "entry"), "DEFG", strict=True):
            book.defined_names[f"data_{name}"].attr_text = f"Data!${column}$7:${column}$10006"

    found = carried(edited(tmp_path, {}, change).read_bytes())
    assert found.contents["data_header"][0] == [5320, "F", "", "", ""] and "C7" in found.left[0]


@pytest.mark.parametrize("name", ["written.xlsm", "saved_by_calc.ods"])
def test_format_2_comes_over_whole_and_nothing_of_ours_is_called_the_users(name):
    found = carried((ROOT / "tests/promises/release_2" / name).read_bytes())
    assert len(found.left) == 1, found.left
    assert found.taken[:4] == ["30 rows of Data", "119 rows of Log", "24 rows of Assets", "4 rows of Parts"]
    assert found.contents["spares_lead_time"] == [[2]]
    if name.endswith(".ods"):
        assert template_book(found.contents).read("Kept fits!A20:C20") == [[46000, "mle", 30]]


def test_a_later_format_is_refused(monkeypatch):
    monkeypatch.setattr("weibull_xl.workbook.template.FORMAT_VERSION", 99)
    with pytest.raises(WeibullError, match="later version"):
        carried(build_workbook({}))


def test_the_present_format_is_carried_too():
    log = [[5001, "Truck 1", "Seal", None, datetime.date(2025, 3, 4), 1200, "failure"]]
    contents = {**example_contents(), "spares_lead_time": 2, "data_warning": "Two parts.", "log_header": log}
    found = carried(build_workbook(contents))
    old, new = (template_book(each).sheets for each in (contents, found.contents))
    assert len(found.left) == 1 and "1 row of Log" in found.taken

    def filled(sheet):
        return {place: entry.content for place, entry in sheet.entries.items() if entry.content is not None}

    assert [filled(sheet) for sheet in new.values()] == [filled(sheet) for sheet in old.values()]


@pytest.mark.parametrize(
    ("out", "old", "words"),
    [
        ("new.xlsm", ROOT / "examples/taper_pins.csv", "not a weibull-xl workbook"),
        ("new.xlsm", "missing.xlsm", "Cannot read"),
        ("old.xlsm", "old.xlsm", "never replaced"),
    ],
)
def test_refusals_write_nothing(tmp_path, capsys, out, old, words):
    (tmp_path / "old.xlsm").write_bytes(content := (RELEASE_1 / "written.xlsm").read_bytes())
    assert main(["new", str(tmp_path / out), "--from", str(tmp_path / old), "--force"]) == 1
    assert words in capsys.readouterr().err
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"old.xlsm": content}
