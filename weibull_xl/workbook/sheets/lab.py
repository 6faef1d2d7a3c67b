"""Test lab: is design B better than A, how does a stress change life, and what test would show a reliability?

Each question has a call of its own, so that planning a test does not compare the designs again.
"""

from dataclasses import replace
from typing import Any

from ...core.fitting.options import CHOICES
from ...core.lab.comparison import SHAPES
from ...core.lab.demonstration import MAX_FAILURES_ALLOWED, MAX_TEST_UNITS
from ...core.lab.stress.columns import MODELS
from ...views import demonstration, designs, stress
from ...views.probability_paper import DOTS
from ..book import Book, Chart, Sheet
from ..calls import Call
from ..layout import POSITIVE, Input, between, inputs, one_of
from ..probability_chart import labels, probability_chart
from ..styles import ORANGE
from ..table_sheet import table_sheet
from ..working import Working

_SPANS = "I:K L M:Q"
_SETTINGS_ROW, _TEST_ROW = 52, 65
_GUIDE = (
    "Is one design better than another? On the left, give each unit's design, age and status, as on the Data sheet. "
    "For an accelerated test, or several sites, give each unit's temperature, load or site under Stress, "
    f"and the conditions of use in row {_SETTINGS_ROW + 2}. "
    "To remove rows, clear their cells: deleting whole rows would delete these answers too. "
    f"To plan a demonstration test, go down to row {_TEST_ROW}."
)
_SHARE = {"validate": "decimal", "criteria": "between", "minimum": 1e-9, "maximum": 1 - 1e-9}
_SHARE |= {"error_message": "Type a percentage above 0% and below 100%."}
# Each input's default, rule, words and style.
_COMPARISON: dict[str, tuple[Any, ...]] = {
    "b_life": (10, between(0.001, 99.9), "10 is B10: the age by which 10% have failed.", "input+right"),
    "confidence": (0.9, _SHARE, "Of the two bounds together.", "percent+input"),
    "base": (None, None, "Empty: the first in the table.", "input+right"),
    "other": (None, None, "With three designs or more, name both.", "input+right"),
    "shapes": (None, one_of(SHAPES), "Empty: each its own, if it has failures enough.", "input+right"),
    "shape": (None, POSITIVE, "For both designs. Empty: fitted.", "input+right"),
    "rounded": (None, one_of(CHOICES["rounded"]), "If failures were noted only in whole steps.", "input+right"),
    "failed": (None, None, "Empty: F. Or the one failure mode to compare.", "input+right"),
}
_TEST: dict[str, tuple[Any, ...]] = {
    "reliability": (None, _SHARE, "", "percent+input"),
    "confidence": (None, _SHARE, "One-sided.", "percent+input"),
    "life": (None, POSITIVE, "For which that is to hold, in the unit of age above.", "input+right"),
    "shape": (None, POSITIVE, "Needed for a test that is longer or shorter than that.", "input+right"),
    "units": (None, between(1, MAX_TEST_UNITS, "integer"), "Empty: the fewest that will do.", "input+right"),
    "length": (None, POSITIVE, "Empty, with Units given: the shortest that will do.", "input+right"),
    "failures": (0, between(0, MAX_FAILURES_ALLOWED, "integer"), "", "input+right"),
    "good": (None, _SHARE, "What you believe that yours really is. May stay empty.", "percent+input"),
    "risk": (0.2, _SHARE, "The most that you accept.", "percent+input"),
}


def add(book: Book, working: Working) -> None:
    sheet, columns = table_sheet(book, "Test lab", ORANGE, designs.TABLE, (12.0, 9.0, 8.0, 7.0, 9.0, 9.0, 11.0))
    sheet.put("I1", "Test lab", "title")
    sheet.put("I2:Q4", _GUIDE, "hint+prose")
    fields = [Input("lab_unit", "Unit of age", designs.EXAMPLE_UNIT, None, "Such as hours or cycles.")]
    fields += [
        Input("lab_use", "Stress in use", None, None, "The temperature, load or site at which you want the life."),
        Input(
            "lab_model",
            "Stress model",
            None,
            one_of(MODELS),
            "arrhenius: in °C. power: a load or voltage. levels: names.",
        ),
    ]
    fields += [Input(f"lab_{name}", designs.TABLE.labels[name], *rest) for name, rest in _COMPARISON.items()]
    _comparison(book, sheet, working.call("designs", [field.name for field in fields], [columns]))
    sheet.put(f"I{_SETTINGS_ROW}", "Settings", "section")
    inputs(book, sheet, _SETTINGS_ROW + 1, _SPANS, fields)

    fields = [
        Input(f"lab_test_{name}", demonstration.LABELS[name], demonstration.EXAMPLE.get(name, value), *rest)
        for name, (value, *rest) in _TEST.items()
    ]
    inputs(book, sheet, _TEST_ROW + 5, _SPANS, fields)
    cells = replace(sheet.at(f"L{_TEST_ROW + 5}"), height=len(fields))
    _demonstration(book, sheet, working.call("demonstration", ["lab_unit", *(each.name for each in fields)], [cells]))
    sheet.page_breaks.append(_TEST_ROW - 1)


