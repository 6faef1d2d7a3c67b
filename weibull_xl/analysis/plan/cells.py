"""From the cells of a log and its lists to a plan: for the cell functions and the sheets alike."""

from typing import Any

from ...core.errors import WeibullError
from ...core.fitting.options import Options
from ...inputs.arguments.options import named_values
from ...inputs.cells import Cells, is_omitted, number, refuse_error, single
from ...inputs.logs.options import NAMES, log_options
from ...inputs.logs.records import Records, read_records
from ...inputs.logs.tables import sheet_of
from ...inputs.names import name_in
from . import FIT_OPTIONS, Plan, make_plan
from .life import Fitting
from .picked import Picked, pick_part

PLAN_OPTIONS = (*NAMES, *FIT_OPTIONS)


def plan_in(log: Cells, assets: Cells, parts: Cells, periods: Cells, level: Cells, given: dict[str, Any]) -> Plan:
    """`given` has the values of any of `PLAN_OPTIONS`."""
    horizon = number(periods, "periods"), number(level, "service_level")
    return make_plan(records_in(log, assets, parts, given), *horizon, fit_options(given))


def picked_part(
    log: Cells, assets: Cells, parts: Cells, part: Cells, periods: Cells, level: Cells, options: Cells = None
) -> Picked:
    """One part in full, from the arguments of PARTS_PLAN."""
    given = named_values(options, PLAN_OPTIONS)
    horizon = number(periods, "periods"), number(level, "service_level")
    return pick_part(records_in(log, assets, parts, given), part_named(part), *horizon, fit_options(given))


def fit_options(given: dict[str, Any]) -> Fitting:
    return Fitting(Options(**{name: given[name] for name in FIT_OPTIONS if name in given}), "life" not in given)


def records_in(
    log: Cells, assets: Cells, parts: Cells, given: dict[str, Any], positions: int | None = None, need_ends: bool = True
) -> Records:
    """The log and its lists in three ranges."""
    events = sheet_of(log, "log")
    if events is None:
        raise WeibullError("No data: log is empty")
    lists = sheet_of(assets, "assets"), sheet_of(parts, "parts")
    return read_records(events, *lists, log_options(given), positions, need_ends)


def part_named(part: Cells) -> str:
    cell = None if is_omitted(part) else single(part, "part")
    refuse_error(cell, "part")
    return name_in(cell)
