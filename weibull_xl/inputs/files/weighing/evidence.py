"""How strongly a column's heading and values suggest each role. `roles` decides on it, or asks."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ...arguments.outcomes import without_mark
from ...cells import is_error
from ...headings import bare, counted, date_role, says_date
from ...settings import Settings
from ...status import kind_of_work, meaning
from ..finding.table import Table
from .column import Column, has_figures
from .hints import says_beginning
from .looks import (
    OF_UNITS,
    could_be_counts,
    could_be_outcomes,
    could_be_verdicts,
    goes_by_the_calendar,
    has_dateless_rows,
    is_calendar,
    is_factor,
    is_mostly_status,
    is_t,
)


class Weight(IntEnum):
    NONE = 0
    POSSIBLE = 1  # it could change the answer, so the user is asked
    FALLBACK = 2  # taken for want of anything better
    LIKELY = 3
    SURE = 4


NONE, POSSIBLE, FALLBACK, LIKELY, SURE = Weight


@dataclass(frozen=True)
class Context:
    """What a column is weighed against: its table, the user's settings, and the columns that have a role so far."""

    table: Table
    settings: Settings
    chosen: Mapping[str, Column]

    @property
    def ages(self) -> Column | None:
        return self.chosen.get("time")


def holds_figures(column: Column, table: Table) -> bool:
    """Whether it has numbers, however mistyped, that are neither dates nor the times of day that go with dates."""
    if column.holds_dates or says_date(column.heading):
        return False
    is_clock = all(re.fullmatch(r"([01]?\d|2[0-3]):\d\d.*", str(cell)) for cell in column.sample)
    if column.index and is_clock and table.columns[column.index - 1].holds_dates:
        return False
    return any(has_figures(cell) or is_error(cell) for cell in column.sample)


def as_time(column: Column, known: Context) -> Weight:
    if not holds_figures(column, known.table):
        return NONE
    if is_t(column):
        return _as_time_under_t(column, known.table)
    if column.role in ("time", "from"):
        return LIKELY if not column.holds_numbers else POSSIBLE if is_calendar(column) else SURE
    if not column.holds_numbers or column.role is not None or column.holds_flags:
        return NONE
    if _has_marks(column):
        return SURE
    # From here on it is a guess.
    if column.hint not in (None, "measure") or counted(column.heading):
        return NONE if column.hint == "calendar" else POSSIBLE
    if goes_by_the_calendar(known.table):
        return POSSIBLE
    is_condition = column.hint == "measure" and any(map(is_t, known.table.columns))
    return FALLBACK if column.numbers_the_rows or is_factor(column) or is_condition else LIKELY


def _as_time_under_t(column: Column, table: Table) -> Weight:
    """T is as often a time of truncation, or a temperature. It rivals a better heading, and may tie with a guess."""
    others = [other for other in table.columns if other is not column]
    if any(other.role == "time" for other in others):
        return SURE
    is_lowest = any(column.never_above(other) for other in others if other.is_unexplained)
    has_status = any(other.role == "status" for other in others)
    return SURE if has_status and not is_lowest and not is_factor(column) else LIKELY


def as_time_to(column: Column, known: Context) -> Weight:
    if not holds_figures(column, known.table) or known.ages is None:
        return NONE
    if column.role == "time_to":
        return SURE if column.numbers.size else NONE
    is_unknown = column.role is None and column.hint in (None, known.ages.hint) and not column.numbers_the_rows
    if not (column.holds_numbers and is_unknown and known.ages.could_start(column)):
        return NONE
    is_guess = known.ages.role != "time" or is_t(known.ages)
    starts, ends = known.ages.as_interval(column)
    is_open_ended = not np.isfinite(starts + ends).all()
    has_intervals = any(meaning(key) == "interval" for other in known.table.columns for key in other.levels if key[1:])
    is_near = np.isfinite(ends).any() and np.median(ends[np.isfinite(ends)]) <= 2 * known.ages.median
    return POSSIBLE if is_guess or has_intervals or (is_open_ended and is_near) else NONE


def as_status(column: Column, known: Context) -> Weight:
    if not column.sample:
        return FALLBACK if column.role == "status" and known.ages else NONE
    if as_date("failed_on", column, known):  # beside the ages: no date, no failure
        return FALLBACK if known.ages and has_dateless_rows(column) else NONE
    if column.holds_dates or says_date(column.heading) or column.is_an_index:
        return NONE
    if column.role == "status" and not is_calendar(column):
        if is_mostly_status(column):
            return SURE
        is_quantity = column.holds_numbers and (column.hint == "measure" or not column.holds_whole_numbers)
        return NONE if is_quantity else POSSIBLE if "mode" in known.chosen and "failed" in known.settings else LIKELY
    if column.role not in (None, "", "status?") or not column.levels or column.levels.keys() == {"f", "m"}:
        return NONE
    words = [key for key in column.levels if meaning(key) and (len(key) > 1 or key == "f")]  # L and R are sides too
    if is_mostly_status(column) and not all(map(kind_of_work, words)):
        return LIKELY
    if "mode" in known.chosen and "failed" in known.settings:
        return NONE
    if any(meaning(key) != "failed" for key in words) or (words and len(column.levels) > 1):
        return POSSIBLE if known.ages or any(map(kind_of_work, words)) else NONE
    if known.ages is None:
        return NONE
    has_no_other = not known.chosen.keys() & {"time_to", "mode"} and not _has_marks(known.ages)
    return POSSIBLE if could_be_outcomes(column, known.ages) or (has_no_other and could_be_verdicts(column)) else NONE


