"""What work each row of a log did, from its codes: an event, an action, any statuses, and what its description says."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.numerics.arrays import Ints
from ..names import name_in
from ..tables.column import Column
from ..vocabulary.events import Event, code_event, is_ambiguous_heading, is_flag, says_nothing, status_key
from ..vocabulary.roles import date_role
from ..vocabulary.scan import scan
from .columns import Columns
from .movements import movement_of
from .options import LogOptions
from .reading import Code, Reading, code_item
from .traits import question_ticked
from .work import LABELS, Work

BLANK = "(blank)"
SAYS_PLANNED = "says planned"

_FOR_A_LOG: dict[Event | None, Work] = {
    Event.FAILED: Work.FAILURE,
    Event.UNPLANNED: Work.FAILURE,
    Event.REPAIRED: Work.FAILURE,
    Event.PLANNED: Work.PLANNED,
    Event.RETIRED: Work.PLANNED,
    Event.SUSPENDED: Work.SUSPENDED,
    Event.IN_SERVICE: Work.END,
    Event.END_OF_RECORD: Work.END,
    Event.SOLD: Work.SOLD,
    Event.INSTALLED: Work.INSTALLED,
    Event.SERVICED: Work.NO_PART,
    Event.CANCELLED: Work.NOT_DONE,
}
_FOR_A_STATUS: dict[Event | None, Work] = {
    Event.DONE: Work.DONE,
    Event.OPEN: Work.OPEN,
    Event.PLANNED: Work.OPEN,
    Event.CANCELLED: Work.NOT_DONE,
}
# What yes and no mean under a heading such as "Completed?".
_ANSWERS = {
    "done": (Work.DONE, Work.OPEN),
    "cancelled": (Work.NOT_DONE, Work.DONE),
    "replaced": (Work.DONE, Work.NO_PART),
}


def read_work(columns: Columns, options: LogOptions, reading: Reading) -> Ints:
    """The event says why a part was replaced. With none, each row is a failure. The other columns can only veto."""
    event = columns.get("event")
    work = np.full(columns.size, Work.FAILURE, dtype=np.intp)
    if event:
        work = meanings_of(event, "event", event.cells, _defaults(event, "event", columns), options, reading)
    elif text := columns.get("text"):
        work = combined(work, _planned_by_description(text, options, reading), has_event=False)
    for role in ("action", "status"):
        for column in columns.having(role):
            said = meanings_of(column, role, column.cells, _defaults(column, role, columns), options, reading)
            work = combined(work, said, has_event=event is not None)
    if event is None and Work.PLANNED not in work:
        brief = "Every replacement is taken as a failure."
        reading.say(
            f"No column says failure or planned. {brief} If some were planned, lives come out too short.",
            brief,
            warns=False,
        )
    return np.where(np.isin(work, (Work.OPEN, Work.DONE)), Work.REPLACED, work)


def _planned_by_description(column: Column, options: LogOptions, reading: Reading) -> Ints:
    """With no column of events every row is a failure, so those whose description says otherwise are asked about."""
    planned = {cell for cell in set(column.cells) if isinstance(cell, str) and scan(cell).has("planned")}
    rows = [row for row, cell in enumerate(column.cells) if cell in planned]
    said = np.full(len(column.cells), Work.DONE)
    said[rows] = meanings_of(column, "text", [SAYS_PLANNED] * len(rows), {}, options, reading)
    return said


def combined(work: Ints, said: Ints, has_event: bool) -> Ints:
    """The work of each row, once another column has had its say."""
    is_cause = np.isin(said, (Work.FAILURE, Work.PLANNED, Work.END, Work.SOLD))
    is_unsaid = (work == Work.REPLACED) if has_event else (work == Work.FAILURE)
    work = np.where(is_cause & is_unsaid, said, work)
    work = np.where((said == Work.OPEN) & (work == Work.PLANNED), Work.NOT_DONE, work)
    return np.where(np.isin(said, (Work.NO_PART, Work.NOT_DONE)) & (work < Work.SUSPENDED), said, work)


def meanings_of(
    column: Column, role: str, cells: Sequence[Any], defaults: dict[str, Work], options: LogOptions, reading: Reading
) -> Ints:
    """The meaning of each cell: the user's, or else the default for its `status_key`. Each code is recorded."""
    counts, keys = Counter(cells), {cell: status_key(cell) for cell in set(cells)}
    rows: Counter[str] = Counter()
    texts: dict[str, str] = {}
    for cell, count in counts.most_common():
        rows[keys[cell]] += count
        texts.setdefault(keys[cell], name_in(cell) or BLANK)
    meanings = {}
    for key, count in rows.most_common():
        chosen = options.picked(code_item(column, texts[key]), LABELS)
        chosen = options.codes.get(key or BLANK) if chosen is None else chosen
        unknown = Work.REPLACED if role == "event" else Work.DONE
        meanings[key] = defaults.get(key, unknown) if chosen is None else chosen
        is_open = chosen is None and key not in defaults
        reading.codes.append(Code(column, role, texts[key], count, meanings[key], is_open, chosen is not None))
    by_cell = {cell: int(meanings[key]) for cell, key in keys.items()}
    return np.fromiter(map(by_cell.__getitem__, cells), np.intp, len(cells))


