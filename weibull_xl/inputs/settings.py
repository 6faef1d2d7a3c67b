"""What a user can tell the file reader. One list yields the name=value text and the command line's flags."""

import re
from collections.abc import Mapping

from ..core.errors import WeibullError, quoted, unknown
from ..core.fitting.options import choice
from .arguments.nevada import CONVENTIONS, LAYOUTS
from .dates import ORDERS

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
}
OTHERS = {
    "sheet": "the sheet to read",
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
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " ", "none": ""}
CHOICES = {
    "inspections": ("once", "repeated", "cumulative", "exact"),
    "dates": ORDERS,
    "decimal": ("point", "comma"),
    "separator": tuple(SEPARATORS),
    "nevada": tuple(CONVENTIONS),
    "layout": LAYOUTS,
}
_SIGNS = {".": "point", "dot": "point", ",": "comma", ";": "semicolon", "|": "bar", "interval": "intervals"}
_NEXT_OPTION = re.compile(r"""("[^"]*")|[;\n]|,(?= ?[A-Za-z_-]{1,20} ?=)""")


def split_settings(text: str) -> tuple[dict[str, str], list[str]]:
    """The reader's settings in a line such as "sheet=Pumps; dates=dmy", and the other parts. A later repeat wins."""
    settings, others = {}, []
    for part in _NEXT_OPTION.sub(lambda match: match[1] or "\0", text).split("\0"):
        name, equals, value = part.partition("=")
        name = "_".join(name.lower().replace("-", " ").split())
        if equals and name in NAMES:
            settings[name] = value.strip().removeprefix('"').removesuffix('"')
        elif part.strip():
            others.append(part.strip())
    return settings, others


def read_settings(given: str | Settings) -> Settings:
    """Checked settings, from a line of text or a mapping. A blank value means not given."""
    if isinstance(given, str):
        given, others = split_settings(given)
        for other in others:
            if "=" not in other:
                raise WeibullError(f"{quoted(other)} is not an option. Write name=value, such as sheet=Pumps")
            raise unknown("option", other.partition("=")[0].strip(), NAMES)
    settings = {name: value.strip() for name, value in given.items() if value.strip()}
    for name in settings.keys() & CHOICES.keys():
        settings[name] = choice(f"{name} option", _SIGNS.get(settings[name].lower(), settings[name]), CHOICES[name])
    return settings


def is_question(error: Exception) -> bool:
    """Whether a setting can answer this refusal. Its message then shows which."""
    return re.search(rf"\b({'|'.join(NAMES)})=", str(error)) is not None
