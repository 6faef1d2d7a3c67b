"""The template workbook, put together from its sheets."""

from collections.abc import Sequence

from ..core.fitting.options import Options
from ..core.life.data import LifeData
from .book import Book
from .calls import Source
from .contents import Contents, contents_of, example_contents, fill
from .macros import template_vba, with_ribbon
from .sheets import data as data_sheet
from .sheets import (
    injection_pump,
    kept_fits,
    lab,
    plan,
    reading,
    repairs,
    replacement,
    results,
    servo,
    settings,
    spares,
    start,
    taper_pins,
)
from .working import Working
from .writer import code_name, write

FORMAT_VERSION = 3


def template_book(contents: Contents | None = None) -> Book:
    """Without `contents` it holds the example."""
    book, working = Book(), Working()
    book.names["format_version"] = FORMAT_VERSION  # for the add-in, which reads the name's own text
    book.names["format_cell"] = working.line("Format of this workbook", str(FORMAT_VERSION))  # for readers of the file
    call = working.call("lives", [], [data_sheet.EVERYTHING])
    start.add(book, working)
    data_sheet.add(book, call, live=True)
    for sheet in (results, replacement, spares):
        sheet.add(book, call)
    for group in (plan, repairs, lab):
        group.add(book, working)
    call.instead('plan_part<>""', Source("part", plan.TABLES))
    call.inputs += [
        "plan_part",
        "plan_periods",
        "plan_level",
        *settings.PLAN_INPUTS,
        "plan_cells_beyond",
        *reading.INPUT_NAMES,
    ]
    kept_fits.add(book, call)
    settings.add(book, call, with_plan=True)
    for paper in (taper_pins, injection_pump, servo):
        paper.add(book, working)
    working.finish(book)
    fill(book, example_contents() if contents is None else contents)
    return book


def build_workbook(contents: Contents | None = None) -> bytes:
    """An .xlsm file's content."""
    book = template_book(contents)
    vba = template_vba([code_name(sheet) for sheet in book.sheets.values()])
    return with_ribbon(write(book, "Weibull workbook", vba))


def build_template(
    data: LifeData | None = None,
    method: str | None = None,
    options: Options | None = None,
    unit: str = "",
    warnings: Sequence[str] = (),
) -> bytes:
    """`build_workbook`, for a table of lives."""
    return build_workbook(None if data is None else contents_of(data, method, options or Options(), unit, warnings))
