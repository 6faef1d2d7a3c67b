"""A fit in a sentence or two. `values` holds its outputs by name, without those that it cannot give."""

from collections.abc import Mapping
from typing import Any

from .wording import age, counted, figure, percent

Values = Mapping[str, Any]

METHOD_NAMES = {
    "rrx": "Rank regression, age on rank",
    "rry": "Rank regression, rank on age",
    "mle": "Maximum likelihood",
    "weibayes": "Assumed shape",
    "bayes": "Small-sample Bayes",
}
_BOUNDS_NAMES = {
    "lr": "likelihood ratio",
    "fisher": "Fisher matrix",
    "pivotal": "pivotal simulation",
    "integrated": "integrated likelihood",
}


def fit_headline(values: Values, unit: str) -> str:
    """B10 life with its bounds, then the mean life and the parameters."""
    if "b10" not in values:
        if not values["failures"]:
            return f"With no failures there are only lower bounds. B10 life is {_at_least(values, unit)}."
        first = "B10 life does not exist: fewer than 10% of units are expected ever to fail."
    elif "b10_lower" not in values:
        first = f"B10 life: 10% of units fail by {age(values['b10'], unit)}. This fit has no bounds."
    else:
        bounds = _at_least(values, unit)
        if values["sides"] == 2 and "b10_upper" in values:
            between = f"{figure(values['b10_lower'])} to {age(values['b10_upper'], unit)}"
            bounds = f"{percent(values['confidence'])} bounds: {between}"
        first = f"B10 life: 10% of units fail by {age(values['b10'], unit)} ({bounds})."
    second = [f"Mean life is {age(values['mottf'], unit)}."] if "mottf" in values else []
    if "scale" in values:
        verb = "is assumed to be" if values["method"] == "weibayes" else "is"
        shape = f"Shape {verb} {figure(values['shape'])}"
        second.append(f"{shape} and scale is {age(values['scale'], unit)}.")
    return f"{first}\n{' '.join(second)}".strip()


def _at_least(values: Values, unit: str) -> str:
    one_sided = 1 - (1 - values["confidence"]) / values["sides"]
    return f"at least {age(values['b10_lower'], unit)} with {percent(one_sided)} confidence"


def units_counted(values: Values) -> str:
    return f"{counted(values['n'], 'unit')}: {values['failures']:,} failed, {values['suspensions']:,} did not"


def method_used(values: Values) -> str:
    return f"{METHOD_NAMES[values['method']]} ({values['method']})"


def bounds_used(values: Values) -> str:
    sides = "two-sided" if values["sides"] == 2 else "each one-sided"
    return f"{percent(values['confidence'])}, {sides}, by {_BOUNDS_NAMES.get(values['bounds'], values['bounds'])}"


def one_way_to_fail(is_rejected: bool) -> str:
    """What to say of failure modes beside the fit of one Weibull."""
    how = "If you know how each unit failed, type its mode in place of F on the Data sheet."
    if is_rejected:
        return (
            f"It seems so: the points bend away from one straight line. {how} If not, set the kind of life on Settings."
        )
    return f"The ages do not clearly show that it does. {how} Each mode then gets its own line."
