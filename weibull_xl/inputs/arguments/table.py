"""Columns of cells to life data. Ranges and files both come through here, so that they share one set of rules."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...core.errors import RowError, WeibullError, quoted
from ...core.life.data import LifeData, life_data, unequal_lengths
from ...core.numerics.arrays import Floats, Ints
from ...core.option_wording import option_named, row_place
from ..cells import (
    Cells,
    block,
    cell_numbers,
    is_blank,
    is_error,
    is_heading,
    is_omitted,
    line,
    refuse_first,
)
from ..numbers import is_endless
from ..vocabulary.events import is_ambiguous_heading, is_flag, meaning, status_key
from ..vocabulary.roles import role_in
from ..vocabulary.text import without_brackets, words_of
from .outcomes import (
    BLANK,
    FAILED,
    INTERVAL,
    LEFT,
    RETIRED,
    RUNNING,
    SIDE,
    Legend,
    has_r_codes,
    r_code_words,
    read_outcomes,
    without_marks,
)

_BEFORE_AN_AGE = (("by",), ("at",), ("before",))
_OPEN_END = "Leave it blank if the unit is still running"


@dataclass(frozen=True)
class CellTable:
    """Life data, and the number of rows of cells that it came from, blanks and heading included."""

    data: LifeData
    height: int


@dataclass(frozen=True)
class Labels:
    """How messages speak of the columns. `names` replaces the names of arguments, such as "times"."""

    names: Mapping[str, str] = field(default_factory=dict)
    statuses: str = "F for failed or S for still running"

    def of(self, argument: str) -> str:
        return self.names.get(argument, argument)


def read_life_data(
    times: Cells, status: Cells = None, counts: Cells = None, entry: Cells = None, time_to: Cells = None, **how: Any
) -> LifeData:
    """The data of `read_table`."""
    return read_table(times, status, counts, entry, time_to, **how).data


def read_table(
    times: Cells,
    status: Cells = None,
    counts: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
    *,
    rows: Sequence[int] | Ints | None = None,
    labels: Labels | None = None,
    **legend: Any,
) -> CellTable:
    """`rows` replaces 1, 2, 3... as the row numbers in messages. The other keywords are those of `Legend`."""
    labels = labels or Labels()
    columns = _columns(times, {"status": status, "counts": counts, "entry": entry, "time_to": time_to}, labels)
    height = len(columns["times"])
    top, has_heading = _top(columns)
    heading = columns["status"][top - 1] if has_heading and "status" in columns else None
    if "time_to" in columns and is_omitted(time_to):
        labels = replace(labels, names={**labels.names, "time_to": labels.of("times")})
        if has_heading:
            _check_is_to(columns["time_to"][top - 1])
    numbers = (np.arange(1, height + 1) if rows is None else np.asarray(rows))[top:]
    below = {name: cells[top:] for name, cells in columns.items()}
    return CellTable(life_data_of(below, numbers, Legend(**legend), heading, labels), height)


def life_data_of(columns: dict[str, list[Any]], rows: Ints, legend: Legend, heading: Any, labels: Labels) -> LifeData:
    """Columns with no headings, by the names of the arguments. `heading` is the one that the status had.

    Where several modes count as failed, the data keeps their names as its `modes`.
    """

    def place(name: str) -> Callable[[int], str]:
        return lambda index: row_place(rows[index], labels.of(name))

    if str in set(map(type, ends := columns.get("time_to", []))):
        endless = np.array(list(map(is_endless, ends)))
        refuse_first(place("time_to"), endless, lambda row: f"{quoted(ends[row])} is not a number. {_OPEN_END}")
    ages, marks = without_marks(columns["times"])
    numeric = {name: cells for name, cells in (columns | {"times": ages}).items() if name != "status"}
    values = {name: cell_numbers(cells, place(name)) for name, cells in numeric.items()}
    filled = {name: ~np.isnan(column) for name, column in values.items()}
    start, end = values["times"], values.get("time_to", np.full(rows.size, np.nan))
    has_to = ~np.isnan(end)
    has_age = filled["times"] | has_to

    codes = modes = None
    if "status" in columns:
        words, read_by = columns["status"], legend
        if has_to.any() and _in_r_codes(words, start, end, legend, heading):
            words, read_by = r_code_words(list(map(status_key, words))), Legend()
        codes, modes = read_outcomes(words, place("status"), read_by, heading)
    if codes is None or ((has_to.any() or marks is not None) and not codes.any()):
        if legend.failed is not None:
            raise WeibullError(f"{option_named('failed')} needs a status for each row")
        codes = np.where(has_to if "time_to" in columns and marks is None else has_age, FAILED, RUNNING * has_age)
        codes = codes if marks is None else np.where(marks, BLANK, codes)
    if marks is not None:
        codes = _with_marks(codes, marks, place("times"))
    used = np.logical_or.reduce([codes != BLANK, *filled.values()])
    refuse_first(place("times"), used & ~has_age, "the age is blank. Fill it in, or clear the row")
    if legend.failed is None:
        codes = np.where(has_to & (codes == BLANK), FAILED, codes)
    refuse_first(place("status"), used & (codes == BLANK), f"it is blank. Give {labels.statuses}")
    refuse_first(
        place("status"),
        (codes == INTERVAL) & ~has_to | (codes == SIDE) & ~(end > np.nan_to_num(start)),
        'an interval needs its "to" age. If the unit failed at some time up to its one age, write "left censored"',
    )
    if not used.any():
        raise WeibullError(f"No data: {labels.of('times')} holds no ages")

    def column(name: str, blank: float) -> Floats | None:
        if name not in values or not filled[name].any():
            return None
        return np.where(filled[name], values[name], blank)[used]

    codes = codes[used]
    start, end = _spans(start[used], end[used], codes)
    refuse_first(
        lambda index: row_place(rows[used][index], labels.of("times")),
        (end <= 0) & (end < start) & (start >= 0),
        lambda index: f'the "to" age {quoted(float(end[index]))} is below the "from" age. {_OPEN_END}',
    )
    try:
        return life_data(
            start,
            (codes != RUNNING) & (codes != RETIRED),
            counts=column("counts", 1.0),
            time_to=None if np.isnan(end).all() else end,
            entry=column("entry", 0.0),
            rows=rows[used],
            retired=codes == RETIRED,
            modes=None if modes is None else modes[used],
        )
    except RowError as error:
        raise RowError(error.row, labels.of(error.argument), error.problem) from None


def _in_r_codes(status: list[Any], start: Floats, end: Floats, legend: Legend, heading: Any) -> bool:
    """Under a heading such as Censored, 0 may be the failure, so only failed=1 can settle that they are R's."""
    if legend.left or legend.running or legend.failed not in ("1", "1" if is_ambiguous_heading(heading) else None):
        return False
    keys = {cell: status_key(cell) for cell in dict.fromkeys(status)}
    return bool({"2", "3"} & set(keys.values())) and has_r_codes([keys[cell] for cell in status], start, end)


