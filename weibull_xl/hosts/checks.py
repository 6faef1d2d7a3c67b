"""One finding of `weibull-xl doctor`."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

EXCEL, CALC = "Excel", "LibreOffice Calc"


@dataclass(frozen=True)
class Check:
    """`link` names what was checked, `detail` says what was found, and `remedy` what to do if it is not `ok`."""

    link: str
    ok: bool
    detail: str = ""
    remedy: str = ""
    is_note: bool = False  # the formulas can be used even if it is not `ok`
    program: str = ""  # the spreadsheet program that needs this link, or "" for each
    private: tuple[str, ...] = ()  # the user's own words in `detail`, such as the name of a workbook

    @property
    def fails(self) -> bool:
        return not (self.ok or self.is_note)


def of_program(program: str, checks: Iterable[Check]) -> list[Check]:
    return [replace(check, program=program) for check in checks]
