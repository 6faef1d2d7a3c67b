"""The service of a stock when the parts that replaced failed ones have no rows: python -m benchmarks.whole_fleet

60 positions run until so many failures are listed, and each failed part is replaced. The data lists the original parts
that still run, and the failures: all of them, or only each position's first. The stock is set at 95% by `auto` for half
as long again, and tried against futures of the true fleet. "Need" is what the true life and the true ages would need.
"""

import numpy as np

from benchmarks.field_samples import futures
from benchmarks.running import command_line
from weibull_xl.udfs import SPARES_FROM_DATA

POSITIONS, LEVEL = 60, 0.95
CASES = (25, False, False), (25, False, True), (40, True, False), (120, False, False)  # failures, first only, staggered


def history(rng: np.random.Generator, shape: float, failures: int, staggered: bool, first_only: bool) -> tuple:
    """The listed ages, which of them are failures, and the true age of the part now in each position."""
    pace = rng.uniform(0.2, 1, (POSITIONS, 1)) if staggered else np.ones((POSITIONS, 1))
    lives = rng.weibull(shape, (POSITIONS, failures + 1))
    ends = lives.cumsum(axis=1)
    listed = slice(1 if first_only else None)
    now = np.sort((ends / pace)[:, listed], axis=None)[failures - 1] * (1 + 1e-9)
    ended = ends / pace <= now
    ages = now * pace[:, 0] - (lives * ended).sum(axis=1)
    times = np.append(lives[:, listed][ended[:, listed]], ages[~ended[:, 0]])
    return times, np.arange(times.size) < failures, ages


def trial(rng: np.random.Generator, shape: float, failures: int, staggered: bool, first_only: bool) -> list[float]:
    times, failed, ages = history(rng, shape, failures, staggered, first_only)
    horizon = times.max() / 2
    counts = futures(rng, shape, ages, horizon, "renewal")
    call = times, failed, None, horizon, 1, LEVEL, "renewal"
    unaided, headline = 0, ""  # with no running rows, the answer is a request for in_service
    if not failed.all():
        unaided, headline = SPARES_FROM_DATA(*call, method="auto", output=[["stock", "headline"]])[0]
    stock = SPARES_FROM_DATA(*call, method="auto", options=f"in_service={POSITIONS}")
    need = np.quantile(counts, LEVEL, method="inverted_cdf")
    return [(counts <= unaided).mean(), "95% sure" not in headline, (counts <= stock).mean(), stock / need]


def main() -> None:
    trials = command_line(__doc__, trials=100).trials
    heads = "Without in_service", "Its headline warns", "With in_service", "Median stock over need"
    print(f"| Failures listed | Positions | Shape | {' | '.join(heads)} |\n{'|---' * 7}|")
    error = 0.0
    for failures, first_only, staggered in CASES:
        for shape in (0.8, 1.5, 3):
            rng = np.random.default_rng(failures)
            results = np.array([trial(rng, shape, failures, staggered, first_only) for _ in range(trials)])
            unaided, warned, covered, _ = results.mean(axis=0)
            case = (
                f"{'First' if first_only else 'All'} {failures} | {'Staggered' if staggered else 'Together'} | {shape}"
            )
            print(
                f"| {case} | {unaided:.0%} | {warned:.0%} | {covered:.1%} | {np.median(results[:, 3]):.2f} |",
                flush=True,
            )
            error = max(error, results[:, 2].std() / trials**0.5)
    print(f"\nThe standard error of the service with in_service is at most {error:.1%}.")


if __name__ == "__main__":
    main()
