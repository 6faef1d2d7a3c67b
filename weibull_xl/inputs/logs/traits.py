"""What a column of a log looks like, by its heading and its values. `columns` turns these into roles."""

import re
from typing import Any

from ..date_text import middle_of_month
from ..names import name_in, name_key
from ..tables.column import Column, is_day_number
from ..vocabulary.description_words import SIDES
from ..vocabulary.events import Event, code_event, is_flag
from ..vocabulary.roles import NAMING, heading_words
from ..vocabulary.scan import scan
from .movements import movement_of
from .work import Work

_MOST_CODES = 25  # in a column that is known by them alone
_COMPACT_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])")
_CAUSES = (Event.FAILED, Event.UNPLANNED, Event.PLANNED, Event.END_OF_RECORD)


def names_in(column: Column | None) -> set[str]:
    return {name_key(name_in(cell)) for cell in set(column.cells)} - {""} if column else set()


def repeats_often(column: Column) -> bool:
    return len(set(column.compared)) <= 0.7 * len(column.compared)


def is_unnamed(column: Column) -> bool:
    return column.is_unexplained or heading_words(column.heading).has_only(NAMING)


def divides(names: Column, other: Column) -> bool:
    """Whether the rows of one name differ in the other column. An asset's number and its name go together."""
    return len(set(zip(names.compared, other.compared, strict=True))) > len(set(names.compared))


def could_name_parts(column: Column) -> bool:
    """Whether it has a few names that repeat, under a heading that says nothing else."""
    says_no_more = column.is_unexplained or heading_words(column.heading).has_only("failed damaged replaced")
    are_names = not (column.holds_numbers or column.holds_dates or column.holds_flags)
    return says_no_more and are_names and len(names_in(column)) > 1 and repeats_often(column)


def holds_movements(column: Column) -> bool:
    """Whether its codes all say what became of a part, and not all that it was issued."""
    moved = {movement_of(key) for key in column.levels if not key.isdecimal()}
    return bool(moved - {Work.REPLACED}) and None not in moved


def holds_sides(column: Column) -> bool:
    """As LH and RH, or front and rear."""
    return 1 < len(column.levels) <= _MOST_CODES and all(scan(key).has_only(" ".join(SIDES)) for key in column.levels)


def holds_days(column: Column) -> bool:
    """Whether it has dates, or the day numbers that a spreadsheet hands over for them."""
    return column.holds_dates or column.share(is_day_number) > 0.5


def holds_months(column: Column) -> bool:
    """Whether it has months with their years, as Jan-24, in place of dates."""
    return not column.holds_dates and column.share(middle_of_month) > 0.5


def is_compact_date(cell: Any) -> bool:
    """As SAP and many databases write one: 20241231."""
    return _COMPACT_DATE.fullmatch(name_in(cell)) is not None


def holds_codes(column: Column) -> bool:
    return not column.says("text") and len(column.levels) <= _MOST_CODES


def events_in(column: Column) -> set[Event | None]:
    return {code_event(key) for key in column.levels if not is_flag(key)}


def share_of_causes(column: Column) -> float:
    """The share of its rows that plainly say failure, planned or end of record. Ones and zeros need a heading."""
    is_headed = column.says("failed unplanned planned event")
    telling = (n for key, n in column.levels.items() if (is_headed if is_flag(key) else code_event(key) in _CAUSES))
    return sum(telling) / max(column.levels.total(), 1)


def event_or_status(column: Column) -> str | None:
    """Codes such as Closed are the status of an order, and those such as Breakdown its event, under either heading."""
    events = events_in(column)
    if events & {Event.DONE, Event.OPEN} and not events & {Event.FAILED, Event.UNPLANNED}:
        return "status"
    return "event" if events.intersection(_CAUSES) else None


def tells_apart(column: Column, no_part: set[Event], others: set[Event]) -> bool:
    """Whether it has codes for work that used `no_part`, and most of its rows have those or the `others`."""
    if not holds_codes(column) or events_in(column).isdisjoint(no_part):
        return False
    return (
        2 * sum(rows for key, rows in column.levels.items() if code_event(key) in no_part | others)
        > column.levels.total()
    )


def question_ticked(column: Column) -> str | None:
    """Whether its ticks, or its yes and no, say that the work was "done", "cancelled", or a part "replaced"."""
    words = heading_words(column.heading)
    asked = (
        concept
        for concept in ("cancelled", "done", "replaced")
        if words.has(concept) and words.has_only(f"{concept} result part maybe_part order maintenance")
    )
    question = next(asked, None)
    return question if question and column.levels and column.levels.keys() <= {"0", "1", "x"} else None
