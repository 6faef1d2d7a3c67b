"""`weibull-xl doctor`: each link from a cell to Python, and what to do about a broken one."""

import platform
import sys
from collections.abc import Sequence

from .. import __version__
from ..udfs import MOTTF
from . import libraries
from .calc import install as calc
from .checks import CALC, EXCEL, Check, of_program
from .excel import checks as excel_checks
from .excel import windows
from .remedies import remedies, sentence
from .setup import NO_HOST


def run_checks(*, start_programs: bool = True, tried: Sequence[Check] = ()) -> list[Check]:
    """Every finding. With `start_programs`, Excel's Python server and Excel itself are started and tried.

    Set up starts them itself beforehand, and passes those findings as `tried`.
    """
    checks = [python_check()]
    has_calc = bool(calc.find())
    if sys.platform == "win32" and (windows.excel_program() or not has_calc):
        checks += of_program(EXCEL, excel_checks.run(start_programs=start_programs, tried=tried))
    elif not has_calc:
        checks.append(Check("Spreadsheet program", False, "none found", NO_HOST))
    return checks + of_program(CALC, calc.checks()) if has_calc else checks


def working_programs(checks: list[Check]) -> list[str]:
    """The spreadsheet programs that have every link that they need."""
    return [
        program
        for program in _programs(checks)
        if not any(check.fails for check in checks if check.program in ("", program))
    ]


def failures(checks: list[Check]) -> list[Check]:
    """One working program is enough: what is then wrong with the other is only a note."""
    return [] if working_programs(checks) else [check for check in checks if check.fails]


def report(checks: list[Check]) -> list[str]:
    """The findings as lines to print."""
    lines, failed = [], failures(checks)
    for check in checks:
        mark = "ok  " if check.ok else "FAIL" if check in failed else "note"
        lines.append(f"{mark}  {check.link}: {check.detail}".removesuffix(": "))
        if check.remedy and not check.ok:
            lines.append(f"      To mend: {check.remedy}")
    if working := working_programs(checks):
        lines.append(f"The formulas work in {' and in '.join(working)}.")
        lines += [f"They do not work in {each}: see the notes." for each in _programs(checks) if each not in working]
    return lines


def python_check() -> Check:
    if broken := libraries.load_failures():
        return Check("Python", False, "; ".join(broken), libraries.remedy())
    answer = MOTTF(*excel_checks.PROBE_ARGUMENTS)
    if excel_checks.is_probe_answer(answer):
        versions = f"weibull-xl {__version__} on Python {platform.python_version()}"
        return Check("Python", True, f"{versions} loads every library, {sys.executable}")
    return Check("Python", False, f"a known mean life came out as {answer}", sentence(remedies().reinstall))


def _programs(checks: list[Check]) -> list[str]:
    return list(dict.fromkeys(check.program for check in checks if check.program))
