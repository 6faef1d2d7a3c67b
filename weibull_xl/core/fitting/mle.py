"""Maximum likelihood, by Newton's method on the profile likelihood of the shape."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..errors import WeibullError
from ..life.data import LifeData
from ..numerics.arrays import Floats
from ..numerics.roots import falling_root
from ..option_wording import advise, assume_a_shape
from .likelihood import Likelihood, Slice
from .location import best_location

LOG_SHAPE_LIMITS = math.log(1e-3), math.log(1e12)
_SAMPLE = 10_000


@dataclass(frozen=True)
class Peak:
    """The maximum of a likelihood, over both parameters or over the intercept at a fixed shape."""

    slice: Slice
    intercept: float

    @property
    def shape(self) -> float:
        return self.slice.shape

    @property
    def loglik(self) -> float:
        return self.slice.loglik(self.intercept)

    @property
    def log_parameters(self) -> Floats:
        """ln shape and ln scale."""
        return np.array([math.log(self.shape), self.slice.likelihood.log_scale(self.shape, self.intercept)])

    def profile_derivatives(self) -> tuple[float, float]:
        """The first and second derivatives of the profile log-likelihood by ln shape."""
        first, second, mixed = self.slice.by_log_shape(self.intercept)
        curvature = self.slice.by_intercept(self.intercept)[1]
        return first, second - mixed * mixed / curvature if curvature else second

    def covariance(self) -> Floats:
        """The inverse of the observed information, for ln shape and ln scale."""
        _, second, mixed = self.slice.by_log_shape(self.intercept)
        information = -np.array([[second, mixed], [mixed, self.slice.by_intercept(self.intercept)[1]]])
        jacobian = np.array([[1.0, 0.0], [self.intercept / self.shape, -1 / self.shape]])
        return jacobian @ np.linalg.inv(information) @ jacobian.T


def peak_at_shape(likelihood: Likelihood, shape: float) -> Peak:
    """The maximum over the scale alone."""
    at_shape = Slice(likelihood, shape)
    return Peak(at_shape, at_shape.best_intercept())


def log_shape_where(peak: Peak, loglik: float, side: int) -> float:
    """The ln shape below (side -1) or above (+1) the peak where the profile has fallen to `loglik`, or an infinity."""
    centre = math.log(peak.shape)

    def excess(distance: float) -> tuple[float, float]:
        profile = peak_at_shape(peak.slice.likelihood, math.exp(centre + side * distance))
        return profile.loglik - loglik, side * profile.profile_derivatives()[0]

    drop = peak.loglik - loglik
    if drop <= 0:
        return centre
    guess = math.sqrt(2 * drop / -peak.profile_derivatives()[1])
    return centre + side * falling_root(excess, guess, 0.0, abs(LOG_SHAPE_LIMITS[side > 0] - centre))


def maximise(data: LifeData) -> Peak:
    """The two-parameter maximum, for data with a failure, counted from its location."""
    if data.time_to is not None and data.time.max() <= data.time_to[data.failed].min():
        raise _no_limit("all could fail at a single age")
    likelihood = Likelihood(data)
    if data.time_to is None and likelihood.exact_x == 0:
        raise _no_limit("every failure is at the longest age")
    if data.time_to is None or data.entry is None:
        log_shape = _local_maximum(likelihood, _first_guess(data, likelihood))
    else:
        log_shape = _highest_of_several(likelihood)
    if log_shape == -math.inf:
        raise WeibullError(
            f"No finite estimate: failures do not grow with age, so the shape tends to 0. {assume_a_shape()}"
        )
    peak = None if log_shape == math.inf else peak_at_shape(likelihood, math.exp(log_shape))
    if peak is None or not peak.profile_derivatives()[1] < -1e-8:
        raise WeibullError(f"No finite estimate: the data cannot tell one shape from another. {assume_a_shape()}")
    return peak


def shared_profile_derivatives(likelihoods: Iterable[Likelihood], log_shape: float) -> tuple[float, float]:
    """`Peak.profile_derivatives`, for groups that have one shape and each a scale of its own."""
    each = [peak_at_shape(likelihood, math.exp(log_shape)).profile_derivatives() for likelihood in likelihoods]
    return sum(first for first, _ in each), sum(second for _, second in each)


def shared_log_shape(likelihoods: Sequence[Likelihood], start: float, penalty: float = 0.0) -> float:
    """The ln shape that maximises the groups' joint profile log-likelihood less `penalty` × ln shape.

    The result is an infinity if there is no maximum.
    """

    def derivatives(log_shape: float) -> tuple[float, float]:
        first, second = shared_profile_derivatives(likelihoods, log_shape)
        return first - penalty, second

    return falling_root(derivatives, start, *LOG_SHAPE_LIMITS)


def shared_loglik(likelihoods: Sequence[Likelihood], start: float, penalty: float = 0.0) -> float:
    """The value of the maximum that `shared_log_shape` finds, or NaN if there is none."""
    log_shape = shared_log_shape(likelihoods, start, penalty)
    if not math.isfinite(log_shape):
        return math.nan
    return sum(peak_at_shape(each, math.exp(log_shape)).loglik for each in likelihoods) - penalty * log_shape


def _local_maximum(likelihood: Likelihood, start: float) -> float:
    """The ln shape at a local maximum of the profile log-likelihood, or an infinity if that rises without one."""
    return falling_root(
        lambda at: peak_at_shape(likelihood, math.exp(at)).profile_derivatives(), start, *LOG_SHAPE_LIMITS
    )


def _highest_of_several(likelihood: Likelihood) -> float:
    """The ln shape at the highest local maximum of the profile log-likelihood.

    With both intervals and entry ages there may be several, so Newton's method starts from the best three on a grid.
    """

    def profile(log_shape: float) -> float:
        return peak_at_shape(likelihood, math.exp(np.clip(log_shape, *LOG_SHAPE_LIMITS))).loglik

    grid = np.append(np.arange(LOG_SHAPE_LIMITS[0], 7, 0.5), np.linspace(7, LOG_SHAPE_LIMITS[1], 8))
    logliks = np.array([-np.inf, *map(profile, grid), -np.inf])
    local_maxima = np.flatnonzero((logliks[1:-1] >= logliks[:-2]) & (logliks[1:-1] >= logliks[2:]))
    starts = grid[local_maxima[np.argsort(-logliks[local_maxima + 1], kind="stable")[:3]]]
    return max((_local_maximum(likelihood, start) for start in starts.tolist()), key=profile)


def _first_guess(data: LifeData, likelihood: Likelihood) -> float:
    """A starting value of ln shape.

    For a large table it is the fit of a sample, which saves most passes over the data.
    """
    if data.time.size > 4 * _SAMPLE:
        sample = data.take(np.linspace(0, data.time.size - 1, _SAMPLE, dtype=np.intp))
        if sample.failures > 20:
            with suppress(WeibullError):
                return math.log(maximise(sample).shape)
    # This is the estimate if failures are few and every suspension is at the longest age. Otherwise it is a little low.
    return math.log(likelihood.exact / -likelihood.exact_x) if likelihood.exact_x < 0 else 0.0


def most_likely_location(data: LifeData) -> float:
    """The location at the interior maximum of the three-parameter likelihood."""
    location = best_location(data, lambda at: maximise(data.shifted(at)).loglik)
    if maximise(data.shifted(location)).shape < 1:  # the likelihood then has a spike at each age in the data
        raise WeibullError(
            f"No sound estimate of the location: the shape would be below 1. {advise('Use location=0', location='0')}"
        )
    return location


def _no_limit(cause: str) -> WeibullError:
    return WeibullError(f"No finite estimate: {cause}, so the shape has no limit. {assume_a_shape()}")
