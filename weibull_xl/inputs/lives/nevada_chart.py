"""Finding a Nevada chart in a sheet."""

from dataclasses import dataclass
from datetime import date
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.life.data import LifeData
from ...core.numerics.arrays import Floats
from ..arguments.nevada import CONVENTIONS, check_size, nevada_data
from ..cells import cell_numbers, is_blank, is_heading
from ..date_text import month_of
from ..files.sheet import TOP_ROWS, FileSheet, cell_at, letter
from ..messages import Question, answer, rows_listed
from ..numbers import is_number
from ..tables.column import has_figures, is_missing
from ..tables.finding import is_total
from ..tables.values import with_numbers
from ..vocabulary.roles import role_in
from ..vocabulary.text import folded
from .settings import Settings

_LEFT_COLUMNS = 20  # how far to the right the shipments are looked for
_BACKWARDS = (-7, 9, 11)  # steps of labels that run newest first: a week in days, and a quarter or a month modulo 12
_ANSWERS = (
    answer("between ages 0 and 1: recommended", nevada="intervals"),
    answer("the same, with sales spread through each period", nevada="spread"),
    answer("at age 1, as in Weibull++", nevada="exact"),
)
_ADVICE = {
    "exact": "Exact ages overstate the shape, and can show wear-out where there is none: prefer intervals.",
    "intervals": "Each lot is taken to start work on one day. If sales ran through the period, choose spread sales.",
}


@dataclass(frozen=True)
class NevadaChart:
    """The indexes of the row of headings, the column of units shipped, and the columns of returns."""

    sheet: FileSheet
    top: int
    shipped: int
    returns: list[int]


def find_chart(sheet: FileSheet, settings: Settings) -> NevadaChart | None:
    """A heading such as "Shipped" with periods to its right. With nevada=, any headings will do for the periods."""
    asked, named = "nevada" in settings, folded(settings.get("count", ""))
    if not asked and settings.keys() & {"time", "installed", "status"}:
        return None

    def heads_shipments(cell: Any, column: int) -> bool:
        if not is_heading(cell):
            return False
        if asked and named:
            return named in (folded(cell), letter(column).lower())
        return role_in("lives", cell).name in (("shipped", "count") if asked else ("shipped",))

    for top, row in enumerate(sheet.rows[:TOP_ROWS]):
        for column, cell in enumerate(row[:_LEFT_COLUMNS]):
            below = (cell_at(each, column) for each in sheet.rows[top + 1 : top + 4])
            if heads_shipments(cell, column) and any(map(is_number, below)):
                end = next((at for at in range(column + 1, len(row)) if is_blank(row[at])), len(row))
                returns = [at for at in range(column + 1, end) if not is_total(row[at])]
                periods = [at for at in returns if _is_period(row[at])]
                if len(periods) > 1:  # a rate or a comment may follow the periods
                    returns = [at for at in returns if at <= periods[-1]]
                if len(returns) > 1 and (asked or returns == periods):
                    return NevadaChart(sheet, top, column, returns)
    return None


def _is_period(cell: Any) -> bool:
    return has_figures(cell) or month_of(cell) is not None


def read_chart(chart: NevadaChart, settings: Settings) -> tuple[LifeData, list[str], str]:
    """The data, lines that say how it was read, and the unit of age."""
    if "nevada" not in settings:
        raise Question("This is a Nevada chart. When did a first-period return fail?", _ANSWERS)
    headings = chart.sheet.rows[chart.top]
    filled, totals = _shipments(chart)
    table, notes = _numbers_in(chart, filled, settings.get("decimal"))
    numbers, returns = list(filled), table[:, 1:]

    lots = [cell_at(filled[number], chart.shipped - 1) if chart.shipped else "" for number in numbers]
    periods = [headings[index] for index in chart.returns]
    monthly = _check_order(lots, periods, numbers)
    layout = settings.get("layout")
    convention, lag = settings["nevada"], _first_lag(lots, periods, monthly)
    if _is_label(lots[0]) and lots[0] == periods[0]:
        layout = layout or "calendar"
        if np.isnan(returns.diagonal()).all():
            returns, lag = returns[:, 1:], 1
        else:
            notes.append("Returns in the period of shipment count as its first period.")
    if convention.startswith("spread") and lag is not None:
        convention = "spread_next" if lag else "spread"
    data = nevada_data(table[:, 0], returns, convention, layout, lambda row: f"Row {numbers[row]}")
    unused = [quoted(cell) for cell in headings[chart.returns[-1] + 1 :] if not is_blank(cell)]
    lines = [
        f"Nevada chart: {len(numbers)} shipments in {quoted(headings[chart.shipped])} ({letter(chart.shipped)}), "
        f"returns in columns {letter(chart.returns[0])} to {letter(chart.returns[-1])}.",
        f"Returns are read as {CONVENTIONS[convention]}.",
        *filter(None, [_ADVICE.get(convention)]),
        *notes,
    ]
    if unused:
        lines.append(f"Not used: {', '.join(unused[:8])}.")
    if totals:
        lines.append(f"Left out: {rows_listed(totals)} (totals).")
    return data, lines, "months" if monthly else "periods"


