"""Whether two columns could be the ends of intervals, and the numbers that stand for no end, such as -1 or 999999."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Floats
from ..messages import Question, answer
from ..numbers import read_number
from ..tables.column import Column
from ..vocabulary.events import meaning, status_key

_FAR = 100  # times every other age


def stand_ins(start: Floats, end: Floats) -> list[float]:
    """The numbers that can hardly be ages: a negative one, an end of 0 after its start, and nines or a far outlier."""
    ages = np.unique(np.concatenate([start, end]))
    ages = ages[np.isfinite(ages)]
    found = ages[ages < 0].tolist() if (ages < 0).sum() <= 2 else []
    if (start[end == 0] > 0).any():
        found.append(0.0)
    if ages.size > 1 and ages[-2] > 0 and ages[-1] not in start:
        are_nines = re.fullmatch(r"9{3,}(\.9+)?", f"{ages[-1]:.15g}")
        if are_nines or ages[-1] > _FAR * ages[-2]:
            found.append(float(ages[-1]))
    return found


def opened(start: Floats, end: Floats, numbers: list[float]) -> tuple[Floats, Floats]:
    """The starts and ends with NaN for those numbers. A start of 0 is a true one."""
    return np.where(np.isin(start, numbers) & (start < 0), np.nan, start), np.where(np.isin(end, numbers), np.nan, end)


def as_interval(starts: Column, ends: Column) -> tuple[Floats, Floats]:
    """The values of two columns, with NaN for any number that would stand for an open end."""
    return opened(starts.values, ends.values, stand_ins(starts.values, ends.values))


def never_above(low: Column, high: Column) -> bool:
    """Whether no value is above the other in its row; and some are below, or the two columns are filled in turns."""
    takes_turns = low.index < high.index and bool(np.isnan(low.values + high.values).all())
    return takes_turns or _are_in_order(low.values, high.values)


def could_start(starts: Column, ends: Column) -> bool:
    """`never_above`, but for open ends."""
    return never_above(starts, ends) or _are_in_order(*as_interval(starts, ends))


def _are_in_order(low: Floats, high: Floats) -> bool:
    return not (low > high).any() and bool((low < high).any())


def open_end_numbers(
    start: Floats,
    end: Floats,
    statuses: list[Any] | None,
    given: str | None,
    place: Callable[[str], Callable[[int], str]],
) -> list[float]:
    """The numbers that stand for no end. The user is asked, unless all their rows say that they are still running."""
    if given is not None:
        return [] if given.lower() == "none" else [_number(text) for text in re.split(r",\s+|,(?=-)", given)]
    numbers = stand_ins(start, end)
    in_end = np.isin(end, numbers)
    rows = np.flatnonzero(in_end | (start < 0) & np.isin(start, numbers)).tolist()
    if not rows or (statuses and all(meaning(status_key(statuses[row])) in ("running", "retired") for row in rows)):
        return numbers
    typed, first = ", ".join(f"{number:.15g}" for number in numbers), rows[0]
    role, shown = ("time_to", end[first]) if in_end[first] else ("time", start[first])
    so = ", so the unit is still running" if statuses is None and in_end.any() else ""
    raise Question(
        f"{place(role)(first)}: does {shown:.15g} stand for an open end of the interval? If it is a slip, correct it.",
        [answer(f"{typed} is an open end{so}", open_end=typed), answer("it is a true age", open_end="none")],
    )


def _number(text: str) -> float:
    if (number := read_number(text, "point")) is None:
        raise WeibullError(f"The option open_end= takes a number such as 0 or 999999, or none, not {quoted(text)}")
    return number
