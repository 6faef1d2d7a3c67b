"""The `weibull-xl` command: its arguments, and turning any failure into one line."""

import argparse
import os
import sys
from collections.abc import Callable, Sequence
from typing import NoReturn

from .. import __version__
from ..core.errors import WeibullError
from ..hosts.libraries import import_failure
from . import connecting, fit, new, plan
from .console import say


class _UsageError(Exception):
    pass


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise _UsageError(f"{message}. See {self.prog} --help")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="weibull-xl", description="Weibull life-data analysis, live in Excel.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"weibull-xl {__version__}")
    listed = parser.add_subparsers(title="commands", metavar="COMMAND")

    def new_command(run: Callable[[argparse.Namespace], None]) -> argparse.ArgumentParser:
        made = listed.add_parser(run.__name__, help=run.__doc__, description=run.__doc__, allow_abbrev=False)
        made.set_defaults(run=run)
        return made

    for module in (fit, plan, new, connecting):  # each imports what it needs only when it is run
        module.add_commands(new_command)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. Returns 0 on success, 1 on failure, and 2 if the arguments make no sense."""
    try:
        parser = _parser()
        given = parser.parse_args(arguments)
        if "run" not in given:
            parser.print_help()
        else:
            given.run(given)
        return 0
    except _UsageError as error:
        problem, code = str(error), 2
    except WeibullError as error:
        problem, code = str(error), 1
    except KeyboardInterrupt:
        problem, code = "Stopped", 130
    except BrokenPipeError:  # the reader has gone, as with `| head`. Keep Python from complaining as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except MemoryError:
        problem, code = "There is not enough memory. Remove unused columns, or group equal rows with counts", 1
    except ImportError as error:
        problem, code = import_failure(error), 1
    except Exception as error:
        problem, code = f"Failed unexpectedly ({type(error).__name__}: {error})", 1
    say([f"weibull-xl: {' '.join(problem.split())}"], sys.stderr)
    return code
