"""The points of a probability plot: a nonparametric estimate of the share failed."""

import numpy as np

from ..errors import WeibullError
from ..life.data import LifeData
from ..numerics.arrays import Floats
from .options import Options
from .ranks import median_rank, rank_table
from .rounding import apply_rounding

_MOST_ROUNDS = 5000
_MOST_WORK = 2 * 10**8  # rounds times rows: a plot needs no more


def plot_points(data: LifeData, options: Options) -> tuple[Floats, Floats]:
    """Ages and the share failed by each: median ranks where the data has them, otherwise Turnbull's estimate."""
    if not data.failures:
        raise WeibullError("No failures, so there are no points to plot")
    data = apply_rounding(data, options.rounded)
    if data.is_plain:
        ages, ranks = rank_table(data).points(options.ties)
        return ages, median_rank(ranks, data.n, options.ranks)
    ages, exact, unreliability = _turnbull(data)
    jumps = np.diff(unreliability, prepend=0.0)
    # An exact failure is plotted halfway up its step, and an interval at its end, where the estimate is defined.
    heights = unreliability - exact * jumps / 2
    shown = (jumps > 1e-3 / data.n) & (heights < 1 - 1e-9)
    if not shown.any():
        raise WeibullError("No points to plot: every unit failed in one interval")
    return ages[shown], heights[shown]


def _turnbull(data: LifeData) -> tuple[Floats, np.ndarray, Floats]:
    """Turnbull's nonparametric maximum likelihood estimate of F, by the EM algorithm.

    Each round shares out the failures of each interval, and then applies Kaplan-Meier. With no intervals the first
    round gives the answer: the Kaplan-Meier estimate under left truncation.

    Returns the ages where F may rise, whether each is an exact failure, and F there.
    """
    start, end, counts = data.time[data.failed], data.end[data.failed], data.counts[data.failed]
    ends = np.unique(end)
    exact = np.isin(ends, end[start == end])
    # F can rise only in Turnbull's innermost intervals: at an end with a start between it and the previous end.
    starts_below = np.sort(np.concatenate((start[start < end], data.time[~data.failed]))).searchsorted(ends)
    rises = exact | (np.diff(starts_below, prepend=0) > 0)
    ages, exact = ends[rises], exact[rises]
    size = ages.size + 1

    last = ages.searchsorted(end, side="right")
    first = np.where(start == end, last - 1, ages.searchsorted(start, side="right"))
    stopped = np.bincount(ages.searchsorted(data.time[~data.failed], side="right"), data.counts[~data.failed], size)
    entry = np.zeros(data.time.size) if data.entry is None else data.entry
    watched = (np.bincount(ages.searchsorted(entry, side="right"), data.counts, size) - stopped).cumsum()[:-1]

    unreliability = np.arange(size) / size
    for _ in range(max(50, min(_MOST_ROUNDS, _MOST_WORK // counts.size // 10))):
        pull = counts / np.maximum(unreliability[last] - unreliability[first], 1e-14)
        density = (np.bincount(first, pull, size) - np.bincount(last, pull, size)).cumsum()[:-1]
        failures = np.maximum(np.diff(unreliability) * density, 0.0)
        if data.time_to is None:
            failures = np.bincount(first, counts, size)[:-1]
        at_risk = watched - (failures.cumsum() - failures)
        hazard = np.minimum(failures / np.maximum(at_risk, 1e-300), 1.0)
        previous, unreliability = unreliability, np.concatenate(([0.0], 1 - (1 - hazard).cumprod()))
        if np.abs(unreliability - previous).max() < 1e-9 * unreliability[-1]:
            break
    return ages, exact, unreliability[1:]
