"""Cell functions for a long table of many parts, suppliers or failure modes."""

from collections.abc import Iterable
from functools import partial

from ..advice.fit_warnings import fit_warnings
from ..analysis.checks import group_test
from ..analysis.fit import Fit, estimate_of, fit_life_data, quick_notes_of, warnings_of
from ..core.errors import WeibullError
from ..core.fitting.estimate import Estimate, method_for
from ..core.fitting.options import Options
from ..core.fitting.rounding import apply_rounding_to_group, whole_step
from ..core.life.data import LifeData
from ..inputs.arguments.groups import split_by_group, split_by_mode
from ..inputs.arguments.options import read_options
from ..inputs.arguments.table import read_table
from ..inputs.cells import Cells, is_blank, word
from ._checking import VERDICT_HELP, verdict_cells
from ._fits import fit_output
from ._layout import output_cell, output_names
from ._registry import Answer, cell_function, error_text
from ._texts import texts_that_fit

_GROUPS_HELP = "The part number, supplier or design of each row."
_OUTPUT_HELP = "A range of WEIBULL_FIT's output names, in place of shape, scale, mottf and b10."
_EXAMPLE = (["old"] * 5 + ["new"] * 5, [210, 340, 390, 460, 520, 480, 700, 810, 900, 900], list("FFFFFFFFSS"))
_OUTPUTS = ("shape", "scale", "mottf", "b10")
_COMPOSITE_OUTPUTS = ("b10", "b50", "loglik")  # a life of several parts has no one shape


@cell_function(
    example=_EXAMPLE,
    groups=_GROUPS_HELP,
    output=_OUTPUT_HELP,
)
def WEIBULL_BY_GROUP(
    groups: Cells,
    times: Cells,
    status: Cells = None,
    counts: Cells = None,
    method: Cells = None,
    output: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """Fits each group of a long table: a row for each, with its counts, parameters, B10 life and a note.

    A group that cannot be fitted has the reason as its note. For failure modes, use WEIBULL_BY_MODE.
    """
    settings = read_options(options)
    any_mode = settings.life == "modes"
    table = read_table(times, status, counts, entry, time_to, failed=settings.failed, any_mode=any_mode)
    return _table(split_by_group(groups, table), table.data, method, output, settings)


@cell_function(
    example=([310, 480, 560, 650, 720, 850, 900, 900], ["seal", "shaft", "seal", "S", "shaft", "seal", "shaft", "S"]),
    status="The failure mode of each failed unit, and S for a unit that is still running.",
    output=_OUTPUT_HELP,
)
def WEIBULL_BY_MODE(
    times: Cells,
    status: Cells,
    counts: Cells = None,
    method: Cells = None,
    output: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """Fits each failure mode, counting units that failed another way as suspensions: a row for each mode.

    Each row is what WEIBULL_FIT gives with the option `failed=` that mode.
    """
    settings = read_options(options)
    if settings.failed is not None:
        raise WeibullError("WEIBULL_BY_MODE fits every mode. Leave out the option failed")
    if settings.life != "one":
        raise WeibullError(f"WEIBULL_BY_MODE fits one Weibull to each mode. For life={settings.life}, use WEIBULL_FIT")
    everything, modes = split_by_mode(times, status, counts, entry, time_to)
    return _table(modes, everything, method, output, settings)


def _table(
    groups: Iterable[tuple[object, LifeData]], everything: LifeData, method: Cells, output: Cells, options: Options
) -> Answer:
    asked = output_names(output)
    chosen = word(method, "method")
    if options.life == "one":
        chosen = method_for(everything, chosen, options)  # one method for all, so that the rows can be compared
    usual = _OUTPUTS if options.life == "one" else _COMPOSITE_OUTPUTS
    names = usual if asked is None else [name for name in asked.cells if not is_blank(name)]
    rows: list[list[object]] = [["group", "n", "failures", "suspensions", *names, "note"]]
    step = whole_step(everything) if options.rounded else None
    for label, data in groups:
        try:
            fit = fit_life_data(apply_rounding_to_group(data, options.rounded, step), chosen, options)
            values = [output_cell(name, partial(fit_output, fit)) for name in names]
            values.append(_note(fit))
        except WeibullError as error:
            values = [*[None] * len(names), error_text(error)]
        rows.append([label, data.n, data.failures, data.suspensions, *values])
    return rows


def _note(fit: Fit) -> str:
    """A group's warnings, without the costly search for a life that would fit better."""
    found = estimate_of(fit)
    warnings = fit_warnings(found) if isinstance(found, Estimate) else warnings_of(fit)
    return texts_that_fit([*(warning.text for warning in warnings), *quick_notes_of(fit)], more=" ...")[0]


@cell_function(example=_EXAMPLE, groups=_GROUPS_HELP, output=VERDICT_HELP)
def WEIBULL_GROUP_TEST(
    groups: Cells,
    times: Cells,
    status: Cells = None,
    counts: Cells = None,
    output: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """Tests whether groups differ in life, by likelihood ratio: did the redesign help?

    A p-value under 0.05 says that they differ. WEIBULL_BY_GROUP shows which lasts longer.
    """
    settings = read_options(options)
    table = read_table(times, status, counts, entry, time_to, failed=settings.failed)
    return verdict_cells(group_test(table.data, dict(split_by_group(groups, table)), settings), output)
