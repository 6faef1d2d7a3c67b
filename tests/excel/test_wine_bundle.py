"""The real zip's life on one computer, by double-clicks: Set up, two upgrades that go wrong, one that works, Remove.

The tests run in this order, and each starts from what the last one left. They are long because each Set up unpacks
and compiles a whole Python, and what they check is the state between one real Set up and the next.
"""

import json
import re
import shutil
import time
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest
import xlsxwriter

from tests.bundle.support import as_version, files_in
from tests.excel.stand_in import Excel
from tests.excel.wine import APP_PATH, PATIENCE, USER, WINDOWS_PYTHON
from tests.support import ROOT, require
from weibull_xl import __version__
from weibull_xl.cli import main
from weibull_xl.hosts.bundle import tested
from weibull_xl.hosts.excel.addin import python_of

DOWNLOADS = WINDOWS_PYTHON / "downloads"
FOREIGN = ("PYTHONHOME", "PYTHONPATH")
OTHER_PACKAGES = "Python/Python312/site-packages"
NO_SERVER = "import os, sys; 'serve(' in str(sys.orig_argv) and os._exit(1)"
# There is no Excel to try, so this version reports a trial that passed.
TRIAL_PASSES = """
import sys
if sys.orig_argv[-1] in ("connect", "check"):
    from weibull_xl.hosts.excel import trial
    trial.run = lambda addin: [trial.Check(trial.LINK, True, "planted")]
"""


def set_up_for_another_python(windows):
    folder = windows.windows_path(windows.appdata / OTHER_PACKAGES)
    windows.evaluate(f"os.environ.update(dict.fromkeys({FOREIGN}, {folder!r}))")


@pytest.fixture(scope="module")
def computer(windows, tmp_path_factory):
    """Its user has another Python, whose packages would break ours, and files where Set up works."""
    require((DOWNLOADS / "python-embed.zip").is_file(), "The Windows wheels (see .ci/windows_python.sh)")
    built = tmp_path_factory.mktemp("bundle") / "weibull.zip"
    assert main(["bundle", str(DOWNLOADS / "python-embed.zip"), str(built), "--wheels", str(DOWNLOADS)]) == 0
    extracted = windows.drive / "Stažené soubory/Weibull pro Zoë (1)"
    zipfile.ZipFile(built).extractall(extracted)
    built.unlink()

    windows.addin.unlink(missing_ok=True)
    home = windows.appdata.parent / "Local/Programs/weibull-xl"
    other = windows.appdata / OTHER_PACKAGES
    own = {other / "pandas.py", other / "numpy.py", home / "my pumps.xlsm", home / "weibull-xl.cmd"}
    for path in own:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("raise SystemExit(7)")
    set_up_for_another_python(windows)

    def click(path):
        windows.double_click(windows.windows_path(path))
        return windows.window_text()

    before = files_in(windows.appdata) | files_in(home)
    yield SimpleNamespace(extracted=extracted, home=home, own=own, click=click, before=before)
    windows.evaluate(f"list(map(os.environ.pop, {FOREIGN}))")
    for folder in (extracted.parent, home, other):
        shutil.rmtree(folder)


def version_in_excel(windows, folder):
    """As the installed add-in's VBA hears it from Python, through the DLL. Then that Excel is closed."""
    with windows.another_process():
        set_up_for_another_python(windows)
        excel = Excel(shutil.copy(windows.addin, folder), windows)
        assert excel.bridge("MOTTF", 1, 7) == pytest.approx(7)
        version = excel.bridge("command:ping", 1)
        windows.kill_server()
    return version


def folders(computer):
    return [path for path in computer.home.iterdir() if path.is_dir()]


def test_the_zip_has_the_licence_of_each_package_and_nothing_of_xlwings_pro(computer):
    carried = {
        re.sub(r"-[^-]*-[^-]*-[^-]*\.whl|\.zip", "", p.name) for p in computer.extracted.glob("files/packages/*")
    }
    expected = {f"{name.replace('-', '_')}-{version}" for name, version in tested.PACKAGES.items()}
    assert carried == expected | {f"weibull_xl-{__version__}"}
    licensed = {path.parent.name for path in computer.extracted.glob("Licences/*/*.txt") if path.stat().st_size > 1000}
    assert licensed == carried | {f"Python-{tested.PYTHON}"}
    names = zipfile.ZipFile(computer.extracted / "files/packages/xlwings-0.37.8.zip").namelist()
    assert [name for name in names if "/pro/" in name or name.endswith(".pyd")] == []


def test_set_up_from_inside_the_zip_asks_to_extract_it(computer):
    code, text = computer.click(Path(shutil.copy(computer.extracted / "Set up.cmd", computer.extracted.parent)))
    assert code == 1 and "Extract All" in text


def test_set_up(computer, windows):
    code, text = computer.click(computer.extracted / "Set up.cmd")
    assert code == 1 and text.count("FAIL") == 1 and "FAIL Excel: not found" in text and "ok Python server" in text
    assert "installed, but does not work yet" in text and "weibull-xl.cmd is a file of your own" in text
    assert windows.linux_path(python_of(windows.addin)).parent == folders(computer)[0]
    assert len(list(windows.appdata.glob("Microsoft/Windows/Start Menu/Programs/* Weibull for Excel.lnk"))) == 2

    (findings,) = windows.desktop.glob("Weibull findings *.txt")
    saved = findings.read_text("utf-8")
    assert "FAIL  Excel: not found" in saved and "Installed by: Set up" in saved
    assert f"numpy {tested.PACKAGES['numpy']}" in saved and "loads every library" in saved
    assert [word for word in (*USER.split(), "C:", "Stažené") if word in saved] == []


