"""A file that release 2 read with no question keeps its numbers, and gets no question now."""

import json

import pytest

from tests.support import ROOT, public_path
from weibull_xl.inputs.lives import read_file

RECORDED = json.loads((ROOT / "tests/promises/readings_of_release_2.json").read_text("utf-8"))
# Release 2 fitted these wrongly, and logs as if they were lives. test_misread.py and tests/logs have what is right.
MISREAD = ("misread-more/", "orders_and_materials", "two_sheets", "split_date")
READ = [name for name, found in RECORDED.items() if isinstance(found, list) and not any(map(name.count, MISREAD))]


def path_of(name):
    return public_path(name.removeprefix("public/")) if name.startswith("public/") else ROOT / name


@pytest.mark.parametrize("name", READ)
def test_the_same_lives_are_read(name):
    """The record has the failures, the suspensions, the sums of the ages from, to and at entry, and the unit."""
    file = read_file(path_of(name))
    data = file.data
    sums = [data.counts @ data.time, data.counts @ data.end, 0 if data.entry is None else data.counts @ data.entry]
    *figures, unit = RECORDED[name]
    assert [data.failures, data.suspensions, *sums] == pytest.approx(figures, rel=1e-9) and file.unit == unit
