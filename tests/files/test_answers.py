"""Every answer that is offered leads to a fit, and none swaps failures and survivors unless it says so."""

import random

import pytest

from tests.support import ROOT
from weibull_xl.core.errors import WeibullError
from weibull_xl.inputs.lives import read_file
from weibull_xl.inputs.messages import Question

from .kinds import ASKED, PLAIN, REFUSED
from .support import brief

SAMPLES = [path for folder in ("tests/data/misread", "examples") for path in sorted((ROOT / folder).iterdir())]
SAMPLES = [path for path in SAMPLES if path.suffix in (".csv", ".txt")]


def readings(path, settings=None, depth=0):
    """The settings and the reading at the end of every path through the questions. A dead end raises."""
    settings = settings or {}
    assert depth < 6, "the questions go round in a circle"
    try:
        return [(settings, read_file(path, settings))]
    except Question as question:
        answers = [answer.settings for answer in question.answers]
        assert answers and all(each.typed in str(question) for each in question.answers)
        assert question.is_example or all(each.label for each in question.answers)
    except WeibullError:
        if depth:
            raise
        return []
    return [each for answer in answers for each in readings(path, {**settings, **answer}, depth + 1)]


def check_plain_words(path, settings, found):
    """A row with one of these words keeps its outcome, unless the answer picks some modes or goes by another column."""
    lines = path.read_text("utf-8", "replace").lower().replace(";", ",").splitlines()
    if found.data.rows is None or found.table is None or "inspections" in settings:
        return
    for row, failed in zip(found.data.rows.tolist(), found.data.failed.tolist(), strict=True):
        words = set(lines[row - 1].split(","))
        if words & {"s", "suspended", "running", "right", "censored", "in betrieb"}:
            assert not failed, (lines, settings, row)
        if words & {"f", "failed", "left", "interval"} and "right" not in words and settings.get("status") != "none":
            assert failed, (lines, settings, row)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_the_sample_files(path):
    for settings, found in readings(path):
        assert found.data.n > 0
        check_plain_words(path, settings, found)


def test_the_invented_files(tmp_path):
    path, ends = tmp_path / "data.csv", 0
    for text, _ in (*PLAIN, *ASKED, *REFUSED):
        path.write_text(text, "utf-8")
        for settings, found in readings(path):
            ends += 1
            check_plain_words(path, settings, found)
    assert ends > len(PLAIN) + 2 * len(ASKED)


AGES = ["Hours", "Age (km)", "Laufzeit", "Durée", "Tiempo", "寿命", "Flights", "t", "x", "Üzemóra"]
STATUSES = ["Status", "Zustand", "État", "Event", "Censored", "Removal type", "Outcome", "Reason", "d", "Állapot"]
WORDS = [
    *(["F", "S"], ["Failed", "Right"], ["Ausfall", "in Betrieb"], ["失效", "删失"], ["Unscheduled", "Scheduled"]),
    *(["1", "0"], ["TRUE", "FALSE"], ["2", "1"], ["Worn", "Fine"], ["hibás", "működik"], ["Seal|Shaft", "Suspended"]),
]
COUNTS = ["Count", "Qty", "Anzahl", "n_obs", "Number", "freq", "weights", "Units affected", "Darab"]
ENTRIES = ["Entry age", "Truncation time", "Age at start of records", "Eintrittsalter", "Belépés"]
OTHERS = {
    "Serial": lambda chance, row: f"P{chance.randrange(10**4)}",
    "No": lambda chance, row: row + 1,
    "Site": lambda chance, row: chance.choice(["North", "South"]),
    "Cost": lambda chance, row: chance.randrange(50, 900),
    "Temp (C)": lambda chance, row: chance.choice([40, 60]),
    "Build year": lambda chance, row: chance.randrange(2015, 2020),
    "Comment": lambda chance, row: chance.choice(["", "see report", "oil on the floor"]),
}


def invented(chance):
    """A table in any order, under headings that we may or may not know, and its right reading."""
    ages = chance.sample(range(500, 5000), 12)
    failed = [True, False, True, *(chance.random() < 0.6 for _ in range(9))]
    counts, entries = [1] * 12, [0] * 12
    words = [each.split("|") for each in chance.choice(WORDS)]
    columns = {chance.choice(AGES): ages, chance.choice(STATUSES): [chance.choice(words[not each]) for each in failed]}
    if chance.random() < 0.5:
        counts = columns[chance.choice(COUNTS)] = [chance.choice([1, 1, 2] if f else [3, 7, 40]) for f in failed]
    if chance.random() < 0.3:
        entries = columns[chance.choice(ENTRIES)] = [chance.randrange(100, age) for age in ages]
    for heading in chance.sample(sorted(OTHERS), chance.randrange(3)):
        columns[heading] = [OTHERS[heading](chance, row) for row in range(12)]
    order, separator = chance.sample(list(columns), len(columns)), chance.choice(",;\t")
    rows = [order, *zip(*(columns[heading] for heading in order), strict=True)]
    right = " ".join(
        f"{age}{'SF'[has_failed]}{f'x{count}' * (count > 1)}{f'@{entry}' * (entry > 0)}"
        for age, has_failed, count, entry in zip(ages, failed, counts, entries, strict=True)
    )
    return "".join(separator.join(map(str, row)) + "\n" for row in rows), right


def test_a_table_under_any_headings_is_read_rightly_or_the_right_reading_is_offered(tmp_path):
    chance, path, at_once = random.Random(11), tmp_path / "data.csv", 0
    for _ in range(100):
        text, right = invented(chance)
        path.write_text(text, "utf-8")
        found = readings(path)
        assert right in [brief(each) for _, each in found], text
        at_once += found[0][0] == {}
        for settings, each in found:
            check_plain_words(path, settings, each)
    assert at_once > 10
