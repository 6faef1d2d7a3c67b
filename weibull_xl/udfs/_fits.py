"""From a cell function's arguments to a fit, and from a fit to what a cell can hold."""

from collections.abc import Sequence
from typing import Any

from ..analysis.fit import Fit, fit_life_data
from ..core.fitting.options import Options
from ..core.life.data import LifeData
from ..inputs.arguments.options import read_options_with
from ..inputs.arguments.table import read_life_data
from ..inputs.cells import Cells
from ._texts import text_output

# Several blocks of cells often ask about one fit, and its bounds are the costly part.
_REMEMBERED = 12
_REMEMBERED_ROWS = 50_000
_recent: dict[tuple[Any, ...], Fit] = {}

# A small test with suspensions, for the examples in the reference.
EXAMPLE = ([310, 480, 560, 650, 720, 850, 900, 900], ["F", "F", "S", "F", "F", "F", "S", "S"])


def data_and_options(
    times: Cells, status: Cells, counts: Cells, options: Cells, entry: Cells = None, time_to: Cells = None
) -> tuple[LifeData, Options]:
    return data_and_own_options(times, status, counts, options, entry, time_to, ())[:2]


def data_and_own_options(
    times: Cells, status: Cells, counts: Cells, options: Cells, entry: Cells, time_to: Cells, own: Sequence[str]
) -> tuple[LifeData, Options, dict[str, Any]]:
    """`data_and_options`, and the cell given for each of a function's `own` options."""
    settings, others = read_options_with(options, own)
    names_modes = settings.life == "modes"
    data = read_life_data(times, status, counts, entry, time_to, failed=settings.failed, any_mode=names_modes)
    return data, settings, others


def remembered_fit(data: LifeData, method: str | None, options: Options) -> Fit:
    """`fit_life_data`, done once for the same rows and settings."""
    if data.time.size > _REMEMBERED_ROWS:
        return fit_life_data(data, method, options)
    columns = (data.time, data.failed, data.counts, data.time_to, data.entry, data.retired, data.modes, data.rows)
    key = (method, options, *(None if column is None else column.tobytes() for column in columns))
    fit = _recent[key] = _recent.pop(key) if key in _recent else fit_life_data(data, method, options)
    if len(_recent) > _REMEMBERED:
        del _recent[next(iter(_recent))]
    return fit


def fit_output(fit: Fit, name: str) -> Any:
    text = text_output(name, lambda: fit.notes)
    return fit.value(name) if text is None else text
