"""A cache of WEIBULL_SHEET's answers, for when a spreadsheet repeats a call with the same arguments.

Saving rewrites the sheet Saved, which the formula of each call refers to, so the spreadsheet then calls again.
"""

import datetime
import functools
import hashlib
import marshal
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._registry import CellFunction

_REMEMBERED = 16  # answers: those of every call in two or three open workbooks
_WITHOUT_REFERENCES = 2  # the last version of marshal that always gives equal values the same bytes

_answers: dict[tuple[datetime.date, bytes], Any] = {}


def answering(function: "CellFunction") -> Callable[..., Any]:
    """What a spreadsheet should call for this function. Only WEIBULL_SHEET remembers its answers."""
    if function.name != "WEIBULL_SHEET":
        return function.call

    @functools.wraps(function.call)
    def call(*args: Any, **named: Any) -> Any:
        try:
            content = marshal.dumps((args, named), _WITHOUT_REFERENCES)
        except ValueError:  # not the plain values that a spreadsheet sends
            return function.call(*args, **named)
        key = datetime.date.today(), hashlib.sha256(content).digest()
        answer = _answers.pop(key, None) or function.call(*args, **named)
        if isinstance(answer, list):  # an error text is not kept: its cause, such as a lack of memory, may pass
            _answers[key] = answer
        if len(_answers) > _REMEMBERED:
            del _answers[next(iter(_answers))]
        return answer

    return call
