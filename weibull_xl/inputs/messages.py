"""A refusal that a setting can answer. It carries its answers, so that a host can let the user pick one."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..core.errors import WeibullError


@dataclass(frozen=True)
class Message:
    """Something to tell the user beside an answer.

    `brief` stands in for `text` where there is little room. `warns` if the user should act on it, and otherwise it is
    a note. `code` lets a program recognise the message, so that nothing depends on its wording.
    """

    text: str
    brief: str = ""
    warns: bool = True
    code: str = ""


@dataclass(frozen=True)
class Answer:
    """One reading: what it means in plain words, and the settings that choose it."""

    label: str
    settings: Mapping[str, str]

    @property
    def typed(self) -> str:
        """The settings as a user would type them."""
        quote = re.compile(r";|, ?[\w-]+ ?=").search
        return "; ".join(
            f'{name}="{value}"' if quote(value) else f"{name}={value}" for name, value in self.settings.items()
        )


def answer(label: str, **settings: str) -> Answer:
    return Answer(label, settings)


class Question(WeibullError):
    """`text` asks it without naming any setting. The message adds the `answers`, the likeliest first.

    With `moot_if_alike`, it need not be asked if every answer gives the same data.
    """

    def __init__(self, text: str, answers: Iterable[Answer], *, moot_if_alike: bool = False) -> None:
        self.text, self.answers, self.moot_if_alike = text, tuple(answers), moot_if_alike
        offers = " or ".join(each.typed + f" ({each.label})" * bool(each.label) for each in self.answers)
        super().__init__(f"{text}{'' if text.endswith(('?', '.')) else '.'} Give the option {offers}")


class ValueNeeded(WeibullError):
    """A question that only the user can find the answer to, such as a date. It is the value of the setting `name`."""

    def __init__(self, text: str, name: str, example: str) -> None:
        self.text, self.name, self.example = text, name, example
        super().__init__(f"{text}, as {name}={example}")


class LogFound(WeibullError):
    """The table holds the events of a maintenance log, not lives. `evidence` says what shows it.

    Where it may be a table of lives after all, `otherwise` is the answer that reads it as one.
    """

    def __init__(self, evidence: str, otherwise: Answer | None = None) -> None:
        self.evidence, self.otherwise = evidence, otherwise
        super().__init__(
            f"This {'may be' if otherwise else 'is'} a maintenance log, not a table of lives: {evidence}. "
            "Read a log with weibull-xl plan FILE. It also needs the present reading of each asset, in a list of "
            "assets (--assets) or in a row that ends the asset's record"
            + (f". If {otherwise.label}, give the option {otherwise.typed}" if otherwise else "")
        )
