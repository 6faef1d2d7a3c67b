"""Equally likely composite lives, drawn from the posterior under weak priors.

Draws from a heavy-tailed guess about each maximum are weighted and resampled. They then move by ter Braak's
differential evolution Markov chain, which follows the ridges that the guess misses. The seed is fixed.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...life.composite import Composite
from ...numerics.arrays import Floats, Ints
from ...numerics.sampling import even_shares
from ..simulation import generator
from .estimate import CompositeEstimate
from .likelihoods import LogLikelihood
from .search import steep_shape

_WALKERS, _PROPOSALS = 600, 3000
_FREEDOM = 4  # of the guess, which is Student's t
_GOOD_PROPOSAL = 0.4  # the effective share of the draws, above which they need few moves
_FEW_MOVES, _MANY_MOVES = 2, 24
_MOVES_BETWEEN = 2
# Priors: ln shape is normal; ln H at the oldest age is Cauchy about 0; a share is Jeffreys' beta(½, ½).
_USUAL_SHAPE, _SHAPE_SPREAD, _INTERCEPT_SPREAD = 1.5, 1.2, 5.0
_AHEAD = 1.3  # of the oldest age: about where decisions look


@dataclass(frozen=True, eq=False)
class _Posterior:
    """The density of some of the parameters, with the rest at the maximum.

    Its coordinates are ln shape, ln H at the part's `pivot`, and the logit of the share: it is rounder in these.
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
        """0 beyond the limits, and at shapes so steep that they would be spikes."""
        parameters, (low, high) = self.parameters(points), self.likelihood.limits
        high[self._shapes] = np.maximum(2 * steep_shape(self.one_shape), 3 * self.top[self._shapes])
        inside = ((parameters >= low) & (parameters <= high)).all(axis=1)
        parameters, density = parameters[inside], np.full(len(points), -np.inf)
        if inside.any():
            usual = max(_USUAL_SHAPE, self.one_shape)
            prior = -((np.log(parameters[:, self._shapes] / usual) / _SHAPE_SPREAD) ** 2).sum(axis=1) / 2
            intercepts = parameters[:, self._intercepts][
                :, : self.likelihood.count - self.likelihood.unseen
            ]  # an unseen part has a prior
            prior -= np.log1p((intercepts / _INTERCEPT_SPREAD) ** 2).sum(axis=1)
            if self.likelihood.has_share:
                prior -= np.logaddexp(parameters[:, -1] / 2, -parameters[:, -1] / 2)
            density[inside] = np.fmax(self.likelihood.values(parameters) + prior, -np.inf)
        return density

    def spreads(self, peaks: Floats) -> Floats:
        """For each peak, columns that are one standard error long. None is longer than the priors allow."""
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
    """`size` lives, spread evenly over their hazards about the oldest age, so that few serve for many."""
    likelihood, peaks, random = estimate.condensed_likelihood, estimate.maxima.peaks, generator()
    every = np.arange(peaks.shape[1])
    # Named modes tell nothing of each other at exact ages, and next to nothing in intervals.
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
    """At least `size` points."""
    centres, spreads = posterior.coordinates(peaks)[:, posterior.free], posterior.spreads(peaks)
    proposals, log_proposal = _proposals(centres, spreads, random)
    density = posterior.log_density(proposals)
    weights = np.exp(density - log_proposal - (density - log_proposal).max())
    good = weights.sum() ** 2 / (weights @ weights) > _GOOD_PROPOSAL * _PROPOSALS
    if not good:  # a few lucky draws would be copied into most of the walkers
        weights = np.minimum(weights, weights.mean() * math.sqrt(_PROPOSALS) / 2)
    walkers = size if good else _WALKERS
    picked = random.permutation(weights.cumsum().searchsorted(even_shares(walkers) * weights.sum()))
    points, density = proposals[picked], density[picked]
    if good and (posterior.likelihood.is_regular and size <= _PROPOSALS):
        return points
    kept = []
    for moves in [_FEW_MOVES] if good else [_MANY_MOVES] + [_MOVES_BETWEEN] * (math.ceil(size / walkers) - 1):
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
    """Each walker tries a multiple of the gap between two others, short or long, by Metropolis's rule."""
    count = len(points)
    gaps = points[random.permutation(count)] - points[random.permutation(count)]
    trials = points + np.exp(random.uniform(math.log(0.1), 0.0, (count, 1))) * gaps
    found = log_density(trials)
    taken = found - density > -random.standard_exponential(count)
    return np.where(taken[:, None], trials, points), np.where(taken, found, density)
