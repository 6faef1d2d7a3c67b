"""Handing a log to the reader of logs, where it holds all that is needed for the lives of one part."""

from ....core.errors import WeibullError, quoted
from ....core.life.data import LifeData
from ...logs.events import Event, event_named
from ...logs.headings import role_in
from ...logs.options import log_options
from ...logs.records import read_records
from ...messages import LogFound, Question, answer
from ...settings import Settings
from ..finding.table import Table

_SHARED = ("failed", "cutoff", "usage", "dates", "decimal")  # settings that mean the same for a log


def lives_in_log(table: Table, settings: Settings, found: LogFound) -> tuple[LifeData, list[str], str]:
    """The lives between the events, lines that say how they were read, and the unit. Otherwise `found` is raised."""
    if found.otherwise or settings.keys() & {"by", "only"}:
        raise found
    try:
        options = log_options({name: settings[name] for name in _SHARED if name in settings})
        records = read_records(table.sheet, None, None, options)
    except WeibullError:
        raise found from None
    if len(records.parts) != 1:
        raise found
    [part] = records.parts
    if part.fault and "failed" not in settings and (words := _unclear_words(table)):
        raise Question(
            f"This is a maintenance log, not a table of lives: {found.evidence}. weibull-xl plan FILE reads any log. "
            f"To fit the lives between its events here: is each {' and '.join(map(quoted, words))} a failure?",
            [answer("yes", failed=", ".join(words))],
        )
    data = None if part.fault or part.untold or part.lives is None else part.lives.data()
    if data is None:
        raise found
    lines = [f"This is a log: {found.evidence}. The lives are the gaps between events. See also weibull-xl plan."]
    notices = [notice.text for notice in (*records.notices, *part.notices)]
    return data, [*lines, *records.description, *notices], records.unit


def _unclear_words(table: Table) -> list[str]:
    events = (column for column in table.columns if role_in("log", column.heading)[0] == "event")
    words = [str(cell).strip() for column in events for cell in dict.fromkeys(column.sample)]
    return [word for word in words if event_named(word) == Event.UNCLEAR][:5]
