"""What a method finds, before any bounds or advice."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import wraps
from typing import Any, TypeVar

from ..errors import WeibullError, quoted
from ..life.data import LifeData
from ..life.weibull import Weibull
from ..option_wording import OwnValue, advise, assume_a_shape, either, named, option_named
from .bayes import fit_bayes
from .likelihood import Likelihood
from .mle import Peak, maximise, most_likely_location, peak_at_shape
from .options import METHODS, Options, choice
from .regression import fit_regression
from .rounding import apply_rounding, whole_step
from .simulation import likelihood_refits

REGRESSIONS = ("rrx", "rry")
_METHOD_OF_OPTION = {"shape": "weibayes", "p_upper": "bayes", "test_end": "bayes", "unbias": "mle"}
_BIAS_SAMPLES = 40_000
_Result = TypeVar("_Result")


@dataclass(frozen=True, eq=False)
class Estimate:
    """The point estimate of one Weibull.

    `found` is None only for Weibayes with no failures. `peak` is the likelihood's maximum, if the method sought one.
    `data` is what was fitted: with the option `rounded`, its failures are intervals, each `step` wide. `method` is
    never "auto", and `by_default` says that no method was asked for. `r2` belongs to a regression, and `q` to `bayes`.
    """

    data: LifeData
    method: str
    options: Options
    found: Weibull | None
    peak: Peak | None = None
    r2: float | None = None
    q: float | None = None
    step: float | None = None
    by_default: bool = False
    _known: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    @property
    def life(self) -> Weibull:
        if self.found is None:
            raise WeibullError("With no failures only lower bounds exist. Ask for scale_lower, b10_lower or the like")
        return self.found

    @property
    def shape(self) -> float:
        return self.options.shape or self.life.shape

    @property
    def location(self) -> float:
        return self.life.location if self.options.location == "fit" else float(self.options.location)

    @property
    def loglik(self) -> float:
        """The log-likelihood at the estimate, whichever method gave it."""
        likelihood = self.peak.slice.likelihood if self.peak else Likelihood(self.data.shifted(self.location))
        value = likelihood.at(self.life)
        if not math.isfinite(value):
            raise WeibullError(
                f"The log-likelihood of this fit is too low to compute. {advise('Use mle', method='auto')}"
            )
        return value


def once_per_estimate(work: Callable[[Estimate], _Result]) -> Callable[[Estimate], _Result]:
    """A decorator that caches a function's result on the `Estimate` that is its only argument."""

    @wraps(work)
    def remembered(fit: Estimate) -> _Result:
        if work not in fit._known:
            fit._known[work] = work(fit)
        return fit._known[work]

    return remembered


def estimate(data: LifeData, method: str | None, options: Options) -> Estimate:
    """One Weibull by `method`. None picks `rrx`, or `mle` for data that has no ranks."""
    refuse_several_lives(options)
    chosen = method_for(data, method, options)
    step = whole_step(data) if options.rounded else None
    data = apply_rounding(data, options.rounded, step)
    if chosen == "auto":
        chosen, options = _automatic(data, options)
    found = _estimate_by(data, chosen, options)
    return replace(found, step=step, by_default=not method) if step or not method else found


def _estimate_by(data: LifeData, method: str, options: Options) -> Estimate:
    if method != "weibayes" and not data.failures:
        raise WeibullError(f"No failures, so no finite estimate. {assume_a_shape()} for a lower bound")
    _check_failures_follow(data, options)
    if method in REGRESSIONS:
        life, r2 = fit_regression(data, method, options)
        return Estimate(data, method, options, life, r2=r2)
    if method == "bayes":
        life, q = fit_bayes(data, options)
        return Estimate(data, method, options, life, q=q)
    return _weibayes(data, options) if method == "weibayes" else _most_likely(data, options)


def two_parameter_mle(data: LifeData, options: Options) -> Estimate:
    """The fit that tests and comparisons rest on. Of the options, only `rounded` and a fixed location bear on it."""
    refuse_several_lives(options)
    if options.location == "fit":
        raise WeibullError(
            "This needs a fixed location. "
            f"{advise('Give the location as a number, or leave that option out', location=OwnValue('0'))}"
        )
    return estimate(data, "mle", Options(location=options.location, rounded=options.rounded))


