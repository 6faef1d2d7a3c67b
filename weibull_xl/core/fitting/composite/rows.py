"""Life data as the likelihood of a composite life takes it: weighted points in x = ln(age / reference).

A search evaluates the likelihood thousands of times, so long tables are condensed. The ages in each narrow bin are
replaced by the two points of Gauss's rule, which keep their count and their first three moments.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...errors import WeibullError
from ...life.data import LifeData
from ...numerics.arrays import Bools, Floats, Ints, tally

FROM_ZERO = 2000.0  # the width in x of an interval that starts at age 0
USUAL_BINS = 24
_POINTS_PER_BIN = 6  # condensing to `bins` leaves up to about this many times as many points


@dataclass(frozen=True, eq=False)
class Points:
    x: Floats
    weights: Floats

    @cached_property
    def powers(self) -> Floats:
        """The weights times 1, x and x², as three columns."""
        by_x = self.weights * self.x
        return np.column_stack((self.weights, by_x, by_x * self.x))

    def __add__(self, other: "Points") -> "Points":
        return Points(np.concatenate((self.x, other.x)), np.concatenate((self.weights, other.weights)))

    def condensed(self, bins: int) -> "Points":
        if self.x.size <= _POINTS_PER_BIN * bins:
            return self
        x, weights = _gauss_pairs(self.x, self.weights, _bin_of(self.x, self.weights, bins))
        return Points(x.T[weights.T > 0], weights.T[weights.T > 0])


@dataclass(frozen=True, eq=False)
class Spans:
    """Interval-censored failures. Each interval runs from x = end - width to x = end."""

    end: Floats
    width: Floats
    weights: Floats

    @property
    def middle(self) -> Floats:
        """Roughly where each failure lies: half its age, for an interval from 0."""
        return self.end - np.minimum(self.width, 1.4) / 2

    @property
    def starts(self) -> Points:
        return Points(self.end - self.width, self.weights)

    def condensed(self, bins: int) -> "Spans":
        """Fewer intervals with nearly the same likelihood.

        The intervals are grouped in cells of end and ln width. Each cell becomes up to four, which keep the moments of
        its ends, the variance of ln width, and the regression of ln width on the end.
        """
        if self.end.size <= _POINTS_PER_BIN * bins:
            return self
        log_width = np.log(self.width)
        band = np.floor((np.maximum(log_width, -4) + 4) * bins / USUAL_BINS).astype(np.intp)
        cell = np.unique(_bin_of(self.end, self.weights, bins // 2) * (band.max() + 1) + band, return_inverse=True)[1]
        end, weights = _gauss_pairs(self.end, self.weights, cell)

        def mean(values: Floats) -> Floats:
            return np.bincount(cell, self.weights * values) / np.bincount(cell, self.weights)

        end_mean, width_mean = mean(self.end), mean(log_width)
        along, across = self.end - end_mean[cell], log_width - width_mean[cell]
        trend = mean(along * across) / (mean(along**2) + 1e-18)
        scatter = np.broadcast_to(np.sqrt(mean((across - trend[cell] * along) ** 2)), end.shape)
        middle = width_mean + trend * (end - end_mean)
        split = scatter > 0.02
        kept = np.array([weights > 0, (weights > 0) & split])
        widths = np.exp([middle - scatter * split, middle + scatter])
        ends, weights = np.array([end, end])[kept], np.array([weights / (1 + split), weights / 2])[kept]
        order = ends.argsort(kind="stable")
        return Spans(ends[order], widths[kept][order], weights[order])


@dataclass(frozen=True, eq=False)
class Rows:
    """Exact failures, survivors, entry ages and intervals, each in order of age with equal rows merged."""

    reference: float
    failures: Points
    survivors: Points
    entries: Points
    spans: Spans

    @property
    def size(self) -> int:
        return self.failures.x.size + self.survivors.x.size + self.entries.x.size + self.spans.end.size

    @property
    def failure_count(self) -> float:
        return float(self.failures.weights.sum() + self.spans.weights.sum())

    @cached_property
    def exits(self) -> Points:
        """Exact failures, then survivors, then entries. An entry counts as a survivor of negative weight."""
        return self.failures + self.survivors + Points(self.entries.x, -self.entries.weights)

    @cached_property
    def exposure(self) -> Points:
        """Every age that was survived. Σ weight × H over these is the hazard that the units accumulated."""
        return self.exits + self.spans.starts

    def condensed(self, bins: int) -> "Rows":
        points = (each.condensed(bins) for each in (self.failures, self.survivors, self.entries))
        return Rows(self.reference, next(points), next(points), next(points), self.spans.condensed(bins))


def rows_of(data: LifeData) -> Rows:
    reference = float(data.end.max())
    if data.end[data.end > 0].min() < reference * 1e-300:
        raise WeibullError("The ages differ by a factor of over 1e300. Check for a mistyped age")
    entry = np.zeros(data.time.size) if data.entry is None else data.entry
    within, watched = data.end > data.time, data.end > entry

    def points(ages: Floats, chosen: Bools) -> Points:
        distinct, counts = tally(ages[chosen], data.counts[chosen])
        return Points(np.log(distinct / reference), counts)

    return Rows(
        reference,
        points(data.time, data.failed & ~within),
        points(data.time, ~data.failed & watched),
        points(entry, watched & (entry > 0)),
        spans_of(data, within, reference),
    )


def spans_of(data: LifeData, chosen: Bools, reference: float) -> Spans:
    """The chosen rows, which must be intervals."""
    order = np.lexsort((data.time[chosen], data.end[chosen]))
    start, end, counts = data.time[chosen][order], data.end[chosen][order], data.counts[chosen][order]
    firsts = np.flatnonzero((np.diff(start, prepend=-1.0) != 0) | (np.diff(end, prepend=-1.0) != 0))
    start, end = start[firsts], end[firsts]
    with np.errstate(divide="ignore", over="ignore"):
        width = np.minimum(np.log1p((end - start) / start), FROM_ZERO)
    return Spans(np.log(end / reference), width, np.add.reduceat(counts, firsts) if firsts.size else counts)


def _bin_of(x: Floats, weights: Floats, bins: int) -> Ints:
    """The bin of each of the sorted `x`, numbered without gaps. Each bin is narrow in count, in ln age and in age."""
    by_count = np.floor(bins * weights.cumsum() / weights.sum())
    by_count = by_count[x.searchsorted(x)]
    by_log_age = np.floor(bins / 2 * (x - x[0]) / max(x[-1] - x[0], 1e-300))
    by_age = np.floor(bins / 2 * np.exp(x - x[-1]))
    return np.concatenate(([0], (np.diff(by_count + by_log_age + by_age) > 0).cumsum()))


def _gauss_pairs(x: Floats, weights: Floats, group: Ints) -> tuple[Floats, Floats]:
    """Two points and their weights, as two rows, for each group. A group of one age has a second weight of 0."""
    total = np.bincount(group, weights)
    mean = np.bincount(group, weights * x) / total
    offset = x - mean[group]
    squares = weights * offset * offset
    variance = np.bincount(group, squares) / total
    single = variance < 1e-24
    variance[single] = 1.0
    skew = np.bincount(group, squares * offset) / total / variance / 2
    reach = np.sqrt(variance + skew**2)
    upper_share = np.where(single, 0.0, (reach - skew) / (2 * reach))
    offsets = np.array([skew - reach, skew + reach]) * ~single
    return mean + offsets, total * np.array([1 - upper_share, upper_share])
