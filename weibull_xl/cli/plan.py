"""`weibull-xl plan`."""

import json
import sys
from argparse import Namespace
from collections import defaultdict
from pathlib import Path
from typing import Any

from ..advice.order_list import SORTS, sorts_explained
from ..core.errors import WeibullError
from ..inputs.lives import settings as file_settings
from ..inputs.logs.options import CHOICES, COLUMNS, FILE_OPTIONS, NAMES
from ..inputs.messages import Question
from ..saving import save
from .arguments import NewCommand, add_options_and_outputs, add_settings, given_settings, output_paths
from .console import paragraphs, say
from .progress import Progress

_FLAGS = NAMES | {name: file_settings.NAMES[name] for name in FILE_OPTIONS}


def add_commands(new_command: NewCommand) -> None:
    parser = new_command(plan)
    parser.add_argument("log", metavar="LOG", help="a csv, tsv, txt, xlsx, xlsm, xls or ods file of work orders")
    parser.add_argument("--assets", metavar="FILE", help="the assets, with the present reading and usage of each")
    parser.add_argument("--parts", metavar="FILE", help="the parts, with their positions, costs and lead times")
    parser.add_argument("--materials", metavar="FILE", help="the parts that were used, by work order")
    parser.add_argument("--periods", metavar="N", help="the number of periods ahead (default: 12)")
    parser.add_argument("--service-level", metavar="P", help="the chance that each stock is enough (default: 0.95)")
    parser.add_argument(
        "--sort", metavar="ORDER", choices=list(SORTS), help=f"which parts come first: {sorts_explained()}"
    )
    parser.add_argument(
        "--backtest", action="store_true", help="also set forecasts from earlier cut-offs beside what was then used"
    )
    parser.add_argument(
        "--matches", action="store_true", help="also list the rows behind each part that is found in descriptions"
    )
    add_options_and_outputs(
        parser,
        options='options of the fits, such as "shape=2; rounded=nearest"',
        json="print one JSON object, with a list of the parts",
        workbook="also write the live template, holding this log",
        report="also write the plan for a manager, with no macros",
    )
    add_settings(parser, _FLAGS, COLUMNS, CHOICES)


def plan(given: Namespace) -> None:
    """From a maintenance log, print what to stock of each part and when to replace it."""
    from ..analysis.plan import make_plan
    from ..analysis.plan.cells import fit_options
    from ..analysis.plan.order_list import OrderList
    from ..inputs.cells import number, probability
    from ..inputs.logs.files import read_sheets
    from ..inputs.logs.options import log_options
    from ..inputs.logs.records import read_records
    from ..views.block import blank
    from ..views.log_cells import options_in
    from .plan_text import as_json, plan_lines, warning_lines
    from .reading_text import line_to_paste, match_lines, reading_json

    lists: dict[Any, str | None] = {"assets": given.assets, "parts": given.parts, "materials": given.materials}
    typed, outputs = _options(given), output_paths(given, given.log, *lists.values())
    of_file = file_settings.read_settings({name: typed[name] for name in FILE_OPTIONS if name in typed})
    with Progress(sys.stderr) as progress:
        try:
            sheets = read_sheets(given.log, lists, of_file)
        except Question as question:
            raise WeibullError(f'{question}. Options go after the file name, as --options "name=value"') from None
        progress.step(f"Reading {sum(len(sheet.rows) for sheet in sheets['log']):,} rows")
        # If the log is in our own workbook, its inputs and its choices on Reading hold unless a flag says otherwise.
        saved, choices = sheets["log"][0].inputs, sheets["log"][0].settings
        periods = number(given.periods or saved.get("plan_periods", 12), "--periods")
        level = probability(given.service_level or saved.get("plan_level", 0.95), "--service-level")
        options = options_in(defaultdict(blank, {name: [[cell]] for name, cell in saved.items()})) | typed
        reading = log_options(options, choices.items())
        records = read_records(sheets, reading)
        matches = match_lines(records) if given.matches else []
        made = make_plan(
            records, periods, level, fit_options(options), lambda done, of: progress.count(done, of, "parts")
        )

        contents = {}
        if "workbook" in outputs:
            from ..workbook.plan_workbook import build_plan_workbook

            progress.step("Writing the workbook")
            contents["workbook"] = build_plan_workbook(sheets, options, reading, made, given.sort)
        if "report" in outputs:
            from ..workbook.plan_report import build_plan_report

            contents["report"] = build_plan_report(made, Path(given.log).name, given.sort, given.backtest)
    for kind, content in contents.items():
        save(outputs[kind], content, force=given.force)

    wrote = [f"Wrote {path}" for path in outputs.values()]
    listed, to_paste = OrderList(made), line_to_paste(given, typed, records)
    if given.json:
        say([*records.description, *warning_lines(listed), *wrote, *to_paste], sys.stderr)
        answer = as_json(listed, given.sort, given.backtest) | reading_json(records)
        say([json.dumps(answer, indent=2, allow_nan=False)], sys.stdout)
    else:
        lines = plan_lines(listed, given.sort, given.backtest)
        say(paragraphs(list(records.description), lines, matches, wrote, to_paste), sys.stdout)


def _options(given: Namespace) -> dict[str, Any]:
    from ..analysis.plan import FIT_OPTIONS
    from ..inputs.arguments.options import named_values

    return named_values("; ".join(given.options), (*_FLAGS, *FIT_OPTIONS)) | given_settings(given, _FLAGS)
