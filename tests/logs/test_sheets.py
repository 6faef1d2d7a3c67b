"""The sheets of a log, in Calc with the workbook's own VBA; the report; and what `new --from` carries."""

import io
import json
from collections import defaultdict

import openpyxl
import pytest

from tests.logs.support import FILES, by_part, trucks
from tests.support import TEMPLATE
from tests.workbook.reading import Saved
from weibull_xl.cli import main
from weibull_xl.udfs import PARTS_PLAN
from weibull_xl.views import plan as view
from weibull_xl.views.block import blank
from weibull_xl.workbook.carrying import carried
from weibull_xl.workbook.template import template_book

YES = 6


def expected(log=None):
    """The columns of Plan, up to the notes."""
    own, assets, parts = trucks()
    rows = by_part(PARTS_PLAN(log or own, assets, parts, 12, 0.95))
    return [[name, *(row[key] if row[key] != "" else "–" for key in view.FIGURES)] for name, row in rows.items()]


def alike(rows, wanted):
    return all(row[:9] == pytest.approx(each) for row, each in zip(rows, wanted, strict=False)) and len(rows) >= 4


def test_an_empty_log_calls_no_python(monkeypatch):
    monkeypatch.setattr(view, "answers", lambda *_: pytest.fail("The plan was asked for"))
    book = template_book({})
    assert all(
        book.read(f"{sheet}!B3")[0][0].startswith("For a maintenance log") for sheet in ("Plan", "Forecast", "Due")
    )
    assert not any(cell for row in book.read("plan_list") for cell in row)


def test_import_edit_and_pick_in_calc(calc):
    book = calc.open(TEMPLATE)
    assert "The sheet Plan has the result" in book.press("WeibullImport", YES, file=FILES[0])[-1]
    assert book.get("Plan!B3").startswith("Take care") and "Meter now" in book.get("Reading!B4")
    for path in FILES[1:]:
        book.press("WeibullImport", YES, file=path)
    assert "nothing new" in book.press("WeibullImport", file=FILES[0])[-1]
    assert alike(book.get("plan_rows"), expected()) and book.get("plan_due")[0][0] == "Brake pad"

    log = trucks()[0]
    book.set("Log!A1:G999", [[9999, "Truck 1", "Water pump", None, 2345, "failure"]], skip=len(log))
    after = expected([*log, [9999, "Truck 1", "Water pump", None, 2345, "failure"]])
    assert alike(book.get("plan_rows"), after) and after[0][6] == 21
    book.set("plan_part", "Water pump")
    names = ("spares_stock", "spares_reorder_point", "replacement_age", "fit_shape")
    assert [book.get(name) for name in names] == pytest.approx([*after[0][1:4], after[0][7]])
    assert book.get("Forecast!B3").count("Picked on Plan: Water pump") and book.get("Plan!B4").startswith("Water pump")

    def listed():
        return [row[:3] for row in book.get("plan_list") if row[0]]

    book.set("Parts!I2:I3", [0, 1000])
    assert listed()[0] == ["Water pump", after[0][1], "Reorder"] and listed()[-1] == ["Brake pad", 0, ""]
    book.set("plan_sort", "name")
    assert [row[0] for row in listed()] == ["Brake pad", "Gearbox", "Sensor", "Water pump"]
    book.set("plan_find", "GEAR")
    assert listed() == [["Gearbox", "–", ""]] and book.get("Plan!B5") == "Part (1 found among 4)"
    assert book.errors() == {}

    book.set("Log!BI1", "Event")
    assert "which are not read" in book.get("Plan!B3")
    book.close()


def test_a_wide_export_is_pasted_unchanged_and_settled_by_picking(calc):
    """The trucks' log under headings and codes of its own, in the last of 60 columns."""
    log, assets, parts = trucks()
    codes = {"failure": "Z1", "planned": "Z2"}
    rows = [
        ["Job", "Truck", "Widget", "Position", "Hours", "Order type"],
        *([*row[:5], codes[row[5]]] for row in log[1:]),
    ]
    book = calc.open(TEMPLATE)
    book.set("Assets!A1:H99", [[*row, *[None] * 4] for row in assets])
    book.set("Parts!A1:J9", [(row + [None] * 9)[:10] for row in parts])
    book.set("Log!A1:BH999", [[f"Field {n}" if row is rows[0] else None for n in range(54)] + row for row in rows])
    waiting = [row[0] for row in book.get("Reading!F9:H20") if row[2]]
    assert sorted(waiting) == ["Column: Widget", "Order type: Z1", "Order type: Z2"]
    assert "Reading has more" in book.get("Plan!B3") and all(row[1] > 0 for row in book.get("plan_rows")[:4])

    picks = [["Column: Widget", "Part"], ["Order type: Z1", "failure"], ["Order type: Z2", "planned replacement"]]
    book.set("Reading!B9:C11", picks)
    assert alike(book.get("plan_rows"), expected()) and book.get("Reading!B3").endswith("Nothing is left open.")
    offered = book.evaluate("cells(book, 'Reading!C10').Validation.getFormula1()")
    assert book.formula("Reading!O1", f'=COUNTIF({offered};"failure")') == 1 and book.errors() == {}

    saved = book.press_save()
    assert carried(saved.read_bytes()).contents["choices_header"] == picks
    book.close()


