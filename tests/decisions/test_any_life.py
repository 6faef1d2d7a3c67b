"""A life that gives only its hazard and failure rate gets every decision. Each is checked against simulation."""

from dataclasses import dataclass

import numpy as np
import pytest
from scipy import special, stats

from tests.decisions.oracles import assert_band, assert_means, assert_quantile, column, simulate_parts
from weibull_xl.core.decisions.demand import demand, failed_and_planned
from weibull_xl.core.decisions.fleet import fleet_of
from weibull_xl.core.decisions.replacement import AgeReplacement
from weibull_xl.core.decisions.stock import demand_band, spares
from weibull_xl.core.decisions.uncertain_replacement import UncertainAgeReplacement
from weibull_xl.core.decisions.uncertain_stock import predictive_spares
from weibull_xl.core.life.composite import CompetingRisks, LimitedFailurePopulation, Mixture
from weibull_xl.core.life.distribution import Life, stacked
from weibull_xl.core.life.weibull import Weibull
from weibull_xl.udfs import DEMAND


@dataclass(frozen=True)
class Lognormal(Life):
    median: float
    sigma: float

    def _deviate(self, age):
        with np.errstate(divide="ignore"):
            return np.log(np.divide(age, self.median)) / self.sigma

    def cumulative_hazard(self, age):
        return -special.log_ndtr(-self._deviate(age))

    def failure_rate(self, age):
        with np.errstate(all="ignore"):
            mills = np.sqrt(np.pi / 2) * special.erfcx(self._deviate(age) / np.sqrt(2))
            return np.nan_to_num(1 / (mills * self.sigma * age))


@dataclass(frozen=True)
class Disguised(Life):
    """A Weibull without its closed forms."""

    inner: Weibull

    def cumulative_hazard(self, age):
        return self.inner.cumulative_hazard(age)

    def failure_rate(self, age):
        return self.inner.failure_rate(age)


def weibull(rng, shape, scale, run):
    return scale * rng.weibull(shape, run.size)


# Each life at a given scale, and a way to draw from it that shares nothing with the product.
LIVES = {
    "lognormal": (lambda s: Lognormal(100 * s, 0.4), lambda rng, run: rng.lognormal(np.log(100), 0.4, run.size)),
    "bathtub": (
        lambda s: CompetingRisks((Weibull(0.5, 2000 * s), Weibull(6, 120 * s))),
        lambda rng, run: np.minimum(weibull(rng, 0.5, 2000, run), weibull(rng, 6, 120, run)),
    ),
    "weak batch": (
        lambda s: Mixture(0.2, (Weibull(3, 10 * s), Weibull(5, 150 * s))),
        lambda rng, run: np.where(rng.random(run.size) < 0.2, weibull(rng, 3, 10, run), weibull(rng, 5, 150, run)),
    ),
    "limited": (
        lambda s: LimitedFailurePopulation(0.4, Weibull(2, 50 * s)),
        lambda rng, run: np.where(rng.random(run.size) < 0.4, weibull(rng, 2, 50, run), np.inf),
    ),
}
UNITS, AGES, USAGE, SALES = np.array([4.0, 3, 2]), np.array([0.0, 35, 90]), np.array([40.0, 25, 55]), [0.0, 2, 0, 0, 0]
FLEET = fleet_of(UNITS, AGES, USAGE, np.array(SALES))
EACH = {
    "ages": np.repeat([*AGES, 0], [4, 3, 2, 2]),
    "usage": np.repeat([*USAGE, UNITS @ USAGE / 9], [4, 3, 2, 2]),
    "starts": [0] * 9 + [1, 1],
    "periods": 5,
}


@pytest.mark.parametrize(("model", "replace_at"), [("renewal", None), ("renewal", 70.0), ("first", None)])
@pytest.mark.parametrize("name", LIVES)
def test_demand_bands_and_stock(name, model, replace_at):
    life, fleet = LIVES[name][0](1), FLEET.with_plan(replace_at, model)
    used = simulate_parts(LIVES[name][1], **EACH, model=model, replace_at=replace_at or np.inf)
    for answer, counts in zip(failed_and_planned(life, fleet, model), used, strict=True):
        assert_means(answer, counts)
    assert_band(demand_band(life, fleet, model, 0.8), used.sum(axis=0), 0.8)
    for level in (0.5, 0.95):
        assert_quantile(spares(life, fleet, model, level), used.sum(axis=(0, 2)), level)


