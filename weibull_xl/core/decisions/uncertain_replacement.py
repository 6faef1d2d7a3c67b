"""A replacement age that allows for the uncertainty of the fit, by minimising the posterior expected relative regret.

Under each posterior draw, a plan costs some multiple of the best plan for that draw. The advice is the plan with the
lowest mean multiple, and running to failure is one of the plans. A plain mean of costs would be dominated by the
shortest lives, under which every plan is costly, and would replace sound parts far too early: see
benchmarks/replacement_costs.py.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .. import policy
from ..errors import WeibullError
from ..life.distribution import Life, stacked
from ..numerics.arrays import Floats
from .replacement import AgeReplacement, working_times_along, working_times_between

_LEAST_COST_RATIO = 1e-100  # below this, the ages to try would underflow
_AGES = 64
_ZOOM = 16
_TAIL_GAINS = np.array([[1.0, 7.0]])  # the cumulative hazards at which 63% and 99.9% have failed


@dataclass(frozen=True)
class ReplacementPlan:
    """An age of planned replacement, and what to expect of it."""

    age: float
    cost_rate: float
    saving: float
    chance_pays: float
    fail_first: float
    near_best: tuple[float, float]  # the second is infinite if running to failure costs nearly the same


class UncertainAgeReplacement:
    """The costs of age replacement over equally likely posterior draws. Each table has a row for each draw.

    A cost rate here is the mean multiple, times the median of the draws' lowest cost rates. For one life it is exact.
    """

    def __init__(self, draws: Sequence[Life], planned_cost: float, failure_cost: float) -> None:
        lives = stacked(draws)
        self._replacement = AgeReplacement(lives, planned_cost, failure_cost)
        if planned_cost < _LEAST_COST_RATIO * failure_cost:
            raise WeibullError("planned_cost is too small beside failure_cost to compute with. Check both costs")
        with np.errstate(all="ignore"):
            self._unplanned = np.reshape(failure_cost / lives.remaining_life(0.0), -1)
            self._tail_ages = np.minimum(lives.span_to_gain(0.0, _TAIL_GAINS), 1e200)
        self._grid = self._ages_to_try()
        self._worked = working_times_along(lives, self._grid)
        self._rates = self._cost_rates(self._grid, self._worked)
        self._lowest = np.fmin(self._rates.min(axis=1), self._unplanned)
        self._weights = self._weights_of_lives()
        self.run_to_failure = float(self._weights @ self._unplanned)

    def cost_rate(self, ages: ArrayLike) -> Floats:
        """The cost rate at each of some planned ages."""
        ages = np.atleast_1d(np.asarray(ages, dtype=float))
        grid, place = np.unique(np.append(ages, self._grid[self._grid < ages.max()]), return_inverse=True)
        rates = self._cost_rates(grid, working_times_along(self._replacement.life, grid))
        return (self._weights @ rates)[place[: ages.size]]

    @cached_property
    def best(self) -> ReplacementPlan | None:
        """The plan of the lowest cost rate, or None if that is to run to failure."""
        rough = self._weights @ self._rates
        if not rough.min() < self.run_to_failure:
            return None
        ages, rates = self._zoomed(int(rough.argmin()))
        costs = self._weights @ rates
        best = int(costs.argmin())
        saving = float(1 - costs[best] / self.run_to_failure)
        if not saving >= policy.LEAST_SAVING:
            return None
        return ReplacementPlan(
            age=float(ages[best]),
            cost_rate=float(costs[best]),
            saving=saving,
            chance_pays=float((rates[:, best] < self._unplanned).mean()),
            fail_first=float(self._replacement.life.failure_chance(0.0, ages[best]).mean()),
            near_best=self._near(ages, costs, best),
        )

    @property
    def chance_any_pays(self) -> float:
        """The share of the lives for which some planned age would pay, if that life were known."""
        return float((self._lowest < (1 - policy.LEAST_SAVING) * self._unplanned).mean())

    def _ages_to_try(self) -> Floats:
        """A geometric grid, from an age at which the planned cost alone is too high to one that few parts reach."""
        soon, late = np.quantile(self._tail_ages[:, 1], [0.1, 0.75])
        last, high_cost_rate = min(late, 1e4 * soon), float(np.quantile(self._unplanned, 0.98))
        first = (
            min(self._replacement.planned_cost / (1 + policy.NEAR_BEST_COST) / high_cost_rate, last / 2)
            if 0 < high_cost_rate < math.inf
            else last / 2
        )
        grid = np.geomspace(first, last, _AGES)
        onset = float(np.max(self._replacement.life.onset))  # the cost rate has a corner there, which can be its lowest
        return np.union1d(grid, [onset]) if onset > first else grid

    def _weights_of_lives(self) -> Floats:
        """Each draw's weight: in proportion to 1 / its lowest cost rate, or the least of all if it has a long tail.

        Few failures allow shapes near 0, under which running to failure costs next to nothing, so that any plan is a
        vast multiple of it. Real parts seldom have such lives, and they would forbid every plan.
        """
        if not np.median(self._lowest) > 0:  # some parts never fail
            return np.full(self._lowest.size, 1 / self._lowest.size)
        with np.errstate(all="ignore"):
            tail_shapes = np.diff(np.log(_TAIL_GAINS)) / np.diff(np.log(self._tail_ages))
        is_usual = (tail_shapes[:, 0] > policy.LEAST_TAIL_SHAPE) & (self._tail_ages[:, 1] < 1e200)
        weights = 1 / np.where(is_usual, self._lowest, self._lowest.max())
        return weights * np.median(self._lowest) / (weights @ self._lowest)

    def _cost_rates(self, ages: Floats, working_times: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return self._replacement.cycle_cost(ages) / working_times

    def _zoomed(self, lowest: int) -> tuple[Floats, Floats]:
        """The grid with more ages round its lowest point, and the cost rates at them all."""
        low, high = np.clip([lowest - 1, lowest + 1], 0, self._grid.size - 1)
        close = np.union1d(self._grid[lowest], np.geomspace(self._grid[low], self._grid[high], 2 * _ZOOM + 1))
        worked = self._worked[:, low, None] + working_times_between(self._replacement.life, close)
        rates = self._rates[:, : low + 1], self._cost_rates(close[1:], worked), self._rates[:, high + 1 :]
        return np.concatenate([self._grid[:low], close, self._grid[high + 1 :]]), np.hstack(rates)

    def _near(self, ages: Floats, costs: Floats, best: int) -> tuple[float, float]:
        """Where the cost first rises `policy.NEAR_BEST_COST` above its lowest, on each side."""
        limit = (1 + policy.NEAR_BEST_COST) * costs[best]

        def crossing(step: int, otherwise: float) -> float:
            past = int((costs[best::step] > limit).argmax())
            pair = [best + step * (past - 1), best + step * past]
            return float(np.interp(limit, costs[pair], ages[pair])) if past else otherwise

        return crossing(-1, float(ages[0])), crossing(1, math.inf if self.run_to_failure <= limit else float(ages[-1]))
