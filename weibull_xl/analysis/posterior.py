"""The lives on which a decision from data rests: draws from the posterior, with a limit on the shape."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..advice.fit_warnings import ResultWarning, steep_shape_warning
from ..core import policy
from ..core.errors import WeibullError
from ..core.fitting.bounds import posterior_draws
from ..core.fitting.checks.regression import regression_is_ruled_out
from ..core.fitting.estimate import Estimate, estimate, once_per_estimate
from ..core.fitting.options import Options
from ..core.life.distribution import Life, stacked
from ..core.life.weibull import Weibull
from .fit import Fit, estimate_of, posterior_lives

USUAL_SIZE = 500


@dataclass(frozen=True)
class DecisionDraws:
    """Equally likely lives. If the fit's uncertainty is not known, `lives` has only the fit, and `refusal` says why."""

    lives: list[Life]
    refusal: str | None = None


@lru_cache(maxsize=4)  # the stock and the replacement age ask in turn
def decision_draws(fit: Fit, size: int) -> DecisionDraws:
    try:
        lives = posterior_lives(fit, size)
    except WeibullError as error:
        return DecisionDraws([_best_life(fit)], str(error))
    if (found := _free_shape(fit)) is None:
        return DecisionDraws(lives)
    limit = _shape_limit(found)
    steep = [index for index, life in enumerate(lives) if isinstance(life, Weibull) and life.shape > limit]
    if steep:
        for index, life in zip(steep, posterior_draws(_at_limit(found), len(steep)), strict=True):
            lives[index] = life
    return DecisionDraws(lives)


def central_life(fit: Fit) -> Life:
    """The fitted life, within the limit on the shape. With no failures, it is the median of the posterior draws."""
    if fit.failures:
        return _best_life(fit)
    lives = decision_draws(fit, USUAL_SIZE).lives
    return lives[np.argsort(stacked(lives).b_life(50), axis=None)[len(lives) // 2]]


def shape_warnings(fit: Fit) -> tuple[ResultWarning, ...]:
    """The warning that decisions use a lower shape than the fitted one, if they do."""
    found = _too_steep(fit)
    return () if found is None else (steep_shape_warning(fit.failures, found.shape, _shape_limit(found)),)


def is_ruled_out(fit: Fit) -> bool:
    """Whether the fit is a rank regression that the data rules out."""
    found = estimate_of(fit)
    return isinstance(found, Estimate) and regression_is_ruled_out(found)


def _best_life(fit: Fit) -> Life:
    found = _too_steep(fit)
    return estimate_of(fit).life if found is None else _at_limit(found).life


def _free_shape(fit: Fit) -> Estimate | None:
    """The estimate, if it is of one Weibull whose shape was fitted and not assumed."""
    found = estimate_of(fit)
    return found if isinstance(found, Estimate) and found.method != "weibayes" else None


def _too_steep(fit: Fit) -> Estimate | None:
    found = _free_shape(fit)
    return found if found is not None and found.shape > _shape_limit(found) else None


def _shape_limit(found: Estimate) -> float:
    return policy.steepest_shape(found.data.failures)


@once_per_estimate
def _at_limit(found: Estimate) -> Estimate:
    return estimate(found.data, "weibayes", Options(shape=_shape_limit(found), location=found.location))
