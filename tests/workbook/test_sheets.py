"""What the sheets say for given inputs. test_live.py shows that Calc computes them as the builder does."""

import math

import numpy as np
import pytest

from tests.workbook.reading import Sheets, beside
from weibull_xl.udfs import WEIBULL_FIT, WEIBULL_SHEET
from weibull_xl.workbook.contents import example_contents

PINS = [[300, "F", 1], [300, "S", 57], [500, "F", 19], [750, "F", 11], [1000, "F", 3], [1500, "F", 1]]
EXAMPLE = example_contents()["data_header"]
COSTS = {"replacement_planned_cost": 1, "replacement_failure_cost": 10}
DECISIONS = ("Results!B3", "Spares!B3", "Replacement!B3")


def numbers(sheets, place):
    return [cell for row in sheets.get(place) for cell in row if not isinstance(cell, str)]


def field(lives, watched):
    return [
        [life, "F"] if life <= end else [end, "S"] for life, end in zip(lives.tolist(), watched.tolist(), strict=True)
    ]


def test_the_methods_side_by_side_and_settings_of_other_methods():
    sheets = Sheets(PINS, setting_method="rrx", setting_shape=2, setting_p_upper=0.5)
    assert sheets.get("fit_shape") == pytest.approx(5.17268264)
    assert beside(sheets, "Results", "Rank regression, rank on age (rry)")[:2] == pytest.approx([3.507191, 733.8255])
    assert beside(sheets, "Results", "Maximum likelihood (mle)")[:2] == pytest.approx([3.233225, 757.3923])
    squares = 58 * 300**2 + 19 * 500**2 + 11 * 750**2 + 3 * 1000**2 + 1500**2
    assert beside(sheets, "Results", "Assumed shape (weibayes)")[:2] == pytest.approx([2, math.sqrt(squares / 35)])


def test_the_users_own_b_life_and_age():
    sheets = Sheets(PINS, results_age=757.3923, results_percent=0.5)
    assert beside(sheets, "Results", "Reliability at")[1] == pytest.approx(math.exp(-1), rel=1e-6)
    assert beside(sheets, "Results", "B-life at %")[1] == pytest.approx(757.3923 * (-math.log(0.995)) ** (1 / 3.233225))


def test_intervals_and_the_options_range():
    rows = [
        [0, "F", 1, 300],
        [300, "S", 57],
        [300, "F", 19, 500],
        [500, "F", 11, 750],
        [750, "F", 3, 1000],
        [1000, "F", 1, 1500],
    ]
    sheets = Sheets(rows, setting_confidence=0.8, setting_p_upper=0.5, spares_usage=50)
    assert [sheets.get("fit_shape"), sheets.get("fit_scale")] == pytest.approx([3.667933, 623.9937])
    assert beside(sheets, "Results", "Rank regression, age on rank (rrx)") == [] and sheets.get("spares_stock") > 0
    assert WEIBULL_FIT([1, 2, 4], None, None, "auto", "confidence", sheets.get("fit_options")) == 0.8


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([[100, "F"]], "One failure cannot show a shape"),
        ([[100, "F"], [200, "F"], [300]], "Row 4 of the Data sheet, under Status"),
        ([[100, "F"], [200, "F"], [300, "runing"]], "Row 4 of the Data sheet, under Status"),
        ([[100, "F", None, 150], [200, "F", None, "x"]], "Row 3 of the Data sheet, under Age to"),
    ],
)
def test_bad_data_is_named_in_every_banner(rows, words):
    sheets = Sheets(rows, spares_usage=10, **COSTS)
    assert all(sheets.get(place).startswith("No fit") and words in sheets.get(place) for place in DECISIONS)
    assert sheets.get("spares_stock") == sheets.get("replacement_age") == "" and sheets.get("fit_shape")[0] == "#"


