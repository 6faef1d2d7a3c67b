"""Maximum likelihood for the lognormal, as a rival to the Weibull."""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from ...life.data import LifeData
from ...life.weibull import Weibull
from ...numerics.arrays import Floats, tally

_LOG_ROOT_TWO_PI = math.log(2 * math.pi) / 2
_FAR = 1e4  # stands for the log of age 0, on the scale of the Weibull plot


@dataclass(frozen=True)
class Lognormal:
    mu: float
    sigma: float
    loglik: float

    def b_life(self, percent: float) -> float:
        return math.exp(min(NormalDist(self.mu, self.sigma).inv_cdf(percent / 100), 709))


def fit_lognormal(data: LifeData, weibull: Weibull) -> Lognormal | None:
    """The maximum likelihood lognormal, or None if there is no maximum. The Weibull fit only scales the search."""
    from scipy.optimize import minimize
    from scipy.special import log_ndtr

    centre = float(np.average(np.log(data.end[data.failed]), weights=data.counts[data.failed]))

    def scaled(ages: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return np.maximum(weibull.shape * (np.log(ages) - centre), -_FAR)

    def log_density(z: Floats) -> Floats:
        return -z * z / 2 - _LOG_ROOT_TWO_PI

    within = data.end > data.time
    exact_ages, exact_counts = tally(data.time[data.failed & ~within], data.counts[data.failed & ~within])
    ages, weights = data.time[~data.failed], data.counts[~data.failed]
    if data.entry is not None:
        ages, weights = np.concatenate((ages, data.entry)), np.concatenate((weights, -data.counts))
    exact, survived, weights = scaled(exact_ages), scaled(ages[ages > 0]), weights[ages > 0]
    ends, counts = scaled(np.array([data.time[within], data.end[within]])), data.counts[within]
    constant = exact_counts @ np.log(weibull.shape / exact_ages)

    def misfit(parameters: Floats) -> tuple[float, Floats]:
        """Minus the log-likelihood for each failure, and its gradient, where z = offset + slope × scaled age."""
        offset, slope = parameters[0], math.exp(min(parameters[1], 50))
        z_exact, z_survived, z_ends = offset + slope * exact, offset + slope * survived, offset + slope * ends
        log_survival = log_ndtr(-z_survived)
        # An interval's chance is a difference of two tail areas: take the tail in which they are small.
        tails = log_ndtr(np.where(z_ends[0] > 0, -z_ends[::-1], z_ends))
        log_chance = tails[1] + np.log(np.maximum(-np.expm1(tails[0] - tails[1]), 1e-300))
        value = exact_counts @ (log_density(z_exact) + math.log(slope)) + weights @ log_survival + counts @ log_chance
        by_z = (
            (-exact_counts * z_exact, exact),
            (-weights * np.exp(log_density(z_survived) - log_survival), survived),
            (counts * np.exp(np.minimum(log_density(z_ends) - log_chance, 700)) * [[-1], [1]], ends),
        )
        by_offset = sum(term.sum() for term, _ in by_z)
        by_log_slope = slope * sum((term * x).sum() for term, x in by_z) + exact_counts.sum()
        return -value / data.failures, -np.array([by_offset, by_log_slope]) / data.failures

    share = min(max(float(weibull.unreliability(weibull.location + math.exp(centre))), 1e-12), 0.99)
    found = minimize(misfit, [NormalDist().inv_cdf(share), -0.5], jac=True, method="BFGS", options={"gtol": 1e-10})
    if not (np.abs(found.jac).max() < 1e-5 and np.abs(found.x).max() < 15):
        return None
    sigma = 1 / (weibull.shape * math.exp(found.x[1]))
    return Lognormal(centre - found.x[0] * sigma, sigma, float(constant - found.fun * data.failures))
