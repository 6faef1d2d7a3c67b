"""The files that the user double-clicks. They are ASCII and name no folder, so they work in any code page."""

from collections.abc import Iterable
from pathlib import Path

from ..places import roaming
from .console import TOLD

SET_UP_PACKAGE = "weibull_setup"
MARK = "Made by the Set up of weibull-xl, which also replaces and removes it"
CHECK, REMOVE, COMMAND_LINE = "Check.cmd", "Remove.cmd", "weibull-xl.cmd"

_MAIN = f"-B -m {SET_UP_PACKAGE}.hosts.bundle.main"
_START = f"""\
@echo off
rem {MARK}.
setlocal DisableDelayedExpansion
"""
_ASK_TO_REMOVE = """\
echo This removes Weibull for Excel from this computer. Your workbooks stay.
echo To keep it, close this window.
pause
"""
_NOT_EXTRACTED = """\
if exist "%~dp0files\\python\\python.exe" goto extracted
echo Please extract the whole zip first: close this window, right-click the zip and choose Extract All.
echo Then double-click this file in the extracted folder.
pause
exit /b 1
:extracted
"""


def for_windows(text: str) -> bytes:
    return text.replace("\n", "\r\n").encode("ascii")


def in_the_zip() -> dict[str, bytes]:
    python, remedy = r'"%~dp0files\python\python.exe"', "Extract the zip again."
    return {
        "Set up.cmd": for_windows(_START + _NOT_EXTRACTED + _run(f"{python} {_MAIN} set-up", remedy)),
        REMOVE: for_windows(_START + _NOT_EXTRACTED + _ASK_TO_REMOVE + _run(f"{python} {_MAIN} remove", remedy)),
    }


def in_the_home(version: str, own_files: Iterable[str]) -> dict[str, bytes]:
    """For the Python in the folder `version`. It cannot delete its `own_files` while it runs, so Remove.cmd does."""
    python = rf'"%~dp0{version}\python.exe"'
    check = _run(f"{python} -m weibull_xl.hosts.bundle.connecting check", "Double-click Set up again.")
    finish = [
        *(rf'del "%~dp0{version}\{name}" 2>nul' for name in own_files),
        f'rmdir "%~dp0{version}" 2>nul',
        "pause",
        'del "%~f0" & rmdir "%~dp0" 2>nul & exit 0',  # one line, as nothing more can be read from this file
    ]
    remove = _run(f"{python} {_MAIN} remove", "Use Remove in the extracted zip.", "\n".join(finish))
    return {
        CHECK: for_windows(_START + check),
        REMOVE: for_windows(_START + _ASK_TO_REMOVE + 'cd /d "%SystemRoot%"\n' + remove),
        COMMAND_LINE: for_windows(f"{_START}{python} -m weibull_xl %*\nexit /b %errorlevel%\n"),
    }


def _run(command: str, remedy: str, finish: str = "pause\nexit /b 0") -> str:
    return f"""\
{command}
set code=%errorlevel%
echo.
if "%code%"=="0" goto done
if "%code%"=="{TOLD}" goto told
echo Windows did not let Python run to the end (code %code%). {remedy}
echo If that does not help, ask your IT staff whether programs may run from your own folders.
:told
pause
exit /b 1
:done
{finish}
"""


def shortcut_path(launcher: str) -> Path:
    return roaming() / "Microsoft/Windows/Start Menu/Programs" / f"{Path(launcher).stem} Weibull for Excel.lnk"


def is_ours(path: Path) -> bool:
    """Whether Set up made a launcher or a shortcut. A file of the user's under that name is left alone."""
    try:
        content = path.read_bytes()
    except OSError:
        return False
    return any(MARK.encode(encoding) in content for encoding in ("ascii", "utf-16-le"))
