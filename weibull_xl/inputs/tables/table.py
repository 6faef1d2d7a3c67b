"""A table: its columns, its rows of data, and the rows of the sheet that are no data."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ...core.errors import WeibullError, quoted
from ..files.sheet import FileSheet, cell_at, letter
from ..messages import Question, answer, rows_listed
from ..vocabulary.text import folded, without_brackets, words_of
from .column import Column, names


@dataclass(frozen=True, eq=False)
class Table:
    """Rows are numbered as the user sees them. `heading_row` is 0 if there is none.

    `skipped` has the rows that are no data, by what they are instead. `broken` says why a row's cells cannot be told
    apart: a table of lives is refused for it, and a log sets the row aside. `known` counts the known headings.
    """

    sheet: FileSheet
    heading_row: int
    columns: list[Column]
    rows: list[int]
    skipped: Mapping[str, list[int]]
    broken: Mapping[int, str]
    known: int

    @property
    def filled(self) -> list[Column]:
        return [column for column in self.columns if column.sample]

    @property
    def left_out(self) -> list[str]:
        """A line that lists the skipped rows, if there are any."""
        kinds = [f"{rows_listed(numbers)} ({kind})" for kind, numbers in self.skipped.items() if numbers]
        return [f"Left out: {'; '.join(kinds)}."] if kinds else []

    def cells(self, column: Column, numbers: Iterable[int]) -> list[Any]:
        """A column's cells in the rows with these numbers."""
        return [cell_at(self.sheet.rows[number - 1], column.index) for number in numbers]

    def are_together(self, one: Column, other: Column) -> bool:
        """Whether no empty column parts two. Beyond an empty column stand notes, or another table."""
        first, last = sorted((one.index, other.index))
        return all(column.heading or column.sample for column in self.columns[first:last])

    def setting(self, column: Column) -> str:
        """What a user may type to name a column."""
        is_unique = sum(folded(each.heading) == folded(column.heading) for each in self.columns) == 1
        is_plain = re.fullmatch(r"[\w ]{1,24}", column.heading) and column.heading.lower() != "none"
        return column.heading if is_plain and is_unique else letter(column.index)

    def named(self, option: str, wanted: str) -> Column:
        """The column that an option names, by its heading or else by its letter."""
        words = words_of(without_brackets(wanted))
        tests: list[Callable[[Column], bool]] = [
            lambda column: folded(column.heading) == folded(wanted),
            lambda column: letter(column.index) == wanted.upper(),
            lambda column: words_of(without_brackets(column.heading)) == words != (),
        ]
        found = next(filter(None, (list(filter(test, self.columns)) for test in tests)), [])
        if len(found) > 1:
            answers = [
                answer(f"column {letter(column.index)}", **{option: letter(column.index)}) for column in found[:4]
            ]
            raise Question(f"More than one column is headed {quoted(wanted)}.", answers)
        if not found:
            raise WeibullError(
                f"There is no column {quoted(wanted)} for the option {option}=. The columns are {names(self.columns)}"
            )
        return found[0]

    def all_named(self, option: str, wanted: str) -> list[Column]:
        """The columns that an option names, with commas between them."""
        if any(folded(column.heading) == folded(wanted) for column in self.columns if column.heading):
            return [self.named(option, wanted)]
        return [self.named(option, name.strip()) for name in wanted.split(",") if name.strip()]