def test_the_command_writes_a_workbook_and_a_report(tmp_path, capsys):
    live, report = tmp_path / "live.xlsm", tmp_path / "report.xlsx"
    lists = ["--assets", FILES[1], "--parts", FILES[2]]
    assert main([*map(str, ["plan", FILES[0], *lists, "--workbook", live, "--report", report, "--backtest"])]) == 0
    wanted = [[name, reorder, stock, each] for name, stock, reorder, _, each, *_ in expected()]
    for path in (live, report):
        sheet = openpyxl.load_workbook(path, data_only=True, read_only=True).active
        rows = [[row[0], *row[4:7]] for row in sheet.iter_rows(6, 9, 2, 10, values_only=True)]
        assert sheet.title == "Plan" and alike(rows, sorted(wanted, key=lambda row: -row[2]))
        assert sheet["B3"].value.startswith(f"Hold {sum(row[2] for row in wanted)} spares of 4 parts")
    tested = [row[:5] for row in Saved(report.read_bytes()).get("Backtest!B6:G99") if row[0]]
    assert alike(sorted(tested), sorted(PARTS_PLAN(*trucks(), 12, 0.95, "output=backtest")[1:]))
    saved = Saved(live.read_bytes())
    picked = [saved.get(name) for name in ("plan_part", "spares_stock", "spares_reorder_point", "replacement_age")]
    assert picked == pytest.approx(expected()[1][:4])
    capsys.readouterr()
    assert main(["plan", str(live), "--json"]) == 0
    assert [part["stock"] for part in json.loads(capsys.readouterr().out)["parts"]] == [row[1] for row in expected()]
    assert main(["plan", str(live), "--workbook", str(live), "--force"]) == 1
    kept = carried(live.read_bytes()).contents  # a user's own headings must go with the rows
    assert "Meter (h)" in kept["log_headings"][0] and len(kept["log_header"]) == len(trucks()[0]) - 1


def test_the_command_takes_the_inputs_of_a_workbook_unless_a_flag_says_otherwise(tmp_path, capsys):
    def plan(*arguments):
        assert main(["plan", *map(str, arguments), "--json"]) == 0
        return {
            part["part"]: (part["stock"], part["expected"]) for part in json.loads(capsys.readouterr().out)["parts"]
        }

    export, live = FILES[0].with_name("loader_orders.csv"), tmp_path / "live.xlsm"
    flags = ["--cutoff", "2025-06-30", "--replace-words=-fit", "--service-level", "0.8", "--planned", "CM"]
    wanted = plan(export, *flags, "--periods", 6, "--workbook", live)
    assert plan(live) == wanted and plan(live, "--periods", 24)["Air filter"] > wanted["Air filter"]


def test_a_name_that_looks_like_a_formula_stays_text_in_the_report(tmp_path):
    (log := tmp_path / "log.csv").write_text("Asset,Part,Meter,Event\n=A1,=1+1,5,failure\n=A1,,9,end\n")
    assert main(["plan", str(log), "--usage", "1", "--report", str(tmp_path / "r.xlsx")]) == 0
    book = openpyxl.load_workbook(io.BytesIO((tmp_path / "r.xlsx").read_bytes()))
    assert book["Plan"]["B6"].value == "=1+1"
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def test_the_sheet_says_what_it_cannot_list(monkeypatch):
    monkeypatch.setattr(view, "PARTS", 3)
    monkeypatch.setattr(view, "UNITS", 5)
    monkeypatch.setattr(view, "BARS", 3)
    found = view.answers(defaultdict(blank, plan_periods=[[12]], plan_level=[[0.95]]), *trucks())
    assert "Only 3 of the 4 parts" in found["headline"] and "than fit here" in found["due.headline"]
    assert found["chart.failures"] == [["Brake pad", 55], ["Water pump", 22], ["Mean of 2 others", 8]]
