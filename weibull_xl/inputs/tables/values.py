"""A file's columns of numbers, read under the one decimal mark that the file uses."""

import re
from collections.abc import Callable, Sequence
from datetime import date, time, timedelta
from itertools import chain
from typing import Any

from ...core.errors import WeibullError, quoted
from ..messages import Question, answer
from ..numbers import decimal_evidence, read_number

_DURATION = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?|PT(\d{1,9})H(\d+)M([\d]+(?:\.\d+)?)S", re.ASCII)


def with_numbers(
    columns: Sequence[list[Any]],
    place: Callable[[int, int], str],
    decimal: str | None,
    separator: str | None,
    is_strict: bool = True,
) -> tuple[list[list[Any]], list[str]]:
    """The columns with each text that spells a number replaced by it, and a note.

    `place` words a column and a row. With `is_strict`, a text that only the other mark can read is refused.
    """
    texts = [dict.fromkeys(cell for cell in column if isinstance(cell, str)) for column in columns]
    proved, doubtful = decimal_evidence(chain.from_iterable(texts))

    def place_of(text: str) -> str:
        at = next(index for index, column in enumerate(texts) if text in column)
        return place(at, columns[at].index(text))

    mark = decimal or (min(proved) if len(proved) == 1 else None)
    if mark is None and doubtful:
        is_plain_csv = not proved and separator == ","
        if not (is_plain_csv and all(_has_decimal_point(set(column) & set(doubtful), column) for column in texts)):
            raise _question_about_mark(doubtful[0], place_of(doubtful[0]))
        mark = "point"

    first, second = ("comma", "point") if mark == "comma" else ("point", "comma")
    numbers: dict[str, float] = {}
    for text in chain.from_iterable(texts):
        if (number := read_number(text, first)) is not None:
            numbers[text] = number
        elif (number := read_number(text, second)) is not None:
            if decimal and is_strict:
                raise WeibullError(
                    f"{place_of(text)}: {quoted(text)} does not fit decimal={decimal}. Correct one of them"
                )
            numbers[text] = number
    converted = [[numbers.get(cell, cell) if isinstance(cell, str) else cell for cell in column] for column in columns]
    return converted, [f"Numbers have a decimal {mark}."] if mark == "comma" or doubtful else []


def _question_about_mark(text: str, place: str) -> Question:
    marks = ("point", "comma") if "," in text else ("comma", "point")  # thousands are likelier, so they come first
    answers = [answer(f"{read_number(text, each):.10g}", decimal=each) for each in marks]
    return Question(f"{place}: is {quoted(text)} {answers[0].label} or {answers[1].label}?", answers)


def _has_decimal_point(doubtful: set[str], column: dict[str, None]) -> bool:
    """Where commas separate the columns, 1.250 has a decimal point: unless it stands among numbers such as 980."""
    if any("." not in text for text in doubtful):
        return False
    whole = [float(text) for text in column if text.strip().isdecimal() and len(text) < 4]
    small = min((read_number(text, "point") or 0 for text in doubtful), default=1000)
    return not whole or not (any(text.strip().endswith("0") for text in doubtful) or max(whole) > 10 * small)


def with_hours(column: list[Any], place: Callable[[int], str]) -> tuple[list[Any], bool]:
    """A column of ages with durations such as 1250:30 as hours, and whether there were any."""

    def hours(cell: Any) -> float | None:
        if isinstance(cell, timedelta):
            return cell / timedelta(hours=1)
        if isinstance(cell, time):
            cell = cell.isoformat()
        if isinstance(cell, str) and (":" in cell or cell[:2] == "PT") and (match := _DURATION.fullmatch(cell.strip())):
            return sum(float(part) / 60**power for power, part in enumerate(filter(None, match.groups())))
        return None

    found = [None if type(cell) is float else hours(cell) for cell in column]
    any_found = any(each is not None for each in found)
    for index, cell in enumerate(column):
        if isinstance(cell, date):
            raise WeibullError(f"{place(index)}: {cell:%Y-%m-%d} is a date, not an age. Format the cell as a number")
        if any_found and type(cell) in (int, float) and cell:
            raise WeibullError(f"{place(index)}: {quoted(cell)} stands among durations such as 12:30. Use one form")
    return [cell if each is None else each for cell, each in zip(column, found, strict=True)], any_found
