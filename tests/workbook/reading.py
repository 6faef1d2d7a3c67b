"""Reading a built file with openpyxl, which knows nothing of how we wrote it."""

import io
from functools import cached_property

import openpyxl
from openpyxl.utils import range_boundaries

from tests.support import HARD_INPUTS
from weibull_xl.core.fitting.options import Options
from weibull_xl.inputs.arguments.table import read_life_data
from weibull_xl.workbook.contents import contents_of
from weibull_xl.workbook.template import template_book


class Saved:
    """The values stored in a file. A sheet is parsed when it is first read, since the hidden ones are large."""

    def __init__(self, content):
        self._content = content
        self._lazy = openpyxl.load_workbook(io.BytesIO(content), data_only=True, read_only=True)
        self._sheets = {}
        self.names = self._lazy.defined_names

    @cached_property
    def book(self):
        """The whole workbook, with its layout."""
        return openpyxl.load_workbook(io.BytesIO(self._content), data_only=True)

    def sheets(self):
        """The address of all that is on each sheet."""
        return [f"{sheet.title}!{sheet.calculate_dimension()}" for sheet in self._lazy]

    def rows(self, place):
        if "!" in place:
            sheet, address = place.split("!")
        else:
            ((sheet, address),) = self.names[place].destinations
        if sheet not in self._sheets:
            rows = enumerate(self._lazy[sheet].iter_rows(min_row=1, min_col=1, values_only=True), 1)
            self._sheets[sheet] = {number: dict(enumerate(row, 1)) for number, row in rows}
        left, top, right, bottom = range_boundaries(address)
        rows = (self._sheets[sheet].get(number, {}) for number in range(top, bottom + 1))
        return [["" if row.get(at) is None else row[at] for at in range(left, right + 1)] for row in rows]

    def get(self, place):
        rows = self.rows(place)
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def hard_data(name):
    case = HARD_INPUTS[name]
    times = case["time"] if case["time_to"] is None else list(zip(case["time"], case["time_to"], strict=True))
    return read_life_data(times, case["status"], case["count"], case.get("extra", {}).get("entry"))


def beside(book, sheet, label):
    """The numbers in the row that starts with a label. `book` is a `Saved` or a workbook open in Calc."""
    row = next(row for row in book.get(f"{sheet}!B1:M160") if row[0] == label)
    return [cell for cell in row[1:] if not isinstance(cell, str)]


class Sheets:
    """A workbook in memory with these contents, read like a `Saved`. Only the cells that are read are computed."""

    def __init__(self, rows=(), **contents):
        self.book = template_book({"data_header": [list(row) for row in rows], **contents})

    def get(self, place):
        rows = [["" if cell is None else cell for cell in row] for row in self.book.read(place)]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def book_of(data, method=None, options=None, unit=""):
    return template_book(contents_of(data, method, options or Options(), unit))
