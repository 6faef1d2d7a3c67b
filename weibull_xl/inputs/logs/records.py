"""A log and its lists, joined: the assets, and the history of each part."""

from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import WeibullError, quoted, unknown
from ...core.numerics.arrays import Floats, Ints
from ..files.opening.sheet import Sheet, listed
from ..messages import Message
from .assets import Assets, read_assets
from .doubts import doubts_on_columns
from .events import Event
from .history import History, history_of
from .late_start import late_log
from .log import Log, read_log
from .notices import rows_named
from .options import LogOptions
from .parts import Terms, read_parts
from .scale import Scale, choose_scale, dates_of_leaving
from .spelling import twins
from .tables import TITLES, Table, find_table
from .usage import Usage, read_usage
from .values import name_key, read_days, read_numbers, refuse, with_shared_names

MAX_PARTS = 2_000
MAX_PART_POSITIONS = 5_000_000  # parts, times their positions, times assets
ONLY_PART = "Part"  # the name of the part in a log that names none


@dataclass(frozen=True, eq=False)
class Records:
    """`notices` bear on every part. `description` has a line for each fact that a user should check."""

    assets: Assets
    usage: Usage
    parts: list[History]
    unit: str
    notices: tuple[Message, ...]
    description: tuple[str, ...]

    def part(self, name: str) -> History:
        for history in self.parts:
            if name_key(history.name) == name_key(name):
                return history
        raise unknown("part", name, [history.name for history in self.parts[:MAX_PARTS]])


def read_records(
    log: Sheet,
    assets: Sheet | None,
    parts: Sheet | None,
    options: LogOptions,
    positions: int | None = None,
    need_ends: bool = True,
) -> Records:
    """`positions` serves for each part that the list gives none. Without `need_ends`, running lives may be missing."""
    log_table = find_table(log, "log", options.columns)
    if not log_table.rows:
        raise WeibullError("No data: the log has no rows under its headings")
    asset_table, part_table = _list(assets, "assets"), _list(parts, "parts")
    log_table, asset_table = with_shared_names(log_table, asset_table, "asset")
    log_table, part_table = with_shared_names(log_table, part_table, "part")
    scale = choose_scale(log_table, asset_table, options)
    faults: dict[int, str] = {}
    readings, *asset_readings = _readings(log_table, asset_table, scale, options, faults)
    events = read_log(log_table, scale, options, readings, faults)
    fleet, notices = read_assets(asset_table, asset_readings, events, options, need_ends)
    _check_within_records(events, fleet)
    usage = read_usage(asset_table, fleet, events, options)
    terms, more = read_parts(part_table, options.decimal, usage.period) if part_table else ({}, [])
    histories = _histories(events, fleet, terms, positions)

    tables = [table for table in (log_table, asset_table, part_table) if table]
    notices = [*notices, *doubts_on_columns(events), *late_log(events, fleet), *scale.notices, *events.notices, *more]
    return Records(fleet, usage, histories, scale.unit, tuple(notices), _description(events, fleet, tables))


def _list(sheet: Sheet | None, kind: str) -> Table | None:
    """A list with only its headings is none."""
    table = find_table(sheet, "assets" if kind == "assets" else "parts") if sheet else None
    return table if table and table.rows else None


def _readings(
    log: Table, assets: Table | None, scale: Scale, options: LogOptions, faults: dict[int, str]
) -> list[Floats]:
    """The log's readings, and the assets' start, records from, end and day of leaving service."""
    on_fault = faults.setdefault
    wanted = [scale.start, scale.records_from, scale.end, dates_of_leaving(assets) if scale.by_date else None]
    if not scale.by_date:
        own = read_numbers(assets, wanted, options.decimal) if assets else [np.zeros(0)] * len(wanted)
        return [*read_numbers(log, [scale.reading], options.decimal, on_fault), *own]
    columns = [(assets, column, refuse) for column in wanted if assets and column]
    days = iter(read_days([(log, scale.reading, on_fault), *columns], options.dates))
    blank = np.full(len(assets.rows) if assets else 0, np.nan)
    return [next(days), *(next(days) if column else blank for column in wanted)]


def _check_within_records(log: Log, assets: Assets) -> None:
    counts = (assets.of_row >= 0) & ~log.is_any(Event.OTHER)
    start, records_from, end = (
        np.append(each, np.nan)[assets.of_row] for each in (assets.start, assets.records_from, assets.end)
    )
    if log.scale.by_date:  # an end date takes in the whole of its day
        log.reading = np.where((log.reading > end) & (np.floor(log.reading) == end), end, log.reading)
    present = "the end of the record" if log.scale.by_date else "the present reading"
    for bad, limit, words in (
        (log.reading > end, end, f"after {present} of {{}}, {{}}. Correct it, or bring the asset up to date"),
        (log.reading < start, start, "before {} was new, at {}. Correct one"),
    ):
        for index in np.flatnonzero(bad & counts).tolist():
            where = words.format(quoted(assets.names[assets.of_row[index]]), log.shown(limit[index]))
            log.fault(index, f"{log.shown(log.reading[index])} is {where}")
    early = counts & (log.reading < records_from) & (log.reading >= start) & ~log.is_any(Event.NEW)
    if early.any():
        log.event[early] = Event.OTHER
        text = f"{rows_named(log.rows(early))}: left out (before the asset's records begin)."
        log.notices.append(Message(text, "Events before Records from are left out."))


