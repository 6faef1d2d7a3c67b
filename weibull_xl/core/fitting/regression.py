"""Rank regression: x on y as in Aleš et al. (`rrx`), or y on x as in Wang et al. (`rry`)."""

import numpy as np

from ..errors import WeibullError
from ..life.data import LifeData
from ..life.weibull import Weibull, weibull_axis, weibull_from_log_scale
from ..numerics.arrays import Floats
from ..option_wording import OwnValue, advise
from .location import best_location
from .options import Options
from .ranks import median_rank, rank_table


def straight_line(x: Floats, y: Floats, weights: Floats, method: str) -> tuple[Floats, Floats, Floats]:
    """Shape, ln scale and r² by least squares. `x` may hold a sample in each row; the weights add up to 1."""
    x_mean, y_mean = x @ weights, y @ weights
    dx, dy = x - x_mean[..., None], y - y_mean
    weighted = dy * weights
    xy, yy, xx = dx @ weighted, dy @ weighted, (dx * dx) @ weights
    shape = yy / xy if method == "rrx" else xy / xx
    return shape, x_mean - y_mean / shape, xy * xy / (xx * yy)


def fit_regression(data: LifeData, method: str, options: Options) -> tuple[Weibull, float]:
    """The distribution and r². A fitted location is the one that makes the plot straightest."""
    table = rank_table(data)
    if not table.has_spread:
        raise WeibullError(
            f"{method} needs failures at two or more different ages. "
            f"{advise('Try mle, or weibayes with an assumed shape', method='auto', shape=OwnValue('2'))}"
        )
    ages, ranks = table.points(options.ties)
    y = weibull_axis(median_rank(ranks, data.n, options.ranks))
    weights = np.full(y.size, 1 / y.size)

    def line(location: float) -> tuple[Floats, Floats, Floats]:
        return straight_line(np.log(ages - location), y, weights, method)

    location = best_location(data, lambda at: float(line(at)[2])) if options.location == "fit" else options.location
    shape, log_scale, r2 = line(location)
    return weibull_from_log_scale(float(shape), float(log_scale), location), min(float(r2), 1.0)
