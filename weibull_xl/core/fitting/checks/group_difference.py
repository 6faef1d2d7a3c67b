"""How far apart the lives of some groups lie, by a test that holds its level with few failures."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from ... import policy
from ...errors import WeibullError
from ...life.data import LifeData
from ...life.weibull import weibull_axis
from ...numerics.roots import root_within
from ..likelihood import Likelihood
from ..mle import maximise, peak_at_shape, shared_profile_derivatives

_LOG_SHAPES = math.log(0.05), math.log(200)
_B10 = float(weibull_axis(0.1))


@dataclass(frozen=True)
class GroupDifference:
    """`ratio` is that of the longest B10 life to the shortest: infinite where a group has no failure."""

    p_value: float
    shortest: str
    longest: str
    ratio: float

    @property
    def is_large(self) -> bool:
        """With thousands of failures, a difference too small to matter is significant too."""
        return self.ratio >= policy.MATERIAL_GROUP_RATIO


def group_difference(everything: LifeData, groups: Mapping[str, LifeData]) -> GroupDifference | None:
    """Test one Weibull for all against a scale for each group, and a shape too if each has enough failures.

    For normal data, the likelihood ratio statistic is r ln(1 + F a / b), where F has a and b degrees of freedom. That
    is used here, with r the number of failures, in place of χ². Returns None if the data allows no test.
    """
    from scipy.special import fdtrc

    failing = {name: data for name, data in groups.items() if data.failures}
    failures = everything.failures
    if failures < len(failing) + 2:
        return None
    with suppress(WeibullError, ArithmeticError):
        pooled = maximise(everything)
        if own_shapes := min(data.failures for data in failing.values()) >= policy.FEW_FAILURES:
            peaks = {name: maximise(data) for name, data in failing.items()}
        else:
            likelihoods = {name: Likelihood(data) for name, data in failing.items()}
            slopes = partial(shared_profile_derivatives, likelihoods.values())
            shape = math.exp(root_within(slopes, math.log(pooled.shape), *_LOG_SHAPES))
            peaks = {name: peak_at_shape(likelihood, shape) for name, likelihood in likelihoods.items()}
        # With no failures, a group's likelihood rises to 1 as its scale grows.
        statistic = max(2 * (sum(peak.loglik for peak in peaks.values()) - pooled.loglik), 0.0)
        added, left = len(groups) - 1, failures - len(failing)  # the two degrees of freedom of F
        if own_shapes:
            added, left = added + len(failing) - 1, left - len(failing)
        p_value = float(fdtrc(added, left, math.expm1(min(statistic / failures, 700)) * left / added))
        log_b10 = {name: float(peak.log_parameters[1]) + _B10 / peak.shape for name, peak in peaks.items()}
        if len(failing) == 1:
            log_b10[max(groups.keys() - failing.keys(), key=lambda name: (groups[name].n, name))] = math.inf
        shortest, longest = min(log_b10, key=log_b10.__getitem__), max(log_b10, key=log_b10.__getitem__)
        return GroupDifference(p_value, shortest, longest, math.exp(min(log_b10[longest] - log_b10[shortest], 700)))
    return None