OWN = [[120.5 + 31 * index, "FS"[index % 2]] for index in range(700)]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (OWN[:30] + EXAMPLE[30:], "in rows 32 to 44"),
        (OWN[:42] + EXAMPLE[42:], "in row 44:"),
        ([EXAMPLE[0], *OWN[1:30], *EXAMPLE[30:]], "in rows 32 to 44"),  # row 2 is the user's, and equal by chance
        (EXAMPLE + OWN, "in rows 2 to 44"),
        (sorted(map(list, OWN[:30] + EXAMPLE[30:]), key=lambda row: row[0]), "in rows 3, "),
        (
            [[own[0], row[1]] for own, row in zip(OWN[:30], EXAMPLE, strict=False)],
            "statuses on the Data sheet are still",
        ),
        (OWN[:30], None),
        ([[age, "FS"[age % 2]] for age in range(1, 10_000)], None),
    ],
)
def test_what_is_left_of_the_example_among_the_users_rows_is_pointed_out(rows, words):
    sheets = Sheets(rows, spares_usage=10, **COSTS)
    for place in ("Data!J1", *DECISIONS):
        assert words in sheets.get(place) if words else "example" not in sheets.get(place)


def test_the_examples_inputs_are_pointed_out_beside_the_users_data():
    inputs = {name: value for name, value in example_contents().items() if name != "data_header"}
    sheets = Sheets(PINS, **inputs)
    assert "example's usage and replacement costs" in sheets.get("Spares!B3")
    assert "example's replacement costs" in sheets.get("Replacement!B3")


def test_a_bathtub_is_doubted_in_every_headline_until_it_is_fitted():
    random = np.random.default_rng(2)
    rows = field(
        np.minimum(9000 * random.weibull(0.5, 600), 1000 * random.weibull(6, 600)), random.uniform(0, 1100, 600)
    )
    inputs = {"spares_usage": 30, "spares_in_service": 600, **COSTS}
    sheets = Sheets(rows, **inputs)
    for headline in map(sheets.get, DECISIONS):
        assert headline.startswith("Take care") and "for Kind of life" in headline and "on Settings" in headline
        assert "95% sure" not in headline and "does not wear out" not in headline
    sheets = Sheets(rows, setting_life="modes", **inputs)
    assert sheets.get("Spares!B3").startswith("Hold") and sheets.get("Replacement!B3").startswith("Replace each")


def test_ages_rounded_to_months_are_doubted_until_the_setting_is_given():
    rows = [[math.ceil(age), "F"] for age in 4 * np.random.default_rng(3).weibull(1, 100)] + [[3, "S", 2]]
    sheets = Sheets(rows, spares_usage=1, **COSTS)
    assert all("for Ages are rounded, on Settings" in sheets.get(place) for place in DECISIONS)
    headline = Sheets(rows, setting_rounded="up").get("Results!B3")
    assert headline.startswith("B10 life") and "taken as rounded (up)" in headline


def test_a_fleet_without_its_replacement_parts_is_doubted():
    rows = field(1000 * np.random.default_rng(4).weibull(2, 60), np.full(60, 1050.0))
    short, whole = (Sheets(rows, spares_usage=100, spares_in_service=units) for units in (None, 60))
    assert "lack its replacement parts" in short.get("Spares!B3") and "95% sure" not in short.get("Spares!B3")
    assert "95% sure" in whole.get("Spares!B3") and whole.get("spares_stock") > 2 * short.get("spares_stock")


def test_a_stock_without_the_fits_uncertainty_is_not_called_sure():
    rows = [[age, "F"] for age in (134, 435, 498, 573, 1131, 1532)] + [[3000, "S", 4]]
    headline = Sheets(rows, setting_method="bayes", setting_p_upper=0.7, spares_usage=100, spares_in_service=4).get(
        "Spares!B3"
    )
    assert "takes the fit as exact" in headline and "95% sure" not in headline


