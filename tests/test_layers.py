"""Data flows one way: no layer imports one that comes after it."""

import re

import pytest

from tests.support import ROOT

LAYERS = ["core", "inputs", "advice", "analysis", "views", "udfs", "workbook", "hosts", "cli"]


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_a_layer_imports_no_later_one(layer):
    later = "|".join(LAYERS[LAYERS.index(layer) + 1 :])
    files = list((ROOT / "weibull_xl" / layer).rglob("*.py"))
    pattern = re.compile(rf"^\s*from (\.\.+|weibull_xl\.?)( import )?({later})\b", re.MULTILINE)
    assert files and [file.name for file in files if pattern.search(file.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    ("room", "others"),
    [
        ("core/numerics", "life|fitting|decisions|repairs|lab"),
        ("core/life", "fitting|decisions|repairs|lab"),
        ("core/fitting", "decisions|repairs|lab"),
        ("core/decisions", "fitting|repairs|lab"),
        ("core/repairs", "decisions|lab"),
        ("core/lab", "decisions|repairs"),
        ("inputs/vocabulary", "arguments|files|tables|logs|lives"),
        ("inputs/arguments", "files|tables|logs|lives"),
        ("inputs/files", "tables|logs|lives"),
        ("inputs/tables", "logs|lives"),
        ("inputs/logs", "lives"),
    ],
)
def test_the_folders_of_a_layer_keep_their_order(room, others):
    files = list((ROOT / "weibull_xl" / room).rglob("*.py"))
    pattern = re.compile(rf"^\s*from \.\.+({others})\b", re.MULTILINE)
    assert files and [file.name for file in files if pattern.search(file.read_text("utf-8"))] == []
