"""The one exception that users see, and the wording that its messages share."""

from collections.abc import Iterable

from .option_wording import row_place


class WeibullError(ValueError):
    """The input cannot give an answer. The message names the cause and the remedy."""


class RowError(WeibullError):
    """A fault in one row of an argument. Its parts are kept, so that a caller can name the argument its own way."""

    def __init__(self, row: int, argument: str, problem: str) -> None:
        self.row, self.argument, self.problem = row, argument, problem
        super().__init__(f"{row_place(row, argument)}: {problem}")


def shortened(text: str, most: int) -> str:
    """Text of at most `most` characters, which ends in dots if it was cut."""
    return text if len(text) <= most else text[: most - 3] + "..."


def quoted(value: object) -> str:
    """A user's value as a message shows it: on one line, and short."""
    if isinstance(value, float):
        return f"{value:.10g}"
    if not isinstance(value, str):
        return str(value)[:40]
    text = " ".join(value[:200].split())
    return f'"{shortened(text, 40)}"'


def unknown(kind: str, word: object, known: Iterable[str]) -> WeibullError:
    """The error for a word that is not in a list. It suggests the nearest, or else gives the list."""
    from difflib import get_close_matches

    choices = list(known)
    near = get_close_matches(str(word)[:40].lower(), choices, n=1)
    remedy = f'Did you mean "{near[0]}"?' if near else f"Use one of: {', '.join(choices)}"
    return WeibullError(f"Unknown {kind} {quoted(word)}. {remedy}")
