"""What the template does in Excel on opening, saving and closing, in a VBA interpreter. Calc: tests/workbook."""

import re
from functools import partial

import pytest
from pyopenvba.interpreter._values import EMPTY, NOTHING

from tests.excel.stand_in import add_member
from tests.vba.excel import excel
from tests.vba.test_project import compile_errors
from weibull_xl.workbook.book import Book, Sheet
from weibull_xl.workbook.macros import _text, template_modules, template_vba
from weibull_xl.workbook.writer import code_name, write

EVENTS = _text("ThisWorkbook.cls")
LIVE = [[5.5, "=1+1"], ["", "007"]]
SAVE, SAVE_AS = (("Workbook_BeforeSave", is_save_as, False) for is_save_as in (False, True))
EDIT, CLOSE = ("Workbook_SheetChange", NOTHING, NOTHING), ("Workbook_BeforeClose", False)
OLD = [["old"] * 2] * 2
MANUAL = -4135  # xlCalculationManual


def workbook(path, states, stored=OLD, missed=0):
    """A block of answers for each state of its call."""
    book = Book()
    live, saved = (book.add(Sheet(name, "#000000")) for name in ("Answers", "Saved"))
    book.names["saved_on"] = saved.put("H1", "when made")
    book.names["python_missed"] = live.put("H1", missed)
    for number, state in enumerate(states, 1):
        top = 4 * number
        live.put(f"A{top}", state)
        for sheet, name, rows in ((live, "answers", LIVE), (saved, "saved", stored)):
            book.names[f"{name}_{number}"] = sheet.at(f"A{top + 1}:B{top + 2}")
            for row, cells in enumerate(rows, top + 1):
                sheet.row(row, "A B", cells, "text")
    path.write_bytes(write(book, "Test", template_vba(map(code_name, book.sheets.values()))))
    return path


def opened(path, auto_save=False, manual=False):
    """Its `steps` list what the macros ask Excel to calculate. Links are left to tests/excel."""
    events = EVENTS.replace("Private Sub", "Public Sub")
    app = excel(path, template_modules() | {"Events": events})
    app.steps = []
    app.application.has_add_in = False
    add_member(app.workbook, "AutoSaveOn", (), lambda: auto_save, "property")
    add_member(app.workbook, "LinkSources", ("Type",), lambda _: EMPTY)
    add_member(app.application, "Calculation", (), lambda: float(MANUAL if manual else 0), "property")
    for sheet in app.workbook.sheets_:
        note = partial(lambda name, step="calculate": app.steps.append((name, step)), sheet.name)
        add_member(sheet, "Calculate", (), note)
        add_member(sheet, "EnableCalculation", (), lambda: True, "property", note)
    return app


def kept(app, number):
    return app.evaluate(f'Range("saved_{number}").Value2')


def is_written(app):
    return bool(re.fullmatch(r"on 20\d\d-\d\d-\d\d", app.evaluate('Range("saved_on").Value2')))


@pytest.mark.parametrize(
    ("events", "auto_save", "is_kept"),
    [
        ([SAVE], False, True),
        ([EDIT, SAVE], True, False),
        ([SAVE_AS], True, True),
        ([EDIT, CLOSE], True, True),
        ([CLOSE], True, False),
        ([EDIT, CLOSE], False, False),
    ],
)
def test_only_live_answers_are_kept_and_text_stays_text(tmp_path, events, auto_save, is_kept):
    app = opened(workbook(tmp_path / "book.xlsm", [2, "#Python stopped", 1]), auto_save)
    for event in events:
        app.run(*event)
    assert [kept(app, number) for number in (1, 2, 3)] == [OLD, OLD, [[5.5, "=1+1"], [None, "007"]] if is_kept else OLD]
    assert is_written(app) == is_kept and app.steps == []


@pytest.mark.parametrize(
    ("stored", "differs"),
    [
        (LIVE, False),
        ([[5.5 + 1e-14, "=1+1"], ["", "007"]], False),
        ([[5.50001, "=1+1"], ["", "007"]], True),
        ([[5.5, "=1+1"], [0, "007"]], True),
        ([[5.5, "=1+1"], ["", "008"]], True),
    ],
)
def test_a_save_writes_no_cell_unless_an_answer_has_changed(tmp_path, stored, differs):
    app = opened(workbook(tmp_path / "book.xlsm", [1], stored))
    app.run(*SAVE)
    assert is_written(app) == differs


def test_under_manual_calculation_the_answers_are_calculated_before_they_are_kept(tmp_path):
    app = opened(workbook(tmp_path / "book.xlsm", [1], LIVE), manual=True)
    add_member(app.workbook.sheets_[0], "Calculate", (), lambda: app.sheet("Answers").set_value("A5", 7))
    app.run(*SAVE)
    assert kept(app, 1)[0][0] == 7 and app.steps == [("Saved", "calculate")] * 2


AGAIN = [(sheet, step) for sheet in ("Answers", "Saved") for step in (False, True)]
TWO_ROUNDS = [("Answers", "calculate"), ("Saved", "calculate")] * 2


@pytest.mark.parametrize(
    ("missed", "is_connected", "manual", "steps"),
    [
        (0, True, False, []),
        (1, True, False, AGAIN),
        (1, False, False, []),
        (0, True, True, TWO_ROUNDS),
        (2, True, True, AGAIN + TWO_ROUNDS),
    ],
)
def test_opening_calls_again_only_what_python_missed_and_writes_nothing(tmp_path, missed, is_connected, manual, steps):
    """Workbook_Open is also what runs on Enable Content."""
    app = opened(workbook(tmp_path / "book.xlsm", [1], missed=missed), manual=manual)
    app.application.has_add_in = is_connected
    app.run("Workbook_Open")
    app.run("Workbook_Activate")
    assert app.steps == steps and kept(app, 1) == OLD


def test_the_event_handlers_compile_and_mend_links_first(tmp_path):
    assert compile_errors(template_modules() | {"Events": EVENTS}, tmp_path) == []
    assert EVENTS.index("WeibullSaving") < EVENTS.index("WeibullKeepResults")
