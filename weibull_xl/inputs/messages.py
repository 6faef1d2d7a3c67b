"""What the reader tells the user, and what it asks."""

import re
from collections.abc import Iterable, Mapping, Sequence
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
        needs_quotes = re.compile(r";|, ?[\w-]+ ?=").search
        return "; ".join(
            f'{name}="{value}"' if needs_quotes(value) else f"{name}={value}" for name, value in self.settings.items()
        )


def answer(label: str, **settings: str) -> Answer:
    return Answer(label, settings)


class Question(WeibullError):
    """A refusal that a setting can answer. `text` asks it without naming any setting, so that a host can offer a list.

    The likeliest of the `answers` comes first. With `is_example`, the one answer only shows the form of a value that
    the user must find, such as a date. With `moot_if_alike`, it need not be asked if all answers give the same data.
    The `less_likely` answers are offered last, and are no reason to ask.
    """

    def __init__(
        self,
        text: str,
        answers: Iterable[Answer],
        *,
        is_example: bool = False,
        moot_if_alike: bool = False,
        less_likely: Iterable[Answer] = (),
    ) -> None:
        self.text, self.answers, self.less_likely = text, tuple(answers), tuple(less_likely)
        self.is_example, self.moot_if_alike = is_example, moot_if_alike
        offers = " or ".join(f"{each.typed} ({each.label})" if each.label else each.typed for each in self.answers)
        if is_example:
            super().__init__(f"{text}, as {offers}")
        else:
            super().__init__(f"{text if text.endswith(('?', '.')) else text + '.'} Give the option {offers}")


def some(items: Sequence[str], most: int = 4) -> str:
    """The first few items as a phrase, such as "a, b, c and 4 more"."""
    shown = ", ".join(items[:most])
    return f"{shown} and {len(items) - most:,} more" if len(items) > most else shown


def rows_listed(numbers: Sequence[int]) -> str:
    """Row numbers as a phrase: "row 3", or "rows 3, 9, 12, 15, 18 and 4 more"."""
    return f"{'rows' if len(numbers) > 1 else 'row'} {some(list(map(str, numbers)), 5)}"


def counted(number: float, noun: str, plural: str = "") -> str:
    """1 spare, or 2,400 spares."""
    return f"{number:,.0f} {noun if round(number) == 1 else plural or noun + 's'}"
