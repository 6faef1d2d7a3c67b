"""The options argument, as text or a range, to one typed value."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any

from ...core.errors import WeibullError, quoted, unknown
from ...core.fitting.options import Options
from ...core.option_wording import option_named
from ..cells import Cells, block, cell_number, is_blank, is_omitted, probability, refuse_error
from ..vocabulary.events import status_key

_NAMES = tuple(field.name for field in fields(Options))
_NUMBERS = ("location", "shape", "confidence", "sides", "p_upper", "test_end")
_HEADINGS = ("option", "options", "name", "setting", "settings")
_LONGEST = 4000  # characters of text, and filled rows of a range
# A comma parts two options only where a name and "=" follow, since it may be a decimal comma. Quotes hide both signs.
_NEXT_OPTION = re.compile(r"""("[^"]*")|[;\n]|,(?=\s*[A-Za-z_-]+\s*=)""")


def read_options(value: Cells) -> Options:
    """A blank value counts as not given."""
    return read_options_with(value, ())[0]


def read_options_with(value: Cells, own: Sequence[str]) -> tuple[Options, dict[str, Any]]:
    """The options of the fit, and the cell or text given for each of a function's `own` option names."""
    settings = named_values(value, (*_NAMES, *own))
    others = {name: settings.pop(name) for name in own if name in settings}
    return Options(**settings), others


def named_values(value: Cells, known: Sequence[str]) -> dict[str, Any]:
    """The value of each option that is given. Those of a fit are typed, and the rest left as they stand."""
    settings: dict[str, Any] = {}
    for written, cell in () if is_omitted(value) else _pairs(value):
        name = "_".join(written.lower().split())
        if name == "method":
            raise WeibullError("The method is an argument of its own, not an option")
        if name not in known:
            raise unknown("option", written.strip(), known)
        if is_blank(cell):
            continue
        setting = _typed(name, cell)
        if settings.setdefault(name, setting) != setting:
            raise WeibullError(f"Option {name} is given twice, with different values. Keep one")
    return settings


def _pairs(value: Cells) -> Iterator[tuple[str, Any]]:
    cells = block(value, "options")
    if cells.width > 2:
        raise WeibullError(f"options has {cells.width} columns. Give text, or two columns of names and values")
    seconds = cells.column(1) if cells.width == 2 else [None] * cells.height
    rows = [row for row in zip(cells.column(0), seconds, strict=True) if not all(map(is_blank, row))]
    if len(rows) > _LONGEST:
        raise WeibullError(f"options has {len(rows):,} rows. It takes a few names and values")
    for index, (first, second) in enumerate(rows):
        refuse_error(first, "options")
        if is_blank(first):
            raise WeibullError(f"The option value {quoted(second)} has no name beside it")
        text = str(first)
        if cells.width == 1 or ("=" in text and is_blank(second)):
            yield from pairs_in_text(text)
        elif index or text.strip().lower() not in _HEADINGS:
            yield text, second


def pairs_in_text(text: str) -> Iterator[tuple[str, str]]:
    """The names and values in text such as 'dates=dmy; failed="a; b"'. Names are in lower case, with underscores."""
    if len(text) > _LONGEST:
        raise WeibullError(f"The options text is over {_LONGEST:,} characters long")
    for part in _NEXT_OPTION.sub(lambda match: match[1] or "\0", text).split("\0"):
        written, equals, value = part.partition("=")
        name, value = "_".join(written.lower().replace("-", " ").split()), value.strip()
        is_quoted = value.count('"') == 2 and value[0] == value[-1] == '"'
        if equals and (is_quoted or name == "only" or "=" not in value):
            yield name, value[1:-1] if is_quoted and (";" in value or "=" in value or "," not in value) else value
        elif part.strip():
            raise WeibullError(f'Cannot read the option {quoted(part)}. Write it like "ranks=exact; confidence=0.95"')


def _typed(name: str, cell: Any) -> Any:
    place = option_named(name)
    refuse_error(cell, place)
    if name not in _NAMES:
        return cell
    if name == "failed":
        return cell.strip() if isinstance(cell, str) else status_key(cell)
    if name == "unbias":
        return {"1": True, "0": False}.get(status_key(cell), cell)
    text = str(cell).strip().lower()
    if name not in _NUMBERS or (name, text) == ("location", "fit"):
        return text
    if name in ("confidence", "p_upper"):
        return probability(cell, place)
    number = cell_number(cell, place)
    return int(number) if name == "sides" and number in (1, 2) else number
