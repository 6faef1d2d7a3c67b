"""The template in a real Calc. No test recalculates before its first edit, since no user would."""

import time

import pytest

from tests.calc.session import Calc
from tests.support import HARD_INPUTS
from tests.workbook.reading import Saved, beside, hard_data
from weibull_xl.core.fitting.options import Options
from weibull_xl.core.life.data import life_data
from weibull_xl.workbook.sheets.start import UNCHECKED
from weibull_xl.workbook.template import build_template

BANNERS = ["Data!J1", "Results!B3", "Spares!B3", "Replacement!B3", "Kept fits!A2", "Settings!B3"]
FIGURES = [
    "Results!D7:M51",
    "Spares!E6:F10",
    "Spares!B41:M70",
    "Replacement!E9:F16",
    "Replacement!E37:F38",
    "fit_record",
]
SHEET = "book.Sheets.getByName('Data')"
ANSWERS = ("fit_shape", "fit_scale", "spares_expected", "replacement_age")


@pytest.fixture
def book(calc, template):
    opened = calc.open(template)
    yield opened
    opened.close()


def enter(book, **columns):
    book.clear("Data!A2:E200")
    for name, values in columns.items():
        book.set(f"data_{name}", values)


def numbers(book, place):
    return [cell for row in book.get(place) for cell in row if not isinstance(cell, str)]


def error_values(book):
    """Cells that hold the spreadsheet's own errors, as opposed to our messages."""
    return book.evaluate(
        "[s.queryFormulaCells(4).RangeAddressesAsString for s in book.Sheets if s.queryFormulaCells(4).Count]"
    )


def assert_same_as_stored(book, content):
    saved = Saved(content)
    for place in saved.sheets():
        for number, (stored, live) in enumerate(zip(saved.get(place), book.get(place), strict=True)):
            if live != stored and UNCHECKED not in stored:
                near = [c if isinstance(c, str) else pytest.approx(float(c), rel=1e-6, abs=1e-12) for c in stored]
                assert live == near, f"row {number + 1} of {place}"


def assert_only_the_message(book, words):
    messages = {book.get(place) for place in BANNERS}
    assert len(messages) == 1 and words in messages.pop()
    assert [number for place in FIGURES for number in numbers(book, place)] == []
    assert book.get("fit_record")[0][0].startswith("#")
    assert error_values(book) == []
    plotted = book.evaluate(
        "[[v.Values.Data for v in s.DataSequences if v.Values.Role == 'values-y'][0] "
        "for name in ('Results', 'Spares', 'Replacement') for c in book.Sheets.getByName(name).Charts "
        "for s in c.EmbeddedObject.FirstDiagram.CoordinateSystems[0].ChartTypes[0].DataSeries]"
    )
    assert len(plotted) > 10
    assert not [y for series in plotted for y in series if y not in (-1, 0, 2)], "a chart still shows something"


@pytest.fixture(scope="module")
def recalculated(calc, template):
    """The template after a full recalculation, for the tests that leave it as they found it."""
    opened = calc.open(template)
    opened.recalculate()
    yield opened
    opened.close()


def test_the_committed_template_recalculates_to_its_stored_values(recalculated, template):
    assert recalculated.errors() == {}
    assert recalculated.get("python_status").startswith("Python last answered on 20")
    assert_same_as_stored(recalculated, template)


@pytest.mark.parametrize(
    "arguments",
    [
        (hard_data("no_failures"), "weibayes", Options(shape=2)),
        (life_data([1e-5, 2.3e-5, 4e-5, 5.2e-5]), "rry", Options(location=-2e-5)),
    ],
)
def test_other_data_recalculates_to_its_stored_values(calc, arguments):
    content = build_template(*arguments)
    book = calc.open(content)
    book.recalculate()
    assert_same_as_stored(book, content)
    book.close()


