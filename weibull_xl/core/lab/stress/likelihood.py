"""The log-likelihood of `fitting.likelihood`, with an intercept for each row, and its maximum.

With x = ln(t / reference) and a row z of the design matrix, ln H = shape × x + coefficients · z. The parameters are the
shape and then those coefficients. Without entry ages the log-likelihood is concave in them, so it has one maximum.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...fitting.rounding import exact_failures
from ...life.data import LifeData
from ...numerics.arrays import Floats

_ENDLESS = 1e100  # the width in x of an interval that starts at 0
_STEEPEST = 1e6  # a shape that passes this is on its way to infinity
_MOST_STEPS = 200


class Point(NamedTuple):
    """The log-likelihood and its derivatives at some parameters."""

    parameters: Floats
    loglik: float
    gradient: Floats
    hessian: Floats


class StressLikelihood:
    def __init__(self, data: LifeData, design: Floats) -> None:
        self.reference = float(data.end.max())

        def rows_at(ages: Floats, rows: np.ndarray) -> Floats:
            return np.vstack((np.log(ages[rows]) - math.log(self.reference), design[rows].T))

        exact = exact_failures(data)
        self._exact, self._exact_sums = float(data.counts @ exact), rows_at(data.time, exact) @ data.counts[exact]
        watched = data.time > (0 if data.entry is None else data.entry)
        self._rows, self._weights = rows_at(data.time, watched), data.counts[watched]
        # Left truncation adds H(entry), which is the term of a suspension with a negative count.
        if data.entry is not None:
            late = watched & (data.entry > 0)
            self._rows = np.hstack((self._rows, rows_at(data.entry, late)))
            self._weights = np.append(self._weights, -data.counts[late])
        self._intervals: tuple[Floats, Floats, Floats] | None = None
        if data.time_to is not None:
            rows = data.time_to > data.time
            width = np.minimum(np.log1p((data.time_to[rows] - data.time[rows]) / data.time[rows]), _ENDLESS)
            self._intervals = rows_at(data.time_to, rows), width, data.counts[rows]

    def at(self, parameters: Floats, penalty: float = 0.0) -> Point:
        """The log-likelihood less `penalty` × ln shape. It is -inf where it cannot be computed."""
        shape, power = parameters[0], self._exact - penalty
        hazards = self._weights * np.exp(parameters @ self._rows)
        weighted = self._rows * hazards
        loglik = power * np.log(shape) + self._exact_sums @ parameters - hazards.sum()
        loglik -= self._exact_sums[0] + self._exact * math.log(self.reference)
        gradient, hessian = self._exact_sums - weighted.sum(axis=1), -weighted @ self._rows.T
        gradient[0] += power / shape
        hessian[0, 0] -= power / shape**2
        if self._intervals is not None:
            added = _interval_terms(parameters, *self._intervals)
            loglik, gradient, hessian = loglik + added.loglik, gradient + added.gradient, hessian + added.hessian
        return Point(
            parameters, float(loglik) if math.isfinite(loglik + hessian.sum()) else -math.inf, gradient, hessian
        )


def _interval_terms(parameters: Floats, ends: Floats, width: Floats, counts: Floats) -> Point:
    """Σ count × ln(1 - exp(-h)), where h is the hazard gained within an interval."""
    share = -np.expm1(-parameters[0] * width)
    ratio = width * np.exp(-parameters[0] * width) / share
    log_hazard = parameters @ ends + np.log(share)
    hazard = np.exp(np.clip(log_hazard, -700.0, math.log(700.0)))
    slope = hazard / np.expm1(hazard)
    by_parameters = np.vstack((ends[0] + ratio, ends[1:]))  # the derivatives of ln h
    hessian = (by_parameters * (counts * slope * (1 - hazard - slope))) @ by_parameters.T
    hessian[0, 0] -= (counts * slope) @ (ratio * (ratio + width))
    loglik = counts @ (np.log(-np.expm1(-hazard)) + np.minimum(log_hazard + 700.0, 0.0))
    return Point(parameters, loglik, by_parameters @ (counts * slope), hessian)


def maximise(objective: Callable[[Floats], Point], start: Point, shape_is_fixed: bool) -> tuple[Point, bool]:
    """Newton's method with step halving: the highest point reached, and whether it converged there."""
    point, free = start, slice(int(shape_is_fixed), None)
    for _ in range(_MOST_STEPS):
        if point.loglik == -math.inf or point.parameters[0] > _STEEPEST:
            break
        step = np.zeros(point.parameters.size)
        step[free] = _uphill_step(point.gradient[free], point.hessian[free, free])
        if step @ point.gradient < 1e-9 + 1e-14 * abs(point.loglik):
            # The gain is too small to test, but the step doubles the correct digits.
            last = objective(point.parameters + step)
            return (last if last.loglik > point.loglik - 1e-6 else point), True
        step *= min(1.0, (10 + np.abs(point.parameters).max()) / np.abs(step).max())
        trials = (objective(point.parameters + step / 2**halvings) for halvings in range(40))
        higher = next((trial for trial in trials if trial.loglik > point.loglik), None)
        if higher is None:  # rounding hides any further gain
            return point, bool(step @ point.gradient < 1e-4)
        point = higher
    return point, False


def _uphill_step(gradient: Floats, hessian: Floats) -> Floats:
    """Newton's step with each curvature taken as negative, so that it also rises where the objective is not concave."""
    scale = np.sqrt(np.abs(hessian.diagonal())) + 1e-50
    curvatures, axes = np.linalg.eigh(hessian / scale / scale[:, None])
    return axes @ ((gradient / scale) @ axes / np.maximum(np.abs(curvatures), 1e-14)) / scale
