"""A fit on probability paper: the failures, the fitted curve, its bounds, and a line for each mode."""

import math
from contextlib import suppress

import numpy as np

from ..advice.wording import percent, sentence
from ..analysis.fit import Fit, estimate_of, prepare_outputs
from ..core.errors import WeibullError, shortened
from ..core.fitting.plot_points import plot_points
from ..core.life.distribution import Life
from ..core.life.weibull import Weibull
from ..core.numerics.arrays import Floats
from .block import OFF, Answers
from .probability_paper import Paper, paper_for
from .shown_fit import ShownFit

# The percents failed at which bounds on the B-life are computed. The dashed lines join those bounds.
BAND = np.array(
    [1e-6, 1e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 2, 5, 10, 20, 35, 50, 63.2, 80, 90, 97, 99.5, 99.999]
)
MODES = 5


def plot_answers(shown: ShownFit, modes: dict[str, Life]) -> Answers:
    fit = shown.fit
    estimate = estimate_of(fit)
    life = estimate.life if fit.failures else Weibull(fit.shape, float(fit.value("scale_lower")), fit.location)
    location = life.location if isinstance(life, Weibull) else 0.0
    words = [f"Age in {shown.unit}."] if shown.unit else []
    if location:
        words.append("Ages are counted from the location.")
    try:
        ages, shares = plot_points(estimate.data, shown.options)
        words.append("Points near the line mean a good fit.")
    except WeibullError as error:
        ages, shares = np.zeros(0), np.zeros(0)
        words.append(sentence(error))

    ends = np.array([shares.min(), shares.max()] if shares.size else [0.01, 0.99])
    if isinstance(life, Weibull):
        paper = paper_for(np.append(ages, life.b_life(100 * ends)) - location, ends, 1 / life.shape)
    else:
        paper = paper_for(ages, ends, 0.5)
    answers = paper.grid("plot") | {"plot.dots": paper.dots(ages - location, shares)}
    if fit.failures:
        answers["plot.fit"] = _curve(paper, life, location)
    for side in ("lower", "upper"):
        answers[f"plot.{side}"] = _bound(paper, fit, side, location)
    if len(answers["plot.lower"]):
        words.append(f"Dashed: {percent(shown.options.confidence)} bounds on age.")
    return answers | _mode_lines(paper, modes) | {"plot.caption": " ".join(words)}


def _curve(paper: Paper, life: Life, location: float = 0.0) -> Floats:
    return paper.place(paper.ages, life.unreliability(paper.ages + location))


def _bound(paper: Paper, fit: Fit, side: str, location: float) -> Floats:
    """The bounds on the B-lives that the paper shows, and on one more at each end, where they exist."""
    heights = paper.place(np.full(BAND.size, paper.ages[0]), BAND / 100)[:, 1]
    shown = BAND[max(heights.searchsorted(0) - 1, 0) : heights.searchsorted(1) + 1]
    ages, names = np.full(shown.size, math.nan), [f"b{share!r}_{side}" for share in shown.tolist()]
    prepare_outputs(fit, names)
    for index, name in enumerate(names):
        with suppress(WeibullError):
            ages[index] = float(fit.value(name))
    return paper.place(ages - location, shown / 100)


def _mode_lines(paper: Paper, modes: dict[str, Life]) -> Answers:
    """A line for each mode, labelled where it is clearest. A legend would also list the series that are empty."""
    shown = list(modes.items())[:MODES]
    answers: Answers = {"plot.modes": [[OFF, OFF, ""]] * MODES}
    for index, (name, life) in enumerate(shown):
        points = answers[f"plot.mode{index + 1}"] = _curve(paper, life)
        inside = points[(points[:, 0] > 0.05) & (points[:, 0] < 0.94) & (points[:, 1] > 0.06) & (points[:, 1] < 0.94)]
        if len(inside):
            ages = np.exp(paper.left + inside[:, 0] * (paper.right - paper.left))
            whole = sum(other.cumulative_hazard(ages) for _, other in shown)
            clearest = np.argmin(life.cumulative_hazard(ages) / whole)
            answers["plot.modes"][index] = [*inside[clearest].tolist(), shortened(name, 20)]
    return answers
