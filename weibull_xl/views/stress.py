"""What the Test lab sheet shows when its table has stresses."""

from contextlib import suppress
from typing import Any

import numpy as np

from ..advice.stress import conditions_of_use
from ..advice.wording import percent
from ..analysis.stress import StressAnalysis
from ..core.errors import WeibullError, shortened
from ..core.fitting.plot_points import plot_points
from ..core.lab.stress.checks import StressLevel
from ..core.life.weibull import Weibull
from ..core.numerics.arrays import Floats
from ..inputs.arguments.groups import group_key
from ..inputs.arguments.stress import read_stress_study
from ..inputs.cells import is_blank, is_heading, single, word
from .block import DASH, OFF, Answers, Inputs
from .cell_values import bullets
from .probability_paper import Paper, paper_for
from .sheet_table import SheetTable, figure_or_dash

LEVELS = 8  # that the plot and the table of levels have room for
FIGURES = 4
NO_LABELS = [[OFF, OFF, ""]] * (LEVELS + 1)
_ONLY_FOR_DESIGNS = ("other", "shapes")
_TOP_LABEL, _LABEL_STEP = 0.96, 0.08  # each label stands lower than the last, so that no two meet


def stress_answers(table: SheetTable, columns: dict[str, list[Any]], inputs: Inputs) -> Answers:
    options = table.options(inputs)
    designs = [name for name, age in zip(columns["groups"], columns["times"], strict=True) if not is_heading(age)]
    designs = [name for name in designs if not is_blank(name)]
    are_left_over = bool(designs) and set(designs) <= {name for name, _, _ in table.example}
    analysis = _analysis(columns, [] if are_left_over else designs, inputs, options)
    levels = sorted(analysis.checks.levels, key=lambda level: -level.data.failures)[:LEVELS]
    levels = [level for level in analysis.checks.levels if level in levels]
    notes = list(analysis.words.details)
    if analysis.study.use is None:
        notes.insert(0, 'For the life at your own conditions, fill in "Stress in use", under Settings below.')
    if len(analysis.checks.levels) > LEVELS:
        notes.append(f"The plot and the last table show only the {LEVELS} levels with the most failures.")
    if are_left_over:
        notes.append("The names under Design are the example's, so they are not used.")
    unused = [name for name, cell in options if name in _ONLY_FOR_DESIGNS and not is_blank(cell)]
    notes += [f'"{table.labels[name]}" is not used with a stress.' for name in unused]
    return {
        "headline": table.headline(analysis.words, columns),
        "notes": bullets(notes),
        "life": f"B{analysis.study.percent:g} life",
        **_figures(analysis),
        **_level_table(analysis, levels),
        **_plot(analysis, levels),
    }


def _analysis(
    columns: dict[str, list[Any]], designs: list[Any], inputs: Inputs, options: list[list[Any]]
) -> StressAnalysis:
    """Several designs enter the regression as a second factor. The life in use is then the base design's."""
    stresses, use = [columns["stresses"]], [single(inputs["lab_use"], "Stress in use")]
    models = [word(inputs["lab_model"], "Stress model")]
    base = next(cell for name, cell in options if name == "base")
    if len(set(map(group_key, designs))) > 1:
        stresses.append(columns["groups"])
        models.append("levels")
        use.append(None if is_blank(use[0]) else designs[0] if is_blank(base) else base)
    study = read_stress_study(
        columns["times"],
        columns["status"],
        columns["counts"],
        [list(row) for row in zip(*stresses, strict=True)],
        use,
        models,
        [[name, cell] for name, cell in options if name not in _ONLY_FOR_DESIGNS],
        columns["entry"],
        columns["time_to"],
    )
    return StressAnalysis(study, word(inputs["lab_unit"], "The unit of age") or "")


