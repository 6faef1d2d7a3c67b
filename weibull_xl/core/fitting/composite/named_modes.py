"""Competing risks in which the data names the mode of each failure.

At exact ages the likelihood is a product over the modes, so each is one Weibull with the others' failures suspended.
A failure in an interval ties the modes together, since no other mode struck first: its chance is ∫ λₖ R dt.
"""

import math
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from ... import policy
from ...errors import WeibullError
from ...life.data import LifeData
from ...numerics.arrays import Bools, Floats, Ints
from ...numerics.quadrature import gauss_rule
from ...option_wording import named
from ..mle import maximise
from .likelihoods import SHAPE_LIMITS, LogLikelihood
from .rows import FROM_ZERO, USUAL_BINS, Rows, Spans, spans_of
from .search import LocalMaxima
from .terms import LoglikSum, Parts, by_parameter
from .trust_region import maximise_from

MAX_COMPETING_MODES = 30
UNNAMED = "unnamed"
_FINEST_BINS = 16 * USUAL_BINS  # condensing this finely changes no digit that is shown
_RULES = np.array([2, 4, 8, 16, 32, 64])


@dataclass(frozen=True, eq=False)
class _Nodes:
    """The quadrature nodes of all the intervals, end to end. `firsts` has the index of each interval's first node."""

    x: Floats
    log_weights: Floats
    mode: Ints
    firsts: Ints
    counts: Floats

    @cached_property
    def interval(self) -> Ints:
        return np.repeat(np.arange(self.firsts.size), np.diff(self.firsts, append=self.x.size))


@dataclass(frozen=True, eq=False)
class NamedModesLikelihood(LogLikelihood):
    """For each mode: `exact` has the count and Σ x of its exact failures, and `spans` has its intervals.

    `guess` is a row of parameters near the maximum, which shows how many points each integral needs.
    """

    exact: Floats = field(kw_only=True)
    spans: tuple[Spans, ...] = field(kw_only=True)
    guess: Floats = field(kw_only=True)
    is_regular: ClassVar[bool] = True

    def condensed(self, bins: int) -> "NamedModesLikelihood":
        spans = tuple(each.condensed(bins) for each in self.spans)
        return replace(self, rows=self.rows.condensed(bins), spans=spans)

    def _add_up(self, total: LoglikSum, parts: Parts, parameters: Floats) -> None:
        total.subtract_hazards(parts, self.rows.exits)
        counts, sums = self.exact.T[:, :, None]
        rates = parts.log_rate((sums / np.maximum(counts, 1))[..., None])
        total.value += (rates.value[..., 0] * counts).sum(axis=0)
        if total.with_derivatives:
            total.add_derivatives(rates.derivatives()[..., 0] * counts)
        if self.rows.spans.end.size:
            self._add_intervals(total, parts)

    def _add_intervals(self, total: LoglikSum, parts: Parts) -> None:
        nodes = self._nodes
        terms = parts.log_chance(nodes.x, 0)
        shape, intercept = parts.shape[nodes.mode, :, 0].T, parts.intercept[nodes.mode, :, 0].T
        logs = terms.value.sum(axis=0) + np.log(shape) + intercept + shape * nodes.x + nodes.log_weights
        top = np.maximum.reduceat(logs, nodes.firsts, axis=1)
        amounts = np.exp(logs - top[:, nodes.interval])
        sums = np.add.reduceat(amounts, nodes.firsts, axis=1)
        total.value += (top + np.log(sums)) @ nodes.counts
        if not total.with_derivatives:
            return
        own = (nodes.mode == np.arange(self.count)[:, None])[:, None]
        derivatives = terms.derivatives() + own * parts.log_rate(nodes.x).derivatives()
        shares, scores = amounts / sums[:, nodes.interval], by_parameter(derivatives)
        weights = shares * nodes.counts[nodes.interval]
        total.add_derivatives(np.einsum("dkpm,pm->dkp", derivatives, weights))
        mean_scores = np.add.reduceat(scores * shares[:, None], nodes.firsts, axis=2)
        total.add_outer_products(scores - mean_scores[:, :, nodes.interval], weights)

    @cached_property
    def _nodes(self) -> _Nodes:
        """Gauss-Legendre nodes in x, with more for an interval over which the integrand changes more.

        An interval from age 0 uses the variable u = (t / end)^(shape / 3), in which the integrand starts smoothly as
        u².
        """
        shapes, parts = self.guess[::2], Parts(self.guess[None], self.count)
        pieces = []
        for mode, spans in enumerate(self.spans):
            gains = parts.gain(spans).value[:, 0]
            change = spans.width * np.where(gains > 1e-3, shapes[:, None], shapes[mode]).max(axis=0) + gains.sum(axis=0)
            sizes = _RULES[np.searchsorted([0.1, 1, 4, 12, 5 * FROM_ZERO], change)]
            from_zero = spans.width > FROM_ZERO / 2
            sizes[from_zero] = _RULES[-2]
            for size in np.unique(sizes).tolist():
                points, weights = gauss_rule(size)
                chosen = sizes == size
                width, zero, power = spans.width[chosen, None], from_zero[chosen, None], 3 / shapes[mode]
                x = spans.end[chosen, None] + np.where(zero, power * np.log(points), -width * points)
                log_weights = np.log(weights * np.where(zero, power / points, width))
                columns = x.ravel(), log_weights.ravel(), np.full(x.size, mode), np.full(len(x), size)
                pieces.append((*columns, spans.weights[chosen]))
        x, log_weights, modes, sizes, counts = map(np.concatenate, zip(*pieces, strict=True))
        return _Nodes(x, log_weights, modes, sizes.cumsum() - sizes, counts)


