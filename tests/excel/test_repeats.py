"""A spreadsheet that repeats a call of WEIBULL_SHEET, as after a save, does not make Python analyse again."""

import copy
import dataclasses

import pytest

from weibull_xl.hosts import calc_worker
from weibull_xl.udfs import _repeats
from weibull_xl.udfs._registry import FUNCTIONS


@pytest.fixture
def runs(monkeypatch):
    runs = []

    def analyse(*args):
        runs.append(args)
        return "#Out of memory" if args[0] == "fails" else [[len(runs)]]

    monkeypatch.setitem(FUNCTIONS, "WEIBULL_SHEET", dataclasses.replace(FUNCTIONS["WEIBULL_SHEET"], call=analyse))
    monkeypatch.setattr(_repeats, "_answers", {})
    return runs


def ask(*args):
    return calc_worker.answer("WEIBULL_SHEET", copy.deepcopy(list(args)))


def test_only_the_very_same_call_is_answered_from_memory(runs):
    cells = [1.0, 1.0 + 2e-16, 1, True, "1", None, ""]
    for _ in range(2):
        assert [ask("lives", [[cell]]) for cell in cells] == [[[number]] for number in range(1, 8)]


def test_a_failure_is_tried_again_and_the_oldest_answer_is_forgotten(runs):
    assert ask("fails") == ask("fails") and len(runs) == 2
    for number in (*range(17), 16, 1):
        ask(number)
    assert len(runs) == 2 + 17 and ask(0) == [[20]]
