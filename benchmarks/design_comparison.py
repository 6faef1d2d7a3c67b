"""How often 90% bounds on the ratio of two B10 lives miss it: python -m benchmarks.design_comparison

A miss above means that the bounds put design B higher than it is. Each side should miss in 5% of samples.
"""

from dataclasses import dataclass

import numpy as np

from benchmarks.running import command_line
from weibull_xl.core.errors import WeibullError
from weibull_xl.core.lab.comparison import Comparison, ComparisonSettings, Design
from weibull_xl.core.life.data import LifeData, life_data
from weibull_xl.core.life.weibull import Weibull


@dataclass(frozen=True)
class Bench:
    """Units of a design whose B10 life is 1, tested until `end` and perhaps inspected only at every `step`."""

    units: int
    shape: float = 2.0
    end: float = np.inf
    step: float = 0.0

    def run(self, random: np.random.Generator) -> LifeData:
        lives = random.weibull(self.shape, self.units) / Weibull(self.shape, 1.0).b_life(10)
        failed = lives < self.end
        if not self.step:
            return life_data(np.minimum(lives, self.end), failed)
        seen = np.floor(np.minimum(lives, self.end) / self.step) * self.step
        return life_data(seen, failed, time_to=np.where(failed, seen + self.step, np.nan))


CASES = {
    "3 and 3, all fail": (Bench(3), Bench(3), ComparisonSettings()),
    "5 and 5, all fail": (Bench(5), Bench(5), ComparisonSettings()),
    "10 and 10, all fail": (Bench(10), Bench(10), ComparisonSettings()),
    "30 and 30, all fail": (Bench(30), Bench(30), ComparisonSettings()),
    "30 and 4, all fail": (Bench(30), Bench(4), ComparisonSettings()),
    "6 and 6, all fail, shapes 1 and 4": (Bench(6, 1.0), Bench(6, 4.0), ComparisonSettings()),
    "20 and 20, stopped when about 4 of each have failed": (
        Bench(20, end=1.5),
        Bench(20, end=1.5),
        ComparisonSettings(),
    ),
    "20 that all fail, and 10 stopped at about 1 failure": (Bench(20), Bench(10, end=1.0), ComparisonSettings()),
    "20 that all fail, and 30 stopped at about 3 failures": (Bench(20), Bench(30, end=1.0), ComparisonSettings()),
    "40 and 40, stopped when about 2 of each have failed": (
        Bench(40, end=0.7),
        Bench(40, end=0.7),
        ComparisonSettings(),
    ),
    "12 and 12, inspected 4 times": (Bench(12, end=4.0, step=1.0), Bench(12, end=4.0, step=1.0), ComparisonSettings()),
    "5 and 5, all fail, shapes=same": (Bench(5), Bench(5), ComparisonSettings(shapes="same")),
    "20 and 20, about 4 failures each, shape=2": (
        Bench(20, end=1.5),
        Bench(20, end=1.5),
        ComparisonSettings(shape=2.0),
    ),
}


def misses(base: Bench, other: Bench, settings: ComparisonSettings, samples: int) -> np.ndarray:
    """The shares of samples that miss above and below, for the plain bounds and then the cautious ones."""
    random = np.random.default_rng(14)
    found: list[list[bool]] = []
    while len(found) < samples:
        try:
            comparison = Comparison(Design("A", base.run(random)), Design("B", other.run(random)), settings)
        except WeibullError:  # too few failures for any answer
            continue
        (lower, upper), (least, most) = comparison.bounds, comparison.cautious_bounds
        found.append([lower > 1, upper < 1, least > 1, most < 1])
    return np.mean(found, axis=0)


def main(samples: int) -> None:
    print("| Units of A and B | Likelihood ratio: covers | Misses above / below | Cautious: covers | Above / below |")
    print("|---|---|---|---|---|")
    for name, case in CASES.items():
        pairs = 100 * misses(*case, samples).reshape(2, 2)
        cells = [f"{100 - above - below:.0f}% | {above:.1f} / {below:.1f}" for above, below in pairs]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(command_line(__doc__, trials=1000).trials)
