"""Telling a maintenance log from a table of lives: in a log, assets repeat, and the readings of each rise."""

import math
from collections import defaultdict
from contextlib import suppress

import numpy as np

from ....core.errors import WeibullError
from ....core.numerics.arrays import Floats, Ints
from ...arguments.groups import group_key
from ...cells import is_blank
from ...dates import read_dates
from ...headings import date_role
from ...logs.events import Event, event_named
from ...logs.headings import role_in
from ...logs.recognising import kind_of
from ...messages import Answer, LogFound
from ...settings import Settings
from ...status import meaning, status_key
from ..finding.table import Table
from ..weighing.column import Column
from ..weighing.evidence import LIKELY, NONE, POSSIBLE, SURE, Context, Weight, as_time
from ..weighing.hints import says_life, says_meter
from ..weighing.roles import also_ignoring

_ROWS = 2_000  # that are looked at
_TELLING = math.log(10)  # readings that would rise like this by chance in one file in ten prove nothing
_LISTS = {"assets": "a list of assets", "parts": "a list of parts"}


def check_not_a_log(columns: list[Column], table: Table, settings: Settings) -> str:
    """Raise `LogFound` for a log. Where the user has named the ages, return the signs of one instead, or ""."""
    if settings.keys() & {"installed", "new_at", "time_to"} or any(column.role == "time_to" for column in columns):
        return ""
    top = [Column(column.index, column.heading, column.body[:_ROWS]) for column in columns]
    named = table.named("time", settings["time"]) if settings.get("time", "none").lower() != "none" else None
    known = Context(table, settings, {})
    ages = [c for c in top if (c.index == named.index if named else c.holds_numbers and as_time(c, known) >= LIKELY)]
    if any(says_life(column.heading) for column in ages) or any(c.role == "count" and c.largest > 8 for c in top):
        return ""
    signs = [(_as_log(asset, meter, top), asset, meter) for meter in ages[:3] for asset in top if asset is not meter]
    if signs and (best := max(signs, key=lambda sign: sign[0]))[0]:
        weight, asset, meter = best
        evidence = f"{asset.name} repeats, with rising readings in {meter.name}"
        weight = SURE if says_meter(meter.heading) and kind_of(table.sheet) == "log" else weight
        if named:
            return evidence * (weight == SURE)
        raise LogFound(evidence, None if weight == SURE else _as_lives(ignore=also_ignoring(asset, table, settings)))
    if len(columns) == len(table.columns) and not named:
        _check_one_machine(table, ages)
        _check_kind(table, ages)
    return ""


def _as_lives(**settings: str) -> Answer:
    return Answer("each row is a life of its own, from new", settings)


def _check_one_machine(table: Table, ages: list[Column]) -> None:
    """Cumulative hours that only rise, beside nothing but their number, are how books list one machine's failures."""
    others = [column for column in table.columns if column.sample and not column.is_an_index]
    if len(ages) == len(others) == 1 and ages[0].hint == "running total" and (np.diff(ages[0].numbers) > 0).all():
        evidence = f"the running totals in {ages[0].name} may be those of one machine"
        raise LogFound(evidence, _as_lives(time=table.setting(ages[0])))


def _check_kind(table: Table, ages: list[Column]) -> None:
    """What the reader of logs knows by its headings. Beside dates, the readings have already shown that it is none."""
    kind = kind_of(table.sheet)
    dated = [column for column in table.columns if column.holds_dates]
    if kind == "log" and not ages and not any(date_role(column.heading) == "installed" for column in dated):
        raise LogFound("it has assets and the dates of their events, but no ages")
    if kind == "log" and ages and not dated:
        raise LogFound(f"its assets repeat, with readings in {ages[0].name}", _as_lives(time=table.setting(ages[0])))
    has_outcomes = any(column.role in ("mode", "status?") and column.hint != "label" for column in table.columns)
    if kind in _LISTS and not has_outcomes and (kind == "assets" or not any(c.role == "status" for c in table.columns)):
        raise WeibullError(
            f"This is {_LISTS[kind]}, not a table of lives. Give it to weibull-xl plan LOG --{kind} FILE"
        )


