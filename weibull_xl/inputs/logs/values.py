"""Names, numbers and dates in a column. A bad cell is reported with its row, and the others are still read."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import product
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Floats, Ints
from ..cells import cell_number, cell_numbers, is_error, refuse_error
from ..dates import has_happened, read_dates
from ..files.reading.values import with_hours, with_numbers
from ..names import name_in as name_in
from ..names import name_key as name_key
from .tables import Column, Table

OnFault = Callable[[int, str], object]  # takes the index of a row, and what is wrong with it

_CURRENCY = re.compile(r"^\s*(?:[A-Z]{0,2}[$€£¥￥]|EUR|USD|GBP|CZK|CHF)|(?:[$€£¥￥元]|Kč|EUR|USD|GBP|CZK|CHF)\s*$")


@dataclass(frozen=True, eq=False)
class Names:
    """`codes` has an index into `keys` for each row, or -1 for a blank. `spellings` has each key's, commonest first."""

    codes: Ints
    keys: list[str]
    spellings: list[list[str]]

    def shown(self, code: int) -> str:
        return self.spellings[code][0] if code >= 0 else ""


def refuse(_: int, problem: str) -> None:
    """The `OnFault` of a table that is of no use unless every row is right."""
    raise WeibullError(problem)


def read_names(table: Table, column: Column | None, on_fault: OnFault = refuse) -> Names:
    """The keys are in a fixed order, with 2 before 10, so that the order of the rows changes nothing."""
    if column is None:
        return Names(np.full(len(table.rows), -1, dtype=np.intp), [], [])
    distinct: dict[Any, int] = {}
    which = np.array([distinct.setdefault(cell, len(distinct)) for cell in column.cells], dtype=np.intp)
    names = ["" if is_error(cell) else name_in(cell) for cell in distinct]
    for index in np.flatnonzero(np.array([is_error(cell) for cell in distinct])[which]).tolist():
        on_fault(index, f"{table.place(index)}: {column.name} holds an error. Correct or clear it")
    keys = [name_key(name) for name in names]
    spellings: dict[str, dict[str, None]] = {}
    for _, name, key in sorted(zip((-np.bincount(which)).tolist(), names, keys, strict=True)):
        if key:
            spellings.setdefault(key, {})[name] = None
    ordered = sorted(spellings, key=natural_order)
    code_of = {key: code for code, key in enumerate(ordered)}
    codes = np.array([code_of.get(key, -1) for key in keys], dtype=np.intp)[which]
    return Names(codes, ordered, [list(spellings[key]) for key in ordered])


def with_shared_names(log: Table, other: Table | None, role: str) -> tuple[Table, Table | None]:
    """Where an asset or a part has a number and a name, the two tables go by the pair of columns that agree most."""
    pairs = list(product(log.having(role), other.having(role))) if other else []
    if other is None or len(pairs) < 2:
        return log, other

    def shared(pair: tuple[Column, Column]) -> int:
        one, two = ({name_key(name_in(cell)) for cell in set(column.cells)} for column in pair)
        return len(one & two)

    def with_only(table: Table, kept: Column) -> Table:
        return replace(
            table, columns=[replace(c, role="") if c.role == role and c is not kept else c for c in table.columns]
        )

    own, theirs = max(pairs, key=shared)
    return with_only(log, own), with_only(other, theirs)


def read_codes(column: Column | None, size: int) -> Ints:
    """A number for each row, the same for the same text and -1 for a blank. Quick where most rows differ."""
    if column is None:
        return np.full(size, -1, dtype=np.intp)
    codes = {"": -1}
    return np.array([codes.setdefault(name_in(cell).lower(), len(codes)) for cell in column.cells], dtype=np.intp)


def natural_order(key: str) -> tuple[str, str]:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), key), key


def read_numbers(
    table: Table, columns: Sequence[Column | None], decimal: str | None, on_fault: OnFault = refuse
) -> list[Floats]:
    """Columns of numbers of 0 or more under one decimal mark, with NaN for a blank, a bad cell or a missing column."""
    present = [column for column in columns if column is not None]
    plain = [_without_currency(column) if table.kind == "parts" else column.cells for column in present]
    converted, _ = with_numbers(plain, lambda _, index: table.place(index), decimal, table.sheet.separator)
    read = {column: _numbers(table, column, cells, on_fault) for column, cells in zip(present, converted, strict=True)}
    return [np.full(len(table.rows), np.nan) if column is None else read[column] for column in columns]


def _without_currency(column: Column) -> list[Any]:
    return [_CURRENCY.sub("", cell).strip() if isinstance(cell, str) else cell for cell in column.cells]


def _numbers(table: Table, column: Column, cells: list[Any], on_fault: OnFault) -> Floats:
    if not set(map(type, cells)) <= {float, type(None)} and not any(isinstance(cell, date) for cell in cells):
        cells = with_hours(cells, table.place)[0]
    try:
        numbers = cell_numbers(cells, table.place)
    except WeibullError:
        numbers = np.array([_number(cell, table, column, index, on_fault) for index, cell in enumerate(cells)])
    for index in np.flatnonzero(numbers < 0).tolist():
        on_fault(index, f"{table.place(index)}: {column.name} is {quoted(float(numbers[index]))}. It must be 0 or more")
    return np.where(numbers < 0, np.nan, numbers)


def _number(cell: Any, table: Table, column: Column, index: int, on_fault: OnFault) -> float:
    try:
        return cell_number(cell, f"{table.place(index)}, {column.name}")
    except WeibullError as error:
        on_fault(index, str(error) if is_error(cell) else f"{error}. Correct it")
        return math.nan


def read_days(columns: Sequence[tuple[Table, Column, OnFault]], order: str | None) -> list[Floats]:
    """Columns of dates as day numbers, with NaN for a blank or a bad cell. They share one order of day and month."""
    try:
        return read_dates([(column.cells, table.place) for table, column, _ in columns], order)[0]
    except WeibullError:
        screened = [(_only_dates(*each), each[0].place) for each in columns]
        return read_dates(screened, order)[0]


def _only_dates(table: Table, column: Column, on_fault: OnFault) -> list[Any]:
    cells, good = list(column.cells), set()
    for index, cell in enumerate(cells):
        try:
            if cell not in good:
                refuse_error(cell, table.place(index))
                has_happened(cell, table.place(index))
                good.add(cell)
        except WeibullError as error:
            on_fault(index, str(error))
            cells[index] = None
    return cells
