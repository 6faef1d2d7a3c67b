"""The ways to read statuses that we do not know. In each, known words and rows with intervals keep their meaning."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ...core.errors import quoted
from ..arguments.outcomes import INTERVAL, RETIRED, RUNNING, SIDE, in_context
from ..messages import Answer, answer, some
from ..vocabulary.events import is_doubtful_mode, status_key
from ..vocabulary.scan import scan

_MOST = 6  # statuses that are offered one by one


class _Coding(NamedTuple):
    """How some tool numbers its statuses. Those of its `codes` that are neither `running` nor `left` mean failed."""

    label: str
    codes: set[str]
    running: str
    left: str


_CODINGS = (
    _Coding("as in R: 0 running, 1 failed, 2 failed by that age, 3 failed between two", {"0", "1", "2", "3"}, "0", "2"),
    _Coding(
        "as in SurPyval: 0 failed, 1 running, -1 failed by that age, 2 failed between two",
        {"-1", "0", "1", "2"},
        "1",
        "-1",
    ),
    _Coding("0 running, 1 failed, -1 failed by that age", {"-1", "0", "1"}, "0", "-1"),
    _Coding("0 failed, 1 running, 2 failed by that age, 3 failed between two", {"0", "1", "2", "3"}, "1", "2"),
)


def status_answers(spelt: dict[str, Any], in_intervals: set[str]) -> list[Answer]:
    """`spelt` has a cell for each `status_key`, and `in_intervals` the keys of rows that have two ages."""
    if all(key.removeprefix("-").isdecimal() for key in spelt):
        return list(_of_codes(sorted(spelt, key=int), bool(in_intervals)))
    words = _Words(spelt, in_intervals)
    answers = [*words.removals(), *words.survivors(), *words.modes()]
    if not words.sides:
        return answers
    left, shown = words.typed(words.sides), words.shown(words.sides)
    as_modes = answer(f"{shown} is a failure mode too", failed=words.typed([*words.failures, *words.unknown]))
    return [*(Answer(f"{a.label}; {shown} is left censored", {**a.settings, "left": left}) for a in answers), as_modes]


def as_typed(cell: Any) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else status_key(cell)


class _Words:
    def __init__(self, spelt: dict[str, Any], in_intervals: set[str]) -> None:
        self.spelt, self.said = spelt, in_context(spelt)
        self.unknown = [key for key in spelt if self.said[key] is None and key not in in_intervals]
        self.failures = [key for key in spelt if key not in self.unknown and self.said[key] not in (RUNNING, RETIRED)]
        self.doubtful = list(filter(is_doubtful_mode, self.unknown))
        self.sides = [key for key in spelt if self.said[key] == SIDE and key not in in_intervals]
        self.due = [key for key in spelt if self.said[key] == INTERVAL and not in_intervals]
        self.names_unfailed = bool({RUNNING, RETIRED} & set(self.said.values()))

    def typed(self, keys: Iterable[str]) -> str:
        return ", ".join(as_typed(self.spelt[key]) for key in keys)

    def shown(self, keys: list[str]) -> str:
        return some([quoted(self.spelt[key]) for key in keys])

    def removals(self) -> Iterator[Answer]:
        """A word such as "removed" may stand for a unit that had not failed."""
        failed = self.typed([*self.failures, *(key for key in self.unknown if key not in self.doubtful)])
        if self.doubtful and failed:
            shown = self.shown(self.doubtful)
            yield answer(f"{shown} means taken out unfailed", failed=failed)
            yield answer(f"{shown} means still running", failed=failed, running=self.typed(self.doubtful))
        elif len(self.doubtful) > 1:  # as with the kinds of work order PM01 and PM02
            for key in self.doubtful[:_MOST]:
                yield answer(f"only {self.shown([key])} means failed", failed=self.typed([key]))
        if self.due:  # with no second age, an interval may be that of maintenance
            failed = self.typed(key for key in (*self.failures, *self.unknown) if key not in self.due)
            yield answer(f"{self.shown(self.due)} means taken out unfailed", failed=failed)

    def survivors(self) -> Iterator[Answer]:
        """Where no word is known for a survivor, any of the others may be it."""
        if self.names_unfailed or len(self.spelt) < 2:
            return
        words = [key for key in self.unknown if key not in self.doubtful]
        for key in sorted(words, key=lambda key: key == "x" or scan(key).has("returns damaged"))[:_MOST]:
            others = [other for other in self.spelt if other != key]
            failed = self.typed(others) if len(others) == 1 else "any"
            yield answer(
                f"{self.shown([key])} is still running, the others failed", failed=failed, running=self.typed([key])
            )

    def modes(self) -> Iterator[Answer]:
        """The words as failure modes: all of them, none, or each alone."""
        if {"b", "c"} <= self.said.keys() and self.said["c"] == RUNNING:
            yield answer("every letter is a failure mode, and so is C", failed=self.typed(self.spelt))
        shown = self.shown(self.unknown or self.failures)
        yield answer(f"{shown} {'all mean' if len(self.unknown) > 1 else 'means'} failed", failed="any")
        if self.failures and self.unknown != self.doubtful:
            yield answer(f"only {self.shown(self.failures)} means failed", failed=self.typed(self.failures))
        if len(self.unknown) > 1 and len(self.spelt) > 2:
            for key in self.unknown[:_MOST]:
                label = f"fit the mode {self.shown([key])} alone, with other modes as suspensions"
                yield answer(label, failed=self.typed([*self.failures, key]))


def _of_codes(codes: list[str], has_intervals: bool) -> Iterator[Answer]:
    """Each known coding that the codes fit. Unless they are plainly kinds of censoring, also any other reading."""

    def coded(label: str, running: str, left: str = "") -> Answer:
        failed = ", ".join(code for code in codes if code not in (running, left)) or left
        others = {name: code for name, code in (("running", running), ("left", left)) if code in codes}
        return answer(label, failed=failed, **others)

    fitting = [
        coded(each.label, each.running, each.left)
        for each in _CODINGS
        if "0" in codes and each.codes.issuperset(codes) and (has_intervals or each.left in codes)
    ]
    yield from fitting
    if fitting and has_intervals:
        return
    for code in codes[:_MOST] if len(codes) > 1 else ():
        yield coded(f"{code} is still running, the others failed", code)
    if "0" not in codes:
        yield answer("every code is a failure mode", failed="any")
    for code in codes[:_MOST] if len(codes) > 2 else ():
        yield answer(f"fit the mode {code} alone, with all others as suspensions", failed=code)
