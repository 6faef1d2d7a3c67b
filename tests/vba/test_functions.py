"""The wrappers' Excel branch, run in a VBA interpreter against the real Python functions."""

import math

import pytest

from tests.vba.excel import COM_ERROR_BASE, excel, planted
from weibull_xl.udfs._registry import FUNCTIONS

AGES = [16, 34, 53, 75, 93, 120]


def filled(path, modules=None):
    app = excel(path, modules)
    sheet = app.sheet("Free")
    sheet.set_value("Z30000", "far")  # the interpreter, unlike Excel, ends .Value2 at the used range
    for row, age in enumerate(AGES, 1):
        sheet.set_value(f"A{row}", age)
        sheet.set_value(f"B{row}", "F")
    return app


@pytest.fixture
def app(bare_path):
    return filled(bare_path)


def cells(address):
    return f'Range("Free!{address}")'


def sent(app):
    return app.application.calls[-1][1]


def test_each_function_gives_pythons_answer_to_its_example(app):
    def argument(value, column):
        if not isinstance(value, list | tuple):
            return "" if value is None else f'"{value}"' if isinstance(value, str) else repr(value)
        rows = [row if isinstance(row, list | tuple) else [row] for row in value]
        for r, row in enumerate(rows, 1):
            for c, cell in enumerate(row, column):
                app.sheet("Fit").set_value(app.evaluate(f"Cells({r}, {c}).Address"), "" if cell is None else cell)
        return f'Sheets("Fit").Cells(1, {column}).Resize({len(rows)}, {len(rows[0])})'

    for name, function in FUNCTIONS.items():
        listed = ", ".join(argument(value, 10 + 20 * index) for index, value in enumerate(function.example))
        assert app.evaluate(f"{name}({listed})") == function.call(*function.example), name


def test_a_cell_comes_as_a_table_a_literal_bare_and_an_omitted_argument_as_none(app):
    assert app.evaluate(f"MOTTF(2, {cells('A1')})") == pytest.approx(16 * math.sqrt(math.pi) / 2)
    assert sent(app) == [2, [[16]], None]
    assert app.evaluate("RELIABILITY(1, , Array(5, 6))") == "#scale is blank. Give a number"
    assert sent(app) == [1, None, [[5, 6]], None]


def test_a_date_or_currency_format_does_not_change_a_number(app):
    app.sheet("Free").set_value("A1", 16.123456)
    app.add_module(
        'Sub Dress()\nRange("Free!A1").NumberFormat = "$0.00"\nRange("Free!A2").NumberFormat = "d-mmm"\nEnd Sub'
    )
    app.run("Dress")
    app.evaluate(f"RELIABILITY(1, 1, {cells('A1:A2')})")
    assert sent(app)[2] == [[16.123456], [34]]


def test_an_error_cell_is_not_a_blank(app):
    app.sheet("Free").set_value("A3", "=NA()")
    assert app.evaluate(f"WEIBULL_FIT({cells('A:A')})").startswith("#Row 3 of times")
    assert sent(app)[0][2] == [COM_ERROR_BASE + 2042]


def clips_whole_columns_alike(app):
    app.sheet("Free").set_value("B2500", "S")
    answer = app.evaluate(f"WEIBULL_FIT({cells('A:A')}, {cells('B:B')})")
    times, status = sent(app)[:2]
    return (
        2500 <= len(times) == len(status) < 3000 and status[2499] == ["S"] and answer.startswith("#Row 2500 of times")
    )


def keeps_unequal_ranges_unequal(app):
    pairs = [("A:A", "B1:B5000"), ("A1:A5000", "B1:B4999"), ("A1:A5000", "B1:B106"), ("A1:A5000", "B1:DC1")]
    return all("same length" in str(app.evaluate(f"WEIBULL_FIT({cells(a)}, {cells(b)})")) for a, b in pairs)


