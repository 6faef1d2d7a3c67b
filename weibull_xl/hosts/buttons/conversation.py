"""A button's talk with the user. Each call replays the answers so far, so nothing is kept between calls."""

import textwrap
from collections.abc import Callable, Sequence
from typing import TypeVar

from ...core.errors import WeibullError, shortened
from ...inputs.arguments.options import pairs_in_text
from ...inputs.cells import Cells, block
from ...inputs.messages import Answer, Question
from .replies import CANCEL_BY_DEFAULT, QUESTION, WARNING, YES, YES_NO_CANCEL, CellRows, message

Found = TypeVar("Found")

_LONGEST_QUESTION, _LONGEST_LABEL, _LONGEST_LIST = 330, 160, 520  # together they fit VBA's box


class Unanswered(Exception):
    """The talk has reached a step that the workbook has not taken yet. `reply` asks for it."""

    def __init__(self, reply: CellRows) -> None:
        self.reply = reply


class Conversation:
    """`answers` has a line for each so far. `tables` are those that the workbook has sent, in the order asked for."""

    def __init__(self, answers: str | None, tables: Sequence[Cells] = ()) -> None:
        self._answers = iter((answers or "").split("\n")[:-1])
        self._sent = iter(tables)
        self._tables: dict[str, CellRows] = {}

    def table(self, header: str) -> CellRows:
        """The cells with a defined name such as log_header, and the used rows under them. Format 2 only."""
        if header not in self._tables:
            sent = next(self._sent, None)
            if sent is None:
                raise Unanswered([["read", 0], [header, ""]])
            self._tables[header] = rows_of(sent, header)
        return self._tables[header]

    def confirm(self, text: str, question: str, *, warning: bool = False) -> bool:
        """Whether the user says Yes rather than No. Cancel ends the talk."""
        style = YES_NO_CANCEL + (WARNING + CANCEL_BY_DEFAULT if warning else QUESTION)
        return self._reply("choose", style, text, question) == YES

    def typed(self, text: str, question: str) -> str:
        return self._reply("ask", 0, text, question).strip()

    def pick(self, text: str, answers: Sequence[Answer]) -> Answer:
        """The answer whose number the user gives. A long list comes in pages. Settings may be typed instead."""
        pages, page, problem = _pages(answers), 0, ""
        while True:
            more = ["0  More choices"] if len(pages) > 1 else []
            request = f"{problem}Type the number of your answer."
            typed = self.typed(shortened(text, _LONGEST_QUESTION), "\n".join([*pages[page], *more, "", request]))
            number = typed.rstrip(".)")
            if number.isdecimal() and len(number) < 6 and 0 < int(number) <= len(answers):
                return answers[int(number) - 1]
            if settings := _settings_in(typed):
                return Answer(typed, settings)
            page, problem = ((page + 1) % len(pages), "") if number == "0" else (page, "That is not on the list. ")

    def settled(self, read: Callable[[dict[str, str]], Found], settings: dict[str, str]) -> Found:
        """What `read` returns once the user has answered its questions. Their answers are added to `settings`."""
        wanted: Question | None = None  # the last question whose answer is a value to type
        while True:
            try:
                return read(settings)
            except WeibullError as error:
                if isinstance(error, Question) and not error.is_example:
                    settings |= self.pick(error.text, error.answers).settings
                    wanted = None
                    continue
                wanted = error if isinstance(error, Question) else wanted
                if wanted is None:
                    raise
                text = wanted.text if error is wanted else f"That did not work. {error}.\n\n{wanted.text}"
                [(name, example)] = wanted.answers[0].settings.items()
                typed = self.typed(f"{text}.", f"Type it like this: {example}")
                settings |= _settings_in(typed) or {name: typed}

    def _reply(self, kind: str, style: int, text: str, question: str) -> str:
        reply = next(self._answers, None)
        if reply is None:
            raise Unanswered(message(kind, style, text, question))
        return reply


def _settings_in(typed: str) -> dict[str, str]:
    try:
        return dict(pairs_in_text(typed))
    except WeibullError:
        return {}


def rows_of(cells: Cells, name: str) -> CellRows:
    table = block(cells, name)
    return [table.cells[start : start + table.width] for start in range(0, len(table.cells), table.width)]


def _pages(answers: Sequence[Answer]) -> list[list[str]]:
    pages: list[list[str]] = [[]]
    for number, each in enumerate(answers, 1):
        label = shortened(each.label or each.typed, _LONGEST_LABEL)
        line = textwrap.fill(f"{number}  {label[:1].upper()}{label[1:]}", 55, subsequent_indent="    ")
        if len("\n".join([*pages[-1], line])) > _LONGEST_LIST:
            pages.append([])
        pages[-1].append(line)
    return pages
