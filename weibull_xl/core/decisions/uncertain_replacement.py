"""A replacement age that allows for what the data leaves unknown about the life.

Under each plausible life, a plan costs some multiple of the best plan for that life. The advice is the plan of the
lowest mean multiple, with running to failure among the plans. A plain mean of costs would be ruled by the shortest
lives, under which everything is dear, and would replace sound parts far too early: see benchmarks/replacement_costs.py.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..life.distribution import Life, stacked
from ..numerics.arrays import Floats
from .replacement import Policy, working_times_along, working_times_between

LEAST_SAVING = 0.01  # a plan that saves less is not worth keeping to
NEARLY = 0.05  # a cost within this share of the lowest is nearly the same
_AGES = 64
_ZOOM = 16
_TAIL_GAINS = np.array([[1.0, 7.0]])  # of hazard, by the ages at which 63% and 99.9% have failed
_LEAST_TAIL_SHAPE = 0.6


@dataclass(frozen=True)
class Plan:
    """An age of planned replacement, and what to expect of it."""

    age: float
    cost_rate: float
    saving: float
    chance_pays: float
    fail_first: float
    near_best: tuple[float, float]  # the second is infinite if running to failure costs nearly the same


class UncertainPolicy:
    """The costs of replacement when each of some lives is equally likely. Tables have a row for each life.

    A cost rate here is the mean multiple, times the median of the lives' lowest cost rates. For one life it is exact.
    """

    def __init__(self, plausible: Sequence[Life], planned_cost: float, failure_cost: float) -> None:
        lives = stacked(plausible)
        self._policy = Policy(lives, planned_cost, failure_cost)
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
        rates = self._cost_rates(grid, working_times_along(self._policy.life, grid))
        return (self._weights @ rates)[place[: ages.size]]

    @cached_property
    def best(self) -> Plan | None:
        """The plan of the lowest cost rate, or None if that is to run to failure."""
        rough = self._weights @ self._rates
        if not rough.min() < self.run_to_failure:
            return None
        ages, rates = self._zoomed(int(rough.argmin()))
        costs = self._weights @ rates
        best = int(costs.argmin())
        saving = float(1 - costs[best] / self.run_to_failure)
        if not saving >= LEAST_SAVING:
            return None
        return Plan(
            age=float(ages[best]),
            cost_rate=float(costs[best]),
            saving=saving,
            chance_pays=float((rates[:, best] < self._unplanned).mean()),
            fail_first=float(self._policy.life.failure_chance(0.0, ages[best]).mean()),
            near_best=self._near(ages, costs, best),
        )

    @property
    def chance_any_pays(self) -> float:
        """The share of the lives for which some planned age would pay, if that life were known."""
        return float((self._lowest < (1 - LEAST_SAVING) * self._unplanned).mean())

    def _ages_to_try(self) -> Floats:
        """Ages in even ratios, from where the planned cost alone is too much to where nearly every part has failed."""
        soon, late = np.quantile(self._tail_ages[:, 1], [0.1, 0.75])
        last, dear = min(late, 1e4 * soon), float(np.quantile(self._unplanned, 0.98))
        first = min(self._policy.planned_cost / (1 + NEARLY) / dear, last / 2) if 0 < dear < math.inf else last / 2
        grid = np.geomspace(first, last, _AGES)
        onset = float(np.max(self._policy.life.onset))  # the cost rate has a corner there, which can be its lowest
        return np.union1d(grid, [onset]) if onset > first else grid

    def _weights_of_lives(self) -> Floats:
        """1 / the lowest cost rate, scaled; but the least weight of all for a life with a very long tail.

        Few failures allow shapes near 0, under which running to failure costs next to nothing, so that any plan is a
        vast multiple of it. Real parts seldom have such lives, and they would forbid every plan.
        """
        if not np.median(self._lowest) > 0:  # some parts never fail
            return np.full(self._lowest.size, 1 / self._lowest.size)
        with np.errstate(all="ignore"):
            tail_shapes = np.diff(np.log(_TAIL_GAINS)) / np.diff(np.log(self._tail_ages))
        is_usual = (tail_shapes[:, 0] > _LEAST_TAIL_SHAPE) & (self._tail_ages[:, 1] < 1e200)
        weights = 1 / np.where(is_usual, self._lowest, self._lowest.max())
        return weights * np.median(self._lowest) / (weights @ self._lowest)

    def _cost_rates(self, ages: Floats, working_times: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return self._policy.cycle_cost(ages) / working_times

    def _zoomed(self, lowest: int) -> tuple[Floats, Floats]:
        """The grid with more ages round its lowest point, and the cost rates at them all."""
        low, high = np.clip([lowest - 1, lowest + 1], 0, self._grid.size - 1)
        close = np.union1d(self._grid[lowest], np.geomspace(self._grid[low], self._grid[high], 2 * _ZOOM + 1))
        worked = self._worked[:, low, None] + working_times_between(self._policy.life, close)
        rates = self._rates[:, : low + 1], self._cost_rates(close[1:], worked), self._rates[:, high + 1 :]
        return np.concatenate([self._grid[:low], close, self._grid[high + 1 :]]), np.hstack(rates)

    def _near(self, ages: Floats, costs: Floats, best: int) -> tuple[float, float]:
        """Where the cost first rises `NEARLY` above its lowest, on each side."""
        limit = (1 + NEARLY) * costs[best]

        def crossing(step: int, otherwise: float) -> float:
            past = int((costs[best::step] > limit).argmax())
            pair = [best + step * (past - 1), best + step * past]
            return float(np.interp(limit, costs[pair], ages[pair])) if past else otherwise

        return crossing(-1, float(ages[0])), crossing(1, math.inf if self.run_to_failure <= limit else float(ages[-1]))
