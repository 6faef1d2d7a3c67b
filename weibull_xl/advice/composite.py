"""Words about composite lives: when to try one, what a fitted one says, and its warnings."""

import math
from collections.abc import Iterator, Sequence

from ..core import policy
from ..core.errors import shortened
from ..core.fitting.composite.causes import Cause, part_names
from ..core.fitting.composite.comparison import aic_gain, best_of, gain_over_one, is_beaten, misses_the_data
from ..core.fitting.composite.estimate import CompositeEstimate
from ..core.fitting.estimate import Estimate
from ..core.life.composite import CompetingRisks, LimitedFailurePopulation
from ..core.life.data import LifeData
from ..core.option_wording import advise, either, named
from .fit_warnings import MEAN_IS_FAR_OUT, ResultWarning, fit_warnings
from .wording import counted, figure, rough_percent

LIVES_IN_WORDS = {
    "modes": "two failure modes",
    "mixture": "two populations",
    "limited": "a limited share that can fail",
}
_PARTS_IN_NOTES = 8


def life_in_words(fit: CompositeEstimate) -> str:
    if fit.names:
        return counted(len(fit.names), "named failure mode")
    return LIVES_IN_WORDS[fit.options.life]


def pointer_to(better: CompositeEstimate, fit: Estimate | CompositeEstimate) -> ResultWarning:
    """The warning on `fit` that another life, `better`, fits clearly better."""
    cause = "The fit test rejects one Weibull" if isinstance(fit, Estimate) else "Another life fits far better"
    life = better.options.life
    if fit.method == "mle":
        remedy = advise(f"set life={life}", life=life)
    else:
        remedy = advise(f"set life={life} with the method auto", life=life, method="auto")
    return ResultWarning(
        "rejected", f"{cause}, so figures may be far off. The data looks like {life_in_words(better)}: {remedy}."
    )


def note_on_unused_modes(data: LifeData) -> tuple[str, ...]:
    """For a fit that pools failures which the data tells apart."""
    names = set() if data.modes is None else set(data.modes[data.failed].tolist())
    if len(names) < 2:
        return ()
    remedy = advise("Set life=modes to give each its own Weibull", life="modes")
    return (f"This fit pools {len(names):,} failure modes. {remedy}.",)


def composite_warnings(fit: CompositeEstimate, rivals: dict[str, CompositeEstimate]) -> tuple[ResultWarning, ...]:
    """The warnings of a composite fit, of the kinds "rounded", "rejected" and "unsupported".

    `rivals` are the fits of the other composite lives to the same data.
    """
    warnings = [warning for warning in fit_warnings(fit.one) if warning.kind == "rounded"]
    best = best_of(rivals)
    if best is not None and is_beaten(fit, best):
        warnings.append(pointer_to(best, fit))
    elif misses_the_data(fit.life, fit.data):
        remedy = "Look on the plot for a bend" if fit.names else "Name the failure modes, or fit each group alone"
        this_life = named(f"life={fit.options.life}", "life", fit.options.life)
        warnings.append(ResultWarning("rejected", f"Even {this_life} does not fit this data. {remedy}."))
    elif fit.has_unseen_population:
        cause = "No failure of a second population is seen yet, so its life is assumed"
        warnings.append(
            ResultWarning(
                "unsupported", f"{cause}. If the rest can never fail, {advise('set life=limited', life='limited')}."
            )
        )
    elif not fit.names and aic_gain(fit) <= policy.SLIGHT_AIC_GAIN:
        words = f"One Weibull fits about as well, so the data does not show {life_in_words(fit)}"
        warnings.append(
            ResultWarning(
                "unsupported", f"{words}. {advise('Use life=one', life='one')}, unless you know of such a cause."
            )
        )
    return tuple(warnings)


def composite_notes(
    fit: CompositeEstimate,
    rivals: dict[str, CompositeEstimate],
    shape_bounds: Sequence[tuple[float, float] | None],
) -> Iterator[str]:
    """What follows the warnings. `shape_bounds` has those of each part, or None where there are none."""
    yield from _look_alikes(fit, rivals)
    names = part_names(fit)
    commonest = sorted(range(len(names)), key=lambda index: -fit.failures[index])[:_PARTS_IN_NOTES]
    for index in sorted(commonest):
        if index not in fit.penalised_parts:
            yield _pattern(fit, index, shape_bounds[index])
    yield from composite_quick_notes(fit)
    if not fit.names:
        yield from note_on_unused_modes(fit.data)


def composite_quick_notes(fit: CompositeEstimate) -> Iterator[str]:
    """The notes that need no bounds and no test."""
    life, names, oldest = fit.life, part_names(fit), float(fit.data.end.max())
    if isinstance(life, LimitedFailurePopulation):
        yield (
            f"Only {_share(life.share)} of units can fail in this fit. "
            f"It knows nothing of wear-out past the oldest age, {figure(oldest)}."
        )
    if penalised := [names[index] for index in fit.penalised_parts if not (fit.has_unseen_population and index)]:
        support = "that of all failures together" if fit.names else "a usual one"
        each = "it leans" if len(penalised) == 1 else "each leans"
        yield f"The failures of {_listed(penalised)} are too few or too alike to show a shape, so {each} on {support}."
    if len(fit.names) == 1:
        yield "The data names only one mode, so this is one Weibull. Give each status as F to fit two unnamed modes."
    elif fit.names and fit.data.modes is not None and (fit.data.modes[fit.data.failed] == "").any():
        yield f"Failures with no name ({fit.failures[-1]:,.0f}) are fitted as a mode of their own."
    few = [
        name
        for i, name in enumerate(names)
        if round(fit.failures[i]) < policy.FEW_FAILURES and i not in fit.penalised_parts
    ]
    if few:
        counts = f"Under {policy.FEW_FAILURES} failures of {_listed(few)}"
        yield f"{counts}: too few for a firm estimate, and bounds run narrow."
    if not isinstance(life, LimitedFailurePopulation) and not life.mean() <= policy.FAR_BEYOND * oldest:
        yield MEAN_IS_FAR_OUT


