"""Logs and their lists are told from each other, and from tables of lives."""

import pytest

from tests.logs.support import FILES, cells
from tests.support import ROOT, public_path
from weibull_xl.inputs.files.sheet import FileSheet
from weibull_xl.inputs.logs.files import kind_of, signs_of_a_log
from weibull_xl.inputs.tables.finding import find_table
from weibull_xl.inputs.tables.kinds import classify


def kind_in(path):
    """What Import takes a file for without asking."""
    signs = signs_of_a_log(path)
    return signs.kind if signs and signs.is_sure else None


def test_the_examples():
    assert [kind_in(path) for path in FILES] == ["log", "assets", "parts"]
    others = [path for path in (ROOT / "examples").glob("*.csv") if not path.name.startswith(("truck_", "loader_"))]
    assert others and not any(map(signs_of_a_log, [*others, ROOT / "tests/data/truck_lives.csv", ROOT / "none.csv"]))


@pytest.mark.parametrize(
    ("table", "kind"),
    [
        ("Engine,Days,Event|E1,150,Replacement|E1,600,End|E2,90,End", "log"),
        ("Machine,Part,Date|A,Seal,2024-01-05|A,Belt,2024-03-01|B,Seal,2024-02-01", "log"),
        ("Work order,Asset,Hour meter|1,A,300|2,A,700|3,B,200", "log"),
        ("Asset,Start,End,Usage|A,2020-01-01,2024-01-01,30", "assets"),
        ("Asset,Meter now,Retired|A,500,yes|B,900,no", "assets"),
        ("Part,Positions|Seal,2|Belt,1", "parts"),
        ("Vehicle,Odometer,Status|A,300,F|B,700,S", None),
        ("Machine,Part,Hours,Status|A,Seal,300,F|A,Seal,200,F|A,Seal,90,Running", None),
        ("Asset,Current hours,Status|A,300,failed|B,700,running", None),
        ("Asset,Current hours,Failed|A,300,1|B,700,0", None),
        ("Machine,Install date,Failure date|A,2020-01-01,2021-01-01|A,2021-01-01,", None),
        ("Work order,Machine,Part,Life (h)|1,A,Seal,300|2,A,Seal,200", None),
        ("Part,Hours,Status|Seal,300,F|Belt,200,S", None),
        # Logs of dates
        ("Machine,Year,Month,Day|A,2024,1,5|A,2024,3,1|B,2024,2,1", "log"),
        ("Order,Machine,Part,Date|1,A,Seal,2024-01-05|2,B,Belt,2024-03-01", "log"),
        ("Machine,Part,Date|A,Seal,2024-01-05|B,Belt,2024-03-01", None),
        ("Order,Machine,Date|1,A,2024-01-05|2,B,2024-03-01", None),
        ("Order,Machine,Installed,Date|1,A,2020-01-01,2024-01-05|2,A,2020-01-01,2024-03-01", "log"),
        ("Machine,Installed|A,2020-01-01|A,2021-01-01", None),
        ("Machine,Start date|A,2020-01-01|A,2021-01-01", "log"),
        ("Machine,Start date,End date|A,2020-01-01,2020-06-01|A,2021-01-01,2021-02-01", None),
        ("Machine,Date,Duration|A,2024-01-05,3|A,2024-03-01,2", "log"),
        ("Part,Date,Qty|Seal,2024-01-05,2|Seal,2024-03-01,1", "log"),
        ("Part,Date|Seal,2024-01-05|Seal,2024-03-01", None),
        ("Site,Date,Qty|North,2024-01-05,2|North,2024-03-01,1", None),
        ("Order,Part,Date,Qty|1,Seal,2024-01-05,2|2,Seal,2024-03-01,1", "materials"),
        # Logs of readings
        ("Machine,Odometer|A,100|A,300|B,150|B,420", "log"),
        ("Machine,Odometer,Date|A,300,2020-01-01|A,100,2021-01-01|B,420,2020-01-01|B,150,2021-01-01", None),
        ("Machine,Odometer,Units|A,100,40|A,300,1|B,150,2|B,420,1", None),
        ("Machine,Odometer,Units|A,100,4|A,300,1|B,150,2|B,420,1", "log"),
        ("Machine,Odometer,Hours since new|A,100,9|A,300,20|B,150,11|B,420,30", "log"),
        ("Machine,Odometer,TBF|A,100,100|A,300,200|B,150,150|B,420,270", None),
        ("Order,Asset,Hour meter,Status|1,A,300,Suspended|2,A,200,Suspended", None),
        ("Order,Asset,Part,Hour meter|1,A,Seal,300|2,B,Belt,700", "log"),
        ("Order,Asset,Hour meter|1,A,300|2,B,700", None),
        # Lists
        ("Asset,Records from|A,2020-01-01", "assets"),
        ("Asset,Meter,Usage|A,500,30", "assets"),
        ("Asset,Usage|A,30", None),
        ("Pump,Meter,Usage|A,500,30", None),
        ("Asset,Meter,Usage,Status|A,500,30,x", None),
        ("Asset,Meter now,Left service|A,500,1|B,900,0", "assets"),
        ("Asset,Meter now,x|A,500,1|B,900,0", None),
        ("Part,Positions|Seal,2|Seal,1", None),
        ("Part,Planned cost,Failure cost|Seal,20,100", "parts"),
        ("Order,Part,Cause|1,Seal,leak", None),
        ("Order,Part,Life|1,Seal,300", None),
    ],
)
def test_what_a_table_holds(table, kind):
    assert kind_of(FileSheet("", cells(table))) == (kind or "lives")


