"""PARTS_PLAN, against the example's published fits, closed forms and simulated futures."""

import math
import random

import numpy as np
import pytest
from scipy import stats

from tests.logs.support import FITS, by_part, cells, records_in, trucks
from weibull_xl.analysis import plan
from weibull_xl.analysis.plan.cells import picked_part
from weibull_xl.analysis.replacement import plan_replacement
from weibull_xl.analysis.spares import plan_spares
from weibull_xl.core.repairs.generations import generation_trend
from weibull_xl.udfs import LIVES_FROM_LOG, PARTS_PLAN

HEADINGS = "part failures suspensions in_service life shape scale b10 replace_age expected stock reorder_point notes"


def planned(log, assets, parts=None, options=None):
    tables = [cells(each) if isinstance(each, str) else each for each in (log, assets, parts)]
    return by_part(PARTS_PLAN(*tables, 12, 0.95, options))


def fleet(assets, now=10_000, usage=100, records_from=None):
    return [
        ["Asset", "Meter now", "Usage", "Records from"],
        *([f"A{n}", now, usage, records_from] for n in range(assets)),
    ]


def simulated(draw, assets, now=10_000, positions=1, after=0):
    """A log in which each next life is `draw(the number of lives before it)`."""
    rows = [["Asset", "Meter"]]
    for asset in list(range(assets)) * positions:
        readings = np.cumsum([draw(number) for number in range(60)])
        rows += [[f"A{asset}", float(each)] for each in readings if after < each < now]
    return rows


def test_the_example():
    table = PARTS_PLAN(*trucks(), 12, 0.95)
    assert table[0] == HEADINGS.split()
    rows = by_part(table)
    assert list(rows) == list(FITS)
    for name, known in FITS.items():
        row = rows[name]
        assert all(row[count] == known[count] for count in ("failures", "suspensions", "in_service"))
        assert 0 < row["reorder_point"] <= row["stock"] >= row["expected"]
        assert "of unknown age" in row["notes"]
        if known["failures"]:
            assert (row["shape"], row["scale"]) == pytest.approx((known["mle_shape"], known["mle_scale"]), rel=1e-5)
            assert row["b10"] == pytest.approx(known["mle_scale"] * (-math.log(0.9)) ** (1 / known["mle_shape"]), 1e-4)
    assert rows["Sensor"]["replace_age"] == "" and "does not pay" in rows["Sensor"]["notes"]
    gearbox = rows["Gearbox"]
    assert (gearbox["scale"], gearbox["replace_age"]) == ("", "") and "assumed shape of 2.5" in gearbox["notes"]


def test_the_order_of_rows_changes_nothing():
    log, assets, parts = trucks()
    expected = PARTS_PLAN(log, assets, parts, 12, 0.95)
    plan._remembered.clear()
    shuffled = [[each[0], *random.Random(2).sample(each[1:], len(each) - 1)] for each in (log, assets)]
    assert PARTS_PLAN(*shuffled, parts, 12, 0.95) == expected


def test_expected_parts_and_chances_agree_with_a_simulation_of_the_plan():
    log, assets, parts = trucks()
    row = planned(log, assets, parts)["Water pump"]
    usage = {name: each for name, _, _, each in assets[1:]}
    running = {life[1]: life[3] for life in LIVES_FROM_LOG(log, assets, "Water pump")[1:] if life[4] == "S"}
    rng, shape, scale = np.random.default_rng(0), row["shape"], row["scale"]
    ages, left = (np.tile(each, (4000, 1)) for each in ([*running.values()], [12.0 * usage[name] for name in running]))
    used = np.zeros(4000)
    while (left >= 0).any():
        ends = scale * ((ages / scale) ** shape + rng.exponential(size=ages.shape)) ** (1 / shape)
        left -= np.maximum(np.minimum(ends, row["replace_age"]) - ages, 0)
        used, ages = used + (left >= 0).sum(axis=1), 0 * ages
    assert row["expected"] == pytest.approx(used.mean(), rel=0.01)
    assert np.quantile(used, 0.95) <= row["stock"] <= np.quantile(used, 0.95) + 2

    due = PARTS_PLAN(log, assets, parts, 12, 0.95, "output=due")
    assert [each[4] for each in due[1:]] == sorted((each[4] for each in due[1:]), reverse=True)
    pumps = {each[1]: each for each in due if each[0] == "Water pump"}
    life = stats.weibull_min(shape, scale=scale)
    for name, age in running.items():
        assert (name in pumps and pumps[name][5] != "") == (age + usage[name] >= row["replace_age"])
        if name in pumps:
            assert pumps[name][4] == pytest.approx(1 - life.sf(age + usage[name]) / life.sf(age))


