"""The list of assets, as the user gave it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Bools, Floats
from ...core.option_wording import in_list
from ..dates import is_date
from ..messages import some
from ..names import name_in, name_key
from ..numbers import is_number
from ..vocabulary.events import meaning, says_nothing, status_key
from ..vocabulary.scan import scan
from .columns import Columns
from .reading import Reading, Reason
from .values import Faults, cells_of, read_names

_NO_NAME = Reason("the asset is blank")
_TWICE = Reason("the asset is listed twice")
_BAD_CELL = Reason("a cell cannot be read, and is taken as blank")
_OUT_OF_ORDER = Reason("its start is after its end, and is taken as blank")


@dataclass(frozen=True, eq=False)
class AssetList:
    """`rows` has the index of each asset's row, by its `name_key`.

    Each array has a last entry for an unlisted asset.
    """

    rows: dict[str, int]
    names: list[str]
    types: list[str]
    start: Floats
    records_from: Floats
    end: Floats
    left_on: Floats
    left: Bools


def read_asset_list(columns: Columns | None, readings: list[Floats], faults: Faults, account: Reading) -> AssetList:
    """`readings` are its start, records from, end and day of leaving service, and `faults` what was wrong in them."""
    start, records_from, end, left_on = (np.append(column, np.nan) for column in readings)
    if columns is None:
        return AssetList({}, [], [""], start, records_from, end, left_on, np.zeros(1, dtype=bool))
    if columns.get("asset") is None:
        raise WeibullError(f"There is no filled column Asset {in_list('assets')}. Give one that heading")
    names, rows = read_names(cells_of(columns, "asset")), dict[str, int]()
    for index, code in enumerate(names.codes.tolist()):
        if code < 0:
            account.set_aside(columns, index, _NO_NAME)
        elif (first := rows.setdefault(names.keys[code], index)) != index:
            detail = f"{quoted(names.shown(code))} is also in row {columns.table.rows[first]}, which is used"
            account.set_aside(columns, index, _TWICE, detail)
        elif index in faults:
            account.set_aside(columns, index, _BAD_CELL, f"{faults[index]}. It is taken as blank")
    for early in (start, records_from):
        for index in np.flatnonzero(early > end).tolist():
            account.set_aside(columns, index, _OUT_OF_ORDER)
            early[index] = np.nan
    types = [*(name_key(name_in(cell)) for cell in cells_of(columns, "type")), ""]
    shown = list(map(name_in, cells_of(columns, "asset")))
    return AssetList(
        rows, shown, types, start, records_from, end, left_on, np.append(_have_left(columns, account), False)
    )


def _have_left(columns: Columns, account: Reading) -> Bools:
    left = np.zeros(columns.size, dtype=bool)
    for role in ("left", "active", "status"):
        for column in columns.having(role):
            answers = {cell: _has_left(cell, role) for cell in dict.fromkeys(column.cells)}
            left |= np.array([bool(answers[cell]) for cell in column.cells])
            if unknown := [quoted(cell) for cell, answer in answers.items() if answer is None]:
                brief = f"Assets with {some(unknown)} under {column.name} are taken to be in service."
                account.say(f'{brief} For any that has left, write "retired".', brief)
    return left


def _has_left(cell: Any, role: str) -> bool | None:
    key = status_key(cell)
    if says_nothing(key):
        return False
    if key in ("0", "1", "x"):
        return None if role == "status" else (key != "0") == (role == "left")
    if (role == "left" and (is_date(cell) or is_number(cell))) or scan(key).has("sold out_of_service"):
        return True
    is_still_owned = role == "status" and scan(key).has("repaired maintenance standby")
    return False if meaning(key) == "running" or is_still_owned else None
