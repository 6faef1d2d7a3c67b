"""The question about a column's role, with every reasonable reading as an answer."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from ..messages import Answer, Question, answer
from ..tables.column import Column, names
from ..vocabulary.events import is_ambiguous_heading, meaning, status_key
from .evidence import Context
from .open_ends import could_start
from .traits import is_label, role_of, says_beginning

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


def question_about(
    role: str, found: list[Column], context: Context, may_be_absent: bool, less_likely: Sequence[Column] = ()
) -> Question:
    """`found` are the columns that compete for the role. The `less_likely` ones could serve too, and come last."""
    holds, absent = ROLES[role]
    found = found[:_MOST]
    answers = _readings(role, found, context)
    asked = f"Does {found[0].name} hold" if len(found) == 1 else f"Which of {names(found)} holds"
    text = f"{asked} the {holds}?"
    if role == "time":
        together = list(_ages_together(found, context))
        are_plain_ages = all(role_of(column) == "time" and not says_beginning(column) for column in found)
        answers = answers + together if are_plain_ages else together + answers
        if len(found) > 2 and not context.table.heading_row:
            text += " If they all do, put the ages down one column first."
    elif may_be_absent and absent and not any(map(_names_survivors, found)):
        tells_survivors = role == "status" and context.chosen.keys() & {"time_to", "installed", "mode"}
        answers.append(Answer("no status" if tells_survivors else absent, {role: "none"}))
    return Question(text, answers, moot_if_alike=True, less_likely=_readings(role, less_likely[:_MOST], context))


def _readings(role: str, columns: Sequence[Column], context: Context) -> list[Answer]:
    """The answers that give the role to each column. Ones and zeros have two readings, as ages at entry may."""
    answers = []
    for column in columns:
        setting = context.table.setting(column)
        if role == "status" and column.holds_flags and not _says_failed(column):
            flags = [("1", "1 or yes"), ("0", "0 or no")]
            for flag, words in reversed(flags) if is_ambiguous_heading(column.heading) else flags:
                answers.append(answer(f"{words} in {column.name} means failed", status=setting, failed=flag))
        elif role == "entry":
            answers.append(answer(f"each unit was watched only from the age in {column.name}", entry=setting))
            if says_beginning(column):
                label = f"each unit was new at the reading in {column.name}"
                answers.append(answer(label, new_at=setting, entry="none"))
        else:
            answers.append(Answer(f"{column.name} holds the {ROLES[role][0].partition(' (')[0]}", {role: setting}))
    return answers


def _ages_together(found: list[Column], context: Context) -> Iterator[Answer]:
    """Readings in which two or three columns all count: an interval, a late entry, or two meter readings."""
    setting = context.table.setting

    def in_order(first: Column, second: Column) -> bool:
        return first.says("measure") == second.says("measure") and could_start(first, second)

    triples = [(a, b, c) for a, b, c in permutations(found[:5], 3) if in_order(a, b) and in_order(b, c)]
    for entry, start, end in triples[:2]:
        label = f"it failed between {start.name} and {end.name}, and was watched from {entry.name}"
        yield answer(label, time=setting(start), time_to=setting(end), entry=setting(entry))
    pairs = [(a, b) for a, b in permutations(found[:5], 2) if in_order(a, b)]
    for start, end in pairs[:3] if not triples else [triples[0][1:]]:
        yield answer(f"it failed between {start.name} and {end.name}", time=setting(start), time_to=setting(end))
        if not triples:
            yield answer(f"ages in {end.name}, watched from {start.name}", time=setting(end), entry=setting(start))
        if says_beginning(start):
            yield answer(f"ages are {end.name} less {start.name}", time=setting(end), new_at=setting(start))


def _says_failed(column: Column) -> bool:
    """Whether its heading says what a 1 means. If that is Censored, `statuses` asks."""
    return role_of(column) == "status" or meaning(status_key(column.heading)) == "failed"


def _names_survivors(column: Column) -> bool:
    """Whether it says in so many words that some units are still running. No answer may make failures of them."""
    return any(len(key) > 4 and meaning(key) == "running" for key in column.levels) and not is_label(column)
