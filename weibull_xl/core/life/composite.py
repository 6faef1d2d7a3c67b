"""Lives that are made of Weibulls: competing risks, a mixture of two populations, and a limited failure population.

Each of the Weibulls in such a life is called a part of it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..numerics.arrays import Floats
from .distribution import Life
from .weibull import Weibull, log_mean_factor

# Quadrature nodes and weights for an expectation over the age at failure. The cumulative hazard H at failure is a
# standard exponential variate, whatever the life. This is the trapezium rule in u, where ln H = u - exp(-u).
_STEPS = np.arange(-3.2, 5, 0.07)
_GAINS = np.exp(_STEPS - np.exp(-_STEPS))
_GAIN_WEIGHTS = 0.07 * _GAINS * np.exp(-_GAINS) * (1 + np.exp(-_STEPS))


@dataclass(frozen=True)
class CompetingRisks(Life):
    """Independent competing risks: H = Σ Hₖ. Every unit can fail in each mode, and the first mode to occur ends it."""

    parts: tuple[Weibull, ...]

    def cumulative_hazard(self, age: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return sum((part.cumulative_hazard(age) for part in self.parts[1:]), self.parts[0].cumulative_hazard(age))

    def failure_rate(self, age: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return sum((part.failure_rate(age) for part in self.parts[1:]), self.parts[0].failure_rate(age))

    def age_at_hazard(self, hazard: ArrayLike) -> Floats:
        """Newton's method on ln H against ln t, from the earliest age at which one mode alone reaches the hazard.

        The curve is convex, so the iterates fall steadily to the root.
        """
        hazard = np.asarray(hazard, dtype=float)
        with np.errstate(all="ignore"):
            age = np.minimum.reduce(np.broadcast_arrays(*(part.age_at_hazard(hazard) for part in self.parts)))
            for _ in range(50):
                hazards = [part.cumulative_hazard(age) for part in self.parts]
                total = sum(hazards)
                slope = sum(part.shape * own for part, own in zip(self.parts, hazards, strict=True)) / total
                excess = np.log(total / hazard)
                excess = np.where(np.isfinite(excess), excess, 0.0)
                age = np.where(excess == 0, age, age * np.exp(-excess / slope))
                if np.abs(excess).max(initial=0.0) < 1e-8:
                    break
        return age

    def cause_shares(self, age: ArrayLike) -> Floats:
        """λₖ / λ: each cause-specific hazard as a share of the total at `age`, along a new first axis."""
        with np.errstate(divide="ignore", over="ignore"):
            return _shares(np.log(part.shape) + part.shape * np.log(np.divide(age, part.scale)) for part in self.parts)

    def cumulative_incidence(self, age: ArrayLike = 0.0) -> Floats:
        """∫ λₖ R dt / R(age), from `age` on: the chance that a unit which works at `age` will fail in each mode."""
        return np.tensordot(self.cause_shares(self._quadrature_ages(age)), _GAIN_WEIGHTS, (1, 0))

    def means(self) -> Floats:
        """`mean`, for parameters that are arrays."""
        return np.tensordot(self._quadrature_ages(0.0), _GAIN_WEIGHTS, (0, 0))

    def mean(self) -> float:
        return float(self.means())

    def _quadrature_ages(self, age: ArrayLike) -> Floats:
        """The ages at which a unit that works at `age` has gained each of `_GAINS`, along a new first axis."""
        start = self.cumulative_hazard(age)
        return self.age_at_hazard(start + _GAINS.reshape(-1, *[1] * start.ndim))


@dataclass(frozen=True)
class Mixture(Life):
    """A `share` of the units has the first life, and the rest have the second: R = p R₁ + (1 - p) R₂."""

    share: float
    parts: tuple[Weibull, Weibull]

    def cumulative_hazard(self, age: ArrayLike) -> Floats:
        """-ln R, written as the lower of the two hazards plus a correction, which keeps precision in both tails."""
        first, second = (part.cumulative_hazard(age) for part in self.parts)
        with np.errstate(all="ignore"):
            gap = np.fmax(np.abs(first - second), 0.0)
            weaker = np.where(first > second, self.share, 1 - self.share)
            return np.minimum(first, second) - np.log1p(weaker * np.expm1(-gap))

    def failure_rate(self, age: ArrayLike) -> Floats:
        """The two rates, weighted by each population's share of the survivors."""
        with np.errstate(all="ignore"):
            first, second = (np.minimum(part.cumulative_hazard(age), 1e300) for part in self.parts)
            odds = self.share / (1 - self.share) * np.exp(second - first)
            rates = (part.failure_rate(age) for part in self.parts)
            return np.fmax(next(rates) / (1 + 1 / odds), 0.0) + np.fmax(next(rates) / (1 + odds), 0.0)

    def age_at_hazard(self, hazard: ArrayLike) -> Floats:
        """Newton's method on ln H against ln t, within a bracket that the populations' own ages give."""
        hazard = np.asarray(hazard, dtype=float)
        with np.errstate(all="ignore"):
            own = np.log(np.broadcast_arrays(*(part.age_at_hazard(hazard) for part in self.parts))).clip(-700, 700)
            shares = self.share, 1 - self.share
            alone = [
                LimitedFailurePopulation(share, part).age_at_hazard(hazard)
                for share, part in zip(shares, self.parts, strict=True)
            ]
            low, high = own.min(axis=0), np.minimum(own.max(axis=0), np.log(np.minimum(*alone)))
            at, done = high, ~((hazard > 0) & (hazard < math.inf))
            for _ in range(100):
                age = np.exp(at)
                reached = self.cumulative_hazard(age)
                low, high = np.where(reached < hazard, at, low), np.where(reached < hazard, high, at)
                newton = at + np.log(hazard / reached) * reached / (age * self.failure_rate(age))
                arrived = np.abs(newton - at) < 1e-8
                at = np.where(done, at, np.where(arrived | (newton > low) & (newton < high), newton, (low + high) / 2))
                done = done | arrived | (high - low < 1e-13)
                if done.all():
                    break
        return np.where((hazard > 0) & (hazard < math.inf), np.exp(at), hazard)

    def cause_shares(self, age: ArrayLike) -> Floats:
        """Each population's share of the failures at `age`, along a new first axis."""
        with np.errstate(all="ignore"):
            rates = (np.log(part.shape) + part.shape * np.log(np.divide(age, part.scale)) for part in self.parts)
            return _shares(rate + left for rate, left in zip(rates, self._log_survivors(age), strict=True))

    def cumulative_incidence(self, age: ArrayLike = 0.0) -> Floats:
        """The chance that a unit that works at `age` is of each population."""
        return _shares(self._log_survivors(age))

    def means(self) -> Floats:
        """`mean`, for parameters that are arrays."""
        with np.errstate(over="ignore"):
            first, second = (part.scale * np.exp(log_mean_factor(part.shape)) for part in self.parts)
        return self.share * first + (1 - self.share) * second

    def mean(self) -> float:
        return float(self.means())

    def _log_survivors(self, age: ArrayLike) -> Iterator[Floats]:
        for share, part in zip((self.share, 1 - self.share), self.parts, strict=True):
            yield np.log(share) - np.minimum(part.cumulative_hazard(age), 1e300)


