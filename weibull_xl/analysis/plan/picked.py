"""One part of a plan in full, for the sheets that show a single fit."""

from dataclasses import dataclass

import numpy as np

from ...advice import plan as words
from ...core.errors import WeibullError
from ...core.life.data import LifeData
from ...inputs.logs.parts import Terms
from ...inputs.logs.records import Records
from ..fit import Fit, doubts_of
from ..fleet import Units
from ..plausible import central_life
from . import general_notices, plan_of_part
from .life import Fitting, fit_part, units_in_service
from .lives import no_lives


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
    if (data := history.lives.data()) is None:
        raise WeibullError(f"{history.name} has no life of known age. The plan forecasts it from the rate of repairs")
    plan = plan_of_part(history, records, periods, level, fitting)
    part, usage = fit_part(data, history.terms.shape, fitting), records.usage.each
    fleet = None if np.isnan(usage).any() else units_in_service(history.lives, usage, central_life(part.fit))
    own = [words.doubt(doubt) for doubt in doubts_of(part.fit)]  # the fit brings these itself
    notices = dict.fromkeys((*plan.notices, *part.notices, *general_notices(records)))
    warnings = tuple(notice.text for notice in notices if notice.warns and notice not in own)
    figures = plan.figures
    return Picked(
        history.name, data, part.fit, fleet, history.terms, figures.replace_age, part.is_guess, records.unit, warnings
    )
