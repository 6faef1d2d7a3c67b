"""What to tell the user about a stock. Each text fits in one cell."""

import math
from collections.abc import Iterator

import numpy as np

from ..core import policy
from ..core.decisions.fleet import Fleet
from ..core.fitting.options import Options
from ..core.option_wording import OwnValue, advise
from .fit_warnings import ResultWarning
from .wording import age, counted, figure, given_or_found_age, percent

REGRESSION_GAVE_WAY = "The data rules out the line of rank regression, so it is fitted by maximum likelihood."
IF_THE_REST_LAST = "if the sound units do not begin to wear out"  # a limited failure population assumes this
UNUSED_IN_SERVICE = "The number in service is not used, since the fleet is listed."
AS_IN_PLAN = "The stock and the expected parts are those of Plan, which also allow for the recent use in the log."
RISK_IF_EXACT = "the stock may be far too low"


def fleet_warning(running: float, most: float, stock: int | None) -> ResultWarning:
    need = "" if stock is None else f" and need {counted(stock, 'spare')}"
    return ResultWarning(
        "fleet",
        f"The fleet may lack its replacement parts: the data lists {running:,.0f} running, but up to {most:,.0f} "
        f"may be in service{need}. {advise('Give the number in service (in_service)', in_service=OwnValue())}.",
    )


def stock_advice(stock: int, level: float, periods: int, has_warning: bool, options: Options) -> str:
    spares, ahead = counted(stock, "spare"), "the next period" if periods == 1 else f"the next {periods:,} periods"
    if has_warning:
        return f"Until that is settled, {spares} for {ahead} is only a rough figure, which may miss the service level."
    if options.life == "limited":
        condition = IF_THE_REST_LAST
    elif options.shape is not None:
        condition = f"if the shape is {options.shape:g} as assumed"
    else:
        condition = "if parts go on failing as they have so far"
    return f"Hold {spares} to be {percent(level)} sure of covering {ahead}, {condition}."


def warranty_limit(warranty: float, past: float, in_service: float, unit: str) -> str:
    limit = f"Only failures within the warranty of {given_or_found_age(warranty, unit)} are counted"
    if not past:
        return f"{limit}."
    if past < in_service:
        return f"{limit}, which leaves out {counted(past, 'older unit')}."
    return f"{limit}, and every unit now in service is past it. Check that it is in the same unit as the ages."


def expectation(failed: float, planned: float, fleet: Fleet, unit: str) -> str:
    parts = f"{_amount(failed)} failures"
    if fleet.replace_at < math.inf:
        parts += f" and {_amount(planned)} planned replacements at {given_or_found_age(fleet.replace_at, unit)},"
    state = "in service" if fleet.warranty == math.inf else "under warranty"
    units = f"{fleet.cohorts.units.sum():,.0f} {state} now"
    if fleet.sales.any():
        even = np.ptp(fleet.sales) == 0
        units += (
            f" and {given_or_found_age(fleet.sales[0])} added each period"
            if even
            else f" and {fleet.sales.sum():,.0f} to be added"
        )
    if np.ptp(np.append(fleet.cohorts.spans, fleet.sales_usage)) > 1e-9 * fleet.sales_usage:
        return f"Expect {parts} from {units}, at a mean usage of {age(fleet.sales_usage, unit, 3)} a period."
    return f"Expect {parts} from {units}, at a usage of {given_or_found_age(fleet.sales_usage, unit)} a period."


def reorder_advice(point: int, lead_time: float, rises: bool) -> str:
    wait = "1 period" if lead_time == 1 else f"{given_or_found_age(lead_time)} periods"
    later = " Demand rises later, so check this each period." if rises else ""
    return f"Reorder when stock plus orders falls to {point:,}, for a lead time of {wait}.{later}"


def rising_demand(period: int, then: float, now: float) -> str:
    return (
        f"The reorder point is for now. A lead time that starts in period {period:,} is expected to use "
        f"{_amount(then)} parts, against {_amount(now)} now: raise it before then."
    )


def fleet_notes(fleet: Fleet, model: str, oldest_in_data: float, lasts_past_data: bool, unit: str) -> Iterator[str]:
    """What the forecast takes the fleet and its plan to be."""
    now = fleet.over(fleet.periods)
    if guessed := float(now.units @ now.guessed):
        yield f"Ages are estimated for {counted(guessed, 'unit')} in service. Recorded ages give a closer answer."
    if overdue := float(now.units @ (now.ages >= fleet.replace_at)):
        yield f"The first period includes {counted(overdue, 'part')} already due, to be replaced at once."
    if model == "renewal" and fleet.warranty < math.inf:
        yield (
            "A new part does not restart the warranty. Each unit is taken to be as old as the part now in it, "
            "so the count errs high where parts have already been replaced."
        )
    if model == "renewal" and fleet.replace_at == math.inf:
        yield (
            "Parts are taken to run to failure. If they are also replaced at an age, "
            f"{advise('give it (replace_at)', replace_at=OwnValue())}."
        )
    reached = min(float((now.ages + now.spans).max(initial=0.0)), fleet.replace_at)
    if reached > policy.FAR_BEYOND * oldest_in_data and lasts_past_data:
        ahead, seen = age(reached, unit, 3), age(oldest_in_data, unit, 3)
        yield f"Units may reach {ahead}, but the data ends at {seen}. It cannot show wear-out that starts later."


def _amount(count: float) -> str:
    return "0" if count < 0.0005 else figure(count, 3 if count >= 1 else 2)
