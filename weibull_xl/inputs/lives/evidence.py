"""How strongly a column suggests each role in a table of lives. `inference` decides on it, or asks.

A role comes from the heading, if the values are of the right kind. Without such a heading, a column that could serve is
a guess if the table needs the role or the values spell it out. Otherwise it is only a possibility, and the user is
asked.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..arguments.outcomes import without_mark
from ..cells import is_error
from ..dates import is_date
from ..numbers import is_number
from ..tables.column import Column, has_figures
from ..tables.table import Table
from ..vocabulary.events import is_doubtful_mode, is_flag, is_kind_of_work, meaning, says_unfailed
from ..vocabulary.roles import COUNTS, NAMING, OUTCOME, THINGS, counts_what, date_role, heading_words
from ..vocabulary.scan import scan
from .open_ends import as_interval, could_start, never_above
from .settings import Settings


class Evidence(IntEnum):
    NONE = 0
    POSSIBLE = 1  # it competes with there being no such column
    LAST_RESORT = 2  # a guess, if no other column could serve
    GUESS = 3
    NAMED = 4  # by the heading
    CONFIRMED = 5  # by the heading and the values


NONE, POSSIBLE, LAST_RESORT, GUESS, NAMED, CONFIRMED = Evidence
_TICK = re.compile(r"[xo0v]|[^\w\s-]{1,2}")
_MOST_CODES = 4  # different values in a column that may be a status under any heading
_SMALL_COUNT = 100  # Most rows of a table of lives count fewer units than this.


@dataclass(frozen=True)
class Context:
    """What a column is judged against: its table, the user's settings, and the columns that have a role so far."""

    table: Table
    settings: Settings
    chosen: Mapping[str, Column]

    @property
    def ages(self) -> Column | None:
        return self.chosen.get("time")


def role_of(column: Column) -> str | None:
    """The role that its heading gives it beyond doubt."""
    role = column.role("lives")
    return None if role.doubtful and role.name != "time" else role.name


def is_label(column: Column) -> bool:
    """Whether its heading names a thing or a person, as Lot and Technician do."""
    return column.says(f"{THINGS} {NAMING} serial") and not column.says(f"{OUTCOME} {COUNTS} measure share")


def _names_things(column: Column) -> bool:
    """Whether it is a label, and not one that sorts rows into kinds, as "Job type" does."""
    return is_label(column) and not column.says("kind identifier")


def holds_figures(column: Column, table: Table) -> bool:
    """Whether it has numbers, however mistyped, that are neither dates nor the times of day that go with dates."""
    if column.is_dated:
        return False
    is_clock = all(re.fullmatch(r"([01]?\d|2[0-3]):\d\d.*", str(cell)) for cell in column.sample)
    if column.index and is_clock and table.columns[column.index - 1].holds_dates:
        return False
    return any(has_figures(cell) or is_error(cell) for cell in column.sample)


def is_index(column: Column) -> bool:
    """Whether it numbers more rows than codes would by chance, and stands first or has a heading such as No."""
    return column.counts_up and column.numbers.size > 4 and (column.index == 0 or column.says("number"))


def is_factor(column: Column) -> bool:
    """Whether a few values each fill a like share of the rows, as the settings of a test do."""
    rows = sorted(column.levels.values())
    return 1 < len(rows) <= 12 and rows[0] > 1 and rows[-1] <= min(3 * rows[0], 1.6 * sum(rows) / len(rows))


def is_calendar(column: Column) -> bool:
    """Whether it holds years or months of the calendar, as under "Failure year". "Cycles in month" does not."""
    if not column.says("calendar") or column.says("per"):
        return False
    are_years = column.numbers.size > 0 and column.numbers.min() >= 1900 and column.largest <= 2100
    return bool(are_years) or role_of(column) != "time"


def is_mostly_status(column: Column) -> bool:
    return 2 * sum(rows for key, rows in column.levels.items() if meaning(key)) > column.levels.total()


def marks_the_end(column: Column, ages: Column) -> bool:
    """Whether one word stands only at the longest age, and more than once: the end of a test, or a planned change."""
    at_end = [cell for cell, age in zip(column.compared, ages.values, strict=True) if age == ages.largest]
    return len(at_end) > 1 and len(set(at_end)) == 1 and column.compared.count(at_end[0]) == len(at_end)


def _has_marks(column: Column) -> bool:
    return any(without_mark(cell)[1] for cell in column.sample)


def as_time(column: Column, context: Context) -> Evidence:
    if not holds_figures(column, context.table):
        return NONE
    if role_of(column) == "time" and not _is_contested_t(column, context.table):
        if not column.holds_numbers:
            return NAMED
        return POSSIBLE if is_calendar(column) else CONFIRMED
    if not column.holds_numbers or column.holds_flags:
        return NONE
    return CONFIRMED if _has_marks(column) else _as_unnamed_time(column, context.table)


