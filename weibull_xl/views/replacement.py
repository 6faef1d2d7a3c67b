"""The Replacement sheet."""

from functools import lru_cache

import numpy as np

from ..advice.wording import sentence
from ..analysis.fit import estimate_of
from ..analysis.replacement import Replacement, plan_replacement
from ..core.errors import WeibullError
from .block import DASH, Answers, Inputs
from .cell_values import amount, bullets
from .curves import POINTS
from .shown_fit import ShownFit

_NO_COSTS = "No answer yet. Type the two costs below."


def replacement_answers(shown: ShownFit, inputs: Inputs) -> tuple[Answers, float | None]:
    """The answers, and the replacement age that they advise, or None to run to failure."""
    answers = {"replacement.unit": _one_unit(shown, inputs)}
    try:
        costs = (
            amount(inputs, "replacement_planned_cost", "The planned cost"),
            amount(inputs, "replacement_failure_cost", "The cost of a failure"),
        )
        if None in costs:
            return answers | {"replacement.headline": _NO_COSTS}, None
        found, age = _plan(shown, *costs)
    except WeibullError as error:
        return answers | {"replacement.headline": f"No answer. {sentence(error)}"}, None
    left = shown.example_left(inputs, "replacement costs")
    warnings, advice = found["replacement.headline"]
    return answers | found | {"replacement.headline": shown.headline(advice, *left, *warnings)}, age


@lru_cache(maxsize=2)
def _plan(shown: ShownFit, planned_cost: float, failure_cost: float) -> tuple[Answers, float | None]:
    plan = plan_replacement(shown.fit, planned_cost, failure_cost, unit=shown.unit)
    ages, rates = plan.cost_curve(POINTS)
    warnings = plan.headline[: len(plan.warnings)]
    answers = {
        "replacement.headline": (warnings, " ".join(plan.headline[len(warnings) :])),
        "replacement.figures": _figures(plan, shown.unit),
        "replacement.notes": bullets(note for note in plan.notes if note not in plan.headline),
        "replacement.curve": np.column_stack((ages, rates)),
        "replacement.level": [[0, plan.run_to_failure], [ages[-1], plan.run_to_failure]],
        "replacement.best": [[plan.age, plan.cost_rate]] if plan.age else None,
    }
    return answers, plan.age


def _figures(plan: Replacement, unit: str) -> list[list[object]]:
    per_unit = "for each part in service, per unit of age"
    if unit:
        per_unit += f" ({unit})"
    earliest, latest = plan.near_best or (None, None)
    rows = [
        (plan.age, unit),
        (earliest, unit),
        (latest, unit),
        (plan.age and plan.chance_pays, "Not allowing for the warning above." if plan.warnings and plan.age else ""),
        (plan.age and plan.saving, ""),
        (plan.fail_first, ""),
        (plan.age and plan.cost_rate, per_unit),
        (plan.run_to_failure, per_unit),
    ]
    return [[DASH, ""] if value is None else [value, words] for value, words in rows]


def _one_unit(shown: ShownFit, inputs: Inputs) -> list[list[object]]:
    """The chance that one unit lasts a further time, and the life left to it."""
    try:
        age = amount(inputs, "replacement_unit_age", "Its age")
        mission = amount(inputs, "replacement_mission", "The further use")
        if age is None:
            return []
        life = estimate_of(shown.fit).life
    except WeibullError as error:
        return [[DASH, sentence(error)], [DASH]]
    with np.errstate(all="ignore"):
        lasts = [] if mission is None else [float(life.conditional_reliability(age, mission)), "At the fitted life."]
        return [lasts, [float(life.remaining_life(age)), shown.unit]]
