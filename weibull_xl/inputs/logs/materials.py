"""Joining a table of parts used to the log's work orders."""

import re
from collections import defaultdict

import numpy as np

from ...core.errors import quoted
from ...core.numerics.arrays import Floats, Ints
from ..names import name_in, name_key
from .columns import Columns
from .movements import issued, issues_are_negative, movement_of
from .reading import BAD_CELL, Reason
from .values import Faults, Values, cells_of, read_names
from .work import Work

Entry = tuple[int, str, str, float]  # the index of a row of the log, a part, no side, and a quantity

_NO_ORDER = Reason("its work order is not in the log")
_RETURNED = Reason("the part was returned, or never issued", is_fault=False)
_FORMATTED = re.compile(r"(\d{1,3}(?:[,.' ]\d{3})+|\d+)(?:[.,]00?)?")


def parts_used(
    log: Columns, work: Ints, materials: Columns, values: Values
) -> tuple[list[Entry], dict[str, str]] | None:
    """The net quantity of each part on each order; and each part's description. None if the two cannot be joined."""
    account = values.reading
    if materials.get("part") is None and (text := materials.get("text")):
        materials.roles[text] = "part"
    missing = [f"the {each.kind}" for each in (log, materials) if each.get("order") is None]
    if missing or materials.get("part") is None:
        lacking = f"a column Work order in {' and '.join(missing)}" if missing else "a column Part"
        account.say(f"The materials are not used, for want of {lacking}.")
        return None

    row_of = _rows_by_order(log, work)
    faults: Faults = {}
    quantities = _issued(materials, values, faults).tolist()
    orders, parts = (read_names(cells_of(materials, role)) for role in ("order", "part"))
    keys = list(map(_order_key, orders.keys))
    lines: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index, (order, part) in enumerate(zip(orders.codes.tolist(), parts.codes.tolist(), strict=True)):
        if index in faults or part < 0:
            account.set_aside(materials, index, BAD_CELL, faults.get(index, "the part is blank"))
        elif order < 0 or keys[order] not in row_of:
            detail = f"the work order {quoted(orders.shown(order))} is not in the log"
            account.set_aside(materials, index, _NO_ORDER, detail if order >= 0 else "the work order is blank")
        else:
            lines[row_of[keys[order]], part].append(index)

    entries = []
    for (row, part), indexes in lines.items():
        if (net := sum(quantities[index] for index in indexes)) > 1e-9:
            entries.append((row, parts.shown(part), "", net))
        else:
            for index in indexes:
                account.set_aside(materials, index, _RETURNED)
    for own in log.having("part"):
        del log.roles[own]
        log.guessed.discard(own)
    pairs = zip(parts.codes.tolist(), map(name_in, cells_of(materials, "text")), strict=True)
    return entries, {parts.keys[code]: text for code, text in pairs if text and code >= 0}


def _order_key(key: str) -> str:
    """One export may have formatted the order's number, as 40,100 or 40100.0, where the other has not."""
    number = _FORMATTED.fullmatch(key)
    return re.sub(r"\D", "", number[1]) if number else key


def _rows_by_order(log: Columns, work: Ints) -> dict[str, int]:
    """An order may have a row for each operation. Its parts go with the first that was done."""
    rows: dict[str, int] = {}
    orders = cells_of(log, "order")
    for row in np.argsort(work >= Work.SUSPENDED, kind="stable").tolist():
        rows.setdefault(_order_key(name_key(name_in(orders[row]))), row)
    return rows


def _issued(materials: Columns, values: Values, faults: Faults) -> Floats:
    """Each line's quantity: negative for a return, and 0 for a receipt or a transfer."""
    (stated,) = values.numbers(materials, [materials.get("quantity")], faults, may_be_negative=True)
    cells = cells_of(materials, "movement")
    meanings = {cell: movement_of(cell) or Work.REPLACED for cell in set(cells)}
    moved = np.array([meanings[cell] for cell in cells])
    if issues_are_negative(stated, moved == Work.REPLACED):
        values.reading.say("Most quantities in the materials are negative, so a positive one is a return.", warns=False)
    return np.where(moved == Work.NO_PART, 0.0, issued(stated, moved == Work.REPLACED, moved == Work.RETURNED))
