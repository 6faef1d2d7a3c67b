"""Adding a file's rows to a sheet that may hold some of them already."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from typing import Any

from ...core.errors import WeibullError, quoted
from ..cells import is_blank
from ..files.sheet import Sheet
from ..names import name_in, name_key
from ..tables.column import Column
from ..vocabulary.roles import Kind, role_in
from ..vocabulary.units import is_same_unit, period_named, unit
from .codes import read_work
from .columns import ROLES, Columns, read_columns
from .options import LogOptions
from .reading import Reading
from .stacking import places_beside
from .values import Faults, Values, date_column
from .work import LABELS, Work

Row = dict[int, Any]  # cells by the index of their column on the sheet

_NUMBERS = (
    "meter",
    "quantity",
    "usage",
    "positions",
    "planned_cost",
    "failure_cost",
    "lead_time",
    "shape",
    "replace_at",
    "on_hand",
)
_MAY_BE_DATES = ("date", "end", "start", "records_from", "left")
_EVENT_WORDS = LABELS | {Work.PLANNED: "planned", Work.INSTALLED: "installed", Work.REPLACED: "replaced"}
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{1,2}|\.\d{4,12})?")  # 1.250 may mean 1250, and 007 is a name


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


def merge(sheet: Sheet, kind: Kind, present: list[list[Any]], options: LogOptions, is_whole: bool = True) -> Merged:
    """`present` is the sheet's row of headings and the rows under it. A log only grows; a list is updated.

    The file keeps its own headings and all its columns. Unless `is_whole`, which is for a workbook with few columns and
    no sheet Reading, only the columns with a role are taken, and the events are written in our own words.
    """
    cells = [["" if cell is None else cell for cell in row] for row in present]
    is_empty = all(is_blank(cell) for row in cells[1:] for cell in row)
    new, merged = read_columns(sheet, kind, options), Merged(Reading())
    merged.account.tables.append(new)
    old = read_columns(Sheet("", cells), kind, LogOptions(picks=options.picks))
    if not is_empty and old.table.heading_row != 1:
        raise WeibullError(f"Import needs the headings of the {kind} in row 1. Move them there")
    contents = _contents(new, Values(options, merged.account))
    if not is_whole:
        contents = _in_our_words(new, contents, options, merged.account)
    if kind == "log":
        _name_ends(new, contents, options)
    headings = [""] * len(cells[0]) if is_empty and is_whole and kind in ("log", "materials") else list(cells[0])
    places = _places(new, contents, headings, old, is_whole)
    if headings != cells[0]:
        merged.rows[0] = headings

    roles = {role: places[column] for column, role in new.roles.items() if column in places}
    rows = [
        {places[column]: cell for column, cell in zip(contents, row, strict=True) if cell != ""}
        for row in zip(*contents.values(), strict=True)
    ]
    rows = [row for row in rows if None not in row.values()]
    own = _contents(old, Values(LogOptions(picks=options.picks), Reading()))
    before = {
        number: {column.index: own[column][at] for column in own if own[column][at] != ""}
        for at, number in enumerate(old.table.rows)
    }
    fresh = (_new_rows if kind in ("log", "materials") else _new_and_changed)(rows, before, roles, cells, merged)
    first = 1 if is_empty else len(cells)
    broken = (
        [dict(enumerate(sheet.rows[number - 1][: len(headings)])) for number in new.table.broken]
        if is_empty and is_whole
        else []
    )
    merged.rows |= {
        first + at: [row.get(index, "") for index in range(len(headings))] for at, row in enumerate(fresh + broken)
    }
    merged.added, merged.known = len(fresh), len(rows) - len(fresh) - merged.updated
    return merged


def _contents(columns: Columns, values: Values) -> dict[Column, list[Any]]:
    """Each column's cells as a sheet is to hold them.

    A cell that is no number or date stays text, to be named there.
    """
    contents = {}
    for column in columns.table.filled:
        role, faults = columns.roles.get(column), Faults()
        read: list[Any] = [math.nan] * columns.size
        if role in _MAY_BE_DATES and (column.is_dated or (role == "date" and column.holds_numbers)):
            read = list(map(_date_text, values.days([(column, faults)])[0].tolist()))
        elif role in _NUMBERS or (role in _MAY_BE_DATES and column.holds_numbers):
            read = values.numbers(columns, [column], faults, may_be_negative=True)[0].tolist()
        plain = {cell: _plain(cell) for cell in set(column.cells)}
        contents[column] = [
            value if value == value else plain[cell] for value, cell in zip(read, column.cells, strict=True)
        ]
    return contents


def _date_text(day: float) -> str | float:
    """Year-month-day reads the same in every country, and needs no format in its cell."""
    if math.isnan(day):
        return day
    return (datetime(1899, 12, 30) + timedelta(seconds=round(day * 86_400))).isoformat(" ").removesuffix(" 00:00:00")


def _plain(cell: Any) -> Any:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float) or (isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell)):
        return float(cell)
    return str(cell).removesuffix(" 00:00:00") if isinstance(cell, date) else name_in(cell)[:255]


def _in_our_words(
    new: Columns, contents: dict[Column, list[Any]], options: LogOptions, account: Reading
) -> dict[Column, list[Any]]:
    """None marks a row that is not to be taken."""
    kept = {
        column: cells
        for column, cells in contents.items()
        if new.roles.get(column) not in (None, "", "action", "status", "text")
        or new.kind != "log"
        and column in new.roles
    }
    if new.kind != "log":
        return kept
    work = read_work(new, options, account).tolist()
    if event := new.get("event") or new.get("action") or new.get("status"):
        new.roles[event] = "event"
        kept[event] = [None if each in (Work.NO_PART, Work.NOT_DONE) else _EVENT_WORDS[Work(each)] for each in work]
    if new.get("date") is None and (dates := date_column(new)):
        kept = {column: cells for column, cells in kept.items() if new.roles[column] not in ("year", "month", "day")}
        new.roles[dates], kept[dates] = "date", dates.cells
    return kept


def _name_ends(new: Columns, contents: dict[Column, list[Any]], options: LogOptions) -> None:
    """A suspension in an asset's last row ends its record.

    It is written so, or a later export would make it planned.
    """
    event, asset, reading = new.get("event"), new.get("asset"), new.get("meter") or new.get("date")
    if event not in contents or event is None or asset is None or reading is None:
        return
    work, readings = read_work(new, options, Reading()), contents[reading]
    if Work.SUSPENDED not in work or Work.END in work or len(set(map(type, readings))) > 1:
        return
    last = dict(sorted(zip(asset.cells, readings, strict=True), key=lambda pair: pair[1]))
    for index in (work == Work.SUSPENDED).nonzero()[0].tolist():
        if readings[index] == last[asset.cells[index]]:
            contents[event][index] = LABELS[Work.END]


def _places(
    new: Columns, contents: dict[Column, list[Any]], headings: list[Any], old: Columns, is_whole: bool
) -> dict[Column, int]:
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
        keeps_heading = is_whole or role in ("meter", "usage", "lead_time") and column.role(new.kind).name == role
        if place in busy:
            _check_units(busy[place].heading, column.heading, role)
        else:
            headings[place] = column.heading if keeps_heading else ROLES[new.kind][role]
        places[column] = place
    return places


def _check_units(present: str, new: str, role: str) -> None:
    units, periods = (unit(present), unit(new)), (period_named(present), period_named(new))
    differ = all(units) and not is_same_unit(*units) or all(periods) and periods[0] != periods[1]
    if differ and role in ("meter", "usage", "lead_time"):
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
    filled = {place for row in before.values() for place in row}
    shared = {role: place for role, place in roles.items() if place in filled}
    what = [shared[role] for role in ("asset", "part", "position") if role in shared]
    when = [shared[role] for role in ("meter", "date") if role in shared][:1]
    content = [*what, *when, *(shared[role] for role in ("text", "quantity", "year", "month", "day") if role in shared)]
    order = [shared["order"]] if "order" in shared else []
    statuses = (
        [at for at, cell in enumerate(cells[0]) if role_in("log", name_in(cell)).name == "status" and at in rows[0]]
        if rows
        else []
    )
    by_order: dict[tuple[str, ...], list[int]] = {}
    for number, row in before.items():
        if order and order[0] in row:
            by_order.setdefault(_key(row, order + what), []).append(number)
    unordered = Counter(_key(row, content) for row in before.values() if not (order and order[0] in row))
    every = Counter(_key(row, content) for row in before.values())
    fresh = []
    for row in rows:
        has_order = bool(order) and order[0] in row
        twins = by_order.get(_key(row, order + what), []) if has_order else []
        if twins:
            twin = next((number for number in twins if _key(before[number], content) == _key(row, content)), twins[0])
            twins.remove(twin)
            if _key(row, statuses) != _key(before[twin], statuses):
                _update(merged, cells, twin, row)
            elif _key(row, when) != _key(before[twin], when):
                merged.differing.append(twin)
        elif (stock := unordered if has_order else every)[key := _key(row, content)] > 0:
            stock[key] -= 1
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
