"""How the units in a table of tallies were observed, and the lives that follow from that."""

from collections.abc import Callable

import numpy as np

from ...core.numerics.arrays import Floats
from ..cells import refuse_first
from ..messages import Answer, Question
from ..tables.column import Column
from ..vocabulary.heading_words import INSPECTION_VERDICTS
from ..vocabulary.roles import counts_what
from ..vocabulary.text import folded, phrases
from .evidence import Context

_READINGS = {
    "once": "each row's units were inspected once, and failed at some time up to its age",
    "repeated": "the same units were inspected again and again, and failed since the row before",
    "cumulative": "the same units were inspected again and again, and the failures are running totals",
    "exact": "the failures happened at exactly the ages given",
}


def ask_how_inspected(found: dict[str, Column], context: Context) -> None:
    """With one reading there is nothing to ask, if it is the one that `records` takes by itself."""
    if _possible_readings(found, context) != ["once" if "inspected" in found else "exact"]:
        units = found.get("inspected") or found["suspensions"]
        text = f"How were the units in {units.name} and {found['failures'].name} observed?"
        raise Question(text, inspection_answers(found, context))


def inspection_answers(found: dict[str, Column], context: Context) -> list[Answer]:
    """`found` has the column of failures, and then that of the units inspected or of the suspensions."""
    columns = {"inspected": context.table.setting(found["inspected"])} if "inspected" in found else {}
    if counts_what(found["failures"].heading) != "failures":
        columns["failures"] = context.table.setting(found["failures"])
    return [Answer(_READINGS[name], {**columns, "inspections": name}) for name in _possible_readings(found, context)]


def _possible_readings(found: dict[str, Column], context: Context) -> list[str]:
    """The keys of `_READINGS` that the headings and the numbers allow."""
    ages = context.chosen.get("time_to", context.chosen["time"])
    order = np.argsort(ages.values, kind="stable")
    failures, others = (np.nan_to_num(column.values[order]) for column in found.values())
    is_series = 1 < np.unique(ages.values).size == order.size  # only then can the rows follow one set of units
    if "inspected" not in found:
        are_survivors = is_series and order.size > 2 and bool(((failures + others)[1:] == others[:-1]).all())
        are_verdicts = ages.says("inspection") or folded(found["suspensions"].heading) in phrases(INSPECTION_VERDICTS)
        allowed = {"once": are_verdicts, "repeated": are_survivors, "exact": not are_survivors}
        return [name for name in allowed if allowed[name]]

    shrinks = is_series and bool((others[1:] <= (others - failures)[:-1]).all())
    if shrinks and found["inspected"].says("at_risk"):
        return ["repeated", "exact"]
    are_totals = is_series and bool((others == others[0]).all() and (np.diff(failures) >= 0).all())
    allowed = {"once": not (are_totals and found["failures"].says("cumulative"))}
    allowed |= {"repeated": shrinks, "cumulative": are_totals}
    return [name for name in allowed if allowed[name]]


def counts_of(
    ages: Floats, failures: Floats, units: Floats, inspections: str, place: Callable[[int], str]
) -> tuple[Floats, Floats, Floats]:
    """For each row: the age since which its failures happened, their number, and the units last seen running there.

    `units` were inspected at `ages`, the failed ones among them. Units that a later row lacks were suspended.
    """
    refuse_first(place, np.isnan(units), "it is blank. Give the number of units")
    refuse_first(place, failures > units, "more units failed than there were. Correct one of the numbers")
    if inspections == "once":
        return np.zeros(ages.size), failures, units - failures
    order = np.argsort(ages, kind="stable")
    back = np.argsort(order)
    ages, failures, units = ages[order], failures[order], units[order]
    survivors = units - failures
    if inspections == "cumulative":
        failures = np.diff(failures, prepend=0.0)
    lost = survivors - np.append((survivors + failures)[1:], 0.0)
    is_odd = (lost < 0) | (failures < 0) | (np.diff(ages, append=np.inf) == 0)
    refuse_first(place, is_odd[back], f"the numbers cannot be those of one set of units, if {_READINGS[inspections]}")
    since = ages if inspections == "exact" else np.append(0.0, ages[:-1])
    return since[back], failures[back], lost[back]
