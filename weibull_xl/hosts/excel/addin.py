"""weibull_xl.xlam: the installed xlwings' own VBA, ours, and the place of this user's Python."""

import io
import re
import zipfile
import zlib
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from xml.etree import ElementTree

from ... import __version__
from ...core.errors import WeibullError
from ...workbook.book import Book, Sheet
from ...workbook.macros import vba_project, vba_source, with_ribbon
from ...workbook.styles import GREY
from ...workbook.wrappers import wrapper_module
from ...workbook.writer import code_name, write
from ..places import ADDIN_NAME
from . import selection_sheet
from .facts import facts_module
from .server import SERVER_CODE, xlwings_folder

NAME = ADDIN_NAME
_SETTINGS_SHEET = "weibull_xl.conf"
_SHARED_MODULES = ("WeibullCells", "WeibullFormulas", "WeibullLinks", "WeibullRebinding")  # with the template

# What is changed in xlwings.bas, as patterns and their replacements.
XLWINGS_EDITS = (
    # Read our settings, never the user's xlwings.conf.
    (r'(Const PROJECT_NAME As String =) "xlwings"', r'\1 "weibull_xl"'),
    # Read them whatever sheet is active, and when no workbook is open.
    (r"In Range\(sht\.", "In sht.Range(sht."),
    # Keep its helpers out of Excel's lists, and its one cell function from rivalling the user's xlwings add-in.
    (r'(Attribute VB_Name = "xlwings"\n)', r"\1Option Private Module\n"),
    (r"(?s)\nFunction sql\(.*?\nEnd Function", ""),
    # Under /K the shell outlives a Python that fails to start, and Excel then waits for a full minute.
    (r'" /K "', '" /C "'),
    # Start the server by our own code. With -P and no -B, Python imports nothing from Excel's current folder, and keeps
    # compiled files so that later starts are quick. The DLL makes one class id for each command, and COM may still hold
    # that of a dead server, so the command is numbered.
    (r'tail = " -B -c.*', f'tail = " -P -c ""{SERVER_CODE};" & ServerNumber & """"'),
    # Find the DLL after "pip install --user" too.
    (r"ParentFolder\(ParentFolder\(PYTHON_WIN\)\)", 'GetConfig("DLL_FOLDER")'),
)


def build_addin(python: str, dll_folder: str) -> bytes:
    """The add-in for the interpreter at `python`. The same arguments and versions give the same bytes."""
    settings = {
        "INTERPRETER_WIN": python,
        "DLL_FOLDER": dll_folder,
        "WEIBULL_XL_VERSION": __version__,
    }
    book = Book()
    settings_sheet = book.add(Sheet(_SETTINGS_SHEET, GREY))
    for row, setting in enumerate(settings.items(), 1):
        settings_sheet.row(row, "A B", setting, "text")
    fit_sheet, fit_module = selection_sheet.build()
    book.add(fit_sheet)
    modules = {
        "ThisWorkbook": _text("ThisWorkbook.cls"),
        "xlwings": xlwings_module(),
        "WeibullFunctions": wrapper_module(),
        "WeibullFacts": facts_module(),
        "WeibullFitSheet": fit_module,
        **{name: vba_source(name) for name in _SHARED_MODULES},
        **_own_modules(),
    }
    vba = vba_project(modules, map(code_name, book.sheets.values()))
    return with_ribbon(_as_addin(write(book, "Weibull functions", vba)), _text("ribbon.xml"))


def python_of(addin: Path) -> str | None:
    """The interpreter that an add-in starts, or None if it cannot be read. Texts are stored in the order written."""
    try:
        with zipfile.ZipFile(addin) as package:
            texts = ["".join(item.itertext()) for item in ElementTree.fromstring(package.read("xl/sharedStrings.xml"))]
        return texts[texts.index("INTERPRETER_WIN") + 1]
    except (OSError, LookupError, ValueError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError):
        return None


def xlwings_module() -> str:
    """xlwings.bas with its notice, from the installed package: it names the DLL by version, so the two must match."""
    source = (xlwings_folder() / "xlwings.bas").read_text("cp1252")
    for pattern, replacement in XLWINGS_EDITS:
        source, made = re.subn(pattern, replacement, source)
        if not made:
            raise WeibullError(f"xlwings {version('xlwings')} is too new for this weibull-xl. Upgrade weibull-xl")
    return source


def _as_addin(workbook: bytes) -> bytes:
    """An add-in differs from a macro workbook only in the content type of its main part."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if name == "[Content_Types].xml":
                part = part.replace(b"ms-excel.sheet.macroEnabled.main", b"ms-excel.addin.macroEnabled.main")
            target.writestr(name, part)
    return result.getvalue()


def _own_modules() -> dict[str, str]:
    names = sorted(file.name for file in (files(__package__) / "vba").iterdir() if file.name.endswith(".bas"))
    return {name.removesuffix(".bas"): _text(name) for name in names}


def _text(name: str) -> str:
    return (files(__package__) / "vba" / name).read_text("ascii")
