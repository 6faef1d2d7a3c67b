"""Confidence bounds. Each method describes the parameters that the data allows, as a `Region`."""

import numpy as np

from ...errors import WeibullError
from ...life.weibull import Weibull
from ...option_wording import OwnValue, advise, named
from ..estimate import REGRESSIONS, Estimate, once_per_estimate
from .draws import likelihood_draws, spread_evenly
from .fisher import FisherRegion
from .integrated import IntegratedRegion, integrated_draws
from .likelihood_ratio import LikelihoodRegion, LikelihoodRegionWithLocation
from .pivotal import PivotalRegion, why_no_pivots
from .region import Region
from .weibayes import KnownShapeRegion, known_shape_draws


def bounds_method(estimate: Estimate) -> str:
    """The method of bounds that was asked for, or the default. It must suit the estimator that gave the fit."""
    method, asked = estimate.method, estimate.options.bounds
    if method == "bayes":
        raise WeibullError(f"bayes gives no bounds. {advise('Use mle', method='auto')}")
    if method in REGRESSIONS or estimate.options.unbias:
        if asked not in (None, "pivotal"):
            raise WeibullError(
                f"{named(f'bounds={asked}', 'bounds', asked)} belongs to plain mle. For this fit "
                f"{advise('use bounds=pivotal', bounds='pivotal')}"
            )
        return "pivotal"
    if method == "weibayes" and asked == "integrated":
        raise WeibullError(
            f"{named('bounds=integrated', 'bounds', 'integrated')} is for a fitted shape. With an assumed one, "
            f"{advise('leave that option out', bounds=None)}"
        )
    if method == "weibayes" and estimate.data.time_to is None and asked in (None, "pivotal"):
        return "chi-square"
    return asked or "lr"


@once_per_estimate
def confidence_region(estimate: Estimate) -> Region:
    method = bounds_method(estimate)
    if method == "pivotal":
        return PivotalRegion(estimate)
    if estimate.method == "weibayes":
        return KnownShapeRegion(estimate, method)
    if method == "integrated":
        return IntegratedRegion(estimate)
    if method == "fisher":
        return FisherRegion(estimate)
    return LikelihoodRegionWithLocation(estimate) if estimate.options.location == "fit" else LikelihoodRegion(estimate)


def posterior_draws(estimate: Estimate, size: int) -> list[Weibull]:
    """`size` equally likely Weibulls that carry the uncertainty of the estimate into a decision.

    Under `auto` and `weibayes` they are posterior draws. Other methods draw from their confidence distribution: the
    pivotal one where it exists, and otherwise the normalised likelihood.
    """
    if estimate.method == "bayes" or estimate.options.location == "fit":
        raise WeibullError(
            "The uncertainty of this fit is not known. "
            f"{advise('Use auto, with the location as a number', method='auto', location=OwnValue('0'))}"
        )
    if estimate.method == "weibayes":
        shape, log_scale = known_shape_draws(estimate, size)
    elif estimate.options.bounds == "integrated" and bounds_method(estimate) == "integrated":
        shape, log_scale = integrated_draws(estimate, size)
    elif why_no_pivots(estimate):
        shape, log_scale = spread_evenly(*likelihood_draws(estimate), estimate, size)
    else:
        region = PivotalRegion(estimate)
        shape, log_scale = spread_evenly(region.shape, region.log_scale, estimate, size)
    scales = np.exp(np.clip(log_scale, -700, 700))
    return [Weibull(*pair, estimate.location) for pair in zip(shape.tolist(), scales.tolist(), strict=True)]
