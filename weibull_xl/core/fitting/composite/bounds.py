"""The bounds of a composite fit, by likelihood ratio or by the Fisher matrix. Each is worked out once."""

import math
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from ...errors import WeibullError
from ...life.composite import LimitedFailurePopulation
from ...numerics.arrays import Floats
from ..bounds.region import LOWER, UPPER, normal_deviate
from .estimate import CompositeEstimate
from .likelihoods import SHAPE_LIMITS
from .profile import CompositeProfile, measure_derivatives
from .quantities import CompositeQuantity, measures
from .trust_region import principal_curvatures, scaled_axes

_BATCH = 200  # bounds that are solved together, which limits the memory that they take


class CompositeBounds:
    def __init__(self, estimate: CompositeEstimate) -> None:
        self._estimate = estimate
        self.method = estimate.options.bounds or "lr"
        self._known: dict[tuple[CompositeQuantity, int], float] = {}

    def value(self, quantity: CompositeQuantity) -> float:
        """The estimate."""
        return quantity.restored(self._centres([quantity])[0])

    def limit(self, quantity: CompositeQuantity, side: int) -> float:
        """The bound at the side LOWER or UPPER: infinite if there is none."""
        self.prepare([(quantity, side)])
        return self._known[quantity, side]

    def prepare(self, wanted: Iterable[tuple[CompositeQuantity, int]]) -> None:
        """Work out many bounds together, which takes little longer than one."""
        new = [each for each in dict.fromkeys(wanted) if each not in self._known]
        if self.method == "lr" and isinstance(self._estimate.life, LimitedFailurePopulation):
            new = self._skip_infinite_b_lives(new)
        for start in range(0, len(new), _BATCH):
            batch = new[start : start + _BATCH]
            quantities, sides = [each[0] for each in batch], np.array([each[1] for each in batch])
            centres = self._centres(quantities)
            if self.method == "fisher":
                limits = centres + sides * normal_deviate(self._estimate.options.tail) * self._errors(quantities)
            else:
                limits = self._profile.limits(quantities, sides)
                limits = sides * np.fmax(sides * limits, sides * centres)
            for (quantity, side), limit in zip(batch, limits.tolist(), strict=True):
                self._known[quantity, side] = _beyond_limits(quantity, quantity.restored(limit))

    def _centres(self, quantities: list[CompositeQuantity]) -> Floats:
        return measures(self._estimate.maxima.likelihood, quantities, self._estimate.parameters[None, None])[:, 0]

    def _errors(self, quantities: list[CompositeQuantity]) -> Floats:
        """Standard errors of the measures, by the delta method. A measure that is infinite has none."""
        at = np.tile(self._estimate.parameters, (len(quantities), 1))
        centres, gradients, _ = measure_derivatives(self._estimate.maxima.likelihood, quantities, at)
        with np.errstate(invalid="ignore"):
            errors = np.linalg.norm(gradients @ self._standard_axes, axis=1)
        return np.where(np.isfinite(centres), np.where(np.isnan(errors), math.inf, errors), 0.0)

    @cached_property
    def _standard_axes(self) -> Floats:
        likelihood, at = self._estimate.maxima.likelihood, self._estimate.parameters[None]
        curvatures, axes = principal_curvatures(likelihood.derivatives(at)[2], scaled_axes(at, likelihood.count))
        return axes[0] / np.sqrt(curvatures[0].clip(1e-12))

    @cached_property
    def _profile(self) -> CompositeProfile:
        tail = self._estimate.options.tail
        if tail >= 0.5:
            raise WeibullError("A one-sided likelihood ratio bound needs a confidence above 0.5")
        return CompositeProfile(
            self._estimate.condensed_likelihood, self._estimate.maxima.peaks, normal_deviate(tail) ** 2 / 2
        )

    def _skip_infinite_b_lives(
        self, wanted: list[tuple[CompositeQuantity, int]]
    ) -> list[tuple[CompositeQuantity, int]]:
        """Record which bounds on B-lives are infinite, and return the other bounds that are wanted.

        In a limited failure population, a B-life is infinite if the share that can fail is no more than its percent.
        """
        ages = [(quantity, side) for quantity, side in wanted if quantity.kind == "b"]
        if ages:
            self.prepare([(CompositeQuantity("share"), LOWER), (CompositeQuantity("share"), UPPER)])
        for quantity, side in ages:
            if quantity.argument / 100 >= self._known[CompositeQuantity("share"), -side]:
                self._known[quantity, side] = math.inf
        return [each for each in wanted if each not in self._known]


def _beyond_limits(quantity: CompositeQuantity, bound: float) -> float:
    """Turn a bound on a shape that has reached the limit of the search into 0 or infinity."""
    if quantity.kind != "shape" or 1.001 * SHAPE_LIMITS[0] < bound < 0.999 * SHAPE_LIMITS[1]:
        return bound
    return 0.0 if bound < 1 else math.inf
