"""Which parts each row of a log used: from a column of parts, a table of materials, ticks, or its description."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...core import policy
from ...core.errors import quoted
from ...core.numerics.arrays import Floats, Ints
from ..messages import Message, counted, some
from ..names import name_in, name_key
from ..tables.column import Column
from ..vocabulary.events import says_nothing, status_key
from .codes import combined, meanings_of
from .columns import Columns
from .descriptions import ACTION_CODES, Action
from .matching import Matches, match
from .materials import parts_used
from .movements import issued, issues_are_negative
from .part_columns import named_parts
from .reading import Reading, Reason
from .traits import could_name_parts, names_in
from .values import Faults, Names, Values, cells_of, read_names
from .work import REPLACEMENTS, Work

ONLY_PART = "Part"  # the name of the part in a log that names none
_NO_MATERIALS = Reason("no part was used on the order", is_fault=False)
_NO_TICK = Reason("no part is ticked", is_fault=False)
_NO_MATCH = Reason("its description names none of the parts", is_fault=False)
_WORTH_PROPOSING = 0.02  # of the rows. Where proposed parts cover fewer, a column of names is the better guess.


@dataclass(frozen=True, eq=False)
class Uses:
    """An entry for each part of each row, and one with no part for a row that used none.

    `unnamed` is the reason to set those aside, unless it is a fault. `messages` are by the part's `name_key`.
    """

    row: Ints
    part: Names
    position: Names
    work: Ints
    quantity: Floats
    unnamed: Reason | None = None
    are_materials: bool = False
    messages: Mapping[str, Sequence[Message]] = field(default_factory=dict)


def find_uses(
    columns: Columns, work: Ints, listed: Mapping[str, str], materials: Columns | None, values: Values, faults: Faults
) -> Uses:
    """`listed` has the Words of each part in the list of parts. `faults` gains what is wrong in the quantities."""
    account = values.reading
    _say_which_returns_are_unused(materials or columns, account)
    if materials and (joined := parts_used(columns, work, materials, values)):
        entries, described = joined
        messages = {key: [Message(f"It is {quoted(text)}.", text, warns=False)] for key, text in described.items()}
        return replace(_of_entries(columns, work, entries, _NO_MATERIALS), are_materials=True, messages=messages)
    if columns.get("part") is None and (ticks := _tick_columns(columns, listed)):
        entries = [
            (row, c.heading, "", count) for c in ticks for row, cell in enumerate(c.cells) if (count := _ticked(cell))
        ]
        return _of_entries(columns, work, entries, _NO_TICK)

    if columns.is_open("part"):
        keys = set(map(name_key, listed))
        if shared := [column for column in columns.free() if keys & names_in(column) and not column.holds_numbers]:
            columns.guess(shared[0], "part")
        elif matches := _matches(columns, listed, values):
            return _from_descriptions(columns, work, matches, values, faults)
        elif len(listed) != 1 and (column := next(filter(could_name_parts, columns.free()), None)):
            columns.guess(column, "part")
    if any(listed.values()):
        account.say("The Words of the parts are not used, as the parts do not come from descriptions.", warns=False)
    return _from_columns(columns, work, listed, values, faults)


def _say_which_returns_are_unused(columns: Columns, account: Reading) -> None:
    for column in columns.free():
        if column.says("returns") and column.says("count") and column.largest > 0 and columns.get("quantity"):
            brief = f"{column.name} is not taken off the parts used."
            account.say(f"{brief} If those came back unused, stocks are too high: give the net quantity.", brief)


def _from_columns(columns: Columns, work: Ints, listed: Mapping[str, str], values: Values, faults: Faults) -> Uses:
    """Part 2 goes with Quantity 2. With no column of parts, the log is of one part."""
    positions = read_names(cells_of(columns, "position"))
    if parts := columns.having("part"):
        row, place, names = named_parts(parts, listed, values.reading)
        part = read_names(names)
    else:
        row, place = np.arange(columns.size), np.zeros(columns.size, dtype=np.intp)
        part = read_names(_only_part(work, positions, listed, values))
    quantities = values.numbers(columns, columns.having("quantity") or [None], faults, may_be_negative=True)
    stated = np.array(quantities)[np.minimum(place, len(quantities) - 1), row]
    work, quantity = _with_quantities(_checked_by_descriptions(columns, work, values)[row], stated, values.reading)
    return Uses(row, part, positions.take(row), work, quantity)


def _with_quantities(work: Ints, stated: Floats, account: Reading) -> tuple[Ints, Floats]:
    """A negative quantity is a return.

    Where the issues are negative, a positive one may be a receipt, so it is left.
    """
    is_issue = np.isin(work, REPLACEMENTS)
    quantity = issued(stated, is_issue, work == Work.RETURNED)
    came_back = Work.RETURNED
    if issues_are_negative(stated, is_issue):
        came_back = Work.NO_PART
        text = "Most quantities are negative, so those are the parts used. A positive one counts as a receipt."
        account.say(text, warns=False)
    return np.where(is_issue & (quantity < 0), came_back, work), np.abs(quantity)


def _of_entries(columns: Columns, work: Ints, entries: list[tuple[int, str, str, float]], unnamed: Reason) -> Uses:
    """Each entry has a row, a part, any side, and a quantity. A part that was fitted in an inspection was planned."""
    others = set(range(columns.size)) - {row for row, *_ in entries}
    rows, parts, sides, quantities = zip(*sorted([*entries, *((row, "", "", 1.0) for row in others)]), strict=True)
    row, part, stated = np.array(rows), read_names(parts), cells_of(columns, "position")
    positions = read_names([stated[at] if name_in(stated[at]) else side for at, side in zip(rows, sides, strict=True)])
    own = np.where((work[row] == Work.NO_PART) & (part.codes >= 0), Work.PLANNED, work[row])
    return Uses(row, part, positions, own, np.array(quantities, dtype=float), unnamed)


def _only_part(work: Ints, positions: Names, listed: Mapping[str, str], values: Values) -> list[str]:
    """Every row is of one part. A row for the installation of the whole asset names none."""
    if listed and not np.isin(work, REPLACEMENTS).any():
        return [""] * work.size
    if len(listed) > 1:
        text = "Several parts are listed, but no column of the log names them, so all its rows are taken as one part."
        values.reading.say(f"{text} Say which column is the part or the description.", text, code="guess")
    name = next(iter(listed)) if len(listed) == 1 else ONLY_PART
    return np.where((work == Work.INSTALLED) & (positions.codes < 0), "", name).tolist()


def _ticked(cell: Any) -> float:
    key = status_key(cell)
    return 0.0 if key == "0" or says_nothing(key) else float(key) if key.isdecimal() else 1.0


def _tick_columns(columns: Columns, listed: Mapping[str, str]) -> list[Column]:
    """A column for each part, marked where it was replaced. Unless they are headed by listed parts, that is a guess."""
    if columns.having("tick") or not columns.is_open("part"):
        return columns.having("tick")
    marked = [c for c in columns.free() if c.levels and all(len(key) == 1 for key in c.levels) and len(c.levels) <= 4]
    keys = set(map(name_key, listed))
    if named := [column for column in marked if name_key(column.heading) in keys]:
        columns.roles.update(dict.fromkeys(named, "tick"))
    elif not listed and not columns.get("text"):
        ticks = [c for c in marked if len(c.levels.keys() - {"0"}) == 1 and c.role("log").name is None]
        if len(ticks) > 1 and not any(could_name_parts(column) for column in columns.free() if column not in ticks):
            for column in ticks:
                columns.guess(column, "tick")
    return columns.having("tick")


def _texts(column: Column) -> list[str]:
    names = {cell: name_in(cell) for cell in set(column.cells)}
    return [names[cell] for cell in column.cells]


def _matches(columns: Columns, listed: Mapping[str, str], values: Values) -> Matches | None:
    """The parts in the descriptions, unless those are only remarks in a log of one part."""
    wordy = [c for c in columns.free() if c.share(lambda cell: len(str(cell).split()) > 2) > 0.5 and not c.holds_dates]
    column = columns.get("text") or (
        max(wordy, key=lambda c: len(set(c.compared)), default=None) if columns.is_open("text") else None
    )
    if column is None:
        return None
    found = match(_texts(column), listed or None, values.options.action_words)
    if not (column in columns.chosen or any(listed.values()) or len(listed) > 1):
        proposal = match(found.texts, None, values.options.action_words) if listed else found
        covered = sum(any(m.action == Action.REPLACED for m in proposal.mentions[text]) for text in proposal.texts)
        if len(proposal.words) < 2 or covered < _WORTH_PROPOSING * columns.size:
            return None
    if columns.get("text") is None:
        columns.guess(column, "text")
    return found


def _from_descriptions(columns: Columns, work: Ints, matches: Matches, values: Values, faults: Faults) -> Uses:
    column, account = columns.get("text"), values.reading
    assert column is not None
    account.matches = matches
    stated = values.numbers(columns, [columns.get("quantity")], faults)[0].tolist()
    mentions = sorted(
        ((row, each) for row, text in enumerate(matches.texts) for each in matches.mentions[text]),
        key=lambda e: (e[0], e[1].part),
    )
    entries = [(row, m.part, m.side, m.quantity if stated[row] != stated[row] else stated[row]) for row, m in mentions]
    uses = _of_entries(columns, work, entries, _NO_MATCH)
    defaults = {code: Work.DONE if action == Action.REPLACED else Work.NO_PART for action, code in ACTION_CODES.items()}
    said = np.full(uses.row.size, Work.DONE)
    codes = [ACTION_CODES[mention.action] for _, mention in mentions]
    said[uses.part.codes >= 0] = meanings_of(column, "text", codes, defaults, values.options, account)
    uses = replace(uses, work=combined(uses.work, said, has_event=columns.get("event") is not None))

    counting = np.isin(uses.work, REPLACEMENTS) & (uses.part.codes >= 0)
    account.messages[:0] = _coverage(column, matches, np.unique(uses.row[counting]).size)
    is_settled = any(code.is_chosen and code.text == ACTION_CODES[Action.NONE] for code in account.codes)
    tallies = Counter((mention.part, mention.action) for _, mention in mentions)
    return replace(
        uses, messages={name_key(part): _without_action(part, tallies, is_settled) for part in matches.words}
    )


def _coverage(column: Column, matches: Matches, covered: int) -> list[Message]:
    size = len(matches.texts)
    replaced = [text for text in matches.texts if matches.actions[text] == Action.REPLACED]
    found = sum(bool(matches.mentions[text]) for text in replaced)
    brief = f"The plan covers {covered:,} of the log's {counted(size, 'row')} ({covered / size:.0%})."
    text = f"{brief} Of the {len(replaced):,} that say replaced, {found:,} name one of its parts."
    if commonest := [f"{quoted(name)} ({rows:,})" for name, rows in matches.unmatched.most_common(5)]:
        text += f" The commonest that match none are {some(commonest, 5)}."
    if twice := sum(len(matches.mentions[each]) > 1 for each in matches.texts):
        text += f" {counted(twice, 'row names', 'rows name')} two parts or more."
    messages = [Message(text, brief, warns=False, code="coverage")]
    if not matches.is_proposal and found < (1 - policy.MATERIAL_ROW_SHARE) * len(replaced):
        brief = f"These parts are named in {found / len(replaced):.0%} of the descriptions that say replaced."
        messages.append(Message(brief, brief, warns=False, code="partial"))
    if matches.is_proposal:
        brief = f"The parts are a proposal from {column.name}, and cover {covered / size:.0%} of the rows."
        messages.insert(0, Message(f"{brief} List the parts that you want, with their Words.", brief, code="proposal"))
    return messages


def _without_action(part: str, tallies: Counter[tuple[str, Action]], is_settled: bool) -> list[Message]:
    replaced, unsaid = tallies[part, Action.REPLACED], tallies[part, Action.NONE]
    if not any(tallies[part, action] for action in Action):
        return [Message("No description names it. Check its Words.", "No description names it.")]
    if is_settled or unsaid < max(3, policy.MANY_WITHOUT_ACTION * replaced):
        return []
    text = (
        f"{unsaid:,} rows name it but no action, beside {replaced:,} that say replaced. They are not counted, so its "
        "stock may be low. Say whether such rows used a part."
    )
    return [Message(text, "Many rows name it but no action, so its stock may be low.")]


def _checked_by_descriptions(columns: Columns, work: Ints, values: Values) -> Ints:
    """A row counts whatever its description says, until the user decides. Where many say repaired, that is asked."""
    column = columns.get("text")
    if column is None or columns.get("action") is not None:
        return work
    texts, counting = _texts(column), np.flatnonzero(np.isin(work, REPLACEMENTS))
    actions = match([texts[row] for row in counting.tolist()], {}, values.options.action_words).actions
    codes = [ACTION_CODES[actions[texts[row]]] for row in counting.tolist()]
    doubtful = [ACTION_CODES[Action.REPAIRED], ACTION_CODES[Action.INSPECTED]]
    is_material = sum(code in doubtful for code in codes) >= policy.MATERIAL_ROW_SHARE * len(codes)
    defaults = {code: Work.DONE for code in ACTION_CODES.values() if code not in doubtful or not is_material}
    said = np.full(work.size, Work.DONE)
    said[counting] = meanings_of(column, "text", codes, defaults, values.options, values.reading)
    return combined(work, said, has_event=columns.get("event") is not None)
