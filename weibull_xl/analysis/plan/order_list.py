"""A plan as a storekeeper's list: how many of each part to order now, in a chosen order, a page at a time."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...advice import forecast as forecast_words
from ...advice import order_list as words
from ...advice.wording import TAKE_CARE, with_warnings
from ...core.fitting.options import choice
from ...inputs.messages import Message
from ...inputs.names import name_key, natural_order
from . import HEADINGS, PartPlan, Plan
from .backtest import backtest_rows, use_by_period

URGENCY, LISTED = "urgency", "listed"
FULL_HEADINGS = (*HEADINGS, "used", "on_hand", "order_now", "at_reorder_point")

_MARKS = ("[A]", "[B]", "[C]", "[D]")  # one for each line of the key that the sheet Plan has room for
_SHARED_FROM = 5  # parts with the same note. Fewer are easier to read where they stand than to look up
_MOST_NAMED = 50  # parts before one note in a report


@dataclass(frozen=True, eq=False)
class Line:
    """One part of the list. A figure is None where On hand, or the plan's figure that it needs, is missing."""

    part: PartPlan

    @property
    def on_hand(self) -> float | None:
        count = self.part.history.terms.on_hand
        return int(count) if count is not None and count == int(count) else count

    @property
    def order_now(self) -> int | None:
        """The stock to hold less what is on hand, in whole parts and not below 0."""
        stock, on_hand = self.part.figures.stock, self.on_hand
        return None if stock is None or on_hand is None else max(math.ceil(stock - on_hand), 0)

    @property
    def at_reorder_point(self) -> bool | None:
        """Whether On hand is at or below the reorder point. A part that needs no stock at all never is."""
        figures, on_hand = self.part.figures, self.on_hand
        if figures.reorder_point is None or on_hand is None:
            return None
        return on_hand <= figures.reorder_point and bool(figures.stock or figures.reorder_point)

    @property
    def opening(self) -> str:
        """What its note starts with. That of a part with no answer says so itself."""
        return f"{TAKE_CARE}." if self.part.warns and not self.part.figures.fault else ""

    def values(self) -> dict[str, Any]:
        """Its name and figures, by their names in `FULL_HEADINGS`."""
        released = dict(zip(HEADINGS, self.part.values(), strict=False))
        own = {"on_hand": self.on_hand, "order_now": self.order_now, "at_reorder_point": self.at_reorder_point}
        return {**released, "used": self.part.figures.used, **own}


def _explained(part: PartPlan) -> PartPlan:
    """The part, with a warning where "Reorder" would otherwise stand beside an order of 0 with no reason given."""
    line, figures = Line(part), part.figures
    lead_time_needs_more = (figures.reorder_point or 0) > (figures.stock or 0)
    if line.at_reorder_point and line.order_now == 0 and lead_time_needs_more:
        return replace(part, messages=(words.LONG_LEAD_TIME, *part.messages))
    return part


def _urgency(line: Line) -> tuple[Any, ...]:
    """After the parts to order come those that cannot be judged, and last those of which there are enough."""
    figures = line.part.figures
    has_enough = line.order_now == 0
    return not line.at_reorder_point, -(line.order_now or 0), has_enough, not figures.fault, -(figures.stock or 0)


_SORT_KEYS: dict[str, Callable[[Line], Any]] = {
    URGENCY: _urgency,
    "name": lambda line: natural_order(name_key(line.part.name)),
    "stock": lambda line: -(line.part.figures.stock or 0),
    "used": lambda line: -(line.part.figures.used or 0),
    "cost": lambda line: (-(line.part.cost or 0), -(line.part.figures.stock or 0)),
    LISTED: lambda line: 0,
}


@dataclass(frozen=True)
class Page:
    """Some lines of the list. `before` of the `found` lines stand on earlier pages."""

    lines: list[Line]
    number: int
    count: int
    before: int
    found: int

    @property
    def after(self) -> int:
        return self.found - self.before - len(self.lines)


