"""Finding the table in a sheet: its row of headings, and which of the rows below it hold data."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import groupby, islice, pairwise
from typing import Any

from ...core.errors import WeibullError, quoted
from ...core.limits import MAX_FILE_CELLS, MAX_FILE_COLUMNS
from ..cells import is_blank, is_heading
from ..dates import is_date
from ..files.sheet import TOP_ROWS, FileSheet, cell_at
from ..vocabulary.events import meaning, status_key
from ..vocabulary.roles import any_role
from ..vocabulary.scan import scan
from ..vocabulary.text import folded
from ..vocabulary.units import is_unit
from .column import Column, has_figures
from .table import Table

Row = list[Any]
DATA, TOTALS, STATISTICS, REMARK = "", "totals", "statistics", "a remark"


def find_table(sheet: FileSheet, named: Iterable[str] = (), has_lone_names: bool = False) -> Table:
    """The sheet's one table, with or without headings. `named` are headings that the user has given a role.

    With `has_lone_names`, a row may hold nothing but a name, as in a list of parts, and is then no remark.
    """
    first, headings, known = _top_of_table(sheet.rows, set(map(folded, named)))
    width = max([len(headings), *map(len, sheet.rows[first : first + TOP_ROWS])])
    if width * (len(sheet.rows) - first) > MAX_FILE_CELLS:
        raise WeibullError(f"The table has more than {MAX_FILE_CELLS:,} cells. Remove the columns that are not needed")
    broken = {**_ragged_rows(sheet, first, headings), **sheet.broken}
    kinds = _kinds_of_rows(sheet.rows, first, headings, has_lone_names)
    above = [number for number, row in enumerate(sheet.rows[:first], 1) if not all(map(is_blank, row))]
    skipped = {"above the table": above[:-1] if headings else above}
    rows = []
    for number, kind in kinds.items():
        if kind != DATA:
            skipped.setdefault(kind, []).append(number)
        elif number not in broken:
            rows.append(number)
    body = [sheet.rows[number - 1] for number in rows]
    titles = (cell_at(headings, index) for index in range(width))
    columns = [
        Column(index, title.strip() if isinstance(title, str) else "", body) for index, title in enumerate(titles)
    ]
    return Table(sheet, first if headings else 0, columns, rows, skipped, dict(sorted(broken.items())), known)


def _has_values(row: Row) -> bool:
    return any(has_figures(cell) and not is_heading(cell) for cell in row)


def _top_of_table(rows: list[Row], named: set[str]) -> tuple[int, Row, int]:
    """The index of the first row under the headings; the headings, if there are any; and how many of them are known.

    The headings are the row with most known words or, failing that, the words right above the first numbers.
    """
    top = dict(islice(((index, row) for index, row in enumerate(rows) if not all(map(is_blank, row))), TOP_ROWS))
    if not top:
        return 0, [], 0
    widths = {index: sum(not is_blank(cell) for cell in row) for index, row in top.items()}
    if max(widths.values()) > MAX_FILE_COLUMNS:
        raise WeibullError(
            f"A row has {max(widths.values()):,} values. The limit is {MAX_FILE_COLUMNS:,} columns; "
            "put the ages down a column, and remove the columns that are not needed"
        )
    usual = Counter(list(widths.values())[-20:]).most_common(1)[0][0]
    titles = {index for index in top if widths[index] == 1 < usual}
    below = dict(pairwise(top))

    def merit(index: int) -> tuple[int, ...]:
        words = [cell for cell in top[index][:200] if is_heading(cell) and not is_date(cell)]
        is_data = _is_data(index, top)
        if is_data:  # its statuses and letters are values
            words = [word for word in words if len(word) > 1 and not _is_status_word(word)]
        roles = {folded(word) if folded(word) in named else any_role(word) for word in words} - {None}
        if index in titles or (is_data and (len(roles) < 2 or any(_are_known(top[at]) for at in top if at < index))):
            return (0,)
        is_above_values = index in below and _has_values(top[below[index]])
        return len(roles), not is_data, len(words), not any(map(_is_status_word, words)), is_above_values

    best = max(top, key=merit)
    if widths.get(best - 1) == widths[best] and merit(best - 1)[:2] == merit(best)[:2]:
        best -= 1  # The lower of two such rows has the units, or is a faulty row of data.
    if known := merit(best)[0]:
        return best + 1, top[best], known
    first, headings = _above_first_values(top, widths, usual)
    return first, headings, 0


def _above_first_values(top: dict[int, Row], widths: dict[int, int], usual: int) -> tuple[int, Row]:
    """Where no heading is known: the index of the first row of data, and any row of words right above it."""
    start = next((index for index in top if _has_values(top[index]) and 2 * widths[index] >= usual), None)
    if start is None:
        return min(top) + 1, top[min(top)]
    above = max((index for index in top if index < start), default=None)
    if above is None or widths[above] == 1 < usual:
        return start, []
    if _is_data(above, top) or not all(is_blank(cell) or is_heading(cell) for cell in top[above]):
        return above, []
    return above + 1, top[above]


def _are_known(row: Row) -> bool:
    """Whether a row is nothing but words, of which several are known headings."""
    return not _has_values(row) and sum(is_heading(cell) and any_role(cell) is not None for cell in row[:200]) > 1


def _is_data(index: int, top: dict[int, Row]) -> bool:
    """Whether a row has a number, or a status that stands again further down.

    A known heading above a number shows that it is no data, and so does F beside S, which heads two counts.
    """
    row = top[index]
    if _has_values(row):
        return True
    keys = [status_key(cell) for cell in row[:TOP_ROWS]]
    if {"f", "s"} <= set(keys):
        return False
    later = [each for at, each in top.items() if at > index]
    pairs = zip(row[:200], later[0] if later else (), strict=False)
    if any(is_heading(cell) and len(cell) > 1 and any_role(cell) and _has_values([below]) for cell, below in pairs):
        return False
    return any(
        meaning(key) and (key in ("f", "s") or any(cell_at(each, at) == row[at] for each in later))
        for at, key in enumerate(keys)
    )


def _main_block(headings: Row) -> slice:
    """The run of neighbouring headings that has most known ones. Notes beside the table do not decide on its rows."""
    runs = [list(run) for is_gap, run in groupby(range(len(headings)), lambda at: is_blank(headings[at])) if not is_gap]
    if len(runs) < 2:
        return slice(None)
    best = max(runs, key=lambda run: sum(any_role(str(headings[at])) is not None for at in run))
    return slice(best[0], best[-1] + 1)


def _kinds_of_rows(rows: list[Row], first: int, headings: Row, has_lone_names: bool) -> dict[int, str]:
    """For each filled row by its number: `DATA`, or else what it is."""
    block = _main_block(headings)
    fullest = headings or max(rows[first : first + TOP_ROWS], key=len, default=[])
    width = sum(not is_blank(cell) for cell in fullest[block])
    may_have_remarks = width > 1 and not has_lone_names
    kinds: dict[int, str] = {}
    labels: dict[int, str] = {}
    for number, row in enumerate(islice(rows, first, None), first + 1):
        filled = [cell for cell in row[block] if cell is not None and (type(cell) is not str or cell.strip())]
        if not filled:
            if any(cell for cell in row if not is_blank(cell)):
                kinds[number] = DATA
        elif _starts_like_data(filled):
            kinds[number] = DATA
        elif row[block] == headings[block]:
            kinds[number] = "headings again"
        elif not kinds and headings and _are_units(filled):
            kinds[number] = "units"
        elif len(filled) == 1 and may_have_remarks and _is_remark(filled[0]):
            kinds[number] = REMARK
        else:
            kinds[number] = _kind_of_summary(filled)
            if kinds[number] == STATISTICS:
                labels[number] = folded(filled[0])
    return kinds | _settled_by_place(kinds, labels, width)


def _starts_like_data(filled: Row) -> bool:
    """With a number, a date or a name such as "Pump 7". Most rows do, and need no closer look."""
    return type(filled[0]) is not str or (filled[0][-1].isdigit() and len(filled) > 1)


def _settled_by_place(kinds: dict[int, str], labels: dict[int, str], width: int) -> dict[int, str]:
    """Some rows are data if they stand among the data. `labels` are those of the rows that may be statistics."""
    last = max((number for number, kind in kinds.items() if kind == DATA), default=0)
    # Min and Max may be the levels of a load. They are statistics only if each stands once, below all the data.
    are_statistics = min(labels, default=0) > last and len(set(labels.values())) == len(labels)
    settled = dict.fromkeys(labels, TOTALS if are_statistics else DATA)
    if width == 2:  # a name whose one value is missing looks just like a remark
        settled |= {number: DATA for number, kind in kinds.items() if kind == REMARK and number < last}
    return settled


def _is_status_word(cell: Any) -> bool:
    return is_heading(cell) and meaning(status_key(cell)) is not None


def _are_units(filled: Row) -> bool:
    """Whether a row under the headings gives their units, with a dash or a word for a column that has none."""
    are_words = all(is_unit(cell) or cell == "-" or is_heading(cell) for cell in filled)
    return (
        are_words and any(map(is_unit, filled)) and not any(_is_status_word(c) and not is_unit(c) for c in filled[1:])
    )


def _is_remark(cell: str) -> bool:
    """Several words, or a rule of dashes; not a status, or a unit's name such as "Pump 7"."""
    is_rule = re.fullmatch(r"[-=_*`]{3,}\w*", cell) is not None
    return is_rule or (len(re.findall(r"[^\W\d_]{2,}|[\u4e00-\u9fff]", cell)) > 1 and not _is_status_word(cell))


