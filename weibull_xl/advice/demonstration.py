"""A demonstration test in words. Lengths are rounded up and reliabilities down, so that no sentence claims too much."""

import math
from collections.abc import Iterator

from ..core import policy
from ..core.errors import WeibullError
from ..core.lab.demonstration import DemonstrationPlan, plan_units
from ..core.lab.planning import Demonstration
from .answer import Words
from .wording import counted, given_age, percent, sentence


def demonstration_words(test: Demonstration, unit: str = "") -> Words:
    return Words(_verdict(test, unit), (*_wrong_shape(test), _chance_of_passing(test)), tuple(_details(test, unit)))


def _verdict(test: Demonstration, unit: str) -> str:
    claim, life = test.spec.claim, test.spec.target_age
    at = f"{f' at {given_age(life, unit)}' if life else ''} with {percent(claim.confidence)} confidence"
    if test.sought:
        return f"Test {_plan(test, test.plan, unit)}. A pass shows {percent(claim.reliability)} reliability{at}."
    enough = "Enough" if test.plan.shows(claim) else f"Not enough for {percent(claim.reliability)}"
    shown = _share(test.plan.shown(claim.confidence))
    return f"{enough}: a test of {_plan(test, test.plan, unit)}, shows {shown} reliability{at}."


def _plan(test: Demonstration, plan: DemonstrationPlan, unit: str) -> str:
    length = test.length_of(plan)
    if length and test.sought == "length":
        length = rounded_up(length)
    failures = f"at most {counted(plan.failures, 'failure')}" if plan.failures else "no failure"
    return (
        f"{counted(plan.units, 'unit')} for {given_age(length, unit) if length else 'one life'} each, with {failures}"
    )


def rounded_up(length: float) -> float:
    """To four significant figures, or to a whole unit if that is finer."""
    step = min(10.0 ** (math.floor(math.log10(length)) - 3), 1.0)
    return math.ceil(length / step - 1e-9) * step


def _wrong_shape(test: Demonstration) -> Iterator[str]:
    """What the test shows if the assumed shape is wrong in the unsafe direction.

    That is a lower true shape for a test that is longer than the target age, and a higher one for a shorter test.
    """
    shape = test.spec.shape
    if shape and test.stretch != 1:
        worse = float(
            f"{shape / policy.ASSUMED_SHAPE_ERROR if test.stretch > 1 else shape * policy.ASSUMED_SHAPE_ERROR:.2g}"
        )
        shown = _share(test.shown_at(worse, test.plan))
        yield f"If the shape is {worse:g} rather than {shape:g}, it shows only {shown}."


def _chance_of_passing(test: Demonstration) -> str:
    spec = test.spec
    if spec.good is None:
        needed = _share(test.plan.reliability_at(1 - spec.risk), up=True)
        return f"To pass {percent(1 - spec.risk)} of such tests, a design must be {needed} reliable."
    chance = test.plan.chance_of_passing(spec.good)
    passes = _share(chance) if chance > 0.001 else "under 0.1%"
    if chance < 1 - spec.risk:
        passes = f"only {passes}"
    return f"A design that is {percent(spec.good)} reliable passes {passes} of such tests."


def _details(test: Demonstration, unit: str) -> Iterator[str]:
    spec = test.spec
    try:
        if not test.sought and not test.plan.shows(spec.claim):
            units = plan_units(spec.claim, spec.failures, test.plan.severity).units
            yield f"At that length it takes {counted(units, 'unit')}."
        if spec.good is not None and test.fair != test.plan:
            yield (
                f"The smallest test that also passes such a design {percent(1 - spec.risk)} of the time: "
                f"{_plan(test, test.fair, unit)}."
            )
    except WeibullError as error:
        yield sentence(error)
    if test.stretch < 1:
        yield "The test ends before the life, so it cannot find a way of failing that begins later."


def _share(value: float, up: bool = False) -> str:
    """A reliability as a percentage, with enough decimals to show two figures of the unreliability."""
    decimals = min(max(1, 1 - math.floor(math.log10(max(100 * (1 - value), 1e-300)))), 10)
    steps = 100 * value * 10**decimals
    return f"{(math.ceil(steps - 1e-6) if up else math.floor(steps + 1e-6)) / 10**decimals:.{decimals}f}%"