def test_the_python_that_was_set_up_reads_a_workbook_and_fits_it(computer, windows):
    """The taper-pin paper's data, for which it prints a shape of 5.173."""
    with xlsxwriter.Workbook(windows.documents / "pins.xlsx") as book:
        sheet = book.add_worksheet()
        for row, line in enumerate((ROOT / "examples/taper_pins.csv").read_text().splitlines()):
            sheet.write_row(row, 0, [float(cell) if cell.isdigit() else cell for cell in line.split(",")])
    python = python_of(windows.addin)
    code, output = windows.weibull_xl("fit", "pins.xlsx", "--method", "rrx", "--json", python=python)
    assert code == 0 and json.JSONDecoder().raw_decode(output)[0]["shape"] == pytest.approx(5.173, abs=0.0005)


def test_check_names_a_library_that_has_been_quarantined(computer, windows):
    (binary,) = folders(computer)[0].glob("Lib/site-packages/python_calamine/*.pyd")
    quarantined = binary.rename(binary.with_suffix(".gone"))
    before = set(windows.desktop.iterdir())
    try:
        code, text = computer.click(computer.home / "Check.cmd")
    finally:
        quarantined.rename(binary)
    (findings,) = set(windows.desktop.iterdir()) - before
    findings.unlink()
    assert code == 1 and "FAIL Python: python_calamine does not load" in text and "double-click Set up again" in text


def test_an_upgrade_waits_for_excel_and_for_another_set_up_and_can_be_interrupted(computer, windows):
    newer = as_version(computer.extracted, computer.extracted.with_name("Nová verze 99"), "99.0.0", TRIAL_PASSES)
    windows.hold(windows.windows_path(windows.addin))
    refusals = [computer.click(newer / name) for name in ("Set up.cmd", "Remove.cmd")]
    windows.hold(None)
    assert all(code == 1 and "Close every Excel window" in text for code, text in refusals)

    addin, deadline = windows.addin.read_bytes(), time.monotonic() + PATIENCE
    windows.double_click(windows.windows_path(newer / "Set up.cmd"))
    while len(list(computer.home.glob("*/Lib"))) < 2 and time.monotonic() < deadline:
        time.sleep(0.05)
    assert "running already" in computer.click(newer / "Set up.cmd")[1]
    assert "is set up" not in windows.window_text(True)[1]
    assert len(folders(computer)) == 2 and windows.addin.read_bytes() == addin


def test_an_upgrade_that_does_not_work_leaves_the_old_one(computer, windows, tmp_path):
    """The old version must have outlasted the interrupted upgrade too, whose folder is now swept away."""
    addin = windows.addin.read_bytes()
    broken = as_version(computer.extracted, computer.extracted.with_name("Vadná verze"), "98.0.0", NO_SERVER)
    code, text = computer.click(broken / "Set up.cmd")
    assert code == 1 and "FAIL Python server" in text and "Set up has changed nothing" in text
    assert len(folders(computer)) == 1 and windows.addin.read_bytes() == addin
    assert version_in_excel(windows, tmp_path) == __version__
    assert len(list(windows.desktop.glob("Weibull findings *.txt"))) == 2


def test_an_upgrade_and_then_life_without_the_extracted_folder(computer, windows, tmp_path):
    newer, (old,) = computer.extracted.with_name("Nová verze 99"), folders(computer)
    computer.own.remove(computer.home / "weibull-xl.cmd")
    computer.before.remove(computer.home / "weibull-xl.cmd")
    (computer.home / "weibull-xl.cmd").unlink()
    windows.register_excel("Office16", 0x8664)
    try:
        code, text = computer.click(newer / "Set up.cmd")
        assert code == 0 and "99.0.0 is set up. Start Excel, and press New Weibull workbook" in text
        shutil.rmtree(newer)
        code, text = computer.click(computer.home / "Check.cmd")
        assert code == 0 and "The formulas work in Excel" in text and "from your desktop" in text
    finally:
        windows.set_registry(APP_PATH, "", None)
    assert not old.exists() and version_in_excel(windows, tmp_path) == "99.0.0"
    windows.double_click(windows.windows_path(computer.home / "weibull-xl.cmd"), "--version")
    assert windows.window_text() == (0, "weibull-xl 99.0.0")
    assert "which is newer" in computer.click(computer.extracted / "Set up.cmd")[1]


def test_remove_leaves_only_the_users_own_files(computer, windows):
    code, text = computer.click(computer.home / "Remove.cmd")
    assert code == 0 and "is removed" in text and "did not put there" in text
    assert files_in(windows.appdata) | files_in(computer.home) == computer.before and folders(computer) == []
    assert {path.read_text() for path in computer.own} == {"raise SystemExit(7)"}
    code, text = computer.click(computer.extracted / "Remove.cmd")
    assert code == 0 and "has installed nothing here" in text
