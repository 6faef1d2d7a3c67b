"""The Import button's rules, asked of Python directly."""

import pytest

from tests.files.test_kinds import ANSWERS, EXPECTED, MISREAD
from weibull_xl.hosts.buttons import commands, importing
from weibull_xl.hosts.buttons.replies import CANCEL_BY_DEFAULT, NO, YES, message

HEADER = ["Age", "Status", "Count", "Age to", "Entry age"]


@pytest.fixture
def step(tmp_path):
    def step(content, *answers, present=(), options=None, unit=None, more=()):
        path = tmp_path / "export.csv"
        path.write_text(content)
        sheet = [HEADER, *([age, status, None, None, None] for age, status in present)]
        given = "".join(f"{each}\n" for each in answers)
        return commands.run("import", [str(path), given, sheet, options, unit, *more])

    return step


def text(reply):
    return " ".join("".join(row[0] for row in reply[1:]).split())


def warns(reply):
    return reply[0][0] == "choose" and text(reply).startswith("Warning") and bool(reply[0][1] & CANCEL_BY_DEFAULT)


def test_a_later_export_of_the_same_fleet_is_recognised_by_its_failures(step):
    earlier = [(10, "F"), (20, "F"), (50, "S"), (60, "S"), (70, "S"), (80, "S")]
    reply = step("Age,Status\n10,F\n20,F\n55,F\n90,S\n100,S\n110,S\n", YES, present=earlier)
    assert warns(reply) and "2 of the file's 3 rows of failures" in text(reply)


def test_one_age_in_common_by_chance_is_no_warning(step):
    assert not warns(step("Age,Status\n10,F\n21,F\n31,F\n", YES, present=[(10, "F"), (20, "F"), (30, "F")]))


def test_another_unit_is_a_warning_and_appending_leaves_the_unit_alone(step):
    given = {"present": [(5, "F")], "unit": "h"}
    reply = step("Age (km),Status\n10,F\n", YES, **given)
    assert warns(reply) and '"km"' in text(reply) and '"h"' in text(reply)
    assert step("Age (km),Status\n10,F\n", YES, YES, **given)[0][:3] == ["write", 2, ""]
    assert not warns(step("Hours,Status\n10,F\n", YES, **given))
    assert 'taken to be in "h"' in text(step("Age,Status\n10,F\n", **given))


def test_faulty_present_rows_can_be_replaced_and_are_said_to_be_unchecked(step):
    assert warns(step("Age,Status\n10,F\n", YES, present=[("12 h", "F")]))
    assert step("Age,Status\n10,F\n", YES, NO, present=[("12 h", "F")])[1:] == [[10, "F", "", "", ""]]


@pytest.mark.parametrize("options", ["failed=0", "failed=seal", "failed=S"])
def test_rows_are_not_written_where_the_failed_option_would_misread_them(step, options):
    assert "Status that means failed" in step("Age,Status\n10,F\n20,F\n30,S\n", YES, options=options)


def test_the_user_may_correct_a_reading_that_raised_no_question(step):
    content = "Age,Status,Since overhaul\n100,F,7\n"
    assert step(content, NO)[0][0] == "ask"
    assert "1 The column of the ages" in text(step(content, NO))
    assert '1 "Since overhaul": 7' in text(step(content, NO, 1))
    assert step(content, NO, 1, 1, YES)[1][0] == 7
    assert step(content, NO, "time=Since overhaul", YES)[1][0] == 7
    assert 'no column "Nothing"' in text(step(content, NO, "time=Nothing"))
    assert step(content, NO, "time=Nothing", YES, YES)[1][0] == 100


def test_units_that_failed_in_another_mode_are_written_as_retired(step):
    reply = step("Age,Status\n10,seal\n20,shaft\n30,S\n", "failed=seal", YES)
    assert [row[1] for row in reply[1:]] == ["F", "retired", "S"]


def test_the_order_of_day_and_month_is_asked(step):
    content = "Installed,Failure date\n01/02/2020,01/03/2020\n"
    assert "1 2020-02-01 2 2020-01-02" in text(step(content))
    assert step(content, 1, YES)[1][0] == 29
    assert step(content, 2, YES)[1][0] == step(content, "dates=mdy", YES)[1][0] == 1


