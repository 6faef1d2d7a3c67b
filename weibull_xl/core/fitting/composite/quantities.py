"""The quantities that a composite fit estimates and bounds, by their output names.

The measure of a quantity is the monotone transform of it on which its bounds are found.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Floats
from ..quantities import b_life_percent, reliability_age
from .likelihoods import LogLikelihood

OF_A_PART = re.compile(r"(shape|scale|share|mode|failures)([1-9]\d?)")
_BLOCK, _NODES = 100_000, 100  # how many numbers are computed at once, and about how many one integral takes


class CompositeQuantity(NamedTuple):
    """`argument` is the index of a part, the percent of a B-life or the age of a reliability."""

    kind: str
    argument: float = 0

    def restored(self, measure: float) -> float:
        """The quantity, from its measure."""
        with np.errstate(over="ignore"):
            if self.kind == "r":
                return float(np.exp(-np.exp(-measure)))
            return float(1 / (1 + np.exp(-measure)) if self.kind == "share" else np.exp(measure))


def named_quantity(name: str) -> CompositeQuantity | None:
    """The quantity that a lower-case output name stands for, or None if the name is not that of a quantity."""
    if name == "mottf":
        return CompositeQuantity(name)
    if (match := OF_A_PART.fullmatch(name)) and match[1] in ("shape", "scale", "share"):
        return CompositeQuantity(match[1], int(match[2]) - 1)
    if (percent := b_life_percent(name)) is not None:
        return CompositeQuantity("b", percent)
    if (age := reliability_age(name)) is not None:
        return CompositeQuantity("r", age)
    return None


def measures(likelihood: LogLikelihood, quantities: Sequence[CompositeQuantity], parameters: Floats) -> Floats:
    """Each quantity on a rising, near normal scale: its log, the logit of a share, or -ln H for a reliability.

    `parameters` runs over quantity, set and parameter; a first axis of length 1 serves every quantity.
    """
    kinds = np.array([quantity.kind for quantity in quantities])
    arguments = np.array([quantity.argument for quantity in quantities])
    values = np.empty((len(quantities), parameters.shape[1]))
    with np.errstate(all="ignore"):
        for kind in set(kinds.tolist()):
            rows = np.flatnonzero(kinds == kind)
            is_integral = kind in ("mottf", "share") and not likelihood.has_share
            step = max(1, _BLOCK // (parameters[0].size * (_NODES if is_integral else 1)))
            for chosen in np.split(rows, range(step, rows.size, step)):
                own = parameters if len(parameters) == 1 else parameters[chosen]
                values[chosen] = _measure(likelihood, kind, arguments[chosen, None], own)
    return values


def _measure(likelihood: LogLikelihood, kind: str, argument: Floats, parameters: Floats) -> Floats:
    if kind == "b":
        return np.log(likelihood.life(parameters).b_life(argument))
    if kind == "r":
        return -np.log(likelihood.life(parameters).cumulative_hazard(argument))
    if kind == "mottf":
        return np.log(likelihood.life(parameters).means())
    parameters = likelihood.ordered(parameters)
    if kind == "shape":
        of_parts = np.log(parameters[..., 0 : 2 * likelihood.count : 2])
    elif kind == "scale":
        of_parts = likelihood.log_scales(parameters)
    elif likelihood.has_share:
        of_parts = parameters[..., -1:] * [1, -1]
    else:
        cumulative_incidence = np.moveaxis(likelihood.life(parameters).cumulative_incidence(), 0, -1)
        of_parts = np.log(cumulative_incidence / (cumulative_incidence @ (1 - np.eye(likelihood.count))))
    return np.take_along_axis(of_parts, argument.astype(np.intp)[..., None], axis=2)[..., 0]
