"""The power-law non-homogeneous Poisson process (NHPP), also called the Crow-AMSAA model.

A unit expects (t / scale) ** shape repairs by age t.

Crow, "Reliability analysis for complex, repairable systems". With x = ln(t / the oldest age watched), the assets expect
exp(intercept) E(shape) repairs in all, where E = Σ units [exp(shape x_end) - exp(shape x_start)]. At the best
intercept,

    loglik = repairs × ln(shape / E) + shape Σ x + a constant.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..errors import WeibullError, quoted
from ..life.weibull import Weibull, weibull_from_log_scale
from ..numerics.arrays import Floats
from ..numerics.roots import falling_root
from ..option_wording import OwnValue, advise
from .records import RepairRecords

LOG_SHAPE_LIMITS = math.log(1e-3), math.log(1e4)
_ENDLESS = 1e100  # the width in x of a record that starts at 0
_NARROW = 1e-3  # below this, a series takes the place of a difference of nearly equal numbers


class RepairLikelihood:
    """The records in the form that the log-likelihood needs: logarithms that do not depend on the parameters."""

    def __init__(self, records: RepairRecords) -> None:
        self.records, self.oldest = records, float(records.end.max())
        self.x = np.log(records.age) - math.log(self.oldest)
        self.sum_x = float(self.x.sum())
        self._x_end = np.log(records.end) - math.log(self.oldest)
        with np.errstate(divide="ignore", over="ignore"):
            self._width = np.minimum(np.log1p((records.end - records.start) / records.start), _ENDLESS)

    def exposures(self, shape: float) -> Floats:
        """Each asset's term of E."""
        return self.records.units * np.exp(shape * self._x_end) * -np.expm1(-shape * self._width)

    def exposure(self, shape: float) -> float:
        return float(self.exposures(shape).sum())

    def x_moments(self, shape: float) -> tuple[Floats, Floats]:
        """The mean and the variance of x at a repair of each asset."""
        span = shape * self._width
        wide = np.maximum(span, _NARROW)
        ratio = wide * np.exp(-wide) / -np.expm1(-wide)
        below_end = np.where(span < _NARROW, span / 2 - span**2 / 12, 1 - ratio)
        variance = np.where(span < _NARROW, span**2 / 12, 1 - ratio * (ratio + wide))
        return self._x_end - below_end / shape, variance / shape**2

    def pooled_x_moments(self, shape: float) -> tuple[float, float]:
        """The same at a repair of any asset."""
        exposures, (means, variances) = self.exposures(shape), self.x_moments(shape)
        mean = float(np.average(means, weights=exposures))
        return mean, float(np.average(variances + (means - mean) ** 2, weights=exposures))

    def profile(self, shape: float) -> float:
        """The log-likelihood at the best intercept, less a constant."""
        return self.records.repairs * math.log(shape / self.exposure(shape)) + shape * self.sum_x

    def life(self, shape: float, expected: float) -> Weibull:
        """The law under which the records would hold `expected` repairs."""
        intercept = math.log(expected / self.exposure(shape))
        return weibull_from_log_scale(shape, math.log(self.oldest) - intercept / shape, 0.0)


@dataclass(frozen=True, eq=False)
class PowerLaw:
    """`life` is what the `repair` model of demand takes. `assumed` says that its shape was given, not fitted."""

    likelihood: RepairLikelihood
    life: Weibull
    assumed: bool

    @property
    def records(self) -> RepairRecords:
        return self.likelihood.records

    @property
    def expected(self) -> Floats:
        """The repairs that the law gives each asset within its record."""
        exposures = self.likelihood.exposures(self.life.shape)
        return exposures * (self.records.repairs / exposures.sum())

    @property
    def shape_scores(self) -> Floats:
        """For each asset, Σ (x - the mean x of all assets) over its repairs, less what the law expects of that sum."""
        likelihood, shape = self.likelihood, self.life.shape
        mean = likelihood.pooled_x_moments(shape)[0]
        return self.records.per_asset(likelihood.x - mean) - self.expected * (likelihood.x_moments(shape)[0] - mean)


def fit_power_law(records: RepairRecords, shape: float | None = None) -> PowerLaw:
    """The maximum of the likelihood, over the scale alone if a shape is given."""
    if not records.repairs:
        raise WeibullError("No repairs, so there is no rate to fit. Mark each repair F")
    if shape is not None and not LOG_SHAPE_LIMITS[0] <= math.log(shape) <= LOG_SHAPE_LIMITS[1]:
        raise WeibullError(f"The shape must be from 0.001 to 10,000, not {quoted(shape)}")
    likelihood = RepairLikelihood(records)
    found = _best_shape(likelihood) if shape is None else shape
    return PowerLaw(likelihood, likelihood.life(found, records.repairs), shape is not None)


def _best_shape(likelihood: RepairLikelihood) -> float:
    """Solve the score equation: the repairs' mean x equals its expectation.

    The profile is concave, so the root is unique.
    """
    repairs = likelihood.records.repairs
    instead = advise("Assume one, with an option like shape=1", shape=OwnValue("1"))
    if repairs < 2:
        raise WeibullError(f"One repair cannot show a shape. {instead}")

    def score(log_shape: float) -> tuple[float, float]:
        mean, variance = likelihood.pooled_x_moments(math.exp(log_shape))
        return likelihood.sum_x / repairs - mean, -math.exp(log_shape) * variance

    log_shape = falling_root(score, 0.0, *LOG_SHAPE_LIMITS)
    if not math.isfinite(log_shape):
        cause = "the repairs crowd at the oldest age" if log_shape > 0 else "repairs fall off too fast with age"
        raise WeibullError(f"No finite estimate of the shape: {cause}. {instead}")
    return math.exp(log_shape)
