"""Checks and moments that the decisions need of any `Life`."""

import numpy as np

from ..errors import WeibullError
from ..numerics.arrays import Floats
from .distribution import Life


def check_new_part(life: Life) -> None:
    """Refuse a life with R(0) = 0. With a location below 0, a new part is one that has survived to age 0."""
    if not np.all(life.reliability(0.0) > 0):
        raise WeibullError("The location is so far below 0 that no part is left working at age 0. Check the location")


def life_moments(life: Life, age: float) -> tuple[Floats, Floats]:
    """The mean and standard deviation of the residual life at `age`, as columns.

    The hazard that a unit gains before it fails is a standard exponential variate, whatever the life. The moments are
    integrals over its logarithm, by the trapezium rule.
    """
    logs = np.arange(-20, 6, 0.4)
    weights = np.exp(logs - np.exp(logs))[:, None]
    weights /= weights.sum()
    spans = life.span_to_gain(age, np.exp(logs))
    mean = spans @ weights
    with np.errstate(all="ignore"):
        return mean, mean * np.sqrt((spans / mean - 1) ** 2 @ weights)
