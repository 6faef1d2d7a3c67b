"""The Import button, for a file that holds a log or its lists."""

from itertools import groupby
from pathlib import Path

from ...core.errors import WeibullError, quoted
from ...core.limits import MAX_SHEET_ROWS
from ...inputs.cells import is_blank
from ...inputs.logs.files import tables_in
from ...inputs.logs.merging import Merged
from ...inputs.logs.options import CODES, LogOptions, log_options, typed_codes
from ...inputs.logs.reading import Code
from ...inputs.messages import Question, answer, counted, rows_listed
from ...inputs.tables.kinds import TITLES
from ...inputs.vocabulary.roles import Kind
from ...workbook.log_tables import LogTables
from ...workbook.sheets.log import WIDTHS
from .conversation import Conversation
from .replies import INFORMATION, CellRows, Write, message, tables_to_write

_MEANINGS = {
    "failed": "a failure",
    "planned": "a planned replacement, before failure",
    "end": "the end of the asset's record",
    "ignore": "work that fits no new part: leave it out",
    "replaced": "a replacement, after failure or before",
}
_HEADED = 12  # columns, in which an empty table may have headings to overwrite. Empty ones beyond are not written.
_NO_MATERIALS = (
    "This workbook has no sheet for materials. Carry it over first, with weibull-xl new OUT.xlsm --from THIS.xlsm"
)


def import_tables(path: Path, settings: dict[str, str], talk: Conversation) -> CellRows:
    """Add the file's new rows to the sheet Log and its lists, once the user has seen what that will do."""
    found = talk.settled(lambda given: tables_in(path, given, needs_log=False), settings)
    is_whole = len(talk.table("log_header")[0]) >= WIDTHS["log"]  # format 2 has twelve columns, and no sheet Reading
    if "materials" in found and not is_whole:
        raise WeibullError(_NO_MATERIALS)
    names = ("log", "assets", "parts", "materials", "choices") if is_whole else ("log", "assets", *found)
    present = {name: talk.table(f"{name}_header") for name in dict.fromkeys(names)}

    def merge(given: dict[str, str]) -> LogTables:
        tables = LogTables(present, log_options(given, [(row[0], row[1]) for row in present.get("choices", [])[1:]]))
        for kind, sheets in found.items():
            _ask_what_cannot_wait(tables.add(kind, sheets), tables.options, is_whole)
        return tables

    tables = talk.settled(merge, settings)
    merged = tables.merged
    if (last := max(max(each.rows, default=0) for each in merged.values())) > MAX_SHEET_ROWS:
        raise WeibullError(
            f"That makes {last:,} rows. A workbook takes {MAX_SHEET_ROWS:,}: use weibull-xl plan instead"
        )
    outcome = "\n".join(_outcome(kind, each) for kind, each in merged.items())
    if not any(each.added or each.updated for each in merged.values()):
        return message("say", INFORMATION, f"The file has nothing new.\n\n{outcome}")

    lines = [f"{path.name} holds {' and '.join(TITLES[kind] for kind in found)}.", outcome, ""]
    lines += [
        line for each in merged.values() for line in (*(m.text for m in each.account.messages), *each.account.lines())
    ]
    if not talk.confirm("\n".join(lines), "Go on?", warning=any(each.lowered for each in merged.values())):
        return message("say", INFORMATION, "Nothing was imported.")
    said = ["Imported. The sheet Plan has the result.", *(tables.list_what_is_open() if is_whole else ())]
    if (
        "assets" not in found
        and "log" in found
        and not all(is_blank(cell) for row in present["assets"][1:] for cell in row)
    ):
        said.append("Bring the sheet Assets up to date too.")
    writes = [write for name, rows in tables.changes.items() for write in _writes(name, rows)]
    return tables_to_write(writes, said=" ".join(said))


def _ask_what_cannot_wait(merged: Merged, options: LogOptions, is_whole: bool) -> None:
    """Dates and numbers are written as they are read, so a guess at them is asked. Format 2 has its codes asked too."""
    for question in merged.account.questions:
        raise question
    for code in () if is_whole else merged.account.unknown_events:
        answers = [answer(label, **{option: _with_code(options, option, code)}) for option, label in _MEANINGS.items()]
        answers.append(answer("this column is not the event: every row is a failure", event_column="none"))
        raise Question(f"What does {quoted(code.text)} mean, in {code.column.name}?", answers)


def _with_code(options: LogOptions, option: str, code: Code) -> str:
    return typed_codes([*(key for key, work in options.codes.items() if work == CODES[option][0]), code.text])


def _outcome(kind: Kind, merged: Merged) -> str:
    parts = [f"{counted(merged.added, 'new row')} for the sheet {kind.capitalize()}"]
    if merged.updated:
        parts.append(f"{merged.updated:,} to be brought up to date")
    if merged.known:
        parts.append(f"{merged.known:,} there already")
    text = f"{'; '.join(parts)}."
    if merged.differing:
        text += (
            f" The file has other values for the work order in {rows_listed(merged.differing)}. The sheet's are kept."
        )
    if merged.lowered:
        text += (
            f" Warning: the records of {counted(merged.lowered, 'asset')} would end earlier. Is the file an old one?"
        )
    return text


def _writes(name: str, rows: dict[int, list[object]]) -> list[Write]:
    """One for each run of neighbouring rows, so that the rows between them are not touched."""
    filled = max((at + 1 for row in rows.values() for at, cell in enumerate(row) if not is_blank(cell)), default=0)
    width = max(filled, _HEADED)
    runs = groupby(enumerate(sorted(rows)), key=lambda each: each[1] - each[0])
    places = ([place for _, place in run] for _, run in runs)
    return [Write(f"{name}_header", run[0], [rows[place][:width] for place in run]) for run in places]
