"""Writing a `Book` with XlsxWriter: live, with formulas and macros, or as values alone."""

import io
from collections import defaultdict
from datetime import datetime
from functools import cache
from importlib.metadata import version
from itertools import chain
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range, xl_rowcol_to_cell

from . import styles
from .book import Book, Entry, Formula, Link, Ref, Sheet
from .charts import draw
from .evaluator import calls_python

_CREATED = datetime(2026, 1, 1)  # fixed, so that the same sources give the same file
_LIBRARIES = ("XlsxWriter", "pyopenvba")
_ROW_POINTS = 18
_A4 = 9


class _EmptyText(str):
    """A formula's answer of "". XlsxWriter takes a plain "" to mean that no value is stored."""

    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        return False


def code_name(sheet: Sheet) -> str:
    """The sheet's name in VBA."""
    return "Sheet" + "".join(filter(str.isalnum, sheet.name.title()))


def write(book: Book, title: str, vba: bytes | None = None) -> bytes:
    """The file's content. Without `vba` it has no formulas, buttons, drop-downs or input colours."""
    file = io.BytesIO()
    workbook = xlsxwriter.Workbook(file, {"in_memory": True})
    workbook.set_properties({"title": title, "created": _CREATED})
    workbook.set_custom_property("Written with", ", ".join(f"{name} {version(name)}" for name in _LIBRARIES))
    workbook.set_size(2200, 1300)
    writer = _Writer(book, workbook, live=vba is not None)
    for sheet in book.sheets.values():
        writer.add(sheet)
    if vba is not None:
        workbook.set_vba_name("ThisWorkbook")
        workbook.add_vba_project(io.BytesIO(vba), is_stream=True)
        for name, target in book.names.items():
            workbook.define_name(name, f"={target}")
    workbook.close()
    return file.getvalue()


