"""A data file in; life data out, with an account of what was read.

There is a folder for each step, and its docstring says which rule stands where:

1. `opening` turns bytes into sheets of cells.
2. `finding` finds the table in them, and its rows of data.
3. `weighing` gives each column a role, from its heading and its values.
4. `reading` makes life data of the chosen columns.

Any step may raise a question, which `asking` prepares. `special` has the layouts that are not a row for each life.
"""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path

from ...core.errors import WeibullError, quoted
from ..messages import LogFound, Question
from ..settings import Settings, read_settings
from .asking.trying import Trial
from .finding.sheets import find_data
from .finding.table import Table
from .opening.content import file_content
from .opening.workbooks import is_workbook
from .reading.cells import FileCells
from .reading.groups import differences, groups_in
from .reading.hidden_status import hidden_status
from .reading.records import read_records
from .result import FileData, account
from .special.nevada_chart import Chart, read_chart
from .special.not_lives import refuse_period_totals, refuse_right_truncation
from .weighing.roles import choose_columns, ignored_columns

__all__ = ["FileData", "read_file"]

_TRIAL_BYTES = 3_000_000  # of text, read again in trying the answers to one question
_MOST_TRIALS = 300


def read_file(
    path: str | os.PathLike[str], settings: str | Settings = "", *, any_mode: bool = False, logs: bool = True
) -> FileData:
    """Read a text file or a workbook. `settings` answers the reader's questions, as in "sheet=Pumps; dates=dmy".

    With `any_mode`, words that plainly name failure modes all count as failed, and draw no question.
    With `logs`, a complete log of one part gives its lives. Any other log raises `LogFound`.
    """
    settings = read_settings(settings)
    content = file_content(Path(path))
    read = partial(_read, content, Path(path).name, any_mode, logs)
    try:
        return read(settings)
    except Question as question:
        reads = min(_TRIAL_BYTES // (len(content) * (10 if is_workbook(content) else 1)), _MOST_TRIALS)
        return read(Trial(lambda given: read(given).data, reads).settle(question, settings))


def _read(content: bytes, name: str, any_mode: bool, logs: bool, settings: Settings) -> FileData:
    found, settings, own_unit = find_data(content, settings)
    if isinstance(found, Chart):
        if given := settings.keys() & {"by", "only"}:
            raise WeibullError(f"A Nevada chart has no groups. Leave out the option {min(given)}=")
        data, lines, unit = read_chart(found, settings)
        read = FileData(data, "\n".join(lines), unit)
    elif "nevada" in settings:
        raise WeibullError(
            "No Nevada chart was found. It needs a column of units shipped, with a heading for each period of returns "
            "to its right. Name that column with the option count="
        )
    elif not any(column.sample for column in found.columns):
        raise WeibullError(f"No data: {name} has no rows of ages")
    else:
        read = _read_table(found, settings, any_mode, logs)
    source = name + (f", sheet {quoted(found.sheet.name)}" if found.sheet.name else "")
    counts = f"{_many(read.data.failures, 'failure')} and {_many(read.data.suspensions, 'suspension')}"
    description = "\n".join([f"Read {counts} from {source}.", read.description, *found.sheet.notes])
    return replace(read, description=description, unit=own_unit or read.unit, other_sheets=tuple(found.sheet.others))


def _read_table(table: Table, settings: Settings, any_mode: bool, logs: bool) -> FileData:
    from .special.log_lives import lives_in_log
    from .special.log_signs import check_not_a_log  # the reader of logs is built on this package

    aside = ignored_columns(table, settings)
    columns = [column for column in table.columns if column not in aside]
    refuse_right_truncation(columns, table, settings)
    refuse_period_totals(columns, table, settings)
    try:
        log_signs = check_not_a_log(columns, table, settings)
    except LogFound as log:
        if not logs:
            raise
        data, lines, unit = lives_in_log(table, settings, log)
        return FileData(data, "\n".join(lines), unit)

    file = FileCells(table, choose_columns(table, settings), settings)
    data = read_records(file, any_mode)
    used = file.columns
    read = FileData(data, "", file.unit, table=table, status_doubt=hidden_status(file), unit_doubt=file.unit_doubt)
    if settings.get("by", "none").lower() != "none":
        by = table.named("by", settings["by"])
        if by in (used.get("mode"), used.get("status")):
            raise WeibullError(f"{by.name} says how units failed, so it makes no groups. Fit a mode with failed=")
        return replace(read, description=account(file, {**used, "by": by}), groups=groups_in(table, by, data))
    finding = partial(differences, table, file.unused, data, settings.get("only", ""))
    return replace(read, description=account(file, used), columns=used, log_signs=log_signs, _differences=finding)


def _many(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"