def test_repairs_that_leave_a_unit_as_old():
    life, fleet = Lognormal(100, 0.8), fleet_of(np.full(1, 3.0), np.full(1, 20.0), np.full(1, 30.0), np.zeros(3))
    counts = simulate_parts(
        lambda rng, run: rng.lognormal(np.log(100), 0.8, run.size), [20] * 3, 30, 3, model="repair"
    )[0]
    assert_means(demand(life, fleet, "repair"), counts)
    assert_band(demand_band(life, fleet, "repair", 0.8), counts, 0.8)
    assert_quantile(spares(life, fleet, "repair", 0.95), counts.sum(axis=1), 0.95)


@pytest.mark.parametrize("replace_at", [None, 70.0])
@pytest.mark.parametrize("name", LIVES)
def test_the_stock_over_plausible_lives(name, replace_at):
    make, draw = LIVES[name]
    scales, ages = np.random.default_rng(3).lognormal(0, 0.15, 100), np.linspace(0, 90, 70)
    plan = {"replace_at": replace_at or np.inf, "runs": 3000}
    counts = simulate_parts(lambda rng, run: draw(rng, run) * scales[run % 100], ages, 40, 5, **plan).sum(axis=(0, 2))
    fleet = fleet_of(np.ones(70), ages, np.full(70, 40.0), np.zeros(5)).with_plan(replace_at, "renewal")
    stock = predictive_spares([make(scale) for scale in scales], fleet, "renewal", 0.95)
    assert stock == pytest.approx(np.quantile(counts, 0.95), rel=0.015, abs=1)


def simulated_cost_rates(lives, ages):
    return np.array([np.where(lives <= age, 8, 1).mean() / np.minimum(lives, age).mean() for age in ages])


@pytest.mark.parametrize("name", ["lognormal", "bathtub", "weak batch"])
def test_replacement_and_remaining_life(name):
    life, lives = LIVES[name][0](1), LIVES[name][1](np.random.default_rng(4), np.arange(200_000))
    policy, ages = AgeReplacement(life, 1, 8), np.geomspace(1, 400, 60)
    rates = simulated_cost_rates(lives, ages)
    assert policy.cost_rate(ages) == pytest.approx(rates, rel=0.015)
    assert simulated_cost_rates(lives, [policy.best_age()])[0] <= 1.002 * rates.min()
    assert UncertainAgeReplacement([life], 1, 8).best.age == pytest.approx(policy.best_age(), rel=0.01)
    left = [(lives[lives > age] - age).mean() for age in (0, 20, 100)]
    assert life.remaining_life([0, 20, 100]) == pytest.approx(left, rel=0.015)
    assert life.b_life([10, 50]) == pytest.approx(np.percentile(lives, [10, 50]), rel=0.015)


def test_parts_that_may_never_fail_are_not_replaced():
    life = LIVES["limited"][0](1)
    assert life.remaining_life(10) == np.inf
    assert AgeReplacement(life, 1, 8).best_age() is None
    assert UncertainAgeReplacement([life], 1, 8).best is None


def test_the_rest_of_a_life_follows_from_its_hazard():
    sigmas, ages = np.array([[0.05], [0.6], [2.5]]), np.array([30, 100, 120])
    lives, known = stacked([Lognormal(100, sigma) for sigma in sigmas[:, 0]]), stats.lognorm(sigmas, scale=100)
    assert lives.b_life([1e-6, 10, 99.9]) == pytest.approx(known.ppf([1e-8, 0.1, 0.999]), rel=1e-9)
    assert lives.density(ages) == pytest.approx(known.pdf(ages), rel=1e-9)
    tail = known.mean() * stats.norm.cdf(sigmas - np.log(ages / 100) / sigmas)  # the partial expectation
    assert lives.remaining_life(ages) == pytest.approx(tail / known.sf(ages) - ages, rel=1e-7)
    assert lives.working_time(ages) == pytest.approx(known.mean() - tail + ages * known.sf(ages), rel=1e-7)


@pytest.mark.parametrize(("shape", "usage"), [(0.3, 0.2), (0.7, 5), (1.5, 0.001), (3, 0.1), (3, 8), (25, 0.3)])
def test_the_lattice_agrees_with_the_transform(shape, usage):
    ages = np.array([0, 0.3, 0.9])
    fleet = fleet_of(np.ones(3), ages, np.full(3, float(usage)), np.zeros(12))
    exact = column(DEMAND(shape, 1, [1, 1, 1], usage, 12, "renewal", ages))
    assert demand(Disguised(Weibull(shape, 1)), fleet, "renewal") == pytest.approx(
        exact, rel=2e-3, abs=2e-3 * exact.mean()
    )
