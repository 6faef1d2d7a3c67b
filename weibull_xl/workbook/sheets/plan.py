"""Plan: the list of parts, with what to order now. Due: the units to look at first."""

from collections.abc import Sequence
from typing import Any

from ...advice.order_list import REORDER, SORTS
from ...views.order_list import PAGE, PAGES, headings
from ...views.plan import FIGURES, PARTS, UNITS
from ..book import Book, Formula, Ref, Sheet
from ..calls import Call
from ..layout import Input, between, buttons, heading, one_of
from ..styles import GREEN
from ..working import Working
from . import forecast, log, reading, settings

WIDTHS = (2.0, 33.0, 6.5, 7.0, 6.0, 7.5, 7.5, 14.0, 13.5, 9.5, 6.5, 8.0, 28.0, 16.0, 10.0)
SPANS = "B C D E F G H I J K L M:O"
STYLES = "label+shrink whole+bold flag plain whole whole+bold fixed1 whole age fixed2+faint age+faint note+one_line"
LINE_POINTS = 15
DUE_WIDTHS = (2.0, 26.0, 22.0, 14.0, 12.0, 14.0, 10.0, *[8.0] * 6)
DUE_SPANS = "B C D E F G H:M"
DUE_STYLES = "label label label age chance label+indent+bold aside"
DUE_HEADINGS = ("Part", "Asset", "Position", "Age now", "Chance of failing", "Due", "Notes")

TABLES = [f"{name}_table" for name in (*log.WIDTHS, "choices")]
_IDLE = "COUNTA(log_table)<=COUNTA(log_header)"
_FOR = (
    "For a maintenance log of many parts: press Import, or paste it on Log. With a simple table of "
    "lives, use Data instead."
)
_TOP = 5  # the row of the list's headings. It stays in view with all above it, so those rows are kept low
# Each input by its columns in row 2. The words that would stand beside it appear when it is selected.
_INPUTS = {
    "C:D": Input(
        "plan_periods", "Periods ahead", 12, between(1, 1000, "integer"), "A period is that of Usage, on Assets."
    ),
    "E:F": Input(
        "plan_level",
        "Service level",
        0.95,
        between(0.01, 0.999),
        "The chance that each part's stock is to be enough.",
        "chance+input",
    ),
    "G:H": Input("plan_sort", "Sort by", next(iter(SORTS)), one_of(list(SORTS)), "Which parts come first."),
    "I:K": Input("plan_find", "Find", None, None, "Lists only the parts whose names hold these words."),
    "L:L": Input("plan_page", "Page", 1, None, f"A page lists {PAGE} parts."),
    "M:N": Input(
        "plan_part",
        "Show one part in full",
        None,
        None,
        "Pick a part of this page, or type any. Forecast, Results, Spares and Replacement then show it.",
    ),
}


def add(book: Book, working: Working) -> None:
    """The log and its lists, Reading, Matches, Plan, Forecast and Due.

    While the log is empty, none of them calls Python.
    """
    log.add(book)
    working.section("The log")
    book.names["plan_cells_beyond"] = working.line(
        "Cells that are not read", "+".join(map(log.cells_beyond, log.WIDTHS))
    )
    names = [field.name for field in _INPUTS.values()]
    names += [*settings.PLAN_INPUTS, "plan_cells_beyond", *reading.INPUT_NAMES, "matches_part"]
    call = working.call("plan", names, TABLES, _IDLE)
    reading.add_reading(book, call, working)
    reading.add_matches(book, call)
    _plan(book, call)
    forecast.add(book, call, _FOR)
    _due(book, call)


