"""The stock for a young fleet with very few failures, under the limit that decisions put on the shape.

python -m benchmarks.few_failures

300 units began together, and the data ends at some time between one failure and the next. The 95% stock by `auto` is
for half as long again. The need is the stock that the true life calls for.
"""

import numpy as np
from scipy.special import bdtr

from benchmarks.running import command_line
from weibull_xl import fit
from weibull_xl.analysis.spares import plan_spares

UNITS, LEVEL = 300, 0.95


def one_sample(rng: np.random.Generator, shape: float, failures: int) -> tuple[float, float]:
    """The chance that the stock is enough, and the stock over the need."""
    lives = np.sort(rng.weibull(shape, UNITS))
    now, running = rng.uniform(*lives[failures - 1 : failures + 1]), UNITS - failures
    result = fit([*lives[:failures], now], [1] * failures + [0], counts=[1] * failures + [running], method="auto")
    stock = plan_spares(result, now / 2, 1, LEVEL, model="first").stock
    covered = bdtr(np.arange(running + 1), running, -np.expm1(now**shape - (1.5 * now) ** shape))
    return covered[stock], stock / max(int((covered >= LEVEL).argmax()), 1)


def main(trials: int) -> None:
    print("| True shape | Failures | Covered | Stock / need: median | 99th percentile |\n|---|---|---|---|---|")
    for shape in (1, 3, 6):
        for failures in (2, 3, 5):
            rng = np.random.default_rng(failures)
            covered, size = np.array([one_sample(rng, shape, failures) for _ in range(trials)]).T
            median, high = np.quantile(size, [0.5, 0.99])
            print(f"| {shape} | {failures} | {covered.mean():.1%} | {median:.1f} | {high:.0f} |", flush=True)


if __name__ == "__main__":
    main(command_line(__doc__, trials=400).trials)
