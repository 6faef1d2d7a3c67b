"""Dates in cells, and the ages that lie between them. A date is a day number, as in a spreadsheet."""

import math
import re
from collections.abc import Callable, Sequence
from datetime import date, datetime, timedelta
from typing import Any

import numpy as np

from ..core.errors import WeibullError, quoted
from ..core.numerics.arrays import Bools, Floats
from .cells import is_blank, refuse_error, refuse_first
from .date_text import ORDERS, dates_in_text
from .messages import Question, answer
from .numbers import read_number

Place = Callable[[int], str]
OnFault = Callable[[int, int, str], object]  # takes the indexes of a column and of a row, and what is wrong there

DAY_ZERO = datetime(1899, 12, 30)
_FIRST_NUMBER = 3_000  # 1908. A smaller number is a year or an age rather than a date
_FIRST_DAY = -36_522  # 1800. Water mains are nearly that old, and databases write earlier dates for "unknown"
_UNKNOWN_DAYS = (0, 1, 2)  # and they write 30 December 1899 to 1 January 1900
_NEVER = 401_404  # the year 2999. Databases write such a date, or one of the texts below, for "not yet"
_NO_DATE = re.compile(r"null|-+|—|–|0{2,4}([-./]?00){2,3}( 00:00:00)?")


def day_number(moment: date) -> float:
    if not isinstance(moment, datetime):
        moment = datetime(moment.year, moment.month, moment.day)
    in_utc = moment.replace(tzinfo=None) - DAY_ZERO - (moment.utcoffset() or timedelta())
    return in_utc / timedelta(days=1)


def shown(day: float) -> str:
    """A day number as year-month-day."""
    return (DAY_ZERO + timedelta(days=day)).date().isoformat()


def _text_readings(text: str) -> dict[str, float]:
    return {order: day_number(moment) for order, moment in dates_in_text(text).items()}


