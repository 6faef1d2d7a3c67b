"""The one validated type that every fit starts from."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import RowError, WeibullError, quoted
from ..limits import MAX_ROWS, MAX_UNITS
from ..numerics.arrays import Bools, Floats, Ints

Names = NDArray[np.str_]


@dataclass(frozen=True, eq=False)
class LifeData:
    """Rows of units, in the order given. Build one with `life_data`.

    Every unit in a row was working up to `time`. If `failed`, it failed at `time`, or by `time_to` where that is later.
    `time_to` is None when no row is an interval, and `entry` is None when every unit was watched from new.
    `retired` marks suspended units that are out of service, and is None if there are none.
    `rows` holds the user's own row numbers, for messages; None means 1, 2, 3...
    `modes` names the way in which each row failed, with "" for no name or no failure, and is None if none is named.
    """

    time: Floats
    failed: Bools
    counts: Floats
    time_to: Floats | None = None
    entry: Floats | None = None
    rows: Ints | None = None
    retired: Bools | None = None
    modes: Names | None = None

    @cached_property
    def n(self) -> int:
        return int(self.counts.sum())

    @cached_property
    def failures(self) -> int:
        return int(np.einsum("i,i", self.counts, self.failed))

    @property
    def suspensions(self) -> int:
        return self.n - self.failures

    @property
    def end(self) -> Floats:
        """The upper end of each row's interval, or its one age if it is no interval."""
        return self.time if self.time_to is None else self.time_to

    @property
    def running(self) -> Bools:
        """The rows of units that are still in service."""
        return ~self.failed if self.retired is None else ~(self.failed | self.retired)

    @property
    def is_plain(self) -> bool:
        """Whether there are only exact failures and suspensions, with no late entry. Rank methods need that."""
        return self.time_to is None and self.entry is None

    def refuse(self, bad: Bools, argument: str, values: Floats, problem: str) -> None:
        """Raise for the first bad row, if any. `{}` in `problem` stands for that row's value."""
        if bad.any():
            index = int(bad.argmax())
            row = index + 1 if self.rows is None else self.rows[index]
            raise RowError(int(row), argument, problem.format(quoted(float(values[index]))))

    def take(self, index: Ints) -> "LifeData":
        """The rows at these indices. They keep the user's row numbers."""
        time = self.time[index]
        time_to = None if self.time_to is None else self.time_to[index]
        entry = None if self.entry is None else self.entry[index]
        rows = index + 1 if self.rows is None else self.rows[index]
        retired = None if self.retired is None else self.retired[index]
        modes = None if self.modes is None else self.modes[index]
        return _simplest(time, self.failed[index], self.counts[index], time_to, entry, rows, retired, modes)

    def with_failures(self, failed: Bools) -> "LifeData":
        """The same rows with only some of the failures. The rest are suspended at the last age that they survived."""
        time_to = None if self.time_to is None else np.where(failed, self.time_to, self.time)
        retired = ~(self.running | failed)
        return _simplest(self.time, failed, self.counts, time_to, self.entry, self.rows, retired, self.modes)

    def with_modes(self, modes: Names | None) -> "LifeData":
        """The same rows with other names for the ways in which they failed, or with none."""
        return _simplest(self.time, self.failed, self.counts, self.time_to, self.entry, self.rows, self.retired, modes)

    def failed_since(self, ages: Floats) -> "LifeData":
        """The same rows as intervals that start at these earlier ages."""
        return _simplest(ages, self.failed, self.counts, self.end, self.entry, self.rows, self.retired, self.modes)

    def shifted(self, location: float) -> "LifeData":
        """The same rows with ages counted from `location`. Nothing fails before it, so earlier ages become 0."""
        if location == 0:
            return self

        def shift(ages: Floats) -> Floats:
            # "From 0" and "entry 0" mean "from the very start", wherever that lies.
            return np.where(ages > 0, np.maximum(ages - location, 0.0), 0.0)

        time = shift(self.time)
        time[self.failed & (self.end == 0)] = max(-location, 0.0)
        time_to = None if self.time_to is None else np.maximum(shift(self.time_to), time)
        entry = None if self.entry is None else shift(self.entry)
        return LifeData(time, self.failed, self.counts, time_to, entry, self.rows, self.retired, self.modes)


