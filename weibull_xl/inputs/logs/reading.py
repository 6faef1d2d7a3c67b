"""The account of how a log was read: each column's role, each code's meaning, and the rows that were set aside."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...core.errors import quoted
from ...core.option_wording import either
from ..messages import Message, Question, counted, rows_listed, some
from ..tables.column import Column
from .columns import ROLES, Columns
from .matching import Matches
from .options import CODES, COLUMNS, typed_codes
from .work import Work

_MOST_CODES = 40  # in one message


@dataclass(frozen=True)
class Code:
    """One value of a column of codes. `is_open` while its meaning is only our default. `is_chosen` by the user."""

    column: Column
    role: str
    text: str
    rows: int
    work: Work
    is_open: bool
    is_chosen: bool

    @property
    def item(self) -> str:
        """The name by which a user picks its meaning."""
        return code_item(self.column, self.text)


def code_item(column: Column, text: str) -> str:
    return f"{column.heading or column.name}: {text}"


@dataclass(frozen=True)
class Reason:
    """Why rows are set aside. It `is_fault` if they might have counted. `switch` is the option that keeps them."""

    text: str
    is_fault: bool = True
    switch: str = ""


BAD_CELL = Reason("a cell is blank or cannot be read")


@dataclass(frozen=True)
class LeftOut:
    """`table` is log, assets, parts or materials; or a sheet's name, where several sheets hold the log."""

    table: str
    row: int
    reason: Reason
    detail: str = ""

    @property
    def text(self) -> str:
        return self.detail or self.reason.text

    @property
    def place(self) -> str:
        return f"Row {self.row} of {table_name(self.table)}"


def for_a_headline(messages: Sequence[Message]) -> list[Message]:
    """The warnings. Of many guesses and unknown codes only the first two are worded, so that those are read."""
    warnings = [message for message in messages if message.warns]
    waiting = [message for message in warnings if message.code in ("codes", "guess")][2:]
    if len(waiting) < 2:
        return warnings
    more = f"{len(waiting)} more guesses about the log need a look."
    return [
        Message(more, more) if message is waiting[0] else message for message in warnings if message not in waiting[1:]
    ]


def table_name(table: str) -> str:
    return f"the {table}" if table in ROLES else f"the sheet {quoted(table)}"


