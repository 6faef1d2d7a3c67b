"""Doubt travels with the answer, and a headline in doubt promises nothing."""

import numpy as np
import pytest
from scipy import stats

from weibull_xl.udfs import REPLACE_FROM_DATA, SPARES_FROM_DATA

EVEN = (np.arange(400) + 0.5) / 400
HEADLINE, NOTES = ([[f"{name}{place}" for place in range(1, 10)]] for name in ("headline", "note"))


def watched(lives, age):
    return np.minimum(lives, age), lives <= age, None


SOUND = watched(stats.weibull_min.ppf(EVEN, 2.5, scale=1000), 900)
BATHTUB = watched(
    np.minimum(stats.weibull_min.ppf(EVEN, 0.4, scale=50_000), 1000 * np.random.default_rng(1).weibull(8, 400)), 950
)
MONTHS = watched(np.ceil(stats.expon.ppf(EVEN, scale=8)), 10)
EARLY = np.append([20, 25, 31], np.linspace(400, 1200, 300)), np.arange(303) < 3, None


def spares(data, output, options="", method="auto", usage=20, model="renewal", listed=True):
    whole = f"in_service={(~data[1]).sum()};" * listed
    answer = SPARES_FROM_DATA(*data, usage, 12, 0.95, model, method=method, options=whole + options, output=output)
    return [text for text in answer[0] if text] if isinstance(answer, list) else answer


def replacement(data, output, options="", method=None):
    return [text for text in REPLACE_FROM_DATA(*data, 1, 10, output, method, options)[0] if text]


def test_sound_data_gets_a_plain_answer():
    assert spares(SOUND, HEADLINE)[0] == (
        f"Hold {spares(SOUND, 'stock')} spares to be 95% sure of covering the next 12 periods, "
        "if parts go on failing as they have so far."
    )
    advice, chance, ages = replacement(SOUND, HEADLINE)
    assert advice.startswith(f"Replace each part at {REPLACE_FROM_DATA(*SOUND, 1, 10):.0f}.")
    assert chance == "The chance that it pays is over 99%." and ages.startswith("Any age from")


@pytest.mark.parametrize(
    ("data", "options", "method", "warning"),
    [
        (BATHTUB, "", "auto", "life="),
        (MONTHS, "", "auto", "rounded="),
        (EARLY, "", "rrx", "use the method auto"),
        (SOUND, "shape=0.7", "auto", "rules out the assumed shape"),
        (SOUND, "location=fit", "mle", "takes the fit as exact"),
    ],
)
def test_a_doubt_of_the_fit_leads_both_headlines_and_their_notes(data, options, method, warning):
    for decide in (spares, replacement):
        headline, notes = (decide(data, names, options, method) for names in (HEADLINE, NOTES))
        place = next(index for index, text in enumerate(headline) if warning in text)
        assert headline[: place + 1] == notes[: place + 1]
        assert len(set(headline)) == len(headline) and not any(text.endswith("...") for text in (*headline, *notes))
        for promise in ("% sure", "does not wear out", "Replace each", "chance that"):
            assert promise not in " ".join(headline)


def test_mending_the_doubt_restores_the_promise():
    assert "95% sure" in spares(MONTHS, "headline", "rounded=up", usage=1)
    assert "95% sure" in spares(BATHTUB, "headline", "life=modes")


def test_a_stock_without_the_uncertainty_of_the_fit_is_never_a_bare_number():
    for output in ("stock", "reorder_point"):
        assert spares(SOUND, output, "location=fit; lead_time=2", "mle").startswith("#The uncertainty of this fit")


def test_a_fleet_that_may_lack_its_replacement_parts():
    warning, advice, _ = spares(SOUND, HEADLINE, listed=False)
    whole = spares(SOUND, "stock", "in_service=400", listed=False)
    assert f"up to 400 may be in service and need {whole} spares" in warning and "% sure" not in advice
    assert spares(SOUND, "notes", listed=False).startswith(warning)


def test_no_such_doubt_where_the_fleet_is_evidently_whole():
    assert "95% sure" in spares(SOUND, "headline", model="first", listed=False)
    few_failed = watched(stats.weibull_min.ppf((np.arange(4000) + 0.5) / 4000, 2.5, scale=1000), 130)
    assert "95% sure" in spares(few_failed, "headline", usage=2, listed=False)
    ends = 1000 * np.random.default_rng(2).weibull(2, (60, 9)).cumsum(axis=1)
    lives = np.diff(np.minimum(ends, 1000), prepend=0)
    assert "95% sure" in spares((lives[lives > 0], (ends < 1000)[lives > 0], None), "headline", listed=False)


def test_no_method_gives_way_to_likelihood_only_where_the_regression_is_ruled_out():
    assert spares(EARLY, None, method=None) == spares(EARLY, None, method="mle") < 10
    assert spares(EARLY, None, method="rrx") > 1000
    assert any("fitted by maximum likelihood" in note for note in spares(EARLY, NOTES, method=None))
    assert spares(SOUND, None, method=None) == spares(SOUND, None, method="rrx") != spares(SOUND, None, method="mle")


def test_a_reorder_point_that_will_not_last_says_so():
    call = *SOUND, 50, 12, 0.95, "renewal", 200
    assert "Demand rises later" in SPARES_FROM_DATA(*call, options="lead_time=2", output="headline3")
    assert "period 11" in SPARES_FROM_DATA(*call, options="lead_time=2", output="note1")


def test_a_plan_names_its_parts_and_those_already_due():
    assert "planned replacements at 400, from 185 in service" in spares(SOUND, HEADLINE, "replace_at=400")[1]
    assert "The first period includes 185 parts already due" in spares(SOUND, "notes", "replace_at=400")


def test_no_saving_is_rounded_to_the_whole_cost():
    ages = [950, 970, 985, 1000, 1010, 1020, 1030, 1050]
    assert "cost over 99% less" in REPLACE_FROM_DATA(ages, None, None, 1, 10_000, "headline1")


def test_an_age_far_past_the_data_says_so_in_the_headline():
    rows = ([50, 80, 100], ["F", "F", "S"], [1, 1, 5000], 1, 5)
    age, second = REPLACE_FROM_DATA(*rows, [["age", "headline2"]], "auto", "shape=2")[0]
    assert age > 200 and second.startswith("That age is past the oldest in the data, 100")
