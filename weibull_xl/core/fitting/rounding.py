"""Ages that were recorded only in steps: a failure then lies somewhere in an interval."""

import math
from dataclasses import replace

import numpy as np

from ..life.data import LifeData
from ..numerics.arrays import Bools, Floats, tally
from ..option_wording import advise, named

# How many steps before its recorded age a failure's interval starts.
_STEPS_BACK = {"up": 1.0, "nearest": 0.5, "down": 0.0}
READINGS = tuple(_STEPS_BACK)
_LARGEST_WHOLE = 2.0**50  # past this, a float cannot hold half a step
_ODDS_AGAINST_CHANCE = 1000
_REPEATS = 3  # failures at an age already seen, before ties count as a sign of anything


def exact_failures(data: LifeData) -> Bools:
    return data.failed if data.time_to is None else data.failed & (data.time_to == data.time)


def _exact_ages(data: LifeData) -> tuple[Floats, Floats]:
    """The distinct ages of exact failures, and the failures at each."""
    exact = exact_failures(data)
    return tally(data.time[exact], data.counts[exact])


def _is_whole(ages: Floats) -> Bools:
    return (np.abs(ages - np.rint(ages)) <= 1e-8 * np.minimum(ages, 100)) & (ages < _LARGEST_WHOLE)


def whole_step(data: LifeData) -> float | None:
    """The step of which every exact failure age is a whole number, or None if they show none.

    For whole numbers it is 1, or their common factor g where that is hardly chance: k ages share one about once in
    g^(k - 1) times. Other ages, such as months written in years, must repeat to show a step.
    """
    ages, counts = _exact_ages(data)
    if ages.size == 0:
        return None
    if _is_whole(ages).all():
        factor = float(np.gcd.reduce(np.rint(ages).astype(np.int64)))
        is_shown = ages.size > 1 and (counts.sum() - 1) * math.log(factor or 1) >= math.log(_ODDS_AGAINST_CHANCE)
        return factor if is_shown else 1.0
    if ages.size < 3 or counts.sum() - ages.size < _REPEATS:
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


def rounded_as_a_part(data: LifeData, rounded: str | None, step_of_all: float | None) -> LifeData:
    """A group of a larger table: one with too few failures to show a step of its own takes that of the whole."""
    is_lent = step_of_all not in (None, 1) and whole_step(data) in (None, 1)
    return apply_rounding(data, rounded, step_of_all) if is_lent else data


def as_inspections(data: LifeData) -> LifeData:
    """The data with each exact failure widened back to the last earlier age at which one was found."""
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
    return bool(total - counts.size >= _REPEATS and counts @ (counts - 1) > 0.08 * total * (total - 1))


def looks_inspected(data: LifeData) -> bool:
    """Whether failures are heavily tied, and not by rounding: the steps beside the commonest age are empty."""
    if not has_heavy_ties(data):
        return False
    ages, counts = _exact_ages(data)
    beside = np.abs(ages - ages[counts.argmax()]) <= 1.5 * (whole_step(data) or 0.0)
    return np.count_nonzero(beside) == 1 and ages[counts.argmax()] != whole_step(data)
