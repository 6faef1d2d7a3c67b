"""Names of assets, parts and groups: how one is shown, and how two are compared and sorted."""

import re
from typing import Any

from .vocabulary.text import folded


def name_in(cell: Any) -> str:
    """A name as it is shown. The number 101 and the text 101 are one name."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else " ".join(str(cell).split())


def name_key(name: str) -> str:
    """A name in the form in which two are compared. A spreadsheet turns 007 into 7, so those match too."""
    key = folded(name)
    return (key.lstrip("0") or "0") if key.isdecimal() else key


def natural_order(key: str) -> tuple[str, str]:
    """What to sort a `name_key` by, so that Seal 9 comes before Seal 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), key), key