def narrows_only_the_wide_tables_of_a_sheet(app):
    def widths():
        wide, middling = cells("A1:BH6"), cells("A1:E6")
        app.evaluate(f'WEIBULL_SHEET("none", {wide}, 1, 1, {wide}, {middling}, {cells("AA1:BH6")})')
        return [len(sent(app)[place][0]) for place in (1, 4, 5, 6)]

    app.sheet("Free").set_value("CA30000", "far")
    before = widths()
    app.sheet("Free").set_value("AN5", "a remark")
    app.evaluate(f"RELIABILITY(1, 1, {cells('A1:BH6')})")
    return len(sent(app)[2][0]) == 60 and (before, widths()) == ([60, 12, 5, 12], [60, 40, 5, 14])


def refuses_several_areas(app):
    answer = app.evaluate(f"WEIBULL_FIT(Union({cells('A1:A3')}, {cells('A5:A6')}))")
    return str(answer).startswith("#Argument 1 is several separate ranges") and not app.application.calls


def pads_an_array_formula(app):
    app.application.caller = app.evaluate(cells("D1:F4") + ".Worksheet").vba_get("Range", ["D1:F4"])
    table = app.evaluate(f"RELIABILITY(1, 1E+300, {cells('A11:B12')})")
    column = app.evaluate(f"UNRELIABILITY(1, 1E-3, {cells('A1:A2')})")
    return table == [[""] * 3] * 4 and column == [[1], [1], [""], [""]]


def explains_a_missing_add_in(app):
    app.application.has_add_in = False
    return 'not loaded. Close Excel, run "weibull-xl install"' in app.evaluate("MOTTF(1, 2)")


def explains_a_mac(app):
    app.application.system = "Macintosh (Intel) Version 14.5 (Build 23F79)"
    return str(app.evaluate("MOTTF(1, 2)")).startswith("#Excel for Mac cannot")


BEHAVIOURS = {
    clips_whole_columns_alike: ("WeibullCells", "low = middle + 1", "high = middle"),
    keeps_unequal_ranges_unequal: ("WeibullCells", "needed = Larger(needed, area.Rows.Count)", ""),
    narrows_only_the_wide_tables_of_a_sheet: ("WeibullHost", "Columns(across)) > 0", "Columns(across)) > 1"),
    refuses_several_areas: ("WeibullCells", "Areas.Count > 1", "Areas.Count > 2"),
    pads_an_array_formula: ("WeibullCells", 'padded(r, c) = ""', ""),
    explains_a_missing_add_in: ("WeibullHost", "Not WeibullAddInIsOpen()", "False"),
    explains_a_mac: ("WeibullHost", '"Mac")', '"Apple")'),
}


@pytest.mark.parametrize("holds", BEHAVIOURS)
def test_a_behaviour_holds_and_fails_on_a_planted_fault(holds, bare_path):
    assert holds(filled(bare_path))
    assert not holds(filled(bare_path, planted(*BEHAVIOURS[holds])))


def test_whole_columns_give_the_fit_of_their_rows(app):
    exact = app.evaluate(f"WEIBULL_FIT({cells('A1:A6')}, {cells('B1:B6')})")
    assert isinstance(exact, list)
    assert app.evaluate(f"WEIBULL_FIT({cells('A:A')}, {cells('B:B')})") == exact
    assert len(sent(app)[0]) < 200


def test_a_row_hidden_by_a_filter_is_still_sent(app):
    app.sheet("Free").set_value("A700", 5)
    app.add_module('Sub Hide()\nRange("Free!A1:A700").AutoFilter 1, ">10"\nEnd Sub')
    app.run("Hide")
    assert app.evaluate(cells("A700") + ".EntireRow.Hidden")
    assert app.evaluate(f'WEIBULL_FIT({cells("A:A")}, , , , "n")') == 7


def test_a_failure_in_the_add_in_becomes_words(app):
    from pyopenvba.interpreter._values import error

    def fail(*_):
        raise error(1004, "Cannot run the macro")

    app.application.answer = fail
    assert app.evaluate("MOTTF(1, 2)").startswith("#Excel could not call the Weibull add-in")
