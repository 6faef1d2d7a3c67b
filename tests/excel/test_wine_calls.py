"""Calls through the installed add-in's VBA, xlwings' real DLL and its COM server in Windows Python.

The first test is long because it waits for a new Windows to be made, and for the add-in to be installed there.
"""

import math
import shutil

import numpy as np
import pytest

from tests.excel.stand_in import Excel
from tests.excel.test_released_files import NEW_CALLS
from weibull_xl import __version__, udfs
from weibull_xl.udfs._registry import FUNCTIONS

ERRORS = {"#NULL!": 2000, "#DIV/0!": 2007, "#VALUE!": 2015, "#N/A": 2042, "#SPILL!": 2045, "#CALC!": 2050}


@pytest.fixture(scope="module")
def excel(windows, tmp_path_factory):
    assert windows.weibull_xl("install")[0] == 0
    copy = tmp_path_factory.mktemp("installed") / windows.addin.name
    copy.write_bytes(windows.addin.read_bytes())
    # A module in Excel's current folder must never be imported.
    (windows.documents / "xlwings.py").write_text("raise SystemExit")
    yield Excel(copy, windows)
    (windows.documents / "xlwings.py").unlink()


def same(answer, expected):
    """Whether two answers agree in shape, in text, and in numbers to 1e-6: the platforms' numpy and scipy differ."""
    if isinstance(expected, list) and np.shape(expected) == (1, 1):
        expected = expected[0][0]
    if np.shape(answer) != np.shape(expected):
        return False
    pairs = zip(*(np.array(each, dtype=object).ravel() for each in (answer, expected)), strict=True)
    return all(
        a == b if str in (type(a), type(b)) else math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-12) for a, b in pairs
    )


def as_ranges(arguments):
    """An example's flat list stands for a column."""
    is_flat = [isinstance(each, list | tuple) and not isinstance(each[0], list | tuple) for each in arguments]
    return [[[cell] for cell in each] if flat else each for each, flat in zip(arguments, is_flat, strict=True)]


@pytest.mark.parametrize("name", sorted(FUNCTIONS))
def test_each_function_gives_the_same_answer_as_here(excel, name):
    function = FUNCTIONS[name]
    expected = function.call(*function.example)
    assert not str(expected).startswith("#")
    omitted = [None] * (len(function.arguments) - len(function.example))
    assert same(excel.bridge(name, *as_ranges(function.example), *omitted), expected)


def test_the_comparison_finds_a_planted_difference(excel):
    answer = excel.bridge("RELIABILITY", 2, 100, [[50, 60]])
    assert same(answer, udfs.RELIABILITY(2, 100, [[50, 60]]))
    assert not same(answer, udfs.RELIABILITY(2, 100.01, [[50, 60]]))
    assert not same(answer, udfs.RELIABILITY(2, 100, [[50], [60]]))


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("WEIBULL_FIT", ([["Age"], [100], [None], [""], [250], [400]], [["State"], ["F"], [None], [""], ["S"], ["F"]])),
        ("WEIBULL_FIT", ([[100, 250, 400, 420]], [[True, False, True, True]], None, None, [["shape", "n", "b10"]])),
        ("WEIBULL_FIT", ([[100], [250], [400]], [["失效"], ["běží"], ["défaillant"]], None, "mle", "shape")),
        ("WEIBULL_FIT", ([[100], [250], [400]], [["F"], ["Žluťoučký 零件"], ["F"]])),
        ("WEIBULL_FIT", ([[100], [250], [400]], None, [[10**11], [10**11], [1]], "mle", "n")),
        ("WEIBULL_FIT", ([[100], [250]], [[0]])),  # a cell that holds 0 is not an omitted argument
        ("WEIBULL_FIT", ([[100], [250]], 0, 0, 0, "shape")),
        ("ADJ_RANK", ([[100], [250], [400]], [["F"], ["S"], ["F"]])),
        ("RELIABILITY", ([[2]], [[100]], [[50]])),
        ("MOTTF", (None, None, None)),
    ],
)
def test_awkward_arguments_give_the_same_answer_as_here(excel, name, arguments):
    assert same(excel.bridge(name, *arguments), FUNCTIONS[name].call(*arguments))


@pytest.mark.parametrize("options", [None, "rounded=up", "life=modes", "life=mixture", "life=limited"])
def test_the_newer_fits_run_in_windows_python(excel, options):
    random = np.random.default_rng(5)
    ages = np.ceil(np.r_[100 * random.weibull(2, 30), 900 * random.weibull(5, 30)])
    end = 300 if options == "life=limited" else 1000
    modes = np.repeat(["seal", "shaft"], 30) if options == "life=modes" else "F"
    status = np.where(ages < end, modes, "S")[:, None].tolist()
    arguments = (np.minimum(ages, end)[:, None].tolist(), status, None, "auto", "loglik", options)
    expected = udfs.WEIBULL_FIT(*arguments)
    assert isinstance(expected, float) and same(excel.bridge("WEIBULL_FIT", *arguments), expected)


