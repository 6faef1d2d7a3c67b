"""What a fit says of each failure mode or population, for a plot, a table and a few sentences."""

from dataclasses import dataclass

from ..advice.composite import cause_sentences
from ..core.fitting.composite.causes import Cause, causes
from ..core.fitting.composite.estimate import CompositeEstimate
from .fit import Fit, estimate_of


@dataclass(frozen=True)
class Breakdown:
    """`causes` is in the order of the outputs shape1, shape2... Both are empty for one Weibull."""

    causes: tuple[Cause, ...] = ()
    sentences: tuple[str, ...] = ()


def breakdown_of(fit: Fit, unit: str = "") -> Breakdown:
    """`unit` is the user's unit of age."""
    estimate = estimate_of(fit)
    if not isinstance(estimate, CompositeEstimate):
        return Breakdown()
    found = causes(estimate)
    return Breakdown(found, cause_sentences(estimate, found, unit))
