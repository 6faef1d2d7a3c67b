"""Kept fits: the fits that the user chose to keep, to watch the estimate settle as data arrives."""

from ...views.cell_values import SIDES
from ...views.results import RECORD
from ..book import Book, Chart, Formula, Series, Sheet
from ..calls import Call
from ..layout import buttons
from ..styles import NAVY

NAME = "Kept fits"  # Excel reserves the name History
_HEADER_ROW = 19
_CHARTED_ROWS = 200
_COLUMNS = {
    "n": ("Units", "whole"),
    "failures": ("Failures", "whole"),
    "suspensions": ("Suspensions", "whole"),
    "shape": ("Shape", "number"),
    "scale": ("Scale", "number"),
    "location": ("Location", "number"),
    "mottf": ("Mean life", "number"),
    "b10": ("B10 life", "number"),
    "b10_lower": ("B10 lower", "number"),
    "b10_upper": ("B10 upper", "number"),
    "confidence": ("Confidence", "plain"),
    "sides": ("Sides", "plain"),
}


def add(book: Book, call: Call) -> None:
    sheet = book.add(Sheet(NAME, NAVY, widths=(16, 10, 10, 10, *[12.0] * 9, 6, 14), landscape=True))
    sheet.repeated_row = _HEADER_ROW
    sheet.heights |= {1: 32, 2: 74}
    sheet.put("A1", NAME, "title")
    buttons(sheet, {"L1:M1": "Keep this fit"})
    sheet.put("A2:O2", call.banner("history"), "banner")

    header = book.names["history_header"] = sheet.at(f"A{_HEADER_ROW}:O{_HEADER_ROW}")
    heads = ["Kept on", "Method", *(_COLUMNS[name][0] for name in RECORD), "Unit"]
    styles = ["date", "label", *(_COLUMNS[name][1] for name in RECORD), "label+indent+shrink"]
    method, *figures = call.table("record", len(heads) - 1).cells()
    record = ["The fit now", Formula(f'IF({call.ok},{method},"#No fit")'), *map(call.shown, figures)]
    for column, (head, style, content) in enumerate(zip(heads, styles, record, strict=True)):
        sheet.put(header.cell(0, column), head, "head" + {0: "+left", 1: "+left", 14: "+indent"}.get(column, ""))
        sheet.put(header.cell(-1, column), content, style + "+tinted")
        sheet.column_styles[column] = style + "+bare"
    book.names["fit_record"] = header.rows(-1, 1).column(1, len(record) - 1)

    kept = header.rows(1, _CHARTED_ROWS)
    history = {name: kept.column(index) for index, name in enumerate(RECORD, 2)}
    axis, failures = {"name": "Failures in the data", "min": 0}, history["failures"]
    looks = zip(SIDES, ("joined", "bound", "bound"), ("Estimate", "Bounds", ""), strict=True)
    b10 = [Series(failures, history["b10" + side], look, name) for side, look, name in looks]
    sheet.chart("A3:G16", Chart("B10 life of the kept fits", axis, {}, b10))
    sheet.chart("H3:O16", Chart("Shape of the kept fits", axis, {}, [Series(failures, history["shape"], "joined")]))
