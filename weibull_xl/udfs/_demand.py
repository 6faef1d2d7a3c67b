"""Cell functions for the demand of a fleet."""

from typing import Any

from ..advice.replacement import DOES_NOT_PAY
from ..core.decisions.demand import demand
from ..core.decisions.fleet import MODELS, Fleet
from ..core.decisions.stock import checked_level, demand_band, spares
from ..core.errors import WeibullError
from ..core.fitting.options import choice
from ..inputs.arguments.fleet import read_fleet, running_units
from ..inputs.cells import Cells, distribution, is_blank, is_omitted, number, probability, single, word
from ._fits import EXAMPLE, data_and_options
from ._layout import block_rows
from ._registry import Answer, cell_function

FLEET_HELP = {
    "units": "Units in service now: one number, or a column of cohorts.",
    "usage": "The age that a unit gains in one period: one number, or one for each cohort.",
    "periods": "The number of periods ahead.",
    "model": "A failed unit is put back as old (repair, the default), gets a new part (renewal) or is gone (first).",
    "ages": "The age of each cohort now. Omitted: all new.",
    "sales": "New units that enter at the start of each period: one number for every period, or a column.",
    "service_level": "The probability that the stock is to be enough, such as 0.95.",
    "replace_at": "Under renewal, parts are also replaced at this age, or at once if older, and all are counted.",
    "warranty": "Failures count only until the unit has reached this age. A new part does not restart it.",
}


@cell_function(
    example=(0.79, 45206.15, 1000, 4680, 3), **FLEET_HELP | {"periods": "The number of periods ahead. Omitted: 1."}
)
def DEMAND(
    shape: Cells,
    scale: Cells,
    units: Cells,
    usage: Cells,
    periods: Cells = None,
    model: Cells = None,
    ages: Cells = None,
    sales: Cells = None,
    location: Cells = None,
    replace_at: Cells = None,
    warranty: Cells = None,
) -> Answer:
    """Expected failures of a fleet: a column with a row for each period."""
    life = distribution(shape, scale, location)
    skipped = _was_skipped(periods, model, ages, sales, location, replace_at, warranty)
    count = number(None if skipped else periods, "periods", 1.0)
    return demand(life, _fleet(units, usage, count, ages, sales, model, replace_at, warranty), read_model(model))


@cell_function(
    example=(0.79, 45206.15, 1000, 4680, 3),
    confidence="The probability that a period's count lies in its range. Omitted: 0.9.",
    **FLEET_HELP,
)
def DEMAND_BAND(
    shape: Cells,
    scale: Cells,
    units: Cells,
    usage: Cells,
    periods: Cells,
    confidence: Cells = None,
    model: Cells = None,
    ages: Cells = None,
    sales: Cells = None,
    location: Cells = None,
    rows: Cells = None,
    replace_at: Cells = None,
    warranty: Cells = None,
) -> Answer:
    """Expected failures of a fleet and their likely range: a row of expected, lower and upper for each period.

    The range is that of chance alone. It takes shape and scale as known.
    """
    life = distribution(shape, scale, location)
    fleet = _fleet(units, usage, periods, ages, sales, model, replace_at, warranty)
    skipped = _was_skipped(confidence, model, ages, sales, location, rows, replace_at, warranty)
    level = checked_level(probability(None if skipped else confidence, "confidence", 0.9), "confidence")
    return _padded(demand_band(life, fleet, read_model(model), level), 3, rows, "periods")


@cell_function(example=(0.79, 45206.15, 1000, 4680, 1, 0.95), **FLEET_HELP)
def SPARES(
    shape: Cells,
    scale: Cells,
    units: Cells,
    usage: Cells,
    periods: Cells,
    service_level: Cells,
    model: Cells = None,
    ages: Cells = None,
    sales: Cells = None,
    location: Cells = None,
    replace_at: Cells = None,
    warranty: Cells = None,
) -> Answer:
    """The least stock that covers all the periods with a given probability, if shape and scale are known.

    For a fit to few failures use SPARES_FROM_DATA, which allows for the uncertainty of the fit.
    """
    life = distribution(shape, scale, location)
    fleet = _fleet(units, usage, periods, ages, sales, model, replace_at, warranty)
    return spares(
        life, fleet, read_model(model), checked_level(probability(service_level, "service_level"), "service_level")
    )


@cell_function(example=EXAMPLE)
def RUNNING_UNITS(
    times: Cells,
    status: Cells = None,
    counts: Cells = None,
    options: Cells = None,
    rows: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """The units in the data that are still running, as a fleet for DEMAND and SPARES: rows of units and age.

    Equal ages are merged. Retired units are left out, as are those that failed in another way than the option `failed`.
    """
    data, _ = data_and_options(times, status, counts, options, time_to=time_to)
    fleet = [list(row) for row in zip(*running_units(data), strict=True)]
    return _padded(fleet or [[0.0, 0.0]], 2, rows, "different ages")


def _fleet(
    units: Cells,
    usage: Cells,
    periods: Cells,
    ages: Cells,
    sales: Cells,
    model: Cells,
    replace_at: Cells,
    warranty: Cells,
) -> Fleet:
    fleet = read_fleet(units, usage, periods, ages, sales).with_plan(planned_age(replace_at), read_model(model))
    return fleet.with_warranty(read_warranty(warranty))


def read_warranty(warranty: Cells) -> float | None:
    return None if is_omitted(warranty) or is_blank(single(warranty, "warranty")) else number(warranty, "warranty")


def planned_age(replace_at: Cells) -> float | None:
    """None to run to failure: for a blank, or for the words that REPLACE_AGE and REPLACE_FROM_DATA give for that."""
    cell = None if is_omitted(replace_at) else single(replace_at, "replace_at")
    return None if is_blank(cell) or str(cell).startswith(DOES_NOT_PAY) else number(cell, "replace_at")


def read_model(model: Cells) -> str:
    return choice("model", word(model, "model") or MODELS[0], MODELS)


def _was_skipped(value: Cells, *later: Cells) -> bool:
    """Calc passes a skipped argument as 0, but only one that has another after it can have been skipped."""
    return is_omitted(value) and any(argument is not None for argument in later)


def _padded(table: list[list[Any]], width: int, rows: Cells, what: str) -> Answer:
    size = block_rows(rows) or len(table)
    if len(table) > size:
        raise WeibullError(f"{len(table):,} {what} do not fit in {size:,} rows. Use fewer, or a larger block")
    return table + [[None] * width] * (size - len(table))
