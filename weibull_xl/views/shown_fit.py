"""What the Results, Spares and Replacement sheets are about."""

from dataclasses import dataclass

from ..advice.wording import with_doubts
from ..analysis.fit import Fit
from ..analysis.spares import Units
from ..core.fitting.options import Options
from . import example
from .block import Inputs


@dataclass(frozen=True, eq=False)
class ShownFit:
    """A fit, and the options that gave it. `warnings` are about the sheet, not the fit."""

    fit: Fit
    options: Options
    unit: str
    warnings: tuple[str, ...] = ()
    name: str = ""  # stands before each answer, unless the subject is just the user's own table
    reading: str = ""  # how its statuses were read, if that needs saying
    fleet: Units | None = None  # if it is known better than from the data's running rows

    def headline(self, answer: str, *more_warnings: str) -> str:
        """An answer, under the cautions and any further doubts."""
        named = f"{self.name}. {answer}" if self.name else answer
        return with_doubts([*self.warnings, *more_warnings], named)

    def example_left(self, inputs: Inputs, *kinds: str) -> list[str]:
        """A doubt, if the data is the user's own but inputs of these kinds are still the example's."""
        left = [kind for kind in kinds if all(inputs[name] == [[at]] for name, at in example.INPUTS[kind].items())]
        return [f"This uses the example's {' and '.join(left)}: type your own."] if left and not self.name else []
