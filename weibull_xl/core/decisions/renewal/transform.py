"""Renewals of one Weibull that runs to failure, to high accuracy over any horizon.

A unit's first failure has a closed form. This module gives the later ones. With φ(z) = E exp(-z life), the chance that
the k-th replacement has failed by time t has the Laplace transform φ_age φ^k / z. The sum over k, which solves the
renewal equation, has φ_age φ / (z (1 - φ)). `laplace` turns these back into functions of time.

Inside, age is in units of the scale and is counted from the location. So a positive location is a plain delay before
each life, and with a negative one a new part starts at the age of -location.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...errors import WeibullError
from ...life.ageing import check_new_part, life_moments
from ...life.weibull import Weibull
from ...numerics.arrays import Floats, Ints, past
from ...numerics.laplace import STENCIL, WINDOW_RATIO, Complexes, Window, check_work, polar, stencil
from ...numerics.quadrature import gauss_rule

NEGLIGIBLE = 1e-9  # a chance of failure that is taken for 0
_MAX_LIVES = 1e12
_AGE_STEP = 0.15


@dataclass(frozen=True)
class _Transforms:
    """What one window of time needs: transforms of the first life at each age node, and φ - 1 for a new part."""

    window: Window
    aged: Complexes
    new: Complexes


class WeibullRenewals:
    """The later failures of units of given ages. `spans` always has a row for each age, or one row for all.

    With `pool`, the ages (all past the location) count as one row: their mean with these weights, which is quicker.
    """

    def __init__(self, life: Weibull, ages: Floats, pool: Floats | None = None) -> None:
        if not 0.05 <= life.shape <= 1e5:
            raise WeibullError("The renewal model needs a shape from 0.05 to 100,000. Use the repair or first model")
        check_new_part(life)
        self._life, self._ages = life, ages[:, None]
        self._standard = Weibull(life.shape, 1.0)
        self._delay = max(life.location, 0.0) / life.scale
        self._new_age = max(-life.location, 0.0) / life.scale
        self._nodes, self._first_node, self._weights = _age_nodes(past(ages, life.location) / life.scale, life.shape)
        self._pool = None
        if pool is not None:
            nodes = self._first_node[:, None] + np.arange(self._weights.shape[1])
            shares = self._weights * (pool / pool.sum())[:, None]
            self._pool = np.bincount(nodes.ravel(), shares.ravel(), self._nodes.size)
            self._ages, self._first_node, self._weights = self._ages[:1], np.zeros(1, dtype=np.intp), np.ones((1, 1))
        self._solved: dict[tuple[float, float], _Transforms] = {}
        self._mean, self._spread = (value.item() for value in life_moments(self._standard, self._new_age))

    @property
    def mean(self) -> float:
        """The mean life of a new part."""
        return (self._delay + self._mean) * self._life.scale

    @property
    def spread(self) -> float:
        """The standard deviation of that life."""
        return self._spread * self._life.scale

    def steps_within(self, span: float) -> int:
        """An even number of steps of a span, each short beside the changes in the rate of failures."""
        corners = self._life.shape < 2 and 0 < self._life.location < span
        return 2 * math.ceil(2 + 2 * span / self.spread) * (8 if corners else 1)

    def expected(self, spans: Floats) -> Floats:
        """The expected number of failures within each span, not counting the first."""
        # With a positive location, each replacement's chance of failure starts with a corner. The first few are
        # inverted one by one, which puts each corner at its own time 0, where it does no harm. Later corners are smooth
        # enough.
        # each corner at its own time 0, where it does no harm. Corners of later ones are smooth enough.
        shape, apart = self._life.shape, 0
        if self._delay:
            enough = 6 / shape + (min(self._delay, 300) if shape < 1 else 0)
            apart = math.ceil(min(enough, spans.max() / self._life.location))
        total = self._failures(spans, apart + 1, onwards=True)
        for replacement in range(1, apart + 1):
            total += self._failures(spans, replacement)
        return total

    def chance(self, spans: Floats, replacement: int) -> Floats:
        """The chance that the given replacement has failed within each span. 0 is the part now in the unit."""
        if replacement == 0:
            return self._life.failure_chance(self._ages, spans)
        return self._failures(spans, replacement)

    def time_failed(self, spans: Floats, replacement: int) -> Floats:
        """The integral of `chance` from 0 to each span, for new parts."""
        if replacement == 0:
            return spans - self._life.working_time(spans)
        return self._failures(spans, replacement, integral=True) * self._life.scale

    def _failures(self, spans: Floats, replacement: int, *, onwards: bool = False, integral: bool = False) -> Floats:
        """Expected failures of one replacement, or of that one and all after it; or their integral over time."""
        ahead = self._life.time_at_risk(self._ages, spans) / self._life.scale
        times = past(ahead, replacement * self._delay)
        if times.max(initial=0) > _MAX_LIVES * (self._delay + self._mean):
            raise WeibullError("The periods span over 1e12 lives. Check that scale and usage are in the same unit")
        result = np.zeros((self._ages.size, times.shape[1]))
        earliest, early = self._standard.span_to_gain(self._new_age, [NEGLIGIBLE ** (1 / replacement), 0.01])
        remaining = times > earliest
        while remaining.any():
            end = WINDOW_RATIO ** math.ceil(math.log(times.max(where=remaining, initial=0), WINDOW_RATIO))
            inside = remaining & (times >= end / WINDOW_RATIO * (1 - 1e-9))
            remaining &= ~inside
            window, table = self._table(end, replacement, onwards, integral)
            at = times[inside]
            if len(times) == 1:
                values = self._at_every_age(window, table, at)
            else:
                values = self._at_own_age(window, table, at, np.nonzero(inside)[0])
            # A sum of lives is below t only if each life is, which bounds the answer. That keeps noise out of tiny
            # ones.
            if at.min() < early:
                hazard = np.minimum(self._standard.hazard_gain(self._new_age, at), 100)
                values = np.minimum(values, np.expm1(hazard) * (at if integral else 1))
            result[(slice(None), inside[0]) if len(times) == 1 else inside] = values
        return np.maximum(result, 0.0)

    def _table(self, end: float, replacement: int, onwards: bool, integral: bool) -> tuple[Window, Floats]:
        """The answer at each age node, on the time grid of one window."""
        key = end, self._detail(end / WINDOW_RATIO, replacement, onwards)
        if key not in self._solved:
            self._solved[key] = self._transform(Window(end, key[1]))
        solved = self._solved[key]
        x, y = 1 + solved.new.real, solved.new.imag
        later = polar(np.hypot(x, y) ** replacement, np.arctan2(y, x) * replacement)
        if integral:
            later /= solved.window.z
        if onwards:
            later /= -(solved.new + (1 + solved.new) * np.expm1(-solved.window.z * self._delay))
        return solved.window, solved.window.cumulative(solved.aged * later)

    def _detail(self, time: float, replacement: int, onwards: bool) -> float:
        """The highest angular frequency ω that the answer contains from `time` on: where |φ(ω)|^lives falls to 1e-8."""
        shape, cycle = self._life.shape, self._mean + (self._delay if onwards else 0)
        # Wear-out makes the renewal density oscillate. |φ| decays roughly as that of a gamma distribution does.
        if shape > 1:
            order, lives = min(shape, 10), max(replacement, time / cycle, 8 / shape)
            detail = math.sqrt(order * math.expm1(37 / (order * lives))) / self._spread
            needed = detail * cycle > math.pi if onwards else lives < 30 * (replacement + 1)
        # Without wear-out, only a positive location makes it oscillate. |φ|² is then near 1 / (1 + ω^(2 shape)), or |φ|
        # is near the chance of a life shorter than 1 / ω.
        else:
            lives = replacement + time / (1.25 * self._delay or math.inf)
            hazard = min(math.expm1(37 / lives) ** -0.5, -math.log(-math.expm1(-18.5 / lives)))
            detail = 2 * hazard ** (-1 / shape)
            needed = onwards and detail * self._delay > math.pi
        return 2 ** (math.ceil(2 * math.log2(detail)) / 2) if needed else 0.0  # rounded, so that windows are reused

    def _transform(self, window: Window) -> _Transforms:
        """Integrate over the life left at each age node and to a new part, panel by panel, with exact panel masses."""
        standard = self._standard
        ages = np.append(self._nodes, self._new_age)[:, None]
        top = min(window.reach, float(standard.span_to_gain(ages, 50 + 3 / standard.shape).max()))
        width = min(20 / window.top_frequency, 2 / standard.shape if standard.shape > 1 else math.inf)
        check_work(top / width * ages.size * 8)
        # Panels shrink towards 0, where the density can be infinite and a very old unit's whole life lies.
        even = np.linspace(0, top, math.ceil(top / width) + 1)[1:]
        quarters = 13 + math.ceil(math.log(even[0] / min(even[0], self._mean), 4))
        edges = np.concatenate([[0.0], even[0] / 4.0 ** np.arange(quarters, 0, -1), even])

        gains = np.minimum(standard.hazard_gain(ages, edges), 1e3)
        panels = np.exp(-gains[:, :-1]) * -np.expm1(-np.diff(gains))
        used = panels.max(axis=0) >= 1e-17 * panels.max()
        times = edges[:-1][used, None] + np.diff(edges)[used, None] * _GAUSS_POINTS
        ages = ages[:, :, None]
        logs = (standard.shape - 1) * np.log(ages + times) - np.minimum(standard.hazard_gain(ages, times), 1e6)
        masses = np.exp(logs - logs.max(axis=2, keepdims=True)) * _GAUSS_WEIGHTS
        masses *= (panels[:, used] / masses.sum(axis=2))[:, :, None]

        masses = masses.reshape(ages.size, -1)
        if self._pool is not None:
            masses = np.vstack([self._pool @ masses[:-1], masses[-1]])
        change = window.transform(times.ravel(), masses)
        aged = change[:-1] + masses[:-1].sum(axis=1)[:, None]
        return _Transforms(window, aged, change[-1] - math.exp(-gains[-1, -1]))

    def _at_every_age(self, window: Window, table: Floats, times: Floats) -> Floats:
        first, weights = window.locate(times)
        at_nodes = np.einsum("ntj,tj->nt", sliding_window_view(table, STENCIL, axis=1)[:, first], weights)
        patches = at_nodes[self._first_node[:, None] + np.arange(self._weights.shape[1])]
        return (self._weights[:, None] @ patches)[:, 0]

    def _at_own_age(self, window: Window, table: Floats, times: Floats, rows: Ints) -> Floats:
        patches = sliding_window_view(table, (self._weights.shape[1], STENCIL))
        values = np.empty(times.size)
        for start in range(0, times.size, 4096):
            part = slice(start, start + 4096)
            first, weights = window.locate(times[part])
            at_nodes = np.einsum("pij,pj->pi", patches[self._first_node[rows[part]], first], weights)
            values[part] = np.einsum("pi,pi->p", at_nodes, self._weights[rows[part]])
        return values


_GAUSS_POINTS, _GAUSS_WEIGHTS = gauss_rule(12)


def _age_nodes(ages: Floats, shape: float) -> tuple[Floats, Ints, Floats]:
    """The ages to solve at; and for each given age, the first of its nodes and their weights."""
    distinct, which = np.unique(ages, return_inverse=True)
    # The nodes are evenly spaced in ln((1 + age)^steep - 1). That is geometric near age 0, and a fraction of 1 / shape
    # near the scale.
    steep, worn = 1 + 2 * shape, ages > 0
    grown = steep * np.log1p(ages[worn])
    first, weights = stencil((grown + np.log(-np.expm1(-grown))) / _AGE_STEP)
    steps = np.unique(np.unique(first)[:, None] + np.arange(STENCIL))
    if distinct.size <= steps.size + 1:
        return distinct, which, np.ones((ages.size, 1))
    nodes = np.append(0.0, np.expm1(np.logaddexp(0, steps * _AGE_STEP) / steep))
    first_node, all_weights = np.zeros(ages.size, dtype=np.intp), np.tile(np.eye(1, STENCIL), (ages.size, 1))
    first_node[worn], all_weights[worn] = np.searchsorted(steps, first) + 1, weights
    return nodes, first_node, all_weights
