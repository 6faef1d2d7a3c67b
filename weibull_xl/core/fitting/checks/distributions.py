"""Weibull, lognormal and exponential compared by AICc, each at its maximum likelihood."""

import math
from dataclasses import dataclass

from ...errors import WeibullError
from ...life.data import LifeData
from ..estimate import two_parameter_mle
from ..mle import peak_at_shape
from ..options import Options
from .lognormal import fit_lognormal


@dataclass(frozen=True)
class Candidate:
    """A distribution's standing. The figures are None where it has none, and the verdict then says why."""

    distribution: str
    loglik: float | None
    aicc: float | None
    delta_aicc: float | None
    b10: float | None
    verdict: str


def compare_distributions(data: LifeData, options: Options) -> list[Candidate]:
    """AICc = -2 loglik + 2k + 2k(k + 1) / (n - k - 1), for k parameters and n units."""
    weibull = two_parameter_mle(data, options)
    if data.n < 4:
        raise WeibullError("AICc needs four or more units")
    assert weibull.peak is not None
    likelihood, location = weibull.peak.slice.likelihood, weibull.location
    constant = peak_at_shape(likelihood, 1.0)
    fits = {"weibull": (2, weibull.peak.loglik, float(weibull.life.b_life(10)))}
    if lognormal := fit_lognormal(weibull.data.shifted(location), weibull.life):
        fits["lognormal"] = (2, lognormal.loglik, location + lognormal.b_life(10))
    fits["exponential"] = (1, constant.loglik, float(likelihood.life(1.0, constant.intercept, location).b_life(10)))

    aicc = {name: -2 * loglik + 2 * k + 2 * k * (k + 1) / (data.n - k - 1) for name, (k, loglik, _) in fits.items()}
    best = min(aicc.values())
    return [
        Candidate(name, fits[name][1], aicc[name], aicc[name] - best, fits[name][2], _words(aicc[name] - best))
        if name in fits
        else Candidate(name, None, None, None, None, "No finite estimate")
        for name in ("weibull", "lognormal", "exponential")
    ]


def _words(delta: float) -> str:
    """The usual reading of a difference in AIC: under 2 is no evidence, and over 10 is decisive."""
    scale = ((0, "Best fit"), (2, "About as good"), (10, "Less likely"), (math.inf, "Ruled out"))
    return next(words for limit, words in scale if delta <= limit)
