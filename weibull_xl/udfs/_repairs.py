"""Cell functions for machines that are repaired and run on."""

import numpy as np

from ..analysis.repairs import RepairAnalysis
from ..core.errors import WeibullError, quoted
from ..core.fitting.options import Options, choice
from ..core.repairs.mean_function import mean_repairs, unwatched_ages
from ..inputs.arguments.options import named_values
from ..inputs.arguments.repairs import read_repairs
from ..inputs.cells import Cells
from ._analyses import analysis_answer
from ._layout import output_names
from ._registry import Answer, cell_function

_HELP = {
    "assets": "The machine of each row. Blank: all rows are of one machine.",
    "ages": "The machine's total age at each repair, and at the end of its record.",
    "status": "F for a repair, S for the end of a record. With no S, a machine's record ends at its last repair.",
    "entry": "The age at which a machine's record begins, on any of its rows. Omitted or blank: from new.",
}
_EXAMPLE = (list("AAAAABBBB"), [410, 720, 890, 960, 1000, 530, 780, 860, 900], list("FFFFSFFFS"))
_TABLE = (
    *(name + ending for name in ("shape", "scale", "mtbf") for ending in ("", "_lower", "_upper")),
    *("laplace", "p_trend", "p_rate", "assets", "repairs"),
)


@cell_function(
    example=_EXAMPLE,
    output='Omitted: a labelled table. Or a name such as "shape", "mtbf_lower" or "verdict", or a range of names.',
    options='confidence, sides, failed, or an assumed shape, such as "confidence=0.95".',
    **_HELP,
)
def REPAIR_FIT(
    assets: Cells, ages: Cells, status: Cells = None, output: Cells = None, options: Cells = None, entry: Cells = None
) -> Answer:
    """Are these machines getting worse? Fits the power law (Crow-AMSAA) to their repairs, and tests for a trend.

    A machine expects (age / scale) ^ shape repairs by an age, as the `repair` model of DEMAND takes them.
    """
    settings = Options(**named_values(options, ("confidence", "sides", "shape", "failed")))
    analysis = RepairAnalysis(read_repairs(assets, ages, status, entry, settings.failed), settings)
    if output_names(output) is None:
        analysis.value("shape")  # with no fit, the reason is the whole answer
    return analysis_answer(analysis, output, _TABLE)


@cell_function(example=_EXAMPLE, options='confidence, sides, failed or unwatched, such as "confidence=0.95".', **_HELP)
def MEAN_REPAIRS(
    assets: Cells, ages: Cells, status: Cells = None, options: Cells = None, entry: Cells = None
) -> Answer:
    """The mean number of repairs of a machine by each age, with its standard error and bounds. It assumes no model.

    A curve that bends upwards means that repairs come more often with age.
    """
    given = named_values(options, ("confidence", "sides", "failed", "unwatched"))
    skips = choice("unwatched option", given.pop("unwatched", "refuse"), ("refuse", "skip")) == "skip"
    settings = Options(**given)
    records = read_repairs(assets, ages, status, entry, settings.failed).records
    if not skips and (unwatched := unwatched_ages(records)).size:
        start, end = map(quoted, unwatched[0].tolist())
        raise WeibullError(
            f"No machine was watched from age {start} to {end}, so its repairs then are unknown. "
            "To count only at the ages watched, add the option unwatched=skip"
        )
    found = mean_repairs(records, settings.tail)
    rows = np.column_stack((found.age, found.mean, found.se, found.lower, found.upper))
    return [["age", "mean", "se", "lower", "upper"], *rows.tolist()]
