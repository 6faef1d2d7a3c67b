"""A smallest log for each rule by which its tables, columns and codes are read."""

import openpyxl
import pytest

from tests.logs.support import cells, records_in
from weibull_xl.core.errors import WeibullError
from weibull_xl.inputs.files.sheet import FileSheet
from weibull_xl.inputs.lives import read_file
from weibull_xl.inputs.logs.columns import read_columns
from weibull_xl.inputs.logs.files import read_sheets, signs_of_a_log, tables_in
from weibull_xl.inputs.logs.options import log_options
from weibull_xl.inputs.logs.records import read_records
from weibull_xl.inputs.logs.work import LABELS, Work


def rows(headings, *columns):
    """A table from its columns, each of which has its cells parted by spaces. A dash is a blank, and _ a space."""
    body = zip(*(column.split() for column in columns), strict=True)
    lines = [",".join("" if cell == "-" else cell.replace("_", " ") for cell in row) for row in body]
    return "|".join([headings, *lines])


ASSET, DAYS = "A A A B B B B", " ".join(f"2024-0{month}-15" for month in range(1, 8))
RISING, UNEVEN = "10 20 30 15 25 35 45", "30 20 10 45 35 25 15"
PARTS, FEW = "Seal Belt Seal Seal Belt Seal Seal", "1 2 1 1 4 1 1"
OUTCOMES = "_Replaced _Repaired _Replaced _Replaced _Adjusted _Replaced _Replaced"
SEVERAL = "asset date part part quantity quantity"


def each_row(cells):
    return " ".join([cells] * 7)


def beside(heading, column):
    return rows(f"Asset,Date,{heading}", ASSET, DAYS, column)


