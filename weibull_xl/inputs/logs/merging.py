"""Adding a file's rows to a sheet that may hold some of them already."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from ...core.errors import WeibullError, quoted
from ..cells import is_blank
from ..files.sheet import FileSheet
from ..names import name_in, name_key
from ..tables.column import Column
from ..vocabulary.roles import Kind, role_in
from ..vocabulary.units import is_same_unit, period_named, unit
from .columns import ROLES, Columns, read_columns
from .options import LogOptions
from .reading import Reading
from .sheet_contents import Contents, in_our_words, name_ends, sheet_contents
from .stacking import places_beside
from .values import Values

Row = dict[int, Any]  # cells by the index of their column on the sheet

_WITH_UNITS = ("meter", "usage", "lead_time")  # roles whose headings may name a unit


@dataclass
class Merged:
    """`rows` has the cells to write, by their place below the headings, which are at 0. `account` is the file's.

    `differing` has the sheet's rows whose work order is in the file with other values. `lowered` counts the assets
    whose record would end earlier than it does now.
    """

    account: Reading
    rows: dict[int, list[Any]] = field(default_factory=dict)
    added: int = 0
    updated: int = 0
    known: int = 0
    lowered: int = 0
    differing: list[int] = field(default_factory=list)


def merge(sheet: FileSheet, kind: Kind, present: list[list[Any]], options: LogOptions, is_whole: bool = True) -> Merged:
    """`present` is the sheet's row of headings and the rows under it. A log only grows; a list is updated.

    The file keeps its own headings and all its columns. Unless `is_whole`, which is for a workbook with few columns and
    no sheet Reading, only the columns with a role are taken, and the events are written in our own words.
    """
    cells = [["" if cell is None else cell for cell in row] for row in present]
    is_empty = all(is_blank(cell) for row in cells[1:] for cell in row)
    new, old = (
        read_columns(sheet, kind, options),
        read_columns(FileSheet("", cells), kind, LogOptions(picks=options.picks)),
    )
    if not is_empty and old.table.heading_row != 1:
        raise WeibullError(f"Import needs the headings of the {kind} in row 1. Move them there")
    merged, only_grows = Merged(Reading(tables=[new])), kind in ("log", "materials")
    contents = sheet_contents(new, Values(options, merged.account))
    if not is_whole:
        contents = in_our_words(new, contents, options, merged.account)
    if kind == "log":
        name_ends(new, contents, options)

    is_copy = is_empty and is_whole  # the sheet becomes a copy of the file
    headings = [""] * len(cells[0]) if is_copy and only_grows else list(cells[0])
    places = _places(new, contents, headings, old, is_whole)
    if headings != cells[0]:
        merged.rows[0] = headings
    roles = {role: places[column] for column, role in new.roles.items() if column in places}
    rows = [row for row in _rows(contents, places) if None not in row.values()]
    own = sheet_contents(old, Values(LogOptions(picks=options.picks), Reading()))
    before = dict(zip(old.table.rows, _rows(own, {column: column.index for column in own}), strict=False))

    fresh = (_new_rows if only_grows else _new_and_changed)(rows, before, roles, cells, merged)
    merged.added, merged.known = len(fresh), len(rows) - len(fresh) - merged.updated
    if is_copy:  # a row that could not be split is kept too, for the user to correct
        fresh += [dict(enumerate(sheet.rows[number - 1])) for number in new.table.broken]
    for place, row in enumerate(fresh, 1 if is_empty else len(cells)):
        merged.rows[place] = [row.get(index, "") for index in range(len(headings))]
    return merged


def _rows(contents: Contents, places: dict[Column, int]) -> list[Row]:
    return [
        {places[column]: cell for column, cell in zip(contents, row, strict=True) if cell != ""}
        for row in zip(*contents.values(), strict=True)
    ]


def _places(new: Columns, contents: Contents, headings: list[Any], old: Columns, is_whole: bool) -> dict[Column, int]:
    """The sheet's column for each of the file's. `headings` gains those that are new."""
    roles = {role_in(new.kind, name_in(cell)).name or "": at for at, cell in reversed(list(enumerate(headings)))}
    roles = {role: at for role, at in roles.items() if role} | {role: c.index for c, role in old.roles.items() if role}
    found = places_beside(new, list(map(name_in, headings)), roles)
    busy = {column.index: column for column in old.table.filled}
    places: dict[Column, int] = {}
    for column in contents:
        role = new.roles.get(column, "")
        place = found.get(column, roles.get(role))
        if place is None:
            taken = {*busy, *found.values(), *places.values()}
            place = next((at for at, cell in enumerate(headings) if is_blank(cell) and at not in taken), None)
        if place is None:
            raise WeibullError(
                f"There is no room for the column {column.name}: the sheet of the {new.kind} takes {len(headings)}. "
                "Remove columns that are not needed"
            )
        names_unit = role in _WITH_UNITS and column.role(new.kind).name == role
        keeps_heading = is_whole or names_unit or len(new.having(role)) > 1
        if place in busy:
            _check_units(busy[place].heading, column.heading, role)
        else:
            headings[place] = column.heading if keeps_heading else ROLES[new.kind][role]
        places[column] = place
    return places


def _check_units(present: str, new: str, role: str) -> None:
    units, periods = (unit(present), unit(new)), (period_named(present), period_named(new))
    differ = (all(units) and not is_same_unit(*units)) or (all(periods) and periods[0] != periods[1])
    if differ and role in _WITH_UNITS:
        raise WeibullError(f"The file has {quoted(new)}, but the sheet has {quoted(present)}. Give both in one unit")


def _key(row: Row, places: list[int]) -> tuple[str, ...]:
    return tuple(name_key(name_in(row.get(place))) for place in places)


def _update(merged: Merged, cells: list[list[Any]], number: int, changed: Row) -> None:
    merged.rows[number - 1] = [changed.get(place, cell) for place, cell in enumerate(cells[number - 1])]
    merged.updated += 1


def _new_rows(
    rows: list[Row], before: dict[int, Row], roles: dict[str, int], cells: list[list[Any]], merged: Merged
) -> list[Row]:
    """A row is known by its work order. Where either side has none, it is known by what it says of the work.

    Rows that are alike count one for one, so a second job on one day is added. A known order whose statuses have
    changed is brought up to date, since an open order is closed or cancelled later.
    """
    if not rows:
        return []
    filled = {place for row in before.values() for place in row}

    def shared(*names: str) -> list[int]:
        """The places of those roles that both the file and the sheet have."""
        return [roles[name] for name in names if roles.get(name) in filled]

    order, what, when = shared("order"), shared("asset", "part", "position"), shared("meter", "date")[:1]
    content = [*what, *when, *shared("text", "quantity", "year", "month", "day")]
    headed = {at for at, heading in enumerate(cells[0]) if role_in("log", name_in(heading)).name == "status"}
    statuses = sorted({*headed, roles.get("status", -1)} & set().union(*rows))

    def has_order(row: Row) -> bool:
        return any(place in row for place in order)

    by_order: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for number in (number for number, row in before.items() if has_order(row)):
        by_order[_key(before[number], order + what)].append(number)
    unordered = Counter(_key(row, content) for row in before.values() if not has_order(row))
    every = Counter(_key(row, content) for row in before.values())
    fresh = []
    for row in rows:
        key, unmatched = _key(row, content), unordered if has_order(row) else every
        if twins := by_order.get(_key(row, order + what)):
            twin = next((number for number in twins if _key(before[number], content) == key), twins[0])
            twins.remove(twin)
            if _key(row, statuses) != _key(before[twin], statuses):
                _update(merged, cells, twin, row)
            elif _key(row, when) != _key(before[twin], when):
                merged.differing.append(twin)
        elif unmatched[key] > 0:
            unmatched[key] -= 1
        else:
            fresh.append(row)
    return fresh


def _new_and_changed(
    rows: list[Row], before: dict[int, Row], roles: dict[str, int], cells: list[list[Any]], merged: Merged
) -> list[Row]:
    name = [roles[role] for role in ("asset", "part") if role in roles]
    numbers = {_key(row, name): number for number, row in before.items()}
    fresh = []
    for row in rows:
        if (number := numbers.get(_key(row, name))) is None:
            fresh.append(row)
            continue
        old = before[number]
        if changed := {place: cell for place, cell in row.items() if _key(row, [place]) != _key(old, [place])}:
            _update(merged, cells, number, changed)
        ends = [(old[at], row[at]) for role in ("meter", "end") if (at := roles.get(role, -1)) in changed and at in old]
        merged.lowered += any(type(now) is type(then) and now < then for then, now in ends)
    return fresh
