"""Reading an argument of a cell function: one value, a list, or a list of rows."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np

from ..core.errors import WeibullError, quoted
from ..core.life.weibull import Weibull
from ..core.limits import MAX_ROWS
from ..core.numerics.arrays import Bools, Floats
from ..core.option_wording import row_place
from .numbers import number_in_text

Cells = Any

_EXCEL_ERROR = re.compile(r"#(N/A|NAME\?|GETTING_DATA|[A-Z/0_]+!)|Err:\d+")
# COM carries Excel's error number (2000 for #NULL! upwards) as 0x800A0000 plus that number.
_COM_ERRORS = range(-2146826288, -2146826188)


@dataclass(frozen=True)
class Block:
    """A rectangle of cells, row by row."""

    cells: list[Any]
    width: int

    @property
    def height(self) -> int:
        return len(self.cells) // self.width

    def column(self, index: int) -> list[Any]:
        return self.cells if self.width == 1 else self.cells[index :: self.width]

    def filled_with(self, values: list[Any]) -> Any:
        """`values` in this block's shape: one value for one cell, otherwise a list of rows."""
        if len(values) == 1:
            return values[0]
        return [values[start : start + self.width] for start in range(0, len(values), self.width)]


def block(value: Cells, name: str) -> Block:
    """Any argument as a rectangle. A flat list is a column."""
    if isinstance(value, range) or hasattr(value, "tolist"):
        value = np.asarray(value).tolist()
    if not isinstance(value, list | tuple):
        return Block([value], 1)
    if len(value) > MAX_ROWS:
        raise WeibullError(f"{name} has {len(value):,} rows. The limit is {MAX_ROWS:,}")
    if not value or not isinstance(value[0], list | tuple):
        return Block(list(value) or [None], 1)
    with suppress(TypeError, ValueError):  # one column, the usual case, in a single pass
        return Block([cell for (cell,) in value], 1)
    if not set(map(type, value)) <= {list, tuple} or len(set(map(len, value))) > 1:
        raise WeibullError(f"{name} is not a rectangle: its rows differ in length")
    return Block(list(chain.from_iterable(value)) or [None], len(value[0]) or 1)


def line(value: Cells, name: str) -> list[Any]:
    """The cells of one column or one row."""
    cells = block(value, name)
    if cells.width > 1 and cells.height > 1:
        raise WeibullError(f"{name} must be one column or one row, not {cells.width} columns")
    return cells.cells


def refuse_lone_error(value: Cells, name: str) -> None:
    """`refuse_error` for an argument of one cell, which is what a function that could not answer hands on."""
    while isinstance(value, list | tuple) and len(value) == 1:
        value = value[0]
    refuse_error(value, name)


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_omitted(value: Cells) -> bool:
    """Whether an optional argument was left out. Calc passes a skipped one as a bare 0; a cell comes as a range."""
    return is_blank(value) or (type(value) in (int, float) and value == 0)


def is_error(cell: Any) -> bool:
    """Whether a cell holds one of the spreadsheet's own errors."""
    if isinstance(cell, str):
        return _EXCEL_ERROR.fullmatch(cell) is not None
    return isinstance(cell, int | float) and (cell != cell or _COM_ERRORS.start <= cell < _COM_ERRORS.stop)


def refuse_error(cell: Any, place: str) -> None:
    """Stop at an error cell, and pass on the message of another of our functions unchanged."""
    if is_error(cell):
        shown = cell if isinstance(cell, str) else "an error"
        raise WeibullError(f"{place}: the cell holds {shown}. Correct or clear it")
    if isinstance(cell, str) and cell.startswith("#"):
        raise WeibullError(cell)


def refuse_first(place: Callable[[int], str], bad: Bools, problem: str | Callable[[int], str]) -> None:
    """Stop at the first bad index, if any. `place` words its position, and `problem` what is wrong there."""
    if bad.any():
        index = int(bad.argmax())
        raise WeibullError(f"{place(index)}: {problem if isinstance(problem, str) else problem(index)}")


def cell_number(cell: Any, place: str) -> float:
    """The finite number in one cell, or NaN for a blank. `place` starts the message if it is neither."""
    if is_blank(cell):
        return math.nan
    refuse_error(cell, place)
    try:
        if isinstance(cell, str):
            value = number_in_text(cell)
        else:
            value = None if isinstance(cell, bool | np.bool_) else float(cell)
    except WeibullError as error:
        raise WeibullError(f"{place}: {error}") from None
    except (TypeError, ValueError, OverflowError):
        value = None
    if value is None or not math.isfinite(value):
        raise WeibullError(f"{place}: {quoted(cell)} is not a number")
    return value


