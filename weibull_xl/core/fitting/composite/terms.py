"""The pieces of a composite likelihood and their derivatives, for many sets of parameters at once.

Each Weibull part has a shape and an intercept, with H = exp(intercept + shape x). The axes of an array are the part,
the set of parameters and the point.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Floats
from .rows import Points, Spans

_HIGHEST_LOG_HAZARD = 100.0  # far past certain failure, and safe to square
_TINY = 1e-150


class LoglikTerms(NamedTuple):
    """A term of the log-likelihood at each point.

    `derivatives` stacks five arrays: by shape, by intercept, by shape twice, by both, and by intercept twice.
    """

    value: Floats
    derivatives: Callable[[], Floats]


def _stack(*arrays: Floats | float) -> Floats:
    stack = np.empty((len(arrays), *np.broadcast_shapes(*map(np.shape, arrays))))
    for row, array in zip(stack, arrays, strict=True):
        row[...] = array
    return stack


class Parts:
    """The Weibull parts in each row of parameters, which begins shape, intercept, shape, intercept..."""

    def __init__(self, parameters: Floats, count: int) -> None:
        self.shape = parameters.T[0 : 2 * count : 2, :, None]
        self.intercept = parameters.T[1 : 2 * count : 2, :, None]

    def hazard(self, x: Floats) -> Floats:
        logs = self.shape * x
        logs += self.intercept
        return np.exp(logs.clip(-300.0, _HIGHEST_LOG_HAZARD, out=logs), out=logs)

    def log_rate(self, x: Floats) -> LoglikTerms:
        """ln(dH/dx) = ln shape + intercept + shape x."""
        value = self.shape * x + (self.intercept + np.log(self.shape))
        return LoglikTerms(value, lambda: _stack(x + 1 / self.shape, 1.0, -1 / self.shape**2, 0.0, 0.0))

    def log_chance(self, x: Floats, failures: int) -> LoglikTerms:
        """ln(dF/dx) at the first `failures` points, and ln R at the rest."""
        hazard, rate = self.hazard(x), self.log_rate(x[:failures])
        value = -hazard
        value[..., :failures] += rate.value

        def derivatives() -> Floats:
            stack = -_hazard_derivatives(hazard, x)
            stack[..., :failures] += rate.derivatives()
            return stack

        return LoglikTerms(value, derivatives)

    def gain(self, spans: Spans) -> LoglikTerms:
        """H(end) - H(start), without the loss of digits in a difference."""
        end, width = spans.end, spans.width
        at_end = self.hazard(end)
        gain = at_end * -np.expm1(-self.shape * width) + _TINY

        def derivatives() -> Floats:
            moved = width * at_end * np.exp(-self.shape * width)
            by_shape = end * gain + moved
            return _stack(by_shape, gain, end * by_shape + (end - width) * moved, by_shape, gain)

        return LoglikTerms(gain, derivatives)

    def log_span_chance(self, spans: Spans) -> LoglikTerms:
        """ln(R(start) - R(end)) = -H(start) + ln(1 - exp(-gain))."""
        start = spans.end - spans.width
        hazard, gain = self.hazard(start), self.gain(spans)
        chance = -np.expm1(-gain.value)

        def derivatives() -> Floats:
            of_gain = gain.derivatives()
            stack = of_gain * (np.exp(-gain.value) / chance)
            by_shape, by_intercept = stack[0], stack[1]
            stack[2:] -= _stack(by_shape * of_gain[0], by_shape * of_gain[1], by_intercept * of_gain[1]) / chance
            return stack - _hazard_derivatives(hazard, start)

        return LoglikTerms(np.log(chance) - hazard, derivatives)


def _hazard_derivatives(hazard: Floats, x: Floats) -> Floats:
    return hazard * _stack(x, 1.0, x * x, x, 1.0)[:, None, None, :]


class LoglikSum:
    """A log-likelihood as it is added up, with its gradient and Hessian if `with_derivatives`."""

    def __init__(self, parameters: Floats, with_derivatives: bool) -> None:
        sets, size = parameters.shape
        self.with_derivatives = with_derivatives
        self.value = np.zeros(sets)
        derivative_sets = sets if with_derivatives else 0
        self.gradient = np.zeros((derivative_sets, size))
        self.hessian = np.zeros((derivative_sets, size, size))

    def add_derivatives(self, sums: Floats) -> None:
        """Add each part's own five derivatives, already summed over the points."""
        shapes = 2 * np.arange(sums.shape[1])
        intercepts = shapes + 1
        self.gradient[:, : 2 * shapes.size] += sums[:2].T.reshape(len(self.value), -1)
        rows, columns = np.array([[shapes, shapes, intercepts, intercepts], [shapes, intercepts, shapes, intercepts]])
        self.hessian[:, rows, columns] += sums[[2, 3, 3, 4]].transpose(2, 0, 1)

    def add_outer_products(self, vectors: Floats, weights: Floats) -> None:
        """Add Σ weight v vᵀ to the Hessian. `vectors` runs over set, parameter and point."""
        self.hessian += (vectors * weights[..., None, :]) @ vectors.transpose(0, 2, 1)

    def subtract_hazards(self, parts: Parts, points: Points) -> None:
        sums = parts.hazard(points.x) @ points.powers
        self.value -= sums[..., 0].sum(axis=0)
        if self.with_derivatives:
            self.add_derivatives(-sums.transpose(2, 0, 1)[[1, 0, 2, 1, 0]])

    def add_log_sum(self, terms: LoglikTerms, first: Floats, second: Floats, weights: Floats) -> Floats | None:
        """Add Σ weight × ln(exp(first) + exp(second)), and return Σ weight × r if derivatives are wanted.

        Each of `first` and `second` is a part's term plus a constant, or just a constant. Let r be the first's share of
        the sum. The Hessian is then r H₁ + (1 - r) H₂ + r (1 - r) d dᵀ, where d is the difference of their gradients.
        The element of d for the logit of a share, if there is one, is 1.
        """
        gap = first - second
        lesser = np.exp(-np.minimum(np.abs(gap), 700.0))
        self.value += (np.maximum(first, second) + np.log1p(lesser)) @ weights
        if not self.with_derivatives:
            return None
        shares = np.where([gap > 0, gap <= 0], 1.0, lesser) / (1 + lesser)
        derivatives = terms.derivatives()
        count = derivatives.shape[1]
        self.add_derivatives(np.einsum("dkpm,kpm->dkp", derivatives, shares[:count] * weights))
        gaps = np.ones((len(gap), self.gradient.shape[1], weights.size))
        gaps[:, : 2 * count] = by_parameter(derivatives)
        gaps[:, 2 : 2 * count] *= -1
        self.add_outer_products(gaps, shares[0] * shares[1] * weights)
        return shares[0] @ weights


def by_parameter(derivatives: Floats) -> Floats:
    """The first derivatives, running over set, parameter and point."""
    _, parts, sets, points = derivatives.shape
    return derivatives[:2].transpose(2, 1, 0, 3).reshape(sets, 2 * parts, points)