@pytest.mark.parametrize("failures", [0, 1])
def test_a_part_with_few_failures_has_the_stock_of_its_assumed_shape(failures):
    """At shape 1 the count is negative binomial: a gamma rate, of one failure more than was seen."""
    log = "Asset,Part,Meter|A0,Other,5" + "|A1,Seal,700" * failures
    row = planned(log, fleet(30, 1000, 500), "Part,Shape|Seal,1|Other,")["Seal"]
    assert row["stock"] == pytest.approx(stats.nbinom.ppf(0.95, failures + 1, 1 / (1 + 6)), abs=1)
    assert "shape 1 is assumed" in row["notes"]
    assert "assumed shape of 4" in planned(log, fleet(30), "Part|Seal", "shape=4")["Seal"]["notes"]


def test_a_log_of_only_ends_plans_the_listed_parts():
    rows = planned("Asset,Part,Meter,Event|A,,900,end", None, "Part|Seal|Belt", "usage=50")
    assert [(row["failures"], row["suspensions"], row["stock"] > 0) for row in rows.values()] == [(0, 1, True)] * 2


def test_failures_that_show_no_shape_still_get_a_stock():
    row = planned("Asset,Meter|A0,9000|A1,9000", fleet(2))["Part"]
    assert row["stock"] >= 1 and "2 failures cannot show the shape" in row["notes"]


def test_one_bad_part_does_not_stop_the_others():
    log, assets, parts = trucks()
    good = planned(log, assets, parts)
    parts[2][2] = "lots"
    rows = planned([*log, [1, "Truck 1", "Sensor", None, 99_999, "failure"]], assets, parts)
    assert f"row {len(log) + 1} of the log" in rows["Sensor"]["notes"] and "lots" in rows["Brake pad"]["notes"]
    assert all(rows[name]["stock"] == good[name]["stock"] for name in ("Sensor", "Water pump", "Gearbox"))
    assert rows["Brake pad"]["stock"] > 0


def test_a_new_work_order_refits_only_its_part(monkeypatch):
    log, assets, parts = trucks()
    before, refitted, figures_of = planned(log, assets, parts), [], plan.figures_of
    monkeypatch.setattr(plan, "figures_of", lambda part, *rest: refitted.append(part.name) or figures_of(part, *rest))
    after = planned([log[0], [1, "Truck 1", "Sensor", None, 2345, "failure"], *log[1:]], assets, parts)
    assert refitted == ["Sensor"] and after["Sensor"]["failures"] == before["Sensor"]["failures"] + 1
    assets[1][3] = 2000
    assert planned(log, assets, parts)["Sensor"]["expected"] > before["Sensor"]["expected"]


def test_several_parts_with_no_position_are_forecast_from_their_rate():
    rng = np.random.default_rng(1)
    log = simulated(lambda _: rng.exponential(4000), 30, positions=4)
    row = planned(log, fleet(30), "Part,Positions,Lead time|Tyre,4,2")["Tyre"]
    true = 30 * 4 * 1200 / 4000
    assert (row["life"], row["in_service"], row["failures"], row["shape"]) == ("repairs", 120, len(log) - 1, "")
    assert "rate of use" in row["notes"] and row["expected"] == pytest.approx(true, rel=0.15)
    assert 0.9 <= row["stock"] / stats.poisson.ppf(0.95, true) <= 1.3
    pairs = [[*log[0], "Qty"], *([*each, 2] for each in log[1:])]
    assert planned(pairs, fleet(30), "Part,Positions|Tyre,4")["Tyre"]["stock"] == 2 * row["stock"]


