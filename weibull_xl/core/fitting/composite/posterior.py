"""Posterior draws of a composite life, under weakly informative priors.

The first stage is importance resampling, from a Student's t proposal about each local maximum. The draws then move by
ter Braak's differential evolution Markov chain (DE-MC), which follows the ridges that the proposal misses. The seed is
fixed.

ln shape has a normal prior, ln H at the oldest age a Cauchy prior, and a share Jeffreys's beta(½, ½). See `policy`.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ... import policy
from ...life.composite import Composite
from ...numerics.arrays import Floats, Ints
from ...numerics.sampling import even_shares
from ..simulation import generator
from .estimate import CompositeEstimate
from .likelihoods import LogLikelihood
from .search import steep_shape

_WALKERS, _PROPOSALS = 600, 3000
_FREEDOM = 4  # the degrees of freedom of the proposal
_GOOD_PROPOSAL = 0.4  # with an effective sample size above this share of the proposals, few moves are needed
_FEW_MOVES, _MANY_MOVES = 2, 24
_MOVES_BETWEEN = 2
_AHEAD = 1.3  # draws are stratified by the hazard gained within this factor of the oldest age


@dataclass(frozen=True, eq=False)
class _Posterior:
    """The posterior density of the `free` parameters, with the others held at the maximum, `top`.

    Its coordinates are ln shape, ln H at each part's `_pivot`, and the logit of the share, in which it is nearer to
    normal.
    """

    likelihood: LogLikelihood
    top: Floats
    free: Ints
    one_shape: float

    @property
    def _shapes(self) -> slice:
        return slice(0, 2 * self.likelihood.count, 2)

    @property
    def _intercepts(self) -> slice:
        return slice(1, 2 * self.likelihood.count, 2)

    @property
    def _pivot(self) -> Floats:
        """For each part, x at its scale or at the oldest age, whichever is less."""
        return np.minimum(-self.top[self._intercepts] / self.top[self._shapes], 0.0)

    def coordinates(self, parameters: Floats) -> Floats:
        points = parameters.copy()
        points[:, self._intercepts] += parameters[:, self._shapes] * self._pivot
        points[:, self._shapes] = np.log(parameters[:, self._shapes])
        return points

    def parameters(self, points: Floats) -> Floats:
        parameters = self.coordinates(self.top[None]).repeat(len(points), axis=0)
        parameters[:, self.free] = points
        parameters[:, self._shapes] = np.exp(parameters[:, self._shapes].clip(-20, 20))
        parameters[:, self._intercepts] -= parameters[:, self._shapes] * self._pivot
        return parameters

    def log_density(self, points: Floats) -> Floats:
        """The log posterior, up to a constant.

        It is -inf outside the limits, and at shapes steep enough to be spikes.
        """
        parameters, (low, high) = self.parameters(points), self.likelihood.limits
        high[self._shapes] = np.maximum(2 * steep_shape(self.one_shape), 3 * self.top[self._shapes])
        inside = ((parameters >= low) & (parameters <= high)).all(axis=1)
        parameters, density = parameters[inside], np.full(len(points), -np.inf)
        if inside.any():
            usual = max(policy.COMPOSITE_PRIOR_SHAPE, self.one_shape)
            prior = (
                -((np.log(parameters[:, self._shapes] / usual) / policy.COMPOSITE_PRIOR_LOG_SHAPE_SD) ** 2).sum(axis=1)
                / 2
            )
            seen_parts = self.likelihood.count - self.likelihood.unseen  # the likelihood has an unseen part's prior
            intercepts = parameters[:, self._intercepts][:, :seen_parts]
            prior -= np.log1p((intercepts / policy.COMPOSITE_PRIOR_INTERCEPT_SCALE) ** 2).sum(axis=1)
            if self.likelihood.has_share:
                prior -= np.logaddexp(parameters[:, -1] / 2, -parameters[:, -1] / 2)
            density[inside] = np.fmax(self.likelihood.values(parameters) + prior, -np.inf)
        return density

    def spreads(self, peaks: Floats) -> Floats:
        """For each local maximum, the proposal's axes as columns: one standard error long, up to a cap."""
        jacobian = np.tile(np.eye(self.top.size), (len(peaks), 1, 1))
        shapes = 2 * np.arange(self.likelihood.count)
        jacobian[:, shapes, shapes] = peaks[:, shapes]
        jacobian[:, shapes + 1, shapes] = -peaks[:, shapes] * self._pivot
        jacobian = jacobian[:, :, self.free]
        curvatures, axes = np.linalg.eigh(
            -jacobian.transpose(0, 2, 1) @ self.likelihood.derivatives(peaks)[2] @ jacobian
        )
        return axes / np.sqrt(np.abs(curvatures) + 0.3)[:, None]


