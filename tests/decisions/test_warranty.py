import numpy as np
import pytest

from tests.decisions.oracles import assert_band, assert_means, assert_quantile, column
from weibull_xl.udfs import DEMAND, DEMAND_BAND, SPARES, SPARES_FROM_DATA, WEIBULL_FIT

MODELS = ("repair", "renewal", "first")
UNITS, AGES, USAGE, SALES = [6, 5, 4, 7], [0.1, 0.62, 1.0, 1.4], [0.3, 0.25, 0.3, 0.2], [2, 0, 1, 0, 0, 3]
DATA = [210, 340, 420, 510, 580, 600, 100], list("FFFFFSS"), [1, 1, 1, 1, 1, 95, 40]


def simulate_claims(shape, model, warranty, replace_at, runs=20_000):
    """Claims in each run and period, from the failures of every unit in turn. The scale is 1."""
    rng, periods = np.random.default_rng(3), len(SALES)
    sold_usage = np.average(USAGE, weights=UNITS)
    cohorts = [*zip(UNITS, AGES, USAGE, [0] * 4, strict=True), *((n, 0, sold_usage, at) for at, n in enumerate(SALES))]
    claims = np.zeros((runs, periods), dtype=int)
    for count, first_age, usage, start in cohorts:
        run = np.repeat(np.arange(runs), count)
        unit_age, part_age = np.full((2, run.size), float(first_age))
        while run.size and first_age < warranty:
            ends_at = (part_age**shape + rng.exponential(size=run.size)) ** (1 / shape)
            unit_age = unit_age + np.maximum(np.minimum(ends_at, replace_at) - part_age, 0)
            clock = start + (unit_age - first_age) / usage
            counts = (unit_age <= warranty) & (clock < periods)
            np.add.at(claims, (run[counts], clock[counts].astype(int)), 1)
            counts &= model != "first"
            run, unit_age, part_age = run[counts], unit_age[counts], ends_at[counts] * (model == "repair")
    return claims


@pytest.mark.parametrize(("shape", "warranty"), [(0.7, 1.17), (2.5, 1.17), (1.5, 0.21)])
@pytest.mark.parametrize(("model", "replace_at"), [*((model, None) for model in MODELS), ("renewal", 0.47)])
def test_demand_band_and_stock_against_simulation(shape, warranty, model, replace_at):
    claims = simulate_claims(shape, model, warranty, replace_at or np.inf)
    fleet = shape, 1, UNITS, USAGE, len(SALES)
    rest = {"model": model, "ages": AGES, "sales": SALES, "replace_at": replace_at, "warranty": warranty}
    assert_means(column(DEMAND(*fleet, **rest)), claims)
    for confidence in (0.5, 0.9, 0.99):
        assert_band(DEMAND_BAND(*fleet, confidence, **rest), claims, confidence)
    assert_quantile(SPARES(*fleet, 0.95, **rest), claims.sum(axis=1), 0.95)


def test_returns_stop_at_the_end_of_the_warranty():
    returns = column(DEMAND(2, 50, 1000, 1, 4, "first", 10, warranty=11.5))
    lasting = np.exp(-((np.array([10, 11, 11.5]) / 50) ** 2))
    assert returns == pytest.approx([*(-1000 * np.diff(lasting) / lasting[0]), 0, 0], abs=0, rel=1e-12)
    assert column(DEMAND(2, 5, 1000, 0.1, 5, "first", 0.1, warranty=0.4))[3:].tolist() == [0, 0]


@pytest.mark.parametrize("model", MODELS)
def test_a_warranty_that_is_never_reached_changes_nothing_and_one_that_is_past_leaves_nothing(model):
    fleet = 1.7, 1, UNITS, USAGE, 4, 0.9, model, AGES
    assert np.array(DEMAND_BAND(*fleet, warranty=99)) == pytest.approx(np.array(DEMAND_BAND(*fleet)), rel=1e-6)
    assert DEMAND_BAND(*fleet, warranty=0.1) == [[0, 0, 0]] * 4
    assert SPARES(*fleet, warranty=0.1) == 0
    asked = {"options": "warranty=50; lead_time=1", "output": [["stock", "expected", "in_service", "headline2"]]}
    ((*figures, text),) = SPARES_FROM_DATA(*DATA, 50, 6, 0.95, model, **asked)
    assert figures == [0, 0, 135]
    assert "every unit now in service is past it" in text


@pytest.mark.parametrize("model", MODELS)
def test_the_stock_from_data_is_that_of_the_units_and_periods_under_warranty(model):
    outputs = {"method": "auto", "output": [["stock", "expected"]]}
    covered = SPARES_FROM_DATA(*DATA, 50, 8, 0.95, model, 40, 100, **outputs)
    assert SPARES_FROM_DATA(*DATA, 50, 12, 0.95, model, options="warranty=500", **outputs) == [
        pytest.approx(covered[0])
    ]
    text = SPARES_FROM_DATA(*DATA, 50, 12, 0.95, model, [95, 40], [600, 100], options="warranty=500", output="headline")
    assert "Only failures within the warranty of 500 are counted, which leaves out 95 older units." in text


def test_a_large_fleet_keeps_its_returns_when_its_ages_are_merged():
    rng = np.random.default_rng(1)
    ages, usage = rng.uniform(0, 900, 3000).tolist(), rng.uniform(20, 80, 3000).tolist()
    (shape,), (scale,) = WEIBULL_FIT(*DATA, "auto", ["shape", "scale"])
    table = SPARES_FROM_DATA(*DATA, usage, 8, 0.95, "first", 1, ages, None, "auto", "warranty=600", output="by_period")
    exact = column(DEMAND(shape, scale, 1, usage, 8, "first", ages, warranty=600))
    assert [row[1] for row in table[1:]] == pytest.approx(exact, rel=0.03)


def test_a_blank_warranty_is_none_and_a_bad_one_is_refused():
    assert DEMAND(2, 50, 10, 1, 2, warranty=[[None]]) == DEMAND(2, 50, 10, 1, 2, warranty=0) == DEMAND(2, 50, 10, 1, 2)
    assert DEMAND(2, 50, 10, 1, 2, warranty=[[0]]).startswith("#warranty must be an age above 0")
    assert DEMAND(2, 50, 10, 1, 2, warranty="a year").startswith("#warranty:")
    assert SPARES_FROM_DATA(*DATA, 50, 6, 0.95, options="warranty=0").startswith("#warranty must be an age above 0")


@pytest.mark.parametrize("typed", ["95%", " 95 % ", [["95％"]]])
def test_a_level_may_be_typed_as_a_percentage(typed):
    assert SPARES(2, 50, 900, 1, 9, typed) == SPARES(2, 50, 900, 1, 9, 0.95)
    assert DEMAND_BAND(2, 50, 900, 1, 9, typed) == DEMAND_BAND(2, 50, 900, 1, 9, 0.95)
    assert SPARES_FROM_DATA(*DATA, 50, 6, typed) == SPARES_FROM_DATA(*DATA, 50, 6, 0.95)
    assert SPARES(2, 50, 900, 1, 9, "100%").startswith("#service_level must be above 0 and below 1")
