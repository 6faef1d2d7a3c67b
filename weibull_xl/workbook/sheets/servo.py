"""Servo: the paper of Ma et al., with live formulas."""

from ..book import Book, Chart, Formula, Ref, Series, Sheet
from ..curves import ages, curves
from ..formula_parts import guarded, rounded, when
from ..layout import POSITIVE, Input, between, inputs, section
from ..working import Working
from .paper import TAB, paper_heading, side_by_side

_SOURCE = (
    "Ma, Liu, Zhou: "
    "Small sample data method research on reliability modeling of direct reusing electromechanical servo system."
)
# Time of each failure, and its printed upper limit, estimate and weight.
_FAILURES = [
    (134.23, 0.0305, 0.0125, 0.0045),
    (435.23, 0.0957, 0.0751, 0.035),
    (498.11, 0.1087, 0.0897, 0.0325),
    (573.21, 0.1240, 0.107, 0.043),
    (1131.23, 0.23, 0.211, 0.097),
    (1531.64, 0.298, 0.279, 0.128),
]
_INPUTS = [
    Input("servo_units", "Units on test", 10, between(6, 100_000, "integer"), "Six failed; the rest ran to the end."),
    Input("servo_test_end", "End of the test, T", 3000, POSITIVE, "h"),
    Input("servo_p_upper", "Limit on chance of failure by T", 0.5, between(0.0001, 0.9999), "An engineer's judgement."),
]
_FIRST = 21  # the row of the first failure


def add(book: Book, working: Working) -> None:
    sheet = book.add(Sheet("Servo", TAB, page_breaks=[43]))
    count = len(_FAILURES)
    times = sheet.at(f"C{_FIRST}:C{_FIRST + count - 1}")
    working.section("Servo")
    rows = [cell for time in times.cells() for cell in (Formula(time), "F", 1)]
    running = Formula(f'IFERROR(servo_units-{count},"#Units on test must be a number")')
    units = working.table("Data", ["Age", "Status", "Count"], count + 1)
    working.fill(units, [*rows, Formula("servo_test_end"), "S", running])
    data = ",".join(str(units.column(index)) for index in range(3))
    options = working.table("Options", ["Name", "Value"], 2)
    working.fill(options, ["p_upper", Formula("servo_p_upper"), "test_end", Formula("servo_test_end")])

    def fit(method: str, output: str) -> str:
        settings = f",{options}" if method == "bayes" else ""
        return f'WEIBULL_FIT({data},"{method}","{output}"{settings})'

    shape, scale = (working.line(output.title(), guarded(fit("bayes", output))) for output in ("shape", "scale"))
    shape_mle = working.line("Shape by maximum likelihood", guarded(fit("mle", "shape")))
    p_value = working.line("Fit test", guarded(f'WEIBULL_TEST({data},"p_value")'))
    steps = working.table("Steps", ["Time", "Limit", "Estimate", "Weight", "Fitted"], count + 1)
    working.array(steps, guarded(f"BAYES_TABLE({data},{options})"))
    steps = steps.rows(1, count)

    words = (
        f'"Shape "&{rounded(shape)}&" and scale "&{rounded(scale)}&" h, where the paper prints 1.3713 and 10,324 h."'
        f'&IF({count}/servo_units>servo_p_upper,CHAR(10)&"{count} of "&servo_units&" units failed although the limit "'
        '&"on that chance is "&servo_p_upper&", so the limit drives this answer.","")'
    )
    ok = paper_heading(sheet, working, "Reused servo systems", _SOURCE, [shape, scale, shape_mle, p_value], words)
    figures = [
        (
            "Shape",
            1.3713,
            fit("bayes", "shape"),
            "fixed4",
            "The printed fit is not the minimum of Q, even for the paper's own tables.",
        ),
        ("Scale, h", 10324.33, fit("bayes", "scale"), "fixed1", "The paper calls scale α and shape β."),
        (
            "Q, the weighted sum of squares",
            13.712,
            fit("bayes", "q"),
            "number",
            "Q cannot exceed the sum of the weights, which is below 1.",
        ),
        ("Fit test, p-value", "above 0.05", p_value, "fixed4", "The paper does not name its test."),
        (
            "Shape by maximum likelihood",
            None,
            fit("mle", "shape"),
            "fixed4",
            "What the data says without the engineer's limit.",
        ),
        ("Scale by maximum likelihood, h", None, fit("mle", "scale"), "fixed1", ""),
    ]
    side_by_side(sheet, 5, ok, figures)
    section(sheet, 13, "The test")
    inputs(book, sheet, 14, "B:D E F:M", _INPUTS)
    _tables(sheet, ok, steps)

    section(sheet, 29, "The fit")
    sheet.chart("B30:M43", _fit_chart(working, ok, f"{shape},{scale}", times, steps))
    section(sheet, 44, "Its curves")
    charts = curves(working, ok, f"{shape},{scale}", 0, 20_000, "Age (h)")
    for address, chart in zip(("B45:G56", "H45:M56", "B57:G68", "H57:M68"), charts.values(), strict=True):
        sheet.chart(address, chart)


def _tables(sheet: Sheet, ok: Ref, steps: Ref) -> None:
    sheet.heights |= {17: 2, 27: 30, 28: 2}
    section(sheet, _FIRST - 3, "Tables 1 to 4")
    titles = ["Table 1: failures", "Table 2: upper limit", "Table 3: estimate", "Table 4: weight", "The fit"]
    sheet.row(_FIRST - 2, "B:C D:E F:G H:I J", titles, "head")
    spans = "B C D E F G H I J"
    sheet.row(_FIRST - 1, spans, ["Number", "Age (h)", *["Printed", "Computed"] * 3, "F(t)"], "head")
    for index, (time, *printed) in enumerate(_FAILURES):
        computed = [when(ok, cell) for cell in steps.rows(index, 1).cells()[1:]]
        pairs = [value for pair in zip(printed, computed, strict=False) for value in pair]
        sheet.row(_FIRST + index, spans, [index + 1, time, *pairs, computed[-1]], "plain plain fixed4")
    why = (
        "Table 2 agrees. Tables 3 and 4 do not follow from the paper's equations 5, 6 and 8, and it does not show its "
        "working. The estimates here restore the exponent i that its equation 4 drops from the binomial likelihood."
    )
    sheet.put("B27:M27", why, "prose+hint")


def _fit_chart(working: Working, ok: Ref, life: str, times: Ref, steps: Ref) -> Chart:
    points = working.table("Estimates", ["Computed", "Printed"], times.height)
    working.each(points.column(0), lambda row: when(ok, steps.cell(row, 2), "-1"))
    working.each(points.column(1), lambda row: when(ok, times.cell(row, 3), "-1"))
    lines = working.table("Fitted lines", ["Age", "Computed", "Printed"], 21)
    age = ages(working, lines.column(0), ok, 0, 2000)
    for index, parameters in enumerate((life, "Servo!$E$7,Servo!$E$8"), 1):
        working.array(lines.column(index), when(ok, f"UNRELIABILITY({parameters},{age})", "0"))
    series = [
        Series(times, points.column(0), "dots", "Computed estimates"),
        Series(age, lines.column(1), "line", "Computed fit"),
        Series(times, points.column(1), "diamonds", "Printed estimates"),
        Series(age, lines.column(2), "reference", "Printed fit"),
    ]
    return Chart(
        "Chance of failure by age", {"name": "Age (h)", "min": 0, "max": 2000}, {"min": 0, "num_format": "0%"}, series
    )
