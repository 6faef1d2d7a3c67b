"""The sheets Plan and Due."""

from typing import Any

from ..advice import plan as words
from ..advice.wording import TAKE_CARE, counted, sentence, with_doubts
from ..analysis.plan import PartPlan, Plan
from ..analysis.plan.cells import PLAN_OPTIONS, plan_in
from ..core.errors import WeibullError, quoted, shortened
from ..inputs.arguments.options import named_values
from ..inputs.cells import Cells
from ..inputs.names import name_in, name_key
from .block import DASH, Answers, Inputs

PARTS, UNITS, BARS = 250, 200, 8  # the rows that a workbook has for each
FIGURES = ("stock", "reorder_point", "replace_age", "expected", "in_service", "failures", "shape", "b10")
_LIKELIEST = 30
_TOO_WIDE = (
    "No answer. Log, Assets or Parts has cells to the right of its yellow columns, which are not read. "
    "Remove the columns that are not needed, or use Import."
)


def answers(inputs: Inputs, log: Cells, assets: Cells, parts: Cells) -> Answers:
    try:
        if inputs["plan_cells_beyond"][0][0]:
            return dict.fromkeys(("headline", "due.headline"), _TOO_WIDE)
        given = named_values(inputs["plan_options"], PLAN_OPTIONS)
        plan = plan_in(log, assets, parts, inputs["plan_periods"], inputs["plan_level"], given)
    except WeibullError as error:
        return dict.fromkeys(("headline", "due.headline"), f"No answer. {sentence(error)}")
    cut = [f"Only {PARTS:,} of the {len(plan.parts):,} parts are listed: weibull-xl plan --report lists all."]
    units = plan.due(_LIKELIEST)
    return {
        "headline": headline(plan, *cut * (len(plan.parts) > PARTS)),
        "read": " ".join(what_was_read(plan)),
        "picked": _picked(plan, name_in(inputs["plan_part"][0][0])),
        "headings": [headings(plan)],
        "parts": [[*part_row(part), _note(part)] for part in plan.parts[:PARTS]],
        "chart.failures": failure_bars(plan),
        "chart.cost": cost_bars(plan),
        "due.headline": due_headline(plan, max(len(units) - UNITS, 0)),
        "due.units": units,
    }


def headline(plan: Plan, *more: str) -> str:
    if all(part.figures.fault for part in plan.parts):
        return plan.parts[0].notices[0].text
    return with_doubts((*more, *plan.doubts), plan.summary)


def due_headline(plan: Plan, unlisted: int = 0) -> str:
    """The doubts that are named are those of the whole log. Each unit's row points to its own part's."""
    period, due = plan.records.usage.period, sum(bool(unit.due) for part in plan.parts for unit in part.figures.at_risk)
    doubts = [notice.brief for notice in plan.notices if notice.warns]
    doubts += [f"{counted(unlisted, 'more unit')} are due than fit here: weibull-xl plan --report lists all."] * (
        unlisted > 0
    )
    if unranked := [part.name for part in plan.parts if part.figures.fault or part.figures.life == "repairs"]:
        doubts.append(words.not_ranked(unranked))
    unit = f" Ages are in {plan.records.unit}." * bool(plan.records.unit)
    return with_doubts(doubts, f"{words.units_due(due, period)} Those likeliest to fail in it come first.{unit}")


def what_was_read(plan: Plan) -> list[str]:
    """Any warnings on the whole log come first, since the headline may have them only in brief."""
    warnings, others = ([each.text for each in plan.notices if each.warns == warns] for warns in (True, False))
    return [*warnings, *plan.records.description, *others]


def headings(plan: Plan) -> list[str]:
    """Those of the two columns of ages."""
    unit = f" ({plan.records.unit})" * bool(plan.records.unit)
    return [f"Replace at{unit}", f"B10 life{unit}"]


def part_row(part: PartPlan) -> list[Any]:
    values = (getattr(part.figures, name) for name in FIGURES)
    return [part.name, *(DASH if value is None else value for value in values)]


def caution(part: PartPlan) -> str:
    """What a part's note starts with, so that its cell changes colour."""
    return f"{TAKE_CARE}." * (part.warns and not part.figures.fault)


def _note(part: PartPlan) -> str:
    """The warnings on the whole log are in the headline."""
    return words.in_one_cell(part.notices, (), words.MORE_BY_PICKING, caution(part))


def _picked(plan: Plan, name: str) -> str:
    for part in plan.parts:
        if name_key(part.name) == name_key(name):
            return " ".join([f"{part.name}:", *(notice.text for notice in part.notices)])
    return f"There is no part {quoted(name)}. Pick another, or clear the cell." * bool(name)


def failure_bars(plan: Plan) -> list[list[Any]]:
    return _bars([[part.name, part.logged_failures] for part in plan.parts if not part.figures.fault], "No failures")


def cost_bars(plan: Plan) -> list[list[Any]]:
    """The expected cost of failures, and of planned replacements."""
    rows = []
    for part in plan.parts:
        if part.cost is not None:
            failures = (part.figures.failed or 0.0) * (part.history.terms.failure_cost or 0.0)
            rows.append([part.name, failures, max(part.cost - failures, 0.0)])
    return _bars(rows, "Give costs on Parts")


def _bars(rows: list[list[Any]], if_none: str) -> list[list[Any]]:
    """The greatest first. If they are too many, the last bar is the mean of the others."""
    rows = sorted(([shortened(name, 24), *values] for name, *values in rows), key=lambda row: -sum(row[1:]))
    if len(rows) <= BARS:
        return rows or [[if_none]]
    rest = rows[BARS - 1 :]
    return [
        *rows[: BARS - 1],
        [f"Mean of {len(rest):,} others", *(sum(c) / len(rest) for c in list(zip(*rest, strict=True))[1:])],
    ]
