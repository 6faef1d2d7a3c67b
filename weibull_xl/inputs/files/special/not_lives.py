"""Tables that look like lives and are not: right-truncated data, and totals by month."""

import re

import numpy as np

from ....core.errors import WeibullError
from ...dates import month_named
from ...headings import TRUNCATION, bare, counted
from ...messages import Question, answer
from ...settings import Settings
from ...status import folded, meaning
from ..finding.table import Table
from ..weighing.column import Column, names
from ..weighing.evidence import POSSIBLE, SURE, Context, as_time

_RIGHT = re.compile(r"\b(right|upper|rechts|droite|derecha|direita|zprava)|^r$|右")
_MONTH = re.compile(r"\d{4}[-/.年 ]?[mqw]?\d\d?月?|\d\d?[-/.]\d{4}|q[1-4]\W*\d{2,4}")


def refuse_right_truncation(columns: list[Column], table: Table, settings: Settings) -> None:
    """A unit that would fail after its limit is not in such a file at all, so no status can stand for it."""
    known = Context(table, settings, {})
    ages = [column for column in columns if as_time(column, known) == SURE]
    for column in columns:
        words = bare(column.heading)
        is_named = re.search(TRUNCATION, words) is not None
        says_right = (is_named and _RIGHT.search(words)) or (words == "tr" and _is_a_limit(column, columns, known))
        if column.holds_numbers:
            is_limit = is_named and bool(ages) and all(age.never_above(column) for age in ages)
            is_right = column.numbers.size > 0 and (says_right or is_limit) and column.largest > 0
        else:
            in_values = [key for key in column.levels if is_named or re.search(TRUNCATION, key)]
            is_right = any(map(_RIGHT.search, in_values)) or (says_right and "1" in column.levels)
        if is_right:
            raise WeibullError(
                f"Right truncation is not supported: {column.name} says that only failures before a limit were "
                "recorded. Fitted as they stand, they give too short a life. Add the units that had not failed by then"
            )


def _is_a_limit(right: Column, columns: list[Column], known: Context) -> bool:
    """SurPyval's tl and tr are limits of truncation, with the ages between them. With none there, they may be ages."""
    table, settings = known.table, known.settings
    named = [table.named(role, settings[role]) for role in ("time", "time_to") if settings.get(role, "none") != "none"]
    if right in named or not right.holds_numbers:
        return False
    left = next((column for column in columns if bare(column.heading) == "tl" and column.holds_numbers), None)
    others = [column for column in columns if column not in (left, right) and column.holds_numbers]
    lowest, highest = left.as_interval(right) if left else (-np.inf, right.values)
    for ages in named or [c for c in others if as_time(c, known) > POSSIBLE and not c.is_an_index]:
        if np.mean((ages.values < lowest) | (ages.values > highest)) < 0.2:  # allowing for slips
            return True
    if left and not named and left.could_start(right) and all(as_time(column, known) < SURE for column in others):
        start, end = table.setting(left), table.setting(right)
        raise Question(
            f"Are {left.name} and {right.name} the ends of the interval in which each unit failed?",
            [
                answer(f"it failed between {left.name} and {right.name}", time=start, time_to=end),
                answer(f"ages in {right.name}, watched from {left.name}", time=end, entry=start),
                *(
                    answer(f"{column.name} holds the ages", time=table.setting(column))
                    for column in others[:4]
                    if as_time(column, known) > POSSIBLE and not column.is_an_index
                ),
            ],
        )
    return False


def refuse_period_totals(columns: list[Column], table: Table, settings: Settings) -> None:
    """Shipments and returns for each month hold no ages, as a return may be from any earlier shipment."""
    if settings.keys() & {"time", "installed", "inspected"}:
        return
    known = Context(table, settings, {})
    periods = [column for column in columns if _holds_periods(column)]
    tallies = [column for column in columns if column.holds_whole_numbers and column not in periods]
    shipped = [column for column in tallies if column.role == "shipped" or _is_output(column)]
    returns = [column for column in tallies if column.hint == "returns" or counted(column.heading) == "failures"]
    is_by_calendar = any(not c.holds_numbers or c.largest > 1900 or _names_months(c) for c in periods)
    if any(as_time(column, known) == SURE for column in columns if column not in periods):
        # Hours beside counts of failures are ages, unless each row is a month and nothing counts the survivors.
        counts = [column for column in tallies if column.role != "time"]
        if counts != returns or all(column.holds_dates for column in periods):
            return
    has_status = any(len(key) > 1 and meaning(key) for column in columns for key in column.levels)
    is_counted = any(column.largest > 1 and column.largest < 10_000 for column in returns) and not has_status
    if (shipped and (returns or periods) and not has_status) or (is_by_calendar and is_counted):
        raise WeibullError(
            f"The file holds no ages: {names([*shipped, *returns])} are monthly totals, or totals for each period. "
            "Returns must be tied to their shipment, as in a Nevada chart: a row for each shipment, and a column for "
            "each period's returns from it"
        )


def _is_output(column: Column) -> bool:
    return bool(re.search(r"produc|built|deliver|dispatch|vyroben|hergestellt|fabri[cq]|产量", bare(column.heading)))


def _holds_periods(column: Column) -> bool:
    """Whether each row is a month, a week or a year of its own."""
    if not column.sample or len(set(column.sample)) < len(column.sample):
        return False
    by_values = _names_months(column) and not column.holds_numbers and not column.holds_dates
    is_date = column.holds_dates and not re.search("instal|fail", bare(column.heading))
    return column.hint == "period" or by_values or is_date


def _names_months(column: Column) -> bool:
    texts = (folded(str(cell)) for cell in column.sample[:20])
    return all(_MONTH.fullmatch(text) or any(map(month_named, re.findall(r"[a-z]+", text))) for text in texts)
