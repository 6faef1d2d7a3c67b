"""Splitting life data by a column of group names or failure modes."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core.errors import WeibullError
from ...core.life.data import LifeData, unequal_lengths
from ...core.limits import MAX_GROUPS, MAX_MODES
from ...core.numerics.arrays import Ints
from ...core.option_wording import row_place
from ..cells import Cells, is_blank, is_error, line, refuse_error
from ..vocabulary.events import is_kind_of_work, status_key
from .table import CellTable, read_table

Parts = Iterator[tuple[object, LifeData]]


def split_by_group(groups: Cells, table: CellTable) -> Parts:
    """Each group's name and rows, in order of first appearance."""
    names, number = numbered(groups, "groups", table)
    if len(names) > MAX_GROUPS:
        raise WeibullError(f"There are {len(names):,} groups. The limit is {MAX_GROUPS:,}")
    rows = np.split(number.argsort(kind="stable"), np.bincount(number).cumsum()[:-1])
    return ((name, table.data.take(index)) for name, index in zip(names, rows, strict=True))


def split_by_mode(times: Cells, status: Cells, counts: Cells, entry: Cells, time_to: Cells) -> tuple[LifeData, Parts]:
    """All the rows with every mode as a failure; and for each mode, all the rows with that mode alone as one."""
    table = read_table(times, status, counts, entry, time_to, any_mode=True)
    data = table.data
    names, number = numbered(status, "status", table)
    # Planned removals get a row too, as failed=Planned fits them. Formulas may count on the rows' places.
    planned = [mode for mode, name in enumerate(names) if is_kind_of_work(status_key(name))]
    modes = sorted({*number[data.failed].tolist(), *planned})
    if not modes:
        raise WeibullError("No failures, so there are no modes to fit")
    if len(modes) > MAX_MODES:
        raise WeibullError(f"There are {len(modes):,} failure modes. The limit is {MAX_MODES:,}")
    return data, ((names[mode], data.with_failures(number == mode)) for mode in modes)


def group_key(label: Any) -> str:
    """A group's name in the form in which two are compared."""
    if isinstance(label, str) or label is None:
        return " ".join((label or "").casefold().split())
    return str(label).removesuffix(".0")


def numbered(column: Cells, name: str, table: CellTable) -> tuple[list[Any], Ints]:
    """The distinct names, and each row's index among them. As in Excel, letter case does not tell two apart."""
    cells = line(column, name)
    if len(cells) != table.height:
        raise unequal_lengths(name, len(cells), table.height)
    rows = table.data.rows
    assert rows is not None
    labels = [cells[row - 1] for row in rows.tolist()]

    found: dict[str, tuple[int, Any]] = {}
    numbers: dict[Any, int] = {}
    for label in dict.fromkeys(labels):
        if is_blank(label) or is_error(label):
            place = row_place(rows[labels.index(label)], name)
            refuse_error(label, place)
            raise WeibullError(f"{place}: it is blank. Fill it in, or clear the row")
        numbers[label] = found.setdefault(group_key(label), (len(found), label))[0]
    return [label for _, label in found.values()], np.fromiter(map(numbers.__getitem__, labels), np.intp, len(labels))
