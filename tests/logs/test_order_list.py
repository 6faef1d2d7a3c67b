"""The plan as a storekeeper's list, in PARTS_PLAN, at the command line, in the sheets' view and in the report."""

import csv
import json
import sys
from collections import defaultdict
from dataclasses import replace

import pytest

from tests.logs.support import by_part, plan_in, trucks
from tests.workbook.reading import Saved, Sheets
from tests.workbook.test_text_fits import clipped
from weibull_xl.advice.order_list import SORTS
from weibull_xl.analysis.plan.cells import plan_of
from weibull_xl.analysis.plan.order_list import OrderList
from weibull_xl.cli import main
from weibull_xl.inputs.messages import Message
from weibull_xl.udfs import PARTS_PLAN
from weibull_xl.views import order_list as list_view
from weibull_xl.views import picked_part as part_view
from weibull_xl.views import plan as view
from weibull_xl.views.block import blank

RELEASED = "part failures suspensions in_service life shape scale b10 replace_age expected stock reorder_point notes"
MANY = 45


def with_on_hand(**counts):
    """The trucks, with a count for each part whose name starts with one of these words."""
    log, assets, (head, *parts) = trucks()
    return log, assets, [[*head[:5], "On hand"], *([*row[:5], counts.get(row[0].split()[0])] for row in parts)]


def full(tables, options="", periods=12):
    return by_part(PARTS_PLAN(*tables, periods, 0.95, f"output=full; {options}"))


def slow_movers():
    """Parts used once each, on machines whose ages are not known. Seal 1 was used in each of 24 months."""
    log = [["Asset", "Part", "Date"]]
    log += [[f"M{n % 3}", f"Seal {n}", f"2023-{n % 12 + 1:02}-10"] for n in range(MANY, 1, -1)]
    log += [[f"M{n % 3}", "Seal 1", f"{2022 + n // 12}-{n % 12 + 1:02}-15"] for n in range(24)]
    assets = [["Asset", "Records from", "End"], *([f"M{n}", "2021-01-01", "2023-12-31"] for n in range(3))]
    return log, assets, [["Part"]]


def answers(tables, of=view, **given):
    given = {"periods": 12, "level": 0.95, "page": None} | given
    return of.answers(defaultdict(blank, {f"plan_{name}": [[cell]] for name, cell in given.items()}), *tables)


def listed_lines(out):
    return out.partition("\nPart  ")[2].partition("\nExpected is")[0].splitlines()[1:]


@pytest.fixture
def run(tmp_path, capsys):
    def run(tables, *flags):
        paths = [str(tmp_path / f"{kind}.csv") for kind in ("log", "assets", "parts")]
        for path, rows in zip(paths, tables, strict=True):
            with open(path, "w", newline="") as file:
                csv.writer(file).writerows(rows)
        parts = ["--parts", paths[2]] if len(tables[2]) > 1 else []
        assert main(["plan", paths[0], "--assets", paths[1], *parts, *map(str, flags)]) == 0
        return capsys.readouterr()

    return run


def test_full_is_the_released_table_and_the_new_columns():
    released, table = (PARTS_PLAN(*with_on_hand(Water=3), 12, 0.95, options) for options in (None, "output=full"))
    assert released[0] == RELEASED.split() and [row[:13] for row in table] == released
    assert table[0][13:] == ["used", "on_hand", "order_now", "at_reorder_point"]


def test_order_now_and_the_reorder_point_at_their_edges():
    pump = full(trucks())["Water pump"]
    stock, point = pump["stock"], pump["reorder_point"]
    assert 0 < point < stock
    for on_hand, order, is_at in (
        (None, "", ""),
        (0, stock, True),
        (point, stock - point, True),
        (point + 0.5, stock - point, False),
        (stock, 0, False),
        (stock + 5, 0, False),
    ):
        row = full(with_on_hand(Water=on_hand))["Water pump"]
        assert (row["order_now"], row["at_reorder_point"], row["stock"]) == (order, is_at, stock)


