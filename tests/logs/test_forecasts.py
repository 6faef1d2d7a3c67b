"""Forecasts that went wrong on real exports, as small invented logs; and that no input of a part is ignored."""

import json

import numpy as np
import pytest
from scipy import stats

from tests.logs.support import by_part, cells, plan_in, trucks
from tests.logs.test_plan import fleet, planned, simulated
from tests.support import ROOT
from weibull_xl.analysis import plan
from weibull_xl.cli import main
from weibull_xl.udfs import PARTS_PLAN

FOLDER = ROOT / "tests/data/exports"
END_OF_2023 = "--cutoff=2023-12-31"


@pytest.fixture
def command(capsys, monkeypatch):
    """The first part of the plan by name, and the warnings."""
    monkeypatch.chdir(FOLDER)

    def run(*arguments, part="Coupling"):
        assert main(["plan", *arguments, "--json"]) == 0
        answer = json.loads(capsys.readouterr().out)
        return next(each for each in answer["parts"] if each["part"] == part), " ".join(answer["warnings"])

    return run


def test_assets_that_never_failed_count_against_one_that_fails_often(command):
    part, _ = command("forecast_inflated.csv", END_OF_2023)
    assert part["used"] == 14 and part["expected"] == pytest.approx(14, rel=0.1)


def test_rows_carried_over_from_an_idle_year_do_not_dilute_the_rate(command):
    part, _ = command("baseline_rows.csv", "--parts=baseline_rows_parts.csv", END_OF_2023)
    assert part["used"] == 28 and 23.8 <= part["expected"] <= 33.6


def test_a_log_of_a_few_days_is_said_to_be_too_short(command):
    assert "The log covers only 4 days, and the plan 12 months" in command("few_days.csv", END_OF_2023)[1]
    assert "covers only" not in command("forecast_inflated.csv", END_OF_2023)[1]


def test_a_replacement_age_holds_for_a_part_with_no_positions(command):
    """24 positions, replaced every 600 h over 1,800 h, use 72 parts, and those that are overdue one more."""
    lists = "--assets=size_as_meter_assets.csv", "--parts=replace_at_ignored_parts.csv"
    part, _ = command("replace_at_ignored.csv", *lists)
    assert part["replace_age"] == 600 and 72 <= part["expected"] <= part["stock"] <= 100


def test_two_failures_close_together_do_not_doom_the_fleet(command):
    """At shape 5, the 298 survivors have gained a hazard of 2 in all by 3,250 h, and run on to 5,050 h."""
    part, warnings = command("two_failures.csv", "--assets=two_failures_assets.csv")
    assert part["expected"] == pytest.approx(298 * -np.expm1(-2 / 300 * ((5050 / 3250) ** 5 - 1)), rel=0.02)
    assert part["stock"] < 100 and "2 failures cannot show a shape of 40" in warnings


def test_old_assets_with_a_short_log_are_forecast_from_their_use(command):
    """Six are used in each year."""
    assert command("old_assets.csv", "--assets=old_assets_assets.csv")[0]["expected"] == pytest.approx(6, rel=0.15)


def test_a_meter_with_one_zero_too_many_is_named_and_does_not_sway_the_plan(command, monkeypatch):
    monkeypatch.chdir(FOLDER.parent / "misread-more")
    given = "meter_typo_log.csv", "--parts=meter_typo_parts.csv"
    slipped, warnings = command(*given, "--assets=meter_typo_assets.csv", part="Belt")
    mended, none = command(*given, "--assets=meter_typo_assets_mended.csv", part="Belt")
    assert '"Fan 1"' in warnings and "Fan" not in none and slipped["life"] == "one"
    assert slipped["stock"] == pytest.approx(mended["stock"], abs=2)


@pytest.mark.parametrize("truck", [1, 9, 20])
def test_such_a_slip_is_found_where_it_spoils_several_positions(truck):
    log, assets, parts = trucks()
    before = planned(log, assets, parts)
    assets[truck][2] *= 10
    after = planned(log, assets, parts)
    for name in ("Water pump", "Brake pad"):
        assert f'"{assets[truck][0]}"' in after[name]["notes"] and after[name]["life"] == "one"
        assert after[name]["stock"] == pytest.approx(before[name]["stock"], abs=3)


def test_hundreds_of_lives_in_a_period_still_have_an_expected_count():
    """Each of 4 fans runs 2,400,000 h, and hardly any belt fails before it is replaced at 500 h."""
    log = [["Asset", "Meter"], *([f"A{n}", at + 40 * n] for n in range(4) for at in (900, 2100 - 80 * n, 3000))]
    row = planned(log, fleet(4, 3500, 200_000), "Part,Replace at|Belt,500")["Belt"]
    assert row["expected"] == pytest.approx(4 * 2_400_000 / 500, rel=0.005) and "covers only" in row["notes"]


def logs_of_each_kind():
    rng = np.random.default_rng(5)

    def life(_):
        return 3000 * rng.weibull(3)

    with_planned = [[*row, "planned" if at % 2 else "failure"] for at, row in enumerate(simulated(life, 12)[1:])]
    return {
        "a fitted life": (simulated(life, 12), fleet(12), 1),
        "one failure": (cells("Asset,Meter|A0,7000"), fleet(12), 1),
        "no positions": (simulated(life, 12, positions=4), fleet(12), 4),
        "no known ages": (simulated(life, 12, after=9000), fleet(12, records_from=9000), 1),
        "many unknown ages": (simulated(life, 300, after=8000), fleet(300, records_from=8000), 1),
        "planned work in the log": ([["Asset", "Meter", "Event"], *with_planned], fleet(12), 1),
    }


