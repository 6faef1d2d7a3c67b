"""Bounds and plausible lives."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize
from scipy.stats import chi2

from tests.lives.support import LIVES, loglik, parameters_of, reliability_and_density, sample
from weibull_xl import WeibullError, fit
from weibull_xl.analysis.fit import posterior_lives, prepare_outputs
from weibull_xl.core.life.distribution import stacked

DROP = 1.6448536269514722**2 / 2


def profile(life, data, start, age, reliability):
    """The highest log-likelihood with a given reliability at an age, by scipy's constrained optimiser."""

    def excess(logs):
        return 10 * (reliability_and_density(life, np.exp(logs), age)[0] - reliability)

    def loss(logs):
        return np.nan_to_num(-loglik(life, np.exp(logs), data) / 100, nan=1e3)

    constraint = {"type": "eq", "fun": excess}
    return -100 * minimize(loss, np.log(start), method="SLSQP", constraints=constraint, tol=1e-10).fun


@pytest.mark.parametrize(("life", "size"), [("modes", 150), ("mixture", 150), ("limited", 150), ("modes", 2000)])
def test_the_profile_has_fallen_by_half_chi_square_at_each_bound(life, size):
    data, _ = sample(life, "all", size)
    result = fit(**data, life=life)
    start = parameters_of(result, life)
    points = [(age, 0.9) for age in result.bounds("b10")] + [(600, value) for value in result.bounds("r(600)")]
    for age, reliability in points:
        assert result.loglik - profile(life, data, start, age, reliability) == pytest.approx(DROP, abs=0.01)


def test_a_named_mode_has_the_bounds_of_its_own_fit():
    data, names = sample("modes", "entry")
    result = fit(**data, modes=names, life="modes")
    alone = fit(**data | {"failed": data["failed"] & (names == "late")}, method="mle")
    for name in ("shape", "scale"):
        assert result.bounds(f"{name}2") == pytest.approx(alone.bounds(name), rel=1e-5)


def test_a_bound_does_not_run_off_along_a_ridge_that_lies_just_outside():
    rng = np.random.default_rng(11)
    lives = np.where(rng.random(40) < 0.4, 100 * rng.weibull(1.3, 40), np.inf)
    watched = rng.uniform(50, 400, 40)
    data = {"times": np.minimum(lives, watched), "failed": lives < watched, "counts": np.ones(40)}
    depth = 0.9 * (fit(**data, life="limited").loglik - fit(**data, method="mle").loglik)  # the ridge is one Weibull
    result = fit(**data, life="limited", confidence=chi2.cdf(2 * depth, 1))
    data |= {"entry": np.zeros(40), "time_to": np.full(40, np.nan)}
    start = np.log(parameters_of(result, "limited")[:2])

    def drop(share):
        return result.loglik + minimize(lambda logs: -loglik("limited", [*np.exp(logs), share], data), start).fun

    expected = brentq(lambda share: drop(share) - depth, result.value("share1"), 0.999, xtol=1e-6)
    assert result.value("share1_upper") == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("life", LIVES)
def test_bounds_are_the_same_alone_and_in_bulk_and_rise_with_the_percent(life):
    data, _ = sample(life)
    together, percents = fit(**data, life=life), [0.1, 1, 2, 5, 10, 15]
    prepare_outputs(together, [f"B{percent}_{side}" for percent in percents for side in ("lower", "upper")])
    bounds = np.array([together.bounds(f"b{percent}") for percent in percents])
    assert (np.diff(bounds, axis=0) > 0).all()
    assert fit(**data, life=life).bounds("b5") == pytest.approx(bounds[3], rel=1e-7)


def test_a_b_life_near_the_share_that_can_fail_has_only_a_lower_bound():
    result = fit(**sample("limited")[0], life="limited")
    (low, high), share = result.bounds("share1"), result.value("share1")
    below, above = 50 * (low + share), 50 * (share + high)
    assert result.value(f"b{below}_lower") < result.b_life(below)
    assert result.value(f"b{below}_lower") < result.value(f"b{above}_lower")
    with pytest.raises(WeibullError, match="sets no limit"):
        result.value(f"b{below}_upper")
    for output in (f"b{above}", "b90_lower", "mottf"):
        with pytest.raises(WeibullError, match="of units ever fail"):
            result.value(output)


@pytest.mark.parametrize("life", [*LIVES, "named"])
def test_plausible_lives_span_the_bounds_and_are_the_same_each_time(life):
    data, names = sample("modes" if life == "named" else life, "all", 500)
    settings = {"modes": names, "life": "modes"} if life == "named" else {"life": life}
    result = fit(**data, **settings)
    lives = posterior_lives(result, 1000)
    assert lives == posterior_lives(fit(**data, **settings), 1000)
    for age in (100, 900):
        low, high = result.bounds(f"r({age})")
        drawn = np.quantile(stacked(lives).reliability(age), [0.05, 0.95])
        assert drawn == pytest.approx([low, high], abs=0.12 * (high - low))
