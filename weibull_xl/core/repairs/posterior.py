"""Posterior draws of a power-law NHPP, which carry the records' uncertainty into a forecast of repairs."""

import math

import numpy as np

from .. import policy
from ..life.weibull import Weibull
from ..numerics.arrays import Floats
from ..numerics.sampling import GOLDEN, even_shares, grid_quantiles
from .power_law import RepairLikelihood
from .records import RepairRecords

_GRID = 97


def repair_posterior_draws(records: RepairRecords, size: int, shape: float | None = None) -> list[Weibull]:
    """`size` equally likely laws for one unit, for any number of repairs from 0 up.

    The shape, unless given, follows its posterior. The count that the records should have held is then gamma, with one
    more repair than was seen, as in the upper χ² bound of a rate. The two are paired on a golden-ratio lattice.
    """
    from scipy.special import gammaincinv

    likelihood = RepairLikelihood(records)
    shares = even_shares(size)
    counts = gammaincinv(records.repairs + 1.0, shares)[(np.arange(size) * GOLDEN % 1).argsort()]
    shapes = np.full(size, shape) if shape is not None else np.exp(_log_shape_quantiles(likelihood, shares))
    return [likelihood.life(*pair) for pair in zip(shapes.tolist(), counts.tolist(), strict=True)]


def _log_shape_quantiles(likelihood: RepairLikelihood, shares: Floats) -> Floats:
    """Posterior quantiles of ln shape: the profile likelihood times a normal prior, on an adaptive grid."""
    low, high = -5 * policy.REPAIR_PRIOR_LOG_SHAPE_SD, 5 * policy.REPAIR_PRIOR_LOG_SHAPE_SD
    for _ in range(4):
        grid = np.linspace(low, high, _GRID)
        log_density = (
            np.array([likelihood.profile(math.exp(at)) for at in grid])
            - (grid / policy.REPAIR_PRIOR_LOG_SHAPE_SD) ** 2 / 2
        )
        inside = np.flatnonzero(log_density > log_density.max() - 12)
        if inside.size > _GRID // 3:
            break
        low, high = grid[max(inside[0] - 1, 0)], grid[min(inside[-1] + 1, _GRID - 1)]
    return grid_quantiles(grid, np.exp(log_density - log_density.max()), shares)
