"""The things that a fit estimates and bounds, by their output names."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import WeibullError, quoted
from ..life.weibull import checked_percent, log_mean_factor, weibull_axis
from ..numerics.arrays import Floats
from ..option_wording import advise
from .bounds.region import Measure
from .estimate import Estimate

_NUMBER = r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)"
_B_LIFE = re.compile(rf"b{_NUMBER}")
_RELIABILITY = re.compile(rf"r\({_NUMBER}\)")


@dataclass(frozen=True)
class Quantity:
    """Something that a fit estimates, such as a B-life.

    Bounds are found on `measure`, a monotone transform that is nearer to normal, such as its logarithm. `restore` is
    the inverse transform. A quantity with no measure is known exactly.
    """

    value: Callable[[], float]
    measure: Measure | None = None
    restore: Callable[[float], float] = float


def named_quantity(estimate: Estimate, name: str) -> Quantity | None:
    """The quantity that a lower-case output name stands for, or None if the name is not that of a quantity."""
    if name == "shape":
        return Quantity(lambda: estimate.shape, lambda shape, _scale, _location: np.log(shape), _exp)
    if name == "scale":
        return Quantity(lambda: estimate.life.scale, lambda _shape, log_scale, _location: log_scale, _exp)
    if name == "location":
        if estimate.options.location != "fit":
            return Quantity(lambda: estimate.location)
        return Quantity(lambda: estimate.location, lambda _shape, log_scale, location: location + 0 * log_scale)
    if name == "mottf":
        return _age(estimate, lambda: estimate.life.mean(), log_mean_factor)
    if (percent := b_life_percent(name)) is not None:
        log_hazard = weibull_axis(percent / 100)
        return _age(estimate, lambda: float(estimate.life.b_life(percent)), lambda shape: log_hazard / shape)
    age = reliability_age(name)
    return None if age is None else _reliability(estimate, age)


def b_life_percent(name: str) -> float | None:
    """10 for "b10", and None for a name that is not of a B-life."""
    match = _B_LIFE.fullmatch(name)
    return float(checked_percent(_number(match[1]))) if match else None


def reliability_age(name: str) -> float | None:
    """500 for "r(500)", and None for a name that is not of a reliability."""
    match = _RELIABILITY.fullmatch(name)
    age = _number(match[1]) if match else None
    if age is not None and not 0 <= age < math.inf:
        raise WeibullError(f"r({quoted(age)}) needs an age of 0 or more")
    return age


def _number(text: str) -> float:
    """A comma is a decimal comma, as a formula like ="r("&A1&")" writes it in much of the world."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise WeibullError(f"{quoted(text)} could be read two ways. Write it with a decimal point, or with no comma")
    return float(text.replace(",", "."))


def _exp(value: float) -> float:
    return math.exp(value) if value < 709 else math.inf


def _age(estimate: Estimate, value: Callable[[], float], log_factor: Callable[[Any], Floats]) -> Quantity:
    """An age of the form location + scale × factor(shape)."""
    if estimate.options.location != "fit":
        return Quantity(
            value, lambda shape, log_scale, _: log_scale + log_factor(shape), lambda at: estimate.location + _exp(at)
        )

    def age(shape: Any, log_scale: Any, location: Any) -> Floats:
        return location + np.exp(log_scale + log_factor(shape))

    if estimate.options.bounds == "fisher" and estimate.location >= 0:
        return Quantity(value, lambda *parameters: np.log(age(*parameters)), _exp)
    return Quantity(value, age)


def _reliability(estimate: Estimate, age: float) -> Quantity:
    fitted = estimate.options.location == "fit"
    if age <= estimate.location and not fitted:
        return Quantity(lambda: 1.0)

    def minus_log_hazard(shape: Any, log_scale: Any, location: Any) -> Floats:
        if estimate.options.bounds == "fisher" and np.any(age <= location):
            raise WeibullError(
                f"Reliability before a fitted location has no Fisher bounds. {advise('Use bounds=lr', bounds='lr')}"
            )
        return shape * (log_scale - np.log(np.maximum(age - location, 1e-300)))

    return Quantity(lambda: float(estimate.life.reliability(age)), minus_log_hazard, lambda at: math.exp(-_exp(-at)))