def _defaults(column: Column, role: str, columns: Columns) -> dict[str, Work]:
    """The meanings of the codes that we know, by their `status_key`."""
    if role == "event" and (moved := _movements(column)):
        return moved
    if question := question_ticked(column):
        yes, no = _ANSWERS[question]
        return {"1": yes, "x": yes, "0": no} | ({} if "0" in column.levels and question != "cancelled" else {"": no})
    events = {key: code_event(key) for key in map(status_key, set(column.cells)) if not is_flag(key)}
    if role == "status":
        known = {key: _FOR_A_STATUS[event] for key, event in events.items() if event in _FOR_A_STATUS}
        if columns.get("event") is None:  # with no event to say that it is a failure, scheduled work is yet to come
            known |= {key: Work.NOT_DONE for key, event in events.items() if event == Event.PLANNED}
        return known | {key: Work.DONE for key in events if says_nothing(key)}
    known = {key: _FOR_A_LOG[event] for key, event in events.items() if event in _FOR_A_LOG}
    if Event.REPLACED in events.values():  # beside a code for replacing, a repair fits no part
        known |= {key: Work.NO_PART for key in known if scan(key).has("repaired") and not scan(key).has("replaced")}
    if role == "action":
        return known | {key: Work.DONE for key, event in events.items() if event in (Event.REPLACED, Event.INSTALLED)}
    return known | _flags(column) | {"": Work.SUSPENDED if rows_are_lives(columns) else Work.FAILURE}


def _movements(column: Column) -> dict[str, Work]:
    """In a list of stock movements: the codes that we know. Elsewhere an issue is a problem, and 261 anything."""
    moved = {key: work for key in column.levels if (work := movement_of(key)) is not None}
    has_words = not column.holds_numbers and {Work.REPLACED} < set(moved.values())
    return moved if column.says("movement") or has_words else {}


def _flags(column: Column) -> dict[str, Work]:
    """What 1 and 0 mean under a heading such as "Planned?" or "Breakdown"."""
    if column.says("planned"):
        return {"1": Work.PLANNED, "0": Work.FAILURE}
    if column.says("failed unplanned event") and not is_ambiguous_heading(column.heading):
        return {"1": Work.FAILURE, "0": Work.SUSPENDED}
    return {}


def rows_are_lives(columns: Columns) -> bool:
    """Whether each row has the date on which its part was fitted, beside the date of its event."""
    fitted = [c for c in columns.free() if c.is_dated and date_role(c.heading) == "installed" and c.says("installed")]
    return bool(fitted) and columns.get("date") is not None
