"""`weibull-xl fit`."""

import json
import sys
from argparse import Namespace
from pathlib import Path

from ..core.errors import WeibullError
from ..core.fitting.options import METHODS, Options
from ..inputs.arguments.options import pairs_in_text, read_options
from ..inputs.lives import FileData, read_file
from ..inputs.lives.settings import CHOICES, COLUMNS, NAMES
from ..inputs.messages import Question
from ..saving import save
from .arguments import NewCommand, add_options_and_outputs, add_settings, given_settings, output_paths
from .console import for_shell, say
from .stress import add_stress_flags, stress_output

_REMEDIES = {
    "log": "Read a log with weibull-xl plan FILE.",
    "status": "Name a status with --status COLUMN, or say that every unit failed with --status none.",
    "count": "Name it with --count COLUMN, or say that each row is one unit with --count none.",
}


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
    add_stress_flags(parser)


def fit(given: Namespace) -> None:
    """Fit the data in a file, and print the result."""
    from ..analysis.fit import fit_life_data, warnings_of
    from .summary import summary_lines

    pairs = list(pairs_in_text("; ".join(given.options)))
    settings = {name: value for name, value in pairs if name in NAMES} | given_settings(given, NAMES)
    options = read_options([[name, value] for name, value in pairs if name not in NAMES] or None)
    outputs = output_paths(given, given.file)
    try:
        file = read_file(given.file, settings, any_mode=options.life == "modes")
    except Question as question:
        raise WeibullError(f'{question}. Options go after the file name, as --options "name=value"') from None
    file_warnings = [warning.text for warning in file.warnings]
    read = file.description.splitlines()
    if file.stresses:
        _print(given, [*_warnings(file), *read], _fit_against_stresses(file, given, options), [])
        return
    if given.use or given.models:
        raise WeibullError("--use and --models go with --stress, which names the columns of the conditions")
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
        values["notes"] = " ".join([*file_warnings, *result.notes])
        warnings = [*file_warnings, *(each.text for each in warnings_of(result))]
        printed = [json.dumps({**values, "warnings": warnings}, indent=2, allow_nan=False)]
    else:
        printed = summary_lines(result, file.unit)

    contents = {}
    if "workbook" in outputs:
        from ..workbook.template import build_template

        contents["workbook"] = build_template(file.data, given.method, options, file.unit, file_warnings)
    if "report" in outputs:
        from ..workbook.report import build_report

        contents["report"] = build_report(
            file.data, given.method, options, Path(given.file).name, file.unit, file_warnings
        )
    for kind, content in contents.items():
        save(outputs[kind], content, force=given.force)

    _print(given, [*_warnings(file), *read], printed, [f"Wrote {path}" for path in outputs.values()])


def _warnings(file: FileData) -> list[str]:
    """Why one fit of the whole file may mislead, and what to do instead."""
    lines: list[str] = []
    for warning in file.warnings:
        lines += filter(None, [f"Warning: {warning.text}", _REMEDIES.get(warning.code)])
    for difference in file.differences[:1]:
        column = for_shell(difference.setting)
        if difference.choices:
            only = for_shell(difference.choices[0].settings["only"])
            lines.append(f"Fit each group with --by {column}, or one of them with --only {only}.")
        lines.append(f"See how much it changes the life with --stress {column}.")
    return [*lines, ""] if lines else []


def _fit_against_stresses(file: FileData, given: Namespace, options: Options) -> list[str]:
    if file.groups or given.workbook or given.report:
        raise WeibullError(
            "--stress cannot go with --by, --workbook or --report. In a workbook, use the sheet Test lab"
        )
    if (given.method or "mle").lower() not in ("mle", "auto"):
        raise WeibullError("--stress fits by maximum likelihood. Leave out --method")
    lines, values = stress_output(file.data, file.stresses, given.use, given.models, options, file.unit)
    warnings = [*(warning.text for warning in file.warnings), *values["warnings"]]
    return [json.dumps(values | {"warnings": warnings}, indent=2, allow_nan=False)] if given.json else lines


def _fits_of_groups(file: FileData, given: Namespace, options: Options) -> list[str]:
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
    return [
        json.dumps({"groups": rows, "warnings": [warning.text for warning in file.warnings]}, indent=2, allow_nan=False)
    ]


def _print(given: Namespace, read: list[str], printed: list[str], wrote: list[str]) -> None:
    if given.json:
        say(read + wrote, sys.stderr)
        say(printed, sys.stdout)
    else:
        say([*read, "", *printed, *(["", *wrote] if wrote else [])], sys.stdout)