def _plan(book: Book, call: Call) -> None:
    sheet = book.add(Sheet("Plan", GREEN, widths=WIDTHS, landscape=True))
    sheet.heights |= {1: 15, 2: 20, 3: 66, 4: 50}
    sheet.put("B1:B2", "Plan", "title")
    buttons(sheet, {"O1": "Import"})
    sheet.put("B3:O3", call.banner("list.headline", _FOR), "banner+small")
    sheet.put("B4:I4", call.text("list.picked"), "text+wrap+tiny")
    sheet.put("J4:O4", call.text("list.key"), "hint+wrap+tiny+indent")

    plain = [title.replace("\n", " ") for title in headings(None).values()]
    given = call.table("list.headings", 1, len(plain)).cells()
    titles = [
        f'IF({call.ok},IF({cell}="","{title}",{cell}),"{title}")' for cell, title in zip(given, plain, strict=True)
    ]
    list_head(sheet, _TOP, [*map(Formula, titles)])
    # One row more than a page holds says how to reach the next page.
    rows = call.rows(sheet, _TOP + 1, SPANS, "list.rows", PAGE + 1, _unruled(STYLES))
    sheet.heights |= dict.fromkeys(range(_TOP + 1, _TOP + 1 + len(rows)), LINE_POINTS)
    table = book.names["plan_list"] = _partly_filled(sheet, rows)
    mark_reorders(sheet, table)
    book.names["plan_rows"] = call.table("parts", PARTS, len(FIGURES) + 2)  # in the columns that format 2 gave it

    pages = call.table("list.pages", PAGES)
    choices = {
        "plan_part": _drop_down(table, f"N({call.table('list.length')})"),
        "plan_page": _drop_down(pages, f"COUNT({pages})"),
    }
    _inputs(book, sheet, choices)


def _drop_down(column: Ref, length: str) -> dict[str, Any]:
    """The first cells of a column, to pick from. Anything else may still be typed."""
    return {"validate": "list", "source": f"=OFFSET({column.cell(0)},0,0,MAX(1,{length}),1)", "show_error": False}


def _inputs(book: Book, sheet: Sheet, choices: dict[str, dict[str, Any]]) -> None:
    for span, field in _INPUTS.items():
        sheet.row(1, span, [field.label], "hint+low+indent")
        (cell,) = sheet.row(2, span, [field.value], f"{field.style}+indent")
        book.names[field.name] = cell
        rule = field.rule or choices.get(field.name) or {"validate": "any"}
        sheet.validations.append((cell, rule | {"input_message": field.aside}))


def _due(book: Book, call: Call) -> None:
    sheet = book.add(Sheet("Due", GREEN, widths=DUE_WIDTHS))
    due_head(sheet, call.banner("due.headline", _FOR))
    rows = call.rows(sheet, 6, DUE_SPANS, "due.units", UNITS, _unruled(DUE_STYLES))
    book.names["plan_due"] = _partly_filled(sheet, rows)


def _unruled(styles: str) -> str:
    return " ".join(f"{style}+bare" for style in styles.split())


def _partly_filled(sheet: Sheet, rows: list[list[Ref]]) -> Ref:
    """Have only the table's filled rows ruled and printed. Returns its cells, up to the first of the notes."""
    table = Ref(sheet.name, rows[0][0].top, rows[0][0].left, len(rows), len(rows[0]))
    sheet.partly_filled = table.column(0, len(sheet.widths) - table.left)
    return table


def list_head(sheet: Sheet, row: int, titles: Sequence[Any]) -> None:
    """The list's headings, which stay in view and are printed on every page."""
    sheet.row(row, SPANS, titles, f"head+left {'head+compact ' * (len(titles) - 2)}head+indent")
    sheet.heights[row], sheet.repeated_row, sheet.frozen_rows = 30, row, row


def mark_reorders(sheet: Sheet, table: Ref) -> None:
    """Tint the name and the order of each part that is at or below its reorder point."""
    sheet.marked = table.column(0, 3), REORDER


def due_head(sheet: Sheet, banner: str) -> None:
    subtitle = "The units that reach their replacement age in the next period, and those likeliest to fail in it."
    heading(sheet, "Due", subtitle, banner)
    sheet.row(5, DUE_SPANS, DUE_HEADINGS, "head+left head+left head+left head head head+indent")
    sheet.heights[5], sheet.repeated_row, sheet.frozen_rows = 34, 5, 5
