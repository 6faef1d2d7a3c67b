"""Text in the form in which it is compared."""

import re
import unicodedata

_CHINESE = "\u3040-\u30ff\u4e00-\u9fff"  # with Japanese kana
_WORD = re.compile(rf"[{_CHINESE}]|[^\W_{_CHINESE}]+")
_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z])(?=[A-Z][a-z]{2})")
BRACKETS = re.compile(r"[(\[{（]([^()\[\]{}（）]*)[)\]}）]")


def folded(text: str) -> str:
    """Text without its letter case, accents, invisible marks and surplus spaces."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cf"))
    return " ".join(text.casefold().split())


def phrases(text: str) -> frozenset[str]:
    """A comma-separated list of words, each folded."""
    return frozenset(map(folded, text.split(",")))


def words_of(text: str) -> tuple[str, ...]:
    """The folded words of a text. "machineID" is two words, and each Chinese character is one."""
    return tuple(_WORD.findall(folded(_CAMEL_CASE.sub(" ", text))))


def without_brackets(heading: str) -> str:
    return BRACKETS.sub(" ", heading)
