"""The ages and statuses of a table with dates of installation and failure."""

import math

import numpy as np

from ...core.errors import WeibullError
from ...core.life.data import LifeData
from ...core.numerics.arrays import Bools, Floats
from ..cells import cell_number
from ..dates import ages_between, read_cutoff, read_dates, shown
from ..messages import Question, answer
from ..tables.values import with_numbers
from ..vocabulary.events import meaning, status_key
from ..vocabulary.roles import date_role
from ..vocabulary.units import unit
from .columns import FileCells


def ages_from_dates(file: FileCells, said: LifeData | None, failed: str | None) -> tuple[Floats, list[str]]:
    """Each row's age and status. `said` is what a column of statuses makes of the rows, if there is one."""
    order = file.settings.get("dates")
    dated = [role for role in ("installed", "failed_on", "removed_on", "cutoff") if role in file.cells]
    columns, order_read = read_dates([(file.cells[role], file.place(role)) for role in dated], order)
    days = dict(zip(dated, columns, strict=True))
    failed_on, removed_on = (days.get(role, np.full(len(file.rows), np.nan)) for role in ("failed_on", "removed_on"))
    ended = np.where(np.isnan(failed_on), removed_on, failed_on)

    cutoff = read_cutoff(_given(file, "cutoff"), order)
    last = days.get("cutoff", cutoff)
    ages, has_ended = ages_between(days["installed"], ended, last, _usage(file), lambda i: f"Row {file.rows[i]}")
    has_failed = ~np.isnan(failed_on)
    if said is not None:
        _check_statuses(file, said.failed, failed_on, ended, is_named=failed is not None)
        has_failed &= said.failed
    elif failed is not None and "mode" not in file.cells:
        raise WeibullError("The option failed= is for a status column. To name the failure dates, use failed_on=")

    by_usage = "usage" in file.cells or _given(file, "usage")
    file.unit = unit(file.columns["usage"].heading) if "usage" in file.cells else "" if by_usage else "days"
    file.unit = "" if by_usage and file.unit in ("day", "days") else file.unit
    times = f" times {_given(file, 'usage') or 'the usage'} a day" if by_usage else ""
    until = "" if math.isnan(cutoff) else f", up to the cut-off {shown(cutoff)}"
    read_as = f" Dates are read as {order_read}." if order_read else ""
    file.notes.append(f"Ages are days in service{times}{until}.{read_as}")
    if late := int(np.count_nonzero(np.floor(failed_on) > last)):
        file.notes.append(f"Failure dates after the cut-off count as still running: {late:,} of the rows.")
    return ages, np.where(has_ended, np.where(has_failed, "F", "retired"), "S").tolist()


def _given(file: FileCells, name: str) -> str:
    """A setting that is one value for all rows, or ""."""
    value = file.settings.get(name, "")
    return "" if name in file.cells or value.lower() == "none" else value


def _usage(file: FileCells) -> Floats | float:
    if "usage" in file.cells:
        return file.numbers("usage")
    text = _given(file, "usage") or "1"
    [[rate]], _ = with_numbers([[text]], lambda *_: "Option usage", file.settings.get("decimal"), None)
    return cell_number(rate, "Option usage")


def _check_statuses(file: FileCells, failed: Bools, failed_on: Floats, ended: Floats, is_named: bool) -> None:
    """Beside dates, a status tells a failure from a unit that was taken out while it still worked."""
    status = file.cells.get("status") or file.cells["mode"]
    meanings = {cell: meaning(status_key(cell)) for cell in set(status)}
    said = np.array([meanings[cell] for cell in status])
    problems = {
        "it failed, but has no failure date": failed & np.isnan(failed_on),
        "it is out of service, but no date says since when": (said == "retired") & np.isnan(ended),
    }
    if "failed_on" in file.columns and date_role(file.columns["failed_on"].heading) == "failed_on" and not is_named:
        problems["it is still running, but has a failure date"] = (said == "running") & ~np.isnan(failed_on)
    for problem, bad in problems.items():
        if bad.any():
            alone = answer("go by the dates alone, whatever the status says", status="none")
            raise Question(f"Row {file.rows[bad.argmax()]}: {problem}. Correct the row, or go by the dates?", [alone])
