"""A file's columns as a sheet is to hold them: real numbers, dates that read the same everywhere, and text."""

import math
import re
from datetime import date, timedelta
from typing import Any

from ..dates import DAY_ZERO
from ..names import name_in
from ..tables.column import Column
from .codes import read_work
from .columns import Columns
from .options import LogOptions
from .reading import Reading
from .values import Faults, Values, date_column
from .work import LABELS, Work

Contents = dict[Column, list[Any]]

_NUMBERS = ("meter", "quantity", "usage", "positions", "lead_time", "shape", "replace_at", "on_hand")
_COSTS = ("planned_cost", "failure_cost")
_MAY_BE_DATES = ("date", "end", "start", "records_from", "left")
_EVENT_WORDS = LABELS | {Work.PLANNED: "planned", Work.INSTALLED: "installed", Work.REPLACED: "replaced"}
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{1,2}|\.\d{4,12})?")  # 1.250 may mean 1250, and 007 is a name


def sheet_contents(columns: Columns, values: Values) -> Contents:
    """A cell that should be a number or a date, and is not, stays text. The sheet Reading then names it."""
    contents = {}
    for column in columns.table.filled:
        role, faults = columns.roles.get(column), Faults()
        read: list[Any] = [math.nan] * columns.size
        if role in _MAY_BE_DATES and (column.is_dated or (role == "date" and column.holds_numbers)):
            read = list(map(_date_text, values.days([(column, faults)])[0].tolist()))
        elif role in (*_NUMBERS, *_COSTS) or (role in _MAY_BE_DATES and column.holds_numbers):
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
    return (DAY_ZERO + timedelta(seconds=round(day * 86_400))).isoformat(" ").removesuffix(" 00:00:00")


def _plain(cell: Any) -> Any:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float) or (isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell)):
        return float(cell)
    return str(cell).removesuffix(" 00:00:00") if isinstance(cell, date) else name_in(cell)[:255]


def in_our_words(new: Columns, contents: Contents, options: LogOptions, account: Reading) -> Contents:
    """For format 2: only the columns with a role, and events as our own words. None marks a row not to be taken."""
    kept = {column: cells for column, cells in contents.items() if column in new.roles}
    if new.kind != "log":
        return kept
    kept = {
        column: cells for column, cells in kept.items() if new.roles[column] not in ("", "action", "status", "text")
    }
    work = read_work(new, options, account).tolist()
    if event := new.get("event") or new.get("action") or new.get("status"):
        new.roles[event] = "event"
        kept[event] = [None if each >= Work.NO_PART else _EVENT_WORDS[Work(each)] for each in work]
    if new.get("date") is None and (dates := date_column(new)):
        kept = {column: cells for column, cells in kept.items() if new.roles[column] not in ("year", "month", "day")}
        new.roles[dates], kept[dates] = "date", dates.cells
    return kept


def name_ends(new: Columns, contents: Contents, options: LogOptions) -> None:
    """Write "end of record" for a suspension in an asset's last row, or a later export would make it planned."""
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
