"""The Weibull log-likelihood and its derivatives, for any mix of censoring, counts and entry ages.

With x = ln(t / reference) and the cumulative hazard written H = exp(intercept + shape x),

    loglik = Σ ln λ(t)  over exact failures
           - Σ [H(time) - H(entry)]  over all rows
           + Σ ln(1 - exp(-[H(to) - H(time)]))  over intervals.

The reference is the longest age survived, so no power overflows and the unit of time drops out.
"""

import math

import numpy as np

from ..errors import WeibullError
from ..life.data import LifeData
from ..life.weibull import Weibull, weibull_from_log_scale
from ..numerics.arrays import Floats
from ..numerics.roots import falling_root

_INTERCEPT_LIMIT = 700.0  # exp() of more overflows
_ENDLESS = 1e100  # the width in x of an interval that starts at 0
_BLOCK = 10_000  # rows summed together: temporaries of this size stay in the processor's cache


def _blocks(size: int) -> list[slice]:
    return [slice(start, start + _BLOCK) for start in range(0, size, _BLOCK)]


class Likelihood:
    """The data in the form that the log-likelihood needs: sums and logarithms that do not depend on the parameters."""

    def __init__(self, data: LifeData) -> None:
        time, counts = data.time, data.counts
        exact = data.failed if data.time_to is None else data.failed & (data.time_to == time)
        entry, shortest = data.entry, time.min()
        if entry is not None or shortest == 0:
            watched = time > (0 if entry is None else entry)
            if not watched.any():
                raise WeibullError("No finite estimate: no unit is known to have survived any age. Add running units")
            time, counts, exact = time[watched], counts[watched], exact[watched]
            entry = None if entry is None else entry[watched]
            shortest = time.min()
        self.reference = float(time.max())
        if shortest < self.reference * 1e-300:
            raise WeibullError("The ages differ by a factor of over 1e300. Check for a mistyped age")
        x = time / self.reference
        np.log(x, out=x)
        self.exact = self.exact_x = 0.0
        for part in _blocks(time.size):
            exact_counts = counts[part] * exact[part]
            self.exact += float(exact_counts.sum())
            self.exact_x += float(exact_counts.dot(x[part]))
        self.failures = self.exact if data.time_to is None else data.failures
        # Left truncation adds H(entry), which is the term of a suspension with a negative count.
        if entry is not None:
            late = entry > 0
            x = np.concatenate((x, np.log(entry[late] / self.reference)))
            counts = np.concatenate((counts, -counts[late]))
        self.blocks = [(x[part], counts[part]) for part in _blocks(x.size)]

        self.intervals: tuple[Floats, Floats, Floats] | None = None
        if data.time_to is not None:
            rows = data.time_to > data.time
            start, end = data.time[rows], data.time_to[rows]
            with np.errstate(divide="ignore"):
                width = np.minimum(np.log1p((end - start) / start), _ENDLESS)
            self.intervals = np.log(end / self.reference), width, data.counts[rows]

    def log_scale(self, shape: Floats | float, intercept: Floats | float) -> Floats:
        return math.log(self.reference) - np.divide(intercept, shape)

    def life(self, shape: float, intercept: float, location: float) -> Weibull:
        return weibull_from_log_scale(shape, float(self.log_scale(shape, intercept)), location)

    def at(self, life: Weibull) -> float:
        """The log-likelihood of any distribution, for data that is already counted from its location."""
        intercept = life.shape * math.log(self.reference / life.scale)
        return Slice(self, life.shape).loglik(intercept) if intercept < _INTERCEPT_LIMIT else -math.inf


