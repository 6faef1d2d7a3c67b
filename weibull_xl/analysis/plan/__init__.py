"""The plan for every part of a log. A part whose records have not changed is not worked out again."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ...advice import plan as words
from ...core import policy
from ...core.decisions.fleet import checked_periods
from ...core.decisions.stock import checked_level
from ...core.limits import MAX_LEVEL_FROM_DATA
from ...core.option_wording import current_wording
from ...inputs.logs.assets import Assets
from ...inputs.logs.histories import MAX_PARTS
from ...inputs.logs.history import History
from ...inputs.logs.reading import for_a_headline
from ...inputs.logs.records import Records
from ...inputs.messages import Message
from .forecast import USUAL_LEVELS_UP_TO, Horizon
from .life import Fitting
from .part import Figures, expected_cost, figures_of, with_stock
from .timeline import Timeline, timeline_of

HEADINGS = (
    *("part", "failures", "suspensions", "in_service", "life", "shape", "scale", "b10"),
    *("replace_age", "expected", "stock", "reorder_point", "notes"),
)
DUE_HEADINGS = ("part", "asset", "position", "age", "chance", "due", "notes")
FIT_OPTIONS = ("life", "rounded", "shape")
LIKELIEST = 20  # units that are listed, beside those that are due

_remembered: dict[tuple[Any, ...], Figures] = {}  # the least recently used come first


@dataclass(frozen=True, eq=False)
class PartPlan:
    """`messages` are those of the reader and of the figures, warnings first."""

    history: History
    figures: Figures
    messages: tuple[Message, ...]

    @property
    def name(self) -> str:
        return self.history.name

    @property
    def cost(self) -> float | None:
        """None also for a part that has never been replaced, whose expected failures are only a cautious guess."""
        events = self.history.replacements
        if events is None or not events.units.size:
            return None
        return expected_cost(self.figures, self.history.terms)

    @property
    def warns(self) -> bool:
        return any(message.warns for message in self.messages)

    @property
    def logged_failures(self) -> float:
        """All that the log has, also those of unknown age."""
        events = self.history.replacements
        return 0.0 if events is None else float(events.units @ events.failed)

    def values(self) -> list[Any]:
        """Its row under `HEADINGS`, without the notes."""
        return [self.name, *(getattr(self.figures, name) for name in HEADINGS[1:-1])]


@dataclass(frozen=True, eq=False)
class Plan:
    """Build one with `make_plan`."""

    records: Records
    horizon: Horizon
    parts: list[PartPlan]
    timeline: Timeline | None

    @cached_property
    def messages(self) -> tuple[Message, ...]:
        return general_messages(self.records, self.horizon, self.timeline)

    def rows(self, in_cells: bool) -> list[list[Any]]:
        """A row for each part. Its note also has the warnings on the whole log, in brief if it must fit a cell."""
        general = [message for message in self.messages if message.warns or message.code == "period"]

        def note(part: PartPlan) -> str:
            if in_cells:
                return words.in_one_cell(part.messages, general, words.MORE_BY_OPTION)
            return " ".join(message.text for message in sorted((*part.messages, *general), key=lambda n: not n.warns))

        return [[*part.values(), note(part)] for part in self.parts]

    def due(self, likeliest: int = LIKELIEST) -> list[list[Any]]:
        """Rows under `DUE_HEADINGS`: the units likeliest to fail in the next period, and all that are due in it."""
        units = sorted(
            ((part, unit) for part in self.parts for unit in part.figures.at_risk), key=lambda e: -e[1].chance
        )
        rows = []
        for part, unit in (each for rank, each in enumerate(units) if rank < likeliest or each[1].due):
            notes = [] if unit.is_known else ["It is at least this old."]
            if part.warns:
                notes.append("See the part's notes.")
            place = self.records.assets.names[unit.asset], part.history.positions[unit.position]
            rows.append([part.name, *place, unit.age, unit.chance, unit.due, " ".join(notes)])
        return rows

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What the headline must lead with: the parts that have no answer, and the warnings."""
        failed = [part.name for part in self.parts if part.figures.fault]
        doubtful = [part.name for part in self.parts if part.warns and not part.figures.fault]
        general = for_a_headline(self.messages)
        return (
            *([words.attention("There is no answer for", failed)] if failed else []),
            *(message.text if sum(len(each.text) for each in general) < 300 else message.brief for message in general),
            *([words.attention("There is a warning on", doubtful)] if doubtful else []),
        )

    @cached_property
    def summary(self) -> str:
        """The whole stock, how much of the log it covers if that is not all, and the units that are due."""
        stocks = [part.figures.stock for part in self.parts if part.figures.stock is not None]
        due = sum(bool(unit.due) for part in self.parts for unit in part.figures.at_risk)
        horizon, sentences = self.horizon, []
        if stocks:
            sentences.append(words.summary(sum(stocks), len(stocks), horizon.periods, horizon.level, horizon.period))
        sentences += [message.text for message in self.messages if message.code == "partial"]
        if due:
            sentences.append(words.units_due(due, horizon.period))
        return " ".join(sentences)

    def notes(self) -> list[tuple[str, str]]:
        """Every note in full, beside its part; "" for the whole log. Warnings come first."""
        notes = [("", message) for message in self.messages]
        notes += [(part.name, message) for part in self.parts for message in part.messages]
        ordered = [(name, message.text) for name, message in sorted(notes, key=lambda each: not each[1].warns)]
        return ordered + [("", line) for line in self.records.description]


