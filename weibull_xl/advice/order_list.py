"""What to tell a storekeeper about the list of parts: what to order, and where in the list they are."""

from collections.abc import Sequence

from ..core.errors import quoted, shortened
from ..core.option_wording import either
from ..inputs.messages import Message
from .wording import TAKE_CARE, counted

# The orders in which the list can stand, each with what comes first. The first is the default.
SORTS = {
    "urgency": "parts at their reorder point, then the most to order",
    "name": "A to Z",
    "stock": "the most to hold",
    "used": "the most used lately",
    "cost": "the highest expected cost",
    "warnings": "parts with no answer, then the rarest warnings",
    "listed": "as in the list of parts",
}
REORDER = "Reorder"
LONG_LEAD_TIME = Message(
    "It is at or below its reorder point although On hand covers the plan, because its lead time is longer than the "
    "plan. Plan more periods ahead to see how many to order.",
    "Its lead time is longer than the plan: plan more periods ahead.",
)


def sorts_explained() -> str:
    return ", ".join(f"{name} ({first})" for name, first in SORTS.items())


def give_on_hand() -> str:
    return f"To see how many to order now, {either('give On hand in the parts', 'fill in On hand on the sheet Parts')}."


def what_to_order(spares: int, parts: int, at_reorder_point: int, without_on_hand: int) -> str:
    """`spares` of `parts` are to be ordered. `without_on_hand` parts need a stock, but have no count of it."""
    if spares:
        sentences = [f"Order {counted(spares, 'spare')} of {counted(parts, 'part')} now."]
    elif without_on_hand:
        sentences = ["The parts that have a count On hand need no order."]
    else:
        sentences = ["What is on hand covers the stock to hold."]
    if at_reorder_point == 1:
        sentences.append("1 part is at or below its reorder point.")
    elif at_reorder_point:
        sentences.append(f"{at_reorder_point:,} parts are at or below their reorder point.")
    if without_on_hand:
        sentences.append(f"That leaves out {counted(without_on_hand, 'part')} whose On hand is blank.")
    return " ".join(sentences)


def one_line(start: str, notes: Sequence[str], room: int) -> str:
    """As many whole notes as fit in `room` characters, and dots if there are more."""
    if not notes:
        return ""
    for count in range(len(notes), 0, -1):
        line = " ".join([start, *notes[:count], "..." if count < len(notes) else ""]).strip()
        if len(line) <= room:
            return line
    return shortened(line, room)


def shared_note(mark: str, note: str, parts: int, warns: bool) -> str:
    lead = f"{TAKE_CARE}, on" if warns else "On"
    return f"{mark} {lead} {counted(parts, 'part')}: {note}"


def note_on(names: Sequence[str], note: str, named: int) -> str:
    """One note, after the first `named` of the parts that have it."""
    more = f" and {counted(len(names) - named, 'more part')}" if len(names) > named else ""
    return f"{', '.join(names[:named])}{more}: {note}"


def whole_note(name: str, messages: Sequence[Message]) -> str:
    return f"{name}: {' '.join(message.text for message in messages) or 'There is nothing to note.'}"


def picked(name: str) -> str:
    """What a banner on one part starts with. Never the bare name: a banner that starts like "Nozzle" turns red."""
    return f"Picked on Plan: {name}"


def first(name: str) -> str:
    return f"First on Plan: {name}"


def no_such_part(name: str) -> str:
    return f"There is no part {quoted(name)}. Pick another, or clear the cell."


def place_in_list(first: int, last: int, found: int, total: int) -> str:
    """The heading of the column of parts. `first` and `last` count from 1, among the `found` that match a search."""
    if not found:
        return f"None of the {counted(total, 'part')} matches: clear Find"
    if found < total:
        shown = f"{first:,} to {last:,} of " if last - first + 1 < found else ""
        return f"Part ({shown}{found:,} found among {total:,})"
    return f"Part ({first:,} to {last:,} of {total:,})" if last - first + 1 < total else "Part"


def more_pages(more: int, next_page: int) -> str:
    return f"{more:,} more: pick page {next_page} above"


def span(periods: int, period: str) -> str:
    """The plan's length, to follow "next" or "last"."""
    name = period or "period"
    return name if periods == 1 else f"{periods:,} {name}s"


def past(span: str, log_is_shorter: bool) -> str:
    """The time over which the parts used are counted."""
    return "whole log" if log_is_shorter else f"last {span}"


def figures_explained(span: str, past: str) -> str:
    return f"Expected is for the next {span}, and Used for the {past}."
