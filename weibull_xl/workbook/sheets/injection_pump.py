"""Injection pump: the paper of Wang et al., with live formulas."""

from ..book import Book, Chart, Formula, Ref, Series, Sheet
from ..curves import curves
from ..formula_parts import figure, guarded, rounded, when
from ..layout import POSITIVE, Input, inputs, section
from ..working import Working
from .paper import TAB, paper_heading, side_by_side

_SOURCE = (
    "Wang, Zhou, Zhang, Yang, Wang, Li: "
    "The research and analysis on failure distribution model of diesel engine component parts."
)
# From, to, failures and printed frequency of each group.
_GROUPS = [
    (250, 21663, 19, 0.365384615),
    (21663, 43076, 11, 0.211538462),
    (43076, 64489, 9, 0.173076923),
    (64489, 85902, 7, 0.134615385),
    (85902, 107315, 4, 0.076923077),
    (107315, 128740, 2, 0.038461538),
]
_INPUTS = [
    Input("pump_shape", "Shape m", 0.79, POSITIVE, "As printed."),
    Input("pump_t0", "t0", 4759.99, POSITIVE, "As printed. The paper writes t0 for scale to the power of shape."),
    Input("pump_speed", "Average speed", 80, POSITIVE, "km/h"),
    Input("pump_repair_time", "Mean time to repair", 24, POSITIVE, "h"),
    Input("pump_units", "Pumps sold", 1000, POSITIVE, "All new at the start of month 1."),
    Input("pump_usage", "Usage in a month", 4680, POSITIVE, "km: 156 km a day for 30 days."),
]
_MODELS = {"repair": "Put back as old (the paper)", "renewal": "Replaced by a new part", "first": "Gone"}
_MONTHS = 12


def add(book: Book, working: Working) -> None:
    sheet = book.add(Sheet("Injection pump", TAB, page_breaks=[46]))
    groups = sheet.at("C27:F32")
    working.section("Injection pump")
    scale = working.line("Scale", 'IFERROR(pump_t0^(1/pump_shape),"#Shape and t0 must be numbers above 0")')
    life = f"pump_shape,{scale}"

    def by_mid_values(output: str) -> str:
        return f'WEIBULL_FIT({groups.column(2)},,{groups.column(3)},"rry","{output}","ranks=mean; ties=group")'

    def by_intervals(output: str) -> str:
        return f'WEIBULL_FIT({groups.column(0, 2)},,{groups.column(3)},"mle","{output}")'

    shapes = [working.line("A shape", guarded(fit("shape"))) for fit in (by_mid_values, by_intervals)]
    mtbf = working.line("MTBF, km", guarded(f"MOTTF({life})"))
    hours = working.line("MTBF, h", f'IFERROR({mtbf}/pump_speed,"#The speed must be a number above 0")')
    availability = working.line("Availability", guarded(f"AVAILABILITY({hours},pump_repair_time)"))
    demand = working.table("Demand", ["Month", *_MODELS], _MONTHS)
    drawn = working.table("Demand chart", list(_MODELS), _MONTHS)
    months = working.fill(demand.column(0), range(1, _MONTHS + 1))
    fleet = f"{life},pump_units,pump_usage"
    for index, model in enumerate(_MODELS, 1):
        working.array(demand.column(index), guarded(f'DEMAND({fleet},{_MONTHS},"{model}")'))
    firsts = demand.rows(0, 1).column(1, 3).cells()

    words = (
        f'"Expect "&{rounded(firsts[0], 3)}&" failures in month 1, and "&{rounded(demand.cell(_MONTHS - 1, 1), 2)}'
        f'&" in month {_MONTHS}."&CHAR(10)&"MTBF is "&{rounded(mtbf)}&" km, where the paper prints 31,648 km."'
    )
    answers = [*shapes, mtbf, availability, *firsts]
    ok = paper_heading(sheet, working, "Fuel injection pump", _SOURCE, answers, words)
    unpublished = "Table 1 does not give the printed fit, which presumably comes from the 52 unpublished mileages."
    rows = [
        ("Shape, from mid-values", 0.79, by_mid_values("shape"), "fixed4", unpublished),
        (
            "Scale, from mid-values, km",
            45206,
            by_mid_values("scale"),
            "whole",
            "Printed as t0. Computed with one point for each group, mean ranks, y on x.",
        ),
        ("R², from mid-values", 0.968, by_mid_values("r2"), "fixed4", ""),
        (
            "Shape, from intervals",
            None,
            by_intervals("shape"),
            "fixed4",
            "Maximum likelihood. Above 1: Table 1 alone does not show early failures.",
        ),
        ("Scale, from intervals, km", None, by_intervals("scale"), "whole", ""),
        (
            "MTBF, km",
            31648,
            "MOTTF(pump_shape,pump_t0^(1/pump_shape))",
            "whole",
            "The paper's own equation 23, at its own parameters, does not give its figure.",
        ),
        ("MTBF, h", 395.6, hours, "fixed1", "Follows from the MTBF."),
        ("Availability", 0.942, availability, "fixed4", "Follows from the MTBF."),
        (
            "Availability, from printed MTBF",
            0.942,
            "AVAILABILITY(E13,pump_repair_time)",
            "fixed4",
            "The paper drops the last digit.",
        ),
        (
            "Demand in month 1",
            167,
            "DEMAND(pump_shape,pump_t0^(1/pump_shape),pump_units,pump_usage)",
            "number",
            "Pumps × the rise in cumulative hazard, integrated exactly.",
        ),
    ]
    side_by_side(sheet, 5, ok, rows)
    section(sheet, 17, "The paper's model, used for MTBF, the figures and demand")
    inputs(book, sheet, 18, "B:D E F:M", _INPUTS)
    sheet.heights[24] = 2
    _table_1(sheet, groups)

    section(sheet, 33, "Figures 1 and 2")
    charts = curves(working, ok, life, 0, 140_000, "Mileage (km)")
    sheet.chart("B34:G46", charts["rate"])
    sheet.chart("H34:M46", charts["f"])
    _demand(sheet, working, ok, demand, drawn, fleet)
    series = [
        Series(months, drawn.column(index), look, f"{model}: {meaning.lower()}")
        for index, (look, (model, meaning)) in enumerate(zip(("line", "second", "third"), _MODELS.items(), strict=True))
    ]
    axis = {"name": "Month", "min": 1, "max": _MONTHS, "major_unit": 1}
    sheet.chart("B48:M61", Chart("Failures in each month", axis, {"min": 0}, series))


