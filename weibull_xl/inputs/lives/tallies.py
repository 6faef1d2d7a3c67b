"""Tables that count the failures at each age, beside the units that were inspected, at risk or suspended."""

from collections.abc import Callable, Iterator
from itertools import permutations

import numpy as np

from ...core.errors import WeibullError
from ...core.numerics.arrays import Floats
from ...core.option_wording import either
from ..cells import refuse_first
from ..messages import Answer, Question, answer
from ..tables.column import Column, names
from ..vocabulary.roles import COUNTS, OUTCOME, counts_what
from ..vocabulary.text import folded, phrases
from .evidence import Context, holds_figures, is_index, is_mostly_status, role_of
from .open_ends import never_above

_PLURALS = phrases("failures, poruchy, ausfälle, défaillances, pannes, fallos, fallas, falhas, 失效数, 故障数")
_PLAIN_COUNTS = phrases("count, counts, qty, quantity, freq, frequency, weight")
_VERDICTS = phrases("pass, passed, good, ok, not cracked, uncracked, not defective, not leaking")
_READINGS = {
    "once": "each row's units were inspected once, and failed at some time up to its age",
    "repeated": "the same units were inspected again and again, and failed since the row before",
    "cumulative": "the same units were inspected again and again, and the failures are running totals",
    "exact": "the failures happened at exactly the ages given",
}


def find_two_lists(columns: list[Column]) -> dict[str, Column]:
    """The ages of failures in one column and those of suspensions in another, with no other numbers."""
    numeric = [
        c for c in columns if c.holds_numbers and (not c.counts_up or role_of(c) == "time" or c.says("calendar"))
    ]
    lists = {counts_what(column.heading) or "": column for column in numeric if role_of(column) in ("time", "status")}
    if len(numeric) != 2 or lists.keys() != {"failures", "suspensions"}:
        return {}
    # Beside every age of failure, a "censored" column is a flag or a limit rather than a list.
    other = lists["suspensions"]
    is_list = other.largest > 2 and ("susp" in folded(other.heading) or any(column.has_gaps for column in numeric))
    return lists if is_list else {}


def find_tallies(free: list[Column], context: Context) -> dict[str, Column]:
    """The columns for failures, and for suspensions or inspected; or none if this is no table of tallies."""
    given = {role: context.chosen[role] for role in ("failures", "suspensions", "inspected") if role in context.chosen}
    settings = context.settings
    if not given and (settings.keys() & {"status", "failed", "running", "left"} or "count" in context.chosen):
        return {}
    whole = [c for c in free if c.holds_whole_numbers and role_of(c) in ("status", "count", "shipped", None)]
    whole = [c for c in whole if not c.says("measure share calendar") and holds_figures(c, context.table)]
    whole = [c for c in whole if not is_index(c)]
    failures = given.get("failures") or _the_failures(whole, context)
    if failures is None:
        if given:
            raise WeibullError("Which column counts the failures? Name it with the option failures=")
        _ask_if_failures_among(whole, context)
        return {}
    others = [column for column in whole if column is not failures and counts_what(column.heading) != "failures"]
    found = {"failures": failures, **given}
    if len(found) == 1:
        found |= _beside(failures, others, context)
    if len(found) == 1:
        if "failures" not in given:
            return {}
    elif not settings.keys() & {"inspections", "inspected"}:
        _ask_how_inspected(found, context)
    return found


def _the_failures(whole: list[Column], context: Context) -> Column | None:
    found = [column for column in whole if counts_what(column.heading) == "failures" or column.says("returns")]
    found = [column for column in found if not column.says("cumulative")] or found
    if len(found) > 1 and all(column.largest > 1 for column in found):
        or_name = either(", or name one with failures=", "")
        raise WeibullError(f"{names(found)} all count failures. Add them up in one column{or_name}")
    failures = max(found, key=lambda column: column.largest, default=None)
    others = [column for column in context.table.columns if role_of(column) == "status" and column is not failures]
    return None if any(map(_is_status, others)) else failures


def _ask_if_failures_among(whole: list[Column], context: Context) -> None:
    """With no status, numbers that never exceed a count of units may be the failures among them, as r is of n."""
    ages = context.chosen["time"].numbers
    has_status = any(role_of(column) in ("status", "mode") or _is_status(column) for column in context.table.columns)
    if has_status or "failures" in context.settings or "time_to" in context.chosen or np.unique(ages).size < ages.size:
        return
    for failures, units in permutations(whole[:6], 2):
        are_counts = role_of(units) == "count" or units.says(COUNTS) or (units.is_unexplained and 0 in failures.numbers)
        if are_counts and failures.is_unexplained and never_above(failures, units):
            answers = [
                *_inspections({"failures": failures, "inspected": units}, context),
                answer("no", failures="none"),
            ]
            raise Question(f"Does {failures.name} count the failures among the units in {units.name}?", answers)


def _is_status(column: Column) -> bool:
    """Ones and zeros under Suspensions are counts."""
    if column.holds_numbers:
        return column.holds_flags and counts_what(column.heading) != "suspensions"
    return is_mostly_status(column)


