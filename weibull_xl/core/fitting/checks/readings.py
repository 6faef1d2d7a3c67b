"""Do the figures depend on how the recorded ages are read? They may be exact, rounded any way, or inspections."""

import math
from dataclasses import dataclass

import numpy as np

from ...errors import WeibullError
from ...life.data import LifeData
from ...numerics.arrays import tally
from ..estimate import Estimate, estimate, once_per_estimate
from ..options import Options
from ..rounding import READINGS, apply_rounding, as_inspections, exact_failures, looks_inspected, whole_step

INSPECTED = "inspected"
SLIGHT = 0.02  # a `rounding_reach` below this cannot change a figure materially
_FELT, _FAR = 0.1, 0.5  # standard errors
_SHAPE_CHANGE, _B10_CHANGE = 0.05, 0.1


@dataclass(frozen=True)
class Reading:
    """The likelihood fit under one reading, if it has a finite one, and how it differs from that of exact ages."""

    fit: Estimate | None
    standard_errors: float = math.inf
    is_large: bool = True

    @property
    def is_felt(self) -> bool:
        return self.standard_errors > _FELT

    @property
    def is_material(self) -> bool:
        return self.is_large and self.standard_errors > _FAR


@once_per_estimate
def rounding_reach(fit: Estimate) -> float:
    """A generous measure of how far another reading could move ln shape, without fitting any. 0 if there is none."""
    if looks_inspected(fit.data):
        return math.inf
    if not (step := whole_step(fit.data)):
        return 0.0
    exact = exact_failures(fit.data)
    per_failure = fit.shape * float(fit.data.counts[exact] @ (step / (fit.data.time[exact] - fit.location)))
    variance = 1 / fit.data.failures
    if fit.method == "mle" and fit.peak is not None:
        variance = max(variance, -1 / fit.peak.profile_derivatives()[1])
    return per_failure * variance


@once_per_estimate
def other_readings(fit: Estimate) -> dict[str, Reading]:
    """By the name of each way of rounding, and `INSPECTED`, where the ages allow them."""
    if not rounding_reach(fit):
        return {}
    data, asked = _merged(fit.data), fit.options
    step, first = whole_step(data), data.end[data.failed].min()
    readings = {
        name: apply_rounding(data, name, step) for name in READINGS if step and not (name == "up" and first == 0)
    }
    if looks_inspected(data):
        readings[INSPECTED] = as_inspections(data)
    method = "weibayes" if asked.shape else "auto" if data.failures > 1 else "mle"
    options = Options(location=fit.location, shape=asked.shape, confidence=asked.confidence, sides=asked.sides)
    exact = _attempt(data, method, options)
    return {name: _compared(_attempt(each, method, options), exact) for name, each in readings.items()}


def rounding_is_material(fit: Estimate) -> bool:
    """Whether a reading moves the shape by 5% or B10 by 10%, and the fit by half a standard error."""
    return rounding_reach(fit) > SLIGHT and any(each.is_material for each in other_readings(fit).values())


def _attempt(data: LifeData, method: str, options: Options) -> Estimate | None:
    try:
        return estimate(data, method, options)
    except WeibullError:
        return None


def _compared(other: Estimate | None, exact: Estimate | None) -> Reading:
    """The distance is the root of twice the log-likelihood that the fit of exact ages loses under the reading."""
    if other is None or exact is None or other.peak is None:
        return Reading(other)
    loss = other.peak.loglik - other.peak.slice.likelihood.at(exact.life)
    b10, exact_b10 = float(other.life.b_life(10)), float(exact.life.b_life(10))
    is_large = abs(other.shape / exact.shape - 1) > _SHAPE_CHANGE or abs(b10 - exact_b10) > _B10_CHANGE * abs(exact_b10)
    return Reading(other, math.sqrt(max(2 * loss, 0.0)), is_large)


def _merged(data: LifeData) -> LifeData:
    """Equal rows as one, which makes the fits of a long table of whole numbers quick."""
    if not data.is_plain:
        return data
    failures, suspensions = (tally(data.time[rows], data.counts[rows]) for rows in (data.failed, ~data.failed))
    time, counts = np.concatenate((failures, suspensions), axis=1)
    return LifeData(time, np.arange(time.size) < failures[0].size, counts)