def composite_posterior_draws(estimate: CompositeEstimate, size: int) -> list[Composite]:
    """`size` posterior draws, stratified by their hazard near the oldest age to reduce the variance of a decision."""
    likelihood, peaks, random = estimate.condensed_likelihood, estimate.maxima.peaks, generator()
    every = np.arange(peaks.shape[1])
    # Named modes are independent in the posterior at exact ages, and very nearly so with intervals.
    blocks = list(every.reshape(-1, 2)) if estimate.names else [every]
    columns = []
    for free in blocks:
        posterior = _Posterior(likelihood, peaks[0], free, estimate.one.shape)
        points = _sample(posterior, peaks, max(size, 3 * _WALKERS), random)
        columns.append(posterior.parameters(random.permutation(points))[:, free])
    parameters = np.hstack(columns)
    life, oldest = likelihood.life(parameters), likelihood.rows.reference
    order = life.hazard_gain(oldest / _AHEAD, oldest * (_AHEAD - 1 / _AHEAD)).argsort(kind="stable")
    return likelihood.lives(parameters[order[(even_shares(size) * order.size).astype(np.intp)]])


def _sample(posterior: _Posterior, peaks: Floats, size: int, random: np.random.Generator) -> Floats:
    """At least `size` points from the posterior, in its own coordinates."""
    centres, spreads = posterior.coordinates(peaks)[:, posterior.free], posterior.spreads(peaks)
    proposals, log_proposal = _proposals(centres, spreads, random)
    density = posterior.log_density(proposals)
    weights = np.exp(density - log_proposal - (density - log_proposal).max())
    good = weights.sum() ** 2 / (weights @ weights) > _GOOD_PROPOSAL * _PROPOSALS
    # Truncate the weights, or a few proposals would be copied into most of the walkers.
    if not good:
        weights = np.minimum(weights, weights.mean() * math.sqrt(_PROPOSALS) / 2)
    walkers = size if good else _WALKERS
    picked = random.permutation(weights.cumsum().searchsorted(even_shares(walkers) * weights.sum()))
    points, density = proposals[picked], density[picked]
    if good and posterior.likelihood.is_regular and size <= _PROPOSALS:
        return points
    kept = []
    moves_before_keeping = [_FEW_MOVES]
    if not good:
        later_samples = math.ceil(size / walkers) - 1
        moves_before_keeping = [_MANY_MOVES] + [_MOVES_BETWEEN] * later_samples
    for moves in moves_before_keeping:
        for _ in range(moves):
            points, density = _moved(points, density, posterior.log_density, random)
        kept.append(points)
    return np.vstack(kept)


def _proposals(centres: Floats, spreads: Floats, random: np.random.Generator) -> tuple[Floats, Floats]:
    """Draws from Student's t about each centre, half of them about the first, and the log of their density."""
    size = centres.shape[1]
    owner = np.arange(_PROPOSALS) % (2 * len(centres))
    owner[owner >= len(centres)] = 0
    standard = random.standard_normal((_PROPOSALS, size)) / np.sqrt(
        random.chisquare(_FREEDOM, (_PROPOSALS, 1)) / _FREEDOM
    )
    points = centres[owner] + np.einsum("nij,nj->ni", spreads[owner], standard)
    distances = (np.linalg.solve(spreads, (points - centres[:, None]).transpose(0, 2, 1)) ** 2).sum(axis=1)
    log_weights = np.log(np.bincount(owner)) - np.linalg.slogdet(spreads)[1]
    logs = log_weights[:, None] - (_FREEDOM + size) / 2 * np.log1p(distances / _FREEDOM)
    return points, np.logaddexp.reduce(logs, axis=0)


def _moved(
    points: Floats, density: Floats, log_density: Callable[[Floats], Floats], random: np.random.Generator
) -> tuple[Floats, Floats]:
    """One DE-MC move. Each walker proposes a random multiple of the gap between two others, under Metropolis's rule."""
    count = len(points)
    gaps = points[random.permutation(count)] - points[random.permutation(count)]
    trials = points + np.exp(random.uniform(math.log(0.1), 0.0, (count, 1))) * gaps
    found = log_density(trials)
    taken = found - density > -random.standard_exponential(count)
    return np.where(taken[:, None], trials, points), np.where(taken, found, density)
