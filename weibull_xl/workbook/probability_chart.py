"""The chart that `views.probability_paper` fills.

Each tick label is a series that shows its name, which is the one kind of live label that Excel and Calc share.
"""

from collections.abc import Sequence

from ..views.probability_paper import AGE_TICKS, PERCENT_TICKS
from .book import Chart, Series
from .calls import AnswerBlock


def labels(block: AnswerBlock, name: str, size: int, look: str) -> list[Series]:
    """A label for each row of across, up and text."""
    table = block.table(name, size, 3)
    return [Series(table.cell(row, 0), table.cell(row, 1), look, table.cell(row, 2)) for row in range(size)]


def probability_chart(
    block: AnswerBlock, name: str, series: Sequence[Series], title: str = "Weibull probability plot"
) -> Chart:
    """`series` over the grid whose answers start with `name`."""
    grid = [
        block.series(f"{name}.age_grid", 2 * AGE_TICKS, "grid"),
        *labels(block, f"{name}.age_ticks", AGE_TICKS, "tick below"),
        block.series(f"{name}.percent_grid", 2 * len(PERCENT_TICKS), "grid"),
        *labels(block, f"{name}.percent_ticks", len(PERCENT_TICKS), "tick left"),
    ]
    hidden = {"min": 0, "max": 1, "label_position": "none", "major_tick_mark": "none", "major_gridlines": {}}
    return Chart(
        title,
        hidden | {"name": "Age (log scale)", "name_layout": {"x": 0.47, "y": 0.87}},
        hidden | {"name": "Percent failed (Weibull scale)", "name_layout": {"x": 0.01, "y": 0.26}},
        [*grid, *series],
        plot_area={"x": 0.15, "y": 0.09, "width": 0.8, "height": 0.72},
    )
