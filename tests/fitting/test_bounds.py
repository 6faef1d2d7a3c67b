"""Bounds against their definitions, published tables and plain simulation."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize, minimize_scalar
from scipy.stats import chi2

from weibull_xl import WeibullError, fit
from weibull_xl.analysis.fit import estimate_of, posterior_lives
from weibull_xl.core.fitting.simulation import censoring_pattern

from .samples import KINDS, TAPER_PINS, outputs, sample, weibull_loglik

DROP = chi2.ppf(0.9, 1) / 2
# The scale at which a quantity takes a value, at a given shape.
SCALES = {
    "scale": lambda value, shape: value,
    "b10": lambda value, shape: value / (-math.log(0.9)) ** (1 / shape),
    "mottf": lambda value, shape: value / math.gamma(1 + 1 / shape),
    "r(80)": lambda value, shape: 80 / (-math.log(value)) ** (1 / shape),
}


def best(function, near):
    bounds = (math.log(near) - 2, math.log(near) + 2)
    with np.errstate(invalid="ignore"):
        return -minimize_scalar(lambda at: -function(math.exp(at)), bounds=bounds, options={"xatol": 1e-9}).fun


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("size", [9, 200])
def test_likelihood_ratio_bounds_lie_where_the_profile_has_fallen(kind, size):
    data = sample(kind, 3, size, shape=2)
    result = fit(**data, method="mle")
    for shape in result.bounds("shape"):
        profile = best(lambda scale, shape=shape: weibull_loglik(data, shape, scale), result.scale)
        assert result.loglik - profile == approx(DROP, abs=1e-6)
    for name, scale in SCALES.items():
        low, high = result.bounds(name)
        assert low < result.value(name) < high
        for value in (low, high):
            profile = best(lambda shape, v=value, s=scale: weibull_loglik(data, shape, s(v, shape)), result.shape)
            assert result.loglik - profile == approx(DROP, abs=1e-5), name


def test_likelihood_ratio_bounds_with_a_fitted_location():
    data = sample("suspended", 2, 300, shape=2.5)
    data["times"] += 50
    result = fit(**data, method="mle", location="fit")
    for value in result.bounds("b10"):

        def misfit(at, value=value):
            return -weibull_loglik(data, at[0], SCALES["b10"](value - at[1], at[0]), at[1])

        search = minimize(misfit, [result.shape, result.location], method="Nelder-Mead", options={"fatol": 1e-8})
        assert result.loglik + search.fun == approx(DROP, abs=1e-3)
    for location in result.bounds("location"):
        assert result.loglik - fit(**data, method="mle", location=location).loglik == approx(DROP, abs=1e-6)


@pytest.mark.parametrize("settings", [{}, *({"method": "mle", "bounds": b} for b in ("lr", "fisher", "pivotal"))])
def test_sides_and_the_two_views_of_the_band_agree(settings):
    data = sample("suspended", 5)
    two, one = fit(**data, **settings), fit(**data, **settings, confidence=0.95, sides=1)
    assert one.bounds("b10") == approx(two.bounds("b10"), rel=1e-9)
    if settings.get("bounds") != "fisher":  # the delta method linearises each quantity apart, so its two bands differ
        assert two.value(f"r({two.value('b10_lower')})_lower") == approx(0.9, abs=1e-6)
    assert fit(**data, **settings).bounds("mottf") == two.bounds("mottf")


@pytest.mark.parametrize("size", [5, 10, 20, 120])
def test_unbiasing_matches_the_published_factor(size):
    """Ross's (n - 2) / (n - 0.68), as given in "Maximum likelihood estimation of the Weibull distribution with reduced
    bias", arXiv:2209.14567."""
    factor = (size - 2) / (size - 0.68)
    data = sample("complete", 0, size)
    plain, corrected = fit(**data, method="mle"), fit(**data, method="mle", unbias=True)
    assert corrected.shape / plain.shape == approx(factor, rel=0.01)
    assert corrected.scale == approx(np.mean(data["times"] ** corrected.shape) ** (1 / corrected.shape))


