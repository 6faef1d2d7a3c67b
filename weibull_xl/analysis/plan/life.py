"""The fit and the fleet of one part of a log."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...advice import plan as words
from ...core.errors import WeibullError
from ...core.fitting.options import Options
from ...core.life.data import LifeData
from ...core.life.distribution import Life
from ...core.numerics.arrays import Floats
from ...inputs.logs.lives import RUNNING, Lives
from ...inputs.messages import Message
from ..fit import Fit, better_life, estimate_of, fit_life_data
from ..fleet import Units
from ..plausible import USUAL_SIZE, plausible_for

CAUTIOUS_SHAPE = 2.5  # for a part with one failure or none: see benchmarks/plan_service.py
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Fitting:
    """`options.shape` is the one to assume where failures are too few. `picks_life` unless the user has named one."""

    options: Options
    picks_life: bool


@dataclass(frozen=True, eq=False)
class PartFit:
    """`is_guess` if the shape is our own assumption, which is good for a cautious stock and nothing else."""

    fit: Fit
    notices: tuple[Message, ...] = ()
    is_guess: bool = False


def fit_part(data: LifeData, given_shape: float | None, fitting: Fitting) -> PartFit:
    """By `auto`, with a composite life if that is clearly better; or at an assumed shape."""
    options = fitting.options
    if given_shape is not None:
        said = words.assumed_shape(given_shape, data.failures, given=True, unfit=False)
        return PartFit(_at_shape(data, given_shape, options), (said,))
    if data.failures > 1 and (fit := _free_fit(data, replace(options, shape=None))):
        better = better_life(fit) if fitting.picks_life else None
        life = estimate_of(better or fit).options.life
        return PartFit(better or fit, () if life == "one" else (words.better_life(life, chosen=better is None),))
    shape = options.shape or CAUTIOUS_SHAPE
    said = words.assumed_shape(shape, data.failures, given=False, unfit=data.failures > 1)
    return PartFit(_at_shape(data, shape, options), (said,), is_guess=True)


def _at_shape(data: LifeData, shape: float, options: Options) -> Fit:
    return fit_life_data(data, "weibayes", replace(options, shape=shape, life="one"))


def _free_fit(data: LifeData, options: Options) -> Fit | None:
    """None if the data sets no limit to the shape. A composite life that it cannot support gives way to one Weibull."""
    try:
        fit = fit_life_data(data, "auto", options)
        if plausible_for(fit, USUAL_SIZE).refusal is None:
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
        is_first = (0.5 + _GOLDEN * np.arange(young.size)) % 1 * (first + later) < first
        least[unknown] = np.where(is_first, old, young)
        most[unknown] = np.where(is_first, old, np.minimum(old, limit))
    return Units(np.ones(least.size), least, usage[running.asset], most)
