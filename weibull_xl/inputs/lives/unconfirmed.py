"""Warnings of what was guessed, and of unused columns that could change the answer. A setting ends each of them."""

import re
from collections.abc import Iterator, Mapping, Set

from ...core.errors import quoted
from ...core.option_wording import either
from ..cells import is_blank
from ..messages import Message, rows_listed, some
from ..tables.column import Column, names
from ..vocabulary.events import status_key
from .columns import FileCells
from .role_answers import ROLES
from .traits import is_calendar, is_index

_ALL_FAILED = "Every row is counted as a failure, as no status was found."


def unconfirmed(file: FileCells, guessed: Mapping[str, list[Column]]) -> list[Message]:
    beside = [column for column in file.ungrouped if file.table.are_together(column, file.lead)]
    return [
        *_guesses(file, guessed),
        *(() if "status" in guessed else _sense_of_flags(file)),
        *_hidden_status(file, beside),
        *_hidden_counts(file, beside),
        *file.warnings,
        *_totals(file),
    ]


def _guesses(file: FileCells, guessed: Mapping[str, list[Column]]) -> Iterator[Message]:
    if len(file.table.filled) == 1 and not file.lead.heading:  # a bare list of numbers
        return
    for role, rivals in guessed.items():
        column, holds = file.columns[role], ROLES[role][0].partition(" (")[0]
        setting = f"{role}={file.table.setting(column)}"
        why = f"{names(rivals)} could too" if rivals else "no heading says so"
        text = f"It is a guess that {column.name} holds the {holds}: {why}."
        yield Message(f"{text} Confirm it with the option {setting}, or name another column.", text, code="guess")


def _sense_of_flags(file: FileCells) -> Iterator[Message]:
    """A bare yes takes its sense from the heading, which one more word can reverse, as in "Failure avoided"."""
    column = file.columns.get("status")
    if column is None or file.settings.keys() & {"failed", "running"}:
        return
    if column.holds_flags and not column.role("lives").is_plain:
        text = f"It is a guess that 1 or yes under {column.name} means failed."
        remedy = either(
            "Confirm it with the option failed=1, or give failed=0.",
            "If it means the opposite, head that column Censored, and import again.",
        )
        yield Message(f"{text} {remedy}", text, code="status")


def _hidden_status(file: FileCells, columns: list[Column]) -> Iterator[Message]:
    """With nothing to tell survivors by, any column that splits the rows in two or three may be what tells them."""
    if file.marks is not None or "status" in file.settings or file.columns.keys() & {"status", "mode", "installed"}:
        return
    if "failures" in file.columns or "time_to" in file.columns:
        return
    columns = [
        column for column in columns if not (column.says("text measure") or column.is_dated or is_calendar(column))
    ]
    values = {column: {status_key(cell): cell for cell in dict.fromkeys(file.cells_of(column))} for column in columns}
    if split := [column for column in columns if _splits(values[column].keys(), len(file.rows))]:
        shown = ", ".join("blank" if is_blank(cell) else quoted(cell) for cell in values[split[0]].values())
        which = " or ".join([f"{split[0].name} ({shown})", *(column.name for column in split[1:4])])
        text = f"{_ALL_FAILED} If {which} tells which units are still running, choose it as the status."
        yield Message(text, code="status")
    elif gapped := [
        column for column in columns if "" in values[column] and len(values[column]) > 1 and column.heading
    ]:
        text = f"{_ALL_FAILED} If a blank in {gapped[0].name} means still running, add a Status column of F and S."
        yield Message(text, code="status")


def _splits(keys: Set[str], rows: int) -> bool:
    """Whether there are two or three values, apart from blanks, that are not numbered names such as Lot 1 and Lot 2."""
    are_numbered = all(re.fullmatch(r"[^\W\d]+\W*\d+", key) for key in keys)
    return 1 < len(keys) < rows and len(keys - {""}) <= 3 and not are_numbered


def _hidden_counts(file: FileCells, columns: list[Column]) -> Iterator[Message]:
    if "count" in file.settings or file.columns.keys() & {"count", "failures"}:
        return
    whole = [
        c.name for c in columns if c.is_unexplained and c.holds_whole_numbers and c.largest > 1 and not is_index(c)
    ]
    if whole:
        text = f"Each row is counted as one unit. If {some(whole)} counts the units in a row, choose it as the count."
        yield Message(text, code="count")


def _totals(file: FileCells) -> Iterator[Message]:
    """A row that is labelled as a total, but is filled in like a row of data, may be one."""
    rows, used = file.table.sheet.rows, [column.index for column in file.columns.values()]

    def is_full(row: list[object]) -> bool:
        return all(index < len(row) and not is_blank(row[index]) for index in used)

    full = [number for number in file.table.skipped.get("totals", ()) if is_full(rows[number - 1])]
    if full and min(full) < file.rows[-1]:
        text = f"Among the data, {rows_listed(full)} is left out as a total. If it is a unit, change its label."
        yield Message(text, code="totals")