@pytest.mark.parametrize(
    ("log", "roles"),
    [
        # Hours are a meter only if they rise with each asset's dates. A plainer heading needs no such proof.
        (beside("Hours", RISING), "asset date meter"),
        (beside("Hours", UNEVEN), "asset date -"),
        (beside("Odometer", UNEVEN), "asset date meter"),
        (beside("Odometer", "a b c d e f g"), "asset date -"),
        ("Asset,Date,Hours|A,2024-01-15,30|A,2024-02-15,20", "asset date meter"),
        (rows("Asset,Hours", ASSET, UNEVEN), "asset meter"),
        (rows("Date,Hours", DAYS, UNEVEN), "date meter"),
        # Dates
        (rows("Asset,Time", ASSET, DAYS), "asset date"),
        (rows("Asset,Mikor", ASSET, DAYS), "asset date?"),
        (rows("Asset,Completed", ASSET, "45300 45310 45320 45330 45340 45350 45360"), "asset date"),
        (rows("Asset,Date", ASSET, "20240115 20240215 20240315 20240415 20240515 20240615 20240715"), "asset date"),
        ("Asset,Meter,Date|A,5,soon|A,9,later", "asset meter -"),
        ("Asset,Year,Month,Day|A,2024,Jan,5|A,2024,Feb,9", "asset year month day"),
        ("Asset,Year,Month,Mikor|A,2024,1,2024-01-05", "asset year month -"),
        ("Asset,Year,Month,Date|A,2024,1,2024-01-05", "asset - - date"),
        ("Asset,Year,Month,Meter|A,2024,early,5", "asset - - meter"),
        (beside("Qty", "a b c d e f g"), "asset date -"),
        # Events and statuses go by their codes, whichever the heading.
        (beside("Status", "CM PM CM CM PM CM CM"), "asset date event"),
        (beside("Event", "Closed Open Closed Closed Closed Closed Closed"), "asset date status"),
        (beside("Event", "Closed Breakdown Closed Closed Closed Closed Closed"), "asset date event"),
        (beside("Status", "1 0 1 1 1 1 1"), "asset date status"),
        (beside("Fajta", "CM PM CM CM PM CM CM"), "asset date event?"),
        (beside("Cause", "Broken Broken Broken Broken Broken Broken Broken"), "asset date -"),
        (beside("Failure class", "Z1 Z2 Z1 Z1 Z2 Z1 Z1"), "asset date -"),
        (beside("Failure class", "CM PM CM CM PM CM CM"), "asset date event"),
        (beside("Action", "Z1 Z2 Z1 Z1 Z2 Z1 Z1"), "asset date event"),
        (beside("Event", DAYS), "asset date -"),
        # A location is a position only if it varies within an asset.
        (beside("Location", "North North - South South South South"), "asset date -"),
        (beside("Location", "Front Rear Front Front Rear Front Front"), "asset date position?"),
        # Of two columns for one role
        ("Asset,Date,Comment,Description|A,2024-01-15,n/a,Leak|A,2024-02-15,n/a,Wear", "asset date - text"),
        (rows("Fleet,Registration,Date", "x x x x x x x", ASSET, DAYS), "- asset date"),
        (rows("Bus,Rendszam,Date", "x x x x x x x", ASSET, DAYS), "asset? - date"),
        (rows("Bus,Name,Date", "x x x x x x x", ASSET, DAYS), "asset? - date"),
        (rows("Bus,Megjegyzes,Date", ASSET, "a b c d e f g", DAYS), "asset - date"),
        (rows("Bus,Crew,Date", "x x x x x x x", ASSET, DAYS), "asset - date"),
        (rows("Asset,Bus,Date", "x x x x x x x", ASSET, DAYS), "asset - date"),
        (beside("Faulty item", "Seal Belt Seal Seal Belt Seal Seal"), "asset date part"),
        (beside("Parts", "Seal Belt Seal Seal Belt Seal Seal"), "asset date part"),
        (beside("Parts replaced", "40117 40230 40117 40117 40230 40117 40117"), "asset date part"),
        (beside("Items used", "Seal Belt Seal Seal Belt Seal Seal"), "asset date part"),
        (beside("Item supplier", "Ace Bolt Ace Ace Bolt Ace Ace"), "asset date part?"),
        (beside("Part n", "1 2 1 1 4 1 1"), "asset date part"),
        # What is said of a part or an asset is not its name.
        (beside("Part supplier,Part description", each_row("Ace,Seal")), "asset date - part"),
        (beside("Part supplier", PARTS), "asset date part?"),
        (beside("Part,Part hours", "Seal,5 Seal,3 Seal,1 Seal,9 Seal,7 Seal,4 Seal,2"), "asset date part -"),
        (rows("Equipment owner,Tag,Date", each_row("Ops"), ASSET, DAYS), "asset? - date"),
        (rows("Asset,Date,Component,Part", ASSET, DAYS, each_row("Drive"), PARTS), "asset date part? -"),
        (rows("Asset,Date,Part,Part no", ASSET, DAYS, PARTS, "4 9 4 4 9 4 4"), "asset date part -"),
        (rows("Asset,Date,Part,Part description", ASSET, DAYS, PARTS, "a b c d e f g"), "asset date part -"),
        (rows("Asset,Date,Part 1,Part 2,Qty 1,Qty 2", ASSET, DAYS, PARTS, PARTS, FEW, FEW), SEVERAL),
        (rows("Asset,Date,Part,Part", ASSET, DAYS, PARTS, PARTS), "asset date part -"),
        (beside("Item,Material", "10,Seal 20,Seal 10,Belt 10,Seal 20,Belt 10,Seal 10,Seal"), "asset date - part"),
        (beside("Item", "1 2 3 4 5 6 7"), "asset date -"),
        (beside("Part", "1 2 3 4 5 6 7"), "asset date part"),
        (beside("Technician position", PARTS), "asset date -"),
        (beside("Order position", FEW), "asset date -"),
        (beside("Modifier", "LH RH LH LH RH - LH"), "asset date position?"),
        (beside("Steering", "LH LH LH RH RH RH RH"), "asset date -"),
        (beside("Order yr,Order no", each_row("2024,17")), "asset date - order"),
        (beside("Description of technical object,Description", each_row("Pump,Leak")), "asset date - text"),
        (beside("ISSUETYPE", "ISSUE ISSUE RETURN ISSUE ISSUE ISSUE ISSUE"), "asset date event"),
        # Numbers cannot show what they are, so any other word in their heading makes them a guess.
        (beside("Qty used", FEW), "asset date quantity"),
        (beside("ITEMQTY", FEW), "asset date quantity"),
        (beside("Qty in unit of entry,Unit of entry", each_row("2,EA")), "asset date quantity -"),
        (beside("Počet pracovníků,Počet kusů", each_row("3,2")), "asset date - quantity?"),
        (beside("Oil quantity", FEW), "asset date quantity?"),
        (beside("Oil quantity", each_row("1")), "asset date quantity"),
        (beside("Technician count", FEW), "asset date -"),
        (beside("Start count", FEW), "asset date -"),
        (beside("Qty requested,Qty issued", each_row("5,1")), "asset date - quantity"),
        (beside("Qty,Quantity", each_row("5,2")), "asset date quantity? -"),
        (beside("Qty,Quantity", each_row("2,2")), "asset date quantity -"),
        *((beside(heading, FEW), "asset date quantity?") for heading in ("Pieces", "No. of parts", "Units", "Used")),
        (beside("Amount", "120 85 40 990 15 60 75"), "asset date -"),
        (beside("Amount", "1.5 2.5 1.2 3.9 1.1 2.2 3.3"), "asset date -"),
        (beside("Amount", each_row("1")), "asset date -"),
        (beside("Vibration reading", UNEVEN), "asset date -"),
        (beside("Hobbs reading", RISING), "asset date meter?"),
        (rows("Asset,Date,Next due meter,Hours", ASSET, DAYS, RISING, RISING), "asset date - meter"),
        (rows("Asset,Design hours,Hours", ASSET, RISING, RISING), "asset - meter"),
        # A date that is the same in all of an asset's rows is not that of the work.
        (rows("Asset,Date,Job date", ASSET, each_row("2024-12-31"), DAYS), "asset - date"),
        (rows("Asset,Basic start", ASSET, DAYS.replace("-", "")), "asset date?"),
        ("Asset,Yr,Mo,Dy|A,2024,1,5", "asset year month day"),
        # Codes that stop a row from counting are found under any heading.
        (beside("Stage", "Closed Closed Cancelled Closed Closed Closed Closed"), "asset date status?"),
        (beside("Status,Stage", each_row("Closed,Cancelled")), "asset date status status?"),
        (beside("Stage", "Closed Closed Open Closed Closed Closed Closed"), "asset date -"),
        (beside("Stage", "aa bb Cancelled aa bb aa bb"), "asset date -"),
        (beside("Part,Event,Outcome", OUTCOMES.replace("_", "Seal,CM,")), "asset date part event action?"),
        (beside("Event,Outcome", OUTCOMES.replace("_", "CM,")), "asset date event -"),
        (beside("Part,Event,Outcome", each_row("Seal,CM,Inspected")), "asset date part event -"),
        (beside("Cancelled", "N N Y N N N N"), "asset date status"),
        (beside("Part replaced?", "Y N Y Y Y Y Y"), "asset date action"),
        (beside("Paperwork done", "Y N Y Y Y Y Y"), "asset date -"),
    ],
)
def test_the_role_of_each_column(log, roles):
    """A question mark follows a guess."""
    assert roles_in(log, "log") == roles


