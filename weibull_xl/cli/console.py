"""Printing that works in any code page."""

import re
import unicodedata
from collections.abc import Iterable
from typing import TextIO

_PLAIN = {"–": "-", "—": "-", "−": "-", "×": "x", "’": "'", "“": '"', "”": '"', "≤": "<=", "≥": ">=", "→": "->"}


def say(lines: Iterable[str], stream: TextIO | None) -> None:
    """Print lines. A letter that the stream cannot encode loses its accent, or else becomes a question mark."""
    if stream is None:  # there is no console under pythonw
        return
    encoding = getattr(stream, "encoding", None) or "utf-8"

    def printable(match: re.Match[str]) -> str:
        letter = match[0]
        if unicodedata.category(letter) == "Cc":  # a file's text must not steer the terminal
            return " "
        forms = (letter, _PLAIN.get(letter, ""), unicodedata.normalize("NFKD", letter))
        return next(filter(None, (form.encode(encoding, "ignore").decode(encoding) for form in forms)), "?")

    stream.write(re.sub(r"[^\n -~]", printable, "".join(f"{line}\n" for line in lines)))
    stream.flush()


def for_shell(word: str) -> str:
    """A word of a command that the user is to paste. Double quotes work in Command Prompt and a POSIX shell alike."""
    return word if re.fullmatch(r"[\w./:\\-]+", word) else '"' + word.replace('"', '\\"') + '"'


def paragraphs(*blocks: list[str]) -> list[str]:
    """The blocks that have any lines, with an empty line between each two."""
    return [line for block in blocks if block for line in ("", *block)][1:]
