"""A bare workbook with the template's VBA, ribbon and defined names, for testing the macros apart from the sheets."""

import io
from functools import cache

import xlsxwriter

from weibull_xl.workbook.macros import template_vba, with_ribbon

SHEETS = ("Start", "Data", "Fit", "History", "Free", "Log", "Assets")


@cache
def bare_workbook():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_vba_name("ThisWorkbook")
        sheets = {name: book.add_worksheet(name) for name in SHEETS}
        for name, sheet in sheets.items():
            sheet.set_vba_name(f"Sheet{name}")
        book.add_vba_project(io.BytesIO(template_vba(f"Sheet{name}" for name in SHEETS)), is_stream=True)
        for name, place in {
            "fit_record": "Fit!$A$1:$C$1",
            "fit_options": "Fit!$A$3",
            "data_header": "Data!$A$1:$E$1",
            "data_warning": "Fit!$A$5",
            "log_header": "Log!$A$1:$L$1",
            "assets_header": "Assets!$A$1:$L$1",
            "setting_unit": "Fit!$A$4",
            "history_header": "History!$A$3:$D$3",
            "history_first_date": "History!$A$4",
        }.items():
            book.define_name(name, f"={place}")
        sheets["Data"].write_row("A1", ["Age", "Status", "Count", "Age to", "Entry age"])
        sheets["Log"].write_row("A1", ["Asset", "Part", "Meter", "Event", "Work order"])
        sheets["Assets"].write_row("A1", ["Asset", "Meter now"])
        sheets["History"].write_row("A3", ["Date", "Method", "Shape", "Unit"])
    return with_ribbon(content.getvalue())
