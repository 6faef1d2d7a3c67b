"""Does the model hold? Each level is fitted by itself, and compared with the others by likelihood ratio tests."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...errors import WeibullError
from ...fitting.likelihood import Likelihood
from ...fitting.mle import Peak, peak_at_shape, shared_loglik
from ...life.data import LifeData
from ...life.weibull import Weibull
from ...numerics.arrays import Floats, Ints
from ..comparison import Design
from .columns import Stress
from .regression import StressRegression

_MOST_VALUES = 12  # a column of more different numbers is split into bands
_BANDS = 5
_MOST_TESTED = 200  # levels, of which those with the most failures are taken


@dataclass(frozen=True, eq=False)
class StressLevel:
    """Rows with the same value, or band of values, of each stress. `terms` is the mean of theirs.

    `adjusted` has their ages as the model says that they would have been at the mean stress of all the failures.
    """

    name: str
    data: LifeData
    terms: Floats
    adjusted: Design


class StressChecks:
    def __init__(self, regression: StressRegression) -> None:
        self._regression = regression

    @cached_property
    def adjusted(self) -> LifeData:
        """Every row with the fitted effects taken out. If the model holds, these ages follow one Weibull."""
        regression, data = self._regression, self._regression.data
        log_factors = regression.terms @ regression.effects
        factors = np.exp(log_factors[data.failed].mean() - log_factors)
        ends, entry = (None if ages is None else ages * factors for ages in (data.time_to, data.entry))
        return replace(data, time=data.time * factors, time_to=ends, entry=entry)

    @cached_property
    def levels(self) -> list[StressLevel]:
        """In order of the stresses."""
        regression, data = self._regression, self._regression.data
        number = np.zeros(data.time.size, dtype=np.intp)
        for stress in regression.stresses:
            bands = _bands(stress)
            number = np.unique(number * (bands.max() + 1) + bands, return_inverse=True)[1]
        groups = np.split(number.argsort(kind="stable"), np.bincount(number).cumsum()[:-1])
        kept = np.argsort(-np.bincount(number, data.counts * data.failed), kind="stable")[:_MOST_TESTED]
        levels = []
        for rows in (groups[index] for index in sorted(kept)):
            name = ", ".join(
                each.label(each.values[rows].min(), each.values[rows].max()) for each in regression.stresses
            )
            terms = np.average(regression.terms[rows], axis=0, weights=data.counts[rows])
            levels.append(StressLevel(name, data.take(rows), terms, Design(name, self.adjusted.take(rows))))
        return levels

    @cached_property
    def own_fits(self) -> dict[StressLevel, Peak]:
        """The fit of each level that has enough failures for a shape of its own."""
        return {level: level.adjusted.peak for level in self.levels if level.adjusted.peak}

    def p_same_shape(self, penalty: float = 0.0) -> float | None:
        """The likelihood ratio test of one shape against one for each level.

        A `penalty` of 1 corrects for few failures, as Bartlett's test of equal variances does.
        """
        from scipy.special import chdtrc

        likelihoods = [peak.slice.likelihood for peak in self.own_fits.values()]
        if len(likelihoods) < 2:
            return None
        apart = sum(self._shared_top([each], penalty) for each in likelihoods)
        gain = apart - self._shared_top(likelihoods, penalty)
        return float(chdtrc(len(likelihoods) - 1, 2 * max(gain, 0.0))) if math.isfinite(gain) else None

    @cached_property
    def p_model(self) -> float | None:
        """The test of how life depends on the stresses. Where both tests apply, the lower p-value is doubled."""
        found = [p_value for p_value in (self._p_levels(), self._p_curvature()) if p_value is not None]
        return min(min(found) * len(found), 1.0) if found else None

    def _p_curvature(self) -> float | None:
        """A test of curvature: add the square of each banded term.

        Bands have too few failures each to show a smooth bend.
        """
        regression = self._regression
        squares = [
            Stress(stress.name, "linear", ((term - term.mean()) / np.ptp(term)) ** 2)
            for stress, term in zip(regression.owners, regression.terms.T, strict=True)
            if _is_banded(stress)
        ]
        return self._p_against([*regression.stresses, *squares]) if squares else None

    def _p_levels(self) -> float | None:
        """The lack-of-fit test against a free scale for each level. It needs more levels than coefficients."""
        regression, levels = self._regression, self._watched_levels
        freedom = len(levels) - len(regression.owners) - 1
        failed = [level.adjusted.likelihood for level in levels if level.data.failures]
        if freedom < 1:
            return None
        fitted = sum(level.adjusted.likelihood.at(self._adjusted_life) for level in levels)
        if regression.shape_is_assumed:
            apart = sum(peak_at_shape(each, regression.shape).loglik for each in failed)
        else:
            apart = self._shared_top(failed, 0.0)
        return self._p_value(apart - fitted, freedom, len(failed))

    def p_effect(self, stress: Stress) -> float | None:
        """The test that a column has no effect at all."""
        return self._p_against([each for each in self._regression.stresses if each is not stress])

    def _p_against(self, stresses: list[Stress]) -> float | None:
        """The test between this model and one with fewer or more columns, if that can be fitted."""
        ours = self._regression
        try:
            other = StressRegression(ours.data, stresses, ours.shape if ours.shape_is_assumed else None)
        except WeibullError:
            return None
        small, large = sorted((ours, other), key=lambda each: len(each.owners))
        return self._p_value(large.loglik - small.loglik, len(large.owners) - len(small.owners), len(large.owners) + 1)

    def worst_level(self) -> tuple[StressLevel, float]:
        """The level that the model fits worst, and its own life over the model's: infinite if it has no failure."""
        life = self._adjusted_life

        def misfit(level: StressLevel) -> tuple[float, float]:
            likelihood = level.adjusted.likelihood
            if not likelihood.failures:
                return -likelihood.at(life), math.inf
            own = peak_at_shape(likelihood, life.shape)
            return own.loglik - likelihood.at(life), float(np.exp(own.log_parameters[1]) / life.scale)

        worst = max(self._watched_levels, key=misfit)
        return worst, misfit(worst)[1]

    @cached_property
    def _watched_levels(self) -> list[StressLevel]:
        """The levels at which some unit survived some time. Any other has no likelihood of its own to maximise."""
        return [
            each for each in self.levels if (each.data.time > (0 if each.data.entry is None else each.data.entry)).any()
        ]

    @cached_property
    def _adjusted_life(self) -> Weibull:
        regression = self._regression
        return regression.life(regression.terms[regression.data.failed].mean(axis=0))

    def _shared_top(self, likelihoods: list[Likelihood], penalty: float) -> float:
        """The maximum over one shape and a scale for each, less `penalty` × ln shape for each. NaN if there is none."""
        return shared_loglik(likelihoods, math.log(self._regression.shape), penalty * len(likelihoods))

    def _p_value(self, gain: float, freedom: int, scales: int) -> float | None:
        """With a fitted shape, the gain in log-likelihood is turned into F as it is in normal regression."""
        from scipy.special import chdtrc, fdtrc

        failures = self._regression.data.failures
        if not math.isfinite(gain):
            return None
        if self._regression.shape_is_assumed:
            return float(chdtrc(freedom, 2 * max(gain, 0.0)))
        left = failures - scales
        return (
            float(fdtrc(freedom, left, np.expm1(2 * max(gain, 0.0) / failures) * left / freedom)) if left > 0 else None
        )


def _bands(stress: Stress) -> Ints:
    """The rank of each row's value among the different values, or of its band if those are many."""
    values, ranks = np.unique(stress.values, return_inverse=True)
    return ranks * _BANDS // values.size if _is_banded(stress) else ranks


def _is_banded(stress: Stress) -> bool:
    return not stress.levels and np.unique(stress.values).size > _MOST_VALUES
