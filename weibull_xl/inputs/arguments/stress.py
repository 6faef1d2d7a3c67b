"""Life data with columns of stress, their models and the conditions of use, from cells or from a file's columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted, shortened
from ...core.fitting.options import Options, choice
from ...core.fitting.rounding import apply_rounding
from ...core.lab.stress.columns import ABSOLUTE_ZERO, MODELS, Stress
from ...core.life.data import LifeData, unequal_lengths
from ...core.option_wording import advise, option_named, row_place
from ..cells import Cells, block, cell_numbers, is_blank, is_error, is_heading, is_omitted, line, number, refuse_error
from ..numbers import is_number
from ..vocabulary.roles import NAMING, THINGS
from ..vocabulary.scan import scan
from .designs import b_life_option, label_text
from .groups import group_key
from .options import named_values
from .table import read_table

FIT_OPTIONS = ("shape", "confidence", "sides", "failed", "rounded")
StressColumn = tuple[str, Sequence[Any]]  # a heading, which may be empty, and a cell for each row of the data

_BRACKETS = r"\s*[(\[]([^)\]]*)[)\]]"
_SCALE_NAMES = {"°C": "celsius|centigrade", "°F": "fahrenheit", "K": "kelvins?"}


@dataclass(frozen=True, eq=False)
class StressStudy:
    """`use` has a value for each stress, or is None. `chosen_by` says "user", "heading" or "default" of each model."""

    data: LifeData
    stresses: list[Stress]
    chosen_by: list[str]
    use: list[float] | None
    options: Options
    percent: float = 10.0


def read_stress_study(
    times: Cells,
    status: Cells,
    counts: Cells,
    stresses: Cells,
    use: Cells,
    models: Cells,
    options: Cells,
    entry: Cells,
    time_to: Cells,
) -> StressStudy:
    """The arguments of STRESS_FIT. The stresses have headings if the ages have one."""
    given = named_values(options, ("b_life", "base", *FIT_OPTIONS))
    settings = Options(**{name: given[name] for name in FIT_OPTIONS if name in given})
    table = read_table(times, status, counts, entry, time_to, failed=settings.failed)
    cells, rows = block(stresses, "stresses"), table.data.rows
    assert rows is not None
    if cells.height == table.height:
        lines = [cells.column(index) for index in range(cells.width)]
    elif cells.width == table.height:
        lines = [cells.cells[start : start + cells.width] for start in range(0, len(cells.cells), cells.width)]
    else:
        raise unequal_lengths("stresses", cells.height, table.height)
    ages = block(times, "times")
    above = (ages.cells if ages.height == 1 else ages.column(0))[: rows[0] - 1]
    top = next((index for index, cell in enumerate(above) if is_heading(cell)), None)
    places = (rows - 1).tolist()
    columns = [
        ("" if top is None or is_blank(each[top]) else label_text(each[top]), [each[place] for place in places])
        for each in lines
    ]
    percent = b_life_option(given.get("b_life", StressStudy.percent))
    return stress_study(table.data, columns, use, models, settings, percent, given.get("base"))


def stress_study(
    data: LifeData,
    columns: Sequence[StressColumn],
    use: Cells,
    models: Cells,
    options: Options,
    percent: float = StressStudy.percent,
    base: Any = None,
) -> StressStudy:
    """`base` names the level with which the others of its column are compared. By default that is the first."""
    data = apply_rounding(data, options.rounded)
    problem = "a failure at age 0 has no finite estimate. Give it as an interval from 0, or count it apart"
    data.refuse(data.failed & (data.end == 0), "times", data.end, problem)
    asked = _one_for_each(models, "models", len(columns)) or [None] * len(columns)
    stresses, chosen_by = [], []
    for index, ((heading, cells), model) in enumerate(zip(columns, asked, strict=True)):
        place = _Place(data, shortened(heading, 40) or ("stresses" if len(columns) == 1 else f"stress {index + 1}"))
        _check_filled(cells, place)
        model, source = _model(model, heading, cells)
        name = shortened(re.sub(_BRACKETS, "", heading).strip(), 24)
        name = name or ("group" if model == "levels" else "stress") + (f" {index + 1}" if len(columns) > 1 else "")
        stresses.append(
            _levels(name, cells, base) if model == "levels" else _numbers(name, model, heading, cells, place)
        )
        chosen_by.append(source)
    if base is not None and not any(each.levels and group_key(each.levels[0]) == group_key(base) for each in stresses):
        raise WeibullError(f"{option_named('base')} is {quoted(base)}, but no level has that name")
    wanted = _one_for_each(use, "use", len(columns))
    conditions = None if wanted is None else [_in_use(*pair) for pair in zip(stresses, wanted, strict=True)]
    return StressStudy(data, stresses, chosen_by, conditions, options, percent)


@dataclass(frozen=True)
class _Place:
    """Words the position of a column's cell."""

    data: LifeData
    column: str

    def __call__(self, index: int) -> str:
        return row_place(index + 1 if self.data.rows is None else self.data.rows[index], self.column)


