"""The steps that Python can ask of the template's VBA (WeibullButtons.bas and WeibullImporting.bas).

A reply is a table. Its first row holds a kind and a number; the other rows hold what that kind needs.

    say     a message box of that style, with the text in the first column; the end
    choose  the same, but the number of the button pressed is added to the answers; Cancel is the end
    ask     a box to type in; the text is added to the answers; Cancel is the end
    write   cells to put that many rows below the header of the data; a third cell in the first row, if not
            blank, is the new unit of age; the end. For format 1
    read    the text is the defined name of a header. That header and the used rows under it are added to the
            arguments of each later call
    tables  as write, for any tables. Each starts with a row that holds its header's name, how many rows below the
            header it goes, its height and its width. A fourth cell in the first row, if not blank, is said at the end
"""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...core.errors import shortened
from ...core.limits import MAX_CELL_TEXT

CellRows = list[list[Any]]

# The styles and results of VBA's MsgBox.
YES_NO_CANCEL, QUESTION, WARNING, INFORMATION, CANCEL_BY_DEFAULT = 3, 32, 48, 64, 512
YES, NO = "6", "7"

_LONGEST_PROMPT = 1000  # VBA's boxes show about 1,024 characters


@dataclass(frozen=True)
class Write:
    """Rows to put under the header with this defined name, the first of them `rows_below` it. "" clears a cell."""

    header: str
    rows_below: int
    rows: CellRows


def message(kind: str, style: int, text: str, question: str = "") -> CellRows:
    """A text in pieces that fit a cell. If it is too long for a box it is cut, but never the question after it."""
    if kind == "ask":  # Calc's box does not wrap its text
        text, question = ("\n".join(textwrap.fill(line, 55) for line in part.split("\n")) for part in (text, question))
    ending = f"\n\n{question}" if question else ""
    whole = shortened(text, _LONGEST_PROMPT - len(ending)) + ending
    return [[kind, style], *([whole[at : at + MAX_CELL_TEXT], ""] for at in range(0, len(whole), MAX_CELL_TEXT))]


def cells_to_write(rows_below_header: int, rows: CellRows, unit: str) -> CellRows:
    return [["write", rows_below_header, unit] + [""] * (len(rows[0]) - 3), *rows]


def tables_to_write(writes: Sequence[Write], unit: str = "", said: str = "") -> CellRows:
    """The last step of an import in format 2: the tables, a new unit of age, and what to tell the user afterwards."""
    reply: CellRows = [["tables", 0, unit, shortened(said, MAX_CELL_TEXT)]]
    for write in writes:
        if write.rows:
            reply += [[write.header, write.rows_below, len(write.rows), len(write.rows[0])], *write.rows]
    width = max(map(len, reply))
    return [["" if cell is None else cell for cell in row] + [""] * (width - len(row)) for row in reply]
