"""Doctor's findings as a file to send with a fault report. It names no folder, workbook, user or computer."""

import locale
import os
import platform
import re
import socket
import sys
import tempfile
from dataclasses import replace
from importlib import metadata
from pathlib import Path

from .. import __version__
from .checks import Check
from .doctor import report
from .remedies import BY_CLICKS, remedies

_PACKAGES = ("numpy", "scipy", "xlwings", "pywin32", "XlsxWriter", "pyopenvba", "python-calamine", "xlrd")
_NAME_VARIABLES = ("USERNAME", "USER", "LOGNAME", "USERDOMAIN", "USERDNSDOMAIN", "COMPUTERNAME")
_FOLDER = "<folder>"
# A folder's name may hold any words, so everything goes from the start of a path to the last slash of the line.
_FOLDERS = re.compile(rf"(?:{_FOLDER}|\b[A-Za-z]:(?=[\\/])|\\(?=\\)|(?<![\w>])(?=/\S)).*(?=[\\/])")


def findings_file(checks: list[Check]) -> bytes:
    lines = [
        f"Findings of weibull-xl {__version__} doctor. They hold no data, and no name of a folder, workbook or user.",
        "",
        f"System: {_system()}, code page {locale.getencoding()}",
        f"Installed by: {'Set up' if remedies() is BY_CLICKS else 'pip, pipx or uv'}",
        f"Python's path: {_described(sys.executable)}",
        f"Packages: {', '.join(filter(None, map(_version, _PACKAGES)))}",
        "",
        *report(
            [replace(each, detail=_hidden(each.detail, each), remedy=_hidden(each.remedy, each)) for each in checks]
        ),
    ]
    return (os.linesep.join(lines) + os.linesep).encode("utf-8", "replace")


def _hidden(text: str, check: Check) -> str:
    for name in sorted(check.private, key=len, reverse=True):
        text = text.replace(name, "<workbook>")
    # These first, as a path may end in one of them.
    folders = {sys.prefix, sys.base_prefix, str(Path.home()), os.getcwd(), tempfile.gettempdir()}
    for folder in sorted((each for each in folders if Path(each).name), key=len, reverse=True):
        text = re.sub(re.escape(folder) + r"(?!\w)", _FOLDER, text, flags=re.IGNORECASE)
    text = _FOLDERS.sub(_FOLDER, " ".join(text.split()))
    names = {Path.home().name, socket.gethostname(), *(os.environ.get(variable, "") for variable in _NAME_VARIABLES)}
    for name in sorted(filter(None, names), key=len, reverse=True):
        text = re.sub(rf"(?<![^\W_]){re.escape(name)}(?![^\W_])", "<name>", text, flags=re.IGNORECASE)
    return text


def _system() -> str:
    if sys.platform == "win32":  # the platform module would ask WMI, which can hang
        build = ".".join(map(str, sys.getwindowsversion()[:3]))
        return f"Windows {build}, {os.environ.get('PROCESSOR_ARCHITECTURE')}"
    return platform.platform()


def _described(path: str) -> str:
    """What about a path can cause a fault, without the path."""
    holds = {
        "spaces": " " in path,
        "letters beyond ASCII": not path.isascii(),
        "one of &%^!'": set(path) & set("&%^!'"),
    }
    return ", ".join([f"{len(path)} characters", *(f"with {what}" for what, found in holds.items() if found)])


def _version(package: str) -> str:
    try:
        return f"{package} {metadata.version(package)}"
    except metadata.PackageNotFoundError:
        return ""
