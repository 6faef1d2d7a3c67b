"""The part of Results about failure modes and populations."""

from ..advice.results import one_way_to_fail
from ..analysis.causes import breakdown_of
from ..analysis.fit import warnings_of
from ..core.errors import shortened
from ..core.life.distribution import Life
from .block import DASH, Answers
from .shown_fit import ShownFit

ROWS = 8


def mode_answers(shown: ShownFit) -> tuple[Answers, dict[str, Life]]:
    """The answers, and each mode's own curve by its name. Those with the most failures come first."""
    breakdown = breakdown_of(shown.fit, shown.unit)
    if not breakdown.causes:
        rejected = any(warning.kind == "rejected" for warning in warnings_of(shown.fit))
        return {"modes.words": one_way_to_fail(rejected)}, {}
    causes = sorted(breakdown.causes, key=lambda cause: -cause.failures)
    sentences = list(breakdown.sentences)
    if len(causes) > ROWS:
        sentences.append(f"The table shows the {ROWS} of the {len(causes)} with the most failures.")
    kind = "Mode" if shown.options.life == "modes" else "Population"
    heads = [
        kind,
        "Failures",
        "Shape",
        "Scale",
        "Share of failures now",
        "Share of those to come",
        "B10 life without it",
    ]
    figures = [
        [
            shortened(each.name, 26),
            each.failures,
            each.part.shape,
            each.part.scale,
            each.now,
            each.later,
            each.b10_without,
        ]
        for each in causes
    ]
    answers = {
        "modes.words": " ".join(sentences),
        "modes.heads": [heads],
        "modes": [[DASH if cell is None else cell for cell in row] for row in figures],
    }
    return answers, {cause.name: cause.curve for cause in causes} if len(causes) > 1 else {}
