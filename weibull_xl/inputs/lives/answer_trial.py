"""Trying each answer to a question before it is offered, so that the user sees only those that work."""

from collections.abc import Callable, Iterable

import numpy as np

from ...core.errors import WeibullError
from ...core.life.data import LifeData
from ..messages import Answer, Question
from .settings import Settings

Reader = Callable[[Settings], LifeData]
Tried = list[tuple[Answer, LifeData | None]]  # None where there is another question to come
Faults = list[tuple[Answer, WeibullError]]

_SHORT_LIST = 4  # answers. Two questions with no more than this each are asked as one.


class Trial:
    """Reads a file with other settings, at most `reads` times. After that, answers are offered untried."""

    def __init__(self, read: Reader, reads: int) -> None:
        self.read, self.reads_left = read, reads

    def settle(self, question: Question, settings: Settings) -> Settings:
        """The settings of the plainest answer if it makes no difference which is given.

        Otherwise raise the question, with the answers that work.
        """
        tried, faults = self._try(question.answers, settings, may_join=len(question.answers) <= _SHORT_LIST)
        if question.moot_if_alike:
            different = _different(tried)
            if len(different) == 1 < len(tried) and not faults:
                return {**settings, **different[0][0].settings}
            tried = different
        tried += self._try(question.less_likely, settings, may_join=False)[0]
        if not tried and len({str(fault) for _, fault in faults}) == 1 < len(faults):  # the question is not the cause
            raise faults[0][1]

        text = question.text
        # The likeliest reading may only need a row corrected. That two columns make an interval is never likely.
        is_likeliest = faults and faults[0][0] is question.answers[0] and "time_to" not in faults[0][0].settings
        if is_likeliest or not tried:
            text += f" If {faults[0][0].label}: {str(faults[0][1]).rstrip('.')}."
        if not tried:
            raise WeibullError(text.rstrip("."))
        tallies = {(data.failures, data.suspensions) for _, data in tried if data is not None}
        raise Question(text, [_counted(each, data) if len(tallies) > 1 else each for each, data in tried])

    def _try(self, answers: Iterable[Answer], settings: Settings, may_join: bool) -> tuple[Tried, Faults]:
        """The answers that work, and the faults of the others."""
        tried: Tried = []
        faults: Faults = []
        for each in answers:
            try:
                tried += self._outcomes(each, {**settings, **each.settings}, may_join)
            except WeibullError as fault:
                faults.append((each, fault))
        return tried, faults

    def _outcomes(self, given: Answer, settings: Settings, may_join: bool) -> Tried:
        """One answer with its data; or that answer joined with each of those to the question that it leads to."""
        if self.reads_left <= 0:
            return [(given, None)]
        self.reads_left -= 1
        try:
            return [(given, self.read(settings))]
        except Question as question:
            further = question
        if further.is_example:
            return [(given, None)]
        if not may_join or len(further.answers) > _SHORT_LIST:
            self._refuse_dead_end(further, settings)
            return [(given, None)]
        tried, faults = self._try(further.answers, settings, may_join=False)
        if not tried:
            raise faults[0][1]
        return [(Answer(f"{given.label}; {a.label}", {**given.settings, **a.settings}), data) for a, data in tried]

    def _refuse_dead_end(self, question: Question, settings: Settings) -> None:
        """Raise the fault of the first answer if none works."""
        faults: Faults = []
        for each in question.answers:
            tried, its_faults = self._try([each], settings, may_join=False)
            if tried:
                return
            faults += its_faults
        raise faults[0][1]


def _are_alike(one: LifeData, other: LifeData) -> bool:
    fields = ("time", "end", "failed", "running", "counts", "entry")
    return all(np.array_equal(getattr(one, name), getattr(other, name)) for name in fields)


def _different(tried: Tried) -> Tried:
    """Of the answers that give the same data, the plainest: that with the fewest settings, and the fewest columns."""

    def complexity(each: Answer) -> tuple[int, bool]:
        return len(each.settings), "none" not in each.settings.values()

    kept: Tried = []
    for each, data in sorted(tried, key=lambda pair: complexity(pair[0])):
        if data is None or not any(other is not None and _are_alike(data, other) for _, other in kept):
            kept.append((each, data))
    return [pair for pair in tried if any(pair[0] is each for each, _ in kept)]


def _counted(given: Answer, data: LifeData | None) -> Answer:
    if data is None:
        return given
    return Answer(f"{given.label}: {data.failures:,} failed, {data.suspensions:,} not", given.settings)
