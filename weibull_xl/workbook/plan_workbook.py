"""The live template, filled with a log and its lists as Import would fill it."""

from collections.abc import Mapping
from typing import Any

from ..analysis.plan import Plan
from ..inputs.dates import read_cutoff
from ..inputs.logs.options import ACTION_WORDS, LogOptions
from ..inputs.logs.records import Sheets
from ..views.plan_settings import LABELS
from .log_tables import LogTables
from .sheets.log import WIDTHS, blank_headings
from .sheets.reading import CHOICE_HEADINGS
from .template import build_workbook

_AS_OPTIONS = ("usage", "shape")  # The other options have cells of their own, or become choices on the sheet Reading.


def build_plan_workbook(
    sheets: Sheets, given: Mapping[str, Any], options: LogOptions, plan: Plan, sort: str | None
) -> bytes:
    """An .xlsm file's content. The part with most failures is picked, so that Results has something to show."""
    blank = {kind: [blank_headings(kind)] for kind in WIDTHS}
    tables = LogTables({**blank, "choices": [list(CHOICE_HEADINGS)]}, options)  # type: ignore[dict-item]
    for kind, each in sheets.items():
        tables.add(kind, each)
    tables.list_what_is_open()

    fitted = [part for part in plan.parts if part.figures.life not in (None, "repairs")]
    kept = [f"{name}={given[name]}" for name in _AS_OPTIONS if name in given]
    kept += [f"{role}_column=none" for role, name in options.columns.items() if name.lower() == "none"]
    contents: dict[str, Any] = {
        "plan_periods": plan.horizon.periods,
        "plan_level": plan.horizon.level,
        "plan_part": max(fitted, key=lambda part: part.logged_failures).name if fitted else None,
        **({"plan_sort": sort} if sort else {}),
        "plan_options": "; ".join(kept),
        **{f"plan_{name}": given.get(name) for name in LABELS},
        "reading_cutoff": None if options.cutoff is None else read_cutoff(options.cutoff, options.switch("dates")),
        **{f"reading_{name}": given.get(name) for name in ACTION_WORDS},
        **{f"{kind}_headings": tables.tables[kind][:1] for kind in WIDTHS},
        **{f"{name}_header": rows[1:] for name, rows in tables.tables.items()},
    }
    return build_workbook(contents)
