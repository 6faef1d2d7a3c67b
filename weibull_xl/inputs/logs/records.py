"""A log and its lists, joined: the assets, and the history of each part."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core import policy
from ...core.errors import WeibullError, quoted, unknown
from ...core.numerics.arrays import Bools, Floats
from ..files.sheet import FileSheet
from ..messages import Message, counted
from ..names import name_key
from ..tables.column import Column
from ..tables.table import Table
from ..vocabulary.roles import Kind
from ..vocabulary.text import folded
from .age_basis import AgeBasis, choose_age_basis, dates_of_leaving, unit_of
from .asset_list import read_asset_list
from .assets import Assets, read_assets
from .codes import read_work, rows_are_lives
from .columns import Columns, columns_of, table_in
from .duplicates import drop_duplicates
from .files import LISTS
from .histories import histories_of
from .history import History
from .implausible import implausible_values
from .log import Log, drop_falling_readings, has_end_rows, make_log, take_off_returns
from .options import LogOptions
from .parts import listed_words, read_parts
from .reading import BAD_CELL, LeftOut, Reading, Reason, table_name
from .silences import LONG_FIRST_LIVES, late_log, late_materials, long_silence
from .stacking import stacked
from .traits import names_in
from .usage import Usage, read_usage
from .uses import find_uses
from .values import Faults, Values
from .work import REPLACEMENTS, Work

Sheets = Mapping[Kind, Sequence[FileSheet]]  # several of one kind are read as one table
_BROKEN = Reason("its cells cannot be told apart")


@dataclass(frozen=True, eq=False)
class Records:
    """`messages` bear on every part. `description` has a line for each fact that a user should check."""

    assets: Assets
    usage: Usage
    parts: list[History]
    by_date: bool
    unit: str
    messages: tuple[Message, ...]
    description: tuple[str, ...]
    reading: Reading
    log: Log

    def counts(self, row: int, part: str) -> bool:
        """Whether the row at an index counts for a part."""
        entries = range(*self.log.row.searchsorted([row, row + 1]))
        return any(self.log.counts[at] and self.log.part.shown(self.log.part.codes[at]) == part for at in entries)

    def part(self, name: str) -> History:
        for history in self.parts:
            if name_key(history.name) == name_key(name):
                return history
        raise unknown("part", name, [history.name for history in self.parts[:200]])


def read_records(
    sheets: Sheets,
    options: LogOptions,
    positions: int | None = None,
    need_ends: bool = True,
    account: Reading | None = None,
) -> Records:
    """`positions` serves for each part that the list gives none. Without `need_ends`, running lives may be missing.

    `account` is filled with how the log was read, as far as it could be.
    """
    account = account or Reading()
    values = Values(options, account)
    tables = _tables(sheets, options, account)
    columns, asset_columns, part_columns = tables["log"], tables.get("assets"), tables.get("parts")

    faults: Faults = {}
    work = read_work(columns, options, account)
    uses = find_uses(columns, work, listed_words(part_columns), tables.get("materials"), values, faults)
    basis = choose_age_basis(columns, asset_columns, has_end_rows(work) or not need_ends, options, account)
    asset_faults: Faults = {}
    readings, days, *asset_readings = _readings(columns, asset_columns, basis, values, faults, asset_faults)
    log = make_log(columns, basis, uses, readings, days, faults, account)
    drop_duplicates(log, options)
    take_off_returns(log)
    if not basis.by_date:
        drop_falling_readings(log)
    assets = read_assets(read_asset_list(asset_columns, asset_readings, asset_faults, account), log, options, need_ends)
    usage = read_usage(asset_columns, assets, log, values)
    listed = read_parts(part_columns, values, usage.period, basis.unit) if part_columns else {}
    histories = histories_of(log, assets, uses, listed, positions)

    messages = [*account.open_messages(), *account.messages, *_rows_left_out(log)]
    late = late_log(log, assets) or _if_of_most_uses(LONG_FIRST_LIVES, histories)
    if LONG_FIRST_LIVES in late:
        histories = [replace(each, messages=tuple(m for m in each.messages if m not in late)) for each in histories]
    messages += [*late, *long_silence(log, assets), *implausible_values(log)]
    messages += late_materials(log) if uses.are_materials else []
    messages.sort(key=lambda message: (not message.warns, message.code != "proposal"))
    return Records(
        assets,
        usage,
        histories,
        basis.by_date,
        basis.unit,
        tuple(messages),
        (_counts(log, assets), *account.lines()),
        account,
        log,
    )


def _if_of_most_uses(message: Message, histories: list[History]) -> list[Message]:
    """A warning on the parts that had most of the replacements is one on the whole log."""
    uses = {history: history.replacements.asset.size for history in histories}
    warned = sum(count for history, count in uses.items() if message in history.messages)
    return [message] if 2 * warned > sum(uses.values()) else []


def _tables(sheets: Sheets, options: LogOptions, account: Reading) -> dict[Kind, Columns]:
    """The tables that have rows.

    Where an asset or a part has a number and a name, they go by the one that they share.
    """
    found = {kind: table_in(stacked(each, kind, account), kind, options) for kind, each in sheets.items() if each}
    lists: dict[Kind, Table] = {kind: table for kind, table in found.items() if kind != "log" and table.rows}
    known = _held_by_lists(lists)
    log = columns_of(found["log"], "log", options, known)
    known |= {role: names for role in ("asset", "part") if (names := names_in(log.get(role)))}
    known["meter"] = {folded(unit_of(column)) for column in log.having("meter")} - {""}
    tables: dict[Kind, Columns] = {"log": log}
    tables |= {kind: columns_of(table, kind, options, known) for kind, table in lists.items()}
    account.tables = list(tables.values())
    for columns in tables.values():
        for number, problem in columns.table.broken.items():
            account.left_out.append(LeftOut(*columns.where(number), _BROKEN, f"it {problem}"))
    if not log.table.heading_row and not options.columns and not options.picks:
        raise WeibullError("No headings were found in the log. Put a row such as Asset, Part, Date and Event on top")
    if not log.size:
        raise WeibullError("No data: the log has no rows under its headings")
    if rows_are_lives(log):
        text = "Each row looks like a life, with the date on which it began. To use those dates, run weibull-xl fit."
        account.say(text, "The dates of installation are not used.", warns=False)
    return tables


def _held_by_lists(lists: Mapping[Kind, Table]) -> dict[str, set[str]]:
    """By role: the names of assets and of parts in any column that could hold them, and the unit of the meter."""

    def headed(kind: Kind, role: str) -> list[Column]:
        return [column for column in lists[kind].filled if column.role(kind).name == role] if kind in lists else []

    return {
        "asset": set().union(*map(names_in, headed("assets", "asset"))),
        "part": set().union(*map(names_in, headed("parts", "part"))),
        "meter": {folded(unit_of(column)) for column in headed("assets", "meter")} - {""},
    }


def _readings(
    log: Columns, assets: Columns | None, basis: AgeBasis, values: Values, faults: Faults, asset_faults: Faults
) -> list[Floats]:
    """The log's readings and days; and the assets' start, records from, end and day of leaving service."""
    wanted = [basis.start, basis.records_from, basis.end, dates_of_leaving(assets) if basis.by_date else None]
    blank = np.full(assets.size if assets else 0, np.nan)
    if basis.by_date:
        days = iter(values.days([(basis.reading, faults), *((column, asset_faults) for column in wanted if column)]))
        own = next(days)
        return [own, own, *(next(days) if column else blank for column in wanted)]
    # Beside a meter, dates only serve to check it, so a bad one sets no row aside.
    own = values.days([(basis.dates, {})])[0] if basis.dates else np.full(log.size, np.nan)
    listed = values.numbers(assets, wanted, asset_faults) if assets else [blank] * len(wanted)
    return [*values.numbers(log, [basis.reading], faults), own, *listed]


def _rows_left_out(log: Log) -> list[Message]:
    """A warning for each kind of fault, where it could change the answer. A few rows are left to their parts' notes."""

    def places(entries: Bools) -> set[tuple[str, int]]:
        return {log.columns.where(log.columns.table.rows[row]) for row in log.row[entries].tolist()}

    messages = []
    sizes = {columns.kind: columns.size for columns in log.account.tables}
    lost, nameless = places(log.lost), places(log.lost & (log.part.codes < 0))
    counting = int(log.does(*REPLACEMENTS).sum())
    are_many = len(lost) >= policy.MANY_ROWS_LOST * (counting + len(lost))
    for (table, reason), rows in log.account.groups_left_out().items():
        if table not in LISTS and reason is not _BROKEN:
            rows = [
                row for row in rows if (row.table, row.row) in (lost if are_many and reason is BAD_CELL else nameless)
            ]
        if not (reason.is_fault and rows):
            continue
        others = sizes["materials"] if table == "materials" else counting + len(rows)
        warns = table in ("assets", "parts") or len(rows) >= policy.MATERIAL_ROW_SHARE * others
        brief = f"{counted(len(rows), 'row')} of {table_name(table)} left out: {reason.text}."
        so = " If they used parts, stocks may be too low." if warns and table not in ("assets", "parts") else ""
        detail = (
            f" {rows[0].place}: {rows[0].detail.rstrip('.')}."
            if rows[0].detail
            else f" The first is row {rows[0].row}."
        )
        messages.append(Message(f"{brief}{detail}{so}", brief, warns, code="left_out"))
    return messages


def _counts(log: Log, assets: Assets) -> str:
    failures, planned = int(log.does(Work.FAILURE).sum()), int(log.does(Work.PLANNED, Work.SUSPENDED).sum())
    read = [counted(failures, "failure"), counted(planned, "planned replacement")]
    if others := int(log.does(Work.REPLACED).sum()):
        read = [*(read if failures or planned else []), f"{counted(others, 'replacement')} of unknown cause"]
    where = f" on {counted(len(assets.names), 'asset')}" if log.columns.get("asset") else ""
    sheet = log.columns.table.sheet.name
    source = f", from the sheet {quoted(sheet)}" if sheet else ""
    return f"Read {' and '.join(read) if len(read) < 3 else ', '.join(read)}{where}{source}."
