"""What the newly laid out Python does for Set up, and later for Check: try itself, connect, and say what comes next."""

import datetime
import itertools
import os
import sys
import tempfile
from pathlib import Path

from ... import __version__
from ...core.errors import WeibullError
from ...saving import save
from .. import doctor, setup
from ..checks import CALC, EXCEL, Check
from ..excel import addin, windows
from ..excel.checks import try_programs, try_server
from ..excel.install import current_addin
from ..findings import findings_file
from ..places import ADDIN_NAME, addin_path
from . import launchers
from .console import exit_code, tell
from .versions import Version, home

_NEXT = {
    EXCEL: "Start Excel, and press New Weibull workbook on the Weibull Tools tab.",
    CALC: "In LibreOffice Calc, open a Weibull workbook and enable its macros.",
}


def connect() -> bool:
    tell("Trying it. If you have Excel, it opens for a moment: please leave it alone until it closes...")
    python = doctor.python_check()
    if python.fails:
        return _give_up([python])
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        draft = Path(folder, ADDIN_NAME)
        draft.write_bytes(current_addin())
        tried = try_programs(draft)
    if any(check.fails for check in tried) and _earlier_one_works():
        return _give_up([python, *tried], "To have it all the same, double-click Remove, and then Set up again.")

    setup.install()
    left_alone = _write_launchers()
    checks = doctor.run_checks(start_programs=False, tried=tried)
    _show(checks)
    tell("", *(f"{path} is a file of your own, so Set up has left it alone." for path in left_alone))
    if not (working := doctor.working_programs(checks)):
        tell(f"Weibull for Excel {__version__} is installed, but does not work yet.")
        tell('Do what "To mend" says above, then open Check Weibull for Excel from the Start menu.', _saved(checks))
        return False
    tell(f"Weibull for Excel {__version__} is set up.", _NEXT[working[0]])
    tell("You can now delete the folder that you extracted. The Start menu has Check and Remove Weibull for Excel.")
    return True


def _give_up(checks: list[Check], *advice: str) -> bool:
    _show(checks)
    tell("", "This version does not work on this computer.", *advice, _saved(checks))
    return False


def check() -> bool:
    tell("Checking Weibull for Excel. If you have Excel, it opens for a moment...")
    checks = doctor.run_checks()
    _show(checks)
    tell("", _saved(checks))
    return not doctor.failures(checks)


def _earlier_one_works() -> bool:
    """Whether the Python that Excel starts now gives answers. If not, nothing is lost by going on.

    That version's own doctor is not run, because in the first releases it ends any Excel that shows no workbook.
    """
    earlier = addin.python_of(addin_path())
    return earlier is not None and try_server(earlier).ok


def _write_launchers() -> list[Path]:
    """Returns the files of the user's that stood in the way."""
    version, left_alone = Version.read(Path(sys.prefix)), []
    for name, content in launchers.in_the_home(version.folder.name, version.own_files).items():
        path, shortcut = home() / name, launchers.shortcut_path(name)
        if os.path.lexists(path) and not launchers.is_ours(path):
            left_alone.append(path)
            continue
        save(path, content, force=True)
        if name == launchers.COMMAND_LINE or launchers.is_ours(shortcut):
            continue
        if os.path.lexists(shortcut):
            left_alone.append(shortcut)
        else:
            _make_shortcut(shortcut, path)
    return left_alone


def _make_shortcut(shortcut: Path, target: Path) -> None:
    import pythoncom
    from win32com.shell import shell

    try:
        shortcut.parent.mkdir(parents=True, exist_ok=True)
        link = pythoncom.CoCreateInstance(shell.CLSID_ShellLink, None, pythoncom.CLSCTX_INPROC, shell.IID_IShellLink)
        link.SetPath(str(target))
        link.SetDescription(launchers.MARK)
        link.QueryInterface(pythoncom.IID_IPersistFile).Save(str(shortcut), False)
    except (OSError, pythoncom.com_error):
        tell(f"Windows did not allow an entry in the Start menu. In its place, double-click {target}")


def _show(checks: list[Check]) -> None:
    print("", *doctor.report(checks), sep="\n", flush=True)


def _saved(checks: list[Check]) -> str:
    """Saves the findings on the desktop under a name that is free, and returns words that say so."""
    endings = itertools.chain([""], (f" ({number})" for number in itertools.count(2)))
    paths = (windows.desktop() / f"Weibull findings {datetime.date.today()}{ending}.txt" for ending in endings)
    path = next(path for path in paths if not os.path.lexists(path))
    try:
        save(path, findings_file(checks), force=False)
    except WeibullError:
        return "The findings could not be saved on your desktop. To report a fault, send a picture of this window."
    return f'To report a fault, send the file "{path.name}" from your desktop. It holds none of your data.'


if __name__ == "__main__":
    sys.exit(exit_code(connect if sys.argv[1] == "connect" else check))
