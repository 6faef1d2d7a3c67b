"""Public logs, with no flags. SOURCES.md beside them has their credits."""

import csv
import json
from collections import Counter

import pytest

from tests.support import public_path
from weibull_xl.cli import main


def planned(name, capsys):
    assert main(["plan", str(public_path(f"real-logs/{name}")), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("name", "column", "separator"),
    [
        ("PdM_failures.csv", "failure", ","),
        ("PdM_maint.csv", "comp", ","),
        ("edp_failures.csv", "Component", ";"),
        ("excavators-cleaned.csv", "Part", ","),
    ],
)
def test_each_part_gets_a_stock(name, column, separator, capsys):
    with public_path(f"real-logs/{name}").open(newline="", encoding="utf-8-sig", errors="replace") as file:
        rows = Counter(row[column] for row in csv.DictReader(file, delimiter=separator))
    stocks = {part["part"]: part["stock"] for part in planned(name, capsys)["parts"]}
    commonest = [part for part, _ in rows.most_common(5) if part != "NA"]
    assert all(stocks[part] > 0 for part in commonest) and None not in stocks.values()


def test_the_raw_excavator_log_gets_a_plan_for_its_commonest_parts(capsys):
    plan = planned("excavators.csv", capsys)
    stocks = {part["part"]: part["stock"] for part in plan["parts"]}
    assert all(stocks[part] > 0 for part in ("Bucket tooth", "Grease line", "Track roller", "Lube pump"))
    assert plan["matches"]["is_proposal"] and "a proposal" in plan["warnings"][0]
