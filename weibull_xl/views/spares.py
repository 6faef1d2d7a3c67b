"""The Spares sheet."""

import math
from contextlib import suppress

import numpy as np

from ..advice.wording import age, sentence
from ..analysis.spares import Spares, Units, plan_spares
from ..core.errors import WeibullError
from ..core.option_wording import InputCell
from ..inputs.cells import probability, word
from .block import DASH, Answers, Inputs
from .cell_values import amount, bullets
from .shown_fit import ShownFit

PERIODS = 60
COHORTS = 14
RUNNING, TYPED = "running units", "fleet table"
ADVISED, NEVER = "as advised", "never"
HEADS = ["Period", "Failures", "Planned", "All, low", "All, high", "Total so far"]
INPUT_CELLS = {
    "in_service": InputCell("Units in service", "on Spares"),
    "lead_time": InputCell("Lead time", "on Spares"),
    "replace_at": InputCell("Replace at age", "on Spares"),
    "model": InputCell("What happens to a failed unit", "on Spares", "list"),
    "warranty": InputCell("Warranty ends at age", "on Spares"),
}
_MANY_LIVES = 100  # parts used per unit. Beyond this, the stock for an exact fit is too slow to show at each edit
_NO_USAGE = "No answer yet. Type the usage in a period below: a number above 0."


def spares_answers(shown: ShownFit, inputs: Inputs, advised: float | None) -> Answers:
    """`advised` is the age on the Replacement sheet, if there is one."""
    answers = usage_hint(shown.unit)
    try:
        usage = amount(inputs, "spares_usage", "The usage")
        if not usage and shown.fleet is None:
            return answers | {"spares.headline": _NO_USAGE}
        spares = _spares(shown, inputs, usage, advised)
        return answers | _headline(shown, inputs, spares, advised) | _figures(spares) | _by_period(spares)
    except WeibullError as error:
        return answers | {"spares.headline": f"No answer. {sentence(error)}"}


def usage_hint(unit: str = "") -> Answers:
    in_unit = f", in {unit}" if unit else ""
    return {"spares.usage": f"The age that a unit gains in one period (such as a month){in_unit}."}


def _spares(shown: ShownFit, inputs: Inputs, usage: float | None, advised: float | None) -> Spares:
    periods = amount(inputs, "spares_periods", "Periods to cover")
    level = probability(inputs["spares_service_level"], "The service level", math.nan)
    model = word(inputs["spares_model"], "What happens to a failed unit")
    if periods is None or math.isnan(level) or model is None:
        raise WeibullError("Fill in the periods, the service level and what happens to a failed unit")
    if not 1 <= periods <= PERIODS:
        raise WeibullError(f"Periods to cover must be from 1 to {PERIODS}. To look further ahead, use longer periods")
    is_typed = (word(inputs["spares_fleet"], "Fleet") or RUNNING).lower() == TYPED
    sales = amount(inputs, "spares_sales", "New units in each period") or 0.0
    return plan_spares(
        shown.fit,
        usage,
        periods,
        level,
        model=model,
        fleet=shown.fleet or (_typed_fleet(inputs, sales) if is_typed else None),
        in_service=amount(inputs, "spares_in_service", "Units in service"),
        sales=sales,
        replace_at=_planned_age(inputs, advised if model.lower() == "renewal" else None),
        lead_time=amount(inputs, "spares_lead_time", "The lead time"),
        warranty=amount(inputs, "spares_warranty", "The warranty"),
        unit=shown.unit,
    )


def _planned_age(inputs: Inputs, advised: float | None) -> float | None:
    picked = (word(inputs["spares_replace_at"], "Replace at age") or NEVER).lower()
    if picked in (ADVISED, NEVER):
        return advised if picked == ADVISED else None
    return amount(inputs, "spares_replace_at", "Replace at age")


def _typed_fleet(inputs: Inputs, sales: float) -> Units:
    rows = []
    for row in range(1, COHORTS + 1):
        place = f"Row {row} of the fleet table"
        units, start, usage = (amount(inputs, f"spares_fleet_table.{row}.{column}", place) for column in (1, 2, 3))
        if units is None and (start, usage) != (None, None):
            raise WeibullError(f"{place} has no number of units")
        if units:
            rows.append((units, start or 0.0, math.nan if usage is None else usage))
    if not rows and not sales:
        raise WeibullError("Type numbers of units into the fleet table below")
    return Units(*np.array(rows, dtype=float).reshape(-1, 3).T)


def _headline(shown: ShownFit, inputs: Inputs, spares: Spares, advised: float | None) -> Answers:
    warnings, advice = spares.headline[: len(spares.warnings)], list(spares.headline[len(spares.warnings) :])
    if advised and spares.model == "renewal" and spares.replace_at != advised:
        plan = "running to failure" if spares.replace_at is None else "your own age"
        advice.append(f"That is for {plan}; the Replacement sheet advises {age(advised, shown.unit, 3)}.")
    rests_on = ["usage", "replacement costs"] if advised and spares.replace_at == advised else ["usage"]
    left = shown.example_left(inputs, *rests_on)
    notes = [note for note in spares.notes if note not in spares.headline]
    return {"spares.headline": shown.headline(" ".join(advice), *left, *warnings), "spares.notes": bullets(notes)}


def _figures(spares: Spares) -> Answers:
    basis = "Allows for chance only." if spares.refusal else "Allows for chance, and for what the data leaves unknown."
    rows: list[list[object]] = [
        [spares.stock, basis],
        [DASH, "Needs a lead time."]
        if spares.reorder_point is None
        else [spares.reorder_point, "Covers one lead time from now."],
        [DASH],
        [DASH],
        [DASH],
    ]
    with suppress(WeibullError):  # these can be refused for a fleet that still has a stock
        rows[2] = [spares.failed, "In all the periods together, on average."]
        rows[3] = [spares.planned, "Parts taken out unfailed, at the planned age."]
        if spares.expected < _MANY_LIVES * max(spares.in_service, 1) and spares.stock_if_exact is not None:
            rows[4] = [spares.stock_if_exact, "Allows for chance only: too low to order by."]
    return {"spares.figures": rows}


def _by_period(spares: Spares) -> Answers:
    try:
        parts = np.column_stack((np.arange(spares.periods) + 1, spares.failed_by_period, spares.planned_by_period))
        table = np.column_stack((parts, spares.range_by_period, spares.expected_by_period.cumsum()))
    except WeibullError as error:
        return {"spares.periods.why_not": sentence(error)}
    half = PERIODS // 2
    return {
        "spares.periods": [HEADS, *table[:half].tolist()],
        "spares.later_periods": [HEADS, *table[half:].tolist()] if spares.periods > half else [],
        "spares.chart": np.column_stack((table[:, :2], spares.expected_by_period, table[:, 3:5])),
    }