PAPERS = {
    "Taper pins": {
        "Shape = 1/k": [5.173, 5.17268264],
        "Scale = exp(q), ha": [692.5, 692.499278],
        "MOTTF, ha": [637, 637.077470],
        "r²": [0.678, 0.67802167],
        "Slope k": [0.1933, 0.19332328],
        "Intercept q": [6.5403, 6.54030719],
    },
    "Injection pump": {
        "Shape, from mid-values": [0.79, 0.9071879],
        "Scale, from mid-values, km": [45206, 32225.02],
        "Shape, from intervals": [1.2758534],
        "Scale, from intervals, km": [45072.20],
        "MTBF, km": [31648, 51688.4],
        "Availability": [0.942, 0.96418],
        "Demand in month 1": [167, 166.682],
        "Stock for month 1, 95% sure": [188, 192, 172],
        12: [78.850, 96.721, 25.035],
    },
    "Servo": {
        "Shape": [1.3713, 1.074701],
        "Scale, h": [10324.33, 4825.06],
        "Q, the weighted sum of squares": [13.712, 2.6103e-6],
        "Shape by maximum likelihood": [0.784474],
    },
}


def test_the_papers_numbers(recalculated):
    book = recalculated
    for sheet, figures in PAPERS.items():
        for label, expected in figures.items():
            assert beside(book, sheet, label) == pytest.approx(expected, rel=2e-5), label
    for label in ("Σx", "Σx²", "Σy", "Σy²", "Σxy"):
        printed, computed = beside(book, "Taper pins", label)
        assert round(computed, 3) == printed
    for event in range(85, 93):
        _, *row = beside(book, "Taper pins", event)
        assert [round(value, 4) for value in row[:4]] == row[4:]
    last = [1531.64, 0.298, 1 - 0.5 ** (1531.64 / 3000), 0.279, 0.252698, 0.128, 0.2639685]
    assert beside(book, "Servo", 6)[:7] == pytest.approx(last)


def test_every_sheet_follows_an_appended_row(book, template):
    saved = Saved(template)
    book.set("Data!A45:B45", [[20_000, "F"]])
    for name in ANSWERS:
        assert abs(book.get(name) / saved.get(name) - 1) > 0.01, name
    places = [*(f"{place.partition('!')[0]}!A1:O80" for place in BANNERS), "answers_1"]
    followed = [book.get(place) for place in places]
    book.recalculate()
    assert followed == [book.get(place) for place in places], "a cell was left stale"


def test_bad_data_gives_one_message_and_no_figures(book):
    for columns, words in [
        ({}, "No data yet"),
        ({"time": [100, 200, 300], "status": ["F", "Fx", "F"]}, 'Row 3 of the Data sheet, under Status: does "Fx"'),
        ({"time": [100, "12 h", 300], "status": list("FFF")}, 'Row 3 of the Data sheet, under Age: "12 h"'),
    ]:
        enter(book, **columns)
        assert_only_the_message(book, words)
    book.formula("Data!A3", "=NA()")
    assert book.get("Results!B3").startswith("No fit. Row 3 of the Data sheet, under Age: the cell holds")
    enter(book, time=HARD_INPUTS["huge_units"]["time"], status=HARD_INPUTS["huge_units"]["status"])
    assert book.get("fit_shape") == pytest.approx(HARD_INPUTS["huge_units"]["expect"]["shape"])


def test_no_rearrangement_of_rows_or_columns_loses_data(book):
    def units():
        return book.get("fit_record")[0][1]

    shape = book.get("fit_shape")
    descending = "uno.createUnoStruct('com.sun.star.table.TableSortField')"
    fields = f"uno.Any('[]com.sun.star.table.TableSortField', ({descending},))"
    book.evaluate(f"cells(book, 'Data!A1:E1048576').sort(properties(SortFields={fields}, ContainsHeader=True))")
    assert book.get("Data!A2") == 9640 and book.get("fit_shape") == pytest.approx(shape)
    book.evaluate(f"{SHEET}.moveRange(cells(book, 'Data!A20000').CellAddress, cells(book, 'Data!A2:E4').RangeAddress)")
    assert book.get("fit_shape") == pytest.approx(shape)
    book.evaluate(f"{SHEET}.Rows.insertByIndex(1, 1)")
    book.set("Data!A2:B2", [[900, "F"]])
    assert units() == 44
    book.evaluate(f"{SHEET}.Rows.removeByIndex(1, 30000)")
    assert_only_the_message(book, "No data yet")
    book.clear("Data!A1:E1048576")
    book.set("Data!A1:B3", [[100, "F"], [200, "F"], [300, "S"]])
    assert units() == 3
    book.set("setting_location", -250)
    assert book.shown("Results!D14").startswith("-250.0")


