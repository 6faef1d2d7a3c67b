"""The list on the sheet Plan, a page at a time, and the note of the part that is picked."""

from typing import Any

from ..advice import order_list as words
from ..analysis.plan.order_list import URGENCY, Line, OrderList
from ..core.errors import shortened
from ..inputs.cells import number, word
from ..inputs.names import name_in
from .block import DASH, Answers, Inputs
from .forecast import forecast_answers
from .reading import pointer_to_reading

PAGE = 250  # lines
PAGES = 100  # in the drop-down list, which is more than the largest plan fills
# The characters that the sheet has room for.
_NOTE_ROOM, _KEY_ROOM, _PICKED_ROOM = 80, 120, 480
_PICK = "Pick a part at the top right, to read its whole note here and to see its chart on Forecast."
_REST = " The whole note is on Forecast."


def list_answers(listed: OrderList, inputs: Inputs) -> Answers:
    sort = word(inputs["plan_sort"], "Sort by") or URGENCY
    find = name_in(inputs["plan_find"][0][0])
    page = listed.page(int(number(inputs["plan_page"], "Page", 1)), PAGE, sort, find)
    rows = [list_row(listed, line) for line in page.lines]
    if page.after:
        rows.append([words.more_pages(page.after, page.number + 1)])
    place = words.place_in_list(page.before + 1, page.before + len(page.lines), page.found, len(listed.lines))
    picked = name_in(inputs["plan_part"][0][0])
    return {
        **forecast_answers(listed, picked, (page.lines or listed.lines)[0]),
        "list.headline": listed.answer_after([*listed.plan.warnings, *pointer_to_reading(listed.plan.records)]),
        "list.headings": [list((headings(listed) | {"part": place}).values())],
        "list.rows": rows,
        "list.length": len(page.lines),
        "list.pages": [[each] for each in range(1, page.count + 1)],
        "list.key": "\n".join(shortened(line, _KEY_ROOM) for line in listed.key(in_full=False)),
        "list.picked": _picked_note(listed, picked),
    }


def headings(listed: OrderList | None) -> dict[str, str]:
    """The list's columns. A plan adds its unit of age and its length."""
    unit = f"\n({listed.plan.records.unit})" if listed and listed.plan.records.unit else ""
    return {
        "part": "Part",
        "order_now": "Order\nnow",
        "at_reorder_point": "",
        "on_hand": "On\nhand",
        "reorder_point": "Reorder\nat",
        "stock": "Stock\nto hold",
        "expected": f"Expected,\nnext {listed.span}" if listed else "Expected",
        "used": f"Used,\n{listed.past}" if listed else "Used",
        "replace_age": f"Replace at{unit}",
        "shape": "Shape",
        "b10": f"B10 life{unit}",
        "notes": "Notes",
    }


def list_row(listed: OrderList, line: Line) -> list[Any]:
    """A part's cells, under `headings`."""
    values = line.values() | {
        "at_reorder_point": words.REORDER if line.at_reorder_point else "",
        "notes": colouring(listed.short_note(line, _NOTE_ROOM), listed.stands_out(line)),
    }
    return [DASH if values[name] is None else values[name] for name in headings(None)]


def colouring(note: str, warns: bool) -> str:
    """A sheet colours a note that starts with "No" or "Take care", so one that does not warn starts with a space."""
    return note if warns or not note else f" {note}"


def _picked_note(listed: OrderList, name: str) -> str:
    if not name:
        return _PICK
    if (line := listed.line(name)) is None:
        return words.no_such_part(name)
    note = words.whole_note(line.part.name, line.part.messages)
    return note if len(note) <= _PICKED_ROOM else shortened(note, _PICKED_ROOM - len(_REST)) + _REST
