"""Guesses are named until they are confirmed, and choices are kept by name."""

from datetime import date, timedelta

import numpy as np
import pytest

from tests.logs.support import records_in
from weibull_xl.inputs.logs.choices import LISTS, choices_in
from weibull_xl.inputs.logs.reading import for_a_headline
from weibull_xl.inputs.messages import Message

LOG = "Asset,Widget,Date,Code|A,Seal,2024-01-05,Z1|A,Belt,2024-02-05,Z2|B,Seal,2024-03-05,Z1|B,Seal,2024-04-05,Z9"
PICKS = [("Column: Widget", "Part"), ("Column: Code", "Event")]
CODES = [("Code: Z1", "failure"), ("Code: Z2", "planned replacement"), ("Code: Z9", "no new part")]


def warnings(records):
    return " ".join(message.text for message in records.messages if message.warns)


def dated(days_by_asset):
    first = date(2020, 1, 1)
    rows = [[asset, str(first + timedelta(int(day)))] for asset, days in days_by_asset.items() for day in days]
    return [["Asset", "Date"], *rows]


def test_a_guess_warns_by_name_until_it_is_confirmed():
    assert '"Widget" as Part' in warnings(records_in(LOG))
    assert "Widget" not in warnings(records_in(LOG, picks=PICKS))


def test_unknown_codes_give_a_count_of_parts_but_no_lives():
    records = records_in(LOG, picks=PICKS)
    assert all(code in warnings(records) for code in ('"Z1" (2)', '"Z2" (1)', '"Z9" (1)'))
    assert records.part("Seal").untold and records.part("Seal").replacements.units.sum() == 3


def test_choices_hold_for_an_export_with_other_rows_and_another_order_of_columns():
    later = "code,Date,WIDGET,Asset|z1,2024-06-01,Seal,A|Z9,2024-07-01,Seal,A|Z2,2024-08-01,Seal,B"
    for log, failures in ((LOG, "2 failures"), (later, "1 failure")):
        records = records_in(log, picks=PICKS + CODES)
        assert records.description[0] == f"Read {failures} and 1 planned replacement on 2 assets."
        assert not any(choice.is_open for choice in choices_in(records.reading))


def test_every_label_that_is_shown_can_be_picked():
    choices = choices_in(records_in(LOG, "Asset,End|A,2025-01-01|B,2025-01-01", "Part,Qty|Seal,1").reading)
    assert len(choices) >= 8 and all(choice.label in LISTS[choice.list_name] for choice in choices)


def test_a_headline_words_the_first_of_many_guesses_and_counts_the_rest():
    guesses = [Message(f"Guess {number}.", code="guess") for number in range(5)]
    note, warning = Message("A note.", warns=False), Message("A row is broken.")
    worded = [each.text for each in for_a_headline([*guesses, warning, note])]
    assert worded == ["Guess 0.", "Guess 1.", "3 more guesses about the log need a look.", "A row is broken."]
    assert for_a_headline(guesses[:3]) == guesses[:3]


def test_a_log_of_dates_ends_at_its_last_date_but_not_at_a_stray_one():
    steady = {"A": range(0, 700, 20), "B": range(10, 710, 20)}
    end = records_in(dated(steady)).assets.end.max()
    with_stray = dated(steady | {"A": [*steady["A"], 30_000]})
    assert records_in(with_stray).assets.end.max() == end and "and 1 row is set aside" in warnings(
        records_in(with_stray)
    )
    assert records_in(with_stray, stray_dates="keep").assets.end.max() > end + 29_000


def test_an_asset_that_falls_silent_is_named_and_leaves_the_fleet():
    log = dated({"A": range(0, 2000, 30), "B": range(0, 700, 30), "C": range(1300, 2000, 30)})
    records = records_in(log)
    assert records.assets.left.tolist() == [False, True, False]
    assert 'left service: "B"' in warnings(records) and 'joined late: "C"' in warnings(records)
    assert not records_in(log, picks=[("Quiet assets", "they were always there")]).assets.left.any()


@pytest.mark.parametrize(("assets", "rows_each"), [(3, 30), (40, 5)])
def test_a_steady_fleet_seldom_draws_either_guess(assets, rows_each):
    """Each guess is meant to strike about 1 steady log in 100. At 2% in all, over 5 in 60 has a chance of 0.001."""
    rng = np.random.default_rng(0)
    logs = [dated({f"A{n}": rng.uniform(0, 1500, rng.poisson(rows_each)) for n in range(assets)}) for _ in range(60)]
    assert sum(bool(records_in(log).reading.guessed_switches) for log in logs) <= 5
