"""Newton's method for one unknown, kept inside a bracket.

scipy has no solver that both uses the slope and finds its own bracket, and importing it would outlast most fits.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats

_LONGEST_FIRST_STEP = 2.0
_LOG_RANGE = 690.0  # e to this power is near the largest float
_LAST_STEP = 1e-7  # convergence is quadratic, so the point after a step this small is exact to rounding


def falling_root(function: Callable[[float], tuple[float, float]], start: float, low: float, high: float) -> float:
    """The root of a decreasing function, which returns its value and its derivative.

    The result is -inf if the root lies below `low`, and inf if it lies above `high`.
    """
    point, reach = min(max(start, low), high), _LONGEST_FIRST_STEP
    left, right = -math.inf, math.inf
    for round_ in range(300):
        value, slope = function(point)
        if value > 0:
            left = point
        else:
            right = point
        if left >= high or right <= low:
            return math.inf if value > 0 else -math.inf
        towards_root = math.inf if value > 0 else -math.inf
        step = -value / slope if -math.inf < slope < 0 else towards_root
        if abs(step) < _LAST_STEP:
            return point + step
        if right - left < 1e-13 * max(1, abs(point)):
            return point
        # Newton's method converges only linearly on an exponential tail. After 12 iterations, alternate with a doubling
        # step.
        is_doubling_turn = round_ > 12 and round_ % 2 == 1
        if is_doubling_turn or not abs(step) <= reach:
            step, reach = (reach if value > 0 else -reach), 2 * reach
        point = min(max(point + step, low), high) if left < point + step < right else (left + right) / 2
    raise ArithmeticError("Newton's method did not converge")


def root_within(function: Callable[[float], tuple[float, float]], start: float, low: float, high: float) -> float:
    """`falling_root`, clipped to the limits. Given a first and a second derivative, this maximises within a range."""
    return min(max(falling_root(function, start, low, high), low), high)


def rising_inverse(
    value: Callable[[Floats], Floats], slope: Callable[[Floats], Floats], target: ArrayLike, noise: ArrayLike = 0.0
) -> Floats:
    """Solve value(x) = target for many targets at once. `value` rises from 0 at x = 0, with the derivative `slope`.

    The result is inf where the target is never reached. A value within `noise` of its target is accepted. Newton's
    steps are taken in ln value against ln x, in which a power law is a straight line.
    """
    target = np.asarray(target, dtype=float)
    with np.errstate(all="ignore"):
        never = value(np.exp(_LOG_RANGE)) < target
        done = never | ~(target > 0)
        point, last_step, reach = np.zeros(done.shape), np.full(done.shape, math.inf), 2 * _LONGEST_FIRST_STEP
        left, right = point - math.inf, point + math.inf
        for round_ in range(200):
            if done.all():
                break
            at = np.exp(point)
            reached = value(at)
            is_low = reached < target
            left, right = np.where(is_low, point, left), np.where(is_low, right, point)
            done = done | (np.abs(reached - target) <= noise)
            step = np.log(target / reached) * reached / (slope(at) * at)
            # Accept Newton's step if it stays in the bracket and, after five rounds, is shrinking. Otherwise bisect the
            # bracket, or take a doubling step if there is no bracket yet.
            accepted = (point + step >= left) & (point + step <= right) & (np.abs(step) <= reach) & (step != 0)
            accepted &= np.abs(step) < (0.7 * last_step if round_ > 5 else right - left)
            step = np.where(done, 0.0, np.where(accepted, step, np.clip((left + right) / 2 - point, -reach, reach)))
            moved = np.clip(point + step, -_LOG_RANGE, _LOG_RANGE)
            point, last_step, reach = moved, np.abs(moved - point), reach * (2 if round_ > 3 else 1)
            done = done | (last_step < np.where(accepted, _LAST_STEP, 1e-12))
    return np.where(never, math.inf, np.where(target > 0, np.exp(point), np.where(target == 0, 0.0, math.nan)))
