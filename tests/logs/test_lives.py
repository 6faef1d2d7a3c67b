"""From a log to lives. The expected ages are differences of the readings, worked out by hand."""

import random
from datetime import date, timedelta

import pytest

from tests.logs.support import cells, trucks, true_lives
from weibull_xl.udfs import LIVES_FROM_LOG

ASSETS = "Asset,Meter now|A,1000|B,400"


def run(log, assets=ASSETS, part=None, options=None):
    return LIVES_FROM_LOG(cells(log), assets and cells(assets), part, options)


def lives(*args, **kwargs):
    """As "A 300 F; B 400 S", with the position after the asset."""
    table = run(*args, **kwargs)
    assert not isinstance(table, str), table
    return "; ".join(f"{f'{row[1]} {row[2]}'.strip()} {row[3]:g} {row[4]}" for row in table[1:] if row[0])


def warnings(*args, **kwargs):
    return " ".join(row[5] for row in run(*args, **kwargs)[1:] if len(row) > 5)


def notes(log, assets=ASSETS):
    return " ".join(line for (line,) in run(log, assets, None, "output=notes"))


def test_the_example_gives_its_true_lives_in_any_order_of_rows():
    log, assets, _ = trucks()
    table = LIVES_FROM_LOG(log, assets)
    assert table[0] == ["part", "asset", "position", "age", "status"]
    assert sorted(row[:5] for row in table[1:]) == [row for row in true_lives() if row[0] != "Gearbox"]
    shuffled = [[each[0], *random.Random(1).sample(each[1:], len(each) - 1)] for each in (log, assets)]
    assert LIVES_FROM_LOG(*shuffled) == table
    assert [row[:5] for row in LIVES_FROM_LOG(log, assets, " sensor")[1:]] == [
        row[:5] for row in table if row[0] == "Sensor"
    ]
    notes = [line for (line,) in LIVES_FROM_LOG(log, assets, None, "output=notes")]
    assert any(line.startswith("Brake pad: 4 lives of unknown age left out") for line in notes)


@pytest.mark.parametrize(
    "written", [date.isoformat, lambda day: f"{day:%d.%m.%Y}", lambda day: f"{day:%m/%d/%Y}", None]
)
def test_the_example_by_dates(written):
    def day(number):
        real = date(1985, 1, 1) + timedelta(days=number)
        return written(real) if written else float((real - date(1899, 12, 30)).days)

    log, assets, _ = trucks()
    log = [[*log[0][:4], "Date", "Event"], *([*row[:4], day(row[4]), row[5]] for row in log[1:])]
    rows = [[name, day(0), begins and day(begins), day(now)] for name, begins, now, _ in assets[1:]]
    table = LIVES_FROM_LOG(log, [["Asset", "Start", "Records from", "End"], *rows])
    assert sorted(row[:5] for row in table[1:]) == [row for row in true_lives() if row[0] != "Gearbox"]


@pytest.mark.parametrize(
    ("log", "failure", "planned", "assets"),
    [
        ("Equipment ID,Component,Side,Hour meter,Work type", "Breakdown", "PM", "Equipment ID,Current hours"),
        ("Unit,Item,Slot,Odometer (km),Reason", "Unplanned", "Scheduled change", "Unit,Odometer"),
        ("machine_no,part_name,position,SMU,maintenance_type", "CM", "Preventive", "machine_no,last_reading"),
        ("Stroj,Díl,Pozice,Stav počitadla,Událost", "porucha", "plánovaná výměna", "Stroj,Aktuální stav počitadla"),
        ("Anlage,Bauteil,Einbauort,Zählerstand,Ereignis", "Ausfall", "geplant", "Anlage,Zählerstand aktuell"),
        ("Équipement,Pièce,Emplacement,Compteur,Événement", "panne", "préventif", "Équipement,Compteur actuel"),
        ("Equipo,Repuesto,Posición,Horómetro,Evento", "no programado", "programado", "Equipo,Lectura actual"),
        ("Equipamento,Peça,Posição,Horímetro,Tipo", "falha", "preventiva", "Equipamento,Leitura atual"),
        ("设备编号,零件名称,位置,读数,事件", "故障", "计划更换", "设备编号,当前读数"),
        ("Asset,Part,Position,Hours,Why", "failed", "planned", "Asset,Hours now"),
    ],
)
def test_other_headings_and_languages(log, failure, planned, assets):
    found = run(f"{log}|A,Seal,x,700,{planned}|A,Seal,x,300,{failure}", f"{assets}|A,1000|B,400")
    expected = [["A", 300, "F"], ["A", 400, "retired"], ["A", 300, "S"], ["B", 400, "S"]]
    assert found[1:] == [["Seal", asset, "x", age, status] for asset, age, status in expected]


