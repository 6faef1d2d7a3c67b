"""The maximum that is found, against a likelihood that is written from the definitions."""

import numpy as np
import pytest

from tests.lives.support import CENSORINGS, LIVES, TRUTH, log_slopes, loglik, named_loglik, parameters_of, sample
from weibull_xl import WeibullError, fit
from weibull_xl.analysis.fit import estimate_of
from weibull_xl.core.fitting.composite.rows import USUAL_BINS


@pytest.mark.parametrize("censoring", CENSORINGS)
@pytest.mark.parametrize("life", LIVES)
@pytest.mark.parametrize("size", [200, 4000])
def test_it_is_a_maximum_and_beats_the_truth(life, censoring, size):
    data, _ = sample(life, censoring, size)
    result = fit(**data, life=life)
    found = parameters_of(result, life)
    assert result.loglik == pytest.approx(loglik(life, found, data), rel=1e-11)
    assert log_slopes(lambda values: loglik(life, values, data), found) == pytest.approx(0, abs=1e-4)
    assert result.loglik > loglik(life, TRUTH[life], data)


@pytest.mark.parametrize("censoring", CENSORINGS)
def test_named_modes_maximise_the_likelihood_of_ages_and_names(censoring):
    data, names = sample("modes", censoring, 80)
    result = fit(**data, modes=names, life="modes")
    found = parameters_of(result, "modes")
    assert result.loglik == pytest.approx(named_loglik(found, data, names), abs=1e-4)
    assert log_slopes(lambda values: named_loglik(values, data, names), found, 1e-4) == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize("life", [*LIVES, "named"])
def test_the_hessian_is_the_slope_of_the_gradient(life):
    data, names = sample("modes" if life == "named" else life, "all")
    estimate = estimate_of(fit(**data, modes=names, life="modes") if life == "named" else fit(**data, life=life))
    likelihood, at = estimate.maxima.likelihood, estimate.parameters * 1.05
    moves = 1e-6 * np.eye(at.size)
    slopes = (likelihood.derivatives(at + moves)[1] - likelihood.derivatives(at - moves)[1]) / 2e-6
    assert likelihood.derivatives(at[None])[2][0] == pytest.approx(slopes, rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("life", LIVES)
def test_the_order_of_rows_counts_and_the_unit_of_age_do_not_matter(life):
    data, _ = sample(life, "all")
    rows = np.random.default_rng(0).permutation(np.repeat(np.arange(data["times"].size), data["counts"]))
    other = {name: data[name][rows] * 1e7 for name in ("times", "entry", "time_to")} | {"failed": data["failed"][rows]}
    first, second = fit(**data, life=life), fit(**other, life=life)
    assert second.bounds("shape1") == pytest.approx(first.bounds("shape1"), rel=1e-5)
    assert second.b_life(5) == pytest.approx(1e7 * first.b_life(5), rel=1e-8)


@pytest.mark.parametrize("life", LIVES)
def test_rounded_ages_are_the_intervals_that_they_stand_for(life):
    data, _ = sample(life, "intervals")
    rounded = fit(np.where(data["failed"], data["time_to"], data["times"]), data["failed"], life=life, rounded="up")
    assert rounded.loglik == pytest.approx(fit(**data, life=life).loglik, rel=1e-12)


@pytest.mark.parametrize("life", ["modes", "mixture"])
def test_ties_do_not_draw_the_fit_to_a_spike(life):
    data, _ = sample(life, size=600)
    data["times"] = np.round(data["times"] / 50).clip(1) * 50
    result = fit(**data, life=life)
    found = parameters_of(result, life)
    assert log_slopes(lambda values: loglik(life, values, data), found) == pytest.approx(0, abs=1e-4)
    assert result.loglik > loglik(life, TRUTH[life], data)
    assert max(found[0], found[2]) < 10


def test_a_steep_but_real_population_is_found_in_a_long_table():
    rng = np.random.default_rng(2)
    result = fit(np.append(1000 * rng.weibull(1.5, 5000), 700 * rng.weibull(80, 300)), life="mixture")
    assert parameters_of(result, "mixture") == pytest.approx([80, 700, 1.5, 1000, 300 / 5300], rel=0.15)


def test_many_different_intervals_are_condensed_without_moving_the_likelihood():
    data, names = sample("modes", size=3000)
    rng, ages = np.random.default_rng(0), data["times"]
    data |= {"times": ages * np.where(data["failed"], rng.uniform(0.5, 1, ages.size), 1)}
    data |= {"time_to": np.where(data["failed"], ages * 1.1, np.nan)}
    for modes in (None, names):
        estimate = estimate_of(fit(**data, modes=modes, life="modes"))
        condensed = estimate.maxima.likelihood.condensed(USUAL_BINS)
        assert condensed.rows.size < ages.size / 3
        assert condensed.loglik(estimate.parameters) == pytest.approx(estimate.loglik, abs=0.5)


@pytest.mark.parametrize("ages", [[1500], [2], [1500, 1500.1], [400, 401]])
def test_a_mode_with_a_failure_or_two_leaves_the_whole_nearly_as_it_was(ages):
    data, names = sample("modes")
    without = fit(data["times"], data["failed"], modes=names, life="modes")
    rare = len(ages)
    result = fit(
        [*data["times"], *ages], [*data["failed"], *[1] * rare], modes=[*names, *["rare"] * rare], life="modes"
    )
    assert result.value("mode3") == "rare" and 0.2 < result.value("shape3") < 10
    for output in ("b10", "b50", "mottf"):
        low, high = without.bounds(output)
        assert low < result.value(output) < high
        assert result.bounds(output) == pytest.approx((low, high), rel=0.25)
    assert any("rare" in note and "leans" in note for note in result.notes)


def test_a_weak_batch_that_fails_before_the_first_inspection_is_still_fitted():
    ends = np.arange(1.0, 9)
    counts = np.round(
        np.append(950 * np.diff(-np.exp(-((np.arange(9) / 14) ** 3.5))), 950 * np.exp(-((8 / 14) ** 3.5)))
    )
    counts[0] += 50
    result = fit([*ends - 1, 8], counts=counts, time_to=[*ends, np.nan], life="mixture")
    assert [result.value(name) for name in ("share1", "shape2", "scale2")] == pytest.approx([0.05, 3.5, 14], rel=0.05)
    assert any("population 1" in note and "leans" in note for note in result.notes)


@pytest.mark.parametrize("life", LIVES)
def test_data_from_one_weibull_is_refused_or_doubted(life):
    ages = 100 * (-np.log1p(-(np.arange(60) + 0.5) / 60)) ** 0.5
    try:
        words = fit(ages, life=life).notes[0]
    except WeibullError as error:
        words = str(error)
    assert words.startswith((f"The data cannot support life={life}", "One Weibull fits about as well"))
    assert "life=one" in words


@pytest.mark.parametrize("life", LIVES)
@pytest.mark.parametrize(
    ("times", "failed"), [([5, 9], [0, 0]), ([5, 9], [1, 0]), ([5, 5, 5, 5, 5, 9], [1] * 5 + [0]), ([7] * 9, None)]
)
def test_too_little_data_is_refused(life, times, failed):
    with pytest.raises(WeibullError, match=f"cannot support life={life}"):
        fit(times, failed, life=life)
