"""install, doctor and uninstall in Windows Python, each fault planted in a private Windows.

The long tests run whole commands, each of which starts a Python under Wine and builds the add-in anew.
"""

import shutil

import pytest

from tests.excel.stand_in import Excel
from tests.excel.wine import APP_PATH
from weibull_xl.hosts.excel.addin import build_addin, python_of

OFFICE = r"Software\Microsoft\Office\16.0"
POLICY = r"Software\Policies\Microsoft\Office\16.0"
DEFENDER = r"Software\Policies\Microsoft\Windows Defender"
CHILD_PROCESS_RULE = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"


@pytest.fixture(scope="module")
def built(windows):
    assert windows.weibull_xl("install")[0] == 0
    return windows.addin.read_bytes()


@pytest.fixture
def installed(windows, built):
    windows.addin.write_bytes(built)
    windows.register_excel("Office16", 0x8664)
    yield windows
    windows.set_registry(APP_PATH, "", None)


def failures(windows):
    checks = windows.evaluate("doctor.run_checks(start_programs=False)")
    assert all(check.remedy for check in checks if not check.ok)
    return {check.link: check.detail for check in checks if not check.ok}


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_install_twice_and_uninstall_touch_one_file(installed):
    home = installed.appdata.parents[1]
    installed.addin.unlink()
    installed.addin.with_name("xlwings.xlam").write_text("the user's own")
    (home / ".xlwings").mkdir()
    (home / ".xlwings/xlwings.conf").write_text('"INTERPRETER_WIN","C:\\theirs\\python.exe"\n')
    before = files(installed.appdata) | files(home / ".xlwings")

    code, output = installed.weibull_xl("install")
    assert code == 0 and "Restart Excel" in output
    assert python_of(installed.addin) == installed.python
    code, output = installed.weibull_xl("install")
    assert code == 0 and "up to date" in output
    assert set(files(installed.appdata)) - set(before) == {installed.addin}
    assert installed.weibull_xl("uninstall")[0] == 0
    assert files(installed.appdata) | files(home / ".xlwings") == before
    assert installed.weibull_xl("uninstall") == (0, "Nothing was installed.\n")


def test_an_upgrade_waits_until_excel_lets_go(installed, built):
    older = built + b"\0"
    installed.addin.write_bytes(older)
    assert "other versions" in failures(installed)["Add-in"]
    installed.hold(installed.windows_path(installed.addin))
    try:
        for command in ("install", "uninstall"):
            code, output = installed.weibull_xl(command)
            assert code != 0 and "Close every Excel window" in output and output.count("\n") == 1
    finally:
        installed.hold(None)
    assert installed.addin.read_bytes() == older
    assert installed.weibull_xl("install")[0] == 0
    assert installed.addin.read_bytes() == built


def test_doctor_passes_every_link_but_excel_itself(installed):
    code, output = installed.weibull_xl("doctor")
    assert code == 1
    assert "ok    Python server" in output and "ok    Add-in" in output and "ok    Excel: 64-bit" in output
    assert [line.partition(":")[0] for line in output.splitlines() if line.startswith("FAIL")] == [
        "FAIL  Trial in Excel"
    ]


def test_without_excel(windows, built):
    windows.addin.write_bytes(built)
    assert failures(windows) == {"Excel": "not found"}


def test_store_office(installed):
    installed.register_excel("WindowsApps", 0x8664)
    assert failures(installed) == {"Excel": "it came from the Microsoft Store"}


