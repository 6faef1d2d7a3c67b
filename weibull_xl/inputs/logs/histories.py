"""The history of every part: those that are listed, in their order, and then the others."""

from collections.abc import Container
from dataclasses import replace

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Ints
from ..messages import Message
from .assets import Assets
from .history import History, history_of, no_lives
from .log import Log
from .parts import Terms
from .spelling import twins
from .uses import Uses

MAX_PARTS = 20_000
MAX_PART_POSITIONS = 5_000_000  # over all the parts whose lives are looked for, and all assets
_LONG_LIST = 2_000  # parts
_RARE = 2  # uses. In a long list or a table of materials, most parts have no more, and no life can be fitted to them.

_NO_ASSETS = no_lives("the log names no assets", "With a column Asset, it could get a life.")
_RARELY_USED = no_lives("it was used too seldom to show its life")
_TOO_MANY = no_lives("the fleet has too many positions to follow each", "Plan fewer parts at once, to get its life.")


def histories_of(
    log: Log, assets: Assets, uses: Uses, listed: dict[str, tuple[Terms, list[Message]]], positions: int | None
) -> list[History]:
    """`positions` serves for each part that the list gives none."""
    entries = _entries_by_part(log)
    spellings = dict(zip(log.part.keys, log.part.spellings, strict=True))
    keys = [*listed, *(key for key in entries if key not in listed)]
    if not keys:
        raise WeibullError(f"No row of the log shows a part that was replaced. {' '.join(log.account.lines()[:3])}")
    if len(keys) > MAX_PARTS:
        raise WeibullError(f"There are {len(keys):,} parts. The limit is {MAX_PARTS:,}; split the log by part")
    parts = {key: listed.get(key) or (Terms(spellings[key][0], is_listed=False), []) for key in keys}
    alike = _spelling_messages(parts, spellings, listed)

    histories, room, none = {}, MAX_PART_POSITIONS, np.zeros(0, dtype=np.intp)
    for key in sorted(keys, key=lambda key: -entries.get(key, none).size):  # the commonest get their lives first
        (terms, messages), own = parts[key], entries.get(key, none)
        terms, why_no_lives = replace(terms, positions=terms.positions or positions), None
        has_own_life = terms.shape is not None or terms.replace_at is not None
        if log.columns.get("asset") is None:
            why_no_lives = _NO_ASSETS
        elif own.size <= _RARE and (uses.are_materials or len(keys) > _LONG_LIST) and not has_own_life:
            why_no_lives = _RARELY_USED
        elif (room := room - len(assets.names) * _most_positions(terms, own, log)) < 0:
            why_no_lives = _TOO_MANY
        history = history_of(terms, own, log, assets, why_no_lives)
        found = (*messages, *alike.get(key, ()), *uses.messages.get(key, ()), *history.messages)
        histories[key] = replace(history, messages=found)
    return [histories[key] for key in keys]


def _entries_by_part(log: Log) -> dict[str, Ints]:
    """A part that only inspections name is not planned for."""
    entries = np.flatnonzero((log.counts | log.lost) & (log.part.codes >= 0))
    entries = entries[log.part.codes[entries].argsort(kind="stable")]
    codes, starts = np.unique(log.part.codes[entries], return_index=True)
    return dict(zip((log.part.keys[code] for code in codes.tolist()), np.split(entries, starts[1:]), strict=False))


def _most_positions(terms: Terms, entries: Ints, log: Log) -> int:
    return terms.positions or max(
        np.unique(log.position.codes[entries]).size, int(log.quantity[entries].max(initial=1))
    )


def _spelling_messages(
    parts: dict[str, tuple[Terms, list[Message]]], spellings: dict[str, list[str]], listed: Container[str]
) -> dict[str, list[Message]]:
    """Names that differ in case, accents or spacing are one part. Other twins are two, meant so if both are listed."""
    messages: dict[str, list[Message]] = {}
    keys = [key for key in parts if not key.isdecimal()]
    for pair in twins(keys):
        one, other = (keys[at] for at in pair)
        for key, twin in ((one, other), (other, one)) if not (one in listed and other in listed) else ():
            both = f"{quoted(parts[key][0].name)} and {quoted(parts[twin][0].name)} differ only in spelling"
            text = f"{both}, and are taken as two parts. If they are one, correct the name: both results are wrong."
            messages.setdefault(key, []).append(Message(text, f"{both}."))
    for key in parts:
        if len(forms := spellings.get(key, [])) > 1:
            text = f"The spellings {quoted(forms[0])} and {quoted(forms[1])} are taken as one part."
            messages.setdefault(key, []).append(
                Message(text, "Two spellings are taken as one part.", False, "left_out")
            )
    return messages
