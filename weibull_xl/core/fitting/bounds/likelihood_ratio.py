"""Likelihood ratio bounds: the extremes of a quantity where the log-likelihood is within z²/2 of its maximum.

The contour that bounds that region is traced once, and then serves every quantity.
"""

import math
from contextlib import suppress
from functools import cached_property

import numpy as np

from ...errors import WeibullError
from ...numerics.arrays import Floats
from ...option_wording import assume_a_shape
from ..estimate import Estimate
from ..likelihood import Likelihood, Slice
from ..location import first_failure
from ..mle import LOG_SHAPE_LIMITS, Peak, log_shape_where, maximise
from .region import LOWER, UPPER, Measure, Region, normal_deviate

_CONTOUR_POINTS = 512
_LOCATIONS = 32


def lowest_loglik(peak: Peak, tail: float) -> float:
    """The log-likelihood on the contour: z²/2 below the maximum."""
    if tail >= 0.5:
        raise WeibullError("A one-sided likelihood ratio bound needs a confidence above 0.5")
    return peak.loglik - normal_deviate(tail) ** 2 / 2


def _contour(peak: Peak, loglik: float) -> tuple[Floats, Floats]:
    """Shape and ln scale at points all round the contour.

    With ln shape = middle + half-width × cos(angle), the intercept is a smooth periodic function of the angle. So a few
    exact points and their Fourier series give the whole curve.
    """
    low, high = (log_shape_where(peak, loglik, side) for side in (LOWER, UPPER))
    if high == math.inf:
        raise WeibullError(f"The data does not bound the shape at this confidence. {assume_a_shape()}")
    likelihood = peak.slice.likelihood
    if low == -math.inf:
        return _open_contour(likelihood, loglik, high)

    def shapes(turns: Floats) -> Floats:
        return np.exp((high + low) / 2 + (high - low) / 2 * np.cos(2 * np.pi * turns))

    def intercepts(turn: float) -> tuple[float, float]:
        at_shape = Slice(likelihood, float(shapes(np.asarray(turn))))
        if turn in (0, 0.5):
            return (at_shape.best_intercept(),) * 2
        return at_shape.intercept_where(loglik, UPPER), at_shape.intercept_where(loglik, LOWER)

    known: dict[float, tuple[float, float]] = {}
    for count in (16, 32, 64, 128, 256):
        turns = [index / count for index in range(count // 2 + 1)]
        known |= {turn: intercepts(turn) for turn in turns if turn not in known}
        above, below = np.array([known[turn] for turn in turns]).T
        series = np.fft.rfft(np.concatenate((above, below[-2:0:-1]))) / count
        if np.abs(series[-3:]).max() <= 1e-8 * abs(series[1]) + 1e-11:
            break
    shape = shapes(np.arange(_CONTOUR_POINTS) / _CONTOUR_POINTS)
    return shape, likelihood.log_scale(shape, np.fft.irfft(series[:-1], _CONTOUR_POINTS) * _CONTOUR_POINTS)


def _open_contour(likelihood: Likelihood, loglik: float, high: float) -> tuple[Floats, Floats]:
    """The contour where the data allows a shape down to 0, so that it does not close.

    The path runs out and back along each branch, so that neighbouring points are always close.
    """
    shapes = np.exp(high - (high - LOG_SHAPE_LIMITS[0]) * np.linspace(0, 1, _CONTOUR_POINTS // 2) ** 2)
    slices = [Slice(likelihood, shape) for shape in shapes.tolist()]
    above, below = (np.array([each.intercept_where(loglik, side) for each in slices]) for side in (UPPER, LOWER))
    shape, intercept = (np.concatenate((a, a[-2:0:-1], b, b[-2:0:-1])) for a, b in ((shapes, shapes), (above, below)))
    return shape, likelihood.log_scale(shape, intercept)


def _highest(values: Floats, closed: bool = True) -> float:
    """The maximum of evenly spaced values, refined by a parabola through three. `closed` means that they wrap round."""
    top = int(values.argmax())
    if not closed and top in (0, values.size - 1):
        return float(values[top])
    before, at, after = (float(values[index % values.size]) for index in (top - 1, top, top + 1))
    curvature = 2 * at - before - after
    return at + (after - before) / curvature * (after - before) / 8 if 0 < curvature < math.inf else at


class LikelihoodRegion(Region):
    def __init__(self, estimate: Estimate) -> None:
        assert estimate.peak is not None
        self._peak, self._location = estimate.peak, estimate.location
        self._loglik = lowest_loglik(estimate.peak, estimate.options.tail)

    @cached_property
    def _points(self) -> tuple[Floats, Floats]:
        return _contour(self._peak, self._loglik)

    def limit(self, measure: Measure, side: int) -> float:
        return side * _highest(side * measure(*self._points, self._location))

    def log_shape_limit(self, side: int) -> float:
        return log_shape_where(self._peak, self._loglik, side)


class LikelihoodRegionWithLocation(Region):
    """A stack of two-parameter regions, from the lowest location that the data allows to the highest."""

    def __init__(self, estimate: Estimate) -> None:
        assert estimate.peak is not None
        loglik = lowest_loglik(estimate.peak, estimate.options.tail)
        first = first_failure(estimate.data)
        near, far = (_log_gap_where(estimate, loglik, side) for side in (LOWER, UPPER))
        gaps = np.exp((far + near) / 2 + (far - near) / 2 * np.cos(np.linspace(0, np.pi, _LOCATIONS + 1)))
        self._layers = [(*_contour(maximise(estimate.data.shifted(at)), loglik), at) for at in (first - gaps).tolist()]

    def limit(self, measure: Measure, side: int) -> float:
        extremes = [_highest(side * measure(*layer)) for layer in self._layers]
        return side * _highest(np.array(extremes), closed=False)


def _log_gap_where(estimate: Estimate, loglik: float, side: int) -> float:
    """ln(first failure - location) at which the profile of the location first falls to `loglik`."""
    from scipy.optimize import brentq

    first = first_failure(estimate.data)

    def excess(log_gap: float) -> float:
        return maximise(estimate.data.shifted(first - math.exp(log_gap))).loglik - loglik

    inside = math.log(first - estimate.location)
    with suppress(WeibullError):
        for outside in (inside + side * 0.25 * np.arange(1, 50)).tolist():
            if excess(outside) < 0:
                return brentq(excess, inside, outside, xtol=1e-12)
            inside = outside
    raise WeibullError("The data does not bound the location at this confidence. Give it as a number, or 0")
