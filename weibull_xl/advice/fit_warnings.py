"""Warnings that must travel with an answer. They lead the notes, and the headline of whatever rests on the fit."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..core.errors import shortened
from ..core.fitting.checks.regression import regression_is_ruled_out
from ..core.fitting.checks.rejection import is_rejected, shape_against_assumed
from ..core.fitting.checks.rounding_sensitivity import INSPECTED, rounding_is_material, rounding_refits
from ..core.fitting.checks.stray import Strays, strays_of
from ..core.fitting.checks.wear_out import rounding_hides_the_pattern
from ..core.fitting.estimate import Estimate, once_per_estimate
from ..core.fitting.rounding import has_heavy_ties
from ..core.limits import MAX_CELL_TEXT
from ..core.option_wording import OwnValue, advise, advise_rounding
from .wording import counted, figure, given_age, sentence

MEAN_IS_FAR_OUT = "Mean life lies far beyond the data: trust early B-lives more."

_INSPECTED = "Tied ages change the fit: if failures were found at inspections, give them as from-to intervals."
_REJECTED = "The fit test rejects one Weibull, so figures may be far off: look for mixed failure modes."


@dataclass(frozen=True)
class ResultWarning:
    """A reason to distrust a result. Code tests its `kind`. Its `text` gives the cause and the remedy, briefly."""

    kind: str
    text: str


def exact_fit_warning(risk: str, refusal: str) -> ResultWarning:
    """The warning of a decision that cannot allow for the uncertainty of the fit: what is at risk, and why."""
    return ResultWarning(
        "exact", shortened(f"This takes the fit as exact, so {risk}. {sentence(refusal)}", MAX_CELL_TEXT)
    )


def steep_shape_warning(failures: int, fitted: float, limit: float) -> ResultWarning:
    """The warning of a decision that has capped a steep shape, because it came from few failures."""
    return ResultWarning(
        "steep",
        f"Little is known: {counted(failures, 'failure')} cannot show a shape of {figure(fitted, 2)}, so this takes "
        f"{limit:g}. If you know the shape, {advise('give it', shape=OwnValue())}.",
    )


@once_per_estimate
def fit_warnings(estimate: Estimate) -> tuple[ResultWarning, ...]:
    """The warnings of a fit, in the order in which to deal with them.

    Their kinds are "stray", "rounded", "rejected", "regression" and "assumed". The warning of a stray row (an outlier)
    stands alone, since that row may be the cause of all the others.
    """
    if strays := strays_of(estimate):
        return (_stray_warning(strays, estimate),)
    return tuple(_warnings(estimate)) if estimate.data.failures else ()


def _stray_warning(strays: Strays, estimate: Estimate) -> ResultWarning:
    numbers = strays.indexes + 1 if estimate.data.rows is None else estimate.data.rows[strays.indexes]
    if numbers.size > 1:
        which = f"Rows {' and '.join(map(str, sorted(numbers)))} are far older than any other, and sway"
    else:
        how = "is far older" if strays.are_long else "failed far sooner"
        which = f"Row {numbers[0]}, at {given_age(strays.age)}, {how} than any other, and sways"
    if estimate.method == "weibayes":
        others = f"a scale of {figure(strays.rest.scale)}"
    else:
        others = f"a shape of {figure(strays.rest.shape, 2)}"
    remedy = "Check for a slip of a digit before you try another life."
    return ResultWarning("stray", f"{which} the fit: the other rows show {others}. {remedy}")


def _warnings(estimate: Estimate) -> Iterator[ResultWarning]:
    leading = [ResultWarning("rejected", _REJECTED)] if is_rejected(estimate) else []
    if rounding_is_material(estimate) or rounding_hides_the_pattern(estimate):
        text = f"The ages look rounded, which changes the fit: {advise_rounding()}, or give intervals."
        rounded = ResultWarning("rounded", _INSPECTED if INSPECTED in rounding_refits(estimate) else text)
        # Heavy ties may be the cause of a rejection. Slight rounding is not.
        leading.insert(0 if has_heavy_ties(estimate.data) else len(leading), rounded)
    yield from leading
    if regression_is_ruled_out(estimate):
        remedy = advise("use the method auto, or compare mle", method="auto")
        yield ResultWarning("regression", f"Maximum likelihood fits this data far better: {remedy}.")
    if shown := shape_against_assumed(estimate):
        rival = f"The data rules out the assumed shape, and shows about {figure(shown, 2)}"
        yield ResultWarning(
            "assumed", f"{rival}: {advise('use the method auto with no shape', method='auto', shape=None)}."
        )
