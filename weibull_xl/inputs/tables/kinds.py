"""Telling a table of lives from a maintenance log and its lists.

The headings decide, with one test of the values: in a log the assets repeat, and the readings of each rise.
"""

import math
from collections import defaultdict
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...core.errors import WeibullError
from ...core.numerics.arrays import Bools, Floats, Ints
from ..cells import is_blank
from ..dates import read_dates
from ..vocabulary.events import Event, code_event, meaning, status_key
from ..vocabulary.roles import Kind, date_role, heading_words
from .column import Column, rough_numbers
from .table import Table

TITLES: dict[Kind, str] = {
    "lives": "a table of lives",
    "log": "a maintenance log",
    "assets": "a list of assets",
    "parts": "a list of parts",
    "materials": "a table of parts used",
}
_ROWS = 2_000  # that are looked at
_BY_CHANCE = 0.1  # Readings that would rise like this in one table of lives in ten prove nothing.


@dataclass(frozen=True)
class Classification:
    """`evidence` says what shows a log. Unless `is_sure`, the table may be one of lives after all."""

    kind: Kind
    evidence: str = ""
    is_sure: bool = True


def classify(table: Table, ignored: Collection[Column] = ()) -> Classification:
    """A table that is plainly no other kind is one of lives."""
    if kind := next((kind for kind in TITLES if kind == table.sheet.kind), None):
        return Classification(kind)
    columns = [column for column in table.filled if column not in ignored]
    if found := _as_log(columns):
        return found
    tests: dict[Kind, bool] = {
        "assets": _is_list_of_assets(columns),
        "parts": _is_list_of_parts(columns),
        "materials": _is_materials(columns),
    }
    return Classification(next((kind for kind, passes in tests.items() if passes), "lives"))


def _with_role(columns: list[Column], kind: Kind, *roles: str) -> list[Column]:
    return sorted((c for c in columns if c.role(kind).name in roles), key=lambda column: column.role(kind).rank)


def _as_log(columns: list[Column]) -> Classification | None:
    if any(map(_is_only_in_tables_of_lives, columns)):
        return None
    if has_dates_in_parts(columns):
        columns = [column for column in columns if not heading_words(column.heading).has_only("day")]
    assets = [column for column in _with_role(columns, "log", "asset") if not column.holds_flags]
    readings = [c for c in columns if c.holds_numbers and not c.is_dated and c.role("log").name == "meter"]
    dates = [column for column in columns if column.is_dated]
    if not readings:
        return _as_log_of_dates(columns, assets, dates)
    meter = readings[0]
    if sum(not column.counts_up for column in columns) == 1 and meter.says("cumulative"):
        rises = bool((np.diff(meter.numbers) > 0).all())
        evidence = f"the running totals in {meter.name} may be those of one machine"
        return Classification("log", evidence, is_sure=False) if rises else None

    candidates = [*assets, *filter(_could_name_assets, columns)]
    found = [_by_readings(asset, each, columns) for each in readings[:3] for asset in candidates]
    if assets and _has_work_on_assets(columns, assets[0]) and (dates or meter.says("meter")):
        evidence = f"it has work on assets, with readings in {meter.name}"
        found.append(Classification("log", evidence, is_sure=meter.says("meter")))
    return max(filter(None, found), key=lambda each: each.is_sure, default=None)


def _has_work_on_assets(columns: list[Column], asset: Column) -> bool:
    """Whether it has work orders, and no status that says still running."""
    worded = (key for column in columns if not column.holds_numbers for key in column.levels)
    if any(code_event(key) == Event.SUSPENDED for key in worded) or not _with_role(columns, "log", "order"):
        return False
    return _repeats(asset) or bool(_with_role(columns, "log", "part"))


def _is_only_in_tables_of_lives(column: Column) -> bool:
    """The ends of intervals, a heading such as "Time between failures", or counts larger than a job's."""
    role = column.role("lives").name
    is_own_age = column.says("life since") and column.holds_numbers and not column.says("meter")
    return role == "time_to" or is_own_age or (column.says("count_alone") and column.largest > 8)


