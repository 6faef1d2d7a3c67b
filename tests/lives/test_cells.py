"""The option life as a user meets it: outputs, refusals, notes and decisions."""

import numpy as np
import pytest
from scipy.integrate import quad

from benchmarks.composite_cases import CASES
from tests.lives.support import LIVES, sample
from weibull_xl import WeibullError, fit
from weibull_xl.analysis.causes import breakdown_of
from weibull_xl.analysis.fit import better_life, warnings_of, wears_out
from weibull_xl.udfs import ADJ_RANK, REPLACE_FROM_DATA, SPARES_FROM_DATA, WEIBULL_FIT, WEIBULL_POINTS


def cells(life="modes", named=True, size=150):
    data, names = sample(life, size=size)
    return data["times"].tolist(), np.where(data["failed"], names if named else "F", "S").tolist()


def test_the_status_names_the_modes_in_alphabetical_order():
    times, status = cells()
    status = [{"early": "seal", "late": "Bearing"}.get(word, word) for word in status]
    status[status.index("seal")] = "F"
    table = dict(WEIBULL_FIT(times, status, options="life=modes"))
    assert [table[name] for name in ("life", "mode1", "mode2", "mode3")] == ["modes", "Bearing", "seal", "unnamed"]
    assert table["shape1"] == pytest.approx(WEIBULL_FIT(times, status, None, "mle", "shape", "failed=Bearing"))
    assert table["share1"] + table["share2"] + table["share3"] == pytest.approx(1)
    assert "Failures with no name (1)" in " ".join(str(value) for value in table.values())


def test_renaming_a_mode_is_not_hidden_by_a_remembered_fit():
    times, status = cells()
    renamed = ["worn" if word == "late" else word for word in status]
    assert [WEIBULL_FIT(times, each, None, None, "mode2", "life=modes") for each in (status, renamed)] == [
        "late",
        "worn",
    ]


def test_an_output_with_no_meaning_spoils_only_its_cell():
    names = ["shape", "scale_lower", "shape3_upper", "r2", "shap1", "b100_lower", "b10_lower", "r(0)_lower", "bounds"]
    *errors, b10, certain, bounds = WEIBULL_FIT(*cells(), None, None, [names], "life=modes")[0]
    words = ["Ask for shape1, shape2", "Ask for scale1", "last is shape2", "not an output", '"shape1"', "0 and 100"]
    assert [error.startswith("#") and each in error for error, each in zip(errors, words, strict=True)] == [True] * 6
    assert b10 > 0 and (certain, bounds) == (1, "lr")


def test_members_of_a_fit_that_have_no_meaning_name_the_outputs_to_use():
    result = fit(**sample("mixture")[0], life="mixture")
    for name in ("shape", "scale"):
        with pytest.raises(WeibullError, match=f"{name}1, {name}2"):
            getattr(result, name)
    assert (result.location, result.r2, result.method) == (0, None, "mle")
    assert "life='mixture'" in repr(result)
    assert {"life", "share2_upper", "b10_lower", "mottf"} <= set(result.summary(bounds=True))


@pytest.mark.parametrize("life", LIVES)
@pytest.mark.parametrize(
    ("method", "option"),
    [
        *((method, "") for method in ("rrx", "rry", "weibayes", "bayes")),
        *(("auto", option) for option in ("shape=2", "location=5", "location=fit", "unbias=yes", "p_upper=0.5")),
        *((None, option) for option in ("test_end=900", "solver=de", "bounds=pivotal", "bounds=integrated")),
    ],
)
def test_what_cannot_apply_is_refused(life, method, option):
    answer = WEIBULL_FIT(*cells(life, named=False), None, method, "b10", f"life={life}; {option}")
    assert answer.startswith("#") and f"life={life}" in answer and (option.partition("=")[0] or method) in answer


def test_the_plot_and_the_ranks_count_every_mode():
    for function in (WEIBULL_POINTS, ADJ_RANK):
        assert function(*cells(), None, "life=modes") == function(*cells(named=False))


def test_ranks_refuse_rounded_ages_and_points_take_them_as_intervals():
    assert "rounded" in ADJ_RANK([1, 2, 3], options="rounded=up")
    assert WEIBULL_POINTS([0, 1, 1, 2, 4], options="rounded=down") == WEIBULL_POINTS(
        [0, 1, 1, 2, 4], time_to=[1, 2, 2, 3, 5]
    )


