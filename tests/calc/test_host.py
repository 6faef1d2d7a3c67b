"""Cell formulas in a real LibreOffice Calc: through the workbook's VBA, the profile script and the worker."""

import math
import os
import signal
import time
from pathlib import Path

import pytest

from tests.calc.session import Calc
from tests.vba.workbook import bare_workbook
from weibull_xl.hosts.calc import install as host
from weibull_xl.udfs._registry import FUNCTIONS
from weibull_xl.workbook.macros import vba_source

AGES = [16, 34, 53, 75, 93, 120]


@pytest.fixture
def book(calc):
    book = calc.open(bare_workbook())
    book.set("Free!A1:B6", [[age, "F"] for age in AGES])
    yield book
    book.close()


def test_each_function_gives_pythons_answer_to_its_example(book):
    def argument(value, column):
        if not isinstance(value, list | tuple):
            return "" if value is None else f'"{value}"' if isinstance(value, str) else repr(value)
        rows = [list(row) if isinstance(row, list | tuple) else [row] for row in value]
        book.set(f"Fit!{column}A1:{column}Z999", rows)
        return f"$Fit.{column}A1:{column}{chr(ord('A') + len(rows[0]) - 1)}{len(rows)}"

    for index, (name, function) in enumerate(FUNCTIONS.items()):
        expected = function.call(*function.example)
        rows = expected if isinstance(expected, list) else [[expected]]
        listed = ";".join(argument(value, chr(ord("A") + at)) for at, value in enumerate(function.example))
        top = 1000 * index + 1
        place = f"Start!C{top}:{chr(ord('C') + len(rows[0]) - 1)}{top + len(rows) - 1}"
        found = book.formula(place, f"={name}({listed})", array=True)
        assert (found if isinstance(found, list) else [[found]]) == rows, name
        book.clear(place)


def test_an_edit_changes_the_answer(book):
    assert book.formula("Free!D1", "=MOTTF(2;A1)") == pytest.approx(16 * math.sqrt(math.pi) / 2)
    book.set("Free!A1", 2)
    assert book.get("Free!D1") == pytest.approx(math.sqrt(math.pi))


def test_a_missing_argument_is_named(book):
    assert book.formula("Free!D1", "=MOTTF(2)") == "#scale is blank. Give a number"


@pytest.mark.parametrize("fault", ["=1/0", "=NA()", "=NOSUCH()"])
@pytest.mark.parametrize("times", ["A1:A7", "A:A"])
def test_an_error_cell_is_never_a_blank(book, fault, times):
    book.formula("Free!A7", fault)
    assert book.formula("Free!D1", f'=WEIBULL_FIT({times};;;;"n")').startswith("#Row 7 of times")
    assert book.formula("Free!D2", "=MOTTF(1;1;A7)").startswith("#location: the cell holds")
    assert book.formula("Free!D3:D3", '=WEIBULL_FIT(A1:A7*2;;;;"n")', array=True).startswith("#")


def test_whole_columns_include_a_far_row_and_a_hidden_one(book):
    assert book.formula("Free!D1", '=WEIBULL_FIT(A:A;B:B;;;"n")') == 6
    book.evaluate("cells(book, 'Free!A30000').Rows.setPropertyValue('IsVisible', False)")
    book.set("Free!B30000", "S")
    assert book.get("Free!D1").startswith("#Row 30000 of times")
    book.set("Free!A30000", 7)
    assert book.get("Free!D1") == 7


@pytest.mark.parametrize("ranges", ["A:A;B1:B5000", "A1:A5000;B1:B4999", "A1:A5000;B1:B106", "A1:A6;B1:B7"])
def test_unequal_ranges_stay_an_error(book, ranges):
    assert "same length" in book.formula("Free!D1", f"=WEIBULL_FIT({ranges})")