def _look_alikes(fit: CompositeEstimate, rivals: dict[str, CompositeEstimate]) -> Iterator[str]:
    """A note that names the other lives which the data cannot tell from this one."""
    alike = [
        life
        for life, rival in rivals.items()
        if aic_gain(rival) > aic_gain(fit) - policy.CLEAR_AIC_GAIN and not is_beaten(fit, rival)
    ]
    if alike and not fit.names and gain_over_one(fit) > 0:
        others = " or ".join(life_in_words(rivals[life]) for life in alike)
        compare = advise("compare " + " and ".join(f"life={life}" for life in alike), life=tuple(alike))
        compare = either(compare, f"to compare, {compare}")
        yield (
            f"The data cannot tell {life_in_words(fit)} from {others}. "
            f"They differ beyond the oldest age: {compare}, and go by how the parts failed."
        )


def _pattern(fit: CompositeEstimate, index: int, bounds: tuple[float, float] | None) -> str:
    """Wear-out, random or early failures in one part, judged from the bounds on its shape."""
    failures = counted(fit.failures[index], "failure")
    name = part_names(fit)[index]
    subject = f"{name} ({failures})" if fit.names else f"{name.capitalize()} (about {failures})"
    if isinstance(fit.life, LimitedFailurePopulation):
        subject = "In the share that can fail"
    if bounds is None:
        return f"{subject}: wear-out cannot be judged without bounds on the shape."
    low, high = bounds
    if (low, high) == (0, math.inf):
        return f"{subject}: the data sets no limit to the shape."
    span = f"{figure(low, 3)} to {figure(high, 3)}" if high < math.inf else f"{figure(low, 3)} or more"
    if low > 1:
        return f"{subject}: wear-out, as the shape is above 1 ({span})."
    if high < 1:
        return f"{subject}: early failures, as the shape is below 1 ({span})."
    return f"{subject}: failures may be random, as the shape could be 1 ({span})."


def cause_sentences(fit: CompositeEstimate, causes: Sequence[Cause], unit: str) -> tuple[str, ...]:
    """Which mode causes most failures now and later, and what B10 would be without it."""
    life, unit = fit.life, f" {unit}".rstrip()
    if isinstance(life, LimitedFailurePopulation):
        half = figure(float(life.part.b_life(50)))
        return (f"Only {_share(life.share)} of units can fail, and half of those do by {half}{unit}.",)
    if fit.has_unseen_population:
        return (f"Every failure so far is from population 1, which is {_share(causes[0].share)} of units.",)
    if len(causes) == 1:
        return (f"Every failure is from {causes[0].name}.",)
    now, later = max(causes, key=lambda cause: cause.now), max(causes, key=lambda cause: cause.later)
    running = bool(fit.data.running.any())
    first = "Among the running units, most failures now" if running else "Up to B10, most failures"
    then = "Later" if running else "After that"
    comes = "it still leads" if later is now else f"{later.name} takes over"
    sentences = [f"{first} come from {now.name} ({_share(now.now)}). {then} {comes} ({_share(later.later)})."]
    whole = float(life.b_life(10))
    most_gain = max(causes, key=lambda cause: cause.b10_without)
    # In a mixture, only the weaker population is worth removing.
    worth_removing = (now, later, most_gain) if isinstance(life, CompetingRisks) else (most_gain,)
    for cause in {each.name: each for each in worth_removing}.values():
        sentences.append(_without(cause, whole, unit, float(fit.data.end.max())))
    if not fit.names:
        kind = "modes" if isinstance(life, CompetingRisks) else "populations"
        sentences.append(f"These {kind} are inferred from the ages alone: check them against the failed parts.")
    return tuple(sentences)


def _without(cause: Cause, whole: float, unit: str, oldest: float) -> str:
    if abs(cause.b10_without / whole - 1) < 0.01:
        return f"Without {cause.name}, B10 would stay at about {figure(whole, 3)}{unit}."
    if cause.b10_without > policy.FAR_BEYOND * max(oldest, whole):
        return f"Without {cause.name}, B10 would rise from {figure(whole, 3)}{unit} to far beyond the data."
    return f"Without {cause.name}, B10 would rise from {figure(whole, 3)} to {figure(cause.b10_without, 3)}{unit}."


def _share(share: float) -> str:
    """A share as a percentage. A weak population may be a very small share, so small ones keep two figures."""
    if share >= 0.1:
        return rough_percent(share)
    return f"{figure(100 * share, 2)}%" if share > 1e-5 else "under 0.001%"


def _listed(names: Sequence[str]) -> str:
    shown = [shortened(name, 30) for name in names[:3]]
    if len(names) > 3:
        shown.append(counted(len(names) - 3, "other mode"))
    return shown[0] if len(shown) == 1 else f"{', '.join(shown[:-1])} and {shown[-1]}"