def roles_in(table, kind):
    columns = read_columns(FileSheet("", cells(table)), kind, log_options({}))
    found = [columns.roles.get(each, "-") + ("?" if each in columns.guessed else "") for each in columns.table.filled]
    return " ".join(found)


@pytest.mark.parametrize(
    ("kind", "headings", "roles"),
    [
        ("assets", "Usage per month", "usage"),
        ("assets", "Average km/week", "usage"),
        ("assets", "Fuel use", "usage?"),
        ("assets", "Utilisation (%)", "usage?"),
        ("assets", "Cost per hour", "-"),
        ("assets", "Purchase price", "-"),
        ("assets", "Lease end", "end?"),
        ("assets", "Design hours,Hours", "- meter"),
        ("assets", "Hours at last service,Hours", "- meter"),
        ("assets", "Starts,Meter now", "- meter"),
        ("parts", "Supplier lead time (weeks)", "lead_time"),
        ("parts", "Delivery charge", "lead_time?"),
        ("parts", "Last delivery qty", "-"),
        ("parts", "Replacement interval", "replace_at"),
        ("parts", "Inspection interval", "-"),
        ("parts", "Qty per machine", "positions"),
        ("parts", "Shelf position", "positions?"),
        ("parts", "Weibull shape", "shape"),
        ("parts", "Form factor", "shape?"),
        ("parts", "Opening balance", "on_hand?"),
        ("parts", "Stock on hand value,Qty on hand", "- on_hand"),
        ("parts", "Total failure cost,Planned labour cost", "failure_cost planned_cost?"),
        ("materials", "Requirement quantity,Quantity withdrawn", "- quantity"),
        ("materials", "Units", "quantity?"),
        ("materials", "Qty in Un. of Entry", "quantity"),
    ],
)
def test_the_role_of_a_column_of_numbers_in_a_list(kind, headings, roles):
    name = "asset" if kind == "assets" else "part"
    numbers = ",".join(str(2 + at) for at in range(headings.count(",") + 1))
    assert roles_in(f"{name},{headings}|A,{numbers}|B,{numbers}", kind) == f"{name} {roles}"


