"""Likelihood ratio bounds on the ratio of two B-lives, where each design has a shape of its own.

A design's signed root is r = ±√(2 × the fall in its profile log-likelihood). The designs are independent, so the bound
is the most extreme ratio on the quarter circle r₁² + r₂² = z². Each B-life is first tabulated against its root.
"""

import math

import numpy as np

from ..fitting.bounds.region import LOWER, UPPER
from ..fitting.likelihood import Slice
from ..fitting.mle import LOG_SHAPE_LIMITS, Peak, peak_at_shape, shared_log_shape
from ..numerics.arrays import Floats
from ..numerics.roots import root_within

FARTHEST = 200.0  # ln of a ratio beyond which a bound is taken not to exist
_ROOT_STEP = 0.2
_MOST_STEPS = 300
_ANGLES = np.linspace(0, np.pi / 2, 2001)


class LifeProfile:
    """The profile log-likelihood of ln B-life, less `penalty` × ln shape. `log_hazard` is the B-life's ln hazard."""

    def __init__(self, peak: Peak, log_hazard: float, penalty: float) -> None:
        self._likelihood, self._log_hazard, self._penalty = peak.slice.likelihood, log_hazard, penalty
        self._log_shape = shared_log_shape([self._likelihood], math.log(peak.shape), penalty)
        self.has_peak = math.isfinite(self._log_shape)
        if self.has_peak:
            top = peak_at_shape(self._likelihood, math.exp(self._log_shape))
            self._top = top.loglik - penalty * self._log_shape
            self._centre = (log_hazard - top.intercept) / top.shape  # ages are counted in the likelihood's reference
            self._first_step = _ROOT_STEP / top.shape / math.sqrt(self._likelihood.failures)

    def log_lives(self, roots: Floats, side: int) -> Floats:
        """ln B-life on one side of the peak at each root, from a cubic through a table; infinite if there is none."""
        from scipy.interpolate import CubicHermiteSpline

        table = np.array(self._walk(side, float(roots.max())))
        if len(table) < 3:
            return np.full(roots.size, side * math.inf)
        distances = CubicHermiteSpline(*table.T)(roots)
        distances[roots > table[-1, 0]] = math.inf
        return math.log(self._likelihood.reference) + self._centre + side * distances

    def _walk(self, side: int, reach: float) -> list[tuple[float, float, float]]:
        """Tabulate the profile out to the root `reach`.

        A row has r, the distance from the peak, and d distance / dr.
        """
        rows: list[tuple[float, float, float]] = []
        distance, log_shape = self._first_step / 20, self._log_shape
        while distance < FARTHEST and len(rows) < _MOST_STEPS:
            if len(rows) >= 3 and rows[-1][0] >= reach:
                break
            value, slope, log_shape = self._at(self._centre + side * distance, log_shape)
            root = math.sqrt(2 * max(self._top - value, 0.0))
            if not (side * slope < 0 and root > (rows[-1][0] if rows else 0.0)):
                break
            rows.append((root, distance, root / abs(slope)))
            distance += min(_ROOT_STEP * rows[-1][2], max(distance / 2, self._first_step))
        return rows

    def _at(self, log_life: float, start: float) -> tuple[float, float, float]:
        """The profile, its slope, and the best ln shape. Holding the B-life, intercept = ln H - shape × ln B-life."""

        def derivatives(log_shape: float) -> tuple[float, float]:
            at_shape = Slice(self._likelihood, math.exp(log_shape))
            moved = -at_shape.shape * log_life
            by_shape, by_shape_2, mixed = at_shape.by_log_shape(self._log_hazard + moved)
            by_intercept, by_intercept_2 = at_shape.by_intercept(self._log_hazard + moved)
            first = by_shape + moved * by_intercept - self._penalty
            return first, by_shape_2 + moved * (2 * mixed + moved * by_intercept_2 + by_intercept)

        low, high = LOG_SHAPE_LIMITS
        if log_life < 0:
            high = min(high, math.log(500 / -log_life))  # a steeper line would overflow the hazard
        log_shape = root_within(derivatives, start, low, high)
        at_shape = Slice(self._likelihood, math.exp(log_shape))
        intercept = self._log_hazard - at_shape.shape * log_life
        value = at_shape.loglik(intercept) - self._penalty * log_shape
        return value, -at_shape.shape * at_shape.by_intercept(intercept)[0], log_shape


def log_ratio_bounds(base: LifeProfile, other: LifeProfile, deviate: float) -> tuple[float, float]:
    """The least and the greatest ln(other / base) where the two roots' squares add up to `deviate` squared."""
    if not (base.has_peak and other.has_peak):
        return -math.inf, math.inf

    def bound(side: int) -> float:
        ratios = other.log_lives(deviate * np.sin(_ANGLES), side) - base.log_lives(deviate * np.cos(_ANGLES), -side)
        return side * float((side * ratios).max())

    return bound(LOWER), bound(UPPER)