def test_records_that_begin_late_leave_the_fit_unbiased_and_the_fleet_whole():
    rng = np.random.default_rng(2)
    log = simulated(lambda _: rng.exponential(1000), 1500, after=8000)
    row = planned(log, fleet(1500, records_from=8000))["Part"]
    assert row["scale"] == pytest.approx(1000, rel=0.08) and row["in_service"] == 1500
    assert row["expected"] == pytest.approx(1500 * 1.2, rel=0.08)
    notes = PARTS_PLAN(log, fleet(1500, records_from=8000), None, 12, 0.95, "output=notes")
    assert "1,500 lives of unknown age" in str(notes)


def test_a_short_log_of_old_assets_is_forecast_from_its_rate():
    """Two uses show no pattern, so the count is negative binomial, with the half event of Jeffreys's prior."""
    log = "Asset,Date|A0,2023-01-01|A2,2023-07-01"
    row = planned(log, [["Asset", "End"], *([f"A{n}", "2024-01-01"] for n in range(40))])["Part"]
    assert row["expected"] == pytest.approx(2, rel=0.01) and row["stock"] == stats.nbinom.ppf(0.95, 2.5, 0.5)
    assert "rate of use" in row["notes"] and "A period is a month" in row["notes"]


def test_a_trend_is_said_and_raises_the_stock():
    rng = np.random.default_rng(3)
    log = simulated(lambda number: 3000 * max(0.75**number, 0.1) * rng.weibull(3), 12)
    row = planned(log, fleet(12))["Part"]
    assert "successive lives get shorter" in row["notes"]
    rng = np.random.default_rng(3)
    ahead = simulated(lambda number: 3000 * max(0.75**number, 0.1) * rng.weibull(3), 12, now=11_200)
    assert row["stock"] >= len(ahead) - len(log) > len(log) * 1200 / 10_000  # more than the mean rate would give
    assert "Trend" not in planned(simulated(lambda _: 1500 * rng.weibull(3), 12), fleet(12))["Part"]["notes"]


def test_the_score_of_later_lives_by_hand():
    """Each of 8 positions has a first life of 2 and a second of 1. At age 1, half of those at risk are second lives."""
    trend = generation_trend(np.repeat(np.arange(8), 2), np.tile([2.0, 1.0], 8), np.ones(16, dtype=bool))
    assert trend.statistic == pytest.approx(8 * 0.5 / math.sqrt(8 * 0.25))


def test_a_clearly_better_life_is_taken_and_named():
    rng = np.random.default_rng(4)
    log = simulated(lambda _: rng.weibull(3) * (200 if rng.random() < 0.3 else 6000), 150)
    row = planned(log, fleet(150))["Part"]
    assert row["life"] in ("mixture", "modes") and f"life={row['life']}" in row["notes"] and row["stock"] > 0
    kept = planned(log, fleet(150), options="life=one")["Part"]
    assert kept["life"] == "one" and "rough" in kept["notes"]


@pytest.mark.parametrize(
    ("log", "assets", "parts", "said"),
    [
        ("Asset,Part,Meter|A,Seal,5|A,Seals,9", "Asset,Meter now,Usage|A,20,1", None, "differ only in spelling"),
        ("Asset,Part,Meter|A,Seal,5", "Asset,Meter now,Usage|A,20,1", "Part|Seall", "differ only in spelling"),
        ("Asset,Part,Meter|A,Seal,5", "Asset,Meter now,Usage|A,20,1", "Part|Belt", "not in the list of parts"),
        ("Asset,Part,Meter|A,Seal,5|B,Belt,9", "Asset,Meter now,Usage|A,20,1", None, 'Not in the list of assets: "B"'),
        ("Asset,Part,Meter|A,Seal,5", "Asset,Meter now|A,20", None, "Usage"),
        ("Asset,Part,Meter|A,Seal,5", "Asset,Meter now,Usage|A,20,1|B,20,", None, "the mean"),
        ("Asset,Part,Meter,Event|A,Seal,5,failure|A,,9,end", None, None, "list of assets"),
        ("Asset,Part,Date|A,Seal,2020-05-05", "Asset,End,Usage|A,2021-01-01,220", None, "days in a period"),
        ("Asset,Part,Meter,Event|A,Seal,5,planned", "Asset,Meter now,Usage|A,20,1", None, "Replace at"),
    ],
)
def test_a_warning_reaches_the_row(log, assets, parts, said):
    assert said in planned(log, assets, parts)["Seal"]["notes"]


