"""Does the data reject the model? These tests raise a fit's warnings, so they are quick and allow for rounded ages."""

from dataclasses import replace

import numpy as np

from ... import policy
from ...errors import WeibullError
from ...life.data import LifeData
from ..estimate import Estimate, estimate, once_per_estimate
from ..options import Options
from .fit_test import FitStatistic, fit_statistic, fit_statistic_of
from .rounding_sensitivity import rounding_refits

_MOST_FAILURES = 200_000
_FAILURES_FOR_ONE_TRY = 2000


def is_rejected(fit: Estimate) -> bool:
    """Whether the fit test rejects one Weibull under every reading of the ages: at 1%, since it leads headlines."""
    return _rejected_at(fit, policy.WARNING_SIGNIFICANCE)


def is_weakly_rejected(fit: Estimate) -> bool:
    """The same test at 5%, the level of the fit test's own verdict."""
    return _rejected_at(fit, policy.SIGNIFICANCE)


def _rejected_at(fit: Estimate, significance: float) -> bool:
    own = _statistic(fit)
    if own is None or not own.rejects_at(significance):
        return False
    others = (None if each.fit is None else _quick_statistic(each.fit) for each in rounding_refits(fit).values())
    return all(each is not None and each.rejects_at(significance) for each in others)


@once_per_estimate
def _statistic(fit: Estimate) -> FitStatistic | None:
    """None for data that cannot be tested."""
    if fit.data.failures > _MOST_FAILURES:
        return _quick_statistic(fit)
    try:
        return fit_statistic_of(fit)
    except WeibullError:
        return None


@once_per_estimate
def _quick_statistic(fit: Estimate) -> FitStatistic | None:
    if fit.data.failures <= _FAILURES_FOR_ONE_TRY:
        return _statistic(fit)
    try:
        return fit_statistic(_thinned(fit.data), Options(location=fit.location), tries=1)
    except WeibullError:
        return None


def _thinned(data: LifeData) -> LifeData:
    """A systematic sample of the units, where there are too many failures to place one by one."""
    if data.failures <= _MOST_FAILURES:
        return data
    counts = np.diff(np.rint(data.counts.cumsum() * (_MOST_FAILURES / data.failures)), prepend=0.0)
    return replace(data, counts=counts).take(np.flatnonzero(counts))


def shape_against_assumed(fit: Estimate) -> float | None:
    """The shape that the data shows, if it rules out the one that weibayes assumed, under every reading of the ages."""
    if fit.method != "weibayes" or fit.data.failures < 3:
        return None
    shown = _rival_shape(fit)
    if shown and all(each.fit and _rival_shape(each.fit) for each in rounding_refits(fit).values()):
        return shown
    return None


def _rival_shape(fit: Estimate) -> float | None:
    try:
        free = estimate(fit.data, "mle", Options(location=fit.location))
        return free.shape if free.loglik - fit.loglik > policy.ASSUMED_SHAPE_LOGLIK_LOSS else None
    except WeibullError:
        return None
