"""The age that each asset gains in one period."""

from dataclasses import dataclass

import numpy as np

from ...core import policy
from ...core.errors import quoted
from ...core.numerics.arrays import Floats
from ...core.option_wording import in_list
from ..messages import Message, some
from ..tables.column import Column
from ..vocabulary.units import DAYS_IN, is_same_unit, period_named, period_of_rate, unit
from .assets import Assets
from .columns import Columns
from .log import Log
from .values import Faults, Values

_SHORTEST_SPAN = 30  # days between two readings, for a rate of use


@dataclass(frozen=True, eq=False)
class Usage:
    """`each` is all NaN if nothing tells it. `period` is a key of `DAYS_IN`, or "" if its length is not known."""

    each: Floats
    period: str = ""
    messages: tuple[Message, ...] = ()


def read_usage(table: Columns | None, assets: Assets, log: Log, values: Values) -> Usage:
    """From the list; then from the option; then from the calendar, or from the meter's rise between the log's dates."""
    column = table.get("usage") if table else None
    each, period, messages = np.full(len(assets.names), np.nan), "", []
    if table and column:
        period = period_of_rate(column.heading)
        is_of_meter = log.basis.by_date and log.basis.end is None and table.get("meter") is not None
        if _is_in_unit(column, log) and not is_of_meter:
            faults: Faults = {}
            each = np.append(values.numbers(table, [column], faults)[0], np.nan)[assets.listed]
            for index, fault in list(faults.items())[:1]:
                text = f"Row {table.table.rows[index]} of the assets: {fault}. It is taken as blank."
                messages.append(Message(text, "A usage cannot be read."))
        else:
            text = f"{column.name} {in_list('assets')} is not used, because ages are in {log.basis.unit}."
            messages.append(Message(text, f"{column.name} is in another unit."))
    each = np.where(np.isnan(each), values.options.usage, each)
    blank, working = np.isnan(each) & ~assets.left, each[~assets.left]

    if np.isnan(each).all():
        period = period or "month"
        daily = np.ones(each.size) if log.basis.by_date else _daily_rise(assets, log)
        if np.isnan(daily).all():
            return Usage(each, "", tuple(messages))
        source = "" if log.basis.by_date else ", and usage is taken from the meter's rise"
        text = f"A period is a {period}{source}."
        message = Message(text, text, warns=False, code="period")
        return Usage(daily * DAYS_IN[period], period, (*messages, message))
    if blank.any():
        name = some([quoted(assets.names[index]) for index in np.flatnonzero(blank)], 2)
        text = f"The usage of {name} is blank, so the mean of the other assets is used."
        messages.append(Message(text, "Blank usage is taken as the mean."))
    if log.basis.by_date and not _is_one_period(working[working > 0]):
        text = "Ages are in days, so Usage is read as the days in a period, such as 30. It does not look so: check it."
        messages.append(Message(text, "Usage is read as days in a period."))
    mean = np.nanmean(each if np.isnan(working).all() else working)
    if log.basis.by_date:
        period = next((name for name, days in DAYS_IN.items() if abs(mean / days - 1) < 0.02), period)
    else:
        messages += _against_the_log(mean, period, _daily_rise(assets, log))
    return Usage(np.where(np.isnan(each), mean, each), period, tuple(messages))


def _against_the_log(usage: float, period: str, daily: Floats) -> list[Message]:
    """A usage that is a share, or of another period, is far from the meter's rise. A period is a day to a year."""
    if np.isnan(daily).all() or (rise := float(np.nanmean(daily))) <= 0:
        return []
    least, most = (rise * DAYS_IN[period or name] for name in ("day", "year"))
    if least / policy.USAGE_MISMATCH <= usage <= most * policy.USAGE_MISMATCH:
        return []
    name = period or "month"
    text = (
        f"The usage is {quoted(float(f'{usage:.3g}'))} a {period or 'period'}, but in the log the meters rise by "
        f"{quoted(float(f'{rise * DAYS_IN[name]:.3g}'))} a {name}. Check it: the stock follows the usage."
    )
    return [Message(text, "The usage is far from that in the log.")]


def _is_one_period(days: Floats) -> bool:
    """Whether they could all be the days in one week, month, quarter or the like, rather than hours or km."""
    return any(np.allclose(days, length, rtol=0.08) for length in (*DAYS_IN.values(), 14, 91, 182))


def _is_in_unit(column: Column, log: Log) -> bool:
    """False only if the heading plainly names another unit of age, as "Usage (km/month)" does beside hours."""
    named = unit(column.heading.replace(" per ", "/").replace(" a ", "/")).removeprefix("per ")
    if not named or not log.basis.unit or is_same_unit(named, log.basis.unit):
        return True
    is_known = unit(f"usage {named}") != "" or named.lower() == "h"
    return not is_known or (period_named(named) == period_of_rate(column.heading) != "")


def _daily_rise(assets: Assets, log: Log) -> Floats:
    """Each asset's own rate where its dates span long enough, and the pooled rate elsewhere."""
    known = ~np.isnan(log.day + log.reading) & (assets.of_row >= 0) & log.watched

    def span(values: Floats) -> Floats:
        low, high = np.full(len(assets.names), np.nan), np.full(len(assets.names), np.nan)
        np.fmin.at(low, assets.of_row[known], values[known])
        np.fmax.at(high, assets.of_row[known], values[known])
        return high - low

    days, rise = span(log.day), span(log.reading)
    enough = days >= _SHORTEST_SPAN
    pooled = rise[enough].sum() / days[enough].sum() if enough.any() else np.nan
    return np.where(enough, rise / np.where(enough, days, 1.0), pooled)
