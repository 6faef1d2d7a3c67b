"""`weibull-xl bundle`: one zip of Python, weibull-xl and its packages, with Set up and Remove."""

import hashlib
import io
import json
import re
import tempfile
import zipfile
from collections.abc import Sequence
from pathlib import Path

from ... import __version__
from ...core.errors import WeibullError
from ..excel.windows import machine_of
from . import launchers, packages, tested
from .archives import Files, read_zip, zip_of
from .licences import licences
from .unpacking import CONTENTS, PACKAGES, PYTHON

# These are packed under another package name, since importing weibull_xl itself would load numpy.
SET_UP_MODULES = (
    "core/errors.py",
    "core/option_wording.py",
    "saving.py",
    "hosts/places.py",
    *(f"hosts/bundle/{name}.py" for name in ("console", "launchers", "main", "unpacking", "versions")),
)
_OLDEST_PYTHON = 11
_X64 = 0x8664
_WHERE = f'Give the "Windows embeddable package (64-bit)" of Python {tested.PYTHON}, from python.org'

_READ_ME = f"""\
Weibull for Excel (weibull-xl {__version__})

To install or upgrade
  1. Extract this zip: right-click it and choose Extract All.
  2. Close Excel.
  3. In the extracted folder, double-click Set up.
  4. Start Excel, and press New Weibull workbook on the Weibull Tools tab.

It needs 64-bit Windows 10 or later, and Excel 2016 or later. It needs no
administrator and no internet. Afterwards you can delete the extracted folder.

If Windows warns that it does not know the publisher, go on only if you trust
whoever gave you this zip. If it refuses to run Set up, ask your IT staff.

If something does not work
  Open Check Weibull for Excel from the Start menu. It says what to do, and
  saves its findings on your desktop, with none of your data.

To remove it
  Double-click Remove, or open Remove Weibull for Excel from the Start menu.
  Your workbooks stay.

The Licences folder has the terms of everything in this zip.
"""


def build_bundle(embeddable: Path, wheels: Path | None = None, pins: Sequence[str] = ()) -> tuple[bytes, list[str]]:
    """The zip's content, and whatever in it has another version than the tested zip has.

    The wheels come from pip's index, or only from the folder `wheels`.
    """
    python, minor = _python(embeddable)
    with tempfile.TemporaryDirectory() as folder:
        archives = packages.gather(f"3.{minor}", wheels, pins, Path(folder))
    python[f"python3{minor}._pth"] = _search_path(minor, archives)
    python[f"{launchers.SET_UP_PACKAGE}.zip"] = _set_up_package()
    carried = {
        **{PYTHON + name: content for name, content in python.items()},
        **{PACKAGES + name: content for name, content in archives.items()},
        **licences(f"Python-3.{minor}", python, archives),
    }
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in sorted(carried.items())}
    content = zip_of(
        {
            **launchers.in_the_zip(),
            "Read me.txt": launchers.for_windows(_READ_ME),
            CONTENTS: json.dumps({"version": __version__, "sha256": hashes}, indent=1).encode(),
            **carried,
        }
    )
    untested = packages.untested(archives)
    if f"3.{minor}" != tested.PYTHON:
        untested.insert(0, f"Python 3.{minor}")
    return content, untested


def _python(embeddable: Path) -> tuple[Files, int]:
    """The embeddable Python's files, and the 12 of 3.12."""
    try:
        files = read_zip(embeddable.read_bytes(), embeddable.name)
    except OSError as error:
        raise WeibullError(f"Cannot read {embeddable}: {error.strerror}. {_WHERE}") from None
    except WeibullError as error:
        raise WeibullError(f"{error}. {_WHERE}") from None
    minors = [int(found[1]) for name in files if (found := re.fullmatch(r"python3(\d+)\._pth", name))]
    if len(minors) != 1 or not {"python.exe", f"python3{minors[0]}.zip", f"python3{minors[0]}.dll"} <= set(files):
        raise WeibullError(f"{embeddable} does not hold an embeddable Python. {_WHERE}")
    if minors[0] < _OLDEST_PYTHON:
        raise WeibullError(f"{embeddable} holds Python 3.{minors[0]}, which is too old. {_WHERE}")
    if machine_of(files["python.exe"]) != _X64:
        raise WeibullError(f"{embeddable} is for 32-bit Windows or for ARM. {_WHERE}. It serves 32-bit Excel too")
    return files, minors[0]


def _search_path(minor: int, archives: Files) -> bytes:
    """With no `import site`, the packages of the user's other Pythons stay out. So the .pth files are read here."""
    folders = [""]
    for content in archives.values():
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for name in filter(re.compile(r"[^/]+\.pth").fullmatch, archive.namelist()):
                lines = map(str.strip, archive.read(name).decode().splitlines())
                folders += [f"\\{line}" for line in lines if line and not line.startswith(("#", "import "))]
    listed = [f"python3{minor}.zip", ".", f"{launchers.SET_UP_PACKAGE}.zip"]
    return launchers.for_windows("\n".join([*listed, *(rf"Lib\site-packages{folder}" for folder in folders), ""]))


def _set_up_package() -> bytes:
    files = {f"{launchers.SET_UP_PACKAGE}/{name}": (packages.SOURCE / name).read_bytes() for name in SET_UP_MODULES}
    return zip_of(files | {f"{name.rpartition('/')[0]}/__init__.py": b"" for name in files})
