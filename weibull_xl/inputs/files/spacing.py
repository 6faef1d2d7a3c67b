"""Text whose columns are parted by uneven tabs and spaces."""

import re
from collections.abc import Callable

from ...core.errors import WeibullError, quoted
from ...core.limits import MAX_FILE_CELLS
from ..numbers import is_number
from ..vocabulary.roles import role_in
from .sheet import TOP_ROWS

Splitter = Callable[[str], list[str]]

_WORD = re.compile(r'"([^"]*)"|(\S+)')


def rows_by_spacing(text: str, separator: str) -> list[list[str]] | None:
    """The rows, if white space parts them evenly where `separator` does not. A space stands for any white space."""
    top = [line for line in text[:200_000].splitlines()[: 2 * TOP_ROWS] if line.strip()]
    if separator not in "\t " and 2 * sum(separator in line for line in top) > len(top):
        return None
    above, rows = _headings_and_rows(top)
    has_row_names = _has_row_names(above, rows)
    if separator == "\t" and not has_row_names and _is_even_by_tabs(above, rows):
        return None
    above_width = len(_words(above)) + has_row_names if _names_columns(above) else 0
    splitters = sorted((_gaps, _words, _every_tab), key=lambda split: _width(rows, split) != above_width > 0)
    split = next((split for split in splitters if _width(rows, split) > 1), _words if separator == " " else None)
    if split is None:
        return None
    if len(text) > 2 * MAX_FILE_CELLS and sum(1 for _ in _WORD.finditer(text)) > MAX_FILE_CELLS:
        raise WeibullError(f"The file has more than {MAX_FILE_CELLS:,} cells. Remove the columns that are not needed")
    lines = re.split(r"\r\n|\r|\n", text)
    if not above or above not in lines:
        return list(map(split, lines))
    first = lines.index(above)
    headings = ["row", *_words(above)] if has_row_names else _headings(above, split, len(split(rows[0])))
    body = (
        headings if line == above else split(line) if re.search(r"\d", line) else _gaps(line) for line in lines[first:]
    )
    return [*([line.strip()] for line in lines[:first]), *body]


def _words(line: str) -> list[str]:
    return [in_quotes or plain for in_quotes, plain in _WORD.findall(line)]


def _gaps(line: str) -> list[str]:
    """A single space may lie within a value."""
    return [cell.strip('"') for cell in re.split(r"\s{2,}|\t", line.strip())]


def _tabs(line: str) -> list[str]:
    return _every_tab(line.rstrip())


def _every_tab(line: str) -> list[str]:
    return line.split("\t")


def _width(lines: list[str], split: Splitter) -> int:
    """The number of cells in each line, or 0 if that differs."""
    widths = {len(split(line)) for line in lines}
    return widths.pop() if len(widths) == 1 else 0


def _headings_and_rows(lines: list[str]) -> tuple[str, list[str]]:
    """The line right above the rows of numbers, or "", and those rows. A title may have a number in it too."""
    numbered = [any(map(is_number, line.split())) for line in lines]
    starts = [at for at in range(len(lines)) if numbered[at] and (at == 0 or not numbered[at - 1])]
    if not starts:
        return "", lines
    start = max(starts, key=lambda at: ([*numbered[at:], False].index(False), at))
    return lines[start - 1] if start else "", [line for at, line in enumerate(lines) if at >= start and numbered[at]]


def _is_even_by_tabs(above: str, rows: list[str]) -> bool:
    """Whether one tab stands between each two columns. That is tried first, since only it can hold an empty cell."""
    if "\t" not in above.strip():
        return not _names_columns(above) and max(_width(rows, _tabs), _width(rows, _every_tab)) > 1
    if _width([above, *rows], _tabs):
        return True
    return not any(_width(rows, split) == len(_gaps(above)) for split in (_gaps, _words))


def _has_row_names(above: str, rows: list[str]) -> bool:
    """Whether the rows begin 1, 2, 3 under no heading, as R writes them."""
    if len(rows) < 3 or not _names_columns(above) or _width(rows, _words) != len(_words(above)) + 1:
        return False
    return all(_words(line)[0] == str(number) for number, line in enumerate(rows, 1))


def _names_columns(line: str) -> bool:
    return len({role_in("lives", word).name for word in _words(line)} - {None, ""}) > 1


def _headings(line: str, split: Splitter, width: int) -> list[str]:
    """The line above the rows as a heading for each column, or else as a title."""
    for each in (_gaps, split, _words) if _names_columns(line) else (_gaps, split):
        if len(each(line)) == width:
            return each(line)
    if _names_columns(line):
        raise WeibullError(
            f"The row of headings, {quoted(line)}, has another separator than the {width} columns under it. "
            "Put a tab between each heading and the next"
        )
    return [line.strip()]
