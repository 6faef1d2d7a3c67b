"""CPU time of the two decisions from a fit, as the sheets and the parts plan ask: python -m benchmarks.decision_speed

The fit and its warnings are not timed. The ratio is to one call of SPARES_FROM_DATA by `mle` on the first row's data.
"""

from functools import partial

import numpy as np

from benchmarks.running import best_seconds
from weibull_xl.analysis.fit import Fit, fit_life_data, warnings_of
from weibull_xl.analysis.replacement import plan_replacement
from weibull_xl.analysis.spares import plan_spares
from weibull_xl.core.fitting.options import Options
from weibull_xl.core.life.data import life_data
from weibull_xl.udfs import SPARES_FROM_DATA

FOR_A_PLAN = ("stock", "reorder_point", "expected")
FOR_A_SHEET = (*FOR_A_PLAN, "stock_if_exact", "range_by_period", "headline", "notes")
CASES = (250, "one"), (10_000, "one"), (100_000, "one"), (1200, "modes"), (1200, "mixture"), (1200, "limited")


def sample(size: int, life: str) -> tuple[np.ndarray, np.ndarray]:
    rng = np.random.default_rng(1)
    lives, ages, is_weak = 1000 * rng.weibull(3, size), rng.uniform(0, 1500, size), rng.random(size) < 0.2
    lives = {
        "one": lives,
        "modes": np.minimum(lives, 20_000 * rng.weibull(0.5, size)),
        "mixture": np.where(is_weak, lives / 10, lives),
        "limited": np.where(is_weak, lives / 3, np.inf),
    }[life]
    return np.minimum(lives, ages), lives < ages


def decide(fit: Fit, outputs: tuple[str, ...]) -> None:
    replacement = plan_replacement(fit, 1, 5)
    spares = plan_spares(fit, 50, 12, 0.95, in_service=fit.n, replace_at=replacement.age, lead_time=2)
    for name in outputs:
        getattr(spares, name)
    if outputs == FOR_A_SHEET:
        assert replacement.headline and replacement.cost_curve()


def main() -> None:
    yardstick = best_seconds(partial(SPARES_FROM_DATA, *sample(*CASES[0]), None, 50, 12, 0.95, "renewal", method="mle"))
    print("| Rows | life | A row of the parts plan | Both sheets |\n|---|---|---|---|")
    for size, life in CASES:
        fit = fit_life_data(life_data(*sample(size, life)), "auto", Options(life=life))
        warnings_of(fit)
        spent = (best_seconds(partial(decide, fit, outputs)) for outputs in (FOR_A_PLAN, FOR_A_SHEET))
        print(f"| {size:,} | {life} | {' | '.join(f'{each:.3f} s ({each / yardstick:.1f})' for each in spent)} |")


if __name__ == "__main__":
    main()