def _beside(failures: Column, others: list[Column], context: Context) -> dict[str, Column]:
    """The column that accounts for the units that did not fail."""
    unfailed = [c for c in others if counts_what(c.heading) == "suspensions" and max(failures.largest, c.largest) > 1]
    totals = [column for column in others if column.largest > 1 and "inspected" not in context.settings]
    sure = [column for column in totals if column.says("inspected") or (column.says("at_risk") and not unfailed)]
    if len(sure) == 1:
        return {"inspected": sure[0]}
    if unfailed and not sure and "suspensions" not in context.settings:
        return {"suspensions": unfailed[-1]}
    found = (sure or [c for c in totals if never_above(failures, c) and _may_be_inspected(c, failures, context)])[:3]
    as_unfailed = [
        answer(f"{c.name} counts the units that did not fail", suspensions=context.table.setting(c))
        for c in totals[:3]
        if failures.largest > 1 and (c.is_unexplained or c.says(OUTCOME)) and "suspensions" not in context.settings
    ]
    if found:
        answers = [each for c in found for each in _inspections({"failures": failures, "inspected": c}, context)]
        answers += as_unfailed
        question = f"Does {failures.name} count the failures among the units in {names(found)}?"
        raise Question(question, [*answers, *_without_totals(failures, found[0], context)], moot_if_alike=True)
    if failures.largest > 1 and (answers := [*as_unfailed, *_on_its_own(failures, context)]):
        raise Question(f"{failures.name} has numbers above 1. Does it count failed units, or hold codes?", answers)
    return {}


def _without_totals(failures: Column, units: Column, context: Context) -> Iterator[Answer]:
    """The readings in which `units` are not those that the failures were among."""
    status = context.table.setting(failures)
    if failures.largest <= 1:
        yield answer(
            f"{failures.name} is the status of all those units", status=status, count=context.table.setting(units)
        )
        if role_of(units) != "count":
            yield answer("each row is one unit", status=status, count="none")
    elif units.is_unexplained:
        yield from _on_its_own(failures, context)


def _may_be_inspected(column: Column, failures: Column, context: Context) -> bool:
    """Whether a column that is never below the failures may count the units that they were among."""
    is_of_units = column.says(f"{COUNTS} shipped unit_of_measure")
    if column.counts_up or not (is_of_units or column.is_unexplained):
        return False
    if failures.largest > 1 or folded(failures.heading) in _PLURALS:
        return True
    # Ones and zeros are a status, unless each 1 stands beside several units and no age comes twice.
    ages, flagged = context.chosen["time"].numbers, column.values[failures.values == 1]
    is_tally = flagged.size > 0 and flagged.min() > 2 and np.unique(ages).size == ages.size
    return is_tally and is_of_units and folded(column.heading) not in _PLAIN_COUNTS


def _on_its_own(failures: Column, context: Context) -> Iterator[Answer]:
    setting = context.table.setting(failures)
    if failures.says("cumulative") and not failures.counts_up:
        raise WeibullError(f"{failures.name} holds running totals. Give each row's own failures, and the survivors")
    if not failures.says("cumulative"):
        yield answer("it counts failed units, and none is still running", count=setting, status="none")
        if len(failures.levels) <= 4 and failures.largest <= 3:
            yield answer("it holds codes", status=setting)


def _ask_how_inspected(found: dict[str, Column], context: Context) -> None:
    """With one reading there is nothing to ask, if it is the one that `counts_of` takes by itself."""
    answers = list(_inspections(found, context))
    default = "once" if "inspected" in found else "exact"
    if [each.settings["inspections"] for each in answers] != [default]:
        units = found.get("inspected") or found["suspensions"]
        raise Question(f"How were the units in {units.name} and {found['failures'].name} observed?", answers)


def _inspections(found: dict[str, Column], context: Context) -> Iterator[Answer]:
    """The readings that the numbers allow."""
    ages = context.chosen.get("time_to", context.chosen["time"])
    order = np.argsort(ages.values, kind="stable")
    failures, others = (np.nan_to_num(column.values[order]) for column in found.values())
    units = others if "inspected" in found else failures + others
    is_series = units.size > 1 and np.unique(ages.values).size == units.size
    shrinks = is_series and bool((units[1:] <= (units - failures)[:-1]).all())
    totals = is_series and bool((units == units[0]).all() and (np.diff(failures) >= 0).all())
    if "inspected" not in found:
        are_survivors = is_series and units.size > 2 and bool((units[1:] == others[:-1]).all())
        are_verdicts = ages.says("inspection") or folded(found["suspensions"].heading) in _VERDICTS
        allowed = {"once": are_verdicts, "repeated": are_survivors, "exact": not are_survivors}
    elif found["inspected"].says("at_risk") and shrinks:
        allowed = {"repeated": True, "exact": True}
    else:
        is_total = found["failures"].says("cumulative")
        allowed = {"once": not (is_total and totals), "repeated": shrinks, "cumulative": totals}
    columns = {"inspected": context.table.setting(found["inspected"])} if "inspected" in found else {}
    if columns and counts_what(found["failures"].heading) != "failures":
        columns["failures"] = context.table.setting(found["failures"])
    for name in [name for name in allowed if allowed[name]]:
        yield Answer(_READINGS[name], {**columns, "inspections": name})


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
