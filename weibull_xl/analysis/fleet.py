"""The fleet that a stock is for: the data's running rows or the user's own list, with unrecorded ages filled in."""

from dataclasses import dataclass

import numpy as np

from ..core.decisions.fleet import Fleet, fleet_of
from ..core.decisions.unknown_ages import ages_between, unlisted_ages
from ..core.errors import WeibullError, quoted
from ..core.life.data import LifeData
from ..core.life.distribution import Life
from ..core.numerics.arrays import Floats
from ..core.option_wording import named
from ..inputs.arguments.fleet import running_units
from .fit import Fit, estimate_of
from .posterior import central_life

_ROUNDING = 0.002  # the share of the removed parts' ages that may be lost in recording them


@dataclass(frozen=True)
class PlannedStock:
    """A part's figures in the parts plan, which also allow for its recent use.

    `expected` has the failed and the planned parts, if they do not follow from the fitted life.
    """

    stock: int
    reorder_point: int | None
    expected: tuple[float, float] | None


@dataclass(frozen=True, eq=False)
class Units:
    """Rows of units in service. A row whose `usage` is NaN, or every row if there is none, has the fleet's usage.

    A row whose `ages_to` is above its age has an unknown age between the two. Infinity means no known limit.
    `in_plan` is given for the units of a part of a log, so that every sheet shows the same stock for it.
    """

    counts: Floats
    ages: Floats
    usage: Floats | None = None
    ages_to: Floats | None = None
    in_plan: PlannedStock | None = None


def listed_fleet(fit: Fit, units: Units, usage: float | None, sales: Floats) -> Fleet:
    return fleet_of_units(units, usage, sales, central_life(fit), float(estimate_of(fit).data.end.max()))


def fleet_of_units(units: Units, usage: float | None, sales: Floats, life: Life, longest: float) -> Fleet:
    """Unknown ages are spread as `life` makes likely. One with no known limit is at most `longest` above its least."""
    counts, ages = units.counts, units.ages
    use = np.full(counts.size, np.nan) if units.usage is None else units.usage
    if np.isnan(use).any() or not counts.size:
        use = np.where(np.isnan(use), _given(usage), use)
    if not all(np.all((values >= 0) & (values < np.inf)) for values in (counts, ages, use)):
        raise WeibullError("The fleet's units, ages and usage must be numbers of 0 or more")
    if not counts.size:
        return fleet_of(np.zeros(1), np.zeros(1), np.full(1, _given(usage)), sales)
    if units.ages_to is None or not (unknown := units.ages_to > ages).any():
        return fleet_of(counts, ages, use, sales)
    youngest, oldest = ages[unknown], units.ages_to[unknown]
    oldest = np.where(oldest < np.inf, oldest, youngest + longest)
    rows, groups, guesses = ages_between(life, counts[unknown], youngest, oldest)
    return _joined((counts[~unknown], ages[~unknown], use[~unknown]), (groups, guesses, use[unknown][rows]), sales)


def running_fleet(fit: Fit, in_service: float | None, usage: float | None, sales: Floats, model: str) -> Fleet:
    """The running rows, and as many replacements of failed parts as make up `in_service`."""
    data = estimate_of(fit).data
    counts, ages = running_units(data)
    unlisted = 0.0 if in_service is None else _unlisted(in_service, counts.sum())
    if not unlisted:
        return listed_fleet(fit, Units(counts, ages), usage, sales)
    groups, guesses = unlisted_ages(central_life(fit), unlisted, counts, ages, float(data.end.max()), model)
    use = _given(usage)
    return _joined((counts, ages, np.full(ages.size, use)), (groups, guesses, np.full(groups.size, use)), sales)


def replacements_are_listed(data: LifeData) -> bool:
    """Whether the data seems to list every part that each position has had, including the replacements.

    If all positions began together, each has run as long as the oldest running part. The ages of all the parts then add
    up to that part's age times the number of running units.
    """
    counts, ages = running_units(data)
    if not 0 < counts[:-1].sum() <= data.counts @ ~data.running:  # each younger part took the place of another
        return False
    unaccounted = abs(counts.sum() * ages[-1] - data.counts @ data.time)
    return bool(unaccounted <= _ROUNDING * (data.counts @ (data.time * ~data.running)))


def _given(usage: float | None) -> float:
    if usage is None or not 0 <= usage < np.inf:
        raise WeibullError("Give the usage: the age that a unit gains in one period, as a number of 0 or more")
    return usage


def _unlisted(in_service: float, running: float) -> float:
    if not (in_service >= 0 and float(in_service).is_integer()):
        raise WeibullError(f"{named('in_service')} must be a whole number of units, not {quoted(in_service)}")
    if in_service < running:
        raise WeibullError(
            f"{named('in_service')} is {in_service:,.0f}, but the data has {running:,.0f} running units. "
            "Correct it, or give those that have left service the status retired"
        )
    return in_service - running


def _joined(known: tuple[Floats, ...], guessed: tuple[Floats, ...], sales: Floats) -> Fleet:
    units, ages, usage = np.hstack([np.array(known), np.array(guessed)])
    return fleet_of(units, ages, usage, sales, np.arange(units.size) >= known[0].size)
