"""The time and memory of a plan for 200 parts, beside release 2 in the same run.

    python -m benchmarks.plan_speed

Each run has a process of its own. The plan is made from CSV files, as `weibull-xl plan` does. The edits are made to the
same tables in cells, by PARTS_PLAN, as a spreadsheet does. Times are of the processor, and the least of `--runs`.
"""

import contextlib
import csv
import io
import math
import os
import resource
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path

import numpy as np

RELEASE = "11685d2"
ROOT = Path(__file__).parents[1]
PARTS, ASSETS, EVENTS = 200, 100, 50_000


def write_files(folder: Path, assets: int) -> int:
    """About 500 events for each asset. The parts' rates span a factor of 100, and half of them have costs."""
    rng = np.random.default_rng(0)
    now = rng.uniform(10_000, 30_000, assets).round()
    weights = np.geomspace(1, 100, PARTS)
    log, parts = [], [["Part", "Planned cost", "Failure cost", "Lead time"]]
    for number, each in enumerate(0.91 * weights / weights.sum() * EVENTS / ASSETS):
        shape = rng.choice([0.8, 1.0, 1.5, 2.5, 4.0])
        readings = np.ceil(
            20_000 / (each + 0.3) / math.gamma(1 + 1 / shape) * rng.weibull(shape, (assets, int(4 * each) + 20))
        ).cumsum(axis=1)
        for asset, column in zip(*np.nonzero(readings < now[:, None]), strict=True):
            log.append([f"Truck {asset}", f"Part {number}", int(readings[asset, column]), "failure"])
        parts.append([f"Part {number}", *([100, 600] if number % 2 else ["", ""]), 2])
    rows = [[order, *log[index]] for order, index in enumerate(rng.permutation(len(log)).tolist())]
    fleet = [[f"Truck {asset}", int(now[asset]), rng.choice([120, 160, 220])] for asset in range(assets)]
    tables = {
        "log": [["Work order", "Asset", "Part", "Meter (h)", "Event"], *rows],
        "assets": [["Asset", "Meter now", "Usage"], *fleet],
        "parts": parts,
    }
    for name, table in tables.items():
        with (folder / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(table)
    return len(rows)


def write_slow_movers(folder: Path, parts: int = 20_000) -> int:
    """A log of dates with no lists, whose parts are each used once or twice in three years."""
    rng = np.random.default_rng(0)
    rows = [
        [f"Line {rng.integers(20)}", f"M{100_003 * part % 9_999_991}", date(2021, 1, 1) + timedelta(int(day))]
        for part in range(parts)
        for day in rng.integers(1095, size=rng.integers(1, 3))
    ]
    with (folder / "log.csv").open("w", newline="") as file:
        csv.writer(file).writerows([["Asset", "Part", "Date"], *rows])
    return len(rows)


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def measure(folder: Path) -> None:
    """Prints the seconds of the plan, its megabytes, and the seconds of a new service level and of a new work order."""
    from weibull_xl.cli import main
    from weibull_xl.udfs import PARTS_PLAN

    lists = [name for name in ("assets", "parts") if (folder / f"{name}.csv").exists()]
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        assert not main(["plan", str(folder / "log.csv"), *(f"--{name}={folder / name}.csv" for name in lists)])
    first, megabytes = time.process_time(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024

    def cells(name: str) -> list[list[object]]:
        with (folder / f"{name}.csv").open(newline="") as file:
            return [[float(cell) if cell.isdecimal() else cell or None for cell in row] for row in csv.reader(file)]

    log, others = cells("log"), [cells(name) for name in lists] or [None, None]
    assert not isinstance(PARTS_PLAN(log, *others, 12, 0.95), str)
    level = seconds(lambda: PARTS_PLAN(log, *others, 12, 0.9))
    log.append([1e6, "Truck 0", "Part 101", 9999.5, "failure"] if lists else ["Line 0", *log[1][1:]])
    print(first, megabytes, level, seconds(lambda: PARTS_PLAN(log, *others, 12, 0.9)))


def run(package: Path, folder: Path, runs: int) -> list[float]:
    """`package` is the folder that holds weibull_xl."""
    command, environment = [sys.executable, __file__, "measure", str(folder)], os.environ | {"PYTHONPATH": str(package)}
    printed = [subprocess.check_output(command, env=environment, text=True).split() for _ in range(runs)]
    return np.array(printed, dtype=float).min(axis=0).tolist()


def main(release: str, runs: int) -> None:
    def show(name: str, figures: list[float]) -> None:
        print(f"| {name} | {figures[0]:.1f} | {figures[1]:.0f} | {figures[2]:.2f} | {figures[3]:.1f} |", flush=True)

    print("| Log | Plan, seconds | MB | A new service level | One more work order |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        old, usual, large, slow = (Path(name, each) for each in ("release", "usual", "large", "slow"))
        for folder in (usual, large, slow):
            folder.mkdir()
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", release, "weibull_xl"])
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(old, filter="data")
        events = write_files(usual, ASSETS)
        before, now = run(old, usual, runs), run(ROOT, usual, runs)
        show(f"{events:,} events, release {release}", before)
        show(f"{events:,} events", now)
        print(f"| Times as fast | {before[0] / now[0]:.1f} | | {before[2] / now[2]:.0f} | {before[3] / now[3]:.1f} |")
        show(f"{write_files(large, 10 * ASSETS):,} events", run(ROOT, large, 1))
        show(f"{write_slow_movers(slow):,} events of 20,000 parts", run(ROOT, slow, 1))


if __name__ == "__main__":
    if sys.argv[1:2] == ["measure"]:
        measure(Path(sys.argv[2]))
    else:
        from benchmarks.running import command_line

        main(**vars(command_line(__doc__, release=RELEASE, runs=2)))
