"""Is wear-out shown? It is judged from the bounds on the shape, under every reading of the recorded ages."""

import math

from ...errors import WeibullError
from ..bounds import confidence_region
from ..bounds.region import LOWER, UPPER
from ..estimate import Estimate, once_per_estimate
from .rounding_sensitivity import NEGLIGIBLE_REACH, rounding_reach, rounding_refits


@once_per_estimate
def shape_bounds(fit: Estimate) -> tuple[float, float]:
    """The bounds on the shape, with the ages as the fit took them."""
    region = confidence_region(fit)
    return math.exp(region.log_shape_limit(LOWER)), math.exp(region.log_shape_limit(UPPER))


def side_of_one(low: float, high: float) -> int:
    """1 for wear-out, -1 for early failures, and 0 if the bounds on the shape allow both."""
    return int(low > 1) - int(high < 1)


@once_per_estimate
def shape_span(fit: Estimate) -> tuple[float, float]:
    """The bounds on the shape on which a claim of wear-out or early failures may rest.

    They are the fit's own, unless those lie to one side of 1 and another reading's do not. Then they span every
    reading.
    """
    low, high = own = shape_bounds(fit)
    side, reach = side_of_one(*own), rounding_reach(fit)
    is_out_of_reach = reach < NEGLIGIBLE_REACH and (low > 1 + reach or high < 1 - reach)
    if not side or is_out_of_reach:
        return own
    for reading in rounding_refits(fit).values():
        if reading.is_noticeable:
            other_low, other_high = _bounds_or_unbounded(reading.fit)
            low, high = min(low, other_low), max(high, other_high)
    return own if side_of_one(low, high) == side else (low, high)


def _bounds_or_unbounded(fit: Estimate | None) -> tuple[float, float]:
    try:
        return (0.0, math.inf) if fit is None else shape_bounds(fit)
    except WeibullError:
        return 0.0, math.inf


def rounding_hides_the_pattern(fit: Estimate) -> bool:
    """Whether the ages show wear-out or early failures if they are exact, but not under every reading."""
    try:
        return rounding_reach(fit) > 0 and shape_span(fit) != shape_bounds(fit)
    except WeibullError:
        return False


def wear_out_is_shown(fit: Estimate) -> bool:
    """Whether the shape is above 1: as assumed, or by its lower bound under every reading of the ages."""
    if fit.method == "weibayes":
        return fit.shape > 1
    try:
        return shape_span(fit)[0] > 1
    except WeibullError:
        return False