def test_end_of_record_rows_stand_in_for_the_assets():
    log = "Engine,Days,Event|E1,150,Replacement|E1,600,End|E1,390,Replacement|E2,620,end of record"
    assert run(log, None).endswith("as in failed=Replacement")
    assert lives(log, None, options="failed=Replacement") == "E1 150 F; E1 240 F; E1 210 S; E2 620 S"
    assert "only those in the log count" in warnings("Asset,Meter,Event|A,5,failure|A,9,end", None)
    assert '"B"' in warnings("Asset,Meter,Event|A,5,failure|A,9,end|B,4,failure", None)
    assert lives("Asset,Meter,Event|A,3,S|A,5,F|A,9,S", None) == "A 3 retired; A 2 F; A 4 S"


def test_an_assumed_end_of_the_records_is_told():
    assert "lives come out too short" in warnings("Asset,Meter|A,300|A,700", None)
    log = "Asset,Date|A,2020-01-01|A,2020-01-31"
    assert "2020-01-31" in notes(log, None)
    assert lives(log, None, options="running=omit") == "A 30 F"
    assert "still running, and assets with no event, are missing" in warnings(log, None, options="running=omit")
    assert lives(log, None, options="cutoff=2020-02-10") == "A 30 F; A 10 S"
    assert "no Start date" in warnings(log, "Asset,End|A,2020-02-10")


@pytest.mark.parametrize(
    "column", ["Retired,yes,", "Left service,x,", "In service,no,yes", "Status,sold,active", "Vyřazeno,ano,ne"]
)
def test_an_asset_that_has_left_service_has_no_running_part(column):
    heading, left, stays = column.split(",")
    assets = f"Asset,Meter now,{heading}|A,1000,{left}|B,400,{stays}"
    assert lives("Asset,Meter|A,300", assets) == "A 300 F; A 700 retired; B 400 S"


def test_start_and_late_records():
    assets = "Asset,Start,Records from,Meter now|A,100,,1000|B,,200,900|C,,50,400|D,50,50,400"
    log = "Asset,Meter|A,300|B,150|B,500|B,600"
    assert lives(log, assets) == "A 200 F; A 700 S; B 100 F; B 300 S; D 350 S"
    assert "Set aside in the log: row 3" in notes(log, assets)
    assert lives("Asset,Meter|A,300", "Asset,Commissioned,Meter now|A,43000,90000") == "A 300 F; A 89700 S"


def test_positions():
    log = "Asset,Position,Meter,Event|A,left,300,failure|A,both,500,planned|A,Right,600,failure"
    assert "row 3 of the log does not say which" in run(log.replace("planned", "failure"))
    assert lives(log, "Asset,Meter now|A,1000") == (
        "A left 300 F; A left 200 retired; A left 500 S; A Right 500 retired; A Right 100 F; A Right 400 S"
    )
    assert lives("Asset,Position,Meter|B,left,300", "Asset,Meter now|B,400", options="positions=2") == (
        "B left 300 F; B left 100 S; B other 1 400 S"
    )
    assert "no position is recorded" in run("Asset,Meter|A,300", options="positions=4")
    assert "row 3 of the log does not say which" in run("Asset,Position,Meter|A,l,3|A,,4|A,r,5")
    assert "gives no lives" in run("Asset,Meter,Qty|A,300,1|A,500,3")


def test_work_that_fits_no_part_is_left_out():
    log = "Asset,Meter,Type,WO status|A,100,Inspection,closed|A,300,Corrective,closed|A,500,Corrective,cancelled"
    assert lives(log) == "A 300 F; A 700 S; B 400 S"


def test_columns_that_only_look_like_the_asset_or_the_event():
    log = "Asset no,Asset name,Meter,Failure mode,Labour hours,Status|71,A,300,leak,2,Closed"
    assert lives(log) == "A 300 F; A 700 S; B 400 S"
    assert "failed=Mechanical" in run("Asset,Meter,Type|A,300,Mechanical")
    assert lives("Asset,Meter,Type|A,300,Mechanical", options="event_column=none") == "A 300 F; A 700 S; B 400 S"


def test_one_work_order_may_cover_several_parts():
    assert len(run("Work order,Asset,Part,Meter|1,A,Seal,300|1,A,Belt,300")) == 7


