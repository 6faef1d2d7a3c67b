"""The unit of a file's ages: from their heading, the row under it, or a column of units. Two are refused."""

import re
from collections.abc import Iterable

from ...core.errors import WeibullError, quoted
from ..cells import is_blank
from ..messages import Message, Question, answer
from ..tables.column import Column, has_figures
from ..tables.table import Table
from ..vocabulary.events import meaning, status_key
from ..vocabulary.roles import AGE, heading_words
from ..vocabulary.units import is_same_unit, is_unit, names_unit, unit
from .settings import Settings, also_ignoring
from .traits import role_of

_LOGARITHM = re.compile(r"^(ln|log ?10|log_?e)(\b|_)|^log\(", re.IGNORECASE)  # "Log hours" may be those of a logbook


def age_unit(table: Table, ages: Column, other_ages: Iterable[Column], unused: list[Column], rows: list[int]) -> str:
    """`other_ages` must be in the same unit. `rows` are the numbers of the rows that are read."""
    if _LOGARITHM.search(ages.heading):
        raise WeibullError(f"{ages.name} holds logarithms of ages. Give the ages themselves")
    under_heading = [_spelt(cell) for cell in table.cells(ages, table.skipped.get("units", ())) if is_unit(cell)]
    own = unit(ages.heading) or next(iter(under_heading), "")
    in_columns = [_one_unit(table, column, rows) for column in unused if _holds_units(column, ages, bool(own))]
    own = own or next(filter(names_unit, in_columns), "")
    for column in other_ages:
        other = unit(column.heading)
        if names_unit(own) and names_unit(other) and not _are_alike(own, other):
            raise WeibullError(f"{ages.name} is in {own}, but {column.name} is in {other}. Convert them to one unit")
    return own


def unknown_units(
    table: Table, ages: Column, unused: list[Column], rows: list[int], settings: Settings
) -> list[Message]:
    """For ages with no unit: a few words that we do not know may be units.

    Ask, or warn if they may as well be names.
    """
    for column in [column for column in unused if _may_hold_units(column, ages, table)]:
        cells = dict.fromkeys(table.cells(column, rows))
        words = list({status_key(cell): cell for cell in cells if not is_blank(cell)}.values())
        if len(words) < 2:
            continue
        doubt = (
            f"{column.name} holds {', '.join(map(quoted, words))}. If these are units of age, convert the ages to one"
        )
        if column.says("maybe_asset") and column.index != ages.index + 1:
            return [Message(f"{doubt} unit.", code="units")]
        raise Question(
            f"{doubt} unit first. Are they something else?",
            [answer("they are no units of age", ignore=also_ignoring(column, table, settings))],
        )
    return []


def _may_hold_units(column: Column, ages: Column, table: Table) -> bool:
    """A few words under a heading such as Unit; right beside the ages under none; or with a known unit among them."""
    words = [word for word in column.levels if len(word) > 1 or word == "h" or not word.isascii()]
    if not words or len(column.levels) > 4 or any(has_figures(word) or meaning(word) for word in words):
        return False
    if column.says("unit_of_measure"):
        follows_a_quantity = table.columns[max(column.index - 1, 0)].says("measure count count_alone")
        return not follows_a_quantity and heading_words(column.heading).has_only(f"unit_of_measure meter {AGE}")
    is_beside = bool(ages.heading) and not column.heading and column.index == ages.index + 1
    return is_beside or (column.is_unexplained and any(map(names_unit, words)))


def _holds_units(column: Column, ages: Column, has_own: bool) -> bool:
    """Whether its words are the units of the ages. Under a heading such as Shift, a day is something else."""
    known = [key for key in column.levels if names_unit(key)]
    if not any(len(key) > 1 or key == "h" for key in known):  # other lone letters, such as S and D, are statuses too
        return False
    is_of_ages = not has_own or role_of(column) == "time"
    if column.says("unit_of_measure"):
        return is_of_ages or column.index == ages.index + 1
    return is_of_ages and len(known) == len(column.levels)


def _one_unit(table: Table, column: Column, rows: list[int]) -> str:
    """The word that the column has in all those rows, or "" if it has none there."""
    first_rows: dict[object, int] = {}
    for cell, number in zip(table.cells(column, rows), rows, strict=True):
        first_rows.setdefault(cell, number)
    units = [(_spelt(str(cell)), number) for cell, number in first_rows.items() if not is_blank(cell)]
    for other, number in units[1:]:
        if not _are_alike(units[0][0], other):
            raise WeibullError(
                f"The ages are in different units: {column.name} says {quoted(units[0][0])} in row {units[0][1]} and "
                f"{quoted(other)} in row {number}. Convert them to one unit"
            )
    return units[0][0] if units else ""


def _spelt(cell: str) -> str:
    text = cell.strip().strip("()[]{}")
    return unit(f"({text})") or text


def _are_alike(one: str, other: str) -> bool:
    """In the singular or the plural."""
    return any(is_same_unit(one + first, other + second) for first in ("", "s") for second in ("", "s"))
