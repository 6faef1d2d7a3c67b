"""Spares: demand by period for a fleet, and the stock that covers it."""

from ...analysis.spares import BAND
from ...views.spares import ADVISED, COHORTS, NEVER, PERIODS, RUNNING, TYPED
from ..book import Book, Chart, Series, Sheet
from ..calls import Call
from ..layout import NOT_NEGATIVE, POSITIVE, Input, between, heading, inputs, one_of, section
from ..styles import BLUE

_SPANS = "B:D E:F G:M"
_FIGURES = {
    "spares_stock": ("Stock to hold", "whole+bold"),
    "spares_reorder_point": ("Reorder point", "whole"),
    "spares_expected": ("Expected failures", "fixed2"),
    "spares_planned": ("Expected planned replacements", "fixed2"),
    "spares_stock_if_exact": ("Stock if the fit were exact", "whole"),
}
_FLEET_ROW, _TABLE_ROW = 24, 39


def add(book: Book, call: Call) -> None:
    sheet = book.add(Sheet("Spares", BLUE, one_page=True))
    heading(sheet, "Spares", call.value("spares.title"), call.banner("spares.headline"), lines=7)
    section(sheet, 5, "Stock")
    book.names |= call.figures(sheet, 6, _SPANS, "spares.figures", _FIGURES)
    _inputs(book, sheet, call)
    section(sheet, 22, "Notes")
    sheet.heights |= {23: 82}
    sheet.put("B23:M23", call.text("spares.notes", 5), "prose")
    _fleet_table(book, sheet, call)
    _by_period(sheet, call)


def _inputs(book: Book, sheet: Sheet, call: Call) -> None:
    section(sheet, 11, "Your fleet and plan")
    models = "renewal: it gets a new part. repair: it runs on, as old as before. first: it is not replaced."
    fields = [
        Input("spares_usage", "Usage in a period", None, POSITIVE, call.value("spares.usage")),
        Input(
            "spares_in_service",
            "Units in service",
            None,
            NOT_NEGATIVE,
            "With the parts that replaced failed ones. Empty: the running rows on Data.",
        ),
        Input("spares_periods", "Periods to cover", 12, between(1, PERIODS, "integer"), "Months, weeks or seasons."),
        Input(
            "spares_service_level",
            "Service level",
            0.95,
            between(0.01, 0.999),
            "The chance that the stock lasts through all those periods.",
            "chance+input",
        ),
        Input("spares_lead_time", "Lead time", None, NOT_NEGATIVE, "Periods from an order to its delivery."),
        Input(
            "spares_replace_at",
            "Replace at age",
            ADVISED,
            one_of([ADVISED, NEVER]) | {"show_error": False},
            "As the Replacement sheet advises; never, to run to failure; or type an age.",
        ),
        Input(
            "spares_model", "What happens to a failed unit", "renewal", one_of(["renewal", "repair", "first"]), models
        ),
        Input(
            "spares_fleet", "Fleet", RUNNING, one_of([RUNNING, TYPED]), "The Data sheet's units, or the table below."
        ),
        Input("spares_sales", "New units in each period", 0, NOT_NEGATIVE, "Sold or installed at the start of each."),
        Input(
            "spares_warranty",
            "Warranty ends at age",
            None,
            POSITIVE,
            "To count only the failures under warranty. Empty: all failures count.",
        ),
    ]
    inputs(book, sheet, 12, _SPANS, fields)
    call.inputs += [field.name for field in fields]


def _fleet_table(book: Book, sheet: Sheet, call: Call) -> None:
    sheet.row(_FLEET_ROW, "K L M", ["Fleet: units", "Age now", "Own usage"], "head")
    table = book.names["spares_fleet_table"] = sheet.at(f"K{_FLEET_ROW + 1}:M{_FLEET_ROW + COHORTS}")
    for cell in table.cells():
        sheet.put(cell, None, "input")
    sheet.validations.append((table, NOT_NEGATIVE))
    call.inputs += [f"spares_fleet_table.{row + 1}.{column}" for row in range(COHORTS) for column in (1, 2, 3)]


def _by_period(sheet: Sheet, call: Call) -> None:
    section(sheet, _TABLE_ROW, "Demand by period")
    sheet.put(f"E{_TABLE_ROW}:M{_TABLE_ROW}", call.value("spares.periods.why_not"), "hint+wrap")
    for spans, name in (("B C D E F G", "spares.periods"), ("H I J K L M", "spares.later_periods")):
        styles = "whole+bare fixed2+bare fixed2+bare whole+bare whole+bare fixed2+bare"
        heads, *_ = call.rows(sheet, _TABLE_ROW + 1, spans, name, 1 + PERIODS // 2, styles)
        for cell in heads:
            sheet.put(cell, sheet.entries[cell.top, cell.left].content, "light_head")
    points = call.points("spares.chart", PERIODS, 5)
    period = points.column(0)
    series = [
        Series(period, points.column(2), "joined", "All parts"),
        Series(period, points.column(1), "second", "Failures"),
        Series(period, points.column(3), "bound", f"{BAND:.0%} range from chance, if the fit is exact"),
        Series(period, points.column(4), "bound"),
    ]
    chart = Chart("Parts used in each period", {"name": "Period", "min": 0}, {"min": 0}, series)
    sheet.chart(f"B{_FLEET_ROW}:J{_TABLE_ROW - 1}", chart)
