"""Whether the libraries load. Most are imported only when needed, so a broken one would show long after Set up."""

import sys
from contextlib import suppress
from importlib import import_module

from .remedies import remedies

# Each part of scipy has binaries of its own. A test checks that this lists whatever the package imports.
LIBRARIES = (
    "numpy",
    "scipy.special",
    "scipy.optimize",
    "scipy.interpolate",
    "xlsxwriter",
    "pyopenvba",
    "python_calamine",
    "xlrd",
)
WINDOWS_LIBRARIES = ("pythoncom", "win32api", "win32con", "win32com.shell.shell", "xlwings.com_server")


def load_failures() -> list[str]:
    """Words for each library that does not load."""
    names: tuple[str, ...] = LIBRARIES
    if sys.platform == "win32":
        from ..udfs._xlwings import import_xlwings

        names += WINDOWS_LIBRARIES
        with suppress(Exception):  # it fails again below, where that is reported
            import_xlwings()
    failures: dict[str, str] = {}
    for name in names:
        try:
            import_module(name)
        except Exception as error:  # a blocked or mismatched binary raises all kinds
            library = name.partition(".")[0]
            failures.setdefault(library, f"{library} does not load ({' '.join(str(error).split())[:200]})")
    return list(failures.values())


def remedy() -> str:
    return f"See whether your antivirus program has quarantined a file of it. Then {remedies().reinstall}."


def import_failure(error: ImportError) -> str:
    """For a command that is stopped by a library. The advice comes before the cause, which a cell may cut short."""
    return f"A library did not load, so the fault is not in your data. To find out why, {remedies().check} ({error})"
