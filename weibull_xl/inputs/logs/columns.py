"""The role of each column in a log or a list.

The user's word comes first. Then a role comes from the heading, if the cells are of the right kind. Anything else is a
guess, which is used and said.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from ...core.errors import WeibullError
from ..cells import is_blank
from ..date_text import month_named
from ..files.sheet import FileSheet, letter
from ..names import natural_order
from ..numbers import is_number
from ..tables.column import LEAST_STOCK_NUMBER, Column, has_figures
from ..tables.finding import find_table
from ..tables.kinds import has_dates_in_parts
from ..tables.readings import Readings
from ..tables.table import Table
from ..vocabulary.events import Event, says_nothing
from ..vocabulary.roles import PLAIN_WORDS, Kind, heading_words
from ..vocabulary.text import folded
from ..vocabulary.units import unit
from .options import LogOptions
from .traits import (
    divides,
    event_or_status,
    events_in,
    holds_codes,
    holds_days,
    holds_months,
    holds_movements,
    holds_sides,
    is_compact_date,
    is_unnamed,
    names_in,
    question_ticked,
    repeats_often,
    share_of_causes,
    tells_apart,
)

MAX_LOG_ROWS = 1_000_000
NOT_USED = "not used"

# The name of each role: the heading that the template gives it, and the words that a user picks it by.
# Saved workbooks hold them, so they must not change.
ROLES: dict[Kind, dict[str, str]] = {
    "log": {
        "order": "Work order",
        "asset": "Asset",
        "part": "Part",
        "position": "Position",
        "date": "Date",
        "meter": "Meter",
        "event": "Event",
        "quantity": "Quantity",
        "text": "Description",
        "action": "Action",
        "status": "Order status",
        "year": "Year",
        "month": "Month",
        "day": "Day",
        "tick": "One part, ticked",
    },
    "assets": {
        "asset": "Asset",
        "meter": "Meter now",
        "end": "End date",
        "usage": "Usage",
        "start": "Start",
        "records_from": "Records from",
        "left": "Left service",
        "type": "Type",
        "active": "In service",
        "status": "Status",
    },
    "parts": {
        "part": "Part",
        "positions": "Positions",
        "planned_cost": "Planned cost",
        "failure_cost": "Failure cost",
        "lead_time": "Lead time",
        "shape": "Shape",
        "replace_at": "Replace at",
        "fits": "Fitted to",
        "on_hand": "On hand",
        "words": "Words",
    },
    "materials": {
        "order": "Work order",
        "part": "Part",
        "quantity": "Quantity",
        "text": "Description",
        "movement": "Movement",
    },
}
_FOR_SEVERAL = ("status", "tick")  # roles that several columns may have
_STEPS_TO_JUDGE = 5  # Fewer readings could fall by a slip or two, so they are taken at their word.
_USUAL_QUANTITY = 8  # parts in one job. Half the rows have no more.
# The roles for which a doubtful heading is a guess. For the others, the cells bear it out.
_UNSURE: dict[Kind, tuple[str, ...]] = {
    "log": ("part", "position", "quantity"),
    "assets": (),
    "parts": ("positions",),
    "materials": ("quantity",),
}


@dataclass(frozen=True, eq=False)
class Columns:
    """A table with its columns' `roles`. The user has `chosen` some, and others are `guessed`."""

    kind: Kind
    table: Table
    roles: dict[Column, str] = field(default_factory=dict)
    chosen: set[Column] = field(default_factory=set)
    guessed: set[Column] = field(default_factory=set)
    ruled_out: set[str] = field(default_factory=set)  # roles that the user has said no column has

    @property
    def size(self) -> int:
        return len(self.table.rows)

    def having(self, role: str) -> list[Column]:
        return [column for column, its in self.roles.items() if its == role]

    def get(self, role: str) -> Column | None:
        return next(iter(self.having(role)), None)

    def free(self) -> list[Column]:
        return [column for column in self.table.filled if column not in self.roles]

    def is_open(self, role: str) -> bool:
        return self.get(role) is None and role not in self.ruled_out

    def guess(self, column: Column, role: str) -> None:
        self.roles[column] = role
        self.guessed.add(column)

    def item(self, column: Column) -> str:
        """The name by which a user picks a column's role."""
        heading = column.heading or f"({letter(column.index)})"
        return f"Column: {heading}" if self.kind == "log" else f"Column of {self.kind}: {heading}"

    def where(self, number: int) -> tuple[str, int]:
        """The table and the row, as the user knows them, of a row of the sheet."""
        origins = self.table.sheet.origins
        return origins[number - 1] if origins else (self.kind, number)


