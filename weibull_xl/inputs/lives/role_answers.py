"""The question about a column's role, with every reasonable reading as an answer."""

from collections.abc import Iterator
from itertools import permutations

from ..messages import Answer, Question, answer
from ..tables.column import Column, names
from ..vocabulary.events import is_ambiguous_heading, meaning, status_key
from ..vocabulary.roles import counts_what
from ..vocabulary.units import is_same_unit, unit
from .evidence import Context, is_label, role_of, says_beginning
from .open_ends import could_start

# What each role holds, and what it means that no column does.
ROLES = {
    "time": ("ages", ""),
    "time_to": ("ends of the intervals", "each row has one age"),
    "status": ("status (failed or still running)", "no status: every row is a failure"),
    "count": ("number of units in each row", "each row is one unit"),
    "entry": ("entry ages", "every unit was watched from new"),
    "mode": ("failure modes", "no failure modes"),
    "installed": ("installation dates", ""),
    "failed_on": ("failure dates", "no unit has failed"),
    "removed_on": ("dates on which units were taken out of service", "no unit was taken out unfailed"),
    "cutoff": ("cut-off dates", ""),
    "usage": ("daily usage", "ages are in days"),
}
_MOST = 8  # columns in one question


def question_about(role: str, found: list[Column], context: Context, may_be_absent: bool) -> Question:
    """`found` are the columns that could have the role."""
    holds, absent = ROLES[role]
    found = found[:_MOST]
    answers = [each for column in found for each in _readings(role, column, context)]
    if role == "time":
        is_likely = any(role_of(column) != "time" or says_beginning(column) or column.has_gaps for column in found)
        together = list(_ages_together(found, context))
        answers = together + answers if is_likely else answers + together
    if may_be_absent and absent and not (role == "status" and any(map(_names_survivors, found))):
        is_plain = role != "status" or not context.chosen.keys() & {"time_to", "installed", "mode"}
        answers.append(Answer(absent if is_plain else "no status", {role: "none"}))
    asked = f"Does {found[0].name} hold" if len(found) == 1 else f"Which of {names(found)} holds"
    may_be_grid = role == "time" and len(found) > 2 and not context.table.heading_row
    grid = " If they all do, put the ages down one column first." if may_be_grid else ""
    return Question(f"{asked} the {holds}?{grid}", answers, moot_if_alike=True)


def _readings(role: str, column: Column, context: Context) -> Iterator[Answer]:
    setting = context.table.setting(column)
    if role == "status" and column.holds_flags and not _says_failed(column):
        flags = {"1": "1 or yes", "0": "0 or no"}
        order = "01" if is_ambiguous_heading(column.heading) else "10"
        for flag in "0" if meaning(status_key(column.heading)) == "retired" else order:
            yield answer(f"{flags[flag]} in {column.name} means failed", status=setting, failed=flag)
    elif role == "entry":
        yield answer(f"each unit was watched only from the age in {column.name}", entry=setting)
        if says_beginning(column) and role_of(column) != "entry":
            yield answer(f"each unit was new at the reading in {column.name}", new_at=setting, entry="none")
    else:
        yield Answer(f"{column.name} holds the {ROLES[role][0].partition(' (')[0]}", {role: setting})


def _ages_together(found: list[Column], context: Context) -> Iterator[Answer]:
    """Readings in which two or three columns all count: an interval, a late entry, or two meter readings."""
    rivals = [column for column in found if column.holds_numbers]

    def in_order(first: Column, second: Column) -> bool:
        units = unit(first.heading), unit(second.heading)
        is_one_unit = not all(units) or is_same_unit(*units)
        is_alike = is_one_unit and first.says("measure") == second.says("measure")
        return is_alike and could_start(first, second) and context.table.are_together(first, second)

    def setting(column: Column) -> str:
        return context.table.setting(column)

    triples = [(a, b, c) for a, b, c in permutations(rivals[:5], 3) if in_order(a, b) and in_order(b, c)]
    for entry, start, end in triples[:2]:
        label = f"it failed between {start.name} and {end.name}, and was watched from {entry.name}"
        yield answer(label, time=setting(start), time_to=setting(end), entry=setting(entry))
    pairs = [(a, b) for a, b in permutations(rivals[:5], 2) if in_order(a, b) and not a.counts_up]
    for start, end in pairs[:3] if not triples else [triples[0][1:]]:
        yield answer(f"it failed between {start.name} and {end.name}", time=setting(start), time_to=setting(end))
        if not triples:
            yield answer(f"ages in {end.name}, watched from {start.name}", time=setting(end), entry=setting(start))
        if says_beginning(start):
            yield answer(f"ages are {end.name} less {start.name}", time=setting(end), new_at=setting(start))


def _says_failed(column: Column) -> bool:
    """Whether a 1 under this heading can only mean failed."""
    named = counts_what(column.heading) == "failures" or meaning(status_key(column.heading)) == "failed"
    return (named or role_of(column) == "status") and not is_ambiguous_heading(column.heading)


def _names_survivors(column: Column) -> bool:
    """Whether it says in so many words that some units are still running. No answer may make failures of them."""
    return any(len(key) > 4 and meaning(key) == "running" for key in column.levels) and not is_label(column)
