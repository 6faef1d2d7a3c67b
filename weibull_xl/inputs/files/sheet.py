"""A file's cells as they stand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..cells import Cells, block, is_blank, is_omitted

TOP_ROWS = 100  # how far down a table's headings are looked for


@dataclass(frozen=True, eq=False)
class FileSheet:
    """Rows from row 1 on, of any lengths. `separator` is None in a workbook, and `name` is "" in a text file.

    `broken` says, by row number, why a line of text could not be split into cells.
    Where several sheets are read as one, `origins` has the sheet and the row that each row came from.
    A sheet of our own workbook has its `kind` of table, and the `settings` and `unit` of age that go with it. A log in
    one also has the `inputs` of its plan, by defined name.
    """

    name: str
    rows: list[list[Any]]
    separator: str | None = None
    notes: tuple[str, ...] = ()
    broken: Mapping[int, str] = field(default_factory=dict)
    origins: Sequence[tuple[str, int]] = ()
    kind: str = ""
    settings: Mapping[str, str] = field(default_factory=dict)
    unit: str = ""
    inputs: Mapping[str, Any] = field(default_factory=dict)


def sheet_of(value: Cells, name: str) -> FileSheet | None:
    """An argument of a cell function as a sheet, or None if it is omitted or blank."""
    if is_omitted(value):
        return None
    cells = block(value, name)
    rows = [cells.cells[start : start + cells.width] for start in range(0, len(cells.cells), cells.width)]
    while rows and (rows[-1].count(None) + rows[-1].count("") == cells.width or all(map(is_blank, rows[-1]))):
        rows.pop()  # whole columns arrive as long as the longest table of the call
    return FileSheet("", rows) if rows else None


def cell_at(row: list[Any], column: int) -> Any:
    return row[column] if column < len(row) else ""


def column_index(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def letter(column: int) -> str:
    """A spreadsheet's name for the column at an index."""
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
