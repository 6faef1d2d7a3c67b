"""Do groups differ? A likelihood ratio test of one Weibull for all against one for each."""

from collections.abc import Mapping

from ...errors import WeibullError, quoted
from ...life.data import LifeData
from ..estimate import two_parameter_mle
from ..options import Options
from ..rounding import apply_rounding


def group_likelihood_ratio(
    everything: LifeData, groups: Mapping[object, LifeData], options: Options
) -> tuple[float, float]:
    """The statistic, which is twice the gain in log-likelihood, and its p-value.

    It is compared with χ², with two degrees of freedom for each group after the first.
    """
    from scipy.special import chdtrc

    if len(groups) < 2:
        raise WeibullError("The test needs two or more groups")
    pooled = two_parameter_mle(everything, options)
    # Each group is rounded in the pooled fit's step, so that both likelihoods are of the same intervals.
    separate = 0.0
    for name, data in groups.items():
        # With no failures, a group's likelihood rises to 1 as its scale grows: a redesign that works looks like this.
        if data.failures:
            try:
                separate += two_parameter_mle(apply_rounding(data, options.rounded, pooled.step), options).loglik
            except WeibullError as error:
                raise WeibullError(f"Group {quoted(name)}: {error}") from None
    statistic = max(2 * (separate - pooled.loglik), 0.0)
    freedom = 2 * (len(groups) - 1)
    return statistic, float(chdtrc(freedom, statistic))
