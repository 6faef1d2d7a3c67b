"""The lives in a log, where it holds all that is needed for those of one part."""

from ...core.errors import WeibullError, quoted
from ..logs.options import log_options
from ..logs.records import read_records
from ..messages import Question, answer
from ..tables.table import Table
from .result import FileData
from .settings import Settings

_SHARED = ("failed", "cutoff", "usage", "dates", "decimal")  # settings that mean the same for a log


def lives_in_log(table: Table, settings: Settings, evidence: str) -> FileData:
    """The gaps between the events. Any other log is refused with what stands in the way, and pointed to the plan."""
    it_is = f"This is a maintenance log, not a table of lives: {evidence}."

    def refusal(why: object) -> WeibullError:
        return WeibullError(f"{it_is} Read it with weibull-xl plan FILE. {str(why).rstrip('.')}")

    if given := settings.keys() & {"by", "only", "stress"}:
        raise refusal(f"The option {min(given)}= is not for a log")
    try:
        records = read_records({"log": [table.sheet]}, log_options({n: settings[n] for n in _SHARED if n in settings}))
    except WeibullError as error:
        raise refusal(error) from None
    if not records.reading.ends_are_stated:
        raise refusal("A fit needs the present reading of each asset, in a row that ends the asset's record")
    if len(records.parts) != 1:
        raise refusal(f"It has {len(records.parts):,} parts")
    [part] = records.parts
    if (unknown := [code.text for code in records.reading.unknown_events][:5]) and "failed" not in settings:
        raise Question(
            f"{it_is} weibull-xl plan FILE reads any log. "
            f"To fit the lives between its events here: is each {' and '.join(map(quoted, unknown))} a failure?",
            [answer("yes", failed=", ".join(unknown))],
        )
    if part.lives is None or (data := part.lives.data()) is None:
        raise refusal(part.why_no_lives.text if part.why_no_lives else "It has no life of known age")
    messages = (*records.messages, *part.messages)
    lines = [f"This is a log: {evidence}. The lives are the gaps between events. See also weibull-xl plan."]
    lines += [*records.description, *(message.text for message in messages if not message.warns)]
    return FileData(data, "\n".join(lines), records.unit, own_warnings=tuple(m for m in messages if m.warns))
