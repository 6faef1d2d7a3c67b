"""Finding the table, its columns and its rows."""

import pytest

from tests.support import REFERENCE, reference_expected, reference_path
from weibull_xl.inputs.lives import read_file
from weibull_xl.inputs.vocabulary.events import is_ambiguous_heading, meaning, status_key

from .support import brief, check_question, refusal


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("QTY,Serial No,STATE,Time To Failure (h)\n2,7001,failed,100\n1,7004,Suspended,250\n", "100Fx2 250S"),
        ("id,OperatingHours,is_failed,repair time\n5,100,TRUE,3\n9,250,FALSE,4\n", "100F 250S"),
        ("Number in State,State F or S,State End Time,Subset ID\n2,F,100,1\n3,S,250,1\n", "100Fx2 250Sx3"),
        ("Age,State,Status\n100,TX,F\n250,OH,S\n", "100F 250S"),
        ("hours,units,status\n100,h,F\n250,h,S\n", "100F 250S"),
        ("N,hours,Frequency (Hz)\n1,100,50\n2,250,60\n3,90,50\n", "100F 250F 90F"),
        ("flights,what\n100,failed\n250,running\n", "100F 250S"),
        ("hours,side\n100,L\n250,R\n", "100F 250F"),
        ("100\n250\n", "100F 250F"),
        ("100,F\n250,S\n", "100F 250S"),
        ("Pump test\n100,F\n250,S\n", "100F 250S"),
        ("from,to,n\n,100,2\n100,200,5\n200,,9\n", "0-100Fx2 100-200Fx5 200Sx9"),
        ("lower,upper\nNA,100\n100,Inf\n200,Inf\n", "0-100F 100S 200S"),
        ("Date,Time,Hours\n2020-01-01,12:30,100\n2020-01-02,08:00,250\n", "100F 250F"),
        ("Year,Cycle count,observed\n2019,100,1\n2021,250,0\n", "100F 250S"),
        ("km from,km to,status\n0,100,I\n150,,F\n200,,S\n", "0-100F 150F 200S"),
        ("age,status,entry age\n100,F,20\n250,S,\n", "100F@20 250S"),
        ("month,age,failures,suspensions\nx,1,3,0\ny,2,1,40\n", "1Fx3 2F 2Sx40"),
        ("Failures,Suspensions\n100,300\n250,\n410,\n", "100F 300S 250F 410F"),
        ("Failure time,Censoring time\n100,\n,300\n250,\n", "100F 300S 250F"),
        ("hours,failure date\n100,01/02/2024\n250,\n300,NULL\n", "100F 250S 300S"),
        ("hours,installed,status\n100,2020-01-01,F\n250,2020-01-02,S\n", "100F 250S"),
        ("hours,Status (1=failed; 0=censored)\n100,1\n250,0\n", "100F 250S"),
        ("hours,Failed\n100,Failed\n250,Passed\n90,Failed\n", "100F 250S 90F"),
        ("hours,Censored\n100,F\n250,Censored\n90,Censored\n", "100F 250S 90S"),
        ("Customer,hours,status\nTotal,100,F\nOther,250,S\n", "100F 250S"),
        ("hours,status,,Summary,\n100,F,,shape,2\n250,S,,scale,300\n,,,mean,250\n", "100F 250S"),
    ],
)
def test_columns_are_found(read, text, rows):
    assert brief(read(text)) == rows


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("time,censored\n100,0\n250,1\n", {"failed=0": "100F 250S", "failed=1": "100S 250F"}),
        ("Zeit;zensiert\n100;nein\n250;ja\n", {"failed=0": "100F 250S"}),
        ("time,In service\n100,FALSE\n250,TRUE\n", {"failed=0": "100F 250S"}),
        ("tiempo;falla\n100;S\n250;N\n", {"failed=S": "100F 250S"}),
        ("hours,km,status\n10,700,F\n25,900,S\n", {"time=hours": "10F 25S", "time=km": "700F 900S"}),
        ("hours,x\n100,1\n250,0\n", {"status=x": "100F 250S", "status=none": "100F 250F"}),
        ("hours,Number\n100,7\n250,3\n", {"count=Number": "100Fx7 250Fx3", "count=none": "100F 250F"}),
        ("hours,Number of pumps\n100,7\n250,3\n", {"count=Number of pumps": "100Fx7 250Fx3"}),
        ("hours,Outcome\n100,Worn\n250,Fitted\n", {"status=none": "100F 250F"}),
        ("hours,Failure mode\n100,Seal\n250,None\n", {"status=none": "100F 250F"}),
        ("hours,Pin count\n100,8\n250,16\n", {"count=none": "100F 250F"}),
        ("hours,failures\n100,3\n250,1\n", {"count=failures; status=none": "100Fx3 250F"}),
        ("hours,status,failed\n100,F,0\n250,S,1\n", {"status=status": "100F 250S", "status=failed": "100S 250F"}),
        ("100,F,2\n250,S,5\n", {"time=A; count=C": "100Fx2 250Sx5", "time=A; count=none": "100F 250S"}),
        (
            "hours,installed,failure date\n100,2020-01-01,2020-01-11\n250,2020-01-01,2020-02-01\n",
            {"time=hours": "100F 250F", "installed=installed": "10F 31F"},
        ),
    ],
)
def test_a_doubt_is_a_question_that_its_own_message_answers(read, text, answers):
    check_question(read, text, answers)


