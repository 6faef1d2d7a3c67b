"""The cells that hold the options of a plan, for the views of the whole plan and of one part."""

from ..core.option_wording import InputCell, SheetWording
from .block import Inputs

# The options that have a list of their own, in the cells plan_life and plan_rounded.
LABELS = {"life": "Kind of life of all parts", "rounded": "The log's ages are rounded"}

_ON_PARTS = {"shape": InputCell("Shape", "on Parts"), "replace_at": InputCell("Replace at", "on Parts")}
_WORDING = SheetWording(
    _ON_PARTS
    | {name: InputCell(label, "on Settings", "list") for name, label in LABELS.items()}
    | {"cutoff": InputCell("The log is complete up to", "on Reading")}
)
_FORMAT_2_WORDING = SheetWording(
    _ON_PARTS | dict.fromkeys((*LABELS, "cutoff"), InputCell("Options", "on Plan", "options"))
)


def wording(inputs: Inputs) -> SheetWording:
    """A workbook of format 2 has no lists for these, but only one cell in which options are typed."""
    return _WORDING if "plan_life" in inputs else _FORMAT_2_WORDING
