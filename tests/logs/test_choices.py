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
    assert records.part("Seal").why_no_lives and records.part("Seal").replacements.units.sum() == 3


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


SEALS = "Asset,Part,Meter|A,Seal,300|A,Seal,700"
ASSETS = "Asset,Meter now,Usage|A,1000,50|B,400,50"


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        ((SEALS, "Asset,Meter now,Usage|A,1000,lots|B,400,50"), '"lots" is not a number. It is taken as blank'),
        ((SEALS, "Asset,Meter now|A,1000|,400"), "1 row of the assets left out"),
        ((SEALS, "Asset,Meter (h) now,Usage (km/month)|A,1000,50"), "is not used, because ages are in h"),
        (("Asset,Meter,Event|A,300,failure|A,900,end", ASSETS), 'end the record of "A" at different points'),
        ((SEALS, ASSETS, "Part,Positions|Seal,1|seal,2"), "1 row of the parts left out"),
        ((SEALS, ASSETS, "Part,Positions|Seal,1.5"), "a whole number"),
        ((SEALS, ASSETS, "Part,Unit price|Seal,12"), '"Unit price" in the parts is not used'),
        ((SEALS, ASSETS, "Part,Lead time (weeks)|Seal,6"), "month"),
        ((SEALS, ASSETS, "Part,Fitted to|Seal,Crane"), "every asset"),
        ((SEALS, ASSETS, "Part,Words|Seal,seal"), "The Words of the parts are not used"),
        (("Asset,Part,Position,Meter|A,Seal,x,3|A,Seal,y,7|A,Seal,y,9", ASSETS, "Part,Positions|Seal,1"), "row 2"),
        (("Asset,Meter,Event|A,0,failure|A,500,failure", ASSETS), "row 2"),
        (("Asset,Part,Meter,Event|A,Seal,5,failure|A,Seal,9,installed", ASSETS), "installed where"),
        (("Asset,Date,Seal,Belt|A,2024-01-05,x,|A,2024-03-05,,x|B,2024-04-05,x,x",), '"Belt" as One part, ticked'),
        (("Asset,Date,Event,Status|A,2024-01-05,CM,Z7",), '"Status" count as parts used'),
    ],
)
def test_an_input_that_cannot_be_used_as_it_stands_is_spoken_of(tables, said):
    records = records_in(*tables)
    messages = [*records.messages, *records.usage.messages, *(each for part in records.parts for each in part.messages)]
    assert any(said in message.text for message in messages), [message.text for message in messages]


def test_of_readings_that_fall_the_fewest_are_set_aside():
    log = "Asset,Date,Meter|" + "|".join(f"A,2024-0{n}-01,{meter}" for n, meter in enumerate([100, 900, 300, 400], 1))
    assert [each.row for each in records_in(log, ASSETS).reading.left_out] == [3]


def test_many_replacements_on_one_day_give_a_rate_and_no_life():
    log = dated({"A": [day for day in range(0, 600, 60) for _ in range(2)]})
    (part,) = records_in(log).parts
    assert part.lives is None and part.replacements.units.sum() == 20


def test_reading_says_of_each_choice_whose_it_is():
    log = LOG.replace("Code", "Type").replace("Z9", "PM").replace("2024-0", "01/0").replace("-05,", "/2024,")

    def sources(picks):
        return {choice.name: choice.source for choice in choices_in(records_in(log, picks=picks).reading)}

    expected = {"Column: Widget": "a guess", "Type: Z1": "not known", "Type: PM": "", "Order in dates": "a guess"}
    assert sources([]).items() >= expected.items()
    picks = [("Column: Widget", "Part"), ("Type: Z1", "failure"), ("Order in dates", "day, month, year")]
    assert [name for name, source in sources(picks).items() if source == "your choice"] == [name for name, _ in picks]
