"""Repairs: are these machines getting worse?"""

from ...views.repairs import CURVE_POINTS, EXAMPLE_UNIT, EXAMPLE_USAGE, STEP_POINTS, TABLE
from ..book import Book, Chart, Sheet
from ..calls import Call
from ..layout import POSITIVE, Input, between, inputs
from ..styles import ORANGE
from ..table_sheet import table_sheet
from ..working import Working

_SPANS = "F:H I J:N"
_GUIDE = (
    "Are these machines getting worse? On the left, give a machine's total age at each repair (F), and its age "
    "now (S, or retired). List those never repaired too. Fill in Record begins if a machine was not watched from new. "
    "To remove rows, clear their cells: deleting whole rows would delete these answers too."
)
_FIT = {"repairs_fit_shape": "Shape", "repairs_fit_scale": "Scale", "repairs_mtbf": "Age between repairs"}
_TESTS = {
    "repairs_p_trend": ("Do the gaps change? p-value", "fixed4"),
    "repairs_p_rate": ("Does the rate change? p-value", "fixed4"),
}
_FORECAST = {
    "repairs_in_service": ("Machines in service", "whole"),
    "repairs_expected": ("Repairs expected", "fixed1+bold"),
    "repairs_most": ("No more than", "whole+bold"),
}
_AHEAD = [
    Input("repairs_usage", "Usage in a period", EXAMPLE_USAGE, POSITIVE, "The age that one machine gains in a period."),
    Input("repairs_periods", "Periods ahead", 12, between(1, 1000, "integer"), "Months, weeks or seasons."),
    Input("repairs_level", "Service level", 0.95, between(0.01, 0.999), "", "chance+input"),
]
_SETTINGS = [
    Input("repairs_unit", "Unit of age", EXAMPLE_UNIT, None, "Such as hours or km."),
    Input("repairs_confidence", TABLE.labels["confidence"], 0.9, between(0.01, 0.999), "", "chance+input"),
    Input("repairs_shape", TABLE.labels["shape"], None, POSITIVE, "Empty: fitted. 1 is a steady rate."),
    Input("repairs_failed", TABLE.labels["failed"], None, None, "Empty: F. Name one kind of work to count it alone."),
]


def add(book: Book, working: Working) -> None:
    sheet, columns = table_sheet(book, "Repairs", ORANGE, TABLE, (14.0, 10.0, 9.0, 10.0))
    call = working.call("repairs", [field.name for field in (*_AHEAD, *_SETTINGS)], [columns])
    sheet.put("F1", "Repairs", "title")
    sheet.put("F2:N4", _GUIDE, "hint+prose")
    sheet.put("F5:N9", call.banner("headline"), "banner+small")
    _chart(sheet, call, "F10:N25")
    sheet.put("F26:N30", call.text("notes", 4), "prose")

    sheet.put("F31", "Repairs to come", "section")
    inputs(book, sheet, 32, _SPANS, _AHEAD)
    book.names |= call.figures(sheet, 35, _SPANS, "forecast", _FORECAST)
    _fit(book, sheet, call, 39)
    sheet.put("F46", "Settings", "section")
    inputs(book, sheet, 47, _SPANS, _SETTINGS)


def _chart(sheet: Sheet, call: Call, address: str) -> None:
    series = [
        call.series("chart.mean", STEP_POINTS, "line", "Mean of the records"),
        call.series("chart.lower", STEP_POINTS, "bound", call.table("chart.band")),
        call.series("chart.upper", STEP_POINTS, "bound"),
        call.series("chart.fit", CURVE_POINTS, "second", "Fitted curve"),
        call.series("chart.ahead", CURVE_POINTS, "reference", "Forecast"),
    ]
    title = "Repairs per machine so far: bending upwards means more often"
    sheet.chart(address, Chart(title, {"name": "Age", "min": 0}, {"name": "Repairs", "min": 0}, series))


def _fit(book: Book, sheet: Sheet, call: Call, top: int) -> None:
    sheet.put(f"F{top}", "The fitted curve", "section")
    sheet.row(top, "H I J", ["Estimate", "Lower", "Upper"], "light_head")
    rows = call.rows(sheet, top + 1, "H I J K:N", "fit", len(_FIT), "number+bold number number aside")
    for row, (name, label), cells in zip(range(top + 1, top + 4), _FIT.items(), rows, strict=True):
        sheet.put(f"F{row}:G{row}", label, "label")
        book.names[name] = cells[0]
    book.names |= call.figures(sheet, top + 4, _SPANS, "tests", _TESTS)
