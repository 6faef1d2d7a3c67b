"""Weibull, lognormal and exponential compared by AICc, each at its maximum likelihood."""

from dataclasses import dataclass

from ...errors import WeibullError
from ...life.data import LifeData
from ..estimate import two_parameter_mle
from ..mle import peak_at_shape
from ..options import Options
from .lognormal import fit_lognormal


@dataclass(frozen=True)
class DistributionFit:
    """How well one distribution fits. The figures are None if it has no finite estimate."""

    distribution: str
    loglik: float | None
    aicc: float | None
    delta_aicc: float | None
    b10: float | None


def compare_distributions(data: LifeData, options: Options) -> list[DistributionFit]:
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
        DistributionFit(name, fits[name][1], aicc[name], aicc[name] - best, fits[name][2])
        if name in fits
        else DistributionFit(name, None, None, None, None)
        for name in ("weibull", "lognormal", "exponential")
    ]