def _as_log(asset: Column, meter: Column, columns: list[Column]) -> Weight:
    """The evidence that one column names assets, and the other holds their readings."""
    is_named = role_in("log", asset.heading)[0] == "asset"
    if asset.holds_dates or not (is_named or _could_name_assets(asset)):
        return NONE
    readings, assets = meter.values, _rows_of_each(asset, meter)
    if not any(rows.size > 1 for rows in assets):
        return NONE
    others = [column for column in columns if column not in (asset, meter)]
    is_meter = says_meter(meter.heading)

    for word in filter(None, (_last_word(column, assets, readings) for column in others)):
        if event_named(word) == Event.END and not meaning(status_key(word)):
            return SURE
        if (chance := _chance_of_being_last(assets)) < 0.01:
            return SURE if is_named and (is_meter or chance < 1e-4) else POSSIBLE
    if (days := _days(others)) is not None:
        surprise = _surprise([rows[np.argsort(days[rows], kind="stable")] for rows in assets], readings, days)
        if is_named and surprise > (0 if is_meter else 2 * _TELLING):
            return SURE
        return POSSIBLE if surprise > (0 if is_meter else _TELLING) else NONE

    surprise = max(_surprise([rows[::step] for rows in assets], readings) for step in (1, -1))
    if is_meter:
        return SURE if is_named and surprise > 0 else POSSIBLE
    # A table of lives that is sorted by age rises within each group too.
    is_sorted = (np.diff(readings) >= 0).all() or (np.diff(readings) <= 0).all()
    if is_sorted or len(assets) < 3 - is_named or _has_positions(asset, others) or _have_survivors(assets, others):
        return NONE
    return POSSIBLE if surprise > _TELLING * (1 if is_named else 2) else NONE


def _could_name_assets(column: Column) -> bool:
    """Whether it may, under a heading that we do not know, or one such as ID."""
    if column.is_unexplained:
        return not column.holds_numbers and not any(meaning(key) for key in column.levels if key[1:] or key == "f")
    return column.heading.lower() in ("id", "tag", "name", "no", "nr", "item", "sn")


def _rows_of_each(asset: Column, meter: Column) -> list[Ints]:
    rows = defaultdict(list)
    for row, (cell, reading) in enumerate(zip(asset.cells, meter.values.tolist(), strict=True)):
        if not is_blank(cell) and math.isfinite(reading):
            rows[group_key(cell)].append(row)
    return [np.array(each) for each in rows.values()]


def _last_word(column: Column, assets: list[Ints], readings: Floats) -> str:
    """The value that stands once for each asset, at its highest reading, as an end of record does. Or ""."""
    if column.holds_numbers and column.role not in ("status", "status?"):
        return ""
    keys = np.array([status_key(cell) for cell in column.cells])
    for word in set(keys[assets[0]].tolist()):
        if all(readings[rows[keys[rows] == word]].tolist() == [readings[rows].max()] for rows in assets):
            return str(word)
    return ""


def _chance_of_being_last(assets: list[Ints]) -> float:
    """That the one running life of each asset is also its longest."""
    return math.exp(-sum(math.log(rows.size) for rows in assets)) if len(assets) > 2 else 1.0


def _days(columns: list[Column]) -> Floats | None:
    """The days of the events, where a column holds them. An order of day and month that is in doubt is guessed."""
    dated = [column for column in columns if column.holds_dates and date_role(column.heading) != "installed"]
    for order in (None, "dmy") if dated else ():
        with suppress(WeibullError):
            return read_dates([(dated[0].cells, str)], order)[0][0]
    return None


def _surprise(assets: list[Ints], readings: Floats, days: Floats | None = None) -> float:
    """-ln of the chance that unrelated ages rise as these do along each asset's rows: n of them do in 1 order of n!.

    A few falls may be slips or new meters. If over a tenth fall, or most stand still, there is no surprise.
    """
    steps = [np.diff(readings[rows]) for rows in assets]
    if days is not None:
        steps = [step[np.diff(days[rows]) > 0] for step, rows in zip(steps, assets, strict=True)]
    rises, falls = [int((step > 0).sum()) for step in steps], sum(int((step < 0).sum()) for step in steps)
    if falls > 0.1 * sum(rises) or 2 * sum(rises) < sum(step.size for step in steps):
        return 0.0
    return sum(math.lgamma(count + 2) for count in rises) - 3 * falls


def _have_survivors(assets: list[Ints], others: list[Column]) -> bool:
    """Whether several rows of one asset say that they are still running. A record ends only once."""
    for column in [column for column in others if column.role == "status" and not column.holds_numbers]:
        running = np.array([meaning(status_key(cell)) == "running" for cell in column.cells])
        if any(running[rows].sum() > 1 for rows in assets):
            return True
    return False


def _has_positions(asset: Column, others: list[Column]) -> bool:
    """Whether another column tells apart all the rows of each asset: they are then its several parts, each once."""
    return any(
        column.hint == "label"
        and 1 < len(column.levels) <= len(column.cells) / 2
        and len(set(zip(asset.cells, column.cells, strict=True))) == len(asset.cells)
        for column in others
    )
