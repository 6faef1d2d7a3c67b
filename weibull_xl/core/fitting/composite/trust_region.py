"""Maximisation by Newton's method in a trust region, from many starting points at once.

scipy's optimisers take one start at a time, and their overhead would exceed the cost of the likelihood itself.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Bools, Floats, Ints
from .likelihoods import LogLikelihood

# Takes rows of parameters and the index of the start that each came from. Returns values, gradients and Hessians.
Objective = Callable[[Floats, Ints], tuple[Floats, Floats, Floats]]
_FIRST_RADIUS, _LONGEST_RADIUS, _SHORTEST_RADIUS = 0.7, 4.0, 1e-7
_STEEPEST_FALL = 0.7  # the largest share by which a shape may fall in one step


class Solutions(NamedTuple):
    """For each start: the parameters reached, the objective's value there, and whether the search converged."""

    parameters: Floats
    values: Floats
    converged: Bools


def scaled_axes(parameters: Floats, count: int) -> Floats:
    """A preconditioner: for each row, axes (as columns) along which a step of 1 is of like size for every parameter.

    Along a shape's axis the shape changes in proportion to itself. Its intercept changes too, so that the line on the
    Weibull plot turns about the scale, or about the oldest age if that is less.
    """
    frame = np.tile(np.eye(parameters.shape[1]), (len(parameters), 1, 1))
    shapes = 2 * np.arange(count)
    frame[:, shapes, shapes] = parameters[:, shapes]
    frame[:, shapes + 1, shapes] = np.maximum(parameters[:, shapes + 1], 0.0)
    return frame


def principal_curvatures(hessian: Floats, frame: Floats) -> tuple[Floats, Floats]:
    """The eigenvalues of minus each Hessian in the `scaled_axes`, and its eigenvectors as columns of parameters."""
    curvatures, axes = np.linalg.eigh(-frame.transpose(0, 2, 1) @ hessian @ frame)
    return curvatures, frame @ axes


def maximise_from(
    likelihood: LogLikelihood,
    starts: Floats,
    objective: Objective | None = None,
    tolerance: float = 1e-7,
    rounds: int = 80,
) -> Solutions:
    """Maximise the log-likelihood, or another objective, from each start, until a step would gain under `tolerance`."""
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
        # This close to the maximum, take the last step without testing it. It doubles the correct digits.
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
    """An ascent step within the trust radius, with its length and its predicted gain.

    Each curvature is taken by its absolute value, so that the step also rises where the objective is not concave.
    `held` marks the parameters that are at a limit.
    """
    curvatures, axes = principal_curvatures(hessian, scaled_axes(at, count) * ~held[:, None, :])
    slope = (gradient[:, None, :] @ axes)[:, 0]
    moves = slope / np.maximum(np.maximum(np.abs(curvatures), 1e-9), np.abs(slope) / radius[:, None])
    step = (axes @ moves[:, :, None])[:, :, 0]
    shapes = slice(0, 2 * count, 2)
    fall = (-step[:, shapes] / at[:, shapes]).max(axis=1, initial=_STEEPEST_FALL)
    shrink = _STEEPEST_FALL / fall
    return step * shrink[:, None], np.abs(moves).max(axis=1, initial=0.0) * shrink, (slope * moves).sum(axis=1) / 2
