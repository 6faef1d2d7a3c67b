"""The method auto: what it picks, and its bounds and draws against exact results and plain integration."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

from benchmarks import field_samples
from weibull_xl import WeibullError, fit, udfs
from weibull_xl.analysis.fit import posterior_lives

from .samples import KINDS, SERVO, outputs, sample

AGES = [310.2, 480.7, 560.1, 650.9, 720.4, 850.3]


@pytest.mark.parametrize(
    ("options", "picked"),
    [
        ("", ["mle", "integrated"]),
        ("location=100", ["mle", "integrated"]),
        ("location=-100", ["mle", "integrated"]),
        ("shape=2", ["weibayes", "chi-square"]),
        ("bounds=fisher", ["mle", "fisher"]),
        ("unbias=yes", ["mle", "pivotal"]),
        ("location=fit", ["mle", "lr"]),
    ],
)
def test_auto_names_what_it_picked_and_that_gives_the_same_numbers(options, picked):
    cells = ((200 + stats.weibull_min(3, scale=500).ppf((np.arange(300) + 0.5) / 300)).tolist(), None, None)
    assert outputs(cells, "method bounds", "Auto", options) == picked
    named = options if "bounds" in options or picked[1] == "chi-square" else f"{options}; bounds={picked[1]}"
    names = "shape scale b10_lower b10_upper"
    assert outputs(cells, names, "auto", options) == outputs(cells, names, picked[0], named)


@pytest.mark.parametrize(
    ("status", "options", "words"),
    [
        ("SSSSSS", "", "With no failures, the data cannot show a shape. Assume one"),
        ("SFSSSS", "", "One failure cannot show a shape. Assume one"),
        ("FFFFFF", "p_upper=0.5", "is for the method bayes"),
        ("FFFFFF", "shape=2; bounds=integrated", "is for a fitted shape"),
        ("FFFFFF", "shape=2; location=fit", "cannot fit a location"),
    ],
)
def test_what_auto_refuses(status, options, words):
    assert words in udfs.WEIBULL_FIT(AGES, list(status), None, "auto", "b10_lower", options)


def test_with_a_shape_auto_needs_no_failure():
    exposure = sum(age**2 for age in AGES)
    expected = (exposure / -math.log(0.05)) ** 0.5
    assert fit(AGES, [0] * 6, method="auto", shape=2).value("scale_lower") == approx(expected)


def lawless_chance(ages, failures, shape=None, age=None, share=None):
    """The chance that the shape is below `shape`, or that `share` fail before `age`: Lawless's conditional integral."""
    x, top = np.sort(ages) / np.max(ages), np.max(ages)

    def density(b):
        return b ** (failures - 2) * np.prod(x[:failures]) ** b / (x**b).sum() ** failures

    def area(weight):
        return integrate.quad(lambda b: density(b) * weight(b), 0, 100, points=[0.1, 1, 3], limit=200)[0]

    if shape:
        return integrate.quad(density, 0, shape)[0] / area(lambda _: 1)
    hazard = -math.log1p(-share)
    with np.errstate(over="ignore", divide="ignore"):
        return area(lambda b: stats.gamma.sf(hazard * (x**b).sum() / (age / top) ** b, failures)) / area(lambda _: 1)


@pytest.mark.parametrize(("failures", "confidence"), [(6, 0.9), (3, 0.9), (4, 0.99)])
def test_a_test_run_to_a_failure_has_lawless_s_exact_bounds(failures, confidence):
    ages = np.minimum(AGES, AGES[failures - 1])
    result = fit(ages, np.arange(6) < failures, method="auto", confidence=confidence)
    tail = (1 - confidence) / 2
    shapes = [lawless_chance(ages, failures, shape=at) for at in result.bounds("shape")]
    b10s = [lawless_chance(ages, failures, age=at, share=0.1) for at in result.bounds("b10")]
    shares = [lawless_chance(ages, failures, age=400, share=1 - at) for at in result.bounds("r(400)")]
    for low, high in (shapes, b10s, shares):
        assert [low, 1 - high] == approx([tail, tail], rel=0.02)


def test_two_failures_have_the_bounds_of_their_pivot():
    """shape × ln(t2 / t1) is the size of a logistic variate."""
    expected = stats.halflogistic.ppf([0.05, 0.95]) / math.log(3)
    assert fit([100.5, 301.5], method="auto").bounds("shape") == approx(expected, rel=0.01)


