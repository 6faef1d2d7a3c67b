"""The add-in's VBA in an interpreter, from a cell function down to the DLL."""

import datetime
import math

import pytest

from tests.excel.stand_in import PYTHON_RAISED, Excel
from weibull_xl.udfs._xlwings import to_com

SERVER_UNAVAILABLE = (-2147023174, "The RPC server is unavailable.")


def cells(sheet, address):
    return sheet.vba_get("Range", [address])


def test_a_cell_function_reaches_python_with_ranges_and_omitted_arguments(excel):
    sheet = excel.new_sheet([[100], [None], [200]])
    answer = excel.run("RELIABILITY", 1.0, 100.0, cells(sheet, "A1:A3"))
    assert answer == [[pytest.approx(math.exp(-1))], [""], [pytest.approx(math.exp(-2))]]


def test_a_whole_column_is_clipped(excel):
    assert len(excel.run("RELIABILITY", 1.0, 100.0, cells(excel.new_sheet([[100], [200]]), "A:A"))) < 200


def test_an_error_cell_is_not_a_blank(excel):
    sheet = excel.new_sheet([[100], [200]])
    cells(sheet, "A2").vba_set("Formula", "=NA()")
    assert excel.run("RELIABILITY", 1.0, 100.0, cells(sheet, "A1:A2")).startswith("#Row 2 of age")


def test_one_row_comes_back_with_two_dimensions(excel):
    assert excel.bridge("UNRELIABILITY", 1, 100, [[0, 0]]) == [[0, 0]]


def test_a_command_gets_its_arguments(excel):
    assert excel.bridge("command:ping", 1)[0].isdigit()
    assert "newer" in excel.bridge("command:ping", 99)
    assert excel.bridge("command:format_disk").startswith("#This weibull-xl has no command")


def test_integers_and_blanks_leave_python_in_types_that_vba_has():
    assert [list(map(type, row)) for row in to_com([[10**12, None, True]])] == [[float, str, bool]]
    assert to_com([]) == [[""]]


def test_the_server_is_started_once_and_with_our_own_settings(excel):
    assert [excel.bridge("MOTTF", 1, scale) for scale in (1, 2, 3)] == pytest.approx([1, 2, 3])
    (command,) = excel.outside.commands
    assert command.startswith('cmd.exe  /C ""C:\\Zoë Ng\\env\\Scripts\\python.exe" -P -c ')
    assert "sys_path" not in command  # a workbook's folder is never searched for modules
    assert {path.rpartition("\\")[2] for path in excel.outside.looked_for} == {"weibull_xl.conf"}


def test_a_dead_server_is_restarted_and_the_call_repeated(excel):
    excel.bridge("MOTTF", 1, 5)
    excel.link.call_failures = [SERVER_UNAVAILABLE]
    assert excel.bridge("MOTTF", 1, 7) == pytest.approx(7)
    assert (excel.link.starts, excel.link.stops) == (2, 1)


def test_without_the_retry_a_dead_server_shows(addin):
    excel = Excel(addin, edit=lambda source: source.replace("For attempt = 1 To 2", "For attempt = 1 To 1"))
    excel.link.call_failures = [SERVER_UNAVAILABLE]
    assert excel.bridge("MOTTF", 1, 7).startswith("#Python could not run MOTTF")


def test_a_server_that_keeps_dying_gives_words(excel):
    excel.link.call_failures = [SERVER_UNAVAILABLE] * 2
    assert excel.bridge("MOTTF", 1, 7).endswith("weibull-xl doctor (The RPC server is unavailable.)")


def test_a_traceback_is_cut_to_its_cause_and_restarts_nothing(excel):
    excel.link.call_failures = [(PYTHON_RAISED, "AttributeError: " + "x" * 400 + "\n  File ...")]
    answer = excel.bridge("FROM_A_LATER_VERSION")
    assert answer.startswith("#Python could not run FROM_A_LATER_VERSION. Upgrade") and len(answer) == 255
    assert (excel.link.starts, excel.link.stops) == (1, 0)


def test_a_failed_start_is_tried_again_only_after_a_pause(excel):
    noon = datetime.datetime(2025, 1, 1, 12)
    excel.app.freeze_clock(noon)
    excel.link.start_failure = "Python process exited before it was possible to create the interface object.\nCommand"
    answers = {excel.bridge("MOTTF", 1, 7) for _ in range(5)}
    assert len(answers) == excel.link.starts == 1
    assert answers.pop().startswith("#Python did not start. Close Excel and run: weibull-xl doctor (Python process")
    excel.link.start_failure = None
    excel.app.freeze_clock(noon + datetime.timedelta(seconds=11))
    assert excel.bridge("MOTTF", 1, 7) == pytest.approx(7)


@pytest.mark.parametrize("bits", [32, 64])
def test_a_missing_dll_is_named_for_each_bitness(addin, bits):
    excel = Excel(addin, edit=lambda source: source.replace("#If Win64", f"#If {bits == 64}"))
    excel.link.has_dll = False
    assert f"Could not load xlwings{bits}-" in excel.bridge("MOTTF", 1, 7)
