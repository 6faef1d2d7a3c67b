"""The commands that connect a spreadsheet program, check the connection, and build the zip for Windows."""

import sys
from argparse import Namespace
from pathlib import Path

from ..core.errors import WeibullError
from ..saving import save
from .arguments import NewCommand, add_force, output_path
from .console import say


def add_commands(new_command: NewCommand) -> None:
    new_command(install)
    new_command(uninstall)
    parser = new_command(doctor)
    parser.add_argument("--save", metavar="OUT.txt", help="also write the findings, without your data or names")
    add_force(parser)
    parser = new_command(bundle)
    parser.add_argument("python", metavar="PYTHON.zip", help="python.org's Windows embeddable package (64-bit)")
    parser.add_argument("out", metavar="OUT.zip", help="the zip to write")
    parser.add_argument("--wheels", metavar="FOLDER", type=Path, help="take the wheels from here, not from pip's index")
    parser.add_argument(
        "--pin",
        metavar="NAME==VERSION",
        action="append",
        default=[],
        help="another version than the tested one; can be repeated",
    )
    add_force(parser)


def install(_: Namespace) -> None:
    """Connect Excel and LibreOffice Calc to Python, for this user."""
    from ..hosts import setup

    say(setup.install(), sys.stdout)


def uninstall(_: Namespace) -> None:
    """Remove what install wrote."""
    from ..hosts import setup

    say(setup.uninstall(), sys.stdout)


def doctor(given: Namespace) -> None:
    """Check each link between the spreadsheet and Python, and say what to do."""
    from ..hosts.doctor import failures, report, run_checks
    from ..hosts.findings import findings_file

    path = None if given.save is None else output_path(given.save, ".txt", given.force)
    checks = run_checks()
    say(report(checks), sys.stdout)
    if path:
        save(path, findings_file(checks), force=given.force)
        say([f"Saved the findings in {path}"], sys.stdout)
    if failed := [check.link for check in failures(checks)]:
        raise WeibullError(f"{len(failed)} of {len(checks)} checks failed: {', '.join(failed)}")


def bundle(given: Namespace) -> None:
    """Build one zip that sets weibull-xl up on Windows with a double-click, and needs no Python or internet there."""
    from ..hosts.bundle.build import build_bundle

    path = output_path(given.out, ".zip", given.force, given.python)
    content, untested = build_bundle(Path(given.python), given.wheels, given.pin)
    save(path, content, force=given.force)
    say([f"Wrote {path} ({len(content) / 1e6:.0f} MB). Its user extracts it and double-clicks Set up."], sys.stdout)
    if untested:
        warning = f"Take care: weibull-xl has not been tested on Windows with {', '.join(untested)}."
        say([f"{warning} Try Set up and Import yourself before you pass the zip on."], sys.stdout)
