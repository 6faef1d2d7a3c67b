"""Cell functions that fit life data, and that show the working."""

from functools import partial

import numpy as np

from ..analysis.fit import Fit, parameter_names, prepare_outputs
from ..core.errors import WeibullError, quoted
from ..core.fitting.bayes import bayes_table
from ..core.fitting.options import CHOICES, Options, choice
from ..core.fitting.plot_points import plot_points
from ..core.fitting.ranks import adjusted_ranks, median_rank
from ..core.fitting.rounding import apply_rounding
from ..core.life.weibull import Weibull, weibull_axis
from ..core.limits import MAX_UNITS
from ..core.numerics.arrays import Floats
from ..core.numerics.sampling import thinned
from ..inputs.arguments.options import read_options
from ..inputs.arguments.table import read_table
from ..inputs.cells import Cells, each_number, number, word
from ._fits import EXAMPLE, data_and_options, fit_output, remembered_fit
from ._layout import block_rows, lay_out, output_cell, output_names
from ._registry import Answer, cell_function
from ._texts import note_rows


@cell_function(
    example=EXAMPLE,
    output='Omitted: a labelled table. Or a name such as "shape", "b10_lower" or "r(500)", or a range of names.',
)
def WEIBULL_FIT(
    times: Cells,
    status: Cells = None,
    counts: Cells = None,
    method: Cells = None,
    output: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """Fits a Weibull distribution to the ages of failed and still running units.

    A range of output names returns their values in the same shape, from one fit. With the option `life`, the parts'
    outputs are shape1, scale1, share1, mode1, shape2 and so on.
    """
    data, settings = data_and_options(times, status, counts, options, entry, time_to)
    fit = remembered_fit(data, word(method, "method"), settings)
    if names := output_names(output):
        prepare_outputs(fit, map(str, names.cells))
    return lay_out(output, partial(fit_output, fit), partial(_labelled_table, fit))


def _labelled_table(fit: Fit) -> Answer:
    """The same rows for every method, so that references into the table hold when the method changes."""
    ending = "" if fit.failures else "_lower"
    names = ["shape", f"scale{ending}", "location", f"mottf{ending}", f"b10{ending}", "r2", "loglik"]
    absent = {"r2": fit.r2 is None, "loglik": not fit.failures}
    if fit.value("life") != "one":
        names = ["life", *parameter_names(fit), "mottf", "b10", "loglik"]
    rows = [[name, None if absent.get(name) else output_cell(name, fit.value)] for name in names]
    rows += [[name, fit.value(name)] for name in ("n", "failures", "suspensions", "method")]
    return [*rows, *note_rows(fit.notes)]


@cell_function(example=EXAMPLE)
def ADJ_RANK(times: Cells, status: Cells = None, counts: Cells = None, options: Cells = None) -> Answer:
    """The adjusted rank of each failure, allowing for suspensions: a column in the order of the input rows.

    A suspension is blank. A row of several failures shows the highest of their ranks.
    """
    settings = read_options(options)
    if settings.rounded:
        raise WeibullError("Ranks need exact ages, so leave out the option rounded. WEIBULL_POINTS takes it")
    table = read_table(times, status, counts, failed=settings.failed, any_mode=settings.life == "modes")
    data = table.data
    assert data.rows is not None
    ranks = np.full(table.height, None)
    ranks[data.rows[data.failed] - 1] = adjusted_ranks(data, settings.ties)[data.failed]
    return ranks


@cell_function(
    example=(6, 10, "exact"),
    rank="One rank or a range of them, from 1 to n. They may be fractional.",
    n="The number of units, failed or not.",
    method="bernard (default), exact, mean or hazen.",
)
def MEDIAN_RANK(rank: Cells, n: Cells, method: Cells = None) -> Answer:
    """The estimate of the share failed at a rank among n units."""
    formula = choice("rank method", word(method, "method") or Options.ranks, CHOICES["ranks"])
    units = number(n, "n")
    if not (1 <= units <= MAX_UNITS and units.is_integer()):
        raise WeibullError(f"n must be a whole number of units, 1 or more, not {quoted(units)}")

    def shares(ranks: Floats) -> Floats:
        outside = (ranks < 1 - 1e-9) | (ranks > units * (1 + 1e-12))
        if outside.any():
            raise WeibullError(f"The rank {quoted(float(ranks[outside][0]))} is not between 1 and n = {units:.0f}")
        return median_rank(ranks, units, formula)

    return each_number(rank, "rank", shares)


@cell_function(
    example=EXAMPLE,
    rows="For a chart's fixed block: exactly this many rows and no header, thinned or with the last point repeated.",
)
def WEIBULL_POINTS(
    times: Cells,
    status: Cells = None,
    counts: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    rows: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """The points of a probability plot: age, share failed F, x = ln(age - location) and y = ln(-ln(1 - F)).

    Intervals and entry ages are plotted by Turnbull's estimate. With `location=fit`, x is ln(age).
    """
    data, settings = data_and_options(times, status, counts, options, entry, time_to)
    data, size = apply_rounding(data, settings.rounded), block_rows(rows)
    location = 0.0 if settings.location == "fit" else settings.location
    data.refuse(data.failed & (data.end <= location), "times", data.end, "a failure at {} is off the log axis")
    ages, shares = plot_points(data, settings)
    table = np.column_stack((ages, shares, np.log(ages - location), weibull_axis(shares)))
    return table[thinned(table[:, 3], size)] if size else [["age", "F", "x", "y"], *table.tolist()]


@cell_function(example=(*EXAMPLE, None, "p_upper=0.7"), options='Must give the prior limit, such as "p_upper=0.5".')
def BAYES_TABLE(times: Cells, status: Cells = None, counts: Cells = None, options: Cells = None) -> Answer:
    """The working of the bayes method: each failure's prior limit, estimate, weight and fitted probability."""
    data, settings = data_and_options(times, status, counts, options)
    fit = remembered_fit(data, "bayes", settings)
    table = bayes_table(data, settings)
    fitted = Weibull(fit.shape, fit.scale).unreliability(table.time)
    rows = np.column_stack((table.time, table.p_upper, table.p_estimate, table.weight, fitted))
    return [["time", "p_upper", "p_estimate", "weight", "p_fitted"], *rows.tolist()]
