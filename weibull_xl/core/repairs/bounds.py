"""Likelihood ratio bounds on a power-law NHPP, widened where the records are overdispersed.

The likelihood factorises into one for the expected count and one for the shape. Under the model their signed roots are
independent and standard normal, so the confidence contour is a circle in them. Overdispersion stretches that circle
into an ellipse.
"""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from .. import policy
from ..errors import WeibullError
from ..fitting.bounds.region import LOWER, UPPER, normal_deviate
from ..numerics.arrays import Floats
from .overdispersion import fit_scores, score_covariance
from .power_law import LOG_SHAPE_LIMITS, PowerLaw
from .successive import Trend, normal_trend

_CONTOUR_POINTS = 1440
_GRID = 97

# A rising function of a quantity, from the shape and ln scale.
RepairMeasure = Callable[[Floats, Floats], Floats]


class _ShapeRoot:
    """The signed root of twice the fall in the shape's profile log-likelihood.

    A record that stops at a repair has one degree of freedom less, as in Crow's χ² bounds for one machine.
    """

    def __init__(self, law: PowerLaw) -> None:
        from scipy.optimize import minimize_scalar

        self._likelihood, self._lost = law.likelihood, float(law.records.stopped.mean())
        self.centre = math.log(law.life.shape)
        if self._lost:
            near = (self.centre - 2, self.centre)
            self.centre = float(minimize_scalar(lambda at: -self._profile(at), bounds=near, method="bounded").x)
        self._top = self._profile(self.centre)

    def _profile(self, log_shape: float) -> float:
        return self._likelihood.profile(math.exp(log_shape)) - self._lost * log_shape

    def at(self, log_shape: float) -> float:
        return math.copysign(math.sqrt(2 * max(self._top - self._profile(log_shape), 0.0)), log_shape - self.centre)

    def where(self, root: float) -> float:
        """ln shape, or the limit of the search if the root is never reached."""
        from scipy.optimize import brentq

        limit = LOG_SHAPE_LIMITS[int(root > 0)]
        return limit if abs(self.at(limit)) <= abs(root) else brentq(lambda at: self.at(at) - root, self.centre, limit)


class RepairRegion:
    def __init__(self, law: PowerLaw, tail: float) -> None:
        if tail >= 0.5:
            raise WeibullError("A one-sided bound needs a confidence above 0.5")
        self._law, self._tail = law, tail

    def limits(self, measure: RepairMeasure) -> tuple[float, float]:
        values = measure(*self._contour)
        return float(values.min()), float(values.max())

    @cached_property
    def _contour(self) -> tuple[Floats, Floats]:
        """Shape and ln scale all round the contour."""
        law, likelihood = self._law, self._law.likelihood
        scores = fit_scores(law)[: 1 if law.assumed else 2]
        stretch = np.linalg.cholesky(score_covariance(law, scores, self._tail))
        angles = np.linspace(0, 2 * np.pi, _CONTOUR_POINTS, endpoint=False)
        roots = normal_deviate(self._tail) * stretch @ np.array([np.cos(angles), np.sin(angles)])[: len(scores)]
        if law.assumed:
            shape, log_exposure = np.full(angles.size, law.life.shape), np.log(likelihood.exposure(law.life.shape))
        else:
            shape, log_exposure = self._shapes_at(roots[1])
        intercept = _log_count_at(law.records.repairs, roots[0]) - log_exposure
        return shape, math.log(likelihood.oldest) - intercept / shape

    def _shapes_at(self, roots: Floats) -> tuple[Floats, Floats]:
        """The shape and ln E at each signed root, from a table."""
        root = _ShapeRoot(self._law)
        sides = [np.linspace(root.centre, root.where(side * roots.max()), _GRID) for side in (LOWER, UPPER)]
        grid = np.concatenate((sides[0][:0:-1], sides[1]))
        log_shape = np.interp(roots, [root.at(at) for at in grid], grid)
        log_exposures = [math.log(self._law.likelihood.exposure(shape)) for shape in np.exp(grid)]
        return np.exp(log_shape), np.interp(log_shape, grid, log_exposures)


def _log_count_at(repairs: int, roots: Floats) -> Floats:
    """ln of the Poisson mean at each signed root r: with d = ln(mean / repairs), r² = 2 repairs (exp(d) - 1 - d)."""
    fall = roots**2 / (2 * repairs)
    offset = np.where(roots > 0, np.log1p(fall + np.sqrt(2 * fall)), -np.sqrt(2 * fall) - fall)
    for _ in range(8):  # Newton's method
        slope = np.expm1(offset)
        offset -= np.divide(slope - offset - fall, slope, out=np.zeros(roots.size), where=slope != 0)
    return math.log(repairs) + offset


def shape_test(law: PowerLaw, shape: float) -> Trend:
    """Test whether the fitted shape differs from `shape`. It rejects at 5% when the 95% bounds leave `shape` out."""
    variance = score_covariance(law, fit_scores(law), policy.SIGNIFICANCE / 2)[1, 1]
    return normal_trend(-_ShapeRoot(law).at(math.log(shape)) / math.sqrt(variance), law.records.repairs)
