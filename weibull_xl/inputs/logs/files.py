"""Finding a log and its lists in files."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

from ...core.errors import WeibullError, quoted, unknown
from ..files.opening.content import file_content
from ..files.opening.delimited import read_delimited
from ..files.opening.sheet import Sheet
from ..files.opening.workbooks import is_workbook, open_workbook
from ..messages import Question, answer
from ..status import folded
from .events import Event, event_named
from .headings import KINDS, Kind, role_in
from .recognising import kind_of
from .tables import TITLES, heading_row

_CODE_PAGES = ("cp1252", "cp1250", "gb18030", "big5", "cp850", "cp852")
File = str | os.PathLike[str]


def sheets_in(path: File, settings: Mapping[str, str]) -> list[Sheet]:
    """The one sheet of a text file, or the visible sheets of a workbook. Of our own, only the log and its lists."""
    content = file_content(Path(path))
    if not is_workbook(content):
        return [_text_sheet(content, settings)]
    book = open_workbook(content)
    names = [name for name, visible in book.names.items() if visible]
    if "data_header" in book.places:
        names = [book.places[f"{kind}_header"][0] for kind in KINDS if f"{kind}_header" in book.places]
    return [Sheet(name, book.rows(name)) for name in names]


def read_sheets(
    log: File, assets: File | None, parts: File | None, settings: Mapping[str, str]
) -> tuple[Sheet, Sheet | None, Sheet | None]:
    """The log, the assets and the parts. A list with no file of its own may be another sheet of the log's workbook."""
    own = sheets_in(log, settings)
    events = _named(own, settings["sheet"]) if "sheet" in settings else _the_sheet(own, "log", log)
    others = [sheet for sheet in own if sheet is not events]

    def a_list(kind: Kind, path: File | None) -> Sheet | None:
        if path is not None:
            return _the_sheet(sheets_in(path, {k: v for k, v in settings.items() if k == "encoding"}), kind, path)
        found = _holding(others, kind)
        return _the_sheet(found, kind, log) if found else None

    return events, a_list("assets", assets), a_list("parts", parts)


def tables_in(path: File, settings: Mapping[str, str]) -> dict[Kind, Sheet]:
    """Each kind of table that a file holds. One that is plainly none of them is taken as a log."""
    sheets = sheets_in(path, settings)
    if "sheet" in settings:
        sheets = [_named(sheets, settings["sheet"])]
    found = {kind: _the_sheet(each, kind, path) for kind in KINDS if (each := _holding(sheets, kind))}
    return found or {"log": _the_sheet(sheets, "log", path)}


def _named(sheets: list[Sheet], name: str) -> Sheet:
    for sheet in sheets:
        if folded(sheet.name) == folded(name):
            return sheet
    raise unknown("sheet", name, [sheet.name for sheet in sheets[:12]])


def _holding(sheets: list[Sheet], kind: Kind) -> list[Sheet]:
    """The sheets that surely hold that kind of table; or else those that are named for it."""
    role = {"log": "", "assets": "asset", "parts": "part"}[kind]
    named = [s for s in sheets if folded(s.name) == kind or (role and role_in(kind, s.name) == (role, 3))]
    return [sheet for sheet in sheets if kind_of(sheet) == kind] or [s for s in named if heading_row(s, kind)[1]]


def _the_sheet(sheets: list[Sheet], kind: Kind, path: File) -> Sheet:
    name = Path(path).name
    found = sheets if len(sheets) == 1 else _holding(sheets, kind) or [s for s in sheets if heading_row(s, kind)[1] > 1]
    if len(found) > 1 and kind == "log":
        raise Question(f"Which sheet of {name} is the log?", [answer("", sheet=sheet.name) for sheet in found[:8]])
    if len(found) > 1:
        raise WeibullError(f"{len(found)} sheets of {name} could be {TITLES[kind]}. Save the right one by itself")
    if not found:
        raise WeibullError(f"No sheet of {name} has the headings of {TITLES[kind]}")
    if (other := kind_of(found[0]) or kind) != kind:
        raise WeibullError(f"{quoted(name)} is given as {TITLES[kind]}, but looks like {TITLES[other]}. Swap the files")
    return found[0]


def _text_sheet(content: bytes, settings: Mapping[str, str]) -> Sheet:
    """Where a file does not say its code page, the one under which most of its headings and events are known."""
    sheet = read_delimited(content, settings)
    if "encoding" in settings or not any("encoding" in note for note in sheet.notes):
        return sheet

    def known_words(page: str) -> int:
        cells = {
            cell for cell in re.split(r'[\r\n\t,;|"]', content[:5000].decode(page, "replace")) if not cell.isascii()
        }
        return sum(any(role_in(kind, c)[0] for kind in KINDS) or event_named(c) != Event.UNCLEAR for c in cells)

    page = max(_CODE_PAGES, key=known_words)
    if known_words(page) == min(map(known_words, _CODE_PAGES)):
        return sheet
    sheet = read_delimited(content.decode(page, "replace").encode(), settings)
    sheet.notes.append(f"The file does not say its encoding, and was read as {page}.")
    return sheet
