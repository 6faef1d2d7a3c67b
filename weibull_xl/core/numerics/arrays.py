"""The types of our arrays, and small operations on them."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Ints = NDArray[np.intp]


def tally(ages: Floats, counts: Floats) -> tuple[Floats, Floats]:
    """Merge equal ages: return the distinct ages in rising order, and the total count at each."""
    if ages.size == 0:
        return ages, counts
    if counts.min() == counts.max():
        ages = np.sort(ages)  # several times quicker than argsort
    else:
        order = ages.argsort()
        ages, counts = ages[order], counts[order]
    changes = ages[1:] != ages[:-1]
    if changes.all():
        return ages, counts
    starts = np.concatenate(([True], changes)).nonzero()[0]
    return ages[starts], np.add.reduceat(counts, starts)


def past(age: ArrayLike, mark: ArrayLike) -> Floats:
    """max(age - mark, 0), with a difference that is only floating-point error taken as 0.

    For example, 3 * 0.1 is not past 0.3. That matters: at a shape of 0.2, 0.06% of lives end within the 6e-17 between
    them.
    """
    gap = np.subtract(age, mark, dtype=float)
    return np.where(gap > 1e-14 * np.abs(mark), gap, 0.0)
