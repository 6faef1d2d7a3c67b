"""Left censoring, R's codes, marked ages and several modes, in cells."""

import pytest

from weibull_xl.core.errors import WeibullError
from weibull_xl.inputs.arguments.table import read_life_data
from weibull_xl.udfs import WEIBULL_FIT


def spans(data):
    return list(zip(data.time.tolist(), data.end.tolist(), data.failed.tolist(), strict=True))


@pytest.mark.parametrize("word", ["Left", "L", "LC", "left-censored", "Censored (left)", "linkszensiert", "左删失"])
@pytest.mark.parametrize("first", [[40, 40], [40, None], [None, 40], [0, 40]])
def test_a_left_censored_row_failed_between_zero_and_its_age(word, first):
    times = [first, [40, 80], [80, 160], [160, 320], [320, 320]]
    status = [word, "Interval", "Interval", "Interval", "Right"]
    # The maximum of this likelihood, found with scipy.optimize.
    assert WEIBULL_FIT(times, status, [23, 11, 9, 6, 14], "mle", "shape") == pytest.approx(0.56481, rel=1e-5)


@pytest.mark.parametrize("failed", [None, "Left", "F", "any"])
def test_one_age_is_enough_whatever_the_option_failed_says(failed):
    data = read_life_data([2, 4, 6], ["Left", "Right", "F"], failed=failed)
    assert spans(data)[:2] == [(0, 2, True), (4, 4, False)]


def test_a_mode_that_is_called_left_is_not_censored():
    assert spans(read_life_data([2, 4, 6], ["Left", "Front", "S"], failed="Left"))[0] == (2, 2, True)
    with pytest.raises(WeibullError, match='Row 1 of status.*write "left censored"'):
        read_life_data([[2, 2], [4, 4], [6, None]], ["L", "Seal", "S"], any_mode=True)


@pytest.mark.parametrize("how", [{}, {"failed": "1"}, {"any_mode": True, "safe_modes": True}])
def test_codes_are_read_as_rs_where_two_ages_bear_them_out(how):
    data = read_life_data([[10, 10], [10, 20], [25, None], [30, 30]], [2, 3, 1, 0], **how)
    assert spans(data) == [(0, 10, True), (10, 20, True), (25, 25, True), (30, 30, False)]


def test_codes_with_one_age_are_not_guessed():
    assert "Row 1 of status: 2 is not a status" in WEIBULL_FIT([10, 20, 30], [2, 1, 0])


def test_marked_ages():
    assert spans(read_life_data(["Hours", 140, "330+", ">500", "<40"])) == [
        (140, 140, True),
        (330, 330, False),
        (500, 500, False),
        (0, 40, True),
    ]
    assert "Row 2 of times: the mark on the age is at odds" in WEIBULL_FIT([140, "330+"], ["F", "F"])


@pytest.mark.parametrize(("failed", "failures"), [("any", 4), ("seal, belt", 3), ("shaft", 1)])
def test_the_option_failed_takes_several_modes(failed, failures):
    status = ["Seal", "Shaft", "Belt", "Seal", "S"]
    assert WEIBULL_FIT([1, 2, 3, 4, 5], status, None, "mle", "failures", f"failed={failed}") == failures


@pytest.mark.parametrize("word", ["runing", "suspnded", "Fx", "Removed", "not failed yet", "End of test", "?", 2])
def test_a_slip_or_a_removal_is_no_safe_mode(word):
    with pytest.raises(WeibullError, match="Row 2 of status: does .* mean failed"):
        read_life_data([1, 2, 3], ["F", word, "S"], any_mode=True, safe_modes=True)


def test_ordinary_modes_are_safe():
    modes = ["Sensor", "Wiring", "Brake", "Head", "No output", "End cap", "Rotor", "Mode Removed"]
    assert read_life_data([1] * 8, modes, any_mode=True, safe_modes=True).modes.tolist() == modes
