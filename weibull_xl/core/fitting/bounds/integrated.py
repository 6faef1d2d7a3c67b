"""Integrated likelihood bounds, which `auto` picks: quantiles of the `posterior`, and draws from it."""

import math

import numpy as np

from ...errors import WeibullError
from ...numerics.arrays import Floats
from ...numerics.roots import falling_root
from ...numerics.sampling import GOLDEN, even_shares
from ...option_wording import advise
from ..estimate import Estimate, once_per_estimate
from ..posterior import Posterior, posterior
from .region import LOWER, Measure, Region

_FAR = 1e12


@once_per_estimate
def _posterior_of(estimate: Estimate) -> Posterior:
    if estimate.options.location == "fit":
        raise WeibullError(
            "A fitted location has no integrated bounds. Give it as a number, or "
            f"{advise('use bounds=lr', bounds='lr')}"
        )
    if estimate.data.failures < 2:
        raise WeibullError(
            "Integrated bounds need two or more failures. "
            f"{advise('Use bounds=lr, or weibayes', method='mle', bounds='lr')}"
        )
    assert estimate.peak is not None
    return posterior(estimate.data.shifted(estimate.location), estimate.peak)


class IntegratedRegion(Region):
    def __init__(self, estimate: Estimate) -> None:
        self._posterior = _posterior_of(estimate)
        self._tail, self._location = estimate.options.tail, estimate.location

    def log_shape_limit(self, side: int) -> float:
        return float(self._posterior.log_shape_quantile(self._tail if side == LOWER else 1 - self._tail))

    def limit(self, measure: Measure, side: int) -> float:
        """The posterior quantile of `measure`, which at a fixed shape must be a rising linear function of ln scale.

        Those of `quantities` are. The tail probability is then a weighted sum of incomplete gamma functions.
        """
        from scipy.special import gammainc, gammaincc, gammaln

        of, shape = self._posterior, np.exp(self._posterior.log_shape)
        log_order = np.log(of.order)
        log_scale = of.likelihood.log_scale(shape, of.intercept + log_order)
        typical = measure(shape, log_scale, self._location)
        # `fall` is how far the intercept falls as the measure rises by 1.
        fall = shape / (measure(shape, log_scale + 1, self._location) - typical)
        likeliest = int(of.weight.argmax())
        start, unit = float(typical[likeliest]), 1 / float(fall[likeliest] * math.sqrt(of.order[likeliest]))
        beyond, constant = gammaincc if side == LOWER else gammainc, gammaln(of.order)

        def excess(distance: float) -> tuple[float, float]:
            """ln(tail probability / the tail wanted), which is nearly linear in the distance, and its derivative."""
            log_variate = np.minimum(log_order - fall * (start + side * unit * distance - typical), 700)
            variate = np.exp(log_variate)
            chance = max(float(of.weight @ beyond(of.order, variate)), 1e-300)
            density = float(of.weight @ (fall * np.exp(of.order * log_variate - variate - constant)))
            return math.log(chance / self._tail), -unit * density / chance

        return start + side * unit * falling_root(excess, 2.0, -_FAR, _FAR)


def integrated_draws(estimate: Estimate, size: int) -> tuple[Floats, Floats]:
    """Posterior draws of shape and ln scale, on a golden-ratio lattice (quasi-Monte Carlo).

    Each coordinate takes every one of `size` evenly spaced quantiles, which gives far less noise than random draws.
    """
    from scipy.special import gammaincinv

    of = _posterior_of(estimate).for_decisions()
    chances = even_shares(size)
    log_shape = of.log_shape_quantile(chances)
    scattered = chances[((np.arange(size) * GOLDEN + 0.5) % 1).argsort().argsort()]
    variate = gammaincinv(np.interp(log_shape, of.log_shape, of.order), scattered)
    intercept = np.interp(log_shape, of.log_shape, of.intercept) + np.log(np.maximum(variate, 1e-300))
    return np.exp(log_shape), of.likelihood.log_scale(np.exp(log_shape), intercept)