def _one_for_each(value: Cells, name: str, columns: int) -> list[Any] | None:
    """A row of cells, or one text with commas or semicolons between its parts. None if all are blank."""
    cells = [None] if is_omitted(value) else line(value, name)
    for cell in cells:
        refuse_error(cell, name)
    if all(map(is_blank, cells)):
        return None
    if len(cells) == 1 and isinstance(cells[0], str) and (columns > 1 or name == "models"):
        cells = cells[0].split(";" if ";" in cells[0] else ",")
    if len(cells) != columns:
        raise WeibullError(f"{name} needs one value for each column of stress: {columns}, not {len(cells):,}")
    return cells


def _check_filled(cells: Sequence[Any], place: _Place) -> None:
    for cell in dict.fromkeys(cells):
        if is_blank(cell) or is_error(cell):
            refuse_error(cell, place(cells.index(cell)))
            raise WeibullError(f"{place(cells.index(cell))}: it is blank. Fill it in, or clear the row")


def _model(asked: Any, heading: str, cells: Sequence[Any]) -> tuple[str, str]:
    """A column's model, and what chose it. A few words among numbers are taken for slips, to be refused by row."""
    if not is_blank(asked):
        return choice("model", asked, MODELS), "user"
    if 2 * sum(map(is_number, cells)) < len(cells):
        return "levels", "default"
    if _temperature_scale(heading):
        return "arrhenius", "heading"
    words = scan(_words(heading))
    if words.has("load") and not words.has(f"kind {NAMING}"):
        return "power", "heading"
    nouns = [term for term in words.terms if term.concepts.isdisjoint(NAMING.split())]
    if nouns and not nouns[-1].concepts.isdisjoint(THINGS.split()):  # as in "Resin batch no"
        return "levels", "heading"
    return "linear", "default"


def _words(heading: str) -> str:
    """In lower case with spaces between, whether it was written DegreesC, temp_c or Temp (℃)."""
    text = heading.replace("℃", "°C").replace("℉", "°F").replace("º", "°")
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).replace("°", " deg ")
    return " ".join(re.findall(r"[^\W_]+", text.lower()))


def _temperature_scale(heading: str) -> str | None:
    """A lone C, F or K is a scale only after a word for degrees, or in a heading that speaks of temperature."""
    words = _words(heading)
    is_temperature = scan(words).has("temperature")
    for scale, names in _SCALE_NAMES.items():
        letter = scale[-1].lower()
        if re.search(rf"\b({names}|(deg|degrees?|temp) ?{letter})\b", words) or (
            is_temperature and letter in words.split()
        ):
            return scale
    return None


def _numbers(name: str, model: str, heading: str, cells: Sequence[Any], place: _Place) -> Stress:
    bracketed = re.search(_BRACKETS, heading)
    unit = _temperature_scale(heading) or (shortened(bracketed[1].strip(), 12) if bracketed else "")
    is_known = model != "arrhenius" or unit in ABSOLUTE_ZERO
    stress = Stress(name, model, cell_numbers(list(cells), place), unit if is_known else "°C", is_known)
    lowest = int(stress.values.argmin())
    _check_allowed(stress, float(stress.values[lowest]), place(lowest))
    return stress


def _check_allowed(stress: Stress, value: float, place: str) -> None:
    if value > stress.floor:
        return
    if stress.model == "arrhenius":
        raise WeibullError(f"{place}: the temperature {stress.label(value)} is not above absolute zero. Correct it")
    raise WeibullError(
        f"{place}: the power model needs a load above 0, not {quoted(value)}. "
        f"{advise('Use the model linear', model='linear')}"
    )


def _levels(name: str, cells: Sequence[Any], base: Any) -> Stress:
    """As in Excel, letter case does not tell two names apart."""
    keys = {cell: group_key(cell) for cell in dict.fromkeys(cells)}
    names: dict[str, str] = {}
    for cell in sorted(keys, key=lambda cell: keys[cell] != group_key(base)):
        names.setdefault(keys[cell], label_text(cell))
    index = {key: float(place) for place, key in enumerate(names)}
    return Stress(name, "levels", np.array([index[keys[cell]] for cell in cells]), levels=tuple(names.values()))


def _in_use(stress: Stress, cell: Any) -> float:
    place = f"The {stress.name} in use"
    if not stress.levels:
        value = number([cell], place)
        _check_allowed(stress, value, place)
        return value
    keys = [group_key(level) for level in stress.levels]
    if group_key(cell) not in keys:
        listed = shortened(", ".join(stress.levels), 100)
        raise WeibullError(
            f"{place} is {'blank' if is_blank(cell) else quoted(cell)}. Give one of its levels: {listed}"
        )
    return float(keys.index(group_key(cell)))
