"""Profile likelihood bounds: the extreme of a quantity where the log-likelihood is within z²/2 of its maximum.

That confidence region has up to five dimensions, or two for each named mode, so its boundary cannot be traced. Each
bound is a constrained maximisation instead. It is solved by the exponential method of multipliers, from the best of
many points on the boundary. All the bounds are solved together. The depth of the region is z²/2.
"""

import itertools
import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...numerics.arrays import Floats, Ints
from ..bounds.region import LOWER, UPPER
from ..simulation import generator
from .likelihoods import LogLikelihood
from .quantities import CompositeQuantity, measures
from .trust_region import maximise_from, principal_curvatures, scaled_axes

_RAYS, _RAYS_IN_A_PART = 96, 12
# The penalty parameter of each round, times the depth.
_STIFFNESS = (6, 6, 6, 6, 10, 15, 25, 40, 60, 60, 60, 60)
_ON_BOUNDARY = 2e-3  # how near the boundary to stop, as a share of the depth; the rest is corrected to first order
_NEAR_BOUNDARY = 0.1
_UNBOUNDED = 25.0  # a bound that is a factor of e^25 from its estimate is reported as infinite
_STEP = 3e-4  # for the derivatives of a measure
# With more parameters than this, a measure's second derivatives across different parts are left out. That changes only
# the speed of convergence.
_COUPLED_PARAMETERS = 8


