"""The search for the third parameter, shared by regression and maximum likelihood."""

import math
from collections.abc import Callable

import numpy as np

from ..errors import WeibullError
from ..life.data import LifeData
from ..option_wording import advise, named

# The gap from the location up to the first failure, in powers of ten of the failures' spread.
_GAPS = np.linspace(-7, 3, 81)


def first_failure(data: LifeData) -> float:
    """The age that the location must stay below."""
    return float(data.end[data.failed].min())


def best_location(data: LifeData, quality: Callable[[float], float]) -> float:
    """The location at the highest interior maximum of `quality`.

    An end of the range is not an estimate, since the likelihood is unbounded as the location nears the first failure.
    """
    from scipy.optimize import minimize_scalar

    ages = np.unique(data.end[data.failed])
    if ages.size < 3:
        raise WeibullError(
            f"{named('location=fit', 'location', 'fit')} needs failures at three or more different ages. "
            f"{advise('Use location=0', location='0')}"
        )
    first, spread = float(ages[0]), float(ages[-1] - ages[0])

    def quality_at(gap: float) -> float:
        location = first - spread * 10**gap
        try:
            return quality(location) if location < first else math.nan
        except WeibullError:
            return math.nan

    values = np.array([quality_at(gap) for gap in _GAPS])
    middle, noise = values[1:-1], 1e-12 * np.abs(values[1:-1])
    peaks = (middle >= values[:-2]) & (middle >= values[2:]) & (2 * middle > values[:-2] + values[2:] + noise)
    if not peaks.any():
        runs_away = values[-1] > values[-2]
        where = "as the location falls without limit" if runs_away else "as the location nears the first failure"
        raise WeibullError(
            f"No finite estimate of the location: the fit keeps improving {where}. "
            f"{advise('Use location=0', location='0')}"
        )
    peak = _GAPS[1 + np.where(peaks, middle, -np.inf).argmax()]
    step = _GAPS[1] - _GAPS[0]
    found = minimize_scalar(
        lambda offset: -quality_at(peak + offset), bounds=(-step, step), method="bounded", options={"xatol": 1e-10}
    )
    return first - spread * 10 ** float(peak + found.x)