def _as_log_of_dates(columns: list[Column], assets: list[Column], dates: list[Column]) -> Classification | None:
    """With a date of installation too, each row is a life."""
    has_date = bool(dates) or has_dates_in_parts(columns)
    has_orders = bool(_with_role(columns, "log", "order"))
    is_installed = any(date_role(c.heading) == "installed" and (len(dates) > 1 or c.says("installed")) for c in dates)
    if not has_date or (is_installed and not has_orders) or _is_list_of_assets(columns):
        return None
    has_ages = any(c.role("lives").name == "time" and c.holds_numbers and not c.says("duration") for c in columns)
    parts = _with_role(columns, "log", "part")
    if assets and (_repeats(assets[0]) or (parts and has_orders)):
        return Classification("log", "it has assets and the dates of their events, but no ages", not has_ages)
    if parts and not assets and not has_orders and not has_ages and _with_role(columns, "log", "quantity"):
        return Classification("log", "it has parts and the dates on which they were used, but no ages")
    return None


def has_dates_in_parts(columns: list[Column]) -> bool:
    """Whether there are columns Year and Month. Day is then part of the date, and no age."""
    return {"year", "month"} <= {column.role("log").name for column in columns}


def _repeats(column: Column) -> bool:
    filled = [cell for cell in column.cells[:_ROWS] if not is_blank(cell)]
    return len(set(filled)) < len(filled)


def _could_name_assets(column: Column) -> bool:
    """Under a heading that we do not know, or one such as ID."""
    if column.holds_dates or column.holds_flags or any(meaning(key) for key in column.levels if key[1:] or key == "f"):
        return False
    is_identifier = column.role("assets").name == "asset" and column.role("log").name is None
    return is_identifier or (column.is_unexplained and not column.holds_numbers)


def _by_readings(asset: Column, meter: Column, columns: list[Column]) -> Classification | None:
    """Whether one column names assets, and the other holds their readings."""
    readings = rough_numbers(meter.cells[:_ROWS])
    groups = rows_of_each(asset, readings)
    if all(rows.size < 2 for rows in groups):
        return None
    others = [column for column in columns if column not in (asset, meter)]
    is_named, is_meter = asset.role("log").name == "asset", meter.says("meter cumulative")
    evidence = f"{asset.name} repeats, with rising readings in {meter.name}"
    if any(code_event(key) == Event.END_OF_RECORD for column in others for key in column.levels if len(key) > 1):
        return Classification("log", evidence)
    survivors = _survivors(others, readings.size)
    if any(survivors[rows].sum() > 1 for rows in groups):  # a record ends only once
        return None
    if (chance := _chance_that_survivors_are_oldest(groups, readings, survivors)) < _BY_CHANCE**2:
        return Classification("log", evidence, is_named and (is_meter or chance < _BY_CHANCE**4))

    days = days_of([column for column in others if date_role(column.heading) != "installed"])
    is_dated = days is not None
    if not (is_dated or is_meter) and (_is_sorted(readings) or len(groups) < 2):  # lives may be sorted by age
        return None
    chance = _chance_of_rising_in_time(groups, readings, days)
    if is_meter and (not is_dated or chance < 1):
        return Classification("log", evidence, is_named and chance < 1)
    if chance < (_BY_CHANCE if is_named or is_dated else _BY_CHANCE**2) and not _has_positions(asset, others):
        return Classification("log", evidence, is_named and is_dated and chance < _BY_CHANCE**2)
    return None


def _chance_that_survivors_are_oldest(groups: list[Ints], readings: Floats, survivors: Bools) -> float:
    """In a log, each asset's one unfailed row has its highest reading. The chance is 1 unless that is so here."""
    is_so = all(readings[rows[survivors[rows]]].tolist() == [readings[rows].max()] for rows in groups)
    return math.exp(-sum(math.log(rows.size) for rows in groups)) if is_so and len(groups) > 2 else 1.0


def _chance_of_rising_in_time(groups: list[Ints], readings: Floats, days: Floats | None) -> float:
    """With no dates, the rows may stand oldest first or newest first."""
    if days is None:
        return min(chance_of_rising([rows[::step] for rows in groups], readings) for step in (1, -1))
    return chance_of_rising([rows[np.argsort(days[rows], kind="stable")] for rows in groups], readings, days)


def rows_of_each(asset: Column, readings: Floats) -> list[Ints]:
    """For each asset, the indexes of its rows that have a reading."""
    rows = defaultdict(list)
    for row, (cell, reading) in enumerate(zip(asset.cells, readings.tolist(), strict=False)):
        if not is_blank(cell) and math.isfinite(reading):
            rows[cell].append(row)
    return [np.array(each) for each in rows.values()]


