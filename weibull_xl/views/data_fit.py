"""The view of the fit of the Data sheet, as Data, Results, Spares, Replacement, Kept fits and Settings show it."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from ..advice.wording import counted, sentence
from ..analysis.fit import fit_life_data
from ..core.errors import WeibullError, quoted
from ..core.fitting.options import Options
from ..core.life.data import LifeData
from ..core.option_wording import SheetWording, current_wording
from ..inputs.arguments.options import read_options
from ..inputs.arguments.table import read_life_data
from ..inputs.cells import Cells, block, is_blank, single, word
from ..inputs.messages import some
from . import example, spares
from .block import Answers, Inputs
from .fit_sheets import fit_sheet_answers, refusal
from .settings import AS_IN_DATA, LABELS, input_cells, option_rows, options_answer, read_method, with_method
from .shown_fit import ShownFit

HEADINGS = {"times": "Age", "status": "Status", "counts": "Count", "time_to": "Age to", "entry": "Entry age"}
_EMPTY = "No data yet. On the Data sheet, type an age and a status (F or S) for each unit, or press Import."
_ROWS_LISTED = 20
_LISTED = 5  # modes in a sentence
_WORDING = SheetWording(input_cells(LABELS, "on Settings") | spares.INPUT_CELLS, HEADINGS, "the Data sheet")


def wording(inputs: Inputs) -> SheetWording:
    return with_method(_WORDING, inputs)


def answers(inputs: Inputs, rows: Cells) -> Answers:
    """`rows` holds the Data sheet's columns, in the order of `HEADINGS`."""
    table = block(rows, "The Data sheet")
    if table.width > len(HEADINGS):
        return refusal(
            "No fit. The Data sheet's first five columns must stand side by side. Move your own to the right."
        )
    columns = {name: table.column(index) for index, name in enumerate(HEADINGS) if index < table.width}
    if all(is_blank(cell) for cell in table.cells[table.width :]) and not isinstance(table.cells[0], int | float):
        return refusal(_EMPTY) | options_answer(inputs)
    return fitted_answers(inputs, columns)


def fitted_answers(inputs: Inputs, columns: dict[str, Cells]) -> Answers:
    """`columns` holds arguments of WEIBULL_FIT by name."""
    try:
        method = read_method(inputs)
        settings = (
            method,
            tuple(map(tuple, option_rows(inputs, method))),
            single(inputs["setting_life"], "life") in (AS_IN_DATA, "", None),
            word(inputs["setting_unit"], "The unit of age") or "",
            word(inputs["data_warning"], "The warning about the data"),
            current_wording(),
        )
        found = fit_sheet_answers(_shown_fit(_Columns(columns), *settings), inputs)
    except WeibullError as error:
        found = refusal(f"No fit. {sentence(error)}")
    return found | options_answer(inputs, found.get("life"))


class _Columns:
    """Columns of cells as the key of a cache. Comparing them is far quicker than reading them again."""

    def __init__(self, cells: dict[str, Cells]) -> None:
        self.cells = cells

    def __hash__(self) -> int:
        return 0

    def __eq__(self, other: Any) -> bool:
        return self.cells == other.cells


@lru_cache(maxsize=2)
def _shown_fit(
    columns: _Columns,
    method: str,
    rows: tuple[Any, ...],
    life_from_data: bool,
    unit: str,
    warning: str | None,
    _wording: object,
) -> ShownFit:
    """`rows` are the options. `_wording` is only part of the cache's key."""
    options = read_options([list(row) for row in rows])
    data = read_life_data(**columns.cells, failed=options.failed, any_mode=True, safe_modes=True)
    warnings = [warning] if warning else []
    if left := example.rows_left(data):
        is_one_block = len(left) > 1 and left[-1] - left[0] == len(left) - 1
        which = f"{left[0]} to {left[-1]}" if is_one_block else some(list(map(str, left)), _ROWS_LISTED)
        warnings.append(f"The example remains on the Data sheet, in {'rows' if left[1:] else 'row'} {which}: clear it.")
    elif example.has_its_statuses(data):
        warnings.append("The statuses on the Data sheet are still the example's: type your own.")
    modes = _modes(data) if options.failed is None else {}
    fit = None
    if life_from_data and len(modes) > 1 and _can_have_modes(method, options):
        try:
            fit, options = fit_life_data(data, method, replace(options, life="modes")), replace(options, life="modes")
        except WeibullError as error:
            warnings.append(f"The failure modes are fitted together, as one. {sentence(error)}")
    if fit is None:
        fit = fit_life_data(data, method, options)
    return ShownFit(
        fit,
        options,
        unit,
        tuple(warnings),
        "Example data" if example.is_example(data) else "",
        _counted_as_failed(modes),
    )


def _can_have_modes(method: str, options: Options) -> bool:
    """Whether the settings allow a Weibull for each failure mode. Some work only with a single Weibull."""
    one_only = options.location != 0 or options.shape is not None or options.unbias or options.bounds == "pivotal"
    return method in ("auto", "mle") and not one_only


def _modes(data: LifeData) -> dict[str, float]:
    """The failures under each name in the Status column."""
    found: dict[str, float] = {}
    if data.modes is not None:
        for name, count in zip(data.modes[data.failed].tolist(), data.counts[data.failed].tolist(), strict=True):
            found[name or "F"] = found.get(name or "F", 0) + count
    return found


def _counted_as_failed(modes: dict[str, float]) -> str:
    """Lists the modes, rarest first: an unknown word counts as a failure, so a mistyped status must be seen."""
    rarest = sorted(modes, key=modes.__getitem__)
    listed = ", ".join(f"{quoted(name)} ({modes[name]:,.0f})" for name in rarest[:_LISTED])
    more = f" and {counted(len(modes) - _LISTED, 'more mode')}" if len(modes) > _LISTED else ""
    return f"Counted as failures: {listed}{more}." if modes else ""
