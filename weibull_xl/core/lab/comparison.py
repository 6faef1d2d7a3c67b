"""Is one design better than another? The ratio of a B-life, with likelihood ratio bounds.

With few failures those bounds are too narrow, because the fitted shapes are biased high. The cautious bounds are a
small-sample correction: the union of the likelihood ratio interval and a penalised one, whose penalty is k ln shape.
`policy.SMALL_SAMPLE_PENALTY` explains k.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .. import policy
from ..errors import WeibullError
from ..fitting.bounds.region import LOWER, UPPER, normal_deviate
from ..fitting.likelihood import Likelihood
from ..fitting.mle import Peak, maximise, peak_at_shape, shared_loglik
from ..life.data import LifeData
from ..life.weibull import Weibull, weibull_axis
from ..option_wording import OwnValue, advise, option_named
from .one_shape import OneShape
from .own_shapes import FARTHEST, LifeProfile, log_ratio_bounds

SHAPES = ("own", "same")


@dataclass(frozen=True)
class ComparisonSettings:
    """`shapes` is own or same; None means own where the data allows. `shape` is an assumed one, for both."""

    percent: float = 10.0
    tail: float = 0.05
    shapes: str | None = None
    shape: float | None = None


@dataclass(frozen=True, eq=False)
class Design:
    name: str
    data: LifeData

    @cached_property
    def likelihood(self) -> Likelihood:
        try:
            return Likelihood(self.data)
        except WeibullError as error:
            raise WeibullError(f"Design {self.name}: {error}") from None

    @cached_property
    def peak(self) -> Peak | None:
        """The fit with a shape of its own, if the data shows one."""
        with suppress(WeibullError):
            if self.data.failures > 1:
                return maximise(self.data)
        return None


class Comparison:
    """Two designs compared. Every ratio is of `other` over `base`.

    `shapes` is "own", "same" or "assumed". `lives` has the fit of each design, or None for one with no failures.
    """

    def __init__(self, base: Design, other: Design, settings: ComparisonSettings) -> None:
        self.base, self.other, self.designs, self.settings = base, other, (base, other), settings
        if settings.tail >= 0.5:
            raise WeibullError("A one-sided likelihood ratio bound needs a confidence above 0.5")
        if not (base.data.failures or other.data.failures):
            raise WeibullError("Neither design has failed, so neither is shown to be better. Test for longer")
        if abs(math.log(base.likelihood.reference) - math.log(other.likelihood.reference)) > FARTHEST:
            raise WeibullError("The ages of the two designs are too far apart to compare. Check for a mistyped age")
        self.shapes = self._chosen_shapes()
        self.lives: list[Weibull | None]
        if self.shapes == "own":
            self.lives = [peak.slice.likelihood.life(peak.shape, peak.intercept, 0.0) for peak in self._peaks]
        elif self._one_shape.has_peak and (self.shapes == "assumed" or self._failures > self._designs_that_failed):
            self.lives = self._one_shape.lives()
        else:
            raise WeibullError(
                "The failures are too few or too alike to show a shape. "
                f"{advise('Assume a shape, with an option like shape=2', shape=OwnValue('2'))}"
            )
        self._check_b_lives()

    def _check_b_lives(self) -> None:
        """A B-life is scale × hazard^(1/shape), which a shape near 0 drives to 0 or infinity."""
        for life, b_life in zip(self.lives, self.b_lives, strict=True):
            if life and not 0 < b_life < math.inf:
                raise WeibullError(
                    f"At a shape of {life.shape:.3g}, the B{self.settings.percent:g} life is too extreme to compute. "
                    "Check the shape and the B-life. Real shapes are mostly from 0.5 to 10"
                )

    def _chosen_shapes(self) -> str:
        settings = self.settings
        if settings.shape is not None:
            if settings.shapes == "own":
                raise WeibullError(
                    f"{option_named('shape')} gives both designs one shape, so "
                    f"{advise('leave out shapes=own', shapes=None)}"
                )
            return "assumed"
        lacking = [design.name for design in self.designs if design.peak is None]
        if lacking and settings.shapes == "own":
            raise WeibullError(
                f"Design {lacking[0]} has too few failures for a shape of its own. "
                f"{advise('Use shapes=same', shapes='same')}"
            )
        return "same" if lacking else settings.shapes or "own"

    @property
    def _peaks(self) -> list[Peak]:
        return [design.peak for design in self.designs if design.peak]

    @property
    def _failures(self) -> int:
        return self.base.data.failures + self.other.data.failures

    @property
    def _designs_that_failed(self) -> int:
        return sum(design.data.failures > 0 for design in self.designs)

    @cached_property
    def _one_shape(self) -> OneShape:
        return OneShape(self.base.likelihood, self.other.likelihood, self.settings.shape)

    @property
    def b_lives(self) -> list[float]:
        return [float(life.b_life(self.settings.percent)) if life else math.inf for life in self.lives]

    @property
    def ratio(self) -> float:
        base, other = self.b_lives
        return other / base

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """0 or infinity where the data gives no bound."""
        return self._bounds(cautious=False)

    @cached_property
    def cautious_bounds(self) -> tuple[float, float]:
        lower, upper = self._bounds(cautious=True)
        return min(lower, self.bounds[0]), max(upper, self.bounds[1])

    def _bounds(self, cautious: bool) -> tuple[float, float]:
        settings = self.settings
        if self.shapes == "own":
            log_hazard = float(weibull_axis(settings.percent / 100))
            penalty = 1 + policy.SMALL_SAMPLE_PENALTY if cautious else 0.0
            base, other = (LifeProfile(peak, log_hazard, penalty) for peak in self._peaks)
            lower, upper = log_ratio_bounds(base, other, normal_deviate(settings.tail))
        else:
            penalty = 0.0
            if cautious and self.shapes == "same":
                penalty = self._designs_that_failed + policy.SMALL_SAMPLE_PENALTY
            joint = OneShape(self.base.likelihood, self.other.likelihood, settings.shape, penalty)
            lower, upper = (joint.log_ratio_bound(side, self._fall(side, cautious)) for side in (LOWER, UPPER))
        return math.exp(min(lower, 700)), math.exp(upper) if upper < 700 else math.inf

    def _fall(self, side: int, cautious: bool) -> float:
        """How far the profile log-likelihood falls at a bound. Usually that is z²/2.

        For a cautious bound, or if the design that the bound favours has no failures, it is the fall at the exact upper
        bound on the Poisson mean of that design's failures. With no failures that is -ln tail.
        """
        from scipy.special import gammainccinv, xlogy

        failures = self.designs[side == LOWER].data.failures
        if failures and not cautious:
            return normal_deviate(self.settings.tail) ** 2 / 2
        mean = gammainccinv(failures + 1, self.settings.tail)
        return float(mean - failures + xlogy(failures, failures / mean))

    @cached_property
    def p_same_shape(self) -> float | None:
        """The likelihood ratio test of one shape against two, if each design shows its own."""
        if len(self._peaks) < 2:
            return None
        joint = shared_loglik([self.base.likelihood, self.other.likelihood], start=0.0)
        gain = math.inf if math.isnan(joint) else sum(peak.loglik for peak in self._peaks) - joint
        return math.erfc(math.sqrt(max(gain, 0.0)))

    def rules_out_the_assumed_shape(self, design: Design) -> bool:
        """Whether a likelihood ratio test on this design alone rejects the assumed shape."""
        if design.peak is None or self.settings.shape is None:
            return False
        fall = design.peak.loglik - peak_at_shape(design.likelihood, self.settings.shape).loglik
        return fall > normal_deviate(policy.WARNING_SIGNIFICANCE / 2) ** 2 / 2

    @property
    def chance_outlasts(self) -> float | None:
        """The chance that a unit of the other design outlasts one of the base: ∫ R_other dF_base, in ln hazard."""
        base, other = self.lives
        if base is None or other is None:
            return None
        steep, flat = (base, other) if base.shape >= other.shape else (other, base)
        hazard = np.exp(np.linspace(-36, 4, 401))
        weights = hazard * np.exp(-hazard)
        flat_outlasts = float(np.average(flat.reliability(steep.age_at_hazard(hazard)), weights=weights))
        return flat_outlasts if flat is other else 1 - flat_outlasts

    @property
    def crossing(self) -> tuple[float, float] | None:
        """The age and the share failed at which the two lines cross, if that is between 0.1% and 99%."""
        base, other = self.lives
        if base is None or other is None or base.shape == other.shape:
            return None
        log_hazard = math.log(other.scale / base.scale) / (1 / base.shape - 1 / other.shape)
        if not weibull_axis(0.001) < log_hazard < weibull_axis(0.99):
            return None
        return float(base.age_at_hazard(math.exp(log_hazard))), -math.expm1(-math.exp(log_hazard))
