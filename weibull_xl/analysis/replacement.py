"""From a fit and two costs to the replacement age and the advice: for cells, sheets and the parts plan."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..advice import replacement as words
from ..advice.fit_warnings import ResultWarning, exact_fit_warning
from ..advice.wording import sentence
from ..core import policy
from ..core.decisions.uncertain_replacement import ReplacementPlan, UncertainAgeReplacement
from ..core.numerics.arrays import Floats
from .fit import Fit, estimate_of, quick_notes_of, warnings_of, wears_out
from .posterior import USUAL_SIZE, central_life, decision_draws, shape_warnings


@dataclass(frozen=True, eq=False)
class Replacement:
    """Every figure allows for the uncertainty of the fit, unless `refusal` says why not.

    Build one with `plan_replacement`. Cost rates are for one unit in service, per unit of age.
    """

    _fit: Fit
    _costs: UncertainAgeReplacement
    planned_cost: float
    failure_cost: float
    unit: str
    refusal: str | None
    _warnings_of_fit: tuple[ResultWarning, ...] | None

    @property
    def age(self) -> float | None:
        """The planned age of the lowest cost. None if it is best to run to failure."""
        return self._plan.age if self._plan else None

    @property
    def cost_rate(self) -> float:
        """The cost rate of following the advice, which may be to run to failure."""
        return self._plan.cost_rate if self._plan else self.run_to_failure

    @property
    def run_to_failure(self) -> float:
        return self._costs.run_to_failure

    @property
    def saving(self) -> float:
        """The share of the cost of running to failure that the advice saves."""
        return self._plan.saving if self._plan else 0.0

    @property
    def chance_pays(self) -> float | None:
        """The chance that the plan beats running to failure; with no plan, that some age would. None if not known."""
        if self.refusal:
            return None
        return self._plan.chance_pays if self._plan else self._costs.chance_any_pays

    @property
    def near_best(self) -> tuple[float, float] | None:
        """The ages between which the cost is nearly the lowest. The second is infinite if run to failure is too."""
        return self._plan.near_best if self._plan else None

    @property
    def fail_first(self) -> float | None:
        """The share of parts that fail before the planned age."""
        return self._plan.fail_first if self._plan else None

    def cost_curve(self, points: int = 61) -> tuple[Floats, Floats]:
        """Evenly spaced ages for a chart, and the cost rate at each.

        They start where planned replacements alone cost about twice as much as running to failure. They end past the
        best age and most lives.
        """
        oldest = float(estimate_of(self._fit).data.end.max())
        old = min(float(central_life(self._fit).b_life(97)), 10 * oldest)
        soaring = self.planned_cost / (2 * self.run_to_failure) if self.run_to_failure > 0 else old / 20
        soaring = min(soaring, old / 4)
        last = max(1.5 * self.age, min(old, 5 * self.age)) if self.age else old
        ages = np.linspace(max(last / 200, min(soaring, (self.age or np.inf) / 2)), last, points)
        return ages, self._costs.cost_rate(ages)

    @cached_property
    def warnings(self) -> tuple[ResultWarning, ...]:
        if self.failure_cost <= self.planned_cost:
            return ()  # no life could change the answer
        exact = [exact_fit_warning(words.RISK_IF_EXACT, self.refusal)] if self.refusal else []
        if self._warnings_of_fit is not None:
            return (*self._warnings_of_fit, *exact)
        return (*warnings_of(self._fit), *shape_warnings(self._fit), *exact)

    @cached_property
    def why_not(self) -> str | None:
        """Words in place of an age, if no age pays."""
        if self._plan:
            return None
        cheap = self.failure_cost <= self.planned_cost
        return words.no_plan_from_data(cheap, self.run_to_failure == 0, self.chance_pays, bool(self.warnings))

    @cached_property
    def headline(self) -> tuple[str, ...]:
        """Texts that each fit a cell: the warnings, the advice, the chance that it pays, and the ages that would do."""
        warnings = [warning.text for warning in self.warnings]
        if not self._plan:
            return (*warnings, sentence(self.why_not))
        advice = words.plan_advice(self._plan, self.planned_cost, self.failure_cost, self.unit, bool(warnings))
        return (
            *warnings,
            advice,
            *self._past_the_data(self._plan, policy.FAR_BEYOND),
            *self._confidence_notes(self._plan),
        )

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """The warnings, and then what else bears on the answer. Each fits a cell."""
        if self._plan:
            plan = self._plan
            own = [*self._confidence_notes(plan), *self._past_the_data(plan, 1), words.fail_first_note(plan.fail_first)]
        else:
            own = [words.any_plan_note(self.chance_pays)] if self.chance_pays and not self.warnings else []
        return (*(warning.text for warning in self.warnings), *own, *quick_notes_of(self._fit))

    @property
    def _plan(self) -> ReplacementPlan | None:
        return self._costs.best

    def _past_the_data(self, plan: ReplacementPlan, times: float) -> list[str]:
        """A warning, if the planned age is over so many times the oldest in the data."""
        oldest = float(estimate_of(self._fit).data.end.max())
        return [words.past_the_data(oldest, self.unit)] if plan.age > times * oldest else []

    def _confidence_notes(self, plan: ReplacementPlan) -> list[str]:
        """How sure the plan is, and which ages would do. Empty if there is a warning, since neither allows for it."""
        if self.warnings:
            return []
        fit = self._fit
        chance = words.chance_advice(plan.chance_pays, wears_out(fit), estimate_of(fit).options.shape, fit.failures)
        return [chance, words.range_advice(plan.near_best, self.unit)]


def plan_replacement(
    fit: Fit,
    planned_cost: float,
    failure_cost: float,
    *,
    unit: str = "",
    warnings: tuple[ResultWarning, ...] | None = None,
) -> Replacement:
    """Whether and when to replace a part before it fails, given the whole cost of doing so and of a failure.

    `warnings` are those of the fit, if the caller has judged them by rules of its own.
    """
    draws = decision_draws(fit, USUAL_SIZE)
    costs = UncertainAgeReplacement(draws.lives, planned_cost, failure_cost)
    return Replacement(fit, costs, planned_cost, failure_cost, unit, draws.refusal, warnings)