def cell_numbers(cells: list[Any], place: Callable[[int], str]) -> Floats:
    """`cell_number` for many cells, quickly. `place` words the position of the cell at an index."""
    if set(map(type, cells)) <= {float, type(None)}:
        values = np.array(cells, dtype=float)
        if all(cells[index] is None for index in np.flatnonzero(~((values >= 0) & (values < math.inf))).tolist()):
            return values
    # Blanks become NaN here, and every cell that needs a closer look becomes infinite or negative.
    nan, inf = math.nan, math.inf
    values = np.array(
        [
            c if type(c) is float and c == c else nan if c is None or c == "" else c if _is_small_int(c) else inf
            for c in cells
        ],
        dtype=float,
    )
    for index in np.flatnonzero(np.isinf(values) | (values < 0)).tolist():
        values[index] = cell_number(cells[index], place(index))
    return values


def _is_small_int(cell: Any) -> bool:
    return type(cell) is int and 0 <= cell < 2**63


def row_of(name: str, width: int = 1) -> Callable[[int], str]:
    """Words a cell's position within the range given for an argument."""
    return lambda index: row_place(index // width + 1, name)


def place_in(name: str, size: int, width: int = 1) -> Callable[[int], str]:
    """`row_of`, or just the argument's name if it is one cell."""
    return (lambda _: name) if size == 1 else row_of(name, width)


def single(value: Cells, name: str) -> Any:
    """The value of an argument that takes one cell."""
    cells = block(value, name).cells
    if len(cells) > 1:
        refuse_error(cells[0], name)
        raise WeibullError(f"{name} must be one value, not a range of {len(cells):,} cells")
    return cells[0]


def number(value: Cells, name: str, default: float | None = None) -> float:
    """One number. A blank gives `default`, or an error if there is none."""
    result = cell_number(single(value, name), name)
    if not math.isnan(result):
        return result
    if default is None:
        raise WeibullError(f"{name} is blank. Give a number")
    return default


def probability(value: Cells, name: str, default: float | None = None) -> float:
    """`number` for a level that may be typed as a percentage, such as "95%". The caller checks its range."""
    cell = single(value, name)
    if isinstance(cell, str) and (percent := re.fullmatch(r"\s*([^%％\s][^%％]*)[%％]\s*", cell)):
        return number(percent[1], name) / 100
    return number(cell, name, default)


def word(value: Cells, name: str) -> str | None:
    """One optional word, such as a method; None if it is omitted or blank."""
    cell = None if is_omitted(value) else single(value, name)
    refuse_error(cell, name)
    return None if is_blank(cell) else str(cell).strip()


def distribution(shape: Cells, scale: Cells, location: Cells) -> Weibull:
    """The three arguments that name a distribution."""
    return Weibull(number(shape, "shape"), number(scale, "scale"), number(location, "location", 0.0))


def is_heading(cell: Any) -> bool:
    """Whether a cell on top of a column of numbers is its heading, rather than a mistyped number such as "12 h"."""
    if not isinstance(cell, str) or is_error(cell) or re.match(r"#\S+ ", cell):
        return False
    text = cell.strip().lower()
    starts_as_number = re.match(r"[^\w#]*\d|(ca|approx|about|over|under)\W*\d", text) is not None
    is_placeholder = text in ("n/a", "na", "n.a.", "nan", "inf", "none", "null", "unknown", "missing", "tbd")
    return any(map(str.isalpha, text)) and not starts_as_number and not is_placeholder


def amounts(cells: list[Any], name: str, width: int = 1) -> Floats:
    """An argument's cells as numbers of 0 or more, with NaN for a blank."""
    place = place_in(name, len(cells), width)
    numbers = cell_numbers(cells, place)
    refuse_first(place, numbers < 0, lambda i: f"{quoted(float(numbers[i]))} is negative. It must be 0 or more")
    return numbers


def each_number(value: Cells, name: str, function: Callable[[Floats], Floats]) -> Any:
    """Apply `function` to a number or a range of numbers of 0 or more, keeping its shape. Blanks stay blank."""
    source = block(value, name)
    cells = source.cells
    if source.height > 1 and all(map(is_heading, cells[: source.width])):
        cells = [None] * source.width + cells[source.width :]
    numbers = amounts(cells, name, source.width)
    results = np.full(numbers.size, None)
    filled = ~np.isnan(numbers)
    results[filled] = function(numbers[filled])
    return source.filled_with(results.tolist())