def general_messages(records: Records, horizon: Horizon, timeline: Timeline | None) -> tuple[Message, ...]:
    """What bears on every part."""
    of_reading = (*records.messages, *records.usage.messages)
    if timeline is None:
        return (words.NO_USAGE, *of_reading)
    length = timeline.length(np.ones(timeline.now.size, dtype=bool))
    if length < policy.SHORT_LOG_SHARE * horizon.periods:
        days = length * float(timeline.pace[0]) if timeline.by_date else None
        return (words.short_log(length, days, horizon.periods, horizon.period), *of_reading)
    return of_reading


def make_plan(
    records: Records,
    periods: float,
    level: float,
    fitting: Fitting,
    progress: Callable[[int, int], None] | None = None,
) -> Plan:
    """`progress` is told how many parts are done, and of how many."""
    horizon, timeline = _horizon(records, periods, level, fitting), timeline_of(records)
    parts = []
    for history in records.parts:
        parts.append(_part_plan(history, records, horizon, timeline))
        if progress:
            progress(len(parts), len(records.parts))
    return Plan(records, horizon, parts, timeline)


def plan_of_part(history: History, records: Records, periods: float, level: float, fitting: Fitting) -> Plan:
    """The plan with only one of its parts, without the work on the others."""
    horizon, timeline = _horizon(records, periods, level, fitting), timeline_of(records)
    return Plan(records, horizon, [_part_plan(history, records, horizon, timeline)], timeline)


def _horizon(records: Records, periods: float, level: float, fitting: Fitting) -> Horizon:
    level = checked_level(level, "service_level", MAX_LEVEL_FROM_DATA)
    return Horizon(checked_periods(periods), level, fitting, records.unit, records.usage.period)


def remembered_figures(history: History, assets: Assets, timeline: Timeline | None, horizon: Horizon) -> Figures:
    """A part's figures, from a cache if nothing that they depend on has changed.

    The cache's key leaves out any usual service level, so a change of level needs no new fit.
    """
    fleet = _fleet_digest(assets, timeline)
    tables = [each for each in (history.lives, history.replacements) if each is not None]
    own = _digest(history.fitted, *(getattr(table, field.name) for table in tables for field in fields(table)))
    key = (current_wording(), fleet, own, replace(history.terms, name=""), history.count, history.why_no_lives)

    def at_this_level() -> Figures:
        any_level = replace(horizon, level=max(horizon.level, USUAL_LEVELS_UP_TO))
        found = _recalled(("forecast", any_level, *key), lambda: figures_of(history, assets, timeline, any_level))
        return with_stock(found, horizon)

    return _recalled(("stock", horizon, *key), at_this_level)


def _recalled(key: tuple[Any, ...], work: Callable[[], Figures]) -> Figures:
    if key not in _remembered:
        with np.errstate(all="ignore"):
            _remembered[key] = work()
    figures = _remembered[key] = _remembered.pop(key)
    if len(_remembered) > 4 * MAX_PARTS:
        del _remembered[next(iter(_remembered))]
    return figures


def _part_plan(history: History, records: Records, horizon: Horizon, timeline: Timeline | None) -> PartPlan:
    figures = remembered_figures(history, records.assets, timeline, horizon)
    unlisted = [words.NOT_LISTED] if records.parts[0].terms.is_listed and not history.terms.is_listed else []
    first = figures.messages[: figures.fault]
    messages = (*first, *history.messages, *figures.messages[len(first) :], *unlisted)
    later = [message for message in history.messages if not message.warns]
    return PartPlan(history, figures, tuple(sorted(messages, key=lambda each: (not each.warns, each in later))))


@lru_cache(maxsize=1)
def _fleet_digest(assets: Assets, timeline: Timeline | None) -> bytes:
    clock = () if timeline is None else (timeline.usage, timeline.pace, timeline.now)
    return _digest(assets.start, assets.records_from, assets.end, assets.left, *clock)


def _digest(*arrays: np.ndarray) -> bytes:
    digest = hashlib.blake2b(repr([array.size for array in arrays]).encode(), digest_size=16)
    for array in arrays:
        digest.update(array.tobytes())
    return digest.digest()
