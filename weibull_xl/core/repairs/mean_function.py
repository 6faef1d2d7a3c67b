"""The mean number of repairs by each age, with no model: Nelson's mean cumulative function.

Its variance is that of Lawless and Nadeau, "Some simple robust methods for the analysis of recurrent events": the sum
over assets of the square of Σ (its repairs - the mean's step) / assets watched, over the ages at which it was watched.
"""

from dataclasses import dataclass

import numpy as np

from .. import policy
from ..errors import WeibullError
from ..fitting.bounds.region import normal_deviate
from ..numerics.arrays import Floats, Ints
from .overdispersion import student_factor
from .records import RepairRecords


@dataclass(frozen=True, eq=False)
class MeanRepairs:
    """An entry for each age at which there was a repair."""

    age: Floats
    mean: Floats
    se: Floats
    lower: Floats
    upper: Floats


def mean_repairs(records: RepairRecords, tail: float) -> MeanRepairs:
    """The mean cumulative function (MCF) for a whole asset, with bounds of mean × exp(± t se / mean).

    With few assets the robust standard error runs low, so the bounds use a wider one.
    """
    if not records.repairs:
        raise WeibullError("No repairs, so the mean is 0 at every age. Mark each repair F")
    if tail >= 0.5:
        raise WeibullError("A one-sided bound needs a confidence above 0.5")
    ages, step, repairs = np.unique(records.age, return_inverse=True, return_counts=True)
    enters = ages.searchsorted(records.start, side="right")
    np.minimum.at(enters, records.asset, step)  # a repair at the very start of a record is within it
    leaves = ages.searchsorted(records.end, side="right")
    watched = _running_sum(enters, 1.0, ages.size) - _running_sum(leaves, 1.0, ages.size)
    mean = (repairs / watched).cumsum()
    variance = _variance(records, step, enters, leaves, watched, repairs / watched**2)

    # Each asset is compared with a mean that includes it, which hides 1 / watched of the Poisson variance.
    poisson = repairs / watched**2
    widened = variance * student_factor(np.maximum.accumulate(watched), tail) + (poisson / watched).cumsum()
    widened = np.maximum(widened, (poisson * (watched < policy.ASSETS_FOR_ROBUST_BOUNDS)).cumsum())
    factor = np.exp(normal_deviate(tail) * np.sqrt(widened) / mean)
    return MeanRepairs(ages, mean, np.sqrt(variance), mean / factor, mean * factor)


def _running_sum(steps: Ints, values: Floats | float, size: int) -> Floats:
    """At each of `size` steps, the sum of the values whose own step is that one or an earlier one."""
    return np.bincount(steps, np.broadcast_to(values, steps.shape), size + 1)[:size].cumsum()


def _variance(records: RepairRecords, step: Ints, enters: Ints, leaves: Ints, watched: Floats, drift: Floats) -> Floats:
    """Lawless and Nadeau's variance at every age, in linear time.

    While an asset is watched its term is (own - common)², where `own` rises only at its repairs and `common` is the
    same for all assets. Expanding the square leaves running sums of `own` and its square.
    """
    size = watched.size
    common = np.concatenate(([0.0], drift.cumsum()))
    rise = 1 / watched[step]
    risen = records.per_asset(rise)
    first = common[enters]
    last = first + risen
    after = (first - risen.cumsum() + risen)[records.asset] + rise.cumsum()

    def total(power: int) -> Floats:
        changes = _running_sum(step, after**power - (after - rise) ** power, size)
        return _running_sum(enters, first**power, size) + changes - _running_sum(leaves, last**power, size)

    gone = _running_sum(leaves, (last - common[leaves]) ** 2, size)
    squares = total(2)
    variance = gone + squares - 2 * common[1:] * total(1) + watched * common[1:] ** 2
    return np.where(variance > 1e-12 * squares, variance, 0.0)


def unwatched_ages(records: RepairRecords) -> Floats:
    """A row of from and to for each stretch of age, before the oldest, at which no asset was watched."""
    order = records.start.argsort()
    starts = records.start[order]
    reached = np.concatenate(([0.0], np.maximum.accumulate(records.end[order])[:-1]))
    return np.column_stack((reached, starts))[starts > reached]
