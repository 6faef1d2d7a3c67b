"""Trying each answer to a question before it is offered, so that the user sees only those that work."""

from collections.abc import Callable

import numpy as np

from ...core.errors import WeibullError
from ...core.life.data import LifeData
from ..messages import Answer, Question
from .settings import Settings

Reader = Callable[[Settings], LifeData]
Tried = list[tuple[Answer, LifeData | None]]  # None where there is another question to come

_MOST_JOINED = 8  # answers, above which a further question is left until it is reached
_DEEPEST = 6


class Trial:
    """Reads a file with other settings, at most `reads` times."""

    def __init__(self, read: Reader, reads: int) -> None:
        self.read, self.reads_left = read, reads

    def settle(self, question: Question, settings: Settings) -> Settings:
        """The settings of the plainest answer if it makes no difference which is given.

        Otherwise raise the question.
        """
        tried, faults = self._answers(question, settings, _DEEPEST)
        if not tried and len({str(fault) for _, fault in faults}) == 1 < len(faults):
            raise faults[0][1]
        text = question.text
        # The likeliest reading may only need a row corrected. That two columns make an interval is never likely.
        if faults and (not tried or faults[0][0] is question.answers[0] and "time_to" not in faults[0][0].settings):
            text += f" If {faults[0][0].label}: {str(faults[0][1]).rstrip('.')}."
        if not tried:
            raise WeibullError(text.rstrip("."))
        if question.moot_if_alike:
            different = _different(tried)
            if len(different) == 1 < len(tried) and not faults:
                without = [each for each, _ in tried if "none" in each.settings.values() and len(each.settings) == 1]
                return {**settings, **(without or [tried[0][0]])[0].settings}
            tried = different
        tallies = {(data.failures, data.suspensions) for _, data in tried if data is not None}
        raise Question(text, [_counted(each, data) if len(tallies) > 1 else each for each, data in tried])

    def _answers(
        self, question: Question, settings: Settings, depth: int
    ) -> tuple[Tried, list[tuple[Answer, WeibullError]]]:
        """The answers that work, each joined with those of any question that it leads to; and the others' faults."""
        tried: Tried = []
        faults = []
        for each in [each for each in question.answers if not each.settings.items() <= settings.items()]:
            try:
                tried += self._outcomes(
                    each, {**settings, **each.settings}, depth, _MOST_JOINED - len(question.answers)
                )
            except WeibullError as fault:
                faults.append((each, fault))
        return tried, faults

    def _outcomes(self, given: Answer, settings: Settings, depth: int, room: int) -> Tried:
        if self.reads_left <= 0 or depth == 0:
            return [(given, None)]
        self.reads_left -= 1
        try:
            return [(given, self.read(settings))]
        except Question as further:
            if further.is_example:
                return [(given, None)]
            tried, faults = self._answers(further, settings, depth - 1)
            if not tried:
                raise (faults[0][1] if faults else WeibullError(further.text)) from None
            if len(tried) > min(room, 4) or not given.settings.keys() & {"status", "time_to", "count", "entry", "time"}:
                return [(given, None)]
            return [(Answer(f"{given.label}; {a.label}", {**given.settings, **a.settings}), data) for a, data in tried]


def _are_alike(one: LifeData, other: LifeData) -> bool:
    pairs = [(one.time, other.time), (one.end, other.end), (one.failed, other.failed), (one.counts, other.counts)]
    pairs += [(one.running, other.running), (one.entry, other.entry)]  # type: ignore[list-item]
    return all(np.array_equal(first, second) for first, second in pairs)


def _different(tried: Tried) -> Tried:
    """Of the answers that give the same data, the first with the fewest settings."""
    kept: Tried = []
    for each, data in sorted(tried, key=lambda pair: len(pair[0].settings)):
        if data is None or not any(other is not None and _are_alike(data, other) for _, other in kept):
            kept.append((each, data))
    return [pair for pair in tried if any(pair[0] is each for each, _ in kept)]


def _counted(given: Answer, data: LifeData | None) -> Answer:
    if data is None:
        return given
    return Answer(f"{given.label}: {data.failures:,} failed, {data.suspensions:,} not", given.settings)
