"""No command and no server of ours ends an Excel that it did not start. conftest.py checks that after each test."""

import shutil

import pytest

from tests.excel.stand_in import Excel
from tests.support import ROOT
from weibull_xl.hosts.excel.addin import build_addin
from weibull_xl.hosts.excel.server import SERVER_CODE

COMMANDS = """
import sys
from weibull_xl.cli import main
commands = [
    "fit taper_pins.csv --workbook fit.xlsm --report fit.xlsx",
    "plan truck_log.csv --assets truck_assets.csv",
    "new fit.xlsm",
    "bundle missing.zip out.zip",
    "uninstall",
]
codes = [main(command.split()) for command in commands]
print("\\n", codes, "xlwings" in sys.modules)
"""
# xlwings' own App.quit, on a stand-in for the Excel that doctor starts.
QUIT = """
from unittest.mock import Mock
from weibull_xl.udfs._xlwings import import_xlwings
import_xlwings()._xlwindows.App.quit(Mock())
"""


def test_xlwings_by_itself_would_end_it(windows):
    assert windows.run("import xlwings")[0] == 0
    with windows.other_excel as ended:
        ended.wait(20)
    windows.start_other_excel()


def test_the_commands_do_not_even_load_xlwings(windows):
    """`new` and `bundle` stop at a refusal, to save time. Other Wine tests run install, doctor and Set up."""
    for name in ("taper_pins", "truck_log", "truck_assets"):
        shutil.copy(ROOT / f"examples/{name}.csv", windows.documents)
    output = windows.run(COMMANDS)[1]
    assert "[0, 0, 1, 1, 0] False" in output, output


def test_quitting_our_own_excel(windows):
    assert windows.run(QUIT) == (0, "")


@pytest.mark.parametrize("is_released", [False, True], ids=["present add-in", "released add-in"])
def test_a_server_that_exits_in_good_order(windows, released_addin, tmp_path, is_released):
    """Only then do exit handlers run. The present add-in's is safe even before its first call."""
    addin = tmp_path / released_addin.name
    present = build_addin(windows.python, windows.windows_path(windows.venv))
    addin.write_bytes(released_addin.read_bytes() if is_released else present)
    with windows.another_process():
        excel = Excel(addin, windows)
        if is_released:
            assert excel.bridge("MOTTF", 1, 7) == pytest.approx(7)
        else:
            excel.run("XLPy")
        assert windows.stop_server() == 0


def test_a_server_whose_xlwings_fails_half_way(windows):
    code, output = windows.run(f"import sys; sys.modules['xlwings.udfs'] = None; {SERVER_CODE}")
    assert code == 1 and "xlwings.udfs" in output