def test_a_missing_argument_and_a_flat_array(excel, windows):
    excel.bridge("MOTTF", 1, 1)
    answer, _ = windows.call_udf("weibull_xl.udfs", "RELIABILITY", (1.0, 100.0, (0.0, 100.0), -2147352572))
    assert answer == pytest.approx((1, math.exp(-1)))


@pytest.mark.parametrize("error", ERRORS)
def test_an_error_cell_is_refused(excel, error):
    sheet = excel.new_sheet([[100], [excel.app.interpreter.call_intrinsic("cverr", [ERRORS[error]], {})], [300]])
    assert excel.run("WEIBULL_FIT", sheet.vba_get("Range", ["A1:A3"])).startswith("#Row 2 of times")


def test_with_the_conversion_of_xlwings_an_error_cell_would_be_skipped(excel, windows):
    excel.bridge("MOTTF", 1, 1)
    options = "__import__('weibull_xl.udfs').udfs.ADJ_RANK.__xlfunc__['args'][0]['options']"
    call = ("weibull_xl.udfs", "ADJ_RANK", (((100.0,), (-2146826246,), (300.0,)),))
    assert windows.call_udf(*call)[0].startswith("#Row 2 of times")
    windows.in_server(f"{options}.update(ours={options}['convert'], convert=None)")
    try:
        assert windows.call_udf(*call)[0] == ((1,), ("",), (2,))
    finally:
        windows.in_server(f"{options}.update(convert={options}.pop('ours'))")


def test_100_000_rows_in_and_out(excel):
    random = np.random.default_rng(3)
    times = (500 * random.weibull(1.7, (100_000, 1))).tolist()
    status = random.choice(["F", "S"], (100_000, 1)).tolist()
    assert same(excel.bridge("WEIBULL_FIT", times, status), udfs.WEIBULL_FIT(times, status))
    assert same(excel.bridge("ADJ_RANK", times, status), udfs.ADJ_RANK(times, status))


def test_a_killed_server_is_restarted(excel, windows):
    excel.bridge("MOTTF", 1, 1)
    before = windows.in_server("__import__('os').getpid()")
    windows.kill_server()
    assert excel.bridge("MOTTF", 1, 7) == pytest.approx(7)
    assert windows.in_server("__import__('os').getpid()") != before


def test_an_unknown_function_gives_words_and_keeps_the_server(excel):
    excel.bridge("MOTTF", 1, 1)
    starts = len(excel.outside.commands)
    assert "(AttributeError: module 'weibull_xl.udfs' has no attribute 'LATER')" in excel.bridge("LATER", 1)
    assert len(excel.outside.commands) == starts


def test_without_our_flag_python_would_import_from_excels_current_folder(excel, windows, tmp_path):
    copy = shutil.copy(windows.addin, tmp_path)
    careless = Excel(copy, windows, edit=lambda source: source.replace(" -P -c", " -c"))
    excel.bridge("MOTTF", 1, 1)
    assert "Python process exited" in careless.bridge("MOTTF", 1, 7)


def test_commands(excel, windows):
    assert excel.bridge("command:selection_roles", [["Stav"], ["F"]], [["Čas"], [5]]) == [[2, 0, 1, 0, 0]]
    assert windows.linux_path(excel.bridge("command:new_workbook")).read_bytes().startswith(b"PK")


def test_the_functions_are_xlwings_functions_and_still_plain_ones(excel, windows):
    excel.bridge("MOTTF", 1, 1)
    module = "__import__('weibull_xl.udfs').udfs"
    categories = f"{{getattr({module}, name).__xlfunc__['category'] for name in {module}.__all__}}"
    assert windows.in_server(categories) == "{'Weibull'}"
    assert float(windows.in_server(f"{module}.MOTTF(1, scale=7)")) == pytest.approx(7)


def test_the_released_add_in_reaches_what_is_new_and_doctor_says_to_install_again(windows, released_addin, tmp_path):
    old = Excel(shutil.copy(released_addin, tmp_path), windows)
    assert old.run("MOTTF", 1, 7) == pytest.approx(7) and old.bridge("command:ping", 1) == __version__
    for name, arguments in NEW_CALLS:
        assert same(old.bridge(name, *arguments), FUNCTIONS[name].call(*arguments))

    windows.addin.parent.mkdir(parents=True, exist_ok=True)
    windows.addin.write_bytes(released_addin.read_bytes())
    (check,) = (each for each in windows.evaluate("doctor.run_checks(start_programs=False)") if each.link == "Add-in")
    assert check.fails and "may lack functions" in check.detail and check.remedy.endswith("run: weibull-xl install")
