"""A log and its lists as the workbook hands them over. Format 2 has no materials and no choices."""

from typing import Any

from ..analysis.plan.cells import PLAN_OPTIONS, ReadLog, read_log
from ..core.errors import WeibullError
from ..inputs.arguments.options import named_values
from ..inputs.cells import Cells, block, is_blank, single, word
from ..inputs.logs.columns import ROLES
from ..inputs.logs.options import ACTION_WORDS
from ..inputs.logs.reading import Reading
from .block import Inputs
from .plan_settings import LABELS

_TOO_WIDE = (
    "Log or one of its lists has cells to the right of its yellow columns, which are not read. "
    "Remove the columns that are not needed"
)


def options_in(inputs: Inputs) -> dict[str, Any]:
    """Those of the cell Options, and those that have a cell of their own."""
    own = {name: single(inputs[f"reading_{name}"], name) for name in ("cutoff", *ACTION_WORDS)}
    own |= {name: word(inputs[f"plan_{name}"], label) for name, label in LABELS.items()}
    filled = {name: cell for name, cell in own.items() if not is_blank(cell)}
    return named_values(inputs["plan_options"], PLAN_OPTIONS) | filled


def picks_in(tables: tuple[Cells, ...]) -> list[tuple[Any, Any]]:
    """The user's choices, which follow the tables: a name and a label in each row under their headings."""
    if len(tables) <= len(ROLES):
        return []
    choices = block(tables[len(ROLES)], "The choices")
    return list(zip(choices.column(0), choices.column(1), strict=True))[1:]


def log_in(inputs: Inputs, tables: tuple[Cells, ...]) -> ReadLog:
    if inputs["plan_cells_beyond"][0][0]:
        return ReadLog(Reading(), error=_TOO_WIDE)
    try:
        return read_log(dict(zip(ROLES, tables, strict=False)), options_in(inputs), picks_in(tables))
    except WeibullError as error:
        return ReadLog(Reading(), error=str(error))
