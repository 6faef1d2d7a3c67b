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
    ],
)
def test_what_a_table_holds(table, kind):
    assert kind_of(FileSheet("", cells(table))) == (kind or "lives")


def test_no_public_table_of_lives_is_taken_for_a_log():
    paths = [path for path in public_path("public-files").iterdir() if path.suffix != ".json"]
    assert paths and [path.name for path in paths if signs_of_a_log(path)] == []


def test_the_parts_of_each_machine_are_lives_even_where_their_ages_happen_to_rise():
    rows = [f"M{asset},{side},{100 * asset + 300 * at},F" for asset in (3, 1, 4, 2) for at, side in enumerate("abc")]
    assert (
        classify(find_table(FileSheet("", cells("|".join(["Machine,Position,Hours,Status", *rows]))))).kind == "lives"
    )
    assert classify(find_table(FileSheet("", cells("|".join(["Machine,Remark,Hours,Status", *rows]))))).kind == "log"
