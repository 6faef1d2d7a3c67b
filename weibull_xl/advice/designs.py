"""Is design B better than design A? The answer in words, which rest on the cautious bounds."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ..core import policy
from ..core.errors import WeibullError, shortened
from ..core.fitting.estimate import estimate
from ..core.fitting.options import Options
from ..core.lab.comparison import Comparison, Design
from ..core.option_wording import advise
from ..inputs.arguments.designs import Designs
from .answer import Words
from .fit_warnings import fit_warnings
from .wording import age, counted, figure, given_age, percent, rough_percent


def winner(comparison: Comparison) -> Design | None:
    lower, upper = comparison.cautious_bounds
    if lower > 1:
        return comparison.other
    return comparison.base if upper < 1 else None


def comparison_words(designs: Designs, comparison: Comparison, unit: str = "") -> Words:
    warnings = (
        *_warnings_of_the_fits(designs),
        *_warnings_of_the_shapes(comparison),
        *_beyond_the_data(comparison, unit),
    )
    verdict = _verdict(comparison, is_firm=not warnings)
    caveats = (*_with_one_shape(comparison), *warnings, *_crossing(comparison, unit))
    return Words(verdict, caveats, tuple(_details(designs, comparison)))


def _verdict(comparison: Comparison, is_firm: bool) -> str:
    base, other, best = comparison.base.name, comparison.other.name, winner(comparison)
    if best is None:
        lead = "Neither is shown to be better"
    else:
        than = f"{'better' if best is comparison.other else 'worse'} than {base}"
        lead = f"{other} {'is' if is_firm else 'seems'} {than}"
    life = f"B{comparison.settings.percent:g} life"
    life = f"its {life}" if best else f"the {life} of {other}"
    lower, upper = comparison.cautious_bounds
    tail = comparison.settings.tail
    if 0 < comparison.ratio < math.inf:
        sure = f", with {percent(1 - 2 * tail)} confidence" if is_firm else ""
        return f"{lead}: {life} is {times(comparison.ratio)} times that of {base} ({span(lower, upper)}{sure})."
    if lower == 0 and upper == math.inf:
        return f"{lead}: the data sets no limit on the ratio of their lives."
    sure = f", with {percent(1 - tail)} confidence" if is_firm else ""
    return f"{lead}: {life} is {span(lower, upper)} times that of {base}{sure}."


def span(lower: float, upper: float) -> str:
    if upper == math.inf:
        return f"at least {times(lower)}" if lower else "with no bounds"
    return f"between {times(lower)} and {times(upper)}" if lower else f"at most {times(upper)}"


def times(ratio: float) -> str:
    """With enough digits to show on which side of 1 it lies."""
    return figure(ratio, 5 if 0 < abs(ratio - 1) < 0.005 else 3)


def _warnings_of_the_fits(designs: Designs) -> Iterator[str]:
    for design in (designs.base, designs.other):
        if design.peak is not None:
            fit = estimate(design.data, "mle", Options(rounded=designs.options.rounded))
            yield from (f"{design.name}: {warning.text}" for warning in fit_warnings(fit))


def _warnings_of_the_shapes(comparison: Comparison) -> Iterator[str]:
    if comparison.shapes == "own":
        return
    if comparison.shapes == "assumed":
        yield f"That rests on the assumed shape of {comparison.settings.shape:g}."
        for design in comparison.designs:
            if comparison.rules_out_the_assumed_shape(design) and design.peak:
                yield f"The data of {design.name} rules that shape out: it gives {figure(design.peak.shape, 3)}."
    elif lacking := [design for design in comparison.designs if design.peak is None]:
        had = counted(lacking[0].data.failures, "failure")
        yield f"That takes both to have one shape, since {lacking[0].name}, with {had}, shows none of its own."
    elif comparison.p_same_shape is not None and comparison.p_same_shape < policy.SIGNIFICANCE:
        yield f"That takes both to have one shape, but their shapes differ: {advise('use shapes=own', shapes='own')}."


def _beyond_the_data(comparison: Comparison, unit: str) -> Iterator[str]:
    for design, life in zip(comparison.designs, comparison.b_lives, strict=True):
        oldest = float(design.data.end.max())
        if policy.DESIGN_FAR_BEYOND * oldest < life < math.inf:
            yield f"That life of {design.name} lies far past its oldest unit, at {given_age(oldest, unit)}."


def _crossing(comparison: Comparison, unit: str) -> Iterator[str]:
    """Where the shapes may well differ, the better design early on is the worse one later."""
    crossing, p_value = comparison.crossing, comparison.p_same_shape
    shapes_may_differ = p_value is not None and p_value < policy.CROSSING_SIGNIFICANCE
    if shapes_may_differ and crossing and crossing[1] < 0.9:  # a later crossing concerns too few units
        shapes = [life.shape for life in comparison.lives if life]
        later = comparison.designs[shapes[1] < shapes[0]].name
        at = f"{age(crossing[0], unit, 3)}, when {figure(100 * crossing[1], 2)}% have failed"
        yield f"The lines cross at {at}: only past that age do more of {later} survive."


def _with_one_shape(comparison: Comparison) -> Iterator[str]:
    """Say so if one design wins once both are given one shape. Fitting two shapes costs much of the test's power."""
    is_undecided = comparison.shapes == "own" and winner(comparison) is None
    if is_undecided and (comparison.p_same_shape or 0) > policy.ONE_SHAPE_P_VALUE:
        with suppress(WeibullError):
            tail = min(comparison.settings.tail, policy.WARNING_SIGNIFICANCE / 2)  # strict, since it is a second try
            strict = replace(comparison.settings, shapes="same", tail=tail)
            if best := winner(Comparison(comparison.base, comparison.other, strict)):
                yield (
                    f"But if both have one shape, as the data allows, {best.name} is better: "
                    f"{advise('see shapes=same', shapes='same')}."
                )


def _details(designs: Designs, comparison: Comparison) -> Iterator[str]:
    fewest = min(design.data.failures for design in comparison.designs)
    if fewest < policy.FAILURES_FOR_DESIGN_BOUNDS and comparison.cautious_bounds != comparison.bounds:
        yield (
            f"With only {counted(fewest, 'failure')} in a design, likelihood ratio bounds run narrow. "
            "The verdict uses the cautious bounds, which allow for that."
        )
    if (
        comparison.shapes == "own"
        and comparison.p_same_shape is not None
        and comparison.p_same_shape < policy.SIGNIFICANCE
    ):
        yield "The shapes differ, so the ratio depends on which B-life is compared."
    if (chance := comparison.chance_outlasts) is not None:
        share = rough_percent(chance)
        if 0.01 <= chance <= 0.99:  # otherwise it already starts with "under" or "over"
            share = f"about {share}"
        yield f"A unit of {comparison.other.name} outlasts one of {comparison.base.name} in {share} of pairs."
    if designs.left_out:
        names = shortened(", ".join(designs.left_out), 100)
        yield f"Left out: {names}. The more pairs you try, the likelier a chance win."
