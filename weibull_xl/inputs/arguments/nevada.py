"""A Nevada chart (a row for each period's shipment, a column for each period's returns) as life data."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.life.data import LifeData, life_data
from ...core.limits import MAX_NEVADA_PERIODS, MAX_UNITS
from ...core.numerics.arrays import Bools, Floats
from ..cells import refuse_first
from ..messages import Question, answer

CONVENTIONS = {
    "exact": "exact ages: a first-period return failed at age 1",
    "intervals": "intervals: a first-period return failed between ages 0 and 1",
    "spread": "spread sales: the first period is that of the sale, at ages 0 to 0.5, and the next 0.5 to 1.5",
    "spread_next": "spread sales, from the next period: a first-period return failed between ages 0 and 1.5",
}
# A lot's age at the end of its first period of returns. Sales spread through a period are dated at its middle.
_FIRST_AGE = {"exact": 1.0, "intervals": 1.0, "spread": 0.5, "spread_next": 1.5}
LAYOUTS = ("calendar", "age")


def check_size(lots: int, periods: int) -> None:
    """Refuse a chart that is too large before its cells are read."""
    if max(lots, periods) > MAX_NEVADA_PERIODS:
        raise WeibullError(
            f"The Nevada chart has {lots:,} rows and {periods:,} columns. The limit is {MAX_NEVADA_PERIODS:,} of each"
        )


def nevada_data(
    shipped: Floats, returns: Floats, convention: str, layout: str | None, place: Callable[[int], str]
) -> LifeData:
    """Failures by age, then each shipment's survivors, oldest first. NaN is a blank; `place` words a row.

    The first shipment has been in the field for as many periods as there are columns, and each later one for one fewer.
    """
    lots, periods = returns.shape
    refuse = partial(refuse_first, place)
    refuse(np.isnan(shipped), lambda _: "the number shipped is blank. Type 0 for a period with no shipment")
    cells = np.nan_to_num(np.column_stack([shipped, returns]))
    odd = (cells < 0) | (cells > MAX_UNITS) | (cells != np.floor(cells))
    refuse(odd.any(axis=1), lambda i: f"{quoted(float(cells[i][odd[i]][0]))} is not a whole number of units")
    if lots > periods + 1:
        raise WeibullError(
            f"The Nevada chart has {lots} shipments but {periods} periods of returns. "
            "Give it a column for every period since the first shipment, and leave out any row of totals"
        )
    sums = cells[:, 1:-1].sum(axis=1)
    if np.count_nonzero(sums) > 2 and (cells[:, -1] == sums).all():
        raise WeibullError("The last column of returns is the total of the others. Leave it out")

    by_age = _by_age(returns, layout, refuse)
    survivors = shipped - by_age.sum(axis=1)
    refuse(survivors < 0, lambda i: f"{by_age[i].sum():,.0f} units came back, but only {shipped[i]:,.0f} were shipped")

    ages = np.concatenate(([0.0], _FIRST_AGE[convention] + np.arange(periods)))
    in_field = ages[periods - np.arange(lots)]
    return life_data(
        np.concatenate([ages[1:] if convention == "exact" else ages[:-1], in_field]),
        np.arange(periods + lots) < periods,
        counts=np.concatenate([by_age.sum(axis=0), survivors]),
        time_to=np.concatenate([ages[1:], in_field]),
    )


def _by_age(returns: Floats, layout: str | None, refuse: Callable[[Bools, Callable[[int], str]], None]) -> Floats:
    """Returns with a column for each age. In a calendar chart, each row starts one column later than the row above."""
    lots, periods = returns.shape
    lot, column = np.indices(returns.shape)
    filled, counts = ~np.isnan(returns), np.nan_to_num(returns)
    outside = {"calendar": column < lot, "age": column >= periods - lot}
    read = {"calendar": np.array([np.roll(row, -index) for index, row in enumerate(counts)]), "age": counts}

    if layout is None:
        fitting = [name for name in LAYOUTS if not counts[outside[name]].any()]
        if len(fitting) == 2 and (read["calendar"] != read["age"]).any():
            fitting = [name for name in LAYOUTS if not filled[outside[name]].any()]
            if len(fitting) != 1:
                raise Question(
                    "Are the columns of returns calendar periods or ages?",
                    [answer("", layout=name) for name in LAYOUTS],
                )
        layout = fitting[0] if fitting else min(LAYOUTS, key=lambda name: np.count_nonzero(counts[outside[name]]))
    refuse(
        (counts * outside[layout]).any(axis=1),
        lambda _: "it has returns from a period in which it was not in the field. List every period once, oldest first",
    )

    # A blank edge is more likely a column too many than a period with no returns, and would add 1 to the ages.
    calendar = layout == "calendar"
    if not filled[column == (lot if calendar else 0)].any():
        raise WeibullError(
            "The first period after each shipment is blank. Type 0 if nothing came back, or leave it out"
        )
    if not filled[column == periods - 1 - (0 if calendar else lot)].any():
        raise WeibullError("The last period of returns is blank. Type 0 if nothing came back, or leave its column out")
    return read[layout]
