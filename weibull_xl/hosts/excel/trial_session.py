"""What the parts of doctor's trial share: an Excel with two workbooks open, and the answers to expect."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SHAPE, SCALE, MOTTF = 5.173, 692.5, 637.0  # as the taper-pin paper prints them
FILE_PREFIX = "weibull_trial"  # of every workbook that the trial saves


@dataclass
class TrialSession:
    """xlwings' objects for Excel, the add-in, an `ordinary` workbook, and the `template` that is saved at `path`.

    The template holds the data of the taper-pin paper.
    """

    app: Any
    path: Path
    addin_path: Path
    addin: Any
    ordinary: Any
    template: Any

    def named(self, name: str) -> Any:
        return self.template.names[name].refers_to_range

    def double_the_ages(self) -> None:
        """Edit the data in a way whose effect is known: the fitted scale doubles."""
        times = self.named("data_time")
        times.value = [[age and 2 * age] for (age,) in value_of(times, ndim=2)]
        self.app.calculate()


def value_of(cells: Any, **options: int) -> Any:
    return cells.options(err_to_str=True, **options).value


def compared(what: str, found: Any, known: float, tolerance: float) -> Iterator[str]:
    if not (isinstance(found, float) and math.isclose(found, known, rel_tol=0, abs_tol=tolerance)):
        yield f"{what} should be {known:.10g}, not {found}"


def one_line(error: Exception) -> str:
    return " ".join(str(error).split())[:300]