def at_their_ends(heading, machines):
    """Each machine's two failures and then the end of its record, with the rows of all in the order of their ages."""
    rows = [f"M{at},{100 * step + at},{'FFS'[step - 1]}" for step in (1, 2, 3) for at in range(machines)]
    return "|".join([f"{heading},Hours,Status", *rows])


def rising(heading, rows, dated=False):
    """Two machines, with so many rising readings each."""
    dates = [f",202{step}-01-01" if dated else "" for step in range(rows)]
    body = [f"{name},{100 * step + first}{dates[step]}" for name, first in (("A", 9), ("B", 7)) for step in range(rows)]
    return "|".join([f"{heading},Hours{',Date' if dated else ''}", *body])


@pytest.mark.parametrize(
    ("table", "kind", "is_sure"),
    [
        # By chance, the survivor is the oldest of three rows in one machine of 3: 1/81, 1/243 and 1/19,683.
        (at_their_ends("Machine", 4), "lives", True),
        (at_their_ends("Machine", 5), "log", False),
        (at_their_ends("Machine", 9), "log", True),
        (at_their_ends("Gep", 9), "log", False),
        # By chance, two machines' n readings all rise in 1 table of (n!)²: 1/4, 1/36 and 1/576.
        (rising("Machine", 2), "lives", True),
        (rising("Machine", 3), "log", False),
        (rising("Gep", 3), "lives", True),
        (rising("Gep", 4), "log", False),
        (rising("Gep", 3, dated=True), "log", False),
        (rising("Machine", 3, dated=True), "log", False),
        (rising("Machine", 4, dated=True), "log", True),
        ("Gep,Odometer|A,100|A,300|B,150|B,420", "log", False),
        ("Machine,Hours|A,1|A,1|A,1|A,1|A,1|A,1|A,1|A,2|A,3|A,4|B,2|B,3", "lives", True),
        ("Failure,Cumulative hours|1,50|2,70|3,60", "lives", True),
    ],
)
def test_the_weaker_the_headings_the_more_the_readings_must_show(table, kind, is_sure):
    found = classify(find_table(FileSheet("", cells(table))))
    assert (found.kind, found.is_sure) == (kind, is_sure)


def test_no_public_table_of_lives_is_taken_for_a_log():
    paths = [path for path in public_path("public-files").iterdir() if path.suffix != ".json"]
    assert paths and [path.name for path in paths if signs_of_a_log(path)] == []


def test_the_parts_of_each_machine_are_lives_even_where_their_ages_happen_to_rise():
    rows = [f"M{asset},{side},{100 * asset + 300 * at},F" for asset in (3, 1, 4, 2) for at, side in enumerate("abc")]
    assert (
        classify(find_table(FileSheet("", cells("|".join(["Machine,Position,Hours,Status", *rows]))))).kind == "lives"
    )
    assert classify(find_table(FileSheet("", cells("|".join(["Machine,Remark,Hours,Status", *rows]))))).kind == "log"
