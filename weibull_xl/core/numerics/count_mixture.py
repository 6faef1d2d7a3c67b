"""A distribution of counts as a mixture of binomial, Poisson and negative binomial ones (Katz's family)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .arrays import Floats
from .count_distributions import least_count


@dataclass(frozen=True, eq=False)
class CountMixture:
    """With the chance `weights[i]`, the count is `least` + `batch` × a count of that `mean` and `variance`."""

    weights: Floats
    mean: Floats
    variance: Floats
    least: int = 0
    batch: float = 1.0

    def chance_up_to(self, count: int) -> float:
        if count < self.least:
            return 0.0
        batches = int((count - self.least) / self.batch + 1e-9)
        return float(self.weights @ _katz(batches, self.mean, self.variance))

    @property
    def middle(self) -> float:
        """A count near the median, from which to search for a quantile."""
        return self.least + self.batch * weighted_median(self.mean, self.weights)

    @property
    def variances(self) -> tuple[float, float]:
        """The variance within the components, and that between their means."""
        between = self.weights @ (self.mean - self.weights @ self.mean) ** 2
        return float(self.batch**2 * self.weights @ self.variance), float(self.batch**2 * between)


def quantile(mixtures: Sequence[tuple[float, CountMixture]], level: float) -> int:
    """The least count whose cumulative chance reaches `level`. Each mixture stands beside its share of the chance."""
    start = max(mixtures, key=lambda each: each[0])[1].middle
    return least_count(lambda count: sum(share * each.chance_up_to(count) for share, each in mixtures), level, start)


def weighted_median(values: Floats, weights: Floats) -> float:
    order = values.argsort()
    below = weights[order].cumsum()
    return float(values[order[min(below.searchsorted(below[-1] / 2), values.size - 1)]])


def _katz(count: int, mean: Floats, variance: Floats) -> Floats:
    """The chance of `count` or fewer."""
    from scipy.special import betainc, pdtr

    ratio = np.divide(variance, mean, out=np.ones(mean.size), where=mean > 0)
    wide, narrow = ratio > 1 + 1e-5, ratio < 1 - 1e-5
    if wide.all():
        return betainc(mean / (ratio - 1), count + 1.0, 1 / ratio)
    chance = np.ones(mean.size)
    poisson = ~(wide | narrow)
    chance[poisson] = pdtr(float(count), mean[poisson])
    chance[wide] = betainc(mean[wide] / (ratio[wide] - 1), count + 1.0, 1 / ratio[wide])
    narrow &= mean > (count + 1e-6) * (1 - ratio)  # the others have no more trials than the count
    chance[narrow] = betainc(mean[narrow] / (1 - ratio[narrow]) - count, count + 1.0, ratio[narrow])
    return chance