def _histories(log: Log, assets: Assets, terms: dict[str, Terms], positions: int | None) -> list[History]:
    """The listed parts in their order, and then the others. A fault in a row that names no part stops them all."""
    rows = _rows_by_part(log, terms)
    keys = [*terms, *(key for key in rows if key not in terms)]
    spellings = dict(zip(log.part.keys, log.part.spellings, strict=True))
    every = [terms.get(key) or Terms(spellings.get(key, [ONLY_PART])[0], is_listed=False) for key in keys]
    every = [replace(each, positions=each.positions or positions) for each in every]
    if not keys:
        raise WeibullError(f"No row of the log names a part: {log.used['part'].name} holds only errors. Correct them")
    if len(keys) > MAX_PARTS:
        raise WeibullError(f"There are {len(keys):,} parts. The limit is {MAX_PARTS:,}; split the log by part")
    owns = [rows.get(key, np.zeros(0, dtype=np.intp)) for key in keys]
    counts = (
        max(each.positions or 1, np.unique(log.position.codes[own]).size) for each, own in zip(every, owns, strict=True)
    )
    if (size := sum(counts) * len(assets.names)) > MAX_PART_POSITIONS:
        raise WeibullError(
            f"The parts have {size:,} positions on all the assets. The limit is {MAX_PART_POSITIONS:,}; split the log"
        )

    histories = []
    for own, each, spelling in zip(owns, every, _spelling_notices(keys, every, spellings, terms), strict=True):
        history = history_of(each, own, log, assets)
        histories.append(replace(history, notices=(*spelling, *history.notices)))
    loose = [problem for index, problem in sorted(log.faults.items()) if log.part.codes[index] < 0]
    if loose and "part" in log.used:
        raise WeibullError(loose[0])
    return histories


def _rows_by_part(log: Log, terms: dict[str, Terms]) -> dict[str, Ints]:
    counts = ~log.is_any(Event.OTHER)
    if "part" not in log.used:
        if terms and log.is_any(Event.OTHER, Event.END, Event.LEFT).all():
            return {}
        if len(terms) > 1:
            raise WeibullError(
                "The log has no column Part, but several parts are listed. Add one, or give part_column="
            )
        return {next(iter(terms), name_key(ONLY_PART)): np.flatnonzero(counts)}
    rows = np.flatnonzero(counts & (log.part.codes >= 0))
    rows = rows[log.part.codes[rows].argsort(kind="stable")]
    starts = np.searchsorted(log.part.codes[rows], np.arange(1, len(log.part.keys)))
    return dict(zip(log.part.keys, np.split(rows, starts), strict=False))


def _spelling_notices(
    keys: list[str], every: list[Terms], spellings: dict[str, list[str]], listed_parts: dict[str, Terms]
) -> list[list[Message]]:
    """Names that differ in case, accents or spacing are one part. Other twins are two, meant so if both are listed."""
    notices: list[list[Message]] = [[] for _ in keys]
    for pair in twins(keys):
        for one, other in (pair, pair[::-1]) if not all(keys[at] in listed_parts for at in pair) else ():
            both = f"{quoted(every[one].name)} and {quoted(every[other].name)} differ only in spelling"
            text = f"{both}, and are taken as two parts. If they are one, correct the name: both results are wrong."
            notices[one].append(Message(text, f"{both}."))
    for index, key in enumerate(keys):
        if len(forms := spellings.get(key, [])) > 1:
            text = f"The spellings {quoted(forms[0])} and {quoted(forms[1])} are taken as one part."
            notices[index].append(Message(text, "Two spellings are taken as one part."))
    return notices


def _description(log: Log, assets: Assets, tables: list[Table]) -> tuple[str, ...]:
    failures, planned = int(log.is_any(Event.FAILURE).sum()), int(log.is_any(Event.PLANNED, Event.UNFAILED).sum())
    lines = [
        f"Read {failures:,} failure{'s' * (failures != 1)} and {planned:,} planned replacement{'s' * (planned != 1)} "
        f"on {len(assets.names):,} asset{'s' * (len(assets.names) != 1)}."
    ]
    for table in tables:
        used = log.used if table.kind == "log" else {c.role: c for c in table.columns[::-1] if c.role}
        ordered = sorted(used.items(), key=lambda each: each[1].index)
        roles = ", ".join(f"{column.name} as {role.replace('_', ' ')}" for role, column in ordered)
        unused = ", ".join(column.name for column in table.columns if column not in used.values())
        skipped = f" Left out: {listed(table.skipped)} (no data)." if table.skipped else ""
        lines.append(f"In {TITLES[table.kind]}: {roles}.{f' Not used: {unused}.' * bool(unused)}{skipped}")
    return (*lines, *dict.fromkeys(note for table in tables for note in table.sheet.notes))
