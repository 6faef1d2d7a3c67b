"""The small-sample Bayes method of Ma, Liu and Zhou."""

import math
from dataclasses import dataclass

import numpy as np

from ..errors import WeibullError, quoted
from ..life.data import LifeData
from ..life.weibull import Weibull, weibull_axis, weibull_from_log_scale
from ..limits import MAX_BAYES_FAILURES
from ..numerics.arrays import Floats
from ..option_wording import OwnValue, advise, assume_a_shape
from .options import Options
from .ranks import rank_table
from .regression import straight_line

# The search box of both solvers: ln shape, and ln H at the failures' weighted mean ln age.
_SEARCH = np.array([[math.log(0.01), math.log(100.0)], [-30.0, 3.0]])


@dataclass(frozen=True)
class BayesTable:
    """The paper's Tables 1 to 4: a row for each failure."""

    time: Floats
    p_upper: Floats
    p_estimate: Floats
    weight: Floats

    def misfit(self, unreliability: Floats) -> Floats:
        """Q = Σ ω (p̂ - F)², equation 7. `unreliability` may hold a candidate in each row."""
        return (self.p_estimate - unreliability) ** 2 @ self.weight


def end_of_test(data: LifeData, options: Options) -> float:
    """T: as given, or the longest age."""
    return options.test_end or float(data.time.max())


def bayes_table(data: LifeData, options: Options) -> BayesTable:
    if options.p_upper is None:
        raise WeibullError(
            "bayes needs the most that may fail by the end of the test: "
            f"{advise('add an option like p_upper=0.5', p_upper=OwnValue('0.5'))}"
        )
    if not data.is_plain:
        raise WeibullError(f"bayes needs exact ages. For intervals or entry ages, {advise('use mle', method='auto')}")
    if data.failures > MAX_BAYES_FAILURES:
        raise WeibullError(
            f"bayes is for small samples, up to {MAX_BAYES_FAILURES:,} failures. {advise('Use mle', method='auto')}"
        )
    table = rank_table(data)
    if not table.has_spread:
        raise WeibullError(f"bayes needs failures at two or more different ages. {assume_a_shape()}")
    time, _ = table.points("each")
    end = end_of_test(data, options)
    if time[-1] > end:
        raise WeibullError(f"test_end is {quoted(end)}, before the failure at {quoted(float(time[-1]))}")
    order = np.arange(1.0, time.size + 1)
    upper = -np.expm1(time / end * math.log1p(-options.p_upper))
    estimate = _truncated_beta_mean(order + 1, end / time + data.n - order, upper)
    return BayesTable(time, upper, estimate, time.cumsum() / (time.sum() + data.suspensions * end))


def _truncated_beta_mean(a: Floats, b: Floats, upper: Floats) -> Floats:
    """The mean of Beta(a, b) cut off at `upper`: a ratio of incomplete beta functions."""
    from scipy.special import betainc, hyp2f1

    above, below = betainc(a + 1, b, upper), betainc(a, b, upper)
    mean = a / (a + b) * above / np.maximum(below, 1e-300)
    # Far into the tail both underflow. There, B(x; a, b) = x^a (1 - x)^b 2F1(a + b, 1; a + 1; x) / a.
    tail = above < 1e-250
    a, b, x = a[tail], b[tail], upper[tail]
    mean[tail] = x * a / (a + 1) * hyp2f1(a + b + 1, 1, a + 2, x) / hyp2f1(a + b, 1, a + 1, x)
    return mean


def fit_bayes(data: LifeData, options: Options) -> tuple[Weibull, float]:
    """The distribution that minimises Q, and Q."""
    from scipy.optimize import differential_evolution, least_squares

    if options.location != 0:
        raise WeibullError(f"bayes has no location. {advise('Leave that option out, or use rrx or mle', location='0')}")
    table = bayes_table(data, options)
    shares = table.weight / table.weight.sum()
    centre = float(np.log(table.time) @ shares)
    x = np.log(table.time) - centre

    def unreliability(parameters: Floats) -> Floats:
        log_shape, intercept = parameters[..., None]
        return -np.expm1(-np.exp(np.minimum(intercept + np.exp(log_shape) * x, 50.0)))

    if options.solver == "de":
        best = differential_evolution(
            lambda members: table.misfit(unreliability(members)),
            _SEARCH,
            strategy="rand1bin",
            popsize=50,  # for each of two parameters: the paper's 100 members
            maxiter=150,
            mutation=0.5,
            recombination=0.9,
            tol=0,
            polish=False,
            seed=0,
            vectorized=True,
            updating="deferred",
        ).x
    else:
        shape, log_scale, _ = straight_line(x, weibull_axis(table.p_estimate), shares, "rry")
        start = np.clip([math.log(max(float(shape), 0.01)), -shape * log_scale], *_SEARCH.T)
        scaled = np.sqrt(shares) / table.p_estimate.max()
        best = least_squares(
            lambda at: scaled * (table.p_estimate - unreliability(at)),
            start,
            jac="3-point",
            method="trf",
            bounds=_SEARCH.T,
            xtol=1e-14,
            ftol=1e-15,
            gtol=1e-15,
        ).x
    if np.abs(best[:, None] - _SEARCH).min() < 1e-3:
        raise WeibullError(
            f"bayes finds no shape between 0.01 and 100 for this data and prior. {advise('Use mle', method='auto')}"
        )
    fitted_shape = math.exp(best[0])
    life = weibull_from_log_scale(fitted_shape, centre - float(best[1]) / fitted_shape, 0.0)
    return life, float(table.misfit(life.unreliability(table.time)))
