"""Doctor's findings about Excel on Windows, in the order in which a call passes along the links."""

import math
import os
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ...core.errors import WeibullError
from ..checks import Check
from ..places import addin_path
from ..remedies import remedies, sentence
from . import addin, windows
from . import install as excel
from . import server as excel_server
from . import trial as excel_trial
from .trial_session import one_line

PROBE_ARGUMENTS = (0.5, 21.0)  # the mean life is 21 * Gamma(3) = 42

_DEFENDER_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Block all Office applications from creating child processes",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}


def is_probe_answer(answer: Any) -> bool:
    return isinstance(answer, float) and math.isclose(answer, 42)


def run(*, start_programs: bool, tried: Sequence[Check] = ()) -> list[Check]:
    program = windows.excel_program()
    bits = windows.bits_of(program) if program else 64
    installed = _addin()
    checks = [_program(program, bits), installed, _macro_settings(), _downloads(), _dll(bits), _folder()]
    if start_programs:
        tried = try_programs(addin_path() if installed.ok else None)
    # The trial settles whether a Defender rule really applies, as a rule can have exceptions that users cannot read.
    return [*checks, _defender(worked=any(check.ok and check.link == excel_trial.LINK for check in tried)), *tried]


def try_programs(addin_file: Path | None) -> list[Check]:
    """Start the Python server, and then Excel with this add-in."""
    return [
        try_server(sys.executable),
        *(excel_trial.run(addin_file) if addin_file and windows.excel_program() else []),
    ]


def _program(program: Path | None, bits: int) -> Check:
    store_data = Path(os.environ.get("LOCALAPPDATA", ""), "Packages", "Microsoft.Office.Desktop_8wekyb3d8bbwe")
    if windows.is_from_store(program) if program else os.path.isdir(store_data):
        remedy = "That edition cannot reach Python. Remove it, and install Office from your Microsoft account's page."
        return Check("Excel", False, "it came from the Microsoft Store", remedy)
    if program is None:
        return Check("Excel", False, "not found", "Install Excel 2016 or later for Windows, or LibreOffice Calc.")
    return Check("Excel", True, f"{bits}-bit, {program}")


def _addin() -> Check:
    path, again = addin_path(), f"Close Excel and {remedies().connect}"
    if not os.path.isfile(path):
        return Check("Add-in", False, f"{path} is missing", again)
    python = addin.python_of(path)
    if python is None:
        return Check("Add-in", False, f"{path} is damaged", again)
    if not os.path.isfile(python):
        return Check("Add-in", False, f"it starts {python}, which is gone", again)
    if os.path.normcase(os.path.realpath(python)) != os.path.normcase(os.path.realpath(sys.executable)):
        return Check("Add-in", False, f"it starts another Python, {python}", again)
    try:
        is_current = path.read_bytes() == excel.current_addin()
    except WeibullError as error:
        return Check("Add-in", False, "it cannot be built for this Python", f"{error}.")
    if not is_current:
        detail = "it was built by other versions of weibull-xl or its packages, and may lack functions"
        return Check("Add-in", False, detail, again)
    return Check("Add-in", True, str(path))


def _office(key: str) -> dict[str, Any]:
    """Settings of Office 2016 and later, with any policy laid over the user's own."""
    own, policy = (
        windows.registry_values(rf"Software\{root}Microsoft\Office\16.0\{key}") for root in ("", "Policies\\")
    )
    return own | policy


def _macro_blocks() -> Iterator[str]:
    security = _office(r"Excel\Security")
    if _office("Common").get("vbaoff") == 1:
        yield "VBA is turned off for Office"
    if security.get("disablealladdins") == 1:
        yield "all add-ins are disabled"
    if security.get("requireaddinsig") == 1:
        yield "add-ins must be signed, and ours is not"
    untrusted = _office(r"Excel\Security\Trusted Locations").get("alllocationsdisabled") == 1
    if untrusted and security.get("vbawarnings") in (3, 4):
        yield "unsigned macros are disabled, and so are trusted locations"
    name = addin.NAME.encode("utf-16-le")
    if any(name in item for item in _office(r"Excel\Resiliency\DisabledItems").values() if isinstance(item, bytes)):
        yield "Excel disabled the add-in after a crash (File > Options > Add-ins > Manage: Disabled Items)"


