"""Do successive lives in one position grow shorter or longer? A permutation test.

If each repair renews, a position's finished lives are exchangeable: equally likely in any order. That holds whatever
their distribution, however positions differ, and even though the record stops in the middle of a life. That last life
is left out, because it is length-biased: a long life is the likelier to be the one that is cut.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .. import policy
from ..fitting.simulation import generator
from ..numerics.arrays import Bools, Floats, Ints
from .records import RepairRecords

_SHUFFLES = 1999
_MOST_SHUFFLED = 60  # with more lives, the statistic is close to normal


@dataclass(frozen=True)
class Trend:
    """`statistic` is a standard score, above 0 if things get worse. `evidence` counts the lives or repairs used."""

    statistic: float
    p_value: float
    evidence: int

    def direction(self, significance: float = policy.SIGNIFICANCE) -> int:
        """1 for worse and -1 for better, if the two-sided test is significant; otherwise 0."""
        if self.p_value >= significance:
            return 0
        return 1 if self.statistic > 0 else -1


NO_EVIDENCE = Trend(0.0, 1.0, 0)


def normal_trend(statistic: float, evidence: int) -> Trend:
    return Trend(statistic, math.erfc(abs(statistic) / math.sqrt(2)), evidence)


def successive_lives_trend(position: ArrayLike, lives: ArrayLike, failed: ArrayLike) -> Trend:
    """The test for lives that are in order of time within each position, which is any label.

    A life that did not fail was retired, unless it is its position's last: that one was cut by the end of the record.
    """
    place = np.unique(np.asarray(position), return_inverse=True)[1].ravel()
    order = place.argsort(kind="stable")
    place, lengths, ended = place[order], np.asarray(lives, dtype=float)[order], np.asarray(failed, dtype=bool)[order]
    finished = ended | (np.diff(place, append=-1) == 0)
    return _permutation_test(place[finished], lengths[finished], ended[finished], np.zeros(finished.sum()))


def gaps_trend(records: RepairRecords) -> Trend:
    """The test for the gaps between repairs. Where a record begins late, its first gap is only part of one."""
    gaps = records.age - records.previous
    whole = ~records.first | (records.previous == 0)
    return _permutation_test(records.asset[whole], gaps[whole], np.ones(whole.sum(), bool), records.previous[whole])


def _permutation_test(place: Ints, lives: Floats, failed: Bools, began: Floats) -> Trend:
    """Σ lateness × residual, against its values when the lives are shuffled within each place. `place` is sorted."""
    lives = _without_rounding_error(lives)
    useful = (np.bincount(place)[place] > 1) & (np.bincount(place, failed * lives)[place] > 0)
    if not useful.any():
        return NO_EVIDENCE
    _, firsts, place, sizes = np.unique(place[useful], return_index=True, return_inverse=True, return_counts=True)
    lives, failed, origin = lives[useful], failed[useful], began[useful][firsts]

    def mean(values: Floats) -> Floats:
        return (np.bincount(place, values) / sizes)[place]

    # The covariate is ln age at the middle of each life, as it would be if its place's lives were equally long.
    lateness = np.log(origin[place] / mean(lives) + np.arange(place.size) - firsts[place] + 0.5)
    lateness -= mean(lateness)
    hazard = _pooled_hazard(lives, failed)
    # The log-rank score, with the pooled hazard scaled to each place's own rate of failures.
    residual = failed - hazard * mean(failed.astype(float)) / mean(hazard)
    variance = float((lateness**2) @ (mean(residual**2) * (sizes / (sizes - 1))[place]))
    if variance < 1e-20:
        return Trend(0.0, 1.0, place.size)
    total = float(lateness @ residual)
    if place.size > _MOST_SHUFFLED:
        return normal_trend(total / math.sqrt(variance), place.size)
    # Places are put in an order of their own, so that the seeded shuffles do not depend on the order of the rows.
    rank = np.lexsort((mean(lateness * residual)[firsts], mean(lives)[firsts], sizes)).argsort()[place]
    order = rank.argsort(kind="stable")
    return Trend(total / math.sqrt(variance), _shuffled_p(rank[order], lateness[order], residual[order]), place.size)


def _without_rounding_error(lives: Floats) -> Floats:
    """Equal gaps between decimal ages differ in their last bits, which must not be ranked."""
    longest = lives.max(initial=0.0)
    return np.round(lives / longest, 10) * longest if longest else lives


def _pooled_hazard(lives: Floats, failed: Bools) -> Floats:
    """Nelson and Aalen's cumulative hazard at each life."""
    _, index, counts = np.unique(lives, return_inverse=True, return_counts=True)
    return (np.bincount(index, failed) / counts[::-1].cumsum()[::-1]).cumsum()[index]


def _shuffled_p(place: Ints, lateness: Floats, residual: Floats) -> float:
    totals = residual[(place + generator().random((_SHUFFLES, place.size))).argsort(axis=1)] @ lateness
    excess = totals - lateness @ residual
    fewer = min((excess >= -1e-9).sum(), (excess <= 1e-9).sum())
    return min(1.0, 2 * (int(fewer) + 1) / (_SHUFFLES + 1))
