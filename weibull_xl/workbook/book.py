"""A workbook in memory: what each cell holds, and the value that it computes to. `writer` turns one into a file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_cell_to_rowcol, xl_range_abs

from .evaluator import Rows, evaluate, one

GRID = (2.0, *[12.7] * 12)  # a margin in column A, then B to M
_quoted_name = cache(quote_sheetname)
_row_and_column = cache(xl_cell_to_rowcol)


class Formula(str):
    """A formula without its "=". Any other text, whatever it starts with, is written as text."""


@dataclass(frozen=True)
class Link:
    """Text that leads to another sheet."""

    text: str
    sheet: str


@dataclass(frozen=True)
class Ref:
    """A rectangle of cells, counted from 0. In an f-string it is an absolute address."""

    sheet: str
    top: int
    left: int
    height: int = 1
    width: int = 1

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.top, self.left, self.top + self.height - 1, self.left + self.width - 1

    def __str__(self) -> str:
        return f"{_quoted_name(self.sheet)}!{xl_range_abs(*self.corners)}"

    def cell(self, row: int, column: int = 0) -> "Ref":
        return Ref(self.sheet, self.top + row, self.left + column)

    def rows(self, first: int, count: int) -> "Ref":
        return replace(self, top=self.top + first, height=count)

    def column(self, first: int, count: int = 1) -> "Ref":
        return replace(self, left=self.left + first, width=count)

    def places(self) -> Iterator[tuple[int, int]]:
        """The row and column of each cell, row by row."""
        return product(range(self.top, self.top + self.height), range(self.left, self.left + self.width))

    def cells(self) -> list["Ref"]:
        return [Ref(self.sheet, row, column) for row, column in self.places()]

    def holds(self, row: int, column: int) -> bool:
        return 0 <= row - self.top < self.height and 0 <= column - self.left < self.width


@dataclass(frozen=True)
class Entry:
    """A constant or a formula. Over several cells it is merged, unless it is an array formula."""

    area: Ref
    content: Any
    style: str
    is_array: bool = False
    saved: str | None = None  # stored in place of the computed value


@dataclass(frozen=True)
class Series:
    """`look` is a name in `charts.LOOKS`. A series without a name stays out of the legend."""

    x: Ref
    y: Ref
    look: str = "line"
    name: str | Ref = ""


@dataclass(frozen=True)
class Chart:
    """A scatter chart, or stacked `bars` for the names in x. The axes and `plot_area` take XlsxWriter's settings."""

    title: str
    x_axis: dict[str, Any]
    y_axis: dict[str, Any]
    series: Sequence[Series]
    plot_area: dict[str, float] | None = None
    bars: bool = False


