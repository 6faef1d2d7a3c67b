"""The outputs of the fit of one Weibull."""

from collections.abc import Iterable
from functools import cached_property

from ..advice.composite import note_on_unused_modes, pointer_to
from ..advice.fit_notes import fit_notes, quick_notes
from ..advice.fit_warnings import ResultWarning, fit_warnings
from ..core.errors import WeibullError
from ..core.fitting.bounds import bounds_method, confidence_region, posterior_draws
from ..core.fitting.bounds.region import Region
from ..core.fitting.checks.wear_out import wear_out_is_shown
from ..core.fitting.composite.estimate import CompositeEstimate
from ..core.fitting.estimate import Estimate
from ..core.fitting.quantities import named_quantity
from ..core.life.distribution import Life
from .composite import better_composite


class SingleOutputs:
    """What `Fit` answers with for one Weibull. `CompositeOutputs` has the same members. Names are in lower case."""

    parameters = ("shape", "scale", "location")
    in_words = "one Weibull"

    def __init__(self, estimate: Estimate) -> None:
        self.estimate = estimate

    @property
    def bounds_method(self) -> str:
        return bounds_method(self.estimate)

    def has_usual_bounds(self, name: str) -> bool:
        """Whether a summary gives the bounds of this output."""
        return name != "location" or self.estimate.options.location == "fit"

    def value(self, name: str, side: int | None) -> float | None:
        """An estimate or one of its bounds; None if the name is not of one."""
        quantity = named_quantity(self.estimate, name)
        if quantity is None:
            return None
        if side is None or quantity.measure is None:
            return quantity.value()
        region = self._region
        if isinstance(region, str):
            raise WeibullError(region)
        return quantity.restore(
            region.log_shape_limit(side) if name == "shape" else region.limit(quantity.measure, side)
        )

    def prepare(self, wanted: Iterable[tuple[str, int]]) -> None:
        """One region serves every bound, so there is nothing to gain by working them out together."""

    def draws(self, size: int) -> list[Life]:
        return [*posterior_draws(self.estimate, size)]

    @cached_property
    def better(self) -> CompositeEstimate | None:
        return better_composite(self.estimate)

    @cached_property
    def warnings(self) -> tuple[ResultWarning, ...]:
        warnings = fit_warnings(self.estimate)
        if self.better is None:
            return warnings
        pointer = pointer_to(self.better, self.estimate)
        others = [warning for warning in warnings if warning.kind != pointer.kind]
        # Rounded ages come first, since they may be the cause of the rest.
        return tuple(sorted([pointer, *others], key=lambda warning: warning.kind != "rounded"))

    @property
    def quick_notes(self) -> tuple[str, ...]:
        return tuple(quick_notes(self.estimate))

    @cached_property
    def notes(self) -> tuple[str, ...]:
        notes = fit_notes(self.estimate, self.warnings)
        if self.better is not None and self.better.options.life == "modes":  # a warning already advises that life
            return notes
        return (*notes, *note_on_unused_modes(self.estimate.data))

    @property
    def wears_out(self) -> bool:
        return wear_out_is_shown(self.estimate)

    @cached_property
    def _region(self) -> Region | str:
        """The confidence region, or why there is none. The refusal is cached too, so that it is found only once."""
        try:
            return confidence_region(self.estimate)
        except WeibullError as error:
            return str(error)
