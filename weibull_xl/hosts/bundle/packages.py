"""The packages that the zip carries: this weibull-xl, and the Windows wheels of what it needs."""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from importlib import metadata, util
from pathlib import Path

from ... import __version__
from ...core.errors import WeibullError, shortened
from . import tested
from .archives import Files, read_zip, zip_of

SOURCE = Path(__file__).parents[2]
# xlwings needs it on Windows. pip reads such conditions as for the system that it runs on, and would leave it out.
_WINDOWS_ONLY = ("pywin32",)
# All that we use of xlwings, which is under its BSD licence. Its `pro` folder may not be passed on.
_OF_XLWINGS = re.compile(
    r"xlwings/(?!pro/).*\.py|xlwings/xlwings\.bas|.*\.data/data/.*\.dll|.*/(METADATA|LICENSE\.txt)"
)


def gather(python: str, wheels: Path | None, pins: Sequence[str], folder: Path) -> Files:
    """Each package's archive, by its file name. `folder` is an empty one for pip."""
    _download([*_requirements(), *_WINDOWS_ONLY, *pins, *_tested_pins(wheels, pins)], python, wheels, folder)
    archives = {f"weibull_xl-{__version__}.zip": _own_archive()}
    for wheel in sorted(folder.glob("*.whl")):
        name, version = _package(wheel.name)
        if name == "xlwings":
            files = read_zip(wheel.read_bytes(), wheel.name, _OF_XLWINGS.fullmatch)
            archives[f"{name}-{version}.zip"] = zip_of(files)
        else:
            archives[wheel.name] = wheel.read_bytes()
    return archives


def untested(file_names: Iterable[str]) -> list[str]:
    """The packages among these archives, each with its version, that differ from the tested ones."""
    found = (_package(name) for name in file_names if not name.startswith("weibull_xl-"))
    return [f"{name} {version}" for name, version in found if tested.PACKAGES.get(name) != version]


def _tested_pins(wheels: Path | None, pins: Sequence[str]) -> list[str]:
    """The tested version of each package, unless the user asks for another or gives a folder that lacks it."""
    pinned = {_normalised(re.split(r"[^\w.-]", pin)[0]) for pin in pins}
    available = set(tested.PACKAGES.items())
    if wheels is not None:
        available &= {_package(wheel.name) for wheel in wheels.glob("*-*.whl")}
    return [f"{name}=={version}" for name, version in sorted(available) if name not in pinned]


def _package(file_name: str) -> tuple[str, str]:
    """The name and the version of a wheel, or of one of our archives."""
    name, version, *_ = Path(file_name).stem.split("-")
    return _normalised(name), version


def _normalised(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


def _distribution() -> metadata.Distribution:
    try:
        return metadata.distribution("weibull-xl")
    except metadata.PackageNotFoundError:
        raise WeibullError("weibull-xl is not installed in this Python. Install it with pip, and try again") from None


def _requirements() -> list[str]:
    return [each for each in _distribution().requires or [] if "extra ==" not in each]


def _download(requirements: list[str], python: str, wheels: Path | None, folder: Path) -> None:
    if wheels is not None and not wheels.is_dir():
        raise WeibullError(f"{wheels} is not a folder. Give --wheels the folder that holds the .whl files")
    for requirement in requirements:
        if not re.fullmatch(r"[A-Za-z0-9][\w.-]* *\(?[<>=!~][\w.*+<>=!~, ]+\)?|pywin32", requirement):
            raise WeibullError(f'"{requirement}" is not a package and a version, such as numpy==1.26.4')
    command = [*_pip(), "download", "--quiet", "--disable-pip-version-check", "--only-binary=:all:"]
    command += ["--platform=win_amd64", "--implementation=cp", f"--python-version={python}", f"--dest={folder}"]
    if wheels is not None:
        command += ["--no-index", f"--find-links={wheels.resolve().as_uri()}"]
    done = subprocess.run([*command, *requirements], capture_output=True, text=True, errors="replace", check=False)
    if done.returncode:
        lines = done.stderr.strip().splitlines() or ["no reason given"]
        cause = next((line.removeprefix("ERROR: ") for line in lines if line.startswith("ERROR")), lines[-1])
        remedy = (
            f"Put the missing wheel in {wheels}" if wheels else "Check pip's connection and the pins, or use --wheels"
        )
        raise WeibullError(
            f"pip could not get the Windows wheels for Python {python}: {shortened(cause, 300)}. {remedy}"
        )


def _pip() -> list[str]:
    """uv's and pipx's environments hold no pip, but any will do."""
    if util.find_spec("pip"):
        return [sys.executable, "-m", "pip"]
    if found := shutil.which("pip") or shutil.which("pip3"):
        return [found]
    raise WeibullError("Building the zip needs pip. Install weibull-xl in a venv, and run it from there")


def _own_archive() -> bytes:
    """The weibull-xl that is running, which may be a checkout."""
    paths = (path for path in sorted(SOURCE.rglob("*")) if path.is_file())
    ours = (path for path in paths if path.suffix in (".py", ".typed", ".bas", ".cls", ".xml", ".csv"))
    files = {path.relative_to(SOURCE.parent).as_posix(): path.read_bytes() for path in ours}
    installed = [Path(str(file.locate())) for file in _distribution().files or [] if file.name == "LICENSE"]
    for licence in (*installed, SOURCE.with_name("LICENSE")):
        if licence.is_file():
            return zip_of(files | {"weibull_xl/LICENSE": licence.read_bytes()})
    return zip_of(files)
