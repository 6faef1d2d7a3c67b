"""The view of the Test lab sheet's table: a comparison of two designs, or with stresses a regression."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ..advice.wording import percent
from ..analysis.lab import DesignAnalysis
from ..core.errors import WeibullError
from ..core.fitting.plot_points import plot_points
from ..core.lab.comparison import Comparison
from ..core.life.weibull import Weibull
from ..core.option_wording import InputCell, SheetWording
from ..inputs.arguments.designs import read_designs
from ..inputs.cells import Cells, is_blank, word
from .block import DASH, Answers, Inputs
from .cell_values import bullets
from .probability_paper import empty_grid, paper_for
from .sheet_table import SheetTable, figure_or_dash, is_empty
from .stress import NO_LABELS, stress_answers

ROLES = ("base", "other")
EXAMPLE_UNIT = "cycles"
# Invented: two hinges on a rig that was stopped at 60,000 cycles. Saved workbooks hold these, so they never change.
_HINGES = {
    "Example A": (14260, 21930, 25410, 29870, 32150, 36720, 39480, 43310, 48640, 55190),
    "Example B": (38540, 44170, 49820, 52360, 55930, 58710, 60000, 60000, 60000, 60000),
}
TABLE = SheetTable(
    "lab",
    {
        "groups": "Design",
        "times": "Age",
        "status": "Status",
        "counts": "Count",
        "time_to": "Age to",
        "entry": "Entry age",
        "stresses": "Stress",
    },
    {
        "b_life": "B-life to compare",
        "confidence": "Confidence",
        "base": "Base design",
        "other": "Other design",
        "shapes": "Shapes",
        "shape": "Assumed shape",
        "rounded": "Ages are rounded",
        "failed": "Status of a failure",
    },
    [(name, age, "F" if age < 60000 else "S") for name, ages in _HINGES.items() for age in ages],
)
_FORMAT_2 = replace(TABLE, headings={name: text for name, text in TABLE.headings.items() if name != "stresses"})
_WITHOUT_STRESS: Answers = {"designs.heading": "Design", "plot.labels": NO_LABELS}
_NO_STRESS = '"Stress in use" is not used, since the column Stress is empty.'
_EMPTY = "No data yet. On the left, type the design, the age and the status (F or S) of each unit."
_WORDING = TABLE.wording(model=InputCell("Stress model", "under Settings below", "list"))


def wording(_inputs: Inputs) -> SheetWording:
    return _WORDING


def answers(inputs: Inputs, rows: Cells) -> Answers:
    columns: dict[str, list[Any]] = {}
    try:
        columns = (TABLE if "lab_model" in inputs else _FORMAT_2).columns(rows)
        if is_empty(columns):
            return _refusal(_EMPTY)
        if any(cell is not None for cell in columns.get("stresses", ())):
            return stress_answers(TABLE, columns, inputs)
        lives = {name: cells for name, cells in columns.items() if name != "stresses"}
        designs = read_designs(**lives, options=TABLE.options(inputs))
        analysis = DesignAnalysis(designs, word(inputs["lab_unit"], "The unit of age") or "")
        words = analysis.words
    except WeibullError as error:
        return _refusal(TABLE.refusal(error, columns))
    notes = words.details if is_blank(inputs["lab_use"][0][0]) else (_NO_STRESS, *words.details)
    return {
        **_WITHOUT_STRESS,
        "headline": TABLE.headline(words, columns),
        "notes": bullets(notes),
        **_figures(analysis),
        **_plot(analysis),
    }


def _refusal(words: str) -> Answers:
    names = {"life": "B-life", "plot.base": "Base", "plot.other": "Other"}
    return {"headline": words, **names, **_WITHOUT_STRESS, **empty_grid("plot")}


def _figures(analysis: DesignAnalysis) -> Answers:
    settings = analysis.designs.comparison_settings
    base, other = analysis.comparison.base.name, analysis.comparison.other.name
    each = ("n", "failures", "shape", "scale", "life")
    ratio = figure_or_dash(analysis, "ratio")
    kinds = {"cautious": "Cautious: the answer uses these.", "ratio": "Plain likelihood ratio."}
    return {
        "life": f"B{settings.percent:g} life",
        "designs": [
            [analysis.value(role), *(figure_or_dash(analysis, f"{name}_{role}") for name in each)] for role in ROLES
        ],
        "ratio": f"{other} over {base}, {percent(1 - 2 * settings.tail)} bounds",
        "ratios": [
            [words, ratio, *(figure_or_dash(analysis, f"{kind}_{side}") or DASH for side in ("lower", "upper"))]
            for kind, words in kinds.items()
        ],
    }


def _plot(analysis: DesignAnalysis) -> Answers:
    comparison, lines = analysis.comparison, _lines(analysis.comparison)
    share = comparison.settings.percent / 100
    points = {}
    for role, design in zip(ROLES, comparison.designs, strict=True):
        with suppress(WeibullError):
            points[role] = plot_points(design.data, analysis.designs.options)
    compared = [float(life.b_life(100 * share)) for life, _ in lines.values()]
    paper = paper_for(
        np.concatenate([compared, *(ages for ages, _ in points.values())]),
        np.concatenate([[share], *(shares for _, shares in points.values())]),
        min(1 / max(life.shape for life, _ in lines.values()), 2.0),
    )
    found = paper.grid("plot") | {f"plot.{role}.dots": paper.dots(*pair) for role, pair in points.items()}
    for role, design in zip(ROLES, comparison.designs, strict=True):
        found[f"plot.{role}"] = design.name + (lines[role][1] if role in lines else ": no failures")
    found |= {
        f"plot.{role}.line": paper.place(paper.ages, life.unreliability(paper.ages))
        for role, (life, _) in lines.items()
    }
    return found | {"plot.compared": paper.place(compared, [share] * len(compared))}


def _lines(comparison: Comparison) -> dict[str, tuple[Weibull, str]]:
    """Each design's line, and words to follow its name. A design with no failures is drawn at its lower bound."""
    base, other = comparison.lives
    lines = {role: (life, "") for role, life in zip(ROLES, comparison.lives, strict=True) if life}
    lower, upper = comparison.cautious_bounds
    if base and not other and lower > 0:
        lines["other"] = replace(base, scale=base.scale * lower), ", at worst"
    if other and not base and upper < math.inf:
        lines["base"] = replace(other, scale=other.scale / upper), ", at worst"
    return lines
