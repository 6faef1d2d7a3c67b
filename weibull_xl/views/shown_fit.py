"""The fit that Results, Spares and Replacement show: that of the Data sheet, or of the part picked on Plan."""

from dataclasses import dataclass

from ..advice.wording import with_warnings
from ..analysis.fit import Fit
from ..analysis.spares import Units
from ..core.fitting.options import Options
from . import example
from .block import Inputs


@dataclass(frozen=True, eq=False)
class ShownFit:
    """A fit, and the options that gave it. `warnings` are about the data, and lead every headline."""

    fit: Fit
    options: Options
    unit: str
    warnings: tuple[str, ...] = ()
    name: str = ""  # starts each answer, such as "Example data". Empty for the user's own Data sheet
    reading: str = ""  # a sentence on which statuses were counted as failures, where modes are named
    fleet: Units | None = None  # the units in service, where a log gives them. None: the data's running rows

    def headline(self, answer: str, *more_warnings: str) -> str:
        """An answer, after the warnings on the data and any more."""
        named = f"{self.name}. {answer}" if self.name else answer
        return with_warnings([*self.warnings, *more_warnings], named)

    def example_left(self, inputs: Inputs, *kinds: str) -> list[str]:
        """A warning, if the data is the user's own but inputs of these kinds are still the example's."""
        left = [kind for kind in kinds if all(inputs[name] == [[at]] for name, at in example.INPUTS[kind].items())]
        return [f"This uses the example's {' and '.join(left)}: type your own."] if left and not self.name else []
