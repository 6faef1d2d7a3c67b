"""A file's columns of statuses and failure modes: what their words mean, or the question that settles it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...core.errors import quoted
from ...core.life.data import LifeData
from ...core.limits import MAX_MODES
from ..arguments.outcomes import Legend, in_context, means_every_mode, mode_names, named_keys, read_outcomes
from ..cells import is_blank, is_error, refuse_first
from ..dates import has_happened
from ..messages import Answer, Question, answer, some
from ..vocabulary.events import (
    could_be_yes_and_no,
    is_ambiguous_heading,
    is_doubtful_mode,
    is_flag,
    meaning,
    says_nothing,
    status_key,
)
from ..vocabulary.roles import OUTCOME
from .columns import FileCells
from .status_answers import as_typed, status_answers
from .traits import marks_the_end

_SHOWN = 6  # modes


@dataclass
class Statuses:
    """A status for each row, or None, and the keywords of a `Legend` to read them by.

    `modes` come from a column of their own, and `picked` names those of them that count as failed.
    """

    words: list[Any] | None
    legend: dict[str, Any] = field(default_factory=dict)
    modes: list[Any] | None = None
    picked: str | None = None


def read_statuses(file: FileCells, any_mode: bool) -> Statuses:
    """With `any_mode`, words that plainly name failure modes all count as failed, and draw no question."""
    words, modes = file.cells.get("status"), file.cells.get("mode")
    legend = {name: file.settings[name] for name in ("failed", "left", "running") if name in file.settings}
    if words is None:
        return Statuses(None, legend) if modes is None else _from_modes(file, Statuses(modes, legend), any_mode)

    if file.columns["status"].holds_dates:
        file.notes.append("A row with a date is a failure, and one without is still running.")
        words = ["F" if has_happened(cell, file.place("status")(index)) else "S" for index, cell in enumerate(words)]
    found, spelt = Statuses(words, legend, modes), _spelt(words)
    failed = _some_failed(found, spelt)
    if failed and modes is not None and _names_modes(failed, spelt, modes):
        found.picked, found.legend["any_mode"], failed = found.legend.pop("failed"), True, None
    _fill_blanks(file, found, spelt, failed)
    _ask_meanings(file, "status", found, any_mode)
    if failed:
        file.notes.append(f"A status of {quoted(failed)} is read as failed.")
    elif "running" not in legend:
        file.notes += _notes_on_codes(file, spelt)
    return found


def _notes_on_codes(file: FileCells, spelt: dict[str, Any]) -> list[str]:
    if file.has_r_codes():
        return ["The statuses are R's codes: 0 running, 1 failed, 2 failed by an age, 3 failed between two."]
    return ["A status of 1 or yes is read as failed."] if any(map(is_flag, spelt)) else []


def _fill_blanks(file: FileCells, found: Statuses, spelt: dict[str, Any], failed: str | None) -> None:
    """Where only the failures are marked, or only the survivors, a blank is the other."""
    marks, words = spelt.keys() - {""}, found.words or []
    if "" not in spelt or not marks:
        return
    if marks <= named_keys(failed, spelt):
        file.notes.append("A blank status is read as still running.")
        found.words = ["S" if is_blank(cell) else cell for cell in words]
    elif not failed and marks <= named_keys(found.legend.get("running"), spelt):
        file.notes.append("A blank status is read as failed.")
        found.words = ["F" if is_blank(cell) else cell for cell in words]
    elif len(marks) == 1 and not found.legend and file.marks is None and "time_to" not in file.cells:
        [key] = marks
        mark, said = as_typed(spelt[key]), None if is_flag(key) else meaning(key)
        answers = []
        if said != "running":
            answers.append(answer(f"{quoted(mark)} means failed, and a blank running", failed=mark))
        if said != "failed":
            answers.append(answer(f"{quoted(mark)} means still running, and a blank failed", running=mark))
        if is_ambiguous_heading(file.columns["status"].heading):
            answers.reverse()
        row = file.place("status")(next(index for index, cell in enumerate(words) if is_blank(cell)))
        raise Question(f"{row}: it is blank, and other rows say {quoted(mark)}. Which rows failed?", answers)


def with_modes(data: LifeData, statuses: Statuses, file: FileCells) -> LifeData:
    """The data with its modes named. If some are picked, units that failed another way are retired."""
    if statuses.modes is not None:
        data = _with_column_of_modes(data, statuses.modes, statuses.picked, file)
    if data.modes is not None and len(names := sorted(set(data.modes.tolist()) - {""})) > 1:
        file.notes.append(f"{len(names)} failure modes count as failed: {some(list(map(quoted, names)), _SHOWN)}.")
    return data


def _with_column_of_modes(data: LifeData, modes: list[Any], picked: str | None, file: FileCells) -> LifeData:
    at = file.indexes_of(data)
    cells = [modes[index] for index in at.tolist()]
    keys = {cell: status_key(cell) for cell in set(cells)}
    of_rows = np.array([keys[cell] for cell in cells])
    said = {key: meaning(key) if len(key) > 1 or key == "f" else None for key in keys.values()}  # C may be a mode

    def place(index: int) -> str:
        return file.place("mode")(int(at[index]))

    # A status may say only that a part came off, and the reason that it had not failed.
    at_odds = data.failed & np.isin(of_rows, [key for key in said if said[key] in ("running", "retired")])
    if at_odds.any() and "status" in file.columns and not file.settings.keys() & {"mode", "failed", "status"}:
        status, mode, first = file.columns["status"].name, file.columns["mode"].name, int(at_odds.argmax())
        raise Question(
            f"{place(first)} says {quoted(cells[first])}, but {status} says failed. Which is right?",
            [answer(f"go by {mode}", status="none", failed="any"), answer(f"go by {status}", mode="none")],
        )
    if len(said) <= MAX_MODES or picked:
        data = data.with_modes(mode_names(cells, _ways_to_fail(key for key in said if not said[key])))
    if picked:
        refuse_first(place, data.failed & (of_rows == ""), "it is blank. Name the mode of this failure")
        read_outcomes(cells, place, Legend(picked), None)  # refuses a mistyped name
        data = data.with_failures(data.failed & np.isin(of_rows, list(named_keys(picked, said))))
        file.notes.append(f"Only {quoted(picked)} counts as a failure; all other rows are suspensions.")
    return data


def _from_modes(file: FileCells, found: Statuses, any_mode: bool) -> Statuses:
    """With no status, the column of modes serves as one, unless it plainly holds nothing but ways to fail."""
    modes, column = file.cells["mode"], file.columns["mode"]
    spelt = _spelt(modes)
    failed = _some_failed(found, spelt)
    is_dated = "installed" in file.columns
    are_letters = all(len(key) < 2 for key in spelt) and not {"f", "s"} & spelt.keys()
    names_unfailed = not are_letters and any(meaning(key) in ("running", "retired") for key in spelt)
    nones = spelt.keys() - _ways_to_fail(spelt)
    has_none = bool(nones) and not file.columns.keys() & {"installed", "time_to"}

    if not found.legend and file.settings.get("status", "").lower() == "none":
        return Statuses(None, {}, modes)
    may_hold_survivors = names_unfailed or has_none or _may_hide_survivors(file, spelt, any_mode)
    if not may_hold_survivors and (not found.legend or (are_letters and not is_dated)):
        return Statuses(None, {}, modes, failed)
    found.words = ["S" if status_key(cell) in nones - named_keys(failed, spelt) else cell for cell in modes]
    if has_none and not found.legend and not any_mode:
        named = {"mode": file.table.setting(column)}
        answers = [Answer(a.label, {**named, **a.settings}) for a in status_answers(_spelt(found.words), set())]
        if not names_unfailed:
            answers.append(answer("every row is a failure, with or without a mode", status="none"))
        raise Question(f"Some rows have no failure mode in {column.name}. Which rows failed?", answers)
    _ask_meanings(file, "mode", found, any_mode or is_dated)
    if has_none:
        file.notes.append("A row with no failure mode is read as still running.")
    if failed:
        file.notes.append(f"Only {quoted(failed)} counts as a failure; all other rows are suspensions.")
    return found


def _may_hide_survivors(file: FileCells, spelt: dict[str, Any], any_mode: bool) -> bool:
    """Whether a word in the column of modes, such as "removed", or its heading, such as Reason, suggests survivors."""
    if any(len(key) > 2 and is_doubtful_mode(key) for key in _ways_to_fail(spelt)):
        return True
    if any_mode or "installed" in file.columns or len(spelt) < 2:
        return False
    column = file.columns["mode"]
    return (column.says(OUTCOME) and not column.says("failed")) or marks_the_end(column, file.lead)


def _ask_meanings(file: FileCells, role: str, found: Statuses, any_mode: bool) -> None:
    """Ask what the words mean, unless they are known or the user has said. The legend may gain `any_mode`."""
    cells, column = found.words or [], file.columns[role]
    spelt = _spelt(cells)
    spelt.pop("", None)
    said = in_context(spelt)
    unknown = [key for key in spelt if said[key] is None and key not in named_keys(found.legend.get("left"), spelt)]
    if "running" in found.legend or _some_failed(found, spelt) or any(is_error(spelt[key]) for key in unknown):
        return
    if could_be_yes_and_no(spelt):
        answers = [answer("S is yes: it failed", failed="S"), answer("N means failed", failed="N")]
        raise Question(f"{column.name} holds S and N, which may mean yes and no. Which rows failed?", answers)
    is_ambiguous = any(map(is_flag, spelt)) and is_ambiguous_heading(column.heading)
    if is_ambiguous and not unknown:
        answers = [
            Answer(f"{failed} means failed", {"running": running} if found.picked else {"failed": failed})
            for failed, running in ("01", "10")
        ]
        raise Question(f"Under {column.name}, tools disagree on what 1 means. Which rows failed?", answers)
    if not unknown or found.picked or "failed" in found.legend or (file.has_r_codes() and not is_ambiguous):
        return
    if any_mode and not is_ambiguous and not any(map(is_doubtful_mode, unknown)):
        found.legend["any_mode"] = True
        return
    first = min(cells.index(spelt[key]) for key in unknown)
    answers = status_answers(spelt, {status_key(cells[row]) for row in np.flatnonzero(file.are_intervals())})
    raise Question(f"{file.place(role)(first)}: {quoted(cells[first])} is not a status. Which rows failed?", answers)


def _ways_to_fail(keys: Iterable[str]) -> set[str]:
    """The modes among the cells of a column, without its blanks and words such as None."""
    return {key for key in keys if key in ("unknown", "?") or not (key == "0" or says_nothing(key))}


def _spelt(cells: list[Any]) -> dict[str, Any]:
    """A cell for each `status_key`, the commonest first."""
    spelt: dict[str, Any] = {}
    for cell, _ in Counter(cells).most_common():
        spelt.setdefault(status_key(cell), cell)
    return spelt


def _some_failed(found: Statuses, spelt: dict[str, Any]) -> str | None:
    """The setting failed, unless it means every mode."""
    failed: str | None = found.legend.get("failed")
    return None if means_every_mode(failed, spelt) else failed


def _names_modes(failed: str, statuses: dict[str, Any], modes: list[Any]) -> bool:
    wanted = named_keys(failed, statuses)
    return not wanted & statuses.keys() and (not all(map(meaning, wanted)) or bool(wanted & _spelt(modes).keys()))
