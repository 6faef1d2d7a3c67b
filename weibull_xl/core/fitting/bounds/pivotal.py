"""Pivotal bounds, by seeded simulation of the very estimator that gave the fit.

For these estimators, shape_fitted / shape and shape_fitted (ln scale_fitted - ln scale) are distributed alike whatever
the truth. Each simulated pair, solved for the truth, gives one draw of the parameters. Bounds are their quantiles.
"""

import math

import numpy as np

from ...errors import WeibullError
from ...option_wording import advise
from ..estimate import REGRESSIONS, Estimate
from ..simulation import likelihood_refits, regression_refits
from .region import Measure, Region

_SAMPLES = 10_000
_SAMPLES_IF_NARROW = 4_000  # past 1,000 failures the bounds are so narrow that simulation noise hardly shows
_SAMPLES_IN_TAIL = 100
_SMALLEST_TAIL = 0.0005


def why_no_pivots(estimate: Estimate) -> str | None:
    if estimate.options.location == "fit":
        return (
            "A fitted location has no pivotal bounds. Give the location as a number, or "
            f"{advise('use mle with bounds=lr', method='mle', bounds='lr')}"
        )
    if not estimate.data.is_plain:
        return (
            "Pivotal bounds need exact ages. With intervals or entry ages, "
            f"{advise('use bounds=lr', method='mle', bounds='lr')}"
        )
    if estimate.data.failures < 2:
        return (
            "Pivotal bounds need two or more failures. "
            f"{advise('Use bounds=lr, or weibayes', method='mle', bounds='lr')}"
        )
    return None


class PivotalRegion(Region):
    def __init__(self, estimate: Estimate) -> None:
        if reason := why_no_pivots(estimate):
            raise WeibullError(reason)
        data, life, options = estimate.data, estimate.life, estimate.options
        if options.tail < _SMALLEST_TAIL * (1 - 1e-9):
            raise WeibullError(
                "Pivotal bounds go up to a confidence of 0.999. For more, "
                f"{advise('use mle with bounds=lr', method='mle', bounds='lr')}"
            )
        size = max(_SAMPLES if data.failures <= 1000 else _SAMPLES_IF_NARROW, round(_SAMPLES_IN_TAIL / options.tail))
        if estimate.method in REGRESSIONS:
            shape, log_scale = regression_refits(data, estimate.method, options, size)
        else:
            shape, log_scale, _ = likelihood_refits(data, life, size, options.unbias)
        self.shape = life.shape / shape
        self.log_scale = math.log(life.scale) - log_scale / self.shape
        self._location, self._beyond = life.location, min(round(options.tail * size), size - 1)

    def limit(self, measure: Measure, side: int) -> float:
        values = -side * measure(self.shape, self.log_scale, self._location)
        return -side * float(np.partition(values, self._beyond)[self._beyond])
