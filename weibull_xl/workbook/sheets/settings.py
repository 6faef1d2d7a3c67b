"""Settings: a cell for each option of the fit of the Data sheet, and for those of the plan of a log."""

from typing import Any

from ...advice.results import METHOD_NAMES
from ...core.fitting.options import CHOICES, METHODS, Options
from ...views import plan_settings
from ...views.settings import AS_IN_DATA, LABELS, NAMES
from ..book import Book, Sheet
from ..calls import Call
from ..layout import POSITIVE, Input, between, heading, inputs, one_of, section
from ..styles import NAVY

_SPANS = "B:D E F:M"
_METHOD_USES = {
    "auto": "Picks the estimator and the kind of bounds that suit the data. Keep it unless you must match a report.",
    "rrx": "The taper-pin paper's method, and the default of Weibull++. Poor when many units outlive the failures.",
    "rry": "The same with the axes swapped. The injection-pump paper's method.",
    "mle": "The default of Minitab. Its usual bounds run narrow with few failures.",
    "weibayes": "For very few failures, or none, when experience tells you the shape.",
    "bayes": "For a short test, given a limit on the chance of failure. The servo paper's method.",
}
_LIVES = "one: one Weibull. modes: several ways to fail. mixture: two populations. limited: only some can fail."
_SHARE = between(0.0001, 0.9999)


def _option(name: str, default: Any, rule: dict[str, Any] | None, aside: str) -> Input:
    return Input(f"setting_{name}", LABELS[name], default, rule, aside)


_USUAL = {
    "The fit of the Data sheet": [
        _option("life", AS_IN_DATA, one_of([AS_IN_DATA, *CHOICES["life"]]), _LIVES),
        _option("rounded", None, one_of(CHOICES["rounded"]), "To whole steps, such as months. Empty: exact."),
        _option("failed", None, None, "To fit one failure mode, type its name. Empty: all."),
        _option("shape", None, POSITIVE, "For too few failures: from similar parts. Empty: it is fitted."),
        _option("method", "auto", one_of(METHODS), "See the list at the bottom."),
        _option("location", 0, None, "The age before which nothing fails: a number, or the word fit."),
    ],
    "Its bounds": [
        _option("confidence", Options.confidence, _SHARE, "Such as 0.9 for 90%."),
        _option(
            "sides", Options.sides, one_of([2, 1]), "2: the two bounds together have that confidence. 1: each has."
        ),
        _option("bounds", None, one_of(CHOICES["bounds"]), "Empty: the kind that goes with the method."),
    ],
}
_FOR_ONE_METHOD = {
    "For the methods rrx and rry only": [
        _option("ranks", Options.ranks, one_of(CHOICES["ranks"]), "The formula for each point's percent failed."),
        _option("ties", Options.ties, one_of(CHOICES["ties"]), "each: a point for each unit. group: one for each age."),
    ],
    "For the method mle only": [
        _option("unbias", "no", one_of(["no", "yes"]), "With few failures, mle's shape runs high."),
    ],
    "For the method bayes only": [
        _option("p_upper", None, _SHARE, "By the end of the test, such as 0.5."),
        _option("test_end", None, POSITIVE, "Empty: the greatest age in the data."),
        _option("solver", Options.solver, one_of(CHOICES["solver"]), "de is the paper's differential evolution: slow."),
    ],
}
_PLAN = [
    Input("plan_life", plan_settings.LABELS["life"], None, one_of(CHOICES["life"]), "Empty: what suits each part."),
    Input(
        "plan_rounded",
        plan_settings.LABELS["rounded"],
        None,
        one_of(CHOICES["rounded"]),
        "If work is noted only in whole steps, such as at each 500 hours. Empty: exact.",
    ),
    Input(
        "plan_options",
        "Other options",
        None,
        None,
        "Seldom needed. It keeps those of an older workbook, or of the command that made this one.",
        "input+right+shrink",
    ),
]
PLAN_INPUTS = [field.name for field in _PLAN]


def add(book: Book, call: Call, with_plan: bool = False) -> None:
    sheet = book.add(Sheet("Settings", NAVY, one_page=True))
    subtitle = "Most people change nothing here. A note names the setting if your data needs one."
    heading(sheet, "Settings", subtitle, call.banner("summary"), lines=4)
    groups = _USUAL | ({"The plan of a log": _PLAN} if with_plan else {}) | _FOR_ONE_METHOD
    row = 5
    for title, fields in groups.items():
        section(sheet, row, title)
        inputs(book, sheet, row + 1, _SPANS, fields)
        row += len(fields) + 1
    section(sheet, row, "A warning about the data")
    sheet.heights[row + 1] = 46
    label = "Leads every answer, until you clear it"
    book.names["data_warning"] = sheet.row(row + 1, "B:D E:M", [label, None], "label input+wrap")[1]
    row += 2
    call.inputs += [*(f"setting_{name}" for name in LABELS), "setting_unit", "data_warning"]
    book.names["fit_options"] = call.table("options", len(NAMES), 2)
    section(sheet, row, "The methods")
    for number, method in enumerate(METHODS, row + 1):
        cells = [METHOD_NAMES.get(method, "Automatic"), method, _METHOD_USES[method]]
        sheet.row(number, _SPANS, cells, "label plain+bold aside")
