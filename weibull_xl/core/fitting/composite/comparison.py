"""Which life fits the data: one Weibull against the composite lives, those against each other, and each by itself."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...errors import WeibullError
from ...life.data import LifeData
from ...life.distribution import Life
from ...numerics.arrays import Floats, tally
from ..estimate import Estimate
from ..options import CHOICES, Options
from .estimate import CompositeEstimate, fit_composite
from .rows import Rows, rows_of

PLAINLY = 3.0  # in log-likelihood, after the charge for parameters: odds of 20 to 1
SLIGHTLY = 1.0
_PARAMETERS = {"one": 2, "limited": 3, "modes": 4, "mixture": 5}
_FAILURES_NEEDED = 10
_BANDS = np.array([0.03, 0.1, 0.22, 0.36, 0.5, 0.64, 0.78, 0.9, 0.97])  # shares of the failures, in order of age
_FAILURES_IN_A_BAND = 5
_LEVEL = 0.01
_MATERIAL = 0.15  # of the failures expected in a band


def fit_composites(one: Estimate, options: Options, but: str = "one") -> dict[str, CompositeEstimate]:
    """Each composite life that the data supports, by its name."""
    fits = {}
    with suppress(WeibullError):
        rows = rows_of(one.data)
        for life in CHOICES["life"]:
            if life not in ("one", but):
                with suppress(WeibullError):
                    fits[life] = fit_composite(one, replace(options, life=life), rows)
    return fits


def gain_over_one(fit: CompositeEstimate) -> float:
    """How much higher the log-likelihood of the ages is than with one Weibull. The names of modes are left out."""
    loglik = _loglik_of_ages(fit.life, fit.maxima.likelihood.rows) if fit.names else fit.loglik
    return loglik - fit.one.loglik


def aic_gain(fit: CompositeEstimate) -> float:
    """The gain less Akaike's charge of 1 for each further parameter. Named modes are charged as two, being known."""
    return gain_over_one(fit) - _further_parameters(fit)


def is_clearly_better(fit: CompositeEstimate) -> bool:
    """Whether it beats one Weibull. For modes that is the likelihood ratio test at 5%.

    A share can pick out a chance cluster, so it must win plainly, and by Schwarz's charge of ½ ln(failures) as well.
    """
    if fit.data.failures < _FAILURES_NEEDED:
        return False
    if fit.options.life == "modes":
        return aic_gain(fit) > SLIGHTLY
    return aic_gain(fit) > PLAINLY and gain_over_one(fit) > _further_parameters(fit) * math.log(fit.data.failures) / 2


def best_of(fits: dict[str, CompositeEstimate]) -> CompositeEstimate | None:
    """The best of those that are clearly better than one Weibull."""
    better = [fit for fit in fits.values() if is_clearly_better(fit)]
    return max(better, key=lambda fit: aic_gain(fit) + _head_start(fit), default=None)


def is_beaten(fit: CompositeEstimate, rival: CompositeEstimate) -> bool:
    """Whether a life that the user chose should give way."""
    return aic_gain(rival) > aic_gain(fit) + PLAINLY + min(_head_start(fit), PLAINLY)


def _head_start(fit: CompositeEstimate) -> float:
    """How far modes may lag in merit and still stand.

    A mixture fits chance clusters more readily, and promises more of old units. Named modes are not even fitted to
    the ages alone, so they get twice as much.
    """
    return PLAINLY * ((fit.options.life == "modes") + bool(fit.names))


def _further_parameters(fit: CompositeEstimate) -> int:
    return _PARAMETERS[fit.options.life] - _PARAMETERS["one"]


def _loglik_of_ages(life: Life, rows: Rows) -> float:
    def ages(x: Floats) -> Floats:
        return rows.reference * np.exp(x)

    start, end = ages(rows.spans.starts.x), ages(rows.spans.end)
    with np.errstate(divide="ignore"):
        return float(
            np.log(life.failure_rate(ages(rows.failures.x))) @ rows.failures.weights
            - life.cumulative_hazard(ages(rows.exposure.x)) @ rows.exposure.weights
            + np.log(life.failure_chance(start, end - start)) @ rows.spans.weights
        )


def misses_the_data(life: Life, data: LifeData) -> bool:
    """Whether the failures in bands of age differ from those that the life expects, beyond chance and by over 15%.

    This is Akritas's chi-square test. It takes no account of the fitted parameters, and so errs towards passing.
    """
    from scipy.special import chdtrc

    seen, expected = _failures_by_band(life, data)
    if seen.size < 3:
        return False
    deviance = 2 * (seen * np.log(seen.clip(1e-300) / expected) - seen + expected)
    material = np.abs(seen / expected - 1) > _MATERIAL
    return bool(chdtrc(seen.size - 2, deviance.sum()) < _LEVEL and (material & (deviance > 4)).any())


def _failures_by_band(life: Life, data: LifeData) -> tuple[Floats, Floats]:
    """The failures seen in each band, and the hazard borne in it. One in an interval is spread as the life expects."""
    ages, counts = tally(data.end[data.failed], data.counts[data.failed])
    shares = _BANDS[np.minimum(_BANDS, 1 - _BANDS) * data.failures >= _FAILURES_IN_A_BAND]
    last = np.unique(counts.cumsum().searchsorted(shares * data.failures))
    last = last[last < ages.size - 1]
    # An edge lies between two exact ages, so that ties count fairly, but at the end of an interval.
    edges = (ages[last] + ages[last + 1]) / 2 if data.time_to is None else ages[last]
    marks = np.append(life.cumulative_hazard(edges), np.inf)
    entry = life.cumulative_hazard(0.0 if data.entry is None else data.entry)
    survived, within = life.cumulative_hazard(data.time), data.end > data.time
    gain = life.hazard_gain(data.time[within], (data.end - data.time)[within]).clip(1e-300, 700)
    seen, borne = [], []
    for mark, edge in zip(marks, [*edges, np.inf], strict=True):
        part = np.clip(mark - survived[within], 0.0, gain)
        failed_by = np.expm1(-part) / np.expm1(-gain)
        borne_within = failed_by + part * np.exp(-gain) / np.expm1(-gain)
        seen.append(data.counts @ (data.failed & ~within & (data.time <= edge)) + data.counts[within] @ failed_by)
        borne_before = np.minimum(survived, mark) - np.minimum(entry, mark)
        borne.append(data.counts @ borne_before + data.counts[within] @ borne_within)
    return np.diff(seen, prepend=0.0), np.diff(borne, prepend=0.0).clip(1e-300)
