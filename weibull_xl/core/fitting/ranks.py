"""Adjusted ranks and plotting positions: equations 1 to 4 of Aleš et al."""

from dataclasses import dataclass

import numpy as np

from ..errors import WeibullError
from ..life.data import LifeData
from ..limits import MAX_RANKED_FAILURES
from ..numerics.arrays import Floats, tally
from ..option_wording import advise

# F = (rank - a) / (n + 1 - 2a)
_OFFSETS = {"bernard": 0.3, "mean": 0.0, "hazen": 0.5}


def median_rank(rank: Floats, n: float, formula: str) -> Floats:
    """The estimate of F at a rank. `exact` is the median of Beta(rank, n - rank + 1)."""
    if formula == "exact":
        from scipy.special import betaincinv

        return betaincinv(rank, n - rank + 1, 0.5)
    offset = _OFFSETS[formula]
    return (rank - offset) / (n + 1 - 2 * offset)


@dataclass(frozen=True)
class RankTable:
    """A row for each distinct age at failure. At equal ages, failures come before suspensions."""

    ages: Floats
    failures: Floats
    at_risk: Floats  # units still running just before that age
    step: Floats  # the rise in adjusted rank for each failure there
    highest: Floats  # the adjusted rank of the last failure there

    @property
    def has_spread(self) -> bool:
        """Whether there are failures at two ages that differ by more than rounding."""
        return bool(self.ages.size > 1 and self.ages[-1] > self.ages[0] * (1 + 1e-12))

    def points(self, ties: str) -> tuple[Floats, Floats]:
        """Ages and adjusted ranks: one for each failure, or one for each age if ties are grouped."""
        if ties == "group" or self.failures.max() == 1:
            return self.ages, self.highest
        row, later = self.each_failure()
        return self.ages[row], self.highest[row] - later * self.step[row]

    def each_failure(self) -> tuple[np.ndarray, Floats]:
        """For each failure in turn: its row, and how many more follow it in that row."""
        ends = self.failures.cumsum()
        if ends[-1] > MAX_RANKED_FAILURES:
            raise WeibullError(
                f"Over {MAX_RANKED_FAILURES:,} failures are too many to rank one by one. "
                f"{advise('Use mle', method='auto')}"
            )
        row = np.repeat(np.arange(ends.size), self.failures.astype(np.intp))
        return row, ends[row] - np.arange(1, row.size + 1)


def rank_table(data: LifeData) -> RankTable:
    """Johnson's rule, step = (n + 1 - previous rank) / (1 + units at risk), written as a cumulative product."""
    if not data.is_plain:
        raise WeibullError(f"Ranks need exact ages. For intervals or entry ages, {advise('use mle', method='auto')}")
    failed, running = data.failed.nonzero()[0], (~data.failed).nonzero()[0]
    ages, failures = tally(data.time[failed], data.counts[failed])
    stops, stopped = tally(data.time[running], data.counts[running])
    stopped_before = np.concatenate(([0.0], stopped.cumsum()))[stops.searchsorted(ages)]
    at_risk = data.n - stopped_before - (failures.cumsum() - failures)
    after_previous = np.concatenate(([data.n], at_risk - failures))[:-1]
    step = ((after_previous + 1) / (at_risk + 1)).cumprod()
    return RankTable(ages, failures, at_risk, step, (step * failures).cumsum())


def adjusted_ranks(data: LifeData, ties: str) -> Floats:
    """The highest adjusted rank in each row, in the rows' own order; NaN for a suspension."""
    table = rank_table(data)
    rows = data.failed.nonzero()[0]
    rows = rows[data.time[rows].argsort(kind="stable")]
    group = table.ages.searchsorted(data.time[rows])
    later = 0.0 if ties == "group" else table.failures.cumsum()[group] - data.counts[rows].cumsum()
    ranks = np.full(data.time.size, np.nan)
    ranks[rows] = table.highest[group] - later * table.step[group]
    return ranks
