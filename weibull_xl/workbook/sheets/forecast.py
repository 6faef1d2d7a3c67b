"""Forecast: one part's use beside its forecasts, past and ahead. Under it, where the failures and the cost lie."""

from ...advice.forecast import HOW_TESTED
from ...views.forecast import FORECASTS, USE_POINTS
from ...views.plan import BARS
from ..book import Book, Chart, Ref, Series, Sheet
from ..calls import Call
from ..layout import heading, section
from ..styles import GREEN

BACKTEST_TITLES = ("Cut-off", "Expected", "Stock to hold", "Then used", "Stock was")
_SPANS = "B C D E F"


def add(book: Book, call: Call, idle: str) -> None:
    """`idle` is shown while the log is empty."""
    sheet = book.add(Sheet("Forecast", GREEN, landscape=True, one_page=True))
    subtitle = f"Of the part that is picked on Plan, or else its first. {HOW_TESTED}"
    heading(sheet, "Forecast", subtitle, call.banner("forecast.headline", idle), lines=4)
    _part_charts(sheet, call)

    section(sheet, 19, "Earlier forecasts")
    sheet.row(20, _SPANS, BACKTEST_TITLES, "head+left head head head head+indent")
    styles = "label+bare+shrink fixed1+bare whole+bare whole+bare label+bare+indent+shrink"
    call.rows(sheet, 21, _SPANS, "forecast.table", FORECASTS, styles)
    section(sheet, 19, "The part's whole note", "H")
    sheet.put(f"H20:M{20 + FORECASTS}", call.text("forecast.note", 5), "text+prose+tiny")

    section(sheet, 28, "All parts")
    plan_charts(sheet, ("B29:G43", "H29:M43"), call.table("chart.failures", BARS, 2), call.table("chart.cost", BARS, 3))


def _part_charts(sheet: Sheet, call: Call) -> None:
    # The titles of the axes are fixed, since Calc cannot take one from a cell.
    time = {"name": "Periods from now", "major_gridlines": {"visible": False}}
    steps = 2 * FORECASTS
    series = [
        call.series("forecast.past_rates", steps, "line", "Expected at the time"),
        call.series("forecast.rate_ahead", 2, "third", "Expected now"),
        call.series("forecast.use", USE_POINTS, "column", "Used"),
    ]
    sheet.chart("B5:G18", Chart("Use in each period", time, {"name": "Parts in a period", "min": 0}, series))
    series = [
        call.series("forecast.stocks", steps, "reference", "Stock to hold"),
        call.series("forecast.expected", steps, "line", "Expected"),
        call.series("forecast.used", FORECASTS, "best", "Then used"),
    ]
    totals = {"name": "Parts in the time planned", "min": 0}
    sheet.chart("H5:M18", Chart("Was the stock enough?", time, totals, series))


def plan_charts(sheet: Sheet, places: tuple[str, str], failures: Ref, costs: Ref) -> None:
    """Two charts of all the parts, from tables with a name and its values in each row."""
    names = {"reverse": True, "major_gridlines": {"visible": False}, "crossing": None, "interval_unit": 1}
    values = {"min": 0, "num_format": "#,##0", "label_position": "high", "crossing": None}
    series = [Series(failures.column(0), failures.column(1), "bar")]
    sheet.chart(places[0], Chart("Where the failures lie: in the log so far", values, names, series, bars=True))
    series = [
        Series(costs.column(0), costs.column(1), "bar", "Failures"),
        Series(costs.column(0), costs.column(2), "second bar", "Planned replacements"),
    ]
    title = "Where the cost lies: expected under this plan"
    sheet.chart(places[1], Chart(title, values, names, series, bars=True))
