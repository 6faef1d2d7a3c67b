"""An outlier test: does a row or two sway the fit? A slip of one digit makes a life ten times too long or short."""

import math
from dataclasses import dataclass

import numpy as np

from ... import policy
from ...errors import WeibullError
from ...life.data import LifeData
from ...life.weibull import Weibull
from ...numerics.arrays import Floats, Ints
from ..estimate import Estimate, estimate, once_per_estimate
from ..options import Options
from .rejection import is_weakly_rejected

MOST_STRAYS = 2


@dataclass(frozen=True, eq=False)
class Strays:
    """`indexes` are of the data's rows, and `age` is that of the first. `rest` is the life that the other rows show."""

    indexes: Ints
    age: float
    are_long: bool
    rest: Weibull


@once_per_estimate
def strays_of(fit: Estimate) -> Strays | None:
    return find_strays(fit.data, fit.options.shape) if fit.options.location == 0 else None


def find_strays(data: LifeData, shape: float | None, most: int = MOST_STRAYS) -> Strays | None:
    """Up to `most` of the oldest units, or else the earliest failure, if the fit of all the others rules them out.

    `shape` is one that is assumed, under which an early failure sways nothing.
    """
    if data.failures < (1 if shape else policy.FAILURES_FOR_STRAY_TEST):
        return None
    oldest = _smallest(-data.time, most + 1)
    before_gap = np.flatnonzero(data.time[oldest[:-1]] > policy.STRAY_AGE_RATIO * data.time[oldest[1:]])
    if before_gap.size and (strays := _judged(data, shape, oldest[: before_gap[-1] + 1], are_long=True)):
        return strays
    if shape:
        return None
    earliest = _smallest(np.where(data.failed, data.end, np.inf), 2)
    if earliest.size == 2 and policy.STRAY_AGE_RATIO * data.end[earliest[0]] < data.end[earliest[1]]:
        return _judged(data, None, earliest[:1], are_long=False)
    return None


def _smallest(values: Floats, count: int) -> Ints:
    """The indexes of so many of the smallest values, in order."""
    some = np.argpartition(values, min(count, values.size) - 1)[:count]
    return some[values[some].argsort(kind="stable")]


def _judged(data: LifeData, shape: float | None, indexes: Ints, are_long: bool) -> Strays | None:
    if (data.counts[indexes] != 1).any() or (rest := _fit_without(data, shape, indexes)) is None:
        return None
    ages, nearest = data.time if are_long else data.end, indexes[-1]
    entry = 0.0 if data.entry is None else data.entry[nearest]
    hazard = float(rest.life.hazard_gain(entry, ages[nearest] - entry))
    chance = math.exp(-hazard) if are_long else -math.expm1(-hazard)
    if data.n * chance > policy.STRAY_SIGNIFICANCE:
        return None
    if not are_long and is_weakly_rejected(rest):  # it is then only the first of many early failures
        return None
    return Strays(indexes, float(ages[indexes[0]]), are_long, rest.life)


def _fit_without(data: LifeData, shape: float | None, indexes: Ints) -> Estimate | None:
    others = data.take(np.delete(np.arange(data.time.size), indexes))
    if others.failures < (1 if shape else policy.FAILURES_FOR_STRAY_TEST):
        return None
    try:
        return estimate(others, "weibayes" if shape else "mle", Options(shape=shape))
    except WeibullError:
        return None
