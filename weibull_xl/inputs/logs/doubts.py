"""Signs, in a log's other columns, that it has been read otherwise than it was meant."""

import re

import numpy as np

from ...core.errors import quoted
from ..files.opening.sheet import letter
from ..messages import Message
from ..numbers import is_number
from .events import Event, event_named
from .headings import PLANNED, POSSIBLE, words_of
from .log import Log
from .notices import rows_named
from .progress import MOST_CODES, holds_progress
from .tables import Column


def doubts_on_columns(log: Log) -> list[Message]:
    unused = [column for column in log.table.columns if column not in log.used.values() and column.role != "date"]
    worded = [column for column in unused if column.share(is_number) < 0.5 and not holds_progress(column)]
    return [*_unsaid(log, worded), *_other_work(log, worded), *_location(log)]


def _unsaid(log: Log, worded: list[Column]) -> list[Message]:
    """Where the log seems to lack a part or an event, an unknown column of repeating words may be it."""
    repeating = [column for column in worded if 1 < len(set(column.sample())) <= 0.7 * len(column.sample())]
    planning = [column for column in worded if column.share(lambda cell: re.search(PLANNED, words_of(str(cell))))]
    notices = []
    for role, taken, columns in (("part", "of one part", repeating), ("event", "a failure", planning + repeating)):
        if role not in log.used and columns:
            mend = f"If {columns[0].name} names the {role}, give the option {role}_column={letter(columns[0].index)}."
            brief = f"Each row is taken to be {taken}."
            notices.append(Message(f"{brief} {mend}", brief))
    return notices


def _other_work(log: Log, worded: list[Column]) -> list[Message]:
    """A row may be "Corrective" by its type, and yet only "Adjusted" by its action."""
    for column in (column for column in worded if column.role == "event" and len(set(column.cells)) <= MOST_CODES):
        words = {cell for cell in set(column.cells) if event_named(cell) == Event.OTHER}
        rows = np.array([cell in words for cell in column.cells]) & log.is_any(Event.FAILURE, Event.PLANNED)
        if rows.any():
            said = f"{column.name} says {quoted(column.cells[rows.argmax()])}"
            text = f"{rows_named(log.rows(rows))}: taken as a new part, but {said}. Remove rows that fitted none."
            return [Message(text, f"Row {log.rows(rows)[0]} may be no replacement.")]
    return []


def _location(log: Log) -> list[Message]:
    column = log.used.get("position")
    if column is None or column.plainness > POSSIBLE:
        return []
    brief = f"{column.name} is taken as the position on the asset."
    return [Message(f"{brief} If so, head it Position. If it is a site, give the option position_column=none.", brief)]
