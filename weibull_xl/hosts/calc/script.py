"""Connects weibull-xl workbooks to Python. `weibull-xl install` copies this file into LibreOffice's user profile.

It runs in LibreOffice's own Python, which may be as old as 3.8, so it imports only the standard library and uno.
The workbook's VBA calls `call`, which passes one line of JSON to a worker process and reads one line back.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
import types
from contextlib import suppress
from typing import Any

PYTHON = "python"  # the installed copy names the interpreter that has weibull_xl
TIMEOUT = 120.0  # seconds
PAUSE = 10.0  # seconds after a timeout in which formulas fail at once, rather than each waiting in its turn

_NEVER_CLIPPED = 2000
_BLANK_ROWS_KEPT = 100
_MOST_ROWS_PADDED = 20_000
_ANY_CONTENT = 1 | 2 | 4 | 16  # com.sun.star.sheet.CellFlags: numbers, dates, texts and formulas


class Worker:
    """A Python process that answers calls. It starts on first use, and ends when this process closes its input."""

    def __init__(self, python: str, timeout: float = TIMEOUT) -> None:
        self.python = python
        self.timeout = timeout
        self.process: Any = None
        self.paused_until = 0.0

    def ask(self, name: str, args: list[Any]) -> Any:
        """The answer, or a "#..." text. A worker that has died is replaced, and asked once more."""
        request = json.dumps({"name": name, "args": args, "timeout": self.timeout}).encode() + b"\n"
        too_slow = f"#Python gave no answer in {self.timeout:g} seconds. Use fewer rows or periods, then press Refit"
        if time.monotonic() < self.paused_until and not name.startswith("command:"):
            return too_slow
        self.paused_until = 0.0
        for _ in range(2):
            try:
                self.process = self.process or self._start()
            except OSError:
                return f'#Python cannot be started. Run "weibull-xl install" again. It was {self.python}'[:255]
            started = time.monotonic()
            reply = self._exchange(request)
            if reply is not None:
                return reply["answer"]
            last_words = self.stop()
            if time.monotonic() - started > 0.95 * self.timeout:
                self.paused_until = time.monotonic() + PAUSE
                return too_slow
        return f'#Python stopped without an answer. Run "weibull-xl doctor". {last_words}'[:255]

    def stop(self) -> str:
        """End the process, and return the last line that it wrote to standard error."""
        process, self.process = self.process, None
        if process is None:
            return ""
        process.kill()
        with suppress(OSError), process:  # closes the pipes and waits
            pass
        with self.log:
            self.log.seek(0)
            return self.log.read().decode(errors="replace").strip().rpartition("\n")[2]

    def _start(self) -> Any:
        self.log = tempfile.TemporaryFile()  # noqa: SIM115  (it lives as long as the process)
        return subprocess.Popen(
            # -P: a weibull_xl folder beside the user's workbook must not be imported.
            [self.python, "-P", "-m", "weibull_xl.hosts.calc_worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            env={name: value for name, value in os.environ.items() if name not in ("PYTHONHOME", "PYTHONPATH")},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def _exchange(self, request: bytes) -> dict[str, Any] | None:
        watchdog = threading.Timer(self.timeout, self.process.kill)
        watchdog.start()
        try:
            self.process.stdin.write(request)
            self.process.stdin.flush()
            for line in self.process.stdout:
                if line.startswith(b'{"answer"'):  # anything else was printed while Python started
                    return json.loads(line)
        except (OSError, ValueError):
            pass
        finally:
            watchdog.cancel()
        return None


def call(name: str, args: tuple[Any, ...]) -> Any:
    """Run a cell function, or "command:NAME". An argument is a value, an array, a cell range or None."""
    for position, arg in enumerate(args, 1):
        if hasattr(arg, "getRangeAddresses"):
            return f"#Argument {position} is several separate ranges. Give one block of cells"
    sizes = [_size(arg) for arg in args]
    tallest = max((size[0] for arg, size in zip(args, sizes) if _is_range(arg)), default=0)  # noqa: B905
    kept = _rows_to_keep(args, sizes, tallest)
    values = []
    for arg, (height, width) in zip(args, sizes):  # noqa: B905
        values.append(_read(arg, kept if height == tallest else height, width) if _is_range(arg) else arg)

    answer = _worker().ask(name, values)
    if not isinstance(answer, list):
        return _for_basic(answer)
    rows = tuple(tuple(map(_for_basic, row)) for row in answer)
    if len(rows) == kept < tallest <= _MOST_ROWS_PADDED:  # an answer for each row: Calc would show #N/A for the rest
        rows += (("",) * len(rows[0]),) * (tallest - kept)
    import uno

    # Basic makes this a 2-D array that counts from 1, as in Excel. Bare rows would be an array of arrays.
    return uno.createUnoStruct("com.sun.star.script.ArrayWrapper", False, rows)


def _worker() -> Worker:
    """LibreOffice may run this file afresh for any call, so the worker is kept where it outlives that."""
    kept = vars(sys.modules.setdefault("weibull_xl_calc_state", types.ModuleType("weibull_xl_calc_state")))
    worker = kept.get("worker")
    if worker is None or (worker.python, worker.timeout) != (PYTHON, TIMEOUT):
        if worker is not None:
            worker.stop()
        worker = kept["worker"] = Worker(PYTHON, TIMEOUT)
    return worker


def _is_range(arg: Any) -> bool:
    return hasattr(arg, "getDataArray")


def _size(arg: Any) -> tuple[int, int]:
    if _is_range(arg):
        address = arg.getRangeAddress()
        return address.EndRow - address.StartRow + 1, address.EndColumn - address.StartColumn + 1
    if isinstance(arg, tuple) and arg:
        return len(arg), len(arg[0]) if isinstance(arg[0], tuple) else 1
    return 1, 1


def _rows_to_keep(args: tuple[Any, ...], sizes: list[tuple[int, int]], tallest: int) -> int:
    """As in Excel (WeibullCells.bas): only the tallest ranges are clipped, and they stay longer than the others."""
    if tallest <= _NEVER_CLIPPED:
        return tallest
    needed = 0
    for arg, (height, width) in zip(args, sizes):  # noqa: B905
        needed = max(needed, width, _filled_rows(arg) if _is_range(arg) and height == tallest else height)
    return min(tallest, needed + _BLANK_ROWS_KEPT)


def _filled_rows(cells: Any) -> int:
    top = cells.getRangeAddress().StartRow
    filled = cells.queryContentCells(_ANY_CONTENT).getRangeAddresses()
    return max((block.EndRow - top + 1 for block in filled), default=0)


def _read(cells: Any, height: int, width: int) -> Any:
    """Calc gives "" for a blank and None for an error, which the worker would take for a blank."""
    rows = cells.getCellRangeByPosition(0, 0, width - 1, height - 1).getDataArray()
    return [["#ERROR!" if cell is None else cell for cell in row] if None in row else row for row in rows]


def _for_basic(cell: Any) -> Any:
    """Basic would hold a small integer as a byte and a large one not at all."""
    return cell if isinstance(cell, str) else float(cell)


g_exportedScripts = (call,)
