"""Reading a fleet from cells."""

from typing import Any

import numpy as np

from ...core.decisions.fleet import Fleet, checked_periods, fleet_of
from ...core.errors import WeibullError
from ...core.life.data import LifeData, unequal_lengths
from ...core.numerics.arrays import Bools, Floats, tally
from ..cells import Cells, amounts, is_blank, is_heading, line, number, place_in, refuse_first


def read_fleet(units: Cells, usage: Cells, periods: Cells, ages: Cells, sales: Cells) -> Fleet:
    """Check the arguments that describe a fleet. One age or one usage serves every cohort."""
    columns = {"units": _column(units, "units"), "ages": _column(ages, "ages"), "usage": _column(usage, "usage")}
    sold = _sales(sales, checked_periods(number(periods, "periods")))
    if np.isnan(columns["usage"]).all():
        raise WeibullError("usage is blank. Give the age that a unit gains in one period")
    if np.isnan(columns["units"]).all() and not sold.any():
        raise WeibullError("units is blank. Give the number of units in service, or sales")
    if np.isnan(columns["ages"]).all():
        columns["ages"] = np.full(1, np.nan if np.isnan(columns["units"]).all() else 0.0)
    counts, age, use = _side_by_side(columns)

    if columns["ages"].size > 1 or counts.size == 1:
        _refuse(np.isnan(counts) & (age > 0), "units", "it is blank beside an age. Give the number of units")
    _refuse((counts > 0) & np.isnan(age), "ages", "it is blank. Give the age of these units, 0 if they are new")
    _refuse((counts > 0) & np.isnan(use), "usage", "it is blank. Give the age that these units gain in one period")
    kept = ~np.isnan(use)
    return fleet_of(np.nan_to_num(counts[kept]), np.nan_to_num(age[kept]), use[kept], sold)


def running_units(data: LifeData) -> tuple[Floats, Floats]:
    """The number of units still running at each age, youngest first."""
    ages, units = tally(data.time[data.running], data.counts[data.running])
    return units, ages


def _column(value: Cells, name: str) -> Floats:
    """Numbers of 0 or more. A blank or a heading is NaN, so that rows keep their numbers."""
    cells = line(value, name)
    top = _heading_rows(cells)
    cells = [None] * top + cells[top:]
    return amounts(cells, name)


def _heading_rows(cells: list[Any]) -> int:
    """The rows down to a heading that has only blanks above it and something below, or 0."""
    first = next((index for index, cell in enumerate(cells) if not is_blank(cell)), 0)
    return first + 1 if is_heading(cells[first]) and first + 1 < len(cells) else 0


def _side_by_side(columns: dict[str, Floats]) -> list[Floats]:
    """units, ages and usage at one length."""
    ranges = [name for name, values in columns.items() if values.size > 1]
    # Hosts clip a whole column near its last filled row, so ranges may differ in their blank rows at the end.
    filled = {name: int(np.flatnonzero(~np.isnan(columns[name])).max(initial=1)) + 1 for name in ranges}
    for name in ranges:
        longest = max(ranges, key=filled.__getitem__)
        if columns[name].size < filled[longest]:
            raise unequal_lengths(name, columns[name].size, filled[longest], longest)
        columns[name] = columns[name][: filled[longest]]
    units, ages, usage = np.broadcast_arrays(*columns.values())
    if ranges and ranges[0] != "units":
        rows = ~np.isnan([columns[name] for name in ranges]).all(axis=0)
        if rows.sum() > 1 and units[0] > 0 and units[0] != 1:
            # It could be the size of each cohort or of the whole fleet.
            raise WeibullError(
                f"units is one number but {ranges[0]} has {rows.sum():,} rows. "
                "Give a column of units, or 1 for one unit in each row"
            )
        units = np.where(rows, units, np.nan)
    return [units, ages, usage]


def _refuse(bad: Bools, name: str, problem: str) -> None:
    refuse_first(place_in(name, bad.size), bad, problem)


def _sales(sales: Cells, periods: int) -> Floats:
    """The units sold in each period. A blank is none, and rows past the last period are not used."""
    numbers = _column(sales, "sales")
    if numbers.size == 1 or np.isnan(numbers).all():
        return np.full(periods, np.nan_to_num(numbers[0]))
    numbers = numbers[_heading_rows(line(sales, "sales")) :]
    if numbers.size < periods and not np.isnan(numbers[-1]):
        raise WeibullError(
            f"sales has {numbers.size:,} rows for {periods:,} periods. Give a row for each period, with 0 for no sales"
        )
    return np.nan_to_num(np.append(numbers, np.zeros(periods))[:periods])
