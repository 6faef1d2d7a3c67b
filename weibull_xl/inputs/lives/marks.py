"""How a file's ages show by themselves that a unit is still running: by a mark such as 330+, or a sign."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Bools, Ints
from ..arguments.outcomes import BLANK, RUNNING
from ..messages import Question, answer
from ..numbers import is_number

Place = Callable[[int], str]

SIGN_ANSWERS = ("+", "-", "none")  # of the setting running
_SIGNS = {"+": "+", "＋": "+", "-": "-", "−": "-"}


def refuse_unclear_marks(ages: list[Any], place: Place) -> None:
    """Books also mark survivors as 330* or (330), but so are footnotes and estimates marked."""
    for index, cell in enumerate(ages):
        if type(cell) is str and cell.endswith(("*", "†", ")")) and is_number(age := cell.strip("*†() ")):
            raise WeibullError(
                f"{place(index)}: {quoted(cell)} is not a number. "
                f"Write {age}+ if the unit is still running, or {age} if it failed"
            )


def signs_of(ages: list[Any]) -> list[str]:
    """The sign before each age, or ""."""

    def sign(cell: Any) -> str:
        if not isinstance(cell, str):
            return "-" if is_number(cell) and cell < 0 else ""
        found = _SIGNS.get(cell.lstrip()[:1], "")
        return found if found and is_number(cell.lstrip()[1:]) else ""

    return list(map(sign, ages))


def ask_about_signs(ages: list[Any], signs: list[str], place: Place) -> None:
    """Where only some ages have a sign, it may mark the survivors."""
    if all(signs):
        return
    if "-" in signs:
        first = signs.index("-")
        raise Question(
            f"{place(first)}: {str(ages[first]).strip()} is negative. Does a minus mark the units that are still "
            "running? If it is a slip, correct it.",
            [answer("an age with a minus is still running", running="-")],
        )
    first = signs.index("+")
    raise Question(
        f"{place(first)}: {quoted(ages[first])} has a plus, and other ages have none. Is that unit still running?",
        [answer("an age with a plus is still running", running="+"), answer("a plus means nothing", running="none")],
    )


def signs_as_marks(ages: list[Any], marks: Ints | None, signed: Bools) -> tuple[list[Any], Ints]:
    """The ages without their signs, and the marks with the signed ones as running."""
    bare = [
        cell if not has_sign else cell.lstrip()[1:] if isinstance(cell, str) else -cell
        for cell, has_sign in zip(ages, signed.tolist(), strict=True)
    ]
    return bare, np.where(signed, RUNNING, BLANK if marks is None else marks)
