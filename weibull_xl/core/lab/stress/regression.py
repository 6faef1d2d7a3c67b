"""Weibull regression, the accelerated failure time model, by maximum likelihood; and the quantities it estimates.

With few failures the fitted shape is biased high, and likelihood ratio bounds are too narrow. As in `comparison`, the
cautious bounds are the union of those and the bounds of a penalised likelihood.
"""

import math
from collections.abc import Sequence
from functools import cached_property, partial

import numpy as np

from ... import policy
from ...errors import WeibullError
from ...fitting.bounds.region import normal_deviate
from ...life.data import LifeData
from ...life.weibull import Weibull, weibull_from_log_scale
from ...numerics.arrays import Floats
from ...option_wording import OwnValue, advise
from .bounds import StressProfile, StressQuantity
from .columns import Change, Stress, changes_of, checked_terms
from .likelihood import Point, StressLikelihood, maximise

_FLAT = 1e-6  # a curvature below this means that the log-likelihood is levelling off with no maximum


class StressRegression:
    """ln scale = intercept + effects · terms. Inside, each term is centred and divided by its range."""

    def __init__(self, data: LifeData, stresses: Sequence[Stress], shape: float | None = None) -> None:
        if not data.failures:
            raise WeibullError("No unit has failed, so no effect has an estimate. Test for longer")
        self.data, self.stresses, self.shape_is_assumed = data, stresses, shape is not None
        blocks = checked_terms(stresses, data)
        self.owners = [stress for stress, block in zip(stresses, blocks, strict=True) for _ in block.T]
        self.terms = np.hstack([np.empty((data.time.size, 0)), *blocks])
        self._centre, self._range = self.terms[data.failed].mean(axis=0), np.ptp(self.terms, axis=0)
        self._design = np.column_stack((np.ones(data.time.size), (self.terms - self._centre) / self._range))
        self._likelihood = StressLikelihood(data, self._design)
        self._top, found = self._maximum(self._start(shape), self.shape_is_assumed)
        if not found:
            raise self._why_no_maximum()

    @property
    def shape(self) -> float:
        return float(self._top.parameters[0])

    @property
    def loglik(self) -> float:
        return self._top.loglik

    @property
    def effects(self) -> Floats:
        return -self._top.parameters[2:] / self._range / self.shape

    @cached_property
    def changes(self) -> list[Change]:
        return changes_of(self.stresses, self.data.failed)

    def terms_at(self, conditions: Sequence[float]) -> Floats:
        """The terms for one value of each stress."""
        return np.hstack([each.terms(np.full(1, at))[0] for each, at in zip(self.stresses, conditions, strict=True)])

    def life(self, terms: Floats) -> Weibull:
        return weibull_from_log_scale(self.shape, self.value(self.log_age(terms)), 0.0)

    def log_age(self, terms: Floats, log_hazard: float = 0.0, is_mean: bool = False) -> StressQuantity:
        """ln of the age at which ln H reaches `log_hazard`, which at 0 is the scale; or ln of the mean life."""
        direction = np.append(1.0, (terms - self._centre) / self._range)
        return StressQuantity(direction, log_hazard, math.log(self._likelihood.reference), is_mean=is_mean)

    def minus_log_hazard(self, terms: Floats, age: float) -> StressQuantity:
        slope = math.log(self._likelihood.reference) - math.log(age)
        return StressQuantity(self.log_age(terms).direction, slope=slope, is_age=False)

    def log_ratio(self, change: Floats) -> StressQuantity:
        """ln of the factor by which a change in the terms multiplies every life."""
        return StressQuantity(np.append(0.0, change / self._range))

    def value(self, quantity: StressQuantity | None) -> float:
        """None stands for ln shape, here and in `bound`."""
        return math.log(self.shape) if quantity is None else quantity.value(self._top.parameters)

    def bound(self, quantity: StressQuantity | None, side: int, tail: float, cautious: bool = False) -> float:
        """The bound at the side LOWER or UPPER, with the chance `tail` beyond it; an infinity if there is none."""
        if tail >= 0.5:
            raise WeibullError("A one-sided likelihood ratio bound needs a confidence above 0.5")
        if quantity is None and self.shape_is_assumed:
            return math.log(self.shape)
        profiles = [self._profile, self._penalised] if cautious and not self.shape_is_assumed else [self._profile]
        deviate, farthest = normal_deviate(tail), -math.inf
        for profile in profiles:
            if profile is None:
                return side * math.inf
            found = profile.bound(quantity, side, deviate) if quantity else profile.log_shape_bound(side, deviate)
            farthest = max(farthest, side * found)
        return side * farthest

    @cached_property
    def _profile(self) -> StressProfile:
        return StressProfile(self._likelihood, self._top, self.shape_is_assumed)

    @cached_property
    def _penalised(self) -> StressProfile | None:
        """The profile with the small-sample penalty, or None if that likelihood has no maximum."""
        penalty = self._design.shape[1] + policy.SMALL_SAMPLE_PENALTY
        top, found = self._maximum(self._top.parameters, False, penalty)
        return StressProfile(self._likelihood, top, False, penalty) if found else None

    def _maximum(self, start: Floats, shape_is_fixed: bool, penalty: float = 0.0) -> tuple[Point, bool]:
        """The highest point that is found, and whether it is a true peak."""
        objective = partial(self._likelihood.at, penalty=penalty)
        top, converged = maximise(objective, objective(start), shape_is_fixed)
        return top, converged and top.parameters[0] > 1e-3 and _curvatures(top, shape_is_fixed)[0][0] > _FLAT

    def _start(self, shape: float | None) -> Floats:
        """Least squares on the failures' log ages, with an intercept that expects as many failures as were seen."""
        data, design = self.data, self._design
        x = np.log(data.end) - math.log(self._likelihood.reference)
        weights = np.sqrt(data.counts[data.failed])
        line = np.linalg.lstsq(design[data.failed] * weights[:, None], x[data.failed] * weights, rcond=None)[0]
        residuals = x - design @ line
        shape = shape or 1 / max(residuals[data.failed].std(), residuals.max() / 3, 0.01)
        exposure = data.counts @ np.exp(shape * (residuals - residuals.max()))
        line[0] += residuals.max() - math.log(data.failures / exposure) / shape
        return shape * np.append(1.0, -line)

    def _why_no_maximum(self) -> WeibullError:
        top, found = self._maximum(self._start(1.0), True)
        if found and self.shape_is_assumed:
            return WeibullError("The data is too far from the assumed shape to be fitted. Check that shape")
        if found:
            return WeibullError(
                "The failures are too few or too alike to show a shape as well as each effect. "
                f"{advise('Assume a shape, with an option like shape=2', shape=OwnValue('2'))}"
            )
        flattest = np.abs(_curvatures(top, True)[1][1:, 0])
        name = self.owners[int(flattest.argmax())].name if self.owners else "stress"
        return WeibullError(
            f"The effect of {name} has no finite estimate: at some level, no unit is known to have survived any age. "
            "Give the ages at which those units were last seen working, or leave them out"
        )


def _curvatures(top: Point, shape_is_fixed: bool) -> tuple[Floats, Floats]:
    """The eigenvalues of the observed information, least first, and their vectors.

    The shape is measured as ln shape.
    """
    if shape_is_fixed:
        return np.linalg.eigh(-np.nan_to_num(top.hessian[1:, 1:]))
    jacobian = np.eye(top.parameters.size)
    jacobian[:, 0] = top.parameters  # a change of shape that keeps every scale
    return np.linalg.eigh(-jacobian.T @ top.hessian @ jacobian)
