"""The Import button: reading a file with the user, and putting its rows on the Data sheet."""

from collections import Counter
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from ...core.errors import WeibullError, quoted, shortened
from ...core.life.data import LifeData
from ...core.limits import MAX_CELL_TEXT, MAX_SHEET_ROWS
from ...inputs.arguments.options import read_options
from ...inputs.arguments.table import read_life_data
from ...inputs.cells import Cells, word
from ...inputs.lives import FileData
from ...inputs.vocabulary.events import meaning, status_key
from ...inputs.vocabulary.units import is_same_unit
from ...views.example import is_example
from ...workbook.contents import data_rows
from .confirm_import import agreed_reading
from .conversation import Conversation, Unanswered, rows_of
from .importing_logs import import_tables
from .replies import CellRows, Write, cells_to_write, tables_to_write

_WIDTH = 5  # age, status, count, age to, entry age


def next_step(
    file: str, answers: str | None, present: Cells, options: Cells, unit: Cells, protocol: float = 1, *tables: Cells
) -> CellRows:
    """`present` is the Data sheet's header and the used rows under it. Format 1 gives no `protocol` or `tables`."""
    header, *cells = rows_of(present, "The Data sheet")
    if len(header) != _WIDTH:
        raise WeibullError(f"Import needs the Data sheet's {_WIDTH} columns side by side. Move your own to the right")
    sheet = _DataSheet(cells, read_options(options).failed, word(unit, "Unit of age") or "", takes_modes=protocol > 1)
    talk, path = Conversation(answers, tables), _path(file)
    settings: dict[str, str] = {}
    try:
        found = agreed_reading(path, settings, sheet.unit, talk, takes_logs=protocol > 1)
        if found is None:
            return import_tables(path, settings, talk)
        write, new_unit = sheet.taking(found, talk)
    except Unanswered as question:
        return question.reply
    if protocol > 1:
        lasting = [each.text for each in found.warnings if each.code != "guess"]  # the user has agreed to each guess
        warning = shortened(" ".join(lasting), MAX_CELL_TEXT)
        is_stale = write.rows_below == 1  # a warning about the rows that are replaced goes with them
        writes = [write, Write("data_warning", 0, [[warning]])] if warning or is_stale else [write]
        return tables_to_write(writes, new_unit, said="Imported into the sheet Data. The sheet Results has the fit.")
    return cells_to_write(write.rows_below, write.rows, new_unit)


def _path(file: str) -> Path:
    """Excel gives a path, and Calc a URL."""
    if not file.startswith("file:"):
        return Path(file)
    url = urlsplit(file)
    return Path(url2pathname(f"//{url.netloc}{url.path}" if url.netloc else url.path))


class _DataSheet:
    """The Data sheet as it is now. `failed` is the workbook's option of that name."""

    def __init__(self, cells: CellRows, failed: str | None, unit: str, takes_modes: bool) -> None:
        self.cells, self.failed, self.unit, self.takes_modes = cells, failed, unit, takes_modes

    def taking(self, found: FileData, talk: Conversation) -> tuple[Write, str]:
        """What to write so that the sheet holds the file's rows, and the new unit of age, if any."""
        rows = self.rows(found.data)
        self.check_reading(rows, found.data.failures)
        appending = bool(self.cells) and self.keeps(found, talk)
        if (total := len(rows) + len(self.cells) * appending) > MAX_SHEET_ROWS:
            raise WeibullError(
                f"That makes {total:,} rows. A workbook takes {MAX_SHEET_ROWS:,}: use weibull-xl fit instead"
            )
        if appending:
            return Write("data_header", len(self.cells) + 1, rows), ""
        return Write("data_header", 1, rows + [[""] * _WIDTH] * (len(self.cells) - len(rows))), found.unit

    def keeps(self, found: FileData, talk: Conversation) -> bool:
        """Whether the user keeps the present rows, and adds the file's below them. The example just goes."""
        try:
            old = self.read(self.cells, self.failed)
            if is_example(old):
                return False
            held = f"The Data sheet holds {old.n:,} units, of which {old.failures:,} failed."
            warning = _repeats(old, found.data)
        except WeibullError:
            old, warning = None, "Warning: the present rows have a fault, so they were not compared with the file's."
        if self.unit and found.unit and not is_same_unit(self.unit, found.unit):
            units = f"the file's ages are in {quoted(found.unit)}, and the Data sheet's in {quoted(self.unit)}"
            warning = f"Warning: {units}. Import does not convert them.\n{warning}".strip()
        question = (
            "Keep the rows that are on the Data sheet now?\n"
            "Yes: keep them, and add the file's rows below.\n"
            "No: replace them with the file's rows. This cannot be undone."
        )
        if not talk.confirm(warning or held, question, warning=bool(warning)):
            return False
        if old is not None:
            self.check_reading(self.cells + self.rows(found.data), old.failures + found.data.failures)
        return True

    def rows(self, data: LifeData) -> CellRows:
        rows = data_rows(data if self.takes_modes else data.with_modes(None))
        return [["" if cell is None else cell for cell in row] for row in rows]

    def read(self, rows: CellRows, failed: str | None) -> LifeData:
        times, status, counts, time_to, entry = ([[row[column]] for row in rows] for column in range(_WIDTH))
        return read_life_data(times, status, counts, entry, time_to, failed=failed, any_mode=self.takes_modes)

    def check_reading(self, rows: CellRows, failures: int) -> None:
        """Refuse rows in which the workbook's formulas would find other failures than the user was told of.

        A workbook that is set to fit some of the failure modes is meant to find fewer.
        """
        picks_modes = self.takes_modes and self.failed is not None and not meaning(status_key(self.failed))
        try:
            if self.read(rows, self.failed).failures == failures or picks_modes:
                return
        except WeibullError:
            pass
        if self.failed is not None:
            raise WeibullError('Import writes F and S. First clear "Status that means failed", on Settings')
        raise WeibullError("Import writes F and S. Give the present rows a status of F or S too, or replace them")


def _repeats(old: LifeData, new: LifeData) -> str:
    """A warning if half the rows are in both. A later export repeats the failures only, as running units have aged."""

    def tally(data: LifeData, only_failures: bool) -> Counter[tuple[float, ...]]:
        columns = (data.failed, data.running, data.time, data.end, data.counts)
        rows = zip(*(column.tolist() for column in columns), strict=True)
        return Counter(row for row in rows if row[0] or not only_failures)

    for kind in ("rows", "rows of failures"):
        before, after = tally(old, kind != "rows"), tally(new, kind != "rows")
        shared = (before & after).total()
        if shared and 2 * shared >= min(before.total(), after.total()):
            return (
                f"Warning: {shared:,} of the file's {after.total():,} {kind} are on the Data sheet already. "
                "If these are the same units, adding them would count them twice: replace instead."
            )
    return ""
