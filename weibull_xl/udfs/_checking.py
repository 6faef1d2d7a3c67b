"""Cell functions that ask whether Weibull is the right model."""

from dataclasses import asdict

from ..analysis.checks import DISTRIBUTION_HEADINGS, Verdict, distribution_rows, weibull_test
from ..core.fitting.options import choice
from ..inputs.cells import Cells
from ._fits import EXAMPLE, data_and_options
from ._layout import lay_out
from ._registry import Answer, cell_function

VERDICT_HELP = "Omitted: a labelled table. Or statistic, p_value or verdict, or a range of those names."


def verdict_cells(verdict: Verdict, output: Cells) -> Answer:
    values = asdict(verdict)
    return lay_out(output, lambda name: values[choice("output", name, tuple(values))], lambda: list(values.items()))


@cell_function(example=EXAMPLE, output=VERDICT_HELP)
def WEIBULL_TEST(
    times: Cells,
    status: Cells = None,
    counts: Cells = None,
    output: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """Tests whether the data could come from a Weibull distribution. A p-value under 0.05 says that it does not."""
    return verdict_cells(weibull_test(*data_and_options(times, status, counts, options, entry, time_to)), output)


@cell_function(example=EXAMPLE)
def WEIBULL_COMPARE(
    times: Cells,
    status: Cells = None,
    counts: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """Compares Weibull, lognormal and exponential fits by AICc, where lower is better, with the B10 life of each."""
    rows = distribution_rows(*data_and_options(times, status, counts, options, entry, time_to))
    return [list(DISTRIBUTION_HEADINGS), *rows]
