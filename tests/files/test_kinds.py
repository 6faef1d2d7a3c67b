"""Each kind of file that is easy to misread is read rightly, asked about, or refused by name."""

import json

import pytest

from tests.support import ROOT, public_path
from weibull_xl.core.fitting.mle import maximise
from weibull_xl.inputs.arguments.table import read_life_data
from weibull_xl.inputs.lives import read_file
from weibull_xl.inputs.lives.changes import changes
from weibull_xl.inputs.messages import Question
from weibull_xl.inputs.vocabulary.units import is_same_unit, unit

from .kinds import ASKED, PLAIN, REFUSED
from .support import brief, refusal, warning_texts

MISREAD = ROOT / "tests/data/misread"
EXPECTED = {case["file"]: case for case in json.loads((MISREAD / "expected.json").read_text())}
ANSWERS = {
    "count_ignored.csv": "count=n_events",
    "wrong_age_column.csv": "time=L; time_to=U; entry=T",
    "removal_type_ignored.csv": "status=Removal type",
    "inspected_failed.csv": "inspected=Inspected; inspections=once",
    "all_modes_together.csv": "failed=any",
    "status_advice_fails.csv": "status=unscheduled",
    "repair_log.csv": "failed=Replacement",
}


def check_fit(data, expected):
    peak = maximise(data)
    assert (data.failures, data.suspensions) == (expected["failures"], expected["suspensions"])
    assert 2.718281828459045**peak.log_parameters == pytest.approx([expected["shape"], expected["scale"]], rel=1e-5)


@pytest.mark.parametrize("name", [name for name, case in EXPECTED.items() if "mle" in case])
def test_the_right_fit_comes_at_once_or_by_the_first_answer(name):
    if name in ANSWERS:
        with pytest.raises(Question) as asked:
            read_file(MISREAD / name)
        assert asked.value.answers[0].typed == ANSWERS[name]
    check_fit(read_file(MISREAD / name, ANSWERS.get(name, "")).data, EXPECTED[name]["mle"])


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("right_truncation.csv", "Right truncation is not supported"),
        ("returns_as_ages.csv", "holds no ages.*monthly totals.*tied to their shipment"),
        ("mixed_units.csv", '"h" in row 2 and "days" in row 3'),
        ("work_orders.csv", "is a maintenance log.*weibull-xl plan.*present reading of each asset"),
    ],
)
def test_what_is_no_table_of_lives_is_refused_by_name(name, words):
    with pytest.raises(ValueError, match=words) as refused:
        read_file(MISREAD / name)
    assert not isinstance(refused.value, Question)


def test_the_other_samples():
    assert brief(read_file(MISREAD / "bare_list_marked.txt")) == "140F 225F 330S 470F 500S"
    assert read_file(MISREAD / "unit_multiplier.csv").unit == "thousands of cycles"
    assert '"Part" holds groups whose lives clearly differ' in warning_texts(read_file(MISREAD / "two_parts.csv"))[0]


def test_public_files_give_the_same_fit_with_no_question():
    folder = public_path("public-files")
    cases = json.loads((folder / "expected.json").read_text())
    assert len(cases) >= 45
    for case in cases:
        found = read_file(folder / case["file"])
        check_fit(found.data, case)
        assert {warning.code for warning in found.own_warnings} <= {"guess"}


@pytest.mark.parametrize(("text", "rows"), PLAIN)
def test_no_question_is_needed(read, text, rows):
    assert brief(read(text)) == rows


@pytest.mark.parametrize(("text", "readings"), ASKED)
def test_a_doubt_is_asked_about(read, text, readings):
    offered = [answer.typed for answer in refusal(read, text).answers]
    assert set(readings) <= set(offered)
    assert {answer: brief(read(text, answer)) for answer in readings} == readings


@pytest.mark.parametrize(("text", "words"), REFUSED)
def test_a_refusal_names_its_cause(read, text, words):
    assert words in str(refusal(read, text))


def test_only_a_doubtful_log_is_offered_as_lives_and_named_ages_carry_a_caution(read):
    doubtful = "Machine,Hours\nA,100\nA,300\nA,450\nB,150\nB,420\nB,600\n"
    assert [answer.typed for answer in refusal(read, doubtful).answers] == ["kind=lives"]
    assert brief(read(doubtful, "kind=lives")) == "100F 300F 450F 150F 420F 600F"
    assert warning_texts(read(doubtful, "ignore=Machine")) == ()
    assert "looks like a log" in warning_texts(read_file(MISREAD / "work_orders.csv", "time=D; status=Type"))[0]


