"""One part of a plan in full, for the sheets that show a single fit."""

from dataclasses import dataclass, replace

from ...advice import plan as words
from ...core.errors import WeibullError
from ...core.life.data import LifeData
from ...inputs.logs.parts import Terms
from ...inputs.logs.records import Records
from ..fit import Fit
from ..fleet import PlannedStock, Units
from ..posterior import central_life
from . import plan_of_part
from .life import Fitting, ages_are_known, fit_part, units_in_service
from .lives import no_lives
from .part import Figures


@dataclass(frozen=True, eq=False)
class Picked:
    """One part in full. `fleet` is None without usage. `warnings` must lead any headline; each fits a cell.

    `replace_age` is the plan's, or None to run to failure. `is_guess` if the shape is only our cautious assumption,
    which is no ground for a replacement age.
    """

    name: str
    data: LifeData
    fit: Fit
    fleet: Units | None
    terms: Terms
    replace_age: float | None
    is_guess: bool
    unit: str
    warnings: tuple[str, ...]


def pick_part(records: Records, name: str, periods: float, level: float, fitting: Fitting) -> Picked:
    """The fit and the fleet behind a part's row. Refuses a part that has no lives."""
    history = records.part(name)
    if history.lives is None:
        raise WeibullError(no_lives(history))
    if history.lives.data() is None:
        raise WeibullError(f"{history.name} has no life of known age. The plan forecasts it from the rate of use")
    plan = plan_of_part(history, records, periods, level, fitting)
    figures, part = plan.parts[0].figures, fit_part(history, records.assets, fitting, records.unit)
    fleet = None
    if plan.timeline is not None:
        units = units_in_service(history.lives, plan.timeline.usage, central_life(part.fit))
        fleet = replace(units, in_plan=_planned_stock(figures))
    messages = (*plan.parts[0].messages, *part.strays, *part.messages, *plan.messages)
    # The sheets of one part show the warnings of its fit themselves.
    warnings = tuple(dict.fromkeys(each.text for each in messages if each.warns and each.code != words.OF_THE_FIT))
    if not ages_are_known(history.lives):
        warnings = (*warnings, words.FIT_OF_FEW_AGES)
    return Picked(
        history.name,
        part.data,
        part.fit,
        fleet,
        history.terms,
        figures.replace_age,
        part.is_guess,
        records.unit,
        warnings,
    )


def _planned_stock(figures: Figures) -> PlannedStock | None:
    forecast = figures.forecast
    if forecast is None or figures.stock is None:
        return None
    expected = None if forecast.follows_life else (forecast.expected - forecast.planned, forecast.planned)
    return PlannedStock(figures.stock, figures.reorder_point, expected)
