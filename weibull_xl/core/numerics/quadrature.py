"""Gauss-Legendre quadrature."""

from collections.abc import Callable
from functools import cache

import numpy as np

from .arrays import Floats


@cache
def gauss_rule(size: int) -> tuple[Floats, Floats]:
    """Gauss-Legendre points and weights on 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(size)
    return (points + 1) / 2, weights / 2


def panel_integrals(function: Callable[[Floats], Floats], edges: Floats, size: int = 8) -> Floats:
    """The integral of `function` between each pair of successive `edges`, which run along the first axis."""
    widths = np.diff(edges, axis=0)
    points, weights = gauss_rule(size)
    return widths * sum(
        weight * function(edges[:-1] + point * widths) for point, weight in zip(points, weights, strict=True)
    )