def _figures(analysis: StressAnalysis) -> Answers:
    """The first row is always a ratio, since a defined name points at it."""
    study, last = analysis.study, {}
    if study.use is not None:
        last[analysis.b_life_name] = f"B{study.percent:g} life at {conditions_of_use(study)}"
    if "activation_energy" in analysis.estimates:
        last["activation_energy"] = "Activation energy, in eV"
    last["shape"] = "Shape, for all levels"
    room = FIGURES if study.use is None else FIGURES - 1  # the life in use always has a row
    numbers = range(1, min(len(analysis.regression.owners), room) + 1)
    labels = {f"ratio{number}": f"Ratio of lives, {analysis.value(f'change{number}')}" for number in numbers} | last
    return {
        "ratio": f"With cautious {percent(1 - 2 * study.options.tail)} bounds",
        "ratios": [
            [label, *(figure_or_dash(analysis, name + end) for end in ("", "_cautious_lower", "_cautious_upper"))]
            for name, label in list(labels.items())[:FIGURES]
        ],
    }


def _level_table(analysis: StressAnalysis, levels: list[StressLevel]) -> Answers:
    rows = []
    for level in levels:
        life, own = analysis.regression.life(level.terms), level.adjusted.peak
        figures = own.shape if own else DASH, life.scale, float(life.b_life(analysis.study.percent))
        rows.append([level.name, level.data.n, level.data.failures, *figures])
    return {"designs.heading": "Level (its own shape, and the model's lives)", "designs": rows}


def _plot(analysis: StressAnalysis, levels: list[StressLevel]) -> Answers:
    """The chart has only the two series of a comparison of designs, so levels alternate between them."""
    regression, study = analysis.regression, analysis.study
    lives = {level: regression.life(level.terms) for level in levels}
    levels = sorted(levels, key=lambda level: lives[level].scale)
    points = {}
    for level in levels:
        with suppress(WeibullError):
            points[level] = plot_points(level.data, study.options)
    in_use = [] if study.use is None else [regression.life(regression.terms_at(study.use))]
    labelled = [*((level.name, lives[level]) for level in levels), *(("In use", life) for life in in_use)]
    b_lives = [float(life.b_life(study.percent)) for _, life in labelled]
    paper = paper_for(
        np.concatenate([b_lives, [life.scale for _, life in labelled], *(ages for ages, _ in points.values())]),
        np.concatenate([[study.percent / 100], *(shares for _, shares in points.values())]),
        min(0.5 / regression.shape, 2.0),
    )
    found = paper.grid("plot")
    for role, every_other in (("base", levels[::2]), ("other", levels[1::2])):
        found[f"plot.{role}"] = shortened("; ".join(level.name for level in every_other), 32)
        found[f"plot.{role}.line"] = _lines(paper, [lives[level] for level in every_other])
        ages, shares = np.hstack([np.empty((2, 0)), *(points[each] for each in every_other if each in points)])
        found[f"plot.{role}.dots"] = paper.dots(ages[shares.argsort()], np.sort(shares))
    labels = [
        [*_on_line(paper, life, _TOP_LABEL - place * _LABEL_STEP), shortened(name, 24)]
        for place, (name, life) in enumerate(labelled)
    ]
    return found | {
        "plot.labels": (labels + NO_LABELS)[: len(NO_LABELS)],
        "plot.use": _lines(paper, in_use),
        "plot.compared": paper.place(b_lives[len(levels) :], [study.percent / 100] * len(in_use)),
    }


def _on_line(paper: Paper, life: Weibull, up: float) -> list[float]:
    """The point of a life's line at a height of the chart."""
    log_age = np.log(life.scale) + (paper.bottom + up * (paper.top - paper.bottom)) / life.shape
    return [float(log_age - paper.left) / (paper.right - paper.left), up]


def _lines(paper: Paper, lives: list[Weibull]) -> Floats:
    """Several lines as one series: up the first, down the next, with the joins outside the visible frame."""
    turns = ((-0.5, 1.5), (1.5, -0.5))
    return np.array([_on_line(paper, life, up) for place, life in enumerate(lives) for up in turns[place % 2]])
