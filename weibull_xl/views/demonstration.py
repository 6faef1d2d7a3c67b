"""The view of the Test lab sheet's demonstration test."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..advice.demonstration import rounded_up
from ..advice.wording import sentence
from ..analysis.lab import DemonstrationAnalysis
from ..core.errors import WeibullError
from ..core.lab.demonstration import DemonstrationPlan
from ..core.lab.planning import Demonstration
from ..core.option_wording import InputCell, SheetWording
from ..inputs.arguments.demonstration import read_demonstration
from ..inputs.cells import Cells, is_blank, single, word
from .block import DASH, Answers, Inputs
from .cell_values import bullets

LABELS = {
    "reliability": "Reliability to show",
    "confidence": "With confidence",
    "life": "At the age",
    "shape": "Assumed shape",
    "units": "Units",
    "length": "Length of the test",
    "failures": "Failures allowed",
    "good": "A good design's reliability",
    "risk": "Risk that it fails the test",
}
EXAMPLE = {"reliability": 0.9, "confidence": 0.9, "life": 25000, "shape": 2.5, "length": 40000, "good": 0.97}
ALLOWED = (0, 1, 2, 3, 5)
SHAPE_FACTORS = (0.5, 0.75, 1.0, 1.5, 2.0)
CURVE_POINTS = 60
_EMPTY = "No plan yet. Type the reliability to be shown, and the confidence."
_WORDING = SheetWording({name: InputCell(label) for name, label in LABELS.items()})


def wording(_inputs: Inputs) -> SheetWording:
    return _WORDING


def answers(inputs: Inputs, _cells: Cells) -> Answers:
    """`_cells` repeats the inputs and is not read. The workbook uses it to notice edits while Python is away."""
    given = {name: single(inputs[f"lab_test_{name}"], label) for name, label in LABELS.items()}
    if is_blank(given["reliability"]):
        return {"headline": _EMPTY}
    try:
        arguments = {name: [[cell]] for name, cell in given.items() if name not in ("good", "risk")}
        spec = read_demonstration(**arguments, options=[[name, given[name]] for name in ("good", "risk")])
        analysis = DemonstrationAnalysis(spec, word(inputs["lab_unit"], "The unit of age") or "")
        words = analysis.words
    except WeibullError as error:
        return {"headline": f"No plan. {sentence(error)}"}
    is_example = all(given[name] == value for name, value in EXAMPLE.items())
    test, headline = analysis.test, " ".join(words.headline)
    return {
        "headline": f"In the example: {headline}" if is_example else headline,
        "notes": bullets(words.details),
        "plans": _plans(test),
        "shapes": _shapes(test),
        **_chart(test),
    }


def _plans(test: Demonstration) -> list[list[Any]]:
    """The test itself, the smallest that meets both risks, and the tests for some numbers of failures allowed."""
    spec = test.spec
    rows = [_row("This test", test, test.plan)]
    try:
        rows.append(_row("The smallest that meets both risks", test, test.fair))
    except WeibullError:
        rows.append(["The smallest that meets both risks", *[DASH] * 5])
    for failures in ALLOWED:
        units = spec.units if test.sought == "length" else None
        if units is None or failures < units:
            try:
                other = Demonstration(replace(spec, failures=failures, units=units))
            except WeibullError:
                break
            rows.append(_row("Other tests that show it" if failures == 0 else "", other, other.plan))
    return rows


def _row(label: str, test: Demonstration, plan: DemonstrationPlan) -> list[Any]:
    spec, length = test.spec, test.length_of(plan)
    shown_length = rounded_up(length) if length and test.sought == "length" else length or "one life"
    passes = plan.chance_of_passing(spec.good) if spec.good else DASH
    return [label, plan.units, shown_length, plan.failures, plan.shown(spec.claim.confidence), passes]


def _shapes(test: Demonstration) -> list[list[Any]]:
    shape = test.spec.shape
    if shape is None or test.stretch == 1:
        return [["any"], [test.plan.shown(test.spec.claim.confidence)]]
    shapes = [shape * factor for factor in SHAPE_FACTORS]
    return [shapes, [test.shown_at(each, test.plan) for each in shapes]]


def _chart(test: Demonstration) -> Answers:
    """The operating characteristic: the chance of passing, against the true share that fails by the target age."""
    spec = test.spec
    worst = 1 - min(spec.claim.reliability, test.plan.reliability_at(0.05))
    shares = np.linspace(1e-6 * worst, min(1.1 * worst, 1 - 1e-9), CURVE_POINTS)

    def curve(plan: DemonstrationPlan, at: list[float]) -> list[list[float]]:
        return [[share, plan.chance_of_passing(1 - share) if 1 - share < 1 else 1.0] for share in at]

    marked = [1 - each for each in (spec.claim.reliability, spec.good) if each]
    found = {"chart.plan": curve(test.plan, shares.tolist()), "chart.marks": curve(test.plan, marked)}
    try:
        return found | {"chart.fair": curve(test.fair, shares.tolist())}
    except WeibullError:
        return found
