"""Composite fits against surpyval and reliability: python -m benchmarks.composite_speed

It needs both packages. Each time is the least CPU time of a few runs after a first. Each cell is the peer's time over
ours, and then how far our log-likelihood is above the peer's. The peers also work out standard errors, so our time
includes Fisher bounds on a shape.
"""

import contextlib
import io
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from benchmarks.composite_cases import Case
from benchmarks.running import best_seconds
from weibull_xl import fit
from weibull_xl.analysis.fit import prepare_outputs
from weibull_xl.core.life.composite import CompetingRisks, LimitedFailurePopulation, Mixture
from weibull_xl.core.life.distribution import Life
from weibull_xl.core.life.weibull import Weibull

CASES = {
    "modes": Case("modes", (0.7, 5), (2000, 550)),
    "mixture": Case("mixture", (2, 4), (80, 600), 0.3),
    "limited": Case("limited", (1.5, 1), (120, 1e15), 0.4),
}
B_LIVES = [f"b{percent:g}_{side}" for percent in np.geomspace(0.1, 30, 21) for side in ("lower", "upper")]


def seconds(work: Callable[[], Any], runs: int) -> tuple[float, Any]:
    """The time of `work` once it has run before, and its result. What it prints is dropped."""
    with contextlib.redirect_stdout(io.StringIO()):
        result = work()
        return best_seconds(work, runs), result


def by_reliability(life: str, times: np.ndarray, failed: np.ndarray) -> Life:
    from reliability import Fitters

    fitter = {
        "modes": Fitters.Fit_Weibull_CR,
        "mixture": Fitters.Fit_Weibull_Mixture,
        "limited": Fitters.Fit_Weibull_DS,
    }
    found = fitter[life](times[failed], times[~failed], show_probability_plot=False, print_results=False)
    if life == "limited":
        return LimitedFailurePopulation(found.DS, Weibull(found.beta, found.alpha))
    parts = Weibull(found.beta_1, found.alpha_1), Weibull(found.beta_2, found.alpha_2)
    return CompetingRisks(parts) if life == "modes" else Mixture(found.proportion_1, parts)


def by_surpyval(life: str, times: np.ndarray, failed: np.ndarray) -> Life | None:
    """None for unnamed modes, which it does not fit."""
    import surpyval

    if life == "limited":
        found = surpyval.Weibull.fit(times, 1 - failed, lfp=True)
        return LimitedFailurePopulation(found.lfp_p, Weibull(*found.params[::-1]))
    if life == "mixture":
        found = surpyval.MixtureModel(dist=surpyval.Weibull, m=2)
        found.fit(x=times, c=1 - failed)
        return Mixture(found.w[0], (Weibull(*found.params[0][::-1]), Weibull(*found.params[1][::-1])))
    return None


def row(life: str, size: int) -> str:
    times, failed, _ = CASES[life].field_data(np.random.default_rng(0), size)
    ours, _ = seconds(lambda: fit(times, failed, life=life, bounds="fisher").bounds("shape1"), 9)
    bounded, _ = seconds(lambda: prepare_outputs(fit(times, failed, life=life), B_LIVES), 2)
    cells = [f"`{life}`", f"{size:,}", f"{1000 * ours:.1f} ms", f"{1000 * bounded:.0f} ms"]
    for peer in (by_surpyval, by_reliability):
        theirs, found = seconds(lambda peer=peer: peer(life, times, failed), 2)
        if found is None:
            cells.append("Has none")
            continue
        loglik = np.log(found.failure_rate(times[failed])).sum() - found.cumulative_hazard(times).sum()
        cells.append(f"{theirs / ours:.0f} times ({fit(times, failed, life=life).loglik - loglik:+.3f})")
    return f"| {' | '.join(cells)} |"


def named_row(size: int) -> str:
    """Only surpyval fits named modes."""
    from surpyval import ParametricCompetingRisks

    times, failed, part = CASES["modes"].field_data(np.random.default_rng(0), size)
    names = np.where(failed, np.array(["early", "late"])[part], "")
    causes = [name or None for name in names.tolist()]
    ours, _ = seconds(lambda: fit(times, failed, modes=names, life="modes", bounds="fisher").bounds("shape1"), 9)
    bounded, _ = seconds(lambda: prepare_outputs(fit(times, failed, modes=names, life="modes"), B_LIVES), 2)
    theirs, _ = seconds(lambda: ParametricCompetingRisks.fit(times, causes, c=1 - failed), 2)
    figures = f"{1000 * ours:.1f} ms | {1000 * bounded:.0f} ms | {theirs / ours:.0f} times"
    return f"| `modes`, named | {size:,} | {figures} | Has none |"


def main() -> None:
    warnings.simplefilter("ignore")
    print("| Life | Rows | Fit | With 42 bounds by `lr` | surpyval | reliability |\n|---|---|---|---|---|---|")
    print(named_row(100), named_row(10_000), sep="\n")
    for life in CASES:
        for size in (100, 10_000):
            print(row(life, size), flush=True)


if __name__ == "__main__":
    main()