def test_only_the_wide_tables_of_a_sheet_lose_their_empty_columns(book):
    """In place of the script, the VBA is made to report the widths of the ranges that it would hand over."""
    widths = ' & " " & '.join(f"args({place}).CellRange.Columns.Count" for place in (1, 4, 5, 6))
    source = vba_source("WeibullCalc").replace("= ScriptAnswer(functionName, args)", f"= {widths}")
    replace = "book.BasicLibraries.getByName('VBAProject').replaceByName('WeibullCalc', source)"
    book.evaluate(replace, source=f"Option VBASupport 1\n{source}")
    ranges = "(1;A1:BH9;1;1;A:BH;A:E;AA:BH)"
    assert book.formula("Start!A1", "=WEIBULL_SHEET" + ranges.replace(";A", ";$Free.A")) == "60 12 5 12"
    book.set("Free!AN500", "a remark")
    assert book.get("Start!A1") == "60 40 5 14"
    assert book.formula("Start!A1", "=DEMAND" + ranges.replace(";A", ";$Free.A")) == "60 60 5 34"


def test_several_areas_give_no_answer(book):
    assert book.formula("Free!D1", '=WEIBULL_FIT((A1:A3~A5:A6);;;;"n")').startswith(("#", "Err:"))


def test_an_answer_for_each_row_fills_its_block_although_the_range_was_clipped(book):
    assert (
        book.formula("Free!D1:D3000", "=ADJ_RANK(A1:A3000)", array=True) == [[n] for n in range(1, 7)] + [[""]] * 2994
    )


def test_a_long_chain_of_uncalculated_formulas(book):
    """Each link must be calculated before the script reads it, or Calc aborts."""
    book.set("Free!D600", 1)
    book.evaluate("book.enableAutomaticCalculation(False)")
    book.evaluate("[cells(book, f'Free!D{r}').setFormula(f'=MOTTF(1;1;D{r + 1})') for r in range(1, 600)]")
    book.evaluate("book.enableAutomaticCalculation(True)")
    book.set("Free!D600", 2)
    assert book.get("Free!D1") == pytest.approx(601)


@pytest.mark.parametrize("suffix", [".xlsm", ".ods"])
def test_a_workbook_saved_by_calc_still_works(calc, book, tmp_path, suffix):
    book.formula("Free!D1", "=AVAILABILITY(A1;16)")
    book.save_as(tmp_path / f"saved{suffix}")
    reopened = calc.open(tmp_path / f"saved{suffix}")
    reopened.set("Free!A1", 48)
    assert reopened.get("Free!D1") == 0.75
    reopened.close()


def workers_of(calc):
    """The living workers that this Calc started: they are in its session."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if os.getsid(int(process.name)) == calc.office.pid and b"calc_worker" in (process / "cmdline").read_bytes():
                found.append(int(process.name))
        except OSError:
            continue
    return found


def wait_until(condition):
    for _ in range(300):
        if condition():
            return True
        time.sleep(0.1)
    return False


@pytest.mark.skipif(not Path("/proc/self").exists(), reason="finds the worker in /proc")
def test_the_life_of_the_worker(tmp_path):
    with Calc(tmp_path, connected=False) as calc:
        book = calc.open(bare_workbook())
        assert book.formula("Free!A1", "=AVAILABILITY(3;1)").startswith("#Python is not connected. Double-click")
        assert book.press("WeibullRefit")[0].startswith("Python is not connected")

        host.install(calc.profile)
        assert workers_of(calc) == []
        assert book.press("WeibullRefit") == []
        assert book.get("Free!A1") == 0.75
        [first] = workers_of(calc)
        assert book.formula("Free!A2", "=AVAILABILITY(1;1)") == 0.5
        assert workers_of(calc) == [first]

        os.kill(first, signal.SIGKILL)
        assert book.formula("Free!A3", "=AVAILABILITY(1;3)") == 0.25
        [second] = workers_of(calc)

        script = host.script_path(calc.profile)
        script.write_text(script.read_text().replace("TIMEOUT = 120.0", "TIMEOUT = 8.0"))
        os.utime(script, (time.time() + 5,) * 2)  # LibreOffice rereads a script only if it is newer
        assert book.formula("Free!A4", "=AVAILABILITY(1;4)") == 0.2
        [third] = workers_of(calc)
        assert third != second
        os.kill(third, signal.SIGSTOP)
        assert book.formula("Free!A5", "=AVAILABILITY(1;9)").startswith("#Python gave no answer in 8 seconds")
        book.press("WeibullRefit")
        assert book.get("Free!A5") == 0.1
        assert workers_of(calc)
    assert wait_until(lambda: not workers_of(calc))
