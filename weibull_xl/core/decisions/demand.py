"""The parts that a fleet is expected to use in each period."""

import math

import numpy as np

from ..errors import WeibullError
from ..life.distribution import Life
from ..limits import MAX_COHORT_PERIODS
from ..numerics.arrays import Floats
from ..numerics.count_distributions import too_many_failures
from .fleet import Fleet, covered_spans
from .renewal import later_parts, steps_of
from .renewal.any_life import LatticeRenewals
from .renewal.schedule import first_failure, first_planned

_BLOCK = 1_000_000  # cohort-periods in memory at once


def demand(life: Life, fleet: Fleet, model: str) -> Floats:
    """The expected number of parts used in each period."""
    return failed_and_planned(life, fleet, model).sum(axis=0)


def failed_and_planned(life: Life, fleet: Fleet, model: str) -> Floats:
    """Two rows: the expected failures in each period, and the expected planned replacements."""
    cohorts, periods = fleet.cohorts, fleet.periods
    check_size(cohorts.units.size, periods, MAX_COHORT_PERIODS)

    def of_cohorts(units: Floats, ages: Floats, usage: Floats) -> Floats:
        spans = covered_spans(ages, usage, periods, fleet.warranty)
        if fleet.replace_at < math.inf:
            return units @ _under_plan(life, ages, spans[:, 1:], fleet.replace_at)
        return np.array([_run_to_failure(life, units, ages, spans, model), np.zeros(periods)])

    total, size = np.zeros((2, periods)), _BLOCK // periods
    for start in range(0, cohorts.units.size, size):
        total += of_cohorts(*(values[start : start + size] for values in (cohorts.units, cohorts.ages, cohorts.spans)))
    if fleet.sales.any():
        new = of_cohorts(np.ones(1), np.zeros(1), np.full(1, fleet.sales_usage))
        total += [np.convolve(fleet.sales, row)[:periods] for row in new]
    if not np.isfinite(total).all():
        raise too_many_failures()
    return total


def _run_to_failure(life: Life, units: Floats, ages: Floats, spans: Floats, model: str) -> Floats:
    if model == "repair":
        return units @ _hazard_steps(life, ages, spans)
    first = units @ first_failures(life, ages, spans)
    if model == "first":
        return first
    return first + units @ steps_of(later_parts(life, ages, spans, math.inf, pool=units))


def _under_plan(life: Life, ages: Floats, spans: Floats, replace_at: float) -> Floats:
    """Expected failures, and planned replacements, in the periods that end at `spans`. Each has a row for each age.

    A later part is replaced on plan if it was fitted `replace_at` ago and has lasted. Every other part has failed.
    """
    renewals = LatticeRenewals(life, ages, spans.max(), replace_at)
    fitted_by = spans - replace_at
    first_fitted = renewals.chance(np.maximum(fitted_by, 0.0), 0) * (fitted_by > -1e-9 * replace_at)
    later_planned = life.conditional_reliability(0.0, replace_at) * (first_fitted + renewals.expected(fitted_by))
    unit = life, ages[:, None], spans, replace_at
    totals = first_failure(*unit) + renewals.expected(spans) - later_planned, first_planned(*unit) + later_planned
    return np.array([steps_of(np.maximum.accumulate(np.pad(total, ((0, 0), (1, 0))), axis=1)) for total in totals])


def first_failures(life: Life, ages: Floats, spans: Floats) -> Floats:
    """The chance that the part now in a unit fails between each two `spans`: a row for each age."""
    working = life.conditional_reliability(ages[:, None], spans[:, :-1])
    return working * -np.expm1(-_hazard_steps(life, ages, spans))


def _hazard_steps(life: Life, ages: Floats, spans: Floats) -> Floats:
    return life.hazard_gain(ages[:, None] + spans[:, :-1], np.diff(spans))


def check_size(cohorts: int, periods: int, limit: int) -> None:
    if cohorts * periods > limit:
        raise WeibullError(
            f"{cohorts:,} cohorts times {periods:,} periods is above the limit of {limit:,}. "
            "Round the ages and usage, or use longer periods"
        )
