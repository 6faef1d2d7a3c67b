"""Drawing a `Chart` as a native chart.

A chart's cells always hold numbers, since a gap would need #N/A in a cell and Excel plots text as 0. A series with
fewer points than cells repeats its last point; one with nothing to show shrinks to a point or lies off a fixed axis.
"""

from typing import Any

from .book import Chart, Ref
from .styles import BLUE, GREEN, GREY, NAVY, ORANGE, RULE

_FONT = {"size": 9, "color": GREY}
_NO_LINE = {"none": True}
_DOWN_TO_0 = {"type": "percentage", "value": 100, "direction": "minus", "end_style": 0}


def _line(colour: str, width: float, dash: str = "solid") -> dict[str, Any]:
    return {"line": {"color": colour, "width": width, "dash_type": dash}, "marker": {"type": "none"}}


def _dots(kind: str, colour: str, size: int) -> dict[str, Any]:
    marker = {"type": kind, "size": size, "fill": {"color": colour}, "border": {"color": colour}}
    return {"line": _NO_LINE, "marker": marker}


def _tick(position: str, colour: str = GREY) -> dict[str, Any]:
    labels = {"series_name": True, "position": position, "font": _FONT | {"color": colour}}
    return {"line": _NO_LINE, "marker": {"type": "none"}, "data_labels": labels}


LOOKS = {
    "line": _line(BLUE, 2),
    "second": _line(ORANGE, 2),
    "third": _line(GREEN, 2),
    "bound": _line(BLUE, 1, "dash"),
    "mode": _line(GREEN, 1.25, "square_dot"),
    "reference": _line(GREY, 1.25, "dash"),
    # Faint rather than pale: Calc draws the first series on top, and Excel the last.
    "grid": {"line": {"color": NAVY, "width": 0.75, "transparency": 85}, "marker": {"type": "none"}},
    "dots": _dots("circle", ORANGE, 5),
    "joined": _dots("circle", BLUE, 6) | {"line": {"color": BLUE, "width": 2}},
    "diamonds": _dots("diamond", GREY, 6),
    "best": _dots("circle", ORANGE, 9),
    # A scatter chart has no columns, so each point carries a thick error bar that reaches down to 0.
    "column": _dots("square", ORANGE, 3) | {"y_error_bars": _DOWN_TO_0 | {"line": {"color": ORANGE, "width": 3}}},
    "bar": {"fill": {"color": ORANGE}, "gap": 50},
    "second bar": {"fill": {"color": BLUE}, "gap": 50},
    "tick below": _tick("below"),
    "tick left": _tick("left"),
    "tick right": _tick("right", GREEN),
}


def draw(workbook: Any, chart: Chart) -> Any:
    """An XlsxWriter chart, ready to insert."""
    kind, subtype = ("bar", "stacked") if chart.bars else ("scatter", "straight_with_markers")
    drawn = workbook.add_chart({"type": kind, "subtype": subtype})
    for series in chart.series:
        name = f"={series.name}" if isinstance(series.name, Ref) else series.name
        drawn.add_series({"categories": f"={series.x}", "values": f"={series.y}", "name": name, **LOOKS[series.look]})
    axis = {
        "name_font": {"size": 10, "bold": False, "color": GREY},
        "num_font": _FONT,
        "num_format": "General",
        "line": {"color": GREY},
        "major_gridlines": {"visible": True, "line": {"color": RULE}},
        "crossing": "min",
    }
    drawn.set_x_axis(axis | chart.x_axis)
    drawn.set_y_axis(axis | chart.y_axis)
    drawn.set_title({"name": chart.title, "name_font": {"size": 11, "bold": True, "color": NAVY}})
    drawn.set_chartarea({"border": {"color": RULE}})
    if chart.plot_area:
        drawn.set_plotarea({"layout": chart.plot_area, "border": {"color": GREY}})
    unlisted = [index for index, series in enumerate(chart.series) if not series.name or "tick" in series.look]
    legend = {"position": "bottom", "font": _FONT, "delete_series": unlisted}
    drawn.set_legend(legend if len(unlisted) < len(chart.series) else {"none": True})
    return drawn