def _table_1(sheet: Sheet, groups: Ref) -> None:
    section(sheet, 25, "Table 1: mileage at failure")
    spans = "B C D E F G H:I"
    sheet.row(
        26, spans, ["Group", "From (km)", "To (km)", "Mid-value", "Failures", "Frequency", "Printed frequency"], "head"
    )
    for index, (start, end, count, printed) in enumerate(_GROUPS):
        row = groups.top + 1 + index
        middle, share = Formula(f"(C{row}+D{row})/2"), Formula(f"F{row}/SUM({groups.column(3)})")
        sheet.row(
            row, spans, [index + 1, start, end, middle, count, share, printed], "plain whole whole fixed1 whole fixed4"
        )


def _demand(sheet: Sheet, working: Working, ok: Ref, demand: Ref, drawn: Ref, fleet: str) -> None:
    section(sheet, 47, "Figure 3: demand, under three readings of what happens to a failed pump")
    spans = "B:D E:G H:J K:M"
    sheet.heights[62] = 32
    sheet.row(62, spans, ["Month", *(f"{model}\n{meaning}" for model, meaning in _MODELS.items())], "head+left head")
    for row in range(_MONTHS):
        values = demand.rows(row, 1).column(1, 3).cells()
        sheet.row(63 + row, spans, [row + 1, *(when(ok, value) for value in values)], "label+left fixed1")
        working.fill(drawn.rows(row, 1), [when(ok, value, "-1") for value in values])
    totals = [when(ok, f"SUM({demand.column(index)})") for index in (1, 2, 3)]
    sheet.row(63 + _MONTHS, spans, ["The year", *totals], "label+bold fixed1+bold")
    stocks = [working.line(f"Stock, {model}", when(ok, f'SPARES({fleet},1,0.95,"{model}")')) for model in _MODELS]
    sheet.row(
        64 + _MONTHS, spans, ["Stock for month 1, 95% sure", *(figure(s, ok) for s in stocks)], "label+bold whole+bold"
    )
