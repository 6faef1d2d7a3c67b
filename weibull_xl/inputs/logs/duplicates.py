"""Rows that repeat another, as where two exports overlap, or an order has a row for each of its operations."""

from collections.abc import Hashable, Mapping

import numpy as np

from ...core import policy
from .log import Log
from .options import LogOptions
from .reading import Reason
from .values import cells_of
from .work import REPLACEMENTS

_REPEATED = Reason("it repeats an earlier row", is_fault=False, switch="duplicates")


def drop_duplicates(log: Log, options: LogOptions) -> None:
    """Only a row that repeats another in every cell, with its work order, is surely no second job.

    Other rows of one order and part may be its operations, or jobs of their own. With no orders, so may exact copies.
    They count until the user decides.
    """
    has_orders, chosen = log.columns.get("order") is not None, options.switch("duplicates")
    same_job, same_row = _repeated_jobs(log) if has_orders else (_copies(log),) * 2
    is_material = len(same_job) >= policy.REPEATS_FOR_NO_LIFE * log.does(*REPLACEMENTS).sum()
    if not same_job or not (has_orders or chosen or is_material):
        return
    rule = log.account.switch("duplicates", chosen, "drop" if has_orders else "keep")
    if not chosen:
        _say(log, same_job, same_row, has_orders)
    again = {"drop": same_row, "once": same_job, "keep": {}}[rule]
    numbers = log.columns.table.rows
    marked = np.isin(np.arange(log.row.size), list(again))
    log.set_aside(marked, _REPEATED, lambda at: f"it is a duplicate of row {numbers[log.row[again[at]]]}")


def _repeated_jobs(log: Log) -> tuple[dict[int, int], dict[int, int]]:
    """The `_repeats` of an order with its asset, part and position; and those of them that are alike in every cell."""
    orders, rows = cells_of(log.columns, "order"), log.row.tolist()
    if len(set(orders)) == len(orders):
        return {}, {}
    places = list(zip(*(names.codes.tolist() for names in (log.asset, log.part, log.position)), strict=True))
    jobs = {at: (orders[rows[at]], places[at]) for at in _entries(log) if orders[rows[at]]}
    return _repeats(log, jobs), _repeats(log, {at: (job, *_cells(log, at)) for at, job in jobs.items()})


def _copies(log: Log) -> dict[int, int]:
    """The `_repeats` in every cell. A store issues one part many times a day, so a log of no assets has none."""
    if log.columns.get("asset") is None:
        return {}
    keys = np.array([log.reading, log.asset.codes, log.part.codes])
    order = np.lexsort(keys)
    is_like_next = (np.diff(keys[:, order]) == 0).all(axis=0)
    alike = {*order[1:][is_like_next].tolist(), *order[:-1][is_like_next].tolist()}
    return _repeats(log, {at: (log.part.codes[at], *_cells(log, at)) for at in _entries(log) if at in alike})


def _entries(log: Log) -> list[int]:
    return np.flatnonzero(log.does(*REPLACEMENTS)).tolist()


def _cells(log: Log, entry: int) -> list[Hashable]:
    return log.columns.table.columns[0].body[log.row[entry]]


def _repeats(log: Log, keys: Mapping[int, Hashable]) -> dict[int, int]:
    """For each entry whose key an earlier row has too, that row's entry."""
    first: dict[Hashable, int] = {}
    earliest = {at: first.setdefault(key, at) for at, key in keys.items()}
    return {at: twin for at, twin in earliest.items() if log.row[twin] != log.row[at]}


def _say(log: Log, same_job: Mapping[int, int], same_row: Mapping[int, int], has_orders: bool) -> None:
    counting = sorted(same_job.keys() - same_row.keys() if has_orders else same_row)
    if same_row and has_orders:
        named = log.rows_named(np.array(list(same_row)))
        text = f"A work order is there twice, alike in every cell. Set aside as duplicates: {named}."
        log.account.say(text, "Duplicate rows are set aside.", code="guess")
    if counting:
        what = "A work order has the same part in several rows" if has_orders else "Some rows are exact copies"
        brief = f"{what}, and each counts."
        text = f"{brief} If they are one job, stocks are too high. See {log.rows_named(np.array(counting))}."
        is_material = len(counting) >= policy.MATERIAL_ROW_SHARE * log.does(*REPLACEMENTS).sum()
        log.account.say(text, brief, warns=bool(is_material), code="guess")
