"""The assets: when each was new, where its record begins and ends, and whether it is still in service."""

import re
from dataclasses import dataclass
from difflib import get_close_matches

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Bools, Floats, Ints
from ..dates import read_cutoff, shown
from ..messages import some
from ..names import natural_order
from .asset_list import AssetList
from .log import Log
from .options import LogOptions
from .reading import Reason
from .span import drop_future_work, drop_stray_dates, quiet_assets
from .spelling import twins
from .work import ENDS, REPLACEMENTS, Work

_MOST_COMPARED = 5_000  # names of assets, for slips in spelling
_UNLISTED = Reason("the asset is not in the list of assets")
_AFTER_END = Reason("it is after the end of the asset's record")
_AFTER_CUTOFF = Reason("it is after the cut-off", is_fault=False)
_BEFORE_NEW = Reason("it is before the asset was new")
_BEFORE_RECORDS = Reason("it is before the asset's records begin", is_fault=False)


@dataclass(frozen=True, eq=False)
class Assets:
    """An entry for each asset. Readings are NaN where unknown. `of_row` has the asset of each entry of the log, or -1.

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


def read_assets(given: AssetList, log: Log, options: LogOptions, need_ends: bool) -> Assets:
    """The listed assets, and those that the log has. Without `need_ends`, an end that nothing states stays NaN."""
    cutoff = np.nan if options.cutoff is None else read_cutoff(options.cutoff, options.switch("dates"))
    _find_ends_among_suspended(log, {key for key, row in given.rows.items() if not np.isnan(given.end[row])}, cutoff)
    keys = sorted({*given.rows, *_unlisted(given, log)}, key=natural_order)
    index_of = {key: index for index, key in enumerate(keys)}
    of_row = np.array([*(index_of.get(key, -1) for key in log.asset.keys), -1], dtype=np.intp)[log.asset.codes]
    rows = np.array([given.rows.get(key, -1) for key in keys], dtype=np.intp)
    spelt = dict(zip(log.asset.keys, (each[0] for each in log.asset.spellings), strict=True))
    names = [given.names[row] if row >= 0 else spelt[key] for key, row in zip(keys, rows.tolist(), strict=True)]
    if not names:
        causes = "".join(f". {row.place}: {row.text.rstrip('.')}" for row in log.account.left_out[:1])
        raise WeibullError(f"No row of the log has both an asset and a reading or date that can be read{causes}")

    def latest(chosen: Bools, sign: int = 1) -> Floats:
        return sign * _greatest(sign * log.reading, of_row, chosen, len(keys))

    if (differing := np.abs(latest(log.does(Work.END)) - given.end[rows]) > 0).any():
        name = quoted(names[int(differing.argmax())])
        text = (
            f"The log and the assets end the record of {name} at different points. The later is used, for each asset."
        )
        log.account.say(text, "The log and the assets differ on where records end.")
    end = np.fmax(given.end[rows], latest(log.does(*ENDS)))
    takes_cutoff = np.isnan(end)
    end = np.fmin(np.where(takes_cutoff, cutoff, end), np.fmin(given.left_on[rows], latest(log.does(Work.SOLD))))
    installed = latest(log.does(Work.INSTALLED) & (log.part.codes < 0), sign=-1)
    start = np.where(
        np.isnan(given.start[rows]), installed if log.basis.by_date else np.nan_to_num(installed), given.start[rows]
    )
    left = given.left[rows] | ~np.isnan(latest(log.does(Work.SOLD)))
    types = [given.types[row] for row in rows.tolist()]
    assets = Assets(names, start, np.fmax(given.records_from[rows], start), end, left, types, rows, of_row)

    _drop_rows_outside_records(log, assets, takes_cutoff)
    log.account.ends_are_stated = not np.isnan(end).any()
    if log.basis.by_date:
        _fill_in_dates(assets, log, takes_cutoff & ~left, options, need_ends)
    elif need_ends:
        _fill_in_readings(assets, log, latest(log.watched))
    _say_what_is_missing(assets, log, bool(given.rows))
    if not given.rows and len(keys) <= _MOST_COMPARED:
        _say_which_are_spelt_alike(keys, names, log)
    return assets


def _greatest(values: Floats, group: Ints, chosen: Bools, size: int) -> Floats:
    """The greatest of the chosen values in each group. NaN if it has none."""
    greatest, chosen = np.full(size, np.nan), chosen & (group >= 0)
    np.fmax.at(greatest, group[chosen], values[chosen])
    return greatest


def _find_ends_among_suspended(log: Log, with_end: set[str], cutoff: float) -> None:
    """A suspension ends the record if it is the last row of an asset that has no other end. Otherwise it is planned."""
    suspended, codes, size = log.does(Work.SUSPENDED), log.asset.codes, len(log.asset.keys)
    if not suspended.any():
        return
    has_end = np.array([key in with_end for key in log.asset.keys]) | ~np.isnan(cutoff)
    has_end |= ~np.isnan(_greatest(log.reading, codes, log.does(*ENDS), size))
    is_last = log.reading == _greatest(log.reading, codes, log.counts, size)[codes]
    log.work[suspended & ((log.part.codes < 0) | is_last & ~has_end[codes])] = Work.END


def _unlisted(given: AssetList, log: Log) -> list[str]:
    """The assets that only the log has. Beside a list, one with no present reading cannot be used."""
    codes = np.unique(log.asset.codes[log.watched]).tolist()
    unknown = [code for code in codes if log.asset.keys[code] not in given.rows]
    strangers = sorted(set(unknown) - set(log.asset.codes[log.does(*ENDS)].tolist())) if given.rows else []
    if at_work := sorted(set(strangers) & set(log.asset.codes[log.counts].tolist())):
        named = [_with_nearest(log.asset.shown(code), given.names) if at < 4 else "" for at, code in enumerate(at_work)]
        so = "They are counted too" if log.basis.by_date else "Their rows are set aside, so stocks may be too low"
        brief = f"Not in the list of assets: {some(named)}."
        log.account.say(f"{brief} {so}. Add them, or correct the names.", brief)
    if not log.basis.by_date:
        log.set_aside(np.isin(log.asset.codes, strangers), _UNLISTED)
        unknown = sorted(set(unknown) - set(strangers))
    return [log.asset.keys[code] for code in unknown]


def _with_nearest(name: str, names: list[str]) -> str:
    """A name, with one that is spelt nearly the same. "Truck 25" is no slip for "Truck 2"."""

    def figures(text: str) -> list[str]:
        return [each.lstrip("0") for each in re.findall(r"\d+", text)]

    near = get_close_matches(name, [each for each in names if figures(each) == figures(name)][:2000], n=1, cutoff=0.75)
    return f"{quoted(name)} (is it {quoted(near[0])}?)" if near else quoted(name)


def _drop_rows_outside_records(log: Log, assets: Assets, takes_cutoff: Bools) -> None:
    start, records_from, end = (
        np.append(each, np.nan)[assets.of_row] for each in (assets.start, assets.records_from, assets.end)
    )
    if log.basis.by_date:  # an end date takes in the whole of its day
        log.reading = np.where((log.reading > end) & (np.floor(log.reading) == end), end, log.reading)

    def beside(limits: Floats, words: str, index: int) -> str:
        name = quoted(assets.names[assets.of_row[index]])
        return f"{log.shown(log.reading[index])} is {words.format(name, log.shown(limits[index]))}"

    present = "the end of the record" if log.basis.by_date else "the present reading"
    is_late = log.reading > end
    log.set_aside(is_late & (takes_cutoff & ~assets.left)[assets.of_row], _AFTER_CUTOFF)
    if (late := np.flatnonzero(is_late & log.does(*REPLACEMENTS))).size:
        first = beside(end, f"after {present} of {{}}, {{}}", int(late[0]))
        text = f"Set aside: {log.rows_named(late)}, where {first}. Correct it, or bring the assets up to date."
        log.account.say(text, f"Rows after {present} are set aside.")
    log.set_aside(is_late, _AFTER_END, lambda index: beside(end, f"after {present} of {{}}, {{}}", index))
    log.set_aside(log.reading < start, _BEFORE_NEW, lambda index: beside(start, "before {} was new, at {}", index))
    log.set_aside((log.reading < records_from) & (log.work != Work.INSTALLED), _BEFORE_RECORDS)


def _fill_in_dates(assets: Assets, log: Log, may_leave: Bools, options: LogOptions, need_ends: bool) -> None:
    """A record with no stated beginning or end has those of the log, unless its asset seems to have joined or left."""
    no_beginning, no_end = np.isnan(assets.records_from), np.isnan(assets.end) & need_ends
    if no_end.any():
        drop_future_work(log)
    drop_stray_dates(log, options, at_start=bool(no_beginning.all()), at_end=bool(no_end.any()))
    days = log.reading[log.watched]
    first, last = (days.min(), max(days.max(), days.min() + 1)) if days.size else (np.inf, np.nan)
    assets.end[no_end] = np.fmax(last, assets.records_from[no_end])
    assets.records_from[no_beginning] = np.fmin(first, assets.end[no_beginning])
    if no_end.any() and days.size:
        text = f"The log is taken to end at its last date, {shown(last)}. If it is complete to a later day, give that."
        log.account.say(text, f"The log is taken to end on {shown(last)}.", warns=False)
        own = _greatest(log.reading, assets.of_row, log.watched, len(assets.names))
        gone = no_end & assets.left  # the list says that it has left, but not when
        assets.end[gone] = np.fmax(own[gone], assets.records_from[gone])
    if log.columns.get("asset") is not None and need_ends:
        spans = assets.records_from, assets.end
        joined, left = quiet_assets(log, assets.of_row, assets.names, *spans, no_beginning, may_leave, options)
        assets.records_from[:] = np.fmax(assets.records_from, joined)
        assets.end[:] = np.fmin(assets.end, left)
        assets.left[~np.isnan(left)] = True


def _fill_in_readings(assets: Assets, log: Log, last_readings: Floats) -> None:
    if (no_end := np.isnan(assets.end)).any():
        assets.end[no_end] = np.fmax(last_readings, assets.records_from)[no_end]
        named = some([quoted(assets.names[index]) for index in np.flatnonzero(no_end)], 3)
        text = (
            f"There is no present reading for {named}, so the last one in the log is used. Lives then come out too "
            "short. Give a list of assets with Meter now, or end-of-record rows."
        )
        log.account.say(text, "Give each asset's Meter now: lives come out too short.")


def _say_which_are_spelt_alike(keys: list[str], names: list[str], log: Log) -> None:
    for one, other in twins(keys)[:1]:
        brief = f"The assets {quoted(names[one])} and {quoted(names[other])} differ only in spelling."
        log.account.say(
            f"{brief} If they are one, correct the names: lives come out too long. If not, list the assets.", brief
        )


def _say_what_is_missing(assets: Assets, log: Log, has_list: bool) -> None:
    if np.isnan(assets.end).any():
        text = "Parts that are still running, and assets with no event, are missing. A fit to these lives is too short."
        log.account.say(text, "Running parts are missing.")
    elif not has_list and log.columns.get("asset") is not None:
        all_have_events = np.unique(assets.of_row[log.does(*REPLACEMENTS)]).size == len(assets.names)
        text = (
            "There is no list of assets, so only those in the log count. If others have had no event, "
            "lives come out too short and the fleet too small: list them all."
        )
        # Where no asset's age is known, a missing asset would have added no life to any fit.
        warns = all_have_events and not np.isnan(assets.start).all() and log.account.ends_are_stated
        log.account.say(text, "No list of assets: only those in the log count.", warns=warns)
