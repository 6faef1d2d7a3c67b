"""The lives in a log as a table, with what the user should know of them."""

from collections.abc import Sequence
from typing import Any

from ...core.errors import WeibullError
from ...core.limits import MAX_ROWS
from ...inputs.logs.history import History
from ...inputs.logs.lives import STATUSES
from ...inputs.logs.options import typed_codes
from ...inputs.logs.records import Records
from ...inputs.messages import Message

LIVES_HEADINGS = ("part", "asset", "position", "age", "status")


def lives_rows(records: Records, histories: Sequence[History]) -> list[list[Any]]:
    """A row for each life of known age."""
    if all(history.why_no_lives for history in histories):
        if codes := records.reading.unknown_events:
            typed = typed_codes(code.text for code in codes)
            raise WeibullError(
                f"Is each code in {codes[0].column.name} a failure or a planned replacement? "
                f"Give it in the option failed, planned or ignore, as in failed={typed}"
            )
        raise WeibullError(no_lives(histories[0]))
    known = [(history, history.lives.take(history.lives.known)) for history in histories if history.lives]
    if (size := sum(lives.age.size for _, lives in known)) > MAX_ROWS:
        raise WeibullError(f"The log holds {size:,} lives. The limit is {MAX_ROWS:,}; name one part")
    return [
        [history.name, records.assets.names[asset], history.positions[position], age, STATUSES[status]]
        for history, lives in known
        for asset, position, age, status in zip(
            *(column.tolist() for column in (lives.asset, lives.position, lives.age, lives.status)), strict=True
        )
    ]


def lives_notes(records: Records, histories: Sequence[History], every: bool = False) -> list[str]:
    """Warnings first. Unless `every` is set, there are no notes unless one warns, or rows or lives were left out."""
    notes = [(message, message.text) for message in records.messages]
    for history in histories:
        if history.why_no_lives:
            notes.append((Message(""), f"{no_lives(history)}."))
        notes += [(message, f"{history.name}: {message.text}") for message in history.messages]
    if not (every or any(message.warns or message.code == "left_out" for message, _ in notes)):
        return []
    return [*(text for _, text in sorted(notes, key=lambda note: not note[0].warns)), *records.reading.how_to_settle()]


def no_lives(history: History) -> str:
    assert history.why_no_lives is not None
    return f"{history.name} gives no lives. In the plan it gets this note: {history.why_no_lives.text.rstrip('.')}"