def measure_derivatives(
    likelihood: LogLikelihood, quantities: Sequence[CompositeQuantity], at: Floats
) -> tuple[Floats, Floats, Floats]:
    """The measure of each quantity at its own row of parameters, and its gradient and Hessian by differences."""
    size = at.shape[1]
    pairs = list(itertools.combinations(range(size), 2))
    if size > _COUPLED_PARAMETERS:
        pairs = [(i, j) for i, j in pairs if i // 2 == j // 2]
    first, second = np.array(pairs).T
    moves = np.vstack((np.eye(size), np.eye(size)[first] + np.eye(size)[second]))
    frame = scaled_axes(at, likelihood.count)
    steps = _STEP * np.diagonal(frame, axis1=1, axis2=2) / np.tril(frame, -1).sum(axis=1).clip(1.0)
    stencil = np.vstack((np.zeros(size), moves, -moves))
    values = measures(likelihood, quantities, at[:, None] + steps[:, None] * stencil)
    with np.errstate(invalid="ignore"):
        ahead, behind = np.split(values[:, 1:] - values[:, :1], 2, axis=1)
        curvatures, hessian = ahead + behind, np.zeros((len(at), size, size))
        hessian[:, range(size), range(size)] = curvatures[:, :size]
        across = (curvatures[:, size:] - curvatures[:, first] - curvatures[:, second]) / 2
        hessian[:, first, second] = hessian[:, second, first] = across
        return values[:, 0], (ahead - behind)[:, :size] / (2 * steps), hessian / steps[:, None] / steps[..., None]


class _Goals(NamedTuple):
    """Quantities, each signed by the side of its bound, so that every bound is a maximum."""

    likelihood: LogLikelihood
    quantities: list[CompositeQuantity]
    sides: Floats

    def at(self, parameters: Floats) -> Floats:
        return np.fmax(self.sides[:, None] * measures(self.likelihood, self.quantities, parameters), -np.inf)

    def take(self, which: Ints) -> "_Goals":
        return _Goals(self.likelihood, [self.quantities[index] for index in which.tolist()], self.sides[which])

    def best_of(self, seeds: Floats) -> Floats:
        """For each goal, the row of `seeds` at which it is highest."""
        return seeds[self.at(seeds[None]).argmax(axis=1)]


class CompositeProfile:
    """The region where the log-likelihood is within `depth` of its value at the first of the local maxima, `peaks`.

    A bound does not depend on which others are asked for with it.
    """

    def __init__(self, likelihood: LogLikelihood, peaks: Floats, depth: float) -> None:
        self._likelihood, self._depth, self._top = likelihood, depth, peaks[0]
        values = likelihood.values(peaks)
        self._floor = values[0] - depth
        self._peaks = peaks[values > self._floor]

    def limits(self, quantities: Sequence[CompositeQuantity], sides: Floats) -> Floats:
        """The bound on each measure: infinite if there is none."""
        goals = _Goals(self._likelihood, [*quantities], sides)
        seeds = (
            [self._boundary_points]
            if self._likelihood.is_regular
            else [self._boundary_points, self._parameter_extremes]
        )
        starts = np.vstack([goals.best_of(each) for each in seeds])
        repeated = goals.take(np.tile(np.arange(sides.size), len(seeds)))
        return sides * self._extremes(repeated, starts, _ON_BOUNDARY)[0].reshape(len(seeds), -1).max(axis=0)

    @cached_property
    def _boundary_points(self) -> Floats:
        """Starting points: the local maxima, and the points at which rays from them leave the region."""
        likelihood, size = self._likelihood, self._top.size
        turns = 2 * np.pi * np.arange(_RAYS_IN_A_PART) / _RAYS_IN_A_PART
        in_parts = np.kron(np.eye(likelihood.count), np.column_stack((np.cos(turns), np.sin(turns))))
        rays = np.vstack((np.pad(in_parts, ((0, 0), (0, size % 2))), generator().standard_normal((_RAYS, size))))
        rays *= 4 * math.sqrt(2 * self._depth) / np.linalg.norm(rays, axis=1, keepdims=True)
        frame = scaled_axes(self._peaks, likelihood.count)
        curvatures, axes = principal_curvatures(likelihood.derivatives(self._peaks)[2], frame)
        whitening = (
            axes / np.sqrt(np.abs(curvatures).clip(0.05))[:, None] @ np.linalg.solve(frame, axes).transpose(0, 2, 1)
        )
        reaches = (rays @ whitening.transpose(0, 2, 1)).reshape(-1, size)
        centres = self._peaks.repeat(len(rays), axis=0)
        return np.vstack((self._peaks, self._last_inside(centres, centres + reaches, 8)))

    @cached_property
    def _parameter_extremes(self) -> Floats:
        """More starting points: where each parameter is extreme, which is at the far ends of any curved ridge."""
        likelihood = self._likelihood
        own = [CompositeQuantity(kind, part) for kind in ("shape", "scale") for part in range(likelihood.count)]
        if likelihood.has_share:
            own.append(CompositeQuantity("share"))
        goals = _Goals(likelihood, own * 2, np.repeat([LOWER, UPPER], len(own)))
        return self._extremes(goals, goals.best_of(self._boundary_points), _NEAR_BOUNDARY)[1]

    def _last_inside(self, inside: Floats, outside: Floats, halvings: int) -> Floats:
        """The last point in the region on each line from `inside` to `outside`, by bisection.

        It may be `outside` itself.
        """
        for step in range(halvings):
            middle = ((inside + outside) / 2 if step else outside).clip(*self._likelihood.limits)
            within = (self._likelihood.values(middle) >= self._floor)[:, None]
            inside, outside = np.where(within, middle, inside), np.where(within, outside, middle)
        return inside

    def _extremes(self, goals: _Goals, starts: Floats, precision: float) -> tuple[Floats, Floats]:
        """The highest signed measure of each goal that is found within the region, and the parameters there."""
        centre = goals.at(self._top[None, None])[:, 0]
        found = self._last_inside(np.tile(self._top, (len(starts), 1)), starts, 6)
        best, at, value = goals.at(found[:, None])[:, 0], starts.copy(), goals.at(starts[:, None])[:, 0]
        going = np.flatnonzero(np.isfinite(value) & (best < np.inf))
        # `reach` is how far a measure may move in one round. `multiplier` is the Lagrange multiplier: what the measure
        # gains for each unit of log-likelihood that is given up.
        reach = np.ones(best.size)
        reach[going] = 2 * np.clip(value[going] - centre[going], 1e-9, 1.0)
        multiplier = reach / (4 * self._depth)
        for stiffness in _STIFFNESS:
            if not going.size:
                break
            own, before = goals.take(going), value[going]
            at[going] = self._solve_subproblem(
                own, at[going], before, multiplier[going], reach[going], stiffness / self._depth, precision
            )
            value[going] = own.at(at[going, None])[:, 0]
            beyond = (self._floor - self._likelihood.values(at[going])) / self._depth
            slack = (1 - (value[going] - before) / reach[going]).clip(0.2, 5)
            multiplier[going] *= np.exp(np.clip(stiffness * beyond, -3, 3)) / slack
            reach[going] *= np.where((beyond < 0) & (slack < 0.5), 3, 1)
            done = np.abs(beyond) < precision
            gained = value[going] - np.where(done, multiplier[going] * beyond * self._depth, 0.0)
            usable = (done | (beyond < 0)) & (gained > best[going])
            best[going[usable]], found[going[usable]] = gained[usable], at[going[usable]]
            is_unbounded = np.isfinite(centre[going]) & (best[going] > centre[going] + _UNBOUNDED)
            going = going[~done & ~is_unbounded]
        if going.size:  # the region has a corner there, or is open: take the last point inside it
            last = self._last_inside(found[going], at[going], 20)
            best[going] = np.fmax(best[going], goals.take(going).at(last[:, None])[:, 0])
        best[np.isfinite(centre) & (best > centre + _UNBOUNDED)] = np.inf
        return best, found

    def _solve_subproblem(
        self,
        goals: _Goals,
        starts: Floats,
        before: Floats,
        multiplier: Floats,
        reach: Floats,
        stiffness: float,
        precision: float,
    ) -> Floats:
        """One subproblem of the method of multipliers. Its solution is a point of the profile likelihood.

        With δ the gain in the measure, m the stiffness, and v how far the log-likelihood is below the boundary's,
        maximise

            (δ - δ² / (2 reach)) / multiplier - exp(m v) / m.

        The proximal term in δ² bounds the step where the likelihood is flat.
        """

        def objective(at: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
            own = goals.take(which)
            value, gradient, hessian = measure_derivatives(self._likelihood, own.quantities, at)
            loglik, loglik_gradient, loglik_hessian = self._likelihood.derivatives(at)
            with np.errstate(all="ignore"):
                moved, proximal = own.sides * value - before[which], 1 / (reach * multiplier)[which]
                pull = own.sides * (1 / multiplier[which] - proximal * moved)
                penalty = np.exp(stiffness * (self._floor - loglik))
                loglik_hessian = penalty[:, None, None] * (
                    loglik_hessian - stiffness * _outer_products(loglik_gradient)
                )
                return (
                    moved / multiplier[which] - proximal * moved**2 / 2 - penalty / stiffness,
                    pull[:, None] * gradient + penalty[:, None] * loglik_gradient,
                    pull[:, None, None] * hessian
                    - proximal[:, None, None] * _outer_products(gradient)
                    + loglik_hessian,
                )

        return maximise_from(
            self._likelihood, starts, objective, tolerance=precision**2 * self._depth, rounds=25
        ).parameters


def _outer_products(vectors: Floats) -> Floats:
    return vectors[:, None] * vectors[..., None]
