"""The rows of a log as arrays, with what is wrong in any of them."""

import re
from dataclasses import dataclass, field

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Bools, Floats, Ints
from ..cells import is_blank
from ..dates import shown
from ..messages import Message
from ..numbers import is_number
from ..status import is_ambiguous_heading, is_flag, status_key
from .events import Event, event_named
from .headings import FAILURE, LIKELY, SURE, words_of
from .notices import rows_named
from .options import LogOptions
from .progress import cancelled_rows, holds_progress, waiting_rows
from .scale import Scale
from .tables import Column, Table, needed
from .values import Names, name_in, read_codes, read_days, read_names, read_numbers


@dataclass(eq=False)
class Log:
    """An entry for each row. `faults` has what is wrong with a row, by its index: that spoils the row's part only."""

    table: Table
    scale: Scale
    asset: Names
    part: Names
    position: Names
    order: Ints
    event: Ints
    quantity: Floats
    reading: Floats
    day: Floats
    used: dict[str, Column]
    faults: dict[int, str] = field(default_factory=dict)
    notices: list[Message] = field(default_factory=list)

    def fault(self, index: int, problem: str) -> None:
        self.faults.setdefault(index, f"{self.table.place(index)}: {problem}")

    def rows(self, chosen: Bools | Ints) -> list[int]:
        """The user's numbers of some rows."""
        indexes = np.flatnonzero(chosen) if chosen.dtype == bool else np.sort(chosen)
        return [self.table.rows[index] for index in indexes.tolist()]

    def shown(self, reading: float) -> str:
        return shown(reading) if self.scale.by_date else quoted(float(reading))

    def is_any(self, *events: Event) -> Bools:
        return np.isin(self.event, events)


def read_log(table: Table, scale: Scale, options: LogOptions, readings: Floats, faults: dict[int, str]) -> Log:
    """`readings` is the column that `scale` names, and `faults` what was wrong in it."""
    on_fault = faults.setdefault
    used = {"asset": needed(table, "asset", "Asset"), "date" if scale.by_date else "meter": scale.reading}
    for role in ("part", "position", "order", "quantity", "date"):
        used |= {role: column} if (column := table.get(role)) else {}
    used |= {"event": column} if (column := event_column(table, options)) else {}
    asset, part, position = (read_names(table, used.get(role), on_fault) for role in ("asset", "part", "position"))
    order = read_codes(used.get("order"), len(table.rows))
    quantity = np.nan_to_num(read_numbers(table, [used.get("quantity")], options.decimal, on_fault)[0], nan=1.0)
    event = np.full(len(table.rows), Event.FAILURE, dtype=np.intp)
    log = Log(table, scale, asset, part, position, order, event, quantity, readings, readings, used, faults)
    _read_events(log, options)
    _leave_out_other_work(log)
    counts = ~log.is_any(Event.OTHER)
    for index in np.flatnonzero(counts & (asset.codes < 0)).tolist():
        log.fault(index, "the asset is blank. Fill it in")
    for index in np.flatnonzero(counts & np.isnan(readings)).tolist():
        log.fault(index, f"{scale.reading.name} is blank. Fill it in")
    if not scale.by_date:
        log.day = _days_beside_meter(log, options)
        _check_meter_rises(log)
    log.faults = {index: problem for index, problem in log.faults.items() if counts[index]}
    return log


def event_column(table: Table, options: LogOptions) -> Column | None:
    """Of "Type" and "Status", the one with the words that we know. "Open" and "Closed" say nothing of the event."""

    def is_telling(cell: object) -> bool:
        return status_key(cell) in options.events or event_named(cell) not in (Event.UNCLEAR, Event.OTHER)

    def could_be(column: Column) -> bool:
        is_kind_of_failure = re.search(FAILURE, words_of(column.heading)) and not column.share(is_number)
        if column.plainness >= SURE or column.share(lambda cell: status_key(cell) in options.events):
            return True
        return not holds_progress(column) and (column.plainness == LIKELY or not is_kind_of_failure)

    columns = filter(could_be, table.having("event"))
    return max(columns, key=lambda column: (column.plainness > SURE, column.share(is_telling)), default=None)


