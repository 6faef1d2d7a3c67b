"""Names, numbers and dates in a column. A bad cell is reported with its row, and the others are still read."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Floats, Ints
from ..cells import cell_number, cell_numbers, is_blank, is_error
from ..date_text import middle_of_month, month_named
from ..dates import read_dates
from ..messages import Question
from ..names import name_in, name_key, natural_order
from ..tables.column import Column, is_missing, rough_numbers
from ..tables.values import with_hours, with_numbers
from ..vocabulary.text import folded
from .columns import Columns
from .options import SWITCHES, LogOptions
from .reading import Reading
from .traits import holds_months

Faults = dict[int, str]  # what is wrong in a row, by its index

_CURRENCY = re.compile(r"^\s*(?:[A-Z]{0,2}[$€£¥￥]|EUR|USD|GBP|CZK|CHF)|(?:[$€£¥￥元]|Kč|EUR|USD|GBP|CZK|CHF)\s*$")
_NEGATIVE = re.compile(r"^([\d.,' ]+)-$|^\(([\d.,' ]+)\)$")  # as SAP writes a negative number, and as accountants do
_PIECES = re.compile(r"(?<=\d) ?(x|ea|each|pcs?|pieces?|ks|stk?|stück)\.?$", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Names:
    """`codes` has an index into `keys` for each row, or -1 for a blank. `spellings` has each key's, commonest first."""

    codes: Ints
    keys: list[str]
    spellings: list[list[str]]

    def shown(self, code: int) -> str:
        return self.spellings[code][0] if code >= 0 else ""

    def take(self, rows: Ints) -> "Names":
        return replace(self, codes=self.codes[rows])


def read_names(cells: Sequence[Any]) -> Names:
    """An error or a placeholder is a blank. The keys are in a fixed order, so the order of the rows changes nothing."""
    distinct: dict[Any, int] = {}
    which = np.array([distinct.setdefault(cell, len(distinct)) for cell in cells], dtype=np.intp)
    names = ["" if is_error(cell) else name_in(cell) for cell in distinct]
    keys = ["" if is_missing(name) or name == "?" else name_key(name) for name in names]
    spellings: dict[str, dict[str, None]] = {}
    for _, name, key in sorted(zip((-np.bincount(which)).tolist(), names, keys, strict=True)):
        if key:
            spellings.setdefault(key, {})[name] = None
    ordered = sorted(spellings, key=natural_order)
    code_of = {key: code for code, key in enumerate(ordered)}
    codes = np.array([code_of.get(key, -1) for key in keys], dtype=np.intp)[which]
    return Names(codes, ordered, [list(spellings[key]) for key in ordered])


def cells_of(columns: Columns, role: str) -> list[Any]:
    """Those of the column with that role, or blanks."""
    column = columns.get(role)
    return column.cells if column else [""] * columns.size


class Values:
    """Reads numbers and dates. Where the decimal mark or the order in dates is in doubt, it guesses, and says so."""

    def __init__(self, options: LogOptions, reading: Reading) -> None:
        self.options, self.reading = options, reading

    def numbers(
        self, columns: Columns, wanted: Sequence[Column | None], faults: Faults, may_be_negative: bool = False
    ) -> list[Floats]:
        """Columns under one decimal mark, with NaN for a blank, a bad cell or a missing column."""
        present = [column for column in wanted if column is not None]
        plain = [_bare_numbers(column) for column in present]

        def convert(decimal: str | None) -> list[list[Any]]:
            def place(at: int, index: int) -> str:
                return f"Row {columns.table.rows[index]} of {present[at].name}"

            return with_numbers(plain, place, decimal, columns.table.sheet.separator, is_strict=False)[0]

        converted = dict(zip(present, self._guessing("decimal", convert), strict=True))
        return [
            _numbers(column, converted[column], faults, may_be_negative) if column else np.full(columns.size, np.nan)
            for column in wanted
        ]

    def days(self, columns: Sequence[tuple[Column, Faults]]) -> list[Floats]:
        """Columns of dates as day numbers, with NaN for a blank or a bad cell.

        They share one order of day and month.
        """

        def on_fault(at: int, index: int, problem: str) -> None:
            column, faults = columns[at]
            if not is_missing(column.cells[index]):
                faults.setdefault(index, f"{column.name}: {problem}")

        def convert(order: str | None) -> list[Floats]:
            named = [(column.cells, lambda _, name=column.name: name) for column, _ in columns]
            return read_dates(named, order, on_fault)[0]

        return self._guessing("dates", convert)

    def _guessing(self, switch: str, convert: Callable[[str | None], list[Any]]) -> list[Any]:
        if given := self.options.switch(switch):
            self.reading.switch(switch, given, given)
        try:
            return convert(given)
        except Question as question:
            if switch not in self.reading.switches:
                self.reading.questions.append(question)
                first = question.answers[0]
                self.reading.switch(switch, None, first.settings[switch])
                brief = f"{SWITCHES[switch].name} is a guess: {SWITCHES[switch].labels[first.settings[switch]]}."
                self.reading.say(f"{question.text} It is taken as {first.label}. {brief}", brief, code="guess")
            return convert(self.reading.switches[switch])


def date_column(columns: Columns) -> Column | None:
    """The log's dates, put together from Year, Month and Day if it has them apart. A missing day is the 15th."""
    year, month, day = map(columns.get, ("year", "month", "day"))
    if (column := columns.get("date")) and holds_months(column):
        return Column(0, column.heading, [[middle_of_month(cell) or cell] for cell in column.cells])
    if column or not (year and month):
        return column
    months = [month_named(folded(cell)) or cell if isinstance(cell, str) else cell for cell in month.cells]
    parts = zip(
        rough_numbers(year.cells),
        rough_numbers(months),
        rough_numbers(day.cells if day else [15] * columns.size),
        strict=True,
    )
    dates = ["" if math.isnan(y + m + d) else f"{y:02.0f}-{m:02.0f}-{d:02.0f}" for y, m, d in parts]
    return Column(
        0, f"{year.heading} and {month.heading}", [[f"20{text}" if len(text) == 8 else text] for text in dates]
    )


def _bare_numbers(column: Column) -> list[Any]:
    """The cells without signs of currency or words for pieces, and with a blank for a placeholder."""

    def bare(text: str) -> str:
        return "" if is_missing(text) else _NEGATIVE.sub(r"-\1\2", _PIECES.sub("", _CURRENCY.sub("", text).strip()))

    texts = {cell: bare(cell) for cell in set(column.cells) if isinstance(cell, str) and not cell.isdecimal()}
    return [texts.get(cell, cell) for cell in column.cells] if texts else column.cells


def _numbers(column: Column, cells: list[Any], faults: Faults, may_be_negative: bool) -> Floats:
    try:
        is_plain = set(map(type, cells)) <= {float, type(None)} or any(isinstance(cell, date) for cell in cells)
        numbers = cell_numbers(cells if is_plain else with_hours(cells, str)[0], str)
    except WeibullError:
        numbers = np.array([_number(cell, column, index, faults) for index, cell in enumerate(cells)])
    if may_be_negative:
        return numbers
    for index in np.flatnonzero(numbers < 0).tolist():
        faults.setdefault(index, f"{column.name} is {quoted(float(numbers[index]))}, which is below 0")
    return np.where(numbers < 0, np.nan, numbers)


def _number(cell: Any, column: Column, index: int, faults: Faults) -> float:
    try:
        return math.nan if is_blank(cell) else cell_number(with_hours([cell], lambda _: column.name)[0][0], column.name)
    except WeibullError as error:
        faults.setdefault(index, str(error))
        return math.nan
