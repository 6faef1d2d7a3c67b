"""The posterior predictive use of a part: a Bayesian model average of its fitted life and its recent rate of use.

The life's weight is the posterior probability that the failures in the log have kept to it over time. The rest goes to
a rate that may drift, grow and come in clusters. A part with no life that can be trusted is forecast from its rate
alone.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core import policy
from ...core.decisions.fleet import Fleet
from ...core.decisions.renewal.many_lives import QUICK
from ...core.decisions.uncertain_stock import lives_needed, predictive_counts, total_failed_and_planned
from ...core.errors import WeibullError, quoted
from ...core.life.distribution import Life
from ...core.life.weibull import Weibull
from ...core.limits import MAX_PERIODS
from ...core.numerics.arrays import Floats
from ...core.numerics.count_mixture import CountMixture, weighted_median
from ...core.repairs.dynamic_rate import PRIOR, RatePrior
from ...inputs.logs.history import History
from ..fleet import Units, fleet_of_units
from ..posterior import USUAL_SIZE, central_life, decision_draws
from ..spares import COHORTS
from .life import FEW_LIVES, Fitting, PartFit, units_in_service
from .rate import UseRate, life_from_rate, rate_by_hazard, rate_by_time
from .timeline import Timeline

USUAL_LEVELS_UP_TO = 0.99  # one forecast serves all of these, so that a new service level needs no new fit
_NEGLIGIBLE = 1e-4  # a share of the chance

Use = tuple[tuple[float, CountMixture], ...]  # mixtures, each beside its share of the chance


@dataclass(frozen=True)
class Horizon:
    """What is the same for every part. `unit` is that of ages, and `period` the name of a period if it has one."""

    periods: int
    level: float
    fitting: Fitting
    unit: str = ""
    period: str = ""
    prior: RatePrior = PRIOR


@dataclass(frozen=True, eq=False)
class Forecast:
    """The parts used in the plan's span and in one lead time. `expected` is the median of the models' estimates.

    `follows_life` if that is the fitted life's own. `assumed_shape` is that of a life made up from the rate of use.
    """

    use: Use
    lead_use: Use | None
    expected: float
    planned: float
    follows_life: bool = False
    is_rising: bool = False
    assumed_shape: float | None = None


@dataclass(frozen=True, eq=False)
class _Renewals:
    """The units in service under a life. `draws` gives so many equally likely lives."""

    life: Life
    fleet: Fleet
    draws: Callable[[int], Sequence[Life]]
    level: float

    def counts(self, periods: float) -> CountMixture:
        """The posterior predictive count in so many periods, from as few draws as will do.

        A few draws are enough if the variance within each is large beside the variance between them.
        """
        if self.level > USUAL_LEVELS_UP_TO:
            return self._counts_over(lives_needed(self.level), periods)
        for size in (FEW_LIVES, 4 * FEW_LIVES):
            counts = self._counts_over(size, periods)
            within, between = counts.variances
            if between <= within * size / FEW_LIVES:
                return counts
        return self._counts_over(USUAL_SIZE, periods)

    def _counts_over(self, size: int, periods: float) -> CountMixture:
        return predictive_counts(self.draws(size), self.fleet, "renewal", periods, QUICK)


def forecast_from_rate(history: History, timeline: Timeline, horizon: Horizon) -> Forecast:
    """Use goes on as in the log, with its planned replacements."""
    rate = rate_by_time(history, timeline, horizon.periods, horizon.prior)
    estimates = rate.best_estimates(timeline.exposure(history.fitted, horizon.periods))
    expected = weighted_median(estimates, rate.jobs.chances)

    def use(periods: float) -> Use:
        return ((1.0, _counts_by_time(rate, history, timeline, horizon, periods)),)

    planned = expected * planned_share(history)
    return Forecast(*_uses(use, history, horizon), expected, planned, is_rising=_is_rising(rate))


def forecast_from_life(
    history: History, part: PartFit, replace_age: float | None, timeline: Timeline, horizon: Horizon
) -> Forecast:
    """The fitted life and the recent rate, each by its share."""
    assert history.lives is not None
    life = central_life(part.fit)
    fleet = _fleet(units_in_service(history.lives, timeline.usage, life), life, replace_age, horizon)
    renewals = _Renewals(life, fleet, lambda size: decision_draws(part.fit, size).lives, horizon.level)
    failed, planned = total_failed_and_planned(life, fleet)
    against_life = rate_by_hazard(history, part.in_fit, life, timeline, horizon.periods, horizon.prior)
    share = against_life.jobs.steady_share(horizon.prior.steady_odds)
    if share > 1 - _NEGLIGIBLE:
        uses = _uses(lambda periods: ((1.0, renewals.counts(periods)),), history, horizon)
        return Forecast(*uses, failed + planned, planned, follows_life=True)

    if replace_age is None:
        rate = rate_by_time(history, timeline, horizon.periods, horizon.prior)
        estimates = rate.best_estimates(timeline.exposure(history.fitted, horizon.periods))
    else:  # past use says nothing of a new replacement age, but it does say whether the life forecasts enough failures
        rate = against_life
        estimates = planned + np.maximum(rate.best_estimates(failed), failed)

    def use(periods: float) -> Use:
        if replace_age is None:
            by_rate = _counts_by_time(rate, history, timeline, horizon, periods)
            return ((share, renewals.counts(periods)), (1 - share, by_rate)) if share > _NEGLIGIBLE else ((1, by_rate),)
        by_life, spans = renewals.counts(periods), periods / horizon.periods
        by_rate = _with_failures(by_life, failed * spans, rate.counts(failed * spans, min(spans, 1.0)))
        return (share, by_life), (1 - share, by_rate)

    expected = weighted_median(np.append(failed + planned, estimates), _shares(share, rate))
    follows_life = expected == failed + planned
    is_rising = share < 0.5 and _is_rising(rate)
    return Forecast(*_uses(use, history, horizon), expected, planned, follows_life, is_rising)


def forecast_from_assumed_life(
    history: History, shape: float | None, replace_age: float, timeline: Timeline, horizon: Horizon
) -> Forecast:
    """A replacement age needs a life. Where the log gives none, one of an assumed shape is matched to the rate."""
    events, assets = history.replacements, timeline.assets
    assert events is not None
    shape = shape or horizon.fitting.options.shape or policy.CAUTIOUS_SHAPE
    rate = rate_by_time(history, timeline, horizon.periods, horizon.prior)
    per_age = weighted_median(rate.best_estimates(1.0), rate.jobs.chances)
    life, oldest = life_from_rate(events, history.count / per_age, shape)
    if history.lives is not None:
        units = units_in_service(history.lives, timeline.usage, life)
    else:
        working = history.fitted & ~assets.left
        counts, most = np.full(working.sum(), float(history.count)), np.fmin(assets.end - assets.start, oldest)
        units = Units(counts, np.zeros(counts.size), timeline.usage[working], most[working])
    fleet = _fleet(units, life, replace_age, horizon)
    failed, planned = total_failed_and_planned(life, fleet)

    def use(periods: float) -> Use:
        by_life, spans = predictive_counts([life], fleet, "renewal", periods, QUICK), periods / horizon.periods
        failures = rate.counts(failed * spans / per_age, min(spans, 1.0))
        return ((1.0, _with_failures(by_life, failed * spans, failures)),)

    uses = _uses(use, history, horizon)
    return Forecast(*uses, failed + planned, planned, is_rising=_is_rising(rate), assumed_shape=shape)


def planned_share(history: History) -> float:
    """Of the parts that the log shows to have been used."""
    events = history.replacements
    assert events is not None
    return 0.0 if events.failed.all() else float(events.units @ ~events.failed / events.units.sum())


def fitted_shape(part: PartFit | None) -> float | None:
    life = None if part is None else central_life(part.fit)
    return life.shape if isinstance(life, Weibull) else None


def _uses(use: Callable[[float], Use], history: History, horizon: Horizon) -> tuple[Use, Use | None]:
    lead_time = history.terms.lead_time
    if lead_time is None:
        return use(horizon.periods), None
    if lead_time > MAX_PERIODS:
        raise WeibullError(f"Lead time must be from 0 to {MAX_PERIODS:,} periods, not {quoted(lead_time)}")
    nothing = ((1.0, CountMixture(np.ones(1), np.zeros(1), np.zeros(1))),)
    return use(horizon.periods), use(lead_time) if lead_time else nothing


def _counts_by_time(
    rate: UseRate, history: History, timeline: Timeline, horizon: Horizon, periods: float
) -> CountMixture:
    """A lead time that is longer than the plan is a span of its own, since no growth is carried past one span."""
    if periods > horizon.periods:
        rate = rate_by_time(history, timeline, periods, horizon.prior)
    exposure = timeline.exposure(history.fitted, periods)
    if rate.jobs.events < horizon.prior.fewest_events:
        exposure *= _ageing(history, timeline, periods)
    return rate.counts(exposure, min(periods / horizon.periods, 1.0))


def _ageing(history: History, timeline: Timeline, periods: float) -> float:
    """How much higher the rate would be ahead than in the log, if it rose with the assets' ages at the cautious shape.

    A use or two cannot show whether a young fleet is starting to wear out. This is 1 if its ages are not known.
    """
    assets, fitted = timeline.assets, history.fitted
    then, now = (timeline.begins - assets.start)[fitted].clip(0), (assets.end - assets.start)[fitted]
    later = now + (periods * timeline.usage * ~assets.left)[fitted]

    def mean_rate(start: Floats, end: Floats) -> float:
        return float((end**policy.CAUTIOUS_SHAPE - start**policy.CAUTIOUS_SHAPE).sum() / (end - start).sum())

    ratio = np.divide(mean_rate(now, later), mean_rate(then, now))
    return float(ratio) if 1 < ratio < math.inf else 1.0


def _with_failures(by_life: CountMixture, failed: float, failures: CountMixture) -> CountMixture:
    """The parts used under a replacement age, if the `failed` ones that the life expects are `failures` instead.

    Each further failure is taken to use one more part, and a failure less to save none, since that part falls due.
    """
    mean, variance = failures.batch * failures.mean, failures.batch**2 * failures.variance
    usual = weighted_median(by_life.mean, by_life.weights)
    others = max(weighted_median(by_life.variance, by_life.weights) - failed, 0.0)
    return replace(
        by_life, weights=failures.weights, mean=usual + np.maximum(mean - failed, 0.0), variance=others + variance
    )


def _fleet(units: Units, life: Life, replace_age: float | None, horizon: Horizon) -> Fleet:
    fleet = fleet_of_units(units, None, np.zeros(horizon.periods), life, math.inf)
    return fleet.with_plan(replace_age, "renewal").merged(COHORTS)


def _shares(life_share: float, rate: UseRate) -> Floats:
    return np.append(life_share, (1 - life_share) * rate.jobs.chances)


def _is_rising(rate: UseRate) -> bool:
    return rate.jobs.chance_of_growth > policy.RISING_USE_CHANCE
