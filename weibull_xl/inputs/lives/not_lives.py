"""Tables that look like lives and are not: right-truncated data, totals by month, and the points of a curve."""

import re

import numpy as np

from ...core.errors import WeibullError
from ...core.numerics.arrays import Floats
from ..date_text import month_of
from ..messages import Question, answer
from ..tables.column import Column, names
from ..tables.table import Table
from ..vocabulary.events import meaning
from ..vocabulary.roles import counts_what, date_role, heading_words
from ..vocabulary.scan import scan
from ..vocabulary.text import folded
from .evidence import CONFIRMED, POSSIBLE, Context, as_time
from .open_ends import as_interval, never_above
from .settings import Settings, also_ignoring
from .traits import role_of

_OTHER_PERIOD = re.compile(r"\d{4}\W?[mqw]\d\d?|q[1-4]\W*\d{2,4}")  # such as 2024-W05 and Q1 2024
_RIGHT = "right_side to"
_SLIPS = 0.2  # the share of the ages that may lie outside their limits by mistake


def refuse_other_tables(table: Table, ignored: list[Column], settings: Settings) -> None:
    columns = [column for column in table.filled if column not in ignored]
    context = Context(table, settings, {})
    ages = [column for column in columns if as_time(column, context) == CONFIRMED]
    limit = next((column for column in columns if _says_right_truncation(column, ages)), None)
    if limit := limit or _limit_named_tr(columns, context):
        raise WeibullError(
            f"Right truncation is not supported: {limit.name} says that only failures before a limit were "
            "recorded. Fitted as they stand, they give too short a life. Add the units that had not failed by then"
        )
    if not settings.keys() & {"time", "installed", "inspected"}:
        _refuse_period_totals(columns, ages)
    _ask_about_curve(columns, ages, context)


def _says_right_truncation(column: Column, ages: list[Column]) -> bool:
    """A unit that would fail after its limit is not in such a file at all, so no status can stand for it."""
    if not column.says("truncation"):
        return any(scan(key).has("truncation") and scan(key).has(_RIGHT) for key in column.levels)
    if column.says(_RIGHT):
        return column.largest > 0 or "1" in column.levels
    if column.holds_numbers:
        return any(never_above(each, column) for each in ages)
    return any(key == "r" or scan(key).has(_RIGHT) for key in column.levels)


def _limit_named_tr(columns: list[Column], context: Context) -> Column | None:
    """SurPyval's tl and tr are limits of truncation, with the ages between them. With none there, they may be ages."""
    table, settings = context.table, context.settings
    numeric = {column.heading.lower(): column for column in columns if column.holds_numbers}
    left, right = numeric.get("tl"), numeric.get("tr")
    named = [table.named(role, settings[role]) for role in ("time", "time_to") if settings.get(role, "none") != "none"]
    if right is None or right in named:
        return None
    others = [column for column in columns if column not in (left, right) and as_time(column, context) > POSSIBLE]
    lowest, highest = as_interval(left, right) if left else (-np.inf, right.values)
    if any(np.mean((ages.values < lowest) | (ages.values > highest)) < _SLIPS for ages in named or others):
        return right
    if left and not named and all(role_of(column) != "time" for column in others):
        start, end = table.setting(left), table.setting(right)
        raise Question(
            f"Are {left.name} and {right.name} the ends of the interval in which each unit failed?",
            [
                answer(f"it failed between {left.name} and {right.name}", time=start, time_to=end),
                answer(f"ages in {right.name}, watched from {left.name}", time=end, entry=start),
                *(answer(f"{column.name} holds the ages", time=table.setting(column)) for column in others[:4]),
            ],
        )
    return None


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
    # Months 1, 2, 3 may be ages. Those of the calendar cannot.
    is_by_calendar = any(not column.holds_numbers or column.largest > 1900 for column in periods)
    if (shipped and (returns or periods)) or (is_by_calendar and any(1 < c.largest < 10_000 for c in returns)):
        raise WeibullError(
            f"The file holds no ages: {names([*shipped, *returns])} are monthly totals, or totals for each period. "
            "Returns must be tied to their shipment, as in a Nevada chart: a row for each shipment, and a column for "
            "each period's returns from it"
        )


def _holds_periods(column: Column) -> bool:
    """Whether each row is a month, a week or a year of its own."""
    if column.has_repeats:
        return False
    if column.holds_dates:
        return date_role(column.heading) not in ("installed", "failed_on")
    is_headed = column.says("calendar") and heading_words(column.heading).has_only("calendar number")
    return is_headed or all(month_of(cell) or _OTHER_PERIOD.fullmatch(folded(str(cell))) for cell in column.sample[:20])


def _ask_about_curve(columns: list[Column], ages: list[Column], context: Context) -> None:
    """A probability that follows the ages in uneven steps makes the rows points of a curve. Ranks have even steps."""
    if len(ages) != 1 or any(role_of(column) in ("status", "mode") and not column.holds_numbers for column in columns):
        return
    order = np.argsort(ages[0].values, kind="stable")
    for column in columns:
        if column is not ages[0] and _is_a_curve(column, column.values[order]):
            raise Question(
                f"{column.name} follows {ages[0].name} as a probability does, so the rows seem to be points of a curve "
                "and not units. A fit needs the age of each unit, or counts of units. Is each row one unit?",
                [answer("each row is one unit", ignore=also_ignoring(column, context.table, context.settings))],
            )


def _is_a_curve(column: Column, by_age: Floats) -> bool:
    """Whether its values, in the order of the ages, are shares that only rise or only fall, in uneven steps."""
    is_share = column.says("share reliability")
    if not (is_share or column.is_unexplained or column.says("failed suspended")) or len(set(by_age)) < 4:
        return False
    steps = np.diff(by_age) * np.sign(by_age[-1] - by_age[0])
    are_shares = by_age.min() >= 0 and by_age.max() <= (100 if is_share else 1)
    return bool(are_shares and steps.min() >= 0 and steps.max() > 1.5 * steps.min() and not column.says("nominal"))
