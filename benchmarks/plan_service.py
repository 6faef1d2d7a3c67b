"""How often the plan's 95% stock covers the future, over simulated fleets, and how it compares with the true need.

    python -m benchmarks.plan_service

Each fleet's log is simulated from a known life, and planned with no options. Its futures are then simulated
from the true ages of the parts in service, under the plan's own replacement age. The need is their 95% quantile.
"""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from benchmarks.running import command_line
from weibull_xl.analysis.plan.cells import plan_of, read_log
from weibull_xl.core.numerics.arrays import Floats

LEVEL, PERIODS, FUTURES = 0.95, 12, 400


@dataclass(frozen=True)
class Kind:
    """`late` is the share of each asset's age before its records begin. Each new part lasts `fading` times the last."""

    name: str
    costs: bool = False
    late: float = 0.0
    positions: int = 1
    recorded: bool = True
    ages: tuple[float, float] = (0.3, 4.0)  # of the oldest asset, in scales
    fading: float = 1.0
    early_share: float = 0.0


KINDS = (
    Kind("Run to failure"),
    Kind("With costs, so under a plan", costs=True),
    Kind("Young fleets, few failures", ages=(0.05, 0.4)),
    Kind("Records begin late", late=0.6, ages=(0.5, 8.0)),
    Kind("Records begin very late, with costs", costs=True, late=0.85, ages=(0.5, 8.0)),
    Kind("Four positions, none recorded", positions=4, recorded=False),
    Kind("Each life 15% shorter than the last", fading=0.85, ages=(1.5, 3.0)),
    Kind("A weak batch of 15%", early_share=0.15),
)


def remaining(rng: Generator, kind: Kind, shape: float, ages: Floats, generation: Floats) -> Floats:
    """Life left to parts that work at `ages`. The scale is 1, or a twentieth of that for a weak part."""
    scale = kind.fading ** np.minimum(generation, 8)
    odds = kind.early_share * np.exp(np.maximum((ages / scale) ** shape - (20 * ages / scale) ** shape, -700))
    scale = scale / np.where(rng.random(ages.shape) < odds / (odds + 1 - kind.early_share), 20, 1)
    return scale * ((ages / scale) ** shape + rng.exponential(size=ages.shape)) ** (1 / shape) - ages


def history(rng: Generator, kind: Kind, shape: float, now: Floats) -> tuple[list[tuple[int, float]], Floats, Floats]:
    """The failures of each position up to `now`, and the age and generation of the parts then in place."""
    fitted, generation, events = np.zeros(now.size), np.zeros(now.size), []
    going = np.arange(now.size)
    while going.size:
        ends = fitted[going] + remaining(rng, kind, shape, np.zeros(going.size), generation[going])
        going, ends = going[ends < now[going]], ends[ends < now[going]]
        fitted[going], generation[going] = ends, generation[going] + 1
        events += zip(going.tolist(), ends.tolist(), strict=True)
    return events, now - fitted, generation


def futures(
    rng: Generator, kind: Kind, shape: float, ages: Floats, generation: Floats, spans: Floats, replace_at: float
) -> Floats:
    """The parts used in each simulated future."""
    used, future = np.zeros(FUTURES), np.repeat(np.arange(FUTURES), ages.size)
    ages, generation, left = (np.tile(each, FUTURES) for each in (ages, generation, spans))
    while future.size:
        lasts = np.minimum(remaining(rng, kind, shape, ages, generation), np.maximum(replace_at - ages, 0))
        ended = lasts <= left
        future, left, generation = future[ended], (left - lasts)[ended], generation[ended] + 1
        used += np.bincount(future, minlength=FUTURES)
        ages = np.zeros(future.size)
    return used


def one_fleet(rng: Generator, kind: Kind) -> tuple[float, ...]:
    """The failures, the stock, the share of futures that it covers, the need, and whether the part has a warning."""
    shape, assets = rng.choice([0.7, 1.0, 1.5, 2.5, 4.0]), int(rng.choice([10, 25, 60]))
    oldest = np.exp(rng.uniform(*np.log(kind.ages)))
    now = oldest * rng.uniform(0.3, 1.0, assets)
    usage = min(oldest, 2.0) * rng.uniform(0.15, 0.6) / PERIODS * rng.choice([0.7, 1.0, 1.3], assets)
    events, ages, generation = history(rng, kind, shape, np.repeat(now, kind.positions))
    log = [["Asset", "Part", "Position", "Meter"]]
    for place, reading in events:
        asset, position = divmod(place, kind.positions)
        if reading > kind.late * now[asset]:
            log.append([f"A{asset}", "P", f"p{position}" if kind.recorded else None, 1000 * reading])
    log.append(["A0", "Another", None, 1000 * now[0]])  # a log is never empty
    fleet = [[f"A{at}", 1000 * kind.late * now[at], 1000 * now[at], 1000 * usage[at]] for at in range(assets)]
    parts = [["Part", "Positions", "Planned cost", "Failure cost"], ["P", kind.positions, None, None]]
    parts[1][2:] = [1, rng.choice([3, 10])] if kind.costs else [None, None]
    assets_table = [["Asset", "Records from", "Meter now", "Usage"], *fleet]
    records = read_log({"log": log, "assets": assets_table, "parts": parts}, {}).checked()
    part = plan_of(records, PERIODS, LEVEL, {}).parts[0]
    found = part.figures
    if found.stock is None:
        raise SystemExit(f"No stock: {part.messages[0].text}")
    spans = np.repeat(usage, kind.positions) * PERIODS
    used = futures(rng, kind, shape, ages, generation, spans, (found.replace_age or np.inf) / 1000)
    need = np.quantile(used, LEVEL, method="higher")
    return found.failures or 0, found.stock, (used <= found.stock).mean(), need, part.warns


def main(fleets: int) -> None:
    print("| Fleets | Covered | 0 or 1 failures | 2 to 19 | 20 or more | Stock / need, 20 or more | Warned |")
    print("|---|---|---|---|---|---|---|")
    for number, kind in enumerate(KINDS):
        rng = np.random.default_rng(number)
        failures, stock, covered, need, warned = np.array([one_fleet(rng, kind) for _ in range(fleets)]).T
        groups = (failures < 2, (failures >= 2) & (failures < 20), failures >= 20)
        shares = [f"{covered[each].mean():.1%} ({each.sum()})" if each.sum() >= 10 else "" for each in groups]
        ratio = f"{np.median((stock / np.maximum(need, 1))[groups[2]]):.2f}" if shares[2] else ""
        overall = f"{covered.mean():.1%} ± {covered.std() / fleets**0.5:.1%}"
        print(f"| {' | '.join([kind.name, overall, *shares, ratio, f'{warned.mean():.0%}'])} |", flush=True)


if __name__ == "__main__":
    main(command_line(__doc__, trials=250).trials)
