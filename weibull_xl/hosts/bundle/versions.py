"""The installation folder, in which each Set up lays out a Python of its own beside any earlier one.

Each has a record, written before its files, that lists them. Only listed files are ever deleted. A version is in
force while the add-in, Calc's script or a launcher names it, so one renamed file switches Excel from one to the next.
"""

import json
import os
import re
import secrets
import zipfile
import zlib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..places import RECORD_NAME, addin_path, is_held, script_path
from . import launchers
from .unpacking import inside

# Windows does not shorten a name of eight characters, so it can still be found in C:\Users\JIRI~1\...
_NAME = "[0-9a-f]{8}"


def home() -> Path:
    return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData/Local", "Programs", "weibull-xl")


def launcher_paths() -> list[Path]:
    return [home() / name for name in (launchers.CHECK, launchers.COMMAND_LINE, launchers.REMOVE)]


@dataclass(frozen=True)
class Version:
    folder: Path
    number: str
    files: list[str]

    @classmethod
    def begin(cls, number: str, files: list[str]) -> "Version":
        version = cls(home() / secrets.token_hex(4), number, files)
        version.folder.mkdir(parents=True)
        with (version.folder / RECORD_NAME).open("x", encoding="utf-8") as record:
            json.dump({"version": number, "files": files}, record, indent=0)
            record.flush()
            os.fsync(record.fileno())
        return version

    @classmethod
    def read(cls, folder: Path) -> "Version":
        try:
            record = json.loads((folder / RECORD_NAME).read_bytes())
            return cls(folder, record["version"], list(map(inside, record["files"])))
        except (FileNotFoundError, ValueError, KeyError, TypeError):  # stopped before it wrote any other file
            return cls(folder, "0", [])

    @property
    def own_files(self) -> list[str]:
        """The files at the top of the folder: the interpreter's and the record, but no package's."""
        return [*(name for name in self.files if "/" not in name), RECORD_NAME]

    def is_in_force(self) -> bool:
        return self.folder.name in map(version_named_in, (addin_path(), script_path(), *launcher_paths()))

    def is_in_use(self, *, by_us: bool = False) -> bool:
        """Whether its Python is running, or Excel has xlwings' DLL. `by_us`: that Python is the one that asks."""
        loaded = re.compile(r".*/.*\.pyd|xlwings.*\.dll" + ("" if by_us else r"|python\.exe"))
        return any(is_held(self.folder / name) for name in filter(loaded.fullmatch, self.files))

    def delete(self, *, keep_own_files: bool = False) -> None:
        """The record goes last, so that whatever stops this, the next Set up or Remove can finish it."""
        listed = {self.folder / name for name in self.files if "/" in name or not keep_own_files}
        folders = {self.folder / parent for name in self.files for parent in Path(name).parents} - {self.folder}
        caches = [folder / "__pycache__" for folder in folders]
        compiled = (path for cache in caches for path in cache.glob("*.pyc*"))
        ours = [path for path in compiled if path.parent.with_name(path.name.split(".")[0] + ".py") in listed]
        for path in (*ours, *sorted(listed)):
            with suppress(FileNotFoundError, NotADirectoryError):
                path.unlink()
        for folder in sorted([*caches, *folders], reverse=True):
            remove_if_empty(folder)
        if not keep_own_files:
            (self.folder / RECORD_NAME).unlink(missing_ok=True)
            remove_if_empty(self.folder)


def versions() -> list[Version]:
    folders = (path for path in sorted(home().glob("*/")) if path.is_dir() and re.fullmatch(_NAME, path.name))
    return [Version.read(path) for path in folders if (path / RECORD_NAME).is_file() or not any(path.iterdir())]


def version_named_in(path: Path) -> str | None:
    """The folder's name, if an add-in, a script or a launcher starts a Python that Set up laid out."""
    try:
        if path.suffix == ".xlam":
            with zipfile.ZipFile(path) as package:
                content = package.read("xl/sharedStrings.xml")
        else:
            content = path.read_bytes()
    except (FileNotFoundError, NotADirectoryError, KeyError, zipfile.BadZipFile, zlib.error):
        return None
    found = re.search(rf"(?:[\\/]|%~dp0)({_NAME})[\\/]+python\.exe", content.decode("latin-1").lower())
    return found[1] if found else None


def sweep() -> None:
    """Delete what earlier runs have left. What is still running, or cannot be deleted now, waits for the next."""
    for version in versions():
        with suppress(OSError):
            if not (version.is_in_force() or version.is_in_use()):
                version.delete()
    remove_if_empty(home())


def remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
