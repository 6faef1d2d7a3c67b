"""The role of each column in a log or a list.

The user's word comes first. Then a role comes from the heading, if the cells are of the right kind. Anything else is a
guess, which is used and said.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ...core.errors import WeibullError
from ..cells import is_blank
from ..dates import month_named
from ..files.sheet import FileSheet, letter
from ..names import name_in, name_key
from ..numbers import is_number
from ..tables.column import Column, has_figures, is_day_number
from ..tables.finding import find_table
from ..tables.kinds import has_dates_in_parts
from ..tables.readings import Readings
from ..tables.table import Table
from ..vocabulary.events import Event, code_event, is_flag, says_nothing
from ..vocabulary.roles import NAMING, Kind, heading_words
from ..vocabulary.text import folded
from ..vocabulary.units import unit
from .options import LogOptions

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
_CAUSES = (Event.FAILED, Event.UNPLANNED, Event.PLANNED, Event.END_OF_RECORD)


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
        best = max(found, key=lambda column: _merit(column, role, columns.kind, known))
        columns.roles[best] = role
        if _is_in_doubt(best, role, found, columns) and not known & names_in(best):
            columns.guessed.add(best)


def _headed(column: Column, columns: Columns) -> str | None:
    """The heading's role. A few headings have two, which the cells tell apart."""
    role = column.role(columns.kind).name
    if columns.kind != "log":
        return "start" if role == "active" and _holds_days(column) else role  # as under "In service"
    if role == "meter" and column.holds_dates:
        return "date"
    if heading_words(column.heading).has_only("day") and has_dates_in_parts(columns.table.filled):
        return "day"
    if role in ("event", "status"):
        return _event_or_status(column) or role
    return role


def _event_or_status(column: Column) -> str | None:
    """Codes such as Closed are the status of an order, and those such as Breakdown its event, under either heading."""
    events = {code_event(key) for key in column.levels if not is_flag(key)}
    if events & {Event.DONE, Event.OPEN} and not events & {Event.FAILED, Event.UNPLANNED}:
        return "status"
    return "event" if events.intersection(_CAUSES) else None


def _holds_days(column: Column) -> bool:
    """Whether it has dates, or the day numbers that a spreadsheet hands over for them."""
    return column.holds_dates or column.share(is_day_number) > 0.5


def _suits(column: Column, role: str, columns: Columns) -> bool:
    """Whether the cells are of the kind that the role needs."""
    if columns.kind != "log":
        return True
    is_doubtful = column.role("log").doubtful
    if role == "date":
        return _holds_days(column) or (column.is_dated and column.share(has_figures) > 0.5)
    if role == "meter":
        return column.share(has_figures) > 0.5 and (not is_doubtful or _rises_with_dates(column, columns))
    if role in ("quantity", "year", "day"):
        return column.share(is_number) > 0.5
    if role == "month":
        return column.share(lambda cell: is_number(cell) or month_named(folded(str(cell)))) > 0.5
    if role in ("event", "action", "status"):
        names_failures = is_doubtful and column.says("failed") and not _share_of_causes(column)  # as "Failure class"
        return bool(column.levels) and not column.holds_dates and not names_failures
    if role == "position" and is_doubtful:
        return not _is_site(column, columns.get("asset"))
    return not column.holds_dates


def _rises_with_dates(meter: Column, columns: Columns) -> bool:
    """Hours may be those of the job, or since the last one. Those of a meter rise with each asset's dates."""
    asset, dates = columns.get("asset"), columns.having("date")
    if asset is None or not dates:
        return True
    readings = Readings(asset, meter, dates)
    return readings.steps < _STEPS_TO_JUDGE or readings.chance_of_rising() < 1


def _is_site(location: Column, asset: Column | None) -> bool:
    """A location that is the same in all of an asset's rows says where the asset stands."""
    pairs = (
        {pair for pair in zip(asset.cells, location.cells, strict=True) if not is_blank(pair[1])} if asset else set()
    )
    return len(pairs) == len({name for name, _ in pairs})


