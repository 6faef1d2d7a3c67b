"""The repairs of some assets, and the ages between which each asset was watched."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..errors import WeibullError
from ..numerics.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class RepairRecords:
    """Build one with `repair_records`.

    `asset` and `age` have an entry for each repair, in order of asset and then age; the rest have one for each asset.
    `units` is the number of like parts in the asset. `stopped` marks records that end because of their last repair.
    """

    asset: Ints
    age: Floats
    start: Floats
    end: Floats
    units: Floats
    stopped: Bools

    @property
    def repairs(self) -> int:
        return self.age.size

    @property
    def assets(self) -> int:
        return self.end.size

    @cached_property
    def counts(self) -> Floats:
        """The repairs of each asset."""
        return self.per_asset(np.ones(self.repairs))

    @cached_property
    def first(self) -> Bools:
        """Marks each asset's first repair."""
        return np.diff(self.asset, prepend=-1) != 0

    @cached_property
    def free(self) -> Bools:
        """Marks the repairs that did not end their record, and so could have come anywhere in it."""
        return ~((np.diff(self.asset, append=-1) != 0) & self.stopped[self.asset])

    @cached_property
    def previous(self) -> Floats:
        """For each repair, the age at the one before it, or at the start of the record."""
        return np.where(self.first, self.start[self.asset], np.roll(self.age, 1))

    def per_asset(self, values: Floats) -> Floats:
        """The sum for each asset of a value that each repair has."""
        return np.bincount(self.asset, values, self.assets).astype(float)


def repair_records(
    asset: ArrayLike,
    age: ArrayLike,
    end: ArrayLike,
    start: ArrayLike = 0.0,
    units: ArrayLike = 1.0,
    stopped: ArrayLike = False,
) -> RepairRecords:
    """Repairs in any order. `asset` indexes `end`, which lists every asset, also those never repaired.

    An asset that was watched for no time is left out.
    """
    index, ages, ends = np.asarray(asset, dtype=np.intp), np.asarray(age, dtype=float), np.asarray(end, dtype=float)
    starts, weights = (np.broadcast_to(np.asarray(each, dtype=float), ends.shape) for each in (start, units))
    are_in_order = (starts >= 0) & (starts <= ends) & np.isfinite(ends)
    if not (are_in_order.all() and (weights > 0).all()):
        raise WeibullError("A record must start at an age of 0 or more, and not after its end")
    if not ((ages > 0) & (ages >= starts[index]) & (ages <= ends[index])).all():
        raise WeibullError("A repair must come at an age above 0, between the start and the end of its asset's record")
    watched = ends > starts
    if not watched.any():
        raise WeibullError("No asset was watched for any time. Give the age at which each record ends")
    index, ages = (watched.cumsum() - 1)[index[watched[index]]], ages[watched[index]]
    order = np.lexsort((ages, index))
    stops = np.broadcast_to(np.asarray(stopped, dtype=bool), ends.shape)
    return RepairRecords(index[order], ages[order], starts[watched], ends[watched], weights[watched], stops[watched])
