"""The cell function for life at other conditions."""

from ..analysis.stress import StressAnalysis
from ..inputs.arguments.stress import read_stress_study
from ..inputs.cells import Cells
from ._analyses import analysis_answer
from ._registry import Answer, cell_function

_AGES = [1520, 2310, 2950, 3000, 610, 880, 1140, 1490, 215, 330, 420, 560]


@cell_function(
    example=(_AGES, list("FFFSFFFFFFFF"), None, [100] * 4 + [120] * 4 + [140] * 4, 85, "arrhenius"),
    stresses="The temperature, load, site or supplier of each row: one column, or several side by side.",
    use="The conditions at which life is wanted: one value for each column of stresses.",
    models="arrhenius (in °C), power, linear or levels for each column, with commas between. Omitted: levels for "
    "words; for numbers, what the heading plainly says, or else linear.",
    output='Omitted: a labelled table. Or a name such as "b10_lower", "effect1" or "verdict", or a range of names.',
    options='b_life, base, shape, confidence, sides, failed or rounded, such as "b_life=50; confidence=0.95".',
)
def STRESS_FIT(
    times: Cells,
    status: Cells,
    counts: Cells,
    stresses: Cells,
    use: Cells = None,
    models: Cells = None,
    output: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """How long will it last at the conditions of use, and how much does a temperature, load or site change its life?

    It fits a Weibull regression: ln scale is linear in the stresses, with one shape. status and counts may be left
    empty. The verdict rests on the cautious bounds, which are wider where failures are few.
    """
    analysis = StressAnalysis(read_stress_study(times, status, counts, stresses, use, models, options, entry, time_to))
    return analysis_answer(analysis, output, analysis.summary_names)
