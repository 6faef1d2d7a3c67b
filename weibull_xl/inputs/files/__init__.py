"""From a file's bytes to sheets of cells.

`content` gets the bytes, and `encoding` makes text of them, which `delimited` and `spacing` split. `workbooks` opens
spreadsheets, and `template` our own.
"""

from collections.abc import Mapping

from ...core.errors import WeibullError, unknown
from ..vocabulary.text import folded
from .delimited import read_delimited
from .sheet import FileSheet
from .template import template_sheets
from .workbooks import is_workbook, open_workbook


def sheets_in(content: bytes, settings: Mapping[str, str]) -> list[FileSheet]:
    """The one sheet of a text file; or a workbook's visible sheets, or the one that the setting `sheet` names."""
    if not is_workbook(content):
        return [read_delimited(content, settings)]
    book = open_workbook(content)
    own = template_sheets(book)
    if wanted := settings.get("sheet"):
        alike = [name for name in book.names if folded(name) == folded(wanted)]
        if not alike:
            raise WeibullError(f"{unknown('sheet', wanted, list(book.names)[:12])} (option sheet=)")
        name = wanted if wanted in alike else alike[0]
        return [sheet for sheet in own if sheet.name == name] or [FileSheet(name, book.rows(name))]
    return own or [FileSheet(name, book.rows(name)) for name, is_visible in book.names.items() if is_visible]
