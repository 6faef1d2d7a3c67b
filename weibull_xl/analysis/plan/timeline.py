"""The readings of all assets on one axis of time: periods from now, which are negative in the past."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ...core.numerics.arrays import Bools, Floats, Ints
from ...inputs.logs.assets import Assets
from ...inputs.logs.history import History, Replacements
from ...inputs.logs.lives import RUNNING, Lives
from ...inputs.logs.records import Records

_SLACK = 1e-9  # of a period, so that rounding cannot move an event across the edge of a span
_INTERVALS_IN_SPAN = 4
_MOST_INTERVALS = 24  # all that came before these counts as one


@dataclass(frozen=True, eq=False)
class Intervals:
    """The past in equal intervals of `step` spans, but for the first. `exposures` has the age gained in each."""

    edges: Floats
    exposures: Floats
    step: float

    def totals(self, times: Floats, amounts: Floats | None = None) -> Floats:
        places = np.minimum(self.edges.searchsorted(times) - 1, self.exposures.size - 1)
        return np.bincount(places, amounts, self.exposures.size).astype(float)


@dataclass(frozen=True, eq=False)
class Timeline:
    """An entry for each asset: its `usage` in a period ahead, its `pace` in a past one, and the reading that is `now`.

    Dates are on one axis already. A meter does not say when it was read, so each asset is taken to have run at its
    present usage all along. One that has left service is taken to have run like the typical asset, from the same time.
    """

    assets: Assets
    usage: Floats
    pace: Floats
    now: Floats
    by_date: bool

    def times(self, asset: Ints, readings: Floats) -> Floats:
        return (readings - self.now[asset]) / self.pace[asset] - _SLACK

    def readings(self, time: float) -> Floats:
        return self.now + (time + _SLACK) * self.pace

    def used(self, history: History, after: float, until: float = 0.0) -> float:
        """The parts that were used between two times, failed and planned."""
        events = history.replacements
        assert events is not None
        times = self.times(events.asset, events.reading)
        return float(events.units @ ((times > after) & (times <= until)))

    def length(self, fitted: Bools) -> float:
        """The periods that the log covers for these assets: on the typical one, if only meters tell."""
        return _length(self, fitted.tobytes())

    def intervals(self, fitted: Bools, span: float) -> Intervals:
        """Quarters of a `span` of periods, or of the log if that is shorter."""
        return _intervals(self, fitted.tobytes(), span)

    def exposure(self, fitted: Bools, periods: float) -> float:
        """The age that these assets will gain in the next so many periods."""
        return periods * float(self.usage @ (fitted & ~self.assets.left))

    def past_exposure(self, fitted: Bools, periods: float) -> float:
        """The age that they gained in the last so many."""
        return float((self.assets.end - np.clip(self.readings(-periods), self.begins, self.assets.end)) @ fitted)

    @property
    def begins(self) -> Floats:
        """Where each asset's records begin. A log of dates takes in the whole of its first day."""
        return self.assets.records_from - 1.0 if self.by_date else self.assets.records_from

    def life_ends(self, lives: Lives) -> Floats:
        """The reading at which each life ended. The last life of a position runs to the end of its asset's record."""
        is_last = (np.diff(lives.asset, append=-1) != 0) | (np.diff(lives.position, append=-1) != 0)
        total = lives.age.cumsum()
        return self.assets.end[lives.asset] - (total[is_last][is_last.cumsum() - is_last] - total)

    def earlier(self, history: History, time: float) -> tuple["Timeline", History]:
        """The assets and a part's history as they were known at an earlier time."""
        then, events = _earlier(self, time), history.replacements
        assert events is not None
        fitted = history.fitted & (self.assets.records_from < then.now)
        known = (events.reading <= then.now[events.asset]) & fitted[events.asset]
        events = Replacements(events.asset[known], events.reading[known], events.failed[known], events.units[known])
        lives = history.lives
        if lives is not None:
            too_late = np.maximum(self.life_ends(lives) - then.now[lives.asset], 0.0)
            status = np.where(too_late > 0, RUNNING, lives.status)
            has_begun = fitted[lives.asset] & (too_late <= lives.age)
            lives = replace(lives, age=lives.age - too_late, most=lives.most - too_late, status=status).take(has_begun)
        return then, replace(history, fitted=fitted, replacements=events, lives=lives)


def timeline_of(records: Records) -> Timeline | None:
    """None if nothing tells the usage."""
    assets, usage = records.assets, records.usage.each
    if np.isnan(usage).any():
        return None
    working = ~assets.left & (usage > 0)
    typical = float(np.median(usage[working])) if working.any() else float(usage.max(initial=0.0)) or 1.0
    if records.by_date:
        return Timeline(assets, usage, np.full(usage.size, typical), np.full(usage.size, assets.end.max()), True)
    usual_record = np.median((assets.end - assets.records_from)[working]) if working.any() else 0.0
    pace = np.where(working, usage, typical)
    now = np.where(assets.left, np.maximum(assets.end, assets.records_from + usual_record), assets.end)
    return Timeline(assets, usage, pace, now, False)


# Most parts of a log are on the same assets, so these are remembered by the bytes of `fitted`.


@lru_cache(maxsize=32)
def _length(timeline: Timeline, fitted: bytes) -> float:
    covered = ((timeline.now - timeline.begins) / timeline.pace)[np.frombuffer(fitted, dtype=bool)]
    covered = covered[covered > 0]
    if not covered.size:
        return 0.0
    return float(covered.max() if timeline.by_date else np.median(covered))


@lru_cache(maxsize=32)
def _intervals(timeline: Timeline, fitted: bytes, span: float) -> Intervals:
    width = min(span, _length(timeline, fitted) or span) / _INTERVALS_IN_SPAN
    edges = np.append(-math.inf, width * np.arange(-_MOST_INTERVALS, 1.0))
    readings = np.clip(timeline.now + edges[:, None] * timeline.pace, timeline.begins, timeline.assets.end)
    return Intervals(edges, np.diff(readings, axis=0) @ np.frombuffer(fitted, dtype=bool), width / span)


@lru_cache(maxsize=8)
def _earlier(timeline: Timeline, time: float) -> Timeline:
    assets, then = timeline.assets, timeline.readings(time)
    end = np.clip(then, assets.records_from, assets.end)
    return replace(timeline, assets=replace(assets, end=end, left=assets.left & (assets.end <= then)), now=then)
