"""Which sheet of a file holds the data, and whether as a table or a Nevada chart."""

from ....core.errors import WeibullError, quoted, unknown
from ...messages import Question, answer
from ...settings import Settings
from ...status import folded
from ..opening.delimited import read_delimited
from ..opening.sheet import Sheet
from ..opening.template import template_data, template_sheet
from ..opening.workbooks import Workbook, is_workbook, open_workbook
from ..special.nevada_chart import Chart, find_chart
from .table import Table, find_table


def find_data(content: bytes, settings: Settings) -> tuple[Table | Chart, Settings, str]:
    """The table or chart; the settings to read it by; and the unit of age, if this is our own workbook."""
    if not is_workbook(content):
        return _find(read_delimited(content, settings), settings), settings, ""
    book = open_workbook(content)
    own_sheet = template_sheet(book)
    if own_sheet and folded(settings.get("sheet", own_sheet)) == folded(own_sheet):
        sheet, settings, unit = template_data(book, settings)
        return _find(sheet, settings), settings, unit
    return _best_sheet(book, settings), settings, ""


def _find(sheet: Sheet, settings: Settings) -> Table | Chart:
    return find_chart(sheet, settings) or find_table(sheet, settings)


def _best_sheet(book: Workbook, settings: Settings) -> Table | Chart:
    """The sheet that is named, or else the only visible one with data."""

    def find(name: str) -> Table | Chart:
        return _find(Sheet(name, book.rows(name)), settings)

    if wanted := settings.get("sheet"):
        names = [name for name in book.names if name == wanted] or [
            n for n in book.names if folded(n) == folded(wanted)
        ]
        if not names:
            raise WeibullError(f"{unknown('sheet', wanted, list(book.names)[:12])} (option sheet=)")
        return find(names[0])

    best: Table | Chart = find_table(Sheet("", []), settings)
    ranks: dict[str, int] = {}
    for name in [name for name, visible in book.names.items() if visible]:
        found = find(name)
        rank = _rank(found, settings)
        if not ranks or rank > max(ranks.values()):
            best = found
        ranks[name] = rank
    rivals = [name for name, rank in ranks.items() if rank == max(ranks.values()) > 0]
    if len(rivals) > 1:
        answers = [answer(f"the sheet {quoted(name)}", sheet=name) for name in rivals[:12]]
        raise Question(f"{len(rivals)} sheets hold data. Which is to be read?", answers)
    best.sheet.others.extend(name for name, rank in ranks.items() if rank and name != best.sheet.name)
    if others := list(map(quoted, best.sheet.others)):
        best.sheet.notes.append(f"Other sheets, not read: {', '.join(others[:8])}.")
    return best


def _rank(found: Table | Chart, settings: Settings) -> int:
    """2 for a table of figures under a known heading, 1 for other figures, 0 for none."""
    if isinstance(found, Chart):
        return 3 if "nevada" in settings else 2
    if not any(column.sample and (column.holds_numbers or column.holds_dates) for column in found.columns):
        return 0
    return 2 if found.score else 1
