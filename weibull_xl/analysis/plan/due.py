"""The units of a part that are due in the next period, or likeliest to fail in it."""

from dataclasses import dataclass

import numpy as np

from ...core.life.distribution import Life
from ...inputs.logs.lives import Lives
from ..fleet import Units

MOST_AT_RISK = 100  # units of a part that are kept, beside those that are due


@dataclass(frozen=True)
class AtRisk:
    """A unit in service. `asset` and `position` are indexes. `age` is the least that it can be, unless `is_known`."""

    asset: int
    position: int
    age: float
    is_known: bool
    chance: float
    due: str


def units_at_risk(
    running: Lives, units: Units, life: Life, replace_age: float | None, by_chance: bool
) -> tuple[AtRisk, ...]:
    """Those due in the next period, and those likeliest to fail in it if they are left in place."""
    assert units.usage is not None and units.ages_to is not None
    chance = life.failure_chance((units.ages + units.ages_to) / 2, units.usage)
    limit = np.inf if replace_age is None else replace_age
    due = np.where(running.age >= limit, "overdue", np.where(running.age + units.usage >= limit, "due", ""))
    likeliest = np.argsort(-chance, kind="stable")[: MOST_AT_RISK if by_chance else 0]
    kept = np.union1d(likeliest[chance[likeliest] > 0], np.flatnonzero(due != ""))
    columns = (running.asset, running.position, running.age, running.known, chance, due)
    return tuple(AtRisk(*row) for row in zip(*(column[kept].tolist() for column in columns), strict=True))
