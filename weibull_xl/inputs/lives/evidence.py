"""How strongly a column suggests each role in a table of lives. `inference` decides on it, or asks.

A role comes from the heading, if the values are of the right kind. Without such a heading, a column that could serve is
a guess if the table needs the role or the values spell it out. Otherwise it is only a possibility, and the user is
asked. A column that is too unlikely to ask about may still draw a warning, from `unconfirmed`.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..arguments.outcomes import without_mark
from ..dates import is_date
from ..numbers import is_number
from ..tables.column import Column, has_figures
from ..tables.table import Table
from ..vocabulary.events import is_doubtful_mode, is_kind_of_work, meaning, says_unfailed
from ..vocabulary.roles import COUNTS, OUTCOME, THINGS, counts_what, date_role, heading_words
from ..vocabulary.scan import scan
from .open_ends import as_interval, could_start, never_above
from .settings import Settings
from .traits import (
    holds_figures,
    is_calendar,
    is_factor,
    is_index,
    is_label,
    is_mostly_status,
    marks_the_end,
    role_of,
    says_beginning,
)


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
_SMALL_COUNT = 100  # Some rows of a table of lives count fewer units than this.


@dataclass(frozen=True)
class Context:
    """What a column is judged against: its table, the user's settings, and the columns that have a role so far."""

    table: Table
    settings: Settings
    chosen: Mapping[str, Column]

    @property
    def ages(self) -> Column | None:
        return self.chosen.get("time")


# ---- Ages


def as_time(column: Column, context: Context) -> Evidence:
    if not holds_figures(column, context.table):
        return NONE
    if role_of(column) == "time" and not is_calendar(column) and not _is_contested_t(column, context.table):
        return CONFIRMED if column.holds_numbers else NAMED
    if not column.holds_numbers or column.holds_flags:
        return NONE
    has_marks = any(without_mark(cell)[1] for cell in column.sample)  # as in 330+
    return CONFIRMED if has_marks else _as_unnamed_time(column, context.table)


def _is_contested_t(column: Column, table: Table) -> bool:
    """T is as often a temperature, or a time of truncation. Beside numbers under an unknown heading, it is a guess."""
    if not column.says("maybe_age"):
        return False
    rivals = [other for other in table.filled if other.is_unexplained and other.holds_numbers and not other.holds_flags]
    has_status = any(role_of(other) == "status" for other in table.columns)
    return any(not has_status or is_factor(column) or never_above(column, other) for other in rivals)


def _as_unnamed_time(column: Column, table: Table) -> Evidence:
    if _could_be_cycles(column) or (role_of(column) == "status" and _holds_fractions(column)):
        return GUESS
    if role_of(column) not in (None, "time"):
        return NONE
    is_a_name = is_label(column) and not heading_words(column.heading).unknown_words and column.holds_whole_numbers
    is_a_count = column.says(f"{COUNTS} cumulative") or counts_what(column.heading)
    if is_a_name or is_a_count or is_calendar(column) or _is_by_period(table):
        return POSSIBLE
    return LAST_RESORT if is_index(column) or is_factor(column) or column.says("share") else GUESS


def _could_be_cycles(column: Column) -> bool:
    """In a fatigue test, N is the number of cycles. A count of units would be small in some row."""
    return column.heading.lower() == "n" and bool(column.numbers.min(initial=np.inf) > _SMALL_COUNT / 5)


def _holds_fractions(column: Column) -> bool:
    """Such numbers are no status, even under a heading such as Failure. One in five may be a slip."""
    return column.holds_numbers and bool((column.numbers % 1 != 0).mean() > 0.2)


def _is_by_period(table: Table) -> bool:
    """With dates or months but no status, the rows may be periods, and their numbers anything."""
    has_status = any(role_of(column) in ("status", "mode") or is_mostly_status(column) for column in table.filled)
    return not has_status and any(column.holds_dates or is_calendar(column) for column in table.filled)


def as_time_to(column: Column, context: Context) -> Evidence:
    ages = context.chosen["time"]
    if not column.numbers.size or not holds_figures(column, context.table):
        return NONE
    is_french_to = column.heading.lower() == "a" and ages.says("from")  # as in "De;A", with no accent on the capital
    if role_of(column) == "time_to" or is_french_to:
        return CONFIRMED
    is_alike = column.is_unexplained or (column.says("measure") and ages.says("measure"))
    if not is_alike or is_index(column) or not could_start(ages, column):
        return NONE
    # Beside ages that are plainly headed, the column must show an open end, or a status must speak of intervals.
    are_plain_ages = role_of(ages) == "time" and not ages.role("lives").doubtful
    starts, ends = as_interval(ages, column)
    is_open_ended = not np.isfinite(starts + ends).all() and column.median <= 2 * ages.median
    says_intervals = any(
        len(key) > 1 and meaning(key) == "interval" for other in context.table.columns for key in other.levels
    )
    return POSSIBLE if not are_plain_ages or is_open_ended or says_intervals else NONE


def as_entry(column: Column, context: Context) -> Evidence:
    if not holds_figures(column, context.table) or is_index(column):
        return NONE
    if role_of(column) == "entry":
        return CONFIRMED
    ages, ends = context.chosen["time"], context.chosen.get("time_to")
    if not column.largest or not (could_start(column, ends) if ends else never_above(column, ages)):
        return NONE
    if says_beginning(column) and role_of(column) in ("time", None) and not is_calendar(column):
        return POSSIBLE
    # Against long lives, small numbers would hardly change the fit, and are likelier something else.
    is_rival = column.says("maybe_age") or (column.is_unexplained and column.largest > 0.2 * ages.median)
    return POSSIBLE if is_rival and not column.holds_flags and not is_factor(column) else NONE


