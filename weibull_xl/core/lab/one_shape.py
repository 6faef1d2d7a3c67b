"""Two designs with one shape, fitted or assumed. Every B-life then has the same ratio: that of the scales."""

import math

import numpy as np

from ..fitting.likelihood import Likelihood, Slice
from ..fitting.mle import LOG_SHAPE_LIMITS, peak_at_shape, shared_log_shape, shared_profile_derivatives
from ..life.weibull import Weibull
from ..numerics.roots import root_within
from .own_shapes import FARTHEST

_INTERCEPT_REACH = 60.0  # how far intervals may move the best intercept from where exact ages would put it


class OneShape:
    """The joint log-likelihood, less `penalty` × ln shape. A design with no failures has an infinite best scale."""

    def __init__(self, base: Likelihood, other: Likelihood, shape: float | None, penalty: float = 0.0) -> None:
        self._both, self._assumed, self._penalty = (base, other), shape is not None, penalty
        failed = [each for each in self._both if each.failures]
        self.log_shape = shared_log_shape(failed, 0.0, penalty) if shape is None else math.log(shape)
        self.has_peak = math.isfinite(self.log_shape) and (
            self._assumed or shared_profile_derivatives(failed, self.log_shape)[1] < -1e-8
        )
        if self.has_peak:
            self.shape = shape or math.exp(self.log_shape)
            self._peaks = [peak_at_shape(each, self.shape) if each.failures else None for each in self._both]
            self.loglik = sum(peak.loglik for peak in self._peaks if peak) - penalty * self.log_shape

    def lives(self) -> list[Weibull | None]:
        return [peak.slice.likelihood.life(self.shape, peak.intercept, 0.0) if peak else None for peak in self._peaks]

    def log_ratio_bound(self, side: int, fall: float) -> float:
        """ln(other / base) on one side, where the profile has fallen by `fall`."""
        from scipy.optimize import brentq

        if not self.has_peak or self._peaks[side > 0] is None:
            return side * math.inf
        inside = self._near_the_peak()
        step = 1 / self.shape / math.sqrt(sum(each.failures for each in self._both))
        while self.loglik - self._profile(inside + side * step) < fall:
            inside, step = inside + side * step, 2 * step
            if abs(inside) > FARTHEST:
                return side * math.inf
        return brentq(lambda at: self.loglik - self._profile(at) - fall, inside, inside + side * step, xtol=1e-11)

    def _near_the_peak(self) -> float:
        """ln ratio at the peak, or where a design with no failures would expect a thousandth of one."""
        base, other = (
            each.log_scale(self.shape, peak.intercept if peak else math.log(1e-3 / Slice(each, self.shape).exposure))
            for each, peak in zip(self._both, self._peaks, strict=True)
        )
        return float(other - base)

    def _profile(self, log_ratio: float) -> float:
        """The profile log-likelihood at one ratio of lives.

        The other's intercept is then the base's + shape × offset.
        """
        offset = math.log(self._both[1].reference / self._both[0].reference) - log_ratio

        def derivatives(log_shape: float) -> tuple[float, float]:
            (base, intercept), (other, other_intercept) = self._best_intercepts(math.exp(log_shape), offset)
            moved = other_intercept - intercept
            by_shape, by_shape_2, mixed = base.by_log_shape(intercept)
            other_by_shape, other_by_shape_2, other_mixed = other.by_log_shape(other_intercept)
            by_intercept, by_intercept_2 = other.by_intercept(other_intercept)
            first = by_shape + other_by_shape + moved * by_intercept - self._penalty
            second = by_shape_2 + other_by_shape_2 + moved * (2 * other_mixed + moved * by_intercept_2 + by_intercept)
            curvature = base.by_intercept(intercept)[1] + by_intercept_2
            across = mixed + other_mixed + moved * by_intercept_2
            if curvature:  # the intercept follows the shape, which flattens the profile
                second -= across**2 / curvature
            return first, second

        log_shape = self.log_shape if self._assumed else root_within(derivatives, self.log_shape, *LOG_SHAPE_LIMITS)
        at_best = self._best_intercepts(math.exp(log_shape), offset)
        return sum(each.loglik(intercept) for each, intercept in at_best) - self._penalty * log_shape

    def _best_intercepts(self, shape: float, offset: float) -> list[tuple[Slice, float]]:
        base, other = (Slice(each, shape) for each in self._both)
        moved = shape * offset
        exposure = float(np.logaddexp(math.log(base.exposure), moved + math.log(other.exposure)))
        intercept = math.log(sum(each.failures for each in self._both)) - exposure

        def derivatives(at: float) -> tuple[float, float]:
            (first, second), (other_first, other_second) = base.by_intercept(at), other.by_intercept(at + moved)
            return first + other_first, second + other_second

        if any(each.intervals is not None for each in self._both):
            intercept = root_within(derivatives, intercept, intercept - _INTERCEPT_REACH, intercept + _INTERCEPT_REACH)
        return [(base, intercept), (other, intercept + moved)]