@pytest.mark.parametrize(
    ("log", "said"),
    [
        ("Work order,Asset,Meter|7,A,300|7,A,300", "Set aside as duplicates: row 3 of the log"),
        ("Asset,Meter|A,300|A,300", "replaced twice"),
        ("Asset,Date,Meter|A,2024-03-01,300|A,2024-01-01,400", 'the meter of "A" runs backwards'),
        ("Asset,Meter|A,300|B,401", 'row 3 of the log. In the first, 401 is after the present reading of "B", 400'),
        ("Asset,Meter|A,300|C,10", 'Not in the list of assets: "C"'),
        ("Asset,Meter|A,300|A,", 'row 3 of the log. In the first, "Meter" is blank'),
        ("Asset,Meter|A,300|A,12 h", '"12 h" is not a number'),
        ("Asset,Meter|A,300|A,-3", "-3, which is below 0"),
        ("Asset,Meter|A,300|,400", "row 3 of the log. In the first, the asset is blank"),
        ("Asset,Meter|A,300|#N/A,400", "row 3 of the log"),
    ],
)
def test_a_faulty_row_is_set_aside_and_named(log, said):
    assert lives(log) == "A 300 F; A 700 S; B 400 S" and said in warnings(log)


def test_rows_of_one_work_order_count_until_the_user_decides():
    log = "Work order,Asset,Meter|7,A,300|7,A,350"
    assert lives(log) == "A 300 F; A 50 F; A 650 S; B 400 S" and "stocks are too high. See row 3" in warnings(log)
    assert lives(log, options="duplicates=once") == "A 300 F; A 700 S; B 400 S"
    assert warnings(log, options="duplicates=keep") == ""


@pytest.mark.parametrize(
    ("log", "said"),
    [
        ("Asset,Meter,Event|A,300,planned repair after failure", "a failure or a planned replacement?"),
        ("Asset,Meter,Event|A,300,no failure found", "a failure or a planned replacement?"),
        ("Asset,Meter,Censored|A,300,1", "a failure or a planned replacement?"),
        ("Asset,Part,Meter|A,#N/A,3", "No row of the log shows a part"),
        ("Part,Meter|Seal,3", "the log names no assets"),
        ("1,2|3,4", "No headings"),
    ],
)
def test_a_log_that_gives_no_lives_says_why(log, said):
    assert said in run(log) and run(log).startswith("#")


@pytest.mark.parametrize(
    ("log", "assets", "said"),
    [
        ("Asset,Date|A,2024-01-01", ASSETS, "The log has dates, but"),
        ("Asset,Odometer,Hour meter|A,1,2", ASSETS, 'Guessed, in the log: "Odometer" as Meter'),
        ("Asset,Meter|A,300", "Asset,Meter now|A,1000|a,900", 'Row 3 of the assets: "A" is also in row 2'),
        ("Asset,Meter|A,300", "Asset,Meter now|A,1000|B,", 'no present reading for "B"'),
        ("Asset,Meter|A,300", "Asset,Records from,Meter now|A,2000,1000", "its start is after its end"),
        ("Asset,Meter|A,300", "Asset,Records from,Meter now|A,2020-01-01,1000", "Give it as meter readings"),
        ("Asset,Meter|A,300", "Asset,Meter now,Status|A,1000,parked", 'with "parked" under "Status"'),
    ],
)
def test_a_doubt_about_the_tables_is_a_warning(log, assets, said):
    assert said in warnings(log, assets)


def test_two_units_are_refused():
    assert "Give both in one unit" in run("Asset,Meter (h)|A,300", "Asset,Meter now (km)|A,1000")


def test_a_fault_spoils_only_its_own_part():
    assert lives("Asset,Part,Meter|A,Seal,300|A,Belt,2000", part="Seal") == "A 300 F; A 700 S; B 400 S"


@pytest.mark.parametrize("twin", ["Water-pump", "Waterpump", "Water pumps", "Watter pump", "Water pmup", "Pump, water"])
def test_spelling_twins_are_pointed_out(twin):
    assert "differ only in spelling" in warnings(f'Asset,Part,Meter|A,Water pump,300|A,"{twin}",500')


def test_names_that_differ_in_case_are_one_part_and_numbered_ones_are_two():
    log = "Asset,Part,Meter|A,Water pump,300|a,WATER  PUMP,500"
    assert lives(log) == "A 300 F; A 200 F; A 500 S; B 400 S" and "taken as one part" in warnings(log)
    names = ["Seal A", "Seal B", "Bearing 6204", "Bearing 6205", "Bearing DE", "Bearing NDE", "Bolt", "Belt"]
    assert warnings("Asset,Part,Meter|" + "|".join(f"A,{name},300" for name in names)) == ""


def test_a_column_that_may_be_the_part_is_pointed_out():
    log = "Asset,Widget,Meter|A,Seal,100|A,Belt,200|A,Seal,300|A,Seal,450"
    assert "part_column=Widget" in warnings(log)
    assert lives(log, part="Belt", options="part_column=B") == "A 200 F; A 800 S; B 400 S"
