"""The renewal process: a part that fails, or reaches the age `replace_at`, gives way to a new one.

`lattice` solves it for any life and any plan, and for many lives at once. `transform` is the special case of one
Weibull that runs to failure, which it solves to more digits and over horizons that no lattice could hold.
"""

import math

import numpy as np

from ...life.distribution import Life
from ...life.weibull import Weibull
from ...numerics.arrays import Floats
from .any_life import LatticeRenewals
from .transform import NEGLIGIBLE, WeibullRenewals

__all__ = ["NEGLIGIBLE", "later_parts", "renewals_of", "shared", "steps_of"]


def renewals_of(
    life: Life, ages: Floats, horizon: float, replace_at: float, pool: Floats | None = None
) -> WeibullRenewals | LatticeRenewals:
    """The solver for units of these ages, over spans up to `horizon`."""
    if isinstance(life, Weibull) and replace_at == math.inf:
        return WeibullRenewals(life, ages, pool)
    return LatticeRenewals(life, ages, horizon, replace_at)


def later_parts(life: Life, ages: Floats, spans: Floats, replace_at: float, pool: Floats | None = None) -> Floats:
    """The expected parts used within each span, not counting a unit's first, with a row for each age.

    `spans` has a row for each age, or one row for all. `pool` gives weights for the rows. It is quicker, but only the
    weighted sum of the rows is then right.
    """
    total = np.empty((ages.size, spans.shape[1]))
    waiting = ages < life.onset
    # Units before the onset are solved apart: they share one effective age, and the others may share their spans.
    for rows in (waiting, ~waiting):
        if rows.any():
            own = spans if len(spans) == 1 else spans[rows]
            weights = None if pool is None or rows is waiting or len(own) > 1 else pool[rows]
            total[rows] = renewals_of(life, ages[rows], own.max(), replace_at, weights).expected(own)
    return total


def steps_of(total: Floats) -> Floats:
    """The differences of running totals, with those that are only numerical noise set to 0."""
    steps = np.diff(total)
    return np.where(steps > NEGLIGIBLE * total[:, 1:], steps, 0.0)


def shared(values: Floats) -> Floats:
    """A column of the values, or a single row if they are all the same."""
    return (values[:1] if (values == values[0]).all() else values)[:, None]
