"""The best sound local maximum of the likelihood of two unnamed modes, a mixture, or a limited failure population.

The global maximum is of no use: a part that sits on one failure makes the likelihood unbounded. A local maximum is
sound if its Hessian is negative definite and every shape is identified. A shape is unidentified if its part has
failures at too few ages, or is very steep and has only a handful. If an unsound maximum is clearly the higher, it is
refitted with a shrinkage prior on each unidentified shape. `policy` has the thresholds.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ... import policy
from ...life.composite import CompetingRisks, Composite
from ...numerics.arrays import Bools, Floats
from .likelihoods import SHAPE_LIMITS, LogLikelihood, swapped
from .rows import USUAL_BINS, Rows
from .trust_region import Solutions, maximise_from, principal_curvatures, scaled_axes

_AGES_NEEDED = policy.AGES_FOR_A_SHAPE - 0.5  # the other part may be given a fraction of a failure
_NO_FAILURES = 0.5
_FLAT = 1e-3  # a curvature at which a standard error is a factor of e^30
_SAME_LOGLIK = 1e-4
_NEAR = 6.0  # a local maximum further than this below the best log-likelihood is left out of bounds and draws


@dataclass(frozen=True, eq=False)
class LocalMaxima:
    """The best sound maximum, as the first row of `peaks`; the others are lesser ones that are nearly as high."""

    likelihood: LogLikelihood
    peaks: Floats


@dataclass(frozen=True, eq=False)
class _Candidate:
    """Where one search stopped.

    `failures` has those attributed to each part, and `unidentified` marks the parts whose shapes the data does not fix.
    """

    likelihood: LogLikelihood
    parameters: Floats
    loglik: float
    is_peak: bool
    failures: Floats
    unidentified: Bools

    @property
    def is_sound(self) -> bool:
        return self.is_peak and not self.unidentified.any() and self.failures.min() > _NO_FAILURES


def steep_shape(one_shape: float) -> float:
    """The shape above which a part may be a chance cluster of failures."""
    return max(policy.STEEP_SHAPE, policy.STEEP_SHAPE_RATIO * one_shape)


def best_sound_maximum(
    likelihood: LogLikelihood, starts: Floats, one_shape: float, one_loglik: float
) -> LocalMaxima | None:
    """Search from each of `starts`, and return None if no sound maximum beats one Weibull.

    `one_shape` and `one_loglik` belong to the fit of that Weibull.
    """
    candidates = list(_candidates(likelihood, _multistart(likelihood, starts, one_shape), one_shape, one_loglik))
    sound = [candidate for candidate in candidates if candidate.is_sound]
    to_beat_sound = [each.loglik + policy.PENALISED_GAIN_OVER_SOUND for each in sound]
    to_beat = max([one_loglik + policy.PENALISED_GAIN_OVER_ONE, *to_beat_sound])
    higher = [candidate for candidate in candidates if candidate.loglik > to_beat]
    penalised = [_penalised(candidate, one_shape) for candidate in higher if candidate.unidentified.any()][:4]
    sound += [candidate for candidate in penalised if candidate.is_sound and candidate.loglik > to_beat]
    sound.sort(key=lambda candidate: -candidate.loglik)
    best = sound[0].loglik if sound else one_loglik
    with_empty_part = [
        candidate
        for candidate in candidates + penalised
        if candidate.failures.min() < _NO_FAILURES and candidate.loglik > best + policy.PENALISED_GAIN_OVER_SOUND
    ]
    is_mixture = likelihood.has_share and likelihood.count == 2
    if with_empty_part and is_mixture:
        return _with_unseen_population(with_empty_part[0], one_shape)
    if not sound:
        return None
    shape_priors = sound[0].likelihood.shape_priors
    near = [
        candidate
        for candidate in sound
        if candidate.likelihood.shape_priors == shape_priors and candidate.loglik > best - _NEAR
    ]
    return LocalMaxima(sound[0].likelihood, np.array([candidate.parameters for candidate in near]))


def _multistart(likelihood: LogLikelihood, starts: Floats, one_shape: float) -> Solutions:
    """Maximise from every start, on condensed rows.

    A very steep part may be an artefact of the condensing, so such a search is repeated on finer rows.
    """
    rough = likelihood.condensed(USUAL_BINS)
    solutions = maximise_from(rough, starts, tolerance=1e-6)
    shapes = solutions.parameters[:, 0 : 2 * likelihood.count : 2]
    steep = (shapes.max(axis=1) > steep_shape(one_shape)) & (solutions.values > solutions.values.max() - _NEAR)
    if rough.rows.size == likelihood.rows.size or not steep.any():
        return solutions
    again = [_with_shapes(row, likelihood.count, 0.0, steep_shape(one_shape)) for row in solutions.parameters[steep]]
    finer = maximise_from(likelihood.condensed(8 * USUAL_BINS), np.array(again), tolerance=1e-6)
    solutions.parameters[steep], solutions.values[steep], solutions.converged[steep] = finer
    return solutions


def _candidates(
    likelihood: LogLikelihood, solutions: Solutions, one_shape: float, one_loglik: float
) -> Iterator[_Candidate]:
    """The distinct solutions that beat one Weibull, from the highest down to `_NEAR` below the first sound one."""
    last, floor = math.inf, one_loglik + _SAME_LOGLIK
    for index in np.argsort(-solutions.values, kind="stable"):
        value = solutions.values[index]
        if last - value < _SAME_LOGLIK:
            continue
        if value < floor - 1e-5 * likelihood.rows.failure_count:  # what condensing may have lost
            return
        last, candidate = value, _polished(likelihood, solutions.parameters[index], one_shape)
        if candidate.loglik > one_loglik + _SAME_LOGLIK:
            floor = max(floor, min(value, candidate.loglik) - _NEAR) if candidate.is_sound else floor
            yield candidate


def _polished(likelihood: LogLikelihood, start: Floats, one_shape: float, rounds: int = 8) -> _Candidate:
    """Finish a search on the full rows, and test whether it has found a sound maximum."""
    if start[0 : 2 * likelihood.count : 2].max() >= SHAPE_LIMITS[1]:
        rounds = 0
    solution = maximise_from(likelihood, start[None], rounds=rounds)
    parameters = likelihood.ordered(solution.parameters[0])
    value, _, hessian = likelihood.derivatives(parameters[None])
    curvatures = principal_curvatures(hessian, scaled_axes(parameters[None], likelihood.count))[0]
    is_peak = bool(solution.converged[0]) and curvatures.min() > _FLAT
    attributed = attributed_failures(likelihood.life(parameters), likelihood.rows)
    ages, shapes = np.minimum(attributed, 1.0).sum(axis=1), parameters[0 : 2 * likelihood.count : 2]
    thin = ages < _AGES_NEEDED
    thin[list(likelihood.shape_priors)] = False
    spiked = (shapes > steep_shape(one_shape)) & (ages < policy.AGES_FOR_A_STEEP_SHAPE)
    unidentified = thin | spiked | (shapes <= SHAPE_LIMITS[0]) | (shapes >= SHAPE_LIMITS[1])
    loglik = likelihood.loglik(parameters) if likelihood.shape_priors else float(value[0])
    return _Candidate(likelihood, parameters, loglik, is_peak, attributed.sum(axis=1), unidentified)


def _penalised(candidate: _Candidate, one_shape: float) -> _Candidate:
    """Refit with a lognormal prior on each unidentified shape (penalised likelihood)."""
    centre = max(policy.SHRINKAGE_SHAPE, one_shape)
    likelihood = replace(
        candidate.likelihood, shape_priors=dict.fromkeys(np.flatnonzero(candidate.unidentified).tolist(), centre)
    )
    found = _maximised(likelihood, _near_their_centres(likelihood, candidate.parameters), one_shape)
    if likelihood.is_in_order(found.parameters):
        return found
    likelihood = replace(likelihood, shape_priors={1 - part: centre for part in likelihood.shape_priors})
    return _polished(likelihood, swapped(found.parameters), one_shape)


def _maximised(likelihood: LogLikelihood, start: Floats, one_shape: float) -> _Candidate:
    return _polished(likelihood, maximise_from(likelihood.condensed(USUAL_BINS), start[None]).parameters[0], one_shape)


def _near_their_centres(likelihood: LogLikelihood, parameters: Floats) -> Floats:
    """A start in which each shape that has a prior is within a factor of 3 of that prior's median."""
    centres = np.array([likelihood.shape_priors.get(part, parameters[2 * part]) for part in range(likelihood.count)])
    return _with_shapes(parameters, likelihood.count, centres / 3, centres * 3)


