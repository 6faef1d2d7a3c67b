"""A file with a table of lives in; life data out, with an account of what was read.

1. `inference` gives each column a role, on the `evidence` of its `traits`. Where two readings compete it asks, with the
   answers in `role_answers`. `tallies` finds the columns of a table that counts its failures.
2. `columns` takes those columns' cells, and `records` makes life data of them, with `statuses`, `inspections` or
   `dated`.
3. `unconfirmed` warns of each guess, and of unused columns that could change the answer.

`answer_trial` tries the answers to a question before they are offered. A `nevada_chart` and a log of one part give
lives too, and `not_lives` refuses the tables that only look like lives.
"""

import os
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from ...core.errors import WeibullError, quoted
from ..files import sheets_in
from ..files.content import file_content
from ..files.workbooks import is_workbook
from ..messages import Message, Question, answer, counted
from ..tables.kinds import TITLES, classify
from ..tables.table import Table
from .answer_trial import Trial
from .choosing_sheet import choose_sheet
from .columns import FileCells
from .from_log import lives_in_log
from .groups import differences, groups_in
from .inference import ignored_columns, infer_columns
from .nevada_chart import NevadaChart, read_chart
from .not_lives import refuse_other_tables
from .records import read_records
from .result import FileData, account
from .settings import Settings, read_settings
from .unconfirmed import unconfirmed

__all__ = ["FileData", "read_file"]

_TRIAL_BYTES = 3_000_000  # of text, read again in trying the answers to one question
_MOST_TRIALS = 100
_OF_THE_FILE = ("sheet", "separator", "encoding", "nevada")  # the settings whose answers may lead to another table


def read_file(path: str | os.PathLike[str], settings: str | Settings = "", *, any_mode: bool = False) -> FileData:
    """Read a text file or a workbook. `settings` answers the reader's questions, as in "sheet=Pumps; dates=dmy".

    With `any_mode`, words that plainly name failure modes all count as failed, and draw no question.
    """
    settings = read_settings(settings)
    content = file_content(Path(path))

    @cache
    def find(of_the_file: tuple[tuple[str, str], ...]) -> tuple[Table | NevadaChart, list[str]]:
        given = {**settings, **dict(of_the_file)}
        return choose_sheet(sheets_in(content, given), given)

    def read(given: Settings) -> FileData:
        found, others = find(tuple((name, given[name]) for name in _OF_THE_FILE if name in given))
        return _read(found, others, Path(path).name, given, any_mode)

    try:
        return read(settings)
    except Question as question:
        if question.is_example:
            raise
        reads = min(_TRIAL_BYTES // (len(content) * (10 if is_workbook(content) else 1)), _MOST_TRIALS)
        return read(Trial(lambda given: read(given).data, reads).settle(question, settings))


def _read(found: Table | NevadaChart, others: list[str], name: str, settings: Settings, any_mode: bool) -> FileData:
    """`others` are the names of the file's other sheets."""
    sheet = found.sheet
    settings = {**sheet.settings, **settings}
    if isinstance(found, NevadaChart):
        if given := settings.keys() & {"by", "only", "stress"}:
            raise WeibullError(f"A Nevada chart has no groups. Leave out the option {min(given)}=")
        data, lines, unit = read_chart(found, settings)
        read = FileData(data, "\n".join(lines), unit)
    elif "nevada" in settings:
        raise WeibullError(
            "No Nevada chart was found. It needs a column of units shipped, with a heading for each period of returns "
            "to its right. Name that column with the option count="
        )
    elif not (found.filled or found.broken):
        raise WeibullError(f"No data: {name} has no rows of ages")
    else:
        read = _read_table(found, settings, any_mode)
    source = f"{name}, sheet {quoted(sheet.name)}" if sheet.name else name
    counts = f"{counted(read.data.failures, 'failure')} and {counted(read.data.suspensions, 'suspension')}"
    lines = [f"Read {counts} from {source}.", read.description, *sheet.notes]
    if others:
        lines.append(f"Other sheets, not read: {', '.join(map(quoted, others[:8]))}.")
    return replace(read, description="\n".join(lines), unit=sheet.unit or read.unit, other_sheets=tuple(others))


def _read_table(table: Table, settings: Settings, any_mode: bool) -> FileData:
    ignored = ignored_columns(table, settings)
    refuse_other_tables(table, ignored, settings)
    found = classify(table, ignored)
    warnings = []
    if found.kind == "log" and settings.get("kind") != "lives" and not settings.keys() & {"time", "installed"}:
        if not found.is_sure and settings.get("kind") != "log":
            raise Question(
                f"This may be a maintenance log, not a table of lives: {found.evidence}. "
                "Read a log with weibull-xl plan FILE. Is each row a life?",
                [answer("each row is a life of its own, from new", kind="lives")],
            )
        return lives_in_log(table, settings, found.evidence)
    if found.kind == "log" and found.is_sure and not settings.keys() & {"kind", "installed", "new_at"}:
        text = f"This looks like a log, so these may not be lives: {found.evidence}."
        warnings.append(Message(text, code="log"))
    if found.kind in ("assets", "parts", "materials") and not settings.keys() & {"time", "installed", "kind"}:
        raise WeibullError(
            f"This is {TITLES[found.kind]}, not a table of lives. Give it to weibull-xl plan LOG --{found.kind} FILE"
        )
    for number, problem in table.broken.items():
        raise WeibullError(f"Row {number} {problem}")

    inferred = infer_columns(table, settings)
    file = FileCells(table, inferred.chosen, settings)
    data = read_records(file, any_mode)
    warnings += unconfirmed(file, inferred.guessed)
    read = FileData(data, "", file.unit, table=table, columns=file.columns, own_warnings=tuple(warnings))
    if settings.get("by", "none").lower() != "none":
        by = table.named("by", settings["by"])
        if by in (file.columns.get("mode"), file.columns.get("status")):
            raise WeibullError(f"{by.name} says how units failed, so it makes no groups. Fit a mode with failed=")
        return replace(read, description=account(file, [("by", by)]), groups=groups_in(table, by, data))
    stresses = table.all_named("stress", settings.get("stress", ""))
    at = file.indexes_of(data).tolist()
    cells = {column.heading or column.name: file.cells_of(column) for column in stresses}
    return replace(
        read,
        description=account(file, [("stress", column) for column in stresses]),
        stresses={heading: [column[index] for index in at] for heading, column in cells.items()},
        find_differences=list if stresses else partial(differences, table, file.unused, data, settings.get("only", "")),
    )
