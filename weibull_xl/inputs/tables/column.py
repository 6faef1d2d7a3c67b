"""One column of a table: its cells, and what kind of values they are."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from ...core.errors import quoted
from ...core.numerics.arrays import Floats
from ..arguments.outcomes import without_mark
from ..cells import is_blank
from ..dates import is_date
from ..files.sheet import letter
from ..messages import some
from ..numbers import is_endless, is_number, readings
from ..vocabulary.event_words import BLANKS
from ..vocabulary.events import is_flag, status_key
from ..vocabulary.roles import EXPLAINING, Kind, Role, heading_words, role_in, says_date
from ..vocabulary.text import folded

_SAMPLE = 200  # filled cells from the top, by which the kind of values is judged
_COMPARED = 2_000  # rows from all over the table, by which two columns are compared
_MOST_LEVELS = 300  # different values. A column with more holds no codes
LEAST_STOCK_NUMBER = 1_000
_DAY_NUMBERS = (25_000, 60_000)  # of the years 1968 to 2064


def is_missing(cell: Any) -> bool:
    """Whether a cell is a text that some program writes for a blank."""
    return isinstance(cell, str) and not cell[:1].isdigit() and folded(cell[:20]).rstrip(".") in BLANKS


def has_figures(cell: Any) -> bool:
    """Whether a cell is a number or a date, or a text with a digit in it."""
    return re.search(r"\d", cell) is not None if isinstance(cell, str) else not isinstance(cell, bool | None)


def is_day_number(cell: Any) -> bool:
    """Whether a number could be a recent date, as a spreadsheet hands one over."""
    return isinstance(cell, int | float) and _DAY_NUMBERS[0] < cell < _DAY_NUMBERS[1]


def rough_numbers(cells: Sequence[Any]) -> Floats:
    """Cells as numbers, or NaN. They are good enough to compare columns by, before the decimal mark is settled."""

    def number(cell: Any) -> float:
        if not isinstance(cell, str):
            return float(cell) if is_number(cell) else math.nan
        if is_endless(cell):
            return -math.inf if "-" in cell else math.inf
        return next((each for each in readings(without_mark(cell)[0]) if each is not None), math.nan)

    numbers = {cell: number(cell) for cell in set(cells)}
    return np.array([numbers[cell] for cell in cells], dtype=float)


@dataclass(frozen=True, eq=False)
class Column:
    """`heading` is "" if it has none. `body` holds the table's rows of data."""

    index: int
    heading: str
    body: Sequence[list[Any]]

    @property
    def name(self) -> str:
        """How messages name it."""
        return quoted(self.heading) if self.heading else f"column {letter(self.index)}"

    def role(self, kind: Kind) -> Role:
        """What its heading says that it holds, in that kind of table."""
        role = role_in(kind, self.heading)
        if role.name == "part" and self._counts_parts:
            return Role("quantity", doubtful=True) if kind in ("log", "materials") else Role()
        return role

    @cached_property
    def _counts_parts(self) -> bool:
        """A plural such as Parts or Pieces may head their names, or small numbers that say how many."""
        terms = heading_words(self.heading).terms
        is_plural = any("maybe_count" in term.concepts and term.concepts & {"part", "maybe_part"} for term in terms)
        return is_plural and self.holds_numbers and self.largest < LEAST_STOCK_NUMBER

    def says(self, concepts: str) -> bool:
        """Whether its heading has any of the concepts."""
        return heading_words(self.heading).has(concepts)

    @property
    def is_unexplained(self) -> bool:
        """Whether its heading tells us nothing."""
        return not self.says(EXPLAINING)

    @cached_property
    def cells(self) -> list[Any]:
        at = self.index
        return [row[at] if at < len(row) else "" for row in self.body]

    @cached_property
    def sample(self) -> list[Any]:
        """Its first filled cells."""
        at = self.index
        cells = (row[at] for row in self.body if at < len(row) and row[at] not in (None, ""))
        return list(islice((cell for cell in cells if not is_blank(cell)), _SAMPLE))

    def share(self, test: Callable[[Any], object]) -> float:
        """The share of its first filled cells that pass a test."""
        return sum(bool(test(cell)) for cell in self.sample) / max(len(self.sample), 1)

    @cached_property
    def compared(self) -> list[Any]:
        """Its cells in rows from all over the table: the same rows in every column."""
        step = len(self.body) // _COMPARED + 1
        return self.cells if step == 1 else [*self.cells[:-100:step], *self.cells[-100:]]

    @cached_property
    def values(self) -> Floats:
        """`compared` as numbers, or NaN."""
        return rough_numbers(self.compared)

    @cached_property
    def numbers(self) -> Floats:
        return self.values[np.isfinite(self.values)]

    @cached_property
    def levels(self) -> Counter[str]:
        """The number of rows that hold each `status_key`. Empty if it has hundreds of different ones."""
        cells, levels = Counter(self.cells), Counter[str]()
        for cell, rows in cells.items() if len(cells) <= _MOST_LEVELS else ():
            if not is_blank(cell):
                levels[status_key(cell)] += rows
        return levels

    @cached_property
    def has_gaps(self) -> bool:
        return any(map(is_blank, set(self.cells)))

    @cached_property
    def has_repeats(self) -> bool:
        """Whether any value stands in it twice."""
        filled = [cell for cell in self.cells if not is_blank(cell)]
        return len(set(filled)) < len(filled)

    @cached_property
    def holds_dates(self) -> bool:
        worded = [cell for cell in self.sample[:50] if has_figures(cell)]
        return 2 * sum(map(is_date, worded)) > len(worded)

    @cached_property
    def is_dated(self) -> bool:
        """Whether its cells are dates, or its heading says that its numbers are."""
        return self.holds_dates or (says_date(self.heading) and not self.holds_flags)

    @property
    def holds_years(self) -> bool:
        """As under "Year installed"."""
        return self.says("calendar") and 1900 <= self.median <= 2100

    @cached_property
    def holds_numbers(self) -> bool:
        cells = [cell for cell in self.sample[:100] if not is_endless(cell) and not is_missing(cell)]
        return 2 * sum(is_number(without_mark(cell)[0]) for cell in cells) > len(cells)

    @cached_property
    def holds_whole_numbers(self) -> bool:
        """This allows for a slip in one cell of five, which is then refused by its row."""
        if not (self.holds_numbers and self.numbers.size):
            return False
        return bool(((self.numbers >= 0) & (self.numbers % 1 == 0)).mean() >= 0.8)

    @cached_property
    def holds_flags(self) -> bool:
        """Whether it is ones and zeros, or yes and no, and has a zero. A stray word does not count against it."""
        others = [key for key in self.levels if not is_flag(key)]
        is_stray = 4 * sum(self.levels[key] for key in others) < self.levels.total() and not any(map(is_number, others))
        return "0" in self.levels and is_stray

    @cached_property
    def counts_up(self) -> bool:
        """Whether it runs 1, 2, 3 and so on, from any start."""
        numbers = rough_numbers([cell for cell in self.sample if is_number(cell)])
        return numbers.size > 2 and bool((np.diff(numbers) == 1).all())

    @property
    def largest(self) -> float:
        return float(self.numbers.max(initial=0))

    @property
    def median(self) -> float:
        return float(np.median(self.numbers)) if self.numbers.size else math.nan


def names(columns: Iterable[Column]) -> str:
    """The first few columns that hold anything, for a message."""
    return some([column.name for column in columns if column.sample], 8)
