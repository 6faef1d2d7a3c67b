"""`weibull-xl install` and `uninstall`, for each spreadsheet program on this computer."""

import sys
from collections.abc import Callable

from ..core.errors import WeibullError
from .calc import install as calc
from .excel import install as excel
from .remedies import remedies

NO_HOST = (
    "No spreadsheet program to connect: the functions need Excel on Windows, or LibreOffice Calc. "
    "Without one, weibull-xl fit FILE --report OUT.xlsx writes a workbook that opens anywhere"
)


def install() -> list[str]:
    """Connect Excel and Calc for this user, and return what to tell them."""
    steps: list[Callable[[], list[str]]] = [excel.install] if sys.platform == "win32" else []
    if calc.find():
        steps.append(calc.install)
    if not steps:
        raise WeibullError(NO_HOST)
    return [*_each(steps), f"To check every link, {remedies().check}"]


def uninstall() -> list[str]:
    """Remove what `install` wrote, even if its program has since gone."""
    steps: list[Callable[[], list[str]]] = [excel.uninstall] if sys.platform == "win32" else []
    return _each([*steps, calc.uninstall]) or ["Nothing was installed."]


def _each(steps: list[Callable[[], list[str]]]) -> list[str]:
    """A failure for one program does not stop the other, and the message says what was done."""
    done: list[str] = []
    failures = []
    for step in steps:
        try:
            done += step()
        except WeibullError as error:
            failures.append(str(error))
    if failures:
        raise WeibullError(". ".join(line.rstrip(".") for line in failures + done))
    return done
