"""A stock level that allows for the uncertainty of the fit: a quantile of the posterior predictive demand.

That distribution is a mixture over the posterior draws. For each draw, the count is taken as the binomial, Poisson or
negative binomial of the right mean and variance (Katz's family), on top of the planned replacements that are certain.
That is exact under `repair`, and under `first` for one cohort. Elsewhere the error is small beside the spread between
the draws.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..errors import WeibullError
from ..life.distribution import Life, stacked
from ..numerics.arrays import Floats
from ..numerics.count_distributions import MAX_COUNT
from ..numerics.count_mixture import CountMixture, quantile
from ..option_wording import OwnValue, advise
from .fleet import Cohorts, Fleet
from .renewal.many_lives import FINE, FULL, Detail, count_moments
from .renewal.schedule import SLACK, first_planned, scheduled

_BLOCK = 125  # lives in memory at once


def lives_needed(level: float) -> int:
    """The number of posterior draws that puts 25 of them beyond the quantile `level`, within limits."""
    return int(np.clip(25 / (1 - level), 500, 20_000))


def predictive_spares(
    draws: Sequence[Life],
    fleet: Fleet,
    model: str,
    level: float,
    periods: float | None = None,
    detail: Detail = FULL,
) -> int:
    """The least stock that covers every period, or the next so many, with a chance of `level`.

    Each of the posterior `draws` is equally likely.
    """
    stock = stock_for([(1.0, predictive_counts(draws, fleet, model, periods or fleet.periods, detail))], level)
    if model == "first":
        return min(stock, int(np.ceil(fleet.over(periods or fleet.periods).units).sum()))
    return stock


def stock_for(mixtures: Sequence[tuple[float, CountMixture]], level: float) -> int:
    try:
        return quantile(mixtures, level)
    except WeibullError:
        raise WeibullError(
            "The data puts no useful limit on the demand. Shorten the horizon, or "
            f"{advise('use weibayes', method='auto', shape=OwnValue())}"
        ) from None


def predictive_counts(draws: Sequence[Life], fleet: Fleet, model: str, periods: float, detail: Detail) -> CountMixture:
    """The posterior predictive distribution of the parts used in the next so many periods."""
    whole, plan = fleet.over(periods), fleet.replace_at
    if not whole.spans.any():
        overdue = int(np.ceil(whole.units @ scheduled(whole.ages, whole.spans, plan)))
        return CountMixture(np.ones(1), np.zeros(1), np.zeros(1), overdue)
    certain = float(whole.units @ _certain(whole, plan))
    with np.errstate(all="ignore"):
        cohorts = _representatives(whole, draws, model, plan, detail)
        blocks = [draws[at : at + _BLOCK] for at in range(0, len(draws), _BLOCK)]
        mean, variance = np.hstack(
            [_unit_moments(block, cohorts, model, plan, detail) @ cohorts.units for block in blocks]
        )
        variance += _variance_of_ages(whole, draws, model, plan, detail)
    return CountMixture(np.full(mean.size, 1 / mean.size), mean + certain % 1, variance, int(certain))


def total_failed_and_planned(life: Life, fleet: Fleet) -> tuple[float, float]:
    """The expected parts of each kind in all the periods together, under renewal, for any number of lives.

    A later part is replaced on plan if it was fitted at least `replace_at` before the end, and has lasted that long.
    """
    whole, plan = fleet.over(fleet.periods), fleet.replace_at
    if not whole.spans.any():
        return 0.0, float(whole.units @ scheduled(whole.ages, whole.spans, plan))
    has_time = whole.spans >= plan * (1 - SLACK)
    ages = np.append(whole.ages, whole.ages[has_time])
    spans = np.append(whole.spans, np.maximum(whole.spans[has_time] - plan, 0.0))
    with np.errstate(all="ignore"):
        used, fitted_in_time = np.split(count_moments(life, ages, spans, plan, FINE)[0][0], [whole.ages.size])
        planned = float(whole.units @ first_planned(life, whole.ages, whole.spans, plan))
        if has_time.any():
            planned += float(life.conditional_reliability(0.0, plan) * (whole.units[has_time] @ fitted_in_time))
    return max(float(whole.units @ used) - planned, 0.0), planned


def _certain(cohorts: Cohorts, replace_at: float) -> Floats:
    """The parts that a unit of each cohort uses even if nothing fails. One of unknown age may be new."""
    return scheduled(np.where(cohorts.guessed, 0.0, cohorts.ages), cohorts.spans, replace_at)


def _representatives(cohorts: Cohorts, draws: Sequence[Life], model: str, replace_at: float, detail: Detail) -> Cohorts:
    """A systematic sample in proportion to demand, weighted to stand for the whole fleet."""
    if cohorts.units.size <= detail.cohorts:
        return cohorts
    each = _unit_moments(_pilots(draws, cohorts), cohorts, model, replace_at, detail)[0]
    totals = each @ cohorts.units
    of_total = np.nan_to_num(each / totals[:, None])
    shares = of_total.mean(axis=0) + 1e-3 / cohorts.units.sum()
    rise_with_total = (totals.argsort().argsort() - (totals.size - 1) / 2) @ of_total / shares
    order = np.lexsort((cohorts.spans, cohorts.ages if detail.by_age else rise_with_total))
    running = np.cumsum((cohorts.units * shares)[order])
    picked = order[np.searchsorted(running, running[-1] * (np.arange(detail.cohorts) + 0.5) / detail.cohorts)]
    return replace(cohorts.take(picked), units=running[-1] / detail.cohorts / shares[picked])


def _pilots(draws: Sequence[Life], cohorts: Cohorts) -> list[Life]:
    """Up to 16 of the draws, and at most one in 16: few enough to try quickly on every cohort."""
    count = max(min(500_000 // cohorts.units.size, len(draws) // 16, 16), 1)
    return [draws[int((index + 0.5) / count * len(draws))] for index in range(count)]


def _variance_of_ages(cohorts: Cohorts, draws: Sequence[Life], model: str, replace_at: float, detail: Detail) -> float:
    """A unit of unknown age could have any of the guessed ages, so their differences add to the count's variance."""
    if not cohorts.guessed.any():
        return 0.0
    guessed = cohorts.take(np.flatnonzero(cohorts.guessed))
    means = _unit_moments(_pilots(draws, guessed), guessed, model, replace_at, detail)[0]
    return float(np.median((means - np.average(means, 1, guessed.units)[:, None]) ** 2 @ guessed.units))


def _unit_moments(draws: Sequence[Life], cohorts: Cohorts, model: str, replace_at: float, detail: Detail) -> Floats:
    """The mean and variance of a unit's count beyond what is `_certain`: lives in rows, cohorts in columns."""
    lives = stacked(draws)
    if model == "repair":
        mean = variance = lives.hazard_gain(cohorts.ages, cohorts.spans)
    else:
        if model == "first":
            mean = square = lives.failure_chance(cohorts.ages, cohorts.spans)
        else:
            mean, square = count_moments(lives, cohorts.ages, cohorts.spans, replace_at, detail)
        mean, variance = np.maximum(mean - _certain(cohorts, replace_at), 0.0), np.maximum(square - mean**2, 0.0)
    # A life so short that its count overflows is simply past any stock.
    moments = np.fmin([np.atleast_2d(mean), np.atleast_2d(variance)], MAX_COUNT * 1e3)
    return np.broadcast_to(moments, (2, len(draws), cohorts.units.size))
