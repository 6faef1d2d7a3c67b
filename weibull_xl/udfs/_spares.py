"""The cell function for a stock from data, with its reorder point, demand by period and advice."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..advice.spares import REGRESSION_GAVE_WAY
from ..analysis.fit import Fit
from ..analysis.posterior import is_ruled_out
from ..analysis.spares import Spares, Units, plan_spares
from ..core.decisions.stock import checked_level
from ..core.errors import WeibullError
from ..core.fitting.options import Options, choice
from ..core.life.data import LifeData
from ..core.limits import MAX_LEVEL_FROM_DATA
from ..inputs.arguments.fleet import read_fleet
from ..inputs.cells import Cells, block, is_blank, is_omitted, line, number, probability, word
from ._demand import FLEET_HELP, planned_age, read_model, read_warranty
from ._fits import EXAMPLE, data_and_own_options, remembered_fit
from ._layout import lay_out, output_name, output_names
from ._registry import Answer, cell_function
from ._texts import text_output

_OWN_OPTIONS = ("in_service", "replace_at", "lead_time", "warranty")
_FIGURES = ("stock", "stock_if_exact", "reorder_point", "expected", "failed", "planned", "in_service")
_OUTPUTS = (*_FIGURES, "headline", "notes", "by_period")


@cell_function(
    example=(*EXAMPLE, None, 50, 6, 0.95, "renewal"),
    **FLEET_HELP
    | {
        "units": "Units in service now: one number, or a column of cohorts. Omitted: the running units in the data.",
        "ages": "The age of each cohort in units. Omitted: all new.",
        "method": "auto (advised), rrx, rry, mle or weibayes. Omitted: rrx, or mle where the data rules that out.",
        "options": 'Those of the fit, in_service, replace_at, lead_time and warranty: "in_service=60; lead_time=2".',
        "output": "stock (default), headline, notes, reorder_point, expected, failed, planned, in_service or "
        "stock_if_exact: one name, or a range of them. Or by_period alone, for a table.",
    },
)
def SPARES_FROM_DATA(
    times: Cells,
    status: Cells,
    counts: Cells,
    usage: Cells,
    periods: Cells,
    service_level: Cells,
    model: Cells = None,
    units: Cells = None,
    ages: Cells = None,
    sales: Cells = None,
    method: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
    output: Cells = None,
) -> Answer:
    """The least stock that covers all the periods with a given probability, allowing for the uncertainty of the fit.

    status and counts may be left empty. Without units and ages, the fleet is the units in the data that are running:
    if the parts that replaced failed ones have no rows, give the option `in_service`. Read the output `notes` too,
    which starts with any warning about the stock.
    """
    data, settings, own = data_and_own_options(times, status, counts, options, entry, time_to, _OWN_OPTIONS)
    level = checked_level(probability(service_level, "service_level"), "service_level", MAX_LEVEL_FROM_DATA)
    in_service, lead_time = (number(own[name], name) if name in own else None for name in ("in_service", "lead_time"))
    is_listed = not (_is_empty(units) and _is_empty(ages))
    if is_listed and in_service is not None:
        raise WeibullError("in_service is for the running units in the data. With units and ages, leave it out")
    if not is_listed:
        if not data.running.any() and _is_empty(sales) and in_service is None:
            raise WeibullError("No unit in the data is still running. Give the fleet in units and ages, or in_service")
        if len(line(usage, "usage")) > 1:
            raise WeibullError("usage is a range, so give units and ages too, with a row for each")
    given, kind = (
        read_fleet(units if is_listed else 1, usage, periods, ages if is_listed else None, sales),
        read_model(model),
    )
    asked = word(method, "method")
    fit, remarks = _fit_for_stock(data, asked, settings)
    answer = plan_spares(
        fit,
        given.sales_usage,
        given.periods,
        level,
        model=kind,
        fleet=Units(given.cohorts.units, given.cohorts.ages, given.cohorts.spans) if is_listed else None,
        in_service=in_service,
        sales=given.sales,
        replace_at=planned_age([own.get("replace_at")]),
        lead_time=lead_time,
        warranty=read_warranty([own.get("warranty")]),
        quick=(asked or "").lower() == "auto" or settings.life != "one",  # as the sheets work it out
    )
    names = output_names(output)
    if names is not None and [output_name(str(name)) for name in names.cells] == ["by_period"]:
        return _by_period(answer)
    value_of = partial(_spares_output, answer, remarks)
    return lay_out(output, value_of, lambda: value_of("stock"))


def _fit_for_stock(data: LifeData, method: str | None, options: Options) -> tuple[Fit, tuple[str, ...]]:
    """The fit, and any note. With no method given, mle replaces rank regression if the data rules that fit out."""
    fit = remembered_fit(data, method, options)
    if method is None and is_ruled_out(fit):
        with suppress(WeibullError):
            return remembered_fit(data, "mle", replace(options, bounds=None)), (REGRESSION_GAVE_WAY,)
    return fit, ()


def _spares_output(answer: Spares, remarks: tuple[str, ...], written: str) -> float | str:
    if (text := text_output(written, lambda: answer.notes + remarks, lambda: answer.headline)) is not None:
        return text
    name = choice("output", output_name(written), _OUTPUTS)
    if name == "by_period":
        raise WeibullError("by_period is a table. Ask for it alone")
    if name in ("stock", "reorder_point") and answer.refusal:
        raise WeibullError(answer.refusal)  # a bare number in a cell could not show the warning that it needs
    if name == "reorder_point" and answer.lead_time is None:
        raise WeibullError("reorder_point needs the option lead_time, in periods")
    value = getattr(answer, name)
    if value is None:
        raise WeibullError("With no failures there is no fitted life to take as exact. Ask for stock")
    return value


def _by_period(answer: Spares) -> list[list[Any]]:
    columns = (
        np.arange(answer.periods) + 1,
        answer.failed_by_period,
        answer.planned_by_period,
        *answer.range_by_period.T,
    )
    return [["period", "failed", "planned", "lower", "upper"], *map(list, zip(*columns, strict=True))]


def _is_empty(value: Cells) -> bool:
    return is_omitted(value) or all(map(is_blank, block(value, "units, ages or sales").cells))
