"""The assets: when each was new, where its record begins and ends, and whether it is still in service."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Bools, Floats, Ints
from ..cells import is_blank, refuse_first
from ..dates import is_date, read_cutoff
from ..messages import Message
from ..numbers import is_number
from ..status import meaning, phrases, status_key
from .events import Event
from .headings import role_in
from .log import Log
from .options import LogOptions
from .tables import Table, needed
from .values import name_in, name_key, natural_order, read_names

_NO_ENDS = (
    "Nothing says where the records end. Without that, the parts still running and the assets with no event are "
    "missed, so lives come out too short. Give a list of assets with {}, or end-of-record rows"
)
_STILL_OWNED = phrases(
    """in repair, under repair, in maintenance, under maintenance, in workshop, down, standby, idle, available,
    operational, v opravě, in reparatur, en réparation, en reparación, em manutenção, 维修中, 备用"""
)


@dataclass(frozen=True, eq=False)
class Assets:
    """An entry for each asset. Readings are NaN where unknown. `of_row` has the asset of each row of the log, or -1.

    Records that have no stated beginning, and no start, are taken to begin with the log.
    `listed` has the index of its row in the list of assets, or -1 if only the log speaks of it.
    """

    names: list[str]
    start: Floats
    records_from: Floats
    end: Floats
    left: Bools
    types: list[str]
    listed: Ints
    of_row: Ints


def read_assets(
    table: Table | None, readings: list[Floats], log: Log, options: LogOptions, need_ends: bool
) -> tuple[Assets, list[Message]]:
    """The listed assets, and those that the log gives an end.

    `readings` are the list's start, records from, end and day of leaving service. Leaving ends a record for good.
    """
    listed = _listed(table)
    cutoff = np.nan if options.cutoff is None else read_cutoff(options.cutoff, options.dates)
    _find_ends_among_unfailed(log, {key for key, index in listed.items() if not np.isnan(readings[2][index])}, cutoff)
    ended = {
        log.asset.keys[code] for code in np.unique(log.asset.codes[log.is_any(Event.END, Event.LEFT)]) if code >= 0
    }
    all_count = table is None and not (ended and need_ends and np.isnan(cutoff))
    keys = sorted({*listed, *(log.asset.keys if all_count else ended)}, key=natural_order)
    index_of = {key: index for index, key in enumerate(keys)}
    of_row = np.array([*(index_of.get(key, -1) for key in log.asset.keys), -1], dtype=np.intp)[log.asset.codes]
    rows = np.array([listed.get(key, -1) for key in keys], dtype=np.intp)
    start, records_from, end, left_on = (np.append(column, np.nan)[rows] for column in readings)

    notices = _disagreements(log, of_row, end)
    end = np.fmax(end, _latest(log, of_row, log.is_any(Event.END, Event.LEFT), len(keys)))
    end = np.where(np.isnan(end), cutoff, end)
    end = np.fmin(end, np.fmin(left_on, _latest(log, of_row, log.is_any(Event.LEFT), len(keys))))
    new = -_latest(log, of_row, log.is_any(Event.NEW) & (log.part.codes < 0), len(keys), sign=-1)
    start = np.where(np.isnan(start), new if log.scale.by_date else np.nan_to_num(new), start)
    left = np.append(have_left(table), False)[rows]
    left[of_row[log.is_any(Event.LEFT) & (of_row >= 0)]] = True
    names = dict(zip(log.asset.keys, (each[0] for each in log.asset.spellings), strict=True))
    names |= {key: name_in(needed(table, "asset", "Asset").cells[index]) for key, index in listed.items() if table}
    kinds = table.get("type") if table else None
    types = [name_key(name_in(kinds.cells[row])) if kinds and row >= 0 else "" for row in rows.tolist()]
    records_from = np.fmax(records_from, start)
    first_row = np.fmin.reduce(log.reading[~log.is_any(Event.OTHER)], initial=np.inf)
    records_from = np.where(np.isnan(records_from), np.fmin(first_row, end), records_from)
    assets = Assets([names[key] for key in keys], start, records_from, end, left, types, rows, of_row)
    _check(assets, table, log, need_ends)
    return assets, notices + _unknown_assets(assets, table, log) + _missing(assets, table, log)


def _listed(table: Table | None) -> dict[str, int]:
    """The index of each asset's row, by its `name_key`."""
    if table is None:
        return {}
    names = read_names(table, needed(table, "asset", "Asset"))
    refuse_first(table.place, names.codes < 0, "the asset is blank. Fill it in, or remove the row")
    listed: dict[str, int] = {}
    for index, code in enumerate(names.codes.tolist()):
        if (first := listed.setdefault(names.keys[code], index)) != index:
            name = quoted(names.shown(code))
            raise WeibullError(f"{table.place(index)}: {name} is also in row {table.rows[first]}. Keep one")
    return listed


def _latest(log: Log, group: Ints, chosen: Bools, size: int, sign: int = 1) -> Floats:
    """The greatest of the chosen readings, times `sign`, in each group. NaN if it has none."""
    latest, chosen = np.full(size, np.nan), chosen & (group >= 0)
    np.fmax.at(latest, group[chosen], sign * log.reading[chosen])
    return latest


