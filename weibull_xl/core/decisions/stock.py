"""Stock levels and demand ranges for a known life, from the distribution of the number of parts used."""

import math

import numpy as np

from ..errors import WeibullError, quoted
from ..life.distribution import Life
from ..limits import MAX_BAND_COHORT_PERIODS, MAX_LEVEL
from ..numerics.arrays import Floats
from ..numerics.count_distributions import poisson_quantiles, sum_quantiles
from .demand import check_size, demand, first_failures
from .fleet import Fleet, covered_spans
from .renewal import NEGLIGIBLE, later_parts, renewals_of, shared, steps_of
from .renewal.any_life import LatticeRenewals
from .renewal.schedule import SLACK, due_in, first_failure, scheduled

_MAX_REPLACEMENTS = 5000  # whose chances have to be worked out, one at a time
_MAX_TABLE = 3e7


def spares(life: Life, fleet: Fleet, model: str, level: float, periods: float | None = None) -> int:
    """The least stock that covers every period, or the next so many, with a chance of `level`."""
    whole = fleet.over(periods or fleet.periods)
    if not whole.units.size:
        return 0
    if model == "repair":
        return poisson_quantiles(float(whole.units @ life.hazard_gain(whole.ages, whole.spans)), [level])[0]
    return sum_quantiles(whole.units, count_tails(life, whole.ages, whole.spans, model, fleet.replace_at), [level])[0]


def demand_band(life: Life, fleet: Fleet, model: str, confidence: float) -> list[list[float]]:
    """For each period: the expected count, and limits that it falls below or above with at most half the risk each."""
    levels = (1 - confidence) / 2, (1 + confidence) / 2
    cohorts, periods = fleet.cohorts, fleet.periods
    if model != "repair":
        check_size(cohorts.units.size + int(np.count_nonzero(fleet.sales)), periods, MAX_BAND_COHORT_PERIODS)
    expected = demand(life, fleet, model).tolist()
    if model == "repair" or not any(expected):
        return [[mean, *poisson_quantiles(mean, levels)] for mean in expected]
    # The last row is a sold unit.
    ages, usage = np.append(cohorts.ages, 0.0), np.append(cohorts.spans, fleet.sales_usage)
    tails = period_tails(life, ages, usage, periods, model, fleet.replace_at, fleet.warranty)
    rows = []
    for period, mean in enumerate(expected):
        sold = np.flatnonzero(fleet.sales[: period + 1])
        units = np.concatenate([cohorts.units, fleet.sales[sold], [0.0]])  # so that there is a row before any sale
        chances = np.vstack([tails[:-1, period], tails[-1, period - sold], tails[-1, 0]])
        rows.append([mean, *sum_quantiles(units, chances, levels)])
    return rows


def count_tails(life: Life, ages: Floats, spans: Floats, model: str, replace_at: float = math.inf) -> Floats:
    """For a unit of each age, a row of tail probabilities: P(parts used within its span > k) for k = 0, 1, 2..."""
    if model == "first":
        return life.failure_chance(ages, spans)[:, None]
    renewals, ends = renewals_of(life, ages, spans.max(), replace_at), shared(spans)
    fewest, most = spans.min() / renewals.mean, spans.max() / renewals.mean
    scatter = 14 * math.sqrt(most) * renewals.spread / renewals.mean
    _check_table(most - fewest + min(scatter, 300 + 30 * most), most * ages.size)
    columns: dict[int, Floats] = {}
    # Work up and then down from the expected count, until every tail probability is 0 or 1.
    for first, step in ((int(fewest), 1), (int(fewest) - 1, -1)):
        for replacement in range(first, first + _MAX_REPLACEMENTS if step > 0 else -1, step):
            column = columns[replacement] = renewals.chance(ends, replacement)[:, 0]
            _check_table(len(columns) + 1, replacement * ages.size)
            if (column if step > 0 else 1 - column).max() < 10 * NEGLIGIBLE:
                break
    tails = np.ones((ages.size, max(columns) + 1))
    tails[:, list(columns)] = np.transpose(list(columns.values()))
    return np.minimum.accumulate(np.minimum(tails, 1.0), axis=1)


def period_tails(
    life: Life,
    ages: Floats,
    usage: Floats,
    periods: int,
    model: str,
    replace_at: float = math.inf,
    warranty: float = math.inf,
) -> Floats:
    """`count_tails` for each period by itself, indexed by age, period and count."""
    spans = np.broadcast_to(covered_spans(ages, usage, periods, warranty), (ages.size, periods + 1))
    if model == "first":
        return first_failures(life, ages, spans)[:, :, None]
    opening = count_tails(life, ages, spans[:, 1], model, replace_at)
    if periods == 1:
        return opening[:, None]
    usage = spans[:, 1]  # less than a period's only for a unit that has no later period under warranty
    size = max(opening.shape[1], count_tails(life, np.zeros(1), usage.max(keepdims=True), model, replace_at).shape[1])
    later = _later_tails(life, ages, usage, usage, periods - 1, replace_at, size)
    if warranty < math.inf:
        lengths = np.diff(spans[:, 1:])
        later[lengths == 0] = 0.0
        rows, period = np.nonzero((lengths > 0) & (spans[:, 2:] >= warranty - ages[:, None]))
        if rows.size:  # these periods are cut short by the warranty's end
            start, length = spans[rows, period + 1], lengths[rows, period]
            later[rows, period] = _later_tails(life, ages[rows], start, length, 1, replace_at, size)[:, 0]
    opening = np.pad(opening, ((0, 0), (0, size - opening.shape[1])))
    return np.concatenate([opening[:, None], later], axis=1)


