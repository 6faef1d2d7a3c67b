"""The Working sheet."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from .book import Book, Formula, Ref, Sheet
from .calls import Call, Calls, Source
from .formula_parts import as_typed, guarded, reason
from .layout import section
from .styles import GREY

# Shown until the first recalculation, as in a preview or Protected View, where nothing is connected.
UNCHECKED = "Not checked yet: the figures are those last saved. Enable editing and macros, then press Refit."
# Start gives the time of Python's last answer, which stays true in a preview where nothing is recalculated.
_DAY = 'YEAR(NOW())&"-"&RIGHT("0"&MONTH(NOW()),2)&"-"&RIGHT("0"&DAY(NOW()),2)'
_TIME = 'HOUR(NOW())&":"&RIGHT("0"&MINUTE(NOW()),2)'
_ANSWERED_AT = f'"Python last answered on "&{_DAY}&" at "&{_TIME}&". If that is now, the sheets are live."'


class Working:
    """A hidden sheet, filled from the top down: what the calls to Python are given, and the papers' working."""

    def __init__(self) -> None:
        self.sheet = Sheet("Working", GREY, widths=(2, 44, *[14] * 8), hidden=True)
        self.sheet.heights[1] = 32
        self.sheet.put("B1", "Working", "title")
        self.sheet.put("B2", "The other sheets and their charts are drawn from here. Change nothing on it.", "hint")
        self._row = 2
        self.section("Connection")
        # NOW makes it volatile: it is tried on opening, whether or not the spreadsheet recalculates anything else.
        probe = self.line("A call to Python", guarded("MOTTF(1,1+0*NOW())"))
        self._calls = Calls(self.line("It answered", f"ISNUMBER({probe})"))
        # The time is read here, beside the call, so that recalculating only Start cannot give an old answer a new time.
        self.status = self.line(
            "For Start", f'IF(ISNUMBER({probe}),{_ANSWERED_AT},"Not connected. "&{reason(probe)})', UNCHECKED
        )

    def call(self, view: str, inputs: Sequence[str], tables: Sequence[object], idle: str | None = None) -> Call:
        """A call of a view, given input cells by their defined names. While `idle` holds, Python is not called."""
        self._calls.made.append(Call(self._calls, Source(view, tables), inputs, idle))
        return self._calls.made[-1]

    def finish(self, book: Book) -> None:
        """Write the calls, and add the sheets. Do it last."""
        self.section("For the macros")
        missed = "+".join([f"IF({self._calls.connected},0,1)", *(call.missed for call in self._calls.made)])
        book.names["python_missed"] = self.line("Calls that Python did not answer", missed)
        self.section("Inputs")
        for number, call in enumerate(self._calls.made, 1):
            call.finish(book, number, self.inputs({name: _cell_of(name) for name in call.inputs}))
        book.names["saved_on"] = self._calls.saved.put("A1", "when this workbook was made")
        for sheet in (self.sheet, self._calls.live, self._calls.saved):
            book.add(sheet)

    def inputs(self, cells: Mapping[str, object]) -> Ref:
        """Two columns: a name, and what its cell holds."""
        table = self.table("Name", ["Value"], len(cells))
        pairs = [each for name, cell in cells.items() for each in (name, as_typed(cell))]
        return self.fill(replace(table, left=table.left - 1, width=2), pairs)

    def _take(self, height: int, width: int) -> Ref:
        self._row += height
        return Ref(self.sheet.name, self._row - height, 2, height, width)

    def section(self, title: str) -> None:
        section(self.sheet, self._take(1, 1).top + 1, title)

    def line(self, label: str, formula: str, saved: str | None = None) -> Ref:
        """One labelled value. `saved` is stored in the file in its place."""
        cell = self._take(1, 1)
        self.sheet.put(cell.cell(0, -1), label)
        return self.sheet.put(cell, Formula(formula), "left", saved)

    def table(self, title: str, heads: Sequence[str], height: int) -> Ref:
        """Room for a table under its headings."""
        head = self._take(1, len(heads))
        self.sheet.put(head.cell(0, -1), title, "head+left")
        for cell, text in zip(head.cells(), heads, strict=True):
            self.sheet.put(cell, text, "head+left")
        return self._take(height, len(heads))

    def array(self, area: Ref, formula: str) -> Ref:
        return self.sheet.array(area, formula, "left")

    def fill(self, area: Ref, contents: Sequence[Any]) -> Ref:
        """Constants or formulas, row by row."""
        for cell, content in zip(area.cells(), contents, strict=True):
            self.sheet.put(cell, content, "left")
        return area

    def each(self, column: Ref, formula: Callable[[int], str]) -> Ref:
        """A formula for each row of a column, given the row's index."""
        return self.fill(column, [Formula(formula(row)) for row in range(column.height)])

    def outputs(self, title: str, names: Sequence[str], call: Callable[[Ref], str]) -> list[Ref]:
        """The cell of each named output of one call, which is given the range of names."""
        table = self.table(title, ["Value"], len(names))
        self.array(table, call(self.fill(replace(table, left=table.left - 1), names)))
        return table.cells()


def _cell_of(name: str) -> str:
    """A defined name, or one cell of it if it is written name.row.column."""
    return f"INDEX({name.replace('.', ',')})" if "." in name else name
