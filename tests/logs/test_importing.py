"""Import's side of logs, with the workbook's part played by lists of rows."""

import pytest

from tests.logs.support import FILES, cells, records_in, true_lives
from weibull_xl.core.errors import WeibullError
from weibull_xl.hosts.buttons.conversation import Conversation, Unanswered
from weibull_xl.hosts.buttons.importing_logs import import_tables
from weibull_xl.hosts.buttons.replies import NO, YES
from weibull_xl.udfs import LIVES_FROM_LOG
from weibull_xl.workbook.sheets.log import WIDTHS, blank_headings
from weibull_xl.workbook.sheets.reading import CHOICE_HEADINGS

FORMAT_2 = {
    "log": "Work order,Asset,Part,Position,Meter,Date,Event,Quantity",
    "assets": "Asset,Meter now,End,Usage,Start,Records from,Left service,Type",
    "parts": "Part,Positions,Planned cost,Failure cost,Lead time,Shape,Replace at,Fitted to",
}


class Sheets(dict):
    def __init__(self, folder, version=3, **tables):
        given = {kind: [blank_headings(kind)] for kind in WIDTHS}
        if version == 2:
            given = {kind: cells(headings) for kind, headings in FORMAT_2.items()}
        given |= {kind: cells(text) for kind, text in tables.items()}
        width = 12 if version == 2 else 60
        super().__init__({f"{kind}_header": [(row + [None] * width)[:width] for row in given[kind]] for kind in given})
        if version == 3:
            self["choices_header"] = [list(CHOICE_HEADINGS)]
        self.file = folder / "export.csv"

    def imports(self, source, *answers):
        """Everything that the user is shown."""
        if isinstance(source, str):
            self.file.write_text(source.replace("|", "\n"), "utf-8")
            source = self.file
        sent, given, shown, answers = [], "", "", iter([*answers, YES])
        while True:
            try:
                reply = import_tables(source, {}, Conversation(given, sent))
                break
            except Unanswered as step:
                if step.reply[0][0] == "read":
                    sent.append(self[step.reply[1][0]])
                else:
                    shown += "".join(row[0] for row in step.reply[1:])
                    given += f"{next(answers)}\n"
        if reply[0][0] == "say":
            return shown + "".join(row[0] for row in reply[1:])
        rest = reply[1:]
        while rest:
            name, below, height, width = rest[0][:4]
            table, rows, rest = self[name], rest[1 : height + 1], rest[height + 1 :]
            table += [[None] * len(table[0]) for _ in range(below + height - len(table))]
            for place, row in enumerate(rows, below):
                table[place][:width] = row[:width]
        return shown + reply[0][3]

    def rows(self, kind):
        return [[cell for cell in row if cell not in ("", None)] for row in self[f"{kind}_header"][1:]]


@pytest.fixture(params=[2, 3])
def version(request):
    return request.param


def test_overlapping_exports_add_up_to_the_whole_log(tmp_path, version):
    sheets, (heading, *lines) = Sheets(tmp_path, version), FILES[0].read_text().splitlines()
    assert "80 new rows for the sheet Log" in sheets.imports("|".join([heading, *lines[:80]]))
    assert f"{len(lines) - 80} new rows for the sheet Log; 30 there already" in sheets.imports(
        "|".join([heading, *lines[:49:-1]])
    )
    assert "nothing new" in sheets.imports(FILES[0])
    for path in FILES[1:]:
        sheets.imports(path)
        assert "nothing new" in sheets.imports(path)
    assert "Meter (h)" in sheets["log_header"][0] and len(sheets.rows("parts")) == 4
    lives = LIVES_FROM_LOG(sheets["log_header"], sheets["assets_header"])
    assert sorted(row[:5] for row in lives[1:]) == [row for row in true_lives() if row[0] != "Gearbox"]


