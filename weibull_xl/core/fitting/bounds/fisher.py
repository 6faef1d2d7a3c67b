"""Fisher bounds: the observed information on ln shape, ln scale and location, with the delta method."""

import numpy as np

from ...errors import WeibullError
from ...numerics.arrays import Floats
from ...option_wording import OwnValue, advise
from ..estimate import Estimate
from ..location import first_failure
from ..mle import Peak, maximise
from .region import Measure, Region, normal_deviate

_STEP = 2e-4  # for the delta method's derivatives, in standard errors


class FisherRegion(Region):
    def __init__(self, estimate: Estimate) -> None:
        peak = estimate.peak
        assert peak is not None
        # Each row of `axes` is one standard error along an independent direction.
        axes = np.zeros((3, 3))
        variances, directions = np.linalg.eigh(peak.covariance())
        axes[:2, :2] = (directions * np.sqrt(np.maximum(variances, 0.0))).T
        if estimate.options.location == "fit":
            # Richardson's extrapolation allows steps long enough to stand clear of rounding.
            axes[2] = (4 * _location_axis(estimate, peak, 0.005) - _location_axis(estimate, peak, 0.01)) / 3
        centre = np.append(peak.log_parameters, estimate.location)
        self._points = np.vstack((centre + _STEP * axes, centre - _STEP * axes, centre)).T
        self._z = normal_deviate(estimate.options.tail)

    def limit(self, measure: Measure, side: int) -> float:
        log_shape, log_scale, location = self._points
        values = measure(np.exp(log_shape), log_scale, location)
        error = np.linalg.norm(values[:3] - values[3:6]) / (2 * _STEP)
        return float(values[6] + side * self._z * error)


def _location_axis(estimate: Estimate, peak: Peak, share: float) -> Floats:
    """One standard error of location along the ridge of the likelihood, from the curvature of its profile."""
    step = share * (first_failure(estimate.data) - estimate.location)
    below, above = (maximise(estimate.data.shifted(estimate.location + sign * step)) for sign in (-1, 1))
    information = (2 * peak.loglik - below.loglik - above.loglik) / step**2
    if not information > 0:
        raise WeibullError(
            "The data does not bound the location. "
            f"{advise('Give it as a number, such as location=0', location=OwnValue('0'))}"
        )
    return np.append((above.log_parameters - below.log_parameters) / (2 * step), 1.0) / np.sqrt(information)