@dataclass
class Sheet:
    name: str
    tab: str
    widths: Sequence[float] = GRID
    hidden: bool = False
    landscape: bool = False
    one_page: bool = False
    frozen_rows: int = 0
    repeated_row: int = 0  # printed again on later pages
    partly_filled: Ref | None = None  # a table at the bottom, of which only the filled rows are ruled and printed
    marked: tuple[Ref, str] | None = None  # cells that are tinted in each row whose last cell holds this text
    page_breaks: list[int] = field(default_factory=list)
    heights: dict[int, float] = field(default_factory=dict)
    column_styles: dict[int, str] = field(default_factory=dict)
    entries: dict[tuple[int, int], Entry] = field(default_factory=dict)
    copies: list[Ref] = field(default_factory=list)  # of another sheet, whose values it has in the same places
    charts: list[tuple[Ref, Chart]] = field(default_factory=list)
    buttons: list[tuple[Ref, str, str]] = field(default_factory=list)
    validations: list[tuple[Ref, dict[str, Any]]] = field(default_factory=list)
    boxes: list[tuple[Ref, str, int]] = field(default_factory=list)  # with the pixels left free below the text box

    def at(self, address: str | Ref) -> Ref:
        """The cells at an address such as "B5:D5"."""
        if isinstance(address, Ref):
            return address
        first, _, last = address.partition(":")
        (top, left), (bottom, right) = _row_and_column(first), _row_and_column(last or first)
        return Ref(self.name, top, left, bottom - top + 1, right - left + 1)

    def put(self, address: str | Ref, content: Any, style: str = "text", saved: str | None = None) -> Ref:
        """Fill one cell, or merge several. Returns the cell that holds the value."""
        area = self.at(address)
        self.entries[area.top, area.left] = Entry(area, content, style, saved=saved)
        return area.cell(0)

    def array(self, address: str | Ref, formula: str, style: str = "text") -> Ref:
        """Fill a block with one formula, whose answer is one value or exactly as large as the block."""
        area = self.at(address)
        entry = Entry(area, Formula(formula), style, is_array=True)
        self.entries.update(dict.fromkeys(area.places(), entry))
        return area

    def row(self, number: int, spans: str, contents: Sequence[Any], styles: str) -> list[Ref]:
        """Fill the `spans` of a row, such as "B:D E F". The last of the `styles` serves for the rest."""
        names = styles.split()
        return [
            self.put(span.replace(":", f"{number}:") + str(number), content, names[min(index, len(names) - 1)])
            for index, (span, content) in enumerate(zip(spans.split(), contents, strict=True))
        ]

    def chart(self, address: str, chart: Chart) -> None:
        self.charts.append((self.at(address), chart))


class Book:
    """Sheets and defined names. Ask for values only once it is complete: they are computed once."""

    def __init__(self) -> None:
        self.sheets: dict[str, Sheet] = {}
        self.names: dict[str, Ref | int | str] = {}  # a text is the address of whole columns
        self.opens_on = ""
        self._answers: dict[tuple[str, int, int], Rows] = {}
        self._ranges: dict[tuple[str, str], Rows] = {}

    def add(self, sheet: Sheet) -> Sheet:
        self.sheets[sheet.name] = sheet
        return sheet

    def value(self, sheet: str, row: int, column: int) -> Any:
        """What a cell shows; None if it is empty."""
        entry = self.sheets[sheet].entries.get((row, column))
        if entry is None:
            source = next((area.sheet for area in self.sheets[sheet].copies if area.holds(row, column)), None)
            return self.value(source, row, column) if source else None
        if not isinstance(entry.content, Formula):
            return getattr(entry.content, "text", entry.content)
        area = entry.area
        return self.values(entry)[row - area.top][column - area.left]

    def values(self, entry: Entry) -> Rows:
        """What a formula shows: in each cell of an array formula, or else in its one cell."""
        area = entry.area
        if (corner := (area.sheet, area.top, area.left)) not in self._answers:
            answer = evaluate(entry.content, lambda address: self.read(address, area.sheet))
            size = (area.height, area.width) if entry.is_array else (1, 1)
            if not (entry.is_array and isinstance(answer, list)) or (len(answer), len(answer[0])) == (1, 1):
                answer = [[one(answer)] * size[1]] * size[0]
            elif (len(answer), len(answer[0])) != size:
                raise ValueError(f"The answer does not fit {area}")
            self._answers[corner] = [[0 if cell is None else cell for cell in row] for row in answer]
        return self._answers[corner]

    def read(self, address: str, home: str = "") -> Rows:
        """The values of a defined name or an address. Whole columns end at the sheet's last used row."""
        name, _, cells = str(self.names.get(address, address)).replace("$", "").rpartition("!")
        sheet = self.sheets[name.strip("'") or home]
        key = sheet.name, cells
        if key not in self._ranges:
            if not cells[-1].isdigit():
                cells = cells.replace(":", "1:") + str(max(sheet.entries)[0] + 1)
            top, left, bottom, right = sheet.at(cells).corners
            self._ranges[key] = [
                [self.value(sheet.name, row, column) for column in range(left, right + 1)]
                for row in range(top, bottom + 1)
            ]
        return self._ranges[key]
