"""How long will it last at the conditions of use, and how much does each stress change its life? The answer in words.

The words rest on the cautious bounds.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ..core import policy
from ..core.errors import WeibullError, shortened
from ..core.fitting.bounds.region import LOWER, UPPER
from ..core.fitting.checks.rejection import is_rejected
from ..core.fitting.estimate import estimate
from ..core.fitting.options import Options
from ..core.lab.stress.bounds import StressQuantity
from ..core.lab.stress.checks import StressChecks
from ..core.lab.stress.columns import ABSOLUTE_ZERO, Change, Stress
from ..core.lab.stress.regression import StressRegression
from ..core.life.weibull import weibull_axis
from ..inputs.arguments.stress import StressStudy
from .answer import Words
from .designs import span, times
from .wording import age, counted, figure, given_age, percent

_MOST_WORDED = 8  # the most effects that get a sentence each
_MODEL_WORDS = {
    "arrhenius": "a temperature in {unit} (the model arrhenius)",
    "power": "a load, of which life is a power (the model power)",
    "linear": "a number, each step of which multiplies life by the same factor (the model linear)",
    "levels": "names, each with a life of its own (the model levels)",
}


def stress_words(study: StressStudy, regression: StressRegression, checks: StressChecks, unit: str) -> Words:
    warnings = (*warnings_of_the_model(regression, checks), *_warnings_of_the_columns(study, regression))
    warnings += tuple(_warnings_of_the_use(study, regression, unit))
    sure = "" if warnings else f", with {percent(1 - 2 * study.options.tail)} confidence"
    answers = list(_effects(study, regression, checks, sure))
    if study.use is not None:
        answers.insert(0, _life_in_use(study, regression, unit, sure))
    return Words(answers[0], warnings, (*answers[1:], *_details(study, regression, checks)))


def conditions_of_use(study: StressStudy) -> str:
    return shortened(
        ", ".join(stress.label(at) for stress, at in zip(study.stresses, study.use or (), strict=True)), 80
    )


def _with_bounds(study: StressStudy, regression: StressRegression, quantity: StressQuantity) -> list[float]:
    """The estimate and its cautious bounds."""
    bounds = (regression.bound(quantity, side, study.options.tail, cautious=True) for side in (LOWER, UPPER))
    return np.exp([regression.value(quantity), *bounds]).tolist()


def _bounds(lower: float, upper: float, sure: str) -> str:
    return span(lower, upper) + (sure if lower > 0 and upper < math.inf else "")


def _b_life(study: StressStudy, regression: StressRegression, conditions: Sequence[float]) -> StressQuantity:
    return regression.log_age(regression.terms_at(conditions), float(weibull_axis(study.percent / 100)))


def _life_in_use(study: StressStudy, regression: StressRegression, unit: str, sure: str) -> str:
    life, lower, upper = _with_bounds(study, regression, _b_life(study, regression, study.use or ()))
    if not 0 < life < math.inf:
        raise WeibullError("The life at the conditions of use is too extreme to compute. Check their units")
    claim = f"{study.percent:g}% {'will' if sure else 'may'} have failed by {age(life, unit, 3)}"
    return f"At {conditions_of_use(study)}, {claim} ({_bounds(lower, upper, sure)})."


def _effects(study: StressStudy, regression: StressRegression, checks: StressChecks, sure: str) -> Iterator[str]:
    """A sentence for each effect, the largest first.

    Among several levels one may stand out by chance, so a column of levels is first tested as a whole.
    """
    changes = regression.changes
    for stress in study.stresses:
        if len(stress.levels) > 2 and (checks.p_effect(stress) or 0.0) > 2 * study.options.tail:
            changes = [change for change in changes if change.stress is not stress]
    changes = sorted(changes, key=lambda change: -abs(change.terms @ regression.effects))
    for change in changes[:_MOST_WORDED]:
        ratio, lower, upper = _with_bounds(study, regression, regression.log_ratio(change.terms))
        yield _effect(change, ratio, lower, upper, sure)
    for stress in study.stresses:
        if not any(change.stress is stress for change in changes):
            yield f"No difference in life is shown between the {len(stress.levels)} levels of {stress.name}."


def _effect(change: Change, ratio: float, lower: float, upper: float, sure: str) -> str:
    place = "for" if change.stress.levels else "at"
    claim = f"{place} {change.to} {'is' if sure else 'seems'} {times(ratio)} times that {place} {change.base}"
    lead = "No difference is shown: life" if lower <= 1 <= upper else "Life"
    return f"{lead} {claim} ({_bounds(lower, upper, sure)})."


def _shapes_differ(checks: StressChecks) -> bool:
    shapes, p_value = [peak.shape for peak in checks.own_fits.values()], checks.p_same_shape(penalty=1.0)
    return (
        p_value is not None
        and p_value < policy.STRESS_SIGNIFICANCE
        and max(shapes) > policy.MATERIAL_STRESS_SHAPE_RATIO * min(shapes)
    )


def _range_of_shapes(checks: StressChecks) -> str:
    shapes = sorted((peak.shape, shortened(level.name, 50)) for level, peak in checks.own_fits.items())
    flat, steep = (f"{figure(shape, 2)} at {name}" for shape, name in (shapes[0], shapes[-1]))
    return f"from {flat} to {steep}"


def warnings_of_the_model(regression: StressRegression, checks: StressChecks) -> Iterator[str]:
    shapes_differ = _shapes_differ(checks)
    if shapes_differ:
        yield (
            f"The shapes differ between levels, {_range_of_shapes(checks)}. "
            "They may fail in different ways: fit each by itself, or leave the odd one out."
        )
    if checks.p_model is not None and checks.p_model < policy.STRESS_SIGNIFICANCE:
        level, ratio = checks.worst_level()
        how = "none has failed" if ratio == math.inf else f"life is {times(ratio)} times what the model gives"
        if not 1 / policy.MATERIAL_STRESS_LIFE_RATIO < ratio < policy.MATERIAL_STRESS_LIFE_RATIO:
            yield (
                f"A level departs from the model: at {shortened(level.name, 80)}, {how}. "
                "Try another model, or leave out levels that fail in another way."
            )
    elif not shapes_differ:
        with suppress(WeibullError):
            if is_rejected(estimate(checks.adjusted, "mle", Options())):
                yield "The fit test rejects one Weibull at each stress: look for mixed failure modes or rounded ages."
    if regression.shape_is_assumed:
        yield f"That rests on the assumed shape of {regression.shape:g}."
        with suppress(WeibullError):
            free = StressRegression(regression.data, regression.stresses)
            if math.erfc(math.sqrt(max(free.loglik - regression.loglik, 0.0))) < policy.STRESS_SIGNIFICANCE:
                yield f"The data rules that shape out: it gives {figure(free.shape, 3)}."


def _warnings_of_the_columns(study: StressStudy, regression: StressRegression) -> Iterator[str]:
    for stress in study.stresses:
        if stress.model != "arrhenius":
            continue
        if not stress.unit_is_known and stress.values.min() >= -ABSOLUTE_ZERO["°C"]:
            yield (
                f"The temperatures, {stress.label(stress.values.min(), stress.values.max())}, are high enough to be "
                "kelvin. If they are, subtract 273.15. If not, put (°C) in their heading."
            )
        if study.use is not None and regression.effects[regression.owners.index(stress)] < 0:
            yield "In this data life rises with temperature, which is not how heat ages a part. Check that column."


class _Extrapolation(NamedTuple):
    """A stress whose value in use is outside the range at which units failed."""

    stress: Stress
    used: str
    tested: str
    is_far: bool
    model_is_default: bool


def _nearest_tested(study: StressStudy) -> list[float]:
    """The conditions of use, each moved into the range at which units failed."""
    failed_at = (stress.values[study.data.failed] for stress in study.stresses)
    return [min(max(at, each.min()), each.max()) for at, each in zip(study.use or (), failed_at, strict=False)]


def _extrapolations(study: StressStudy, regression: StressRegression) -> Iterator[_Extrapolation]:
    """Each stress whose value in use lies outside the range at which units failed.

    It is far if it is further out than that range is wide, or if the distance changes life by a large factor.
    """
    columns = zip(study.stresses, study.use or (), _nearest_tested(study), study.chosen_by, strict=False)
    for stress, at, nearest, source in columns:
        if at == nearest:
            continue
        index, failed_at = regression.owners.index(stress), stress.values[study.data.failed]
        distance = np.ptp(stress.terms(np.array([at, nearest])))
        is_far = distance > abs(regression.changes[index].terms[index])
        is_far |= distance * abs(regression.effects[index]) > math.log(policy.FAR_STRESS_FACTOR)
        tested = stress.label(failed_at.min(), failed_at.max())
        yield _Extrapolation(stress, stress.label(at), tested, bool(is_far), source == "default")


def _warnings_of_the_use(study: StressStudy, regression: StressRegression, unit: str) -> Iterator[str]:
    if study.use is None:
        return
    for each in _extrapolations(study, regression):
        if each.is_far:
            yield (
                f"The answer lies far outside what was tested: it is for {each.used}, and the failures were at "
                f"{each.tested}. It holds only if the {each.stress.model} model does. Test nearer to use."
            )
        if each.model_is_default:
            yield (
                f"No model was named for {each.stress.name}, so linear was taken, and outside the tested range the "
                "choice matters. Name one: arrhenius for a temperature, power for a load or voltage, or linear."
            )
    oldest = float(study.data.end.max())
    if regression.value(_b_life(study, regression, _nearest_tested(study))) > math.log(policy.FAR_BEYOND * oldest):
        yield f"That life lies far outside what was tested: the oldest unit is at {given_age(oldest, unit)}."


def _details(study: StressStudy, regression: StressRegression, checks: StressChecks) -> Iterator[str]:
    for stress, source in zip(study.stresses, study.chosen_by, strict=True):
        if source != "user" or (stress.model == "arrhenius" and stress.unit != "°C"):
            reason = "By its heading, the" if source == "heading" else "The"
            yield f"{reason} column {stress.name} is taken as {_MODEL_WORDS[stress.model].format(unit=stress.unit)}."
    for each in _extrapolations(study, regression):
        if np.unique(each.stress.values[study.data.failed]).size == 2:
            yield f"Only two levels of {each.stress.name} have failures, so the data cannot check its model."
        if not each.is_far:
            yield f"The failures were at {each.tested}. Units are taken to fail in the same way at {each.used}."
    if policy.STRESS_SIGNIFICANCE <= (checks.p_model or 0.0) < policy.SIGNIFICANCE:
        worst = shortened(checks.worst_level()[0].name, 80)
        yield f"There is a slight sign that life does not follow the model, most of all at {worst}."
    if not _shapes_differ(checks) and (checks.p_same_shape() or 1.0) < policy.SIGNIFICANCE:
        yield f"The levels' own shapes run {_range_of_shapes(checks)}. That is not enough to give up one shape."
    if study.data.failures < policy.FAILURES_FOR_STRESS_BOUNDS and not regression.shape_is_assumed:
        yield (
            f"With only {counted(study.data.failures, 'failure')}, likelihood ratio bounds run narrow. "
            "These sentences use the cautious bounds, which allow for that."
        )
