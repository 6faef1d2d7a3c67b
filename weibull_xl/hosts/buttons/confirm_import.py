"""Reading a file until the reader has no question, and the user agrees with what it read."""

from contextlib import suppress
from pathlib import Path

from ...core.errors import WeibullError, quoted, shortened
from ...core.life.data import LifeData
from ...inputs.lives import FileData, read_file
from ...inputs.lives.changes import changes
from ...inputs.logs.files import signs_of_a_log
from ...inputs.messages import Question, answer, counted
from .conversation import Conversation

_SHOWN_ROWS = 4
_NO_LOGS = (
    "This workbook has no sheets for a log. Press New Weibull workbook, and import the file there. Or carry this one "
    "over first, with weibull-xl new OUT.xlsm --from THIS.xlsm"
)


def agreed_reading(
    path: Path, settings: dict[str, str], unit: str, talk: Conversation, takes_logs: bool
) -> FileData | None:
    """The file's lives, or None if it is a log or one of a log's lists. `unit` is the Data sheet's.

    The user's answers are added to `settings`.
    """
    signs = signs_of_a_log(path)
    if signs and (signs.is_sure or _says_log(talk, f"This may be a maintenance log: {signs.evidence}")):
        if takes_logs:
            return None
        try:
            with suppress(Question):
                read_file(path, {"kind": "log"})  # a log of one part may give its lives
        except WeibullError:
            raise WeibullError(f"This is a maintenance log or one of its lists. {_NO_LOGS}") from None
        settings["kind"] = "log"
    elif signs:
        settings["kind"] = "lives"
    while True:
        found = talk.settled(lambda given: read_file(path, given), settings)
        if group := _picked_group(found, talk):
            settings |= group
        elif talk.confirm(
            _account(found, unit), "Is that right?\nYes: go on.\nNo: read it another way.", warning=bool(found.warnings)
        ):
            return found
        else:
            _change(found, path, settings, talk)


def _says_log(talk: Conversation, signs: str) -> bool:
    question = "Is it a log?\nYes: its rows are events on machines.\nNo: each row is the whole life of a part."
    return talk.confirm(f"{signs}.", question)


def _picked_group(found: FileData, talk: Conversation) -> dict[str, str]:
    """The setting for one group, if the file's groups clearly differ and the user picks one."""
    for difference in [each for each in found.differences if each.choices][:1]:
        answers = [*difference.choices, answer("all of them together")]
        return dict(talk.pick(f"{difference.text}. Which rows are to be imported?", answers).settings)
    return {}


def _change(found: FileData, path: Path, settings: dict[str, str], talk: Conversation) -> None:
    """Let the user pick what to change, and then how. A change that cannot be read is undone, with the reason."""
    offers = changes(found, settings)
    topics = [answer(topic) for topic in offers] + [answer("start again, and answer the questions anew")]
    picked = talk.pick("What is to be different?", topics)
    if picked is topics[-1]:
        settings.clear()
        return
    if picked.label in offers:
        picked = talk.pick(f"{picked.label.capitalize()}:", offers[picked.label])
    changed = {name: value for name, value in {**settings, **picked.settings}.items() if value}
    try:
        talk.settled(lambda given: read_file(path, given), changed)
    except WeibullError as error:
        if not talk.confirm(f"{error}.", "Go back to the reading before?", warning=True):
            raise
    else:
        settings.clear()
        settings |= changed


def _account(found: FileData, unit: str) -> str:
    """What matters most comes first, since a box cuts a long text."""
    counts, *details = found.description.splitlines()
    lines = [*(f"Warning: {each.brief or each.text}" for each in found.warnings), counts]
    if found.unit:
        lines.append(f"Unit of age: {quoted(found.unit)}.")
    elif unit:
        lines.append(f"Ages are taken to be in {quoted(unit)}, as the Data sheet says.")
    shown = [_row_in_words(found.data, index) for index in range(min(_SHOWN_ROWS, found.data.time.size))]
    return "\n".join([*lines, "", "The first rows, as read:", *shown, "", *details])


def _row_in_words(data: LifeData, index: int) -> str:
    start, end, count = float(data.time[index]), float(data.end[index]), int(data.counts[index])
    if not data.failed[index]:
        outcome = f"{'still running' if data.running[index] else 'out of service, unfailed,'} at {start:.10g}"
    elif end > start:
        outcome = f"failed between {start:.10g} and {end:.10g}" if start else f"failed by {end:.10g}"
    else:
        outcome = f"failed at {start:.10g}"
    if data.modes is not None and data.modes[index]:
        outcome += f" ({shortened(str(data.modes[index]), 20)})"
    if data.entry is not None and data.entry[index]:
        outcome += f", watched from {data.entry[index]:.10g}"
    return f"    {counted(count, 'unit')} {outcome}"
