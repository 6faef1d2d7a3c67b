"""How often a headline promises what the data cannot hold: python -m benchmarks.decision_warnings

Each row is a kind of data on which one Weibull, read as given, misleads; the first is sound, to count false alarms. The
stock is for 12 periods under `renewal`, at 95%, with every unit listed. Costs are 1 and 10.
"""

from collections.abc import Callable

import numpy as np

from benchmarks.running import command_line
from weibull_xl.udfs import REPLACE_FROM_DATA, SPARES_FROM_DATA

Sample = tuple[np.ndarray, np.ndarray, float]  # ages, which are failures, and the usage in a period


def watched(lives: np.ndarray, ages: np.ndarray, usage: float) -> Sample:
    return np.minimum(lives, ages), lives <= ages, usage


def sound(rng: np.random.Generator) -> Sample:
    return watched(1000 * rng.weibull(2, 300), rng.uniform(0, 1000, 300), 30)


def bathtub(rng: np.random.Generator) -> Sample:
    lives = np.minimum(200_000 * rng.weibull(0.5, 1200), 1500 * rng.weibull(6, 1200))
    return watched(lives, rng.uniform(0, 1400, 1200), 30)


def rounded_up(rng: np.random.Generator) -> Sample:
    """Random failures, about 100 of them, with ages rounded up to months."""
    return watched(np.ceil(12 * rng.exponential(size=240)), rng.integers(1, 15, 240).astype(float), 1)


def early_failures(rng: np.random.Generator) -> Sample:
    """Three failures at 20 to 31 hours among 300 survivors of 400 to 1,200."""
    return np.append([20, 25, 31], rng.uniform(400, 1200, 300)), np.arange(303) < 3, 30


CASES: dict[str, tuple[Callable[[np.random.Generator], Sample], str | None, str]] = {  # data, method, options
    "One Weibull, shape 2": (sound, "auto", ""),
    "Bathtub": (bathtub, "auto", ""),
    "Shape 1, rounded up to months": (rounded_up, "auto", ""),
    "The same, with rounded=up": (rounded_up, "auto", "rounded=up"),
    "Three early failures, rrx": (early_failures, "rrx", ""),
    "The same, with no method": (early_failures, None, ""),
    "A fitted location, of unknown uncertainty": (sound, "mle", "location=fit"),
}


def trial(sample: Sample, method: str | None, options: str) -> list[float]:
    times, failed, usage = sample
    texts = [[f"headline{place}" for place in range(1, 7)]]
    spares = {"method": method, "options": f"{options}; in_service={(~failed).sum()}"}
    *headline, stock = SPARES_FROM_DATA(
        times, failed, None, usage, 12, 0.95, "renewal", **spares, output=[[*texts[0], "stock"]]
    )[0]
    advice = " ".join(REPLACE_FROM_DATA(times, failed, None, 1, 10, texts, method, options)[0])
    is_firm = "Take care" not in advice and advice.startswith("Replace each")
    said = "95% sure" in " ".join(headline), is_firm, advice.startswith("Planned replacement does not pay")
    return [*said, np.nan if isinstance(stock, str) else stock]


def main() -> None:
    trials = command_line(__doc__, trials=50).trials
    print('| Data | "95% sure" | An age, with no warning | Run to failure, with no warning | Median stock |')
    print("|---" * 5 + "|")
    for name, (make, method, options) in CASES.items():
        rng, results = np.random.default_rng(1), []
        for _ in range(trials):
            results.append(trial(make(rng), method, options))
        *shares, stocks = np.array(results).T
        median = "Refused" if np.isnan(stocks).all() else f"{np.nanmedian(stocks):,.0f}"
        print(f"| {name} | {' | '.join(f'{share.mean():.0%}' for share in shares)} | {median} |", flush=True)


if __name__ == "__main__":
    main()
