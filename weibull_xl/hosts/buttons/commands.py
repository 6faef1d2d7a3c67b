"""What the buttons ask of Python. Saved workbooks depend on these names, their arguments and their replies."""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any

from ... import __version__
from ...core.errors import WeibullError, quoted
from ...core.option_wording import SheetWording, worded_for
from ...udfs._registry import Answer, error_text
from .. import libraries
from .replies import INFORMATION, WARNING, message

NEWEST_PROTOCOL = 2
_IN_A_BOX = SheetWording()  # messages are worded for a workbook, but a box has no cells to name

# Each is imported only when its button is pressed.
_COMMANDS = {
    "ping": ".commands:ping",
    "check": ".commands:check",
    "import": ".importing:next_step",
    "new_workbook": ".addin_buttons:new_workbook",
    "selection_roles": ".addin_buttons:selection_roles",
}


def run(name: str, args: Sequence[Any]) -> Answer:
    """Run a listed command. It returns a value or a list of rows, and a "#..." text in place of raising."""
    try:
        if name not in _COMMANDS:
            raise WeibullError(f"This weibull-xl has no command {quoted(name)}. Upgrade weibull-xl")
        module, _, attribute = _COMMANDS[name].partition(":")
        command: Callable[..., Answer] = getattr(import_module(module, __package__), attribute)
        with worded_for(_IN_A_BOX):
            return command(*args)
    except WeibullError as error:
        return error_text(error)
    except ImportError as error:
        return error_text(libraries.import_failure(error))
    except Exception as error:
        return error_text(f"The {name} command failed unexpectedly ({type(error).__name__}: {error})")


def ping(protocol: float) -> str:
    """The version of weibull-xl, if it can serve a workbook that speaks this protocol."""
    if protocol > NEWEST_PROTOCOL:
        raise WeibullError(f"This workbook is newer than weibull-xl {__version__}. Upgrade weibull-xl")
    return __version__


def check(protocol: float) -> Answer:
    """The call has come through every link, so what remains is to try the libraries and a published fit."""
    from ...udfs import WEIBULL_FIT

    found = f"weibull-xl {ping(protocol)}\nPython {sys.version.split()[0]}: {sys.executable}"
    if broken := libraries.load_failures():
        problem = f"Python is connected, but {'; '.join(broken)}. {libraries.remedy()}"
        return message("say", WARNING, f"{problem}\n\n{found}")
    # The taper-pin paper's data, for which it prints a shape of 5.173.
    shape = WEIBULL_FIT([300, 300, 500, 750, 1000, 1500], list("FSFFFF"), [1, 57, 19, 11, 3, 1], "rrx", "shape")
    if isinstance(shape, float) and round(shape, 3) == 5.173:
        return message(
            "say", INFORMATION, f"Python is connected, and a test fit gives the published answer.\n\n{found}"
        )
    problem = f"Python is connected, but a test fit gave {shape} in place of 5.173. Install weibull-xl again."
    return message("say", WARNING, f"{problem}\n\n{found}")