def _has_marks(column: Column) -> bool:
    return any(without_mark(cell)[1] for cell in column.sample)


def as_mode(column: Column, known: Context) -> Weight:
    """Most fits need no modes, so a second column of them draws a question only if some are wanted."""
    if column.role != "mode" or not column.sample or column.holds_dates:
        return NONE
    first = next(other for other in known.table.columns if other.role == "mode" and other.sample)
    return SURE if column is first or "failed" in known.settings else LIKELY


def as_count(column: Column, known: Context) -> Weight:
    words = bare(column.heading)
    if not holds_figures(column, known.table):
        return LIKELY if column.sample and words in ("count", "quantity", "qty") else NONE
    if column.role == "count":
        return NONE if words == "n" and column.numbers_the_rows else SURE if column.holds_numbers else LIKELY
    if not column.holds_whole_numbers or (column.largest <= 1 and column.levels and column.role != "count?"):
        return NONE
    if column.is_an_index or (column.numbers_the_rows and not _may_count_up(column)):
        return NONE
    is_of_units = column.hint in OF_UNITS or (column.hint == "unit" and "units" in words)
    if column.role == "count?" or (column.role in (None, "status", "shipped") and is_of_units):
        return POSSIBLE
    if column.role in (None, "status") and counted(column.heading) and column.hint is None:
        return POSSIBLE if column.largest > 1 else NONE
    is_unknown = column.is_unexplained or (words in ("no", "nr") and len(set(column.sample)) < len(column.sample))
    return POSSIBLE if is_unknown and could_be_counts(column, known.table, known.chosen) else NONE


def _may_count_up(column: Column) -> bool:
    """Whether 1, 2, 3 may be counts rather than the numbers of the rows."""
    return column.hint == "count" or (column.index > 0 and column.numbers.size <= 4)


def as_entry(column: Column, known: Context) -> Weight:
    if not holds_figures(column, known.table) or known.ages is None or column.numbers_the_rows:
        return NONE
    if column.role == "entry":
        return SURE
    ends = known.chosen.get("time_to")
    is_below = column.could_start(ends) if ends else column.never_above(known.ages)
    if not (column.holds_numbers and column.largest and is_below):
        return NONE
    if column.role in ("time", "from", None) and says_beginning(column.heading) and not is_calendar(column):
        return POSSIBLE
    # Against long lives, small numbers would hardly change the fit, and are likelier something else.
    is_large = column.is_unexplained and column.largest > 0.2 * known.ages.median
    is_rival = is_large or is_t(column)
    return POSSIBLE if is_rival and not column.holds_flags and not is_factor(column) else NONE


def as_date(wanted: str, column: Column, known: Context) -> Weight:
    """`wanted` is a `date_role`. A heading such as Failed may stand over day numbers as well as over dates."""
    day_numbers = column.numbers.size and column.numbers.min() > 10_000 and column.role in (None, "status")
    may_hold_dates = column.holds_dates or says_date(column.heading) or day_numbers or not column.sample
    return SURE if date_role(column.heading) == wanted and may_hold_dates else NONE


def _as_installed(column: Column, known: Context) -> Weight:
    return as_date("installed", column, known) or (POSSIBLE if column.holds_dates else NONE)


def _as_failed_on(column: Column, known: Context) -> Weight:
    """A date of removal is one of failure only where a status says which removals were failures."""
    if as_date("ended", column, known):
        return LIKELY if "status" in known.chosen else POSSIBLE
    is_other = column.holds_dates and not any(as_date("ended", other, known) for other in known.table.columns)
    return as_date("failed_on", column, known) or (POSSIBLE if is_other else NONE)


EVIDENCE: dict[str, Callable[[Column, Context], Weight]] = {
    "time": as_time,
    "time_to": as_time_to,
    "status": as_status,
    "mode": as_mode,
    "count": as_count,
    "entry": as_entry,
    "installed": _as_installed,
    "failed_on": _as_failed_on,
    "removed_on": lambda column, known: POSSIBLE if column.sample and as_date("ended", column, known) else NONE,
    "cutoff": lambda column, known: as_date("cutoff", column, known) if column.sample else NONE,
    "usage": lambda column, known: SURE if column.role == "usage" and holds_figures(column, known.table) else NONE,
}
