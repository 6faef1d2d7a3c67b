"""What the add-in's two buttons ask of Python."""

import tempfile
from pathlib import Path
from typing import Any

from ...core.errors import WeibullError, quoted
from ...inputs.cells import Cells, block, is_blank, is_heading
from ...inputs.vocabulary.events import meaning, status_key
from ...inputs.vocabulary.roles import role_in
from ...saving import save

_ROLES = {"time": "ages", "time_to": '"to" ages', "status": "status", "count": "counts", "entry": "entry ages"}
_REMEDY = "Select only the ages, status and counts, under the headings Age, Status and Count (or To, or Entry age)."


def new_workbook() -> str:
    """The path of a fresh template, alone in a new temporary folder. The button removes both."""
    from ...workbook.template import build_template

    content = build_template()
    path = Path(tempfile.mkdtemp(prefix="weibull_xl_"), "Weibull.xlsm")
    save(path, content, force=False)
    return str(path)


def selection_roles(*selected: Cells) -> list[list[int]]:
    """One row: the position among the selected columns, from 1, of each of `_ROLES`, or 0 if there is none.

    Headings decide; without them the order is ages, status, counts. A column that might matter is never left out.
    """
    columns = [[cell for cell in block(cells, "The selection").cells if not is_blank(cell)] for cells in selected]
    if not any(map(_has_numbers, columns)):
        raise WeibullError(f"The selection holds no ages. {_REMEDY}")
    has_headings = any(is_heading(cells[0]) and _has_numbers(cells) for cells in columns if cells)
    titles = [str(cells.pop(0)) if has_headings and cells else "" for cells in columns]
    roles = list(map(_role_of, titles))

    def named(index: int) -> str:
        return quoted(titles[index]) if titles[index] else f"column {index + 1} of the selection"

    found: dict[str, int] = {}
    for index, role in enumerate(roles):
        if role in _ROLES and columns[index] and found.setdefault(role, index) != index:
            raise WeibullError(f"Both {named(found[role])} and {named(index)} look like the {_ROLES[role]}. {_REMEDY}")

    # Columns of numbers go first, as the words in the rest matter only if there is no status.
    rest = [index for index, cells in enumerate(columns) if cells and index not in found.values()]
    for index in sorted(rest, key=lambda index: not (_has_numbers(columns[index]) or _is_status(columns[index]))):
        cells, numeric = columns[index], _has_numbers(columns[index])
        if len(columns) == 1 or (roles[index] is None and numeric and "time" not in found):
            found["time"] = index
        elif "status" not in found and (roles[index] == "mode" or _is_status(cells)) and not (numeric and has_headings):
            found["status"] = index
        elif numeric and not has_headings and "count" not in found and found.get("status") == index - 1:
            found["count"] = index
        elif roles[index] != "" and (numeric or "status" not in found):
            raise WeibullError(f"It is not clear what {named(index)} holds. {_REMEDY}")
    if "time" not in found:
        raise WeibullError(f"No selected column looks like the ages. {_REMEDY}")
    return [[found.get(role, -1) + 1 for role in _ROLES]]


def _role_of(heading: str) -> str | None:
    """The role that a heading names. An ambiguous one, such as Number, gets "doubtful", which makes it refused."""
    role = role_in("lives", heading)
    return "doubtful" if role.doubtful and role.name != "time" else role.name


def _has_numbers(cells: list[Any]) -> bool:
    return any(type(cell) in (int, float) or (isinstance(cell, str) and cell.strip().isdecimal()) for cell in cells)


def _is_status(cells: list[Any]) -> bool:
    """All 1 and 0, or no numbers and mostly status words: the fit then names any typing slip."""
    known = [meaning(status_key(cell)) is not None for cell in cells[:2000]]
    return all(known) or (not _has_numbers(cells) and 2 * sum(known) > len(known))