def test_parts_at_their_reorder_point_come_before_larger_orders_and_the_headline_counts_them():
    plain = full(trucks())
    tables = with_on_hand(Sensor=0, Brake=plain["Brake pad"]["reorder_point"] + 1, Water=1000)
    rows = full(tables, "sort=urgency")
    assert list(rows) == ["Sensor", "Brake pad", "Gearbox", "Water pump"]
    orders = [rows[name]["order_now"] for name in ("Sensor", "Brake pad")]
    assert orders[0] < orders[1]
    assert (
        f"Order {sum(orders)} spares of 2 parts now. 1 part is at or below its reorder point. "
        "That leaves out 1 part whose On hand is blank."
    ) in answers(tables)["list.headline"]
    assert "To see how many to order now" in answers(with_on_hand())["list.headline"]


@pytest.mark.parametrize("sort", SORTS)
def test_every_place_has_the_same_order(sort, run, tmp_path):
    tables = with_on_hand(Sensor=0, Water=1000)
    rows = full(tables, f"sort={sort}")
    names = list(rows)
    if sort in ("stock", "used"):
        assert [row[sort] for row in rows.values()] == sorted((row[sort] for row in rows.values()), reverse=True)
    assert [row[0] for row in answers(tables, sort=sort)["list.rows"]] == names
    out = run(tables, "--sort", sort, "--json", "--report", tmp_path / "r.xlsx").out
    assert [part["part"] for part in json.loads(out)["parts"]] == names
    assert [name for (name,) in Saved((tmp_path / "r.xlsx").read_bytes()).get("Plan!B6:B9")] == names
    assert [line.split("  ")[0] for line in listed_lines(run(tables, "--sort", sort).out)] == names


def test_a_lead_time_longer_than_the_plan_is_explained_where_nothing_is_to_order():
    pad = full(trucks(), periods=1)["Brake pad"]
    log, assets, parts = with_on_hand(Brake=pad["stock"])
    parts[2][4] = 24
    row = full((log, assets, parts), periods=1)["Brake pad"]
    assert (row["order_now"], row["at_reorder_point"]) == (0, True) and "lead time is longer" in row["notes"]
    assert "lead time is longer" in answers((log, assets, parts), periods=1)["list.rows"][0][-1]


def test_pages_reach_every_part_once(monkeypatch):
    monkeypatch.setattr(list_view, "PAGE", 20)
    pages = [answers(slow_movers(), sort="name", page=number) for number in (1, 2, 3, 9)]
    names = [row[0] for page in pages[:3] for row in page["list.rows"][: page["list.length"]]]
    assert names == [f"Seal {n}" for n in range(1, MANY + 1)] and pages[3]["list.rows"] == pages[2]["list.rows"]
    assert pages[0]["list.pages"] == [[1], [2], [3]] and pages[0]["list.rows"][-1] == ["25 more: pick page 2 above"]
    assert pages[1]["list.headings"][0][0] == "Part (21 to 40 of 45)"
    assert [row[0] for row in answers(slow_movers(), find="44 SEAL", page=3)["list.rows"]] == ["Seal 44"]
    assert "clear Find" in answers(slow_movers(), find="pump")["list.headings"][0][0]


@pytest.mark.parametrize("given", [{"sort": "colour"}, {"page": "next"}])
def test_a_bad_choice_is_named(given):
    headline = answers(trucks(), **given)["list.headline"]
    assert headline.startswith("No answer") and next(iter(given.values())) in headline


def test_turning_a_page_does_not_plan_again_but_an_edit_does(monkeypatch):
    tables, made = slow_movers(), []
    answers(tables)
    monkeypatch.setattr(view, "plan_of", lambda *given: made.append(1) or plan_of(*given))
    answers(slow_movers(), page=2, sort="used", find="1", part="Seal 3")
    assert not made
    tables[0][1][1] = "Washer"
    assert answers(tables, find="washer")["list.length"] == 1 and made == [1]


def test_a_note_that_many_parts_share_is_said_once(run):
    out = run(slow_movers()).out
    lines = listed_lines(out)
    assert len(lines) == MANY and sum("[A]" in line for line in lines) >= MANY - 1
    assert len(out.splitlines()) < MANY + 40 and len(run(slow_movers(), "--json").err.splitlines()) < 15
    note = answers(slow_movers())["list.key"].splitlines()[0].partition(" parts: ")[2]
    assert note and not any(note in row[-1] for row in answers(slow_movers())["list.rows"])


