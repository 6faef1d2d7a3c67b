"""A test that is to show a reliability at an age, by the exact binomial.

A design whose reliability at that age is R survives a test of `stretch` times the age with the chance
R ** (stretch ** shape). The test is passed if no more units fail than are allowed.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import WeibullError
from ..numerics.arrays import Floats
from ..option_wording import named

MAX_TEST_UNITS = 10**9
MAX_FAILURES_ALLOWED = 1_000


@dataclass(frozen=True)
class Claim:
    reliability: float
    confidence: float


@dataclass(frozen=True)
class DemonstrationPlan:
    """A test of so many `units`, in which so many `failures` are allowed.

    `severity` is stretch ** shape: the cumulative hazard over the test, divided by that at the age of the claim.
    """

    units: int
    failures: int
    severity: float

    def chance_of_passing(self, reliability: float) -> float:
        return float(_chance_of_passing(self.units, self.failures, self.severity, reliability))

    def reliability_at(self, chance: float) -> float:
        """The reliability of a design that passes with this chance."""
        return math.exp(-float(_test_hazard(self.units, self.failures, chance)) / self.severity)

    def shown(self, confidence: float) -> float:
        """The lower bound on reliability after a pass with every allowed failure: Clopper and Pearson's."""
        return self.reliability_at(1 - confidence)

    def shows(self, claim: Claim) -> bool:
        return bool(_is_rare_enough(self.chance_of_passing(claim.reliability), claim))

    def at_shape(self, stretch: float, shape: float) -> "DemonstrationPlan":
        return replace(self, severity=severity_of(stretch, shape))


def severity_of(stretch: float, shape: float) -> float:
    if not (0 < stretch < math.inf and abs(shape * math.log(stretch)) < 600):
        raise WeibullError(
            f"{named('length')} and {named('life')}"
            " are too far apart at this shape. Check that they are in the same unit"
        )
    return float(stretch**shape)


def _chance_of_passing(units: Floats | int, failures: Floats | int, severity: Floats | float, r: float) -> Floats:
    from scipy.special import betaincc

    return betaincc(np.add(failures, 1), np.subtract(units, failures), -np.expm1(np.multiply(severity, math.log(r))))


def _is_rare_enough(chance: Floats | float, claim: Claim) -> Floats:
    """Whether this chance of passing is within the consumer's risk, 1 - confidence. A tie counts, despite rounding."""
    return np.less_equal(chance, (1 - claim.confidence) * (1 + 1e-9))


def _test_hazard(units: int, failures: Floats | int, chance: float) -> Floats:
    """The cumulative hazard of one unit over the test at which the test is passed with this chance."""
    from scipy.special import betainccinv, betaincinv

    spare = np.subtract(units, failures)
    failing, surviving = betainccinv(np.add(failures, 1), spare, chance), betaincinv(spare, np.add(failures, 1), chance)
    return np.where(failing < 0.5, -np.log1p(-np.minimum(failing, 0.5)), -np.log(surviving))


def _fewest_units(claim: Claim, failures: Floats, severity: float) -> Floats:
    """The fewest units that show the claim, for each number of failures allowed, by bisection.

    The result is above `MAX_TEST_UNITS` where no allowed number will do.
    """
    too_few, enough = failures, np.full(failures.size, MAX_TEST_UNITS + 1.0)
    while (enough - too_few > 1).any():
        middle = np.ceil((too_few + enough) / 2)
        shows = _is_rare_enough(_chance_of_passing(middle, failures, severity, claim.reliability), claim)
        too_few, enough = np.where(shows, too_few, np.minimum(middle, enough - 1)), np.where(shows, middle, enough)
    return enough


def plan_units(claim: Claim, failures: int, severity: float) -> DemonstrationPlan:
    """The fewest units that show the claim."""
    units = int(_fewest_units(claim, np.array([float(failures)]), severity)[0])
    if units > MAX_TEST_UNITS:
        raise WeibullError(f"The test would need over {MAX_TEST_UNITS:,} units. Test for longer, or claim less")
    return DemonstrationPlan(units, failures, severity)


def plan_length(claim: Claim, units: int, failures: int) -> DemonstrationPlan:
    """The shortest test of so many units that shows the claim."""
    hazard = float(_test_hazard(units, failures, 1 - claim.confidence))
    return DemonstrationPlan(units, failures, hazard / -math.log(claim.reliability))


def fair_plan_units(claim: Claim, good: float, risk: float, severity: float) -> DemonstrationPlan:
    """The fewest units that show the claim, and fail a design of reliability `good` with no more than `risk`."""
    first = 0
    while first <= MAX_FAILURES_ALLOWED:
        failures = np.arange(first, min(4 * first + 16, MAX_FAILURES_ALLOWED + 1), dtype=float)
        units = _fewest_units(claim, failures, severity)
        fair = (units <= MAX_TEST_UNITS) & (_chance_of_passing(units, failures, severity, good) >= 1 - risk)
        if fair.any():
            return DemonstrationPlan(int(units[fair][0]), int(failures[fair][0]), severity)
        first += failures.size
    raise WeibullError(
        f"No test of a practical size tells the good design from the claim. Raise {named('good')}, or the risk"
    )


def fair_plan_length(claim: Claim, good: float, risk: float, units: int) -> DemonstrationPlan:
    """The shortest test of so many units that meets both the consumer's and the producer's risk."""
    failures = np.arange(min(units, MAX_FAILURES_ALLOWED + 1), dtype=float)
    severity = _test_hazard(units, failures, 1 - claim.confidence) / -math.log(claim.reliability)
    fair = _chance_of_passing(units, failures, severity, good) >= 1 - risk
    if not fair.any():
        raise WeibullError(f"No test of so few units ({units:,}) meets both risks, however long. Test more units")
    return DemonstrationPlan(units, int(failures[fair][0]), float(severity[fair][0]))
