"""The parts that a log's columns name. A row may name several: under Part 1 and Part 2, or in one cell."""

import re
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from ...core.errors import quoted
from ...core.numerics.arrays import Ints
from ...core.option_wording import in_list
from ..names import name_in, name_key
from ..tables.column import Column, is_missing
from .reading import Reading
from .traits import names_in

_BETWEEN_NAMES = re.compile(r"[,;+&/，、]| and ")


def named_parts(columns: list[Column], listed: Collection[str], account: Reading) -> tuple[Ints, Ints, Sequence[Any]]:
    """The index of the row, the index among the `columns`, and the name, of each part. Each row has at least one."""
    known = set(map(name_key, listed))
    lists = {cell: names for column in columns for cell, names in _lists_in(column, known, account).items()}
    if len(columns) == 1 and not lists:  # as in nearly every log
        names = columns[0].cells
        return np.arange(len(names)), np.zeros(len(names), dtype=np.intp), names
    found = []
    for row, cells in enumerate(zip(*(column.cells for column in columns), strict=True)):
        filled = [(at, cell) for at, cell in enumerate(cells) if name_in(cell) and not is_missing(cell)]
        found += [(row, at, name) for at, cell in filled or [(0, "")] for name in lists.get(cell, (cell,))]
    rows, places, named = zip(*found, strict=True)
    return np.array(rows), np.array(places), named


def _lists_in(column: Column, listed: set[str], account: Reading) -> dict[Any, list[str]]:
    """The cells that list several parts, each of which is known by itself.

    In a catalogue, "Seal, oil" is one name. So cells are split only if most of those with such a sign are lists.
    """
    texts = [cell for cell in dict.fromkeys(column.cells) if isinstance(cell, str) and not is_missing(cell)]
    pieces = {text: _BETWEEN_NAMES.split(text) for text in texts if _BETWEEN_NAMES.search(text)}
    pieces = {text: list(map(name_in, each)) for text, each in pieces.items() if name_key(name_in(text)) not in listed}
    known = listed | names_in(column) if pieces else set()
    lists = {text: names for text, names in pieces.items() if known.issuperset(map(name_key, names))}
    if 2 * len(lists) <= len(pieces):
        return {}
    brief = f"A cell such as {quoted(next(iter(lists)))} is taken as several parts."
    is_confirmed = all(listed.issuperset(map(name_key, names)) for names in lists.values())
    account.say(f"{brief} List the true names {in_list('parts')}.", brief, warns=not is_confirmed, code="guess")
    return lists