def test_a_warning_of_one_part_stands_out_among_those_that_all_share():
    plan = plan_in(*slow_movers(), 12, 0.95, {})
    common, rare = Message("All have this.", "All have this."), Message("Look at it.", "Look at it.")
    parts = [replace(part, messages=(common, rare) if part.name == "Seal 7" else (common,)) for part in plan.parts]
    listed = OrderList(replace(plan, parts=parts))
    notes = [listed.short_note(line, 80) for line in listed.sorted("warnings")]
    assert notes == ["Take care. [A] Look at it.", *["[A]"] * (MANY - 1)] and listed.headline.startswith("Take care")
    assert listed.key(in_full=True) == ["[A] Take care, on 45 parts: All have this."]


def test_a_terminal_gets_the_head_of_a_long_list(run, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    out = run(slow_movers()).out
    assert "and 5 more parts" in out and len(listed_lines(out)) == 40 + 1


@pytest.mark.parametrize(("name", "last_year"), [("Seal 1", [1] * 12), ("Seal 12", [1] + [0] * 11)])
def test_the_picked_part_has_its_whole_note_and_its_chart_also_if_forecast_from_its_rate(name, last_year):
    row, found = full(slow_movers())[name], answers(slow_movers(), part=name.lower())
    assert row["life"] == "repairs" or name == "Seal 1"
    assert row["used"] == sum(last_year) and [used for _, used in found["forecast.use"]][-12:] == last_year
    assert found["forecast.rate_ahead"] == [[0, row["expected"] / 12], [12, row["expected"] / 12]]
    assert found["forecast.table"][-1][:3] == ["Now", row["expected"], row["stock"]]
    notes = [text for part, text in PARTS_PLAN(*slow_movers(), 12, 0.95, "output=notes") if part == name]
    assert notes and all(text in found["forecast.note"] for text in notes)
    assert found["list.picked"][:60] == found["forecast.note"][:60]


def test_used_is_headed_by_the_time_that_it_covers():
    for periods, past in ((36, "last 36 months"), (48, "whole log")):  # the log is 36 months long
        found = answers(slow_movers(), periods=periods, find="44")
        assert f"Used,\n{past}" in found["list.headings"][0] and f"Used in the {past}: 1." in found["forecast.headline"]


def test_the_backtest_says_where_the_stock_fell_short(run):
    log, assets, parts = slow_movers()
    log += [[f"M{n % 3}", "Seal 1", f"2023-{n % 12 + 1:02}-{n // 12 + 1:02}"] for n in range(120)]
    tables = [row for row in log if row[1] in ("Part", "Seal 1")], assets, parts
    head, *rows = PARTS_PLAN(*tables, 12, 0.95, "output=backtest")
    assert json.loads(run(tables, "--json", "--backtest").out)["backtest"] == [
        dict(zip(head, r, strict=True)) for r in rows
    ]
    last = dict(zip(head, rows[-1], strict=True))
    assert last["used"] == 132 and "backtest" not in json.loads(run(tables, "--json").out)
    short = f"Short by {132 - last['stock']}"
    assert short in run(tables, "--backtest").out and answers(tables)["forecast.table"][-2][-1] == short


@pytest.mark.parametrize("name", ["Nozzle", "no fit", "Take care cover"])
def test_a_parts_name_never_colours_a_banner(name):
    """Every format colours a banner by its first letters, whatever their case."""

    def colours(part):
        tables = [[[part if cell == "Brake pad" else cell for cell in row] for row in table] for table in trucks()]
        found = answers(tables, part=part) | answers(tables, part_view, part=part)
        banners = [found[f"{sheet}headline"] for sheet in ("", "spares.", "replacement.", "forecast.")]
        assert all(part in text for text in banners)
        return [[text.lower().startswith(start) for start in ("no", "take care")] for text in banners]

    assert colours(name) == colours("Brake pad") and [False, False] in colours(name)


def test_nothing_on_the_filled_sheets_is_clipped():
    contents = {}
    for kind, (head, *rows) in zip(("log", "assets", "parts"), with_on_hand(Water=3), strict=True):
        contents |= {f"{kind}_headings": [[*head, *[None] * 12]], f"{kind}_header": rows}
    sheets = Sheets(plan_part="Gearbox", **contents)
    assert sheets.get("Plan!B6") == "Water pump" and sheets.get("Plan!B4").startswith("Gearbox: ")
    assert [each for each in clipped(sheets.book) if each.startswith(("Plan!", "Forecast!", "Due!"))] == []
