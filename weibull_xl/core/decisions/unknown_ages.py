"""Imputed ages for units in service whose ages were not recorded."""

import numpy as np

from ..life.distribution import Life
from ..numerics.arrays import Floats, Ints
from ..numerics.sampling import GOLDEN
from .renewal.lattice import Lattice

_GROUPS = 16  # into which units that share a spread of ages are split
_BINS = 128


def ages_between(life: Life, units: Floats, youngest: Floats, oldest: Floats) -> tuple[Ints, Floats, Floats]:
    """Impute ages that are known only to lie in ranges. Returns the source row, units and age of each new group.

    In a renewal process at equilibrium, the age of the part in place has a density in proportion to R(age) (Cox,
    "Renewal Theory").
    """
    rows, counts, shares = _split(units)
    edges = np.linspace(youngest, oldest, _BINS // 4 + 1).T
    middles = (edges[:, 1:] + edges[:, :-1]) / 2
    weights = life.conditional_reliability(middles[:, :1], middles - middles[:, :1])
    return rows, counts, _quantiles(edges[rows], weights[rows], shares)


def unlisted_ages(
    life: Life, count: float, units: Floats, ages: Floats, oldest: float, model: str
) -> tuple[Floats, Floats]:
    """Units and ages for `count` positions whose first part has failed, judged from the `units` still on their first.

    A survivor of age τ stands for 1 / R(τ) positions that have run so long. In those that were renewed, the present
    part has the age x with a density of u(τ - x) R(x), where u is the rate of renewals; a repaired unit has the age τ.
    Positions that the survivors cannot account for are taken to have run long, with ages up to `oldest`.
    """
    edges = np.linspace(0, oldest or 1.0, _BINS + 1)
    lasting = life.conditional_reliability(0.0, (edges[1:] + edges[:-1]) / 2)
    survivors = np.histogram(ages, edges, weights=units)[0]
    positions = survivors / np.maximum(lasting, 1 / (count + 1))
    weights = positions - survivors
    accounted = min(weights.sum() / count, 1.0)
    if model != "repair":
        renewals = np.diff(Lattice(life, edges[None, 1:2], _BINS).renewal_function()[0][0], prepend=1.0)
        weights = lasting * np.correlate(positions, np.maximum(renewals, 0.0), "full")[_BINS - 1 :]
    long_run = lasting + 1e-300 if model != "repair" else (edges[1:] == edges[-1]).astype(float)
    weights = accounted * weights / (weights.sum() or 1) + (1 - accounted) * long_run / long_run.sum()
    rows, counts, shares = _split(np.full(1, count))
    return counts, _quantiles(edges[None][rows], weights[None][rows], shares)


def _split(units: Floats) -> tuple[Ints, Floats, Floats]:
    """Each row as a few groups of whole units: their row, their units, and their evenly spread quantiles."""
    groups = np.clip(np.floor(units), 1, _GROUPS).astype(np.intp)
    rows = np.repeat(np.arange(units.size), groups)
    place, size = np.arange(rows.size) - (groups.cumsum() - groups)[rows], groups[rows]
    before = np.floor(units[rows] * place / size)
    counts = np.where(place + 1 == size, units[rows], np.floor(units[rows] * (place + 1) / size)) - before
    offsets = (0.5 + GOLDEN * rows) % 1  # so that rows of one unit do not all get the median
    return rows, counts, (before + offsets * counts) / np.maximum(units[rows], 1e-300)


def _quantiles(edges: Floats, weights: Floats, shares: Floats) -> Floats:
    """One quantile of the histogram in each row."""
    below = np.pad(weights.cumsum(axis=1), ((0, 0), (1, 0)))
    passed = (shares[:, None] * below[:, -1:] - below[:, :-1]) / np.maximum(weights, 1e-300)
    return edges[:, 0] + (passed.clip(0, 1) * np.diff(edges)).sum(axis=1)
