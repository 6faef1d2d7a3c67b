"""A parametric bootstrap: seeded samples from a standard Weibull, censored like the data, and their refits.

Each sample keeps the data's order of failures and suspensions. On the scale of cumulative hazard, the gap to the next
failure is then an exponential variate divided by the number at risk. This is exact for complete data and for tests
stopped at a failure, never gives a sample that cannot be fitted, and costs the same however many units are running.
"""

from dataclasses import dataclass

import numpy as np

from ..life.data import LifeData
from ..life.weibull import Weibull, weibull_axis
from ..numerics.arrays import Bools, Floats, tally
from .options import Options
from .ranks import median_rank, rank_table
from .regression import straight_line

_MOST_FAILURES = 60  # beyond this, a pattern is thinned to the same proportions
_SUSPENSION_BINS = 16
_CHUNK = 500  # samples solved together: few enough to stay in the processor's cache


def generator() -> np.random.Generator:
    """A fixed seed, so that nothing flickers between recalculations."""
    return np.random.default_rng(61649)


def regression_refits(data: LifeData, method: str, options: Options, size: int) -> tuple[Floats, Floats]:
    """Shape and ln scale of `size` samples whose true values are 1 and 0."""
    table = rank_table(data)
    row, later = table.each_failure()
    spacing = 1 / (table.at_risk[row] - table.failures[row] + 1 + later)
    plotted = np.arange(row.size) if options.ties == "each" else (later == 0).nonzero()[0]
    kept, weights = _representatives(plotted.size)
    starts = np.concatenate(([0], plotted[kept[:-1]] + 1))
    # The sum of the gaps between two kept points is drawn as one gamma variate of the same mean and variance.
    mean, variance = np.add.reduceat(spacing, starts), np.add.reduceat(spacing**2, starts)
    gaps = generator().standard_gamma((mean**2 / variance)[:, None], (kept.size, size))
    gaps *= (variance / mean)[:, None]
    x = np.log(gaps.cumsum(axis=0, out=gaps), out=gaps).T
    y = weibull_axis(median_rank(table.points(options.ties)[1][kept], data.n, options.ranks))
    return straight_line(x, y, weights, method)[:2]


def _representatives(count: int) -> tuple[np.ndarray, Floats]:
    """Thin `count` plotted points to about 100, densest in the tails. Returns their indices and their weights."""
    if count <= 100:
        return np.arange(count), np.full(count, 1 / count)
    half = np.round(np.geomspace(1, count / 2, 50)).astype(np.intp) - 1
    kept = np.unique(np.concatenate((half, count - 1 - half)))
    edges = np.concatenate(([-0.5], (kept[1:] + kept[:-1]) / 2, [count - 0.5]))
    return kept, np.diff(edges) / count


@dataclass(frozen=True)
class CensoringPattern:
    """The order of the data's failures, suspensions and entries. An entry is a suspension of negative weight.

    A gap is the stretch of cumulative hazard between two successive failures.
    """

    weights: Floats
    failed: Bools
    gap: np.ndarray  # how many failures lie before the event
    fraction: Floats  # how far through that gap it lies
    at_risk: Floats  # the mean number at risk over each gap; the last follows the last failure, and may be 0
    origin: float  # the cumulative hazard at which the first unit came under observation

    @property
    def failures(self) -> int:
        return self.at_risk.size - 1

    def log_hazards(self, size: int, last_gap: float) -> Floats:
        """Simulate ln H at each event, with a sample in each of `size` rows.

        The time on test after the last failure, if there is any, is a gamma variate of order `last_gap`.
        """
        random = generator()
        last = random.standard_gamma(last_gap, (1, size))
        lengths = np.concatenate((random.standard_exponential((self.failures, size)), last))
        lengths *= np.divide(1, self.at_risk, out=np.zeros(self.at_risk.size), where=self.at_risk > 0)[:, None]
        covered = np.clip((self.gap + self.fraction)[:, None] - np.arange(self.at_risk.size), 0, 1)
        hazards = lengths.T @ covered.T
        hazards += max(self.origin, 1e-300)
        return np.log(hazards, out=hazards)

    def intercept(self, x: Floats, shape: Floats) -> Floats:
        """The most likely ln H at x = 0, for each row at its shape."""
        top = x[:, -1]
        return np.log(self.failures / (np.exp(shape[:, None] * (x - top[:, None])) @ self.weights)) - shape * top

    def shapes(self, x: Floats) -> Floats:
        """The most likely shape of each row: the solver of `mle`, for many small samples at once."""
        return np.concatenate([self._shapes(x[start : start + _CHUNK]) for start in range(0, len(x), _CHUNK)])

    def _shapes(self, x: Floats) -> Floats:
        x = x - x[:, -1:]
        failure_mean = x @ self.failed / self.failures
        shape, active = np.ones(len(x)), np.arange(len(x))
        for _ in range(60):
            now = shape[active]
            powers = np.exp(now[:, None] * x)
            total = powers @ self.weights
            mean = np.multiply(powers, x, out=powers) @ self.weights / total
            variance = np.multiply(powers, x, out=powers) @ self.weights / total - mean**2
            step = (1 / now + failure_mean[active] - mean) / np.maximum(1 / now + now * variance, 1e-12)
            shape[active] = np.maximum(now * np.exp(np.clip(step, -1, 1)), 1e-3)
            moving = np.abs(shape[active] / now - 1) > 1e-4
            if not moving.any():
                break
            if not moving.all():
                active, x = active[moving], x[moving]
        return shape


