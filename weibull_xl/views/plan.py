"""The sheets Plan, Forecast and Due."""

from functools import lru_cache
from typing import Any

from ..advice import order_list as list_words
from ..advice import plan as words
from ..advice.wording import counted, sentence, with_warnings
from ..analysis.plan import Plan
from ..analysis.plan.cells import ReadLog, plan_of
from ..analysis.plan.order_list import Line, OrderList
from ..core.errors import WeibullError, shortened
from ..core.limits import MAX_CELL_TEXT
from ..inputs.cells import Cells
from ..inputs.logs.records import Records
from ..inputs.names import name_in
from .block import DASH, Answers, Inputs
from .log_cells import log_in, options_in, picks_in
from .order_list import colouring, list_answers
from .plan_settings import wording as wording
from .reading import matches_answers, reading_answers

PARTS, UNITS, BARS = 250, 200, 8  # the rows that a workbook has for each
FIGURES = ("stock", "reorder_point", "replace_age", "expected", "in_service", "failures", "shape", "b10")
_LIKELIEST = 30
_ALL_DUE = 'The command "weibull-xl plan --report" lists them all.'
_HEADLINES = ("headline", "list.headline", "forecast.headline", "due.headline")


def answers(inputs: Inputs, *tables: Cells) -> Answers:
    log = log_in(inputs, tables)
    found = _plan_answers(log, inputs)
    if "plan_page" not in inputs:  # format 2 has no Reading and no Matches
        return found
    return found | reading_answers(log, picks_in(tables)) | matches_answers(log, name_in(inputs["matches_part"][0][0]))


def _plan_answers(log: ReadLog, inputs: Inputs) -> Answers:
    try:
        horizon = inputs["plan_periods"][0][0], inputs["plan_level"][0][0]
        listed = _order_list(log.checked(), *horizon, tuple(options_in(inputs).items()))
        plan, units = listed.plan, listed.plan.due(_LIKELIEST)
        return {
            **_format_2_answers(listed, name_in(inputs["plan_part"][0][0])),
            **(list_answers(listed, inputs) if "plan_page" in inputs else {}),  # format 2 need not wait for them
            "chart.failures": failure_bars(plan),
            "chart.cost": cost_bars(plan),
            "due.headline": due_headline(plan, max(len(units) - UNITS, 0)),
            "due.units": units,
        }
    except WeibullError as error:
        return dict.fromkeys(_HEADLINES, f"No answer. {sentence(error)}")


@lru_cache(maxsize=1)
def _order_list(records: Records, periods: Any, level: Any, options: tuple[tuple[str, Any], ...]) -> OrderList:
    """The last plan is kept, so that turning a page, sorting or picking a part is quick."""
    return OrderList(plan_of(records, periods, level, dict(options)))


def _format_2_answers(listed: OrderList, picked: str) -> Answers:
    """What Plan shows in workbooks of format 2, which have no pages. Later ones name `parts` plan_rows."""
    plan = listed.plan
    headline = listed.headline
    if not all(part.figures.fault for part in plan.parts):
        cut = f"Only {PARTS:,} of the {len(plan.parts):,} parts are listed. A new workbook lists them all."
        headline = with_warnings((cut, *plan.warnings) if len(plan.parts) > PARTS else plan.warnings, plan.summary)
    note = ""
    if picked:
        line = listed.line(picked)
        note = list_words.whole_note(line.part.name, line.part.messages) if line else list_words.no_such_part(picked)
    unit = f" ({plan.records.unit})" if plan.records.unit else ""
    return {
        "headline": headline,
        "read": " ".join(what_was_read(plan)),
        "picked": note,
        "headings": [[f"Replace at{unit}", f"B10 life{unit}"]],
        "parts": [_format_2_row(line) for line in listed.lines[:PARTS]],
    }


def _format_2_row(line: Line) -> list[Any]:
    """A part's row. Its note leaves out the warnings on the whole log, which the headline has."""
    values = line.values()
    note = words.in_one_cell(line.part.messages, (), words.MORE_BY_PICKING, line.opening)
    note = shortened(colouring(note, line.part.warns), MAX_CELL_TEXT)
    return [line.part.name, *(DASH if values[name] is None else values[name] for name in FIGURES), note]


def due_headline(plan: Plan, unlisted: int = 0) -> str:
    """Only the warnings on the whole log are given here. A unit's row points to those on its part."""
    period, due = plan.records.usage.period, sum(bool(unit.due) for part in plan.parts for unit in part.figures.at_risk)
    warnings = [message.brief for message in plan.messages if message.warns]
    if unlisted:
        warnings.append(f"{counted(unlisted, 'more unit')} are due than fit here. {_ALL_DUE}")
    if refused := [part.name for part in plan.parts if part.figures.fault]:
        warnings.append(words.not_ranked(refused))
    if due:
        sentences = [words.units_due(due, period), "Those likeliest to fail in it come first."]
    elif any(part.figures.at_risk for part in plan.parts):
        sentences = [f"These units are the likeliest to fail in the next {period or 'period'}. None is due."]
    else:
        sentences = ["There are no units to list."]
    if by_rate := sum(part.figures.life == "repairs" for part in plan.parts):
        sentences.append(f"This leaves out {counted(by_rate, 'part')} forecast from the rate of use, not from ages.")
    if plan.records.unit:
        sentences.append(f"Ages are in {plan.records.unit}.")
    return with_warnings(warnings, " ".join(sentences))


def what_was_read(plan: Plan) -> list[str]:
    """Any warnings on the whole log come first, since the headline may have them only in brief."""
    warnings, others = ([each.text for each in plan.messages if each.warns == warns] for warns in (True, False))
    return [*warnings, *plan.records.description, *others]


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
