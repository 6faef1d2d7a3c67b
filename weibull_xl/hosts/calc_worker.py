"""The process that answers LibreOffice Calc: a line of JSON in, a line of JSON out, until its input is closed.

Installed scripts name this module, so it never moves.
"""

import faulthandler
import json
import sys
from typing import Any

from ..udfs._registry import FUNCTIONS, error_text
from ..udfs._repeats import answering


def answer(name: str, args: list[Any]) -> Any:
    """Run a listed cell function or command, and nothing else."""
    if name.startswith("command:"):
        from .buttons import commands

        return commands.run(name.removeprefix("command:"), args)
    function = FUNCTIONS.get(name)
    if function is None or len(args) > len(function.arguments):
        return error_text(f"This workbook's {name[:40]} is newer than the installed weibull-xl. Upgrade weibull-xl")
    return answering(function)(*args, *[None] * (len(function.arguments) - len(args)))


def serve() -> None:
    replies, sys.stdout = sys.stdout, sys.stderr  # a stray print must not be taken for an answer
    for line in sys.stdin.buffer:
        request = json.loads(line)
        # Calc stops a worker that takes too long. If Calc itself is gone by then, the worker stops itself.
        faulthandler.dump_traceback_later(request["timeout"] + 1, exit=True)
        reply = json.dumps({"answer": answer(request["name"], request["args"])})
        faulthandler.cancel_dump_traceback_later()
        print("\n" + reply, file=replies, flush=True)


if __name__ == "__main__":
    serve()
