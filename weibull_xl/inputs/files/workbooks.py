"""Spreadsheet files to sheets of values. An error cell comes as its text, such as #N/A, and never as a blank."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta
from html import unescape
from importlib import import_module
from types import ModuleType
from typing import Any

from ...core.errors import WeibullError
from ...core.limits import MAX_FILE_CELLS, MAX_UNZIPPED_BYTES
from .sheet import column_index, letter

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LOCKED = "The workbook is protected by a password. Save a copy without one"
_DEFINED_NAME = re.compile(  # as xlsx writes one, and as ods does
    rb'<(?:definedName|table:named-range) [^<>]*?name="(\w+)"[^<>]*?(?:>|range-address="\$)'
    rb"(?:'|&apos;)?([^<>!\"']+?)(?:'|&apos;)?[!.]\$([A-Z]+)\$(\d+)"
)


@dataclass(frozen=True)
class Workbook:
    """`names` has each worksheet, and whether it is visible. `rows` reads one.

    `places` has the sheet, row and column of the first cell of each defined name.
    """

    names: dict[str, bool]
    rows: Callable[[str], list[list[Any]]]
    places: dict[str, tuple[str, int, int]]


def is_workbook(content: bytes) -> bool:
    """By the content, since exports are often text under the name .xls."""
    return content.startswith((_ZIP, _COMPOUND_FILE))


def open_workbook(content: bytes) -> Workbook:
    """An xlsx, xlsm, ods or xls file."""
    is_zipped = content.startswith(_ZIP)
    library = _loaded("python_calamine" if is_zipped else "xlrd")
    with _damage_explained():
        return _zipped(content, library) if is_zipped else _xls(content, library)


def _loaded(name: str) -> ModuleType:
    """A library that does not load says nothing about the file."""
    try:
        return import_module(name)
    except Exception as error:
        raise WeibullError(
            f"The library {name}, which reads workbooks, did not load ({type(error).__name__}: {error}). "
            "The file is not at fault. Run Check, or weibull-xl doctor"
        ) from None


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        yield
    except (WeibullError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # the readers raise all kinds, and a panic in compiled code is not an Exception
        if re.search("password|encrypted", str(error), re.IGNORECASE):
            raise WeibullError(_LOCKED) from None
        raise WeibullError("The file is damaged, or is not a workbook. Open it in Excel and save it as .xlsx") from None


def _zipped(content: bytes, calamine: ModuleType) -> Workbook:
    prepared, places = _prepared(content)
    book = calamine.load_workbook(prepared)

    def rows(name: str) -> list[list[Any]]:
        with _damage_explained():
            return book.get_sheet_by_name(name).to_python(skip_empty_area=False)

    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == calamine.SheetTypeEnum.WorkSheet]
    return Workbook({sheet.name: sheet.visible == calamine.SheetVisibleEnum.Visible for sheet in sheets}, rows, places)


def _prepared(content: bytes) -> tuple[io.BytesIO, dict[str, tuple[str, int, int]]]:
    """A copy fit for calamine, which sets memory aside for a sheet's whole extent and reads errors as blanks."""
    copy, places = io.BytesIO(), {}
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(copy, "w") as target:
        parts = {part.filename: part for part in source.infolist()}
        if (size := sum(part.file_size for part in parts.values())) > MAX_UNZIPPED_BYTES:
            raise WeibullError(
                f"The workbook unpacks to {size / 1e6:,.0f} MB. The limit is {MAX_UNZIPPED_BYTES / 1e6:,.0f} MB; "
                "save just the data as .csv"
            )
        if "xl/workbook.bin" in parts:
            raise WeibullError("Binary workbooks (.xlsb) cannot be read. Save it as .xlsx")
        for name, part in parts.items():
            if not name.lower().endswith((".xml", ".rels", "mimetype")):
                continue
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with source.open(part) as file:
                xml = file.read(part.file_size + 1)
            if name in ("xl/workbook.xml", "content.xml"):
                for label, sheet, column, row in _DEFINED_NAME.findall(xml):
                    places[label.decode()] = unescape(sheet.decode()), int(row) - 1, column_index(column.decode())
            if name == "content.xml":
                xml = _prepared_ods(xml)
            elif b"sheetData" in xml:
                xml = _prepared_xlsx(xml)
            target.writestr(name, xml)
    copy.seek(0)
    return copy, places


def _check_extent(height: int, width: int) -> None:
    if height * width > MAX_FILE_CELLS:
        raise WeibullError(
            f"A sheet has values as far out as row {height:,} and column {letter(width - 1)}. The limit is "
            f"{MAX_FILE_CELLS:,} cells; clear any stray cells, or copy just the data to a new workbook"
        )


def _prepared_xlsx(xml: bytes) -> bytes:
    height, columns = 0, {b"A"}
    for cell in re.finditer(rb'[<:]c (?:[^<>]*? )??r="([A-Z]{1,3})(\d+)"[^<>]*(?<!/)><(?!/)', xml):
        columns.add(cell[1])
        height = max(height, int(cell[2]))
    _check_extent(height, 1 + max(column_index(name.decode()) for name in columns))

    # A formula that a program wrote, and no spreadsheet has calculated, has no value. One that gives "" has t="str".
    no_value = rb'<c (r="\w+")(?: s="\d+"| t="n")*><f\b[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
    xml = re.sub(no_value, rb'<c \1 t="str"><v>#UNCALCULATED!</v></c>', xml)
    return xml.replace(b' t="e"', b' t="str"')


def _prepared_ods(xml: bytes) -> bytes:
    row = rows = column = height = width = 0
    for tag in re.finditer(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)>", xml):
        repeated = re.search(rb'-repeated="(\d+)"', tag[2])
        times = int(repeated[1]) if repeated else 1
        if tag[1] == b"table":
            row = rows = height = width = 0
        elif tag[1] == b"table-row":
            row, rows, column = row + rows, times, 0
        else:
            column += times
            if b"value-type" in tag[2] or b"formula" in tag[2]:
                height, width = row + rows, max(width, column)
                _check_extent(height, width)
    return xml.replace(b' office:string-value="" calcext:value-type="error"', b"")


def _xls(content: bytes, xlrd: ModuleType) -> Workbook:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise WeibullError(_LOCKED)
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True, formatting_info=True)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2_950_000:
            shown_as = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            if cell.value < 1 or re.search(r"\[(h+|m+|s+)\]", shown_as, re.IGNORECASE):
                return timedelta(days=cell.value)
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def rows(name: str) -> list[list[Any]]:
        with _damage_explained():
            return [[value(cell) for cell in row] for row in book.sheet_by_name(name).get_rows()]

    places = {}
    for name in book.name_obj_list:
        with suppress(xlrd.XLRDError, AttributeError, IndexError):  # a name may be of anything, not only of cells
            sheet, row, _, column, _ = name.area2d(clipped=False)
            places[name.name] = sheet.name, row, column
    return Workbook({sheet.name: sheet.visibility == 0 for sheet in book.sheets()}, rows, places)
