"""Model selection among one Weibull and the composite lives, and a goodness-of-fit test for any life."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ... import policy
from ...errors import WeibullError
from ...life.data import LifeData
from ...life.distribution import Life
from ...numerics.arrays import Floats, tally
from ..estimate import Estimate
from ..options import CHOICES, Options
from .estimate import CompositeEstimate, fit_composite
from .rows import Rows, rows_of

_PARAMETERS = {"one": 2, "limited": 3, "modes": 4, "mixture": 5}
_BANDS = np.array([0.03, 0.1, 0.22, 0.36, 0.5, 0.64, 0.78, 0.9, 0.97])  # shares of the failures, in order of age
_FAILURES_IN_A_BAND = 5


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
    """The gain in log-likelihood less 1 for each further parameter: half the fall in AIC from one Weibull.

    Named modes are penalised as two modes, however many there are, since they were not chosen to fit the ages.
    """
    return gain_over_one(fit) - _further_parameters(fit)


def is_clearly_better(fit: CompositeEstimate) -> bool:
    """Whether the life beats one Weibull. For competing risks, this is the likelihood ratio test at 5%.

    A mixture or a limited population can fit a chance cluster of failures, so it must win clearly by AIC, and by BIC
    too.
    """
    if fit.data.failures < policy.FAILURES_FOR_A_COMPOSITE:
        return False
    if fit.options.life == "modes":
        return aic_gain(fit) > policy.SLIGHT_AIC_GAIN
    bic_penalty = _further_parameters(fit) * math.log(fit.data.failures) / 2
    return aic_gain(fit) > policy.CLEAR_AIC_GAIN and gain_over_one(fit) > bic_penalty


def best_of(fits: dict[str, CompositeEstimate]) -> CompositeEstimate | None:
    """The best of those that are clearly better than one Weibull."""
    better = [fit for fit in fits.values() if is_clearly_better(fit)]
    return max(better, key=lambda fit: aic_gain(fit) + _head_start(fit), default=None)


def is_beaten(fit: CompositeEstimate, rival: CompositeEstimate) -> bool:
    """Whether `rival` fits so much better than the life that the user chose that we should warn."""
    return aic_gain(rival) > aic_gain(fit) + policy.CLEAR_AIC_GAIN + min(_head_start(fit), policy.CLEAR_AIC_GAIN)


def _head_start(fit: CompositeEstimate) -> float:
    """How far competing risks may trail in `aic_gain` and still be preferred.

    A mixture fits chance clusters more readily, and is more optimistic about old units. Named modes are not even fitted
    to the ages alone, so they may trail twice as far.
    """
    if fit.names:
        return 2 * policy.CLEAR_AIC_GAIN
    return policy.CLEAR_AIC_GAIN if fit.options.life == "modes" else 0.0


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
    """Whether the failures in bands of age differ from those that the life expects, significantly and materially.

    This is Akritas's chi-square test. It takes no account of the fitted parameters, and so errs towards passing.
    """
    from scipy.special import chdtrc

    seen, expected = _failures_by_band(life, data)
    if seen.size < 3:
        return False
    deviance = 2 * (seen * np.log(seen.clip(1e-300) / expected) - seen + expected)
    material = np.abs(seen / expected - 1) > policy.MATERIAL_BAND_MISFIT
    is_significant = chdtrc(seen.size - 2, deviance.sum()) < policy.WARNING_SIGNIFICANCE
    return bool(is_significant and (material & (deviance > 4)).any())  # 4 is a residual of two standard errors


def _failures_by_band(life: Life, data: LifeData) -> tuple[Floats, Floats]:
    """The failures seen in each band of age, and those expected: the hazard that the units accumulated in it.

    A failure in an interval is shared among the bands as the life expects.
    """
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
    seen, expected = [], []
    for mark, edge in zip(marks, [*edges, np.inf], strict=True):
        part = np.clip(mark - survived[within], 0.0, gain)
        failed_by = np.expm1(-part) / np.expm1(-gain)
        expected_within = failed_by + part * np.exp(-gain) / np.expm1(-gain)
        seen.append(data.counts @ (data.failed & ~within & (data.time <= edge)) + data.counts[within] @ failed_by)
        expected_before = np.minimum(survived, mark) - np.minimum(entry, mark)
        expected.append(data.counts @ expected_before + data.counts[within] @ expected_within)
    return np.diff(seen, prepend=0.0), np.diff(expected, prepend=0.0).clip(1e-300)