@pytest.mark.parametrize(("version", "event"), [(2, "planned"), (3, "PM")])
def test_rows_without_work_orders_are_matched_by_their_content(tmp_path, version, event):
    sheets = Sheets(tmp_path, version, log="Meter,Machine,Component,Remark|300,A,Seal,typed by hand")
    sheets.imports("Job,Asset,Part,Meter,Event|7,a,Seal,300,failure|8,A,Seal,500,PM")
    assert sheets.rows("log") == [[300, "A", "Seal", "typed by hand"], [500, "A", "Seal", 8, event]]
    assert "nothing new" in sheets.imports("Asset,Part,Meter|A,Seal,300|A,Seal,500")


def test_a_changed_work_order_is_named_and_not_added(tmp_path, version):
    sheets = Sheets(tmp_path, version, log="Work order,Asset,Meter|7,A,300")
    assert "other values for the work order in row 2" in sheets.imports("Work order,Asset,Meter|7,A,330|8,A,500")
    assert sheets.rows("log") == [[7, "A", 300], [8, "A", 500]]


def test_an_order_that_is_cancelled_later_is_brought_up_to_date(tmp_path):
    sheets = Sheets(tmp_path, log="Work order,Asset,Meter,Status|7,A,300,Open")
    assert "1 to be brought up to date" in sheets.imports("Work order,Asset,Meter,Status|7,A,300,Cancelled")
    assert sheets.rows("log") == [[7, "A", 300, "Cancelled"]]


UNCLEAR = "Asset,Date,Event|A,01/02/2024,Replaced|A,01/03/2024,Swap|A,01/04/2024,Inspection|A,01/05/2024,End"


def test_format_2_has_its_codes_asked_and_written_in_our_words(tmp_path):
    sheets = Sheets(tmp_path, 2)
    assert 'What does "Replaced" mean' in sheets.imports(UNCLEAR, "1", "1", "2")
    days = ("2024-02-01", "2024-03-01", "2024-05-01")
    assert sheets.rows("log") == [
        ["A", *row] for row in zip(days, ("failure", "planned", "end of record"), strict=True)
    ]


def test_an_export_is_kept_as_it_is_and_its_open_codes_wait_on_reading(tmp_path):
    sheets = Sheets(tmp_path)
    assert "On Reading, pick the meaning of 2 things" in sheets.imports(UNCLEAR, "1")
    assert sheets["log_header"][0][:4] == ["Asset", "Date", "Event", ""]
    assert [row[2] for row in sheets.rows("log")] == ["Replaced", "Swap", "Inspection", "End"]
    assert sheets.rows("choices") == [["Order in dates", "day, month, year"], ["Event: Replaced"], ["Event: Swap"]]

    sheets["choices_header"][2][1] = "failure"
    assert "the meaning of 1 thing." in sheets.imports("Event,Asset,Date|Replaced,B,2024-02-20")
    assert sheets.rows("choices") == [
        ["Order in dates", "day, month, year"],
        ["Event: Replaced", "failure"],
        ["Event: Swap"],
    ]
    records = records_in(sheets["log_header"], picks=map(tuple, sheets["choices_header"][1:]))
    assert records.description[0].startswith("Read 2 failures")


@pytest.mark.parametrize("status", ["CM,Open", "CM,Completed"])
def test_format_2_takes_no_work_that_is_not_done(tmp_path, status):
    sheets = Sheets(tmp_path, 2)
    sheets.imports(f"Asset,Meter,Type,Status|A,300,{status}|A,900,PM,Open|B,100,Breakdown,Rejected")
    assert sheets.rows("log") == [["A", 300, "failure"]]


def test_a_later_list_of_assets_brings_the_readings_up_to_date(tmp_path, version):
    sheets = Sheets(tmp_path, version, assets="Asset,Meter now,Usage,Site|A,1000,50,North|B,400,60,South")
    assert "1 to be brought up to date" in sheets.imports("Machine,Current hours|B,450|A,1000|C,10")
    assert sheets.rows("assets") == [["A", 1000, 50, "North"], ["B", 450, 60, "South"], ["C", 10]]
    assert "Is the file an old one?" in sheets.imports("Asset,Meter now|B,400", NO)
    assert sheets.rows("assets")[1][1] == 450