class Slice:
    """The log-likelihood at one fixed shape, as a function of the intercept. That function is concave."""

    def __init__(self, likelihood: Likelihood, shape: float) -> None:
        self.likelihood, self.shape = likelihood, shape
        self.exposure = self._exposure_1 = self._exposure_2 = 0.0  # Σ weight exp(shape x), and its derivatives
        for x, weights in likelihood.blocks:
            powers = np.exp(shape * x)
            weighted_x = weights * x
            self.exposure += float(powers.dot(weights))
            self._exposure_1 += float(powers.dot(weighted_x))
            powers *= x
            self._exposure_2 += float(powers.dot(weighted_x))
        if not self.exposure > 0:
            raise WeibullError("No finite estimate: the units were watched too briefly since their entry ages")
        if likelihood.intervals is not None:
            end, width, self._counts = likelihood.intervals
            share = -np.expm1(-shape * width)
            ratio = width * np.exp(-shape * width) / share
            # ln of each interval's hazard less the intercept, and its two derivatives by shape
            self._span = shape * end + np.log(share)
            self._span_1 = end + ratio
            self._span_2 = -ratio * (ratio + width)

    def _interval_hazards(self, intercept: float) -> Floats:
        return np.exp(np.clip(intercept + self._span, -_INTERCEPT_LIMIT, math.log(_INTERCEPT_LIMIT)))

    def _interval_derivatives(self, intercept: float) -> tuple[Floats, Floats]:
        """The two derivatives of count × ln(1 - exp(-h)) by ln h."""
        hazard = self._interval_hazards(intercept)
        slope = hazard / np.expm1(hazard)
        first = self._counts * slope
        return first, first * (1 - hazard - slope)

    def loglik(self, intercept: float) -> float:
        of = self.likelihood
        value = of.exact * (intercept + math.log(self.shape / of.reference)) + (self.shape - 1) * of.exact_x
        if of.intervals is not None:
            underflow = np.minimum(intercept + self._span + _INTERCEPT_LIMIT, 0.0)
            value += float(self._counts @ (np.log(-np.expm1(-self._interval_hazards(intercept))) + underflow))
        return value - math.exp(intercept) * self.exposure

    def by_intercept(self, intercept: float) -> tuple[float, float]:
        """The first and second derivatives by the intercept."""
        hazard = math.exp(intercept) * self.exposure
        if self.likelihood.intervals is None:
            return self.likelihood.exact - hazard, -hazard
        first, second = self._interval_derivatives(intercept)
        return self.likelihood.exact - hazard + float(first.sum()), float(second.sum()) - hazard

    def best_intercept(self) -> float:
        intercept = math.log(self.likelihood.failures / self.exposure)
        if self.likelihood.intervals is None:
            return intercept
        return max(falling_root(self.by_intercept, intercept, -_INTERCEPT_LIMIT, _INTERCEPT_LIMIT), -_INTERCEPT_LIMIT)

    def by_log_shape(self, intercept: float) -> tuple[float, float, float]:
        """The first and second derivatives by ln shape, and the mixed one with the intercept."""
        of, shape, rate = self.likelihood, self.shape, math.exp(intercept)
        first = of.exact_x - rate * self._exposure_1
        second = -rate * self._exposure_2
        mixed = -rate * self._exposure_1
        if of.intervals is not None:
            slope, curvature = self._interval_derivatives(intercept)
            first += float(slope @ self._span_1)
            second += float(slope @ self._span_2 + curvature @ self._span_1**2)
            mixed += float(curvature @ self._span_1)
        return of.exact + shape * first, shape * (first + shape * second), shape * mixed

    def intercept_where(self, loglik: float, side: int) -> float:
        """The intercept below (side -1) or above (+1) the best at which the log-likelihood has fallen to `loglik`."""
        best = self.best_intercept()
        drop = self.loglik(best) - loglik
        if drop <= 0:
            return best

        def excess(distance: float) -> tuple[float, float]:
            intercept = best + side * distance
            return self.loglik(intercept) - loglik, side * self.by_intercept(intercept)[0]

        guess = math.sqrt(2 * drop / -self.by_intercept(best)[1])
        return best + side * falling_root(excess, guess, 0.0, _INTERCEPT_LIMIT - side * best)
