"""The renewal equation of new parts on a lattice of time, for one life or for many at once.

A cycle is a part's life, cut short at `replace_at`. Its probability is split between the two nearest lattice points so
as to keep its mean. Let φ(z) be the probability generating function of a cycle. Then φ^k generates the end of the k-th
cycle, 1 / (1 - φ) the ends of all cycles, and dividing by 1 - z makes a running total. Each series is inverted by a
Fourier transform, on a circle just inside |z| = 1 to suppress aliasing.
"""

import math
from functools import cached_property

import numpy as np

from ...life.distribution import Life
from ...numerics.arrays import Floats
from ...numerics.laplace import Complexes, polar
from ...numerics.quadrature import gauss_rule

_PADDING = 4  # the length of the transform, as a multiple of the lattice's
_DAMPING = 6  # the damping over one lattice, so that aliasing is exp(-24)


class Lattice:
    """Tables have a row for each life. Column i is a running total that holds halfway between points i and i + 1.

    `step` is a column of the longest steps wanted. They are lengthened so that `replace_at` falls on a point.
    """

    def __init__(self, life: Life, step: Floats, size: int, replace_at: float = math.inf) -> None:
        self.size, self.has_plan = size, replace_at < math.inf
        self._plan_steps = np.maximum(np.floor(replace_at / step), 1)
        self.step = replace_at / self._plan_steps if self.has_plan else step
        self._on_plan = life.conditional_reliability(0.0, replace_at) if self.has_plan else np.zeros(())
        self._points = np.arange(size)
        self.survival = self._mean_survival(life)
        self._damping = np.exp(-_DAMPING * self._points / size)
        turn = _PADDING * size
        self._one_less_z = -np.expm1(-_DAMPING / size - 2j * math.pi * np.arange(turn // 2 + 1) / turn)
        # The survival chances generate (1 - φ) / (1 - z).
        self._one_less_phi = self._one_less_z * np.fft.rfft(self.survival * self._damping, turn)

    def renewal_function(self) -> tuple[Floats, Floats]:
        """Returns (M, jumps): the renewal function, and its point masses at multiples of `replace_at`.

        M is the expected number of parts fitted, counting the one at time 0. Its generating function is 1 / (1 - φ).
        """
        return self._running_total(1 / self._one_less_phi), self._jumps(np.ones(self.size))

    def second_moment(self) -> tuple[Floats, Floats]:
        """The mean square of the number of parts fitted, Σ (2k + 1) φ^k = (1 + φ) / (1 - φ)², and its jumps."""
        square = (2 - self._one_less_phi) / (self._one_less_phi * self._one_less_phi)
        return self._running_total(square), self._jumps(2.0 * self._points + 1)

    def ended(self, cycles: int) -> tuple[Floats, Floats]:
        """The chance that so many cycles have ended, φ^cycles, and its jumps."""
        modulus, angle = self._phi
        power = polar(modulus**cycles, angle * cycles)
        return self._running_total(power), self._jumps((self._points == cycles).astype(float))

    def cycle_moments(self) -> tuple[Floats, Floats]:
        """The mean and standard deviation of a cycle that is also cut short at the end of the lattice, as columns."""
        mean, square = (self.survival @ weights[:, None] for weights in (np.ones(self.size), 2.0 * self._points + 1))
        return self.step * mean, self.step * np.sqrt(np.maximum(square - mean**2, 0.0))

    @cached_property
    def _phi(self) -> tuple[Floats, Floats]:
        x, y = 1 - self._one_less_phi.real, -self._one_less_phi.imag
        return np.hypot(x, y), np.arctan2(y, x)

    def _mean_survival(self, life: Life) -> Floats:
        """A cycle's mean reliability over each step, which is its chance of outlasting that point of the lattice."""
        points, weights = gauss_rule(2)
        survival = life.conditional_reliability(0.0, self.step * (self._points + points[:, None, None])).mean(axis=0)
        points, weights = gauss_rule(6)  # the first step is steep if failures come early: substitute t = u⁴
        survival[:, 0] = life.conditional_reliability(0.0, self.step * points**4) @ (4 * points**3 * weights)
        return survival * (self._points < self._plan_steps) if self.has_plan else survival

    def _running_total(self, series: Complexes) -> Floats:
        return np.fft.irfft(series / self._one_less_z, _PADDING * self.size)[:, : self.size] / self._damping

    def _jumps(self, weights: Floats) -> Floats:
        """The step function within a table of Σ weights[k] φ^k that comes from k planned replacements with no failure.

        It jumps at each multiple of `replace_at`, and its column i holds from point i on. The rest of the table is
        continuous, and can be interpolated.
        """
        if not self.has_plan:
            return np.full((1, self.size), weights[0])
        runs = (self._points // self._plan_steps).astype(np.intp)
        cycles = np.arange(runs.max() + 1)
        totals = np.cumsum(weights[cycles] * self._on_plan.reshape(-1, 1) ** cycles, axis=1)
        return np.take_along_axis(totals, runs, axis=1)
