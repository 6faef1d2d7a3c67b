"""The outcome of a statistical test, in words."""

from ..core import policy
from ..core.fitting.rounding import has_heavy_ties
from ..core.life.data import LifeData
from .wording import percent

_AT_THE_LEVEL = f"at the {percent(policy.SIGNIFICANCE)} level"


def fit_test_verdict(p_value: float, data: LifeData) -> str:
    """`data` is what was tested, with any rounded ages already turned into intervals."""
    if p_value < policy.SIGNIFICANCE:
        if has_heavy_ties(data):
            return f"Weibull is rejected {_AT_THE_LEVEL}, but tied ages alone can cause that. Try them as intervals."
        return f"Weibull is rejected {_AT_THE_LEVEL}. Look on the plot for a bend, or for mixed failure modes."
    verdict = f"Weibull is not rejected {_AT_THE_LEVEL}."
    if data.failures < policy.FAILURES_FOR_FIT_TEST_POWER:
        verdict += " With so few failures, the test would miss most faults."
    return verdict


def group_test_verdict(p_value: float, fewest_failures: int) -> str:
    finding = "The groups differ" if p_value < policy.SIGNIFICANCE else "No difference between the groups is shown"
    verdict = f"{finding} {_AT_THE_LEVEL}."
    if fewest_failures < policy.FEW_FAILURES:
        verdict += f" With under {policy.FEW_FAILURES} failures in a group, the p-value runs low."
    return verdict


def distribution_verdict(delta_aicc: float | None) -> str:
    """`delta_aicc` is how far a distribution's AICc is above the lowest, or None if it could not be fitted."""
    if delta_aicc is None:
        return "No finite estimate"
    if delta_aicc <= 0:
        return "Best fit"
    if delta_aicc <= policy.AIC_NO_EVIDENCE:
        return "About as good"
    return "Less likely" if delta_aicc <= policy.AIC_DECISIVE else "Ruled out"