def test_many_warnings_still_fit_a_cell_and_are_all_in_the_notes():
    name = "Hydraulic return filter of the main circuit"
    log = cells(f"Asset,Part,Meter,Event|A,{name},5,|A,{name}s,9,planned|A,{name.upper()},7,planned|Z,Belt,1,failure")
    tables = log, cells("Asset,Meter now,Usage|A,20,1|B,20,"), None, 12, 0.95
    assert PARTS_PLAN(*tables)[2][-1].endswith("More with output=notes.")
    notes = " ".join(row[1] for row in PARTS_PLAN(*tables, "output=notes"))
    assert all(said in notes for said in ("spelling", "list of assets", "usage of", "blank", "Only one"))


def test_usage_and_lead_times_in_other_forms():
    log = "Asset,Date,Meter|A,2023-01-01,100|A,2023-04-11,300|A,2023-10-28,700"
    given = planned(log, f"Asset,Meter now,Usage per month|A,900,{2 * 365.25 / 12}", "Part,Lead time|Seal,12")["Seal"]
    found = planned(log, "Asset,Meter now|A,900", "Part,Lead time (weeks)|Seal,52.18")["Seal"]
    assert found["expected"] == pytest.approx(given["expected"]) and "meter's rise" in found["notes"]
    assert found["reorder_point"] == given["reorder_point"] == given["stock"]


def test_types_of_asset_retired_assets_and_an_own_replacement_age():
    assets = "Asset,Type,Meter now,Usage,Retired|A,Truck,100,10,|B,Truck,100,10,yes|C,Pump,100,10,"
    rows = planned("Asset,Part,Meter|A,Tyre,90", assets, "Part,Fitted to,Replace at,Shape|Tyre,truck,25,20|Oil,,,")
    assert (rows["Tyre"]["in_service"], rows["Oil"]["in_service"], rows["Tyre"]["replace_age"]) == (1, 2, 25)
    assert rows["Tyre"]["stock"] == (10 + 120) // 25


def test_a_picked_part_gives_the_figures_of_its_row():
    rows = planned(*trucks())
    for name, row in rows.items():
        part = picked_part(records_in(*trucks()), name, 12, 0.95, {})
        terms = part.terms
        spares = plan_spares(
            part.fit, None, 12, 0.95, fleet=part.fleet, replace_at=part.replace_age, lead_time=terms.lead_time
        )
        assert (spares.stock, spares.reorder_point) == (row["stock"], row["reorder_point"])
        if not part.is_guess:
            assert (plan_replacement(part.fit, terms.planned_cost, terms.failure_cost).age or "") == row["replace_age"]


def test_a_fixed_block_and_bad_arguments():
    assert [len(row) for row in PARTS_PLAN(*trucks(), 12, 0.95, None, 8)] == [13] * 8
    assert PARTS_PLAN(*trucks(), 12, 0.95, None, 3)[2][0].startswith("#3 more rows do not fit")
    assert "95%" in PARTS_PLAN(*trucks(), 12, 95) and "periods" in PARTS_PLAN(*trucks(), 0, 0.95)
    assert "lives come out too short" in str(PARTS_PLAN(trucks()[0], None, None, 12, 0.95, "output=notes"))
    many = [["Asset", "Part", "Meter"], *(["A0", f"P{number}", 5] for number in range(20_001))]
    assert "The limit is 20,000" in PARTS_PLAN(many, fleet(1), None, 12, 0.95)