def _with_unseen_population(candidate: _Candidate, one_shape: float) -> LocalMaxima | None:
    """The mixture for data in which failures level off, and none is yet from the second population."""
    centre, rows = max(policy.SHRINKAGE_SHAPE, one_shape), candidate.likelihood.rows
    start = (
        candidate.parameters.copy() if candidate.failures[0] > candidate.failures[1] else swapped(candidate.parameters)
    )
    start[2:4] = centre, -math.log(2 * max(float(np.exp(centre * rows.exits.x) @ rows.exits.weights), 1.0))
    unidentified = candidate.unidentified[candidate.failures.argmax()]
    likelihood = replace(
        candidate.likelihood, shape_priors=dict.fromkeys([0, 1] if unidentified else [1], centre), unseen=True
    )
    found = _maximised(likelihood, _near_their_centres(likelihood, start), one_shape)
    return LocalMaxima(likelihood, found.parameters[None]) if found.is_peak and not found.unidentified.any() else None


def _with_shapes(parameters: Floats, count: int, low: Floats | float, high: Floats | float) -> Floats:
    """The parameters with each shape brought within limits, by turning its line as `scaled_axes` does."""
    shapes = parameters[0 : 2 * count : 2]
    turns = np.zeros(parameters.size)
    turns[0 : 2 * count : 2] = shapes.clip(low, high) / shapes - 1
    return parameters + scaled_axes(parameters[None], count)[0] @ turns


def attributed_failures(life: Composite, rows: Rows) -> Floats:
    """The failures that each part accounts for: a row for each part, and a column for each age or interval."""
    exact = life.cause_shares(rows.reference * np.exp(rows.failures.x)) * rows.failures.weights
    if not rows.spans.end.size:
        return exact
    start, end = (rows.reference * np.exp(x) for x in (rows.spans.starts.x, rows.spans.end))
    if isinstance(life, CompetingRisks):
        within = np.array([part.hazard_gain(start, end - start) for part in life.parts]).clip(0, 1e100)
    else:
        within = life.cumulative_incidence(start) * [part.failure_chance(start, end - start) for part in life.parts]
    within += 1e-300
    return np.hstack((exact, within / within.sum(axis=0) * rows.spans.weights))
