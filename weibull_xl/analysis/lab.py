"""A comparison of two designs, and a demonstration test: their figures by name, and their words."""

import math
from functools import cached_property

from ..advice.answer import Words
from ..advice.demonstration import demonstration_words
from ..advice.designs import comparison_words, winner
from ..core.errors import WeibullError, quoted, unknown
from ..core.lab.comparison import Comparison
from ..core.lab.planning import Demonstration, DemonstrationSpec
from ..inputs.arguments.designs import Designs
from .outputs import with_argument

_RATIOS = ("ratio", "ratio_lower", "ratio_upper", "cautious_lower", "cautious_upper")
_OF_EACH = tuple(f"{name}_{role}" for name in ("life", "shape", "scale", "n", "failures") for role in ("base", "other"))
_OF_BOTH = ("base", "other", "better", "shapes", "p_same_shape", "chance_outlasts")
_OF_A_PLAN = ("units", "length", "failures", "shown", "consumer_risk", "producer_risk")


class DesignAnalysis:
    def __init__(self, designs: Designs, unit: str = "") -> None:
        self.designs, self.unit = designs, unit
        self.comparison = Comparison(designs.base, designs.other, designs.comparison_settings)

    @cached_property
    def words(self) -> Words:
        return comparison_words(self.designs, self.comparison, self.unit)

    def value(self, key: str) -> float | str:
        """An output, by its name in lower case."""
        if key in _RATIOS:
            return self._ratio(key)
        if key in _OF_EACH:
            return self._of_one_design(*key.split("_"))
        if key not in _OF_BOTH:
            raise unknown("output", key, (*_RATIOS, *_OF_BOTH, *_OF_EACH[:6], "verdict", "notes"))
        comparison = self.comparison
        if key == "better":
            return best.name if (best := winner(comparison)) else "not shown"
        if key in ("base", "other"):
            return comparison.designs[key == "other"].name
        found = getattr(comparison, key)
        if found is None:
            raise WeibullError(f"A design has too few failures, so {key} has no value")
        return found

    def _ratio(self, key: str) -> float:
        comparison = self.comparison
        if key == "ratio":
            self._check_failed(0, 1)
            return comparison.ratio
        bound = (comparison.bounds if key.startswith("ratio") else comparison.cautious_bounds)[key.endswith("upper")]
        if bound == math.inf:
            raise WeibullError("The data sets no upper limit on the ratio")
        return bound

    def _of_one_design(self, name: str, role: str) -> float:
        comparison, index = self.comparison, int(role == "other")
        if name in ("n", "failures"):
            return getattr(comparison.designs[index].data, name)
        self._check_failed(index)
        return comparison.b_lives[index] if name == "life" else getattr(comparison.lives[index], name)

    def _check_failed(self, *indices: int) -> None:
        for index in indices:
            if self.comparison.lives[index] is None:
                name = self.comparison.designs[index].name
                raise WeibullError(f"Design {name} has no failures, so there is only a bound on the ratio")


class DemonstrationAnalysis:
    def __init__(self, spec: DemonstrationSpec, unit: str = "") -> None:
        self.test, self.unit = Demonstration(spec), unit

    @cached_property
    def words(self) -> Words:
        return demonstration_words(self.test, self.unit)

    def value(self, key: str) -> float | str:
        """An output, by its name in lower case. After fair_, it is of the smallest plan that meets both risks."""
        test, spec = self.test, self.test.spec
        name, argument = with_argument(key.removeprefix("fair_"))
        if name not in ((*_OF_A_PLAN, "needed") if argument is None else ("pass", "shown")):
            raise unknown("output", key, (*_OF_A_PLAN, "needed", "pass(r)", "shown(shape)", "fair_units", "verdict"))
        plan = test.fair if key.startswith("fair_") else test.plan
        if name == "pass":
            if not (argument and 0 < argument < 1):
                raise WeibullError(f"pass({quoted(argument)}) needs a reliability between 0 and 1, such as 0.97")
            return plan.chance_of_passing(argument)
        if argument is not None:
            if argument <= 0:
                raise WeibullError(f"shown({quoted(argument)}) needs a shape above 0")
            return test.shown_at(argument, plan)
        if name == "length":
            return test.length_of(plan) or "one life"
        if name == "producer_risk":
            return 1 - plan.chance_of_passing(test.good)
        return {
            "units": plan.units,
            "failures": plan.failures,
            "shown": plan.shown(spec.claim.confidence),
            "consumer_risk": plan.chance_of_passing(spec.claim.reliability),
            "needed": plan.reliability_at(1 - spec.risk),
        }[name]
