"""Running a view, and laying its answers out in the fixed block of cells that a workbook has for them."""

import math
from collections import defaultdict
from collections.abc import Mapping
from importlib import import_module
from typing import Any

import numpy as np

from ..core.errors import WeibullError, quoted
from ..core.limits import MAX_CELL_TEXT, MAX_OUTPUTS
from ..core.option_wording import worded_for
from ..inputs.cells import Cells, block, is_blank

Answers = dict[str, Any]
Inputs = Mapping[str, Cells]  # each input cell by its defined name. One that the workbook lacks reads as a blank
Rows = list[list[Any]]

# The module of each view. Saved workbooks hold the keys, so those never change. A module is imported when first used.
VIEWS = {
    "lives": "data_fit",
    "selection": "selection",
    "report": "report",
    "part": "picked_part",
    "plan": "plan",
    "repairs": "repairs",
    "designs": "designs",
    "demonstration": "demonstration",
}

TEXT, TABLE, POINTS = "text", "table", "points"
DASH = "–"  # stands for a figure that does not exist
OFF = -1.0  # outside the axes of every chart, so not drawn
ANSWERED = 1.0
_WIDEST = 50  # columns of a block of answers


def blank() -> Cells:
    return [[None]]


def answer_block(view: str, wanted: Cells, width: int, inputs: Cells, tables: list[Cells]) -> Rows:
    """A row for each row of `wanted`. The first holds `ANSWERED`; each later name starts the rows of one answer."""
    if view not in VIEWS:
        raise WeibullError(f"This workbook's sheet {quoted(view)} is newer than weibull-xl. Upgrade weibull-xl")
    listed, given = block(wanted, "wanted"), block(inputs, "inputs")
    if listed.width != 2 or given.width != 2 or not 1 <= width <= _WIDEST or listed.height > MAX_OUTPUTS:
        raise WeibullError("The workbook's Answers or Working sheet has been changed. Undo, or start a new workbook")
    cells: dict[str, Cells] = defaultdict(blank)
    cells.update((str(name), [[cell]]) for name, cell in zip(given.column(0), given.column(1), strict=True))
    module = import_module(f".{VIEWS[view]}", __package__)
    with worded_for(module.wording(cells)):
        answers = module.answers(cells, *tables)

    names, kinds = listed.column(0), listed.column(1)
    starts = [row for row in range(1, listed.height) if not is_blank(names[row])]
    rows: Rows = [[ANSWERED]] + [[]] * (min(starts, default=listed.height) - 1)
    for start, end in zip(starts, [*starts[1:], listed.height], strict=False):
        rows += _LAYOUTS[kinds[start]](answers.get(names[start]), end - start)
    return [(row + [""] * width)[:width] for row in rows]


def _text(text: str | None, height: int) -> Rows:
    """Pieces that fit a cell each, down the first column. The sheet joins them."""
    text = text or ""
    room = height * MAX_CELL_TEXT
    text = text if len(text) <= room else text[: room - 3] + "..."
    return [[text[at : at + MAX_CELL_TEXT]] for at in range(0, room, MAX_CELL_TEXT)]


def _table(value: Any, height: int) -> Rows:
    """One value, or rows. Rows beyond `height` are cut off silently, so the view must warn of that itself."""
    rows = [] if value is None else value if isinstance(value, list | np.ndarray) else [[value]]
    cells = [[DASH if isinstance(c, float) and not math.isfinite(c) else c for c in row] for row in rows[:height]]
    return cells + [[]] * (height - len(cells))


def _points(value: Any, height: int) -> Rows:
    """Exactly `height` points: too many are thinned, too few repeat the last, and none at all lie off the chart."""
    points = np.array([] if value is None else value, dtype=float, ndmin=2)
    points = points[np.isfinite(points).all(axis=1)]
    if not points.size:
        return [[OFF] * _WIDEST] * height
    spread = np.arange(height) * max(1, (len(points) - 1) / max(height - 1, 1))
    return points[np.minimum(spread.round().astype(np.intp), len(points) - 1)].tolist()


_LAYOUTS = {TEXT: _text, TABLE: _table, POINTS: _points}
