"""Columns of assets, ages and status to repair records."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.life.data import LifeData, unequal_lengths
from ...core.numerics.arrays import Bools, Floats, Ints
from ...core.option_wording import row_place
from ...core.repairs.records import RepairRecords, repair_records
from ..cells import Cells, block, is_blank, is_omitted, line, refuse_first
from ..vocabulary.events import Event, code_event, status_key
from .groups import numbered
from .table import CellTable, Labels, read_table

# What each event means for a machine, as a status that the reader of lives knows. A "planned" row is neither a repair
# nor an end: it only shows that the machine was still watched.
_FOR_A_MACHINE = {Event.END_OF_RECORD: "S", Event.RETIRED: "S", Event.SOLD: "S", Event.SERVICED: "planned"}
_LABELS = Labels({"times": "ages"}, "F for a repair or S for a record's end")


@dataclass(frozen=True, eq=False)
class RepairLog:
    """Records, with the names of their assets, and the age of each asset that is still `in_service`.

    `unended` marks assets with no row for the end of the record. `shuffled` names one whose ages go both up and down.
    """

    records: RepairRecords
    names: list[Any]
    in_service: Floats
    unended: Bools
    shuffled: Any = None


def read_repairs(
    assets: Cells, ages: Cells, status: Cells = None, entry: Cells = None, failed: str | None = None
) -> RepairLog:
    """With `failed`, only that status is a repair. Another word then shows just that the asset was still watched."""
    words = None if is_omitted(status) else line(status, "status")
    table = _table(ages, status if words is None else _plain_words(words, failed), entry, failed)
    data = table.data
    assert data.rows is not None
    names, asset = _assets(assets, table)
    repaired = data.failed
    has_left = _says_retired(words, data.rows)
    ends_record = data.running | has_left
    data.refuse(repaired & (data.time == 0), "ages", data.time, "a repair at age 0 cannot be fitted. Leave it out")

    rows = _Rows(data, asset, names)
    start = rows.agreed(np.zeros(asset.size) if data.entry is None else data.entry, "entry", "starts")
    stated_end = rows.agreed(np.where(ends_record, data.time, 0.0), "ages", "ends")
    unended = np.bincount(asset, ends_record, len(names)) == 0
    end = np.where(unended, rows.highest(data.time), stated_end)
    remedy = "Bring that S row up to date, or give total ages and not gaps"
    rows.refuse(data.time > end[asset], "ages", f"is past the end of its record, at {{}}. {remedy}", end)
    early = (data.time < start[asset]) | (repaired & (data.time == start[asset]))
    rows.refuse(early, "ages", "is not after the start of its record, at {}. Correct it, or entry", start)

    stopped = unended & (rows.highest(data.time * repaired) == end)
    records = repair_records(asset[repaired], data.time[repaired], end, start, stopped=stopped)
    kept = end > start
    in_service = end[np.bincount(asset, has_left, len(names)) == 0]
    shuffled = rows.first_out_of_order(unended[asset])
    return RepairLog(records, [names[i] for i in np.flatnonzero(kept)], in_service, unended[kept], shuffled)


def _plain_words(words: list[Any], failed: str | None) -> list[Any]:
    wanted = None if failed is None else status_key(failed)
    texts = {word: status_key(word) for word in set(words) if isinstance(word, str)}
    plain = {word: _FOR_A_MACHINE.get(_event(key), word) for word, key in texts.items() if key != wanted}
    return [plain.get(word, word) for word in words]


def _event(key: str) -> Event:
    return (code_event(key) if len(key) > 1 else None) or Event.DONE


def _says_retired(words: list[Any] | None, rows: Ints) -> Bools:
    if words is None:
        return np.zeros(rows.size, dtype=bool)
    retired = {word for word in set(words) if _event(status_key(word)) in (Event.RETIRED, Event.SOLD)}
    return np.array([words[row - 1] in retired for row in rows.tolist()])


def _table(ages: Cells, status: Cells, entry: Cells, failed: str | None) -> CellTable:
    cells = block(ages, "ages")
    if cells.width > 1 and cells.height > 1:
        raise WeibullError(f"ages must be one column or one row, not {cells.width} columns")
    return read_table(cells.cells, status, entry=entry, failed=failed, labels=_LABELS)


def _assets(assets: Cells, table: CellTable) -> tuple[list[Any], Ints]:
    """With no names, or one cell for many rows, all the rows are of one machine."""
    cells = [None] if is_omitted(assets) else line(assets, "assets")
    if len(cells) not in (1, table.height):
        raise unequal_lengths("assets", len(cells), table.height, "ages")
    assert table.data.rows is not None
    if len(cells) == 1 or all(is_blank(cells[row - 1]) for row in table.data.rows.tolist()):
        name = "the machine" if len(cells) > 1 or is_blank(cells[0]) else cells[0]
        return [name], np.zeros(table.data.time.size, dtype=np.intp)
    return numbered(cells, "assets", table)


@dataclass(frozen=True, eq=False)
class _Rows:
    data: LifeData
    asset: Ints
    names: list[Any]

    def highest(self, values: Floats) -> Floats:
        """For each asset, over its rows."""
        highest = np.zeros(len(self.names))
        np.maximum.at(highest, self.asset, values)
        return highest

    def agreed(self, values: Floats, argument: str, verb: str) -> Floats:
        """The one value above 0 that an asset's rows give, or 0."""
        highest = self.highest(values)
        problem = f"{verb} its record, but another row {verb} it at {{}}. Keep one"
        self.refuse((values > 0) & (values != highest[self.asset]), argument, problem, highest, values)
        return highest

    def refuse(self, bad: Bools, argument: str, problem: str, limits: Floats, values: Floats | None = None) -> None:
        """`{}` in `problem` stands for the asset's limit."""
        rows, shown = self.data.rows, self.data.time if values is None else values
        assert rows is not None

        def words(index: int) -> str:
            asset = self.asset[index]
            said = problem.format(quoted(float(limits[asset])))
            return f"{quoted(float(shown[index]))} for {quoted(self.names[asset])} {said}"

        refuse_first(lambda index: row_place(rows[index], argument), bad, words)

    def first_out_of_order(self, among: Bools) -> Any:
        """The name of an asset whose ages go both up and down from row to row, as gaps between repairs would."""
        order = self.asset[among].argsort(kind="stable")
        asset, steps = self.asset[among][order], np.diff(self.data.time[among][order])
        same = np.diff(asset) == 0
        both = np.intersect1d(asset[1:][same & (steps > 0)], asset[1:][same & (steps < 0)])
        return self.names[both[0]] if both.size else None
