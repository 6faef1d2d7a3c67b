"""The sheets Reading and Matches: how the log was read, and what its descriptions hold."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ..advice.wording import counted, sentence, with_warnings
from ..analysis.plan.cells import ReadLog
from ..analysis.plan.matches import matched_rows, rows_naming_two, unmatched_phrases
from ..core.errors import shortened
from ..inputs.logs.choices import LISTS, Choice, choices_in
from ..inputs.logs.descriptions import Action
from ..inputs.logs.options import SWITCHES
from ..inputs.logs.reading import Reading, table_name
from ..inputs.logs.records import Records
from ..inputs.messages import rows_listed
from ..inputs.names import name_in, name_key
from .block import Answers

ITEMS, PARTS, PHRASES, MATCHED, TWICE = 200, 40, 40, 100, 25  # the rows that a workbook has for each table
_NO_DESCRIPTIONS = "This sheet is for a log whose parts are named only in a description. Yours has a column for them."


def reading_answers(log: ReadLog, picks: list[tuple[Any, Any]]) -> Answers:
    """The columns are shown even where the log was refused, so that one can be picked."""
    account, records = log.account, log.records
    found = sorted(choices_in(account), key=lambda choice: not choice.is_open)
    by_name = {name_key(choice.name): choice for choice in found}
    items: list[list[Any]] = [[c.name, c.label, c.source, c.rows or "", shortened(c.example, 50)] for c in found]
    waiting = sum(choice.is_open for choice in found)
    items[waiting:waiting] = _set_aside(account)
    return {
        "reading.headline": _headline(records, waiting, len(items)) if records else f"No answer. {sentence(log.error)}",
        "reading.notes": _notes(records),
        "reading.items": [[shortened(name, 250), *rest] for name, *rest in items],
        "reading.effects": [_effect(name, label, by_name) for name, label in picks],
    }


def pointer_to_reading(records: Records) -> list[str]:
    """For the headline of Plan, where a warning is about the log itself."""
    return ["Reading has more on the log."] if any(message.warns for message in records.messages) else []


def _notes(records: Records | None) -> str:
    """What the plan rests on, with the warnings first. Unknown codes and guessed columns are in the table."""
    listed = records.reading.open_messages() if records else []
    return "\n".join(message.text for message in (records.messages if records else ()) if message not in listed)


def _headline(records: Records, waiting: int, items: int) -> str:
    cut = [f"Only {ITEMS} of the {items:,} things are listed."] if items > ITEMS else []
    if not waiting:
        return with_warnings(cut, f"{records.description[0]} Nothing is left open.")
    step = (
        f"{counted(waiting, 'thing is', 'things are')} guessed or not known: pick each under Your "
        "choices, and say what it is."
    )
    return with_warnings([step, *cut], records.description[0])


def _effect(name: Any, label: Any, found: dict[str, Choice]) -> list[Any]:
    """What became of one choice, and the number of the list that its label is picked from."""
    choice = found.get(name_key(name_in(name)))
    number = list(LISTS).index(choice.list_name) + 1 if choice else 1
    if not name_in(name):
        return ["", number]
    if choice is None:
        return ["not in this export", number]
    if not name_in(label):
        return [f"← pick ({counted(choice.rows, 'row')})" if choice.rows else "← pick", number]
    return ["used" if name_key(name_in(label)) == name_key(choice.label) else "not a choice for this", number]


def _set_aside(account: Reading) -> Iterator[list[Any]]:
    """A line for each reason, with the faults first. The codes and switches in the same table bring rows back."""
    groups = sorted(account.groups_left_out().items(), key=lambda group: not group[0][1].is_fault)
    for (table, reason), rows in groups:
        name = "Set aside" if table == "log" else f"Set aside in {table_name(table)}"
        which = (
            f"row {rows[0].row}: {rows[0].detail}"
            if len(rows) == 1 and rows[0].detail
            else rows_listed([each.row for each in rows])
        )
        yield [
            f"{name}: {reason.text}",
            f"see {SWITCHES[reason.switch].name}" if reason.switch else "",
            "",
            len(rows),
            shortened(which, 90),
        ]


@lru_cache(maxsize=1)
def matches_answers(log: ReadLog, picked: str) -> Answers:
    records, matches = log.records, log.account.matches
    if records is None or matches is None:
        return {"matches.headline": _NO_DESCRIPTIONS if records else "No answer. See Reading."}
    rows = matched_rows(records)
    counts = Counter(row[0] for row in rows if row[3] == "yes")
    part = next((name for name in matches.words if name_key(name) == name_key(picked)), next(iter(matches.words)))
    own = sorted((row[1:] for row in rows if row[0] == part), key=lambda row: row[2] != "yes")
    shown = f"first {MATCHED} of {len(own):,}" if len(own) > MATCHED else counted(len(own), "row")
    twice = rows_naming_two(records)
    verbs = (
        ", ".join(f"{word} ({rows:,})" for word, rows in matches.verbs[action].most_common(10))
        for action in reversed(Action)
        if action
    )
    coverage = next(each.text for each in records.messages if each.code == "coverage")
    return {
        "matches.headline": f"{coverage} To improve it, edit the Words on Parts.",
        "matches.verbs": [[shortened(f"Found: {found}" if found else "None found.", 250)] for found in verbs],
        "matches.shown": shortened(f"{part}: {shown}", 100),
        "matches.rows": [[row, action, counts_, shortened(text, 200)] for row, action, counts_, text in own],
        "matches.phrases": [list(each) for each in unmatched_phrases(records, PHRASES)],
        "matches.twice_title": f"{counted(len(twice), 'row names', 'rows name')} two parts or more",
        "matches.twice": [[shortened(parts, 100), shortened(text, 200), row] for row, parts, text in twice],
        "matches.parts": [[name, shortened(words or name, 250), counts[name]] for name, words in matches.words.items()],
    }
