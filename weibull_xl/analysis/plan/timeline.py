"""The readings of all assets on one axis of time: periods from now, which are negative in the past."""

from dataclasses import dataclass, replace

import numpy as np

from ...core.numerics.arrays import Floats
from ...inputs.logs.assets import Assets
from ...inputs.logs.history import History, Replacements
from ...inputs.logs.lives import RUNNING, Lives
from ...inputs.logs.records import Records

_SLACK = 1e-9  # of a period, so that rounding cannot move an event across the edge of a span


@dataclass(frozen=True, eq=False)
class Timeline:
    """An entry for each asset: its `usage` in a period ahead, its `pace` in a past one, and the reading that is `now`.

    Dates are on one axis already. A meter does not say when it was read, so each asset is taken to have run at its
    present usage all along. One that has left service is taken to have begun when the typical asset in service did.
    """

    assets: Assets
    usage: Floats
    pace: Floats
    now: Floats
    by_date: bool

    def times(self, events: Replacements) -> Floats:
        return (events.reading - self.now[events.asset]) / self.pace[events.asset] - _SLACK

    def readings(self, time: float) -> Floats:
        return self.now + (time + _SLACK) * self.pace

    def used(self, history: History, after: float, until: float = 0.0) -> float:
        """The parts that were used between two times, failed and planned."""
        events = history.replacements
        assert events is not None
        times = self.times(events)
        return float(events.units @ ((times > after) & (times <= until)))

    def length(self, history: History) -> float:
        """The periods that the log covers: on the typical asset, if only meters tell."""
        covered = ((self.now - self.assets.records_from) / self.pace)[history.fitted]
        if not covered.size:
            return 0.0
        return float(covered.max() if self.by_date else np.median(covered))

    def earlier(self, history: History, time: float) -> tuple["Timeline", History]:
        """The assets and a part's history as they were known at an earlier time."""
        assets, events = self.assets, history.replacements
        assert events is not None
        then = self.readings(time)
        fitted = history.fitted & (assets.records_from < then)
        end = np.clip(then, assets.records_from, assets.end)
        assets_then = replace(assets, end=end, left=assets.left & (assets.end <= then))
        known = (events.reading <= then[events.asset]) & fitted[events.asset]
        events = Replacements(events.asset[known], events.reading[known], events.failed[known], events.units[known])
        lives = history.lives
        if lives is not None:
            lives = _lives_until(lives, assets.end, np.where(fitted, then, -np.inf))
        return replace(self, assets=assets_then, now=then), replace(
            history, fitted=fitted, replacements=events, lives=lives
        )


def timeline_of(records: Records) -> Timeline | None:
    """None if nothing tells the usage."""
    assets, usage = records.assets, records.usage.each
    if np.isnan(usage).any():
        return None
    working = ~assets.left & (usage > 0)
    typical = float(np.median(usage[working])) if working.any() else float(usage.max(initial=0.0)) or 1.0
    if records.by_date:
        return Timeline(assets, usage, np.full(usage.size, typical), np.full(usage.size, assets.end.max()), True)
    pace = np.where(usage > 0, usage, typical)
    covered = (assets.end - assets.records_from) / pace
    usual = np.median(covered[working]) if working.any() else 0.0
    now = np.where(assets.left, np.maximum(assets.end, assets.records_from + usual * pace), assets.end)
    return Timeline(assets, usage, pace, now, False)


def _lives_until(lives: Lives, ends: Floats, readings: Floats) -> Lives:
    """The lives that had begun by each asset's reading. The last life of a position runs to the asset's end."""
    is_last = (np.diff(lives.asset, append=-1) != 0) | (np.diff(lives.position, append=-1) != 0)
    total = lives.age.cumsum()
    later_lives = total[is_last][is_last.cumsum() - is_last] - total
    too_late = np.maximum(ends[lives.asset] - later_lives - readings[lives.asset], 0.0)
    has_begun = too_late <= lives.age
    too_late = np.where(has_begun, too_late, 0.0)
    status = np.where(too_late > 0, RUNNING, lives.status)
    return replace(lives, age=lives.age - too_late, most=lives.most - too_late, status=status).take(has_begun)
