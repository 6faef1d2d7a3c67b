"""The outputs of the fit of one Weibull."""

from collections.abc import Iterable
from functools import cached_property

from ..advice.doubts import Doubt, fit_doubts
from ..advice.fit_notes import cautions, fit_notes
from ..advice.lives import note_on_unused_modes, pointer_to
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
        """Whether a summary gives them."""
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
    def doubts(self) -> tuple[Doubt, ...]:
        doubts = fit_doubts(self.estimate)
        if self.better is None:
            return doubts
        pointer = pointer_to(self.better, self.estimate)
        others = [doubt for doubt in doubts if doubt.kind != pointer.kind]
        return tuple(sorted([pointer, *others], key=lambda doubt: doubt.kind != "rounded"))  # mend the ages first

    @property
    def cautions(self) -> tuple[str, ...]:
        return tuple(cautions(self.estimate))

    @cached_property
    def notes(self) -> tuple[str, ...]:
        notes = fit_notes(self.estimate, self.doubts)
        pointed = any("life=modes" in note for note in notes)
        return notes if pointed else (*notes, *note_on_unused_modes(self.estimate.data))

    @property
    def wears_out(self) -> bool:
        return wear_out_is_shown(self.estimate)

    @cached_property
    def _region(self) -> Region | str:
        """The region, or the reason for none, so that a long list of bounds does not search for it again and again."""
        try:
            return confidence_region(self.estimate)
        except WeibullError as error:
            return str(error)