@pytest.mark.parametrize(
    ("text", "settings", "rows"),
    [
        ("a,b,c\n100,x,2\n250,y,5\n", "time=A; status=b; failed=x; count=C", "100Fx2 250Sx5"),
        ("Start (h),End (h)\n10,100\n20,250\n", "time=end; entry=Start (h)", "100F@10 250F@20"),
        ("hours,status,failure mode\n100,F,seal\n150,F,shaft\n250,S,\n", "failed=Seal", "100F 150S 250S"),
        ("hours,status,cause\n100,F,seal\n250,S,seal\n", "failed=seal", "100F 250S"),
        ("hours,mode\n100,seal\n150,shaft\n250,\n", "failed=seal", "100F 150S 250S"),
        ("hours,status\n100,2\n250,1\n", "failed=2", "100F 250S"),
        ("hours,Failed\n100,x\n250,\n", "failed=x", "100F 250S"),
        ("Start,End,Frequency\n*,100,2\n200,*,9\n", "time=Start; time_to=End", "0-100Fx2 200Sx9"),
        ("hours,x\n100,0\n250,1\n", "failed=0", "100F 250S"),
        ("a;b,c\n100,F\n", 'separator=comma; time="a;b"; time to=none', "100F"),
    ],
)
def test_settings_name_columns_and_values(read, text, settings, rows):
    assert brief(read(text, settings)) == rows


def test_every_row_that_is_left_out_is_named(read):
    found = read(
        "Pump hours report\nExported:,2024-05-01\n\nSerial,Age,Status\n,[h],\nA,100,F\n\nSerial,Age,Status\n"
        "South plant pumps,,\nB,250,S\nTotal,350,\nEnd of report\n"
    )
    assert brief(found) == "100F 250S"
    assert found.data.rows.tolist() == [6, 10]
    assert found.description.splitlines() == [
        "Read 1 failure and 1 suspension from data.csv.",
        'Columns: time = "Age" (B), status = "Status" (C).',
        'Not used: "Serial".',
        "Left out: rows 1, 2 (above the table); row 5 (units); row 8 (headings again); rows 9, 12 (a remark); "
        "row 11 (totals).",
    ]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("hours\n100\n250\n", "no status column, so every row is a failure"),
        ("hours,event\n100,1\n250,0\n", "A status of 1 or yes is read as failed"),
        ("hours,count\n100,\n250,3\n", "A blank count is read as 1, in 1 of the rows"),
        ("hours\n100\n250\n90\n440\n", "Row 5 equals the sum of the rows above"),
    ],
)
def test_assumptions_are_stated(read, text, note):
    assert note in read(text).description


@pytest.mark.parametrize(
    ("text", "settings", "message"),
    [
        ("title\n\nhours,status\n100,F\n12 h,F\n", "", 'Row 5 of "hours": "12 h" is not a number'),
        ("hours,status\nlost,F\n100,F\n", "", 'Row 2 of "hours": "lost" is not a number'),
        ("hours\n100\nstill running\n", "", 'Row 3 of "hours": "still running" is not a number'),
        ("12 h,F\n100,F\n200,S\n", "", 'Row 1 of column A: "12 h" is not a number'),
        ("n/a,F\n100,F\n200,S\n", "", 'Row 1 of column A: "n/a" is not a number'),
        ("lost,F\n100,F\n200,S\n", "", 'Row 1 of column A: "lost" is not a number'),
        ("hours,status\n100,F\n250,\n", "", 'Row 3 of "status": it is blank'),
        ("hours,status\n100,\n250,\n", "", 'Row 2 of "status": it is blank'),
        ("hours,status\n100,F\n250,replaced\n", "", 'Row 3 of "status": "replaced" is not a status'),
        ("hours,status\n-5,F\n", "", 'Row 2 of "hours": -5 is negative'),
        ("hours,count\n100,1\n250,1.5\n", "", 'Row 3 of "count": 1.5 is not a whole number'),
        ("hours,count\n100,#N/A\n250,2\n", "", 'Row 2 of "count": the cell holds #N/A'),
        ("hours,count\n100,#N/A\n250,#N/A\n", "", 'Row 2 of "count": the cell holds #N/A'),
        ("hours,count\n100,two\n250,three\n", "", 'Row 2 of "count": "two" is not a number'),
        ("serial,hours\nP1,100\nP2,\nP3,90\n", "", 'Row 3 has "P2" but nothing in "hours"'),
        ("name,hours\nMain feed pump,100\nSpare feed pump,\nOld feed pump,90\n", "", 'Row 3 has "Spare feed pump"'),
        ("Date,Time\n2020-01-01,12:30\n2020-01-02,08:00\n", "", "No column of ages was found"),
        ("100,F\nhours,status\n250,S\n", "", "Row 1 looks like data"),
        ("hours,status,hours,status\n1,F,2,S\n", "time=hours", "or time=C"),
        ("hours,status,,hours,status\n1,F,,2,S\n", "", "or time=D"),
        ("Hours,Units,Failures\n100,10,1\n200,10,0\n", "", 'Does "Failures" count the failures'),
        ("Age (days),Status\n252:00,F\n480:00,F\n", "", "read as hours and minutes"),
        ("Hours,Status,Failure mode\n100,F,seal\n200,F,\n", "failed=seal", "Name the mode of this failure"),
        ("Installed,Failure date,Status\n2020-01-01,,retired\n", "cutoff=2021-01-01", "no date says since when"),
        ("hours,status\n100,F\n", "time=km", 'no column "km"'),
        ("hours,status\n100,F\n", "time=A; count=A", "cannot serve twice"),
        ("hours,status\n100,F\n", "shet=1", 'Did you mean "sheet"?'),
        ("hours,mode\n100,seal\n", "failed=sael", 'Did you mean "seal"?'),
        ("serial,site\nA,north\nB,south\n", "", "No column of ages was found"),
    ],
)
def test_a_bad_row_is_named_by_its_number_in_the_file(read, text, settings, message):
    assert message in str(refusal(read, text, settings))


