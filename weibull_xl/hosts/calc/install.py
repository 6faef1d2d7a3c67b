"""Connecting LibreOffice Calc: one script in the user's profile, which starts our worker."""

import os
import re
import shutil
import sys
from importlib.resources import files
from pathlib import Path

from ...core.errors import WeibullError
from ...saving import save
from ..checks import Check
from ..places import default_profile, script_path
from ..remedies import BY_CLICKS, remedies, sentence
from .script import Worker

_ALLOW_MACROS = (
    "In Calc, under Tools > Options > LibreOffice > Security > Macro Security, choose Medium, "
    "or add your workbooks' folder under Trusted Sources"
)


def find() -> Path | None:
    """LibreOffice's program, if it is installed."""
    if sys.platform == "win32":
        folders = [
            os.environ[name] for name in ("ProgramW6432", "ProgramFiles", "ProgramFiles(x86)") if name in os.environ
        ]
        usual = [Path(folder, "LibreOffice/program/soffice.exe") for folder in folders]
    elif sys.platform == "darwin":
        usual = [top / "Applications/LibreOffice.app/Contents/MacOS/soffice" for top in (Path("/"), Path.home())]
    else:
        usual = sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True)
    on_path = [Path(found) for name in ("soffice", "libreoffice") if (found := shutil.which(name))]
    return next((path for path in on_path + usual if path.is_file()), None)


def install(profile: Path | None = None) -> list[str]:
    """Put the script in the profile, and return what to tell the user."""
    path = script_path(profile)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise WeibullError(f"Cannot make the folder {path.parent}: {error.strerror}") from None
    save(path, _script(), force=True)
    problems = [check for check in (_program_check(), _macro_check(profile)) if not check.ok]
    done = f"Connected LibreOffice Calc: {path}. In Calc, save workbooks as .ods to keep their buttons."
    return [done, *(f"{check.detail}. {check.remedy}." for check in problems)]


def uninstall(profile: Path | None = None) -> list[str]:
    """Remove the script, and return what to tell the user: nothing if it was not there."""
    path = script_path(profile)
    if not path.is_file():
        return []
    try:
        path.unlink()
    except OSError as error:
        raise WeibullError(f"Cannot remove {path}: {error.strerror}") from None
    return [f"Disconnected LibreOffice Calc: removed {path}"]


def checks(profile: Path | None = None) -> list[Check]:
    """Each link from Calc to Python, without starting Calc."""
    return [_program_check(), _script_check(profile), _worker_check(), _macro_check(profile)]


def _script() -> bytes:
    """The script to install. It names this Python and, after Set up, gives remedies that need no terminal."""
    source = (files(__package__) / "script.py").read_text("utf-8")
    if remedies() is BY_CLICKS:
        source = source.replace('Run "weibull-xl install" again.', sentence(BY_CLICKS.connect))
        source = source.replace('Run "weibull-xl doctor".', sentence(BY_CLICKS.check))
    return source.replace('PYTHON = "python"', f"PYTHON = {sys.executable!a}", 1).encode()


def _program_check() -> Check:
    link, program = "LibreOffice", find()
    if program is None:
        return Check(link, False, "LibreOffice was not found", "Install it from libreoffice.org")
    if program.parts[1] == "snap" or "flatpak" in program.parts:
        detail = "A Snap or Flatpak LibreOffice cannot start a Python outside its sandbox"
        return Check(link, False, detail, "Install it from your system's packages or from libreoffice.org")
    folder = program.resolve().parent
    # Linux distributions package Python scripting apart. A launcher may hide the folder: then there is no telling.
    if (folder / "soffice.bin").is_file() and not (folder / "pythonscript.py").is_file():
        remedy = "Install its Python script provider (libreoffice-script-provider-python on Debian and Ubuntu)"
        return Check(link, False, "This LibreOffice cannot run Python scripts", remedy)
    return Check(link, True, str(program))


def _script_check(profile: Path | None) -> Check:
    link, path, remedy = "Calc script", script_path(profile), sentence(remedies().connect)
    try:
        installed = path.read_bytes()
    except OSError:
        return Check(link, False, f"{path} is missing", remedy)
    if installed != _script():
        return Check(link, False, f"{path} is for another Python or another version of weibull-xl", remedy)
    return Check(link, True, str(path))


def _worker_check() -> Check:
    link, worker = "Calc worker", Worker(sys.executable)
    answer = worker.ask("MOTTF", [1, 100])  # with a shape of 1, the mean life is the scale
    worker.stop()
    if isinstance(answer, float) and abs(answer - 100) < 1e-9:
        return Check(link, True, "starts and gives a known answer")
    return Check(link, False, str(answer), sentence(remedies().reinstall))


def _macro_check(profile: Path | None) -> Check:
    """Reads the user's own settings. LibreOffice's default, High, runs macros only from trusted folders."""
    try:
        settings = ((profile or default_profile()) / "user/registrymodifications.xcu").read_text("utf-8", "replace")
    except OSError:
        settings = ""
    if re.search(r'"DisableMacrosExecution"[^>]*><value>true<', settings):
        return Check("Calc macros", False, "Macros are switched off in LibreOffice", "Ask your administrator")
    if re.search(r'"MacroSecurityLevel"[^>]*><value>[01]<', settings):
        return Check("Calc macros", True, "Calc lets you enable a workbook's macros")
    if re.search(r'"SecureURL"[^>]*><value><it>', settings):
        return Check("Calc macros", True, "macros run in workbooks kept in your trusted folders")
    return Check("Calc macros", False, "Calc's macro security blocks the workbook's formulas", _ALLOW_MACROS)
