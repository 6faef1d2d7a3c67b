"""Single cells in and out: an input that may be blank, and an output that spoils only its own cell if it fails."""

import math
from collections.abc import Iterable

from ..analysis.fit import Fit
from ..core.errors import WeibullError
from ..inputs.cells import amounts, single
from .block import DASH, Inputs

SIDES = ("", "_lower", "_upper")


def figure_of(fit: Fit, name: str, otherwise: str = DASH) -> float | str:
    """`{}` in `otherwise` stands for the reason."""
    try:
        return fit.value(name)
    except WeibullError as error:
        return otherwise.format(error)


def with_bounds(fit: Fit, name: str) -> list[float | str]:
    return [figure_of(fit, name + side) for side in SIDES]


def amount(inputs: Inputs, name: str, label: str) -> float | None:
    """An input's number of 0 or more, or None if it is blank. `label` names it in a message."""
    (value,) = amounts([single(inputs[name], label)], label).tolist()
    return None if math.isnan(value) else value


def bullets(notes: Iterable[str]) -> str:
    return "\n".join(f"•  {note}" for note in notes)
