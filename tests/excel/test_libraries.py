"""Check loads every library, and one that does not load is named as the cause."""

import ast
import sys

import pytest

from tests.support import ROOT
from weibull_xl.cli import main
from weibull_xl.hosts import doctor, libraries
from weibull_xl.hosts.buttons import commands


def imports():
    """Each module from outside the standard library that the package imports, with the file that does."""
    for path in (ROOT / "weibull_xl").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            if isinstance(node, ast.ImportFrom) and not node.level:
                names = [node.module]
            yield from ((name, path.name) for name in names if name.partition(".")[0] not in sys.stdlib_module_names)


def test_every_library_is_listed_and_xlwings_is_imported_in_one_place():
    def unit(name):
        """Each part of scipy has binaries of its own, which importing scipy does not load."""
        return ".".join(name.split(".")[: 2 if name.startswith("scipy") else 1])

    found = set(imports())
    listed = {unit(name) for name in (*libraries.LIBRARIES, *libraries.WINDOWS_LIBRARIES)}
    assert {unit(name) for name, _ in found} - listed <= {"uno", "scipy"}  # LibreOffice's own Python has uno
    assert {file for name, file in found if name.startswith("xlwings")} == {"_xlwings.py"}


@pytest.mark.parametrize("name", libraries.LIBRARIES)
def test_doctor_and_the_check_button_name_a_library_that_does_not_load(monkeypatch, name):
    assert doctor.python_check().ok
    monkeypatch.setitem(sys.modules, name, None)
    words = f"{name.partition('.')[0]} does not load"
    check = doctor.python_check()
    assert check.fails and words in check.detail and "antivirus" in check.remedy
    assert words in "".join(row[0] for row in commands.run("check", [2]))


def test_a_command_or_button_that_a_library_stops_says_so(monkeypatch, tmp_path, capsys):
    monkeypatch.setitem(sys.modules, "pyopenvba", None)
    assert main(["new", str(tmp_path / "new.xlsm")]) == 1
    for said in (capsys.readouterr().err, commands.run("new_workbook", [])):
        assert "A library did not load" in said and "weibull-xl doctor" in said and "pyopenvba" in said
