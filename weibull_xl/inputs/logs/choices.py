"""Everything in a reading that a user can choose, by the names and labels that the sheet Reading keeps."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..names import name_in
from ..tables.column import Column
from .codes import BLANK
from .columns import NOT_USED, ROLES, Columns
from .options import SWITCHES
from .reading import Reading
from .work import LABELS

CHOSEN, GUESSED, UNKNOWN, KNOWN = "your choice", "a guess", "not known", ""

# The lists that a label is picked from, in the order in which the workbook holds them.
LISTS: dict[str, list[str]] = {
    "codes": list(LABELS.values()),
    **{kind: [*labels.values(), NOT_USED] for kind, labels in ROLES.items()},
    **{option: list(switch.labels.values()) for option, switch in SWITCHES.items()},
}


@dataclass(frozen=True)
class Choice:
    """A column, a code or a switch. `label` says how it is read now, and is one of those in its list in `LISTS`."""

    name: str
    list_name: str
    label: str
    source: str
    rows: int | None = None
    example: str = ""

    @property
    def is_open(self) -> bool:
        return self.source in (GUESSED, UNKNOWN)


def choices_in(account: Reading) -> list[Choice]:
    """The log's columns, its codes, the switches that matter, and the columns of the other tables."""
    columns = [list(_columns(each)) for each in account.tables] or [[]]
    examples = _descriptions_of_codes(account)
    codes = [
        Choice(
            code.item,
            "codes",
            LABELS[code.work],
            CHOSEN if code.is_chosen else UNKNOWN if code.is_open else KNOWN,
            code.rows,
            examples.get((code.column, code.text), ""),
        )
        for code in account.codes
    ]
    switches = [
        Choice(SWITCHES[option].name, option, SWITCHES[option].labels[value], _source_of(option, account))
        for option, value in account.switches.items()
    ]
    return [*columns[0], *codes, *switches, *(choice for each in columns[1:] for choice in each)]


def _descriptions_of_codes(account: Reading) -> dict[tuple[Column, str], str]:
    """For each code, the description of its first row, which helps to tell what it means."""
    text = account.tables[0].get("text") if account.tables else None
    if text is None:
        return {}
    examples = {}
    for column in {code.column for code in account.codes} - {text}:
        first = dict(zip(reversed(column.cells), reversed(text.cells), strict=True))
        examples.update({(column, name_in(cell) or BLANK): name_in(said) for cell, said in first.items()})
    return examples


def _source_of(option: str, account: Reading) -> str:
    return GUESSED if option in account.guessed_switches else CHOSEN if option in account.chosen_switches else KNOWN


def _columns(columns: Columns) -> Iterator[Choice]:
    for column in columns.table.filled:
        label = ROLES[columns.kind].get(columns.roles.get(column, ""), NOT_USED)
        source = CHOSEN if column in columns.chosen else GUESSED if column in columns.guessed else KNOWN
        example = ", ".join(list(dict.fromkeys(map(name_in, column.sample[:30])))[:3])
        yield Choice(columns.item(column), columns.kind, label, source, example="dates" if label == "Date" else example)
