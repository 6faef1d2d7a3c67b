"""STRESS_FIT by simulation, and its speed: python -m benchmarks.stress_fit

First, how often 90% bounds cover the truth, and how often the model draws a warning. Then the processor time beside
that of lifelines' WeibullAFTFitter, if it is installed.
"""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from benchmarks.running import best_seconds, command_line
from weibull_xl.advice.stress import warnings_of_the_model
from weibull_xl.analysis.stress import StressAnalysis
from weibull_xl.core.errors import WeibullError
from weibull_xl.core.fitting.bounds.region import LOWER, UPPER
from weibull_xl.core.fitting.options import Options
from weibull_xl.core.life.data import life_data
from weibull_xl.core.life.weibull import weibull_axis
from weibull_xl.inputs.arguments.stress import stress_study
from weibull_xl.udfs import STRESS_FIT

SHAPE, EFFECT, USE = 2.0, -1.0, -0.5  # the stresses run from 0 to 1, and the scale at 0 is 1


@dataclass(frozen=True)
class Test:
    """Units spread evenly over `levels` stresses, until `failures` of them have failed.

    At the top level the shape is multiplied by `steeper`, and at the middle one life is multiplied by `longer`.
    """

    units: int
    failures: int
    levels: int = 3
    steeper: float = 1.0
    longer: float = 1.0

    def run(self, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        stress = np.resize(np.linspace(0, 1, self.levels), self.units)
        lives = random.weibull(np.where(stress == 1, SHAPE * self.steeper, SHAPE)) * np.exp(EFFECT * stress)
        lives *= np.where(stress == 0.5, self.longer, 1.0)
        end = np.sort(lives)[self.failures - 1]
        return np.minimum(lives, end), lives <= end, stress


CASES = {
    "10 of 10 fail": Test(10, 10),
    "10 of 30 fail": Test(30, 10),
    "50 of 50 fail": Test(50, 50),
    "50 of 150 fail": Test(150, 50),
    "50 of 50 fail, each at its own stress": Test(50, 50, levels=50),
    "50 of 50 fail, one level 2.5 times as steep": Test(50, 50, steeper=2.5),
    "50 of 50 fail, one level lasts twice as long": Test(50, 50, longer=2.0),
}


def outcomes(test: Test, random: np.random.Generator) -> list[bool]:
    """Whether plain and cautious bounds cover the B10 life in use, the effect and the shape; and whether it warns."""
    times, failed, stress = test.run(random)
    analysis = StressAnalysis(
        stress_study(life_data(times, failed), [("", stress.tolist())], None, "linear", Options())
    )
    regression, height = analysis.regression, float(weibull_axis(0.1))
    truths = [
        (regression.log_age(np.full(1, USE), height), EFFECT * USE + height / SHAPE),
        (regression.log_ratio(np.ones(1)), EFFECT),
        (None, math.log(SHAPE)),
    ]
    covered = [
        regression.bound(quantity, LOWER, 0.05, cautious) < truth < regression.bound(quantity, UPPER, 0.05, cautious)
        for quantity, truth in truths
        for cautious in (False, True)
    ]
    return [*covered, any(warnings_of_the_model(regression, analysis.checks))]


def coverage(samples: int) -> None:
    print("| Test | B10 in use: plain / cautious | Effect | Shape | Warned | Refused |\n|---|---|---|---|---|---|")
    for name, test in CASES.items():
        random, rows = np.random.default_rng(1), []
        for _ in range(samples):
            try:
                rows.append(outcomes(test, random))
            except WeibullError:
                continue
        shares = 100 * np.mean(rows, axis=0)
        is_sound = test.steeper == test.longer == 1
        pairs = [f"{plain:.0f}% / {cautious:.0f}%" if is_sound else "" for plain, cautious in shares[:6].reshape(3, 2)]
        print(f"| {name} | {' | '.join(pairs)} | {shares[6]:.0f}% | {1 - len(rows) / samples:.0%} |", flush=True)


def speed() -> None:
    try:
        import pandas as pd
        from lifelines import WeibullAFTFitter
    except ImportError:
        print("Install lifelines to compare the speed.")
        return
    asked = (["shape", "effect1"], ["shape", "effect1", "effect1_lower", "effect1_upper"], None)
    print(
        "\n| Rows | lifelines | Estimates | With the effect's bounds | Whole table and checks |\n|---|---|---|---|---|"
    )
    for rows in (100, 10_000):
        times, failed, stress = Test(rows, rows * 7 // 10, levels=5).run(np.random.default_rng(1))
        frame = pd.DataFrame({"time": times, "failed": failed, "stress": stress})
        theirs = best_seconds(partial(WeibullAFTFitter().fit, frame, "time", "failed"), fill=1.0)
        cells = times.tolist(), np.where(failed, "F", "S").tolist(), None, stress.tolist(), USE, "linear"
        ours = [best_seconds(partial(STRESS_FIT, *cells, output), fill=1.0) for output in asked]
        columns = [f"{1000 * seconds:.1f} ms, {theirs / seconds:.1f} times as fast" for seconds in ours]
        print(f"| {rows:,} | {1000 * theirs:.0f} ms | {' | '.join(columns)} |")


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        if samples := command_line(__doc__, samples=1000).samples:
            coverage(samples)
        speed()