@pytest.mark.parametrize(
    ("heading", "column", "parts"),
    [
        ("Elem", "Seal Belt Seal Seal Belt Seal Seal", ["Belt", "Seal"]),
        ("Damaged", "Seal Belt Seal Seal Belt Seal Seal", ["Belt", "Seal"]),
        ("Crew", "Ann Bob Ann Ann Bob Ann Ann", ["Part"]),
        ("Elem", "17 25 17 17 25 17 17", ["Part"]),
        ("Elem", "yes no yes yes no yes yes", ["Part"]),
        ("Elem", "Seal Seal Seal Seal Seal Seal Seal", ["Part"]),
        ("Breakdown", "X - X X - X X", ["Part"]),
        ("Elem", "aa bb cc dd ee ff gg", ["Part"]),
    ],
)
def test_a_few_names_that_repeat_under_an_unknown_heading_are_the_parts(heading, column, parts):
    assert [part.name for part in records_in(beside(heading, column)).parts] == parts


@pytest.mark.parametrize(
    ("heading", "column", "meanings"),
    [
        ("Event", "Replace Repair Repair_and_replace", "replaced, cause unknown/no new part/replaced, cause unknown"),
        ("Event", "Repair PM -", "failure/planned replacement/failure"),
        ("Breakdown", "1 0 0", "suspended/failure"),
        ("Event,Action", "CM,Replace CM,Inspect CM,Install", "failure/counts/no new part/counts"),
        ("Type", "1 0 0", "replaced, cause unknown/replaced, cause unknown"),
        ("Censored event", "1 0 0", "replaced, cause unknown/replaced, cause unknown"),
        ("Type", "261 262 101", "replaced, cause unknown/replaced, cause unknown/replaced, cause unknown"),
    ],
)
def test_what_each_code_is_taken_to_mean(heading, column, meanings):
    """The codes are listed by column, the commonest first."""
    codes = records_in(rows(f"Asset,Date,{heading}", "A A A", "2024-01-15 2024-02-15 2024-03-15", column)).reading.codes
    assert "/".join(LABELS[code.work] for code in codes) == meanings


def test_a_blank_code_can_be_given_a_meaning():
    log = rows("Asset,Date,Event", "A A", "2024-01-15 2024-02-15", "CM -")
    by_option = records_in(log, planned="(blank)")
    by_pick = records_in(log, picks=[("Event: (blank)", LABELS[Work.PLANNED])])
    for records in (by_option, by_pick):
        assert records.description[0].startswith("Read 1 failure and 1 planned")


def test_an_action_gives_the_cause_only_where_the_event_does_not():
    log = "Asset,Date,Event,Action|A,2024-01-15,Replace,PM|A,2024-02-15,CM,PM|A,2024-03-15,CM,Replace"
    assert records_in(log).description[0].startswith("Read 2 failures and 1 planned")


BOTH = "Asset,Date,Meter|A,2024-01-15,100|A,2024-03-15,300"
ENDED = "Asset,Date,Meter,Event|A,2024-01-15,100,failure|A,2024-03-15,300,end"


