"""A small zip, built from a mock Python and mock wheels."""

import io
import zipfile

import pytest

from tests.excel.wine import program_header
from weibull_xl.hosts.bundle import packages
from weibull_xl.hosts.bundle.archives import zip_of
from weibull_xl.hosts.bundle.build import build_bundle

PYTHON = {
    "python.exe": program_header(0x8664),
    **dict.fromkeys(("python312.dll", "python312.zip", "python312._pth"), b""),
    "LICENSE.txt": b"Python's terms",
}
WHEELS = {
    "xlwings-0.37.8": ["xlwings/main.py", "xlwings/pro/utils.py", "xlwings-0.37.8.data/data/xlwings64.dll"],
    "pywin32-312": ["pywin32.pth", "pywin32_system32/pythoncom312.dll", "win32/api.pyd", "win32/tests/test_api.py"],
    "pywin32-311": [],
    "pywin32-999": [],  # newer than the tested one
}


def write_wheel(folder, title, names, licence=True, tag="cp312-cp312"):
    name, version = title.split("-")
    files = {
        f"{title}.dist-info/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n".encode(),
        f"{title}.dist-info/WHEEL": f"Wheel-Version: 1.0\nTag: {tag}-win_amd64\n".encode(),
        **({f"{title}.dist-info/licenses/LICENSE.txt": f"{name}'s terms".encode()} if licence else {}),
        **dict.fromkeys(names, b"# a comment\nwin32\nimport something\n"),
    }
    (folder / f"{title}-{tag}-win_amd64.whl").write_bytes(zip_of(files))


@pytest.fixture(scope="session")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mock wheels, Zoë")
    (folder / "python.zip").write_bytes(zip_of(PYTHON))
    for title, names in WHEELS.items():
        write_wheel(folder, title, names)
    return folder


@pytest.fixture(scope="session")
def extracted(sources, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(packages, "_requirements", lambda: ["xlwings>=0.37"])
        content, _ = build_bundle(sources / "python.zip", sources)
    folder = tmp_path_factory.mktemp("extracted")
    zipfile.ZipFile(io.BytesIO(content)).extractall(folder)
    return folder
