"""From what is known of a demonstration test to the rest of it."""

import math
from dataclasses import dataclass
from functools import cached_property

from ..errors import WeibullError
from ..option_wording import OwnValue, advise, named
from .demonstration import (
    Claim,
    DemonstrationPlan,
    fair_plan_length,
    fair_plan_units,
    plan_length,
    plan_units,
    severity_of,
)


@dataclass(frozen=True)
class DemonstrationSpec:
    """What the user gives of a demonstration test. None means not given.

    `target_age` is the age at which the reliability is claimed. A design whose reliability is `good` may fail the test
    with a chance of `risk` at most: the producer's risk.
    """

    claim: Claim
    target_age: float | None = None
    shape: float | None = None
    units: int | None = None
    length: float | None = None
    failures: int = 0
    good: float | None = None
    risk: float = 0.2


class Demonstration:
    """Solves a spec for what it leaves open. `sought` is "units", "length", or None if both are given."""

    def __init__(self, spec: DemonstrationSpec) -> None:
        self.spec = spec
        if spec.target_age is None and (spec.length or spec.shape):
            length, shape, life = (named(name) for name in ("length", "shape", "life"))
            raise WeibullError(f"{length} and {shape} need {life}: the age at which the reliability is to be shown")
        if spec.shape is None and spec.length not in (None, spec.target_age):
            raise WeibullError(
                f"A test longer or shorter than {named('life')} needs an assumed shape. Give one, or "
                f"{advise('clear length', length=None)}"
            )
        self.sought: str | None = None
        if spec.units is None:
            self.sought = "units"
        elif spec.shape and not spec.length:
            self.sought = "length"
        severity = 1.0
        if spec.target_age and spec.length and spec.shape:
            severity = severity_of(spec.length / spec.target_age, spec.shape)
        if spec.units is None:
            self.plan = plan_units(spec.claim, spec.failures, severity)
        elif self.sought:
            self.plan = plan_length(spec.claim, spec.units, spec.failures)
        else:
            self.plan = DemonstrationPlan(spec.units, spec.failures, severity)
        self.stretch = self.stretch_of(self.plan)

    def length_of(self, plan: DemonstrationPlan) -> float | None:
        """How long each unit is tested.

        None if no target age is given: the test then lasts that age, whatever it is.
        """
        spec = self.spec
        if self.sought != "length":
            return spec.length or spec.target_age
        assert spec.target_age and spec.shape
        log_length = math.log(spec.target_age) + math.log(plan.severity) / spec.shape
        if abs(log_length) > 600:
            raise WeibullError("The length is beyond all range at this shape. Check the shape")
        return math.exp(log_length)

    def stretch_of(self, plan: DemonstrationPlan) -> float:
        """The length of a test, as a multiple of the target age."""
        length = self.length_of(plan)
        return length / self.spec.target_age if length and self.spec.target_age else 1.0

    def shown_at(self, shape: float, plan: DemonstrationPlan) -> float:
        """What a pass shows if this is the true shape."""
        return plan.at_shape(self.stretch_of(plan), shape).shown(self.spec.claim.confidence)

    @property
    def good(self) -> float:
        if self.spec.good is None:
            raise WeibullError(
                "This needs the reliability of a good design. "
                f"{advise('Add an option like good=0.97', good=OwnValue('97%'))}"
            )
        return self.spec.good

    @cached_property
    def fair(self) -> DemonstrationPlan:
        """The smallest plan that meets both risks: the shortest if the length is sought, or else the fewest units."""
        spec = self.spec
        if self.sought == "length":
            return fair_plan_length(spec.claim, self.good, spec.risk, self.plan.units)
        return fair_plan_units(spec.claim, self.good, spec.risk, self.plan.severity)
