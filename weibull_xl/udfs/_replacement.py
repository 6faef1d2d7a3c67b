"""Cell functions for keeping or replacing a part."""

import math

import numpy as np

from ..advice.replacement import no_age_pays
from ..analysis.replacement import Replacement, plan_replacement
from ..core.decisions.replacement import AgeReplacement
from ..core.errors import WeibullError
from ..core.fitting.options import choice
from ..core.limits import MAX_ROWS
from ..core.numerics.arrays import Floats
from ..inputs.cells import Cells, distribution, each_number, number, word
from ._fits import EXAMPLE, data_and_options, remembered_fit
from ._layout import lay_out, output_name
from ._registry import Answer, cell_function
from ._texts import text_output

_COST_HELP = {
    "planned_cost": "The whole cost of one planned replacement.",
    "failure_cost": "The whole cost of one failure, including the new part and lost production.",
}
_OUTPUTS = ("age", "cost_rate", "saving", "run_to_failure")
_OUTPUTS_FROM_DATA = (*_OUTPUTS, "chance_pays", "age_from", "age_to", "fail_first", "headline", "notes")


@cell_function(
    example=(5.173, 692.5, 1, 5),
    output="age (default), cost_rate, saving (a share: 0.25 is 25%) or run_to_failure (the cost rate without planned "
    "replacement). One name, or a range of them.",
    **_COST_HELP,
)
def REPLACE_AGE(
    shape: Cells, scale: Cells, planned_cost: Cells, failure_cost: Cells, output: Cells = None, location: Cells = None
) -> Answer:
    """The age at which replacing a part costs least in the long run, or words saying that no age pays."""
    policy = _policy(shape, scale, planned_cost, failure_cost, location)
    age = policy.best_age() or no_age_pays(policy)

    def value(written: str) -> float | str:
        name = choice("output", written, _OUTPUTS)
        if name == "run_to_failure":
            return policy.run_to_failure()
        if isinstance(age, str):
            return age
        return {"age": age, "cost_rate": float(policy.cost_rate(age)), "saving": policy.saving(age)}[name]

    return lay_out(output, value, lambda: age)


@cell_function(
    example=(*EXAMPLE, None, 1, 5),
    output="age (default), saving, chance_pays, age_from, age_to, cost_rate, run_to_failure, fail_first, headline or "
    "notes. One name, or a range of them.",
    method="auto (default), rrx, rry, mle or weibayes.",
    **_COST_HELP,
)
def REPLACE_FROM_DATA(
    times: Cells,
    status: Cells,
    counts: Cells,
    planned_cost: Cells,
    failure_cost: Cells,
    output: Cells = None,
    method: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """The replacement age that costs least, allowing for the uncertainty of the fit, or words saying that no age pays.

    status and counts may be left empty. Ages from `age_from` to `age_to` cost within 5% of the best. Read the output
    `notes` too, which starts with any warning about the advice.
    """
    data, settings = data_and_options(times, status, counts, options, entry, time_to)
    costs = number(planned_cost, "planned_cost"), number(failure_cost, "failure_cost")
    answer = plan_replacement(remembered_fit(data, word(method, "method") or "auto", settings), *costs)
    return lay_out(output, lambda name: _output_from_data(answer, name), lambda: _output_from_data(answer, "age"))


@cell_function(example=(5.173, 692.5, 1, 5, 400), age="The planned replacement age, or a range of them.", **_COST_HELP)
def REPLACE_COST(
    shape: Cells, scale: Cells, planned_cost: Cells, failure_cost: Cells, age: Cells, location: Cells = None
) -> Answer:
    """The long-run cost per unit of age when parts are replaced at an age, or at failure if that comes first."""
    return each_number(age, "age", _policy(shape, scale, planned_cost, failure_cost, location).cost_rate)


@cell_function(
    example=(5.173, 692.5, 400, 100),
    age="The age of a unit that is still working. One, or a range of them.",
    mission="The further age that it is to run. One, or a range of them.",
)
def COND_RELIABILITY(shape: Cells, scale: Cells, age: Cells, mission: Cells, location: Cells = None) -> Answer:
    """The probability that a unit that is working at an age lasts for a further mission."""
    life = distribution(shape, scale, location)
    ages, missions = _grid(age, "age"), _grid(mission, "mission")
    if any(1 not in sizes and sizes[0] != sizes[1] for sizes in zip(ages.shape, missions.shape, strict=True)):
        raise WeibullError("age and mission are ranges of different sizes. Make them the same, or give one mission")
    if np.broadcast(ages, missions).size > MAX_ROWS:
        raise WeibullError(f"age by mission is a table of more than the limit of {MAX_ROWS:,} cells")
    chances = life.conditional_reliability(ages, missions).astype(object)
    chances[np.isnan(ages + missions)] = None
    return chances.item() if chances.size == 1 else chances


@cell_function(example=(5.173, 692.5, 400), age="The age of a unit that is still working. One, or a range of them.")
def REMAINING_LIFE(shape: Cells, scale: Cells, age: Cells, location: Cells = None) -> Answer:
    """The mean life left to a unit that is working at an age."""
    life = distribution(shape, scale, location)
    return each_number(age, "age", lambda ages: life.remaining_life(ages))


def _output_from_data(answer: Replacement, written: str) -> float | str | None:
    if (text := text_output(written, lambda: answer.notes, lambda: answer.headline)) is not None:
        return text
    name = choice("output", output_name(written), _OUTPUTS_FROM_DATA)
    if answer.refusal:
        raise WeibullError(answer.refusal)  # a bare number in a cell could not show the warning that it needs
    if name not in ("age_from", "age_to"):
        value = getattr(answer, name)
        return answer.why_not if value is None else value
    if answer.near_best is None:
        return answer.why_not
    age = answer.near_best[name == "age_to"]
    return age if age < math.inf else "No limit: running to failure costs nearly the same"


def _policy(shape: Cells, scale: Cells, planned_cost: Cells, failure_cost: Cells, location: Cells) -> AgeReplacement:
    life = distribution(shape, scale, location)
    return AgeReplacement(life, number(planned_cost, "planned_cost"), number(failure_cost, "failure_cost"))


def _grid(value: Cells, name: str) -> Floats:
    """A range of numbers of 0 or more in its own shape, with NaN for a blank."""
    return np.array(each_number(value, name, lambda numbers: numbers), dtype=float, ndmin=2)
