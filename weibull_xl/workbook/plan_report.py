"""A plan as values and native charts, with no macros: for a manager."""

import math
from typing import Any

from .. import __version__
from ..advice.wording import figure
from ..analysis.plan import Plan
from ..core.limits import MAX_SHEET_ROWS
from ..views import plan as view
from .book import Book, Ref, Sheet
from .contents import plain_text
from .layout import heading, section
from .sheets import plan as layout
from .styles import GREEN, GREY
from .writer import write

_TOP = 16  # the row of the table's headings
_NOTE_LETTERS, _BANNER_LETTERS = 110, 170  # in a line


def build_plan_report(plan: Plan, source: str = "", sort: str | None = None, backtest: bool = False) -> bytes:
    """An .xlsx file's content. The parts stand in order of expected cost, and then of stock."""
    book = Book()
    sheet = book.add(Sheet("Plan", GREEN, widths=layout.WIDTHS, landscape=True))
    subtitle = f"From {source or 'a maintenance log'}. Computed by weibull-xl {__version__}; values only."
    _heading(sheet, subtitle, f"{view.headline(plan)} {_cost(plan)}".rstrip())
    layout.table_head(sheet, _TOP, [*map(plain_text, view.headings(plan))])
    row = _TOP
    for row, part in enumerate(sorted(plan.parts, key=lambda p: (-(p.cost or 0), -(p.figures.stock or 0))), _TOP + 1):
        note = " ".join([view.caution(part), *(notice.text for notice in part.notices)]).strip()
        _row(sheet, row, layout.SPANS, [*view.part_row(part), note], layout.STYLES)
        sheet.heights[row] = max(20, 6 + 12 * math.ceil(len(note) / _NOTE_LETTERS), 15 * math.ceil(len(part.name) / 22))
    _basis(sheet, row + 2, plan)
    _due(book, plan)

    bars = book.add(Sheet("Working", GREY, hidden=True))
    failures, costs = _bars(bars, 0, view.failure_bars(plan), 2), _bars(bars, 3, view.cost_bars(plan), 3)
    layout.charts(sheet, ("B5:I14", "J5:M14"), failures, costs)
    return write(book, "Parts plan")


def _heading(sheet: Sheet, subtitle: str, headline: str) -> None:
    lines = sum(math.ceil(len(line) / _BANNER_LETTERS) for line in headline.splitlines())
    heading(sheet, "Parts plan", plain_text(subtitle) or "", "", lines=max(lines, 2))
    sheet.put("B3:M3", plain_text(headline), "banner")


def _cost(plan: Plan) -> str:
    costs = [part.cost for part in plan.parts if part.cost is not None]
    which = f", for the {len(costs):,} parts that have costs and a history" * (len(costs) < len(plan.parts))
    return f"The expected cost of all replacements is {figure(sum(costs), 3)}{which}." * bool(costs)


def _row(sheet: Sheet, number: int, spans: str, cells: list[Any], styles: str) -> None:
    sheet.row(number, spans, [plain_text(cell) if isinstance(cell, str) else cell for cell in cells], styles)


def _basis(sheet: Sheet, top: int, plan: Plan) -> None:
    terms = (
        "Stock to hold covers failures and planned replacements over the whole time ahead, with no deliveries. Reorder "
        "at covers one lead time. A shape above 1 means wear-out. B10 life is the age by which 10% have failed."
    )
    section(sheet, top, "What the plan rests on")
    for row, text in enumerate([terms, *view.what_was_read(plan)], top + 1):
        sheet.put(f"B{row}:M{row}", plain_text(text), "hint+prose")
        sheet.heights[row] = 3 + 14 * math.ceil(len(text) / 200)


def _due(book: Book, plan: Plan) -> None:
    sheet, units = book.add(Sheet("Due", GREEN, widths=layout.DUE_WIDTHS)), plan.due()
    layout.due_head(sheet, "")
    sheet.put("B3:M3", plain_text(view.due_headline(plan, max(len(units) - MAX_SHEET_ROWS, 0))), "banner")
    for row, unit in enumerate(units[:MAX_SHEET_ROWS], 6):
        _row(sheet, row, layout.DUE_SPANS, unit, layout.DUE_STYLES)


def _bars(sheet: Sheet, left: int, rows: list[list[Any]], width: int) -> Ref:
    area = Ref(sheet.name, 0, left, len(rows), width)
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            sheet.put(area.cell(down, across), plain_text(cell) if isinstance(cell, str) else cell)
    return area
