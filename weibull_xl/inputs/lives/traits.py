"""What a column of a table of lives looks like, by its heading and its values. `evidence` turns these into roles."""

import re

from ..cells import is_error
from ..tables.column import Column, has_figures
from ..tables.table import Table
from ..vocabulary.events import meaning
from ..vocabulary.roles import COUNTS, NAMING, OUTCOME, THINGS, heading_words

_TIME_OF_DAY = re.compile(r"([01]?\d|2[0-3]):\d\d.*")


def role_of(column: Column) -> str | None:
    """The role that its heading gives it. A doubtful heading gives none, unless it is one of ages, such as T."""
    role = column.role("lives")
    return None if role.doubtful and role.name != "time" else role.name


def is_label(column: Column) -> bool:
    """Whether its heading names a thing or a person, as Lot and Technician do, and Lot size does not."""
    return column.says(f"{THINGS} {NAMING} serial") and not column.says(f"{OUTCOME} {COUNTS} measure share")


def holds_figures(column: Column, table: Table) -> bool:
    """Whether it has numbers, however mistyped, that are neither dates nor the times of day that go with dates."""
    follows_dates = column.index > 0 and table.columns[column.index - 1].holds_dates
    if column.is_dated or (follows_dates and all(_TIME_OF_DAY.fullmatch(str(cell)) for cell in column.sample)):
        return False
    return any(has_figures(cell) or is_error(cell) for cell in column.sample)


def is_index(column: Column) -> bool:
    """Whether it numbers the rows. A run such as 1, 2, 3 may be chance, unless it stands first or is headed No."""
    is_long = column.numbers.size > 4 and role_of(column) is None
    return column.counts_up and (is_long or column.index == 0 or column.says("number"))


def is_factor(column: Column) -> bool:
    """Whether a few values each fill a like share of the rows, as the temperatures of a test do."""
    rows = sorted(column.levels.values())
    return 1 < len(rows) <= 12 and rows[0] > 1 and rows[-1] <= 2 * rows[0]


def is_calendar(column: Column) -> bool:
    """Whether it holds years or months of the calendar, as under "Failure year". "Cycles in month" does not."""
    return column.holds_years or (column.says("calendar") and role_of(column) != "time")


def is_mostly_status(column: Column) -> bool:
    return 2 * sum(rows for key, rows in column.levels.items() if meaning(key)) > column.levels.total()


def marks_the_end(column: Column, ages: Column) -> bool:
    """Whether one word stands only at the longest age, and more than once: the end of a test, or a planned change."""
    at_end = [cell for cell, age in zip(column.compared, ages.values, strict=True) if age == ages.largest]
    return len(at_end) > 1 and [cell for cell in column.compared if cell == at_end[0]] == at_end


def says_beginning(column: Column) -> bool:
    """Whether its ages may be those at which a unit's service or record began: "Hours on", but not "Hours on wing"."""
    terms = [term for term in heading_words(column.heading).terms if term.words]
    telling = [term for term in terms[:-1] if "filler" not in term.concepts] + terms[-1:]
    return any(term.concepts & {"start", "installed"} for term in telling)
