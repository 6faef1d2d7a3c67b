"""The rate that may change, against closed forms and a simulation of its own model."""

import numpy as np
import pytest
from scipy import stats

from weibull_xl.core.numerics.count_mixture import CountMixture, quantile
from weibull_xl.core.repairs.dynamic_rate import PRIOR, RatePrior, dynamic_rate


def only(drift=0, growth=0, dispersion=1):
    return RatePrior({drift: 1}, {growth: 1}, {dispersion: 1}, fewest_events=0, steady_odds=1)


def test_a_steady_rate_has_the_negative_binomial_of_jeffreys_prior():
    rate = dynamic_rate(np.array([3.0, 0, 5, 2]), np.array([10.0, 20, 30, 20]), 0.25, only())
    known = stats.nbinom(10.5, 80 / (80 + 50))
    assert np.ravel(rate.moments(50, 1)) == pytest.approx(known.stats())
    assert quantile([(1, CountMixture(rate.chances, *rate.moments(50, 1)))], 0.95) == known.ppf(0.95)
    assert rate.best_estimates(50, 1) == pytest.approx(10 * 50 / 80)


def test_models_are_weighted_by_their_marginal_likelihoods():
    """With no drift, the later counts given the first have a closed form for any growth."""
    counts, steps = np.array([4.0, 3, 6, 9, 7, 12]), np.arange(6) / 4

    def loglik(growth):
        exposures = np.exp(growth * steps)
        return counts @ np.log(exposures) - (counts.sum() + 0.5) * np.log(exposures.sum())

    rate = dynamic_rate(counts, np.ones(6), 0.25, RatePrior({0: 1}, {0: 3, 0.8: 1}, {1: 1}, 0, 1))
    odds = np.exp(loglik(0.8) - loglik(0))
    assert rate.chance_of_growth == pytest.approx(odds / (3 + odds))
    assert rate.steady_share(2) == pytest.approx(2 / (2 + odds))


def test_the_limit_holds_for_a_rate_that_drifts_as_the_model_says():
    rng, covered = np.random.default_rng(0), []
    for _ in range(600):
        counts = rng.poisson(40 * np.exp(np.cumsum(rng.normal(-0.0125, np.sqrt(0.1 / 4), 16)))).astype(float)
        rate = dynamic_rate(counts[:12], np.ones(12), 0.25, only(drift=0.1))
        covered.append(counts[12:].sum() <= quantile([(1, CountMixture(rate.chances, *rate.moments(4, 1)))], 0.9))
    assert np.mean(covered) == pytest.approx(0.9, abs=0.035)


def test_an_event_on_the_edge_of_the_records_is_not_lost():
    rate = dynamic_rate(np.array([2.0, 1, 3, 1]), np.array([0.0, 5, 5, 0]), 0.25, PRIOR)
    assert rate.best_estimates(10, 1)[0] == pytest.approx(7)


def test_mixtures_add_their_certain_parts_and_count_in_batches():
    poisson = CountMixture(np.ones(1), np.full(1, 3.0), np.full(1, 3.0), least=10, batch=4)
    binomial = CountMixture(np.ones(1), np.full(1, 20.0), np.full(1, 10.0))
    counts = np.arange(80)
    known = 0.3 * stats.poisson.cdf((counts - 10) // 4, 3) + 0.7 * stats.binom.cdf(counts, 40, 0.5)
    for level in (0.05, 0.5, 0.95, 0.999):
        assert quantile([(0.3, poisson), (0.7, binomial)], level) == (known >= level).argmax()
