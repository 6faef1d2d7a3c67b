"""Tables that look like lives and are not: right-truncated data, totals by month, and the points of a curve."""

import re

import numpy as np

from ...core.errors import WeibullError
from ..dates import month_named
from ..messages import Question, answer
from ..tables.column import Column, names
from ..tables.table import Table
from ..vocabulary.events import meaning
from ..vocabulary.roles import counts_what, date_role, heading_words
from ..vocabulary.scan import scan
from ..vocabulary.text import folded
from .evidence import CONFIRMED, POSSIBLE, Context, as_time, is_index, role_of
from .open_ends import as_interval, could_start, never_above
from .settings import Settings, also_ignoring

_MONTH = re.compile(r"\d{4}[-/.年 ]?[mqw]?\d\d?月?|\d\d?[-/.]\d{4}|q[1-4]\W*\d{2,4}")
_RIGHT = "right_side to"


def refuse_other_tables(table: Table, ignored: list[Column], settings: Settings) -> None:
    columns = [column for column in table.filled if column not in ignored]
    context = Context(table, settings, {})
    ages = [column for column in columns if as_time(column, context) == CONFIRMED]
    for column in columns:
        if _says_right_truncation(column, ages) or _is_limit_of_truncation(column, columns, context):
            raise WeibullError(
                f"Right truncation is not supported: {column.name} says that only failures before a limit were "
                "recorded. Fitted as they stand, they give too short a life. Add the units that had not failed by then"
            )
    if not settings.keys() & {"time", "installed", "inspected"}:
        _refuse_period_totals(columns, ages)
    _ask_about_curve(columns, ages, context)


def _says_right_truncation(column: Column, ages: list[Column]) -> bool:
    """A unit that would fail after its limit is not in such a file at all, so no status can stand for it."""
    is_named = column.says("truncation")
    if column.holds_numbers:
        is_above = bool(ages) and all(never_above(each, column) for each in ages)
        return is_named and column.largest > 0 and (is_above or column.says(_RIGHT))
    values = [key for key in column.levels if is_named or scan(key).has("truncation")]
    is_flagged = is_named and column.says(_RIGHT) and "1" in column.levels
    return is_flagged or any(key == "r" or scan(key).has(_RIGHT) for key in values)


def _is_limit_of_truncation(right: Column, columns: list[Column], context: Context) -> bool:
    """SurPyval's tl and tr are limits of truncation, with the ages between them. With none there, they may be ages."""
    table, settings = context.table, context.settings
    if right.heading.lower() != "tr" or not right.holds_numbers:
        return False
    named = [table.named(role, settings[role]) for role in ("time", "time_to") if settings.get(role, "none") != "none"]
    if right in named:
        return False
    left = next((column for column in columns if column.heading.lower() == "tl" and column.holds_numbers), None)
    others = [c for c in columns if c not in (left, right) and as_time(c, context) > POSSIBLE and not is_index(c)]
    lowest, highest = as_interval(left, right) if left else (-np.inf, right.values)
    if any(
        np.mean((ages.values < lowest) | (ages.values > highest)) < 0.2 for ages in named or others
    ):  # but for slips
        return True
    if left and not named and could_start(left, right) and all(role_of(column) != "time" for column in others):
        start, end = table.setting(left), table.setting(right)
        raise Question(
            f"Are {left.name} and {right.name} the ends of the interval in which each unit failed?",
            [
                answer(f"it failed between {left.name} and {right.name}", time=start, time_to=end),
                answer(f"ages in {right.name}, watched from {left.name}", time=end, entry=start),
                *(answer(f"{column.name} holds the ages", time=table.setting(column)) for column in others[:4]),
            ],
        )
    return False


def _refuse_period_totals(columns: list[Column], ages: list[Column]) -> None:
    """Shipments and returns for each month hold no ages, as a return may be from any earlier shipment."""
    if any(len(key) > 1 and meaning(key) for column in columns for key in column.levels):
        return
    periods = [column for column in columns if _holds_periods(column)]
    tallies = [c for c in columns if c.holds_whole_numbers and c not in periods and role_of(c) != "time"]
    shipped = [column for column in tallies if column.says("shipped produced")]
    returns = [column for column in tallies if column.says("returns") or counts_what(column.heading) == "failures"]
    # Hours beside counts of failures are ages, unless each row is a month and nothing counts the survivors.
    if set(ages) - set(periods) and (tallies != returns or all(column.holds_dates for column in periods)):
        return
    is_by_calendar = any(not c.holds_numbers or c.largest > 1900 or _names_months(c) for c in periods)
    if (shipped and (returns or periods)) or (is_by_calendar and any(1 < c.largest < 10_000 for c in returns)):
        raise WeibullError(
            f"The file holds no ages: {names([*shipped, *returns])} are monthly totals, or totals for each period. "
            "Returns must be tied to their shipment, as in a Nevada chart: a row for each shipment, and a column for "
            "each period's returns from it"
        )


def _holds_periods(column: Column) -> bool:
    """Whether each row is a month, a week or a year of its own."""
    if len(set(column.sample)) < len(column.sample):
        return False
    if column.holds_dates:
        return date_role(column.heading) not in ("installed", "failed_on")
    by_values = _names_months(column) and not column.holds_numbers
    return by_values or heading_words(column.heading).has_only("calendar number") and column.says("calendar")


def _names_months(column: Column) -> bool:
    texts = (folded(str(cell)) for cell in column.sample[:20])
    return all(_MONTH.fullmatch(text) or any(map(month_named, re.findall(r"[a-z]+", text))) for text in texts)


def _ask_about_curve(columns: list[Column], ages: list[Column], context: Context) -> None:
    """A probability that follows the ages in uneven steps makes the rows points of a curve. Ranks have even steps."""
    if len(ages) != 1 or any(role_of(column) in ("status", "mode") and not column.holds_numbers for column in columns):
        return
    order = np.argsort(ages[0].values, kind="stable")
    for column in columns:
        values = column.values[order]
        is_share = column.says("share reliability")
        if column is ages[0] or values.size < 4 or not (values >= 0).all() or len(set(values)) < 4:
            continue
        if values.max() > (100 if is_share else 1) or not (
            is_share or column.is_unexplained or column.says("failed suspended")
        ):
            continue
        steps = np.diff(values) * np.sign(values[-1] - values[0])
        if (steps >= 0).all() and steps.max() > 1.5 * steps.min() and not column.says("nominal"):
            raise Question(
                f"{column.name} follows {ages[0].name} as a probability does, so the rows seem to be points of a curve "
                "and not units. A fit needs the age of each unit, or counts of units. Is each row one unit?",
                [answer("each row is one unit", ignore=also_ignoring(column, context.table, context.settings))],
            )
