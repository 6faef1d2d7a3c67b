"""Taper pins: the paper of Aleš et al., with live formulas."""

from ...core.life.data import LifeData, life_data
from ..book import Book, Chart, Formula, Ref, Series, Sheet
from ..curves import curves
from ..formula_parts import guarded, rounded, when
from ..layout import section
from ..working import Working
from .paper import TAB, paper_heading, side_by_side

UNIT = "ha"
_GROUPS = [(300, "F", 1), (300, "S", 57), (500, "F", 19), (750, "F", 11), (1000, "F", 3), (1500, "F", 1)]
_EVENTS = [(age, status) for age, status, count in _GROUPS for _ in range(count)]
# Adjusted rank, F, x and y of the events that the paper prints.
_PRINTED = {
    85: (71.9714, 0.7757, 6.6201, 0.4019),
    86: (74.6000, 0.8041, 6.6201, 0.4887),
    87: (77.2286, 0.8326, 6.6201, 0.5806),
    88: (79.8571, 0.8610, 6.6201, 0.6797),
    89: (82.4857, 0.8895, 6.9078, 0.7895),
    90: (85.1143, 0.9179, 6.9078, 0.9162),
    91: (87.7429, 0.9464, 6.9078, 1.0734),
    92: (90.3714, 0.9748, 7.3132, 1.3031),
}
_FIRST = 66  # the row of event 1


def example_data() -> LifeData:
    """The 92 pins, one in each row."""
    return life_data([age for age, _ in _EVENTS], [status == "F" for _, status in _EVENTS])


def add(book: Book, working: Working) -> None:
    sheet = book.add(Sheet("Taper pins", TAB, page_breaks=[_FIRST - 4], repeated_row=_FIRST - 1))
    table = sheet.at(f"B{_FIRST}:H{_FIRST + len(_EVENTS) - 1}")
    data, x, y = f"{table.column(1)},{table.column(2)}", table.column(5), table.column(6)
    working.section("Taper pins")
    shape, scale, mottf, failures = working.outputs(
        "Output",
        ["shape", "scale", "mottf", "failures"],
        lambda names: guarded(f'WEIBULL_FIT({data},,"rrx",{names})'),
    )
    words = (
        f'"Shape "&{rounded(shape)}&", scale "&{rounded(scale)}&" ha, mean life "&{rounded(mottf, 3)}&" ha."&CHAR(10)'
        '&"The paper prints 8 of its 92 events. The data here is reconstructed from the paper\'s sums."'
    )
    source = "Aleš, Pavlů, Kučera, Legát: Reliability characteristics of mechanical objects of agricultural machines."
    ok = paper_heading(sheet, working, "Taper pins of disc cultivators", source, [shape, scale, mottf], words)
    _events(sheet, table, data, ok)

    def fit(output: str) -> str:
        return f'WEIBULL_FIT({data},,"rrx","{output}")'

    sx, sxx, sy, syy, sxy, k, q = sheet.at("F11:F17").cells()
    slope = f"({failures}*{sxy}-{sx}*{sy})/({failures}*{syy}-{sy}^2)"
    rows = [
        ("Shape = 1/k", 5.173, fit("shape"), "fixed4", "The paper calls shape α and scale β: the reverse of Excel."),
        ("Scale = exp(q), ha", 692.5, fit("scale"), "fixed4", ""),
        ("MOTTF, ha", 637, "MOTTF(F7,F8)", "fixed4", "Scale × Γ(1 + 1/shape)."),
        ("r²", 0.678, fit("r2"), "fixed4", "Low, because the ages were recorded only in coarse steps."),
        ("Σx", 224.639, f"SUM({x})", "fixed4", "x = ln t, over the 35 failures."),
        ("Σx²", 1445.052, f"SUMPRODUCT({x},{x})", "fixed4", ""),
        ("Σy", -22.098, f"SUM({y})", "fixed4", "y = ln(−ln(1 − F))."),
        ("Σy²", 73.208, f"SUMPRODUCT({y},{y})", "fixed4", ""),
        ("Σxy", -130.377, f"SUMPRODUCT({x},{y})", "fixed4", ""),
        (
            "Slope k",
            0.1933,
            slope,
            "fixed4",
            "Of x on y: the paper prints the equations for y on x, then swaps the axes.",
        ),
        ("Intercept q", 6.5403, f"({sx}-{k}*{sy})/{failures}", "fixed4", ""),
    ]
    side_by_side(sheet, 5, ok, rows)

    section(sheet, 18, "Fig. 1: the regression line")
    sheet.chart("B19:M33", _regression(working, data, ok, k, q))
    section(sheet, 34, "Fig. 2: the reliability characteristics")
    charts = curves(working, ok, f"{shape},{scale}", 0, 1000, "Area worked (ha)")
    for address, key in (("B35:G47", "F"), ("H35:M47", "f"), ("B48:G61", "R"), ("H48:M61", "rate")):
        sheet.chart(address, charts[key])


def _events(sheet: Sheet, table: Ref, data: str, ok: Ref) -> None:
    section(sheet, _FIRST - 3, "Tab. 1: all 92 events")
    note = "The 57 running pins lie from 300 ha to just under 500 ha. Taking 300 does not change the fit."
    sheet.put(f"B{_FIRST - 2}:M{_FIRST - 2}", note, "hint")
    heads = ["Event", "Age t (ha)", "Status", "Adj. rank", "F", "x", "y", ""]
    sheet.row(
        _FIRST - 1, "B C D E F G H I J K L M", [*heads, *(f"Printed {n}" for n in ("rank", "F", "x", "y"))], "head"
    )
    ranks = sheet.array(table.column(3), when(ok, f"ADJ_RANK({data})"), "fixed4")
    shares = sheet.array(table.column(4), when(ok, f"MEDIAN_RANK({ranks},COUNT({table.column(1)}))"), "fixed4")
    for index, (age, status) in enumerate(_EVENTS):
        row, share = _FIRST + index, shares.cell(index)
        sheet.row(row, "B C D", [index + 1, age, status], "plain")
        axes = [f"LN({table.cell(index, 1)})", f"LN(-LN(1-{share}))"]
        sheet.row(row, "G H", [when(f"ISNUMBER({share})", axis) for axis in axes], "fixed4")
        sheet.row(row, "I J K L M", [None, *_PRINTED.get(index + 1, [None] * 4)], "fixed4")


def _regression(working: Working, data: str, ok: Ref, k: Ref, q: Ref) -> Chart:
    points = working.table("Points", ["Age", "F", "x", "y"], 35)
    working.array(points, when(ok, f"WEIBULL_POINTS({data},,,,{points.height})", "0"))
    line = working.table("Line", ["y", "x"], 2)
    ends: list[float | Formula] = [-5, when(ok, f"{q}-5*{k}", "0"), 2, when(ok, f"{q}+2*{k}", "0")]
    working.fill(line, ends)
    series = [
        Series(line.column(0), line.column(1), "line", "x = k y + q"),
        Series(points.column(3), points.column(2), "dots", "Failures"),
    ]
    across, up = {"name": "y = ln(−ln(1 − F))", "min": -5, "max": 2}, {"name": "x = ln t", "min": 5.5, "max": 7.5}
    return Chart("Log age on rank, with the axes swapped as in the paper", across, up, series)
