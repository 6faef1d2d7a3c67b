"""A private Windows under Wine, with the package in a venv whose path has a space, an accent and an &."""

import os
import pickle
import shutil
import struct
import subprocess
import threading
from contextlib import contextmanager
from pathlib import Path

from tests.excel import wine_aids
from tests.excel.wine_aids import NOT_PYTHON
from tests.support import ROOT, require

WINE = shutil.which("wine64", path=f"{os.environ.get('PATH')}:/usr/lib/wine")
WINDOWS_PYTHON = Path(os.environ.get("WEIBULL_XL_WINDOWS_PYTHON", "/nowhere"))
APP_PATH = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
USER = "Zoë Ng"
PATIENCE = 240  # seconds, after which a hang becomes a failure


def program_header(machine):
    """As much of a program as tells its bitness."""
    return b"MZ".ljust(0x3C) + struct.pack("<I", 0x40) + b"PE\0\0" + struct.pack("<H", machine)


class Windows:
    """Any function of windows_side.py is a method."""

    def __init__(self, folder):
        require(WINE, "Wine")
        require((WINDOWS_PYTHON / "aids").is_dir(), "Windows Python (see .ci/windows_python.sh)")
        self.drive = folder / "prefix/drive_c"
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "USER": USER,
            "LANG": "C.UTF-8",
            "OMP_NUM_THREADS": "1",
            "PYTHONIOENCODING": "utf-8",
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=d",
        }
        (folder / "Desktop").mkdir()  # Wine links the user's to this
        self.desktop = folder / "Desktop"
        subprocess.run([WINE, "winecfg", "-v", "win10"], env=self.environment, timeout=PATIENCE, check=True)
        self.environment["WINEDLLOVERRIDES"] += wine_aids.install(WINDOWS_PYTHON, self.drive)
        self.venv = self.make_venv("Zoë's R&D tools")
        self.python = self.windows_path(self.venv / "Scripts/python.exe")
        self.documents = self.drive / "Documents"
        self.documents.mkdir()
        self._start()
        self.appdata = self.linux_path(self.evaluate("os.environ['APPDATA']"))
        self.addin = self.appdata / "Microsoft/Excel/XLSTART/weibull_xl.xlam"
        self.start_other_excel()

    def start_other_excel(self):
        """A mock of an Excel of the user's that shows no workbook. It runs until its input is closed."""
        script = "import os, sys; print(os.getpid(), flush=True); sys.stdin.read()"
        self.other_excel = subprocess.Popen(
            [WINE, wine_aids.MOCK_EXCEL, "-c", script],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=self.environment,
        )
        self.linux_path(wine_aids.LISTED_EXCEL).write_bytes(self.other_excel.stdout.readline().strip())

    def _start(self):
        self.process = subprocess.Popen(
            [WINE, self.python, "-P", "-s", Path(__file__).with_name("windows_side.py")],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # Python under Wine cannot start with a file here
            env=self.environment,
            cwd=self.documents,
        )

    @contextmanager
    def another_process(self):
        """For an Excel that is closed again, and so lets go of xlwings' DLL."""
        first = self.process
        self._start()
        try:
            with self.process:
                yield
        finally:
            self.process = first

    def make_venv(self, name):
        """The embeddable Python has no venv module, so this lays one out as venv and pip would."""
        venv = self.drive / name
        shutil.copytree(WINDOWS_PYTHON, venv / "Scripts", ignore=shutil.ignore_patterns(*NOT_PYTHON, "*._pth"))
        for dll in venv.glob("Scripts/xlwings*.dll"):
            dll.rename(venv / dll.name)
        (venv / "pyvenv.cfg").write_text(f"home = {self.windows_path(venv / 'Scripts')}\n", "utf-8")
        packages = venv / "Lib/site-packages"
        shutil.copytree(ROOT / "weibull_xl", packages / "weibull_xl", ignore=shutil.ignore_patterns("__pycache__"))
        for package in (WINDOWS_PYTHON / "Lib/site-packages").iterdir():
            (packages / package.name).symlink_to(package)
        return venv

    def register_excel(self, folder, machine):
        path = self.drive / folder / "EXCEL.EXE"
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(program_header(machine))
        self.set_registry(APP_PATH, "", self.windows_path(path))

    def windows_path(self, path):
        return "C:\\" + "\\".join(path.relative_to(self.drive).parts)

    def linux_path(self, path):
        return self.drive.joinpath(*path.split("\\")[1:])

    def weibull_xl(self, *arguments, python=None):
        """The command's exit code and output."""
        return self.run("import sys; from weibull_xl.cli import main; sys.exit(main())", *arguments, python=python)

    def run(self, code, *arguments, python=None):
        done = subprocess.run(
            [WINE, python or self.python, "-P", "-c", code, *arguments],
            input="",
            capture_output=True,
            encoding="utf-8",
            env=self.environment,
            cwd=self.documents,
            timeout=PATIENCE,
        )
        return done.returncode, done.stdout + done.stderr

    def __getattr__(self, function):
        def call(*arguments):
            watchdog = threading.Timer(PATIENCE, self.process.kill)
            watchdog.start()
            try:
                pickle.dump((function, arguments), self.process.stdin)
                self.process.stdin.flush()
                result = pickle.load(self.process.stdout)
            finally:
                watchdog.cancel()
            if isinstance(result, Exception):
                raise result
            return result

        return call

    def close(self):
        """End every process of this prefix, and free its 700 MB."""
        self.process.stdin.close()
        server = shutil.which("wineserver", path=f"{Path(WINE).parent}:{os.environ['PATH']}")
        for flag in ("--kill", "--wait"):
            subprocess.run([server, flag], env=self.environment, timeout=PATIENCE, check=False)
        self.process.wait(PATIENCE)
        self.other_excel.communicate(timeout=PATIENCE)
        shutil.rmtree(self.drive.parent)
