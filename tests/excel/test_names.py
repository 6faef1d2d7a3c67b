"""Every sheet name, defined name and VBA name that we write, against Excel's rules.

Sources: Microsoft, "Rename a worksheet", "Names in formulas" and Q111393; ECMA-376, "Names"; [MS-OVBA] and [MS-VBAL].
"""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from pyopenvba import ExcelFile

from tests.support import ROOT
from weibull_xl.cli import main
from weibull_xl.hosts.excel import addin
from weibull_xl.udfs._registry import FUNCTIONS
from weibull_xl.workbook.template import build_workbook
from weibull_xl.workbook.wrappers import RESERVED_WORDS

BUILT_IN = "print_area print_titles criteria _filterdatabase extract consolidate_area database sheet_title"
SPECIAL = "true false recorder data_form auto_open auto_close auto_activate auto_deactivate"
PROCEDURE = re.compile(r"^(?:Public )?(?:Function|Sub) (\w+)", re.MULTILINE)


def is_sheet_name(name):
    forbidden = re.search(r"[/\\?*:\[\]]|^'|'$", name)
    return 1 <= len(name) <= 31 and not forbidden and name.lower() != "history"


def is_cell_address(name):
    return bool(re.fullmatch(r"[A-Z]{1,3}\d{1,7}|R\d*|C\d*|R\d*C\d*", name.upper()))


def is_defined_name(name):
    if name.startswith("_xlnm."):
        return name[6:].lower() in BUILT_IN.split()
    taken = name.lower() in f"{BUILT_IN} {SPECIAL}".split() or name.upper() in FUNCTIONS or is_cell_address(name)
    return bool(re.fullmatch(r"[A-Za-z_\\][\w.]{0,254}", name)) and not taken


def is_vba_name(name):
    return bool(re.fullmatch(r"[A-Za-z]\w{0,30}", name, re.ASCII)) and name.lower() not in RESERVED_WORDS


def repeated(names):
    lowered = [name.lower() for name in names]
    return sorted({name for name in lowered if lowered.count(name) > 1})


def faults(content):
    """The names in a file that Excel would refuse."""
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        book = ElementTree.fromstring(package.read("xl/workbook.xml"))
        parts = [package.read(name) for name in package.namelist() if name.endswith(".xml")]
    sheets = [sheet.get("name") for sheet in book.findall(".//{*}sheet")]
    defined = [(name.get("localSheetId", ""), name.get("name")) for name in book.findall(".//{*}definedName")]
    code_names = [
        name.decode() for part in parts for name in re.findall(rb'<(?:sheet|workbook)Pr [^>]*codeName="([^"]*)"', part)
    ]
    assert sheets
    return [
        *(name for name in sheets if not is_sheet_name(name)),
        *(name for _, name in defined if not is_defined_name(name)),
        *(name for name in code_names if not is_vba_name(name)),
        *repeated(sheets),
        *repeated(f"{scope}!{name}" for scope, name in defined),
        *repeated(code_names),
    ]


@pytest.mark.parametrize(
    ("suffix", "build"), [(".xlsm", lambda: build_workbook({})), (".xlam", lambda: addin.build_addin("python", "."))]
)
def test_the_workbook_and_the_add_in(tmp_path, suffix, build):
    path = tmp_path / f"built{suffix}"
    path.write_bytes(build())
    assert faults(path.read_bytes()) == []
    with ExcelFile(path) as book:
        modules = {name: book.get_module(name) for name in book.module_names()}
    assert [name for name in modules if not is_vba_name(name)] == []
    # A cell that calls a function with the name of a module shows #NAME?.
    procedures = {name for source in modules.values() for name in PROCEDURE.findall(source)}
    assert set(FUNCTIONS) <= procedures and repeated([*modules, *procedures]) == []


@pytest.mark.parametrize("command", ["fit taper_pins.csv", "plan truck_log.csv --assets truck_assets.csv"])
def test_the_reports(tmp_path, monkeypatch, command):
    monkeypatch.chdir(ROOT / "examples")
    assert main([*command.split(), "--report", str(tmp_path / "report.xlsx")]) == 0
    assert faults((tmp_path / "report.xlsx").read_bytes()) == []


def test_the_functions_and_the_names_that_fit_selection_defines():
    assert [name for name in FUNCTIONS if is_cell_address(name) or not is_vba_name(name)] == []
    defined = re.findall(r'NameCells\(?\s?target, "(\w+)"', addin._text("WeibullRibbon.bas"))
    assert defined and all(map(is_defined_name, defined))


def test_a_bad_name_would_be_found():
    assert faults((ROOT / "tests/promises/release_2/written.xlsm").read_bytes()) == ["History"]
    assert not any(map(is_sheet_name, ["a/b", "x" * 32, "'quoted"]))
    assert not any(map(is_defined_name, ["b10", "rc", "2nd", "my name", "mottf", "Print_Area", "_xlnm.Mine"]))
    assert not any(map(is_vba_name, ["Sheet" * 7, "Next", "_first"]))
