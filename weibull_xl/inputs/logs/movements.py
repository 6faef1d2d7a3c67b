"""Movements of stock: issues use parts, returns take them back, and receipts and transfers use none."""

from typing import Any

import numpy as np

from ...core.numerics.arrays import Bools, Floats
from ..names import name_in
from ..vocabulary.events import status_key
from ..vocabulary.scan import scan
from .work import Work

# SAP's movement types for an issue to a cost centre, a project, an asset, an order and a network. Each is reversed by
# the next number. Those from 100 are receipts, and those from 300 transfers, scrap and corrections.
_SAP_ISSUES = (201, 221, 241, 261, 281)
_WORDS = {"returns": Work.RETURNED, "receipt": Work.NO_PART, "cancelled": Work.NO_PART, "stock_issue": Work.REPLACED}


def movement_of(cell: Any) -> Work | None:
    """What a cell under a heading such as "Movement type" means, if we know it."""
    key = status_key(cell)
    if len(key) == 3 and key.isdecimal():
        if int(key) in _SAP_ISSUES:
            return Work.REPLACED
        if int(key) - 1 in _SAP_ISSUES:
            return Work.RETURNED
        return Work.NO_PART if key[0] in "13457" else None
    return next((work for concept, work in _WORDS.items() if scan(name_in(cell)).has(concept)), None)


def issues_are_negative(stated: Floats, is_issue: Bools) -> bool:
    """Stock systems often write what leaves the store as a negative quantity."""
    return bool((stated[is_issue] < 0).sum() > (stated[is_issue] > 0).sum())


def issued(stated: Floats, is_issue: Bools, is_return: Bools) -> Floats:
    """Each row's quantity, which is negative where parts came back. A blank is 1."""
    quantities = np.nan_to_num(-stated if issues_are_negative(stated, is_issue) else stated, nan=1.0)
    return np.where(is_return, -np.abs(quantities), quantities)