def _with_marks(codes: Ints, marks: Ints, place: Callable[[int], str]) -> Ints:
    """The outcomes, where some ages are marked as 330+ or <40. A status beside a mark must agree with it."""
    unfailed = (codes == RUNNING) | (codes == RETIRED)
    refuse_first(
        place,
        (marks != BLANK) & (codes != BLANK) & (unfailed != (marks == RUNNING)),
        "the mark on the age is at odds with the status. 330+ is still running, and <40 has failed. Correct one",
    )
    return np.where((marks == BLANK) | unfailed, codes, marks)


def _spans(start: Floats, end: Floats, codes: Ints) -> tuple[Floats, Floats]:
    """The age up to which each row is known to have worked, and the age by which it had failed, or NaN."""
    start = np.where(np.isnan(start), 0.0, start)
    one_age = (codes == LEFT) & (start > 0) & (np.isnan(end) | (end == start))
    # A unit that failed another way is known to have survived to the start of its interval.
    end = np.where(one_age, start, np.where(codes == RETIRED, np.nan, end))
    return np.where(one_age, 0.0, start), end


def _columns(times: Cells, given: dict[str, Cells], labels: Labels) -> dict[str, list[Any]]:
    """The columns that were given, all of one length."""
    ages = block(times, "times")
    others = {name: line(value, name) for name, value in given.items() if not is_omitted(value)}
    # Two cells side by side are two ages, unless what stands beside them shows that they are one row.
    one_row = ages.width == 2 and (any(map(is_blank, ages.cells)) or any(len(c) == 1 for c in others.values()))
    if ages.width == 1 or (ages.height == 1 and not one_row):
        columns = {"times": ages.cells}
    elif ages.width == 2:
        if "time_to" in others:
            raise WeibullError("times has two columns, so time_to must be left out")
        columns = {"times": ages.column(0), "time_to": ages.column(1)}
    else:
        raise WeibullError(f"times has {ages.width} columns. Give one column of ages, or two for from and to")
    height = len(columns["times"])
    if height == 1 and "status" not in others and not is_blank(given["status"]):
        raise WeibullError("status is 0, which can also mean left out. Give S for still running or F for failed")
    for name, cells in others.items():
        if len(cells) != height and not (len(cells) == 1 and name != "status" and is_blank(cells[0])):
            raise unequal_lengths(name, len(cells), height, labels.of("times"))
    return columns | {name: cells for name, cells in others.items() if len(cells) == height}


def _top(columns: dict[str, list[Any]]) -> tuple[int, bool]:
    """The index of the first row below any blank rows and heading, and whether there is a heading."""
    first = next((i for i, row in enumerate(zip(*columns.values(), strict=True)) if not all(map(is_blank, row))), 0)
    row = {name: cells[first] for name, cells in columns.items() if not is_blank(cells[first])}
    has_words = (
        is_heading(row["times"]) if "times" in row else role_in("lives", str(row.get("status"))).name == "status"
    )
    if not has_words or not all(isinstance(cell, str) and not is_error(cell) for cell in row.values()):
        return first, False
    # "Hours, Failed" over ones and zeros is a heading. "lost, Failed" over more of that word is a row with a bad age.
    key = status_key(row.get("status"))
    if meaning(key) and (key in ("f", "s") or is_flag(key) or columns["status"].count(row["status"]) > 1):
        return first, False
    return first + 1, True


def _check_is_to(heading: Any) -> None:
    """Two columns of times are from and to. Refuse a second column whose heading says that it is something else."""
    if not isinstance(heading, str) or words_of(without_brackets(heading))[-1:] in _BEFORE_AN_AGE:  # as in "Failed by"
        return
    if role_in("lives", heading).name in ("count", "status", "entry", "mode"):
        raise WeibullError(
            f"Two columns of times are from and to, but the second is headed {quoted(heading)}. "
            'Give status and counts as arguments of their own, or head it "To"'
        )
