"""Tables that a guess at the columns gets wrong. The right values in expected.json are from R's survreg."""

import json

import numpy as np
import pytest

from tests.support import ROOT
from weibull_xl.core.fitting.mle import maximise
from weibull_xl.inputs.lives import read_file
from weibull_xl.inputs.messages import Question

FOLDER = ROOT / "tests/data/misread-more"
EXPECTED = json.loads((FOLDER / "expected.json").read_text("utf-8"))


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("leftover_as_ages", "time=T_obs"),
        ("cycles_as_count", "time=N"),
        ("side_by_side", "time=B"),
        ("side_as_status", ""),
        ("attribute_as_modes", ""),
        ("lives_called_log", ""),
        ("rows_as_totals", ""),
    ],
)
def test_the_right_fit_comes_at_once_or_by_an_answer_that_is_offered(name, answer):
    path, right = FOLDER / f"{name}.csv", EXPECTED[name]["values"]
    if answer:
        with pytest.raises(Question) as asked:
            read_file(path)
        assert answer in [each.typed for each in asked.value.answers]
    file = read_file(path, answer)
    assert np.exp(maximise(file.data).log_parameters) == pytest.approx([right["shape"], right["scale"]], rel=1e-4)
    assert "failure mode" not in file.description


def test_points_of_a_curve_are_not_counted_as_failures():
    with pytest.raises(Question, match="points of a curve"):
        read_file(FOLDER / "curve_as_lives.csv")


def test_the_fit_of_a_log_names_a_repeated_row():
    assert any("row 9 of the log" in each.text for each in read_file(FOLDER / "log_cause_hidden.csv").warnings)