def _later_tails(
    life: Life, ages: Floats, start: Floats, usage: Floats, periods: int, replace_at: float, size: int
) -> Floats:
    """`period_tails` under renewal, for periods that begin once each unit has gained the age `start`.

    A period uses more than k parts if and only if one of its parts is followed by exactly k more. So P(count > k) is
    the integral, over the expected replacements in the period, of the chance that a new part is replaced exactly k
    times in the rest of it. These probabilities add up to the period's expected demand exactly.
    """
    use = shared(usage)
    new = renewals_of(life, np.zeros(use.size), use.max(), replace_at)
    steps = new.steps_within(use.max())
    _check_table(size, max(ages.size * (periods + 1) * max(steps * 2, size), use.size * steps * size))

    left = use * np.linspace(1, 0, steps + 1)  # of the period, at the edges of its steps
    failed_for = np.stack([new.time_failed(left, k) for k in range(size)], axis=2)
    exactly = _exactly(-np.diff(failed_for, axis=1) * steps / np.where(use > 0, use, 1.0)[:, :, None])
    spans = shared(start) + use * (np.arange(periods * steps + 1) / steps)
    later = later_parts(life, ages, spans, replace_at)
    if isinstance(new, LatticeRenewals) and replace_at < math.inf:
        # Replacements on schedule come at exact times, so they are counted apart from the steps.
        times, chances = _on_schedule(life, ages, spans[:, -1], replace_at)
        tails = _tails_on_schedule(new, times - SLACK * replace_at - start[:, None], chances, usage, periods, size)
        due = scheduled(ages[:, None], spans, replace_at).astype(np.intp)
        without_failure = np.take_along_axis(np.pad(chances[:, 1:].cumsum(axis=1), ((0, 0), (2, 0))), due, axis=1)
        parts = steps_of(first_failure(life, ages[:, None], spans, replace_at) + later - without_failure)
    else:
        # Richardson's extrapolation from steps of twice the length.
        exactly += (exactly - np.repeat(exactly[:, ::2] + exactly[:, 1::2], 2, axis=1) / 2) / 3
        tails, parts = np.zeros(1), first_failures(life, ages, spans) + steps_of(later)
    return tails + parts.reshape(ages.size, periods, steps) @ exactly


def _exactly(over: Floats) -> Floats:
    """Turn P(count > k) into P(count = k), along the last axis."""
    exactly = -np.diff(over, prepend=1.0)
    exactly[..., -1] += over[..., -1]
    return exactly


def _on_schedule(life: Life, ages: Floats, spans: Floats, replace_at: float) -> tuple[Floats, Floats]:
    """For each age, a row of the times at which parts fall due, and one of the chances that none has failed by then."""
    cycles = np.arange(max(scheduled(ages, spans, replace_at).max(), 1))
    due = due_in(ages, replace_at)[:, None]
    chances = life.conditional_reliability(ages[:, None], due) * life.conditional_reliability(0.0, replace_at) ** cycles
    return due + cycles * replace_at, chances


def _tails_on_schedule(
    new: LatticeRenewals, times: Floats, chances: Floats, usage: Floats, periods: int, size: int
) -> Floats:
    """What the replacements at these times add to `_later_tails`. Times count from the start of its periods."""
    _check_table(size, times.size * size)
    period = np.ceil(times / (usage[:, None] + 1e-100))  # counted from 1
    inside = (period >= 1) & (period <= periods)
    row, period = np.nonzero(inside)[0], period[inside].astype(np.intp)
    left = period * usage[row] - times[inside]
    over = np.stack([new.new_parts(k + 1).at(left) for k in range(size)], axis=1)
    tails = np.zeros((usage.size, periods, size))
    np.add.at(tails, (row, period - 1), chances[inside][:, None] * _exactly(over))
    return tails


def checked_level(level: float, name: str, highest: float = MAX_LEVEL) -> float:
    """Check a service level, or the confidence of a demand band. `name` is the argument that it came from."""
    if 1 < level < 100:
        raise WeibullError(
            f"{name} is {quoted(level)}, but must be below 1. Enter {quoted(level / 100)} or {quoted(level)}%"
        )
    if not 0 < level < 1:
        raise WeibullError(f"{name} must be above 0 and below 1, such as 0.95, not {quoted(level)}")
    if level > highest:
        raise WeibullError(f"{name} is {quoted(level)}. The highest that can be computed is {highest}")
    return level


def _check_table(replacements: float, cells: float) -> None:
    if not (replacements <= _MAX_REPLACEMENTS and cells <= _MAX_TABLE):
        raise WeibullError(
            "Too many renewals to count exactly. Check that scale and usage are in the same unit, "
            "or use fewer periods or cohorts"
        )