def test_few_failures_among_many_running_have_the_mid_p_bounds_of_a_poisson_count():
    ages = [200.5, 450.5, 700.5, 900.5]
    result = fit([*ages, 1000], [1, 1, 1, 1, 0], counts=[1, 1, 1, 1, 10**6], method="auto")
    assert -np.log(result.bounds("r(1000)")) * 1e6 == approx(stats.gamma.ppf([0.95, 0.05], 4.5), rel=1e-3)
    total = np.log(1000 / np.array(ages)).sum()
    assert result.bounds("shape") == approx(stats.chi2.ppf([0.05, 0.95], 8) / (2 * total), rel=3e-3)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("size", [1500, 20_000])
def test_with_many_failures_the_bounds_are_those_of_the_likelihood_ratio(kind, size):
    data = sample(kind, 1, size)
    ours, plain = fit(**data, method="auto"), fit(**data, method="mle")
    for name in ("shape", "b1", "mottf", "r(60)"):
        low, high = plain.bounds(name)
        assert ours.bounds(name) == approx((low, high), abs=0.04 * (high - low))


def test_narrow_intervals_give_the_bounds_of_exact_ages():
    ages = np.array(AGES)
    exact, narrow = fit(ages, method="auto"), fit(ages - 0.01, time_to=ages + 0.01, method="auto")
    for name in ("shape", "b10"):
        assert narrow.bounds(name) == approx(exact.bounds(name), rel=1e-3)


@pytest.mark.parametrize("kind", KINDS)
def test_the_draws_agree_with_the_bounds(kind):
    result = fit(**sample(kind, 2, 12), method="auto")
    lives = posterior_lives(result, 1000)
    for name, values in (("shape", [life.shape for life in lives]), ("b10", [life.b_life(10) for life in lives])):
        low, high = result.bounds(name)
        assert [np.mean(np.less(values, low)), np.mean(np.greater(values, high))] == approx([0.05, 0.05], abs=0.005)


def test_late_entry_does_not_set_a_stock_by_shapes_near_zero():
    """With no young unit in the data, the bounds allow a shape at which a new part would fail thousands of times."""
    random, sizes = np.random.default_rng(3), []
    for _ in range(12):
        data = field_samples.late_entry(random, 0.6, 20)
        times, failed = data["times"], data["failed"]
        stock = udfs.SPARES_FROM_DATA(times, failed, None, 0.3, 1, 0.95, "renewal", method="auto", entry=data["entry"])
        needed = udfs.SPARES(0.6, 1, np.ones((~failed).sum()), 0.3, 1, 0.95, "renewal", times[~failed])
        sizes.append(stock / needed)
    assert 1 < np.median(sizes) <= max(sizes) < 3


@pytest.mark.parametrize("scheme", [field_samples.staggered, field_samples.inspected, field_samples.late_entry])
def test_half_of_the_central_half_misses_on_each_side(scheme):
    """At 50% confidence each side should miss a quarter of the time, which 200 samples can tell from a biased rule."""
    random, misses = np.random.default_rng(0), []
    for _ in range(200):
        data = scheme(random, 2.0, 8)
        if data["failed"].sum() > 1:
            low, high = fit(**data, method="auto", confidence=0.5).bounds("shape")
            misses.append([low > 2, high < 2])
    assert all(stats.binomtest(int(side.sum()), side.size, 0.25).pvalue > 0.01 for side in np.transpose(misses))


@pytest.mark.parametrize("kind", KINDS)
def test_small_awkward_data_gives_ordered_bounds_or_a_reason(kind):
    answered = 0
    for seed in range(30):
        try:
            result = fit(**sample(kind, seed, 3 + seed % 4), method="auto")
            pairs = [result.bounds(name) for name in ("shape", "b10", "r(50)")]
        except WeibullError:
            continue
        assert all(0 <= low <= high for low, high in pairs) and len(posterior_lives(result, 20)) == 20
        answered += 1
    assert answered >= 10


def test_the_unit_of_age_does_not_matter():
    hours, years = (outputs(([t * k for t in SERVO[0]], *SERVO[1:]), "b10_lower b10_upper", "auto") for k in (1, 1e-9))
    assert np.multiply(hours, 1e-9) == approx(years, rel=1e-6)


def test_only_a_method_left_to_the_default_points_to_auto_on_sound_data():
    data = sample("suspended", 0, 100, shape=3)
    assert "auto is recommended" in fit(**data).notes[-1]
    assert not any("auto" in note for method in ("auto", "rrx") for note in fit(**data, method=method).notes)
