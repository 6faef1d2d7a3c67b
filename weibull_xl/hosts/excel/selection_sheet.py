"""The sheet that Fit selection copies out of the add-in, and the VBA that then points it at the user's cells."""

import re

from xlsxwriter.utility import quote_sheetname, xl_range

from ...core.fitting.options import CHOICES, METHODS
from ...views.results import ESTIMATES
from ...views.selection import SETTINGS
from ...workbook.book import Ref, Sheet
from ...workbook.calls import AnswerBlock, Source
from ...workbook.formula_parts import as_typed
from ...workbook.layout import POSITIVE, between, heading, one_of, section
from ...workbook.sheets.results import LABELS, fit_chart
from ...workbook.styles import BLUE

NAME = "Weibull fit"
_WORKING_ROW = 44
_ESTIMATES = 4  # the first of the Results sheet's
_SHARE = between(0.0001, 0.9999)
# The rule and the hint of each setting.
_SETTINGS = {
    "method": (one_of(METHODS), "Empty: auto."),
    "confidence": (_SHARE, "Empty: 0.9."),
    "failed": (None, "Empty: F or 1, or any mode."),
    "life": (one_of(CHOICES["life"]), "Empty: from the data."),
    "rounded": (one_of(CHOICES["rounded"]), "Empty: exact."),
    "location": (None, "A number, or fit. Empty: 0."),
    "shape": (POSITIVE, "For too few failures."),
    "p_upper": (_SHARE, "For bayes only."),
}
_SOURCES = {
    "times": ("Ages", ""),
    "status": ("Status", "None: all failed, or as From and To imply"),
    "counts": ("Counts", "None: one unit a row"),
    "entry": ("Entry ages", "None: observed from new"),
}
_HINT = (
    "Follows the cells that were selected, hidden rows too. To take in rows added below, select whole columns. "
    "It needs the Weibull add-in: without it, answer Don't Update to Excel's question about links, to see the figures "
    "last saved."
)


def build() -> tuple[Sheet, str]:
    """The sheet, and the VBA module that writes its call to Python into each copy.

    The call cannot stand on the add-in's own sheet, where Excel would run it. The working goes under the results,
    as a chart that is copied keeps its links only to its own sheet.
    """
    sheet = Sheet(NAME, BLUE, widths=(2, 28, 14, 14, 14, 6, *[11.7] * 7), page_breaks=[_WORKING_ROW - 1])
    section(sheet, _WORKING_ROW, "Working: the results and the chart are drawn from here")
    inputs = _settings(sheet, 15)
    block = AnswerBlock(sheet, inputs.cell(inputs.height + 1))
    heading(sheet, NAME, _HINT, block.banner("headline"), lines=6)
    _results(sheet, block)
    sheet.chart("G5:M25", fit_chart(block))
    sheet.put("G26:M28", block.text("plot.caption"), "prose+hint")
    sources = _sources(sheet, 24)
    call = block.formula(Source("selection", [f"<{name}>" for name in _SOURCES]), inputs)  # each a name, or nothing
    return sheet, _module(block.area, f'IFERROR({call},"#The Weibull add-in is not loaded")', sources)


def _settings(sheet: Sheet, top: int) -> Ref:
    """The input cells. Returns the two columns that pass them to Python."""
    section(sheet, top, "Settings")
    passed = Ref(NAME, _WORKING_ROW, 1, len(_SETTINGS), 2)
    for index, (name, (rule, aside)) in enumerate(_SETTINGS.items()):
        _, cell, _ = sheet.row(top + 1 + index, "B C D:E", [SETTINGS[name], None, aside], "label input+right aside")
        sheet.put(passed.cell(index), f"setting_{name}")
        sheet.put(passed.cell(index, 1), as_typed(cell))
        if rule:
            sheet.validations.append((cell, rule))
    return passed


def _results(sheet: Sheet, block: AnswerBlock) -> None:
    section(sheet, 5, "Estimates")
    sheet.row(6, "B C D E", ["", "Estimate", "Lower bound", "Upper bound"], "head")
    block.rows(sheet, 7, "C D E", "estimates", _ESTIMATES, "number")
    for row, name in enumerate(ESTIMATES[:_ESTIMATES], 7):
        sheet.put(f"B{row}", LABELS[name], "label")
    for row, (label, cell) in enumerate(
        zip(("Data", "Method", "Bounds"), block.table("facts", 3).cells(), strict=True)
    ):
        sheet.row(12 + row, "B C:F", [label, block.shown(cell)], "label")
    section(sheet, 29, "Notes")
    sheet.put(f"B30:M{_WORKING_ROW - 1}", block.text("notes", 6), "prose")


def _sources(sheet: Sheet, top: int) -> dict[str, Ref]:
    section(sheet, top, "Data, as selected")
    return {
        name: sheet.row(row, "B C:E", texts, "label")[1] for row, (name, texts) in enumerate(_SOURCES.items(), top + 1)
    }


def _module(block: Ref, call: str, sources: dict[str, Ref]) -> str:
    def cells(area: Ref) -> str:
        return f'target.Range("{xl_range(*area.corners)}")'

    def expression(formula: str) -> str:
        literal = formula.replace(f"{quote_sheetname(NAME)}!", "").replace('"', '""')
        return '"=' + re.sub(f"<({'|'.join(_SOURCES)})>", r'" & \1 & "', literal) + '"'

    lines = [
        "Option Explicit",
        "Option Private Module",
        "",
        f'Public Const FIT_SHEET As String = "{NAME}"',
        "",
        f"Public Sub WriteFormulas(ByVal target As Worksheet, {', '.join(f'ByVal {n} As String' for n in _SOURCES)})",
        f"    {cells(block)}.FormulaArray = {expression(call)}",
        "End Sub",
        "",
        "Public Sub NoteSource(ByVal target As Worksheet, ByVal label As String, ByVal words As String)",
        *(f'    If label = "weibull_{name}" Then {cells(cell)}.Value2 = words' for name, cell in sources.items()),
        "End Sub",
    ]
    return "\n".join([*lines, ""])