@pytest.mark.parametrize("method", ["rrx", "rry", "mle"])
@pytest.mark.parametrize(("size", "failures"), [(8, 8), (40, 6), (900, 400)])
def test_pivotal_bounds_match_plain_simulation(method, size, failures):
    """Whole tests stopped at a failure, each fitted in the ordinary way. The large one checks the short cuts."""
    random = np.random.default_rng(1)

    def refit(**settings):
        lives = np.sort(random.exponential(size=size))
        return fit(np.minimum(lives, lives[failures - 1]), np.arange(size) < failures, method=method, **settings)

    truth = -math.log(0.9)
    fits = [refit() for _ in range(3000)]
    shape_pivots = np.array([each.shape for each in fits])
    life_pivots = np.array([each.shape * math.log(each.scale * truth ** (1 / each.shape) / truth) for each in fits])
    result = refit(bounds="pivotal")
    shape_ends = result.shape / np.array(result.bounds("shape"))
    life_ends = result.shape * np.log(result.b_life(10) / np.array(result.bounds("b10")))
    for pivots, ends in ((shape_pivots, shape_ends), (life_pivots, life_ends)):
        assert [(pivots < end).mean() for end in ends] == approx([0.95, 0.05], abs=0.015)


def test_the_simulation_solver_agrees_with_the_main_one():
    estimate = estimate_of(fit(**sample("suspended", 0, 12), method="mle"))
    pattern = censoring_pattern(estimate.data, estimate.life)
    x = pattern.log_hazards(20, last_gap=1.0)
    expected = [fit(np.exp(row), pattern.failed, counts=pattern.weights, method="mle").shape for row in x]
    assert pattern.shapes(x) == approx(expected, rel=1e-6)


@pytest.mark.parametrize(("status", "freedom"), [([1, 1, 1, 0], 8), ([1, 1, 1, 1], 8), ([0, 0, 0, 0], 2)])
def test_weibayes_bounds_are_chi_square(status, freedom):
    times = np.array([100.0, 250, 300, 420])
    result, total = fit(times, status, method="weibayes", shape=2), 2 * (times**2).sum()
    assert result.value("scale_lower") == approx(math.sqrt(total / chi2.ppf(0.95, freedom)))
    assert result.value("r(90)_lower") == approx(math.exp(-((90 / result.value("scale_lower")) ** 2)))
    if any(status):
        assert result.scale == approx(math.sqrt(total / 2 / sum(status)))
        assert result.value("scale_upper") == approx(math.sqrt(total / chi2.ppf(0.05, 2 * sum(status))))


def test_weibayes_with_intervals_uses_the_likelihood():
    data = sample("intervals", 0)
    result = fit(**data, method="weibayes", shape=2)
    assert [result.loglik - weibull_loglik(data, 2, scale) for scale in result.bounds("scale")] == approx([DROP] * 2)


@pytest.mark.parametrize(
    ("method", "options", "reason"),
    [
        ("rrx", "bounds=lr", "bounds=lr belongs to plain mle"),
        ("rry", "bounds=fisher", "bounds=fisher belongs to plain mle"),
        ("mle", "unbias=yes; bounds=lr", "belongs to plain mle"),
        ("bayes", "p_upper=0.5", "bayes gives no bounds"),
        ("rrx", "confidence=0.999999", "up to a confidence of 0.999"),
    ],
)
def test_no_estimate_borrows_the_bounds_of_another(method, options, reason):
    estimate, bound = outputs(TAPER_PINS, "b10 b10_lower", method, options)
    assert estimate > 0 and bound.startswith("#") and reason in bound


def test_a_shape_that_the_data_does_not_bound():
    result = fit([0, 0, 10, 20], [1, 1, 0, 0], counts=[2, 3, 3, 2], time_to=[10, 20, np.nan, np.nan])
    assert result.value("shape_lower") == 0
    with pytest.raises(WeibullError, match="no limit"):
        result.value("mottf_upper")
    # Reliability at an inspection is bounded all the same. Both inspections bear on it, through any shape above 0.
    data = {"times": [0, 0, 10, 20], "failed": [1, 1, 0, 0], "counts": np.array([2, 3, 3, 2])}
    data["time_to"] = np.array([10, 20, np.nan, np.nan])
    for value in result.bounds("r(10)"):
        scales = {shape: 10 / (-math.log(value)) ** (1 / shape) for shape in np.geomspace(0.004, 5, 600)}
        profile = max(weibull_loglik(data, shape, scale) for shape, scale in scales.items())
        assert result.loglik - profile == approx(DROP, abs=0.01)


@pytest.mark.parametrize(("kind", "settings"), [("suspended", {}), ("intervals", {}), ("entry", {"shape": 2})])
def test_plausible_lives_span_the_bounds(kind, settings):
    result = fit(**sample(kind, 0, 150, shape=2), method="weibayes" if settings else None, **settings)
    lives = np.array([life.b_life(10) for life in posterior_lives(result, 400)])
    assert [(lives < bound).mean() for bound in result.bounds("b10")] == approx([0.05, 0.95], abs=0.02)
