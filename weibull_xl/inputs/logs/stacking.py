"""Reading several sheets as one table: one for each year, or failures on one and planned work on another."""

from collections.abc import Sequence
from typing import Any

from ...core.errors import quoted
from ..files.sheet import FileSheet
from ..messages import some
from ..tables.column import Column
from ..vocabulary.roles import Kind
from ..vocabulary.text import folded
from .columns import Columns, read_columns
from .options import LogOptions
from .reading import Reading

_SHEET = "Source sheet"  # the heading of a column with the name of each row's sheet


def places_beside(columns: Columns, headings: Sequence[str], roles: dict[str, int]) -> dict[Column, int | None]:
    """Where each column belongs in another table: under the same heading, or else in the column with its role."""
    by_heading = {folded(heading): index for index, heading in reversed(list(enumerate(headings))) if heading}
    places: dict[Column, int | None] = {}
    for column in columns.table.filled:
        place = by_heading.get(folded(column.heading))
        places[column] = None if place in places.values() else place
    for column in [column for column, place in places.items() if place is None]:
        place = roles.get(columns.roles.get(column, ""))
        places[column] = None if place in places.values() else place
    return places


def stacked(sheets: Sequence[FileSheet], kind: Kind, account: Reading) -> FileSheet:
    """Where only some of the sheets have events, the name of each other sheet serves as the event of its rows."""
    if len(sheets) == 1:
        return sheets[0]
    tables = [read_columns(sheet, kind, LogOptions()) for sheet in sheets]
    headings: list[str] = []
    roles: dict[str, int] = {}
    rows: list[tuple[dict[int, Any], Columns, int]] = []
    for columns in tables:
        places = {}
        for column, place in places_beside(columns, headings, roles).items():
            places[column] = len(headings) if place is None else place
            headings += [column.heading or column.name] if place is None else []
            if role := columns.roles.get(column):
                roles.setdefault(role, places[column])
        for index, number in enumerate(columns.table.rows):
            rows.append(({place: column.cells[index] for column, place in places.items()}, columns, number))
    brief = f"The sheets {some([quoted(sheet.name) for sheet in sheets], 6)} are read as one {kind}."
    text = f"{brief} If one only repeats another, name the sheet to read."
    named = [role for role in ("asset", "part") if kind == "log" and role not in roles]
    if named:
        headings.append(_SHEET)
        text += f" If each is one {' or '.join(named)}, choose the column {quoted(_SHEET)} as that."
    account.say(text, brief, code="guess")
    body = []
    for cells, columns, _ in rows:
        if "event" in roles and columns.get("event") is None:
            cells[roles["event"]] = columns.table.sheet.name
        if named:
            cells[len(headings) - 1] = columns.table.sheet.name
        body.append([cells.get(place, "") for place in range(len(headings))])
    origins = [("", 0), *((columns.table.sheet.name, number) for _, columns, number in rows)]
    return FileSheet("", [headings, *body], origins=origins)
