"""REPAIR_FIT and MEAN_REPAIRS against published answers and direct calculations."""

import numpy as np
import pytest
from scipy import optimize, stats

from tests.repairs.support import fleet_cells, power_law_ages, public_case, public_columns
from weibull_xl.core.repairs.posterior import repair_posterior_draws
from weibull_xl.core.repairs.records import repair_records
from weibull_xl.udfs import DEMAND, MEAN_REPAIRS, REPAIR_FIT, RUNNING_UNITS

Z = stats.norm.ppf(0.95)


def outputs(cells, names, options=None):
    return REPAIR_FIT(*cells[:3], [names], options, *cells[3:])[0]


def late_fleet():
    random = np.random.default_rng(3)
    starts = np.where(np.arange(12) < 4, 0, random.integers(50, 400, 12))
    ends = starts + random.integers(300, 700, 12)
    ages = np.ceil(power_law_ages(random, 12, 1.6, 200, differ=0.5) / 10) * 10  # with ties
    return ages, ends.astype(float), starts.astype(float)


@pytest.mark.parametrize("name", ["nist_growth", "valve_seats", "mcf_five_systems"])
def test_the_power_law_of_public_records(name):
    expected = public_case(name)["recomputed"]
    expected = expected.get("power_law", expected)
    found = outputs(public_columns(name), ["shape", "lambda", "mtbf", "laplace", "scale"])
    wanted = [expected[key] for key in ("beta", "lambda", "mtbf_at_end", "laplace")]
    assert found == pytest.approx([*wanted, expected["lambda"] ** (-1 / expected["beta"])], rel=1e-8)


def test_mean_repairs_of_public_records():
    header, *rows = MEAN_REPAIRS(*public_columns("valve_seats"))
    expected, by_age = public_case("valve_seats")["recomputed"], {row[0]: row[1:3] for row in rows}
    assert header == ["age", "mean", "se", "lower", "upper"]
    for age in (61, 139, 377, 586, 646, 653):
        assert by_age[age] == pytest.approx([expected[f"mcf({age})"], expected[f"se({age})"]], rel=1e-8)
    _, mean, se, *_ = MEAN_REPAIRS(*public_columns("mcf_five_systems"))[-1]
    expected = public_case("mcf_five_systems")["recomputed"]
    assert [mean, se**2] == pytest.approx([expected["mcf"], expected["robust_variance"]], rel=1e-8)


def test_mean_repairs_with_late_records_and_ties_is_lawless_and_nadeaus_sum():
    ages, ends, starts = late_fleet()
    assets, cells, status, entry = fleet_cells(ages, ends, starts)
    table = np.array(MEAN_REPAIRS(assets, cells, status, None, entry)[1:])
    watched = (starts[:, None] < table[:, 0]) & (table[:, 0] <= ends[:, None])
    repairs = (ages[:, :, None] == table[:, 0]).sum(axis=1) * watched
    steps = repairs.sum(axis=0) / watched.sum(axis=0)
    terms = (watched * (repairs - steps) / watched.sum(axis=0)).cumsum(axis=1)
    assert table[:, 1] == pytest.approx(steps.cumsum())
    assert table[:, 2] == pytest.approx(np.sqrt((terms**2).sum(axis=0)))


def test_one_machine_has_no_standard_error_but_the_bounds_of_a_poisson_count():
    assert MEAN_REPAIRS(None, [10, 30, 35, 80])[-1] == pytest.approx([80, 4, 0, 4 / np.exp(Z / 2), 4 * np.exp(Z / 2)])


def test_the_fit_of_late_records_is_the_maximum_of_the_likelihood():
    ages, ends, starts = late_fleet()
    seen = ages[(ages > starts[:, None]) & (ages <= ends[:, None])]

    def minus_loglik(point):
        shape, scale = np.exp(point)
        rates = np.log(shape / scale * (seen / scale) ** (shape - 1))
        return ((ends / scale) ** shape - (starts / scale) ** shape).sum() - rates.sum()

    best = optimize.minimize(minus_loglik, [0, 5], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-13})
    assert outputs(fleet_cells(ages, ends, starts), ["shape", "scale"]) == pytest.approx(np.exp(best.x), rel=1e-6)