INPUTS = [
    {"Planned cost": 1, "Failure cost": 10},
    {"Failure cost": 10},
    {"Lead time": 3},
    {"Shape": 6},
    {"Replace at": 700},
    {"Positions": 7},
]


@pytest.mark.parametrize("kind", logs_of_each_kind())
def test_every_filled_input_changes_the_answer_or_draws_a_note(kind):
    log, assets, positions = logs_of_each_kind()[kind]

    def answer(given):
        terms = {"Part": "Seal", "Positions": positions} | given
        tables = log, assets, [list(terms), list(terms.values())], 12, 0.95
        row = by_part(PARTS_PLAN(*tables))["Seal"]
        figures = [row[name] for name in ("in_service", "replace_age", "expected", "stock", "reorder_point")]
        return figures, {note for _, note in PARTS_PLAN(*tables, "output=notes")}

    figures, notes = answer({})
    for given in INPUTS:
        new_figures, new_notes = answer(given)
        said = " ".join(new_notes - notes).lower()
        named = ["cost", "pay"] if "Failure cost" in given else [name.lower() for name in given]
        assert new_figures != figures or any(words in said for words in named), given
    assert answer({"Replace at": 700, "Shape": 6})[0] != answer({"Replace at": 700, "Shape": 1.2})[0]


@pytest.mark.parametrize("kind", ["a fitted life", "no positions", "many unknown ages"])
def test_planned_replacements_lower_the_failures_that_are_forecast(kind):
    """By the true life, 1.3% of parts fail before 700 h: a twentieth of the failures of running to failure."""
    log, assets, positions = logs_of_each_kind()[kind]
    without, under_plan = (
        plan_in(log, assets, [["Part", "Positions", "Replace at"], ["Seal", positions, age]], 12, 0.95, {}).parts[0]
        for age in (None, 700)
    )
    assert under_plan.figures.failed < 0.25 * without.figures.failed
    assert under_plan.figures.expected > under_plan.figures.in_service * 1200 / 700


def test_planned_replacements_in_the_log_are_taken_to_go_on():
    """Each of 20 assets has one every 500 h, and now and then a failure, so 1,200 h use about 48."""
    rows = [
        [f"A{n}", 500 * k - 20 * n, "planned" if (n + k) % 9 else "failure"] for n in range(20) for k in range(1, 21)
    ]
    row = planned([["Asset", "Meter", "Event"], *rows], fleet(20))["Part"]
    assert row["expected"] == pytest.approx(48, rel=0.05) and "as often as in the log" in row["notes"]


def poisson_log(rates, seed):
    """One event on a random one of 200 assets, at these rates in the successive 1,200 h before 10,000 h."""
    rng, rows = np.random.default_rng(seed), [["Asset", "Meter"]]
    for ago, rate in enumerate(rates[::-1]):
        readings = 10_000 - 1200 * (ago + rng.random(rng.poisson(rate)))
        rows += [[f"A{rng.integers(200)}", float(each)] for each in readings]
    return rows


def test_a_rise_that_the_log_shows_is_carried_on_and_warned_of():
    row = planned(poisson_log([5, 5, 5, 12, 30, 75], 0), fleet(200, records_from=2800))["Part"]
    assert row["stock"] >= stats.poisson.ppf(0.95, 75 * 2.5) and "use is rising" in row["notes"]
    steady = planned(poisson_log([75] * 6, 0), fleet(200, records_from=2800))["Part"]
    assert 1 <= steady["stock"] / stats.poisson.ppf(0.95, 75) <= 1.4 and "rising" not in steady["notes"]


def test_a_forecast_far_from_recent_use_says_why():
    log, assets = poisson_log([40] * 6, 1), fleet(200, records_from=2800)
    halved = [[*assets[0], "Left service"], *([*row, "yes" if at % 4 else None] for at, row in enumerate(assets[1:]))]
    notes = " ".join(row[1] for row in PARTS_PLAN(log, halved, None, 12, 0.95, "output=notes"))
    assert "will run less than they did" in notes and "The stock is below the" in notes
    assert "is expected than" not in str(PARTS_PLAN(log, assets, None, 12, 0.95, "output=notes"))


def test_a_new_service_level_fits_nothing_again(monkeypatch):
    usual = by_part(PARTS_PLAN(*trucks(), 12, 0.95))
    monkeypatch.setattr(plan, "figures_of", None)
    low, high = (by_part(PARTS_PLAN(*trucks(), 12, level)) for level in (0.6, 0.99))
    assert all(low[name]["stock"] < usual[name]["stock"] < high[name]["stock"] for name in usual)


def test_an_absurd_lead_time_is_refused_by_name():
    row = planned("Asset,Meter|A0,700", fleet(3), "Part,Lead time|Seal,1e9")["Seal"]
    assert row["stock"] == "" and "Lead time must be from 0 to" in row["notes"]
