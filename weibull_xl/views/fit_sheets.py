"""The answers for Results, Spares, Replacement and Kept fits, from the fit that they show."""

from ..analysis.fit import warnings_of
from .alternatives import check_answers
from .block import OFF, Answers, Inputs
from .fit_plot import MODES
from .probability_paper import empty_grid
from .replacement import replacement_answers
from .results import PARAMETERS, chosen_answers, fit_answers
from .shown_fit import ShownFit
from .spares import spares_answers, usage_hint

_BANNERS = ("headline", "summary", "history", "spares.headline", "replacement.headline")
TITLES = {
    "title": "The fit of the Data sheet. Its options are on the Settings sheet.",
    "spares.title": "How many parts you will use, and how many to stock. Follows the fit.",
    "replacement.title": "Whether it pays to replace a part before it fails. Follows the fit, with its uncertainty.",
}
_KEEP = "Press Keep this fit each time you add data. When the kept fits stop moving, the estimate has settled."


def fit_sheet_answers(shown: ShownFit, inputs: Inputs) -> Answers:
    replacement, advised = replacement_answers(shown, inputs)
    return {
        **fit_answers(shown),
        **check_answers(shown, inputs),
        **chosen_answers(shown, inputs),
        **replacement,
        **spares_answers(shown, inputs, advised),
        **TITLES,
        "history": shown.headline(_KEEP, *(warning.text for warning in warnings_of(shown.fit))),
        "life": shown.options.life,
    }


def refusal(words: str) -> Answers:
    """The same reason in every banner, and no figure anywhere."""
    return {
        **dict.fromkeys(_BANNERS, words),
        **TITLES,
        **usage_hint(),
        **empty_grid("plot"),
        "plot.modes": [[OFF, OFF, ""]] * MODES,
        "parameters": [[f"#{words}"]] * len(PARAMETERS),
        "record": [["#No fit"]],
        "curves.title": "Curves",
    }
