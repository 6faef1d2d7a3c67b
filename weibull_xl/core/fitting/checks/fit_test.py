"""Is Weibull right? A fit test whose p-value allows for estimated parameters and for censoring.

If the fit is right, failures are spread evenly over the total time on test, measured in fitted cumulative hazard. The
statistic is Anderson and Darling's distance from that. Its distribution comes from refitting simulated samples.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ... import policy
from ...errors import WeibullError
from ...life.data import LifeData, life_data
from ...life.weibull import Weibull
from ...limits import MAX_RANKED_FAILURES
from ...numerics.arrays import Bools, Floats
from ..estimate import Estimate, once_per_estimate, two_parameter_mle
from ..options import Options
from ..simulation import CensoringPattern, censoring_pattern, generator

_SAMPLES = 3999
_IMPUTATIONS = 5
_PILOT_SAMPLES = 199
# In every kind of data in benchmarks/field_samples.py, these statistics have a p-value of over twice the level.
# They only save the simulation, so they are not policy.
_CLEARLY_PASSED = {policy.SIGNIFICANCE: 0.8, policy.WARNING_SIGNIFICANCE: 1.1}
_CLEARLY_REJECTED = 6.0  # even with known parameters, A² passes this only once in 1,000 times


@dataclass(frozen=True, eq=False)
class FitStatistic:
    """The Anderson-Darling statistic, and the fit of exact ages that it was measured on."""

    statistic: float
    fit: Estimate

    @cached_property
    def _pattern(self) -> CensoringPattern:
        return censoring_pattern(self.fit.data, self.fit.life)

    @cached_property
    def p_value(self) -> float:
        return self._simulated_p_value(_SAMPLES)

    @cached_property
    def _pilot(self) -> float:
        return self._simulated_p_value(_PILOT_SAMPLES)

    def rejects_at(self, significance: float) -> bool:
        """Whether the p-value is under one of the two levels in `policy`.

        It simulates only if the outcome is in question.
        """
        if not _CLEARLY_PASSED[significance] < self.statistic < _CLEARLY_REJECTED:
            return self.statistic >= _CLEARLY_REJECTED
        return self._pilot < significance + 5 * math.sqrt(significance / _PILOT_SAMPLES) and self.p_value < significance

    def _simulated_p_value(self, samples: int) -> float:
        pattern = self._pattern
        x = pattern.log_hazards(samples, last_gap=1.0)
        shape = pattern.shapes(x)[:, None]
        origin = 0.0 if pattern.origin == 0 else (pattern.origin / np.exp(x[:, -1:])) ** shape
        simulated = _distance(np.exp(shape * (x - x[:, -1:])) - origin, pattern.weights, pattern.failed)
        return (1 + int((simulated >= self.statistic).sum())) / (1 + samples)


def fit_statistic(data: LifeData, options: Options, tries: int = _IMPUTATIONS) -> FitStatistic:
    """The statistic of some data. Failures in intervals are first imputed from the fit.

    That is done `tries` times, and the median statistic is taken, which errs towards passing.
    """
    if np.unique(data.end[data.failed]).size < 3:
        raise WeibullError("The fit test needs failures at three or more different ages")
    if data.failures > MAX_RANKED_FAILURES:
        raise WeibullError(f"The fit test takes up to {MAX_RANKED_FAILURES:,} failures")
    fit = two_parameter_mle(data, options)
    if fit.data.time_to is None:
        return _measured(fit)
    rows, random = _each_failure(fit.data), generator()
    placed = [
        _measured(two_parameter_mle(_placed(rows, fit.life, random), Options(location=fit.location)))
        for _ in range(tries)
    ]
    return sorted(placed, key=lambda each: each.statistic)[tries // 2]


@once_per_estimate
def fit_statistic_of(estimate: Estimate) -> FitStatistic:
    """The statistic of the data behind a fit, at that fit's location."""
    return fit_statistic(estimate.data, Options(location=estimate.location))


def _each_failure(data: LifeData) -> LifeData:
    """The data with a row for each failure, in an order that does not depend on that of the input."""
    order = np.lexsort([column for column in (data.entry, data.end, ~data.failed, data.time) if column is not None])
    rows = data.take(np.repeat(order, np.where(data.failed, data.counts, 1).astype(np.intp)[order]))
    return replace(rows, counts=np.where(rows.failed, 1.0, rows.counts))


def _placed(rows: LifeData, life: Weibull, random: np.random.Generator) -> LifeData:
    within = rows.end > rows.time
    start = np.where(rows.time > 0, life.cumulative_hazard(rows.time), 0.0)[within]
    chance = -np.expm1(start - life.cumulative_hazard(rows.end[within]))
    ages = rows.time.copy()
    drawn = life.age_at_hazard(start - np.log1p(-chance * random.random(start.size)))
    ages[within] = np.clip(drawn, np.nextafter(np.maximum(ages[within], life.location), np.inf), rows.end[within])
    return life_data(ages, rows.failed, counts=rows.counts, entry=rows.entry)


def _measured(fit: Estimate) -> FitStatistic:
    hazard, weights, failed = _with_entries(fit.data, fit.life)
    order = hazard.argsort()
    order = np.repeat(order, np.where(failed, weights, 1).astype(np.intp)[order])
    weights = np.where(failed, 1.0, weights)
    return FitStatistic(float(_distance(hazard[order][None, :], weights[order], failed[order])[0]), fit)


def _with_entries(rows: LifeData, life: Weibull) -> tuple[Floats, Floats, Bools]:
    if rows.entry is None:
        return life.cumulative_hazard(rows.time), rows.counts, rows.failed
    hazard = life.cumulative_hazard(np.concatenate((rows.time, rows.entry)))
    return hazard, np.concatenate((rows.counts, -rows.counts)), np.concatenate((rows.failed, rows.failed & False))


def _distance(hazard: Floats, weights: Floats, failed: Bools) -> Floats:
    """A² for each row of events in order. Failures that end the data say nothing of the spread, and are left out."""
    at_risk = weights[::-1].cumsum()[::-1]
    on_test = (np.diff(hazard, prepend=0.0) * at_risk).cumsum(axis=1)
    shares = on_test[:, failed] / on_test[:, -1:]
    shares = np.clip(shares[:, (shares < 1).any(axis=0)], 1e-300, 1 - 1e-16)
    size = shares.shape[1]
    odd = 2 * np.arange(size) + 1.0
    return -size - (np.log(shares) @ odd + np.log1p(-shares) @ odd[::-1]) / size
