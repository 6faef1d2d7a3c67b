"""What the user has put into a workbook, by defined name: the one way in which a new workbook is filled."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from itertools import zip_longest
from typing import Any

from ..core.errors import WeibullError
from ..core.fitting.estimate import method_for
from ..core.fitting.options import Options
from ..core.life.data import LifeData
from ..core.limits import MAX_SHEET_ROWS
from ..inputs.dates import DAY_ZERO
from ..views import example
from ..views.settings import NAMES
from .book import Book, Ref, Sheet
from .sheets.data import data_columns

# One value for a cell, or rows. A name that ends in _header stands for the rows under that header.
Contents = Mapping[str, Any]


def data_rows(data: LifeData) -> list[Sequence[Any]]:
    return list(zip_longest(*data_columns(data)))


def contents_of(
    data: LifeData, method: str | None, options: Options, unit: str, warnings: Sequence[str] = ()
) -> Contents:
    """The user's data and the settings that fit it. Usage and costs stay empty, as the example's would mislead."""
    # The Data sheet is written with F, S and the modes' names, whatever the file's own words were.
    values = vars(options) | {"failed": None, "unbias": "yes" if options.unbias else "no"}
    ages = sorted(data.end[data.failed].tolist() or data.end.tolist())
    return {
        "data_header": data_rows(data),
        "setting_method": method or (method_for(data, None, options) if options.life == "one" else "auto"),
        "setting_unit": unit,
        "data_warning": " ".join(warnings),
        "results_age": float(f"{ages[len(ages) // 2]:.2g}"),
        **{
            f"setting_{name}": values[name]
            for name in NAMES
            if name != "life" or data.modes is not None or values[name] != "one"
        },
    }


def example_contents() -> Contents:
    return {
        **contents_of(example.example_data(), "auto", Options(), example.UNIT),
        **{name: value for kind in example.INPUTS.values() for name, value in kind.items()},
        "replacement_unit_age": 3000,
        "replacement_mission": 1000,
    }


def fill(book: Book, contents: Contents) -> None:
    """Put values into the input cells, which keep their looks."""
    book.opens_on = "Plan" if contents.get("log_header") and not contents.get("data_header") else ""
    for name, content in contents.items():
        area = book.names[name]
        assert isinstance(area, Ref)
        sheet = book.sheets[area.sheet]
        rows = content if isinstance(content, list) else [[content]]
        if name.endswith("_header"):
            area = _room_under(book, area, len(rows))
        for down, row in enumerate(rows):
            for across, value in enumerate(row[: area.width]):
                _put(sheet, area.cell(down, across), value)


def _room_under(book: Book, header: Ref, height: int) -> Ref:
    """Clear any example from under a header, and lengthen the named columns there to hold the rows."""
    if height > MAX_SHEET_ROWS:
        raise WeibullError(
            f"Too many rows for a workbook: {height:,}. The limit is {MAX_SHEET_ROWS:,}; group equal rows with counts"
        )
    sheet, columns = book.sheets[header.sheet], range(header.left, header.left + header.width)
    for row, column in [place for place in sheet.entries if place[0] > header.top and place[1] in columns]:
        _put(sheet, Ref(sheet.name, row, column), None)
    for name, area in book.names.items():
        if isinstance(area, Ref) and (area.sheet, area.top) == (sheet.name, header.top + 1) and area.left in columns:
            book.names[name] = replace(area, height=max(area.height, height))
    return header.rows(1, height)


def plain_text(text: str) -> str | None:
    """A user's text without control characters. XlsxWriter would take a text that starts with <r> for markup."""
    text = "".join(letter for letter in text if letter.isprintable() or letter == "\n")
    return f" {text}" if text.startswith("<r>") else text or None


def _put(sheet: Sheet, cell: Ref, value: Any) -> None:
    value = plain_text(value) if isinstance(value, str) else value
    entry = sheet.entries.get((cell.top, cell.left))
    if entry is None and value is None:
        return
    style = entry.style if entry else sheet.column_styles.get(cell.left, "input")
    if isinstance(value, date | time | timedelta):  # a cell holds these as days, and shows them by its format
        if isinstance(value, date) and "date" not in style:
            style += "+day"
        value = _days(value)
    sheet.put(entry.area if entry else cell, value, style)


def _days(value: date | time | timedelta) -> float:
    if isinstance(value, time):
        value = datetime.combine(DAY_ZERO, value)
    if isinstance(value, date):
        value = datetime.fromisoformat(value.isoformat()) - DAY_ZERO
    return value / timedelta(days=1)
