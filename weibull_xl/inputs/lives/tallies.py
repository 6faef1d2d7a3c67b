"""Finding the columns of a table that counts the failures at each age, beside the other units that were there."""

from itertools import permutations

from ...core.errors import WeibullError
from ...core.option_wording import either
from ..messages import Answer, Question, answer
from ..tables.column import Column, names
from ..vocabulary.heading_words import COUNTED_FAILURES, PLAIN_COUNTS
from ..vocabulary.roles import COUNTS, OUTCOME, counts_what
from ..vocabulary.text import folded, phrases
from .evidence import Context
from .inspections import ask_how_inspected, inspection_answers
from .open_ends import never_above
from .traits import is_index, is_mostly_status, role_of

_MOST = 3  # columns that are offered for one role


def find_two_lists(columns: list[Column]) -> dict[str, Column]:
    """The ages of failures in one column and those of suspensions in another, with no other numbers."""
    numeric = [
        c for c in columns if c.holds_numbers and (not is_index(c) or c.says("calendar") or role_of(c) == "time")
    ]
    lists = {counts_what(column.heading): column for column in numeric if role_of(column) in ("time", "status")}
    if len(numeric) != 2 or lists.keys() != {"failures", "suspensions"}:
        return {}
    # Beside every age of failure, a "censored" column is a flag or a limit rather than a list.
    failures, others = lists["failures"], lists["suspensions"]
    is_list = others.largest > 2 and ("susp" in folded(others.heading) or failures.has_gaps or others.has_gaps)
    return {"failures": failures, "suspensions": others} if is_list else {}


def find_tallies(free: list[Column], context: Context) -> dict[str, Column]:
    """The columns for failures, and for suspensions or inspected; or none if this is no table of tallies."""
    given = {role: context.chosen[role] for role in ("failures", "suspensions", "inspected") if role in context.chosen}
    settings = context.settings
    if not given and (settings.keys() & {"status", "failed", "running", "left"} or "count" in context.chosen):
        return {}
    whole = list(filter(_could_count_units, free))
    failures = given.get("failures") or _the_failures(whole, context)
    if failures is None:
        if given:
            raise WeibullError("Which column counts the failures? Name it with the option failures=")
        _ask_if_failures_among(whole, context)
        return {}
    others = given.keys() - {"failures"}
    found = {"failures": failures, **(given if others else _other_units(failures, whole, context))}
    if len(found) == 1:
        return given
    if not settings.keys() & {"inspections", "inspected"}:
        ask_how_inspected(found, context)
    return found


def _could_count_units(column: Column) -> bool:
    has_other_role = role_of(column) not in ("status", "count", "shipped", None) or column.is_dated
    is_something_else = has_other_role or column.says("measure share calendar") or is_index(column)
    return column.holds_whole_numbers and not is_something_else


def _is_status(column: Column) -> bool:
    """Ones and zeros under Suspensions are counts."""
    if column.holds_numbers:
        return column.holds_flags and counts_what(column.heading) != "suspensions"
    return is_mostly_status(column)


def _the_failures(whole: list[Column], context: Context) -> Column | None:
    """The column whose heading says that it counts failures, unless another column is the status."""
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
    has_status = any(role_of(column) in ("status", "mode") or _is_status(column) for column in context.table.columns)
    if has_status or "failures" in context.settings or context.chosen["time"].has_repeats:
        return
    for failures, units in permutations(whole[:6], 2):
        are_counts = units.says(COUNTS) or (units.is_unexplained and 0 in failures.numbers)
        if are_counts and failures.is_unexplained and never_above(failures, units):
            answers = inspection_answers({"failures": failures, "inspected": units}, context)
            text = f"Does {failures.name} count the failures among the units in {units.name}?"
            raise Question(text, [*answers, answer("no", failures="none")])


def _other_units(failures: Column, whole: list[Column], context: Context) -> dict[str, Column]:
    """The column that accounts for the units that did not fail: by its heading, or else by asking."""
    others = [c for c in whole if c is not failures and max(failures.largest, c.largest) > 1]
    unfailed = [column for column in others if counts_what(column.heading) == "suspensions"]
    headed = [
        ("inspected", [column for column in others if column.says("inspected")]),
        ("suspensions", unfailed),
        ("inspected", [column for column in others if column.says("at_risk")]),
    ]
    for role, found in headed:
        if not found or role in context.settings:
            continue
        if len(found) == 1:
            return {role: found[0]}
        answers = [Answer(f"{column.name} does", {role: context.table.setting(column)}) for column in found]
        text = f"Which of {names(found)} counts the other units? If they all do, add them up in one column first."
        raise Question(text, answers, moot_if_alike=True)
    _ask_about_other_units(failures, [column for column in others if column not in unfailed], context)
    return {}


def _ask_about_other_units(failures: Column, others: list[Column], context: Context) -> None:
    """No heading settles it. Ones and zeros are then a status, unless some column looks like the units inspected."""
    setting = context.table.setting
    totals = [c for c in others if "inspected" not in context.settings and _may_be_inspected(c, failures, context)]
    answers = [
        each
        for column in totals[:_MOST]
        for each in inspection_answers({"failures": failures, "inspected": column}, context)
    ]
    if failures.largest > 1:
        unnamed = [column for column in others if column.is_unexplained or column.says(OUTCOME)][:_MOST]
        answers += [answer(f"{c.name} counts the units that did not fail", suspensions=setting(c)) for c in unnamed]
        if all(column.is_unexplained for column in totals):
            answers += _with_no_other_units(failures, context)
    elif totals:
        label = f"{failures.name} is the status of all those units"
        answers.append(answer(label, status=setting(failures), count=setting(totals[0])))
        if role_of(totals[0]) != "count":
            answers.append(answer("each row is one unit", status=setting(failures), count="none"))
    if totals:
        text = f"Does {failures.name} count the failures among the units in {names(totals)}?"
        raise Question(text, answers, moot_if_alike=True)
    if answers:
        raise Question(f"{failures.name} has numbers above 1. Does it count failed units, or hold codes?", answers)


def _may_be_inspected(column: Column, failures: Column, context: Context) -> bool:
    """Whether a column may count the units that the failures were among."""
    is_of_units = column.says(f"{COUNTS} shipped unit_of_measure")
    if not never_above(failures, column) or not (is_of_units or column.is_unexplained):
        return False
    if failures.largest > 1 or folded(failures.heading) in phrases(COUNTED_FAILURES):
        return True
    # Ones and zeros are a status, unless each 1 stands beside several units and no age comes twice.
    is_tally = (column.values[failures.values == 1] > 2).all() and not context.chosen["time"].has_repeats
    return bool(is_tally) and is_of_units and folded(column.heading) not in phrases(PLAIN_COUNTS)


def _with_no_other_units(failures: Column, context: Context) -> list[Answer]:
    if failures.says("cumulative"):
        raise WeibullError(f"{failures.name} holds running totals. Give each row's own failures, and the survivors")
    setting = context.table.setting(failures)
    answers = [answer("it counts failed units, and none is still running", count=setting, status="none")]
    if failures.largest <= 3:
        answers.append(answer("it holds codes", status=setting))
    return answers