def _share_of_causes(column: Column) -> float:
    """The share of its rows that plainly say failure, planned or end of record. Ones and zeros need a heading."""
    is_headed = column.says("failed unplanned planned event")
    telling = (n for key, n in column.levels.items() if (is_headed if is_flag(key) else code_event(key) in _CAUSES))
    return sum(telling) / max(column.levels.total(), 1)


def names_in(column: Column | None) -> set[str]:
    return {name_key(name_in(cell)) for cell in set(column.cells)} - {""} if column else set()


def _merit(column: Column, role: str, kind: Kind, known: set[str]) -> tuple[float, ...]:
    """Which of several columns with one role is taken. In a tie it is the one with the plainest heading."""
    if role == "event":
        return (_share_of_causes(column) > 0.5, _share_of_causes(column) > 0, not column.role(kind).doubtful)
    if role == "text":
        return (column.share(lambda cell: not says_nothing(str(cell).lower())) > 0.5, len(set(column.compared)))
    if role == "meter":
        return (bool(known & {folded(unit(column.heading))}),)
    if role in ("asset", "part"):
        is_doubtful = column.role(kind).doubtful
        # Of a model and a registration, take the one that divides the rows more finely.
        repeats = is_doubtful and _repeats_often(column)
        return len(known & names_in(column)), not is_doubtful, len(set(column.compared)) if repeats else 0
    return ()


def _repeats_often(column: Column) -> bool:
    return len(set(column.compared)) <= 0.7 * len(column.compared)


def _is_in_doubt(best: Column, role: str, found: list[Column], columns: Columns) -> bool:
    """Whether another column could serve as well, or the heading often means something else."""
    heading = best.role(columns.kind)
    rivals = [
        column for column in found if column is not best and column.role(columns.kind).doubtful == heading.doubtful
    ]
    if role == "meter":
        return bool(rivals)
    if role == "asset" and columns.kind == "log":
        unnamed = [c for c in columns.free() if _is_unnamed(c) and _repeats_often(c)] if heading.doubtful else []
        return any(_divides(best, other) for other in (*rivals, *unnamed))
    return heading.doubtful and (role in ("position", "positions") or (role, columns.kind) == ("part", "log"))


def _is_unnamed(column: Column) -> bool:
    return column.is_unexplained or heading_words(column.heading).has_only(NAMING)


def _divides(names: Column, other: Column) -> bool:
    """Whether the rows of one name differ in the other column. An asset's number and its name go together."""
    return len(set(zip(names.compared, other.compared, strict=True))) > len(set(names.compared))


def _guess_in_log(columns: Columns) -> None:
    """Dates and event words show what they are, under any heading."""
    if not (columns.get("year") and columns.get("month")) or columns.get("date"):
        for column in [c for role in ("year", "month", "day") for c in columns.having(role) if c not in columns.chosen]:
            del columns.roles[column]
    tests: dict[str, Callable[[Column], bool]] = {
        "date": lambda column: column.holds_dates and not columns.get("year"),
        "event": lambda column: (
            not column.says("text cause") and len(column.levels) <= 25 and _share_of_causes(column) > 0.5
        ),
    }
    for role, test in tests.items():
        if columns.is_open(role) and (found := next(filter(test, columns.free()), None)):
            columns.guess(found, role)
    action = columns.get("action")
    if action and action not in columns.chosen and columns.is_open("event"):
        columns.roles[action] = "event"


def could_name_parts(column: Column) -> bool:
    """Whether it has a few names that repeat, under a heading that says nothing else."""
    is_unnamed = column.is_unexplained or heading_words(column.heading).has_only("failed damaged replaced")
    are_names = not (column.holds_numbers or column.holds_dates or column.holds_flags)
    return is_unnamed and are_names and len(set(column.compared)) > 1 and _repeats_often(column)
