"""The part of `weibull-xl fit` that fits life against columns of stress."""

from argparse import ArgumentParser
from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from ..core.errors import WeibullError
from ..core.fitting.options import Options

if TYPE_CHECKING:
    from ..analysis.stress import StressAnalysis
    from ..core.life.data import LifeData

_ENDINGS = ("", "_lower", "_upper", "_cautious_lower", "_cautious_upper")
_FACTS = "models loglik p_same_shape p_model n failures suspensions method bounds confidence sides"
_WIDTH = 100


def add_stress_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--use",
        metavar="VALUES",
        help="with --stress: the conditions at which life is wanted, one for each column, such as 130,200",
    )
    parser.add_argument(
        "--models",
        metavar="MODELS",
        help="with --stress: arrhenius, power, linear or levels for each column (default: by its heading and cells)",
    )


def stress_output(
    data: "LifeData", stresses: Mapping[str, Sequence], use: str | None, models: str | None, options: Options, unit: str
) -> tuple[list[str], dict[str, Any]]:
    """The lines to print, and the JSON object. `stresses` has a heading, and a cell for each row of the data."""
    import numpy as np

    from ..analysis.stress import StressAnalysis
    from ..inputs.arguments.stress import FIT_OPTIONS, stress_study

    for field in fields(Options):
        value = getattr(options, field.name)
        if field.name not in FIT_OPTIONS and value != field.default and (field.name, value) != ("bounds", "lr"):
            raise WeibullError(f"Option {field.name} cannot go with --stress, which takes {', '.join(FIT_OPTIONS)}")
    with np.errstate(all="ignore"):
        analysis = StressAnalysis(stress_study(data, list(stresses.items()), use, models, options), unit)
        values = _values(analysis)
        return _lines(analysis, values), values


def _values(analysis: "StressAnalysis") -> dict[str, Any]:
    """An output that does not exist, such as a bound where the data sets no limit, is left out."""
    names = [*analysis.summary_names, *(name + end for name in analysis.estimates for end in _ENDINGS), *_FACTS.split()]
    values: dict[str, Any] = {}
    for name in dict.fromkeys(names):
        try:
            values[name] = analysis.value(name)
        except WeibullError:
            continue
    words, study = analysis.words, analysis.study
    return values | {
        "stresses": [{"name": each.name, "model": each.model, "unit": each.unit} for each in study.stresses],
        "verdict": words.verdict,
        "warnings": list(words.warnings),
        "notes": " ".join(words.notes),
    }


def _lines(analysis: "StressAnalysis", values: Mapping[str, Any]) -> list[str]:
    from textwrap import wrap

    from ..advice.stress import conditions_of_use
    from ..advice.wording import percent

    words, study = analysis.words, analysis.study
    lines = [line for warning in words.warnings for line in wrap(f"Warning: {warning}", _WIDTH)]
    if lines:
        lines.append("")
    lines += [*wrap(words.verdict, _WIDTH), "", *_table(analysis, values), ""]
    if study.use is None:
        lines.append("For the life at your own conditions, give them with --use.")
    else:
        lines.append(f"Scale, MOTTF and B10 are at {conditions_of_use(study)}.")
    sides = "two-sided" if study.options.sides == 2 else "one-sided"
    lines += [
        f"Method: maximum likelihood; models: {values['models']}; log-likelihood {values['loglik']:.6g}.",
        f"Bounds: {percent(study.options.confidence)} {sides}, likelihood ratio, made cautious for few failures.",
        "",
    ]
    for note in words.details:
        lines += wrap(note, _WIDTH, initial_indent="- ", subsequent_indent="  ")
    return lines if words.details else lines[:-1]


def _table(analysis: "StressAnalysis", values: Mapping[str, Any]) -> list[str]:
    """The bounds are the cautious ones, so that the table agrees with the sentences."""
    from ..advice.wording import figure

    labels = {"mottf": "MOTTF", "b10": "B10", "activation_energy": "activation"}
    after = dict.fromkeys(("scale", "mottf", "b10"), analysis.unit) | {"activation_energy": "eV"}
    for number in range(1, len(analysis.regression.owners) + 1):
        after[f"ratio{number}"] = f"life, {values[f'change{number}']}"
        after[f"effect{number}"] = f"in ln scale, for {values[f'term{number}']}"
    rows = [["", "estimate", "lower", "upper", ""]]
    for name in analysis.estimates:
        found = (values.get(name + ending) for ending in ("", "_cautious_lower", "_cautious_upper"))
        rows.append([labels.get(name, name), *("-" if x is None else figure(x) for x in found), after.get(name, "")])
    width = max(len(cell) for row in rows for cell in row[1:-1]) + 3
    return [f"{row[0]:10}{''.join(cell.rjust(width) for cell in row[1:-1])}  {row[-1]}".rstrip() for row in rows]
