"""Overdispersion: records vary more than a Poisson process would, since machines differ and repairs come in bursts."""

import numpy as np

from .. import policy
from ..fitting.bounds.region import normal_deviate
from ..numerics.arrays import Floats
from .power_law import PowerLaw

_LEAST_FREEDOM = 3


def student_factor(assets: Floats | float, tail: float) -> Floats:
    """(t / z)², by which a variance that was estimated from so many assets is to be raised."""
    from scipy.special import stdtrit

    return (stdtrit(np.maximum(np.subtract(assets, 1), _LEAST_FREEDOM), tail) / normal_deviate(tail)) ** 2


def score_covariance(law: PowerLaw, scores: Floats, tail: float) -> Floats:
    """The covariance of some sums over assets, each with a row in `scores` and a variance of 1 under the model.

    It is the sandwich estimate of Lawless and Nadeau, but never less than the model's own in any direction.
    """
    shares = law.expected / law.records.repairs
    # An asset's leverage is its share of the expected repairs. Dividing by 1 - leverage removes the bias that it
    # causes.
    sandwich = (scores / np.maximum(1 - shares, 0.25)) @ scores.T
    assets = 1 / float(shares @ shares)
    least = max(1.0, burstiness(law)) if assets < policy.ASSETS_FOR_SANDWICH_VARIANCE else 1.0
    variances, directions = np.linalg.eigh(sandwich)
    variances = least + np.maximum(variances - least, 0.0) * student_factor(assets, tail)
    return (directions * variances) @ directions.T


def fit_scores(law: PowerLaw) -> Floats:
    """Each asset's part in the standardised scores of the count and of the shape, which the model makes independent."""
    records, variance = law.records, law.likelihood.pooled_x_moments(law.life.shape)[1]
    return np.array([records.counts - law.expected, law.shape_scores / np.sqrt(variance)]) / np.sqrt(records.repairs)


def burstiness(law: PowerLaw) -> float:
    """The squared coefficient of variation of the gaps, in expected repairs: Lewis and Robinson's correction."""
    records = law.records
    gaps = law.life.cumulative_hazard(records.age) - law.life.cumulative_hazard(records.previous)
    means = (records.per_asset(gaps) / np.maximum(records.counts, 1))[records.asset]
    freedom = records.repairs - np.count_nonzero(records.counts)
    relative = np.divide(gaps, means, out=np.ones(gaps.size), where=means > 0)
    return float(((relative - 1) ** 2).sum() / freedom) if freedom else 1.0
