"""What the three papers' sheets share."""

from collections.abc import Sequence

from ..book import Ref, Sheet
from ..formula_parts import reason, when
from ..layout import heading, section
from ..working import Working

TAB = "#9AA5B1"
Comparison = tuple[str, object, object, str, str]


def paper_heading(sheet: Sheet, working: Working, title: str, source: str, answers: Sequence[Ref], words: str) -> Ref:
    """The heading says `words`, or the first message among `answers`. Returns the cell that says all is well."""
    ok = working.line("All is well", f"COUNT({','.join(map(str, answers))})={len(answers)}")
    for answer in reversed(answers):
        words = f'IF(ISNUMBER({answer}),{words},"No answer. "&{reason(answer)})'
    heading(sheet, title, source, words)
    return ok


def side_by_side(sheet: Sheet, top: int, ok: Ref, rows: Sequence[Comparison]) -> None:
    """Rows of label, printed figure, formula, its style, and why the two differ."""
    section(sheet, top, "Printed and computed")
    spans = "B:D E F G:M"
    sheet.row(top + 1, spans, ["Figure", "Printed", "Computed", "Remark"], "head+left head head head+indent")
    for number, (label, printed, formula, style, remark) in enumerate(rows, top + 2):
        sheet.row(number, spans, [label, printed, when(ok, formula), remark], f"label plain {style} aside")
        if len(remark) > 100:
            sheet.heights[number] = 28
