"""The workbook's tables of a log, as files are added to them: by the Import button, or for a new workbook."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from ..core.errors import WeibullError
from ..inputs.cells import is_blank
from ..inputs.files.sheet import FileSheet
from ..inputs.logs.choices import CHOSEN, choices_in
from ..inputs.logs.columns import ROLES
from ..inputs.logs.merging import Merged, merge
from ..inputs.logs.options import LogOptions
from ..inputs.logs.reading import Reading
from ..inputs.logs.records import read_records
from ..inputs.logs.stacking import stacked
from ..inputs.messages import counted
from ..inputs.names import name_in, name_key
from ..inputs.vocabulary.roles import Kind
from .sheets.reading import CHOICES

Rows = list[list[Any]]


class LogTables:
    """`present` has each table's headings and rows, by name. Format 2 has no materials, and no choices.

    `changes` gathers the rows to write, by their place below each table's headings.
    """

    def __init__(self, present: Mapping[str, Rows], options: LogOptions) -> None:
        self.tables = {name: list(rows) for name, rows in present.items()}
        self.options = options
        self.merged: dict[Kind, Merged] = {}
        self.changes: dict[str, dict[int, list[Any]]] = {}

    def add(self, kind: Kind, sheets: Sequence[FileSheet]) -> Merged:
        stacking = Reading()
        sheet = stacked(sheets, kind, stacking)
        merged = self.merged[kind] = merge(sheet, kind, self.tables[kind], self.options, "choices" in self.tables)
        merged.account.messages[:0] = stacking.messages
        self._write(kind, merged.rows)
        return merged

    def _write(self, name: str, rows: Mapping[int, list[Any]]) -> None:
        table = self.tables[name]
        table += [[""] * len(table[0])] * (max(rows, default=0) + 1 - len(table))
        for place, row in rows.items():
            table[place] = self.changes.setdefault(name, {})[place] = row

    def list_what_is_open(self) -> list[str]:
        """Write any proposed parts, and put each open choice on Reading to be picked. Returns what to tell the user."""
        account, said = Reading(), []
        with suppress(WeibullError):  # Plan will give the reason, and the account has what was read before it
            sheets = {kind: [FileSheet("", self.tables[kind])] for kind in ROLES}
            read_records(sheets, self.options, account=account)
        if account.matches and account.matches.is_proposal:
            proposal = FileSheet("", [["Part", "Words"], *map(list, account.matches.words.items())])
            self._write("parts", merge(proposal, "parts", self.tables["parts"], LogOptions()).rows)
            said.append(f"Parts has a proposal of {counted(len(account.matches.words), 'part')}: edit their Words.")
        listed = {name_key(name_in(row[0])) for row in self.tables["choices"]}
        choices = choices_in(account)
        new = [each for each in choices if name_key(each.name) not in listed]
        rows = [[each.name, each.label] for each in new if each.source == CHOSEN]
        rows += [[each.name, ""] for each in new if each.is_open]
        first = max(at for at, row in enumerate(self.tables["choices"]) if not all(map(is_blank, row))) + 1
        self._write("choices", dict(enumerate(rows[: max(CHOICES + 1 - first, 0)], first)))
        if waiting := sum(each.is_open for each in choices):
            said.append(f"On Reading, pick the meaning of {counted(waiting, 'thing')}.")
        return said