@pytest.mark.parametrize("life", LIVES)
def test_the_notes_point_to_the_life_that_made_the_data(life):
    data, _ = sample(life, size=1500)
    one = fit(**data, method="auto")
    assert f"set life={life}." in one.notes[0] == warnings_of(one)[0].text
    assert better_life(one).loglik == pytest.approx(fit(**data, life=life).loglik)
    assert warnings_of(better_life(one)) == ()
    assert f"set life={life} with the method auto" in fit(data["times"], data["failed"], method="rrx").value("notes")
    assert wears_out(better_life(one)) == (life != "limited")


def test_weibull_data_seldom_gets_a_pointer_and_an_assumed_shape_never():
    rng = np.random.default_rng(0)
    assert sum(better_life(fit(rng.weibull(2, 60), method="auto")) is not None for _ in range(60)) <= 3
    assert better_life(fit(**sample("mixture", size=600)[0], method="weibayes", shape=2)) is None


def test_ties_at_inspections_are_not_taken_for_populations():
    pins = fit([300, 300, 500, 750, 1000, 1500], [1, 0, 1, 1, 1, 1], counts=[1, 57, 19, 11, 3, 1], method="auto")
    assert better_life(pins) is None and "life=" not in pins.value("notes") and "Tied ages" in pins.value("notes")


def test_pooled_modes_get_a_note():
    data, names = {"times": np.random.default_rng(1).weibull(2, 20)}, ["seal", "shaft"] * 10
    assert "Set life=modes" in fit(**data, modes=names, method="auto").notes[-1]
    assert "life=modes" not in fit(**data, method="auto").value("notes")


def test_the_wrong_composite_life_is_doubted():
    assert "set life=mixture" in fit(**sample("mixture", size=1500)[0], life="modes").notes[0]
    rng = np.random.default_rng(0)
    three = np.concatenate([scale * rng.weibull(5, 150) for scale in (10, 100, 1000)])
    assert fit(three, life="mixture").notes[0].startswith("Even life=mixture does not fit")


def test_the_breakdown_says_which_mode_leads_now_and_later():
    rng, case = np.random.default_rng(4), CASES["Bathtub"]
    lives, part = case.lives(rng, np.zeros(900))
    watched = np.where(np.arange(900) < 100, 2000.0, 200.0)
    result = fit(np.minimum(lives, watched), lives < watched, modes=np.array(["seal", "wear"])[part], life="modes")
    found = breakdown_of(result, "h")
    seal, wear = found.causes
    assert (lives[:100] < 2000).all()  # so every running unit is 200 old
    rates = [cause.curve.failure_rate(200) for cause in found.causes]
    assert seal.now == pytest.approx(rates[0] / sum(rates))
    ahead = quad(lambda age: wear.curve.density(age) * seal.curve.reliability(age), 200, 4000)[0]
    assert wear.later == pytest.approx(ahead / result.reliability(200), rel=1e-6)
    assert seal.so_far == ((lives < watched) & (part == 0)).sum() / result.failures
    assert seal.b10_without == pytest.approx(wear.part.scale * (-np.log(0.9)) ** (1 / wear.part.shape))
    assert "now come from seal" in found.sentences[0] and "wear takes over" in found.sentences[0]
    assert found.sentences[1].startswith("Without seal, B10 would rise") and found.sentences[1].endswith(" h.")


@pytest.mark.parametrize("life", ["mixture", "limited"])
def test_the_curves_of_populations_add_up_to_the_whole(life):
    result = fit(**sample(life)[0], life=life)
    parts = sum(cause.curve.unreliability(400) for cause in breakdown_of(result).causes)
    assert parts == pytest.approx(1 - result.reliability(400))


@pytest.mark.parametrize("name", CASES)
def test_the_stock_is_near_the_true_need(name):
    rng, case = np.random.default_rng(0), CASES[name]
    times, failed, _ = case.field_data(rng, 6000)
    chances = np.array([1 - case.reliability(age + 300) / case.reliability(age) for age in times[~failed]])
    need = chances.sum() + 1.645 * np.sqrt(chances @ (1 - chances))
    stock = SPARES_FROM_DATA(times, failed, None, 300, 1, 0.95, "first", options=f"life={case.life}")
    assert 0.9 * need < stock < 1.7 * need


def test_replacement_finds_the_wear_out_that_one_weibull_hides():
    case = CASES["Bathtub"]
    times, failed, _ = case.field_data(np.random.default_rng(0), 6000)
    ages = np.linspace(300, 1500, 61)
    costs = [(10 - 9 * case.reliability(age)) / quad(case.reliability, 0, age)[0] for age in ages]
    advised = REPLACE_FROM_DATA(times, failed, None, 1, 10, options="life=modes")
    assert advised == pytest.approx(ages[np.argmin(costs)], rel=0.1)
