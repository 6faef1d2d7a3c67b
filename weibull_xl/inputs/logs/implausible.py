"""Warnings of values that can be read, but are hardly what happened. The rows still count."""

import re

import numpy as np

from ...core import policy
from ...core.errors import quoted
from ...core.numerics.arrays import Ints
from ..messages import Message
from .log import Log
from .work import REPLACEMENTS

# Excel saves a number of 12 digits or more in a text file as 4.00123E+12, and opens that as 4001230000000.
_ROUNDED = re.compile(r"\d([.,]\d+)?e\+\d\d|(?=\d{12})\d{1,6}0+")


def implausible_values(log: Log) -> list[Message]:
    used = np.flatnonzero(log.does(*REPLACEMENTS))
    of_readings = _crowded_days(log, used) if log.basis.by_date else _still_meters(log, used)
    return [*_rounded_names(log), *_parts_that_never_repeat(log, used), *of_readings]


def outlying_quantity(log: Log, entries: Ints) -> list[Message]:
    """Among the entries of one part. It may be a price, a stock number or a delivery."""
    used = entries[log.counts[entries] & np.isin(log.work[entries], REPLACEMENTS)]
    if used.size < policy.FEWEST_QUANTITIES:
        return []
    used = used[log.quantity[used].argsort()]
    second, largest = log.quantity[used[-2:]]
    share = largest / log.quantity[used].sum()
    if largest < policy.OUTLYING_QUANTITY * second or share < policy.DOMINANT_SHARE:
        return []
    brief = f"A quantity of {quoted(float(largest))} makes up {share:.0%} of its use."
    return [Message(f"{brief} Check {log.rows_named(used[-1:])}: if it is a slip, the stock is too high.", brief)]


def _rounded_names(log: Log) -> list[Message]:
    messages = []
    for things, names in (("parts", log.part), ("assets", log.asset)):
        for code in [code for code, key in enumerate(names.keys) if _ROUNDED.fullmatch(key)][:1]:
            brief = f"{quoted(names.shown(code))} has lost its last digits, so different {things} may count as one."
            messages.append(Message(f"{brief} Export again, and keep that column as text.", brief))
    return messages


def _parts_that_never_repeat(log: Log, used: Ints) -> list[Message]:
    once = int((np.bincount(log.part.codes[used]) == 1).sum())
    if once < max(policy.FEWEST_FOR_A_PATTERN, policy.SHARE_NAMED_ONCE * used.size):
        return []
    brief = "Nearly every row names a different part."
    remedy = "If they are serial numbers or descriptions, the stocks mean nothing: choose another column as Part."
    return [Message(f"{brief} {remedy}", brief)]


def _crowded_days(log: Log, used: Ints) -> list[Message]:
    """Jobs from an older system often get the day of the changeover, and undated ones the day of the export."""
    days, jobs = np.unique(np.floor(log.reading[used]), return_counts=True)
    if days.size < 2:
        return []
    messages = []
    for at, which in ((0, "first"), (-1, "last")):
        if jobs[at] >= max(policy.FEWEST_FOR_A_PATTERN, policy.DOMINANT_SHARE * used.size):
            brief = f"{jobs[at] / used.size:.0%} of the replacements are dated {log.shown(days[at])}, the {which} day."
            text = f"{brief} If they are the work of a longer time, stocks are too high: date them, or take them out."
            messages.append(Message(text, brief))
    return messages


def _still_meters(log: Log, used: Ints) -> list[Message]:
    """An export may give the asset's present reading beside each of its jobs."""
    assets, readings = log.asset.codes[used], log.reading[used]
    own = np.full(len(log.asset.keys), np.nan)
    own[assets] = readings  # any one of each asset's
    repeats = used.size - np.isfinite(own).sum()
    if repeats < policy.FEWEST_FOR_A_PATTERN or (readings != own[assets]).any():
        return []
    brief = f"Each asset has the same {log.basis.reading.name} in all its rows."
    remedy = "If that is its present reading, the plan is wrong: give the reading at each job, or go by dates."
    return [Message(f"{brief} {remedy}", brief)]
