"""A log or a list in standard form, as the workbook's own sheets hold it: plain numbers, dates and event words."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import quoted
from ...core.numerics.arrays import Floats
from ..files.opening.sheet import Sheet
from ..messages import Question, answer
from ..status import status_key
from .assets import have_left
from .events import Event
from .headings import Kind, role_in
from .log import event_column, event_in
from .options import LogOptions
from .progress import cancelled_rows, waiting_rows
from .scale import dates_of_leaving, holds_dates, meter_column
from .tables import Column, Table, find_table, needed
from .values import name_in, name_key, read_days, read_numbers

HEADINGS: dict[Kind, dict[str, str]] = {
    "log": {
        "order": "Work order",
        "asset": "Asset",
        "part": "Part",
        "position": "Position",
        "date": "Date",
        "meter": "Meter",
        "event": "Event",
        "quantity": "Quantity",
    },
    "assets": {
        "asset": "Asset",
        "meter": "Meter now",
        "end": "End date",
        "usage": "Usage",
        "start": "Start",
        "records_from": "Records from",
        "left": "Left service",
        "type": "Type",
    },
    "parts": {
        "part": "Part",
        "positions": "Positions",
        "planned_cost": "Planned cost",
        "failure_cost": "Failure cost",
        "lead_time": "Lead time",
        "shape": "Shape",
        "replace_at": "Replace at",
        "fits": "Fitted to",
        "on_hand": "On hand",
    },
}
NAMING = {"log": "asset", "assets": "asset", "parts": "part"}  # the role that no row can do without
EVENT_WORDS = {
    Event.NEW: "installed",
    Event.FAILURE: "failure",
    Event.PLANNED: "planned",
    Event.UNFAILED: "suspended",
    Event.END: "end of record",
    Event.LEFT: "left service",
}
_TEXTS = ("order", "asset", "part", "position", "type", "fits")
_WITH_UNITS = ("meter", "usage", "lead_time")


class Day(float):
    """A date, as a spreadsheet's day number."""


@dataclass(frozen=True)
class Standard:
    """`rows` have a value for each role that is not blank. `headings` keep any unit that the file's own name."""

    kind: Kind
    headings: dict[str, str]
    rows: list[dict[str, Any]]
    description: tuple[str, ...]


def standard_form(sheet: Sheet, kind: Kind, options: LogOptions) -> Standard:
    """Asks, by a `Question`, what any unclear event word means. Work that fits no new part is left out."""
    table = find_table(sheet, kind, options.columns if kind == "log" else None)
    needed(table, NAMING[kind], HEADINGS[kind][NAMING[kind]])
    columns = columns_by_role(table, options)
    values = {role: _values(table, role, column, options) for role, column in columns.items()}
    if kind == "assets" and any(map(table.get, ("left", "active", "status"))):
        values["left"] = _leaving(table, options)
    rows = [
        {role: cell for role, cell in zip(values, row, strict=True) if cell != ""}
        for row in zip(*values.values(), strict=True)
    ]
    is_planned = np.array([row.get("event") == EVENT_WORDS[Event.PLANNED] for row in rows], dtype=bool)
    undone = cancelled_rows(table) | waiting_rows(table, columns.get("event"), is_planned)
    kept = [row for row, gone in zip(rows, undone, strict=True) if not gone and row.get("event", 1)]
    headings = {role: _heading(kind, role, columns.get(role)) for role in values}
    read = ", ".join(f"{column.name} as {HEADINGS[kind][role]}" for role, column in columns.items())
    unread = [c.name for c in table.columns if c not in columns.values() and c.role not in ("active", "status")]
    lines = [f"Read {read}.", *[f"Not used: {', '.join(unread)}."] * bool(unread)]
    lines += [f"Left out: {len(rows) - len(kept):,} (not done, or no part was replaced)."] * (len(kept) < len(rows))
    lines += ["There is no column Event, so each row is a failure."] * (kind == "log" and "event" not in columns)
    return Standard(kind, headings, kept, (*lines, *sheet.notes))


