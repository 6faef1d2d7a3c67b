"""The fit and the fleet of one part of a log."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...advice import plan as words
from ...advice.fit_warnings import ResultWarning, fit_warnings
from ...core import policy
from ...core.errors import WeibullError
from ...core.fitting.checks.rejection import is_rejected
from ...core.fitting.checks.stray import MOST_STRAYS, find_strays
from ...core.fitting.estimate import Estimate
from ...core.fitting.options import Options
from ...core.life.data import LifeData
from ...core.life.distribution import Life
from ...core.numerics.arrays import Bools, Floats
from ...core.numerics.sampling import GOLDEN
from ...inputs.logs.assets import Assets
from ...inputs.logs.history import History
from ...inputs.logs.lives import FAILED, RUNNING, Lives
from ...inputs.messages import Message
from ..fit import Fit, better_life, estimate_of, fit_life_data, warnings_of
from ..fleet import Units
from ..posterior import decision_draws, shape_warnings

FEW_LIVES = 32  # draws from the posterior that are tried first


@dataclass(frozen=True)
class Fitting:
    """How the parts are to be fitted.

    `options.shape` is the shape to assume where failures are too few. `picks_life` lets the plan choose a composite
    life, and is false if the user has named one.
    """

    options: Options
    picks_life: bool


@dataclass(frozen=True, eq=False)
class PartFit:
    """`in_fit` marks the part's lives that were fitted, and `strays` names any that was left out as a likely slip.

    `is_guess` if the shape is our own assumption, which is good for a cautious stock and nothing else.
    """

    fit: Fit
    data: LifeData
    in_fit: Bools
    messages: tuple[Message, ...] = ()
    strays: tuple[Message, ...] = ()
    is_guess: bool = False


def ages_are_known(lives: Lives) -> bool:
    """Whether nearly all ages are known, both of the lives in the log and of those that are still running."""
    unknown = ~lives.known
    running = unknown[lives.status == RUNNING]
    return bool(
        unknown.sum() < policy.MOST_UNKNOWN_AGES * unknown.size
        and running.sum() <= policy.MOST_UNKNOWN_AGES * running.size
    )


def can_be_fitted(lives: Lives) -> bool:
    """Whether a fit is worth showing: nearly all ages are known, or enough failures have a known age."""
    if not lives.age[lives.known].any():
        return False
    return ages_are_known(lives) or (lives.known & (lives.status == FAILED)).sum() >= policy.FEW_FAILURES


def fit_part(history: History, assets: Assets, fitting: Fitting, unit: str) -> PartFit:
    """Fit the lives of known age. Any outlier that would sway the fit by itself is named, and left out.

    One wrong reading spoils a life in each position of its asset, so that many outliers are allowed for.
    """
    lives, given_shape = history.lives, history.terms.shape
    assert lives is not None
    in_fit = lives.known
    said: list[Message] = []
    while True:
        data = lives.take(in_fit).data()
        assert data is not None
        shape = given_shape or (None if data.failures > 1 else policy.CAUTIOUS_SHAPE)
        if (strays := find_strays(data, shape, max(MOST_STRAYS, history.count))) is None:
            return replace(_fit_data(data, in_fit, given_shape, fitting), strays=tuple(said))
        indexes = np.flatnonzero(in_fit)[strays.indexes]
        in_fit[indexes] = False
        names = list(dict.fromkeys(assets.names[asset] for asset in lives.asset[indexes]))
        said.append(words.stray_lives(names, strays.age, unit, strays.are_long))


def _fit_data(data: LifeData, in_fit: Bools, given_shape: float | None, fitting: Fitting) -> PartFit:
    """By `auto`, with a composite life if that is clearly better; or at an assumed shape."""
    options = fitting.options
    if given_shape is not None:
        return PartFit(_at_shape(data, given_shape, options), data, in_fit, (words.given_shape(given_shape),))
    if data.failures > 1 and (fit := _free_fit(data, replace(options, shape=None))):
        better = better_life(fit) if fitting.picks_life and _is_rejected(fit) else None
        life = estimate_of(better or fit).options.life
        messages = () if life == "one" else (words.better_life(life, chosen=better is None),)
        return PartFit(better or fit, data, in_fit, messages)
    shape = options.shape or policy.CAUTIOUS_SHAPE
    said = words.assumed_shape(shape, data.failures)
    return PartFit(_at_shape(data, shape, options), data, in_fit, (said,), is_guess=True)


def _is_rejected(fit: Fit) -> bool:
    """Whether the fit test rejects one Weibull at 1%. At 5%, many parts would get a composite life by chance."""
    found = estimate_of(fit)
    return isinstance(found, Estimate) and is_rejected(found)


def warnings_on(part: PartFit) -> tuple[ResultWarning, ...]:
    """The warnings of the fit, without any pointer to another life, since the plan makes that choice itself."""
    if part.is_guess:
        return ()
    found = estimate_of(part.fit)
    return (*(fit_warnings(found) if isinstance(found, Estimate) else warnings_of(part.fit)), *shape_warnings(part.fit))


def _at_shape(data: LifeData, shape: float, options: Options) -> Fit:
    return fit_life_data(data, "weibayes", replace(options, shape=shape, life="one"))


def _free_fit(data: LifeData, options: Options) -> Fit | None:
    """None if the data sets no limit to the shape. A composite life that it cannot support gives way to one Weibull."""
    try:
        fit = fit_life_data(data, "auto", options)
        if decision_draws(fit, FEW_LIVES).refusal is None:
            return fit
    except WeibullError:
        pass
    return None if options.life == "one" else _free_fit(data, replace(options, life="one"))


def units_in_service(lives: Lives, usage: Floats, life: Life) -> Units:
    """The running lives. `usage` has one for each asset.

    A part that was in place when the records began is either the asset's first, with odds of R(most) to
    ∫ R / mean life over the younger ages that it could have, or else of one of those ages (Cox, "Renewal Theory").
    """
    running = lives.take(lives.status == RUNNING)
    least, most = running.age.copy(), running.most.copy()
    if (unknown := ~running.known).any():
        young, old = least[unknown], most[unknown]
        limit = young + np.fmin(life.span_to_gain(young, 5.0), 20 * running.age.max())
        spans = np.where(old < math.inf, old, limit) - young
        steps = (np.arange(8)[:, None] + 0.5) / 8 * np.minimum(spans, limit - young)
        later = life.conditional_reliability(young, steps).mean(axis=0) * steps[-1] / (15 / 16) / life.mean()
        first = np.where(old < math.inf, life.conditional_reliability(young, spans), 0.0)
        is_first = (0.5 + GOLDEN * np.arange(young.size)) % 1 * (first + later) < first
        least[unknown] = np.where(is_first, old, young)
        most[unknown] = np.where(is_first, old, np.minimum(old, limit))
    return Units(np.ones(least.size), least, usage[running.asset], most)
