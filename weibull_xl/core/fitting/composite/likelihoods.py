"""The log-likelihood of each composite life, for any mix of censoring, counts and entry ages.

A row of parameters holds the shape and intercept of each Weibull part, and then the logit of any share.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, TypeVar

import numpy as np

from ... import policy
from ...life.composite import CompetingRisks, Composite, LimitedFailurePopulation, Mixture
from ...life.weibull import Weibull
from ...numerics.arrays import Bools, Floats
from .rows import Rows
from .terms import LoglikSum, LoglikTerms, Parts, by_parameter

SHAPE_LIMITS = 0.05, 2000.0
_INTERCEPT_LIMITS = -80.0, 1e5
_LOGIT_LIMITS = -32.0, 32.0
_UNSURVIVABLE_HAZARD = 1e4  # no unit survives to this cumulative hazard, so none can have entered observation after it
_BLOCK = 12_000  # sets times points: temporaries of this size stay in the processor's cache
_Self = TypeVar("_Self", bound="LogLikelihood")


@dataclass(frozen=True, eq=False)
class LogLikelihood(ABC):
    """The log-likelihood of `count` Weibull parts, with a prior on whatever the data does not identify.

    `shape_priors` maps each part with an unidentified shape to the median of a lognormal shrinkage prior on that shape,
    which makes this a penalised likelihood. With `unseen`, the last part has no failures. It is then credited with half
    of one, which is Jeffreys's prior for a Poisson rate.
    """

    rows: Rows
    count: int
    shape_priors: dict[int, float] = field(default_factory=dict)
    unseen: bool = False
    has_share: ClassVar[bool] = False
    is_regular: ClassVar[bool] = False  # whether it has one maximum and no ridges

    @abstractmethod
    def _add_up(self, total: LoglikSum, parts: Parts, parameters: Floats) -> None:
        """Add the log-likelihood to `total`. Densities are per unit of x, and `_total` converts them to age."""

    def _compose(self, parts: tuple[Weibull, ...], share: Any) -> Composite:
        return CompetingRisks(parts)

    def life(self, parameters: Floats) -> Composite:
        """The life of one row of parameters, or of many in arrays: the last axis runs over the parameters."""
        if parameters.ndim == 1:
            return self.lives(parameters[None])[0]
        shapes, scales, share = self._usual_form(parameters)
        return self._compose(tuple(map(Weibull, np.moveaxis(shapes, -1, 0), np.moveaxis(scales, -1, 0))), share)

    def lives(self, parameters: Floats) -> list[Composite]:
        """A life for each row of parameters."""
        rows = zip(*(each.tolist() for each in self._usual_form(parameters)), strict=True)
        return [self._compose(tuple(map(Weibull, shapes, scales)), share) for shapes, scales, share in rows]

    def is_in_order(self, parameters: Floats) -> Bools:
        """Whether the parts are in the order in which they are reported."""
        return np.ones(parameters.shape[:-1], dtype=bool)

    def ordered(self, parameters: Floats) -> Floats:
        """The same lives with their parts in that order. A part with a prior keeps its place."""
        in_order = self.is_in_order(parameters)
        if self.shape_priors or in_order.all():
            return parameters
        return np.where(in_order[..., None], parameters, swapped(parameters))

    @property
    def limits(self) -> Floats:
        """The lowest parameters, and the highest."""
        limits = [SHAPE_LIMITS, _INTERCEPT_LIMITS] * self.count
        if self.has_share:
            limits.append(_LOGIT_LIMITS)
        return np.array(limits).T

    def condensed(self: _Self, bins: int) -> _Self:
        return replace(self, rows=self.rows.condensed(bins))

    def values(self, parameters: Floats) -> Floats:
        """The penalised log-likelihood at each row of parameters."""
        step = max(1, _BLOCK // self.rows.size)
        blocks = range(0, len(parameters), step)
        return np.concatenate([self._total(parameters[at : at + step], False).value for at in blocks])

    def derivatives(self, parameters: Floats) -> tuple[Floats, Floats, Floats]:
        """The `values`, with their gradients and Hessians."""
        step = max(1, _BLOCK // self.rows.size)
        totals = [self._total(parameters[at : at + step], True) for at in range(0, len(parameters), step)]
        value, gradient, hessian = zip(*((each.value, each.gradient, each.hessian) for each in totals), strict=True)
        return np.concatenate(value), np.concatenate(gradient), np.concatenate(hessian)

    def loglik(self, parameters: Floats) -> float:
        """The log-likelihood of one row of parameters, without any prior."""
        return float(replace(self, shape_priors={}, unseen=False).values(parameters[None])[0])

    def _total(self, parameters: Floats, with_derivatives: bool) -> LoglikSum:
        total, parts, rows = LoglikSum(parameters, with_derivatives), Parts(parameters, self.count), self.rows
        with np.errstate(all="ignore"):
            self._add_up(total, parts, parameters)
        total.value -= rows.failures.weights @ (rows.failures.x + math.log(rows.reference))
        if rows.entries.x.size:
            hazards = parts.hazard(rows.entries.x.max(keepdims=True))[..., 0]
            if self.count > 1 or not self.has_share:
                total.value[
                    (hazards.min(axis=0) if self.has_share else hazards.max(axis=0)) > _UNSURVIVABLE_HAZARD
                ] = -math.inf
        self._add_priors(total, parameters)
        return total

    def _add_priors(self, total: LoglikSum, parameters: Floats) -> None:
        if self.unseen:
            total.value += parameters[:, 2 * self.count - 1] / 2
            total.gradient[:, 2 * self.count - 1] += 1 / 2
        for part, centre in self.shape_priors.items():
            shape = parameters[:, 2 * part]
            pull = np.log(shape / centre) / policy.SHRINKAGE_LOG_SHAPE_SD**2
            total.value -= (pull * policy.SHRINKAGE_LOG_SHAPE_SD) ** 2 / 2
            if total.with_derivatives:
                total.gradient[:, 2 * part] -= pull / shape
                total.hessian[:, 2 * part, 2 * part] -= (1 / policy.SHRINKAGE_LOG_SHAPE_SD**2 - pull) / shape**2

    def log_scales(self, parameters: Floats) -> Floats:
        ends = 2 * self.count
        return math.log(self.rows.reference) - parameters[..., 1:ends:2] / parameters[..., 0:ends:2]

    def _usual_form(self, parameters: Floats) -> tuple[Floats, Floats, Floats]:
        """The shapes, the scales and the share."""
        scales = np.exp(self.log_scales(parameters).clip(-700, 700))
        return parameters[..., 0 : 2 * self.count : 2], scales, 1 / (1 + np.exp(-parameters[..., -1]))


def swapped(parameters: Floats) -> Floats:
    """The same life of two parts, with the other part first."""
    return np.concatenate((parameters[..., 2:4], parameters[..., :2], -parameters[..., 4:]), axis=-1)


@dataclass(frozen=True, eq=False)
class UnnamedModesLikelihood(LogLikelihood):
    """Σ ln(λ₁ + λ₂) over exact failures, less Σ H over the ages survived, plus Σ ln(1 - exp(-gain)) over intervals."""

    count: int = 2

    def _add_up(self, total: LoglikSum, parts: Parts, parameters: Floats) -> None:
        failures, spans = self.rows.failures, self.rows.spans
        total.subtract_hazards(parts, self.rows.exposure)
        if failures.x.size:
            rates = parts.log_rate(failures.x)
            total.add_log_sum(rates, rates.value[0], rates.value[1], failures.weights)
        if spans.end.size:
            gains = parts.gain(spans)
            gain = gains.value.sum(axis=0)
            chance = -np.expm1(-gain)
            total.value += np.log(chance) @ spans.weights
            if total.with_derivatives:
                derivatives, slope = gains.derivatives(), spans.weights * np.exp(-gain) / chance
                total.add_derivatives(np.einsum("dkpm,pm->dkp", derivatives, slope))
                total.add_outer_products(by_parameter(derivatives) / chance[:, None], -slope * chance)

    def is_in_order(self, parameters: Floats) -> Bools:
        return parameters[..., 0] <= parameters[..., 2]


@dataclass(frozen=True, eq=False)
class MixtureLikelihood(LogLikelihood):
    """Σ ln(p L₁ + (1 - p) L₂), where Lₖ is the row's likelihood in population k."""

    count: int = 2
    has_share: ClassVar[bool] = True

    def _add_up(self, total: LoglikSum, parts: Parts, parameters: Floats) -> None:
        exits, spans, failures = self.rows.exits, self.rows.spans, self.rows.failures.x.size
        if exits.x.size:
            self._mix(total, parts.log_chance(exits.x, failures), exits.weights, failures, parameters[:, -1])
        if spans.end.size:
            self._mix(total, parts.log_span_chance(spans), spans.weights, spans.end.size, parameters[:, -1])

    def _mix(self, total: LoglikSum, terms: LoglikTerms, weights: Floats, failures: int, logit: Floats) -> None:
        log_share, log_rest = -np.logaddexp(0, -logit), -np.logaddexp(0, logit)
        second = self._second(terms, failures) + log_rest[:, None]
        in_first = total.add_log_sum(terms, terms.value[0] + log_share[:, None], second, weights)
        if in_first is not None:
            total.gradient[:, -1] += in_first - np.exp(log_share) * weights.sum()
            total.hessian[:, -1, -1] -= np.exp(log_share + log_rest) * weights.sum()

    def _second(self, terms: LoglikTerms, failures: int) -> Floats:
        return terms.value[1]

    def _compose(self, parts: tuple[Weibull, ...], share: Any) -> Composite:
        return Mixture(share, (parts[0], parts[1]))

    def is_in_order(self, parameters: Floats) -> Bools:
        scales = self.log_scales(parameters)
        return scales[..., 0] <= scales[..., -1]


@dataclass(frozen=True, eq=False)
class LimitedPopulationLikelihood(MixtureLikelihood):
    """The cure model: a mixture whose second population never fails."""

    count: int = 1

    def _second(self, terms: LoglikTerms, failures: int) -> Floats:
        return np.where(np.arange(terms.value.shape[-1]) < failures, -math.inf, 0.0)

    def _compose(self, parts: tuple[Weibull, ...], share: Any) -> Composite:
        return LimitedFailurePopulation(share, parts[0])
