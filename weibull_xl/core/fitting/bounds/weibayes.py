"""Bounds when the shape is assumed, so that only the scale is uncertain."""

import math

import numpy as np

from ...errors import WeibullError
from ...numerics.arrays import Floats
from ...numerics.sampling import even_shares
from ...option_wording import advise, named
from ..estimate import Estimate
from ..likelihood import Likelihood, Slice
from .likelihood_ratio import lowest_loglik
from .region import LOWER, UPPER, Measure, Region, normal_deviate


def _slice(estimate: Estimate) -> Slice:
    if estimate.peak is not None:
        return estimate.peak.slice
    return Slice(Likelihood(estimate.data.shifted(estimate.location)), estimate.shape)


def _failures_allowed_for(estimate: Estimate) -> int:
    """Half the degrees of freedom of the χ² bound: r + 1 for r failures, or r if the data ends at a failure."""
    data = estimate.data
    if not data.failures:
        return 1
    last = data.time[data.failed].max()
    return data.failures + int((data.time[~data.failed] != last).any())


class KnownShapeRegion(Region):
    """The two ends of the interval for the scale. Every quantity rises or falls with the scale."""

    def __init__(self, estimate: Estimate, method: str) -> None:
        from scipy.special import gammaincinv

        at_shape, tail, peak = _slice(estimate), estimate.options.tail, estimate.peak
        if method == "chi-square":
            expected = [gammaincinv(_failures_allowed_for(estimate), 1 - tail)]
            if estimate.data.failures:
                expected.append(gammaincinv(estimate.data.failures, tail))
            intercepts = np.log(expected) - math.log(at_shape.exposure)
        elif peak is None:
            raise WeibullError(
                f"{named(f'bounds={method}', 'bounds', method)} needs a failure. "
                f"{advise('Leave that option out', bounds=None)}"
            )
        elif method == "lr":
            intercepts = np.array(
                [at_shape.intercept_where(lowest_loglik(peak, tail), side) for side in (UPPER, LOWER)]
            )
        else:
            error = (-at_shape.by_intercept(peak.intercept)[1]) ** -0.5
            intercepts = peak.intercept + np.array([UPPER, LOWER]) * normal_deviate(tail) * error
        self._log_scales = at_shape.likelihood.log_scale(estimate.shape, intercepts)
        self._shape, self._location = estimate.shape, estimate.location

    def limit(self, measure: Measure, side: int) -> float:
        shortest = self._log_scales[0]
        at_shortest, at_longer = measure(self._shape, np.array([shortest, shortest + 1]), self._location)
        if (at_longer > at_shortest) == (side == LOWER):
            return float(at_shortest)
        if self._log_scales.size == 1:
            raise WeibullError("With no failures there is no upper bound on life or reliability")
        return float(measure(self._shape, self._log_scales[1], self._location))

    def log_shape_limit(self, side: int) -> float:
        raise WeibullError("weibayes assumes the shape, so it has no bounds")


def known_shape_draws(estimate: Estimate, size: int) -> tuple[Floats, Floats]:
    """Shape and ln scale at evenly spaced quantiles of the distribution behind the lower χ² bound."""
    from scipy.special import gammaincinv

    at_shape, peak = _slice(estimate), estimate.peak
    allowed = float(_failures_allowed_for(estimate))
    exposure = at_shape.exposure
    if estimate.data.time_to is not None and peak is not None:
        information = -at_shape.by_intercept(peak.intercept)[1]
        allowed, exposure = information + 1, information / math.exp(peak.intercept)
    intercepts = np.log(gammaincinv(allowed, even_shares(size)) / exposure)
    return np.full(size, estimate.shape), at_shape.likelihood.log_scale(estimate.shape, intercepts)
