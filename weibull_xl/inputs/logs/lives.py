"""One part's rows of a log, as lives.

Each event ends one life in its asset and position, and starts the next. Each position has a last life, still running
at the asset's present reading. Where records begin after the asset was new, the first life has an unknown age.
"""

from dataclasses import dataclass

import numpy as np

from ...core.life.data import LifeData, life_data
from ...core.numerics.arrays import Bools, Floats, Ints
from ..messages import Message
from .assets import Assets
from .log import Log
from .positions import Positions
from .work import Work

STATUSES = ("F", "S", "retired")
FAILED, RUNNING, RETIRED = range(3)


@dataclass(frozen=True, eq=False)
class Lives:
    """In order of asset, position and time. A life's age is between `age` and `most`, which differ if it is unknown."""

    asset: Ints
    position: Ints
    age: Floats
    most: Floats
    status: Ints

    @property
    def known(self) -> Bools:
        return self.age == self.most

    def take(self, chosen: Bools) -> "Lives":
        return Lives(
            self.asset[chosen], self.position[chosen], self.age[chosen], self.most[chosen], self.status[chosen]
        )

    def data(self) -> LifeData | None:
        """The lives of known age, or None if there are none."""
        known = self.take(self.known)
        return life_data(known.age, known.status == FAILED, retired=known.status == RETIRED) if known.age.size else None


def lives_of(log: Log, assets: Assets, positions: Positions, fitted: Bools) -> tuple[Lives, list[Message]]:
    """`fitted` marks the assets that have this part."""
    last_asset, last_position = np.nonzero(positions.has & (fitted & ~np.isnan(assets.end))[:, None])
    rows = np.append(positions.rows, np.full(last_asset.size, -1))
    asset = np.append(assets.of_row[positions.rows], last_asset)
    position = np.append(positions.of_row, last_position)
    reading = np.append(log.reading[positions.rows], assets.end[last_asset])
    event = np.append(log.work[positions.rows], np.where(assets.left[last_asset], Work.SOLD, Work.END))
    order = np.lexsort((event, reading, position, asset))
    rows, asset, position, reading, event = rows[order], asset[order], position[order], reading[order], event[order]

    first = (np.diff(asset, prepend=-1) != 0) | (np.diff(position, prepend=-1) != 0)
    refitted = (event == Work.INSTALLED) & ~first
    messages = [_installed_again(log, rows[refitted])] if refitted.any() else []
    event = np.where(refitted, Work.FAILURE, event)
    age = reading - np.where(first, assets.records_from[asset], np.roll(reading, 1))
    most = np.where(first, reading - assets.start[asset], age)
    age, most = age.round(9), np.nan_to_num(most.round(9), nan=np.inf)
    status = np.select([event == Work.FAILURE, event == Work.END], [FAILED, RUNNING], RETIRED)

    at_once = (status == FAILED) & (most == 0)
    messages += [_failed_at_once(log, rows[at_once])] if at_once.any() else []
    age[at_once] = most[at_once] = _half_step(age)
    is_life = (event != Work.INSTALLED) & ((most > 0) | (status == RUNNING))
    return Lives(asset, position, age, most, status).take(is_life), messages


def _half_step(ages: Floats) -> float:
    """The age of a part that failed before the reading moved on."""
    return 0.5 * min(1.0, float(ages[ages > 0].min(initial=1.0)))


def _failed_at_once(log: Log, rows: Ints) -> Message:
    step = "on the day" if log.basis.by_date else "at the reading at which"
    brief = f"In {log.rows_named(rows)}, a part failed {step} it was fitted."
    return Message(f"{brief} Check the row, and the asset's Start.", brief)


def _installed_again(log: Log, rows: Ints) -> Message:
    brief = f"In {log.rows_named(rows)}, a part is installed where there was one already."
    return Message(f"{brief} The old one is taken to have failed. Write failure or planned.", brief)
