"""Quantiles of a number of failures."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..errors import WeibullError
from .arrays import Floats
from .laplace import polar

MAX_COUNT = 1e15  # a float holds every whole number up to here
_SLACK = 1e-11  # relative, so that rounding cannot make a probability equal to the level fall short
_TAIL = 28  # chances below exp(-28) are left out of a sum
_CHERNOFF_EXPONENTS = 2.0 ** np.arange(-26, 4, 0.5)


def least_count(chance_up_to: Callable[[int], float], level: float, guess: float) -> int:
    """The quantile of a count: the least k with P(count <= k) >= `level`, by bracketing from `guess` and bisection."""
    if not guess < MAX_COUNT:
        raise too_many_failures()
    level *= 1 - _SLACK
    low, high, step = int(guess) - 1, int(guess), 1 + int(math.sqrt(guess))
    while chance_up_to(high) < level:
        low, high, step = high, high + step, 2 * step
        if high > MAX_COUNT:
            raise too_many_failures()
    while low >= 0 and chance_up_to(low) >= level:
        low, high, step = max(low - step, -1), low, 2 * step
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if chance_up_to(middle) >= level else (middle, high)
    return high


def too_many_failures() -> WeibullError:
    return WeibullError("The demand is too large to compute. Check that scale, usage and ages are in the same unit")


def poisson_quantiles(mean: float, levels: Sequence[float]) -> list[int]:
    from scipy.special import pdtr

    return [least_count(lambda count: pdtr(float(count), mean), level, mean) for level in levels]


def sum_quantiles(units: Floats, tails: Floats, levels: Sequence[float]) -> list[int]:
    """Quantiles of a sum of independent counts. Row i has `units[i]` counts with P(count > k) = `tails[i, k]`."""
    least, chances = sum_distribution(units, tails)
    return [least + int(np.argmax(np.cumsum(chances) >= level * (1 - _SLACK))) for level in levels]


def sum_distribution(units: Floats, tails: Floats) -> tuple[int, Floats]:
    """The distribution of that sum: its least value n that matters, and the probabilities of n, n + 1 and so on.

    The characteristic function of the sum is a product over the rows. It is inverted by a Fourier transform on a window
    around the mean, using only the few frequencies at which it is not negligible. So a million units cost no more than
    ten.
    """
    whole, part = np.floor(units), units % 1
    if part.any():  # 0.3 of a unit is a unit that is there with a chance of 0.3
        units, tails = np.append(whole, part > 0), np.vstack([tails, tails * part[:, None]])
    chances = -np.diff(tails, prepend=1.0, append=0.0)
    neighbours = units @ (chances[:, 1:] * chances[:, :-1]).sum(axis=1)
    counts = np.flatnonzero(chances.any(axis=0))
    chances = chances[:, counts]
    least, most = _window(units, chances, counts)
    size = most - least + 1

    angles = 2 * math.pi * np.arange(size // 2 + 1) / size
    # Skip a frequency if this bound puts the characteristic function below exp(-_TAIL) there.
    angles = angles[neighbours * 2 * np.sin(angles / 2) ** 2 < _TAIL]
    if size > 2e7 or angles.size * (counts.size + units.size) > 2e8:
        raise WeibullError("The fleet is too large for an exact count. Round the ages and usage, or use DEMAND")
    logs = np.empty(angles.size, dtype=complex)
    block = max(1, 2**18 // (units.size + counts.size))
    for start in range(0, angles.size, block):
        turns = counts[:, None] * angles[start : start + block]
        # One unit's characteristic function is 1 + x + iy.
        x, y = chances @ (-2 * np.sin(turns / 2) ** 2), chances @ np.sin(turns)
        moduli = np.log1p(np.maximum(x * (2 + x) + y * y, 1e-16 - 1)) / 2
        logs[start : start + block] = units @ moduli + 1j * (units @ np.arctan2(y, 1 + x))
    return least, np.fft.irfft(polar(np.exp(logs.real), angles * (least % size) - logs.imag), size)


def _window(units: Floats, chances: Floats, counts: np.ndarray) -> tuple[int, int]:
    """The least and greatest sum that are not negligible, by Chernoff's bound. Each count is measured from its mode."""
    modes = counts[chances.argmax(axis=1)]
    widest = int(counts[-1] - counts[0])
    weights = np.bincount((counts - modes[:, None] + widest).ravel(), (units[:, None] * np.abs(chances)).ravel())
    offsets = np.flatnonzero(weights)
    exponents = np.outer(_CHERNOFF_EXPONENTS, offsets - widest)
    below, above = (
        np.min((np.expm1(np.minimum(sign * exponents, 600)) @ weights[offsets] + _TAIL) / _CHERNOFF_EXPONENTS)
        for sign in (-1, 1)
    )
    centre = units @ modes
    if not centre + above < MAX_COUNT:
        raise too_many_failures()
    return max(math.floor(centre - below), 0), math.ceil(centre + above)