def test_a_bad_input_on_a_papers_sheet_gives_words_and_no_figure(recalculated):
    book = recalculated
    for name, value, sheet in (("pump_speed", 0, "Injection pump"), ("servo_p_upper", 2, "Servo")):
        before = book.get(name)
        book.set(name, value)
        assert book.get(f"{sheet}!B3").startswith("No answer") and numbers(book, f"{sheet}!F7:F12") == []
        assert error_values(book) == []
        book.set(name, before)


@pytest.fixture(scope="module", params=[".xlsm", ".ods"])
def saved_by_calc(request, calc, template, tmp_path_factory):
    """The path of the template, as Calc saves it."""
    path = tmp_path_factory.mktemp("saved") / f"template{request.param}"
    book = calc.open(template)
    assert book.get("python_status").startswith("Python last answered")
    book.save_as(path)
    book.close()
    return path


def test_the_first_edit_after_reopening_reaches_every_cell(calc, saved_by_calc):
    book = calc.open(saved_by_calc)

    def everything():
        sheets = ("Data", "Results", "Spares", "Replacement", "Kept fits", "Settings")  # those that follow the data
        places = [*(f"{sheet}!A1:O80" for sheet in sheets), "answers_1"]
        return [cell for place in places for row in book.get(place) for cell in row]

    before = book.get("fit_shape")
    book.set("Data!A45:B45", [[20_000, "F"]])
    assert book.get("fit_shape") < 0.9 * before
    time.sleep(5)  # the timer that the first formula sets waits for quiet
    after_the_edit = everything()
    book.recalculate()
    for shown, fresh in zip(after_the_edit, everything(), strict=True):
        assert shown == (fresh if isinstance(fresh, str) else pytest.approx(fresh, rel=1e-12))  # Calc saves 15 digits
    if saved_by_calc.suffix == ".ods":  # saving as .xlsm loses the buttons
        first_button = "book.Sheets.getByName('Start').DrawPage.Forms.getByIndex(0).getScriptEvents(0)[0].ScriptCode"
        assert "WeibullButtons.WeibullImport" in book.evaluate(first_button)
    other = calc.open(saved_by_calc)
    assert book.press("WeibullKeepFit")[0].startswith("The fit is kept")
    kept = "Kept fits!A" + book.evaluate("str(cells(book, 'history_header').RangeAddress.StartRow + 2)")
    assert book.get(kept) != "" == other.get(kept)
    other.close()
    book.close()


def test_a_colleague_sees_the_last_results_marked_as_such(calc, unconnected, template, saved_by_calc):
    """Long, as it opens the workbook three times: to save it, and then with macros on and off."""
    book = calc.open(saved_by_calc)
    book.set("Data!A45:B45", [[20_000, "F"]])
    last = [book.get(name) for name in ANSWERS]
    assert last[0] < 0.9 * Saved(template).get("fit_shape") and book.errors() == {}
    for _ in range(100):  # in a file that Calc saved, the macros start after a quiet second
        if book.evaluate("bool(book.Events.getByName('OnSave'))"):
            break
        time.sleep(0.1)
    path = book.press_save()
    book.close()

    for macros in (True, False):
        theirs = unconnected.open(path, macros=macros)
        for step in (lambda: None, lambda: theirs.set("Data!A2", 1), theirs.recalculate):  # noqa: B023
            step()
            assert [theirs.get(name) for name in ANSWERS] == pytest.approx(last)
            assert theirs.get("python_status").startswith("Not connected")
            for place in BANNERS:
                assert theirs.get(place).startswith("Not connected to Python: these are the results saved on 20")
        assert "The data has changed since" in theirs.get("Results!B3") and error_values(theirs) == []
        assert ("weibull-xl install" if macros else "Enable macros") in theirs.get("python_status")
        theirs.close()


@pytest.fixture(scope="module")
def unconnected(tmp_path_factory):
    with Calc(tmp_path_factory.mktemp("unconnected"), connected=False) as running:
        yield running
