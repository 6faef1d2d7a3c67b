"""How a message speaks of an option: as a formula writes it, or by the cell that a workbook has for it.

A formula's user is told "set life=limited". A workbook's user is told 'pick "limited" for Kind of life, on Settings'.
So a message passes the part of it that names an option through `advise` or `named`. Those return the formula's words
unchanged, unless a view has called `worded_for`. As with gettext's language, the wording is chosen when the sentence is
made, so a cache that holds sentences must have `current_wording()` in its key.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class InputCell:
    """Where a workbook takes an option. `where` is such as "on Settings", or empty if the cell is in plain view.

    The `kind` "list" has a drop-down list, "value" takes a typed value, and "options" takes name=value text.
    """

    label: str
    where: str = ""
    kind: Literal["list", "value", "options"] = "value"


@dataclass(frozen=True, eq=False)
class SheetWording:
    """`cells` has the cell for each option, and `columns` the heading for each argument that is a column of `table`.

    `present` has values that the cells are known to hold, so that the user is not told to set them again.
    """

    cells: Mapping[str, InputCell] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    table: str = ""
    present: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class OwnValue:
    """A value that only the user can know, with an example of it if one helps."""

    example: str = ""


# What an option should be set to: a value, any of several, the user's own, or None to leave the option out.
Setting = str | tuple[str, ...] | OwnValue | None

_wording: ContextVar[SheetWording | None] = ContextVar("wording", default=None)


def current_wording() -> SheetWording | None:
    """None stands for the wording of formulas, which Python and the command line share."""
    return _wording.get()


@contextmanager
def worded_for(wording: SheetWording | None) -> Iterator[None]:
    """Messages that are made inside this block name the cells of `wording`."""
    token = _wording.set(wording)
    try:
        yield
    finally:
        _wording.reset(token)


def advise(in_formula: str, /, **settings: Setting) -> str:
    """An instruction to change options. On a sheet it is made from `settings`, less any that have no cell there."""
    wording = current_wording()
    if wording is None or not (names := [name for name in settings if name in wording.cells]):
        return in_formula
    changes = [name for name in names if name not in wording.present or wording.present[name] != settings[name]]
    steps: dict[str, list[str]] = {}
    for name in changes or names:
        cell = wording.cells[name]
        step = _step(name, settings[name], cell) if changes else f'keep "{settings[name]}" for {cell.label}'
        steps.setdefault(cell.where, []).append(step)
    text = " and ".join(" and ".join(each) + (f", {where}" if where else "") for where, each in steps.items())
    return text[0].upper() + text[1:] if in_formula[0].isupper() else text


def assume_a_shape() -> str:
    """The remedy for data that cannot show a shape."""
    return advise("Use weibayes with an assumed shape", method="auto", shape=OwnValue("2"))


def advise_rounding() -> str:
    """The remedy for ages that look rounded."""
    return advise("set rounded=up, nearest or down", rounded=("up", "nearest", "down"))


def named(in_formula: str, name: str = "", value: object = None) -> str:
    """The name of an option, or of one of its values: "Option shape" and "life=modes" in a formula.

    `name` may be left out where a formula uses the bare name.
    """
    wording = current_wording()
    cell = wording.cells.get(name or in_formula) if wording else None
    if cell is None or cell.kind == "options":
        return in_formula
    return f'"{cell.label}"' if value is None else f'{cell.label} "{value}"'


def option_named(name: str) -> str:
    """`named`, for the subject of a sentence."""
    return named(f"Option {name}", name)


def either(in_formula: str, in_workbook: str) -> str:
    """For words that differ by more than the name of an option."""
    return in_formula if current_wording() is None else in_workbook


def in_list(kind: str) -> str:
    """Where the user keeps a log's "parts" or "assets": "in the parts" for a formula, and "on Parts" in a workbook."""
    return either(f"in the {kind}", f"on {kind.capitalize()}")


def row_place(row: int, argument: str) -> str:
    """Where a faulty cell is: "Row 3 of times" in a formula, and "Row 3 of the Data sheet, under Age" in a workbook."""
    wording = current_wording()
    if wording is None or argument not in wording.columns:
        return f"Row {row} of {argument}"
    table = f" of {wording.table}" if wording.table else ""
    return f"Row {row}{table}, under {wording.columns[argument]}"


def _step(name: str, setting: Setting, cell: InputCell) -> str:
    if setting is None:
        return f"take {name} out of {cell.label}" if cell.kind == "options" else f"clear {cell.label}"
    if isinstance(setting, OwnValue):
        if cell.kind == "options":
            return f"type {name}={setting.example or '...'} into {cell.label}"
        return f"fill in {cell.label} (such as {setting.example})" if setting.example else f"fill in {cell.label}"
    values = [setting] if isinstance(setting, str) else list(setting)
    if cell.kind == "list":
        values = [f'"{value}"' for value in values]
    elif cell.kind == "options":
        values = [f"{name}={value}" for value in values]
    listed = f"{', '.join(values[:-1])} or {values[-1]}" if len(values) > 1 else values[0]
    return f"pick {listed} for {cell.label}" if cell.kind == "list" else f"type {listed} into {cell.label}"
