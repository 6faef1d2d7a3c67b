"""Whether a column holds the meter readings of assets, and not the ages of units: readings rise, and ages need not."""

import math
from collections import defaultdict
from contextlib import suppress

import numpy as np

from ...core.errors import WeibullError
from ...core.numerics.arrays import Bools, Floats, Ints
from ..cells import is_blank
from ..dates import read_dates
from .column import Column, rough_numbers

_ROWS = 2_000  # that are looked at


class Readings:
    """The first `values` of a column. `groups` has, for each asset, the indexes of its rows that have one.

    `days` are those of the first column of `dates`, or None if there is none that can be read.
    """

    def __init__(self, asset: Column, meter: Column, dates: list[Column]) -> None:
        self.values = rough_numbers(meter.cells[:_ROWS])
        self.days = _days_in(dates[0]) if dates else None
        rows = defaultdict(list)
        for row in np.flatnonzero(np.isfinite(self.values)).tolist():
            if not is_blank(asset.cells[row]):
                rows[asset.cells[row]].append(row)
        self.groups: list[Ints] = [np.array(each) for each in rows.values()]

    @property
    def steps(self) -> int:
        """How many readings follow another of the same asset."""
        return sum(rows.size - 1 for rows in self.groups)

    @property
    def is_one_sequence(self) -> bool:
        """Whether the rows are sorted by the values, or are all of one asset. A rise then shows nothing."""
        steps = np.diff(self.values)
        return len(self.groups) < 2 or bool((steps >= 0).all() or (steps <= 0).all())

    def chance_of_rising(self) -> float:
        """The chance that unrelated ages would rise as these do in time: n of them do in 1 order of n!.

        With no dates, the rows may stand oldest first or newest first.
        """
        if self.days is None:
            return min(_chance([np.diff(self.values[rows[::way]]) for rows in self.groups]) for way in (1, -1))
        days = self.days
        in_time = [rows[np.argsort(days[rows], kind="stable")] for rows in self.groups]
        return _chance([np.diff(self.values[rows])[np.diff(days[rows]) > 0] for rows in in_time])

    def chance_that_survivors_are_oldest(self, survivors: Bools) -> float:
        """In a log, each asset's one unfailed row has its highest reading. The chance is 1 unless that is so here."""
        values = self.values
        is_so = all(values[rows[survivors[rows]]].tolist() == [values[rows].max()] for rows in self.groups)
        return math.exp(-sum(math.log(rows.size) for rows in self.groups)) if is_so else 1.0


def _chance(steps: list[Floats]) -> float:
    """A few falls may be slips or new meters, and each undoes a run of about four rises.

    If over a tenth of the steps fall, or most stand still, the chance is 1.
    """
    rises, falls = [int((each > 0).sum()) for each in steps], sum(int((each < 0).sum()) for each in steps)
    if falls > 0.1 * sum(rises) or 2 * sum(rises) < sum(each.size for each in steps):
        return 1.0
    return math.exp(min(0.0, falls * math.lgamma(5) - sum(math.lgamma(count + 2) for count in rises)))


def _days_in(column: Column) -> Floats | None:
    """An order of day and month that is in doubt is guessed."""
    for order in (None, "dmy"):
        with suppress(WeibullError):
            return read_dates([(column.cells[:_ROWS], str)], order, on_fault=lambda *_: None)[0][0]
    return None
