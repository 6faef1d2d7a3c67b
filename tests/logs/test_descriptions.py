"""Finding parts in the descriptions of work orders."""

import csv
from collections import Counter

import pytest

from tests.logs.support import by_part, cells, plan_in, records_in
from tests.support import ROOT
from weibull_xl.analysis.plan.order_list import OrderList
from weibull_xl.inputs.logs.descriptions import Action
from weibull_xl.inputs.logs.matching import match
from weibull_xl.udfs import PARTS_PLAN

EXAMPLE = ROOT / "examples/loader_orders.csv"
WORDS = {"Roller": "track roller, roller", "Hose": "hose, -air", "Pump": "pump", "Seal": "seal, těsnění, 密封"}
REPLACED, REPAIRED, INSPECTED, NONE = reversed(Action)


def found(text, own_verbs=("", "", "")):
    return {m.part: (m.action, m.side, m.quantity) for m in match([text], WORDS, own_verbs).mentions[text]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("repl LH track roller, leaking", {"Roller": (REPLACED, "left", 1)}),
        ("C/O R/H REAR ROLLERS X2", {"Roller": (REPLACED, "right rear", 2)}),
        ("Replace 3 hoses", {"Hose": (REPLACED, "", 3)}),
        ("Replace 2 inch hose", {"Hose": (REPLACED, "", 1)}),
        ("Replace no 2 pump", {"Pump": (REPLACED, "", 1)}),
        ("Hose split, fitted new one", {"Hose": (REPLACED, "", 1)}),
        ("Replace hose and seal", {"Hose": (REPLACED, "", 1), "Seal": (REPLACED, "", 1)}),
        ("Replace seal on pump", {"Seal": (REPLACED, "", 1)}),
        ("Replace pump seal", {"Seal": (REPLACED, "", 1)}),
        ("Replace hose, inspect pump", {"Hose": (REPLACED, "", 1), "Pump": (INSPECTED, "", 1)}),
        ("Replace LH & RH rollers", {"Roller": (REPLACED, "both", 1)}),
        ("Replace hose, chafed", {"Hose": (REPLACED, "", 1)}),
        ("Replace both rollers", {"Roller": (REPLACED, "both", 1)}),
        ("Replace front and rear seals", {"Seal": (REPLACED, "", 1)}),
        ("Replace hoses 2off", {"Hose": (REPLACED, "", 2)}),
        ("Replace hoses qty 3", {"Hose": (REPLACED, "", 3)}),
        ("3 x hoses replaced", {"Hose": (REPLACED, "", 3)}),
        ("X15 pump replaced", {"Pump": (REPLACED, "", 1)}),
        ("Replace 3 4 hose", {"Hose": (REPLACED, "", 1)}),
        ("Replace seal 10 x 20", {"Seal": (REPLACED, "", 1)}),
        ("Replace seal LH pump", {"Seal": (REPLACED, "left", 1)}),
        ("Hose and seal replaced", {"Hose": (REPLACED, "", 1), "Seal": (REPLACED, "", 1)}),
        ("Hose leaking and seal replaced", {"Hose": (NONE, "", 1), "Seal": (REPLACED, "", 1)}),
        ("Repair pump", {"Pump": (REPAIRED, "", 1)}),
        ("Pump leaking", {"Pump": (NONE, "", 1)}),
        ("Pump not replaced", {"Pump": (INSPECTED, "", 1)}),
        ("Replace air hose", {}),
        ("Replace sealant", {}),
        ("Výměna těsnění", {"Seal": (REPLACED, "", 1)}),
        ("更换密封", {"Seal": (REPLACED, "", 1)}),
    ],
)
def test_what_a_description_says(text, expected):
    assert found(text) == expected


def test_the_user_can_add_a_verb_of_any_language_and_take_one_away():
    assert found("Byt pump")["Pump"][0] == NONE and found("Byt pump", ("byt*", "", ""))["Pump"][0] == REPLACED
    assert found("Change pump", ("-change", "", ""))["Pump"][0] == NONE


def test_a_word_that_is_short_for_one_part_is_proposed_as_one_of_its_words():
    texts = ["Replace bucket teeth"] * 3 + ["Replace tooth"] * 2 + ["Replace o ring"] * 3 + ["Replace horn"] * 2
    assert match(texts, None, ("", "", "")).words == {"Bucket tooth": "bucket tooth, tooth", "O ring": "o ring"}


def test_the_example_gets_its_parts_proposed_and_counted():
    with EXAMPLE.open(newline="") as file:
        texts = [row["Description"].lower() for row in csv.DictReader(file)]
    parts = (
        "track roller, bucket tooth, hydraulic hose, air filter, alternator, work light, water pump, wiper, seat belt"
    )
    replaced = [text for text in texts if text.startswith(("repl", "c/o", "change", "fit"))]
    records = records_in(cells(EXAMPLE.read_text()))
    used = {history.name.lower(): history.replacements.units.sum() for history in records.parts}
    assert used == Counter(part for part in parts.split(", ") for text in replaced if part in text)
    assert records.messages[0].warns and "a proposal" in records.messages[0].text
    assert records.part("Track roller").positions == ("left", "right")


def test_listed_parts_end_the_proposal_and_the_rest_is_shown():
    log, parts = cells(EXAMPLE.read_text()), cells('Part,Words|GET,"tooth, tip"|Radio,')
    plan = by_part(PARTS_PLAN(log, None, parts, 12, 0.95))
    assert list(plan) == ["GET", "Radio"] and "proposal" not in str(plan)
    assert "No description names it" in plan["Radio"]["notes"]
    assert 'match none are "air filter" (50)' in str(PARTS_PLAN(log, None, parts, 12, 0.95, "output=notes"))
    rows = PARTS_PLAN(log, None, parts, 12, 0.95, "output=matches")[1:]
    assert len(rows) > 50 and all("tooth" in log[int(row[1]) - 1][4].lower() for row in rows)


def test_the_headline_says_how_much_of_the_log_the_listed_parts_cover():
    """Import writes a proposal on Parts, where it is the user's own list. What it leaves out must still be seen."""
    rows = [f"A,2024-0{at}-01,Replace {thing}" for at, thing in enumerate(["pump", "pump", "hose", "pump"], 1)]
    log = "|".join(["Asset,Date,Description", *rows])
    assert "named in 75% of the descriptions" in OrderList(plan_in(log, None, "Part,Words|Pump,pump")).headline
    assert "descriptions" not in OrderList(plan_in(log, None, "Part,Words|Pump,pump|Hose,hose")).headline


def test_many_rows_with_no_action_warn_and_can_be_counted():
    rows = [f"A,2024-01-{day:02},{'Pump leaking' if day > 4 else 'Replace pump'}" for day in range(1, 11)]
    log, parts = "|".join(["Asset,Date,Description", *rows]), "Part,Words|Pump,pump"
    (pump,) = records_in(log, None, parts).parts
    assert pump.replacements.units.sum() == 4 and any("stock may be low" in note.text for note in pump.messages)
    (pump,) = records_in(log, None, parts, picks=[("Description: names no action", "failure")]).parts
    assert pump.replacements.units.sum() == 10 and not any("may be low" in note.text for note in pump.messages)
