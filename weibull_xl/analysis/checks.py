"""The tests that a user can ask for, each with its verdict in words."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass, fields

from ..advice.checks import distribution_verdict, fit_test_verdict, group_test_verdict
from ..core.fitting.checks.distributions import DistributionFit, compare_distributions
from ..core.fitting.checks.fit_test import fit_statistic, fit_statistic_of
from ..core.fitting.checks.groups import group_likelihood_ratio
from ..core.fitting.estimate import Estimate
from ..core.fitting.options import Options
from ..core.fitting.rounding import apply_rounding
from ..core.life.data import LifeData

DISTRIBUTION_HEADINGS = (*(field.name for field in fields(DistributionFit)), "verdict")


@dataclass(frozen=True)
class Verdict:
    """The outcome of a test. The names of these fields are outputs of the cell functions."""

    statistic: float
    p_value: float
    verdict: str


def weibull_test(data: LifeData, options: Options) -> Verdict:
    test = fit_statistic(data, options)
    return Verdict(test.statistic, test.p_value, fit_test_verdict(test.p_value, apply_rounding(data, options.rounded)))


def fit_test_of(estimate: Estimate) -> Verdict:
    """`weibull_test` of the data behind a fit. It shares its work with the fit's warnings."""
    test = fit_statistic_of(estimate)
    return Verdict(test.statistic, test.p_value, fit_test_verdict(test.p_value, estimate.data))


def group_test(everything: LifeData, groups: Mapping[object, LifeData], options: Options) -> Verdict:
    statistic, p_value = group_likelihood_ratio(everything, groups, options)
    return Verdict(statistic, p_value, group_test_verdict(p_value, min(data.failures for data in groups.values())))


def distribution_rows(data: LifeData, options: Options) -> list[list[object]]:
    """A row under `DISTRIBUTION_HEADINGS` for each distribution. None is a figure that it lacks."""
    return [[*astuple(fit), distribution_verdict(fit.delta_aicc)] for fit in compare_distributions(data, options)]
