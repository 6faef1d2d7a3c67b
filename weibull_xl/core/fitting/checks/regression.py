"""Does the data allow a rank regression's line?"""

import math

from ... import policy
from ...errors import WeibullError
from ..estimate import REGRESSIONS, Estimate, once_per_estimate
from ..mle import maximise


@once_per_estimate
def regression_is_ruled_out(estimate: Estimate) -> bool:
    """Whether the data is far more likely under the `mle` fit. False for a fit that is no regression.

    Ranks ignore how long the suspensions ran, so a regression can give a line that the data all but rules out.
    """
    if estimate.method not in REGRESSIONS:
        return False
    try:
        peak = maximise(estimate.data.shifted(estimate.location))
        return not peak.loglik - peak.slice.likelihood.at(estimate.life) <= math.log(policy.REGRESSION_LIKELIHOOD_RATIO)
    except WeibullError:
        return True
