"""Tests of the assumptions of a power-law NHPP, and Laplace's test of a constant rate."""

import math
from dataclasses import dataclass, replace

import numpy as np

from .. import policy
from .overdispersion import burstiness, score_covariance
from .power_law import PowerLaw, RepairLikelihood
from .records import RepairRecords
from .successive import NO_EVIDENCE, Trend, normal_trend


def laplace_trend(records: RepairRecords) -> Trend:
    """Σ (age - the middle of its record) / √(Σ length² / 12), over the repairs that did not end their record."""
    asset = records.asset[records.free]
    if not asset.size:
        return NO_EVIDENCE
    ages, start, end = (each / records.end.max() for each in (records.age, records.start, records.end))
    excess = ages[records.free] - (start + end)[asset] / 2
    return normal_trend(float(excess.sum() / np.sqrt(((end - start)[asset] ** 2).sum() / 12)), asset.size)


@dataclass(frozen=True)
class LateMisfit:
    """Past `age`, the records hold `seen` repairs where the law gives `expected`."""

    age: float
    seen: int
    expected: float


def late_misfit(law: PowerLaw) -> LateMisfit | None:
    """A score test of the count of repairs at the oldest ages, on which a forecast rests.

    A bathtub-shaped rate fails it.
    """
    from scipy.optimize import brentq

    records, likelihood, shape = law.records, law.likelihood, law.life.shape
    if records.repairs < policy.REPAIRS_FOR_LATE_TEST:
        return None

    def past(age: float) -> RepairLikelihood:
        return RepairLikelihood(replace(records, start=np.clip(age, records.start, records.end)))

    whole = likelihood.exposure(shape)
    cut = likelihood.oldest * brentq(
        lambda at: past(at * likelihood.oldest).exposure(shape) / whole - policy.LATE_REPAIR_SHARE, 0, 1
    )
    late = past(cut)
    seen = records.per_asset((records.age > cut).astype(float))
    expected = late.exposures(shape) * records.repairs / whole
    scores = seen - expected - policy.LATE_REPAIR_SHARE * (records.counts - law.expected)
    variance = policy.LATE_REPAIR_SHARE * (1 - policy.LATE_REPAIR_SHARE)
    if not law.assumed:  # take out what fitting the shape has already absorbed
        mean, spread = likelihood.pooled_x_moments(shape)
        covariance = policy.LATE_REPAIR_SHARE * (late.pooled_x_moments(shape)[0] - mean)
        scores -= covariance / spread * law.shape_scores
        variance -= covariance**2 / spread
    if variance < 1e-6:
        return None
    scores /= math.sqrt(records.repairs * variance)
    robust_variance = score_covariance(law, scores[None], policy.WARNING_SIGNIFICANCE / 2)[0, 0]
    is_significant = scores.sum() ** 2 > policy.WARNING_DEVIATE**2 * robust_variance
    matters = abs(seen.sum() / expected.sum() - 1) > policy.MATERIAL_LATE_MISFIT
    return LateMisfit(cut, int(seen.sum()), float(expected.sum())) if is_significant and matters else None


def worst_asset(law: PowerLaw) -> int | None:
    """The asset furthest above its expected count, if Dean and Lawless's test finds the counts overdispersed."""
    from scipy.special import pdtrc

    counts, expected = law.records.counts, law.expected
    if ((counts - expected) ** 2 - counts).sum() <= policy.WARNING_DEVIATE * math.sqrt(2 * expected @ expected):
        return None
    return int(np.lexsort((expected - counts, np.where(counts > 0, pdtrc(np.maximum(counts - 1, 0), expected), 1)))[0])


def comes_in_bursts(law: PowerLaw) -> bool:
    """Whether the gaps vary clearly more than exponential ones, whose squared coefficient of variation is 1 ± 2/√n."""
    gaps = law.records.repairs - np.count_nonzero(law.records.counts)
    return bool(
        gaps and burstiness(law) - 1 > max(policy.WARNING_DEVIATE * 2 / math.sqrt(gaps), policy.MATERIAL_BURSTINESS)
    )


def begins_suspiciously_late(law: PowerLaw) -> bool:
    """Whether records that claim to start from new hold no early repair, as when ages are dates or a log began late."""
    records = law.records
    if records.start.any() or law.assumed:
        return False
    expected_before_first = records.units @ law.life.cumulative_hazard(np.minimum(records.end, records.age.min()))
    return bool(
        law.life.shape > policy.STEEPEST_REPAIR_SHAPE or expected_before_first > math.log(policy.LATE_START_ODDS)
    )
