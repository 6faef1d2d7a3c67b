"""What a user can tell the reader of logs: by options in cells, by flags, or by picks on the sheet Reading."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ...core.errors import WeibullError, quoted
from ...core.fitting.options import choice
from ..cells import cell_number
from ..names import name_in, name_key
from ..vocabulary.events import status_key
from .work import Work

Value = TypeVar("Value")

COLUMNS = {
    "asset_column": "the machine that was worked on",
    "part_column": "the part that was replaced",
    "position_column": "where on the asset the part sits",
    "meter_column": "the asset's meter reading",
    "date_column": "the date of the work",
    "event_column": "failure, planned, or end of record",
    "action_column": "what was done, such as replaced or adjusted",
    "status_column": "how far the order has come, such as closed or cancelled; several with commas between them",
    "order_column": "the number of the work order",
    "quantity_column": "how many parts were used",
    "text_column": "the description of the work, in which parts are looked for",
}
CODES = {
    "failed": (Work.FAILURE, "codes that mean a failure, with commas between them"),
    "planned": (Work.PLANNED, "codes that mean a replacement before failure"),
    "replaced": (Work.REPLACED, "codes that mean a replacement, after failure or before"),
    "returned": (Work.RETURNED, "codes for parts that came back to the store unused"),
    "end": (Work.END, "codes that mean the end of an asset's record"),
    "ignore": (Work.NO_PART, "codes for work that fits no new part, or that was not done"),
    "done": (Work.DONE, "statuses and actions whose rows count"),
}
ACTION_WORDS = {
    "replace_words": "more words that say replaced in a description; -word takes one of ours away",
    "repair_words": "the same, for repaired in place",
    "inspect_words": "the same, for inspected, cleaned or adjusted",
}


@dataclass(frozen=True)
class Switch:
    """An option with a few values. Saved workbooks hold its `name` and the `labels` of its values."""

    name: str
    labels: Mapping[str, str]
    help: str


SWITCHES = {
    "by": Switch("Ages go by", {"meter": "the meter", "date": "the dates"}, "whether ages are readings or days"),
    "dates": Switch(
        "Order in dates",
        {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"},
        "the order of day, month and year",
    ),
    "decimal": Switch(
        "Decimal mark", {"point": "point", "comma": "comma"}, "the decimal mark of numbers that are text"
    ),
    "duplicates": Switch(
        "Repeated rows",
        {"drop": "set exact copies aside", "once": "count each order once", "keep": "count them all"},
        "what to do with a row that repeats the work order and the part of another",
    ),
    "stray_dates": Switch(
        "Stray dates",
        {"drop": "set them aside", "keep": "count them"},
        "what to do with a few rows long before or after the others",
    ),
    "quiet_assets": Switch(
        "Quiet assets",
        {"absent": "they joined or left", "present": "they were always there"},
        "whether assets with no row for a long time had joined late or left",
    ),
}
OTHERS = {
    "cutoff": "the date up to which a log of dates is complete, for each asset with no End",
    "usage": "the age that an asset gains in one period, for each asset with no Usage",
}
NAMES = {
    **COLUMNS,
    **{name: summary for name, (_, summary) in CODES.items()},
    **ACTION_WORDS,
    **{name: switch.help for name, switch in SWITCHES.items()},
    **OTHERS,
}
CHOICES = {name: tuple(switch.labels) for name, switch in SWITCHES.items()}
FILE_OPTIONS = ("sheet", "separator", "encoding")  # as for any other file


@dataclass(frozen=True)
class LogOptions:
    """`columns` has a heading or a letter for a role in the log. `codes` has a meaning for a `status_key`.

    `picks` has the label that was picked on the sheet Reading, by the `name_key` of what it was picked for.
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    codes: Mapping[str, Work] = field(default_factory=dict)
    switches: Mapping[str, str] = field(default_factory=dict)
    action_words: tuple[str, str, str] = ("", "", "")
    cutoff: Any = None
    usage: float = math.nan
    picks: Mapping[str, str] = field(default_factory=dict)

    def picked(self, name: str, labels: Mapping[Value, str]) -> Value | None:
        """The value whose label was picked for a column, a code or a switch."""
        label = self.picks.get(name_key(name))
        return next((value for value in labels if name_key(labels[value]) == label), None)

    def switch(self, option: str) -> str | None:
        return self.picked(SWITCHES[option].name, SWITCHES[option].labels) or self.switches.get(option)


def log_options(given: Mapping[str, Any], picks: Iterable[tuple[Any, Any]] = ()) -> LogOptions:
    """Check the options in `NAMES`. Any others are left to the caller. Of two picks for one thing, the later holds."""
    usage = cell_number(given.get("usage"), "Option usage")
    if usage <= 0:
        raise WeibullError(f"Option usage must be above 0, not {quoted(usage)}")
    replace, repair, inspect = (name_in(given.get(name)) for name in ACTION_WORDS)
    return LogOptions(
        columns={name.removesuffix("_column"): name_in(given[name]).strip('"') for name in COLUMNS if name in given},
        codes=_codes(given),
        switches={
            name: choice(f"{name} option", given[name], known) for name, known in CHOICES.items() if name in given
        },
        action_words=(replace, repair, inspect),
        cutoff=given.get("cutoff"),
        usage=usage,
        picks={name_key(name_in(name)): name_key(name_in(label)) for name, label in picks if name_in(label)},
    )


def _codes(given: Mapping[str, Any]) -> dict[str, Work]:
    meanings: dict[str, Work] = {}
    for name in CODES.keys() & given.keys():
        value, (work, _) = given[name], CODES[name]
        for code in re.findall(r'\s*"[^"]*"|[^,"]+', value) if isinstance(value, str) else [value]:
            key = status_key(code.strip().strip('"') if isinstance(code, str) else code)
            if key and meanings.setdefault(key, work) != work:
                raise WeibullError(f"The code {quoted(code)} is given two meanings. Keep one")
    return meanings


def typed_codes(codes: Iterable[str]) -> str:
    """Codes as the value of an option."""
    return ", ".join(f'"{code}"' if re.search("[,;=]", code) else code for code in codes)
