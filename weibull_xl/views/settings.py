"""The Settings sheet's cells as a method and options."""

from collections.abc import Mapping
from dataclasses import fields, replace
from functools import cache
from typing import Any

from ..core.fitting.options import CHOICES, METHODS, Options, choice
from ..core.option_wording import InputCell, SheetWording
from ..inputs.arguments.options import read_options
from ..inputs.cells import is_blank, single, word
from .block import Answers, Inputs

AS_IN_DATA = "from the data"  # the kind of life: modes if Status names several, and otherwise one
NAMES = tuple(field.name for field in fields(Options))
LABELS = {
    "life": "Kind of life",
    "rounded": "Ages are rounded",
    "failed": "Status that means failed",
    "shape": "Assumed shape",
    "method": "Method",
    "location": "Location",
    "confidence": "Confidence",
    "sides": "Sides",
    "bounds": "Kind of bounds",
    "ranks": "Ranks",
    "ties": "Ties",
    "unbias": "Correct the bias",
    "p_upper": "Limit on chance to fail",
    "test_end": "End of the test",
    "solver": "Solver",
}
_WITH_LISTS = (*CHOICES, "method", "sides", "unbias", "shapes")
_ONLY_FOR = {"unbias": ["mle"], "shape": ["weibayes", "auto"]} | dict.fromkeys(
    ("p_upper", "test_end", "solver"), ["bayes"]
)
_OF_BOUNDS = ("confidence", "sides", "bounds", "unbias")


def input_cells(labels: Mapping[str, str], where: str) -> dict[str, InputCell]:
    """The cells with these labels, by option. An option of the fit that has a few values always has a list."""
    return {name: InputCell(label, where, "list" if name in _WITH_LISTS else "value") for name, label in labels.items()}


def with_method(wording: SheetWording, inputs: Inputs) -> SheetWording:
    """The wording, which knows if the method is auto already."""
    return _with_auto(wording) if _typed_method(inputs) == "auto" else wording


@cache  # caches tell wordings apart by identity
def _with_auto(wording: SheetWording) -> SheetWording:
    return replace(wording, present={"method": "auto"})


def _typed_method(inputs: Inputs) -> str:
    return str(inputs["setting_method"][0][0] or "auto").strip().lower()


def read_method(inputs: Inputs) -> str:
    return choice("method", word(inputs["setting_method"], "The method") or "auto", METHODS)


def option_rows(inputs: Inputs, method: str) -> list[list[Any]]:
    """A name and a value for each setting that is filled in. One that belongs to another method is left out."""
    rows = [
        [name, single(inputs[f"setting_{name}"], name)] for name in NAMES if method in _ONLY_FOR.get(name, [method])
    ]
    return [[name, value] for name, value in rows if not is_blank(value) and value != AS_IN_DATA]


def options_answer(inputs: Inputs, life: str | None = None) -> Answers:
    """The options as a range that WEIBULL_FIT takes, whether or not there is a fit."""
    rows = [row for row in option_rows(inputs, _typed_method(inputs)) if row[0] != "life"]
    if life not in (None, "one"):
        rows.append(["life", life])
    return {"options": rows}


def options_to_compare(inputs: Inputs, method: str) -> Options:
    """The options of one Weibull by another method than the one in use, which needs no bounds."""
    rows = [row for row in option_rows(inputs, method) if row[0] not in _OF_BOUNDS]
    return replace(read_options(rows), life="one")
