"""The Weibull distribution: R(t) = exp(-((t - location) / scale) ** shape)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..errors import WeibullError, quoted
from ..numerics.arrays import Floats, past
from ..option_wording import assume_a_shape
from .distribution import Life
from .distribution import checked_percent as checked_percent

_TINY = 1e-17  # a hazard too small to matter; at a large shape it underflows for most of a life


def weibull_axis(probability: ArrayLike) -> Floats:
    """ln(-ln(1 - F)): the vertical axis on which a Weibull distribution is a straight line."""
    return np.log(-np.log1p(-np.asarray(probability, dtype=float)))


def log_mean_factor(shape: ArrayLike) -> Floats:
    """ln Γ(1 + 1/shape): the log of mean life over scale."""
    return np.vectorize(math.lgamma, otypes=[float])(1 + 1 / np.asarray(shape, dtype=float))


@dataclass(frozen=True)
class Weibull(Life):
    """A life with closed forms for everything."""

    shape: float
    scale: float
    location: float = 0.0

    def __post_init__(self) -> None:
        for name, value in (("shape", self.shape), ("scale", self.scale)):
            if not isinstance(value, np.ndarray) and not 0 < value < math.inf:
                raise WeibullError(f"{name} must be a number above 0, not {quoted(value)}")
        if not isinstance(self.location, np.ndarray) and not math.isfinite(self.location):
            raise WeibullError(f"location must be a number, not {quoted(self.location)}")

    @property
    def onset(self) -> float:
        return self.location

    def _scaled(self, age: ArrayLike) -> Floats:
        return (np.asarray(age, dtype=float) - self.location) / self.scale

    def cumulative_hazard(self, age: ArrayLike) -> Floats:
        """H(t) = ((t - location) / scale) ** shape, and 0 up to the location."""
        with np.errstate(over="ignore"):
            return np.maximum(self._scaled(age), 0.0) ** self.shape

    def failure_rate(self, age: ArrayLike) -> Floats:
        """λ(t) = dH/dt. Infinite at the location when the shape is below 1."""
        scaled = self._scaled(age)
        with np.errstate(over="ignore", divide="ignore"):
            rate = self.shape / self.scale * np.maximum(scaled, 0.0) ** (self.shape - 1)
        return np.where(scaled < 0, 0.0, rate)

    def age_at_hazard(self, hazard: ArrayLike) -> Floats:
        """The inverse of `cumulative_hazard`."""
        with np.errstate(over="ignore"):
            return self.location + self.scale * np.asarray(hazard, dtype=float) ** (1 / self.shape)

    def mean(self) -> float:
        """location + scale Γ(1 + 1/shape): equation 22 of Aleš et al."""
        try:
            return self.location + math.exp(math.log(self.scale) + float(log_mean_factor(self.shape)))
        except OverflowError:
            raise WeibullError(f"Mean life is too large to compute at shape {quoted(self.shape)}") from None

    def hazard_gain(self, age: ArrayLike, span: ArrayLike) -> Floats:
        """H(age + span) - H(age), to full precision however short the span."""
        if isinstance(age, float) and age == 0 and not np.any(self.location):  # a new part, which is asked most often
            return self.cumulative_hazard(span)
        worn, ahead = past(age, self.location), self.time_at_risk(age, span)
        with np.errstate(all="ignore"):
            gain = ((worn + ahead) / self.scale) ** self.shape
            if not worn.any():
                return gain
            gain *= -np.expm1(-self.shape * np.log1p(ahead / worn))
        return np.where(ahead > 0, gain, 0.0)

    def span_to_gain(self, age: ArrayLike, gain: ArrayLike) -> Floats:
        """The inverse of `hazard_gain`."""
        worn, gain = past(age, self.location), np.asarray(gain, dtype=float)
        with np.errstate(all="ignore"):
            hazard = (worn / self.scale) ** self.shape
            span = worn * np.expm1(np.log1p(gain / hazard) / self.shape)
            if (is_young := ~(hazard > gain)).any():
                span = np.where(is_young, self.scale * (hazard + gain) ** (1 / self.shape) - worn, span)
        return past(self.location, age) + span

    def remaining_life(self, age: ArrayLike) -> Floats:
        """scale exp(H) Γ(1/shape, H) / shape, at H = H(age)."""
        from scipy.special import gammaincc

        power, whole = 1 / self.shape, self._mean_past_location()
        worn, hazard = past(age, self.location), self.cumulative_hazard(age)
        with np.errstate(all="ignore"):
            young = np.where(hazard > _TINY, whole * np.exp(hazard) * gammaincc(power, hazard), whole - worn)
            # Where exp(H) would overflow, the asymptotic series of the incomplete gamma function has converged.
            orders = np.arange(1, 40).reshape(-1, *[1] * hazard.ndim)
            old = power * worn / hazard * (1 + np.cumprod((power - orders) / hazard, axis=0).sum(axis=0))
        return past(self.location, age) + np.where(hazard > 500, old, young)

    def working_time(self, span: ArrayLike) -> Floats:
        """The integral of reliability: scale Γ(1 + 1/shape) P(1/shape, H), with P the incomplete gamma ratio."""
        from scipy.special import gammainc

        start, end, whole = self.cumulative_hazard(0.0), self.cumulative_hazard(span), self._mean_past_location()
        if np.any(start > 1):  # a location far below 0
            return self.remaining_life(0.0) - self.conditional_reliability(0.0, span) * self.remaining_life(span)

        def integral(age: ArrayLike, hazard: Floats) -> Floats:
            return np.where(hazard > _TINY, whole * gammainc(1 / self.shape, hazard), past(age, self.location))

        waiting = np.minimum(span, np.maximum(self.location, 0.0))
        return waiting + np.exp(start) * (integral(span, end) - integral(0.0, start))

    def _mean_past_location(self) -> Floats | float:
        if np.ndim(self.shape) == np.ndim(self.scale) == 0:
            return Weibull(self.shape, self.scale).mean()
        return np.exp(np.minimum(np.log(self.scale) + log_mean_factor(self.shape), 700))


def weibull_from_log_scale(shape: float, log_scale: float, location: float) -> Weibull:
    """Build a fitted Weibull from ln scale, and raise if that is beyond the range of a float."""
    if not (0 < shape < math.inf and abs(log_scale) < 700):
        raise WeibullError(f"No finite estimate: the scale is beyond all range. {assume_a_shape()}")
    return Weibull(shape, math.exp(log_scale), float(location))


def availability(mottf: float, mttr: float) -> float:
    """Steady-state availability, MOTTF / (MOTTF + MTTR): equation 26 of Wang et al."""
    if not 0 < mottf < math.inf:
        raise WeibullError(f"mottf must be a number above 0, not {quoted(mottf)}")
    if not 0 <= mttr < math.inf:
        raise WeibullError(f"mttr must be 0 or more, not {quoted(mttr)}")
    return 1 / (1 + mttr / mottf)
