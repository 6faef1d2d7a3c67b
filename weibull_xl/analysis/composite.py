"""The outputs of a composite fit, and the search for one that beats a single Weibull."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from ..advice.composite import composite_notes, composite_quick_notes, composite_warnings, life_in_words
from ..advice.fit_warnings import ResultWarning
from ..core.errors import WeibullError
from ..core.fitting.bounds.region import LOWER, UPPER
from ..core.fitting.checks.rejection import is_weakly_rejected
from ..core.fitting.checks.stray import strays_of
from ..core.fitting.composite.bounds import CompositeBounds
from ..core.fitting.composite.causes import part_names
from ..core.fitting.composite.comparison import best_of, fit_composites
from ..core.fitting.composite.estimate import CompositeEstimate, one_weibull
from ..core.fitting.composite.posterior import composite_posterior_draws
from ..core.fitting.composite.quantities import OF_A_PART, CompositeQuantity, named_quantity
from ..core.fitting.estimate import Estimate
from ..core.fitting.rounding import has_heavy_ties
from ..core.life.composite import LimitedFailurePopulation, Mixture
from ..core.life.distribution import Life
from ..core.option_wording import either, named

_FEW_MODES = 4


class CompositeOutputs:
    """What `Fit` answers with when the option `life` is not one. Names are in lower case."""

    better = None  # a better composite life is named in the warnings

    def __init__(self, estimate: CompositeEstimate) -> None:
        self.estimate, self.bounds = estimate, CompositeBounds(estimate)
        self._numbers = range(1, len(estimate.life.parts) + 1)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The standard outputs of each part."""
        kinds = ["shape", "scale", "share"]
        if self.estimate.names:
            kinds.insert(0, "mode")
        return tuple(f"{kind}{number}" for number in self._numbers for kind in kinds)

    @property
    def in_words(self) -> str:
        return life_in_words(self.estimate)

    @property
    def bounds_method(self) -> str:
        return self.bounds.method

    def has_usual_bounds(self, name: str) -> bool:
        """Whether a summary gives the bounds of this output. Those on the shares of many modes are too slow for it."""
        return not name.startswith(("mode", "share") if len(self._numbers) > _FEW_MODES else "mode")

    def value(self, name: str, side: int | None) -> float | str | None:
        """An estimate or one of its bounds; None if the name is not of one."""
        if name in ("shape", "scale"):
            raise self.no_single(name)
        if name == "location":
            return 0.0
        part = OF_A_PART.fullmatch(name)
        if part and int(part[2]) not in self._numbers:
            raise WeibullError(f"This fit has no {name}: its last is {part[1]}{self._numbers[-1]}")
        if part and part[1] in ("mode", "failures") and side is None:
            index = int(part[2]) - 1
            return part_names(self.estimate)[index] if part[1] == "mode" else float(self.estimate.failures[index])
        if (quantity := named_quantity(name)) is None:
            return None
        if self._is_assumed(quantity):
            raise WeibullError(f"The data cannot give {name}: no failure of a second population is seen yet")
        number = self.bounds.value(quantity) if side is None else self.bounds.limit(quantity, side)
        life = self.estimate.life
        is_infinite = number == math.inf and self.bounds.value(quantity) == math.inf  # not only its bound
        if is_infinite and isinstance(life, LimitedFailurePopulation):
            missing = "no mean life" if name == "mottf" else f"no {name.upper()}"
            raise WeibullError(f"Only {100 * life.share:.3g}% of units ever fail, so there is {missing}. Use r(age)")
        return number

    def _is_assumed(self, quantity: CompositeQuantity) -> bool:
        """Whether a quantity would be that of a population of which no failure is seen."""
        life = self.estimate.life
        if not (isinstance(life, Mixture) and self.estimate.has_unseen_population):
            return False
        if quantity.kind == "b":
            return quantity.argument >= 100 * life.share
        return quantity in (CompositeQuantity("mottf"), CompositeQuantity("shape", 1), CompositeQuantity("scale", 1))

    def no_single(self, name: str) -> WeibullError:
        outputs = ", ".join(f"{name}{number}" for number in self._numbers[:2])
        if len(self._numbers) > 2:
            outputs += " and so on"
        life = self.estimate.options.life
        subject = named(f"life={life}", "life", life)
        return WeibullError(f"{subject} has no single {name}. {either(f'Ask for {outputs}', 'See Results')}")

    def prepare(self, wanted: Iterable[tuple[str, int]]) -> None:
        """Work out bounds together. What is wrong with one is reported when it is asked for."""
        valid = []
        for name, side in wanted:
            with suppress(WeibullError):
                part = OF_A_PART.fullmatch(name)
                if (quantity := named_quantity(name)) and not (part and int(part[2]) not in self._numbers):
                    valid.append((quantity, side))
        with suppress(WeibullError):
            self.bounds.prepare(valid)

    def draws(self, size: int) -> list[Life]:
        return [*composite_posterior_draws(self.estimate, size)]

    @cached_property
    def _rivals(self) -> dict[str, CompositeEstimate]:
        return fit_composites(self.estimate.one, self.estimate.options, but=self.estimate.options.life)

    @cached_property
    def warnings(self) -> tuple[ResultWarning, ...]:
        return composite_warnings(self.estimate, self._rivals)

    @property
    def quick_notes(self) -> tuple[str, ...]:
        return tuple(composite_quick_notes(self.estimate))

    @cached_property
    def notes(self) -> tuple[str, ...]:
        return (
            *(warning.text for warning in self.warnings),
            *composite_notes(self.estimate, self._rivals, self._shapes),
        )

    @cached_property
    def _shapes(self) -> list[tuple[float, float] | None]:
        """The bounds on each part's shape."""
        shapes = [CompositeQuantity("shape", number - 1) for number in self._numbers]
        try:
            self.bounds.prepare((shape, side) for shape in shapes for side in (LOWER, UPPER))
        except WeibullError:
            return [None] * len(shapes)
        return [(self.bounds.limit(shape, LOWER), self.bounds.limit(shape, UPPER)) for shape in shapes]

    @property
    def wears_out(self) -> bool:
        """Whether the failure rate is shown to rise in the end: in any mode, or in the longer-lived population."""
        life = self.estimate.life
        if isinstance(life, LimitedFailurePopulation) or any(warning.kind == "rounded" for warning in self.warnings):
            return False
        parts = [1] if isinstance(life, Mixture) else range(len(life.parts))
        shown = (self._shapes[part] for part in parts if part not in self.estimate.penalised_parts)
        return any(bounds is not None and bounds[0] > 1 for bounds in shown)


def better_composite(fit: Estimate) -> CompositeEstimate | None:
    """The best composite life, if one Weibull is rejected and that life is clearly better.

    None is sought if the user has assumed a shape, a prior or a location. Nor is one sought with heavy ties or a stray
    row, which look like separate populations and must be dealt with first.
    """
    if fit.method in ("weibayes", "bayes") or fit.options.location != 0:
        return None
    if strays_of(fit) or not is_weakly_rejected(fit) or has_heavy_ties(fit.data):
        return None
    given = fit.options
    options = replace(given, bounds=given.bounds if given.bounds == "fisher" else None, unbias=False, solver="auto")
    return best_of(fit_composites(one_weibull(fit.data, options), options))
