"""The units whose demand for parts is to be forecast."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import WeibullError, quoted
from ..limits import MAX_PERIODS, MAX_UNITS
from ..numerics.arrays import Bools, Floats, Ints
from ..option_wording import named
from .renewal import shared
from .renewal.schedule import SLACK, due_in, scheduled

# What follows a failure. repair: a minimal repair, so that failures form an NHPP. renewal: a new part. first: nothing.
MODELS = ("repair", "renewal", "first")
_USAGE_BANDS = 16


@dataclass(frozen=True, eq=False)
class Cohorts:
    """Groups of working units. Each unit of a group has the same age, and is to gain the same `span` of age.

    The `guessed` groups have imputed ages, since none was recorded. Only the distribution of those ages is meaningful.
    """

    units: Floats
    ages: Floats
    spans: Floats
    guessed: Bools

    def take(self, index: Ints) -> "Cohorts":
        return Cohorts(self.units[index], self.ages[index], self.spans[index], self.guessed[index])


@dataclass(frozen=True, eq=False)
class Fleet:
    """Cohorts in service now, with spans of one period, and the new units that join at the start of each period.

    Parts are also replaced when they reach the age `replace_at`, or at once if they are older. The parts that a
    unit uses count only until it has reached the age `warranty`, which a new part does not restart.
    """

    cohorts: Cohorts
    sales: Floats
    sales_usage: float
    replace_at: float = math.inf
    warranty: float = math.inf

    @property
    def periods(self) -> int:
        return self.sales.size

    def over(self, periods: float) -> Cohorts:
        """Every unit, sold ones too, with the age that it gains under warranty in so many periods.

        Sales go on as in the last period.
        """
        sales = self.sales[np.minimum(np.arange(math.ceil(periods)), self.periods - 1)]
        sold, now = np.flatnonzero(sales), self.cohorts
        ages = np.append(now.ages, np.zeros(sold.size))
        spans = np.append(now.spans * periods, self.sales_usage * (periods - sold))
        return Cohorts(
            np.append(now.units, sales[sold]),
            ages,
            np.minimum(spans, self.warranty - ages),
            np.append(now.guessed, np.zeros(sold.size, dtype=bool)),
        )

    def with_plan(self, replace_at: float | None, model: str) -> "Fleet":
        """The same fleet with parts replaced at an age, or run to failure for None."""
        if replace_at is None:
            return self
        if not replace_at > 0:
            raise WeibullError(
                f"{named('replace_at')} must be an age above 0, not {quoted(replace_at)}. Leave it blank for none"
            )
        if model != "renewal":
            raise WeibullError(
                f"{named('replace_at')} needs {named('the model renewal', 'model', 'renewal')}"
                f", not {model}. Change one of them"
            )
        return replace(self, replace_at=replace_at)

    def with_warranty(self, warranty: float | None) -> "Fleet":
        """The units that have not yet reached the age `warranty`, or the same fleet for None."""
        if warranty is None:
            return self
        if not warranty > 0:
            raise WeibullError(
                f"{named('warranty')} must be an age above 0, not {quoted(warranty)}. Leave it blank for none"
            )
        covered = np.flatnonzero(self.cohorts.ages < warranty)
        return replace(self, cohorts=self.cohorts.take(covered), warranty=warranty)

    def merged(self, about: int) -> "Fleet":
        """An approximation with `about` so many cohorts, for speed.

        Cohorts of similar age and usage are merged at their means, but only if their planned replacements fall due in
        the same periods.
        """
        now = self.cohorts
        if now.units.size <= about:
            return self
        usage_bands = 1 if np.ptp(now.spans) == 0 else min(_USAGE_BANDS, math.isqrt(about // 2))
        key = _bands(now.ages, about // usage_bands) * usage_bands + _bands(now.spans, usage_bands)
        if self.replace_at < math.inf:
            due = due_in(now.ages, self.replace_at)
            key = np.where(due > 0, key, about + _bands(now.spans, about // 4))  # overdue parts differ only in usage
            for cycle in range(2):
                period = np.ceil((due + cycle * self.replace_at) / (now.spans + 1e-100))
                key = key * (self.periods + 2) + np.minimum(period, self.periods + 1)
            key = 2 * key + scheduled(now.ages, now.spans * self.periods, self.replace_at) % 2
        group = np.unique(2 * key + now.guessed, return_inverse=True)[1]
        units = np.bincount(group, now.units)
        ages, spans, guessed = (np.bincount(group, now.units * x) / units for x in (now.ages, now.spans, now.guessed))
        spans = spans if usage_bands > 1 else np.full(units.size, now.spans[0])
        return replace(self, cohorts=Cohorts(units.astype(float), ages, spans, guessed > 0.5))


def covered_spans(ages: Floats, usage: Floats, periods: int, warranty: float) -> Floats:
    """The age gained under warranty after 0, 1, 2... periods: a row for each age, or one row if they are all alike."""
    spans = shared(usage) * np.arange(periods + 1.0)
    if warranty == math.inf:
        return spans
    left = warranty - ages[:, None]
    return np.where(spans > left * (1 - SLACK), left, spans)  # so that rounding leaves no sliver for a later period


def _bands(values: Floats, count: int) -> Floats:
    """A band from 0 to `count` - 1 for each value. No band is wide, and none holds a great share of the values."""
    if count == 1:
        return np.zeros(values.size)
    ordered = np.sort(values)
    marks = np.linspace(0, values.size - 1, count + 1)
    rank = np.interp(values, ordered[marks.astype(np.intp)], marks / values.size)
    return np.minimum(np.floor(count * (rank + (values - ordered[0]) / (np.ptp(ordered) or 1)) / 2), count - 1)


def fleet_of(units: Floats, ages: Floats, usage: Floats, sales: Floats, guessed: Bools | None = None) -> Fleet:
    """Merge equal cohorts, drop empty ones, and give sold units the mean usage. Every value is 0 or more."""
    if units.sum() + sales.sum() > MAX_UNITS:
        raise WeibullError(f"units and sales add up to more than the limit of {MAX_UNITS:.0e}")
    if usage.max(initial=0) * sales.size + ages.max(initial=0) > 1e300:
        raise WeibullError("usage or ages is too large to compute with. Use a larger unit of age")
    sales_usage = float(usage[0] + np.average(usage - usage[0], weights=units if units.any() else None))
    guessed = np.zeros(units.size, dtype=bool) if guessed is None else guessed
    known, unknown = (_distinct(units, ages, usage, (units > 0) & rows) for rows in (~guessed, guessed))
    units, ages, usage = np.hstack([known, unknown])
    return Fleet(Cohorts(units, ages, usage, np.arange(units.size) >= known.shape[1]), sales, sales_usage)


def _distinct(units: Floats, ages: Floats, usage: Floats, rows: Bools) -> Floats:
    """Units, ages and usage, with a column for each different pair of age and usage."""
    kinds, kind = np.unique((ages + 1j * usage)[rows], return_inverse=True)
    return np.array([np.bincount(kind, units[rows], kinds.size), kinds.real, kinds.imag])


def checked_periods(periods: float) -> int:
    if periods < 1 or periods != int(periods):
        raise WeibullError(f"periods must be a whole number of 1 or more, not {quoted(periods)}")
    if periods > MAX_PERIODS:
        raise WeibullError(f"periods is {quoted(periods)}. The limit is {MAX_PERIODS:,}; use longer periods")
    return int(periods)
