"""Deterministic sampling: evenly spaced quantiles and golden-ratio lattices in place of random numbers."""

import math

import numpy as np

from .arrays import Floats, Ints

GOLDEN = (math.sqrt(5) - 1) / 2  # the fractional parts of its multiples are a low-discrepancy sequence on 0 to 1


def even_shares(size: int) -> Floats:
    """The middles of `size` equal steps from 0 to 1."""
    return (np.arange(size) + 0.5) / size


def grid_quantiles(grid: Floats, density: Floats, shares: Floats | float) -> Floats:
    """Quantiles of an unnormalised density that is tabulated on a grid of equal steps, by the trapezium rule."""
    below = np.concatenate(([0.0], (density[1:] + density[:-1]).cumsum()))
    return np.interp(shares * below[-1], below, grid)


def thinned(heights: Floats, size: int) -> Ints:
    """Pick `size` indices into the rising `heights` of a plot's points.

    If there are too many points, the picks are evenly spaced in height, which keeps the tails. If there are too few,
    the last index is repeated.
    """
    if heights.size <= size:
        return np.minimum(np.arange(size), heights.size - 1)
    return np.minimum(heights.searchsorted(np.linspace(heights[0], heights[-1], size)), heights.size - 1)