def _shipments(chart: NevadaChart) -> tuple[dict[int, list[Any]], list[int]]:
    """The rows of shipments by their numbers, and the numbers of the rows of totals."""
    sheet, beyond = chart.sheet, chart.returns[-1] + 1
    for number, problem in sheet.broken.items():
        raise WeibullError(f"Row {number} {problem}")
    filled = {n: row for n, row in enumerate(sheet.rows, 1) if n > chart.top + 1 and not all(map(is_blank, row))}
    totals = [number for number, row in filled.items() if any(map(is_total, row[: chart.shipped]))]
    rows = {number: row for number, row in filled.items() if number not in totals}
    check_size(len(rows), len(chart.returns))
    if not rows:
        raise WeibullError("No data: the Nevada chart has no shipments")
    for number, row in rows.items():
        if is_blank(cell_at(sheet.rows[chart.top], beyond)) and is_number(cell_at(row, beyond)):
            raise WeibullError(
                f"Row {number} has a number in column {letter(beyond)}, which has no heading. Give it one"
            )
    return rows, totals


def _numbers_in(chart: NevadaChart, rows: dict[int, list[Any]], decimal: str | None) -> tuple[Floats, list[str]]:
    """A column of units shipped and one for each period's returns, with a note on the decimal mark."""
    indexes, numbers = [chart.shipped, *chart.returns], list(rows)

    def place(column: int, row: int) -> str:
        return f"Row {numbers[row]}, column {letter(indexes[column])}"

    cells = [[cell_at(row, index) for row in rows.values()] for index in indexes]
    cells = [["" if is_missing(cell) else cell for cell in column] for column in cells]
    cells, notes = with_numbers(cells, place, decimal, None)
    return np.column_stack([cell_numbers(column, partial(place, at)) for at, column in enumerate(cells)]), notes


def _is_label(cell: Any) -> bool:
    return isinstance(cell, str | date) and not is_number(cell)


def _first_lag(lots: list[Any], periods: list[Any], monthly: bool) -> int | None:
    """0 if the first column of returns is the period of the first shipment, 1 if the next, None if no label says."""
    if _is_label(periods[0]) and periods[0] in lots[:2]:
        return lots.index(periods[0])
    first, column = month_of(lots[0]), month_of(periods[0])
    return min((column - first) % 12, 1) if monthly and first and column else None


def _check_order(lots: list[Any], periods: list[Any], numbers: list[int]) -> bool:
    """Refuse labels that show a period to be missing or out of order. Return whether the periods are months."""
    months = [month_of(label) for label in lots]
    steps = [(after - before) % 12 for before, after in pairwise(months) if before and after]
    if all(isinstance(label, date) for label in lots) and len({(lot.year, lot.month) for lot in lots}) < len(lots):
        steps = [(after.toordinal() - before.toordinal()) // 7 * 7 for before, after in pairwise(lots)]
    named = [periods.index(label) if label in periods and not is_number(label) else None for label in lots]
    for index in range(1, len(lots)):
        before, after = named[index - 1], named[index]
        uneven = len(steps) == len(lots) - 1 and (steps[index - 1] != steps[0] or steps[0] in _BACKWARDS)
        if uneven or (before is not None and after is not None and after != before + 1):
            raise WeibullError(
                f"Row {numbers[index]}: {quoted(lots[index])} does not follow {quoted(lots[index - 1])}. "
                "List every period once, oldest first, with 0 where nothing was shipped"
            )
    monthly = bool(steps) and steps[0] == 1
    first, columns = months[0], [month_of(label) for label in periods]
    if monthly and first and all(columns):
        gaps = [(after - before) % 12 for before, after in pairwise([first, *filter(None, columns)])]
        if gaps[0] > 1 or set(gaps[1:]) != {1}:
            raise WeibullError(
                "The columns of returns skip a month. Give every month since the first shipment a column"
            )
    return monthly
