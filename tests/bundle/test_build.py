"""What the zip holds, and what its command refuses."""

import subprocess
import sys
import tomllib
import zipfile

import pytest
from packaging.requirements import Requirement

from tests.bundle.conftest import PYTHON, write_wheel
from tests.excel.wine import program_header
from tests.support import ROOT
from weibull_xl import __version__
from weibull_xl.cli import main
from weibull_xl.hosts.bundle import packages
from weibull_xl.hosts.bundle.archives import zip_of
from weibull_xl.hosts.bundle.unpacking import Extracted


@pytest.fixture
def bundle(sources, tmp_path, monkeypatch, capsys):
    """Runs the command, and returns its error or its caution."""
    monkeypatch.setattr(packages, "_requirements", lambda: ["xlwings>=0.37"])
    monkeypatch.chdir(tmp_path)

    def run(*flags, python=sources / "python.zip", wheels=sources):
        code = main(["bundle", str(python), "out.zip", "--wheels", str(wheels), *flags])
        return capsys.readouterr().err if code else capsys.readouterr().out.partition("\n")[2]

    return run


def test_the_user_sees_two_files_to_click_and_each_licence(extracted):
    assert {path.name for path in extracted.iterdir()} == {
        "Set up.cmd",
        "Remove.cmd",
        "Read me.txt",
        "Licences",
        "files",
    }
    texts = {path.parent.name: path.read_bytes() for path in extracted.glob("Licences/*/*.txt")}
    assert texts == {
        "Python-3.12": b"Python's terms",
        f"weibull_xl-{__version__}": (ROOT / "LICENSE").read_bytes(),
        "pywin32-312": b"pywin32's terms",
        "xlwings-0.37.8": b"xlwings's terms",
    }


def test_where_the_files_go(extracted):
    places = set(Extracted.checked(extracted).sizes())
    assert {"python.exe", "xlwings64.dll", "pythoncom312.dll", "Lib/site-packages/xlwings/main.py"} <= places
    assert "Lib/site-packages/weibull_xl/hosts/excel/vba/ThisWorkbook.cls" in places
    assert [place for place in places if "/pro/" in place or "test_api" in place or place.endswith(".pyc")] == []
    searched = (extracted / "files/python/python312._pth").read_text().split()
    assert searched[-2:] == [r"Lib\site-packages", r"Lib\site-packages\win32"]


def test_set_up_needs_only_the_standard_library(extracted):
    code = "import sys; sys.path.append(sys.argv[1]); import weibull_setup.hosts.bundle.main"
    subprocess.run([sys.executable, "-ISc", code, extracted / "files/python/weibull_setup.zip"], check=True)


def test_a_pin_is_kept_and_no_file_is_replaced_unasked(bundle, tmp_path):
    (tmp_path / "out.zip").write_text("mine")
    assert "already exists" in bundle() and (tmp_path / "out.zip").read_text() == "mine"
    assert bundle("--force") == ""
    assert "not been tested on Windows with pywin32 311." in bundle("--pin", "PyWin32==311", "--force")
    assert "files/packages/pywin32-311-cp312-cp312-win_amd64.whl" in zipfile.ZipFile("out.zip").namelist()


def test_another_python_or_a_folder_of_other_wheels_is_taken_with_a_caution(bundle, tmp_path):
    (tmp_path / "python.zip").write_bytes(zip_of({name.replace("312", "313"): part for name, part in PYTHON.items()}))
    for title in ("xlwings-0.37.9", "pywin32-312"):
        write_wheel(tmp_path, title, [], tag="py3-none")
    assert "with Python 3.13, xlwings 0.37.9." in bundle(python=tmp_path / "python.zip", wheels=tmp_path)


def test_from_the_index_every_dependency_is_pinned_to_a_version_that_we_allow():
    pins = dict(pin.split("==") for pin in packages._tested_pins(None, []))
    for text in tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]:
        needed = Requirement(text)
        assert pins[needed.name.lower()] in needed.specifier


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "Cannot read"),
        (b"MZ an installer", "is not a zip file"),
        (zip_of(PYTHON)[:-30], "is damaged"),
        (zip_of({"readme.txt": b""}), "does not hold an embeddable Python"),
        (zip_of({name.replace("312", "310"): content for name, content in PYTHON.items()}), "3.10, which is too old"),
        (zip_of(PYTHON | {"python.exe": program_header(0x14C)}), "for 32-bit Windows"),
        (zip_of(PYTHON | {"../outside.txt": b""}), "leads out of its folder"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_wrong_python(bundle, tmp_path, content, words):
    if content:
        (tmp_path / "python.zip").write_bytes(content)
    message = bundle(python=tmp_path / "python.zip")
    assert words in message and "embeddable package (64-bit)" in message and not (tmp_path / "out.zip").exists()


def test_wrong_wheels(bundle, tmp_path):
    assert "is not a folder" in bundle(wheels=tmp_path / "gone")
    assert "such as numpy==1.26.4" in bundle("--pin", "numpy")
    write_wheel(tmp_path, "pywin32-312", [], licence=False)
    assert "xlwings" in (message := bundle(wheels=tmp_path)) and "Put the missing wheel" in message
    write_wheel(tmp_path, "xlwings-0.37.8", [])
    assert "pywin32-312 comes without its licence" in bundle(wheels=tmp_path)
    assert not (tmp_path / "out.zip").exists()