@dataclass(frozen=True)
class LimitedFailurePopulation(Life):
    """A limited failure population, or cure model: F = p F₁, where only a `share` p of the units can ever fail.

    Meeker, "Limited failure population life tests".
    """

    share: float
    part: Weibull

    @property
    def parts(self) -> tuple[Weibull]:
        return (self.part,)

    def cumulative_hazard(self, age: ArrayLike) -> Floats:
        return -np.log1p(-self.share * self.part.unreliability(age))

    def failure_rate(self, age: ArrayLike) -> Floats:
        return self.share * self.part.density(age) / (1 - self.share * self.part.unreliability(age))

    def age_at_hazard(self, hazard: ArrayLike) -> Floats:
        of_the_share = -np.expm1(-np.asarray(hazard, dtype=float)) / self.share
        with np.errstate(divide="ignore"):
            return self.part.age_at_hazard(-np.log1p(-np.minimum(of_the_share, 1.0)))

    def cause_shares(self, age: ArrayLike) -> Floats:
        """All ones, since every failure comes from the one population that can fail."""
        return np.ones((1, *np.shape(age)))

    def cumulative_incidence(self, age: ArrayLike = 0.0) -> Floats:
        """The chance that a unit that works at `age` will ever fail, along a new first axis."""
        return (self.share * self.part.reliability(age) / self.reliability(age))[None]

    def means(self) -> Floats:
        return np.full(np.shape(self.share), math.inf)

    def mean(self) -> float:
        return math.inf


def _shares(logs: Iterator[Floats]) -> Floats:
    """The softmax along a new first axis: amounts that are given as logarithms, as shares of their sum."""
    stack = np.clip(np.broadcast_arrays(*logs), -1e300, 1e300)
    amounts = np.exp(stack - stack.max(axis=0))
    return amounts / amounts.sum(axis=0)


Composite = CompetingRisks | Mixture | LimitedFailurePopulation