def _find_ends_among_unfailed(log: Log, with_end: set[str], cutoff: float) -> None:
    """ "Suspended" ends the record if it is the last row of an asset that has no other end. Otherwise it is planned."""
    unfailed, codes, size = log.is_any(Event.UNFAILED), log.asset.codes, len(log.asset.keys)
    if not unfailed.any():
        return
    has_end = np.array([key in with_end for key in log.asset.keys]) | ~np.isnan(cutoff)
    has_end |= ~np.isnan(_latest(log, codes, log.is_any(Event.END, Event.LEFT), size))
    is_last = log.reading == _latest(log, codes, ~log.is_any(Event.OTHER), size)[codes]
    names_no_part = (log.part.codes < 0) & ("part" in log.used)
    log.event[unfailed & (names_no_part | is_last & ~has_end[codes])] = Event.END


def _disagreements(log: Log, of_row: Ints, listed_end: Floats) -> list[Message]:
    own = _latest(log, of_row, log.is_any(Event.END), listed_end.size)
    differing = np.flatnonzero(np.abs(own - listed_end) > 0)
    if not differing.size:
        return []
    name = quoted(log.asset.shown(log.asset.codes[np.flatnonzero(of_row == differing[0])[0]]))
    text = f"The log and the assets end the record of {name} at different points. The later is used, for each asset."
    return [Message(text, "The log and the assets differ on where records end.")]


def have_left(table: Table | None) -> Bools:
    left = np.zeros(len(table.rows) if table else 0, dtype=bool)
    for role in ("left", "active", "status") if table else ():
        if table and (column := table.get(role)):
            answers = [_has_left(cell, role) for cell in column.cells]
            if None in answers:
                index = answers.index(None)
                words = "in service or retired" if role == "status" else "yes or no"
                raise WeibullError(
                    f"{table.place(index)}: does {quoted(column.cells[index])} under {column.name} mean that the asset "
                    f"has left service? Write {words}"
                )
            left |= np.array(answers, dtype=bool)
    return left


def _has_left(cell: Any, role: str) -> bool | None:
    key = status_key(cell)
    if is_blank(cell) or key == "-":
        return False
    if key in ("0", "1", "x"):
        return None if role == "status" else (key != "0") == (role == "left")
    if role == "left" and (is_date(cell) or is_number(cell)):
        return True
    if meaning(key) == "retired" or role_in("assets", key)[0] == "left":
        return True
    return False if meaning(key) == "running" or (role == "status" and key in _STILL_OWNED) else None


def _check(assets: Assets, table: Table | None, log: Log, need_ends: bool) -> None:
    wanted = "End (a date)" if log.scale.by_date else "Meter now"
    if need_ends and np.isnan(assets.end).all():
        raise WeibullError(_NO_ENDS.format(wanted) + ", or the option cutoff=" * log.scale.by_date)

    def place(index: int) -> str:
        row = assets.listed[index]
        return table.place(row) if table and row >= 0 else f"The asset {quoted(assets.names[index])}"

    refuse_first(place, np.isnan(assets.end) & need_ends, f"{wanted} is blank. Fill it in, or remove the asset")
    for early, what in ((assets.start, "it was new"), (assets.records_from, "its records begin")):
        if (bad := early > assets.end).any():
            index = int(bad.argmax())
            raise WeibullError(
                f"{place(index)}: {what} at {log.shown(early[index])}, after its record ends at "
                f"{log.shown(assets.end[index])}. Correct one"
            )


def _unknown_assets(assets: Assets, table: Table | None, log: Log) -> list[Message]:
    unknown = np.flatnonzero((assets.of_row < 0) & (log.asset.codes >= 0) & ~log.is_any(Event.OTHER))
    problems: dict[int, str] = {}
    for index in unknown.tolist():
        code = int(log.asset.codes[index])
        if code not in problems:
            name = log.asset.shown(code)
            near = _nearest(name, assets.names) if len(problems) < 5 else []
            mend = f"Add it, or correct the name{f' (is it {quoted(near[0])}?)' if near else ''}"
            problem = f"is not in the list of assets. {mend}" if table else "has no end-of-record row. Add one"
            problems[code] = f"the asset {quoted(name)} {problem}"
        log.fault(index, problems[code])
    if not problems:
        return []
    name = quoted(log.asset.shown(next(iter(problems))))
    text = f"No part counts the unknown asset {name}{' and others' * (len(problems) > 1)}, so stocks may be too low."
    return [Message(text, f"The unknown asset {name} is not counted.")]


def _nearest(name: str, names: list[str]) -> list[str]:
    """A name that is spelt nearly the same, if any. "Truck 25" is no slip for "Truck 2"."""

    def figures(text: str) -> list[str]:
        return [each.lstrip("0") for each in re.findall(r"\d+", text)]

    return get_close_matches(name, [each for each in names if figures(each) == figures(name)][:2000], n=1, cutoff=0.75)


def _missing(assets: Assets, table: Table | None, log: Log) -> list[Message]:
    if np.isnan(assets.end).any():
        text = "Parts that are still running, and assets with no event, are missing. A fit to these lives is too short."
        return [Message(text, "Running parts are missing.")]
    if table is not None:
        return []
    with_events = np.unique(assets.of_row[log.is_any(Event.FAILURE, Event.PLANNED) & (assets.of_row >= 0)]).size
    text = (
        "There is no list of assets, so only those in the log count. If others have had no event, "
        "lives come out too short and the fleet too small: list them all."
    )
    return [Message(text, "No list of assets: only those in the log count.", warns=with_events == len(assets.names))]
