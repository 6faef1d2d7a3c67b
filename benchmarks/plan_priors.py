"""The backtest on real histories under other priors of the rate, and the choice among them with a source left out.

    python -m benchmarks.plan_priors

It needs backtest.py and data/histories of the reference data, which are not in this repository. For each source in
turn, the prior with the least loss on the other four is scored on it. That shows what to expect of a new source.
"""

import importlib
import sys
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.running import command_line
from weibull_xl.analysis.plan import part
from weibull_xl.analysis.plan.cells import plan_of, read_log
from weibull_xl.core.repairs.dynamic_rate import PRIOR, RatePrior

DRIFTS = {0: 1, 0.1: 1}, {0: 1, 0.3: 1}
GROWTHS = {0: 1}, {0: 2, 0.3: 1, 1: 1}, {0: 3, 0.3: 1, 1: 1}, {0: 6, 0.3: 1, 1: 1}
DISPERSIONS = {1: 1}, {1: 1, 2: 1, 4: 1}


def stocks(tables: dict[Any, Any], periods: int, priors: list[RatePrior]) -> list[int]:
    """The part is fitted once, and forecast under each prior."""
    plan = plan_of(read_log(tables, {}).checked(), periods, 0.95, {})
    history, assets, fit_part = plan.parts[0].history, plan.records.assets, part.fit_part
    fits: list[Any] = []

    def fitted_once(*arguments: Any) -> Any:
        if not fits:
            fits.append(fit_part(*arguments))
        return fits[0]

    part.fit_part = fitted_once  # type: ignore[assignment]
    try:
        horizons = [replace(plan.horizon, prior=prior) for prior in priors]
        with np.errstate(all="ignore"):
            found = [part.with_stock(part.figures_of(history, assets, plan.timeline, each), each) for each in horizons]
    finally:
        part.fit_part = fit_part
    return [each.stock or 0 for each in found]


def main(reference: str) -> None:
    sys.path.insert(0, reference)
    backtest = importlib.import_module("backtest")
    priors = [
        RatePrior(*each, PRIOR.fewest_events, PRIOR.steady_odds) for each in product(DRIFTS, GROWTHS, DISPERSIONS)
    ]
    cases = [
        (history.source, history.actual(cut, horizon), stocks(*history.tables(cut, horizon), priors))
        for history, cuts, horizon in backtest.histories(Path(reference, "data/histories"))
        for cut in cuts
        if history.between(-np.inf, cut)[0] and history.spans(cut, horizon).any()
    ]
    source, used, stock = (np.array(column) for column in zip(*cases, strict=True))
    short = np.log1p(used[:, None]) - np.log1p(stock)
    loss = np.maximum(0.95 * short, -0.05 * short)

    def show(name: str, chosen: Any) -> None:
        own, lost = (each[np.arange(used.size), chosen] for each in (stock, loss))
        print(f"| {name} | {(own >= used).mean():.1%} | {np.median(own / used.clip(1)):.2f} | {lost.mean():.4f} |")

    print("| Drift, growth and dispersion | Covered | Median stock / use | Loss |\n|---|---|---|---|")
    for index, prior in enumerate(priors):
        show(f"{prior.drift}, {prior.growth}, {prior.dispersion}", index)
    best = {name: int(loss[source != name].mean(axis=0).argmin()) for name in np.unique(source).tolist()}
    show(f"Chosen without the source: rows {[index + 1 for index in best.values()]}", [best[name] for name in source])


if __name__ == "__main__":
    main(command_line(__doc__, reference="../shared").reference)
