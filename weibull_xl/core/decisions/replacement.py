"""Age replacement: renew a part at a planned age, or when it fails if that comes first."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..errors import WeibullError, quoted
from ..life.ageing import check_new_part
from ..life.distribution import Life
from ..numerics.arrays import Floats
from ..numerics.quadrature import panel_integrals
from ..numerics.roots import root_within

_LEAST_SAVING = 1e-6
# The grid on which local minima of the cost rate are sought, as ln H. Practically no part survives the last.
_LOG_GAINS = np.concatenate([np.arange(-700, -14, 7.0), np.linspace(-14, math.log(40), 120)])
_NUDGE = 1e-6


@dataclass(frozen=True)
class AgeReplacement:
    """A part's life, and the whole cost of a planned replacement and of a failure."""

    life: Life
    planned_cost: float
    failure_cost: float

    def __post_init__(self) -> None:
        check_new_part(self.life)
        for name, cost in (("planned_cost", self.planned_cost), ("failure_cost", self.failure_cost)):
            if not cost > 0:
                raise WeibullError(f"{name} must be a number above 0, not {quoted(cost)}")

    def cycle_cost(self, age: ArrayLike) -> Floats:
        """The mean cost of one part: planned_cost R + failure_cost F, at the planned age."""
        return self.planned_cost + (self.failure_cost - self.planned_cost) * self.life.failure_chance(0.0, age)

    def cost_rate(self, age: ArrayLike) -> Floats:
        """Long-run cost per unit of age: the cost of a cycle over its mean length, ∫R."""
        with np.errstate(divide="ignore"):
            return self.cycle_cost(age) / self.life.working_time(age)

    def run_to_failure(self) -> float:
        """The cost rate with no planned replacement."""
        return self.failure_cost / float(self.life.remaining_life(0.0))

    def saving(self, age: float) -> float:
        """The share of the cost of running to failure that replacing at `age` saves."""
        return 1 - float(self.cost_rate(age)) / self.run_to_failure()

    def best_age(self) -> float | None:
        """The age with the lowest cost rate, or None if no age pays."""
        if self.failure_cost <= self.planned_cost or not self.run_to_failure() > 0:
            return None
        # The cost rate has a corner at the onset, and may have several local minima past it.
        falls = self._cost_fall(_LOG_GAINS) > 0
        minima = [
            self._local_minimum(_LOG_GAINS[at], _LOG_GAINS[at + 1]) for at in np.flatnonzero(falls[:-1] & ~falls[1:])
        ]
        ages = [age for age in (self.life.onset, *minima) if age > 0]
        best = min(ages, key=lambda age: float(self.cost_rate(age)), default=None)
        return best if best is not None and self.saving(best) > _LEAST_SAVING else None

    def _local_minimum(self, low: float, high: float) -> float:
        def with_slope(log_gain: float) -> tuple[float, float]:
            before, value, after = self._cost_fall(log_gain + np.array([-_NUDGE, 0, _NUDGE])).tolist()
            return value, (after - before) / (2 * _NUDGE)

        log_gain = root_within(with_slope, (low + high) / 2, low, high)
        return float(self.life.span_to_gain(0.0, math.exp(log_gain)))

    def _cost_fall(self, log_gain: Floats) -> Floats:
        """planned / (failure - planned) + F - λ ∫R, which is above 0 while the cost rate falls.

        The unknown is the log of the hazard gained by the planned age, in which every life has the same scale.
        """
        with np.errstate(all="ignore"):
            gain = np.exp(log_gain)
            age = self.life.span_to_gain(0.0, gain)
            wear = self.life.failure_rate(age) * self.life.working_time(age)
        return self.planned_cost / (self.failure_cost - self.planned_cost) - np.expm1(-gain) - wear


def working_times_along(life: Life, ages: Floats) -> Floats:
    """`working_time` of stacked lives at rising ages that lie close together: ∫R, summed from each age to the next."""
    edges = np.concatenate([[0.0], ages[0] / 3.0 ** np.arange(8, 0, -1), ages])
    return working_times_between(life, edges)[:, -ages.size :]


def working_times_between(life: Life, ages: Floats) -> Floats:
    """∫R from the first of such ages to each later one, with a row for each life."""
    with np.errstate(all="ignore"):
        parts = panel_integrals(lambda age: life.conditional_reliability(0.0, age), ages[:, None, None], size=2)
    return parts.cumsum(axis=0)[:, :, 0].T