@pytest.mark.parametrize("headings", ["Failed,Still running", "Failures,Survivors", "Ausfälle,Intakt"])
def test_running_units_counted_beside_single_failures(read, headings):
    assert brief(read(f"Hours,{headings}\n100,1,0\n300,0,96\n400,1,94\n")) == "100F 300Sx96 400F 400Sx94"


def test_rows_of_statistics_are_not_failures(read):
    found = read("Part,Hours\na,100\nb,200\nStd dev,71\nMax,200\nCount,2\n")
    assert brief(found) == "100F 200F" and "rows 4, 5, 6" in found.description


def test_removal_dates_beside_failure_dates(read):
    text = (
        "Installed,Failure date,Removal date\n2020-01-01,2020-01-11,2020-01-15\n2020-01-01,,2020-01-21\n2020-01-01,,\n"
    )
    answers = {"removed_on=Removal date": "10F 20S 30S", "removed_on=none": "10F 30S 30S"}
    check_question(read, text, answers, "cutoff=2020-01-31")
    assert read(text, "cutoff=2020-01-31; removed_on=C").data.running.tolist() == [False, False, True]


@pytest.mark.parametrize(
    ("heading", "unit"),
    [("Age (h)", "h"), ("life [km]", "km"), ("Operating Hours", "hours"), ("time_days", "days"), ("time", "")],
)
def test_the_unit_comes_from_the_heading(read, heading, unit):
    assert read(f"{heading},status\n100,F\n").unit == unit


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        (
            [True, 1, 1.0, "1.0", " F ", "Failed.", "PORUCHA", "WAHR", "défaillance", "Averia", "falhou", "失效"],
            "failed",
        ),
        ([False, 0, "0,0", "s", "Right-censored", "v provozu", "i.O.", "en service", "não", "运行中"], "running"),
        (["I", "left censored", "Intervall"], "interval"),
        (["replaced", "removed", 2, -1, "1.5", "not", "?"], None),
    ],
)
def test_status_words(cells, said):
    assert [meaning(status_key(cell)) for cell in cells] == [said] * len(cells)


def test_headings_under_which_a_flag_cannot_be_trusted():
    doubtful = [
        "Censored",
        "c",
        "cens",
        "isSuspended",
        "Censuré",
        "删失",
        "Running",
        "OK",
        "Pass/Fail",
        "status (0=failed)",
    ]
    assert all(map(is_ambiguous_heading, doubtful))
    assert not any(map(is_ambiguous_heading, ["status", "Failed?", "event", "F/S", "Censored (1=failed)", None]))


@pytest.mark.parametrize("name", sorted(path.stem for path in REFERENCE.glob("*.csv")) or ["absent"])
def test_the_public_data_sets(name):
    assert read_file(reference_path(f"{name}.csv")).data.n == reference_expected(name)["units"]


def test_ages_under_a_heading_that_could_be_a_status_are_a_guess(read):
    found = read("Failure\n10.5\n22.1\n37.9\n")
    assert brief(found) == "10.5F 22.1F 37.9F"


def test_a_full_row_that_is_labelled_as_a_total_warns(read):
    assert "row 3 is left out as a total" in read("Name,Hours\nA,100\nTotal,250\nB,90\n").warnings[0].text
