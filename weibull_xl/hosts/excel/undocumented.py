"""The part of doctor's trial that tries what Excel does not document, or is reported to do otherwise.

Each trial yields what is wrong. They run in order, and start with the ages that the main trial has doubled.
"""

import re
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from ..checks import Check
from ..places import ADDIN_NAME
from .trial_session import FILE_PREFIX, MOTTF, SCALE, TrialSession, compared, one_line, value_of

LONG = 70_000  # rows
_LINKS = "xl/externalLinks/_rels/"
_COLLEAGUES = rf"file:///C:\Users\Colleague\AppData\Roaming\Microsoft\Excel\XLSTART\{ADDIN_NAME}".encode()
_ANY_PATH = b"http://schemas.openxmlformats.org/officeDocument/2006/relationships/externalLinkPath"
_REPORT = "Please report it."


class WrongAnswer(Exception):
    """This Excel would silently give wrong figures, so the check fails. Other faults are only notes."""


def help_is_set(session: TrialSession) -> Iterator[str]:
    if session.app.api.Run(f"{ADDIN_NAME}!WeibullHelpIsSet") is not True:
        yield "Excel refused the functions' help"


def saved_without_a_link(session: TrialSession) -> Iterator[str]:
    cell = session.template.sheets.add().range("A1")
    cell.formula = f"={ADDIN_NAME}!MOTTF(1,5)"  # as if it were picked from the add-in's list
    session.template.save()
    yield from compared("a formula that named the add-in", value_of(cell), 5, 1e-9)
    if any(name.startswith(_LINKS) and ADDIN_NAME.encode() in part for name, part in _parts(session.path).items()):
        yield "a saved Weibull workbook holds the add-in's path"


def ordinary_workbook_travels(session: TrialSession) -> Iterator[str]:
    saved, sent = (session.path.with_name(f"{FILE_PREFIX}_{each}.xlsx") for each in ("saved", "sent"))
    session.ordinary.save(saved)
    with zipfile.ZipFile(sent, "w") as package:
        for name, part in _parts(saved).items():
            if name.startswith(_LINKS):
                part = re.sub(rb'(?<=Target=")[^"]*', lambda _: _COLLEAGUES, part)
                part = re.sub(rb'(?<=Type=")[^"]*', _ANY_PATH, part)
            package.writestr(name, part)
    book = session.app.books.open(sent, update_links=False)
    sheet = book.sheets[0]
    sheet.range("C1").value = 2 * SCALE
    session.app.calculate()
    found = value_of(sheet.range("A1"))
    book.close()
    yield from compared("after an edit, MOTTF in a workbook from another computer", found, 2 * MOTTF, 1)


def long_answers_arrive(session: TrialSession) -> Iterator[str]:
    """The ranks of n failures are 1 to n, so their sum shows whether every row went to Python and came back."""
    for where, book in (("an ordinary", session.ordinary), ("a Weibull", session.template)):
        sheet = book.sheets.add()
        sheet.range(f"A1:A{LONG}").value = [[age] for age in range(1, LONG + 1)]
        first, total, ranks = sheet.range("C1"), sheet.range("C2"), f"ADJ_RANK(A1:A{LONG})"
        first.formula_array, total.formula_array = f"={ranks}", f"=SUM({ranks})"
        session.app.calculate()
        if isinstance(value_of(first), str):
            yield f"in {where} workbook an answer of {LONG:,} rows gave {value_of(first)}"
        elif wrong := list(compared("the sum of the ranks", value_of(total), LONG * (LONG + 1) / 2, 0.5)):
            raise WrongAnswer(f"in {where} workbook {LONG:,} rows were cut: {wrong[0]}")


def results_last_without_the_add_in(session: TrialSession) -> Iterator[str]:
    session.ordinary.close()
    session.template.close()
    session.addin.Close(False)
    session.template = session.app.books.open(session.path, update_links=False)
    for when in ("on opening", "after an edit"):
        if not str(status := value_of(session.named("python_status"))).startswith("Not connected"):
            yield f'{when} the Start sheet says "{status}"'
        yield from compared(f"{when} the scale last saved", value_of(session.named("fit_scale")), 2 * SCALE, 0.1)
        session.double_the_ages()


def sheets_catch_up(session: TrialSession) -> Iterator[str]:
    """The last trial doubled the ages twice more while Python was out of reach, as it is before Enable Content."""
    session.template.save()
    session.template.close()
    session.addin = session.app.api.Workbooks.Open(str(session.addin_path), ReadOnly=True)
    session.template = session.app.books.open(session.path, update_links=False)
    yield from compared(
        "on opening, the scale of the edited ages", value_of(session.named("fit_scale")), 8 * SCALE, 0.4
    )


def data_columns_clear(session: TrialSession) -> Iterator[str]:
    """The Data sheet's columns can be cleared whole. Excel refuses that if a merged cell lies partly in them."""
    session.named("data_header").api.EntireColumn.ClearContents()
    if (left := value_of(session.named("data_time"), ndim=2)[0][0]) is not None:
        yield f"the first age is still {left}"


# The link's name, its trial, what it means if it passes, and what to do if it does not.
TRIALS: tuple[tuple[str, Callable[[TrialSession], Iterator[str]], str, str], ...] = (
    ("Function help", help_is_set, "Insert Function has it", "Use the function reference in the manual."),
    (
        "Saved workbooks",
        saved_without_a_link,
        "they do not depend on the add-in's path",
        "Tell colleagues to choose Don't Update and to enable macros: the workbook then mends its link.",
    ),
    (
        "Ordinary workbooks",
        ordinary_workbook_travels,
        "one from another computer finds this add-in",
        f"In such a workbook, use Data > Edit Links > Change Source, and pick your own {ADDIN_NAME}.",
    ),
    (
        "Long answers",
        long_answers_arrive,
        f"{LONG:,} rows reach Python and the cells",
        "Keep to 65,535 rows: group equal rows with counts.",
    ),
    (
        "Without the add-in",
        results_last_without_the_add_in,
        "a Weibull workbook shows its last results, and says that it is not connected",
        "Send a PDF to colleagues who lack the add-in.",
    ),
    ("Catching up", sheets_catch_up, "a workbook edited without Python follows once it is back", "Press Refit."),
    ("Data columns", data_columns_clear, "they can be cleared whole", "Select the rows of data, not whole columns."),
)


def try_each(session: TrialSession) -> list[Check]:
    checks = []
    for link, trial, passed, remedy in TRIALS:
        is_note = True
        try:
            faults = list(trial(session))
        except WrongAnswer as error:
            faults, is_note = [str(error)], False
        except Exception as error:  # whatever COM raises is the finding
            faults = [f"the trial stopped: {one_line(error)}"]
        checks.append(Check(link, not faults, "; ".join(faults[:2]) or passed, f"{remedy} {_REPORT}", is_note))
    return checks


def _parts(path: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}
