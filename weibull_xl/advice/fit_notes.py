"""Plain advice on a fit. Each note is short, so that several fit in one cell."""

from collections.abc import Iterator, Sequence

from ..core import policy
from ..core.errors import WeibullError
from ..core.fitting.bayes import end_of_test
from ..core.fitting.bounds import bounds_method
from ..core.fitting.bounds.pivotal import why_no_pivots
from ..core.fitting.checks.rejection import is_weakly_rejected
from ..core.fitting.checks.wear_out import rounding_hides_the_pattern, shape_span
from ..core.fitting.estimate import Estimate
from ..core.fitting.rounding import has_heavy_ties
from ..core.option_wording import OwnValue, advise, either, named
from .fit_warnings import MEAN_IS_FAR_OUT, ResultWarning, fit_warnings
from .wording import counted


def fit_notes(estimate: Estimate, warnings: Sequence[ResultWarning]) -> tuple[str, ...]:
    """Every note on a fit, with its warnings in the lead."""
    kinds = {warning.kind for warning in warnings}
    return (
        *(warning.text for warning in warnings),
        *_failure_pattern(estimate, "rejected" in kinds),
        *quick_notes(estimate),
        *_fit_test_advice(estimate, "rejected" in kinds),
        *_method_advice(estimate, "regression" in kinds),
    )


def _failure_pattern(estimate: Estimate, is_rejected: bool) -> Iterator[str]:
    """Wear-out, random or early failures, judged from the bounds on the shape and never from its estimate."""
    if estimate.method in ("bayes", "weibayes"):
        return
    try:
        low, high = shape_span(estimate)
    except WeibullError as error:
        yield f"Wear-out cannot be judged without bounds on the shape. {error}."
        return
    span = f"{_figure(low)} to {_figure(high)}"
    if rounding_hides_the_pattern(estimate):
        yield "Failures may be random: unless the ages are exact, the shape could be 1."
    elif is_rejected and low > 1:
        yield f"On this fit the shape is above 1 ({span}), but wear-out may not hold at every age."
    elif low > 1:
        yield f"Wear-out: the shape is above 1 ({span})."
    elif is_rejected:
        yield f"One shape for all ages ({span}) may hide a mode that wears out."
    elif high < 1:
        yield f"Early failures: the shape is below 1 ({span})."
    else:
        yield f"Failures may be random: the shape could be 1 ({span})."


def _figure(value: float) -> str:
    return f"{value:.3g}" if value < 999 else f"{value:.0f}"


def quick_notes(estimate: Estimate) -> Iterator[str]:
    """The notes that need no bounds and no test, the gravest first. They leave out what a warning already says."""
    data, options = estimate.data, estimate.options
    warned_of = {warning.kind for warning in fit_warnings(estimate)}
    if estimate.method == "bayes":
        yield from _notes_on_the_prior(estimate)
    if not data.failures:
        yield "No failures: only lower bounds exist, and they rest on the assumed shape."
        return
    if "rounded" not in warned_of and has_heavy_ties(data):
        yield "Many tied ages: if found at inspections, give them as from-to intervals."
    if estimate.step not in (None, 1):
        yield f"The ages are taken as rounded to steps of {estimate.step:.6g}."
    if data.failures < policy.FEW_FAILURES:
        yield f"Only {counted(data.failures, 'failure')}: too few for a firm estimate."
    if _mean_is_far_out(estimate):
        yield MEAN_IS_FAR_OUT
    if estimate.method == "weibayes" and "assumed" not in warned_of:
        yield "The shape is assumed, and every figure rests on it."
    if options.location == "fit" and estimate.location < 0:
        yield "The location is negative, so some units would fail before use."


def _fit_test_advice(estimate: Estimate, is_rejected: bool) -> Iterator[str]:
    if not is_rejected and is_weakly_rejected(estimate):
        yield "The fit test rejects Weibull at 5% but not at 1%, which may be chance: look at the plot."


def _method_advice(estimate: Estimate, was_advised: bool) -> Iterator[str]:
    """A pointer to auto, where the bounds are known to be too narrow or no method was asked for."""
    options = estimate.options
    is_plain_mle = estimate.method == "mle" and not options.unbias
    if options.location == "fit":
        if is_plain_mle and estimate.shape <= 2:
            yield "With a fitted location and a shape under 2, bounds are rough."
    elif is_plain_mle and estimate.data.failures < policy.FAILURES_FOR_BOUNDS.get(bounds_method(estimate), 0):
        yield f"With so few failures {bounds_method(estimate)} bounds run narrow: {_better_bounds(estimate)}."
    elif estimate.by_default and not was_advised and not options.bounds:
        yield f"No method was given, so this is {estimate.method}: auto is recommended."


def _better_bounds(estimate: Estimate) -> str:
    if estimate.data.failures == 1:
        return advise("use the method auto with an assumed shape", method="auto", shape=OwnValue("2"))
    if estimate.options.bounds:
        remedy = advise("use the method auto and leave out bounds", method="auto", bounds=None)
    else:
        remedy = advise("use the method auto", method="auto")
    return remedy if why_no_pivots(estimate) else either(f"{remedy}, or use bounds=pivotal", remedy)


def _mean_is_far_out(estimate: Estimate) -> bool:
    try:
        return estimate.life.mean() > policy.FAR_BEYOND * float(estimate.data.end.max())
    except WeibullError:
        return True


def _notes_on_the_prior(estimate: Estimate) -> Iterator[str]:
    data, limit = estimate.data, estimate.options.p_upper
    assert limit is not None
    if data.failures > limit * data.n:
        yield (
            f"The prior disagrees with the data: {data.failures} of {data.n} failed, over {named('p_upper')}"
            f" {limit:g}. {advise('Try mle', method='auto')}."
        )
    if (data.time[~data.failed] != end_of_test(data, estimate.options)).any():
        yield (
            f"bayes takes every running unit to be at {named('test_end')}, and some are not: "
            f"{advise('use mle', method='auto')}."
        )
