"""What the fit of a composite life finds, before any bounds or advice."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ... import policy
from ...errors import WeibullError
from ...life.composite import Composite
from ...life.data import LifeData
from ...numerics.arrays import Floats
from ...option_wording import OwnValue, advise, advise_rounding, named, option_named
from ..estimate import Estimate, estimate
from ..options import METHODS, Options, choice
from ..rounding import has_heavy_ties
from .likelihoods import (
    SHAPE_LIMITS,
    LimitedPopulationLikelihood,
    LogLikelihood,
    MixtureLikelihood,
    UnnamedModesLikelihood,
)
from .named_modes import failures_by_mode, named_maximum
from .rows import USUAL_BINS, Rows, rows_of
from .search import LocalMaxima, attributed_failures, best_sound_maximum
from .starts import limited_starts, mixture_starts, mode_starts
from .trust_region import principal_curvatures, scaled_axes

# For each life: its likelihood, its starts, and the different ages of failure that it needs.
_KINDS = {
    "modes": (UnnamedModesLikelihood, mode_starts, policy.AGES_FOR_TWO_PARTS),
    "mixture": (MixtureLikelihood, mixture_starts, policy.AGES_FOR_TWO_PARTS),
    "limited": (LimitedPopulationLikelihood, limited_starts, policy.AGES_FOR_A_SHAPE),
}
_CONDENSING_ERROR = 0.05  # in standard errors: how far condensing may move the maximum


@dataclass(frozen=True, eq=False)
class CompositeEstimate:
    """`one` is the single Weibull of the same data, by likelihood. `names` is empty unless the data names the modes."""

    one: Estimate
    options: Options
    maxima: LocalMaxima
    names: tuple[str, ...] = ()
    method: str = "mle"

    @property
    def data(self) -> LifeData:
        """What was fitted: with the option `rounded`, its failures are intervals."""
        return self.one.data

    @property
    def parameters(self) -> Floats:
        return self.maxima.peaks[0]

    @cached_property
    def life(self) -> Composite:
        return self.maxima.likelihood.life(self.parameters)

    @cached_property
    def loglik(self) -> float:
        """With named modes, this is of the ages and the names together."""
        return self.maxima.likelihood.loglik(self.parameters)

    @property
    def penalised_parts(self) -> tuple[int, ...]:
        """The indices of the parts whose shapes are unidentified, and so rest on a shrinkage prior."""
        return tuple(self.maxima.likelihood.shape_priors)

    @property
    def has_unseen_population(self) -> bool:
        """Whether this is a mixture whose second population has shown no failure, so that its life is assumed."""
        return self.maxima.likelihood.unseen

    @cached_property
    def failures(self) -> Floats:
        """The failures of each part: as counted if they are named, and otherwise as the fit shares them out."""
        if self.names:
            return np.array([self.data.counts[failed].sum() for failed in failures_by_mode(self.data).values()])
        return attributed_failures(self.life, self.maxima.likelihood.rows).sum(axis=1)

    @cached_property
    def condensed_likelihood(self) -> LogLikelihood:
        """The likelihood on rows that are condensed as far as they can be without moving its maximum."""
        full, at, bins = self.maxima.likelihood, self.parameters[None], USUAL_BINS
        while (likelihood := full.condensed(bins)).rows.size < full.rows.size:
            _, gradient, hessian = likelihood.derivatives(at)
            curvatures, axes = principal_curvatures(hessian, scaled_axes(at, full.count))
            if ((gradient[0] @ axes[0]) ** 2 / np.abs(curvatures[0])).sum() < _CONDENSING_ERROR**2:
                break
            bins *= 2
        return likelihood


def composite_estimate(data: LifeData, method: str | None, options: Options) -> CompositeEstimate:
    """The life that the option `life` names, by maximum likelihood."""
    _refuse_what_cannot_apply(method, options)
    if not data.failures:
        raise _cannot_support(
            options,
            "nothing has failed. "
            f"{advise('Use life=one with an assumed shape, such as shape=2', life='one', shape=OwnValue('2'))}",
        )
    one = one_weibull(data, options)
    return fit_composite(one, options, rows_of(one.data))


def one_weibull(data: LifeData, options: Options) -> Estimate:
    """The maximum likelihood fit of one Weibull. A composite fit starts from it, and has to beat it."""
    plain = Options(rounded=options.rounded, confidence=options.confidence, sides=options.sides)
    try:
        return estimate(data, "mle", plain)
    except WeibullError:
        flattest = estimate(data, "weibayes", replace(plain, shape=SHAPE_LIMITS[0]))  # a bad row is refused here too
        if np.unique(data.end[data.failed]).size < policy.AGES_FOR_A_SHAPE:
            raise _cannot_support(
                options,
                f"its failures show no shape. {advise('Use life=one and assume one', life='one', shape=OwnValue('2'))}",
            ) from None
        return flattest  # failures die away faster than any Weibull's can


def fit_composite(one: Estimate, options: Options, rows: Rows) -> CompositeEstimate:
    """`composite_estimate`, given the fit of one Weibull and the rows of its data."""
    modes = failures_by_mode(one.data) if options.life == "modes" else {}
    kind, starts, needed = _KINDS[options.life]
    ages = rows.failures.x.size + rows.spans.end.size
    if modes:
        needed = policy.AGES_FOR_A_SHAPE
    if ages < needed:
        raise _cannot_support(options, f"that needs failures at {needed} or more different ages, not {ages}")
    if one.shape > SHAPE_LIMITS[1] / 4:
        raise _cannot_support(options, f"its failures are at nearly one age. {advise('Use life=one', life='one')}")
    if modes:
        return CompositeEstimate(one, options, named_maximum(one.data, rows, [*modes.values()], one.shape), (*modes,))
    maxima = best_sound_maximum(kind(rows), starts(rows.condensed(USUAL_BINS), one.shape), one.shape, one.loglik)
    if maxima is None:
        raise _cannot_support(options, _no_sign_of(options.life, one.data))
    return CompositeEstimate(one, options, maxima)


def _no_sign_of(life: str, data: LifeData) -> str:
    """Why a life has no sound maximum, and what to do."""
    use_one = advise("Use life=one", life="one")
    reason = {
        "modes": f"it shows no second mode. {use_one}, or name each failure's mode in the status",
        "mixture": f"it shows no second population. {use_one}",
        "limited": f"failures show no sign of levelling off. {use_one}",
    }[life]
    if has_heavy_ties(data):
        reason += f". Tied ages may hide it: if they are rounded, {advise_rounding()}"
    return reason


def _cannot_support(options: Options, reason: str) -> WeibullError:
    return WeibullError(f"The data cannot support {named(f'life={options.life}', 'life', options.life)}: {reason}")


def _refuse_what_cannot_apply(method: str | None, options: Options) -> None:
    life = named(f"life={options.life}", "life", options.life)
    if method and (method := choice("method", method, METHODS)) not in ("auto", "mle"):
        raise WeibullError(
            f"{life} is fitted by likelihood, not by {method}. {advise('Use the method auto or mle', method='auto')}"
        )
    for name in ("shape", "location", "unbias", "p_upper", "test_end", "solver"):
        if getattr(options, name) != getattr(Options, name):
            raise WeibullError(f"{option_named(name)} is for one Weibull, not for {life}. Leave one of them out")
    if options.bounds not in (None, "lr", "fisher"):
        raise WeibullError(
            f"{named(f'bounds={options.bounds}', 'bounds', options.bounds)} is for one Weibull. With {life}, "
            f"{advise('use bounds=lr or bounds=fisher', bounds=('lr', 'fisher'))}"
        )
