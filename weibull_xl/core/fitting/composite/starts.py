"""Starting points for the search for a maximum. None is random, or depends on the order of the rows."""

import numpy as np

from ...numerics.arrays import Floats
from .likelihoods import SHAPE_LIMITS
from .rows import Rows

# Two shapes as multiples of the one Weibull's, and the first mode's share of the failures.
_MODES = np.array(
    [(0.5, 2, 0.4), (0.8, 1.5, 0.5), (0.7, 4, 0.7), (0.3, 1.3, 0.15), (0.15, 1.1, 0.04), (0.9, 8, 0.9), (1, 20, 0.96)]
)
# The stretches of the failures, in order of age, that are given to one population.
_STRETCHES = np.array(
    [
        *((0, end) for end in (0.04, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92)),
        *((start, start + 0.3) for start in (0.1, 0.25, 0.4, 0.55, 0.7)),
        *((start, start + 0.12) for start in (0.08, 0.2, 0.32, 0.44, 0.56, 0.68, 0.78, 0.88)),
        (0.15, 0.85),
        (0.4, 1),
    ]
)


def mode_starts(rows: Rows, shape: float) -> Floats:
    """Pairs of shapes about that of one Weibull, each with the intercept that gives it its share of the failures."""
    shapes = (shape * _MODES[:, :2]).clip(2 * SHAPE_LIMITS[0], SHAPE_LIMITS[1] / 2)
    exposure = np.exp(shapes[..., None] * rows.exits.x) @ rows.exits.weights
    exposure += np.exp(shapes[..., None] * rows.spans.middle) @ rows.spans.weights
    failures = rows.failure_count * np.column_stack((_MODES[:, 2], 1 - _MODES[:, 2]))
    intercepts = np.log(failures / np.maximum(exposure, 1e-300))
    return np.stack((shapes, intercepts), axis=2).reshape(-1, 4)


def mixture_starts(rows: Rows, shape: float) -> Floats:
    """One population takes a stretch of the failures, and the other takes the rest and the survivors.

    Failures at one age are shared out in proportion, so ties cannot leave a population empty.
    """
    x, counts, steps = _failure_steps(rows)
    edges = np.concatenate(([0.0], counts.cumsum())) / counts.sum()
    taken = np.diff(edges.clip(_STRETCHES[:, :1], _STRETCHES[:, 1:])) / np.diff(edges).clip(1e-300)
    share = (taken @ steps).clip(1e-13, 0.99)
    first = _line(x, counts * taken, steps * taken / share[:, None], shape)
    second = _line(x, counts * (1 - taken), steps * (1 - taken) / (1 - share[:, None]), shape)
    return np.column_stack((*first, *second, np.log(share / (1 - share))))


def limited_starts(rows: Rows, shape: float) -> Floats:
    """A share just above that which has failed, and one well above it."""
    x, counts, steps = _failure_steps(rows)
    odds = steps.sum() / (1 - steps.sum()) * np.array([1.05, 2.5])
    shares = odds / (1 + odds)
    return np.column_stack((*_line(x, np.array([counts, counts]), steps / shares[:, None], shape), np.log(odds)))


def _failure_steps(rows: Rows) -> tuple[Floats, Floats, Floats]:
    """x, count and the step in Kaplan and Meier's estimate of F at each failure, with intervals at their middles."""
    x = np.concatenate((rows.spans.middle, rows.exits.x))
    order = x.argsort(kind="stable")
    weights = np.concatenate((rows.spans.weights, rows.exits.weights))[order]
    failed = order < rows.spans.end.size + rows.failures.x.size
    at_risk = np.maximum(weights[::-1].cumsum()[::-1], weights)[failed]
    reliability = np.cumprod(1 - weights[failed] / (at_risk + 1)).clip(1e-12)
    return x[order][failed], weights[failed], -np.diff(reliability, prepend=1.0)


def _line(x: Floats, weights: Floats, steps: Floats, shape: float) -> tuple[Floats, Floats]:
    """The shape and intercept of a regression line on the Weibull plot, for each row of steps in F.

    A row with failures at only one age gets the slope `shape`.
    """
    y = np.log(-np.log1p(-(steps.cumsum(axis=1) - steps / 2).clip(1e-15, 0.999)))
    weights = weights.clip(0) / weights.clip(0).sum(axis=1, keepdims=True)
    x_mean, y_mean = weights @ x, (weights * y).sum(axis=1)
    spread = weights * (x - x_mean[:, None])
    slopes = ((spread * y).sum(axis=1) + 1e-6 * shape) / (spread @ x + 1e-6)
    slopes = slopes.clip(0.2, min(max(15, 6 * shape), SHAPE_LIMITS[1] / 2))
    return slopes, y_mean - slopes * x_mean