@pytest.mark.parametrize(
    ("log", "assets", "options", "by", "said"),
    [
        (BOTH, None, {}, "date", "Ages are in days, not by"),
        (BOTH, None, {"by": "date"}, "date", None),
        (BOTH, None, {"by": "meter"}, "meter", "no present reading"),
        (BOTH, "Asset,Meter now|A,500", {}, "meter", None),
        (BOTH, "Asset,Meter now|A,45500", {}, "meter", None),
        (BOTH, "Asset,Meter now|A,500", {"by": "date"}, "date", None),
        (BOTH, "Asset,End|A,45500", {"by": "date"}, "date", None),
        (BOTH, "Asset,End|A,45500", {}, "date", "Ages are in days, not by"),
        (BOTH, "Asset,Meter now,In service|A,500,2020-01-01", {}, "meter", "taken to have been new at meter 0"),
        (ENDED, None, {}, "meter", "no list of assets"),
        (ENDED, "Asset,End|A,2024-03-15", {}, "date", "Ages are in days, not by"),
        (ENDED, None, {"cutoff": "2024-12-31"}, "date", "Ages are in days, not by"),
    ],
)
def test_whether_ages_go_by_the_meter_or_by_the_date(log, assets, options, by, said):
    records = records_in(log, assets, **options)
    assert records.reading.switches["by"] == by and records.by_date == (by == "date")
    assert ("by" in records.reading.chosen_switches) == ("by" in options)
    texts = " ".join(message.text for message in records.messages)
    assert said in texts if said else not any(words in texts for words in ("not by", "is not used", "meter 0"))


@pytest.mark.parametrize(
    ("log", "options", "cause"),
    [
        ("Asset,Meter|A,100", {"by": "date"}, "no column of dates"),
        ("Asset,Meter|A,100", {"cutoff": "2024-12-31"}, "is a date, but ages go by the meter"),
    ],
)
def test_an_option_that_the_log_cannot_follow_is_refused(log, options, cause):
    with pytest.raises(WeibullError, match=cause):
        records_in(log, **options)


def test_one_day_number_for_every_asset_is_a_date_and_no_reading():
    log = "Asset,Meter|A,100|B,200"
    assert records_in(log, "Asset,End|A,45500|B,45600").assets.end.tolist() == [45500, 45600]
    assert any("has dates" in each.text for each in records_in(log, "Asset,End|A,45500|B,45500").messages)


LOG, ASSETS = "Asset,Part,Meter|A,Seal,100|A,Seal,300", "Asset,Meter now|A,500"
ORDERS = "Order,Asset,Date|1,A,2024-01-05|2,A,2024-02-05"
ITEMS = "Order,Asset,Date,Part|1,A,2024-01-05,Seal|2,A,2024-02-05,Belt"
ISSUES = "Part,Date,Type|Seal,2024-01-05,CM|Seal,2024-02-05,PM"


@pytest.fixture
def file(tmp_path):
    """Writes a csv of one table, or a workbook of tables by the names of their sheets."""

    def write(content, name="data"):
        if isinstance(content, str):
            (path := tmp_path / f"{name}.csv").write_text(content.replace("|", "\n"))
            return path
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, table in content.items():
            sheet = book.create_sheet(title)
            for row in cells(table):
                sheet.append(row)
        book.save(path := tmp_path / f"{name}.xlsx")
        return path

    return write


@pytest.mark.parametrize(
    ("book", "settings", "expected"),
    [
        ({"Parts": "Name|Seal", "Work": LOG, "Assets": "Remarks|none|yet"}, {}, {"log": ["Work"], "parts": ["Parts"]}),
        ({"Notes": "a,b|1,2|3,4|5,6", "Work": "Asset,Hours|A,9|B,5"}, {}, {"log": ["Work"]}),
        ({"Costs": "Date,b|2024-01-05,2|2024-02-05,4|2024-03-05,6", "Work": "Asset,Hours|A,9"}, {}, {"log": ["Work"]}),
        ({"Empty": "Asset,Part,Meter", "Work": LOG}, {}, {"log": ["Work"]}),
        ({"P1": ISSUES, "P2": ISSUES, "Costs": "Part,Hours|Seal,5"}, {}, {"log": ["P1", "P2"]}),
        ({"Orders": ORDERS, "Items": ITEMS}, {}, {"log": ["Orders"], "materials": ["Items"]}),
        ({"Old": ORDERS, "New": ITEMS.replace("|1,", "|8,").replace("|2,", "|9,")}, {}, {"log": ["Old", "New"]}),
        ({"Fleet": ASSETS, "Notes": "a,b|1,2"}, {}, {"assets": ["Fleet"]}),
        ({"A": LOG, "B": LOG, "C": LOG}, {"sheet": "a, C"}, {"log": ["A", "C"]}),
        ({"A, B": LOG, "A": LOG, "Fleet": ASSETS}, {"sheet": "A, B"}, {"log": ["A, B"], "assets": ["Fleet"]}),
    ],
)
def test_which_sheets_of_a_workbook_are_read(file, book, settings, expected):
    found = tables_in(file(book), settings, needs_log=False)
    assert {kind: [sheet.name for sheet in sheets] for kind, sheets in found.items()} == expected


