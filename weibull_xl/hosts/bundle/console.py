"""The window of Set up, Check and Remove."""

import io
import sys
import textwrap
from collections.abc import Callable

from ...core.errors import WeibullError

# The .cmd files explain any other exit code, which means that Python did not start or did not finish.
DONE, TOLD = 0, 10  # TOLD: it failed, and Python has told the user why


def tell(*paragraphs: str) -> None:
    for paragraph in paragraphs:
        print(textwrap.fill(paragraph, 100, break_long_words=False, break_on_hyphens=False), flush=True)


def exit_code(action: Callable[[], bool]) -> int:
    """Run an action that returns whether all is well, with plain words for any failure."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        return DONE if action() else TOLD
    except WeibullError as error:
        tell("", f"{error}.")
    except KeyboardInterrupt:
        tell("", "Stopped.")
    except Exception as error:
        tell("", f"It failed unexpectedly ({type(error).__name__}: {error}).")
    return TOLD
