"""When a log of dates was kept, and when each asset was in it, where no list says so.

Both guesses compare the rows with a Poisson process of constant rate, and are made only where that is far from the
truth.
"""

from datetime import date

import numpy as np

from ...core import policy
from ...core.errors import quoted
from ...core.numerics.arrays import Bools, Floats, Ints
from ..dates import day_number, shown
from ..messages import counted, some
from .log import Log
from .options import LogOptions
from .reading import Reason
from .work import Work

_STRAY = Reason("its date is far from the others", is_fault=False, switch="stray_dates")
_AHEAD = Reason("its date is still to come", is_fault=False)


def drop_stray_dates(log: Log, options: LogOptions, at_start: bool, at_end: bool) -> None:
    """Set aside a few rows long after the others, and sparse ones before them, such as those from an older system."""
    first, last = -np.inf, np.inf
    days = np.sort(np.unique(np.floor(log.reading[log.watched]) + 1j * log.asset.codes[log.watched]).real)
    for _ in range(2):  # a stray at one end hides one at the other
        kept = days[(days >= first) & (days <= last)]
        if at_end and (count := _sparse_start(-kept[::-1], max(2, int(policy.MOST_LATE_STRAYS * kept.size)))):
            last, kept = kept[-count - 1], kept[:-count]
        if at_start and (count := _sparse_start(kept, kept.size)):
            first = kept[count]
    early, late = log.watched & (log.reading < first), log.watched & (np.floor(log.reading) > last)
    if not (early | late).any() or log.account.switch("stray_dates", options.switch("stray_dates"), "drop") == "keep":
        return
    spans = [f"before {shown(first)}"] if early.any() else []
    spans += [f"after {shown(last)}"] if late.any() else []
    rows = np.unique(log.row[(early | late) & log.counts]).size
    brief = f"Dates {' and '.join(spans)} are taken as stray."
    text = (
        f"{brief} The log is much sparser there, and {counted(rows, 'row is', 'rows are')} set aside. "
        "If it is complete there too, count them, or give Records from."
    )
    is_material = bool(late.any() or early.sum() >= policy.MATERIAL_ROW_SHARE * log.watched.sum())
    log.account.say(text, brief, warns=is_material and options.switch("stray_dates") is None, code="guess")
    log.set_aside(early | late, _STRAY)
    log.watched &= ~(early | late)


def drop_future_work(log: Log) -> None:
    """An export may hold planned orders for the months ahead. A failure there shows that the dates are made up."""
    ahead = log.watched & (np.floor(log.reading) > day_number(date.today()))
    if not ahead.any() or not np.isin(log.work[ahead], (Work.PLANNED, Work.REPLACED, Work.NO_PART)).all():
        return
    if 2 * ahead.sum() < log.watched.sum():
        log.set_aside(ahead, _AHEAD)
        log.watched &= ~ahead


def _sparse_start(days: Floats, most: int) -> int:
    """How many of some sorted days come before the change point from which they are far denser; or 0."""
    size = days.size
    count = np.arange(1, min(most, int(policy.MOST_EARLY_STRAYS * size)) + 1)
    if not count.size:
        return 0
    outer, inner = np.maximum(days[count] - days[0], 1.0), days[-1] - days[count] + 1
    sparse, dense, steady = count / outer, (size - count) / inner, size / (outer + inner)
    ratio = np.where(
        sparse < policy.SPARSE_RATE_RATIO * dense,
        count * np.log(sparse / steady) + (size - count) * np.log(dense / steady),
        0,
    )
    return int(count[ratio.argmax()]) if ratio.max() > policy.SPARSE_LOGLIK_GAIN else 0


def quiet_assets(
    log: Log,
    asset: Ints,
    names: list[str],
    begins: Floats,
    ends: Floats,
    may_join: Bools,
    may_leave: Bools,
    options: LogOptions,
) -> tuple[Floats, Floats]:
    """The day on which each asset seems to have joined, and to have left. NaN if it does not seem to have."""
    joined, left = np.full(len(names), np.nan), np.full(len(names), np.nan)
    rows = log.watched & (asset >= 0)
    pairs = np.unique(asset[rows] + 1j * np.floor(log.reading[rows]))  # in order of asset, and then of day
    owners, starts = np.unique(pairs.real.astype(np.intp), return_index=True)
    for index, days in zip(owners.tolist(), np.split(pairs.imag, starts[1:]), strict=False):
        if days.size < 3:
            continue
        active, longest = days[-1] - days[0], np.diff(days).max()
        silences = (
            (joined, days[0], days[0] - begins[index], may_join),
            (left, days[-1] + 1, ends[index] - days[-1], may_leave),
        )
        for found, day, silence, is_open in silences:
            chance = (active / (active + max(silence, 0))) ** (days.size - 1)  # that all its rows miss the silence
            if (
                is_open[index]
                and silence > policy.LONG_SILENCE * longest
                and chance < policy.WARNING_SIGNIFICANCE / len(names)
            ):
                found[index] = day
    if np.isnan(joined).all() and np.isnan(left).all():
        return joined, left
    if log.account.switch("quiet_assets", options.switch("quiet_assets"), "absent") == "present":
        return joined * np.nan, left * np.nan
    log.account.say(*_in_words(names, joined, left), warns=options.switch("quiet_assets") is None, code="guess")
    return joined, left


def _in_words(names: list[str], joined: Floats, left: Floats) -> tuple[str, str]:
    texts, briefs = [], []
    for days, step, side, what in ((left, -1, "after", "left service"), (joined, 0, "before", "joined late")):
        if indexes := np.flatnonzero(~np.isnan(days)).tolist():
            named = [f"{quoted(names[at])} has no event {side} {shown(days[at] + step)}" for at in indexes]
            texts.append(f"Taken to have {what}: {some(named, 8)}.")
            briefs.append(f"Taken to have {what}: {some([quoted(names[at]) for at in indexes], 3)}.")
    remedy = "If that is wrong, say that quiet assets were always there, or list the assets with their End."
    return " ".join([*texts, remedy]), " ".join(briefs)