def test_the_day_of_leaving_is_kept(tmp_path, version):
    sheets = Sheets(tmp_path, version)
    sheets.imports("Asset,End,Retired|A,2021-01-01,2020-03-01|B,2021-01-01,yes|C,2021-01-01,")
    assert [row[2:] for row in sheets.rows("assets")] == [["2020-03-01"], ["yes"], []]


def test_proposed_parts_are_written_with_their_words(tmp_path):
    sheets = Sheets(tmp_path)
    assert "Parts has a proposal" in sheets.imports(FILES[0].with_name("loader_orders.csv"))
    assert ["Track roller", "track roller"] in sheets.rows("parts")


def test_materials_need_format_3(tmp_path):
    materials = "Work order,Material,Quantity|7,Seal,2"
    sheets = Sheets(tmp_path)
    sheets.imports(materials)
    assert sheets.rows("materials") == [[7, "Seal", 2]]
    with pytest.raises(WeibullError, match="Carry it over first"):
        Sheets(tmp_path, 2).imports(materials)


def test_another_unit_is_refused(tmp_path, version):
    with pytest.raises(WeibullError, match="one unit"):
        Sheets(tmp_path, version, log="Asset,Meter (h)|A,300").imports("Job,Asset,Meter (km)|1,A,900|2,A,950")


def test_an_order_that_is_ticked_as_cancelled_later_is_brought_up_to_date(tmp_path):
    sheets = Sheets(tmp_path, log="Work order,Asset,Meter,Cancelled|7,A,300,N|8,A,500,N")
    assert "1 to be brought up to date" in sheets.imports("Work order,Asset,Meter,Cancelled|7,A,300,N|8,A,500,Y")
    assert sheets.rows("log") == [[7, "A", 300, "N"], [8, "A", 500, "Y"]]


def test_numbered_columns_of_parts_all_reach_the_sheet(tmp_path, version):
    sheets, export = Sheets(tmp_path, version), "Order,Asset,Meter,Part 1,Part 2|7,A,300,Seal,Belt|8,A,500,Seal,"
    sheets.imports(export)
    found = {part.name: part.replacements.units.sum() for part in records_in(sheets["log_header"]).parts}
    assert found == {"Belt": 1, "Seal": 2} and "nothing new" in sheets.imports(export)


def test_format_2_gets_one_date_for_a_year_a_month_and_a_day(tmp_path):
    sheets = Sheets(tmp_path, 2)
    sheets.imports("Asset,Part,Year,Month,Day|A,Seal,2024,1,5|A,Seal,2024,3,9")
    assert sheets.rows("log") == [["A", "Seal", "2024-01-05"], ["A", "Seal", "2024-03-09"]]


def test_a_suspension_in_an_asset_s_last_row_is_written_as_the_end_of_its_record(tmp_path):
    sheets = Sheets(tmp_path)
    sheets.imports("Asset,Part,Meter,Event|A,Seal,300,F|A,Seal,500,S|A,Seal,900,S")
    assert [row[-1] for row in sheets.rows("log")] == ["F", "S", "end of record"]


@pytest.mark.parametrize(
    ("present", "export", "cause"),
    [
        ({"log": "Pumps,,|Asset,Part,Meter|A,Seal,300"}, "Asset,Part,Meter|A,Seal,500|A,Seal,700", "in row 1"),
        (
            {"assets": "Asset,Meter now,Usage per week|A,500,40"},
            "Asset,Meter now,Usage per month|A,900,170",
            "Give both in one unit",
        ),
        (
            {"log": ",".join(["Asset", "Meter", *(f"Own {at}" for at in range(58))]) + "|A,300" + ",x" * 58},
            "Asset,Part,Meter|A,Seal,500|A,Seal,700",
            'no room for the column "Part"',
        ),
    ],
)
def test_an_export_that_does_not_fit_the_sheet_is_refused(tmp_path, present, export, cause):
    with pytest.raises(WeibullError, match=cause):
        Sheets(tmp_path, **present).imports(export)
