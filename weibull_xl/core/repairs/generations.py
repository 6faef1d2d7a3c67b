"""Do parts fail sooner where they have been replaced before? A score test in Cox's model.

Cox, "Regression models and life-tables". It compares positions with one another, so it sees a fall from one life to the
next long before any position has enough lives to show it. It cannot tell that from positions that differ in hardship.
"""

import math

import numpy as np

from .. import policy
from ..numerics.arrays import Bools, Floats, Ints
from .successive import NO_EVIDENCE, Trend, normal_trend


def generation_trend(position: Ints, lives: Floats, failed: Bools) -> Trend:
    """Cox's score test for the covariate x = ln(1 + the number of earlier lives in the same position).

    The score is the sum, over failures, of x less its mean over the lives at risk. Its variance is the sum of the
    variances of x over those risk sets. Rows must be in order of position, and then of time.
    """
    index = np.arange(position.size)
    before = index - np.maximum.accumulate(np.where(np.diff(position, prepend=-1) != 0, index, 0))
    order = np.argsort(-lives, kind="stable")
    x, longest_first, ended = np.log1p(before[order]), lives[order], failed[order]
    at_risk = np.searchsorted(-longest_first, -longest_first[ended], side="right")
    mean, square = (np.cumsum(x**power)[at_risk - 1] / at_risk for power in (1, 2))
    variance = float((square - mean**2).sum())
    if at_risk.size < policy.FAILURES_FOR_GENERATION_TEST or variance < 1e-9:
        return NO_EVIDENCE
    return normal_trend(float((x[ended] - mean).sum()) / math.sqrt(variance), at_risk.size)
