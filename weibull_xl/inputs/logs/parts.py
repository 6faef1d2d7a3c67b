"""The list of parts: how many an asset has, what a replacement costs, and how long an order takes."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core import policy
from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Floats
from ...core.option_wording import in_list
from ..messages import Message
from ..names import name_in, name_key
from ..tables.column import Column
from ..vocabulary.units import DAYS_IN, is_same_unit, names_unit, period_named, unit
from .columns import ROLES, Columns
from .reading import Reading, Reason
from .values import Faults, Values, cells_of, read_names

MAX_POSITIONS = 10_000  # of one part in one asset
_NUMBERS = ("positions", "planned_cost", "failure_cost", "lead_time", "shape", "replace_at", "on_hand")
_NO_NAME, _TWICE = Reason("no part is named"), Reason("the part is listed twice")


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
    is_listed: bool = True


def listed_words(columns: Columns | None) -> dict[str, str]:
    """Each listed part's Words, or "", by its name."""
    if columns is None:
        return {}
    if columns.get("part") is None:
        raise WeibullError(f"There is no filled column Part {in_list('parts')}. Give one that heading")
    names, words = read_names(cells_of(columns, "part")), cells_of(columns, "words")
    rows = reversed(list(enumerate(names.codes.tolist())))
    return dict(reversed({names.shown(code): name_in(words[index]) for index, code in rows if code >= 0}.items()))


def read_parts(columns: Columns, values: Values, period: str, age_unit: str) -> dict[str, tuple[Terms, list[Message]]]:
    """Each part by its `name_key`, in the order of the list.

    A cell that cannot be used counts as blank, with a warning.
    """
    faults: Faults = {}
    names, account = read_names(cells_of(columns, "part")), values.reading
    numbers = dict(zip(_NUMBERS, values.numbers(columns, [*map(columns.get, _NUMBERS)], faults), strict=True))
    numbers["lead_time"] = _in_periods(columns, numbers["lead_time"], period, account)
    numbers["replace_at"] = _in_unit_of_age(columns.get("replace_at"), numbers["replace_at"], age_unit, account)
    fits = cells_of(columns, "fits")

    parts: dict[str, tuple[Terms, list[Message]]] = {}
    for index, code in enumerate(names.codes.tolist()):
        if code < 0 or names.keys[code] in parts:
            account.set_aside(columns, index, _NO_NAME if code < 0 else _TWICE)
            continue
        given: dict[str, Any] = {
            role: float(each[index]) for role, each in numbers.items() if not math.isnan(each[index])
        }
        problems = [faults[index]] if index in faults else []
        for role in [role for role in given if _wanted(role, given[role])]:
            problems.append(
                f"{ROLES['parts'][role]} must be {_wanted(role, given[role])}, not {quoted(given.pop(role))}"
            )
        given = {role: value for role, value in given.items() if value or not role.endswith("cost")}  # 0 is for unknown
        if "positions" in given:
            given["positions"] = int(given["positions"])
        types = frozenset(map(name_key, re.split("[,;]", name_in(fits[index])))) - {""}
        place = f"Row {columns.table.rows[index]} of the parts"
        messages = [
            Message(f"{place}: {each}. It is not used.", f"{place} has a cell that is not used.") for each in problems
        ]
        parts[names.keys[code]] = Terms(names.shown(code), fits=types, **given), messages
    if columns.get("planned_cost") is None and (costs := [column for column in columns.free() if column.says("cost")]):
        needed = "Costs need the headings Planned cost and Failure cost."
        text = f"{costs[0].name} {in_list('parts')} is not used. {needed}"
        account.say(text, f"{costs[0].name} is not used.")
    return parts


def _wanted(role: str, value: float) -> str:
    """What a value must be, if it is not."""
    if role == "positions" and not (1 <= value <= MAX_POSITIONS and value.is_integer()):
        return f"a whole number from 1 to {MAX_POSITIONS:,}"
    if role == "shape" and not 0.1 <= value <= 50:
        return "between 0.1 and 50"
    return "an age above 0" if role == "replace_at" and value == 0 else ""


def _in_unit_of_age(column: Column | None, ages: Floats, age_unit: str, account: Reading) -> Floats:
    """Weeks, months and years can be put in days. Any other unit must be that of the log."""
    if column is None or np.isnan(ages).all():
        return ages
    named = unit(column.heading)
    if age_unit == "days" and (period := period_named(column.heading)):
        return ages * DAYS_IN[period]
    is_other = not is_same_unit(named, age_unit) if names_unit(age_unit) else bool(period_named(named))
    if not (names_unit(named) and is_other):
        return ages
    brief = f"{column.name} {in_list('parts')} is not used."
    account.say(f"{brief} Give it in {age_unit or 'the unit of the meter'}, as the log's ages are.", brief)
    return ages * np.nan


def _in_periods(columns: Columns, lead_time: Floats, period: str, account: Reading) -> Floats:
    """Lead times whose heading names hours, days, weeks, months or years, as periods."""
    column = columns.get("lead_time")
    if column is None or np.isnan(lead_time).all():
        return lead_time
    given = period_named(column.heading)
    if is_same_unit(unit(column.heading), "h"):
        given, lead_time = "day", lead_time / 24
    is_long = np.nanmedian(lead_time) > policy.LONGEST_PLAIN_LEAD_TIME and period not in ("day", "week")
    if not given and is_long and not column.says("measure calendar"):
        brief = f"Lead times are read as {period or 'period'}s."
        account.say(f'{brief} If they are in days, head the column "Lead time (days)".', brief)
    if not given or given == period:
        return lead_time
    if not period:
        text = (
            f"Lead times are in {given}s, so a period is taken to be a month. "
            'If it is not, name it in the heading of the assets\' usage, as in "Usage per week".'
        )
        account.say(text, "A period is taken to be a month.", warns=given != "month")
    return lead_time * DAYS_IN[given] / DAYS_IN[period or "month"]