def test_the_names_of_the_sheets_can_be_chosen_as_the_parts(file):
    sheets = read_sheets(file({"Seal": ORDERS, "Belt": "Order,Asset,Date|3,A,2024-03-05|4,A,2024-04-05"}), {}, {})
    guessed = read_records(sheets, log_options({}))
    assert [part.name for part in guessed.parts] == ["Part"]
    assert 'If each is one part, choose the column "Source sheet"' in guessed.messages[0].text
    chosen = read_records(sheets, log_options({"part_column": "Source sheet"}))
    assert {part.name: part.replacements.units.sum() for part in chosen.parts} == {"Belt": 2, "Seal": 2}


def test_a_row_that_is_set_aside_is_named_by_its_own_sheet(file):
    path = file({"2023": LOG, "2024": "Asset,Part,Meter|A,Seal,400|A,Seal,lost|A,Seal,600"})
    [row] = read_records(read_sheets(path, {}, {}), log_options({})).reading.left_out
    assert row.place == 'Row 3 of the sheet "2024"'


@pytest.mark.parametrize(
    ("log", "assets", "cause"),
    [
        (ASSETS, None, "given as the log, but looks like a list of assets"),
        (LOG, LOG, "given as the assets, but looks like a maintenance log"),
        (LOG, "a,b|1,2", "lacks the headings of the assets"),
        (LOG, {"Old": ASSETS, "New": ASSETS}, "2 sheets of assets.xlsx could be the assets"),
    ],
)
def test_a_file_that_is_not_what_it_is_given_as_is_refused(file, log, assets, cause):
    with pytest.raises(WeibullError, match=cause):
        read_sheets(file(log), {"assets": assets and file(assets, "assets")}, {})


def test_a_list_is_taken_for_what_it_is_given_as_if_it_could_be_that(file):
    used = "Order,Asset,Part,Date|1,A,Seal,2024-01-05|2,A,Seal,2024-02-05"
    found = read_sheets(file(LOG), {"materials": file(used, "used"), "assets": file("Asset|A", "fleet")}, {})
    assert found.keys() == {"log", "materials", "assets"}


def test_dated_work_on_assets_may_be_a_log_though_no_asset_repeats(file):
    work = "Asset,Date,Hours,Description|A,2024-01-05,3,Fit seal|B,2024-02-05,2,Fit belt"
    assert not signs_of_a_log(file(work)).is_sure
    assert signs_of_a_log(file(work.replace("Description", "Site"))) is None
    assert signs_of_a_log(file(work.replace("Asset", "Site"))) is None


@pytest.mark.parametrize(
    ("table", "settings", "cause"),
    [
        ("Asset,Part,Meter,Event|A,Seal,100,failure|A,Belt,200,failure|A,,300,end", "", "It has 2 parts"),
        ("Asset,Meter,Event|A,100,failure|A,300,end", "by=Asset", "by= is not for a log"),
        ("Asset,Meter,Event|A,100,Z1|A,200,Z2|A,300,end", "failed=Z1", "do not say whether it had failed"),
        ("Asset,Date,Event|A,2024-01-05,failure|B,2024-03-05,end|A,2024-03-05,end|B,2024-03-05,end", "", None),
    ],
)
def test_a_log_gives_a_table_of_lives_only_if_it_has_those_of_one_part(file, table, settings, cause):
    if cause is None:
        assert read_file(file(table)).data.time.tolist() == [60]
        return
    with pytest.raises(WeibullError, match=cause):
        read_file(file(table), settings)
