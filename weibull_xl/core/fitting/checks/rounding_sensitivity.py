"""A sensitivity analysis: does the fit change if the recorded ages are taken as rounded, or as inspections?

Each way of taking them (exact, rounded up, to the nearest or down, or inspected) is called a reading of the ages.
"""

import math
from dataclasses import dataclass

import numpy as np

from ... import policy
from ...errors import WeibullError
from ...life.data import LifeData
from ...numerics.arrays import tally
from ..estimate import Estimate, estimate, once_per_estimate
from ..options import Options
from ..rounding import ROUNDINGS, apply_rounding, as_inspections, exact_failures, looks_inspected, whole_step

INSPECTED = "inspected"
NEGLIGIBLE_REACH = 0.02  # a `rounding_reach` below this cannot change a figure materially


@dataclass(frozen=True)
class Refit:
    """The likelihood fit under one reading, if it has a finite one, and how it differs from that of exact ages."""

    fit: Estimate | None
    standard_errors: float = math.inf
    is_large: bool = True

    @property
    def is_noticeable(self) -> bool:
        return self.standard_errors > policy.ROUNDING_NOTICEABLE_ERRORS

    @property
    def is_material(self) -> bool:
        return self.is_large and self.standard_errors > policy.ROUNDING_MATERIAL_ERRORS


@once_per_estimate
def rounding_reach(fit: Estimate) -> float:
    """A cheap, generous estimate of how far another reading could move ln shape. It is 0 if no other is possible."""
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
def rounding_refits(fit: Estimate) -> dict[str, Refit]:
    """The refit under each reading that the ages allow, by the name of the rounding or `INSPECTED`."""
    if not rounding_reach(fit):
        return {}
    data, asked = _merged(fit.data), fit.options
    step, first = whole_step(data), data.end[data.failed].min()
    readings = {
        name: apply_rounding(data, name, step) for name in ROUNDINGS if step and not (name == "up" and first == 0)
    }
    if looks_inspected(data):
        readings[INSPECTED] = as_inspections(data)
    method = "auto" if data.failures > 1 else "mle"
    if asked.shape:
        method = "weibayes"
    options = Options(location=fit.location, shape=asked.shape, confidence=asked.confidence, sides=asked.sides)
    exact = _attempt(data, method, options)
    return {name: _compared(_attempt(each, method, options), exact) for name, each in readings.items()}


def rounding_is_material(fit: Estimate) -> bool:
    """Whether some reading changes the shape or the B10 life materially, by the thresholds in `policy`."""
    return rounding_reach(fit) > NEGLIGIBLE_REACH and any(each.is_material for each in rounding_refits(fit).values())


def _attempt(data: LifeData, method: str, options: Options) -> Estimate | None:
    try:
        return estimate(data, method, options)
    except WeibullError:
        return None


def _compared(other: Estimate | None, exact: Estimate | None) -> Refit:
    """Compare the fit under another reading with that of exact ages.

    Their distance in standard errors is √(2 × the log-likelihood that the exact fit loses under the other reading).
    """
    if other is None or exact is None or other.peak is None:
        return Refit(other)
    loss = other.peak.loglik - other.peak.slice.likelihood.at(exact.life)
    b10, exact_b10 = float(other.life.b_life(10)), float(exact.life.b_life(10))
    shape_moves = abs(other.shape / exact.shape - 1) > policy.ROUNDING_MATERIAL_SHAPE_CHANGE
    b10_moves = abs(b10 - exact_b10) > policy.ROUNDING_MATERIAL_B10_CHANGE * abs(exact_b10)
    return Refit(other, math.sqrt(max(2 * loss, 0.0)), shape_moves or b10_moves)


def _merged(data: LifeData) -> LifeData:
    """Equal rows as one, which makes the fits of a long table of whole numbers quick."""
    if not data.is_plain:
        return data
    failures, suspensions = (tally(data.time[rows], data.counts[rows]) for rows in (data.failed, ~data.failed))
    time, counts = np.concatenate((failures, suspensions), axis=1)
    return LifeData(time, np.arange(time.size) < failures[0].size, counts)
