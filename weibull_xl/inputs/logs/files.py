"""Finding a log and its lists in files."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ...core.errors import WeibullError, quoted, unknown
from ..files import sheets_in
from ..files.content import file_content
from ..files.sheet import FileSheet
from ..messages import some
from ..tables.finding import find_table
from ..tables.kinds import TITLES, Classification, classify
from ..tables.table import Table
from ..vocabulary.roles import Kind
from ..vocabulary.scan import scan
from ..vocabulary.text import folded
from .columns import ROLES, Columns, read_columns
from .options import LogOptions
from .traits import names_in

File = str | os.PathLike[str]
LISTS: tuple[Kind, ...] = ("assets", "parts", "materials")
_ROWS = 2_000  # by which a sheet's kind is told
_SHEET_NAMES: dict[Kind, str] = {"assets": "asset", "parts": "part", "materials": "maybe_part"}  # their concepts


def _top_of(sheet: FileSheet) -> FileSheet:
    return replace(sheet, rows=sheet.rows[:_ROWS])


def _has_headings_of(kind: Kind, table: Table) -> bool:
    return any(column.role(kind).name for column in table.columns)


def _as_a_log(sheet: FileSheet) -> Columns:
    return read_columns(_top_of(sheet), "log", LogOptions())


def _roles_as_a_log(sheet: FileSheet) -> set[str]:
    return set(_as_a_log(sheet).roles.values())


def kind_of(sheet: FileSheet) -> Kind:
    """By its table; or else by its name, for a list that has too few columns to tell by."""
    table = find_table(_top_of(sheet), has_lone_names=True)
    found = classify(table)
    if found.kind != "lives" and found.is_sure:
        return found.kind
    named = (kind for kind, concept in _SHEET_NAMES.items() if scan(sheet.name).has_only(concept))
    return next((kind for kind in named if _has_headings_of(kind, table)), "lives")


def _could_be_a_log(sheet: FileSheet) -> bool:
    roles = _roles_as_a_log(sheet)
    return bool(roles & {"date", "meter", "year"} and roles & {"asset", "part", "text", "order"})


def signs_of_a_log(path: File) -> Classification | None:
    """What shows that a file holds a log or its lists, and not lives. None if nothing does, or it cannot be opened."""
    try:
        sheets = list(map(_top_of, sheets_in(file_content(Path(path)), {})))
        tables = [table for table in map(find_table, sheets) if table.rows]
        if any(sheet.kind for sheet in sheets):
            has_log = any(table.sheet.kind == "log" for table in tables)
            return Classification("log", "it is our workbook, with a log", is_sure=False) if has_log else None
        if sure := [kind for sheet in sheets if (kind := kind_of(sheet)) != "lives"]:
            return Classification(sure[0])
        unsure = [found for found in map(classify, tables) if found.kind != "lives"]
    except WeibullError:
        return None
    if not unsure and any(map(_has_dated_work, sheets)):
        return Classification("log", "it has dated rows on assets", is_sure=False)
    return next(iter(unsure), None)


def _has_dated_work(sheet: FileSheet) -> bool:
    """A log may have a column of hours that makes it look like lives. Those have no descriptions or work orders."""
    roles = _roles_as_a_log(sheet)
    return {"asset", "date"} <= roles and bool(roles & {"text", "order", "action"})


def tables_in(path: File, settings: Mapping[str, str], needs_log: bool) -> dict[Kind, list[FileSheet]]:
    """The sheets of each kind in a file. Those that are passed over are named in the notes of the first."""
    content = file_content(Path(path))
    sheets = sheets_in(content, {name: value for name, value in settings.items() if name != "sheet"})
    sheets = [sheet for sheet in sheets if any(map(any, sheet.rows[1:]))] or sheets[:1]
    kinds = {sheet: kind_of(sheet) for sheet in sheets}
    kinds |= dict.fromkeys(_materials_among([sheet for sheet in sheets if kinds[sheet] == "log"]), "materials")
    if "sheet" in settings:
        logs = _named(sheets_in(content, settings) if len(sheets) == 1 else sheets, settings["sheet"])
    else:
        logs = _logs_among(kinds, needs_log)
    found: dict[Kind, list[FileSheet]] = {"log": logs}
    found |= {kind: [sheet for sheet in sheets if kinds[sheet] == kind and sheet not in logs] for kind in LISTS}
    read = set().union(*found.values())
    if logs and (passed := [quoted(sheet.name) for sheet in sheets if not sheet.kind and sheet not in read]):
        logs[0] = replace(logs[0], notes=(*logs[0].notes, f"Other sheets, not read: {some(passed, 8)}."))
    return {kind: each for kind, each in found.items() if each}


def _materials_among(logs: list[FileSheet]) -> list[FileSheet]:
    """A table of parts used may repeat each order's asset and date. Its orders are those of a log that has no parts."""
    tables = {sheet: _as_a_log(sheet) for sheet in logs if len(logs) > 1}
    orders = {sheet: names_in(columns.get("order")) for sheet, columns in tables.items()}
    without_parts = set().union(*(orders[sheet] for sheet in tables if tables[sheet].get("part") is None))
    with_parts = [sheet for sheet in tables if tables[sheet].get("part")]
    return [sheet for sheet in with_parts if 2 * len(orders[sheet] & without_parts) > len(orders[sheet])]