def refuse_several_lives(options: Options) -> None:
    if options.life != "one":
        raise WeibullError(
            f"This takes one Weibull, not {named(f'life={options.life}', 'life', options.life)}. "
            f"{advise('Leave that option out', life='one')}"
        )


def method_for(data: LifeData, method: str | None, options: Options) -> str:
    """The method asked for or the default, checked against the options so that none is silently ignored."""
    has_ranks = data.is_plain and not options.rounded
    default = "rrx" if has_ranks else "mle"
    method = choice("method", method, METHODS) if method else default
    estimator = method
    if method == "auto":
        estimator = "weibayes" if options.shape else "mle"
    for option, its_method in _METHOD_OF_OPTION.items():
        if getattr(options, option) and estimator != its_method:
            raise WeibullError(
                f"{option_named(option)} is for the method {its_method}, not {method}. Change one of them"
            )
    if method in (*REGRESSIONS, "bayes") and options.rounded:
        raise WeibullError(
            f"{method} needs exact ages. {either('With the option rounded', 'For rounded ones')}, "
            f"{advise('use auto', method='auto')}"
        )
    if method in REGRESSIONS and not data.is_plain:
        raise WeibullError(
            f"{method} needs exact ages. For intervals or entry ages, {advise('use mle', method='auto')}"
        )
    return method


def _automatic(data: LifeData, options: Options) -> tuple[str, Options]:
    """What `auto` stands for: maximum likelihood with integrated bounds, unless an option rules that out."""
    if options.shape:
        return "weibayes", options
    if data.failures < 2:
        seen = "One failure cannot" if data.failures else "With no failures, the data cannot"
        remedy = advise(
            "Assume one, such as shape=2, or shape=1 if failures are random",
            shape=OwnValue("2, or 1 if failures are random"),
        )
        raise WeibullError(f"{seen} show a shape. {remedy}")
    if options.bounds or options.unbias or options.location == "fit":
        return "mle", options
    return "mle", replace(options, bounds="integrated")


def _check_failures_follow(data: LifeData, options: Options) -> None:
    """No distribution allows a failure at or before its location."""
    location = 0.0 if options.location == "fit" else options.location
    if data.end.min() > location:
        return
    if location == 0:
        remedy = f"Give it as an interval from 0, {advise('set rounded=down', rounded='down')}, or count it apart"
        problem = f"a failure at age 0 has no finite estimate. {remedy}"
    else:
        problem = f"the failure at {{}} is not after the location {quoted(location)}. Lower the location"
    data.refuse(data.failed & (data.end <= location), "times", data.end, problem)


def _most_likely(data: LifeData, options: Options) -> Estimate:
    location = most_likely_location(data) if options.location == "fit" else options.location
    peak = maximise(data.shifted(location))
    likelihood = peak.slice.likelihood
    life = likelihood.life(peak.shape, peak.intercept, location)
    if options.unbias:
        if not data.is_plain or options.location == "fit" or data.failures < 3:
            raise WeibullError(
                f"{named('unbias')} needs 3 or more failures at exact ages, no entry ages and a fixed location"
            )
        factor = likelihood_refits(data, life, _BIAS_SAMPLES, unbias=False)[2]
        corrected = peak_at_shape(likelihood, peak.shape * factor)
        life = likelihood.life(corrected.shape, corrected.intercept, location)
    return Estimate(data, "mle", options, life, peak)


def _weibayes(data: LifeData, options: Options) -> Estimate:
    """The most likely scale at an assumed shape: without intervals, (Σ t^shape / failures)^(1/shape)."""
    if options.shape is None:
        raise WeibullError(
            f"weibayes needs an assumed shape: {advise('add an option like shape=2', shape=OwnValue('2'))}"
        )
    if options.location == "fit":
        raise WeibullError(
            f"weibayes cannot fit a location. {advise('Give it as a number, or use mle', location=OwnValue('0'))}"
        )
    likelihood = Likelihood(data.shifted(options.location))
    if not data.failures:
        return Estimate(data, "weibayes", options, None)
    peak = peak_at_shape(likelihood, float(options.shape))
    return Estimate(data, "weibayes", options, likelihood.life(peak.shape, peak.intercept, options.location), peak)