def life_data(
    times: ArrayLike,
    failed: ArrayLike | None = None,
    *,
    counts: ArrayLike | None = None,
    time_to: ArrayLike | None = None,
    entry: ArrayLike | None = None,
    rows: Ints | None = None,
    retired: Bools | None = None,
    modes: ArrayLike | None = None,
) -> LifeData:
    """Copy and check arrays. NaN or infinity in `time_to` means that the row has no second age."""
    time = _numbers(times, "times")
    size = time.size
    if size == 0:
        raise WeibullError("No data: times is empty")
    if size > MAX_ROWS:
        raise WeibullError(f"Too many rows: {size:,}. The limit is {MAX_ROWS:,}; group equal rows with counts")
    ends = None if time_to is None else _numbers(time_to, "time_to", size)
    weights = np.ones(size) if counts is None else _numbers(counts, "counts", size)
    data = LifeData(time, _flags(failed, ends, size), weights, rows=rows)

    _check_ages(data, time, "times")
    if counts is not None:
        whole = (weights >= 0) & (weights == np.floor(weights))
        data.refuse(~whole, "counts", weights, "{} is not a whole number of units")
        data.refuse(weights > MAX_UNITS, "counts", weights, f"{{}} is above the limit of {MAX_UNITS:.0e} units")
    if ends is not None:
        ends = _checked_ends(data, ends)
    starts = None if entry is None else _checked_entry(data, _numbers(entry, "entry", size), ends)
    if starts is not None:
        time = np.maximum(time, starts)
    names = None if modes is None else _names(modes, size)
    data = _simplest(time, data.failed, weights, ends, starts, rows, retired, names)
    if counts is not None and not weights.all():
        if not weights.any():
            raise WeibullError("No data: every count is 0")
        return data.take(np.flatnonzero(weights))
    return data


def _simplest(
    time: Floats,
    failed: Bools,
    counts: Floats,
    time_to: Floats | None,
    entry: Floats | None,
    rows: Ints | None,
    retired: Bools | None,
    modes: Names | None,
) -> LifeData:
    """Build `LifeData`, with None in place of each optional column that adds no information."""
    time_to = time_to if time_to is not None and (time_to > time).any() else None
    entry = entry if entry is not None and entry.any() else None
    retired = retired if retired is not None and retired.any() else None
    modes = np.where(failed, modes, "") if modes is not None and (modes[failed] != "").any() else None
    return LifeData(time, failed, counts, time_to, entry, rows, retired, modes)


def _numbers(values: ArrayLike, name: str, size: int | None = None) -> Floats:
    try:
        raw = np.asarray(values)
        if raw.dtype.kind in "mMc" or np.ma.is_masked(values):
            raise TypeError
        array = np.array(raw, dtype=float, ndmin=1)
    except (TypeError, ValueError, OverflowError):
        raise WeibullError(f"{name} must hold plain numbers only") from None
    if array.ndim != 1:
        raise WeibullError(f"{name} must be a flat list of numbers, not a table")
    if size is not None and array.size != size:
        raise unequal_lengths(name, array.size, size)
    return array


def _names(modes: ArrayLike, size: int) -> Names:
    """None and NaN, which is how pandas holds a blank, name no mode."""
    names = modes if isinstance(modes, np.ndarray) and modes.dtype.kind == "U" else np.array(modes, object, ndmin=1)
    if names.ndim != 1:
        raise WeibullError("modes must be a flat list of names, not a table")
    if names.size != size:
        raise unequal_lengths("modes", names.size, size)
    if names.dtype == object:
        return np.array(["" if str(name) in ("None", "nan", "<NA>") else str(name) for name in names.tolist()], str)
    return names


def unequal_lengths(name: str, length: int, expected: int, other: str = "times") -> WeibullError:
    """The error for two columns that should match row for row."""
    return WeibullError(f"{name} has {length:,} rows but {other} has {expected:,}. Make them the same length")


def _flags(failed: ArrayLike | None, ends: Floats | None, size: int) -> Bools:
    if failed is None:
        return np.ones(size, dtype=bool) if ends is None else np.isfinite(ends)
    if isinstance(failed, np.ndarray) and failed.dtype == bool and failed.shape == (size,):
        return failed.copy()
    numbers = _numbers(failed, "failed", size)
    flags = numbers == 1
    if np.count_nonzero(flags) != np.count_nonzero(numbers):
        bad = (numbers != 0) & ~flags
        LifeData(numbers, flags, numbers).refuse(bad, "failed", numbers, "{} is not 1 (failed) or 0 (running)")
    return flags


def _check_ages(data: LifeData, ages: Floats, name: str) -> None:
    if not (ages.min() >= 0 and ages.max() < np.inf):
        data.refuse(~np.isfinite(ages), name, ages, "{} is not a number")
        data.refuse(ages < 0, name, ages, "{} is negative. An age must be 0 or more")


def _checked_ends(data: LifeData, ends: Floats) -> Floats:
    ends = np.where(np.isnan(ends) | (ends == np.inf), data.time, ends)
    data.refuse(ends < data.time, "times", ends, 'the "to" age {} is below the "from" age')
    running = ~data.failed & (ends > data.time)
    data.refuse(running, "times", ends, 'a unit that is still running has no "to" age, but this has {}')
    return ends


def _checked_entry(data: LifeData, entry: Floats, ends: Floats | None) -> Floats:
    _check_ages(data, entry, "entry")
    end = data.time if ends is None else ends
    is_interval_from_zero = (data.time == 0) & (end > 0)  # such an interval is taken to start at the entry age
    enters_after_age = (entry > data.time) & ~is_interval_from_zero
    fails_by_entry = data.failed & (entry >= end) & (entry > 0)
    late = enters_after_age | fails_by_entry
    data.refuse(late, "entry", entry, "{} is not below the unit's age. Give total age in times, not time since entry")
    return entry