def _logs_among(kinds: Mapping[FileSheet, Kind], needs_log: bool) -> list[FileSheet]:
    """Those that plainly are logs; or else the likeliest one and those like it, unless the file may hold only lists."""
    logs = [sheet for sheet, kind in kinds.items() if kind == "log"]
    if logs or not (needs_log or set(kinds.values()) == {"lives"}):
        return logs
    unsure = [sheet for sheet, kind in kinds.items() if kind in ("lives", "materials")]
    likely = list(filter(_could_be_a_log, unsure))
    best = sorted(likely or unsure, key=lambda sheet: (kinds[sheet] != "lives", -len(sheet.rows)))[:1]
    roles = {sheet: _roles_as_a_log(sheet) for sheet in likely}
    return [sheet for sheet in likely if roles[sheet] == roles[best[0]]] or best


def _named(sheets: list[FileSheet], wanted: str) -> list[FileSheet]:
    by_name = {folded(sheet.name): sheet for sheet in sheets}
    names = [wanted] if folded(wanted) in by_name else wanted.split(",")
    if len(sheets) == 1 and not sheets[0].name:
        return sheets
    for name in names:
        if folded(name) not in by_name:
            raise unknown("sheet", name, [sheet.name for sheet in sheets[:12]])
    return [by_name[folded(name)] for name in names]


def read_sheets(
    log: File, lists: Mapping[Kind, File | None], settings: Mapping[str, str]
) -> dict[Kind, list[FileSheet]]:
    """The log and its lists. A list with no file of its own may be another sheet of the log's workbook."""
    found = tables_in(log, settings, needs_log=True)
    if "log" not in found:
        raise _swapped(log, "log", next(iter(found)))
    for kind, path in lists.items():
        if path is not None:
            found[kind] = [_the_list(path, kind, {name: settings[name] for name in settings.keys() & {"encoding"}})]
    return found


def _the_list(path: File, kind: Kind, settings: Mapping[str, str]) -> FileSheet:
    kinds = {sheet: kind_of(sheet) for sheet in sheets_in(file_content(Path(path)), settings)}
    # A table of parts used may have assets and dates, and so look like a log.
    alike = ("lives", "log") if kind == "materials" else ("lives",)
    unsure = [sheet for sheet in kinds if kinds[sheet] in alike and _has_headings_of(kind, find_table(_top_of(sheet)))]
    found = [sheet for sheet in kinds if kinds[sheet] == kind] or unsure
    if len(found) > 1:
        raise WeibullError(
            f"{len(found)} sheets of {Path(path).name} could be the {kind}. Save the right one by itself"
        )
    if not found and (others := set(kinds.values()) - {"lives"}):
        raise _swapped(path, kind, min(others))
    if not found:
        raise WeibullError(
            f"{Path(path).name} lacks the headings of the {kind}, such as {next(iter(ROLES[kind].values()))}"
        )
    return found[0]


def _swapped(path: File, kind: Kind, other: Kind) -> WeibullError:
    return WeibullError(
        f"{quoted(Path(path).name)} is given as the {kind}, but looks like {TITLES[other]}. Swap the files"
    )
