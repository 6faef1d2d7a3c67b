"""The view of the Repairs sheet."""

from contextlib import suppress
from typing import Any

import numpy as np

from ..advice.wording import given_age, percent, sentence
from ..analysis.repairs import RepairAnalysis
from ..core.decisions.fleet import checked_periods
from ..core.decisions.stock import checked_level
from ..core.errors import WeibullError
from ..core.fitting.options import Options
from ..core.limits import MAX_LEVEL_FROM_DATA
from ..core.numerics.arrays import Floats
from ..core.option_wording import SheetWording
from ..core.repairs.mean_function import mean_repairs, unwatched_ages
from ..inputs.arguments.options import named_values
from ..inputs.arguments.repairs import read_repairs
from ..inputs.cells import Cells, number, probability, word
from .block import DASH, Answers, Inputs
from .cell_values import SIDES, amount, bullets
from .sheet_table import SheetTable, figure_or_dash, is_empty

STEP_POINTS, CURVE_POINTS = 200, 50
EXAMPLE_UNIT, EXAMPLE_USAGE = "hours", 350
# Invented: four compressors' hour meters at each repair, and now. Saved workbooks hold these, so they never change.
_COMPRESSORS = (
    (5213, 9871, 12634, 14902, 16377, 17541, 18206, 18900),
    (6948, 11315, 14066, 15823, 17189, 17650),
    (3857, 8742, 11968, 13411, 15274, 15830),
    (7526, 10483, 12759, 13240),
)
TABLE = SheetTable(
    "repairs",
    {"assets": "Machine", "ages": "Age", "status": "Status", "entry": "Record begins"},
    {"shape": "Assumed shape", "confidence": "Confidence", "failed": "Status of a repair"},
    [
        (f"Example {machine}", age, "S" if age == ages[-1] else "F")
        for machine, ages in enumerate(_COMPRESSORS, 1)
        for age in ages
    ],
)
_EMPTY = "No data yet. On the left, type a row for each repair (F), and one for each machine's age now (S)."
_WORDING = TABLE.wording()


def wording(_inputs: Inputs) -> SheetWording:
    return _WORDING


def answers(inputs: Inputs, rows: Cells) -> Answers:
    columns: dict[str, list[Any]] = {}
    try:
        columns = TABLE.columns(rows)
        if is_empty(columns):
            return _refusal(_EMPTY)
        options = Options(**named_values(TABLE.options(inputs), tuple(TABLE.labels)))
        log = read_repairs(**columns, failed=options.failed)
        analysis = RepairAnalysis(log, options, word(inputs["repairs_unit"], "The unit of age") or "")
        words = analysis.words
    except WeibullError as error:
        return _refusal(TABLE.refusal(error, columns))
    forecast, ahead = _forecast(analysis, inputs, is_example=TABLE.example_left(columns)[0])
    notes = list(words.details)
    if unwatched_ages(log.records).size:
        notes.append("The chart leaves out ages at which no machine was watched.")
    return {
        "headline": TABLE.headline(words, columns),
        "notes": bullets(notes),
        **_figures(analysis),
        **forecast,
        **_chart(analysis, min(ahead, analysis.oldest / 2)),  # a longer forecast would squeeze the records
    }


def _refusal(words: str) -> Answers:
    return {"headline": words, "chart.band": "Bounds"}


def _figures(analysis: RepairAnalysis) -> Answers:
    asides = {
        "shape": "Above 1, repairs come more often with age.",
        "scale": "The age by which a machine expects one repair.",
        "mtbf": f"At the oldest age, {given_age(analysis.oldest, analysis.unit)}.",
    }
    tests = {
        "p_trend": "Under 0.05 shows a trend. New parts and unlike machines do not mislead it.",
        "p_rate": "Under 0.05 shows that it changes, as it also does while first parts wear out.",
    }
    return {
        "fit": [[*(figure_or_dash(analysis, name + side) for side in SIDES), aside] for name, aside in asides.items()],
        "tests": [[figure_or_dash(analysis, name), aside] for name, aside in tests.items()],
    }


def _forecast(analysis: RepairAnalysis, inputs: Inputs, is_example: bool) -> tuple[Answers, float]:
    """The answers about repairs to come, and the age that each machine gains in that time."""
    machines = [analysis.log.in_service.size, "All but those with a row that says retired."]
    try:
        usage = amount(inputs, "repairs_usage", "Usage in a period")
        if not usage:
            raise WeibullError("Type the usage in a period")
        ahead = usage * checked_periods(number(inputs["repairs_periods"], "Periods ahead"))
        level = checked_level(
            probability(inputs["repairs_level"], "Service level"), "Service level", MAX_LEVEL_FROM_DATA
        )
        most = analysis.most_repairs(ahead, level)
    except WeibullError as error:
        return {"forecast": [machines, [DASH, sentence(error)], [DASH, ""]]}, 0.0
    expected: float | str = DASH
    with suppress(WeibullError):
        expected = analysis.expected_repairs(ahead)
    stale = "That is the example's usage: type your own." if usage == EXAMPLE_USAGE and not is_example else ""
    sure = f"{percent(level)} sure, allowing for the fit's uncertainty."
    if analysis.words.warnings:
        sure = "See the warning at the top."
    elif ahead > analysis.oldest:
        sure = "Rough: that is over twice the oldest age in the records."
    span = f"As each runs {given_age(ahead, analysis.unit)} more. {stale}".rstrip()
    return {"forecast": [machines, [expected, span], [most, sure]]}, ahead


def _chart(analysis: RepairAnalysis, ahead: float) -> Answers:
    records, found = analysis.log.records, {}
    with suppress(WeibullError):
        mean = mean_repairs(records, analysis.study.options.tail)
        for name in ("mean", "lower", "upper"):
            found[f"chart.{name}"] = _steps(mean.age, getattr(mean, name), analysis.oldest)
    with suppress(WeibullError):
        life, unwatched = analysis.study.law.life, unwatched_ages(records)
        for name, first, span in (("fit", 0.0, analysis.oldest), ("ahead", analysis.oldest, ahead)):
            ages = np.linspace(first, first + span, CURVE_POINTS)
            skipped = np.diff(life.cumulative_hazard(np.minimum(unwatched, ages[:, None, None]))).sum(axis=(1, 2))
            found[f"chart.{name}"] = np.column_stack((ages, life.cumulative_hazard(ages) - skipped))
    return found | {"chart.band": f"{percent(analysis.study.options.confidence)} bounds"}


def _steps(ages: Floats, heights: Floats, end: float) -> Floats:
    """A staircase up to `end`; or the tops of its steps, where they are too many to draw."""
    if 2 * ages.size + 1 > STEP_POINTS:
        return np.column_stack((np.append(ages, end), np.append(heights, heights[-1])))
    return np.column_stack((np.append(ages.repeat(2), end), np.append(0.0, heights.repeat(2))))