def failures_by_mode(data: LifeData) -> dict[str, Bools]:
    """The failed rows of each mode, in alphabetical order. Failures with no name come last, as a mode of their own."""
    if data.modes is None:
        return {}
    failed = np.flatnonzero(data.failed)
    names, which = np.unique(data.modes[failed], return_inverse=True)
    if names.size > MAX_COMPETING_MODES:
        raise WeibullError(
            f"The data names {names.size:,} modes, and the limit is {MAX_COMPETING_MODES}. Merge the rare ones"
        )
    code = np.full(data.time.size, -1)
    code[failed] = which
    order = sorted(range(names.size), key=lambda index: (not names[index], str(names[index]).casefold()))
    no_name = f"({UNNAMED})" if UNNAMED in names else UNNAMED
    return {str(names[index]) or no_name: code == index for index in order}


def named_maximum(data: LifeData, rows: Rows, modes: list[Bools], one_shape: float) -> LocalMaxima:
    """The maximum for named modes. `modes` marks the failed rows of each.

    A mode with too few failures to identify its shape gets a shrinkage prior about `one_shape`, that of all the
    failures.
    """
    within, centre = data.end > data.time, float(np.clip(one_shape, 4 * SHAPE_LIMITS[0], SHAPE_LIMITS[1] / 4))
    exact = np.zeros((len(modes), 2))
    guess, shape_priors = np.empty((len(modes), 2)), {}
    for index, failed in enumerate(modes):
        counts = data.counts[failed & ~within]
        exact[index] = counts.sum(), counts @ np.log(data.time[failed & ~within] / rows.reference)
        own = _fit_one_mode(data, failed, rows.reference)
        if own is None:
            shape_priors[index] = centre
            exposure = np.exp(centre * rows.exits.x) @ rows.exits.weights
            exposure += np.exp(centre * rows.spans.middle) @ rows.spans.weights
            own = centre, math.log(data.counts[failed].sum() / exposure)
        guess[index] = own
    spans = tuple(spans_of(data, failed & within, rows.reference).condensed(_FINEST_BINS) for failed in modes)
    likelihood = NamedModesLikelihood(rows, len(modes), shape_priors, exact=exact, spans=spans, guess=guess.ravel())
    if not shape_priors and not within.any():
        return LocalMaxima(likelihood, likelihood.guess[None])
    end = maximise_from(likelihood, maximise_from(likelihood.condensed(USUAL_BINS), likelihood.guess[None]).parameters)
    if not end.converged[0]:
        life = named("life=modes", "life", "modes")
        raise WeibullError(f"The data cannot support {life}: it does not fix a life for each mode. Merge some modes")
    return LocalMaxima(likelihood, end.parameters)


def _fit_one_mode(data: LifeData, failed: Bools, reference: float) -> tuple[float, float] | None:
    """The shape and intercept of one mode, with the others' failures as suspensions. None if they are unidentified."""
    if np.unique(data.end[failed]).size >= policy.AGES_FOR_A_SHAPE:
        with suppress(WeibullError):
            peak = maximise(replace(data, modes=None).with_failures(failed))
            if 1.2 * SHAPE_LIMITS[0] < peak.shape < SHAPE_LIMITS[1] / 2:
                return peak.shape, peak.intercept + peak.shape * math.log(reference / peak.slice.likelihood.reference)
    return None