def test_bounds_of_evenly_scattered_repairs_are_those_of_the_likelihood_ratio():
    ages, end = np.array([210.0, 380, 500, 640, 730, 810, 900, 960]), 1000.0

    def loglik(shape, mtbf):
        return (np.log((ages / end) ** (shape - 1) / mtbf)).sum() - end / mtbf / shape

    def best(function):
        return -optimize.minimize_scalar(lambda at: -function(np.exp(at)), (0, 1)).fun

    shape = ages.size / np.log(end / ages).sum()
    mtbf = end / ages.size / shape
    edge = loglik(shape, mtbf) - Z**2 / 2
    profiles = (
        (shape, lambda value: best(lambda other: loglik(value, 100 * other)) - edge),
        (mtbf, lambda value: best(lambda other: loglik(other, value)) - edge),
    )
    expected = [optimize.brentq(profile, at, at * factor) for at, profile in profiles for factor in (0.1, 10)]
    found = outputs(fleet_cells([ages], [end]), ["shape_lower", "shape_upper", "mtbf_lower", "mtbf_upper"])
    assert found == pytest.approx(expected, rel=1e-4)


def test_a_record_with_no_end_stops_at_its_last_repair():
    ages = np.array([5.0, 40, 43, 175, 389, 712])
    shape, laplace = REPAIR_FIT(None, ages, None, [["shape", "laplace"]])[0]
    assert shape == pytest.approx(6 / np.log(712 / ages).sum())
    assert laplace == pytest.approx((ages[:-1].mean() - 356) / (712 / np.sqrt(60)))


def test_an_assumed_shape_of_one_gives_the_time_watched_over_the_repairs():
    cells = fleet_cells([[40], []], [100, 250], [0, 50])
    scale, mtbf, mean, lower = outputs(cells, ["scale", "mtbf(7)", "mean(600)", "shape_lower"], "shape=1")
    assert [scale, mtbf, mean] == pytest.approx([300, 300, 2])
    assert "assumed" in lower


def test_the_fit_feeds_the_repair_model_of_demand():
    assets, ages, status, _ = cells = fleet_cells([[200, 450, 600], [390, 700, 820, 900]], [650, 950])
    shape, scale, *means = outputs(cells, ["shape", "scale", "mean(650)", "mean(750)", "mean(950)", "mean(1050)"])
    units, now = zip(*RUNNING_UNITS(ages, status), strict=True)
    assert means[0] + means[2] == pytest.approx(7)
    assert DEMAND(shape, scale, units, 100, 1, "repair", now) == [[pytest.approx(np.dot(means, [-1, 1, -1, 1]))]]


@pytest.mark.parametrize("repairs", [0, 1, 7])
def test_plausible_rates_at_an_assumed_shape_reach_the_chi_square_bound(repairs):
    records = repair_records([0] * repairs, np.linspace(60, 90, repairs), [100, 200], start=[50, 0], units=4)
    rates = [1 / life.scale for life in repair_posterior_draws(records, 2000, shape=1)]
    assert np.quantile(rates, 0.95) == pytest.approx(stats.chi2.ppf(0.95, 2 * repairs + 2) / 2 / 1000, rel=5e-3)


def test_plausible_shapes_of_a_long_record_follow_crows_chi_square():
    ages = 1000 * ((np.arange(3000) + 0.5) / 3000) ** 0.5
    shapes = [life.shape for life in repair_posterior_draws(repair_records([0] * 3000, ages, [1000]), 1000)]
    exact = stats.chi2.ppf([0.05, 0.95], 6000) / 2 / np.log(1000 / ages).sum()
    assert np.quantile(shapes, [0.05, 0.95]) == pytest.approx(exact, rel=2e-3)


def test_the_order_of_rows_and_the_unit_of_age_change_nothing():
    cells = fleet_cells(*(each[:5] for each in late_fleet()))
    names = ["shape", "shape_upper", "p_trend", "p_rate", "laplace"]
    order = np.random.default_rng(0).permutation(len(cells[0]))
    other = [[column[row] for row in order] for column in cells]
    other[1], other[3] = ([cell and cell * 1e-7 for cell in other[column]] for column in (1, 3))
    assert outputs(other, names) == pytest.approx(outputs(cells, names), rel=1e-7)
