"""Columns that split a file's rows into groups, such as parts or designs: picking one, and finding that they differ."""

import re
from dataclasses import dataclass

import numpy as np

from ...core import policy
from ...core.errors import WeibullError, quoted, unknown
from ...core.fitting.checks.group_difference import GroupDifference, group_difference
from ...core.life.data import LifeData
from ...core.limits import MAX_GROUPS
from ..arguments.groups import group_key
from ..messages import Answer, answer
from ..names import name_in
from ..tables.column import Column, rough_numbers
from ..tables.table import Table
from ..vocabulary.roles import COUNTS, OUTCOME
from .settings import Settings
from .traits import is_label, role_of

_MOST_COLUMNS, _MOST_GROUPS = 12, 200  # that are tested
_HALVES = ("lower values", "higher values")


@dataclass(frozen=True)
class Difference:
    """A column whose groups live clearly different lives. `choices` each read one group alone."""

    name: str
    text: str
    setting: str
    choices: tuple[Answer, ...]


def picked_groups(table: Table, settings: Settings) -> list[tuple[Column, str]]:
    """Each column and value of the setting `only`, which is such as "Part=Seal", or "Part=Seal & Site=North"."""
    only = settings.get("only")
    picked = []
    for test in re.split(r" & (?=[^&]*=)", only) if only else ():  # the & in "Dept=R & D" belongs to the value
        name, sign, value = (part.strip() for part in test.partition("=" if "=" in test else ":"))
        if not sign:
            raise WeibullError(
                f"The option only= takes a column and its value, as in only=Part=Seal, not {quoted(only)}"
            )
        picked.append((table.named("only", name), value))
    return picked


def rows_of_group(table: Table, rows: list[int], settings: Settings) -> tuple[list[int], str]:
    """The rows that the setting `only` keeps, and a note."""
    kept, said = rows, []
    for column, value in picked_groups(table, settings):
        cells = table.cells(column, kept)
        keys = {cell: group_key(cell) for cell in dict.fromkeys(cells)}
        if group_key(value) not in keys.values():
            raise unknown(f"group in {column.name}:", value, list(dict.fromkeys(keys.values()))[:12])
        kept = [number for number, cell in zip(kept, cells, strict=True) if keys[cell] == group_key(value)]
        said.append(f"{column.name} is {quoted(value)}")
    return kept, f"Only the rows where {' and '.join(said)} are read: {len(kept):,} of {len(rows):,}."


def groups_in(table: Table, column: Column, data: LifeData) -> dict[str, LifeData]:
    """Each group's rows, in order of first appearance. A blank makes a group of its own."""
    cells = table.cells(column, _row_numbers(data))
    names: dict[str, str] = {}
    index = {cell: names.setdefault(group_key(cell), name_in(cell)) for cell in dict.fromkeys(cells)}
    if len(names) > MAX_GROUPS:
        raise WeibullError(f"{column.name} has {len(names):,} groups. The limit is {MAX_GROUPS:,}")
    rows: dict[str, list[int]] = {name: [] for name in names.values()}
    for row, cell in enumerate(cells):
        rows[index[cell]].append(row)
    return {name: data.take(np.array(each)) for name, each in rows.items()}


def picks(table: Table, column: Column, names: list[str], only: str = "") -> tuple[Answer, ...]:
    """An answer for each group, which reads it alone. `only` is what is picked already."""
    before = f"{only} & " if only else ""
    return tuple(
        answer(f"only {name or 'the rows with none'}", only=f"{before}{table.setting(column)}={name}") for name in names
    )


def differences(table: Table, columns: list[Column], data: LifeData, only: str = "") -> list[Difference]:
    """The columns among these whose groups clearly differ, the clearest first."""
    splits = [(column, groups) for column in columns if (groups := _split(table, column, data))][:_MOST_COLUMNS]
    spreads = [(group_difference(data, groups), column, list(groups)) for column, groups in splits]
    clear = [
        (spread.p_value, _worded(spread, table, column, names, only))
        for spread, column, names in spreads
        if spread is not None and spread.p_value < policy.WARNING_SIGNIFICANCE / len(splits) and spread.is_large
    ]
    return [difference for _, difference in sorted(clear, key=lambda each: each[0])]


def _worded(spread: GroupDifference, table: Table, column: Column, names: list[str], only: str) -> Difference:
    longer = f"about {spread.ratio:.2g} times as long as" if spread.ratio < 99 else "far longer than"
    if names == list(_HALVES):
        text = f"Life clearly changes with {column.name}: at its {spread.longest} it is {longer} at the others"
        return Difference(column.name, text, table.setting(column), ())
    short, long = (quoted(name or "blank") for name in (spread.shortest, spread.longest))
    text = f"{column.name} holds groups whose lives clearly differ: {long} lasts {longer} {short}"
    return Difference(column.name, text, table.setting(column), picks(table, column, names, only))


def _split(table: Table, column: Column, data: LifeData) -> dict[str, LifeData]:
    """The groups of a column, if it has some that were settled before the units failed. A stress has two halves."""
    if column.holds_dates or role_of(column) not in (None, "", "usage") or column.says(f"{OUTCOME} {COUNTS} share"):
        return {}
    if 1 < len(column.levels) <= min(_MOST_GROUPS, column.levels.total() / 2):
        groups = groups_in(table, column, data)
    elif column.says("measure") and column.holds_numbers:
        values = rough_numbers(table.cells(column, _row_numbers(data)))
        is_low = values <= np.median(values)
        halves = zip(_HALVES, (is_low, ~is_low), strict=True)
        groups = {name: data.take(np.flatnonzero(half)) for name, half in halves if half.any()}
    else:
        return {}
    # Where every survivor is in a group of survivors, the column only repeats the status.
    repeats_status = data.suspensions and not any(group.failures and group.suspensions for group in groups.values())
    return {} if len(groups) < 2 or (repeats_status and not is_label(column)) else groups


def _row_numbers(data: LifeData) -> list[int]:
    assert data.rows is not None
    return data.rows.tolist()
