"""The Repairs and Test lab sheets: what they show, and that Calc keeps them live."""

from collections import defaultdict

import numpy as np
import pytest

from tests.calc.session import Calc
from tests.lab.test_stress import AGES, HEAT, STATUS
from weibull_xl.udfs import COMPARE_DESIGNS, DEMAND, REPAIR_FIT, STRESS_FIT
from weibull_xl.views import designs, repairs
from weibull_xl.views.block import blank
from weibull_xl.workbook.book import Book
from weibull_xl.workbook.contents import fill
from weibull_xl.workbook.macros import template_vba
from weibull_xl.workbook.sheets import lab as lab_sheet
from weibull_xl.workbook.sheets import repairs as repairs_sheet
from weibull_xl.workbook.working import Working
from weibull_xl.workbook.writer import code_name, write

REPAIRS, COMPARISON, PLAN = "Repairs!F5", "Test lab!I5", "Test lab!I66"
PUMPS = [["P1", 200, "F"], ["P1", 450, "F"], ["P1", 650, "S"], ["P2", 390, "F"], ["P2", 950, "retired"], ["P3", 0, "S"]]
HINGES = [*(["A", age, "F"] for age in (103, 181, 262, 307, 394, 458)), ["B", 600, "S", 6]]
OVEN = [[None, age, status, None, None, None, heat] for age, status, heat in zip(AGES, STATUS, HEAT, strict=True)]


def book_with(**contents):
    """The two sheets alone, so any reference to the Data sheet or its settings would fail."""
    book, working = Book(), Working()
    repairs_sheet.add(book, working)
    lab_sheet.add(book, working)
    working.finish(book)
    fill(book, contents)
    return book


def get(book, place):
    return book.read(place)[0][0]


def test_the_examples_are_marked_and_agree_with_the_functions():
    book = book_with()
    assert all(get(book, banner).startswith("In the example: ") for banner in (REPAIRS, COMPARISON, PLAN))
    assert get(book, "repairs_fit_shape") == REPAIR_FIT(*zip(*repairs.TABLE.example, strict=True), "shape")
    columns = zip(*designs.TABLE.example, strict=True)
    assert get(book, "lab_ratio_lower") == COMPARE_DESIGNS(*columns, None, "cautious_lower")
    assert get(book, "lab_plan_units") == 7  # ln 0.1 / (1.6 ** 2.5 × ln 0.9) = 6.75


def test_no_merged_cell_lies_in_a_tables_columns():
    book = book_with()
    for header in (book.names["repairs_header"], book.names["lab_header"]):
        areas = [entry.area for entry in book.sheets[header.sheet].entries.values()]
        assert {(area.height, area.width) for area in areas if area.left <= header.width} == {(1, 1)}


def test_the_forecast_is_demands_repair_model_for_the_machines_in_service():
    book = book_with(repairs_header=PUMPS, repairs_usage=50, repairs_periods=4)
    shape, scale = get(book, "repairs_fit_shape"), get(book, "repairs_fit_scale")
    periods = DEMAND(shape, scale, [1, 1], 50, 4, "repair", [650, 0])
    assert get(book, "repairs_expected") == pytest.approx(sum(row[0] for row in periods))
    assert get(book, "repairs_in_service") == 2 and get(book, "repairs_most") > get(book, "repairs_expected")
    assert get(book, REPAIRS).startswith("In your data: Too early")


def test_machines_never_repaired_still_get_a_limit_and_the_examples_usage_is_pointed_out():
    book = book_with(repairs_header=[["P1", 4200, "S"]], repairs_shape=1)
    assert get(book, "repairs_most") == 4  # the count in as long again is geometric: 1 - 0.5 ** 5 = 0.97
    assert "the example's usage" in get(book, "Repairs!J36")


def test_a_forecast_far_past_the_records_is_not_called_sure():
    assert "95% sure" in get(book_with(), "Repairs!J37")
    assert get(book_with(repairs_periods=100), "Repairs!J37").startswith("Rough")


@pytest.mark.parametrize(
    ("name", "table", "own", "banner"),
    [("repairs_header", repairs.TABLE, PUMPS, REPAIRS), ("lab_header", designs.TABLE, HINGES, COMPARISON)],
)
@pytest.mark.parametrize("renamed", [False, True])
def test_rows_of_the_example_left_under_pasted_data_are_pointed_out(name, table, own, banner, renamed):
    left = [[row[0].removeprefix("Example ") if renamed else row[0], *row[1:]] for row in table.example[len(own) :]]
    headline = get(book_with(**{name: own + left}), banner)
    assert f"Rows of the example remain, from row {len(own) + 2} to {len(table.example) + 1}" in headline
    assert headline.startswith(("Take care", "No answer"))


