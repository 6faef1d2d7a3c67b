"""What the reader of logs has to tell, short of a refusal."""

from collections.abc import Sequence

from ..files.opening.sheet import listed


def rows_named(rows: Sequence[int]) -> str:
    """As "Rows 3, 9 of the log"."""
    return f"{listed(rows).capitalize()} of the log"