@pytest.mark.parametrize(
    ("text", "words", "settled"),
    [
        ("Source,Hours / Shop,100 / Survey,300 / Shop,250", '"Source" ("Shop", "Survey") tells', "status=none"),
        ("Group,Hours / 1,100 / 2,300 / 1,250", '"Group" ("1", "2") tells', "by=Group"),
        ("Ticket,Hours / W1,9 / ,30 / W9,25 / W4,8 / W7,12", 'a blank in "Ticket" means still', "ignore=Ticket"),
        ("Unit,Age,Status / óra,100,F / nap,20,S / nap,30,F", "If these are units of age", "only=Unit=nap"),
    ],
)
def test_a_slight_doubt_is_said_before_the_fit_until_it_is_settled(read, text, words, settled):
    text = text.replace(" / ", "\n")
    [warning] = warning_texts(read(text))
    assert words in warning
    assert warning_texts(read(text, settled)) == ()


@pytest.mark.parametrize("other", ["Lot / Lot 1 / Lot 2 / Lot 1", "Temp / 40 / 60 / 40", "Comment / / oil leak / "])
def test_a_column_that_is_no_status_draws_no_caution(read, other):
    rows = zip(["Hours", 100, 300, 250], other.split("/"), strict=True)
    assert warning_texts(read("".join(f"{age},{cell.strip()}\n" for age, cell in rows))) == ()


def test_a_label_in_doubt_can_be_chosen_as_the_status_or_ruled_out(read):
    found = read("Source,Hours\nShop,100\nSurvey,300\nShop,250\n")
    offered = changes(found, {})["the column of the status (failed or still running)"]
    assert {"Source", "none"} <= {answer.settings["status"] for answer in offered}


def test_a_claim_is_first_offered_as_the_failure(read):
    assert refusal(read, "Source,Hours\nClaim,100\nClaim,250\nFleet,300\n").answers[0].settings["failed"] == "Claim"


@pytest.mark.parametrize("end", [0, -1, "Inf"])
def test_cells_name_the_mend_for_an_open_end(end):
    with pytest.raises(ValueError, match=r"Row 2 of times.*Leave it blank if the unit is still running"):
        read_life_data([[10, 20], [30, end], [5, 15]])


def test_several_modes_count_together_and_keep_their_names(read):
    text = "Hours,Status,Cause\n10,F,Seal\n20,F,shaft\n30,F,seal\n40,F,Belt\n50,S,\n"
    assert read(text).data.modes.tolist() == ["Seal", "shaft", "Seal", "Belt", ""]
    picked = read(text, "failed=seal, belt").data
    assert picked.modes.tolist() == ["Seal", "", "Seal", "Belt", ""]
    assert picked.running.tolist() == [False] * 4 + [True]
    assert read_file(MISREAD / "all_modes_together.csv", any_mode=True).data.modes[:3].tolist() == [
        "Seal",
        "Bearing",
        "",
    ]


def test_a_column_can_be_set_aside(read):
    assert brief(read("Hours,Truncation limit\n2,80\n5,80\n", "ignore=Truncation limit")) == "2F 5F"


def test_an_answer_that_fails_is_not_offered_but_its_fault_is_named(read):
    question = refusal(read, "Hours,Number\n100,2\n200,3\n300,1\n400,7\n500,2.5\n")
    assert [answer.typed for answer in question.answers] == ["count=none"]
    assert "Row 6" in question.text and "2.5 is not a whole number" in question.text


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        (
            "Thousands of Cycles|Cycles (x1000)|Cycles x 10^3|Cycles/1000|kCycles|cycles_k|Milliers de cycles",
            "thousands of cycles",
        ),
        ("1000 km|km (000s)|Tausend km|Laufleistung (Tsd. km)|tis. km|km (1,000s)", "thousands of km"),
        ("Millions of Cycles|Cycles ×10⁶|cycles_1e6|M cycles|Cycles (M)|Cycles (in millions)", "millions of cycles"),
        ("Hundreds of Hours|Hours x 100|100s of hours", "hundreds of hours"),
        ("Hours at 100 C|Hours at 300 K|B10 hours|Hours 2023|Mill hours|Hours at 30 kW", "hours"),
        ("Cycles, MM|Cycles E6", "millions of cycles"),
        ("Hours x 10^-3", ""),
        ("Miles de ciclos", "thousands of ciclos"),
        ("里程(万公里)", "ten thousands of 公里"),
        ("Life (thousands)", "thousands"),
    ],
)
def test_a_unit_keeps_its_multiplier(headings, expected):
    assert {unit(heading) for heading in headings.split("|")} == {expected}


def test_a_unit_may_stand_in_a_row_or_a_column_of_its_own(read):
    assert read("Age,Status\n[1000 km],\n100,F\n").unit == "thousands of km"
    assert read("Age,Unit,Status\n100,days,F\n200,days,S\n").unit == "days"
    assert is_same_unit("thousands of h", "thousands of hours") and not is_same_unit("hours", "thousands of hours")
