"""The server that Excel talks to: xlwings' DLL, and how to start it as Excel does."""

import ctypes
import site
import sys
from importlib import metadata, util
from pathlib import Path
from typing import Any

from ...core.errors import WeibullError

# xlwings registers an exit handler that force-kills every Excel with no workbook window. So this code turns off
# atexit, which the server does not need. It imports nothing of weibull-xl, so any release can run it.
SERVER_CODE = "import atexit; atexit.register = lambda f, *a, **k: f; import xlwings; xlwings.serve('$(CLSID)')"


def xlwings_folder() -> Path:
    """Found without importing xlwings, which only its server and doctor have to load."""
    found = util.find_spec("xlwings")
    if found is None or found.origin is None:
        raise ModuleNotFoundError("No module named 'xlwings'", name="xlwings")
    return Path(found.origin).parent


def dll_path(bits: int) -> Path:
    """Where xlwings' DLL for 32- or 64-bit Excel is, or should be: pip's folder for data differs under --user."""
    user = site.ENABLE_USER_SITE and xlwings_folder().is_relative_to(site.getusersitepackages())
    return Path(site.getuserbase() if user else sys.prefix) / f"xlwings{bits}-{metadata.version('xlwings')}.dll"


def server_command(python: str) -> str:
    """The command by which the add-in's XLPyCommand starts the server, less what has no effect."""
    return f'cmd.exe  /C ""{python}" -P -c "{SERVER_CODE}""'


def activate(dll: Path | str, start: str, mode: int = 1) -> Any:
    """The server's IDispatch, started by the command `start` if need be. Mode -1 stops it."""
    if sys.platform != "win32":
        raise WeibullError("xlwings' server runs only on Windows")
    import pythoncom

    class Variant(ctypes.Structure):
        _fields_ = [("type", ctypes.c_uint64), ("pointer", ctypes.c_void_p), ("record", ctypes.c_void_p)]

    result = Variant()
    failed = ctypes.WinDLL(str(dll)).XLPyDLLActivateAuto(ctypes.byref(result), start.encode("mbcs", "replace"), mode)
    try:
        if failed:
            raise WeibullError(ctypes.wstring_at(result.pointer))
        return pythoncom.ObjectFromAddress(result.pointer, pythoncom.IID_IDispatch) if result.pointer else None
    finally:
        ctypes.windll.oleaut32.VariantClear(ctypes.byref(result))


def call_udf(server: Any, module: str, name: str, args: Any) -> Any:
    """What `XLPy.CallUDF` does in VBA."""
    import pythoncom

    return server.Invoke(server.GetIDsOfNames("CallUDF"), 0, pythoncom.DISPATCH_METHOD, True, module, name, args)
