"""The mean and mean square of a unit's count of parts, for many lives at once, on a coarse `Lattice`.

Lives are rows and cohorts are columns.
"""

import math
from typing import NamedTuple

import numpy as np

from ...life.ageing import life_moments
from ...life.distribution import Life
from ...numerics.arrays import Floats
from ...numerics.quadrature import gauss_rule
from .lattice import Lattice
from .schedule import SLACK, due_in, first_failure, first_planned

_MOST_STEPS = 1024
_MOST_POINTS, _MOST_POINTS_IN_PLAN = 6, 48
_STEPS_IN_PLAN = 16  # wanted between two planned replacements; half as many is the least
_SETTLED = 10  # after so many mean lives, the mean and variance of the count grow linearly


class Detail(NamedTuple):
    """How finely a stock over many posterior draws is computed."""

    cohorts: int  # how many cohorts are sampled from a larger fleet
    points: int  # the fewest quadrature points for the time of each first failure
    steps: int  # the fewest steps of the lattice
    by_age: bool  # whether the sample is stratified by age, or else by how demand varies between the draws


FULL, QUICK = Detail(64, 6, 128, by_age=True), Detail(32, 4, 64, by_age=False)
FINE = Detail(1024, 6, 512, by_age=True)  # for a single life


def count_moments(lives: Life, ages: Floats, spans: Floats, replace_at: float, detail: Detail) -> tuple[Floats, Floats]:
    """Average the moments of the new parts' count over the time at which the part now in the unit ends."""
    ends, chances = _first_ends(lives, ages, spans, replace_at, detail)
    left = np.nan_to_num(spans - ends).clip(0, spans)
    mean, square = _new_part_moments(lives, left, float(spans.max()), replace_at, detail.steps)
    return (chances * mean).sum(axis=0), (chances * square).sum(axis=0)


def _first_ends(lives: Life, ages: Floats, spans: Floats, replace_at: float, detail: Detail) -> tuple[Floats, Floats]:
    """Quadrature nodes and weights for the time at which the part now in a unit ends, along a new first axis.

    They are a Gauss rule in the chance of failure, and one more node for the time at which the part is due.
    """
    planned = replace_at < math.inf
    # A plan puts jumps in what is averaged. Their errors cancel over many cohorts, but few need a finer rule.
    points = min(detail.points * max(detail.cohorts // ages.size, 1), _MOST_POINTS_IN_PLAN if planned else _MOST_POINTS)
    shares, weights = (rule[:, None, None] for rule in gauss_rule(points))
    chance = np.atleast_2d(first_failure(lives, ages, spans, replace_at))
    ends, chances = lives.span_to_gain(ages, -np.log1p(-chance * shares)), chance * weights
    if not planned:
        return ends, chances
    due, on_plan, _ = np.broadcast_arrays(
        due_in(ages, replace_at), first_planned(lives, ages, spans, replace_at), chance
    )
    return np.concatenate([ends, due[None]]), np.concatenate([chances, on_plan[None]])


def _new_part_moments(
    lives: Life, spans: Floats, horizon: float, replace_at: float, steps: int
) -> tuple[Floats, Floats]:
    """The mean and mean square of the parts fitted within `spans`, counting a new one at time 0."""
    plan = replace_at if replace_at < 2 * horizon else math.inf
    size = int(np.clip(2 ** math.ceil(math.log2(1 + _STEPS_IN_PLAN * horizon / plan)), steps, _MOST_STEPS))
    reach, mean_life, spread = _reach(lives, min(horizon, plan * size * 2 / _STEPS_IN_PLAN), horizon, spans.shape[1])
    lattice = Lattice(lives, reach / (size - 1) + 1e-300, size, plan)
    mean, square = _interpolated(lattice, spans)
    if (reach == horizon).all():
        return mean, square
    if lattice.has_plan:
        mean_life, spread = np.where(plan < reach, lattice.cycle_moments(), (mean_life, spread))
    # The renewal theorem: each further cycle adds 1 to the mean, and (spread / mean life)² to the variance.
    cycles = np.maximum(spans - (size - 0.5) * lattice.step, 0.0) / mean_life
    return mean + cycles, square + cycles * (2 * mean + cycles + np.nan_to_num((spread / mean_life) ** 2))


def _reach(lives: Life, longest: float, horizon: float, rows: int) -> tuple[Floats, Floats, Floats]:
    """How far each life's lattice runs, and the mean and standard deviation with which to extrapolate beyond it."""
    if longest == horizon and np.all(lives.conditional_reliability(0.0, 2 * horizon / _SETTLED) >= 0.5):
        return np.full((rows, 1), horizon), np.ones(1), np.ones(1)  # no mean life is below horizon / _SETTLED
    mean_life, spread = life_moments(lives, 0.0)
    settled = _SETTLED * mean_life * (1 + np.nan_to_num((spread / mean_life) ** 2))
    ones = np.ones((rows, 1))
    return np.fmin(longest, settled) * ones, np.fmin(mean_life, math.inf) * ones, spread * ones


def _interpolated(lattice: Lattice, spans: Floats) -> tuple[Floats, Floats]:
    """The mean and mean square at `spans`.

    Mean and variance are interpolated linearly, apart from a plan's jumps.
    """
    (means, mean_jumps), (squares, square_jumps) = lattice.renewal_function(), lattice.second_moment()
    steps, rows = spans / lattice.step, lattice.size * np.arange(len(means))[:, None]
    position = np.clip(steps - 0.5, 0, lattice.size - 1.001)
    below = position.astype(np.intp)
    share, below = position - below, below + rows
    if lattice.has_plan:
        means, squares = means - mean_jumps, squares - square_jumps
    rise = np.diff(means, append=0.0).take(below)
    mean = means.take(below) + share * rise
    square = squares.take(below) + share * (np.diff(squares, append=0.0).take(below) - (1 - share) * rise**2)
    if not lattice.has_plan:
        return mean, square
    point = np.minimum(steps * (1 + SLACK), lattice.size - 1).astype(np.intp) + rows
    return mean + mean_jumps.take(point), square + square_jumps.take(point)
