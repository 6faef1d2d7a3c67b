"""Composite lives against their definitions."""

import numpy as np
import pytest
from scipy.integrate import quad

from tests.lives.support import LIVES, TRUTH, reliability_and_density
from weibull_xl.core.life.composite import CompetingRisks, LimitedFailurePopulation, Mixture
from weibull_xl.core.life.distribution import FOREVER, stacked
from weibull_xl.core.life.weibull import Weibull


def life_of(kind, values=None):
    values = values or TRUTH[kind]
    if kind == "limited":
        return LimitedFailurePopulation(values[2], Weibull(*values[:2]))
    parts = Weibull(*values[:2]), Weibull(*values[2:4])
    return CompetingRisks(parts) if kind == "modes" else Mixture(values[4], parts)


@pytest.mark.parametrize("kind", LIVES)
def test_reliability_and_density_follow_the_definition(kind):
    ages = np.geomspace(1e-3, 2500, 40)
    reliability, density = reliability_and_density(kind, TRUTH[kind], ages)
    assert life_of(kind).reliability(ages) == pytest.approx(reliability, rel=1e-11)
    assert life_of(kind).density(ages) == pytest.approx(density, rel=1e-10)


@pytest.mark.parametrize("kind", LIVES)
def test_the_ends_of_the_age_axis_give_numbers(kind):
    life, ages = life_of(kind), np.array([0.0, 1e-300, 1e100, FOREVER])
    assert not np.isnan([life.cumulative_hazard(ages), life.failure_rate(ages)]).any()
    assert life.cumulative_hazard(0.0) == 0 == life.age_at_hazard(0.0)
    assert life.age_at_hazard(np.inf) == np.inf


@pytest.mark.parametrize("kind", LIVES)
def test_b_lives_invert_many_lives_at_once(kind):
    rng = np.random.default_rng(1)
    rows = np.column_stack([np.exp(rng.uniform(-2, 5, (300, 4))), rng.uniform(0.01, 0.99, 300)])
    columns = {"modes": [0, 1, 2, 3], "mixture": [0, 1, 2, 3, 4], "limited": [0, 1, 4]}[kind]
    lives = stacked([life_of(kind, row) for row in rows[:, columns].tolist()])
    percents = np.array([1e-6, 0.1, 5, 30, 50, 90, 99.99])
    ages = lives.b_life(percents)
    reached = rows[:, 4:] * 100 > percents if kind == "limited" else np.ones(ages.shape, dtype=bool)
    assert (np.isfinite(ages) == reached).all()
    assert (100 * lives.unreliability(ages) / percents)[reached] == pytest.approx(1, rel=1e-8)


@pytest.mark.parametrize(("kind", "values"), [("modes", None), ("mixture", None), ("modes", (0.4, 5000, 6, 900))])
def test_the_mean_is_the_integral_of_reliability(kind, values):
    life = life_of(kind, values)
    assert life.mean() == pytest.approx(quad(life.reliability, 0, 4000, points=[1, 150, 900])[0], rel=1e-6)


def test_the_fate_of_an_old_unit_is_the_integral_of_each_mode():
    life = life_of("modes")
    early = quad(lambda age: life.parts[0].failure_rate(age) * life.reliability(age), 500, 4000)[0]
    early /= life.reliability(500)
    assert life.cumulative_incidence(500.0) == pytest.approx([early, 1 - early], rel=1e-7)