# ---- Statuses and failure modes


def as_status(column: Column, context: Context) -> Evidence:
    role = role_of(column)
    if not column.sample:  # an empty column of statuses is refused by its first row
        return NAMED if role == "status" and context.ages else NONE
    if as_date("failed_on", column):  # beside the ages, a row with no date has not failed
        has_dateless = not all(is_date(cell) or is_number(cell) for cell in set(column.cells))
        return LAST_RESORT if context.ages and has_dateless else NONE
    if column.is_dated or is_index(column) or is_calendar(column) or _holds_fractions(column):
        return NONE
    if role == "status":
        return CONFIRMED if is_mostly_status(column) else NAMED
    return NONE if role else _as_unnamed_status(column, context)


def _as_unnamed_status(column: Column, context: Context) -> Evidence:
    words = _status_words(column)
    if _are_sides(words) and "time_to" not in context.chosen:
        return NONE if _names_things(column) or context.ages is None else POSSIBLE
    if is_mostly_status(column) and not all(map(is_kind_of_work, words)):
        return NAMED if column.role("lives").name == "status" else GUESS
    if "mode" in context.chosen and "failed" in context.settings:  # the user has said which rows failed
        return NONE
    if context.ages is None:  # the dates tell which units failed, but not which of them were taken out by plan
        return POSSIBLE if any(map(is_kind_of_work, words)) else NONE
    return POSSIBLE if words or _could_be_outcomes(column, context.ages) else NONE


def _names_things(column: Column) -> bool:
    """Whether it is a label, and not one that sorts rows into kinds, as "Job type" does."""
    return is_label(column) and not column.says("kind identifier")


def _status_words(column: Column) -> list[str]:
    """Its known statuses, less those that are likelier something else under a heading that names no status.

    C may be a grade, a technician may be called PM, and F beside M is a sex or a kind of plug.
    """
    shortest = 3 if _names_things(column) else 2
    short_words = ("ok",) if "m" in column.levels else ("ok", "f")
    return [key for key in column.levels if meaning(key) and (len(key) >= shortest or key in short_words)]


def _are_sides(words: list[str]) -> bool:
    """Left and Right may be kinds of censoring, or where a part sits."""
    return bool(words) and all(scan(key).has_only("left_side right_side") for key in words)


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
    return _are_codes(column) if column.holds_numbers else marks_the_end(column, ages) or _are_verdicts(column)


def _are_codes(column: Column) -> bool:
    """Whether its numbers are those by which R and other tools code a status, under a heading that allows that."""
    keys = column.levels.keys()
    are_known = keys == {"1", "2"} or (keys <= {"-1", "0", "1", "2", "3"} and not keys.isdisjoint({"-1", "0"}))
    return are_known and (column.is_unexplained or column.heading.lower() == "code")


def _are_verdicts(column: Column) -> bool:
    """Ticks and words such as Claim count under any heading. Other words must repeat, under one that is unknown."""
    keys = column.levels.keys()
    if all(map(_TICK.fullmatch, keys)) or any(scan(key).has_only("returns damaged") for key in keys):
        return True
    are_words = "s" in keys or all(len(key) > 1 and not has_figures(key) for key in keys)
    are_repeated_words = are_words and column.levels.total() > len(keys)
    may_be_removal = any(len(key) > 2 and is_doubtful_mode(key) for key in keys)
    return column.is_unexplained and (are_repeated_words or may_be_removal or len(keys) == 1)


def as_mode(column: Column, context: Context) -> Evidence:
    """Most fits need no modes, so a second column of them draws a question only if some are wanted."""
    named = [other for other in context.table.filled if role_of(other) == "mode"]
    if column not in named:
        return NONE
    return CONFIRMED if column is named[0] or "failed" in context.settings else NAMED


# ---- Counts


def as_count(column: Column, context: Context) -> Evidence:
    if role_of(column) != "count":
        return POSSIBLE if _could_be_counts(column) else NONE
    if holds_figures(column, context.table):
        return NONE if column.heading.lower() == "n" and column.counts_up else CONFIRMED
    return NAMED if column.sample and column.says("count") else NONE  # Units may hold "km", but Count no words


def _could_be_counts(column: Column) -> bool:
    """Whether it has whole numbers under a heading that hints at counts, or small ones under an unknown heading."""
    if not column.holds_whole_numbers or column.largest <= 1 or is_index(column) or is_calendar(column):
        return False
    if role_of(column) not in (None, "status", "shipped"):
        return False
    if column.says(COUNTS) or (counts_what(column.heading) and not column.says(THINGS)):
        return True
    is_unknown = column.is_unexplained or heading_words(column.heading).has_only("number")
    is_setting = column.numbers.min() > 5 and (is_factor(column) or len(column.levels) == 1)
    is_small = column.median < _SMALL_COUNT or bool(np.isin(column.numbers, range(1, 6)).mean() > 0.15)
    return is_unknown and is_small and not is_setting


# ---- Dates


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
    "entry": as_entry,
    "status": as_status,
    "mode": as_mode,
    "count": as_count,
    "installed": _as_installed,
    "failed_on": _as_failed_on,
    "removed_on": lambda column, _: POSSIBLE if column.sample and as_date("ended", column) else NONE,
    "cutoff": lambda column, _: as_date("cutoff", column) if column.sample else NONE,
    "usage": _as_usage,
}
