"""What maintenance systems put in their exports, beside the events themselves."""

import numpy as np
import pytest

from tests.logs.support import by_part, cells
from tests.logs.test_lives import lives, notes, run, warnings
from weibull_xl.udfs import LIVES_FROM_LOG, PARTS_PLAN

DATED = "Asset,Start,End|A,2020-01-01,2021-01-01"


@pytest.mark.parametrize(
    ("log", "assets"),
    [
        ("", "Asset,Start,End,Left service|A,2020-01-01,2021-01-01,2020-03-01"),
        ("", "Asset,Start,End,Date retired|A,2020-01-01,,43891"),
        ("|A,2020-03-01,sold", DATED),
    ],
)
def test_a_life_stops_when_its_asset_leaves_service(log, assets):
    assert lives("Asset,Date,Event|A,2020-02-01,failure" + log, assets) == "A 31 F; A 29 retired"


@pytest.mark.parametrize(
    "log",
    [
        "Asset,Meter,Type,Status|A,300,CM,Open|A,900,PM,Open|B,100,PM,WAPPR",
        "Asset,Meter,Status|A,300,Completed|A,900,Scheduled",
        "Asset,Meter,Type,Status|A,300,Breakdown,Completed|A,900,Preventive,Planned|B,100,Breakdown,Rejected",
    ],
)
def test_work_that_is_not_done_renews_nothing(log):
    assert lives(log) == "A 300 F; A 700 S; B 400 S" and "not done yet" in notes(log)


@pytest.mark.parametrize("headings", ["Due date,Date completed", "Install date,Failure date", "Basic start date,Done"])
def test_the_date_of_the_work_is_preferred(headings):
    assert lives(f"Asset,{headings}|A,2020-01-05,2020-02-01", DATED) == "A 31 F; A 335 S"


@pytest.mark.parametrize("column", ["Planned?,Yes,No", "Preventive,1,0", "Breakdown,0,1"])
def test_a_column_of_yes_and_no(column):
    log = "Asset,Meter,{}|A,300,{}|A,500,{}".format(*column.split(","))
    assert lives(log) == "A 300 retired; A 200 F; A 500 S; B 400 S"


def test_an_action_that_fits_no_part_renews_nothing():
    log = "Asset,Meter,Type,Action|A,300,Corrective,Replaced|A,500,Corrective,Adjusted"
    assert lives(log) == "A 300 F; A 700 S; B 400 S" and "row 3 (the work fits no new part)" in notes(log)


def test_a_description_that_says_planned_is_settled_by_its_code():
    log = "Asset,Meter,Text|A,300,Preventive change of seal|A,500,Leak"
    assert lives(log, options="planned=says planned") == "A 300 retired; A 200 F; A 500 S; B 400 S"


def test_a_site_is_no_position():
    assert lives("Asset,Location,Meter|A,North,300|B,South,100") == "A 300 F; A 700 S; B 100 F; B 300 S"


@pytest.mark.parametrize(
    ("log", "said"),
    [
        ("Asset,Location,Meter|A,North,300|A,South,500", "position_column=Location"),
        ("Asset,Position,Meter|A,LH,300|A,left,500", "differ only in spelling"),
        ("Asset,Position,Meter|A,A-1,300|B,B-1,100|C,C-1,50", "taken to have 3 positions"),
        ("Asset,Meter,Text|A,300,Preventive change of seal|A,500,Leak", "speaks of other work"),
    ],
)
def test_a_doubtful_reading_is_told(log, said):
    assert said in warnings(log, "Asset,Meter now,Status|A,1000,Active|B,400,In repair|C,90,Standby")


@pytest.mark.parametrize("word", ["Plant trip", "Failure finding", "Default", "Meter reading fault"])
def test_words_that_only_look_like_an_event_are_asked_about(word):
    assert run(f"Asset,Meter,Event|A,300,{word}").endswith(f"as in failed={word}")


def test_a_parts_own_ages_are_no_meter():
    assert "no meter readings" in run("Asset,Hours since last change|A,300|A,200")


def test_a_cost_of_nothing_and_a_bare_quantity():
    parts = cells("Part,Qty,Planned cost,Failure cost,Shape|Seal,1,0,10,3")
    row = by_part(PARTS_PLAN(cells("Asset,Meter|A,300"), cells("Asset,Meter now,Usage|A,900,9"), parts, 12, 0.95))
    assert row["Seal"]["stock"] > 0 and '"Qty" as Positions' in row["Seal"]["notes"]


@pytest.mark.parametrize(("heading", "said"), [("Date", "no event before"), ("Meter", "First lives are far longer")])
def test_a_log_that_begins_late_without_saying_so(heading, said):
    rng = np.random.default_rng(0)
    starts = np.linspace(36_000, 43_500, 20).round()
    days = starts[:, None] + np.ceil(400 * rng.weibull(2, (20, 40))).cumsum(axis=1)

    def told(since):
        kept = zip(*np.nonzero((days > since) & (days < 45_000)), strict=True)
        log = [["Asset", heading], *([f"A{asset}", float(days[asset, at])] for asset, at in kept)]
        assets = [["Asset", "Start", "End"], *([f"A{at}", float(start), 45_000.0] for at, start in enumerate(starts))]
        assets[0][1:] = ["Start", "End date"] if heading == "Date" else ["Start reading", "Meter now"]
        return str(LIVES_FROM_LOG(log, assets, None, "output=notes"))

    assert said in told(43_500) and "Records from" not in told(0)