@dataclass(eq=False)
class Reading:
    """It is filled step by step, so that it shows the columns even of a log that is then refused.

    `switches` has the value of each that mattered. `questions` are those whose first answer was taken as a guess.
    `matches` is what was found in the descriptions, if the parts come from them.
    """

    tables: list[Columns] = field(default_factory=list)
    codes: list[Code] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    switches: dict[str, str] = field(default_factory=dict)
    guessed_switches: set[str] = field(default_factory=set)
    chosen_switches: set[str] = field(default_factory=set)
    questions: list[Question] = field(default_factory=list)
    messages: list[Message] = field(default_factory=list)
    matches: Matches | None = None
    ends_are_stated: bool = True

    def say(self, text: str, brief: str = "", *, warns: bool = True, code: str = "") -> None:
        self.messages.append(Message(text, brief or text, warns, code))

    def switch(self, name: str, given: str | None, default: str) -> str:
        """Note that a switch matters, and return its value."""
        self.switches[name] = given or default
        (self.chosen_switches if given else self.guessed_switches).add(name)
        return self.switches[name]

    def set_aside(self, columns: Columns, index: int, reason: Reason, detail: str = "") -> None:
        self.left_out.append(LeftOut(*columns.where(columns.table.rows[index]), reason, detail))

    @property
    def unknown_events(self) -> list[Code]:
        """The codes that leave it open whether a part had failed."""
        return [code for code in self.codes if code.is_open and code.work == Work.REPLACED]

    def groups_left_out(self) -> dict[tuple[str, Reason], list[LeftOut]]:
        groups: dict[tuple[str, Reason], list[LeftOut]] = {}
        for each in self.left_out:
            groups.setdefault((each.table, each.reason), []).append(each)
        return groups

    def open_messages(self) -> list[Message]:
        """Everything that the user could settle, with the step that would improve the plan most first."""
        return [*self._open_codes(), *self._guessed_columns()]

    def _guessed_columns(self) -> Iterator[Message]:
        for columns in self.tables:
            guessed = sorted(columns.guessed, key=lambda column: column.index)
            taken = [f"{column.name} as {ROLES[columns.kind][columns.roles[column]]}" for column in guessed]
            if taken:
                brief = f"Guessed, in the {columns.kind}: {some(taken, 6)}."
                remedy = "Confirm that, or choose otherwise."
                if columns.kind != "log":  # no option names a list's columns
                    remedy = either("If that is right, give it that heading. If not, remove it.", remedy)
                yield Message(f"{brief} {remedy}", brief, code="guess")

    def _open_codes(self) -> Iterator[Message]:
        for column in dict.fromkeys(code.column for code in self.codes if code.is_open):
            codes = [code for code in self.codes if code.is_open and code.column is column]
            listed = some([f"{quoted(code.text)} ({code.rows:,})" for code in codes], _MOST_CODES)
            if codes[0].work == Work.REPLACED:
                brief = f"Say what the codes in {column.name} mean, to get lives."
                text = (
                    f"Is each of these codes in {column.name} a failure or a planned replacement, or does it fit no "
                    f"part? {listed}. For now each row counts as a part used. That gives a stock, but no life or "
                    "replacement age."
                )
            elif codes[0].role == "text":
                brief = f"Some rows are taken as a new part after a failure, though {column.name} speaks of other work."
                text = f"{brief} Say what these were: {listed}."
            else:
                brief = f"Rows with {counted(len(codes), 'unknown code')} in {column.name} count as parts used."
                text = f"{brief} Say which of them fitted no part: {listed}."
            yield Message(text, brief, code="codes")

    def open_settings(self) -> dict[str, str]:
        """The options that confirm every guess as it stands. Empty ones show where a code could go instead."""
        settings = {}
        for columns in self.tables[:1]:
            for column in sorted(columns.guessed, key=lambda column: column.index):
                if (option := f"{columns.roles[column]}_column") in COLUMNS:
                    settings[option] = ", ".join(map(columns.table.setting, columns.having(columns.roles[column])))
        if any(code.is_open for code in self.codes):
            is_cause_open = self.unknown_events or any(code.is_open and code.role == "text" for code in self.codes)
            settings |= dict.fromkeys(("failed", "planned", "ignore") if is_cause_open else ("ignore",), "")
        for option, (work, _) in CODES.items():
            if texts := [code.text for code in self.codes if code.is_open and code.work == work]:
                settings[option] = typed_codes(dict.fromkeys(texts))
        return settings | {name: self.switches[name] for name in sorted(self.guessed_switches)}

    def how_to_settle(self) -> list[str]:
        """For a formula: the options to add, if anything is open."""
        typed = "; ".join(f"{name}={value}" for name, value in self.open_settings().items())
        return [f"To settle what is open, correct these options and add them: {typed}"] if typed else []

    def lines(self) -> list[str]:
        """A line for each table's columns, and one for the rows that were set aside."""
        lines = []
        for columns in self.tables:
            used = sorted((column for column, role in columns.roles.items() if role), key=lambda column: column.index)
            roles = ", ".join(f"{column.name} as {columns.roles[column].replace('_', ' ')}" for column in used)
            unused = [column.name for column in columns.table.filled if column not in used]
            not_used = [f"Not used: {some(unused, 20)}."] if unused else []
            lines.append(" ".join([f"In the {columns.kind}: {roles}.", *not_used, *columns.table.left_out]))
        for (table, reason), rows in self.groups_left_out().items():
            numbers = rows_listed([each.row for each in rows])
            lines.append(f"Set aside in {table_name(table)}: {numbers} ({reason.text}).")
        return [*lines, *dict.fromkeys(note for columns in self.tables for note in columns.table.sheet.notes)]
