"""What a new Wine 8 lacks for these tests. None of it goes into the zip, or is needed on Windows.

- numpy 2 needs `crealf`, so Microsoft's own C runtime stands in for Wine's.
- Python's `_wmi` is turned off, as Wine cannot answer its queries. Python then does without.
- python-calamine needs `ProcessPrng`, from a library that Wine lacks.
- Wine's `tasklist` prints nothing, so xlwings would find no Excel to end. Ours lists a mock Excel.
"""

import io
import shutil
import struct
import zipfile

NOT_PYTHON = ("Lib", "downloads", "aids")  # of what .ci/windows_python.sh lays out
MOCK_EXCEL = r"C:\Mock\EXCEL.EXE"
LISTED_EXCEL = r"C:\Mock\id.txt"
TASKLIST = rf"""
print("\nImage Name PID Session Name Session# Mem Usage\n=====")
print("EXCEL.EXE", open(r"{LISTED_EXCEL}").read(), "Console 1 90,000 K")
"""


def install(windows_python, drive):
    """Returns what to add to WINEDLLOVERRIDES."""
    system = drive / "windows/system32"
    shutil.copytree(windows_python, drive / "Mock", ignore=shutil.ignore_patterns(*NOT_PYTHON))
    shutil.copy(drive / "Mock/python.exe", drive / "Mock/EXCEL.EXE")
    script = io.BytesIO()
    with zipfile.ZipFile(script, "w") as archive:
        archive.writestr("__main__.py", TASKLIST)
    launcher = (windows_python / "aids/t64.exe").read_bytes()
    for name, content in {
        "ucrtbase.dll": (windows_python / "aids/ucrtbase.dll").read_bytes(),
        "bcryptprimitives.dll": forwarding_library("ProcessPrng", "advapi32.SystemFunction036"),
        "tasklist.exe": launcher + b"#!C:\\Mock\\python.exe\n" + script.getvalue(),
    }.items():
        (system / name).unlink(missing_ok=True)
        (system / name).write_bytes(content)
    return ";ucrtbase,tasklist.exe=n,b;_wmi.pyd=d"


def forwarding_library(name, target):
    """A 64-bit DLL with no code, whose one export is another DLL's. The layout is in Microsoft's "PE Format"."""
    address, block = 0x1000, 0x200  # of the one section in memory, and the size of each part in the file
    tables, texts = address + 40, address + 50
    exports = struct.pack("<12x7I", texts, 1, 1, 1, tables, tables + 4, tables + 8)
    exports += struct.pack("<IIH", texts + len(name) + 1, texts, 0) + f"{name}\0{target}\0".encode()

    file_header = struct.pack("<HH12xHH", 0x8664, 1, 240, 0x2022)
    optional = struct.pack("<H22xQII", 0x20B, 0x180000000, address, block)
    optional += struct.pack("<6H4xII4xHH", 6, 0, 0, 0, 6, 0, 2 * address, block, 3, 0x160)
    optional += struct.pack("<36xIII", 16, address, len(exports))
    section = struct.pack("<8s4I12xI", b".edata", len(exports), address, block, block, 0x40000040)
    headers = b"MZ".ljust(0x3C, b"\0") + struct.pack("<I", 0x40) + b"PE\0\0" + file_header
    return (headers + optional.ljust(240, b"\0") + section).ljust(block, b"\0") + exports.ljust(block, b"\0")