@pytest.mark.parametrize(("machine", "found"), [(0x14C, {"xlwings DLL"}), (0x8664, set())])
def test_only_the_dll_of_excels_bitness_is_needed(installed, machine, found):
    installed.register_excel("Office16", machine)
    (dll,) = installed.venv.glob("xlwings32*.dll")
    quarantined = dll.rename(dll.with_suffix(".gone"))
    try:
        assert set(failures(installed)) == found
    finally:
        quarantined.rename(dll)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "is missing"),
        (lambda: b"not a workbook", "is damaged"),
        (lambda: build_addin(r"C:\old\python.exe", r"C:\old"), "which is gone"),
        (lambda: build_addin(r"C:\windows\notepad.exe", r"C:\windows"), "another Python"),
    ],
)
def test_a_wrong_add_in(installed, content, words):
    installed.addin.write_bytes(content()) if content else installed.addin.unlink()
    assert words in failures(installed)["Add-in"]


@pytest.mark.parametrize(
    ("link", "values"),
    [
        ("Microsoft Defender", [(rf"{DEFENDER}\Windows Defender Exploit Guard\ASR\Rules", CHILD_PROCESS_RULE, "1")]),
        ("Microsoft Defender", [(rf"{DEFENDER}\Policy Manager", "ASRRules", f"0000=2|{CHILD_PROCESS_RULE}=1")]),
        (None, [(rf"{DEFENDER}\Policy Manager", "ASRRules", f"{CHILD_PROCESS_RULE}=2")]),  # audit only
        ("Macro settings", [(rf"{POLICY}\Common", "vbaoff", 1)]),
        ("Macro settings", [(rf"{OFFICE}\Excel\Security", "RequireAddinSig", 1)]),
        ("Macro settings", [(rf"{OFFICE}\Excel\Security", "DisableAllAddins", 1)]),
        (None, [(rf"{OFFICE}\Excel\Security", "VBAWarnings", 4)]),  # XLSTART is a trusted location
        (
            "Macro settings",
            [
                (rf"{OFFICE}\Excel\Security", "VBAWarnings", 4),
                (rf"{POLICY}\Excel\Security\Trusted Locations", "AllLocationsDisabled", 1),
            ],
        ),
        (
            "Macro settings",
            [(rf"{OFFICE}\Excel\Resiliency\DisabledItems", "A1", "weibull_xl.xlam".encode("utf-16-le"))],
        ),
    ],
)
def test_settings_that_block(installed, link, values):
    for value in values:
        installed.set_registry(*value)
    try:
        assert set(failures(installed)) == {link} - {None}
    finally:
        for key, name, _ in values:
            installed.set_registry(key, name, None)


def test_python_in_onedrive(installed):
    installed.evaluate(f"os.environ.update(OneDrive={installed.windows_path(installed.venv)!r})")
    try:
        assert "OneDrive" in failures(installed)["Python's folder"]
    finally:
        installed.evaluate("os.environ.pop('OneDrive')")


def test_a_path_outside_the_code_page_is_given_by_its_short_name(installed, tmp_path):
    venv = installed.make_venv("Jiří 零件")
    assert installed.weibull_xl("install", python=installed.windows_path(venv / "Scripts/python.exe"))[0] == 0
    assert "~" in python_of(installed.addin)
    excel = Excel(shutil.copy(installed.addin, tmp_path), installed)
    assert excel.bridge("MOTTF", 1, 7) == pytest.approx(7)


def test_a_python_that_cannot_start_says_so(installed, tmp_path):
    """With xlwings' own /K, the DLL would wait for a minute and then report a class that is not registered."""
    addin = tmp_path / installed.addin.name
    addin.write_bytes(build_addin(r"C:\gone\Scripts\python.exe", installed.windows_path(installed.venv)))
    assert "Python process exited" in Excel(addin, installed).bridge("MOTTF", 1, 7)


def test_doctor_finds_a_server_that_cannot_start(windows):
    venv = windows.make_venv("broken")
    (venv / "Lib/site-packages/serve.pth").write_text(
        "import os, sys; 'serve(' in str(sys.orig_argv) and os._exit(1)\n"
    )
    code, output = windows.weibull_xl("doctor", python=windows.windows_path(venv / "Scripts/python.exe"))
    assert code == 1 and "FAIL  Python server: Python process exited" in output
