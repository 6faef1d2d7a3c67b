"""Newton's method in a trust region, from many starts at once.

scipy's optimisers take one start at a time, and their overhead would outlast the sums that they ask for.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Bools, Floats, Ints
from .likelihoods import LogLikelihood

# Heights, gradients and Hessians at rows of parameters, which belong to the starts of the given numbers.
Objective = Callable[[Floats, Ints], tuple[Floats, Floats, Floats]]
_FIRST_RADIUS, _LONGEST_RADIUS, _SHORTEST_RADIUS = 0.7, 4.0, 1e-7
_STEEPEST_FALL = 0.7  # of a shape, in one step


class Solutions(NamedTuple):
    """Where each climb stopped, how high, and whether it had come to rest."""

    parameters: Floats
    values: Floats
    converged: Bools


def scaled_axes(parameters: Floats, count: int) -> Floats:
    """Directions, as columns, in which a step of 1 is a like change in any parameter.

    A shape changes by its own size, and turns its line about the scale, or about the oldest age if that is less.
    """
    frame = np.tile(np.eye(parameters.shape[1]), (len(parameters), 1, 1))
    shapes = 2 * np.arange(count)
    frame[:, shapes, shapes] = parameters[:, shapes]
    frame[:, shapes + 1, shapes] = np.maximum(parameters[:, shapes + 1], 0.0)
    return frame


def principal_curvatures(hessian: Floats, frame: Floats) -> tuple[Floats, Floats]:
    """How sharply each surface falls away along each of its principal axes, and those axes as columns."""
    curvatures, axes = np.linalg.eigh(-frame.transpose(0, 2, 1) @ hessian @ frame)
    return curvatures, frame @ axes


def maximise_from(
    likelihood: LogLikelihood,
    starts: Floats,
    objective: Objective | None = None,
    tolerance: float = 1e-7,
    rounds: int = 80,
) -> Solutions:
    """Climb the surface, or another objective of its parameters, until a step would gain less than `tolerance`."""
    evaluate = objective or (lambda parameters, _: likelihood.derivatives(parameters))
    low, high = likelihood.limits
    at = starts.clip(low, high)
    value, gradient, hessian = evaluate(at, np.arange(len(at)))
    radius, converged = np.full(len(at), _FIRST_RADIUS), np.zeros(len(at), dtype=bool)
    usable = _is_finite(value, gradient, hessian)
    value[~usable] = -np.inf
    going = np.flatnonzero(usable)
    for _ in range(rounds):
        here = at[going]
        held = np.where(gradient[going] > 0, here >= high, here <= low)
        step, length, gain = _step(here, gradient[going], hessian[going], radius[going], held, likelihood.count)
        trial = (here + step).clip(low, high)
        arrived = gain < tolerance + 1e-14 * np.abs(value[going])
        # So near the top a step is safe untested, and doubles the digits.
        at[going[arrived & (length < 0.01)]] = trial[arrived & (length < 0.01)]
        arrived |= radius[going] < _SHORTEST_RADIUS
        converged[going[arrived]] = True
        going, trial, length = going[~arrived], trial[~arrived], length[~arrived]
        if not going.size:
            break
        new = evaluate(trial, going)
        better = _is_finite(*new) & (new[0] > value[going])
        for kept, found in zip((at, value, gradient, hessian), (trial, *new), strict=True):
            kept[going[better]] = found[better]
        radius[going] = np.where(better, np.clip(2 * length, radius[going], _LONGEST_RADIUS), length / 3)
    return Solutions(at, value, converged)


def _is_finite(value: Floats, gradient: Floats, hessian: Floats) -> Bools:
    with np.errstate(invalid="ignore"):
        return np.isfinite(value + gradient.sum(axis=1) + hessian.sum(axis=(1, 2)))


def _step(
    at: Floats, gradient: Floats, hessian: Floats, radius: Floats, held: Bools, count: int
) -> tuple[Floats, Floats, Floats]:
    """Newton's step along each principal axis, always uphill and within the radius; its length; and its likely gain."""
    curvatures, axes = principal_curvatures(hessian, scaled_axes(at, count) * ~held[:, None, :])
    slope = (gradient[:, None, :] @ axes)[:, 0]
    moves = slope / np.maximum(np.maximum(np.abs(curvatures), 1e-9), np.abs(slope) / radius[:, None])
    step = (axes @ moves[:, :, None])[:, :, 0]
    shapes = slice(0, 2 * count, 2)
    fall = (-step[:, shapes] / at[:, shapes]).max(axis=1, initial=_STEEPEST_FALL)
    shrink = _STEEPEST_FALL / fall
    return step * shrink[:, None], np.abs(moves).max(axis=1, initial=0.0) * shrink, (slope * moves).sum(axis=1) / 2