class OrderList:
    """`lines` are in the order of the plan."""

    def __init__(self, plan: Plan) -> None:
        self.plan = replace(plan, parts=[_explained(part) for part in plan.parts])
        self.lines = [Line(part) for part in self.plan.parts]
        self.span = words.span(plan.horizon.periods, plan.records.usage.period)

    @cached_property
    def past(self) -> str:
        """The time that `used` covers, in words."""
        busiest = max(self.plan.parts, key=lambda part: part.figures.used or 0)
        is_shorter = 0 < len(use_by_period(self.plan, busiest)) < self.plan.horizon.periods
        return words.past(self.span, is_shorter)

    def sorted(self, sort: object = URGENCY) -> list[Line]:
        """`sort` is a name in `SORTS`. Ties keep the order of the plan."""
        keys = _SORT_KEYS | {"warnings": self._rarest_warning}
        return sorted(self.lines, key=keys[choice("sort order", sort, tuple(words.SORTS))])

    def _rarest_warning(self, line: Line) -> tuple[Any, ...]:
        """A warning on one part must not be lost among those that many share."""
        return not line.part.figures.fault, self._fewest_warned(line), _urgency(line)

    def _fewest_warned(self, line: Line) -> float:
        """How many parts have the rarest of this one's warnings."""
        counts = (self._counts[_brief(message)] for message in line.part.messages if message.warns)
        return min(counts, default=math.inf)

    @cached_property
    def _counts(self) -> Counter[str]:
        """How many parts have each note, by its brief form."""
        return Counter(brief for line in self.lines for brief in _briefs(line))

    def page(self, number: int, size: int, sort: object = URGENCY, find: str = "") -> Page:
        """Of the parts whose names hold every word of `find`. A number past the end gives the last page."""
        lines = self.sorted(sort)
        for word in map(name_key, find.split()):
            lines = [line for line in lines if word in name_key(line.part.name)]
        count = max(math.ceil(len(lines) / size), 1)
        number = min(max(number, 1), count)
        before = (number - 1) * size
        return Page(lines[before : before + size], number, count, before, len(lines))

    def line(self, name: str) -> Line | None:
        key = name_key(name)
        return next((line for line in self.lines if name_key(line.part.name) == key), None)

    def full_rows(self, sort: object, in_cells: bool) -> list[list[Any]]:
        """Rows under `FULL_HEADINGS`."""
        rows = dict(zip(self.lines, self.plan.rows(in_cells), strict=True))
        return [[*rows[line], *map(line.values().get, FULL_HEADINGS[len(HEADINGS) :])] for line in self.sorted(sort)]

    def backtest_rows(self, sort: object) -> list[list[Any]]:
        """Rows under `BACKTEST_HEADINGS`, with the parts in this order."""
        rank = {line.part.name: place for place, line in enumerate(self.sorted(sort))}
        return sorted(backtest_rows(self.plan), key=lambda row: rank[row[0]])

    def backtest(self, sort: object) -> tuple[list[list[Any]], str]:
        """For a reader: each of those rows with whether its stock was enough, and a sentence on them all."""
        rows = self.backtest_rows(sort)
        shortfalls = [max(used - stock, 0) for *_, stock, used in rows]
        judged = [[*row, forecast_words.verdict(short)] for row, short in zip(rows, shortfalls, strict=True)]
        return judged, forecast_words.record(shortfalls, self.span)

    @cached_property
    def headline(self) -> str:
        """The plan's warnings; then what to order, and what the plan comes to."""
        return self.answer_after(self.plan.warnings)

    def answer_after(self, warnings: Sequence[str]) -> str:
        plan = self.plan
        if all(part.figures.fault for part in plan.parts):
            return plan.parts[0].messages[0].text
        orders = [line.order_now for line in self.lines if line.order_now is not None]
        if orders:
            urgent = sum(bool(line.at_reorder_point) for line in self.lines)
            blank = sum(line.on_hand is None and bool(line.part.figures.stock) for line in self.lines)
            answer = f"{words.what_to_order(sum(orders), sum(map(bool, orders)), urgent, blank)}\n{plan.summary}"
        elif any(part.figures.stock for part in plan.parts):
            answer = f"{plan.summary} {words.give_on_hand()}"
        else:
            answer = plan.summary
        return with_warnings(warnings, answer)

    @cached_property
    def _shared(self) -> dict[str, "_SharedNote"]:
        """The notes that most parts have, by their brief form."""
        common = [(brief, count) for brief, count in self._counts.most_common(len(_MARKS)) if count >= _SHARED_FROM]
        shared = {}
        for mark, (brief, count) in zip(_MARKS, common, strict=False):
            messages = {message for line in self.lines for message in line.part.messages if _brief(message) == brief}
            texts, warns = {message.text for message in messages}, any(message.warns for message in messages)
            shared[brief] = _SharedNote(mark, count, texts.pop() if len(texts) == 1 else brief, warns)
        return shared

    def key(self, in_full: bool) -> list[str]:
        """What each mark in `short_note` stands for."""
        return [
            words.shared_note(note.mark, note.text if in_full else brief, note.parts, note.warns)
            for brief, note in self._shared.items()
        ]

    def stands_out(self, line: Line) -> bool:
        """Whether it has a warning of its own. One that most parts have is left to the headline and the key."""
        return line.part.figures.fault or self._fewest_warned(line) <= max(len(self.lines) / 2, _SHARED_FROM - 1)

    def short_note(self, line: Line, room: int) -> str:
        """A part's notes in brief, warnings first, in at most `room` characters. A shared note is only a mark."""
        notes = [self._shared[brief].mark if brief in self._shared else brief for brief in _briefs(line)]
        return words.one_line(line.opening if self.stands_out(line) else "", notes, room)

    def unshared_notes(self, lines: list[Line]) -> list[str]:
        """The notes that the key does not give in full."""
        in_key = {note.text for note in self._shared.values()}
        return notes_once(lines, lambda message: message.text not in in_key, _MOST_NAMED)


@dataclass(frozen=True)
class _SharedNote:
    """`text` is the note in full if that too is the same for all its `parts`, and otherwise the brief form."""

    mark: str
    parts: int
    text: str
    warns: bool


def notes_once(lines: list[Line], wanted: Callable[[Message], bool], named: int) -> list[str]:
    """Each wanted note once, after the first `named` parts that have it. The notes of the same parts stand together."""
    names: dict[str, list[str]] = defaultdict(list)
    for line in lines:
        for message in filter(wanted, line.part.messages):
            names[message.text].append(line.part.name)
    notes: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for text, parts in names.items():
        notes[tuple(parts)].append(text)
    return [words.note_on(parts, " ".join(texts), named) for parts, texts in notes.items()]


def _briefs(line: Line) -> list[str]:
    return [brief for brief in dict.fromkeys(map(_brief, line.part.messages)) if brief]


def _brief(message: Message) -> str:
    """A warning is never left off a line. A mere note is, if it has no brief form or only repeats a column."""
    if message.warns:
        return message.brief or message.text
    return "" if message.code == "replace_age" else message.brief
