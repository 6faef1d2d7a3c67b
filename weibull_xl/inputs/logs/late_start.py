"""Signs that a log does not go back to when the assets were new, although nothing says so.

Each first life would then span several real ones, and the part would seem to last far longer than it does.
"""

import numpy as np

from ...core import policy
from ..messages import Message
from .assets import Assets
from .lives import RUNNING, Lives
from .log import Log
from .work import REPLACEMENTS

_REMEDY = "If the log does not go back to when the assets were new, lives come out too long: give them Records from."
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

    def watched(since: np.ndarray) -> np.ndarray:
        """How many assets were on record at each of the ages, counting from those days on."""
        low, high = since - assets.start, assets.end - assets.start
        low, high = np.sort(low[low <= high]), np.sort(high[low <= high])
        return np.maximum(low.searchsorted(ages, "right") - high.searchsorted(ages, "left"), 1)

    shares = watched(np.fmax(assets.records_from, first_day)) / watched(assets.records_from)
    if np.log(shares).sum() > np.log(policy.LATE_LOG_SIGNIFICANCE):
        return []
    brief = f"The log has no event before {log.shown(first_day)}, though assets are older."
    return [Message(f"{brief} {_REMEDY}", brief)]


def long_first_lives(lives: Lives) -> list[Message]:
    """Most first lives are over three times the mean of the later ones. At a constant rate, 5% would be."""
    is_first = (np.diff(lives.asset, prepend=-1) != 0) | (np.diff(lives.position, prepend=-1) != 0)
    firsts, later = lives.age[is_first & lives.known], lives.take(~is_first)
    ended = int((later.status != RUNNING).sum())
    if ended < _FEWEST or firsts.size < 3 or np.median(firsts) <= 3 * later.age.sum() / ended:
        return []
    brief = "First lives are far longer than later ones."
    return [Message(f"{brief} {_REMEDY}", brief)]
