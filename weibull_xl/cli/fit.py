"""`weibull-xl fit`."""

import json
import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from ..core.errors import WeibullError
from ..core.fitting.options import METHODS, Options
from ..inputs.settings import CHOICES, COLUMNS, NAMES, is_question, split_settings
from ..saving import save
from .arguments import NewCommand, add_options_and_outputs, add_settings, given_settings, output_paths
from .console import say

if TYPE_CHECKING:
    from ..inputs.files import FileData


def add_commands(new_command: NewCommand) -> None:
    parser = new_command(fit)
    parser.add_argument("file", metavar="FILE", help="a csv, tsv, txt, xlsx, xlsm, xls or ods file")
    parser.add_argument(
        "--method", metavar="M", help=f"{', '.join(METHODS)} (default: rrx; mle for intervals or entry ages)"
    )
    add_options_and_outputs(
        parser,
        options='options of the fit, such as "ranks=exact; confidence=0.95"',
        json="print one JSON object, keyed by the output names",
        workbook="also write the live template, holding this data",
        report="also write a report of values and charts, with no macros",
    )
    add_settings(parser, NAMES, COLUMNS, CHOICES)


def fit(given: Namespace) -> None:
    """Fit the data in a file, and print the result."""
    from ..analysis.fit import fit_life_data
    from ..inputs.arguments.options import read_options
    from ..inputs.files import read_file
    from .summary import summary_lines

    settings, others = split_settings("; ".join(given.options))
    settings |= given_settings(given, NAMES)
    options = read_options("; ".join(others))
    outputs = output_paths(given, given.file)
    try:
        file = read_file(given.file, settings, any_mode=options.life == "modes")
    except WeibullError as error:
        hint = '. Options go after the file name, as --options "name=value"' * is_question(error)
        raise WeibullError(f"{error}{hint}") from None
    read = file.description.splitlines()
    if file.groups:
        if outputs:
            raise WeibullError(f"--{min(outputs)} holds one fit, so it cannot go with --by. Pick a group with --only")
        _print(given, [*_warnings(file), *read], _fits_of_groups(file, given, options), [])
        return
    try:
        result = fit_life_data(file.data, given.method, options)
    except WeibullError as error:
        raise WeibullError(f"{str(error).rstrip('.')}. {' '.join(read[:2])}") from None
    if given.json:
        values = result.summary(bounds=True)
        values["notes"] = " ".join([*file.cautions, *result.notes])
        printed = [json.dumps(values, indent=2, allow_nan=False)]
    else:
        printed = summary_lines(result, file.unit)

    contents = {}
    if "workbook" in outputs:
        from ..workbook.template import build_template

        contents["workbook"] = build_template(file.data, given.method, options, file.unit, file.cautions)
    if "report" in outputs:
        from ..workbook.report import build_report

        contents["report"] = build_report(
            file.data, given.method, options, Path(given.file).name, file.unit, file.cautions
        )
    for kind, content in contents.items():
        save(outputs[kind], content, force=given.force)

    _print(given, [*_warnings(file), *read], printed, [f"Wrote {path}" for path in outputs.values()])


def _warnings(file: "FileData") -> list[str]:
    """Why one fit of the whole file may mislead, and what to do instead."""
    lines = [f"Warning: {caution}" for caution in file.cautions]
    if file.log_signs:
        lines.insert(1, "Read a log with weibull-xl plan FILE.")
    for difference in [each for each in file.differences if each.choices][:1]:
        by, only = (_for_shell(text) for text in (difference.setting, difference.choices[0].settings["only"]))
        lines.append(f"Fit each group with --by {by}, or one of them with --only {only}.")
    if file.status_doubt:
        lines.append("Name a status with --status COLUMN, or say that every unit failed with --status none.")
    return [*lines, ""] if lines else []


def _for_shell(text: str) -> str:
    return text if text.isalnum() else f'"{text}"'


def _fits_of_groups(file: "FileData", given: Namespace, options: Options) -> list[str]:
    """A group that cannot be fitted has the reason as its note, and stops no other."""
    from ..analysis.fit import Fit, fit_life_data
    from .summary import group_lines

    fits: dict[str, Fit | str] = {}
    for name, data in file.groups.items():
        try:
            fits[name] = fit_life_data(data, given.method, options)
        except WeibullError as error:
            fits[name] = str(error)
    if not given.json:
        return group_lines(file.groups, fits, file.unit)
    rows = [
        {"group": name, "failures": file.groups[name].failures, "suspensions": file.groups[name].suspensions}
        | ({"notes": fit} if isinstance(fit, str) else fit.summary(bounds=True))
        for name, fit in fits.items()
    ]
    return [json.dumps({"groups": rows}, indent=2, allow_nan=False)]


def _print(given: Namespace, read: list[str], printed: list[str], wrote: list[str]) -> None:
    if given.json:
        say(read + wrote, sys.stderr)
        say(printed, sys.stdout)
    else:
        say([*read, "", *printed, *[""] * bool(wrote), *wrote], sys.stdout)
