"""Cell functions that turn dates and warranty charts into the ages that a fit takes."""

from typing import Any

import numpy as np

from ..core.errors import WeibullError
from ..core.fitting.options import choice
from ..core.life.data import unequal_lengths
from ..inputs.arguments.nevada import CONVENTIONS, LAYOUTS, check_size, nevada_data
from ..inputs.cells import Cells, block, cell_numbers, is_blank, is_heading, is_omitted, line, number, row_of, word
from ..inputs.date_text import ORDERS
from ..inputs.dates import ages_between, is_date, read_cutoff, read_dates
from ._registry import Answer, cell_function


def _option(value: Cells, name: str, known: tuple[str, ...]) -> str | None:
    """One of a few words. It may be written name=word, as in a file's options."""
    given = word(value, name)
    return given and choice(name, given.rpartition("=")[2], known)


@cell_function(
    example=([["2021-01-10"], ["2021-03-02"]], [["2022-06-01"], [None]], "2023-12-31"),
    installed="The date on which each unit went into service.",
    failed_on="The date on which each unit failed. Blank, or after the cut-off: still running.",
    cutoff="The date up to which failures are recorded: one date, or one for each unit.",
    usage="The age that a unit gains in a day, such as 16 hours: one number, or one for each unit. Omitted: 1.",
    output="times (default; two columns that WEIBULL_FIT takes as they are), age or status.",
    dates="The order in dates that are text, such as 01/02/2024: dmy, mdy or ymd. Omitted: as they show.",
)
def AGES_FROM_DATES(
    installed: Cells, failed_on: Cells, cutoff: Cells, usage: Cells = None, output: Cells = None, dates: Cells = None
) -> Answer:
    """Ages from installation and failure dates, a row for each unit, ready to be the times of WEIBULL_FIT.

    The first column is the age. The second repeats it for a unit that failed, and is blank for one still running.
    """
    wanted, order = _option(output, "output", ("times", "age", "status")), _option(dates, "dates", ORDERS)
    starts = line(installed, "installed")
    size = len(starts)

    def beside(value: Cells, name: str) -> list[Any]:
        cells = line(value, name)
        if len(cells) != size:
            raise unequal_lengths(name, len(cells), size, "installed")
        return cells

    ends = beside(failed_on, "failed_on")
    rows = [row for row in range(size) if not (is_blank(starts[row]) and is_blank(ends[row]))]
    if rows and all(
        is_blank(cell) or (is_heading(cell) and not is_date(cell)) for cell in (starts[rows[0]], ends[rows[0]])
    ):
        del rows[0]
    if not rows:
        raise WeibullError("No data: installed is empty")

    def of_rows(cells: list[Any], name: str) -> tuple[list[Any], Any]:
        return [cells[row] for row in rows], lambda index: row_of(name)(rows[index])

    columns = [of_rows(starts, "installed"), of_rows(ends, "failed_on")]
    cutoffs = [None] if is_omitted(cutoff) else line(cutoff, "cutoff")
    if len(cutoffs) > 1:
        columns.append(of_rows(beside(cutoff, "cutoff"), "cutoff"))
    days, _ = read_dates(columns, order)
    last = days[2] if len(cutoffs) > 1 else read_cutoff(cutoffs[0], order)
    rates: Any = 1.0
    if not is_omitted(usage):
        one = len(line(usage, "usage")) == 1
        rates = number(usage, "usage") if one else cell_numbers(*of_rows(beside(usage, "usage"), "usage"))
    ages, failed = ages_between(days[0], days[1], last, rates, lambda index: f"Row {rows[index] + 1}")

    # One row of two cells would be read as two ages, so there are always two rows.
    table = np.full((size if wanted in ("age", "status") else max(size, 2), 2), None)
    table[rows, 0] = np.where(failed, "F", "S") if wanted == "status" else ages
    table[np.array(rows)[failed], 1] = ages[failed]
    return table[:, 0] if wanted in ("age", "status") else table


@cell_function(
    example=([[100], [140], [150]], [[3, 3, 5], [None, 2, 4], [None, None, 4]]),
    shipped="Units shipped in each period, oldest first.",
    returns="Units returned: a row for each shipment, and a column for each period after the first shipment.",
    convention="intervals (recommended), spread or spread_next (sales spread out), or exact (default, as Weibull++).",
    output="table (default), or one argument of WEIBULL_FIT: times, status or counts.",
    layout="calendar if each row starts one column later, age if every row starts at age 1. Omitted: as it looks.",
)
def NEVADA_AGES(
    shipped: Cells, returns: Cells, convention: Cells = None, output: Cells = None, layout: Cells = None
) -> Answer:
    """A Nevada chart of shipments and returns as rows of age, to age, status and count. Row 1 names the convention.

    Ages are in periods. The first two columns are the times of WEIBULL_FIT, and the others its status and counts.
    A first-period return failed at age 1 under `exact`, which overstates the shape, and between 0 and 1 under
    `intervals`. For sales spread through each period, use `spread` if the first column of returns is the period of the
    sale (ages 0 to 0.5), and `spread_next` if it is the one after (0 to 1.5).
    """
    name = _option(convention, "convention", tuple(CONVENTIONS)) or "exact"
    wanted = _option(output, "output", ("table", "times", "status", "counts")) or "table"
    lots, chart = line(shipped, "shipped"), block(returns, "returns")
    if chart.height != len(lots):
        raise unequal_lengths("returns", chart.height, len(lots), "shipped")
    first, stop = int(is_heading(lots[0])), len(lots)
    while stop > first and all(
        map(is_blank, [lots[stop - 1], *chart.cells[(stop - 1) * chart.width : stop * chart.width]])
    ):
        stop -= 1
    if stop == first:
        raise WeibullError("No data: shipped is empty")
    check_size(stop - first, chart.width)
    cells = chart.cells[first * chart.width : stop * chart.width]
    data = nevada_data(
        cell_numbers(lots[first:stop], lambda index: row_of("shipped")(index + first)),
        cell_numbers(cells, lambda index: row_of("returns")(index // chart.width + first)).reshape(-1, chart.width),
        name,
        _option(layout, "layout", LAYOUTS),
        lambda index: f"Row {index + first + 1}",
    )
    rows: list[list[Any]] = [[f"Age ({CONVENTIONS[name].partition(':')[0]})", "To age", "Status", "Count"]]
    for time, end, failed, count in zip(data.time, data.end, data.failed, data.counts, strict=True):
        rows.append([time, end if failed else None, "F" if failed else "S", count])
    part = {"table": slice(4), "times": slice(2), "status": slice(2, 3), "counts": slice(3, 4)}[wanted]
    return [row[part] for row in rows]