def _macro_settings() -> Check:
    if blocks := "; ".join(_macro_blocks()):
        remedy = "See File > Options > Trust Center in Excel. If your organisation sets this, ask its IT staff."
        return Check("Macro settings", False, blocks, remedy)
    if _office(r"Excel\Security").get("vbawarnings") in (3, 4):
        return Check("Macro settings", True, "the add-in may run, but the template only from a trusted location")
    return Check("Macro settings", True, "nothing found that blocks the add-in")


def _downloads() -> Check:
    ours = [path for path in Path().glob("*.xlsm") if re.search("weibull|workbook_template", path.name, re.IGNORECASE)]
    if marked := [str(path) for path in (addin_path(), *ours) if windows.is_from_internet(path)]:
        remedy = "If you trust the file, right-click it, choose Properties and tick Unblock."
        detail = f"Excel blocks the macros in {', '.join(marked)}"
        blocks_all = str(addin_path()) in marked
        return Check("Mark of the Web", False, detail, remedy, is_note=not blocks_all, private=tuple(map(str, ours)))
    return Check("Mark of the Web", True, "not on the add-in, nor on a Weibull workbook in this folder")


def _dll(bits: int) -> Check:
    dll = excel_server.dll_path(bits)
    if os.path.isfile(dll):
        return Check("xlwings DLL", True, str(dll))
    remedy = f"See whether your antivirus program has quarantined it. Then {remedies().reinstall}."
    return Check("xlwings DLL", False, f"{dll} is missing", remedy)


def _folder() -> Check:
    if windows.is_from_store(sys.base_prefix):
        return Check("Python's folder", False, sys.base_prefix, f"{excel.STORE_PYTHON}.")
    synced = filter(None, map(os.environ.get, ("OneDrive", "OneDriveCommercial", "OneDriveConsumer")))
    if any(Path(sys.prefix).is_relative_to(folder) for folder in synced):
        remedy = "Install weibull-xl in a folder outside OneDrive. Your workbooks can stay there."
        return Check(
            "Python's folder", False, f"{sys.prefix} is in OneDrive, which can take files off the disk", remedy
        )
    return Check("Python's folder", True, "outside OneDrive and the Microsoft Store")


def _defender(*, worked: bool) -> Check:
    local, policy = (rf"Software\{root}Microsoft\Windows Defender" for root in ("", "Policies\\"))
    rules = r"\Windows Defender Exploit Guard\ASR\Rules"
    managed = str(windows.registry_values(policy + r"\Policy Manager").get("asrrules", "")).lower()
    states = windows.registry_values(local + rules) | dict(re.findall(r"([\w-]+)=(\d)", managed))
    states |= windows.registry_values(policy + rules)
    blocking = [f'"{name}"' for rule, name in _DEFENDER_RULES.items() if str(states.get(rule)) in ("1", "6")]
    if blocking and not worked:
        remedy = "Ask your IT staff for an exception for the add-in and its Python, or use LibreOffice Calc."
        return Check("Microsoft Defender", False, f"in force: {' and '.join(blocking)}", remedy)
    return Check("Microsoft Defender", True, "no rule found that stops Excel from starting Python")


def try_server(python: str) -> Check:
    """Start that Python's server through the DLL as Excel would, and ask it one question."""
    dll = excel_server.dll_path(64 if sys.maxsize > 2**32 else 32)
    try:
        start = excel_server.server_command(windows.ansi_path(python))
        try:
            server = excel_server.activate(dll, start)
            answer = excel_server.call_udf(server, "weibull_xl.udfs", "MOTTF", PROBE_ARGUMENTS)
        finally:
            server = None
            excel_server.activate(dll, start, mode=-1)
    except Exception as error:  # COM, the DLL and a broken pywin32 each have their own kinds
        answer = one_line(error)
    if is_probe_answer(answer):
        return Check("Python server", True, "it starts through xlwings' DLL and gives a known answer")
    return Check("Python server", False, str(answer), sentence(remedies().reinstall))