def test_a_cutoff_is_typed_as_a_plain_date_and_again_after_a_slip(step):
    content = "Installed,Failure date\n2020-01-01,2020-01-11\n2020-01-01,\n"
    assert "=" not in text(step(content))
    assert "is not a date" in text(step(content, "2020-31-31"))
    assert step(content, "2020-31-31", "2020-01-31", YES)[2][:2] == [30, "S"]


def test_the_user_may_start_again(step):
    content = "Hours,Censored\n100,0\n250,1\n"
    last = text(step(content, 1, NO)).partition(" Start again")[0].split()[-1]
    assert [row[1] for row in step(content, 1, NO, last, 2, YES)[1:]] == ["S", "F"]


def test_the_first_rows_are_shown_as_read(step):
    shown = text(step("Age,Status,Count,Entry age\n40,Left,3,\n80,Failed,1,5\n90,Right,12,\n"))
    assert "3 units failed by 40 1 unit failed at 80, watched from 5 12 units still running at 90" in shown


@pytest.mark.parametrize("name", ANSWERS)
def test_each_sample_is_imported_by_picking_the_first_answer(step, name):
    content = (MISREAD / name).read_text()
    assert "=" not in text(step(content))
    rows = step(content, 1, YES)[1:]
    units = [sum(row[2] or 1 for row in rows if (row[1] == "F") == failed) for failed in (True, False)]
    assert units == [EXPECTED[name]["mle"]["failures"], EXPECTED[name]["mle"]["suspensions"]]


def test_groups_that_differ_are_offered_one_by_one(step):
    content = (MISREAD / "two_parts.csv").read_text()
    assert "1 Only Bearing 2 Only Seal 3 All of them together" in text(step(content))
    assert [row[0] for row in step(content, 2, YES)[1:]] == [610, 820, 700, 950, 500]
    assert warns(step(content, 3)) and len(step(content, 3, YES)[1:]) == 10


def test_a_long_list_comes_in_pages_that_fit_the_box(step):
    content = "Hours," + ",".join(f"Temperature at sensor {n}" for n in range(30)) + "\n100" + ",20.5" * 30 + "\n"
    first, second = (text(step(content, NO, 1, *more)) for more in ((), (0,)))
    assert len(first) < 1000 and "More choices" in first and "sensor 0" in first and "sensor 0" not in second


def test_only_format_2_takes_the_names_of_modes(step):
    content = "Age,Status,Mode\n10,F,Seal\n20,F,C\n30,S,\n"
    assert [row[1] for row in step(content, YES)[1:]] == ["F", "F", "S"]
    assert [row[1] for row in step(content, YES, more=[2])[2:5]] == ["Seal", "Mode C", "S"]
    assert step(content, YES, more=[2], options="failed=Seal")[0][0] == "tables"


def test_a_log_goes_to_the_sheets_for_logs_where_there_are_some(step):
    content = (MISREAD / "work_orders.csv").read_text()
    assert "maintenance log" in step(content) and "--from" in step(content)
    assert step(content, more=[2])[0][0] == "read"


def test_a_doubtful_log_is_asked_about(step):
    content = "Machine,Hours\nA,100\nA,300\nA,450\nB,150\nB,420\nB,600\n"
    assert "Is it a log?" in text(step(content))
    assert len(step(content, NO, YES)[1:]) == 6


def test_too_many_rows_are_refused(step, monkeypatch):
    monkeypatch.setattr(importing, "MAX_SHEET_ROWS", 2)
    assert step("Age\n1\n2\n", YES, YES, present=[(5, "F")]).startswith("#That makes 3 rows")


def test_a_column_inserted_among_the_five_is_refused():
    assert "side by side" in commands.run("import", ["any.csv", "", [[*HEADER, "Serial"]], None, None])


def test_a_long_message_fits_cells_and_a_box_and_keeps_its_question():
    reply = message("choose", 3, "word " * 500, "Go on?")
    assert max(len(row[0]) for row in reply) == 255
    assert len(text(reply)) < 1024 and text(reply).endswith("... Go on?")


def test_a_command_never_raises():
    assert commands.run("import", []).startswith("#The import command failed unexpectedly")
