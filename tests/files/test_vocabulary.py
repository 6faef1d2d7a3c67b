"""One vocabulary: a heading or a word means the same in a table of lives, in a log and in repair records."""

import pytest

from tests.logs.support import records_in
from weibull_xl.udfs import LIVES_FROM_LOG, REPAIR_FIT

from .support import brief

ASSETS = [["Asset", "Meter now"], ["A", 1000]]


def statuses_in_a_log(word):
    table = LIVES_FROM_LOG([["Asset", "Meter", "Event"], ["A", 300, word]], ASSETS)
    return table if isinstance(table, str) else [row[4] for row in table[1:] if row[0]]


def repairs(*statuses):
    return REPAIR_FIT(["A"] * 5, [100, 250, 300, 480, 900], list(statuses))


@pytest.mark.parametrize("word", ["failure", "Breakdown", "Unplanned", "Ausfall", "porucha", "panne", "故障", "CM"])
def test_a_failure_is_one_everywhere(read, word):
    assert brief(read(f"Hours,Status\n300,{word}\n400,running\n")) == "300F 400S"
    assert statuses_in_a_log(word) == ["F", "S"]
    assert repairs("F", word, "F", "F", "S") == repairs(*"FFFFS")


@pytest.mark.parametrize("word", ["planned", "Preventive", "geplant", "préventif", "PM"])
def test_planned_work_ends_the_life_of_a_part_but_not_that_of_a_machine(read, word):
    assert brief(read(f"Hours,Status\n300,{word}\n400,failed\n")) == "300S 400F"
    assert statuses_in_a_log(word) == ["retired", "S"]
    without_it = REPAIR_FIT(["A"] * 4, [100, 300, 480, 900], list("FFFS"))
    assert REPAIR_FIT(["A"] * 5, [100, 250, 300, 480, 900], ["F", word, "F", "F", "S"], None, "failed=F") == without_it


@pytest.mark.parametrize("word", ["Planetary gear", "Plant trip", "Default"])
def test_a_word_that_only_holds_the_letters_of_one_is_not_known(read, word):
    with pytest.raises(ValueError, match=word):
        read(f"Hours,Status\n300,{word}\n400,failed\n500,running\n")
    assert "a failure or a planned replacement?" in statuses_in_a_log(word)


@pytest.mark.parametrize(
    "heading", ["Diameter (mm)", "Time to repair", "Response time", "Downtime (h)", "Labour hours"]
)
def test_a_size_or_a_duration_is_never_the_age(read, heading):
    assert brief(read(f"{heading},Hours,Status\n4,300,F\n7,400,S\n2,500,F\n")) == "300F 400S 500F"
    beside_hours = records_in(f"Asset,{heading},Hours|A,4,300|A,7,400", ASSETS)
    assert beside_hours.parts[0].lives.age.tolist() == [300, 100, 600]
    assert records_in(f"Asset,{heading},Date|A,4,2024-01-05|A,7,2024-03-01", ASSETS).by_date
