"""Results: the answer, the plot, the advice and the checks."""

from ...advice.results import METHOD_NAMES
from ...views.curves import POINTS
from ...views.fit_plot import BAND, MODES
from ...views.modes import ROWS
from ...views.probability_paper import DOTS
from ...views.results import ESTIMATES, PARAMETERS
from ..book import Book, Chart, Series, Sheet
from ..calls import AnswerBlock, Call
from ..curves import CURVES
from ..layout import NOT_NEGATIVE, between, buttons, heading, section
from ..probability_chart import labels, probability_chart
from ..styles import BLUE

LABELS = {
    "b10": "B10 life (10% failed)",
    "mottf": "Mean life (MOTTF)",
    "shape": "Shape",
    "scale": "Scale (63.2% failed)",
    "b1": "B1 life",
    "b5": "B5 life",
    "b50": "B50 life (median)",
    "location": "Location",
}


def add(book: Book, call: Call, subtitle: str = "") -> None:
    sheet = book.add(Sheet("Results", BLUE, page_breaks=[34]))
    heading(sheet, "Weibull analysis", subtitle or call.text("title", 1), call.banner("headline"), lines=6)
    buttons(sheet, {"K1": "Refit", "L1:M1": "Keep this fit"})
    _estimates(book, sheet, call)
    sheet.chart("H5:M22", fit_chart(call))
    sheet.put("H23:M23", call.text("plot.caption"), "prose+hint")
    section(sheet, 17, "Notes")
    sheet.heights |= {22: 80, 23: 30}
    sheet.put("B18:G23", call.text("notes", 6), "prose")
    _modes(sheet, call, 24)
    _facts(sheet, call, 35)
    _methods(sheet, call, 39)
    _is_weibull_right(sheet, call, 46)

    section(sheet, 52, call.value("curves.title"))
    points = call.points("curves", POINTS, 1 + len(CURVES))
    places = ("B53:G64", "H53:M64", "B65:G76", "H65:M76")
    for index, (address, (_, title, y_axis)) in enumerate(zip(places, CURVES.values(), strict=True), 1):
        sheet.chart(address, Chart(title, {"name": "Age"}, y_axis, [Series(points.column(0), points.column(index))]))


def fit_chart(block: AnswerBlock) -> Chart:
    series = [
        *(block.series(f"plot.mode{number}", POINTS, "mode") for number in range(1, MODES + 1)),
        *labels(block, "plot.modes", MODES, "tick right"),
        block.series("plot.lower", BAND.size, "bound", "Bounds"),
        block.series("plot.upper", BAND.size, "bound"),
        block.series("plot.fit", POINTS, "line", "Fit"),
        block.series("plot.dots", DOTS, "dots", "Failures"),
    ]
    return probability_chart(block, "plot", series)


def _estimates(book: Book, sheet: Sheet, call: Call) -> None:
    section(sheet, 5, "Estimates")
    heads = ["", "Estimate", "Lower bound", "Upper bound", "Unit"]
    sheet.row(6, "B:C D E F G", heads, "head head head head head+indent")
    table = call.table("estimates", len(ESTIMATES), 4)
    for row, name in enumerate(ESTIMATES):
        weight = "+bold" if name == "b10" else ""
        cells = [LABELS[name], *map(call.shown, table.rows(row, 1).cells())]
        sheet.row(7 + row, "B:C D E F G", cells, f"label{weight} {f'number{weight} ' * 3} aside+shrink")
    book.names["results_b10"] = sheet.at("D7:F7")
    parameters = call.table("parameters", len(PARAMETERS)).cells()
    book.names |= {f"fit_{name}": cell for name, cell in zip(PARAMETERS, parameters, strict=True)}

    chosen = call.table("chosen", 2, 4)
    for row, (name, label, value, rule, style) in enumerate(
        [
            ("results_percent", "B-life at %", 2, between(0.000001, 99.9999), "number"),
            ("results_age", "Reliability at", None, NOT_NEGATIVE, "percent"),
        ]
    ):
        shown = [label, value, *map(call.shown, chosen.rows(row, 1).cells())]
        book.names[name] = sheet.row(
            15 + row, "B C D E F G", shown, f"label input {style} {style} {style} aside+shrink"
        )[1]
        sheet.validations.append((sheet.at(f"C{15 + row}"), rule))
        call.inputs.append(name)


def _modes(sheet: Sheet, call: Call, top: int) -> None:
    section(sheet, top, "Does it fail in more than one way?")
    sheet.heights[top + 1] = 62
    sheet.put(f"B{top + 1}:M{top + 1}", call.text("modes.words", 6), "prose")
    spans = "B:C D E F G:H I:J K:M"
    sheet.heights[top + 2] = 32
    call.rows(sheet, top + 2, spans, "modes.heads", 1, "light_head+wrap+left light_head+wrap")
    styles = "text whole+bare number+bare number+bare share+bare share+bare number+bare"
    call.rows(sheet, top + 3, spans, "modes", ROWS, styles)


def _facts(sheet: Sheet, call: Call, top: int) -> None:
    section(sheet, top, "How it was fitted")
    facts = call.table("facts", 3, 2)
    for row, (label, measure) in enumerate((("Data", "Log-likelihood"), ("Method", "r² of the regression"))):
        words, value = map(call.shown, facts.rows(row, 1).cells())
        sheet.row(top + 1 + row, "B:C D:I J:K L:M", [label, words, measure, value], "label label label fixed4")
    sheet.row(top + 3, "B:C D:M", ["Bounds", call.shown(facts.cell(2))], "label")


def _methods(sheet: Sheet, call: Call, top: int) -> None:
    section(sheet, top, "The methods side by side")
    sheet.row(top + 1, "B:D E F G H I:M", ["Method", "Shape", "Scale", "B10 life", "Mean life", ""], "head+left head")
    call.rows(sheet, top + 2, "E F G H I:M", "methods", len(METHOD_NAMES), "number number number number aside")
    for row, (method, label) in enumerate(METHOD_NAMES.items(), top + 2):
        sheet.heights[row] = 28
        sheet.put(f"B{row}:D{row}", f"{label} ({method})", "label")


def _is_weibull_right(sheet: Sheet, call: Call, top: int) -> None:
    section(sheet, top, "Is one Weibull the right distribution?")
    sheet.heights[top + 1] = 34
    sheet.row(top + 1, "B:C D:M", ["Fit test", call.text("fit_test")], "label label+wrap")
    heads = ["By maximum likelihood", "Log-likelihood", "AICc", "Above best", "B10 life", ""]
    sheet.row(top + 2, "B:C D:E F G H I:M", heads, "head+left head")
    call.rows(sheet, top + 3, "D:E F G H I:M", "distributions", 3, "fixed1 fixed1 fixed1 number aside")
    for row, name in enumerate(("Weibull", "Lognormal", "Exponential"), top + 3):
        sheet.heights[row] = 28
        sheet.put(f"B{row}:C{row}", name, "label")
