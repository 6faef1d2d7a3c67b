"""Data: the user's rows.

The call reads whole columns, so no insertion, deletion, sorting or cutting can leave a row out of the fit, and a row
number in a message is the sheet's own. Everything else stands in row 1, which the user does not delete.
"""

from ...core.life.data import LifeData
from ...inputs.arguments.outcomes import status_cells
from ...views.data_fit import HEADINGS
from ..book import Book, Sheet
from ..calls import Call
from ..layout import NOT_NEGATIVE, buttons, one_of
from ..styles import BLUE

EVERYTHING = "Data!$A:$E"
COLUMNS = dict(
    zip(("data_time", "data_status", "data_count", "data_time_to", "data_entry"), HEADINGS.values(), strict=True)
)
_NAMED_ROWS = 10_000
_STATUS_RULE = one_of(["F", "S", "retired"]) | {"show_error": False}  # the fit says if it cannot read another word
_GUIDE = """Age: at failure, or the age reached so far by a unit that is still running.

Status: F for failed, S for still running. Include the running units, and the parts that replaced failed ones: without \
them, life comes out too short and the stock too low. A unit taken out of service unfailed is "retired". If you know \
how a unit failed, type the failure mode, such as leak, in place of F.

The other columns may stay empty.

Count: how many units the row stands for. Empty means 1.

Age to: for a failure found at an inspection. Age is then the last age at which the unit was known to work, or 0.

Entry age: the age at which records of the unit begin, if it was not watched from new.

Type, paste, sort and delete rows freely: every row is used. Or press Import to read a file."""


def add(book: Book, call: Call, live: bool) -> None:
    sheet = book.add(Sheet("Data", BLUE, widths=(*[12.0] * 5, 2, 11, 11, 11, *[13.0] * 5), frozen_rows=1))
    sheet.repeated_row, sheet.heights[1] = 1, 80
    header = book.names["data_header"] = sheet.at("A1:E1")
    for index, (name, title) in enumerate(COLUMNS.items()):
        column = book.names[name] = header.rows(1, _NAMED_ROWS).column(index)
        align = "centre" if name == "data_status" else "right"
        sheet.put(header.cell(0, index), title, f"head+{align}+low")
        sheet.column_styles[index] = f"input+{align}"
        sheet.validations.append((column, _STATUS_RULE if name == "data_status" else NOT_NEGATIVE))
    sheet.put("G1", "Unit of age, such as hours or km", "hint+wrap+right")
    book.names["setting_unit"] = sheet.put("H1", None, "input+centre+wrap")
    buttons(sheet, {"I1": "Import"})
    sheet.put("J1:N1", call.banner("summary"), "banner+small")
    if live:
        sheet.boxes.append((sheet.at("G2:N15"), _GUIDE, 0))


def data_columns(data: LifeData) -> list[list[float | str | None]]:
    """Each column's cells, with None where the default holds."""
    return [
        data.time.tolist(),
        [*status_cells(data)],
        [] if (data.counts == 1).all() else data.counts.tolist(),
        [end if end > start else None for start, end in zip(data.time.tolist(), data.end.tolist(), strict=True)],
        [] if data.entry is None else data.entry.tolist(),
    ]
