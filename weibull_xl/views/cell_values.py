"""Reading one input cell, and making the value of one output cell."""

import math
from collections.abc import Iterable

from ..analysis.fit import Fit
from ..core.errors import WeibullError
from ..inputs.cells import amounts, single
from .block import DASH, Inputs

SIDES = ("", "_lower", "_upper")


def figure_of(fit: Fit, name: str, otherwise: str = DASH) -> float | str:
    """One output of the fit, or `otherwise` if it has none. `{}` in that text stands for the reason."""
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
