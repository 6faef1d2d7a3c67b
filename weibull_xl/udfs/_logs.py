"""Cell functions for a maintenance log."""

from itertools import zip_longest
from typing import Any

from ..analysis.plan import DUE_HEADINGS, HEADINGS, LIKELIEST
from ..analysis.plan.backtest import BACKTEST_HEADINGS
from ..analysis.plan.cells import PLAN_OPTIONS, part_named, plan_of, read_log
from ..analysis.plan.lives import LIVES_HEADINGS, lives_notes, lives_rows
from ..analysis.plan.matches import MATCH_HEADINGS, matched_rows
from ..analysis.plan.order_list import FULL_HEADINGS, LISTED, OrderList
from ..core.errors import WeibullError, quoted
from ..core.fitting.options import choice
from ..inputs.arguments.options import named_values
from ..inputs.cells import Cells, cell_number
from ..inputs.logs.options import NAMES
from ..inputs.logs.parts import MAX_POSITIONS
from ._layout import block_rows
from ._registry import Answer, cell_function

_HELP = {
    "log": "The log, with its headings: Meter or Date, Asset, and Part or a description. Position and "
    "Event may follow.",
    "assets": "The assets, with their headings: Asset; Meter now or End; and optionally Start, Records from and Usage.",
}
_LOG = [
    ["Asset", "Part", "Meter", "Event"],
    ["Truck 1", "Pump", 2100, "failure"],
    ["Truck 1", "Pump", 4400, "failure"],
    ["Truck 2", "Pump", 2600, "failure"],
    ["Truck 2", "Pump", 4500, "planned"],
]
_ASSETS = [["Asset", "Meter now", "Usage"], ["Truck 1", 5000, 200], ["Truck 2", 5200, 200], ["Truck 3", 1800, 150]]
_PLAN_OUTPUTS = ("plan", "full", "due", "notes", "left_out", "matches", "backtest")
_PARTS = [["Part", "Lead time"], ["Pump", 2]]


@cell_function(
    example=(_LOG, _ASSETS),
    part="The one part to list. Omitted: every part.",
    options='Text such as "failed=Replaced; dates=dmy". "output=notes" gives what was read, and what was left out.',
    **_HELP,
)
def LIVES_FROM_LOG(log: Cells, assets: Cells = None, part: Cells = None, options: Cells = None) -> Answer:
    """The life of each part in a maintenance log: a table of part, asset, position, age and status (F, S or retired).

    A sixth column, notes, appears if the log has something to correct. Lives of unknown age are left out, and
    the option output=notes says how many.
    """
    given = named_values(options, (*NAMES, "output", "positions", "running"))
    output = choice("output", given.get("output", "lives"), ("lives", "notes"))
    need_ends = choice("running option", given.get("running", "keep"), ("keep", "omit")) == "keep"
    records = read_log({"log": log, "assets": assets}, given, (), _positions(given), need_ends).checked()
    name = part_named(part)
    histories = [records.part(name)] if name else records.parts
    if output == "notes":
        return [["notes"], *([line] for line in (*lives_notes(records, histories, every=True), *records.description))]
    rows = lives_rows(records, histories)
    if notes := lives_notes(records, histories):
        beside = zip_longest(rows, notes)
        return [[*LIVES_HEADINGS, "notes"], *([*(row or [None] * len(LIVES_HEADINGS)), note] for row, note in beside)]
    return [list(LIVES_HEADINGS), *rows]


@cell_function(
    example=(_LOG, _ASSETS, _PARTS, 12, 0.95),
    parts="The parts, with their headings: Part; and optionally Positions, Planned cost, Failure cost and Lead time.",
    materials="The parts that were used, with their headings: Work order, Part and Quantity.",
    periods="The number of periods ahead.",
    service_level="The probability that each part's stock is to be enough, such as 0.95.",
    options='Text such as "failed=Replaced". "output=full" adds what to order. See the reference for more.',
    **_HELP,
)
def PARTS_PLAN(
    log: Cells,
    assets: Cells,
    parts: Cells,
    periods: Cells,
    service_level: Cells,
    options: Cells = None,
    rows: Cells = None,
    materials: Cells = None,
) -> Answer:
    """A row for each part of a log: its fit, when to replace it, what to stock, when to reorder, and a note.

    parts may be left empty, and so may assets for a log of dates. `rows` includes the headings.
    The option output=full adds the columns used, on_hand, order_now and at_reorder_point. The parts stand as they
    are listed, unless the option sort is urgency, name, stock, used, cost or warnings. The option
    output=backtest gives, for each part and earlier cut-off, what was expected, the stock, and what was then used.
    output=left_out lists the rows that were set aside, and output=matches the descriptions behind each part.
    """
    given = named_values(options, (*PLAN_OPTIONS, "output", "sort"))
    output, size = choice("output", given.get("output", "plan"), _PLAN_OUTPUTS), block_rows(rows)
    records = read_log({"log": log, "assets": assets, "parts": parts, "materials": materials}, given).checked()
    if output == "left_out":
        left_out = [[each.table, each.row, each.text] for each in records.reading.left_out]
        return in_block([["table", "row", "reason"], *left_out], size, must_fit=False)
    if output == "matches":
        return in_block([list(MATCH_HEADINGS), *matched_rows(records)], size, must_fit=False)
    plan = plan_of(records, periods, service_level, given)
    if output == "due":
        return in_block([list(DUE_HEADINGS), *plan.due(max(size - 1, 0) or LIKELIEST)], size, must_fit=False)
    if output == "notes":
        settling = [[None, line] for line in records.reading.how_to_settle()]
        return in_block([["part", "notes"], *map(list, plan.notes()), *settling], size)
    listed, sort = OrderList(plan), given.get("sort", LISTED)
    if output == "backtest":
        return in_block([list(BACKTEST_HEADINGS), *listed.backtest_rows(sort)], size)
    table = [list(FULL_HEADINGS), *listed.full_rows(sort, in_cells=True)]
    return in_block(table if output == "full" else [row[: len(HEADINGS)] for row in table], size)


def in_block(table: list[list[Any]], size: int, must_fit: bool = True) -> list[list[Any]]:
    """Exactly `size` rows, unless that is 0. The last row counts any that are cut off, as an error if `must_fit`."""
    width = len(table[0])
    if len(table) <= (size or len(table)):
        return table + [[None] * width] * (size - len(table))
    more = len(table) - size + 1
    said = f"#{more:,} more rows do not fit. Use a block of {len(table):,}" if must_fit else f"and {more:,} more"
    return [*table[: size - 1], [said, *[None] * (width - 1)]]


def _positions(given: dict[str, Any]) -> int | None:
    if "positions" not in given:
        return None
    count = cell_number(given["positions"], "Option positions")
    if not (1 <= count <= MAX_POSITIONS and count.is_integer()):
        raise WeibullError(f"Option positions must be a whole number from 1 to {MAX_POSITIONS:,}, not {quoted(count)}")
    return int(count)