def _comparison(book: Book, sheet: Sheet, call: Call) -> None:
    sheet.put("I5:Q10", call.banner("headline"), "banner+small")
    series = []
    for role, dots, line in zip(designs.ROLES, ("diamonds", "dots"), ("reference", "second"), strict=True):
        series.append(call.series(f"plot.{role}.dots", DOTS, dots))
        series.append(call.series(f"plot.{role}.line", 61, line, call.table(f"plot.{role}")))
    series.append(call.series("plot.use", 2, "line"))
    series += labels(call, "plot.labels", len(stress.NO_LABELS), "tick left")
    series.append(call.series("plot.compared", 2, "joined", call.table("life")))
    sheet.chart("I11:Q28", probability_chart(call, "plot", series, "Further right is longer-lived"))

    sheet.row(29, "I:N O P Q", [call.value("ratio"), "Estimate", "Lower", "Upper"], "light_head+left light_head")
    first, *_ = call.rows(sheet, 30, "I:N O P Q", "ratios", stress.FIGURES, "label+bare number+bold+bare number+bare")
    book.names |= dict(zip(("lab_ratio", "lab_ratio_lower", "lab_ratio_upper"), first[1:], strict=True))
    sheet.put("I34:Q41", call.text("notes", 5), "prose")

    heads = [call.value("designs.heading"), "Units", "Failures", "Shape", "Scale", call.value("life")]
    sheet.row(42, "I:L M N O P Q", heads, "light_head+left light_head")
    call.rows(sheet, 43, "I:L M N O P Q", "designs", stress.LEVELS, "label+bare whole+bare whole+bare number+bare")


def _demonstration(book: Book, sheet: Sheet, call: Call) -> None:
    top = _TEST_ROW
    sheet.put(f"I{top}", "Plan a demonstration test", "section")
    sheet.put(f"I{top + 1}:Q{top + 4}", call.banner("headline"), "banner+small")
    sheet.put(f"I{top + 14}:Q{top + 16}", call.text("notes", 2), "prose")

    spans, height = "I:K L M N O P:Q", 2 + len(demonstration.ALLOWED)
    heads = ["Plan", "Units", "Length", "Failures", "Shows", "A good design passes"]
    sheet.row(top + 17, spans, heads, "light_head+left light_head")
    this, *_ = call.rows(sheet, top + 18, spans, "plans", height, "label whole number whole percent")
    book.names |= dict(zip(("lab_plan_units", "lab_plan_length"), this[1:3], strict=True))

    row = top + 19 + height
    table = call.table("shapes", 2, len(demonstration.SHAPE_FACTORS))
    for down, (label, style) in enumerate(
        (("If the true shape is", "plain"), ("a pass of this test shows", "percent"))
    ):
        cells = [label, *map(call.shown, table.rows(down, 1).cells())]
        sheet.row(row + down, "I:L M N O P Q", cells, f"label {style}")

    series = [
        call.series("chart.plan", demonstration.CURVE_POINTS, "line", "This test"),
        call.series("chart.fair", demonstration.CURVE_POINTS, "reference", "The smallest that meets both risks"),
        call.series("chart.marks", 2, "best", "The claim, and a good design"),
    ]
    across = {"name": "Share of the design that really fails by the age", "min": 0, "num_format": "0.0#%"}
    up = {"min": 0, "max": 1, "num_format": "0%"}
    sheet.chart(f"I{row + 3}:Q{row + 17}", Chart("The chance of passing", across, up, series))
