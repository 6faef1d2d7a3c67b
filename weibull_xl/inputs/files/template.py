"""A saved copy of our own workbook as a data file."""

from typing import Any

from ..cells import is_blank
from ..names import name_in
from ..vocabulary.events import status_key
from .sheet import FileSheet, cell_at
from .workbooks import Workbook

_NOTE = "The workbook's method and settings are not read, apart from the status that means failed."
_OF_A_LOG = ("log", "assets", "parts", "materials")


def template_sheets(book: Workbook) -> list[FileSheet]:
    """The sheets that hold the user's rows, if this is our workbook."""
    if "data_header" not in book.places:
        return []
    names = {kind: book.places[f"{kind}_header"][0] for kind in _OF_A_LOG if f"{kind}_header" in book.places}
    choices, inputs = _choices(book), _plan_inputs(book)
    return [
        _data_sheet(book),
        *(FileSheet(name, book.rows(name), kind=kind, settings=choices, inputs=inputs) for kind, name in names.items()),
    ]


def _choices(book: Workbook) -> dict[str, str]:
    """What was picked on the sheet Reading, by name."""
    if "choices_header" not in book.places:
        return {}
    name, top, left = book.places["choices_header"]
    return {name_in(cell_at(row, left)): name_in(cell_at(row, left + 1)) for row in book.rows(name)[top + 1 :]}


def _plan_inputs(book: Workbook) -> dict[str, Any]:
    """Those of format 2 are not read, since commands that were written for it rely on that."""
    names = [name for name in book.places if name.startswith(("plan_", "reading_")) and "choices_header" in book.places]
    return {name: cell for name in names if not is_blank(cell := _value(book, name))}


def _value(book: Workbook, name: str) -> Any:
    if name not in book.places:
        return ""
    sheet, row, column = book.places[name]
    rows = book.rows(sheet)
    return cell_at(rows[row], column) if row < len(rows) else ""


def _data_sheet(book: Workbook) -> FileSheet:
    name, top, _ = book.places["data_header"]
    failed = _value(book, "setting_failed")
    if not is_blank(failed):
        settings = {"failed": failed if isinstance(failed, str) else status_key(failed)}
    else:
        settings = {"failed": "any"} if "answers_1" in book.places else {}  # from format 2, Status may name modes
    rows: list[list[Any]] = [[]] * top + book.rows(name)[top:]
    return FileSheet(
        name, rows, notes=(_NOTE,), kind="lives", settings=settings, unit=str(_value(book, "setting_unit")).strip()[:40]
    )
