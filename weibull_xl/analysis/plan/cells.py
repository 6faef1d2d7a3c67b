"""From the cells of a log and its lists to a plan: for the cell functions and the sheets alike."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ...core.errors import WeibullError
from ...core.fitting.options import Options
from ...core.option_wording import current_wording
from ...inputs.cells import Cells, is_omitted, number, probability, refuse_error, single
from ...inputs.files.sheet import FileSheet, sheet_of
from ...inputs.logs.options import NAMES, log_options
from ...inputs.logs.reading import Reading
from ...inputs.logs.records import Records, read_records
from ...inputs.names import name_in
from ...inputs.vocabulary.roles import Kind
from . import FIT_OPTIONS, Plan, make_plan
from .life import Fitting
from .picked import Picked, pick_part

PLAN_OPTIONS = (*NAMES, *FIT_OPTIONS)


@dataclass(frozen=True, eq=False)
class ReadLog:
    """The `records`, or else the `error` that stopped the reading. `account` has how far it came."""

    account: Reading
    records: Records | None = None
    error: str = ""

    def checked(self) -> Records:
        if self.records is None:
            raise WeibullError(self.error)
        return self.records


def read_log(
    tables: Mapping[Kind, Cells],
    given: Mapping[str, Any],
    picks: Iterable[tuple[Any, Any]] = (),
    positions: int | None = None,
    need_ends: bool = True,
) -> ReadLog:
    """The log and its lists in ranges. `given` has the values of any of `PLAN_OPTIONS`.

    The last readings are kept, so that a new service level or another page does not read the log again.
    """
    sheets = {kind: sheet_of(cells, kind) for kind, cells in tables.items()}
    rows = tuple((kind, tuple(map(tuple, sheet.rows))) for kind, sheet in sheets.items() if sheet)
    own = tuple((name, given[name]) for name in NAMES if name in given)
    return _read_log(rows, own, tuple(picks), positions, need_ends, current_wording())


@lru_cache(maxsize=2)
def _read_log(rows: Any, given: Any, picks: Any, positions: int | None, need_ends: bool, _wording: object) -> ReadLog:
    """`_wording` is only part of the cache's key."""
    account = Reading()
    sheets = {kind: [FileSheet("", list(map(list, each)))] for kind, each in rows}
    try:
        if "log" not in sheets:
            raise WeibullError("No data: log is empty")
        return ReadLog(account, read_records(sheets, log_options(dict(given), picks), positions, need_ends, account))
    except WeibullError as error:
        return ReadLog(account, error=str(error))


def plan_of(records: Records, periods: Cells, level: Cells, given: Mapping[str, Any]) -> Plan:
    return make_plan(records, number(periods, "periods"), probability(level, "service_level"), fit_options(given))


def picked_part(records: Records, part: Cells, periods: Cells, level: Cells, given: Mapping[str, Any]) -> Picked:
    """One part in full."""
    horizon = number(periods, "periods"), probability(level, "service_level")
    return pick_part(records, part_named(part), *horizon, fit_options(given))


def fit_options(given: Mapping[str, Any]) -> Fitting:
    return Fitting(Options(**{name: given[name] for name in FIT_OPTIONS if name in given}), "life" not in given)


def part_named(part: Cells) -> str:
    cell = None if is_omitted(part) else single(part, "part")
    refuse_error(cell, "part")
    return name_in(cell)
