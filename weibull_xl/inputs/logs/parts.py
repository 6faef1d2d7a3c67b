"""The list of parts: how many an asset has, what a replacement costs, and how long an order takes."""

import math
import re
from dataclasses import dataclass

import numpy as np

from ...core.errors import quoted
from ...core.numerics.arrays import Floats
from ..messages import Message
from .headings import DAYS_IN, period_named, role_in, words_of
from .tables import Column, Table, needed
from .values import name_in, name_key, read_names, read_numbers

MAX_POSITIONS = 10_000  # of one part in one asset
_NUMBERS = ("positions", "planned_cost", "failure_cost", "lead_time", "shape", "replace_at", "on_hand")


@dataclass(frozen=True)
class Terms:
    """One row of the list. None is not given. `lead_time` is in periods. `fits` has types of asset; empty is all."""

    name: str
    positions: int | None = None
    planned_cost: float | None = None
    failure_cost: float | None = None
    lead_time: float | None = None
    shape: float | None = None
    replace_at: float | None = None
    on_hand: float | None = None
    fits: frozenset[str] = frozenset()
    fault: str = ""
    is_listed: bool = True


def read_parts(table: Table, decimal: str | None, period: str) -> tuple[dict[str, Terms], list[Message]]:
    """The terms of each part by its `name_key`, in the order of the list. A bad row spoils its own part only."""
    faults: dict[int, str] = {}
    names = read_names(table, needed(table, "part", "Part"))
    numbers = dict(
        zip(_NUMBERS, read_numbers(table, [*map(table.get, _NUMBERS)], decimal, faults.setdefault), strict=True)
    )
    numbers["lead_time"], notices = _in_periods(table, numbers["lead_time"], period)
    fits = table.get("fits")

    terms: dict[str, Terms] = {}
    for index, code in enumerate(names.codes.tolist()):
        if code < 0:
            notices.append(
                Message(f"{table.place(index)} names no part, and is left out.", "A listed part has no name.")
            )
            continue
        key, name = names.keys[code], names.shown(code)
        given = {role: None if math.isnan(column[index]) else float(column[index]) for role, column in numbers.items()}
        problem = f"{quoted(name)} is listed twice. Keep one row" if key in terms else _problem(given)
        if fault := faults.get(index) or (problem and f"{table.place(index)}: {problem}"):
            terms[key] = Terms(name, fault=fault)
            continue
        given |= {cost: given[cost] or None for cost in ("planned_cost", "failure_cost")}  # exports write 0 for unknown
        positions = given.pop("positions")
        types = frozenset(map(name_key, re.split("[,;]", name_in(fits.cells[index]) if fits else ""))) - {""}
        terms[key] = Terms(
            name, None if positions is None else int(positions), fits=types, fault="", is_listed=True, **given
        )
    if unread := [column.name for column in table.columns if not column.role and _could_be_cost(column.heading)]:
        text = f"{unread[0]} in the parts is not used. Costs need the headings Planned cost and Failure cost."
        notices += [Message(text, f"{unread[0]} is not used.")] * (table.get("planned_cost") is None)
    if (column := table.get("positions")) and role_in("log", column.heading)[0] == "quantity" and _is_bare(column):
        brief = f"{column.name} in the parts is taken as the number in one asset."
        notices.append(Message(f"{brief} If so, head it Positions. If it is the stock, remove it.", brief))
    return terms, notices


def _is_bare(column: Column) -> bool:
    return len(words_of(column.heading).split()) == 1


def _could_be_cost(heading: str) -> bool:
    return re.search("cost|price|cena|kost|preis|co[uû]t|prix|prec|preç|custo", heading.lower()) is not None


def _problem(given: dict[str, float | None]) -> str:
    positions, shape = given["positions"], given["shape"]
    if positions is not None and not (1 <= positions <= MAX_POSITIONS and positions.is_integer()):
        return f"Positions must be a whole number from 1 to {MAX_POSITIONS:,}, not {quoted(positions)}"
    if shape is not None and not 0.1 <= shape <= 50:
        return f"Shape must be between 0.1 and 50, not {quoted(shape)}. Correct or clear it"
    return "Replace at must be an age above 0. Clear it for none" * (given["replace_at"] == 0)


def _in_periods(table: Table, lead_time: Floats, period: str) -> tuple[Floats, list[Message]]:
    """Lead times whose heading names days, weeks, months or years, as periods."""
    column = table.get("lead_time")
    unit = period_named(column.heading) if column else ""
    if not unit or unit == period or np.isnan(lead_time).all():
        return lead_time, []
    converted = lead_time * DAYS_IN[unit] / DAYS_IN[period or "month"]
    if period:
        return converted, []
    text = (
        f"Lead times are in {unit}s, so a period is taken to be a month. "
        'If it is not, name it in the heading of the assets\' usage, as in "Usage per week".'
    )
    return converted, [Message(text, "A period is taken to be a month.", warns=unit != "month")]
