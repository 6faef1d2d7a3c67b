"""The add-in and the Calc script that the first release installed, after an upgrade of the Python behind them.

release_1 holds both as that release wrote them. tests/excel/test_wine_calls.py takes the add-in through the real DLL.
"""

import shutil
import sys
import tempfile

import pytest

from tests.excel.stand_in import Excel
from tests.excel.test_ribbon import DATA, fit_selection, names
from tests.vba.excel import excel as workbook_in_excel
from weibull_xl import __version__, udfs
from weibull_xl.hosts.calc import install as calc
from weibull_xl.hosts.excel.facts import FORMAT_1_FUNCTIONS
from weibull_xl.udfs._registry import FUNCTIONS
from weibull_xl.workbook.macros import template_modules

PLANNED = (2, 100, 10, 5, 12, "renewal", None, None, None, 40)  # its last argument is newer than the release
NEW_CALLS = [("DEMAND", PLANNED), ("TEST_PLAN", FUNCTIONS["TEST_PLAN"].example)]


@pytest.fixture
def excel(released_addin, tmp_path):
    return Excel(shutil.copy(released_addin, tmp_path))


def test_the_old_add_ins_own_functions_and_buttons(excel, tmp_path, monkeypatch):
    assert excel.run("DEMAND", *PLANNED[:6]) == udfs.DEMAND(*PLANNED[:6])
    assert fit_selection(excel, excel.new_sheet(DATA), "A1:C5") == []
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert excel.press("WeibullNewWorkbook") == [] and names(excel)["format_version"] == "=3"


@pytest.mark.parametrize(("name", "arguments"), NEW_CALLS)
def test_format_2_calls_what_is_new_through_the_old_add_in(excel, released_addin, name, arguments):
    assert len(arguments) > FORMAT_1_FUNCTIONS.get(name, 0)
    modules = {module: body for module, body in template_modules().items() if module != "ThisWorkbook"}
    book = workbook_in_excel(released_addin, modules)
    book.application.answer = lambda name, values: excel.bridge(name, *values)
    listed = ", ".join(
        "" if each is None else f'"{each}"' if isinstance(each, str) else str(each) for each in arguments
    )
    expected = FUNCTIONS[name].call(*arguments)
    assert not str(expected).startswith("#") and book.evaluate(f"{name}({listed})") == expected


def test_after_an_upgrade_of_xlwings_the_old_add_in_sends_the_user_to_doctor(excel):
    excel.link.has_dll = False
    assert "Close Excel and run: weibull-xl doctor" in excel.bridge("MOTTF", 1, 7)


def test_the_old_calc_script_reaches_everything_and_doctor_is_content(released_addin, tmp_path):
    frozen = released_addin.with_name("weibull_xl_calc.py.txt").read_text("ascii")
    source = frozen.replace(ascii("C:\\Zoë's R&D tools\\Scripts\\python.exe"), ascii(sys.executable))
    calc.script_path(tmp_path).parent.mkdir(parents=True)
    calc.script_path(tmp_path).write_text(source, newline="\n")
    assert calc._script_check(tmp_path).ok

    script = {}
    exec(source, script)
    worker = script["Worker"](script["PYTHON"])
    try:
        assert worker.ask("command:ping", [1]) == __version__
        for name, arguments in NEW_CALLS:
            assert worker.ask(name, list(arguments)) == FUNCTIONS[name].call(*arguments)
    finally:
        worker.stop()
