"""Weibull probability paper.

No spreadsheet has a Weibull axis, and Excel's log axis does not follow the data. So the chart's own axes are hidden and
run from 0 to 1, and the paper places everything between them: points, lines, the grid and its labels.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..core.life.weibull import weibull_axis
from ..core.numerics.arrays import Floats
from ..core.numerics.sampling import thinned
from .block import OFF, Answers

DOTS = 250
AGE_TICKS = 10
# Each percent on the vertical axis, and the tallest axis (in units of y) that has room for it.
PERCENT_TICKS = {99.9: 10, 99: 99, 90: 15, 63.2: 99, 40: 10, 20: 14, 10: 99, 5: 14, 2: 10, 1: 99}
PERCENT_TICKS |= {10.0**-power: 99 for power in range(1, 7)}
_ROUND_AGES = ((1.3, (1, 2, 3, 4, 6)), (3.0, (1, 2, 5)))  # (most decades shown, leading digits of the ticks)
_FAR = 20.0  # nothing is placed further off the chart, where a spreadsheet would draw it badly


@dataclass(frozen=True)
class Paper:
    """The edges, as x = ln(age) and y = ln(-ln(1 - F))."""

    left: float
    right: float
    bottom: float
    top: float

    @property
    def ages(self) -> Floats:
        """Even steps across the paper, at which to draw a curve."""
        return np.exp(np.linspace(self.left, self.right, 61))

    def place(self, ages: ArrayLike, shares: ArrayLike) -> Floats:
        """Points as (x, y) between 0 and 1. Those that a log scale cannot show are left out."""
        with np.errstate(all="ignore"):
            across = (np.log(np.asarray(ages, dtype=float)) - self.left) / (self.right - self.left)
            up = (weibull_axis(shares) - self.bottom) / (self.top - self.bottom)
        points = np.column_stack((across, up))
        return points[(np.abs(points) < _FAR).all(axis=1)]

    def dots(self, ages: ArrayLike, shares: ArrayLike) -> Floats:
        """`place`, for rising shares. Too many are thinned evenly up the paper, which keeps the sparse tails."""
        points = self.place(ages, shares)
        return points[thinned(points[:, 1], DOTS)] if len(points) else points

    def grid(self, name: str) -> Answers:
        """The answers that `workbook.probability_chart` draws its grid from."""
        ages = [age for age in self._round_ages() if self.left <= math.log(age) <= self.right][:AGE_TICKS]
        across = [[(math.log(age) - self.left) / (self.right - self.left), 0.0, _age_label(age)] for age in ages]
        up = []
        for percent, tallest in PERCENT_TICKS.items():
            height = float(weibull_axis(percent / 100) - self.bottom) / (self.top - self.bottom)
            if 0 <= height <= 1 and self.top - self.bottom <= tallest:
                up.append([0.0, height, f"{percent:.6f}".rstrip("0").rstrip(".") + "%"])
        # Each grid is one series that zigzags through every tick. The joins lie outside the frame, where none shows.
        turns = ((-1, 2), (2, -1))
        return {
            f"{name}.age_ticks": _padded(across, AGE_TICKS),
            f"{name}.percent_ticks": _padded(up, len(PERCENT_TICKS)),
            f"{name}.age_grid": [[x, end] for at, (x, _, _) in enumerate(across) for end in turns[at % 2]],
            f"{name}.percent_grid": [[end, y] for at, (_, y, _) in enumerate(up) for end in turns[at % 2]],
        }

    def _round_ages(self) -> list[float]:
        """Even steps over a narrow range, round ages in each decade over a wider one, then powers of ten."""
        low, high = (edge / math.log(10) for edge in (self.left, self.right))
        if high - low < 0.8:
            rough = (10**high - 10**low) / 8
            decade = 10.0 ** math.floor(math.log10(rough))
            step = next(digit * decade for digit in (1, 2, 5, 10) if digit * decade >= rough)
            return [(int(10**low / step) + index) * step for index in range(1, AGE_TICKS + 1)]
        digits = next((digits for most, digits in _ROUND_AGES if high - low <= most), (1,))
        powers = range(math.floor(low), math.ceil(high) + 1, int((high - low) / 7) + 1)
        return [float(f"{digit}e{power}") for power in powers for digit in digits]


def paper_for(ages: ArrayLike, shares: ArrayLike, margin: float = 0.0) -> Paper:
    """Paper that holds every age and share. It shows 1% to 99% where it can, and `margin` is in units of ln(age)."""
    with np.errstate(all="ignore"):
        xs, ys = np.log(np.asarray(ages, dtype=float)), weibull_axis(shares)
    xs, ys = xs[np.isfinite(xs)], ys[np.isfinite(ys)]
    bottom, top = weibull_axis([0.01, 0.99]).tolist()
    lowest, highest = (float(ys.min()), float(ys.max())) if ys.size else (bottom, top)
    first, last = (float(xs.min()), float(xs.max())) if xs.size else (0.0, 1.0)
    room = 0.1 * (last - first) + margin or 1.0
    return Paper(
        max(first - room, -700.0),
        min(last + room, 700.0),
        min(lowest - 0.25, bottom) - 0.25,
        max(highest, min(top, highest + 4.5)) + 0.25,
    )


def empty_grid(name: str) -> Answers:
    """`Paper.grid`, for a chart with nothing on it."""
    return {f"{name}.age_ticks": _padded([], AGE_TICKS), f"{name}.percent_ticks": _padded([], len(PERCENT_TICKS))}


def _padded(ticks: list, size: int) -> list:
    return ticks + [[OFF, OFF, ""]] * (size - len(ticks))


def _age_label(age: float) -> str:
    if 0.001 <= age < 1e7:
        return f"{age:.12g}"
    digits, _, power = f"{age:.11E}".partition("E")
    return f"{digits.rstrip('0').rstrip('.')}E{int(power)}"