def table_in(sheet: FileSheet, kind: Kind, options: LogOptions) -> Table:
    table = find_table(sheet, options.columns.values() if kind == "log" else (), has_lone_names=kind != "log")
    if len(table.rows) > MAX_LOG_ROWS:
        raise WeibullError(f"There are over {MAX_LOG_ROWS:,} rows in the {kind}, which is the limit. Split it")
    return table


def read_columns(sheet: FileSheet, kind: Kind, options: LogOptions) -> Columns:
    return columns_of(table_in(sheet, kind, options), kind, options, {})


def columns_of(table: Table, kind: Kind, options: LogOptions, known: Mapping[str, set[str]]) -> Columns:
    """`known` has, by role, what other tables hold: names, or the meter's unit. It settles a tie between columns."""
    columns = Columns(kind, table)
    _take_choices(columns, options.columns if kind == "log" else {}, options)
    for role in ROLES[kind]:
        _take_by_heading(columns, role, known.get(role, set()))
    if kind == "log":
        _guess_in_log(columns)
    elif kind == "materials" and columns.is_open("movement"):
        for column in list(filter(holds_movements, columns.free()))[:1]:
            columns.guess(column, "movement")
    return columns


def _take_choices(columns: Columns, named: Mapping[str, str], options: LogOptions) -> None:
    labels = {**ROLES[columns.kind], "": NOT_USED}
    for column in columns.table.filled:
        if (role := options.picked(columns.item(column), labels)) is not None:
            columns.roles[column] = role
    for role, name in named.items():
        if folded(name) == "none":
            columns.ruled_out.add(role)
        elif columns.get(role) is None:
            columns.roles.update(dict.fromkeys(columns.table.all_named(f"{role}_column", name), role))
    columns.chosen.update(columns.roles)


def _take_by_heading(columns: Columns, role: str, known: set[str]) -> None:
    if not columns.is_open(role) and (role not in _FOR_SEVERAL or role in columns.ruled_out):
        return
    found = [column for column in columns.free() if _headed(column, columns) == role and _suits(column, role, columns)]
    found.sort(key=lambda column: column.role(columns.kind).rank)
    if role in _FOR_SEVERAL:
        columns.roles.update(dict.fromkeys(found, role))
    elif found:
        best = found[0] if len(found) == 1 else max(found, key=lambda column: _merit(column, role, columns, known))
        series = _numbered_like(best, found) if columns.kind == "log" and role in ("part", "quantity") else [best]
        columns.roles.update(dict.fromkeys(series, role))
        rivals = [column for column in found if column not in series]
        if _is_in_doubt(best, role, rivals, columns) and not known & names_in(best):
            columns.guessed.add(best)


def _numbered_like(first: Column, columns: list[Column]) -> list[Column]:
    """It and those whose headings differ only in a number, as Part 1 and Part 2 do."""

    def stem(column: Column) -> str:
        return re.sub(r"\W*\d+\W*", "", folded(column.heading))

    alike = [each for each in columns if each is first or (stem(each) == stem(first) and each.heading != first.heading)]
    return sorted(alike, key=lambda column: natural_order(column.heading))


def _headed(column: Column, columns: Columns) -> str | None:
    """The heading's role. A few headings have two, which the cells tell apart."""
    role = column.role(columns.kind).name
    if columns.kind != "log":
        return "start" if role == "active" and holds_days(column) else role  # as under "In service"
    if role == "meter" and column.holds_dates:
        return "date"
    if role in (None, "month") and column.says("calendar") and holds_months(column):
        return "date"
    if heading_words(column.heading).has_only("day") and has_dates_in_parts(columns.table.filled):
        return "day"
    if question := question_ticked(column):
        return "action" if question == "replaced" else "status"
    if role in ("event", "status"):
        return event_or_status(column) or role
    return role


def _suits(column: Column, role: str, columns: Columns) -> bool:
    """Whether the cells are of the kind that the role needs."""
    heading = column.role(columns.kind)
    if role == "quantity" and heading.doubtful:  # an Amount may be money
        return column.holds_whole_numbers and column.median <= _USUAL_QUANTITY and column.largest > 1
    if columns.kind != "log":
        return True
    if role == "part" and not column.says("part") and column.holds_numbers and column.counts_up:
        return False  # as under Item
    if role == "date":
        return holds_days(column) or holds_months(column) or (column.is_dated and column.share(has_figures) > 0.5)
    if role == "meter":
        is_sure = heading.is_plain and not heading.doubtful
        return column.share(has_figures) > 0.5 and (is_sure or _rises_with_dates(column, columns))
    if role == "quantity":
        return column.share(has_figures) > 0.5
    if role in ("year", "day"):
        return column.share(is_number) > 0.5
    if role == "month":
        return column.share(lambda cell: is_number(cell) or month_named(folded(str(cell)))) > 0.5
    if role in ("event", "action", "status"):
        names_failures = heading.doubtful and column.says("failed") and not share_of_causes(column)  # "Failure class"
        return bool(column.levels) and not column.holds_dates and not names_failures
    if role == "position" and heading.doubtful:
        return not _is_of_the_asset(column, columns)
    return not column.holds_dates


