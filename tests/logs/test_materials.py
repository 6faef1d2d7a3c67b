"""Parts from a table of materials, and from a list of stock issues."""

import json

import pytest
from scipy import stats

from tests.logs.support import by_part, cells, records_in
from weibull_xl.cli import main
from weibull_xl.udfs import PARTS_PLAN

LOG = "Work order,Asset,Date|7,A,2024-01-05|8,A,2024-03-01|9,B,2024-06-01|10,B,2024-12-01"


def used(materials, log=LOG):
    return {each.name: each.replacements.units.sum() for each in records_in(log, materials=materials).parts}


@pytest.mark.parametrize(
    "materials",
    [
        "Order,Material,Qty|7,Seal,2|7,Belt,1|8,Seal,3|8,Seal,-1|9,Belt,1|9,Belt,-1",
        "Order,Material,Qty|7,Seal,-2|7,Belt,-1|8,Seal,-3|8,Seal,1|9,Belt,-1|9,Belt,1",
        "Order,Material,Qty,Movement "
        "type|7,Seal,2,261|7,Belt,1,261|8,Seal,3,261|8,Seal,1,262|9,Belt,1,261|9,Belt,1,262",
    ],
)
def test_returns_are_taken_off(materials):
    assert used(materials) == {"Seal": 4, "Belt": 1}


@pytest.mark.parametrize("order", ["000040100", "40100.0", "40,100", "40.100", "40 100"])
def test_an_order_matches_however_its_number_is_formatted(order):
    materials = [["Order", "Material"], [order, "Seal"]]
    assert used(materials, "Work order,Asset,Date|40100,A,2024-01-05|401,A,2024-06-01") == {"Seal": 1}


def test_orders_with_no_match_are_listed_and_warned_of():
    records = records_in(LOG, materials="Order,Material,Qty|7,Seal,2|99,Seal,5")
    assert records.part("Seal").replacements.units.sum() == 2
    assert any(each.warns and '"99" is not in the log' in each.text for each in records.messages)
    assert [(each.table, each.row) for each in records.reading.left_out if each.table == "materials"] == [
        ("materials", 3)
    ]


def test_an_order_with_several_rows_uses_its_parts_once_and_a_cancelled_one_uses_none():
    log = "Work order,Asset,Date,Status|7,A,2024-01-05,closed|7,A,2024-01-06,closed|8,A,2024-03-01,cancelled"
    assert used("Order,Material,Qty|7,Seal,2|8,Seal,3", log) == {"Seal": 2}


def test_the_command_takes_a_second_file(tmp_path, capsys):
    for name, text in (("log", LOG), ("used", "Order,Material,Qty|7,Seal,2|10,Seal,1")):
        (tmp_path / f"{name}.csv").write_text(text.replace("|", "\n"))
    assert main(["plan", str(tmp_path / "log.csv"), "--materials", str(tmp_path / "used.csv"), "--json"]) == 0
    assert [(part["part"], part["used"]) for part in json.loads(capsys.readouterr().out)["parts"]] == [("Seal", 3)]


def test_stock_issues_with_no_assets_get_a_stock_from_their_rate():
    """One issue on the 1st and the 15th of each month is 24 a year. The stock must also cover doubt of that rate."""
    rows = [f"{year}-{month:02}-{day:02},Seal,1" for year in (2022, 2023) for month in range(1, 13) for day in (1, 15)]
    row = by_part(PARTS_PLAN(cells("|".join(["Date,Part,Quantity", *rows])), None, None, 12, 0.95))["Seal"]
    assert row["expected"] == pytest.approx(24, rel=0.1) and stats.poisson.ppf(0.95, 24) <= row["stock"] < 48


@pytest.mark.parametrize(
    ("headings", "issue", "back", "receipt", "net"),
    [
        ("Movement type,Quantity", "261,-2", "262,1", "101,50", 5),
        ("Transaction type,Quantity", "Issue,2", "Return,1", "Receipt,50", 5),
        ("Type,Quantity", "Issue,-2", "Return,1", "Receipt,50", 5),
        ("Quantity", "2", "-1", "0", 5),
        ("Quantity", "-2", "1", "50", 6),  # nothing tells the return from the receipt, so neither is taken off
    ],
)
def test_a_list_of_stock_movements_counts_the_issues_less_the_returns(headings, issue, back, receipt, net):
    rows = [f"2024-0{month}-01,Seal,{moved}" for month, moved in enumerate([issue, issue, back, receipt, issue], 1)]
    records = records_in("|".join([f"Date,Part,{headings}", *rows]))
    assert records.part("Seal").replacements.units.sum() == net and not any(each.warns for each in records.messages)


def test_a_part_that_is_returned_in_full_ends_no_life():
    log = "Asset,Part,Meter,Quantity|A,Seal,300,1|A,Seal,500,1|A,Seal,510,-1"
    assert records_in(log, "Asset,Meter now|A,1000").part("Seal").lives.age.tolist() == [300, 700]
