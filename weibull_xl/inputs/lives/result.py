"""What the reader hands back: the data, an account of what was read, and reasons to doubt it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ...core.life.data import LifeData
from ..files.sheet import letter
from ..messages import Message
from ..tables.column import Column, names
from ..tables.table import Table
from .columns import FileCells
from .groups import Difference
from .settings import COLUMNS

_ORDER = ("time", "time_to", "new_at", "installed", "failed_on", "removed_on", "cutoff", "status", "mode", "entry")


@dataclass(frozen=True)
class FileData:
    """`description` has a line for each fact that a user should check. `unit` is the unit of age, or "".

    `groups` is filled by the setting `by`. `stresses` is filled by the setting `stress`, with a cell for each row of
    the data under each heading. `table`, with its `columns` by role, is None for a Nevada chart or a log.
    """

    data: LifeData
    description: str
    unit: str
    groups: dict[str, LifeData] = field(default_factory=dict)
    stresses: dict[str, list[Any]] = field(default_factory=dict)
    table: Table | None = None
    columns: dict[str, Column] = field(default_factory=dict)
    other_sheets: tuple[str, ...] = ()
    own_warnings: tuple[Message, ...] = ()
    find_differences: Callable[[], list[Difference]] = list

    @cached_property
    def differences(self) -> list[Difference]:
        """The columns whose groups live clearly different lives, the clearest first."""
        return self.find_differences()

    @property
    def warnings(self) -> tuple[Message, ...]:
        """Reasons to doubt one fit of all these rows. They belong before it."""
        if not self.differences:
            return self.own_warnings
        first, *others = self.differences
        text = f"{first.text}. One fit of them all describes none of them."
        if others:
            text += f" Lives differ by {', '.join(other.name for other in others[:4])} too."
        return (*self.own_warnings, Message(text, code="groups"))


def account(file: FileCells, others: Sequence[tuple[str, Column]]) -> str:
    """Every column with its role or as not used, and then what was assumed or left out."""
    roles = dict.fromkeys([*_ORDER, "count", "usage", *COLUMNS])
    used = [*((role, file.columns[role]) for role in roles if role in file.columns), *others]
    listed = (f"{role} = {c.name} ({letter(c.index)})" if c.heading else f"{role} = {c.name}" for role, c in used)
    lines = [f"Columns: {', '.join(listed)}."]
    if unused := names(column for column in file.table.columns if all(column is not each for _, each in used)):
        lines.append(f"Not used: {unused}.")
    return "\n".join([*lines, *file.notes])
