"""The cells of a file's chosen columns, in the rows that hold data, with numbers read."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from ...core.errors import WeibullError
from ...core.life.data import LifeData
from ...core.numerics.arrays import Bools, Floats, Ints
from ..arguments.outcomes import LEFT, has_r_codes, without_marks
from ..cells import cell_numbers
from ..messages import Message
from ..numbers import is_endless
from ..tables.column import Column, is_missing
from ..tables.table import Table
from ..tables.values import with_hours, with_numbers
from ..vocabulary.events import status_key
from ..vocabulary.units import is_same_unit, names_unit, unit
from .age_unit import age_unit, unknown_units
from .groups import rows_of_group
from .inference import group_columns, ignored_columns
from .marks import SIGN_ANSWERS, ask_about_signs, refuse_unclear_marks, signs_as_marks, signs_of
from .open_ends import open_end_numbers, opened
from .rows import rows_with_lives
from .settings import Settings

NUMERIC = ("time", "time_to", "new_at", "entry", "count", "usage", "failures", "suspensions", "inspected")


class FileCells:
    """`cells` has a list for each role, and `rows` their row numbers. `notes` say what was assumed or left out."""

    def __init__(self, table: Table, columns: dict[str, Column], settings: Settings) -> None:
        self.table, self.columns, self.settings = table, columns, settings
        self.lead = columns.get("time") or columns.get("installed") or columns["failures"]
        self.rows, self.notes = rows_with_lives(table, columns.values(), self.lead, columns.get("status"))
        if not self.rows:
            raise WeibullError(f"No data: there is nothing under {self.lead.name}")
        if "only" in settings:
            self.rows, note = rows_of_group(table, self.rows, settings)
            self.notes.append(note)
        self.cells = {role: self.cells_of(column) for role, column in columns.items()}
        self.unit = unit(self.lead.heading)
        self.warnings: list[Message] = []
        if "time" in columns:
            self._read_unit()
        self._read_numbers()

    def cells_of(self, column: Column) -> list[Any]:
        return self.table.cells(column, self.rows)

    def place(self, role: str) -> Callable[[int], str]:
        return lambda index: f"Row {self.rows[index]} of {self.columns[role].name}"

    def numbers(self, role: str) -> Floats:
        return cell_numbers(self.cells[role], self.place(role))

    @cached_property
    def unused(self) -> list[Column]:
        """The columns that hold something, have no role, and are not set aside."""
        taken = (*self.columns.values(), *ignored_columns(self.table, self.settings))
        return [column for column in self.table.filled if column not in taken]

    @cached_property
    def ungrouped(self) -> list[Column]:
        """The unused columns, but for those that the user has said hold groups."""
        groups = group_columns(self.table, self.settings)
        return [column for column in self.unused if column not in groups]

    def indexes_of(self, data: LifeData) -> Ints:
        """For each row of data that was read from these cells, its index among them."""
        assert data.rows is not None
        return np.searchsorted(self.rows, data.rows)

    def are_intervals(self) -> Bools:
        if "time_to" not in self.cells:
            return np.zeros(len(self.rows), dtype=bool)
        return self.numbers("time_to") > np.nan_to_num(self.numbers("time"))

    def has_r_codes(self) -> bool:
        if not self.cells.keys() >= {"time_to", "status"}:
            return False
        return has_r_codes(list(map(status_key, self.cells["status"])), self.numbers("time"), self.numbers("time_to"))

    def marked_ages(self) -> list[Any]:
        """The ages with their marks, as cells of a worksheet would hold them."""
        ages = self.cells["time"]
        if self.marks is None:
            return ages
        pairs = zip(ages, self.marks.tolist(), strict=True)
        return [age if not mark else f"<{age!r}" if mark == LEFT else f"{age!r}+" for age, mark in pairs]

    def _read_unit(self) -> None:
        other_ages = [self.columns[role] for role in ("time_to", "entry", "new_at") if role in self.columns]
        self.unit = age_unit(self.table, self.lead, other_ages, self.unused, self.rows)
        if not names_unit(self.unit.rpartition(" of ")[2]):
            self.warnings += unknown_units(self.table, self.lead, self.ungrouped, self.rows, self.settings)

    def _read_numbers(self) -> None:
        for role in ("time", "time_to") if "time_to" in self.cells else ():
            self.cells[role] = ["" if _is_open_end(cell, role) else cell for cell in self.cells[role]]
        self.marks = None
        if "time" in self.cells:
            self.cells["time"], self.marks = without_marks(self.cells["time"])
            refuse_unclear_marks(self.cells["time"], self.place("time"))
            self._read_signs()
        numeric = [role for role in NUMERIC if role in self.cells]
        converted, notes = with_numbers(
            [self.cells[role] for role in numeric],
            lambda column, row: self.place(numeric[column])(row),
            self.settings.get("decimal"),
            self.table.sheet.separator,
        )
        self.notes += notes
        for role, cells in zip(numeric, converted, strict=True):
            self.cells[role], has_durations = with_hours(cells, self.place(role))
            self.numbers(role)  # refuses a bad cell under the name of its own column
            if has_durations and role == "time":
                self._count_in_hours()
        if "time_to" in self.cells:
            self._read_open_ends()
        elif "open_end" in self.settings:
            raise WeibullError("The option open_end= is for intervals. Name the column of their ends with time_to=")

    def _read_signs(self) -> None:
        """With no status, +879 or -879 may be still running. The setting that says so is then no word of a status."""
        ages, given = self.cells["time"], self.settings.get("running", "").lower()
        if self.cells.keys() & {"status", "time_to", "failures"} or not any(signs := signs_of(ages)):
            return
        if given not in SIGN_ANSWERS:
            ask_about_signs(ages, signs, self.place("time"))
            return
        self.settings = {name: value for name, value in self.settings.items() if name != "running"}
        if given in signs:
            self.cells["time"], self.marks = signs_as_marks(ages, self.marks, np.array(signs) == given)
            self.notes.append(f"An age such as {given}330 is read as 330+.")

    def _read_open_ends(self) -> None:
        ages = self.numbers("time"), self.numbers("time_to")
        numbers = open_end_numbers(*ages, self.cells.get("status"), self.settings.get("open_end"), self.place)
        if numbers:
            for role, values in zip(("time", "time_to"), opened(*ages, numbers), strict=True):
                self.cells[role] = [None if math.isnan(value) else value for value in values.tolist()]
            self.notes.append(f"An open end of an interval is written as {' or '.join(f'{n:.15g}' for n in numbers)}.")

    def _count_in_hours(self) -> None:
        if any(is_same_unit(self.unit, other) for other in ("s", "min", "mm:ss", "d", "weeks", "months")):
            raise WeibullError(
                f"{self.lead.name} holds durations such as 12:30, which are read as hours and minutes. "
                "Enter plain numbers, or head it Hours"
            )
        if not is_same_unit(self.unit, "h"):
            self.unit = "hours"
        self.notes.append("Durations such as 12:30 are read as 12.5.")


def _is_open_end(cell: Any, role: str) -> bool:
    return is_missing(cell) or (is_endless(cell) and ("-" in cell) == (role == "time"))