def _readings(cell: Any) -> dict[str, float]:
    """A cell's day under each order that fits it. Empty if it is no date, and NaN if it says that there is none yet."""
    if is_blank(cell) or (isinstance(cell, str) and _NO_DATE.fullmatch(cell.strip().lower())):
        return dict.fromkeys(ORDERS, math.nan)
    number = read_number(cell.replace(",", "."), "point") if isinstance(cell, str) else cell
    if isinstance(cell, date):
        days = dict.fromkeys(ORDERS, day_number(cell))
    elif number is None:
        days = _text_readings(cell)
    elif not isinstance(number, int | float) or not 0 < number < 10**14:
        days = {}
    elif number >= 10**8:
        days = _text_readings(f"{number:.0f}")  # as 20241231143000
    elif number > 10**7 and number % 1 == 0:
        days = _text_readings(f"{number // 10_000:.0f}-{number // 100 % 100:.0f}-{number % 100:.0f}")
    else:
        days = (
            dict.fromkeys(ORDERS, float(number))
            if _FIRST_NUMBER <= number < 100_000 or number // 1 == 2_958_465
            else {}
        )
    real = {order: day for order, day in days.items() if day >= _FIRST_DAY and day // 1 not in _UNKNOWN_DAYS}
    return {order: day if day < _NEVER else math.nan for order, day in real.items()}


def is_date(cell: Any) -> bool:
    """Whether a cell is plainly a date. A bare number may be one too, but only its column can say so."""
    return isinstance(cell, date) or (isinstance(cell, str) and bool(dates_in_text(cell)))


def has_happened(cell: Any, place: str) -> bool:
    """Whether a cell of a date column holds a date, whichever date that may be."""
    return not all(map(math.isnan, _checked_readings(cell, place).values()))


def _checked_readings(cell: Any, place: str) -> dict[str, float]:
    refuse_error(cell, place)
    if days := _readings(cell):
        return days
    raise WeibullError(f"{place}: {quoted(cell)} is not a date. Write it like 2024-12-31")


def read_dates(
    columns: Sequence[tuple[list[Any], Place]], order: str | None, on_fault: OnFault | None = None
) -> tuple[list[Floats], str | None]:
    """Columns of dates, with NaN for none, and the order of day and month if it mattered.

    The columns share one order: the one given, or else the one that fits most of their dates. A cell that is no date,
    or does not fit that order, is refused; or it goes to `on_fault`, and is read as blank.
    """
    known = {cell: _readings(cell) for cells, _ in columns for cell in dict.fromkeys(cells)}
    fitting = {each: sum(each in days for days in known.values()) for each in ([order] if order else ORDERS)}
    possible = [each for each, count in fitting.items() if count == max(fitting.values())]
    if bad := {cell for cell, days in known.items() if possible[0] not in days}:
        for at, (cells, place) in enumerate(columns):
            for index in (index for index, cell in enumerate(cells) if cell in bad):
                problem = _why_unread(cells[index], bool(known[cells[index]]), order)
                if on_fault is None:
                    _checked_readings(cells[index], place(index))
                    raise WeibullError(f"{place(index)}: {problem}. Correct it")
                on_fault(at, index, problem)
        known |= dict.fromkeys(bad, _readings(None))
        possible = [each for each in possible if all(each in days for days in known.values())]

    for cells, place in columns:
        _refuse_half_converted(cells, place, known)
        if len(possible) > 1:
            _ask_which_order(cells, place, known, possible)
    mattered = any(len(days) < len(ORDERS) or len(set(days.values())) > 1 for days in known.values())
    days_read = [np.array([known[cell][possible[0]] for cell in cells], dtype=float) for cells, _ in columns]
    return days_read, possible[0] if mattered else None


def _why_unread(cell: Any, is_a_date: bool, order: str | None) -> str:
    if not is_a_date:
        return f"{quoted(cell)} is not a date such as 2024-12-31"
    against = f"dates={order}" if order else "the order of day and month in the other dates"
    return f"{quoted(cell)} does not fit {against}"


def _ask_which_order(cells: list[Any], place: Place, known: dict[Any, dict[str, float]], orders: list[str]) -> None:
    """Ask about the first cell that is another day under each of the orders that fit."""
    for cell in dict.fromkeys(cells):
        if len(set(known[cell].values())) == 1:
            continue
        dates = {each: shown(known[cell][each]) for each in orders if not math.isnan(known[cell][each])}
        if len(set(dates.values())) > 1:
            answers = (answer(day, dates=each) for each, day in dates.items())
            raise Question(f"{place(cells.index(cell))}: in {quoted(cell)}, which is the day?", answers)


def _refuse_half_converted(cells: list[Any], place: Place, known: dict[Any, dict[str, float]]) -> None:
    """A spreadsheet that opens another country's dates swaps those it can, and leaves as text those it cannot."""
    texts = [cell for cell in dict.fromkeys(cells) if isinstance(cell, str) and len(known[cell]) < len(ORDERS)]
    if not texts or any({"dmy", "mdy"} <= known[text].keys() for text in texts):
        return
    days = [known[cell]["dmy"] for cell in set(cells) if not isinstance(cell, str)]
    parts = [shown(day).split("-") for day in days if not math.isnan(day)]
    if all(int(day) <= 12 for _, _, day in parts) and any(month != day for _, month, day in parts):
        raise WeibullError(
            f"{place(cells.index(texts[0]))}: {quoted(texts[0])} is text among real dates, so the spreadsheet has "
            "probably swapped day and month in those. Import the dates again, or retype them"
        )


def read_cutoff(cell: Any, order: str | None) -> float:
    """One cut-off date, or NaN. It was typed by the user, so the order of the data's own dates says nothing of it."""
    own = _readings(cell)
    return float(read_dates([([cell], lambda _: "cutoff")], order if order in own else None)[0][0][0])


def ages_between(
    installed: Floats, ended: Floats, cutoff: Floats | float, usage: Floats | float, place: Place
) -> tuple[Floats, Bools]:
    """Each unit's age at its end date or at the cut-off, whichever is earlier, and whether it reached its end date.

    An end at any hour of the cut-off day is within the cut-off. With no cut-off, every unit needs an end date.
    """
    last, rate = np.broadcast_to(cutoff, installed.shape), np.broadcast_to(usage, installed.shape)
    refuse_first(place, np.isnan(installed), lambda _: "the installation date is missing. Fill it in or remove the row")
    if (open_ended := np.isnan(ended) & np.isnan(last)).any():
        text = "this unit is still running. Give the date up to which failures are recorded"
        raise Question(f"{place(int(open_ended.argmax()))}: {text}", [answer("", cutoff="2024-12-31")], is_example=True)
    refuse_first(
        place,
        ended < installed,
        lambda i: (
            f"it failed on {shown(ended[i])}, before it was installed on {shown(installed[i])}. Correct the dates"
        ),
    )
    refuse_first(
        place,
        np.floor(installed) > last,
        lambda i: (
            f"installed on {shown(installed[i])}, after the cut-off {shown(last[i])}. Correct one, or remove the row"
        ),
    )
    refuse_first(place, np.isnan(rate), lambda _: "the daily usage is blank. Fill it in")
    refuse_first(place, ~(rate > 0), lambda i: f"the daily usage must be above 0, not {quoted(float(rate[i]))}")
    reached = ~np.isnan(ended) & ~(np.floor(ended) > last)
    return np.maximum(np.where(reached, ended, last) - installed, 0.0) * rate, reached