def _survivors(columns: list[Column], size: int) -> Bools:
    """The rows whose status says that the unit had not failed."""
    status = next((column for column in _with_role(columns, "lives", "status") if column.levels), None)
    if status is None:
        return np.zeros(size, dtype=bool)
    return np.array([meaning(status_key(cell)) == "running" for cell in status.cells[:size]])


def days_of(columns: list[Column]) -> Floats | None:
    """The first rows of the first column of dates. An order of day and month that is in doubt is guessed."""
    dated = [column for column in columns if column.is_dated]
    for order in (None, "dmy") if dated else ():
        with suppress(WeibullError):
            return read_dates([(dated[0].cells[:_ROWS], str)], order, on_fault=lambda *_: None)[0][0]
    return None


def _is_sorted(values: Floats) -> bool:
    return bool((np.diff(values) >= 0).all() or (np.diff(values) <= 0).all())


def chance_of_rising(groups: list[Ints], readings: Floats, days: Floats | None = None) -> float:
    """The chance that unrelated ages rise as these do along each group of rows: n of them do in 1 order of n!.

    A few falls may be slips or new meters, and each undoes a run of about four rises. If over a tenth of the steps
    fall, or most stand still, the chance is 1.
    """
    steps = [np.diff(readings[rows]) for rows in groups]
    if days is not None:
        steps = [step[np.diff(days[rows]) > 0] for step, rows in zip(steps, groups, strict=True)]
    rises, falls = [int((step > 0).sum()) for step in steps], sum(int((step < 0).sum()) for step in steps)
    if falls > 0.1 * sum(rises) or 2 * sum(rises) < sum(step.size for step in steps):
        return 1.0
    return math.exp(min(0.0, falls * math.lgamma(5) - sum(math.lgamma(count + 2) for count in rises)))


def _has_positions(asset: Column, others: list[Column]) -> bool:
    """Whether another column tells apart all the rows of each asset: they are then its several parts, each once."""
    return any(
        column.role("log").name in ("position", "part", "asset")
        and 1 < len(column.levels) <= len(column.cells) / 2
        and len(set(zip(asset.cells, column.cells, strict=True))) == len(asset.cells)
        for column in others
    )


def _tells_of_failures(column: Column) -> bool:
    if column.role("assets").name in ("left", "active"):
        return False
    is_flags = column.role("assets").name in (None, "status") and column.levels.keys() <= {"0", "1"} and column.levels
    says_failed = any(meaning(key) == "failed" for key in column.levels if key != "1")
    return bool(is_flags) or says_failed or column.says("failed cause")


def _is_list_of_assets(columns: list[Column]) -> bool:
    roles = {column.role("assets").name: column for column in columns[::-1]}
    if "asset" not in roles or _repeats(roles["asset"]) or any(map(_tells_of_failures, columns)):
        return False
    if ("records_from" in roles and roles["records_from"].says("records")) or (
        "meter" in roles and roles["meter"].says("now")
    ):
        return True
    is_named = not roles["asset"].role("assets").doubtful
    return (
        is_named
        and bool(roles.keys() & {"meter", "end"} and roles.keys() & {"usage", "left"})
        and "status" not in roles
    )


def _is_list_of_parts(columns: list[Column]) -> bool:
    roles = {column.role("parts").name: column for column in columns[::-1]}
    if "part" not in roles or any(
        column.role("lives").name == "status" and not column.says("cost") for column in columns
    ):
        return False
    if roles.keys() & {"planned_cost", "failure_cost", "lead_time", "words", "on_hand", "replace_at"}:
        return len(set(roles["part"].cells)) > 0.8 * len(roles["part"].cells)
    return None not in roles and "" not in roles and len(roles) == len(columns) and not _repeats(roles["part"])


def _is_materials(columns: list[Column]) -> bool:
    """Work orders and parts, but no assets or ages."""
    roles = {column.role("materials").name for column in columns}
    has_more = any(column.role("log").name in ("asset", "meter") or _tells_of_failures(column) for column in columns)
    has_ages = any(column.role("lives").name == "time" and column.holds_numbers for column in columns)
    return {"order", "part"} <= roles and not has_more and not has_ages
