"""Ages that were recorded only in steps: a failure then lies somewhere in an interval."""

import math
from dataclasses import replace

import numpy as np

from .. import policy
from ..life.data import LifeData
from ..numerics.arrays import Bools, Floats, tally
from ..option_wording import advise, named

# How many steps before its recorded age a failure's interval starts.
_STEPS_BACK = {"up": 1.0, "nearest": 0.5, "down": 0.0}
ROUNDINGS = tuple(_STEPS_BACK)
_LARGEST_WHOLE = 2.0**50  # past this, a float cannot hold half a step


def exact_failures(data: LifeData) -> Bools:
    return data.failed if data.time_to is None else data.failed & (data.time_to == data.time)


def _exact_ages(data: LifeData) -> tuple[Floats, Floats]:
    """The distinct ages of exact failures, and the failures at each."""
    exact = exact_failures(data)
    return tally(data.time[exact], data.counts[exact])


def _is_whole(ages: Floats) -> Bools:
    return (np.abs(ages - np.rint(ages)) <= 1e-8 * np.minimum(ages, 100)) & (ages < _LARGEST_WHOLE)


def whole_step(data: LifeData) -> float | None:
    """The step in which the exact failure ages were recorded, or None if they show none.

    For whole numbers the step is 1, or their greatest common factor g if that is unlikely to be chance: k ages share
    the factor g about once in g^(k - 1) times. Other ages, such as months written in years, show a step only if some
    repeat.
    """
    ages, counts = _exact_ages(data)
    if ages.size == 0:
        return None
    if _is_whole(ages).all():
        factor = float(np.gcd.reduce(np.rint(ages).astype(np.int64)))
        is_shown = ages.size > 1 and (counts.sum() - 1) * math.log(factor or 1) >= math.log(policy.STEP_ODDS)
        return factor if is_shown else 1.0
    if ages.size < 3 or counts.sum() - ages.size < policy.HEAVY_TIE_REPEATS:
        return None
    gaps = np.diff(ages)
    step = float(gaps[gaps > 1e-9 * ages[-1]].min(initial=ages[-1]))
    return step if _is_whole(ages / step).all() else None


def apply_rounding(data: LifeData, rounded: str | None, step: float | None = None) -> LifeData:
    """The data with each exact failure widened to its step. Suspensions, entry ages and intervals stay as given.

    `step` is for a part of a larger table, whose step it must share.
    """
    if rounded is None or not (exact := exact_failures(data)).any():
        return data
    step = step or whole_step(data)
    if step is None:
        setting = named(f"rounded={rounded}", "rounded", rounded)
        problem = f"{{}} is not a whole number, which {setting} needs. Give from-to intervals instead"
        data.refuse(exact & ~_is_whole(data.time), "times", data.time, problem)
    assert step is not None
    steps = np.rint(data.time / step) - _STEPS_BACK[rounded]
    remedy = advise("Use rounded=down or rounded=nearest", rounded=("down", "nearest"))
    problem = f"no failure is rounded up to age {{}}. {remedy}"
    data.refuse(exact & (steps <= -1), "times", data.time, problem)
    return _widened(data, steps * step, (steps + 1) * step)


def apply_rounding_to_group(data: LifeData, rounded: str | None, step_of_all: float | None) -> LifeData:
    """Round one group of a larger table. A group with too few failures to show its step takes that of the table."""
    needs_common_step = step_of_all not in (None, 1) and whole_step(data) in (None, 1)
    return apply_rounding(data, rounded, step_of_all) if needs_common_step else data


def as_inspections(data: LifeData) -> LifeData:
    """The data read as inspections: each exact failure becomes an interval from the previous age with a failure."""
    ages = _exact_ages(data)[0]
    return _widened(data, np.concatenate(([0.0], ages))[ages.searchsorted(data.time)], data.time)


def _widened(data: LifeData, start: Floats, end: Floats) -> LifeData:
    exact, earliest = exact_failures(data), 0.0 if data.entry is None else data.entry
    time = np.where(exact, np.maximum(start, earliest), data.time)
    return replace(data, time=time, time_to=np.where(exact, np.maximum(end, time), data.end))


def has_heavy_ties(data: LifeData) -> bool:
    """Whether two exact failures picked at random would often share an age."""
    counts = _exact_ages(data)[1]
    total = counts.sum()
    repeats, tied_pairs = total - counts.size, counts @ (counts - 1)
    return bool(repeats >= policy.HEAVY_TIE_REPEATS and tied_pairs > policy.HEAVY_TIE_CHANCE * total * (total - 1))


def looks_inspected(data: LifeData) -> bool:
    """Whether heavy ties come from inspections. Rounding would also fill the steps next to the commonest age."""
    if not has_heavy_ties(data):
        return False
    ages, counts = _exact_ages(data)
    neighbours = np.abs(ages - ages[counts.argmax()]) <= 1.5 * (whole_step(data) or 0.0)
    return np.count_nonzero(neighbours) == 1 and ages[counts.argmax()] != whole_step(data)
