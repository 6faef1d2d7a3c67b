"""A sheet whose own table fills its first columns, with the answers beside it.

The call reads whole columns, so a row number in a message is the sheet's own. No row is made taller for an answer,
since the table shares the rows.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from ..views.sheet_table import SheetTable
from .book import Book, Sheet
from .layout import NOT_NEGATIVE, one_of

_RULED_ROWS = 10_000


def table_sheet(book: Book, name: str, tab: str, table: SheetTable, widths: Sequence[float]) -> tuple[Sheet, str]:
    """The sheet with the table's example in it, and the address of its whole columns."""
    sheet = book.add(Sheet(name, tab, widths=(*widths, 2, *[12.0] * 9), frozen_rows=1))
    sheet.heights[1] = 34
    last = xl_col_to_name(len(widths) - 1)
    header = book.names[f"{table.prefix}_header"] = sheet.at(f"A1:{last}1")
    rules: Mapping[int, dict[str, Any] | None] = {0: None, 2: one_of(["F", "S", "retired"]) | {"show_error": False}}
    for index, (argument, title) in enumerate(table.headings.items()):
        align = {0: "left", 2: "centre"}.get(index, "right")
        sheet.put(header.cell(0, index), title, f"head+{align}+low")
        sheet.column_styles[index] = f"input+{align}"
        if argument != "stresses" and (rule := rules.get(index, NOT_NEGATIVE)):  # a stress may be a word, or below 0
            sheet.validations.append((header.rows(1, _RULED_ROWS).column(index), rule))
    for down, row in enumerate(table.example, 1):
        for across, value in enumerate(row):
            sheet.put(header.cell(down, across), value, sheet.column_styles[across])
    return sheet, f"{quote_sheetname(name)}!$A:${last}"
