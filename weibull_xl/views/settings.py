"""The Settings sheet's cells as a method and options."""

import re
from dataclasses import fields, replace
from typing import Any

from ..core.fitting.options import METHODS, Options, choice
from ..inputs.arguments.options import read_options
from ..inputs.cells import is_blank, single, word
from .block import Answers, Inputs

AS_IN_DATA = "from the data"  # the kind of life: modes if Status names several, and otherwise one
NAMES = tuple(field.name for field in fields(Options))
_ONLY_FOR = {"unbias": ["mle"], "shape": ["weibayes", "auto"]} | dict.fromkeys(
    ("p_upper", "test_end", "solver"), ["bayes"]
)
_OF_BOUNDS = ("confidence", "sides", "bounds", "unbias")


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
    rows = option_rows(inputs, str(single(inputs["setting_method"], "method") or "auto").strip().lower())
    return {"options": [row for row in rows if row[0] != "life"] + [["life", life]] * (life not in (None, "one"))}


def options_to_compare(inputs: Inputs, method: str) -> Options:
    """The options of one Weibull by another method than the one in use, which needs no bounds."""
    rows = [row for row in option_rows(inputs, method) if row[0] not in _OF_BOUNDS]
    return replace(read_options(rows), life="one")


def pointing_to_settings(text: str) -> str:
    """Advice that names an option, such as rounded=up, with where the workbook has it."""
    text = re.sub(r" \((in_service|replace_at)\)", " on Spares", text)
    return f"{text} See Settings." if re.search(rf"\b({'|'.join(NAMES)})=", text) else text
