"""Runs under Wine in Excel's place. It reads pickled calls to the functions below, and writes back their results."""

import ctypes
import pickle
import subprocess
import sys

import pythoncom
import win32con
import win32file

from weibull_xl.core.errors import WeibullError
from weibull_xl.hosts.excel import server as excel_server

kept = {}


def load_library(path):
    if loaded := bool(ctypes.windll.kernel32.LoadLibraryA(path.encode("mbcs", "replace"))):
        kept["dll"] = path
    return loaded


def activate(command, mode):
    """None, or the DLL's words for why it failed."""
    try:
        kept["server"] = excel_server.activate(kept["dll"], command, mode)
    except WeibullError as error:
        return str(error)


def call_udf(module, name, args):
    """The answer and None, or None and what VBA's Err would hold."""
    try:
        return excel_server.call_udf(kept["server"], module, name, args), None
    except pythoncom.com_error as error:
        details = error.excepinfo
        return None, (details[5], details[2]) if details else (error.hresult, error.strerror)


def in_server(expression):
    """The text of an expression's value in the server's process."""

    def invoke(name, argument):
        server = kept["server"]
        return server.Invoke(server.GetIDsOfNames(name), 0, pythoncom.DISPATCH_METHOD, True, argument)

    return invoke("Str", invoke("Eval", expression))


def kill_server():
    import win32api
    import win32event

    pid = int(in_server("__import__('os').getpid()"))
    process = win32api.OpenProcess(win32con.PROCESS_ALL_ACCESS, False, pid)
    win32api.TerminateProcess(process, 1)
    win32event.WaitForSingleObject(process, 10_000)


def stop_server():
    """Ask the server to leave its loop, as COM does when Excel lets go of it. Returns its exit code."""
    import win32api
    import win32event
    import win32process

    pid, thread = (int(in_server(f"__import__('win32api').GetCurrent{each}Id()")) for each in ("Process", "Thread"))
    process = win32api.OpenProcess(win32con.PROCESS_ALL_ACCESS, False, pid)
    win32api.PostThreadMessage(thread, win32con.WM_QUIT, 0, 0)
    win32event.WaitForSingleObject(process, 60_000)
    return win32process.GetExitCodeProcess(process)


def hold(path):
    """Keep a file open as Excel does, sharing it only for reading. None lets it go."""
    kept["file"] = path and win32file.CreateFile(
        path, win32con.GENERIC_READ, win32con.FILE_SHARE_READ, None, win32con.OPEN_EXISTING, 0, None
    )


def double_click(path, arguments=""):
    """Start a .cmd file as Explorer does, in a job, so that it can be ended with all that it has started."""
    import win32job

    window = subprocess.Popen(
        f'cmd.exe /c ""{path}" {arguments}"', stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    job = win32job.CreateJobObject(None, "")
    limits = win32job.QueryInformationJobObject(job, win32job.JobObjectExtendedLimitInformation)
    limits["BasicLimitInformation"]["LimitFlags"] = win32job.JOB_OBJECT_LIMIT_BREAKAWAY_OK  # as xlwings' DLL asks
    win32job.SetInformationJobObject(job, win32job.JobObjectExtendedLimitInformation, limits)
    win32job.AssignProcessToJobObject(job, int(window._handle))
    kept.setdefault("windows", []).append((window, job))


def window_text(close=False):
    """The exit code and the text of the window that was opened last. `close` ends it at once."""
    import win32job

    window, job = kept["windows"].pop()
    if close:
        win32job.TerminateJobObject(job, 1)
    text = window.communicate(b"")[0].decode("utf-8", "replace")
    return window.returncode, " ".join(text.split())


def set_registry(key, name, value):
    """Set one of this Wine user's values, or delete it for None."""
    import winreg

    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, key) as opened:
        if value is None:
            winreg.DeleteValue(opened, name)
        else:
            kind = {int: winreg.REG_DWORD, str: winreg.REG_SZ, bytes: winreg.REG_BINARY}[type(value)]
            winreg.SetValueEx(opened, name, 0, kind, value)


def evaluate(expression):
    import os

    from weibull_xl import udfs
    from weibull_xl.hosts import doctor
    from weibull_xl.hosts.excel import windows

    return eval(expression, {"os": os, "udfs": udfs, "doctor": doctor, "windows": windows})


if __name__ == "__main__":
    while sys.stdin.buffer.peek(1):
        function, arguments = pickle.load(sys.stdin.buffer)
        try:
            result = globals()[function](*arguments)
        except Exception as error:
            result = RuntimeError(repr(error))
        pickle.dump(result, sys.stdout.buffer)
        sys.stdout.buffer.flush()