def columns_by_role(table: Table, options: LogOptions) -> dict[str, Column]:
    found = {role: table.get(role) for role in HEADINGS[table.kind]}
    if table.kind == "log":
        found |= {"meter": meter_column(table, None), "event": event_column(table, options)}
    elif (end := found.get("end")) and not holds_dates(end, dated=False):
        found |= {"end": None, "meter": found["meter"] or end}
    return {role: column for role, column in found.items() if column}


def _heading(kind: Kind, role: str, column: Column | None) -> str:
    is_kept = column is not None and role in _WITH_UNITS and role_in(kind, column.heading)[0] == role
    return column.heading if column and is_kept else HEADINGS[kind][role]


def _values(table: Table, role: str, column: Column, options: LogOptions) -> list[Any]:
    """A cell that is no number or date is kept as text, so that the plan can name its row on the sheet."""
    if role in _TEXTS or role == "left":
        return [cell if type(cell) is float else name_in(cell) for cell in column.cells]
    if role == "event":
        return _event_words(column, options)
    is_dated = role in ("date", "end") or (role in ("start", "records_from") and holds_dates(column, dated=False))
    bad: dict[int, str] = {}
    numbers: Floats
    if is_dated:
        (numbers,) = read_days([(table, column, bad.setdefault)], options.dates)
    else:
        (numbers,) = read_numbers(table, [column], options.decimal, bad.setdefault)
    cells = ["" if math.isnan(number) else Day(number) if is_dated else number for number in numbers.tolist()]
    return [name_in(column.cells[index]) if index in bad else cell for index, cell in enumerate(cells)]


def _leaving(table: Table, options: LogOptions) -> list[Any]:
    """For each asset, the day on which it left service; or yes or no."""
    column = dates_of_leaving(table)
    days = _values(table, "end", column, options) if column else [""] * len(table.rows)
    return [day or ("yes" if left else "no") for day, left in zip(days, have_left(table), strict=True)]


def _event_words(column: Column, options: LogOptions) -> list[str | None]:
    """None for work that fits no new part."""
    events = {cell: event_in(cell, column, options) for cell in dict.fromkeys(column.cells)}
    for cell in (cell for cell, event in events.items() if event == Event.UNCLEAR):
        raise Question(
            f"What does {quoted(cell)} mean, in {column.name}?",
            [
                answer("a failure", failed=_with_word(options, Event.FAILURE, cell)),
                answer("a planned replacement, before failure", planned=_with_word(options, Event.PLANNED, cell)),
                answer("the end of the asset's record", end=_with_word(options, Event.END, cell)),
                answer("work that fits no new part: leave it out", ignore=_with_word(options, Event.OTHER, cell)),
                answer("this column is not the event: every row is a failure", event_column="none"),
            ],
        )
    return [EVENT_WORDS.get(events[cell]) for cell in column.cells]


def _with_word(options: LogOptions, event: Event, cell: Any) -> str:
    words = [*(key for key, meaning in options.events.items() if meaning == event), status_key(cell)]
    return ", ".join(f'"{word}"' if "," in word else word for word in words)


def with_ends_named(log: Standard) -> Standard:
    """With no list of assets, "suspended" on an asset's last row ends its record. A later export must not undo that."""
    reading = "meter" if "meter" in log.headings else "date"
    words = [row.get("event") for row in log.rows]
    if EVENT_WORDS[Event.UNFAILED] not in words or EVENT_WORDS[Event.END] in words:
        return log
    if not all(isinstance(row.get(reading), float) for row in log.rows):
        return log
    assets = np.unique([name_key(name_in(row.get("asset"))) for row in log.rows], return_inverse=True)[1]
    readings, last = np.array([row[reading] for row in log.rows]), np.zeros(assets.max() + 1)
    np.maximum.at(last, assets, readings)
    ends = (np.array(words) == EVENT_WORDS[Event.UNFAILED]) & (readings == last[assets])
    rows = [row | {"event": EVENT_WORDS[Event.END]} if end else row for row, end in zip(log.rows, ends, strict=True)]
    return Standard(log.kind, log.headings, rows, log.description)
