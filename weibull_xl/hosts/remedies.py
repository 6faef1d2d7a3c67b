"""How this user puts things right: by commands, or by double-clicks if Set up installed weibull-xl."""

import sys
from dataclasses import dataclass
from pathlib import Path

from .places import RECORD_NAME


@dataclass(frozen=True)
class Remedies:
    """Each continues a sentence such as "Close Excel and ..."."""

    connect: str
    check: str
    reinstall: str


BY_COMMANDS = Remedies("run: weibull-xl install", "run: weibull-xl doctor", "install weibull-xl again")
BY_CLICKS = Remedies(
    "double-click Set up again", "open Check Weibull for Excel from the Start menu", "double-click Set up again"
)


def remedies() -> Remedies:
    return BY_CLICKS if Path(sys.prefix, RECORD_NAME).is_file() else BY_COMMANDS


def sentence(remedy: str) -> str:
    """A remedy as a sentence of its own. A command gets no full stop, which would be typed with it."""
    return remedy[0].upper() + remedy[1:] + ("" if ":" in remedy else ".")
