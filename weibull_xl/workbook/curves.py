"""Charts of f, F, R and the failure rate against age."""

from typing import Any

from .book import Chart, Ref, Series
from .formula_parts import when
from .working import Working

_POINTS = 61
CURVES: dict[str, tuple[str, str, dict[str, Any]]] = {
    "R": ("RELIABILITY", "Reliability R(t): still working", {"min": 0, "max": 1, "num_format": "0%"}),
    "F": ("UNRELIABILITY", "Unreliability F(t): failed", {"min": 0, "max": 1, "num_format": "0%"}),
    "f": ("FAILURE_DENSITY", "Probability density f(t)", {"min": 0}),
    "rate": ("FAILURE_RATE", "Failure rate λ(t)", {"min": 0}),
}


def ages(working: Working, column: Ref, ok: object, first: object, last: object) -> Ref:
    """Even steps from just after `first`, where a failure rate may be infinite, to `last`."""
    steps = column.height - 1
    return working.each(column, lambda row: when(ok, f"{first}+({last}-{first})*{row or 0.25}/{steps}", "0"))


def curves(
    working: Working, ok: object, life: str, first: object, last: object, axis: str, location: object = 0
) -> dict[str, Chart]:
    """The four charts, by the keys of `CURVES`. `life` is the shape and scale, as two arguments."""
    table = working.table("Curves", ["Age", *CURVES], _POINTS)
    age = ages(working, table.column(0), ok, first, last)
    x_axis = {"name": axis} if isinstance(last, Ref) else {"name": axis, "min": first, "max": last}
    charts = {}
    for index, (key, (function, title, y_axis)) in enumerate(CURVES.items(), 1):
        values = working.array(table.column(index), when(ok, f"{function}({life},{age},{location})", "0"))
        charts[key] = Chart(title, x_axis, y_axis, [Series(age, values)])
    return charts
