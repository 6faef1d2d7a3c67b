"""Figures as they stand in a sentence."""

import math
from collections.abc import Iterable

from ..inputs.messages import counted as counted

TAKE_CARE = "Take care"


def figure(value: float, digits: int = 4) -> str:
    """`digits` significant figures. Below a billion, whole units are never rounded away."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    power = math.floor(math.log10(abs(value)))
    return f"{value:,.{max(0, digits - 1 - power)}f}" if abs(power) < 9 else f"{value:.{digits - 1}E}"


def age(value: float, unit: str, digits: int = 4) -> str:
    """A figure with the user's unit of age, if there is one."""
    return f"{figure(value, digits)} {unit}".rstrip()


def given_age(value: float, unit: str = "") -> str:
    """An age that the user typed, with no zeros after it that they did not."""
    text = figure(value, 7)
    return f"{text.rstrip('0').rstrip('.') if '.' in text and 'E' not in text else text} {unit}".rstrip()


def given_or_found_age(value: float, unit: str = "") -> str:
    """An age that was typed or computed. One with few digits is shown in full, and any other to three figures."""
    is_typed = value < 1e5 and float(f"{value:.5g}") == value
    return given_age(value, unit) if is_typed else age(value, unit, 3)


def percent(share: float) -> str:
    """0.95 as 95%. For a level that the user gave, so it is not rounded."""
    return f"{round(100 * share, 4):g}%"


def rough_percent(share: float) -> str:
    """A computed chance or share, in whole percents. It is never rounded to all or nothing."""
    if share > 0.99:
        return "over 99%"
    return "under 1%" if share < 0.01 else f"{share:.0%}"


def sentence(message: object) -> str:
    """An error's message as a sentence, without the # of a cell."""
    return str(message).removeprefix("#").rstrip(".") + "."


def with_warnings(warnings: Iterable[str], answer: str) -> str:
    """A headline: the warnings, if there are any, and then the answer."""
    listed = " ".join(warnings)
    return f"{TAKE_CARE}. {listed}\n{answer}" if listed else answer
