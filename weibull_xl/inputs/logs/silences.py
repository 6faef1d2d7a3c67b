"""Signs that a log lacks some of the time that the assets were on record, although nothing says so.

One life would then span several real ones, and the part would seem to last far longer than it does.
"""

import numpy as np

from ...core import policy
from ...core.numerics.arrays import Floats
from ..dates import shown
from ..messages import Message
from .assets import Assets
from .lives import RUNNING, Lives
from .log import Log
from .work import ENDS, REPLACEMENTS

_LONG_FIRST = "First lives are far longer than later ones."
_REMEDY = "If the log does not go back to when the assets were new, lives and stocks are wrong: give them Records from."
LONG_FIRST_LIVES = Message(f"{_LONG_FIRST} {_REMEDY}", _LONG_FIRST)
_FEWEST = 8  # later lives that have ended


def late_log(log: Log, assets: Assets) -> list[Message]:
    """In a log of dates: older assets passed, before its first day, through ages at which younger ones had events.

    An event at some age falls after that day with a chance of the share of assets that reached the age after it.
    """
    rows = log.does(*REPLACEMENTS) & (assets.of_row >= 0)
    ages = log.reading[rows] - assets.start[assets.of_row[rows]]
    if not log.basis.by_date or not (ages := ages[ages > 0]).size:
        return []
    first_day = np.nanmin(log.reading[rows])

    def watched(since: Floats) -> Floats:
        """How many assets were on record at each of the ages, counting from those days on."""
        low, high = since - assets.start, assets.end - assets.start
        low, high = np.sort(low[low <= high]), np.sort(high[low <= high])
        return np.maximum(low.searchsorted(ages, "right") - high.searchsorted(ages, "left"), 1)

    shares = watched(np.fmax(assets.records_from, first_day)) / watched(assets.records_from)
    if np.log(shares).sum() > np.log(policy.LATE_LOG_SIGNIFICANCE):
        return []
    brief = f"The log has no event before {log.shown(first_day)}, though assets are older."
    return [Message(f"{brief} {_REMEDY}", brief)]


def long_silence(log: Log, assets: Assets) -> list[Message]:
    """A stretch with no row, within the log or at its end: records are missing, or they end earlier than is stated."""
    rows = log.watched & (assets.of_row >= 0) & ~np.isin(log.work, ENDS)
    asset, reading = assets.of_row[rows], log.reading[rows]
    if log.basis.by_date:
        points, last = np.floor(reading), float(np.nanmax(assets.end, initial=-np.inf))
    else:  # how far through its asset's record each row is
        length = (assets.end - assets.records_from)[asset]
        points, last = (reading - assets.records_from[asset]) / np.where(length > 0, length, np.nan), 1.0
    jobs = np.unique((asset + 1j * points)[points <= last])
    gap = _improbable_gap(np.append(np.sort(jobs.imag), last), np.unique(jobs.real).size)
    if gap is None:
        return []
    start, stop = map(log.shown if log.basis.by_date else "{:.0%}".format, gap)
    where = f"after {start}" if gap[1] == last and not log.basis.by_date else f"between {start} and {stop}"
    brief = f"The log has no row {where}{'' if log.basis.by_date else ' of the present reading of any asset'}."
    remedy = "Check where the records end." if gap[1] == last else "Give the assets Records from."
    return [Message(f"{brief} If that stretch was not recorded, stocks are too low. {remedy}", brief)]


def late_materials(log: Log) -> list[Message]:
    """The materials may have been exported for fewer years than the orders."""
    used, days = log.day[log.does(*REPLACEMENTS) & ~np.isnan(log.day)], log.day[log.watched]
    gap = _improbable_gap(np.unique([np.nanmin(days), *used, np.nanmax(days)]), 1) if used.size else None
    if gap is None or not ((days > gap[0]) & (days < gap[1])).any():
        return []
    brief = f"No order between {shown(gap[0])} and {shown(gap[1])} has any materials."
    return [Message(f"{brief} If they were not exported, the plan is wrong: give both for the same years.", brief)]


def _improbable_gap(points: Floats, assets: int) -> tuple[float, float] | None:
    """It must be far the longest, unlike a pause in each season. Each asset must have missed several rows in it."""
    gaps = np.diff(points)
    if not assets or gaps.size < policy.LONG_SILENCE * assets or not gaps.any():
        return None
    second, longest = np.sort(gaps)[-2:] / gaps.sum()
    is_long = longest > max(policy.LONG_SILENCE * second, policy.MATERIAL_SILENCE)
    misses_several = gaps.size * longest >= policy.LONG_SILENCE * assets * (1 - longest)
    chance = gaps.size * (1 - longest) ** (gaps.size - 1)  # of such a gap between rows that come at random
    if is_long and misses_several and chance < policy.LATE_LOG_SIGNIFICANCE:
        return float(points[gaps.argmax()]), float(points[gaps.argmax() + 1])
    return None


def long_first_lives(lives: Lives) -> list[Message]:
    """Most first lives are over three times the mean of the later ones. At a constant rate, 5% would be."""
    is_first = (np.diff(lives.asset, prepend=-1) != 0) | (np.diff(lives.position, prepend=-1) != 0)
    firsts, later = lives.age[is_first & lives.known], lives.take(~is_first)
    ended = int((later.status != RUNNING).sum())
    if ended < _FEWEST or firsts.size < 3 or np.median(firsts) <= 3 * later.age.sum() / ended:
        return []
    return [LONG_FIRST_LIVES]
