"""A rate of events that may change with time: a Bayesian average of dynamic gamma-Poisson models.

West, Harrison and Migon, "Dynamic generalized linear models and Bayesian forecasting". In each model the rate has a
gamma distribution. From one interval to the next it grows by a fixed factor, and its squared coefficient of variation
gains a fixed drift. The count in an interval is negative binomial, with a dispersion for events that come in clusters.
Each model is weighted by its marginal likelihood: how well it forecast each interval from those before it.

Time is measured in spans of the forecast, so nothing depends on the unit of age or on the length of a period.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from .. import policy
from ..numerics.arrays import Floats

_JEFFREYS = 0.5  # events that Jeffreys's prior adds to those seen


@dataclass(frozen=True, eq=False)
class RatePrior:
    """The values of each parameter, with their relative weights. The first of each is that of a steady rate.

    `drift` is the variance, and `growth` the rise, that ln rate gains in a span. With under `fewest_events`, the rate
    is taken as steady. `steady_odds` are the prior odds of `DynamicRate.steady_share`.
    """

    drift: Mapping[float, float]
    growth: Mapping[float, float]
    dispersion: Mapping[float, float]
    fewest_events: int
    steady_odds: float

    @cached_property
    def models(self) -> Floats:
        """Rows of drift, growth, dispersion and weight, with a column for each model."""
        combinations = product(self.drift.items(), self.growth.items(), self.dispersion.items())
        return np.array([(a, b, c, p * q * r) for (a, p), (b, q), (c, r) in combinations]).T


PRIOR = RatePrior(
    drift=policy.RATE_DRIFTS,
    growth=policy.RATE_GROWTHS,
    dispersion=policy.RATE_DISPERSIONS,
    fewest_events=policy.EVENTS_FOR_CHANGING_RATE,
    steady_odds=policy.STEADY_RATE_ODDS,
)


@dataclass(frozen=True, eq=False)
class DynamicRate:
    """For each model, its chance, and the mean and order of the gamma distribution of the rate in the last interval.

    The first model is the steady one. `step` is the length of an interval, `length` the time watched, and `events` the
    number seen in all.
    """

    models: Floats
    chances: Floats
    rate: Floats
    order: Floats
    step: float
    length: float
    events: float

    def steady_share(self, odds: float) -> float:
        """The chance that the rate is steady, given its prior odds against all the other models together."""
        if self.chances.size == 1:
            return 1.0
        weights = self.models[3]
        steady, others = odds * self.chances[0] / weights[0], self.chances[1:].sum() / weights[1:].sum()
        return float(steady / (steady + others))

    @property
    def chance_of_growth(self) -> float:
        return float(self.chances @ (self.models[1] > 0))

    def moments(self, exposure: float, spans: float) -> tuple[Floats, Floats]:
        """Each model's mean and variance of the count in an `exposure` that is spread over the next `spans`."""
        drift, growth, dispersion, _ = self.models
        damping = min(self.length / policy.SPANS_FOR_TREND, 1.0)
        mean = self.rate * exposure * np.exp(damping * growth * (self.step + spans) / 2)
        # The mean of a random walk over a time t has the variance that the walk itself has after t / 3.
        uncertainty = 1 / self.order + drift * (self.step / 2 + spans / 3)
        return mean, dispersion * mean + uncertainty * mean**2

    def best_estimates(self, exposure: float, spans: float) -> Floats:
        """The means without the prior's share, so that a part which is used once a year is expected once a year."""
        mean = self.moments(exposure, spans)[0]
        return mean * self.events / (self.events + _JEFFREYS * self.models[2]) if self.events else mean


def dynamic_rate(counts: Floats, exposures: Floats, step: float, prior: RatePrior) -> DynamicRate:
    """`counts` and `exposures` are of intervals of `step` spans, oldest first. Some exposure must be above 0."""
    from scipy.special import gammaln

    watched = np.flatnonzero(exposures > 0)
    length, events = step * watched.size, float(counts.sum())
    if events < prior.fewest_events:
        order = np.array([_JEFFREYS + events])
        return DynamicRate(prior.models[:, :1], np.ones(1), order / exposures.sum(), order, step, length, events)

    # An event in an interval with no exposure lies on its edge, so it counts in the next one that has some.
    nearest = np.minimum(watched.searchsorted(np.arange(counts.size)), watched.size - 1)
    counts, exposures = np.bincount(nearest, counts).astype(float), exposures[watched]
    steps = step * np.diff(watched)

    drift, growth, dispersion, weights = prior.models
    order = _JEFFREYS + counts[0] / dispersion
    rate = order * dispersion / exposures[0]
    means, orders = np.empty((2, watched.size - 1, weights.size))
    for index, (count, exposure) in enumerate(zip(counts[1:].tolist(), exposures[1:].tolist(), strict=True)):
        order, rate = 1 / (1 / order + drift * steps[index]), rate * np.exp(growth * steps[index])
        means[index], orders[index] = rate * exposure, order
        scale = order / rate + exposure / dispersion
        order = order + count / dispersion
        rate = order / scale

    seen, size = counts[1:, None], 1 / (1 / orders + (dispersion - 1) / means)
    terms = gammaln(size + seen) - gammaln(size) - size * np.log1p(means / size) - seen * np.log1p(size / means)
    loglik = terms.sum(axis=0)
    chances = weights * np.exp(loglik - loglik.max())
    return DynamicRate(prior.models, chances / chances.sum(), rate, order, step, length, events)
