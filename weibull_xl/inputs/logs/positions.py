"""Where on an asset each of a part's events took place."""

from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import quoted
from ...core.numerics.arrays import Bools, Floats, Ints
from ...core.option_wording import in_list
from ..messages import Message
from ..vocabulary.events import says_nothing
from ..vocabulary.scan import scan
from .log import Log
from .spelling import twins
from .work import Work

_SIDES = {"l": "left", "lh": "left", "lhs": "left", "r": "right", "rh": "right", "rhs": "right"}


@dataclass(frozen=True, eq=False)
class Positions:
    """`names` has the recorded positions, then any that never had an event. `has` says which of them an asset has.

    `rows` are indexes into the log, repeated for "both", and `of_row` has the position of each, and `units` its
    parts. If `why_unknown` says why the events cannot be told apart, there are no positions, only their `count`.
    """

    count: int
    names: list[str]
    has: Bools
    rows: Ints
    of_row: Ints
    units: Floats
    why_unknown: str = ""
    messages: tuple[Message, ...] = ()


def find_positions(log: Log, rows: Ints, marks: Ints, asset: Ints, assets: int, given: int | None) -> Positions:
    """`rows` are the part's replacements and `marks` its other rows. `asset` has the asset of every row of the log."""
    keys, codes = log.position.keys, log.position.codes
    present = np.unique(codes[np.append(rows, marks)]).tolist()
    whole_sets = [code for code in present if code >= 0 and scan(keys[code]).has_only("both")]
    named = [code for code in present if code >= 0 and code not in whole_sets and not says_nothing(keys[code])]
    every = np.isin(codes[rows], whole_sets)
    blank = ~np.isin(codes[rows], named) & ~every
    quantity = log.quantity[rows]
    count = given or max(len(named), int(np.ceil(quantity.max(initial=1))), 2 if every.any() else 1)
    every |= blank & (quantity == count)  # a whole set is replaced
    blank &= ~every

    one_of_set = every & (log.work[rows] == Work.FAILURE) & (count > 1)
    without = Positions(count, [], np.zeros((assets, 0), dtype=bool), rows, rows * 0, np.where(every, count, quantity))
    if (unplaced := blank | one_of_set | (quantity != 1) & ~every).any():
        which = (
            f"{log.rows_named(rows[unplaced][:1])} does not say which it was" if named else "no position is recorded"
        )
        return replace(without, why_unknown=f"an asset has {count:,} of it, and {which}")

    names = [log.position.shown(code) for code in named]
    of_row = np.searchsorted(named, codes[rows[~every]])
    has = np.zeros((assets, max(count, len(names))), dtype=bool)
    if len(names) > count:  # assets of different kinds name their positions differently
        has[asset[rows[~every]], of_row] = True
        if crowded := _too_many(log, rows[~every], asset, has, count, names):
            return replace(without, why_unknown="the log names more positions than it has", messages=(crowded,))
        has = np.hstack([has, np.arange(count) < count - has.sum(axis=1, keepdims=True)])
    else:
        has[:] = True
    names += [f"other {number}" if count > 1 else "" for number in range(1, has.shape[1] - len(names) + 1)]
    whole, places = np.nonzero(has[asset[rows[every]]])
    messages = [
        Message(
            f"The positions {quoted(names[one])} and {quoted(names[other])} differ only in spelling. Are they one?",
            "Two positions differ only in spelling.",
        )
        for one, other in twins([_SIDES.get(keys[code], keys[code]) for code in named])[:1]
    ]
    if given is None and not every.any():
        messages += _unshared(asset[rows], of_row, count)
    rows, of_row = np.append(rows[~every], rows[every][whole]), np.append(of_row, places)
    return Positions(count, names, has, rows, of_row, np.ones(rows.size), messages=tuple(messages))


def _unshared(asset: Ints, position: Ints, count: int) -> list[Message]:
    """Where each asset has its own names for its positions, their number over the fleet is far too many for one."""
    most = np.bincount(np.unique(asset * count + position) // count).max(initial=1)
    brief = f"Each asset is taken to have {count:,} positions."
    text = f"{brief} The log names that many, but at most {most:,} on any one asset. Give Positions {in_list('parts')}."
    return [Message(text, brief)] if count > 2 * most else []


def _too_many(log: Log, rows: Ints, asset: Ints, has: Bools, count: int, names: list[str]) -> Message | None:
    """A warning if an asset has more positions than the parts give it. It names the row of the rarest."""
    crowded = has.sum(axis=1) > count
    if not crowded.any():
        return None
    index, codes = int(crowded.argmax()), log.position.codes
    own = rows[asset[rows] == index]
    rarest = own[[np.bincount(codes[rows])[codes[own]].argmin()]]
    found = ", ".join(quoted(names[at]) for at in np.flatnonzero(has[index])[:4])
    brief = (
        f"{quoted(log.asset.shown(log.asset.codes[rarest[0]]))} has the positions {found}, but the "
        f"parts give it {count}."
    )
    return Message(f"{brief} Correct {log.rows_named(rarest)}, or Positions.", brief)
