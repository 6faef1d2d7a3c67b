"""Which sheet of a file holds the lives, and whether as a table or a Nevada chart."""

from ...core.errors import quoted
from ..files.sheet import FileSheet
from ..messages import Question, answer
from ..tables.finding import find_table
from ..tables.table import Table
from .nevada_chart import NevadaChart, find_chart
from .settings import COLUMNS, Settings


def choose_sheet(sheets: list[FileSheet], settings: Settings) -> tuple[Table | NevadaChart, list[str]]:
    """The only sheet with data, and the names of the others that hold figures."""
    sheets = [sheet for sheet in sheets if sheet.kind == "lives"] or sheets or [FileSheet("", [])]
    named = [settings[role] for role in COLUMNS if role in settings]
    found = [find_chart(sheet, settings) or find_table(sheet, named) for sheet in sheets]
    if len(found) == 1:
        return found[0], []
    ranks = [_rank(each, settings) for each in found]
    best = found[ranks.index(max(ranks))]
    rivals = [each.sheet.name for each, rank in zip(found, ranks, strict=True) if rank == max(ranks) > 0]
    if len(rivals) > 1:
        answers = [answer(f"the sheet {quoted(name)}", sheet=name) for name in rivals[:12]]
        raise Question(f"{len(rivals)} sheets hold data. Which is to be read?", answers)
    return best, [each.sheet.name for each, rank in zip(found, ranks, strict=True) if rank and each is not best]


def _rank(found: Table | NevadaChart, settings: Settings) -> int:
    """2 for figures under a heading that a table of lives has, 1 for other figures, and 0 for none."""
    if isinstance(found, NevadaChart):
        return 3 if "nevada" in settings else 2
    if not any(column.holds_numbers or column.holds_dates for column in found.filled):
        return 0
    return 2 if any(column.role("lives").name or column.holds_dates for column in found.filled) and found.known else 1