def _rises_with_dates(meter: Column, columns: Columns) -> bool:
    """Hours may be those of the job, or since the last one. Those of a meter rise with each asset's dates."""
    asset, dates = columns.get("asset"), columns.having("date")
    if asset is None or not dates:
        return True
    readings = Readings(asset, meter, dates)
    return readings.steps < _STEPS_TO_JUDGE or readings.chance_of_rising() < 1


def _is_of_the_asset(column: Column, columns: Columns) -> bool:
    """Whether it is the same in all of an asset's rows, as its site and its date of delivery are."""
    asset = columns.get("asset")
    pairs = {pair for pair in zip(asset.cells, column.cells, strict=True) if not is_blank(pair[1])} if asset else set()
    return len(pairs) == len({name for name, _ in pairs})


def _merit(column: Column, role: str, columns: Columns, known: set[str]) -> tuple[float, ...]:
    """Which of several columns with one role is taken. In a tie it is the one whose rule comes first."""
    heading = column.role(columns.kind)
    if role == "event":
        return share_of_causes(column) > 0.5, share_of_causes(column) > 0, not heading.doubtful
    if role == "text":
        return column.share(lambda cell: not says_nothing(str(cell).lower())) > 0.5, len(set(column.compared))
    if role == "date":
        return (not _is_of_the_asset(column, columns),)
    if role in ("asset", "part"):
        # Of a model and a registration, take the one that divides the rows more finely.
        repeats = heading.doubtful and repeats_often(column)
        finely = len(set(column.compared)) if repeats else 0
        return len(known & names_in(column)), _are_names(column, role), not heading.doubtful, finely
    return heading.is_plain, folded(unit(column.heading)) in known, not heading.doubtful


def _is_in_doubt(best: Column, role: str, others: list[Column], columns: Columns) -> bool:
    """Whether the heading may mean something else, or another column is headed as well and would give other numbers."""
    heading = best.role(columns.kind)
    if not heading.is_plain or (heading.doubtful and role in _UNSURE[columns.kind]):
        return role != "quantity" or best.largest > 1
    rivals = [column for column in others if replace(column.role(columns.kind), rank=heading.rank) == heading]
    if role in PLAIN_WORDS:
        return any(other.compared != best.compared for other in rivals)
    if role not in ("asset", "part") or columns.kind not in ("log", "materials"):
        return False
    if heading.doubtful and role == "asset":
        rivals += [column for column in columns.free() if is_unnamed(column) and repeats_often(column)]
    return any(divides(best, other) for other in rivals if not other.says("text") and _are_names(other, role))


def _are_names(column: Column, role: str) -> bool:
    """Small numbers may name assets. Under a heading such as Item they number the lines of an order."""
    return role == "asset" or not column.holds_numbers or column.largest >= LEAST_STOCK_NUMBER


def _guess_in_log(columns: Columns) -> None:
    """Dates, sides and known codes show what they are, under any heading."""
    if not (columns.get("year") and columns.get("month")) or columns.get("date"):
        for column in [c for role in ("year", "month", "day") for c in columns.having(role) if c not in columns.chosen]:
            del columns.roles[column]
    tests: dict[str, Callable[[Column], bool]] = {
        "date": lambda column: (column.holds_dates or column.share(is_compact_date) > 0.9) and not columns.get("year"),
        "event": lambda column: holds_codes(column) and not column.says("cause") and share_of_causes(column) > 0.5,
        "position": lambda column: holds_sides(column) and not _is_of_the_asset(column, columns),
        "status": lambda column: tells_apart(column, {Event.CANCELLED}, {Event.DONE, Event.OPEN}),
        "action": lambda column: (
            columns.get("part") is not None
            and Event.REPLACED in events_in(column)
            and tells_apart(column, {Event.REPAIRED, Event.SERVICED}, {Event.REPLACED})
        ),
    }
    for role, test in tests.items():
        is_wanted = columns.is_open(role) or (role in _FOR_SEVERAL and role not in columns.ruled_out)
        if is_wanted and (found := next(filter(test, columns.free()), None)):
            columns.guess(found, role)
    action = columns.get("action")
    if action and action not in columns.chosen and columns.is_open("event") and not question_ticked(action):
        columns.roles[action] = "event"