class _Writer:
    def __init__(self, book: Book, workbook: Any, live: bool) -> None:
        self.book, self.workbook, self.live = book, workbook, live
        self.format = cache(
            lambda style: workbook.add_format(styles.properties(style if live else style.replace("input", "label")))
        )

    def add(self, sheet: Sheet) -> None:
        page = self.workbook.add_worksheet(sheet.name)
        self._lay_out(page, sheet)
        if sheet.name == self.book.opens_on:
            page.activate()
        for (row, column), entry in sheet.entries.items():
            if (row, column) == (entry.area.top, entry.area.left):
                (self._array if entry.is_array else self._cell)(page, entry)
        for source in sheet.copies:
            self._copy(page, source)
        self._conditional_formats(page, sheet)
        if sheet.marked:
            self._marked_rows(page, *sheet.marked)
        if sheet.partly_filled:
            self._filled_rows_only(page, sheet.partly_filled)
        for area, chart in sheet.charts:
            drawn = draw(self.workbook, chart)
            drawn.set_size(pixels(sheet, area, 6))
            page.insert_chart(area.top, area.left, drawn, {"x_offset": 3, "y_offset": 3, "description": chart.title})
        if self.live:
            self._controls(page, sheet)

    def _lay_out(self, page: Any, sheet: Sheet) -> None:
        page.hide_gridlines(2)
        page.set_tab_color(sheet.tab)
        page.set_default_row(_ROW_POINTS)
        for column, width in enumerate(sheet.widths):
            style = sheet.column_styles.get(column)
            page.set_column(column, column, width, style and self.format(style))
        for number, height in sheet.heights.items():
            page.set_row(number - 1, height)
        if sheet.frozen_rows:
            page.freeze_panes(sheet.frozen_rows, 0)
            page.set_selection(sheet.frozen_rows, 0, sheet.frozen_rows, 0)
        if sheet.repeated_row:
            page.repeat_rows(sheet.repeated_row - 1)
        if sheet.hidden:
            page.hide()
        if sheet.landscape:
            page.set_landscape()
        page.set_paper(_A4)
        page.fit_to_pages(1, int(sheet.one_page))
        page.set_h_pagebreaks(sheet.page_breaks)
        page.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.7)
        page.set_footer("&L&A&RPage &P of &N")

    def _cell(self, page: Any, entry: Entry) -> None:
        area, look = entry.area, self.format(entry.style)
        row, column = area.top, area.left
        value = entry.saved or self.book.value(area.sheet, row, column)
        merged = area.height * area.width > 1
        if merged:
            page.merge_range(*area.corners, "", look)
        if self.live and isinstance(entry.content, Formula):
            formula = _formula(entry)
            if calls_python(formula) and not merged:  # or Excel shows an @ before the function
                page.write_dynamic_array_formula(*area.corners, formula, look, _stored(value))
            else:
                page.write_formula(row, column, formula, look, _stored(value))
        elif isinstance(entry.content, Link):
            page.write_url(row, column, f"internal:{quote_sheetname(entry.content.sheet)}!A1", look, value)
        else:
            _constant(page, row, column, None if value == "" else value, look)

    def _array(self, page: Any, entry: Entry) -> None:
        """The formula stands in the first cell, and the others hold their values."""
        area, look = entry.area, self.format(entry.style)
        cells = zip(area.places(), chain.from_iterable(self.book.values(entry)), strict=True)
        if self.live:
            page.write_array_formula(*area.corners, _formula(entry), look, _stored(next(cells)[1]))
        for place, value in cells:
            _constant(page, *place, None if value == "" and not self.live else value, look)

    def _copy(self, page: Any, source: Ref) -> None:
        """Most of a block of answers is empty, and those cells are left out."""
        for place, value in zip(source.places(), chain.from_iterable(self.book.read(str(source))), strict=True):
            if value not in ("", None):
                _constant(page, *place, value, self.format("text"))

    def _conditional_formats(self, page: Any, sheet: Sheet) -> None:
        areas: dict[str, dict[str, None]] = defaultdict(dict)
        for entry in sheet.entries.values():
            kind = entry.style.partition("+")[0]
            if kind == "banner" or kind in styles.SIZES:
                areas[kind][xl_range(*entry.area.corners)] = None
        notes = [entry.area.corners for entry in sheet.entries.values() if entry.style.startswith("note")]
        if notes:  # they stand in one column, and change colour as a banner does
            areas["banner"][xl_range(*min(notes)[:2], *max(notes)[2:])] = None
        for column, style in sheet.column_styles.items():
            if style.startswith("number"):
                areas["number"][xl_range(0, column, 9_999, column)] = None
        for address in areas.pop("banner", ()):
            for start, colours in styles.WARNINGS.items():
                rule = {"type": "text", "criteria": "begins with", "value": start}
                page.conditional_format(address, rule | {"format": self.workbook.add_format(colours)})
        for kind, (first, *rest) in areas.items():
            for criteria, low, high, code in styles.SIZES[kind]:
                rule = {"type": "cell", "criteria": criteria, "minimum": f"{low:G}", "maximum": f"{high:G}"}
                look = {"format": self.workbook.add_format({"num_format": code}), "stop_if_true": True}
                page.conditional_format(first, rule | look | {"multi_range": " ".join([first, *rest])})

    def _marked_rows(self, page: Any, area: Ref, mark: str) -> None:
        last = xl_rowcol_to_cell(area.top, area.left + area.width - 1, col_abs=True)
        look = self.workbook.add_format(styles.MARKED | {"bottom": 1, "bottom_color": styles.RULE})
        page.conditional_format(*area.corners, {"type": "formula", "criteria": f'={last}="{mark}"', "format": look})

    def _filled_rows_only(self, page: Any, table: Ref) -> None:
        first = xl_rowcol_to_cell(table.top, table.left, col_abs=True)
        ruled = self.workbook.add_format({"bottom": 1, "bottom_color": styles.RULE})
        page.conditional_format(*table.corners, {"type": "formula", "criteria": f'={first}<>""', "format": ruled})
        whole = Ref(table.sheet, 0, 0, table.top + table.height, table.left + table.width)
        last = f'INDEX({whole},{table.top}+COUNTIF({table.column(0)},"?*"),{whole.width})'
        self.workbook.define_name(f"{quote_sheetname(table.sheet)}!_xlnm.Print_Area", f"={whole.cell(0)}:{last}")

    def _controls(self, page: Any, sheet: Sheet) -> None:
        page.set_vba_name(code_name(sheet))
        for area, rule in sheet.validations:
            if page.data_validation(*area.corners, rule):
                raise ValueError(f"Excel would refuse the validation of {area}")
        for area, caption, macro in sheet.buttons:
            button = {"macro": macro, "caption": caption, "description": caption, "x_offset": 4, "y_offset": 6}
            page.insert_button(area.top, area.left, button | pixels(sheet, area, 8) | {"height": 30})
        for area, text, below in sheet.boxes:
            box = {"font": {"size": 10, "color": styles.NAVY}, "line": {"color": styles.RULE}, "y_offset": 8}
            size = pixels(sheet, area, 8)
            size["height"] -= below
            page.insert_textbox(area.top, area.left, text, box | size | {"object_position": 3})


def _formula(entry: Entry) -> str:
    return "=" + entry.content.replace(f"{quote_sheetname(entry.area.sheet)}!", "")


def _stored(value: Any) -> Any:
    return _EmptyText() if value == "" else value


def _constant(page: Any, row: int, column: int, value: Any, look: Any) -> None:
    """Text is written as text, even if it looks like a formula or a link."""
    if isinstance(value, str):
        page.write_string(row, column, value, look)
    elif value is None:
        page.write_blank(row, column, None, look)
    else:
        page.write(row, column, value, look)


def pixels(sheet: Sheet, area: Ref, gap: int = 0) -> dict[str, int]:
    """The size of some cells in Excel, less a gap."""
    width = sum(int(7 * width + 0.5) + 5 for width in sheet.widths[area.left : area.left + area.width])
    points = sum(sheet.heights.get(area.top + 1 + row, _ROW_POINTS) for row in range(area.height))
    return {"width": width - gap, "height": int(points * 4 / 3) - gap}
