"""Log, Assets, Parts and Materials: the user's own tables.

The call reads whole columns with their headings, so an export may be pasted over both, in any order of columns.
"""

from typing import Any

from xlsxwriter.utility import xl_col_to_name

from ...inputs.logs.columns import ROLES
from ...inputs.vocabulary.roles import Kind
from ..book import Book, Sheet
from ..layout import buttons
from ..styles import GREEN

WIDTHS: dict[Kind, int] = {"log": 60, "assets": 60, "parts": 60, "materials": 60}  # the columns that are read

_HEADING_PIXELS = 40  # two lines
_OFFERED = {"log": 9, "assets": 8, "parts": 10, "materials": 3}  # of the roles, as headings of an empty table
_WIDE = {"asset": 16.0, "part": 22.0, "text": 36.0, "words": 40.0}
_LISTS = {"event": ["failure", "planned", "end of record"], "left": ["yes", "no"]}
_GUIDES: dict[Kind, str] = {
    "log": "Your work orders. Press Import, or paste an export at A1 with its own headings, unchanged. "
    "Each row needs a "
    "date or a meter reading, and should name the machine and the part, or describe the work. Reading shows how it was "
    "read, and Plan has the answer.",
    "assets": "The machines of the log. A log of dates can do without this list. For a log of meter "
    "readings, list them "
    "all with their present reading, also those that never failed. Select a heading to see what it means.",
    "parts": "The parts to plan for. Any cell may stay empty, but list a part that has never failed, to get its stock. "
    "Select a heading to see what it means.",
    "materials": "Only if the parts are in a table of their own: a row for each part that was issued to a "
    "work order of "
    "the log. Press Import, or paste the export at A1 with its own headings. Returns are taken off.",
}
_HINTS = {
    "log": {
        "meter": "The machine's reading at the time, such as hours or km. Without it, ages are in days.",
        "event": "failure, planned, or your own codes. Empty means failure.",
        "position": "Which one, if a machine has several of the part, such as front or rear.",
    },
    "assets": {
        "meter": "The present reading.",
        "end": "For a log of dates: the day up to which it is complete for this machine.",
        "usage": "The age that it gains in one period, such as hours a month.",
        "start": "The reading or date when it was new. Empty means meter 0.",
        "records_from": "The reading or date at which the log begins, if that was later.",
        "left": "yes, or the date, if it was sold or scrapped.",
        "type": "For a mixed fleet: see Fitted to, on Parts.",
    },
    "parts": {
        "positions": "How many of it one machine has.",
        "planned_cost": "The whole cost of a planned replacement, with downtime. Both costs give the replacement age.",
        "failure_cost": "The whole cost of a failure, with downtime. Both costs give the replacement age.",
        "lead_time": "In periods. It gives the reorder point.",
        "shape": "A Weibull shape to assume, if you know it.",
        "replace_at": "Your own replacement age, in place of the advised one.",
        "fits": "The types of machine that have it. Empty means all.",
        "on_hand": "In the store or already ordered. It gives the number to order now.",
        "words": "Phrases that name it in a description, with commas between. -phrase rules a row out. See Matches.",
    },
}


def add(book: Book) -> None:
    for kind in WIDTHS:
        _table_sheet(book, kind)


def blank_headings(kind: Kind) -> list[Any]:
    offered = list(ROLES[kind].values())[: _OFFERED[kind]]
    return [*offered, *[None] * (WIDTHS[kind] - len(offered))]


def _table_sheet(book: Book, kind: Kind) -> None:
    """NAME_headings is the row of NAME_header again, as an input: a user's own headings are carried with the rows.

    The guide and the button float in the top of the tall row of headings, so that no column is hidden behind them.
    """
    roles, last = list(ROLES[kind])[: _OFFERED[kind]], xl_col_to_name(WIDTHS[kind] - 1)
    roles += [""] * (WIDTHS[kind] - len(roles))
    sheet = book.add(Sheet(kind.capitalize(), GREEN, widths=[_WIDE.get(role, 14.0) for role in roles], frozen_rows=1))
    sheet.landscape, sheet.repeated_row, sheet.heights[1] = True, 1, 76
    header = book.names[f"{kind}_header"] = book.names[f"{kind}_headings"] = sheet.at(f"A1:{last}1")
    book.names[f"{kind}_table"] = f"{sheet.name}!$A:${last}"
    for index, (role, title) in enumerate(zip(roles, blank_headings(kind), strict=True)):
        sheet.put(header.cell(0, index), title, "input+head+indent+low")
        sheet.column_styles[index] = "input+indent+day" if role in ("date", "end") and kind != "log" else "input+indent"
        if hint := _HINTS.get(kind, {}).get(role):
            sheet.validations.append((header.cell(0, index), {"validate": "any", "input_message": hint}))
        if role in _LISTS and kind != "log":  # other words work too
            rule = {"validate": "list", "source": _LISTS[role], "show_error": False}
            sheet.validations.append((header.rows(1, 10_000).column(index), rule))
    buttons(sheet, {"A1": "Import"})
    sheet.boxes.append((sheet.at("B1:H1"), _GUIDES[kind], _HEADING_PIXELS))


def cells_beyond(kind: Kind) -> str:
    """A formula's count of the cells just right of those that are read, where too wide a paste would fall."""
    column = xl_col_to_name(WIDTHS[kind])
    return f"COUNTA({kind.capitalize()}!${column}:${column})"