def _as_unnamed_time(column: Column, table: Table) -> Evidence:
    role = role_of(column)
    if role == "count":  # in a fatigue test, N is the number of cycles
        return GUESS if column.heading.lower() == "n" and not _has_small_counts(column) else NONE
    if role == "status" and (column.numbers % 1 != 0).any():  # ages under a heading such as Failure
        return GUESS
    if role not in (None, "time") or (column.role("lives").name == "count" and column.holds_whole_numbers):
        return NONE
    if is_calendar(column):
        return POSSIBLE if heading_words(column.heading).has_only("calendar number") else NONE
    has_status = any(role_of(other) in ("status", "mode") or is_mostly_status(other) for other in table.filled)
    is_by_period = not has_status and any(other.holds_dates or is_calendar(other) for other in table.filled)
    is_a_name = is_label(column) and column.holds_whole_numbers and not heading_words(column.heading).unknown_words
    if is_by_period or is_a_name or column.says(f"{COUNTS} cumulative") or counts_what(column.heading):
        return POSSIBLE
    return LAST_RESORT if column.counts_up or is_factor(column) or column.says("share") else GUESS


def _is_contested_t(column: Column, table: Table) -> bool:
    """T is as often a time of truncation, or a temperature. Beside numbers under an unknown heading, it is a guess."""
    rivals = [other for other in table.filled if other.is_unexplained and other.holds_numbers and not other.holds_flags]
    if not column.says("maybe_age") or not rivals:
        return False
    has_status = any(role_of(other) == "status" for other in table.columns)
    return not has_status or is_factor(column) or any(never_above(column, other) for other in rivals)


def as_time_to(column: Column, context: Context) -> Evidence:
    ages = context.ages
    if not holds_figures(column, context.table) or ages is None:
        return NONE
    if role_of(column) == "time_to":
        return CONFIRMED if column.numbers.size else NONE
    is_alike = column.is_unexplained or (role_of(column) is None and column.says("measure") and ages.says("measure"))
    if not (is_alike and column.holds_numbers and not column.counts_up and could_start(ages, column)):
        return NONE
    if role_of(ages) != "time" or ages.role("lives").doubtful:
        return POSSIBLE
    starts, ends = as_interval(ages, column)
    is_open_ended = not np.isfinite(starts + ends).all()
    is_near = np.isfinite(ends).any() and np.median(ends[np.isfinite(ends)]) <= 2 * ages.median
    says_intervals = any(
        meaning(key) == "interval" for other in context.table.columns for key in other.levels if key[1:]
    )
    return POSSIBLE if says_intervals or (is_open_ended and is_near) else NONE


def as_status(column: Column, context: Context) -> Evidence:
    role = role_of(column)
    if not column.sample:
        return NAMED if role == "status" and context.ages else NONE
    if as_date("failed_on", column):  # beside the ages: no date, no failure
        has_dateless = column.has_gaps or not all(is_date(cell) or is_number(cell) for cell in set(column.compared))
        return LAST_RESORT if context.ages and has_dateless else NONE
    if column.is_dated or is_index(column) or is_calendar(column):
        return NONE
    has_named_modes = "mode" in context.chosen and "failed" in context.settings
    if role == "status":
        if is_mostly_status(column):
            return CONFIRMED
        if column.holds_numbers and (column.numbers % 1 != 0).mean() > 0.2:
            return NONE
        return POSSIBLE if has_named_modes else NAMED
    if role not in (None, "") or not column.levels or column.levels.keys() == {"f", "m"}:
        return NONE
    return _as_unnamed_status(column, context, has_named_modes)


def _as_unnamed_status(column: Column, context: Context, has_named_modes: bool) -> Evidence:
    shortest = 3 if _names_things(column) else 2  # L and R are sides too, and a technician may be called PM
    words = [key for key in column.levels if meaning(key) and (len(key) >= shortest or key in ("f", "ok"))]
    are_sides = all(scan(key).has_only("left_side right_side") for key in words) and "time_to" not in context.chosen
    if words and are_sides and is_label(column) and not column.says("kind"):
        return NONE
    if is_mostly_status(column) and not are_sides and not all(map(is_kind_of_work, words)):
        return NAMED if column.role("lives").name == "status" else GUESS
    if has_named_modes:
        return NONE
    if any(meaning(key) != "failed" for key in words) or (words and len(column.levels) > 1):
        return POSSIBLE if context.ages or any(map(is_kind_of_work, words)) else NONE
    return POSSIBLE if context.ages and _could_be_outcomes(column, context.ages) else NONE


def _could_be_outcomes(column: Column, ages: Column) -> bool:
    """Whether words or codes that we do not know may tell failures from survivors."""
    keys = column.levels.keys()
    if column.holds_flags:
        return True
    if len(keys) + column.has_gaps < 2:
        return False
    if column.says(OUTCOME) or (not _names_things(column) and any(map(says_unfailed, keys))):
        return True
    if len(keys) > _MOST_CODES or column.says(f"{COUNTS} measure"):
        return False
    if column.holds_numbers:
        are_codes = keys == {"1", "2"} or (keys <= {"-1", "0", "1", "2", "3"} and bool(keys & {"-1", "0"}))
        return are_codes and (column.is_unexplained or column.heading.lower() == "code")
    if all(map(_TICK.fullmatch, keys)) or any(scan(key).has_only("returns damaged") for key in keys):
        return True
    if not column.is_unexplained:
        return marks_the_end(column, ages)
    are_words = all(is_flag(key) or (len(key) > 1 and not has_figures(key)) for key in keys) or "s" in keys
    is_repeated = column.levels.total() > len(keys)
    may_be_removal = any(len(key) > 2 and is_doubtful_mode(key) for key in keys)
    return (are_words and is_repeated) or len(keys) == 1 or may_be_removal or marks_the_end(column, ages)