def test_spares_follows_the_plan_that_is_picked():
    inputs = {"spares_usage": 500, "spares_lead_time": 2, **COSTS}
    advised, never, own = (Sheets(EXAMPLE, spares_replace_at=plan, **inputs) for plan in ("as advised", "never", 500))
    assert never.get("spares_planned") == 0 < advised.get("spares_planned") < own.get("spares_planned")
    assert never.get("spares_expected") > 3 * advised.get("spares_expected")
    assert "That is for running to failure; the Replacement sheet advises" in never.get("Spares!B3")
    assert own.get("spares_planned") == pytest.approx(24 * 12, abs=24), "about one part a period for each pump"
    assert 0 < advised.get("spares_reorder_point") < advised.get("spares_stock")


def test_spares_for_a_fleet_of_ones_own():
    """At shape 1 the demand is Poisson, with a mean of total usage over scale."""
    rows, inputs = [[100, "F"], [300, "F"]], {"setting_shape": 1, "spares_usage": 10, "spares_periods": 40, **COSTS}
    assert "No unit in the data is still running" in Sheets(rows, **inputs).get("Spares!B3")
    inputs |= {"spares_fleet": "fleet table", "spares_fleet_table": [[3, 500, None], [1, None, 20]]}
    sheets = Sheets(rows, **inputs)
    assert sheets.get("spares_expected") == pytest.approx(10, rel=1e-4)
    assert sheets.get("spares_stock_if_exact") == 15 < sheets.get("spares_stock")
    assert numbers(sheets, "Spares!H50:M51") == pytest.approx([40, 0.25, 0, 0, 1, 10], rel=1e-4)
    assert sheets.get("Replacement!B3").startswith("Planned replacement does not pay")
    inputs["spares_fleet_table"].append([None, 70])
    assert "Row 3 of the fleet table" in Sheets(rows, **inputs).get("Spares!B3")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("spares_usage", "lots"),
        ("spares_periods", 61),
        ("spares_service_level", 95),
        ("spares_model", "mend"),
        ("spares_replace_at", "soon"),
        ("spares_in_service", 3),
        ("replacement_failure_cost", None),
        ("replacement_planned_cost", -1),
    ],
)
def test_a_bad_input_gives_words_and_no_total(name, value):
    sheets = Sheets(PINS, **{"spares_usage": 50, **COSTS, name: value})
    sheet, figures = ("Spares", "E6:F10") if name.startswith("spares") else ("Replacement", "E9:F16")
    assert sheets.get(f"{sheet}!B3").startswith("No answer") and numbers(sheets, f"{sheet}!{figures}") == []
    assert sheets.get("fit_shape") == pytest.approx(3.233225)


def test_typed_modes_are_named_and_one_can_be_picked():
    rows = [
        [age, mode] for mode, ages in (("leak", (3, 9, 20, 41, 77)), ("wear", (410, 450, 480, 500))) for age in ages
    ]
    sheets = Sheets([*rows, [505, "S", 6]])
    assert 'Counted as failures: "wear" (4), "leak" (5)' in sheets.get("Results!B3")
    assert "Without leak, B10 would rise" in sheets.get("Results!B25") and beside(sheets, "Results", "wear")[0] == 4
    assert Sheets([*rows, [505, "S", 6]], setting_failed="wear").get("fit_record")[0][2] == 4


def test_a_later_workbook_gets_blanks_or_words_and_never_a_crash():
    wanted, inputs = [["answered", ""], ["not yet invented", "table"], ["a curve", "points"]], [["new_input", 1]]
    assert WEIBULL_SHEET("lives", wanted, 2, inputs, PINS) == [[1, ""], ["", ""], [-1, -1]]
    assert "Upgrade weibull-xl" in WEIBULL_SHEET("future", wanted, 2, inputs, PINS)


def test_a_stock_from_a_limited_life_says_what_it_takes_for_granted():
    rows = [[age, "F"] for age in (60 * np.random.default_rng(6).weibull(1.5, 30)).tolist()] + [[900, "S", 600]]
    headline = Sheets(rows, setting_life="limited", spares_usage=50, spares_in_service=630).get("Spares!B3")
    assert "if the sound units do not begin to wear out" in headline
