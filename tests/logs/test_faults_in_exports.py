"""A small export for each kind of fault that real logs have. expected.json says what is right for each."""

import json
import re

import pytest

from tests.support import ROOT
from weibull_xl.cli import main

FOLDER = ROOT / "tests/data/exports"
CASES = {case["name"]: case for case in json.loads((FOLDER / "expected.json").read_text("utf-8"))["cases"]}


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)

    def run(*arguments):
        assert main([*arguments, "--json"]) == 0
        out, err = capsys.readouterr()
        return json.loads(out), err

    return run


def holds(check, found, printed):
    if "any" in check:
        return any(holds(each, found, printed) for each in check["any"])
    if "matches" in check:
        return re.search(check["matches"], printed, re.DOTALL) is not None
    parts = {part["part"]: part for part in found["parts"]}
    ranges = [(name, *each) for name, figures in check["parts"].items() for each in figures.items()]
    return all(low <= parts[name][figure] <= high for name, figure, (low, high) in ranges)


@pytest.mark.parametrize("name", CASES)
def test_the_plan_is_right(run, name):
    found, printed = run(*CASES[name]["args"])
    assert holds(CASES[name]["check"], found, printed), CASES[name]["right"]


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("free_text", {"Coupling": 12, "Drive belt": 8}),
        ("orders_and_materials", {"Coupling": 8, "Drive belt": 4}),
        ("tick_columns", {"Coupling": 8, "Drive belt": 4}),
        ("hours_as_quantity", {"Coupling": 12}),
    ],
)
def test_the_parts_that_were_used_are_counted(run, name, counts):
    assert {part["part"]: part["used"] for part in run(*CASES[name]["args"])[0]["parts"]} == counts


def test_the_line_to_paste_settles_everything_that_is_open(run):
    printed = run(*CASES["codes_one_by_one"]["args"])[1]
    options = re.search(r'--options "(.*)"', printed)[1]
    assert all(code in options for code in ("ZB1", "ZB2", "ZP1", "ZP2", "ZI"))
    printed = run("plan", "codes_one_by_one.csv", "--options", options)[1]
    assert "Is each of these codes" not in printed and "--options" not in printed


def test_rows_that_are_set_aside_are_listed_with_their_reason(run):
    (row,) = run(*CASES["one_dirty_row"]["args"])[0]["left_out"]
    lines = (FOLDER / "one_dirty_row.csv").read_text().splitlines()
    assert "blank" in row["reason"] and "" in lines[row["row"] - 1].split(",")
