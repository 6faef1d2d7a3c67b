"""What to tell the user about planned replacement. Each text fits in one cell."""

import math

from ..core import policy
from ..core.decisions.replacement import AgeReplacement
from ..core.decisions.uncertain_replacement import ReplacementPlan
from ..core.life.weibull import Weibull
from .wording import age, counted, figure, percent, rough_percent

DOES_NOT_PAY = "Planned replacement does not pay"
RISK_IF_EXACT = "it may overstate what a plan saves"
_CHEAP_FAILURE = "a failure costs no more than a planned replacement"


def no_age_pays(replacement: AgeReplacement) -> str:
    """Why a known life is best run to failure."""
    if replacement.failure_cost <= replacement.planned_cost:
        return _does_not_pay(_CHEAP_FAILURE)
    if isinstance(replacement.life, Weibull) and replacement.life.shape <= 1:
        return _does_not_pay("at a shape of 1 or less the part does not wear out")
    return _does_not_pay("wear-out is too slight for these costs")


def no_plan_from_data(cheap_failure: bool, some_last: bool, chance: float | None, has_warning: bool) -> str:
    """Why the data gives no age. `chance` is that some age would pay, and `some_last` that some parts never fail."""
    if cheap_failure:
        return _does_not_pay(_CHEAP_FAILURE)
    if has_warning:
        return f"{DOES_NOT_PAY} on this fit, but the fit is in doubt. Settle that before you run to failure"
    if some_last:
        return _does_not_pay("on this fit some parts never fail, and a new one may be weak")
    if chance is not None and chance >= policy.UNSETTLED_CHANCE:
        return (
            f"{DOES_NOT_PAY} on this evidence: the data leaves the saving too uncertain. "
            "Run to failure, and look again after more failures"
        )
    return _does_not_pay("the data shows too little wear-out for these costs")


def _does_not_pay(reason: str) -> str:
    return f"{DOES_NOT_PAY}: {reason}. Run to failure"


def plan_advice(plan: ReplacementPlan, planned_cost: float, failure_cost: float, unit: str, has_warning: bool) -> str:
    when = age(plan.age, unit, 3)
    start = (
        f"Until that is settled, replacing at {when} is only a rough guide"
        if has_warning
        else f"Replace each part at {when}"
    )
    saving = rough_percent(plan.saving)
    return (
        f"{start}. That {'may' if has_warning else 'should'} cost {saving} less than running to failure, "
        f"if a planned replacement costs {_cost(planned_cost)} and a failure {_cost(failure_cost)}."
    )


def chance_advice(chance: float, proven: bool, assumed_shape: float | None, failures: int) -> str:
    """How far to trust a plan. `proven` is whether the data shows wear-out."""
    pays = f"The chance that it pays is {rough_percent(chance)}"
    if assumed_shape is not None:
        return f"{pays}, if the shape is {assumed_shape:g} as assumed."
    if not proven:
        odds = rough_percent(chance)
        return f"Take care: the data does not prove wear-out. The chance that this plan pays is {odds}."
    sentences = [f"{pays}."]
    if chance < policy.LIKELY_TO_PAY:
        sentences.insert(0, "Take care.")
    if failures < policy.FEW_FAILURES:
        sentences.append(f"That rests on {counted(failures, 'failure')}: look again after more.")
    return " ".join(sentences)


def range_advice(near_best: tuple[float, float], unit: str) -> str:
    low, high = near_best
    if high == math.inf:
        ages = f"from {age(low, unit, 3)} up, or running to failure,"
    else:
        ages = f"from {figure(low, 3)} to {age(high, unit, 3)}"
    return f"Any age {ages} costs within {percent(policy.NEAR_BEST_COST)} of the best."


def past_the_data(oldest: float, unit: str) -> str:
    return f"That age is past the oldest in the data, {age(oldest, unit, 3)}: look again as parts near it."


def fail_first_note(share: float) -> str:
    return f"The share of parts that still fail first is {rough_percent(share)}."


def any_plan_note(chance: float) -> str:
    odds = rough_percent(chance)
    return f"Were the life known, the chance that some age would save {percent(policy.LEAST_SAVING)} is {odds}."


def _cost(amount: float) -> str:
    return f"{amount:,.10g}"