def censoring_pattern(data: LifeData, life: Weibull) -> CensoringPattern:
    """The pattern of data that has no intervals, on the cumulative hazard of its own fit."""
    ages, counts = tally(data.time[data.failed], data.counts[data.failed])
    kept = min(data.failures, _MOST_FAILURES)
    thinning = kept / data.failures
    positions = np.arange(1, kept + 1) * data.failures // kept
    failures = life.cumulative_hazard(ages[counts.cumsum().searchsorted(positions)])

    others, weights = data.time[~data.failed], data.counts[~data.failed]
    if data.entry is not None:
        others, weights = np.concatenate((others, data.entry)), np.concatenate((weights, -data.counts))
    others, weights = life.cumulative_hazard(others), weights * thinning
    origin = 0.0 if data.entry is None else float(life.cumulative_hazard(data.entry.min()))
    others, weights = others[others > origin], weights[others > origin]

    edges = np.concatenate(([origin], failures, [max(others.max(initial=0.0), failures[-1])]))
    gap = failures.searchsorted(others, side="right")
    fraction = (others - edges[gap]) / np.maximum(np.diff(edges)[gap], 1e-300)
    gap, fraction, weights = _binned(gap, fraction, weights, kept)

    leaving = np.bincount(gap, weights, kept + 1) + (np.arange(kept + 1) < kept)
    staying = leaving[::-1].cumsum()[::-1] - np.bincount(gap, weights, kept + 1)
    at_risk = staying + np.bincount(gap, weights * fraction, kept + 1)

    failed = np.arange(kept + gap.size) < kept
    gap, fraction = np.concatenate((np.arange(kept), gap)), np.concatenate((np.ones(kept), fraction))
    order = np.lexsort((fraction, gap))
    weights = np.concatenate((np.ones(kept), weights))
    return CensoringPattern(weights[order], failed[order], gap[order], fraction[order], at_risk, origin)


def _binned(gap: np.ndarray, fraction: Floats, weights: Floats, last: int) -> tuple[np.ndarray, Floats, Floats]:
    """Merge events of one sign that lie close together in a gap, keeping their total time on test."""
    bins = np.where(gap == last, _SUSPENSION_BINS, max(1, _SUSPENSION_BINS // last))  # the last gap can be very long
    key = (gap * _SUSPENSION_BINS + np.minimum(fraction * bins, bins - 1).astype(np.intp)) * 2 + (weights < 0)
    totals = np.bincount(key, weights).astype(float)
    used = totals.nonzero()[0]
    return used // (2 * _SUSPENSION_BINS), np.bincount(key, weights * fraction)[used] / totals[used], totals[used]


def likelihood_refits(data: LifeData, life: Weibull, size: int, unbias: bool) -> tuple[Floats, Floats, float]:
    """Shape and ln scale of `size` samples whose true values are 1 and 0, and the factor that unbiases the shape."""
    pattern = censoring_pattern(data, life)
    # An order of 1/2 is midway between counting the next failure and not counting it, as in a mid-p interval.
    x = pattern.log_hazards(size, last_gap=0.5)
    thinning = pattern.failures / data.failures
    shape = pattern.shapes(x)
    centre = float(x[:, pattern.failed].mean())
    errors = np.array([np.log(shape), pattern.intercept(x - centre, shape) - centre])
    if thinning < 1:
        # Rescale the errors of the thinned pattern to the true number of failures r. Bias falls as 1 / r, and scatter
        # and skewness as 1 / √r. Reflecting some of the samples about the mean reduces the skewness.
        bias, shrink = errors.mean(axis=1, keepdims=True), np.sqrt(thinning)
        mirrored = np.arange(size) < size * (1 - shrink) / 2
        errors = bias * thinning + (errors - bias) * np.where(mirrored, -shrink, shrink)
    shape = np.exp(errors[0])
    factor = 1 / float(shape.mean())
    if unbias and thinning == 1:
        errors[1] = pattern.intercept(x - centre, shape * factor) - centre
    if unbias:
        shape = shape * factor
    return shape, centre - (errors[1] + centre) / shape, factor
