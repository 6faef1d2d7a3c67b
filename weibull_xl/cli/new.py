"""`weibull-xl new`."""

import sys
from argparse import Namespace
from pathlib import Path

from ..core.errors import WeibullError
from ..saving import save
from .arguments import NewCommand, add_force, output_path
from .console import say


def add_commands(new_command: NewCommand) -> None:
    parser = new_command(new)
    parser.add_argument("output", metavar="OUT.xlsm", help="the workbook to write")
    parser.add_argument(
        "--from",
        dest="old",
        metavar="OLD",
        help="carry over the data, settings, inputs and kept fits of a saved workbook",
    )
    add_force(parser)


def new(given: Namespace) -> None:
    """Write a fresh workbook from the template, or one that holds what a saved workbook does."""
    from ..workbook.carrying import carried
    from ..workbook.template import build_workbook

    path = output_path(given.output, ".xlsm", given.force, source=given.old)
    if given.old is None:
        save(path, build_workbook(), force=given.force)
        return say([f"Wrote {path}"], sys.stdout)
    try:
        old = carried(Path(given.old).read_bytes())
    except OSError as error:
        raise WeibullError(f"Cannot read {given.old}: {error.strerror}") from None
    except WeibullError as error:
        raise WeibullError(f"Cannot carry {given.old} over. {error}") from None
    save(path, build_workbook(old.contents), force=given.force)
    lines = [f"Wrote {path}, with {', '.join(old.taken)} of {given.old}, which is unchanged.", *old.remarks]
    say([*lines, "Not carried over:", *(f"- {each}" for each in old.left)], sys.stdout)
