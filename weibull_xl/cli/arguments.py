"""What the commands' arguments share."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path

from ..core.errors import WeibullError
from ..saving import check_writable

# Lists a function as a command, and returns its parser. Its name is the command's, and its docstring the help.
NewCommand = Callable[[Callable[[Namespace], None]], ArgumentParser]


def add_force(parser: ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace an output file that exists")


def add_options_and_outputs(parser: ArgumentParser, *, options: str, json: str, workbook: str, report: str) -> None:
    """The flags of a command that reads a file and gives a result. Each argument is the help of its flag."""
    options += ". The flags below may be written here too"
    parser.add_argument("--options", metavar="TEXT", action="append", default=[], help=options)
    parser.add_argument("--json", action="store_true", help=json)
    parser.add_argument("--workbook", metavar="OUT.xlsm", help=workbook)
    parser.add_argument("--report", metavar="OUT.xlsx", help=report)
    add_force(parser)


def add_settings(
    parser: ArgumentParser, summaries: Mapping[str, str], columns: Collection[str], choices: Mapping[str, Sequence[str]]
) -> None:
    """A flag for each of a reader's settings. Those in `columns` name a column."""
    naming = parser.add_argument_group(
        "columns", "Each takes a heading, a column letter, or none. Default: by the headings."
    )
    reading = parser.add_argument_group("reading")
    for name, summary in summaries.items():
        group, values = (naming, ["COLUMN"]) if name in columns else (reading, choices.get(name, [name.upper()]))
        group.add_argument(f"--{name.replace('_', '-')}", metavar="|".join(values), help=summary)


def given_settings(given: Namespace, names: Collection[str]) -> dict[str, str]:
    return {name: getattr(given, name) for name in names if getattr(given, name) is not None}


def output_paths(given: Namespace, *sources: str | None) -> dict[str, Path]:
    """Where the workbook and the report go, if they are asked for. None of the `sources` may be replaced."""
    return {
        kind: output_path(name, suffix, given.force, source)
        for kind, name, suffix in (("workbook", given.workbook, ".xlsm"), ("report", given.report, ".xlsx"))
        for source in sources
        if name is not None
    }


def output_path(name: str, suffix: str, force: bool, source: str | None = None) -> Path:
    """Where to write, checked before any work is done. Excel refuses a file with the wrong extension."""
    path = Path(name)
    if path.name and not path.suffix and not os.path.isdir(path):
        path = path.with_suffix(suffix)
    if source is not None and os.path.exists(path) and os.path.exists(source) and path.samefile(source):
        raise WeibullError(f"{path} is the data file itself, which is never replaced. Choose another name")
    if path.suffix.lower() != suffix:
        raise WeibullError(f"Cannot write {name}: give the name of a file that ends in {suffix}")
    check_writable(path, force=force)
    return path