def as_mode(column: Column, context: Context) -> Evidence:
    """Most fits need no modes, so a second column of them draws a question only if some are wanted."""
    if role_of(column) != "mode" or not column.sample or column.holds_dates:
        return NONE
    first = next(other for other in context.table.filled if role_of(other) == "mode")
    return CONFIRMED if column is first or "failed" in context.settings else NAMED


def as_count(column: Column, context: Context) -> Evidence:
    role = role_of(column)
    if role == "count" and not holds_figures(column, context.table):
        return NAMED if column.sample and column.says("count") else NONE
    if role == "count":
        return NONE if column.heading.lower() == "n" and column.counts_up else CONFIRMED
    if not column.holds_whole_numbers or column.is_dated or role not in (None, "status", "shipped"):
        return NONE
    is_named = column.role("lives").name == "count" or column.says(COUNTS)
    if is_index(column) or (column.counts_up and not is_named and (column.index == 0 or column.numbers.size > 4)):
        return NONE
    if column.largest <= 1 and column.role("lives").name != "count":
        return NONE
    if is_named or (counts_what(column.heading) and not (column.says(THINGS) or is_calendar(column))):
        return POSSIBLE
    is_unknown = column.is_unexplained or (column.heading.lower().strip(".") in ("no", "nr") and column.levels)
    return POSSIBLE if is_unknown and _could_be_counts(column) else NONE


def _has_small_counts(column: Column) -> bool:
    return column.holds_whole_numbers and bool(column.numbers.min() < _SMALL_COUNT / 5)


def _could_be_counts(column: Column) -> bool:
    """Counts are mostly small, and are not the few settings of a test."""
    is_setting = column.numbers.min() > 5 and (is_factor(column) or len(column.levels) == 1)
    return not is_setting and (column.median < _SMALL_COUNT or bool(np.isin(column.numbers, range(1, 6)).mean() > 0.15))


def as_entry(column: Column, context: Context) -> Evidence:
    ages, ends = context.ages, context.chosen.get("time_to")
    if not holds_figures(column, context.table) or ages is None or column.counts_up:
        return NONE
    if role_of(column) == "entry":
        return CONFIRMED
    is_below = could_start(column, ends) if ends else never_above(column, ages)
    if not (column.holds_numbers and column.largest and is_below):
        return NONE
    if role_of(column) in ("time", None) and says_beginning(column) and not is_calendar(column):
        return POSSIBLE
    # Against long lives, small numbers would hardly change the fit, and are likelier something else.
    is_rival = column.says("maybe_age") or (column.is_unexplained and column.largest > 0.2 * ages.median)
    return POSSIBLE if is_rival and not column.holds_flags and not is_factor(column) else NONE


def says_beginning(column: Column) -> bool:
    """Whether its ages may be those at which each unit's service or record began."""
    terms = heading_words(column.heading).terms
    last = [term for term in terms if term.words][-1:]
    return any(
        term.concepts & {"start", "installed"} and ("filler" not in term.concepts or term in last) for term in terms
    )


def as_date(wanted: str, column: Column) -> Evidence:
    """`wanted` is a `date_role`. A heading such as Failed may stand over day numbers as well as over dates."""
    are_day_numbers = column.numbers.size and column.numbers.min() > 10_000 and role_of(column) in (None, "status")
    may_hold_dates = column.is_dated or are_day_numbers or not column.sample
    return CONFIRMED if date_role(column.heading) == wanted and may_hold_dates else NONE


def _as_installed(column: Column, _: Context) -> Evidence:
    return as_date("installed", column) or (POSSIBLE if column.holds_dates else NONE)


def _as_failed_on(column: Column, context: Context) -> Evidence:
    """A date of removal is one of failure only where a status says which removals were failures."""
    if as_date("ended", column):
        return NAMED if "status" in context.chosen else POSSIBLE
    is_other = column.holds_dates and not any(as_date("ended", other) for other in context.table.columns)
    return as_date("failed_on", column) or (POSSIBLE if is_other else NONE)


def _as_usage(column: Column, context: Context) -> Evidence:
    return CONFIRMED if role_of(column) == "usage" and holds_figures(column, context.table) else NONE


EVIDENCE: dict[str, Callable[[Column, Context], Evidence]] = {
    "time": as_time,
    "time_to": as_time_to,
    "status": as_status,
    "mode": as_mode,
    "count": as_count,
    "entry": as_entry,
    "installed": _as_installed,
    "failed_on": _as_failed_on,
    "removed_on": lambda column, _: POSSIBLE if column.sample and as_date("ended", column) else NONE,
    "cutoff": lambda column, _: as_date("cutoff", column) if column.sample else NONE,
    "usage": _as_usage,
}
