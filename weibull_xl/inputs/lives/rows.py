"""Which rows of a table hold lives, once its columns are known. No filled row is dropped without a word."""

from collections.abc import Collection

from ...core.errors import WeibullError, quoted
from ..cells import is_blank
from ..files.sheet import cell_at
from ..messages import rows_listed
from ..numbers import is_number
from ..tables.column import Column
from ..tables.table import Table
from ..vocabulary.events import meaning, status_key
from .traits import is_index, role_of


def rows_with_lives(
    table: Table, used: Collection[Column], lead: Column, status: Column | None
) -> tuple[list[int], list[str]]:
    """The numbers of the rows, and notes on the others. `lead` is the column of ages or of first dates."""
    _refuse_data_above(table, lead, status)
    notes = table.left_out
    if not lead.has_gaps:
        return table.rows, notes
    is_empty = [all(map(is_blank, cells)) for cells in zip(*(column.cells for column in used), strict=True)]
    last = max((index for index, empty in enumerate(is_empty) if not empty), default=-1)
    beside = [c for c in table.filled if (c.heading or c.index < lead.index) and table.are_together(c, lead)]
    below = []
    for index in (index for index, empty in enumerate(is_empty) if empty):
        filled = [column for column in beside if not is_blank(column.cells[index])]
        if filled and index > last and all(map(_could_be_a_sample, filled)):
            below.append(table.rows[index])
        elif filled:
            raise WeibullError(
                f"Row {table.rows[index]} has {quoted(filled[0].cells[index])} but nothing in {lead.name}. "
                "Fill it in or remove the row"
            )
    if below:
        notes.append(f"{lead.name} is shorter than the column beside it, and has nothing in {rows_listed(below)}.")
    return [number for number, empty in zip(table.rows, is_empty, strict=True) if not empty], notes


def _could_be_a_sample(column: Column) -> bool:
    """Whether it may hold the ages of another sample, which stands side by side with the one that is read."""
    is_a_name = is_index(column) or column.says("number")
    return column.holds_numbers and role_of(column) in ("time", None) and not is_a_name


def _refuse_data_above(table: Table, lead: Column, status: Column | None) -> None:
    for number in table.skipped["above the table"]:
        row = table.sheet.rows[number - 1]
        filled = [cell for cell in row if not is_blank(cell)]
        is_like_data = meaning(status_key(cell_at(row, status.index))) if status else all(map(is_number, filled))
        if is_number(cell_at(row, lead.index)) and is_like_data:
            raise WeibullError(
                f"Row {number} looks like data, but the headings are in row {table.heading_row}. Move or remove it"
            )
