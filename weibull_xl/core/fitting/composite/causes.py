"""What each mode or population of a fit contributes: to the failures so far, now and later, and to B10."""

from dataclasses import dataclass

import numpy as np

from ...life.composite import CompetingRisks, LimitedFailurePopulation, Mixture
from ...life.distribution import Life
from ...life.weibull import Weibull
from ...numerics.arrays import Floats, tally
from ...numerics.sampling import even_shares
from .estimate import CompositeEstimate

_AGES = 64  # the number of quantiles that represent the ages of the running units
_FIRST_SHARE = 0.1  # with no unit running, "now" is up to B10 and "later" is after it


@dataclass(frozen=True)
class Cause:
    """One mode or population. `curve` is its line on the plot: a mode alone, or a population's part of all units.

    `share` is of all units over their whole lives. `so_far`, `now` and `later` are shares of failures: of those in the
    data, of those due at the running units' present ages, and of all that those units have yet to have.
    `b10_without` is infinite if under 10% would ever fail.
    """

    name: str
    part: Weibull
    curve: Life
    failures: float
    share: float
    so_far: float
    now: float
    later: float
    b10_without: float


def part_names(fit: CompositeEstimate) -> tuple[str, ...]:
    if isinstance(fit.life, CompetingRisks):
        return fit.names or ("mode 1", "mode 2")
    return ("population 1", "population 2") if isinstance(fit.life, Mixture) else ("the weak share",)


def causes(fit: CompositeEstimate) -> tuple[Cause, ...]:
    life, shares = fit.life, fit.life.cumulative_incidence()
    now, later = _now_and_later(fit)
    found = []
    for index, (name, part) in enumerate(zip(part_names(fit), life.parts, strict=True)):
        others = life.parts[:index] + life.parts[index + 1 :]
        curve = part if isinstance(life, CompetingRisks) else LimitedFailurePopulation(float(shares[index]), part)
        without = CompetingRisks(others).b_life(10) if others else np.inf
        figures = fit.failures[index], shares[index], fit.failures[index] / fit.data.failures, now[index], later[index]
        found.append(Cause(name, part, curve, *map(float, (*figures, without))))
    return tuple(found)


def _now_and_later(fit: CompositeEstimate) -> tuple[Floats, Floats]:
    life, data = fit.life, fit.data
    if isinstance(life, LimitedFailurePopulation):
        return np.ones(1), np.ones(1)
    evenly = even_shares(_AGES)
    if not data.running.any():
        early = life.b_life(100 * _FIRST_SHARE * evenly)
        return life.cause_shares(early).mean(axis=1), life.cumulative_incidence(life.b_life(100 * _FIRST_SHARE))
    ages, units = tally(data.time[data.running].clip(1e-6 * data.end.max()), data.counts[data.running])
    due = units * life.failure_rate(ages) + 1e-300
    typical = ages[units.cumsum().searchsorted(evenly * units.sum())]
    return life.cause_shares(ages) @ due / due.sum(), life.cumulative_incidence(typical).mean(axis=1)
