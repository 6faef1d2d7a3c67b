"""What Repairs and Test lab share: reading the sheet's table and options, and noticing rows of the example."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..advice.answer import Words
from ..advice.wording import TAKE_CARE, sentence, with_warnings
from ..core.errors import WeibullError
from ..core.option_wording import InputCell, SheetWording
from ..inputs.cells import Cells, block, is_blank, is_heading, single
from .block import DASH, Inputs
from .settings import input_cells

_BY_CHANCE = 2  # so many of the user's own rows could match the example's age and status by chance


@dataclass(frozen=True)
class SheetTable:
    """A table in the first columns of Repairs or Test lab. Its first three columns are a name, an age and a status.

    `prefix` starts the defined names of the sheet's inputs. `headings` has each column's heading, by the argument of
    the reader that takes it. `labels` has the label of each option's cell.
    """

    prefix: str
    headings: Mapping[str, str]
    labels: Mapping[str, str]
    example: Sequence[tuple[str, float, str]]

    def columns(self, rows: Cells) -> dict[str, list[Any]]:
        """Each column by its argument. One with no cell filled under its heading is None throughout."""
        table = block(rows, "The table")
        if table.width != len(self.headings):
            raise WeibullError(f"The table must keep its columns side by side: {', '.join(self.headings.values())}")
        top = int(is_heading(table.cells[1]))
        columns = {name: table.column(index) for index, name in enumerate(self.headings)}
        return {name: [None] * len(c) if all(map(is_blank, c[top:])) else c for name, c in columns.items()}

    def wording(self, **more: InputCell) -> SheetWording:
        """How messages name the table's columns, the cells of its options, and `more` cells."""
        return SheetWording(input_cells(self.labels, "under Settings below") | more, self.headings)

    def options(self, inputs: Inputs) -> list[list[Any]]:
        return [[name, single(inputs[f"{self.prefix}_{name}"], label)] for name, label in self.labels.items()]

    def example_left(self, columns: Mapping[str, list[Any]]) -> tuple[bool, list[str]]:
        """Whether the table is exactly the example, and a warning if rows of it remain among the user's."""
        rows = list(zip(*list(columns.values())[:3], strict=True))
        filled = [(at, row) for at, row in enumerate(rows, 1) if not (is_blank(row[1]) or is_heading(row[1]))]
        known = {row[:2] for row in self.example}
        left = [at for at, row in filled if row[:2] in known]
        if len(left) == len(filled) == len(self.example):
            return True, []
        in_place = [at for at, row in filled if 1 < at <= len(self.example) + 1 and row[1:] == self.example[at - 2][1:]]
        if len(in_place) > _BY_CHANCE:  # only the names were typed over
            left += in_place
        return False, [f"Rows of the example remain, from row {min(left)} to {max(left)}: clear them."] if left else []

    def refusal(self, error: WeibullError, columns: Mapping[str, list[Any]]) -> str:
        """Rows of the example that were left behind are often the cause, so they are named first."""
        return " ".join(["No answer.", *self.example_left(columns)[1], sentence(error)])

    def headline(self, words: Words, columns: Mapping[str, list[Any]]) -> str:
        """The answer, saying if it is the example's. Warnings on the table precede it, and the others follow."""
        is_example, warnings = self.example_left(columns)
        whose = "In the example" if is_example else TAKE_CARE if words.warnings and not warnings else "In your data"
        return with_warnings(warnings, f"{whose}: {' '.join(words.headline)}")


def is_empty(columns: Mapping[str, list[Any]]) -> bool:
    return all(cell is None for column in columns.values() for cell in column)


def figure_or_dash(analysis: Any, key: str) -> float | str:
    try:
        return analysis.value(key)
    except WeibullError:
        return DASH
