"""The option rounded, and the doubts that lead a fit's notes."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from weibull_xl import WeibullError, fit, udfs
from weibull_xl.advice.fit_warnings import fit_warnings
from weibull_xl.analysis.checks import fit_test_of
from weibull_xl.analysis.fit import estimate_of, warnings_of
from weibull_xl.core.fitting.checks.rejection import is_rejected, is_weakly_rejected
from weibull_xl.core.fitting.checks.wear_out import wear_out_is_shown

from .samples import KINDS, TAPER_PINS, sample

MONTHS, STATUS = [1, 1, 2, 3, 3, 5, 8, 9, 9], list("FFFFFFFSS")
BACK = {"up": 1, "nearest": 0.5, "down": 0}


def quantiles(shape, scale, size):
    return stats.weibull_min(shape, scale=scale).ppf((np.arange(size) + 0.5) / size)


def bathtub(size):
    random = np.random.default_rng(1)
    return np.minimum(5000 * random.weibull(0.5, size), 1000 * random.weibull(5, size))


def kinds(result):
    return [warning.kind for warning in warnings_of(result)]


def as_intervals(back, step=1):
    return [
        [(t - back) * step, (t - back + 1) * step] if s == "F" else [t * step, None]
        for t, s in zip(MONTHS, STATUS, strict=True)
    ]


@pytest.mark.parametrize("rounded", BACK)
@pytest.mark.parametrize("step", [1, 250])
@pytest.mark.parametrize(
    "call",
    [
        lambda times, options: udfs.WEIBULL_FIT(times, STATUS, None, None, [["shape", "b10_lower", "method"]], options),
        lambda times, options: udfs.WEIBULL_FIT(times, STATUS, None, "auto", "b10_upper", options),
        lambda times, options: udfs.WEIBULL_TEST(times, STATUS, None, None, options),
        lambda times, options: udfs.WEIBULL_COMPARE(times, STATUS, None, options),
        lambda times, options: udfs.WEIBULL_POINTS(times, STATUS, None, options),
        lambda times, options: udfs.WEIBULL_GROUP_TEST(list("abababaab"), times, STATUS, None, None, options),
        lambda times, options: udfs.WEIBULL_BY_GROUP(["a"] * 9, times, STATUS, None, None, None, options)[1][:-1],
        lambda times, options: udfs.WEIBULL_BY_MODE(times, STATUS, None, "auto", None, options)[1][:-1],
    ],
)
def test_rounded_ages_are_their_intervals(call, step, rounded):
    answer = call([age * step for age in MONTHS], f"rounded={rounded}")
    assert answer == call(as_intervals(BACK[rounded], step), None) and "#" not in str(answer)


def test_a_step_other_than_one_is_named_and_is_not_taken_from_chance():
    assert "steps of 250" in " ".join(fit([250, 500, 500, 1000], rounded="up").notes)
    assert fit([2, 4, 8], rounded="up").shape == fit([1, 3, 7], time_to=[2, 4, 8]).shape
    months = np.ceil(quantiles(1, 6, 50))
    assert fit(months / 12, rounded="up").shape == approx(fit(months, rounded="up").shape)


def test_rounding_stops_at_age_0_and_at_the_entry_age():
    rounded = fit([0, 1, 3, 4, 7], entry=[0, 0, 2.8, 0, 0], rounded="nearest")
    assert (
        rounded.shape == fit([0, 0.5, 2.8, 3.5, 6.5], time_to=[0.5, 1.5, 3.5, 4.5, 7.5], entry=[0, 0, 2.8, 0, 0]).shape
    )


@pytest.mark.parametrize(
    ("ages", "settings", "words"),
    [
        ([1, 2.5, 4], {}, "Row 2 of times: 2.5 is not a whole number"),
        ([3, 0, 4], {}, "Row 2 of times: no failure is rounded up to age 0"),
        ([1, 2, 4], {"method": "rrx"}, "With the option rounded, use auto"),
        ([1, 2, 4], {"method": "bayes", "p_upper": 0.5}, "With the option rounded, use auto"),
    ],
)
def test_rounding_that_is_refused(ages, settings, words):
    with pytest.raises(WeibullError, match=words):
        fit(ages, rounded="up", **settings)


@pytest.mark.parametrize(
    "answer",
    [
        lambda options: udfs.WEIBULL_TEST(MONTHS, STATUS, None, None, options),
        lambda options: udfs.WEIBULL_COMPARE(MONTHS, STATUS, None, options),
        lambda options: udfs.WEIBULL_BY_MODE(MONTHS, STATUS, None, None, None, options),
        lambda options: udfs.WEIBULL_GROUP_TEST(list("abababaab"), MONTHS, STATUS, None, None, options),
    ],
)
def test_functions_of_one_weibull_refuse_several_lives(answer):
    assert answer("life=mixture").startswith("#") and "life=mixture" in answer("life=mixture")


@pytest.mark.parametrize("method", ["rrx", "mle", "auto"])
@pytest.mark.parametrize("unit", [1, 30, 1 / 12])
def test_random_failures_rounded_up_do_not_show_wear_out(method, unit):
    result = fit(np.ceil(quantiles(1, 5, 200)) * unit, method=method)
    assert result.bounds("shape")[0] > 1 and not wear_out_is_shown(estimate_of(result))
    assert (
        kinds(result)[0] == "rounded" and "rounded=up" in result.notes[0] and "Wear-out" not in " ".join(result.notes)
    )


def test_slight_rounding_of_many_failures_does_not_show_wear_out():
    ages, counts = np.unique(np.ceil(quantiles(1, 300, 150_000)), return_counts=True)
    result = fit(ages, counts=counts, method="auto")
    assert result.bounds("shape")[0] > 1 and not wear_out_is_shown(estimate_of(result))


def test_early_failures_too_must_show_under_every_reading():
    result = fit(np.floor(quantiles(1, 5, 4000)[800:]), entry=np.full(3200, 0.999), method="auto")
    assert result.bounds("shape")[1] < 1 and "Early" not in " ".join(result.notes)


def test_strong_wear_out_shows_through_rounding_and_the_option_settles_the_doubt():
    months = np.ceil(quantiles(3, 6, 100))
    assert kinds(fit(months, method="auto")) == ["rounded"] and "Wear-out" in fit(months, method="auto").notes[1]
    told = fit(months, method="auto", rounded="up")
    assert kinds(told) == [] and told.shape == approx(3, rel=0.02)


def test_inspections_at_uneven_ages_are_not_taken_for_rounding():
    assert "from-to intervals" in fit(TAPER_PINS[0], [1, 0, 1, 1, 1, 1], counts=TAPER_PINS[2], method="auto").notes[0]
    ends = np.array([100.5, 300.5, 700.5, 1500.5, 4000.5])
    result = fit(ends[ends.searchsorted(quantiles(1, 500, 100))], method="auto")
    assert kinds(result) == ["rounded"] and not wear_out_is_shown(estimate_of(result))


@pytest.mark.parametrize("method", [None, "auto"])
@pytest.mark.parametrize("record", [lambda ages: ages, np.ceil, lambda ages: np.ceil(ages / 50)])
def test_a_bathtub_is_rejected_and_not_called_random(method, record):
    result = fit(record(bathtub(100)), method=method)
    assert "rejected" in kinds(result) and result.notes[0] == warnings_of(result)[0].text
    assert not any(note.startswith(("Wear-out", "Early", "Failures may be random: the")) for note in result.notes)


def test_slight_rounding_follows_a_rejection():
    ages = np.ceil([*quantiles(0.4, 30, 40), *quantiles(5, 1000, 60)])
    assert [warning.kind for warning in fit_warnings(estimate_of(fit(ages, method="auto")))] == ["rejected", "rounded"]


def test_a_bathtub_of_millions_and_one_in_a_table_of_groups_are_rejected():
    ages, counts = np.unique(np.ceil(bathtub(1000) / 50), return_counts=True)
    assert kinds(fit(ages, counts=counts * 10**6, method="auto", rounded="up")) == ["rejected"]
    rows = udfs.WEIBULL_BY_GROUP(
        ["a"] * 100 + ["b"] * 100, [*bathtub(100), *quantiles(2, 500, 100)], None, None, "auto"
    )
    assert "rejects one Weibull" in rows[1][-1] and rows[2][-1] == ""


def test_sound_data_in_whole_hours_seldom_raises_a_doubt():
    random = np.random.default_rng(0)
    doubted = [bool(kinds(fit(np.ceil(600 * random.weibull(2, 40)), method="auto"))) for _ in range(200)]
    assert stats.binomtest(sum(doubted), 200, 0.01, "greater").pvalue > 0.01


@pytest.mark.parametrize("kind", KINDS)
def test_the_quick_screen_agrees_with_the_full_test(kind):
    verdicts = set()
    for seed in range(16):
        data = sample(kind, seed, 25)
        early = (np.arange(25) < seed) & (data.get("entry", np.zeros(25)) == 0)
        for name in data.keys() & {"times", "time_to"}:
            data[name] = np.where(early, data[name] / 30, data[name])
        estimate = estimate_of(fit(**data, method="mle"))
        p_value = fit_test_of(estimate).p_value
        assert (is_rejected(estimate), is_weakly_rejected(estimate)) == (p_value < 0.01, p_value < 0.05)
        verdicts.add(p_value < 0.05)
    assert verdicts == {True, False}


def test_a_regression_or_an_assumed_shape_that_the_data_rules_out():
    running = np.linspace(400, 1200, 300)
    assert "regression" in kinds(fit([20, 25, 31, *running], [1] * 3 + [0] * 300))
    ages = quantiles(0.8, 500, 30)
    assert kinds(fit(ages, method="auto", shape=1)) == []
    assert kinds(fit(ages, method="auto", shape=2)) == ["assumed"]
