"""A text file's bytes as text, whether or not the file says its encoding."""

import codecs
import re
from collections.abc import Mapping
from itertools import pairwise
from string import ascii_lowercase

from ...core.errors import WeibullError, quoted
from ..numbers import is_number
from ..vocabulary.scan import scan
from ..vocabulary.text import folded

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1250", "gb18030", "big5", "cp850", "cp852", "iso8859-2", "mac-roman", "cp1251")
_SIGNS = "°ºªµ€£§²³¼½¾×±–—‘’“”«»¿¡№\xa0"  # which may stand at either end of a word
_ACCENTED = {
    "Czech and Slovak": "áäčďéěíĺľňóôřšťúůýž",
    "French": "àâæçèéêëîïôœùûü",
    "German and Nordic": "äåæðéöøßþü",
    "Hungarian": "áéíóöőúüű",
    "Italian": "àèéìòù",
    "Polish": "ąćęłńóśźż",
    "Portuguese and Spanish": "àáâãçéêíñóôõúü",
}
_ALPHABETS = [
    *(set(ascii_lowercase + letters + "’\xa0") for letters in _ACCENTED.values()),
    set("абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ"),
]


def decoded(content: bytes, settings: Mapping[str, str]) -> tuple[str, list[str]]:
    """The text, and a note if its encoding is a guess."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), settings.get("encoding"))
    start = content[:400]
    if encoding is None and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8"), []
    except (LookupError, ValueError) as error:
        if not isinstance(error, UnicodeError):
            raise WeibullError(f"Unknown encoding {quoted(encoding)}. Give one such as encoding=cp1250") from None
        if "encoding" in settings:
            raise WeibullError(
                f"The file is not in the encoding {encoding}. Give another, as in encoding=gbk"
            ) from None
        if encoding is not None:
            return content.decode(encoding, "replace"), []

    given = {folded(value) for value in settings.values()}
    sample = content[:100_000]
    readings = [(page, is_mixed) for is_mixed in (False, True) for page in _CODE_PAGES]
    page, is_mixed = max(readings, key=lambda reading: _merit(_text(sample, *reading), given))
    name = f"UTF-8 mixed with {page}" if is_mixed else page
    return _text(content, page, is_mixed), [f"The file does not say its encoding, and was read as {name}."]


def _text(content: bytes, page: str, is_mixed: bool) -> str:
    """Exports that were joined end to end may mix encodings. Each cell is then UTF-8 if it can be."""

    def cell_text(cell: bytes) -> str:
        try:
            return cell.decode("utf-8")
        except UnicodeError:
            return cell.decode(page, "replace")

    if not is_mixed:
        return content.decode(page, "replace")
    return "".join(map(cell_text, re.split(rb"([\r\n\t,;])", content)))


def _merit(text: str, given: set[str]) -> tuple[int, bool, float]:
    """Digits and separators are the same in every code page, so only the words can tell them apart."""
    cells = {cell.strip() for cell in re.split(r'[\r\n\t,;|"]', text) if not cell.isascii()}
    known = sum(folded(cell) in given or is_number(cell) for cell in cells)
    words = {word for word in re.findall(r"[^\W\d_]{4,}|[\u4e00-\u9fff]{2,}", text[:10_000]) if not word.isascii()}
    known += sum(not scan(word).unknown_words for word in words)
    return known, "\ufffd" not in text[:-1], _share_in_one_alphabet(text)


def _share_in_one_alphabet(text: str) -> float:
    """Of the words that are not plain ASCII. In the wrong code page, they mix alphabets, signs and letter cases."""
    words = {word for word in re.findall(r"[^\x00-@\[-`{-\x7f]+", text) if not word.isascii()}
    plausible = [word for word in words if not any(a.islower() and b.isupper() for a, b in pairwise(word))]
    fitting = [sum(set(word.strip(_SIGNS).lower()) <= letters for word in plausible) for letters in _ALPHABETS]
    return max(*fitting, sum(map(_is_common_chinese, plausible))) / max(len(words), 1)


def _is_common_chinese(word: str) -> bool:
    """The 3,755 commonest characters come first in GB 2312, from row B0 to row D7."""
    codes = [letter.encode("gb2312", "replace") for letter in word]
    return all(len(code) == 2 and (code[0] in (0xA1, 0xA3) or 0xB0 <= code[0] <= 0xD7) for code in codes)
