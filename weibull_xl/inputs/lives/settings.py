"""What a user can tell the file reader. One list yields the name=value text and the command line's flags."""

from collections.abc import Mapping

from ...core.errors import unknown
from ...core.fitting.options import choice
from ..arguments.nevada import CONVENTIONS, LAYOUTS
from ..arguments.options import pairs_in_text
from ..date_text import ORDERS
from ..files.delimited import SEPARATORS
from ..tables.column import Column
from ..tables.table import Table

Settings = Mapping[str, str]

COLUMNS = {
    "time": "ages; or where intervals start",
    "time_to": "where intervals end",
    "status": "failed or still running",
    "count": "units in each row; or units shipped, in a Nevada chart",
    "entry": "the age at which each unit came under observation",
    "mode": "failure modes, of which --failed picks some",
    "new_at": "the meter reading at which each unit was new, to be taken off the ages",
    "failures": "how many units of each row failed",
    "suspensions": "how many units of each row did not fail",
    "inspected": "how many units of each row were inspected, or at risk",
    "installed": "installation dates",
    "failed_on": "failure dates",
    "removed_on": "the dates on which units were taken out unfailed",
    "by": "groups, such as parts or designs, to fit one by one",
    "stress": "conditions such as temperature, site or supplier, with commas between them, to fit their effect on life",
}
OTHERS = {
    "sheet": "the sheet to read",
    "kind": "whether each row is a life or an event in a log, where that is in doubt",
    "only": "read only the rows of one group, as in Part=Seal",
    "ignore": "columns to leave aside, with commas between them",
    "failed": "the statuses or failure modes that mean failed, or any for every mode; all others are suspensions",
    "running": "the statuses that mean still running; or + or -, where a sign before the age says so",
    "open_end": "the number that stands for an open end of an interval, such as 0, -1 or 999999",
    "left": "the status that means failed at some age up to the one given (left censored)",
    "inspections": "each row's units were looked at once; or the same ones again and again; or failed at exact ages",
    "cutoff": "the date up to which failures are recorded, or a column of such dates",
    "usage": "the age that a unit gains in a day, or a column of them",
    "dates": "the order of day, month and year",
    "decimal": "the decimal mark",
    "separator": "what separates the columns of a text file",
    "encoding": "the encoding of a text file, such as cp1250 or gbk",
    "nevada": "read a Nevada chart: returns at exact ages, as intervals, or from sales spread through the period",
    "layout": "whether a Nevada chart's columns are calendar periods or ages",
}
NAMES = COLUMNS | OTHERS
CHOICES = {
    "kind": ("lives", "log"),
    "inspections": ("once", "repeated", "cumulative", "exact"),
    "dates": ORDERS,
    "decimal": ("point", "comma"),
    "separator": tuple(SEPARATORS),
    "nevada": tuple(CONVENTIONS),
    "layout": LAYOUTS,
}
_SIGNS = {".": "point", "dot": "point", ",": "comma", ";": "semicolon", "|": "bar", "interval": "intervals"}


def read_settings(given: str | Settings) -> Settings:
    """Checked settings, from a line of text or a mapping. A blank value means not given, and a later repeat wins."""
    pairs = pairs_in_text(given) if isinstance(given, str) else given.items()
    settings = {name: value.strip() for name, value in dict(pairs).items() if value.strip()}
    for name in settings.keys() - NAMES.keys():
        raise unknown("option", name, NAMES)
    for name in settings.keys() & CHOICES.keys():
        settings[name] = choice(f"{name} option", _SIGNS.get(settings[name].lower(), settings[name]), CHOICES[name])
    return settings


def also_ignoring(column: Column, table: Table, settings: Settings) -> str:
    """The setting ignore, with one more column."""
    return ", ".join(filter(None, (settings.get("ignore"), table.setting(column))))
