"""The view of the sheet that the add-in's Fit selection makes."""

from ..core.option_wording import SheetWording
from ..inputs.cells import Cells
from .block import Answers, Inputs
from .data_fit import HEADINGS, fitted_answers
from .settings import LABELS, input_cells, with_method

# The settings that this sheet has, from the top down.
SETTINGS = {name: LABELS[name] for name in ("method", "confidence", "failed", "life", "rounded", "location", "shape")}
SETTINGS["p_upper"] = "Limit on chance of failure"
_WORDING = SheetWording(input_cells(SETTINGS, "under Settings"), HEADINGS, "the selection")


def wording(inputs: Inputs) -> SheetWording:
    return with_method(_WORDING, inputs)


def answers(inputs: Inputs, times: Cells, status: Cells = None, counts: Cells = None, entry: Cells = None) -> Answers:
    return fitted_answers(inputs, {"times": times, "status": status, "counts": counts, "entry": entry})
