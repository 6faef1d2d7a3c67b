import numpy as np
import pytest
from scipy import stats

from weibull_xl.analysis.fit import fit_life_data
from weibull_xl.analysis.replacement import plan_replacement
from weibull_xl.core.decisions.uncertain_replacement import UncertainAgeReplacement
from weibull_xl.core.fitting.options import Options
from weibull_xl.core.life.data import life_data
from weibull_xl.core.life.weibull import Weibull
from weibull_xl.udfs import DEMAND, REPLACE_AGE, REPLACE_COST, REPLACE_FROM_DATA


def ideal(shape, size, scale=1000):
    return stats.weibull_min.ppf((np.arange(size) + 0.5) / size, shape, scale=scale)


def outputs(times, *names, costs=(1, 10), **more):
    return REPLACE_FROM_DATA(times, None, None, *costs, [[*names, None]], **more)[0][:-1]


@pytest.mark.parametrize("shape", [1.5, 3, 12])
def test_much_data_gives_the_plan_of_the_true_life(shape):
    names = "age", "cost_rate", "saving", "run_to_failure"
    *figures, chance, first, low, high = outputs(
        ideal(shape, 5000), *names, "chance_pays", "fail_first", "age_from", "age_to"
    )
    assert figures == pytest.approx(REPLACE_AGE(shape, 1000, 1, 10, [names])[0], rel=0.01)
    assert chance == 1
    assert first == pytest.approx(stats.weibull_min.cdf(figures[0], shape, scale=1000), rel=0.01)
    assert low < figures[0] < high
    assert REPLACE_COST(shape, 1000, 1, 10, [[low, high]])[0] == pytest.approx([1.05 * figures[1]] * 2, rel=0.005)


def test_the_plan_is_the_lowest_mean_multiple_of_each_lifes_best():
    rng = np.random.default_rng(1)
    shapes, scales = rng.uniform(0.9, 4, (40, 1)), rng.uniform(500, 2000, (40, 1))
    ages = np.arange(0.5, 50_000)
    lasting = np.exp(-((ages / scales) ** shapes))
    costs = (10 - 9 * lasting) / (lasting.cumsum(axis=1) - lasting / 2)
    multiples = (costs / costs.min(axis=1, keepdims=True)).mean(axis=0)
    best = multiples.argmin()

    plan = UncertainAgeReplacement([Weibull(*pair) for pair in np.hstack([shapes, scales]).tolist()], 1, 10).best
    assert plan.age == pytest.approx(ages[best], rel=0.01)
    assert plan.saving == pytest.approx(1 - multiples[best] / multiples[-1], abs=0.002)
    assert plan.chance_pays == (costs[:, best] < costs[:, -1]).mean() < 1
    assert plan.near_best == pytest.approx(ages[multiples <= 1.05 * multiples[best]][[0, -1]], rel=0.01)


def test_slight_evidence_of_wear_out_gives_no_plan():
    data = [*ideal(1.3, 300)[:5], ideal(1.3, 300)[5]], list("FFFFFS"), [1] * 5 + [295]
    words = REPLACE_FROM_DATA(*data, 1, 10)
    assert words.startswith("Planned replacement does not pay on this evidence")
    saving, chance = REPLACE_FROM_DATA(*data, 1, 10, [["saving", "chance_pays"]])[0]
    assert saving == 0 and 0.2 < chance < 0.9
    assert DEMAND(1.3, 1000, 9, 50, 2, "renewal", replace_at=words) == DEMAND(1.3, 1000, 9, 50, 2, "renewal")


@pytest.mark.parametrize(
    ("shape", "costs", "reason"), [(0.4, (1, 10), "too little wear-out"), (3, (5, 5), "no more than")]
)
def test_reasons_not_to_replace(shape, costs, reason):
    age, low, chance = outputs(ideal(shape, 200), "age", "age_from", "chance_pays", costs=costs)
    assert reason in age and low == age and chance == 0


def test_a_plan_may_be_to_replace_before_anything_can_fail():
    assert outputs(500 + ideal(0.8, 200), "age", options="location=500") == [500]


def test_an_assumed_shape_needs_no_failures():
    age, headline = REPLACE_FROM_DATA([900], ["S"], [20], 1, 10, [["age", "headline"]], options="shape=3")[0]
    assert age > 0 and "if the shape is 3 as assumed" in headline


def test_the_unit_of_age_does_not_matter():
    hours, seconds = (outputs(ideal(2, 12, scale), "age", "saving") for scale in (1, 3.6e9))
    assert seconds == pytest.approx([3.6e9 * hours[0], hours[1]], rel=1e-6)


def test_the_cost_curve_is_lowest_at_the_advised_age():
    answer = plan_replacement(fit_life_data(life_data(ideal(2.5, 8)), "auto", Options()), 1, 10)
    ages, rates = answer.cost_curve(400)
    assert ages[rates.argmin()] == pytest.approx(answer.age, rel=0.02)
    assert rates.min() == pytest.approx(answer.cost_rate, rel=1e-3)


@pytest.mark.parametrize(
    ("times", "costs", "more", "words"),
    [
        (ideal(3, 9), (0, 5), {}, "#planned_cost must be a number above 0"),
        (ideal(3, 9), (1, None), {}, "#failure_cost is blank"),
        (ideal(3, 9), (1, 5), {"output": "chance"}, '#Unknown output "chance". Did you mean "chance_pays"'),
        (
            ideal(3, 30),
            (1, 5),
            {"method": "mle", "options": "location=fit"},
            "#The uncertainty of this fit is not known",
        ),
        ([500], (1, 5), {}, "#One failure cannot show a shape"),
    ],
)
def test_refusals(times, costs, more, words):
    assert REPLACE_FROM_DATA(times, None, None, *costs, **more).startswith(words)
