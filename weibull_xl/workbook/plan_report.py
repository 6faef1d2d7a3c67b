"""A plan as values and native charts, with no macros: for a storekeeper to print, or for a manager."""

import math
from typing import Any

from .. import __version__
from ..advice import forecast as forecast_words
from ..advice import order_list as list_words
from ..advice.wording import figure
from ..analysis.plan import Plan
from ..analysis.plan.order_list import URGENCY, Line, OrderList
from ..core.limits import MAX_SHEET_ROWS
from ..views import order_list as list_view
from ..views import plan as view
from .book import Book, Ref, Sheet
from .contents import plain_text
from .layout import heading, section
from .sheets import plan as layout
from .sheets.forecast import BACKTEST_TITLES, plan_charts
from .styles import GREEN, GREY
from .writer import write

_TOP = 5  # the row of each table's headings
_BANNER_LETTERS, _PROSE_LETTERS = 190, 175  # in a line
_TERMS = (
    "Stock to hold covers failures and planned replacements over the whole time ahead, with no deliveries. Order now "
    "is that less On hand. Reorder at covers one lead time. A shape above 1 means wear-out. B10 life is the age by "
    "which 10% have failed."
)


def build_plan_report(plan: Plan, source: str = "", sort: str | None = None, backtest: bool = False) -> bytes:
    """An .xlsx file's content."""
    book, listed, sort = Book(), OrderList(plan), sort or URGENCY
    lines = listed.sorted(sort)
    _list(book, listed, lines, f"From {source or 'a maintenance log'}, sorted by {sort}.")
    details = _details(book, listed, lines)
    _due(book, plan)
    if backtest:
        _backtest(book, listed, sort)
    bars = book.add(Sheet("Working", GREY, hidden=True))
    failures, costs = _bars(bars, 0, view.failure_bars(plan), 2), _bars(bars, 3, view.cost_bars(plan), 3)
    plan_charts(details, ("B3:G17", "H3:M17"), failures, costs)
    return write(book, "Parts plan")


def _list(book: Book, listed: OrderList, lines: list[Line], origin: str) -> None:
    sheet = book.add(Sheet("Plan", GREEN, widths=layout.WIDTHS, landscape=True))
    headline, key = f"{listed.headline} {_cost(listed.plan)}".rstrip(), listed.key(in_full=False)
    banner_lines = sum(math.ceil(len(line) / _BANNER_LETTERS) for line in headline.splitlines())
    sheet.heights |= {1: 30, 2: 16, 3: 8 + 15 * max(banner_lines, 2), 4: 6 + 12 * len(key)}
    sheet.put("B1", "Parts plan", "title")
    subtitle = f"{origin} Computed by weibull-xl {__version__}; values only. The whole notes are on Details."
    sheet.put("B2:O2", plain_text(subtitle), "hint")
    sheet.put("B3:O3", plain_text(headline), "banner+small")
    sheet.put("B4:O4", plain_text("\n".join(key)), "hint+wrap+tiny")
    layout.list_head(sheet, _TOP, [*map(plain_text, list_view.headings(listed).values())])
    for row, line in enumerate(lines, _TOP + 1):
        _row(sheet, row, layout.SPANS, list_view.list_row(listed, line), layout.STYLES)
        sheet.heights[row] = layout.LINE_POINTS
    layout.mark_reorders(sheet, sheet.at(f"B{_TOP + 1}:O{_TOP + len(lines)}"))


def _cost(plan: Plan) -> str:
    costs = [part.cost for part in plan.parts if part.cost is not None]
    if not costs:
        return ""
    which = f", for the {len(costs):,} parts that have costs and a history" if len(costs) < len(plan.parts) else ""
    return f"The expected cost of all replacements is {figure(sum(costs), 3)}{which}."


def _row(sheet: Sheet, number: int, spans: str, cells: list[Any], styles: str) -> None:
    sheet.row(number, spans, [plain_text(cell) if isinstance(cell, str) else cell for cell in cells], styles)


def _details(book: Book, listed: OrderList, lines: list[Line]) -> Sheet:
    """Room for the two charts; then what the plan rests on, and every note in full."""
    sheet = book.add(Sheet("Details", GREEN))
    sheet.heights |= {1: 32, 2: 6}
    sheet.put("B1", "Details", "title")
    plan = listed.plan
    figures = list_words.figures_explained(listed.span, listed.past)
    sections = {
        "What the plan rests on": [_TERMS, figures, *view.what_was_read(plan)],
        "Notes": [*listed.key(in_full=True), *listed.unshared_notes(lines)],
    }
    row = 18
    for title, texts in sections.items():
        section(sheet, row, title)
        for number, text in enumerate(texts, row + 1):
            sheet.put(f"B{number}:M{number}", plain_text(text), "text+compact+prose")
            sheet.heights[number] = 3 + 14 * math.ceil(len(text) / _PROSE_LETTERS)
        row += len(texts) + 1
    return sheet


def _due(book: Book, plan: Plan) -> None:
    sheet, units = book.add(Sheet("Due", GREEN, widths=layout.DUE_WIDTHS)), plan.due()
    layout.due_head(sheet, "")
    sheet.put("B3:M3", plain_text(view.due_headline(plan, max(len(units) - MAX_SHEET_ROWS, 0))), "banner")
    for row, unit in enumerate(units[:MAX_SHEET_ROWS], _TOP + 1):
        _row(sheet, row, layout.DUE_SPANS, unit, layout.DUE_STYLES)


def _backtest(book: Book, listed: OrderList, sort: str) -> None:
    sheet = book.add(Sheet("Backtest", GREEN, widths=(2.0, 40.0, 18.0, 12.0, 14.0, 12.0, 16.0, *[4.0] * 6)))
    rows, summary = listed.backtest(sort)
    heading(sheet, "Backtest", forecast_words.HOW_TESTED, "", lines=2)
    sheet.put("B3:M3", summary, "banner")
    spans = "B C D E F G"
    sheet.row(_TOP, spans, ["Part", *BACKTEST_TITLES], "head+left head+left head head head head+indent")
    sheet.repeated_row = sheet.frozen_rows = _TOP
    for number, row in enumerate(rows, _TOP + 1):
        _row(sheet, number, spans, row, "label+shrink label fixed1 whole whole label+indent")


def _bars(sheet: Sheet, left: int, rows: list[list[Any]], width: int) -> Ref:
    area = Ref(sheet.name, 0, left, len(rows), width)
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            sheet.put(area.cell(down, across), plain_text(cell) if isinstance(cell, str) else cell)
    return area
