"""A table with a row for each unit or group, to life data. The rules for its cells are in `arguments.table`."""

import math
from typing import Any

import numpy as np

from ...core.errors import WeibullError
from ...core.life.data import LifeData
from ..arguments.outcomes import Legend
from ..arguments.table import Labels, life_data_of
from ..cells import is_blank, refuse_first
from ..messages import Question, answer
from .columns import FileCells
from .dated import ages_from_dates
from .inspections import counts_of
from .statuses import Statuses, read_statuses, with_modes

_ARGUMENTS = {  # the roles of the columns that each may come from
    "times": ("time",),
    "time_to": ("time_to",),
    "status": ("status", "mode"),
    "counts": ("count", "failures"),
    "entry": ("entry",),
}
_TALLY_NOTES = {
    "once": "Each row's units were inspected once: its failures happened at some time up to its age.",
    "repeated": "The same units were inspected again and again: failures happened since the row before.",
    "cumulative": "The same units were inspected again and again, and the failures are running totals.",
    "exact": "Failures happened at the ages given, and units that the next row lacks were suspended there.",
}


def read_records(file: FileCells, any_mode: bool) -> LifeData:
    """The data. What was assumed is added to the notes of `file`."""
    cells = dict(file.cells)
    if "count" in cells and (blanks := sum(map(is_blank, cells["count"]))):
        file.notes.append(f"A blank count is read as 1, in {blanks:,} of the rows.")
    if "failures" in cells:
        return _from_tallies(file) if "time" in cells else _from_two_lists(file)
    statuses = read_statuses(file, any_mode)
    if "installed" in cells:
        said = None if statuses.words is None else _life_data(file, {"time": [1.0] * len(file.rows)}, statuses)
        ages, words = ages_from_dates(file, said, statuses.legend.get("failed"))
        data = _life_data(file, cells | {"time": ages.tolist()}, Statuses(words))
        if said is not None and said.modes is not None:
            data = data.with_modes(said.modes[file.indexes_of(data)])
        return with_modes(data, statuses, file)

    _count_from_new(file)
    data = _life_data(file, file.cells | {"time": file.marked_ages()}, statuses)
    if file.marks is not None:
        file.notes.append("An age such as 330+ is still running, and one such as <40 failed before it.")
    elif statuses.words is None:
        rule = 'a row with no "to" age is still running' if "time_to" in cells else "every row is a failure"
        file.notes.append(f"There is no status column, so {rule}.")
        if data.time.size > 3 and math.isclose(data.time[-1], data.time[:-1].sum()):
            file.notes.append(f"Row {file.rows[-1]} equals the sum of the rows above. If it is a total, remove it.")
    return _found_at_inspections(with_modes(data, statuses, file), file)


def _life_data(
    file: FileCells, cells: dict[str, list[Any]], statuses: Statuses, rows: list[int] | None = None
) -> LifeData:
    arguments = {name: cells[roles[0]] for name, roles in _ARGUMENTS.items() if roles[0] in cells and name != "status"}
    heading = None
    if statuses.words:
        arguments["status"] = statuses.words
        heading = file.columns["status"].heading if statuses.words is file.cells.get("status") else None
    columns = {
        name: [file.columns[role] for role in roles if role in file.columns] for name, roles in _ARGUMENTS.items()
    }
    labels = Labels({name: (found or [file.lead])[0].name for name, found in columns.items()})
    return life_data_of(arguments, np.array(rows or file.rows), Legend(**statuses.legend), heading, labels)


def _count_from_new(file: FileCells) -> None:
    """Meter readings to ages."""
    if "new_at" not in file.cells:
        return
    new_at = file.numbers("new_at")
    refuse_first(file.place("new_at"), np.isnan(new_at), "it is blank. Give the reading at which the unit was new")
    for role in file.cells.keys() & {"time", "time_to", "entry"}:
        ages = file.numbers(role) - new_at
        refuse_first(file.place(role), ages < 0, f"it is below {file.columns['new_at'].name}. Correct one of them")
        file.cells[role] = [None if math.isnan(age) else age for age in ages.tolist()]
    file.notes.append(f"Ages are counted from {file.columns['new_at'].name}.")


def _found_at_inspections(data: LifeData, file: FileCells) -> LifeData:
    """A failure that an inspection finds happened at some earlier age."""
    exact = data.failed & (data.end == data.time) & (data.time > 0)
    how = file.settings.get("inspections")
    if how is None and file.lead.says("inspection") and exact.any() and data.time_to is None:
        raise Question(
            f"Did the failures happen at the ages in {file.lead.name}, or were they only found then?",
            [
                answer("each unit was inspected once, and failed at some time up to then", inspections="once"),
                answer("they happened at those ages", inspections="exact"),
            ],
        )
    if how not in (None, "once", "exact"):
        raise WeibullError(f"inspections={how} needs counts. Name their columns with failures= and inspected=")
    if how != "once":
        return data
    file.notes.append("Each failure happened at some time up to its age.")
    return data.failed_since(np.where(exact, 0.0 if data.entry is None else data.entry, data.time))


def _twice(cells: list[Any]) -> list[Any]:
    return [cell for cell in cells for _ in "FS"]


def _from_two_lists(file: FileCells) -> LifeData:
    ages = np.column_stack([file.numbers("failures"), file.numbers("suspensions")]).ravel()
    words = np.where(np.isnan(ages), "", ["F", "S"] * len(file.rows)).tolist()
    cells = {"time": [None if math.isnan(age) else age for age in ages.tolist()]}
    return _life_data(file, cells, Statuses(words), _twice(file.rows))


def _from_tallies(file: FileCells) -> LifeData:
    """Each row as two: its failures, and its suspensions."""
    _count_from_new(file)
    failures = np.nan_to_num(file.numbers("failures"))
    others = np.nan_to_num(file.numbers("suspensions")) if "suspensions" in file.cells else 0 * failures
    since = ages = file.numbers("time")
    if "time_to" in file.cells:
        ends = file.numbers("time_to")
        since, ages = np.nan_to_num(since), np.where(np.isnan(ends), since, ends)
        refuse_first(file.place("time_to"), np.isnan(ends) & (failures > 0), 'failures need a "to" age')
    how = file.settings.get("inspections", "once" if "inspected" in file.cells else "exact")
    if "inspected" in file.cells or how != "exact":
        refuse_first(file.place("time"), np.isnan(ages), "the age is blank. Fill it in, or clear the row")
        role = "inspected" if "inspected" in file.cells else "failures"
        units = file.numbers("inspected") if "inspected" in file.cells else failures + others
        before, failures, others = counts_of(ages, failures, units, how, file.place(role))
        since = since if "time_to" in file.cells else before
        file.notes.append(_TALLY_NOTES[how])
    elif (others[since < ages] > 0).any():
        file.notes.append("Suspensions are taken to have been running at the end of their interval.")

    def paired(of_failures: Any, of_others: Any) -> list[Any]:
        return [None if cell != cell else cell for cell in np.column_stack([of_failures, of_others]).ravel().tolist()]

    cells = {"time": paired(since, ages), "time_to": paired(ages, ages * np.nan), "count": paired(failures, others)}
    if "entry" in file.cells:
        cells["entry"] = _twice(file.cells["entry"])
    data = _life_data(file, cells, Statuses(["F", "S"] * ages.size), _twice(file.rows))
    return with_modes(data, Statuses(None, {}, file.cells.get("mode"), file.settings.get("failed")), file)
