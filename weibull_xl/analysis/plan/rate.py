"""The rate at which a part has been used: by the assets' running time, or against what its fitted life expects."""

import math
from dataclasses import dataclass

import numpy as np

from ...core.errors import WeibullError
from ...core.life.distribution import Life
from ...core.life.weibull import Weibull
from ...core.numerics.arrays import Bools, Floats
from ...core.numerics.count_mixture import CountMixture
from ...core.repairs.dynamic_rate import DynamicRate, RatePrior, dynamic_rate
from ...inputs.logs.history import History, Replacements
from ...inputs.logs.lives import FAILED
from .timeline import Timeline


@dataclass(frozen=True, eq=False)
class UseRate:
    """A rate of jobs, each of which counts as `batch` parts."""

    jobs: DynamicRate
    batch: float = 1.0

    def counts(self, exposure: float, spans: float) -> CountMixture:
        return CountMixture(self.jobs.chances, *self.jobs.moments(exposure, spans), batch=self.batch)

    def best_estimates(self, exposure: float) -> Floats:
        """Of the parts used in the next span, by each model."""
        return self.batch * self.jobs.best_estimates(exposure, 1.0)


def rate_by_time(history: History, timeline: Timeline, span: float, prior: RatePrior) -> UseRate:
    """Every replacement counts, planned ones too. The exposure is the age that the assets gain."""
    events, past = history.replacements, timeline.intervals(history.fitted, span)
    assert events is not None
    if not past.exposures.any():
        raise WeibullError("Its assets have not run since their records began. Give their present readings")
    batch = _batch(events)
    counts = past.totals(timeline.times(events.asset, events.reading), events.units / batch)
    return UseRate(dynamic_rate(counts, past.exposures, past.step, prior), batch)


def rate_by_hazard(
    history: History, in_fit: Bools, life: Life, timeline: Timeline, span: float, prior: RatePrior
) -> UseRate:
    """The failures of the lives `in_fit`. The exposure is the cumulative hazard that they gained under `life`.

    If that life is right, this rate is 1 at all times (Aalen, "Nonparametric inference for a family of counting
    processes"), whether or not parts were also replaced on plan.
    """
    assert history.lives is not None
    past, lives = timeline.intervals(history.fitted, span), history.lives.take(in_fit)
    ends, pace = timeline.times(lives.asset, timeline.life_ends(history.lives)[in_fit]), timeline.pace[lives.asset]
    is_recent = ends > past.edges[1]
    ages = np.clip(lives.age[is_recent] + (past.edges[1:, None] - ends[is_recent]) * pace[is_recent], 0, None)
    gained = life.cumulative_hazard(np.minimum(ages, lives.age[is_recent])).sum(axis=1)
    exposures = np.diff(gained + life.cumulative_hazard(lives.age[~is_recent]).sum(), prepend=0.0)
    return UseRate(dynamic_rate(past.totals(ends[lives.status == FAILED]), exposures, past.step, prior))


def _batch(events: Replacements) -> float:
    """E q² / E q, where a job uses q parts of one asset at one reading.

    A Poisson count of batches of this size has the mean and the variance of the count of parts.
    """
    if not events.units.any():
        return 1.0
    is_first = np.ones(events.units.size, dtype=bool)
    is_first[1:] = (events.asset[1:] != events.asset[:-1]) | (events.reading[1:] != events.reading[:-1])
    parts = np.add.reduceat(events.units, np.flatnonzero(is_first))
    return float(parts @ parts / parts.sum())


def life_from_rate(events: Replacements, cycle: float, shape: float) -> tuple[Weibull, float]:
    """A life of this shape that would give the log's mean time between replacements, and the oldest age it allows.

    Planned replacements in the log are taken to have been made at one age, which the share that failed then tells.
    """
    unit = Weibull(shape, 1.0)
    if events.failed.all():
        oldest = float(unit.b_life(99.99))
    else:
        failed = (events.units @ events.failed + 0.5) / (events.units.sum() + 0.5)  # never 0, by Jeffreys's prior
        oldest = float(unit.age_at_hazard(-math.log1p(-failed)))
    scale = cycle / float(unit.working_time(oldest))
    return Weibull(shape, scale), scale * oldest
