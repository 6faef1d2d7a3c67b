"""The plan's record on the user's own log: what it would have said earlier, and what was then used."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...advice.wording import counted
from ...inputs.dates import shown
from . import PartPlan, Plan, remembered_figures
from .timeline import Timeline

BACKTEST_HEADINGS = ("part", "cutoff", "expected", "stock", "used")
MOST_CUTOFFS = 6  # each costs a fit, and a sheet waits for them
MOST_PERIODS = 120  # of past use
_LEAST_KNOWN = 0.25  # a share of the plan's span. No plan is made from a shorter log


@dataclass(frozen=True)
class BacktestRow:
    """The plan made at `cutoff`, in periods from now, and the parts `used` in the span that it was for."""

    cutoff: float
    expected: float
    stock: int
    used: float
    cutoff_label: str = ""


def backtest(plan: Plan, part: PartPlan) -> list[BacktestRow]:
    """A row for each earlier cut-off, oldest first. They lie one span of the plan apart, so no two share any use.

    The past did not follow an age that is only now advised, so none is. The user's own age holds from when the log
    first shows planned replacements.
    """
    timeline, history, span = plan.timeline, part.history, plan.horizon.periods
    if timeline is None or history.replacements is None or part.figures.stock is None:
        return []
    count = min(math.floor(timeline.length(history.fitted) / span - _LEAST_KNOWN), MOST_CUTOFFS)
    rows = []
    for cutoff in range(-count * span, 0, span):
        timeline_then, known = timeline.earlier(history, cutoff)
        assert known.replacements is not None
        if not known.replacements.units.size and not history.terms.is_listed:
            continue  # nobody knew of the part yet
        own_age = None if known.replacements.failed.all() else history.terms.replace_at
        terms = replace(history.terms, planned_cost=None, failure_cost=None, lead_time=None, replace_at=own_age)
        figures = remembered_figures(replace(known, terms=terms), timeline_then.assets, timeline_then, plan.horizon)
        if figures.expected is not None and figures.stock is not None:
            used = timeline.used(history, cutoff, cutoff + span)
            label = _label(timeline, cutoff, plan.records.usage.period)
            rows.append(BacktestRow(float(cutoff), figures.expected, figures.stock, used, label))
    return rows


def backtest_rows(plan: Plan) -> list[list[Any]]:
    """The rows of every part, under `BACKTEST_HEADINGS`. The cut-off is its label."""
    return [
        [part.name, row.cutoff_label, row.expected, row.stock, row.used]
        for part in plan.parts
        for row in backtest(plan, part)
    ]


def use_by_period(plan: Plan, part: PartPlan) -> list[tuple[float, float]]:
    """The end of each past period, in periods from now, and the parts used in it. The last is period 0."""
    timeline, events = plan.timeline, part.history.replacements
    if timeline is None or events is None:
        return []
    most = max(MOST_PERIODS, MOST_CUTOFFS * plan.horizon.periods)
    count = min(max(math.ceil(timeline.length(part.history.fitted) - 1e-6), 1), most)
    ago = np.floor(-timeline.times(events.asset, events.reading)).astype(np.intp)
    used = np.bincount(ago[ago < count], events.units[ago < count], count)
    return [(float(-periods), float(used[periods])) for periods in range(count - 1, -1, -1)]


def _label(timeline: Timeline, cutoff: int, period: str) -> str:
    """A date, or words such as "12 months ago" where only meters tell the time."""
    if timeline.by_date:
        return shown(math.floor(timeline.readings(cutoff)[0]))
    return f"{counted(-cutoff, period or 'period')} ago"
