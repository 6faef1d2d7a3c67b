"""A plan as the command line prints it."""

import sys
import textwrap
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from ..advice import order_list as words
from ..advice.forecast import HOW_TESTED
from ..advice.wording import counted, figure
from ..analysis.plan import DUE_HEADINGS, Plan
from ..analysis.plan.backtest import BACKTEST_HEADINGS
from ..analysis.plan.order_list import FULL_HEADINGS, LISTED, URGENCY, Line, OrderList, notes_once
from ..core.errors import shortened

_WIDTH, _NOTE_WIDTH = 110, 70
_DUE_SHOWN = 10
_FEW_PARTS = 12  # so few that their fits and whole notes can be read on one screen
_ON_SCREEN = 40  # lines of a list, so that its head does not scroll out of a terminal
_ORDER_COLUMNS = {
    "order_now": "Order now",
    "on_hand": "On hand",
    "stock": "Stock",
    "reorder_point": "Reorder at",
    "replace_age": "Replace at",
    "expected": "Expected",
    "used": "Used",
}
_FIT_COLUMNS = {"in_service": "In service", "failures": "Failures", "shape": "Shape", "scale": "Scale", "b10": "B10"}


def as_json(listed: OrderList, sort: str | None = None, backtest: bool = False) -> dict[str, Any]:
    """Programs may rely on the order of the parts, so it changes only when `sort` asks."""
    plan = listed.plan
    own = [
        f"{line.part.name}: {message.text}" for line in listed.lines for message in line.part.messages if message.warns
    ]
    found: dict[str, Any] = {
        "headline": listed.headline,
        "parts": _objects(FULL_HEADINGS, listed.full_rows(sort or LISTED, in_cells=False)),
        "due": _objects(DUE_HEADINGS, plan.due()),
        "warnings": [*(message.text for message in plan.messages if message.warns), *own],
        "unit": plan.records.unit,
    }
    if backtest:
        found["backtest"] = _objects(BACKTEST_HEADINGS, listed.backtest_rows(sort or LISTED))
    return found


def _objects(headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> list[dict[str, Any]]:
    return [dict(zip(headings, row, strict=True)) for row in rows]


def warning_lines(listed: OrderList) -> list[str]:
    """For a person who watches while the JSON, which has them all, goes to a program."""
    own = notes_once(listed.sorted(), lambda message: message.warns, _FEW_PARTS)
    if len(own) > _ON_SCREEN:
        own[_ON_SCREEN:] = [f"and {counted(len(own) - _ON_SCREEN, 'more warning')}, in the JSON"]
    return [*(message.text for message in listed.plan.messages if message.warns), *own]


def plan_lines(listed: OrderList, sort: str | None = None, backtest: bool = False) -> list[str]:
    """The headline, the list of parts, their notes, and the units at risk."""
    plan = listed.plan
    lines, is_short = listed.sorted(sort or URGENCY), len(plan.parts) <= _FEW_PARTS
    notes = [message.text for message in plan.messages if message.text not in listed.headline]
    if is_short:
        notes += notes_once(lines, lambda _: True, _FEW_PARTS)
    else:
        notes += [*listed.key(in_full=True), "For each part's fit and its whole note, add --report OUT.xlsx or --json."]
    return [
        *(each for line in listed.headline.splitlines() for each in textwrap.wrap(line, _WIDTH)),
        "",
        *_list_lines(listed, lines, is_short),
        "",
        *(line for note in notes for line in textwrap.wrap(note, _WIDTH, subsequent_indent="  ")),
        *_due_lines(plan),
        *(_backtest_lines(listed, sort or URGENCY) if backtest else []),
    ]


def _list_lines(listed: OrderList, lines: list[Line], is_short: bool) -> list[str]:
    """A short list has the fits, and a long one a note in brief. A column that no part fills is left out."""
    shown, more = _first_screen(lines, "part")
    values = [line.values() for line in shown]
    columns = _ORDER_COLUMNS | _FIT_COLUMNS if is_short else _ORDER_COLUMNS
    names = [name for name in columns if name == "stock" or any(row[name] is not None for row in values)]
    rows = [["Part", *(columns[name] for name in names), "" if is_short else "Notes"]]
    for line, row in zip(shown, values, strict=True):
        cells = {name: _shown(row[name]) for name in names}
        for count in {"on_hand", "used"} & set(names):
            cells[count] = "-" if row[count] is None else f"{row[count]:,.10g}"
        if line.at_reorder_point:
            cells["on_hand"] = f"! {cells['on_hand']}"
        rows.append([_shown(line.part.name), *cells.values(), "" if is_short else listed.short_note(line, _NOTE_WIDTH)])
    legend = [words.figures_explained(listed.span, listed.past)]
    if any(line.at_reorder_point for line in shown):
        legend.append("A ! marks a part at or below its reorder point.")
    if listed.plan.records.unit:
        legend.append(f"Ages are in {listed.plan.records.unit}.")
    return [*_table(rows, left=(0, len(names) + 1)), *more, *textwrap.wrap(" ".join(legend), _WIDTH)]


def _first_screen(rows: list[Any], noun: str) -> tuple[list[Any], list[str]]:
    """The rows to print, and a line on the rest. A file or a pipe gets them all."""
    if len(rows) <= _ON_SCREEN or not (sys.stdout and sys.stdout.isatty()):
        return rows, []
    more = counted(len(rows) - _ON_SCREEN, f"more {noun}")
    return rows[:_ON_SCREEN], [f"and {more}. For all of them, add > plan.txt or --report OUT.xlsx"]


def _backtest_lines(listed: OrderList, sort: str) -> list[str]:
    rows, summary = listed.backtest(sort)
    lines = ["", *textwrap.wrap(f"Backtest. {summary} {HOW_TESTED}", _WIDTH)]
    if not rows:
        return lines
    shown, more = _first_screen(rows, "forecast")
    cells = [[*map(_shown, row[:4]), f"{row[4]:,.10g}", row[5]] for row in shown]
    return [*lines, *_table([["Part", "Cut-off", "Expected", "Stock", "Used", ""], *cells], left=(0, 1, 5)), *more]


def _due_lines(plan: Plan) -> list[str]:
    units = plan.due(_DUE_SHOWN)
    if not units:
        return []
    older = {  # the units whose age is only a lower bound
        (part.name, plan.records.assets.names[unit.asset], part.history.positions[unit.position], unit.age)
        for part in plan.parts
        for unit in part.figures.at_risk
        if not unit.is_known
    }
    rows = [
        [*map(_shown, names), due, (">" if (*names, age) in older else "") + _shown(age), f"{chance:.1%}"]
        for *names, age, chance, due, _ in units[: 3 * _DUE_SHOWN]
    ]
    more = [f"and {len(units) - len(rows):,} more that are due: see --json or --report"] if units[len(rows) :] else []
    title = f"Most likely to fail, or due, in the next {plan.records.usage.period or 'period'}:"
    return ["", title, *_table([["Part", "Asset", "Position", "Due", "Age", "Chance"], *rows], left=range(4)), *more]


def _shown(value: Any) -> str:
    if isinstance(value, str):
        return shortened(value, 60)
    return "-" if value is None else f"{value:,}" if isinstance(value, int) else figure(value, 3)


def _table(rows: Sequence[Sequence[str]], left: Collection[int]) -> list[str]:
    """The columns numbered in `left` hold texts, and are set to the left, and the figures to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(f"{cell:{'<' if at in left else '>'}{widths[at]}}" for at, cell in enumerate(row)).rstrip()
        for row in rows
    ]
