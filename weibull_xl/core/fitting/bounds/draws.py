"""Draws of the parameters for fits that have no posterior of their own, and a stratified sample of any draws."""

import math

import numpy as np

from ...errors import WeibullError
from ...numerics.arrays import Floats
from ...numerics.sampling import even_shares, grid_quantiles
from ...option_wording import assume_a_shape
from ..estimate import Estimate
from ..mle import LOG_SHAPE_LIMITS, log_shape_where, peak_at_shape
from ..simulation import generator
from .region import LOWER, UPPER

_SAMPLES = 10_000


def likelihood_draws(estimate: Estimate) -> tuple[Floats, Floats]:
    """Shape and ln scale drawn in proportion to the likelihood, for data that has no pivots.

    ln shape follows its profile likelihood. At each shape, the hazard is gamma with the observed information there.
    """
    peak = estimate.peak
    assert peak is not None
    likelihood = peak.slice.likelihood
    if not math.isfinite(log_shape_where(peak, peak.loglik - 3, LOWER)):
        raise WeibullError(f"The data does not bound the shape. {assume_a_shape()}")
    ends = np.clip([log_shape_where(peak, peak.loglik - 8, side) for side in (LOWER, UPPER)], *LOG_SHAPE_LIMITS)
    grid = np.linspace(ends[0], ends[1], 65)
    profile = [peak_at_shape(likelihood, math.exp(at)) for at in grid]
    density = np.exp([at.loglik - peak.loglik for at in profile])
    log_shape = grid_quantiles(grid, density, even_shares(_SAMPLES))
    information = np.interp(log_shape, grid, [-at.slice.by_intercept(at.intercept)[1] for at in profile])
    intercept = np.interp(log_shape, grid, [at.intercept for at in profile])
    intercept += np.log(np.maximum(generator().standard_gamma(information) / information, 1e-300))
    return np.exp(log_shape), likelihood.log_scale(np.exp(log_shape), intercept)


def spread_evenly(shape: Floats, log_scale: Floats, estimate: Estimate, size: int) -> tuple[Floats, Floats]:
    """A stratified sample of `size` draws, by shape and then by the hazard at the oldest age, to reduce variance."""
    strata = max(1, math.isqrt(size // 2))
    groups = np.array_split(shape.argsort(), strata)
    intercept = shape * (math.log(estimate.data.end.max() - estimate.location) - log_scale)
    groups = [group[intercept[group].argsort()] for group in groups]
    # A stride near the golden ratio keeps a stratum's place in the cycle unrelated to its shape.
    stride = next(k for k in range(round(0.618 * strata), 2 * strata + 1) if math.gcd(k, strata) == 1)
    picked = []
    for index in range(size):
        group = groups[index * stride % strata]
        picked.append(group[int((index + 0.5) / size * group.size)])
    return shape[picked], log_scale[picked]
