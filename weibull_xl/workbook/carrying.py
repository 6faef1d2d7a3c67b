"""Carrying what a user put into a saved workbook, of any format, over to a new one."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from ..advice.wording import counted
from ..core.errors import WeibullError, quoted
from ..core.fitting.options import CHOICES
from ..inputs.arguments.options import pairs_in_text
from ..inputs.cells import is_blank
from ..inputs.files.sheet import cell_at
from ..inputs.files.workbooks import Workbook, is_workbook, open_workbook
from ..inputs.messages import Answer
from ..views.plan_settings import LABELS as PLAN_LISTS
from ..views.spares import NEVER
from . import released
from .book import Book, Ref
from .sheets.data import COLUMNS
from .template import FORMAT_VERSION, template_book

_NEVER_CARRIED = (
    "Formatting, charts, comments and macros of your own, and changes to the template's formulas and labels. "
    "A formula in an input cell is carried as its value."
)
_NAMED = 8  # cells or names in one message
_HIDDEN = ("Working", "Answers", "Saved")  # from format 2 on, their layout follows that of the other sheets


@dataclass
class Carried:
    """`contents` fills a new workbook. The lists hold sentences: what came over, what to know, and what did not."""

    contents: dict[str, Any] = field(default_factory=dict)
    taken: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)


class _Old:
    """The saved workbook, which remembers the cells that have been read."""

    def __init__(self, workbook: Workbook) -> None:
        self.places = workbook.places
        self.sheets = {name: workbook.rows(name) for name in workbook.names}
        self.read: dict[str, list[tuple[range, range]]] = {name: [] for name in workbook.names}

    def take(self, sheet: str, rows: range, columns: range) -> list[list[Any]]:
        self.read[sheet].append((rows, columns))
        cells = self.sheets[sheet]
        return [[cell_at(cells[row], at) if row < len(cells) else "" for at in columns] for row in rows]


def carried(content: bytes) -> Carried:
    if not is_workbook(content) or "fit_shape" not in (workbook := open_workbook(content)).places:
        raise WeibullError(
            "That is not a weibull-xl workbook. For a data file, use: weibull-xl fit FILE --workbook OUT"
        )
    if "data_header" not in workbook.places:
        raise WeibullError("The headings of its Data sheet were deleted. Copy its rows into a new workbook by hand")
    old, new, result = _Old(workbook), template_book({}), Carried()
    version = _format_of(old)
    layout = _layout_of(new) if version == FORMAT_VERSION else released.released_layout(version)
    for name, area in _inputs(new):
        if name not in layout.inputs:
            continue  # it is newer than the saved workbook
        height, width = layout.inputs[name]
        if name not in old.places:
            result.left.append(f"The input {name}, whose cell was deleted: it has its default.")
        elif name.endswith("_header"):
            rows = result.contents[name] = _table(old, name, width)
            if rows:
                result.taken.append(f"{counted(len(rows), 'row')} of {area.sheet}")
        else:
            sheet, top, left = old.places[name]
            rows = old.take(sheet, range(top, top + height), range(left, left + width))
            result.contents[name] = [row + [""] * (area.width - width) for row in rows]
    result.taken.append("the settings and the inputs")
    if version == 1:
        _as_format_1_meant(old, result)
    if version == 2:
        _move_plan_options_to_lists(result.contents)
    result.left += [*_own_things(old, new, layout), _NEVER_CARRIED]
    return result


def _format_of(old: _Old) -> int:
    """From format 3 on, the number stands in a cell. The earlier two are told apart by a defined name."""
    if "format_cell" not in old.places:
        return 2 if "answers_1" in old.places else 1
    sheet, row, column = old.places["format_cell"]
    ((number,),) = old.take(sheet, range(row, row + 1), range(column, column + 1))
    if isinstance(number, int | float) and number > FORMAT_VERSION:
        raise WeibullError("It was made by a later version of weibull-xl than this one. Set up the later version")
    return FORMAT_VERSION


def _layout_of(book: Book) -> released.Layout:
    filled = {name: set(sheet.entries) for name, sheet in book.sheets.items() if name not in _HIDDEN}
    return released.Layout(filled, {name: (area.height, area.width) for name, area in _inputs(book)})


def _inputs(book: Book) -> Iterator[tuple[str, Ref]]:
    """The defined names of input cells and of the headers of tables."""
    for name, area in book.names.items():
        if isinstance(area, Ref) and name not in COLUMNS:
            entry = book.sheets[area.sheet].entries.get((area.top, area.left))
            if name.endswith("_header") or (entry and "input" in entry.style.split("+")):
                yield name, area


def _table(old: _Old, name: str, width: int) -> list[list[Any]]:
    """The rows under a header, down to the last that holds anything."""
    sheet, top, left = old.places[name]
    columns = list(range(left, left + width))
    if name == "data_header":  # its formulas followed each column, wherever the user moved it
        columns = [old.places[each][2] if each in old.places else at for each, at in zip(COLUMNS, columns, strict=True)]
    below = range(top + 1, len(old.sheets[sheet]))
    cells = [[cell for (cell,) in old.take(sheet, below, range(column, column + 1))] for column in columns]
    rows = [list(row) for row in zip(*cells, strict=True)]
    while rows and all(map(is_blank, rows[-1])):
        rows.pop()
    return rows


def _as_format_1_meant(old: _Old, result: Carried) -> None:
    """Format 1 had other defaults. They are written into the new workbook, so that no figure changes unasked."""
    contents = result.contents
    contents["spares_replace_at"] = NEVER
    if str(contents.get("setting_method", [[""]])[0][0]).strip().lower() in ("", released.AUTOMATIC):
        is_plain = not any(to not in ("", age) or entry for age, _, _, to, entry in contents["data_header"])
        contents["setting_method"] = "rrx" if is_plain else "mle"
        result.remarks.append(
            f"Its automatic method was {contents['setting_method']}, which is kept so that the fit stays the same. "
            'For truer bounds and stock, pick "auto" for Method, on Settings.'
        )
    if any(str(cell).startswith(released.EXAMPLE_LEFT) for row in old.sheets.get("Data", [])[:4] for cell in row):
        result.remarks.append("Rows of the old taper-pin example stand among your data, and came over too. Clear them.")


def _move_plan_options_to_lists(contents: dict[str, Any]) -> None:
    """Format 2 took every option of a plan as text in one cell. Some now have a list of their own."""
    try:
        options = dict(pairs_in_text(str(contents.get("plan_options", [[""]])[0][0])))
    except WeibullError:
        return  # Plan will say what is wrong with the text
    for name in PLAN_LISTS:
        if options.get(name, "").lower() in CHOICES[name]:
            contents[f"plan_{name}"] = options.pop(name).lower()
            contents["plan_options"] = Answer("", options).typed


def _own_things(old: _Old, new: Book, layout: released.Layout) -> Iterator[str]:
    """Sentences on the sheets, cells and names that the user added, which are not carried over."""
    for name, rows in old.sheets.items():
        if name not in layout.filled:
            if name not in _HIDDEN:
                yield f"The sheet {quoted(name)}, apart from any inputs or data on it."
            continue
        own = [
            xl_rowcol_to_cell(down, across)
            for down, row in enumerate(rows)
            for across, cell in enumerate(row)
            if not is_blank(cell)
            and (down, across) not in layout.filled[name]
            and not any(down in taken and across in columns for taken, columns in old.read[name])
        ]
        if own:
            yield f"{counted(len(own), 'cell')} of your own on {name}: {_some(own)}."
    if names := [name for name in old.places if name not in new.names]:
        yield f"The defined names {_some(names)}."


def _some(items: list[str]) -> str:
    return ", ".join(items[:_NAMED]) + (" and more" if len(items) > _NAMED else "")