def is_total(cell: Any) -> bool:
    """Whether a cell labels a row or column of totals or of statistics."""
    return isinstance(cell, str) and len(cell) < 25 and scan(cell).has("sum statistic")


def _kind_of_summary(filled: Row) -> str:
    """A row with such a label is data all the same if it has a status in words, or a date."""
    if not is_total(filled[0]) or any(_is_status_word(cell) or is_date(cell) for cell in filled[1:]):
        return DATA
    return TOTALS if scan(filled[0]).has("sum") else STATISTICS


def _ragged_rows(sheet: FileSheet, first: int, headings: Row) -> dict[int, str]:
    """In a text file, a comma in 1,250 or in a comment moves the rest of its row one column to the right."""
    if not (separator := sheet.separator):
        return {}
    body = sheet.rows[first:]
    lengths = Counter(length for length in map(len, body) if length > 1)
    usual = max(lengths, key=lambda length: (lengths[length], -length), default=1)
    width = len(headings) or usual
    sign = {"\t": "a tab", " ": "a space"}.get(separator, quoted(separator))

    def is_shifted(row: Row) -> bool:
        """No value holds a tab, so one at the end of a row is only a stray, not a blank that was pushed out."""
        return not all(map(is_blank, row[width:])) or (len(row) > usual and any(row) and separator != "\t")

    return {
        number: f"has {len(row)} cells, but the table has {width} columns. "
        f"Put quotation marks round any value that contains {sign}"
        for number, row in enumerate(body, first + 1)
        if len(row) > width and is_shifted(row)
    }