def _read_events(log: Log, options: LogOptions) -> None:
    column = log.used.get("event")
    if column is None:
        return
    meanings = {cell: event_in(cell, column, options) for cell in dict.fromkeys(column.cells)}
    log.event[:] = [meanings[cell] for cell in column.cells]
    unused = " (or event_column=none, if every row is a failure)" * bool(log.is_any(Event.UNCLEAR).all())
    for index in np.flatnonzero(log.is_any(Event.UNCLEAR)).tolist():
        word = name_in(column.cells[index])
        typed = "WORD" if len(word) > 15 else f'"{word}"' if "," in word else word
        log.fault(
            index,
            f"is {quoted(word)} a failure or a planned replacement? Write failure or planned, or give "
            f"the option failed={typed}, planned={typed} or ignore={typed}{unused}",
        )
    if blanks := log.rows(np.array([is_blank(cell) for cell in column.cells])):
        text = f"{rows_named(blanks)}: {column.name} is blank, which is taken as a failure."
        log.notices.append(Message(text, "Blank events count as failures."))


def event_in(cell: object, column: Column, options: LogOptions) -> Event:
    key = status_key(cell)
    if key in options.events or not key:
        return options.events.get(key, Event.FAILURE)
    if is_flag(key) and event_named(column.heading) == Event.PLANNED:
        return Event.PLANNED if key == "1" else Event.FAILURE
    if is_flag(key) and (is_ambiguous_heading(column.heading) or event_named(column.heading) != Event.FAILURE):
        return Event.UNCLEAR
    return event_named(cell)


def _leave_out_other_work(log: Log) -> None:
    """Inspections, cancelled or waiting orders, and rows with no part or a quantity of 0 renew nothing."""
    cancelled = cancelled_rows(log.table)
    waiting = waiting_rows(log.table, log.used.get("event"), log.is_any(Event.PLANNED))
    replaces = log.is_any(Event.FAILURE, Event.PLANNED, Event.UNCLEAR)
    nameless = replaces & (log.part.codes < 0) & ("part" in log.used)
    for chosen, why, warns in (
        (cancelled, "cancelled work", False),
        (waiting & ~cancelled, "work that is not done yet", True),
        (log.is_any(Event.OTHER) & ~cancelled, "work that fits no new part", False),
        (replaces & ~cancelled & (log.quantity == 0), "a quantity of 0", False),
        (nameless & ~cancelled, "no part is named", True),
    ):
        if chosen.any():
            log.event[chosen] = Event.OTHER
            log.notices.append(Message(f"{rows_named(log.rows(chosen))}: left out ({why}).", "Rows left out.", warns))


def _days_beside_meter(log: Log, options: LogOptions) -> Floats:
    """Beside a meter, dates only serve to check it. So a fault in them stops nothing."""
    problems: list[str] = []
    days = np.full(log.event.size, np.nan)
    if "date" in log.used:
        try:
            days = read_days([(log.table, log.used["date"], lambda _, text: problems.append(text))], options.dates)[0]
        except WeibullError as error:
            problems.append(str(error))
    if problems:
        text = f"Not every meter reading was checked against its date. {problems[0]}."
        log.notices.append(Message(text, "Some dates could not be read."))
    return days


def _check_meter_rises(log: Log) -> None:
    known = np.flatnonzero(~np.isnan(log.day + log.reading) & (log.asset.codes >= 0) & ~log.is_any(Event.OTHER))
    order = known[np.lexsort((log.reading[known], log.day[known], log.asset.codes[known]))]
    falls = (np.diff(log.reading[order]) < 0) & (np.diff(log.asset.codes[order]) == 0)
    for before, after in zip(order[:-1][falls].tolist(), order[1:][falls].tolist(), strict=True):
        log.fault(
            after,
            f"the meter of {quoted(log.asset.shown(log.asset.codes[after]))} runs backwards: "
            f"{log.shown(log.reading[after])} on {shown(log.day[after])}, but {log.shown(log.reading[before])} on "
            f"{shown(log.day[before])} in row {log.table.rows[before]}. Correct one. "
            "After a new meter, add the old one's last reading",
        )
        log.faults.setdefault(before, log.faults[after])
