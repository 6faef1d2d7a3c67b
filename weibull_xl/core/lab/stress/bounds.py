"""Likelihood ratio bounds: where the profile log-likelihood of a quantity has fallen by z² / 2."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...numerics.arrays import Floats
from ...numerics.roots import falling_root
from ..own_shapes import FARTHEST
from .likelihood import Point, StressLikelihood, maximise


@dataclass(frozen=True, eq=False)
class StressQuantity:
    """A value v that is defined by the constraint  direction · coefficients = offset(shape) - v × shape.

    The log of an age, or of a ratio of lives, has that form. If not `is_age`, the last term is just v, which suits -ln
    H. The offset is `log_hazard` + `slope` × shape, plus shape × ln Γ(1 + 1/shape) for a mean.
    """

    direction: Floats
    log_hazard: float = 0.0
    slope: float = 0.0
    is_age: bool = True
    is_mean: bool = False

    def value(self, parameters: Floats) -> float:
        shape = float(parameters[0])
        return (self.intercept(shape, 0.0)[0] - float(self.direction @ parameters[1:])) / self.weight(shape)

    def weight(self, shape: float) -> float:
        return shape if self.is_age else 1.0

    def intercept(self, shape: float, value: float) -> tuple[float, float, float]:
        """The right side of the constraint, and its first two derivatives by the shape."""
        intercept = self.log_hazard + self.slope * shape - value * self.weight(shape)
        first = self.slope - value if self.is_age else self.slope
        if not self.is_mean or shape <= 0:
            return intercept, first, 0.0
        from scipy.special import digamma, zeta

        argument = 1 + 1 / shape
        log_gamma = math.lgamma(argument)
        return (
            intercept + shape * log_gamma,
            first + log_gamma - digamma(argument) / shape,
            zeta(2, argument) / shape**3,
        )


class StressProfile:
    """Profile likelihood bounds about `top`, the maximum of the log-likelihood less `penalty` × ln shape.

    A bound that does not exist is infinite.
    """

    def __init__(self, likelihood: StressLikelihood, top: Point, shape_is_fixed: bool, penalty: float = 0.0) -> None:
        self._likelihood, self._top, self._shape_is_fixed, self._penalty = likelihood, top, shape_is_fixed, penalty
        free = slice(int(shape_is_fixed), None)
        self._covariance = np.zeros(top.hessian.shape)
        self._covariance[free, free] = np.linalg.inv(-top.hessian[free, free])

    def log_shape_bound(self, side: int, deviate: float) -> float:
        last = self._top

        def profile(log_shape: float) -> tuple[float, float]:
            nonlocal last
            shape = math.exp(log_shape)
            last = maximise(self._at, self._at(last.parameters * (shape / last.parameters[0])), True)[0]
            return last.loglik, shape * last.gradient[0]

        shape = self._top.parameters[0]
        return self._bound(profile, math.log(shape), side * math.sqrt(self._covariance[0, 0]) / shape, deviate)

    def bound(self, quantity: StressQuantity, side: int, deviate: float) -> float:
        """The profile is maximised over the shape and over the coefficients `across` the quantity's direction."""
        along = quantity.direction / (quantity.direction @ quantity.direction)
        across = np.linalg.svd(quantity.direction[None])[2][1:].T
        jacobian = np.zeros((along.size + 1, along.size))
        jacobian[0, 0], jacobian[1:, 1:] = 1.0, across
        last = self._top

        def profile(value: float) -> tuple[float, float]:
            nonlocal last
            whole: dict[bytes, Point] = {}  # each point that has been tried, with all its parameters

            def objective(rest: Floats) -> Point:
                intercept, first, second = quantity.intercept(rest[0], value)
                point = whole[rest.tobytes()] = self._at(np.append(rest[0], along * intercept + across @ rest[1:]))
                jacobian[1:, 0] = along * first
                hessian = jacobian.T @ point.hessian @ jacobian
                hessian[0, 0] += second * (along @ point.gradient[1:])
                return Point(rest, point.loglik, point.gradient @ jacobian, hessian)

            guess = self._moved(last.parameters, quantity, value)
            start = objective(np.append(guess[0], guess[1:] @ across))
            while not self._shape_is_fixed and start.loglik < self._top.loglik - 100 and start.parameters[0] > 1e-6:
                # Halving the parameters flattens the line, which brings a huge hazard back into range.
                flatter = objective(start.parameters / 2)
                if flatter.loglik < start.loglik:
                    break
                start = flatter
            best = whole[maximise(objective, start, self._shape_is_fixed)[0].parameters.tobytes()]
            if best.loglik > -math.inf:
                last = best
            return best.loglik, -quantity.weight(best.parameters[0]) * float(along @ best.gradient[1:])

        top = self._top.parameters
        descent = _descent_direction(quantity, top)
        error = math.sqrt(descent @ self._covariance @ descent) / quantity.weight(top[0])
        return self._bound(profile, quantity.value(top), side * error, deviate)

    def _at(self, parameters: Floats) -> Point:
        return self._likelihood.at(parameters, self._penalty)

    def _moved(self, parameters: Floats, quantity: StressQuantity, value: float) -> Floats:
        """The likeliest parameters nearby at which the quantity has this value, by the normal approximation."""
        descent = _descent_direction(quantity, parameters)
        toward = self._covariance @ descent
        step = toward * (quantity.value(parameters) - value) * quantity.weight(parameters[0]) / (descent @ toward)
        return parameters + step / max(1.0, 2 * abs(step[0]) / parameters[0])

    def _bound(
        self, profile: Callable[[float], tuple[float, float]], centre: float, error: float, deviate: float
    ) -> float:
        """The search is in standard errors from the centre. The sign of `error` gives the side."""

        def excess(distance: float) -> tuple[float, float]:
            loglik, slope = profile(centre + distance * error)
            return loglik - self._top.loglik + deviate**2 / 2, slope * error

        return centre + error * falling_root(excess, deviate, 0.0, max(FARTHEST / abs(error), 10 * deviate))


def _descent_direction(quantity: StressQuantity, parameters: Floats) -> Floats:
    """The direction in which the quantity falls fastest."""
    return np.append(-quantity.intercept(parameters[0], quantity.value(parameters))[1], quantity.direction)
