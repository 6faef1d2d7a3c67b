"""The interface between fitting and deciding: what any distribution of life can tell."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import WeibullError, quoted
from ..numerics.arrays import Floats, past
from ..numerics.quadrature import panel_integrals
from ..numerics.roots import rising_inverse

FOREVER = 1e300  # an age that stands for infinity
_SHORT = 1e-6  # over a span below this share of the age, a difference of two hazards loses its precision
# Panel edges for integrating reliability, as hazard gains. Practically no unit survives the last.
_GAINS = np.concatenate([np.geomspace(1e-12, 0.01, 20, endpoint=False), np.geomspace(0.01, 200, 44)])


class Life(ABC):
    """A distribution of life. A new kind is a frozen dataclass that gives `cumulative_hazard` and `failure_rate`.

    The rest follows numerically, and so does every decision; override a method only for speed. Methods take one age or
    an array. The two must also broadcast when the parameters are columns, a row for each life: see `stacked`.
    """

    @abstractmethod
    def cumulative_hazard(self, age: ArrayLike) -> Floats:
        """H(t) = -ln R(t), from age 0 to `FOREVER`. It levels off if some units never fail, and may overflow to inf."""

    @abstractmethod
    def failure_rate(self, age: ArrayLike) -> Floats:
        """λ(t) = dH/dt."""

    @property
    def onset(self) -> float:
        """The age before which nothing fails. Override it if that is not 0, since the density has a corner there."""
        return 0.0

    def reliability(self, age: ArrayLike) -> Floats:
        """R(t) = exp(-H(t))."""
        return np.exp(-self.cumulative_hazard(age))

    def unreliability(self, age: ArrayLike) -> Floats:
        """F(t) = 1 - R(t)."""
        return -np.expm1(-self.cumulative_hazard(age))

    def density(self, age: ArrayLike) -> Floats:
        """f(t) = λ(t) R(t)."""
        reliability = self.reliability(age)
        return np.where(reliability > 0, self.failure_rate(age), 0.0) * reliability

    def age_at_hazard(self, hazard: ArrayLike) -> Floats:
        """The inverse of `cumulative_hazard`: infinite for a hazard that is never reached."""
        return self.onset + self.span_to_gain(self.onset, hazard)

    def b_life(self, percent: ArrayLike) -> Floats:
        """The age by which `percent` of the units have failed: infinite if so many never do."""
        return self.age_at_hazard(-np.log1p(-checked_percent(percent) / 100))

    def mean(self) -> float:
        """The mean life: infinite if some units never fail."""
        return self.onset + float(self.remaining_life(self.onset))

    def time_at_risk(self, age: ArrayLike, span: ArrayLike) -> Floats:
        """The part of the next `span` that lies past the onset."""
        waiting = np.less(age, self.onset)
        if not waiting.any():
            return np.asarray(span, dtype=float)
        return np.where(waiting, past(np.add(age, span), self.onset), span)

    def hazard_gain(self, age: ArrayLike, span: ArrayLike) -> Floats:
        """H(age + span) - H(age)."""
        age, span = np.asarray(age, dtype=float), np.asarray(span, dtype=float)
        with np.errstate(all="ignore"):
            gain = self.cumulative_hazard(age + span) - self.cumulative_hazard(age)
            short = (span > 0) & (span < _SHORT * age)
            if short.any():
                gain = np.where(short, span * self.failure_rate(age + span / 2), gain)
        return np.where(span > 0, np.maximum(np.fmin(gain, math.inf), 0.0), 0.0)  # inf - inf: it fails at once

    def span_to_gain(self, age: ArrayLike, gain: ArrayLike) -> Floats:
        """The inverse of `hazard_gain`: infinite for a gain that is never reached."""
        # The rounding error in a difference of two hazards.
        noise = 1e-15 * np.minimum(self.cumulative_hazard(age), 100)
        return rising_inverse(
            lambda span: self.hazard_gain(age, span), lambda span: self.failure_rate(np.add(age, span)), gain, noise
        )

    def conditional_reliability(self, age: ArrayLike, mission: ArrayLike) -> Floats:
        """R(age + mission) / R(age)."""
        return np.exp(-self.hazard_gain(age, mission))

    def failure_chance(self, age: ArrayLike, span: ArrayLike) -> Floats:
        """1 - R(age + span) / R(age)."""
        return -np.expm1(-self.hazard_gain(age, span))

    def remaining_life(self, age: ArrayLike) -> Floats:
        """The mean of the life that is left to a unit that works at `age`."""
        lasting = self.hazard_gain(age, FOREVER) < _GAINS[-1]
        return np.where(lasting, math.inf, self._time_worked(age, FOREVER))

    def working_time(self, span: ArrayLike) -> Floats:
        """The mean time that a new part works if it is taken out after `span`: the integral of its reliability."""
        return self._time_worked(0.0, span)

    def _time_worked(self, age: ArrayLike, span: ArrayLike) -> Floats:
        """∫ R(age + t) / R(age) dt from 0 to `span`, by Gauss quadrature.

        The panels are narrow both in hazard and in ln t, so that the integrand is smooth within each.
        """
        axes = self.hazard_gain(age, span).ndim
        by_hazard = np.minimum(self.span_to_gain(age, _GAINS.reshape(-1, *[1] * axes)), span)
        first, last = np.maximum(by_hazard[0], 1 / FOREVER), np.maximum(by_hazard[-1], 1 / FOREVER)
        edges = np.sort(np.concatenate([0 * by_hazard[:1], by_hazard, np.geomspace(first, last, 128)]), axis=0)
        parts = panel_integrals(lambda time: self.conditional_reliability(age, time), np.minimum(edges, span))
        return parts.sum(axis=0)


def stacked(lives: Sequence[Life]) -> Life:
    """Combine lives of one class into one vectorised life, in which each parameter that differs is a column.

    Its methods take one row of ages for all the lives, or a row for each. Fields may be numbers, lives or tuples of
    them.
    """
    return _stacked(lives)


def _stacked(values: Sequence[Any]) -> Any:
    first = values[0]
    if is_dataclass(first) and not isinstance(first, type):
        names = [field.name for field in fields(first) if field.init]
        return replace(first, **{name: _stacked([getattr(value, name) for value in values]) for name in names})
    if isinstance(first, tuple):
        return tuple(_stacked(column) for column in zip(*values, strict=True))
    return first if values.count(first) == len(values) else np.array(values, dtype=float)[:, None]


def checked_percent(percent: ArrayLike) -> Floats:
    """The percentage of a B-life, which must lie strictly between 0 and 100."""
    values = np.asarray(percent, dtype=float)
    inside = (values > 0) & (values < 100)
    if not inside.all():
        raise WeibullError(f"A B-life needs a percent between 0 and 100, not {quoted(float(values[~inside][0]))}")
    return values
