"""How often composite bounds miss, and how often a pointer is false: python -m benchmarks.composite_checks"""

import numpy as np

from benchmarks.composite_cases import CASES, Case
from benchmarks.running import command_line
from weibull_xl import WeibullError, fit
from weibull_xl.analysis.fit import better_life, prepare_outputs, warnings_of

AGES = (100, 900)
LIMITED = Case("limited", (1.5, 1), (100, 1e15), 0.05)


def misses(rng: np.random.Generator, case: Case, named: bool) -> list[bool]:
    """Whether each side of the 90% bounds on reliability misses, at each age; and whether the true life is rejected."""
    times, failed, part = case.field_data(rng, 1200)
    result = fit(times, failed, modes=part if named else None, life=case.life)
    prepare_outputs(result, [f"r({age})_{side}" for age in AGES for side in ("lower", "upper")])
    bounds = [(*result.bounds(f"r({age})"), case.reliability(age)) for age in AGES]
    rejected = any(warning.kind == "rejected" for warning in warnings_of(result))
    return [*(miss for low, high, true in bounds for miss in (true < low, true > high)), rejected]


def coverage(trials: int) -> None:
    print("| True life | R(100): lower, upper | R(900): lower, upper | Said not to fit |\n|---|---|---|---|")
    cases = [(name, case, False) for name, case in CASES.items()]
    for name, case, named in [*cases, ("Bathtub, named", CASES["Bathtub"], True), ("Limited to 5%", LIMITED, False)]:
        rng, found = np.random.default_rng(1), []
        while len(found) < trials:
            try:
                found.append(misses(rng, case, named))
            except WeibullError as error:
                print(f"{name}: {error}")
        print("| {} | {:.1%}, {:.1%} | {:.1%}, {:.1%} | {:.1%} |".format(name, *np.mean(found, axis=0)), flush=True)


def is_pointed(rng: np.random.Generator, shape: float, units: int, recorded: str) -> bool:
    lives = rng.weibull(shape, units)
    watched = np.full(units, np.inf) if recorded == "Complete" else rng.uniform(0, 1, units)
    failed, times = lives < watched, np.minimum(lives, watched)
    if recorded in ("Rounded up", "Rounded up, not said"):
        times = np.where(failed, np.ceil(24 * times), np.floor(24 * times))
    result = fit(times, failed, method="auto", rounded="up" if recorded == "Rounded up" else None)
    return better_life(result) is not None


def false_pointers(trials: int) -> None:
    print("\n| True Weibull data | 50 units | 1,200 units |\n|---|---|---|")
    for recorded in ("Complete", "Staggered", "Rounded up", "Rounded up, not said"):
        rng = np.random.default_rng(2)
        rates = [np.mean([is_pointed(rng, (0.8, 2)[i % 2], n, recorded) for i in range(trials)]) for n in (50, 1200)]
        print("| {} | {:.1%} | {:.1%} |".format(recorded, *rates), flush=True)


def main() -> None:
    trials = command_line(__doc__, trials=300).trials
    coverage(trials)
    false_pointers(3 * trials)


if __name__ == "__main__":
    main()
