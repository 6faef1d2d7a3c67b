"""The view of a report: the answers of the Data sheet's view, for a file that has values only."""

from .block import Inputs
from .data_fit import answers as answers


def wording(_inputs: Inputs) -> None:
    """A report has no cells to change, so its advice is worded as for the command that wrote it."""
