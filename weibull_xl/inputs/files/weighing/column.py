"""One column of a file's table, and the facts about its values that hint at what it holds."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ....core.numerics.arrays import Floats
from ...arguments.outcomes import without_mark
from ...cells import is_blank
from ...dates import is_date
from ...headings import role
from ...numbers import is_endless, is_number, readings
from ...status import folded, is_flag, status_key
from ..opening.sheet import SheetColumn, cell_at, first_filled
from ..reading.open_ends import opened, stand_ins
from .hints import hint

_SAMPLE = 500  # filled cells from the top
_SPREAD = 2_000  # rows from all over the table
_MOST_LEVELS = 300
_MISSING = ("*", "na", "nan", "")  # as Minitab, R, Python and SAS write a blank, the last with a full stop


def is_missing(cell: Any) -> bool:
    return isinstance(cell, str) and not cell[:1].isdigit() and folded(cell[:20]).rstrip(".") in _MISSING


def has_figures(cell: Any) -> bool:
    """Whether a cell is a number or a date, or a text with a digit in it."""
    return re.search(r"\d", cell) is not None if isinstance(cell, str) else not isinstance(cell, bool | None)


def _rough_number(cell: Any) -> float:
    """Good enough to compare columns by, before the decimal mark is settled. NaN for anything else."""
    if not isinstance(cell, str):
        return float(cell) if is_number(cell) else math.nan
    if is_endless(cell):
        return -math.inf if "-" in cell else math.inf
    point, comma = readings(without_mark(cell)[0])
    return next((number for number in (point, comma) if number is not None), math.nan)


@dataclass(frozen=True, eq=False)
class Column(SheetColumn):
    """`body` is the table's rows, without totals and repeated headings."""

    body: Sequence[list[Any]]

    @property
    def role(self) -> str | None:
        return role(self.heading)

    @property
    def hint(self) -> str | None:
        return hint(self.heading)

    @property
    def is_unexplained(self) -> bool:
        """Whether its heading tells us nothing."""
        return self.role is None and self.hint is None

    @cached_property
    def sample(self) -> list[Any]:
        """Its first filled cells."""
        return first_filled((cell_at(row, self.index) for row in self.body), _SAMPLE)

    @cached_property
    def cells(self) -> list[Any]:
        """Its cells in rows from all over the table: the same rows in every column."""
        step = len(self.body) // _SPREAD + 1
        rows = self.body if step == 1 else [*self.body[:-100:step], *self.body[-100:]]
        return [cell_at(row, self.index) for row in rows]

    @cached_property
    def values(self) -> Floats:
        """`cells` as numbers, or NaN."""
        numbers = {cell: _rough_number(cell) for cell in set(self.cells)}
        return np.array([numbers[cell] for cell in self.cells], dtype=float)

    @cached_property
    def numbers(self) -> Floats:
        return self.values[np.isfinite(self.values)]

    @cached_property
    def levels(self) -> Counter[str]:
        """The rows that hold each `status_key`, in the whole column. Empty if it has hundreds of different ones."""
        if len(set(self.sample)) > _MOST_LEVELS:
            return Counter()
        cells = Counter(cell_at(row, self.index) for row in self.body)
        levels: Counter[str] = Counter()
        for cell, rows in cells.items() if len(cells) <= _MOST_LEVELS else ():
            if not is_blank(cell):
                levels[status_key(cell)] += rows
        return levels

    @cached_property
    def has_gaps(self) -> bool:
        return any(is_blank(cell_at(row, self.index)) for row in self.body)

    @cached_property
    def holds_dates(self) -> bool:
        worded = [cell for cell in self.sample[:50] if has_figures(cell)]
        return 2 * sum(map(is_date, worded)) > len(worded)

    @cached_property
    def holds_numbers(self) -> bool:
        cells = [cell for cell in self.sample[:100] if not is_endless(cell) and not is_missing(cell)]
        return 2 * sum(is_number(without_mark(cell)[0]) for cell in cells) > len(cells)

    @cached_property
    def holds_whole_numbers(self) -> bool:
        """Allowing for a slip here and there."""
        whole = (self.numbers >= 0) & (self.numbers % 1 == 0)
        return self.holds_numbers and whole.size > 0 and bool(whole.mean() >= 0.8)

    @property
    def holds_flags(self) -> bool:
        """Whether it is ones and zeros, or yes and no, and has a zero. A stray word does not count against it."""
        others = [key for key in self.levels if not is_flag(key)]
        is_stray = 4 * sum(self.levels[key] for key in others) < self.levels.total() and not any(map(is_number, others))
        return "0" in self.levels and is_stray

    @cached_property
    def numbers_the_rows(self) -> bool:
        numbers = np.array([_rough_number(cell) for cell in self.sample if is_number(cell)])
        return numbers.size > 2 and bool((np.diff(numbers) == 1).all())

    @property
    def is_an_index(self) -> bool:
        """Whether it numbers more rows than codes would by chance, and stands first or has a heading such as No."""
        is_named = re.search(r"(\b(no|nr|number)\.?|#)$", self.heading, re.IGNORECASE) is not None
        return self.numbers_the_rows and self.numbers.size > 4 and (self.index == 0 or is_named)

    @property
    def holds_labels(self) -> bool:
        """Whether a few values each fill a like share of the rows, as those of a lot or a stress level do."""
        rows = sorted(self.levels.values())
        return len(rows) > 1 and rows[0] > 1 and rows[-1] <= 3 * rows[0] and rows[-1] <= 1.6 * sum(rows) / len(rows)

    @property
    def largest(self) -> float:
        return float(self.numbers.max(initial=0))

    @property
    def median(self) -> float:
        return float(np.median(self.numbers)) if self.numbers.size else math.nan

    def never_above(self, other: "Column") -> bool:
        """Whether no value is above that of another column in its row; and some are below, or none shares a row."""
        return _are_in_order(self.values, other.values, self.index < other.index)

    def as_interval(self, ends: "Column") -> tuple[Floats, Floats]:
        """Its values and those of another column, with NaN for any number that would stand for an open end."""
        return opened(self.values, ends.values, stand_ins(self.values, ends.values))

    def could_start(self, ends: "Column") -> bool:
        """`never_above`, but for open ends."""
        return self.never_above(ends) or _are_in_order(*self.as_interval(ends), may_take_turns=False)


def _are_in_order(low: Floats, high: Floats, may_take_turns: bool) -> bool:
    takes_turns = may_take_turns and bool(np.isnan(low + high).all())
    return not (low > high).any() and (takes_turns or bool((low < high).any()))


def names(columns: Iterable[Column]) -> str:
    """The first few columns that hold anything, for a message."""
    shown = [column.name for column in columns if column.sample]
    return ", ".join(shown[:8]) + ", ..." * (len(shown) > 8)
