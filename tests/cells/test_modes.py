"""The names of failure modes, as life data keeps them."""

import numpy as np
import pytest

from weibull_xl.core.life.data import life_data
from weibull_xl.inputs.arguments.groups import split_by_mode
from weibull_xl.inputs.arguments.outcomes import status_cells
from weibull_xl.inputs.arguments.table import read_life_data


def test_each_failure_keeps_the_first_spelling_of_its_mode():
    status = ["Status", "Seal", "S", None, " seal", "F", "Bearing"]
    data = read_life_data(["Age", 1, 2, None, 3, 4, 5], status, any_mode=True)
    assert data.modes.tolist() == ["Seal", "", "Seal", "", "Bearing"]
    assert data.take(np.array([4, 0])).modes.tolist() == ["Bearing", "Seal"]
    assert data.shifted(0.5).modes.tolist() == data.modes.tolist()
    assert data.with_failures(data.modes == "Bearing").modes.tolist() == ["", "", "", "", "Bearing"]


def test_plain_statuses_name_no_modes_but_numbers_do():
    assert read_life_data([1, 2, 3], ["F", "S", 1], any_mode=True).modes is None
    assert read_life_data([1, 2, 3], [2.0, 0.0, 1.0], any_mode=True).modes.tolist() == ["2", "", "1"]


def test_a_mode_named_like_a_status_is_written_so_that_it_stays_a_failure():
    data = life_data([1, 2, 3, 4], [1, 1, 0, 1], modes=["A", "C", "", ""])
    assert status_cells(data) == ["A", "Mode C", "S", "F"]


@pytest.mark.parametrize("word", ["Planned", "Breakdown", "Links"])
def test_a_mode_keeps_its_row_and_its_fit_though_its_name_could_be_a_status(word):
    times, status = [10, 20, 30, 40, 50, 60], [word, "F", "S", word, "F", word]
    _, modes = split_by_mode(times, status, None, None, None)
    assert [(name, data.failures) for name, data in modes] == [(word, 3), ("F", 2)]
    assert [read_life_data(times, status, failed=name).failures for name in (word, "F")] == [3, 2]
