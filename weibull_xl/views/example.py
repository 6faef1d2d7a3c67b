"""The example in a new workbook, and telling when some of it is left among the user's own figures.

Saved workbooks hold these values, so they never change.
"""

import numpy as np

from ..core.life.data import LifeData, life_data

UNIT = "hours"
# Invented: the seals of 24 pumps that have run 9,640 hours. A minus marks a failed seal, and the next replaced it.
_SEALS = [
    *(-3974, 5666, 9640, 9640, -6058, 3582, -6610, 3030, -9003, 637, -6703, 2937, -5515, 4125, -7044, 2596, -8683),
    *(957, -5685, 3955, -866, 8774, -8636, 1004, -7688, 1952, -7401, 2239, -2766, 6874, 9640, -3281, 6359, 9640),
    *(-5010, 4630, -4204, 5436, 9640, -8677, 963, -9500, 140),
]
INPUTS = {
    "usage": {"spares_usage": 210},
    "replacement costs": {"replacement_planned_cost": 420, "replacement_failure_cost": 3100},
}
_FEWEST_STATUSES = 10  # fewer statuses could equal the example's by chance
_FEWEST_AGES = 5  # the same for ages that have been moved or sorted
_FEW_ROWS = 500  # in a longer table, even that many could


def example_data() -> LifeData:
    return life_data(np.abs(_SEALS), np.less(_SEALS, 0))


def is_example(data: LifeData) -> bool:
    return data.is_plain and data.n == len(_SEALS) and sorted(_signed(data).tolist()) == sorted(_SEALS)


def rows_left(data: LifeData) -> list[int]:
    """The rows of the example's units that stand among other data."""
    assert data.rows is not None
    if is_example(data):
        return []
    ages, last = _signed(data), len(_SEALS) + 1  # under the headings in row 1
    in_place = set(data.rows[(data.rows <= last) & (ages == np.take(_SEALS, data.rows - 2, mode="clip"))].tolist())
    if last in in_place:
        # A shorter table was pasted over the top. Only the unbroken run at the end is named, because the user is told
        # to clear it, and a row of their own above it can equal one of the example's by chance.
        first = last
        while first - 1 in in_place:
            first -= 1
        return list(range(first, last + 1))
    matches = np.isin(ages, _SEALS)
    if np.unique(ages[matches]).size < _FEWEST_AGES or ages.size > _FEW_ROWS:
        return []
    return data.rows[matches].tolist()


def has_its_statuses(data: LifeData) -> bool:
    """Whether other ages stand beside the example's F and S, as when only a column of ages was pasted."""
    size = min(data.time.size, len(_SEALS))
    return (
        size >= _FEWEST_STATUSES
        and not is_example(data)
        and bool((data.failed[:size] == np.less(_SEALS[:size], 0)).all())
    )


def _signed(data: LifeData) -> np.ndarray:
    return np.where(data.failed, -data.time, data.time)
