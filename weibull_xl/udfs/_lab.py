"""Cell functions for a test lab."""

from ..analysis.lab import DemonstrationAnalysis, DesignAnalysis
from ..inputs.arguments.demonstration import read_demonstration
from ..inputs.arguments.designs import read_designs
from ..inputs.cells import Cells
from ._analyses import analysis_answer
from ._registry import Answer, cell_function

_COMPARISON = (
    *("base", "other", "life_base", "life_other", "ratio", "ratio_lower", "ratio_upper"),
    *("cautious_lower", "cautious_upper", "shapes", "better"),
)
_PLAN = ("units", "length", "failures", "shown", "needed")
_WITH_A_GOOD_DESIGN = ("producer_risk", "fair_units", "fair_length", "fair_failures")


@cell_function(
    example=(list("AAAAAABBBBBB"), [213, 342, 391, 418, 464, 527, 688, 745, 812, 876, 951, 990], list("FFFFFFFFFFFS")),
    groups="The design or supplier of each row. The first is the base, unless the option base names another.",
    output='Omitted: a labelled table. Or a name such as "ratio", "ratio_lower" or "verdict", or a range of names.',
    options='b_life, base, other, shapes, shape, confidence, sides, failed or rounded, such as "b_life=50; base=old".',
)
def COMPARE_DESIGNS(
    groups: Cells,
    times: Cells,
    status: Cells = None,
    counts: Cells = None,
    output: Cells = None,
    options: Cells = None,
    entry: Cells = None,
    time_to: Cells = None,
) -> Answer:
    """Is design B better than A? The ratio of their B10 lives, with likelihood ratio bounds and a verdict.

    The verdict rests on the cautious bounds, which are wider where failures are few.
    """
    analysis = DesignAnalysis(read_designs(groups, times, status, counts, options, entry, time_to))
    return analysis_answer(analysis, output, _COMPARISON)


@cell_function(
    example=(0.9, 0.9, 1000, 2, None, 1500),
    reliability="The reliability to be shown, such as 0.9.",
    confidence="The one-sided confidence with which to show it, such as 0.9.",
    life="The age at which the reliability is to hold. Omitted: each unit is tested for one life.",
    shape="The assumed Weibull shape. It is needed for a test that is longer or shorter than life.",
    units="The units to be tested. Omitted: the fewest that will do.",
    length="How long each unit is tested. Omitted: the shortest that will do for the units given, or else life.",
    failures="The failures allowed. Omitted: none.",
    output='Omitted: a labelled table. Or a name such as "units", "length" or "pass(0.97)", or a range of names.',
    options='The reliability of a good design, and the accepted risk that it fails the test: "good=0.97; risk=0.2".',
)
def TEST_PLAN(
    reliability: Cells,
    confidence: Cells,
    life: Cells = None,
    shape: Cells = None,
    units: Cells = None,
    length: Cells = None,
    failures: Cells = None,
    output: Cells = None,
    options: Cells = None,
) -> Answer:
    """A demonstration test: the units or the length needed to show a reliability, by the exact binomial.

    Leave out units or length to have it found. Give both to learn what that test shows.
    """
    spec = read_demonstration(reliability, confidence, life, shape, units, length, failures, options)
    names = _PLAN if spec.good is None else _PLAN + _WITH_A_GOOD_DESIGN
    return analysis_answer(DemonstrationAnalysis(spec), output, names)
