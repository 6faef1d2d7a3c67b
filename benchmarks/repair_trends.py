"""Verdicts on trend, and how often 90% bounds hold the truth: python -m benchmarks.repair_trends"""

import warnings
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from benchmarks.running import command_line
from weibull_xl.analysis.repairs import RepairAnalysis
from weibull_xl.core.errors import WeibullError
from weibull_xl.core.fitting.options import Options
from weibull_xl.core.repairs.mean_function import mean_repairs
from weibull_xl.core.repairs.records import RepairRecords, repair_records
from weibull_xl.inputs.arguments.repairs import RepairLog

MIDDLE = 0.75  # the age at which mean repairs are judged; records end between 0.5 and 1
AHEAD = 0.25


@dataclass(frozen=True)
class Fleet:
    """A machine expects `repairs` × age ** `shape`, times a gamma factor of its own whose variance is `differ`.

    With `renews`, each repair instead fits a new part of that Weibull shape, and `repairs` mean lives pass by age 1.
    `late` records cover only their last 0.25 of age. A `stopped` record ends at its `repairs`th repair.
    """

    machines: int
    repairs: float
    shape: float = 1.0
    differ: float = 0.0
    renews: float = 0.0
    late: bool = False
    stopped: bool = False

    def run(self, random: np.random.Generator) -> tuple[RepairRecords, int]:
        """The records, and the repairs that come while each machine gains `AHEAD` more."""
        size = (self.machines, int(30 + 20 * self.repairs))
        rate = self.repairs * (random.gamma(1 / self.differ, self.differ, (size[0], 1)) if self.differ else 1.0)
        gaps = random.weibull(self.renews or 1.0, size)
        ages = (gaps.cumsum(axis=1) / (gaps.mean() if self.renews else 1.0) / rate) ** (1 / self.shape)
        end = random.uniform(0.5, 1, size[0]) if size[0] > 1 else np.ones(1)
        end = ages[:, int(self.repairs) - 1] if self.stopped else end
        start = end - 0.25 if self.late else 0 * end
        seen = (ages > start[:, None]) & (ages <= end[:, None])
        to_come = int(((ages > end[:, None]) & (ages <= end[:, None] + AHEAD)).sum())
        return repair_records(seen.nonzero()[0], ages[seen], end, start, stopped=self.stopped), to_come


CASES = {
    "Steady: 1 machine, 10 repairs": Fleet(1, 10),
    "Steady: 1 machine, stopped at its 5th repair": Fleet(1, 5, stopped=True),
    "Steady: 5 machines": Fleet(5, 5),
    "Steady: 30 machines": Fleet(30, 3),
    "Steady: 5 machines that differ": Fleet(5, 10, differ=0.5),
    "Steady: 30 machines that differ": Fleet(30, 5, differ=1.0),
    "Steady: 30 that differ, records begin late": Fleet(30, 12, differ=1.0, late=True),
    "Renewed at shape 3: 30 machines": Fleet(30, 3, renews=3.0),
    "Renewed at shape 0.6: 30 machines": Fleet(30, 3, renews=0.6),
    "Renewed at shape 0.6: 1 machine": Fleet(1, 20, renews=0.6),
    "Shape 2: 1 machine, 20 repairs": Fleet(1, 20, shape=2.0),
    "Shape 1.5: 30 machines": Fleet(30, 5, shape=1.5),
    "Shape 1.5: 30 machines that differ": Fleet(30, 5, shape=1.5, differ=1.0),
    "Shape 0.6: 30 machines": Fleet(30, 3, shape=0.6),
}
COLUMNS = ("p_laplace", "p_rate", "p_trend", "Worse", "Renewal", "Forecast", "shape", "scale", "mtbf", "Mean")


def judged(fleet: Fleet, records: RepairRecords, to_come: int) -> list[float]:
    """Whether each test rejects at 5%, each remark is made, and each pair of bounds holds the truth."""
    analysis = RepairAnalysis(RepairLog(records, list(range(records.assets)), records.end, records.stopped), Options())
    study = analysis.study
    found = [float(analysis.value("p_laplace")) < 0.05, study.rate.p_value < 0.05, study.gaps.p_value < 0.05]
    found += [study.trend == "worse", study.trend == "renewal", to_come <= analysis.most_repairs(AHEAD, 0.95)]
    if fleet.renews or study.free_law is None:
        return [*found, *[np.nan] * 4]
    mtbf = analysis.oldest ** (1 - fleet.shape) / fleet.repairs / fleet.shape
    for name, truth in (("shape", fleet.shape), ("scale", fleet.repairs ** (-1 / fleet.shape)), ("mtbf", mtbf)):
        highest = np.inf
        with suppress(WeibullError):  # no upper limit: the truth need only clear the lower one
            highest = float(analysis.value(f"{name}_upper"))
        found.append(float(analysis.value(f"{name}_lower")) <= truth <= highest)
    if fleet.late or fleet.stopped:
        return [*found, np.nan]
    mean = mean_repairs(records, 0.05)
    at = max(int(mean.age.searchsorted(MIDDLE)) - 1, 0)
    return [*found, mean.lower[at] <= fleet.repairs * min(MIDDLE, analysis.oldest) ** fleet.shape <= mean.upper[at]]


def main(samples: int) -> None:
    warnings.filterwarnings("ignore", "Mean of empty slice")
    print(f"| Fleet | {' | '.join(COLUMNS)} |\n|{'---|' * (len(COLUMNS) + 1)}")
    for name, fleet in CASES.items():
        random = np.random.default_rng(13)
        runs = (fleet.run(random) for _ in range(samples))
        shares = 100 * np.nanmean([judged(fleet, *run) for run in runs if run[0].repairs > 1], axis=0)
        print(f"| {name} | {' | '.join('' if np.isnan(share) else f'{share:.0f}' for share in shares)} |", flush=True)


if __name__ == "__main__":
    main(command_line(__doc__, trials=1000).trials)
