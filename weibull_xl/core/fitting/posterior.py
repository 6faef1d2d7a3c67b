"""The posterior of one Weibull under a probability-matching prior, so that its quantiles are also confidence bounds.

For complete data and tests stopped at a failure (type II censoring), a prior flat in ln scale and ln shape makes the
bounds exact: this is Lawless's conditional method. Where the number of failures is random (type I or random censoring),
Jeffreys's prior does nearly as well. The prior here moves between the two with the data. The page on methods gives its
formula, and benchmarks/auto_coverage.py measures its coverage.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial import chebyshev

from .. import policy
from ..errors import WeibullError
from ..life.data import LifeData
from ..numerics.arrays import Floats
from ..numerics.sampling import grid_quantiles
from ..option_wording import OwnValue, advise
from .likelihood import Likelihood
from .mle import LOG_SHAPE_LIMITS, Peak, log_shape_where, peak_at_shape

_GRID = 193
_NODES, _NODES_IF_NARROW = 25, 7  # shapes at which the likelihood is computed; the rest of the grid is interpolated
_NARROW = 0.02  # with a standard error of ln shape below this, the profile is very nearly a parabola
_REACH = 7.0  # how far the grid reaches on each side, in standard errors


@dataclass(frozen=True)
class Posterior:
    """The joint posterior, on a grid of shapes.

    At each shape, H at the reference age is exp(`intercept`) times a gamma variate of order `order` and rate 1.
    """

    likelihood: Likelihood
    log_shape: Floats
    weight: Floats  # the marginal posterior probability of each grid point
    intercept: Floats
    order: Floats
    unseen: Floats  # the share of the information on the shape that late entry hides, from 0 to 1

    def for_decisions(self) -> "Posterior":
        """The same posterior, with less weight on very low shapes where only a lack of young units allows them.

        As the shape tends to 0, a new part fails at once and again, so those few shapes would set a stock of thousands.
        """
        weight = self.weight * (1 + (policy.LOWEST_USUAL_SHAPE / np.exp(self.log_shape)) ** 4) ** -self.unseen
        return replace(self, weight=weight / weight.sum())

    def log_shape_quantile(self, chance: Floats | float) -> Floats:
        return grid_quantiles(self.log_shape, self.weight, chance)


def posterior(data: LifeData, peak: Peak) -> Posterior:
    """The posterior of data whose ages are counted from the location. `peak` is the maximum of its likelihood.

    At one shape, the likelihood of exp(intercept) is a gamma density: exactly, or with intervals to the second order.
    So the intercept integrates out in closed form, and only the shape needs a grid.
    """
    from scipy.special import gammaln

    likelihood, centre = peak.slice.likelihood, math.log(peak.shape)
    error = (-peak.profile_derivatives()[1]) ** -0.5
    # The grid is even in asinh(ln shape - centre), so the long tail towards a shape of 0 takes few points.
    low, high = np.arcsinh(_span(peak, error))
    nodes = chebyshev.chebpts2(_NODES_IF_NARROW if error < _NARROW else _NODES)
    grid = np.linspace(-1, 1, _GRID)
    at_nodes, log_shape = (centre + np.sinh((high + low) / 2 + (high - low) / 2 * each) for each in (nodes, grid))

    rows = np.array([_summary(peak_at_shape(likelihood, math.exp(at)), peak) for at in at_nodes])
    loglik, intercept, log_information = chebyshev.chebval(grid, chebyshev.chebfit(nodes, rows[:, :3], nodes.size - 1))
    log_ratio = np.interp(log_shape, at_nodes, np.log(np.maximum.accumulate(rows[:, 3].clip(1e-12, 1))))

    suspended_share = _suspended_share(data, peak)
    information = np.exp(log_information)
    order = information + suspended_share / 2
    log_weight = (
        loglik + _log_prior(data, log_shape, log_ratio, suspended_share) + np.log(np.hypot(1, log_shape - centre))
    )
    log_weight += _log_left_censoring_factor(data, np.exp(log_shape - centre)) / 2
    if data.time_to is not None and error >= _NARROW:  # otherwise the gamma integral is the same at every shape
        log_weight += gammaln(order) + information - order * log_information
    weight = np.exp(log_weight - log_weight.max())
    unseen = -np.expm1(log_ratio) * (data.entry is not None)
    return Posterior(likelihood, log_shape, weight / weight.sum(), intercept - log_information, order, unseen)


def _span(peak: Peak, error: float) -> Floats:
    """How far the grid reaches each way from the peak, in ln shape."""
    if error < _NARROW:
        return np.array([-_REACH, _REACH]) * error
    low = max(log_shape_where(peak, peak.loglik - _REACH**2 / 2, -1), LOG_SHAPE_LIMITS[0])
    for reach in (_REACH, _REACH / 2):  # the profile may level off
        high = log_shape_where(peak, peak.loglik - reach**2 / 2, 1)
        if high < math.inf:
            return np.array([low, high]) - math.log(peak.shape)
    raise WeibullError(
        f"The data does not bound the shape. {advise('Assume one, with an option like shape=2', shape=OwnValue('2'))}"
    )


def _summary(at: Peak, peak: Peak) -> tuple[float, float, float, float]:
    """At one shape: the profile log-likelihood, the best intercept, ln of its information, and the information ratio.

    That ratio is the information on ln shape over the information on the intercept. It is 1 or more for exact ages
    watched from new. With intervals or entry ages it tends to 0 as the shape does.
    """
    information = max(-at.slice.by_intercept(at.intercept)[1], 1e-6)
    first, second = at.profile_derivatives()
    return at.loglik - peak.loglik, at.intercept, math.log(information), (first - second) / information


def _suspended_share(data: LifeData, peak: Peak) -> float:
    """The share of the fitted hazard that fell on suspended units: 0 if the number of failures was fixed beforehand.

    Units that stop at the last failure do not count, since such a test was run to that failure.
    """
    suspended = ~data.failed
    if data.time_to is None and data.time[data.failed].max() == data.time.max():
        suspended &= data.time < data.time.max()
    reference = peak.slice.likelihood.reference
    exposure = (data.time[suspended] / reference) ** peak.shape
    if data.entry is not None:
        exposure -= np.minimum(data.entry[suspended] / reference, data.time[suspended] / reference) ** peak.shape
    return min(math.exp(peak.intercept) * float(exposure @ data.counts[suspended]) / data.failures, 1.0)


def _log_prior(data: LifeData, log_shape: Floats, log_ratio: Floats, suspended_share: float) -> Floats:
    """ln prior = power × ln s - (1 - w) ∫ √s d ln shape, as a density in ln shape and the intercept.

    Here s is the information ratio of `_summary`, and w is the `_suspended_share`. With s = 1 and w = 0 the prior is 1
    / shape, which is flat in ln scale.
    """
    root = np.exp(log_ratio / 2)
    integral = np.concatenate(([0.0], ((root[1:] + root[:-1]) / 2 * np.diff(log_shape)).cumsum()))
    power = policy.PRIOR_POWER_WITH_INTERVALS if data.entry is None else policy.PRIOR_POWER_WITH_ENTRY
    return power * log_ratio - (1 - suspended_share) * integral


def _log_left_censoring_factor(data: LifeData, shape_ratio: Floats) -> Floats | float:
    """ln(1 - q^(shape / fitted shape)), where a share q of the failures came before a first inspection.

    Such failures add little to the information on the shape, and a lower shape expects more of them. The observed
    information cannot show that, so this is the part of Jeffreys's prior that it lacks.
    """
    early = float(data.counts[data.failed & (data.time == 0)].sum()) / data.failures
    return np.log(-np.expm1(math.log(early) * shape_ratio)) if 0 < early < 1 else 0.0
