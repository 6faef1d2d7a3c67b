"""The view of one part of the log, in full on Results, Spares and Replacement."""

from collections import defaultdict

from ..advice.order_list import picked
from ..advice.wording import sentence
from ..analysis.fit import estimate_of
from ..analysis.plan.cells import picked_part
from ..core.errors import WeibullError
from ..inputs.cells import Cells
from .block import Answers, Inputs, blank
from .fit_sheets import TITLES, fit_sheet_answers, refusal
from .log_cells import log_in, options_in
from .plan_settings import wording as wording
from .settings import options_answer
from .shown_fit import ShownFit
from .spares import ADVISED, NEVER

_ELSEWHERE = "The fit now is that of {}, which is picked on Plan. To see the fit of the Data sheet, clear it there."
_TITLE = "{}, as picked on Plan. Usage, costs and periods come from Assets, Parts and Plan, not from the cells here."
_NO_USAGE = "No answer yet. On the Assets sheet, give the usage of each asset in a period."
_NO_COSTS = "No answer yet. On the Parts sheet, give the planned cost and the failure cost of this part."
_GUESSED = "No answer. This part has too few failures to show wear-out. If you know its shape, give it on Parts."


def answers(inputs: Inputs, *tables: Cells) -> Answers:
    asked = inputs["plan_part"], inputs["plan_periods"], inputs["plan_level"]
    try:
        part = picked_part(log_in(inputs, tables).checked(), *asked, options_in(inputs))
    except WeibullError as error:
        return refusal(f"No answer for the part that is picked on Plan. {sentence(error)}") | options_answer(inputs)
    terms, options = part.terms, estimate_of(part.fit).options
    costs = (None, None) if part.is_guess else (terms.planned_cost, terms.failure_cost)
    given = {
        "spares_periods": inputs["plan_periods"][0][0],
        "spares_service_level": inputs["plan_level"][0][0],
        "spares_model": "renewal",
        "spares_replace_at": terms.replace_at or (ADVISED if part.replace_age else NEVER),
        "spares_lead_time": terms.lead_time,
        **dict(zip(("replacement_planned_cost", "replacement_failure_cost"), costs, strict=True)),
        **dict.fromkeys(("spares_usage", "spares_in_service", "spares_sales", "spares_fleet", "spares_warranty")),
        **{name: None for name in inputs if name.startswith("setting_")},
    }
    shown = ShownFit(part.fit, options, part.unit, part.warnings, picked(part.name), fleet=part.fleet)
    found = fit_sheet_answers(shown, defaultdict(blank, {**inputs, **{name: [[cell]] for name, cell in given.items()}}))
    found |= dict.fromkeys(TITLES, _TITLE.format(part.name))
    found["summary"] = found["history"] = _ELSEWHERE.format(part.name)
    if part.fleet is None:
        found["spares.headline"] = _NO_USAGE
    if None in costs:
        found["replacement.headline"] = _GUESSED if part.is_guess else _NO_COSTS
    return found | options_answer(inputs)