@pytest.mark.parametrize(
    ("contents", "banner", "words"),
    [
        ({"repairs_header": []}, REPAIRS, "No data yet"),
        ({"repairs_header": [*PUMPS, ["P1", 700, "F"]]}, REPAIRS, 'No answer. Row 8, under Age: 700 for "P1" is past'),
        ({"lab_header": []}, COMPARISON, "No data yet"),
        ({"lab_header": HINGES}, COMPARISON, "Take care: B seems better than A"),
        ({"lab_header": [*HINGES, ["C", 5, "F"]]}, COMPARISON, "Fill in Base design and fill in Other design, under"),
        ({"lab_header": OVEN}, COMPARISON, "In your data: Life at Stress 140 is 0.1"),
        ({"lab_header": OVEN, "lab_use": 20, "lab_model": "arrhenius"}, COMPARISON, "Take care: At 20 °C, 10% may"),
        ({"lab_header": [*OVEN, HINGES[0]]}, COMPARISON, "No answer. Row 14 of Stress: it is blank"),
        (
            {"lab_header": [["AB"[at % 2], *row[1:]] for at, row in enumerate(OVEN)], "lab_use": 110, "lab_base": "b"},
            COMPARISON,
            "At Stress 110, Design B, 10%",
        ),
        (
            {"lab_header": [[f"Example {'AB'[at % 2]}", *row[1:]] for at, row in enumerate(OVEN)], "lab_use": 110},
            COMPARISON,
            "At Stress 110, 10%",
        ),
        ({"lab_base": "Z"}, COMPARISON, 'No answer. "Base design" is "Z"'),
        ({"lab_test_reliability": None}, PLAN, "No plan yet"),
        ({"lab_test_shape": None}, PLAN, "Give one, or clear Length of the test"),
        ({"lab_test_units": 5}, PLAN, "Not enough for 90%"),
        (
            {"lab_test_units": 2, "lab_test_length": None},
            PLAN,
            "Test 2 units for 65,065 cycles",
        ),  # 25000 × 10.927 ** 0.4
    ],
)
def test_banners(contents, banner, words):
    assert words in get(book_with(**contents), banner)


def test_the_plot_has_a_line_for_each_level_and_one_for_use():
    inputs = defaultdict(blank, lab_use=[[85]], lab_model=[["arrhenius"]])
    found = designs.answers(inputs, [list(designs.TABLE.headings.values()), *OVEN])
    assert [label for _, _, label in found["plot.labels"] if label] == ["140 °C", "120 °C", "100 °C", "In use"]
    assert len({tuple(dot) for role in designs.ROLES for dot in found[f"plot.{role}.dots"]}) == STATUS.count("F")
    (first, _, low), *_, (last, _, high) = (tick for tick in found["plot.age_ticks"] if tick[2])
    ((_, height),) = found["plot.compared"]
    lines = np.vstack([found[f"plot.{name}"] for name in ("base.line", "other.line", "use")]).reshape(4, 2, 2)
    for ((x, y), (next_x, next_y)), heat in zip(lines, (140, 100, 120, 85), strict=True):
        across = x + (next_x - x) * (height - y) / (next_y - y)
        age = float(low) * (float(high) / float(low)) ** ((across - first) / (last - first))
        assert age == pytest.approx(STRESS_FIT(AGES, STATUS, None, HEAT, heat, "arrhenius", "b10"))


def test_a_column_put_into_the_table_of_format_2_is_not_taken_for_stress():
    rows = [[*row, None, None, None] for row in designs.TABLE.example]
    assert designs.answers(defaultdict(blank), rows)["headline"].startswith("In the example: Example B is better")
    assert "must keep its columns" in designs.answers(defaultdict(blank), [[*row, 5] for row in rows])["headline"]


def test_edits_in_calc_reach_the_answers(tmp_path):
    book = book_with()
    with Calc(tmp_path) as calc:
        live = calc.open(write(book, "Lab", template_vba([code_name(sheet) for sheet in book.sheets.values()])))
        live.clear("Repairs!A2:D30")
        live.set("Repairs!A2:C7", PUMPS)
        live.set("lab_b_life", 50)
        live.set("lab_test_failures", 1)
        columns = zip(*designs.TABLE.example, strict=True)
        assert live.get("lab_ratio") == pytest.approx(COMPARE_DESIGNS(*columns, None, "ratio", "b_life=50"))
        assert live.get("repairs_fit_shape") == pytest.approx(REPAIR_FIT(*zip(*PUMPS, strict=True), "shape"))
        assert live.get("lab_plan_units") == 12 and live.errors() == {}
        assert live.formula("Repairs!P2", '=TEST_PLAN(0.8;0.9;;;;;0;"units")') == 11
        live.clear("Test lab!A2:C30")
        live.set("Test lab!B2:C13", [row[1:3] for row in OVEN])
        live.set("Test lab!G2:G13", [row[6:] for row in OVEN])
        live.set("lab_model", "arrhenius")
        live.set("lab_use", 85)
        life = STRESS_FIT(AGES, STATUS, None, HEAT, 85, "arrhenius", "b50")
        assert live.get("Test lab!O31") == pytest.approx(life) and live.errors() == {}
        assert live.formula("Test lab!S2", '=STRESS_FIT(B1:B13;C1:C13;;G1:G13;85;"arrhenius";"b50")') == pytest.approx(
            life
        )
