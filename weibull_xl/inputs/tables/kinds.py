"""Telling a table of lives from a maintenance log and its lists.

The headings decide, with one test of the values: in a log the assets repeat, and the readings of each rise.
"""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ...core.numerics.arrays import Bools
from ..vocabulary.events import Event, code_event, meaning, status_key
from ..vocabulary.roles import Kind, date_role, heading_words
from .column import Column
from .readings import Readings
from .table import Table

TITLES: dict[Kind, str] = {
    "lives": "a table of lives",
    "log": "a maintenance log",
    "assets": "a list of assets",
    "parts": "a list of parts",
    "materials": "a table of parts used",
}
_BY_CHANCE = 0.1  # Readings that would rise like this in one table of lives in ten prove nothing.
_CLEAR, _CERTAIN = 0.01, 0.0001  # chances that are clear evidence of a log, and that leave no doubt
_MOST_IN_A_JOB = 8  # parts. A larger number under a heading such as Units counts lives.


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
    readings = [column for column in columns if column.holds_numbers and column.role("log").name == "meter"]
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
    return asset.has_repeats or bool(_with_role(columns, "log", "part"))


def _is_only_in_tables_of_lives(column: Column) -> bool:
    """The ends of intervals, a heading such as "Time between failures", or counts larger than a job's."""
    role = column.role("lives").name
    is_own_age = column.says("life since") and column.holds_numbers and not column.says("meter")
    return role == "time_to" or is_own_age or (column.says("count_alone") and column.largest > _MOST_IN_A_JOB)


def _as_log_of_dates(columns: list[Column], assets: list[Column], dates: list[Column]) -> Classification | None:
    """With a date of installation too, each row is a life."""
    has_date = bool(dates) or has_dates_in_parts(columns)
    has_orders = bool(_with_role(columns, "log", "order"))
    is_installed = any(date_role(c.heading) == "installed" and (len(dates) > 1 or c.says("installed")) for c in dates)
    if not has_date or (is_installed and not has_orders) or _is_list_of_assets(columns):
        return None
    has_ages = any(c.role("lives").name == "time" and c.holds_numbers and not c.says("duration") for c in columns)
    parts = _with_role(columns, "log", "part")
    if assets and (assets[0].has_repeats or (parts and has_orders)):
        return Classification("log", "it has assets and the dates of their events, but no ages", not has_ages)
    if parts and not assets and not has_orders and not has_ages and _with_role(columns, "log", "quantity"):
        return Classification("log", "it has parts and the dates on which they were used, but no ages")
    return None


def has_dates_in_parts(columns: list[Column]) -> bool:
    """Whether there are columns Year and Month. Day is then part of the date, and no age."""
    return {"year", "month"} <= {column.role("log").name for column in columns}


def _could_name_assets(column: Column) -> bool:
    """Under a heading that we do not know, or one such as ID."""
    if column.holds_dates or column.holds_flags or any(meaning(key) for key in column.levels if key[1:] or key == "f"):
        return False
    is_identifier = column.role("assets").name == "asset" and column.role("log").name is None
    return is_identifier or (column.is_unexplained and not column.holds_numbers)


def _by_readings(asset: Column, meter: Column, columns: list[Column]) -> Classification | None:
    """Whether one column names assets, and the other holds their readings. The weaker the headings, the more proof."""
    others = [column for column in columns if column not in (asset, meter)]
    readings = Readings(asset, meter, [c for c in others if c.is_dated and date_role(c.heading) != "installed"])
    if not readings.steps:
        return None
    evidence = f"{asset.name} repeats, with rising readings in {meter.name}"
    if any(code_event(key) == Event.END_OF_RECORD for column in others for key in column.levels if len(key) > 1):
        return Classification("log", evidence)
    survivors = _survivors(others, readings.values.size)
    if any(survivors[rows].sum() > 1 for rows in readings.groups):  # a record ends only once
        return None

    is_named, is_meter = asset.role("log").name == "asset", meter.says("meter cumulative")
    if (chance := readings.chance_that_survivors_are_oldest(survivors)) < _CLEAR:
        return Classification("log", evidence, is_sure=is_named and (is_meter or chance < _CERTAIN))
    chance, is_dated = readings.chance_of_rising(), readings.days is not None
    if is_meter and (chance < 1 or not is_dated):
        return Classification("log", evidence, is_sure=is_named and chance < 1)
    if (readings.is_one_sequence and not is_dated) or _has_positions(asset, others):
        return None
    if chance < (_BY_CHANCE if is_named or is_dated else _CLEAR):
        return Classification("log", evidence, is_sure=is_named and is_dated and chance < _CLEAR)
    return None


def _survivors(columns: list[Column], size: int) -> Bools:
    """The rows whose status says that the unit had not failed."""
    status = next((column for column in _with_role(columns, "lives", "status") if column.levels), None)
    if status is None:
        return np.zeros(size, dtype=bool)
    return np.array([meaning(status_key(cell)) == "running" for cell in status.cells[:size]])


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
    if "asset" not in roles or roles["asset"].has_repeats or any(map(_tells_of_failures, columns)):
        return False
    telling = {"records_from": "records", "meter": "now"}  # as in "Records from" and "Meter now"
    if any(role in roles and roles[role].says(concept) for role, concept in telling.items()):
        return True
    is_named = not roles["asset"].role("assets").doubtful and "status" not in roles
    return is_named and bool(roles.keys() & {"meter", "end"}) and bool(roles.keys() & {"usage", "left"})


def _is_list_of_parts(columns: list[Column]) -> bool:
    roles = {column.role("parts").name: column for column in columns[::-1]}
    has_status = any(column.role("lives").name == "status" for column in columns)
    if "part" not in roles or has_status:
        return False
    if roles.keys() & {"planned_cost", "failure_cost", "lead_time", "words", "on_hand", "replace_at"}:
        return len(set(roles["part"].cells)) > 0.8 * len(roles["part"].cells)
    return all(roles) and not roles["part"].role("parts").doubtful and not roles["part"].has_repeats


def _is_materials(columns: list[Column]) -> bool:
    """Work orders and parts, but no assets or ages."""
    roles = {column.role("materials").name for column in columns}
    has_more = any(column.role("log").name in ("asset", "meter") or _tells_of_failures(column) for column in columns)
    has_ages = any(column.role("lives").name == "time" and column.holds_numbers for column in columns)
    return {"order", "part"} <= roles and not has_more and not has_ages
