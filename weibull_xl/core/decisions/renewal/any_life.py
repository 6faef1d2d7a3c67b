"""Renewals of units in service, for any one life, with or without planned replacement.

The part now in a unit ends at its due time or at a failure, and new parts follow, whose curves come from a fine
`Lattice`. Those curves are averaged over the time of that first failure, which is taken as uniform within short panels.
"""

import math

import numpy as np

from ...errors import WeibullError
from ...life.ageing import check_new_part
from ...life.distribution import Life
from ...numerics.arrays import Floats
from ...option_wording import named
from .lattice import Lattice
from .schedule import SLACK, due_in, first_failure, first_planned

_STEPS_IN_CYCLE, _LEAST_STEPS_IN_CYCLE = 512, 32
_USUAL_SIZES = 2**11, 2**14
_MAX_CYCLES = 2000
_EVEN_TIMES = np.linspace(0, 1, 25)
# Shares of the chance of a first failure. They crowd towards both ends, where its density can be infinite or fade away.
_EVEN_CHANCES = np.concatenate([[1e-9], (1 - np.cos(np.linspace(0, math.pi, 25)[1:-1])) / 2, [1 - 1e-3, 1 - 1e-6]])
_BLOCK = 20_000  # values in the processor's cache at once
_MAX_WORK = 2e8


class LatticeCurve:
    """A cumulative function for a new part: 0 before time 0, and linear between lattice points, where it may jump."""

    def __init__(self, step: float, table: Floats, jumps: Floats) -> None:
        smooth = (table - jumps)[0]
        at_points = np.append(0.0, (smooth[1:] + smooth[:-1]) / 2)
        self._step, self._start, self._rise = step, at_points[:-1] + jumps[0, :-1], np.diff(at_points)
        self._area = np.append(0.0, np.cumsum(self._start + self._rise / 2))

    def at(self, times: Floats) -> Floats:
        index, share = self._locate(times + SLACK * _STEPS_IN_CYCLE * self._step)
        return np.where(times > 0, self._start[index] + share * self._rise[index], 0.0)

    def integral(self, times: Floats) -> Floats:
        index, share = self._locate(times)
        return self._step * (self._area[index] + share * (self._start[index] + share / 2 * self._rise[index]))

    def _locate(self, times: Floats) -> tuple[np.ndarray, Floats]:
        position = np.maximum(times / self._step, 0.0)
        index = position.astype(np.intp)
        return index, position - index


class LatticeRenewals:
    """The parts that units of given ages use. `spans` has a row for each age, or one row for all, up to `horizon`."""

    def __init__(self, life: Life, ages: Floats, horizon: float, replace_at: float) -> None:
        check_new_part(life)
        self._life, self._ages, self._replace_at = life, ages[:, None], replace_at
        horizon = max(horizon, 1e-100)
        self._lattice = _fine_lattice(life, horizon, replace_at)
        self._step = self._lattice.step.item()
        self.mean, self.spread = (value.item() for value in self._lattice.cycle_moments())
        self._due = due_in(self._ages, replace_at)
        self._on_plan = first_planned(life, self._ages, horizon, replace_at)
        self._edges, self._densities = self._first_failure_panels(np.minimum(self._due, horizon))

    def steps_within(self, span: float) -> int:
        """An even number of steps of a span, each short beside the changes in the rate of failures."""
        return 2 * math.ceil(2 + 2 * span / max(self.spread, self.mean / 4))

    def expected(self, spans: Floats) -> Floats:
        """The expected number of parts used within each span, not counting the first."""
        table, jumps = self._lattice.renewal_function()
        return self._after_first(LatticeCurve(self._step, table - 1, jumps - 1), spans)

    def chance(self, spans: Floats, replacement: int) -> Floats:
        """The chance that the given replacement has ended within each span. 0 is the part now in the unit."""
        if replacement == 0:
            unit = self._life, self._ages, spans, self._replace_at
            return first_failure(*unit) + first_planned(*unit)
        return self._after_first(self.new_parts(replacement), spans)

    def time_failed(self, spans: Floats, replacement: int) -> Floats:
        """The integral of `chance` from 0 to each span, for new parts."""
        return self.new_parts(replacement + 1).integral(spans)

    def new_parts(self, count: int) -> LatticeCurve:
        """The chance that so many new parts, one after another, have all ended."""
        return LatticeCurve(self._step, *self._lattice.ended(count))

    def _first_failure_panels(self, longest: Floats) -> tuple[Floats, Floats]:
        """For each age, the edges of panels that are short in both time and chance, and the mean density in each."""
        life, ages = self._life, self._ages
        gains = -np.log1p(-life.failure_chance(ages, longest) * _EVEN_CHANCES)
        edges = np.sort(np.hstack([longest * _EVEN_TIMES, np.minimum(life.span_to_gain(ages, gains), longest)]))
        masses = np.diff(life.failure_chance(ages, edges))
        edges += 1e-4 * self._step * np.arange(edges.shape[1])  # so that no panel is too narrow to divide by
        return edges, masses / np.diff(edges)

    def _after_first(self, curve: LatticeCurve, spans: Floats) -> Floats:
        """The mean of curve(span - the time at which the first part ends)."""
        spans = np.broadcast_to(spans, (len(self._ages), spans.shape[1]))
        if spans.size * self._edges.shape[1] > _MAX_WORK:
            raise WeibullError("Too many cohorts and periods for this life or plan. Round the ages and usage")
        total = self._on_plan * curve.at(spans - self._due)
        size = max(1, _BLOCK // (spans.shape[1] * self._edges.shape[1]))
        for start in range(0, len(spans), size):
            rows = slice(start, start + size)
            areas = -np.diff(curve.integral(spans[rows, :, None] - self._edges[rows, None, :]))
            total[rows] += (areas @ self._densities[rows, :, None])[:, :, 0]
        return np.maximum(total, 0.0)


def _fine_lattice(life: Life, horizon: float, replace_at: float) -> Lattice:
    cycles = horizon / float(life.working_time(min(horizon, replace_at)))
    if not cycles <= _MAX_CYCLES:
        raise WeibullError(
            f"The periods span over {_MAX_CYCLES:,} parts for each unit. Check that {named('replace_at')}"
            ", usage and the life "
            "are in the same unit, or use fewer periods"
        )
    wanted = max(np.clip(_STEPS_IN_CYCLE * cycles, *_USUAL_SIZES), _LEAST_STEPS_IN_CYCLE * cycles)
    size = 2 ** math.ceil(math.log2(wanted))
    return Lattice(
        life, np.full((1, 1), horizon / (size - 4)), size, replace_at if replace_at < 2 * horizon else math.inf
    )
