"""The power of ten in a heading such as "Thousands of Cycles" or "km (x 1000)"."""

import re

from .text import folded

_NAMES = {1: "tens", 2: "hundreds", 3: "thousands", 4: "ten thousands", 5: "hundred thousands", 6: "millions"}
_NAMES |= {9: "billions"}
_IN_WORDS = (
    (5, r"\bhundreds? (of )?thousands?\b|\blakhs?\b|十万"),
    (4, r"\btens? (of )?thousands?\b|(?<![百千])[万萬]"),
    (9, r"\b(billions?|bn|mrd|milliard\w*|miliard\w*|giga)\b"),
    (6, r"\b(mill?i[oó]n\w*|mio|milh(ao|oes)|mega|mln)\b|百[万萬]|\bmm (?=cycles|rev)|(?<=cycles)\W+mm\b"),
    (
        3,
        r"\b(thousands?|thous|thou|kilo|tausend\w*|tsd|tis|tisic\w*|milliers?|mille|millares|milhares|miles de)\b"
        r"|(?<!\d )\bk\b(?! ?(wh?|v|n|pa|g)\b)"
        r"|\bmil (?=km|h|cicl|quil|kil)|千(?!米|克)|(?<![\d,.' ])\s*\b000'?s?\b|^\W*000'?s?\b",
    ),
    (2, r"\b(hundreds?|hundert|stovky|centaines?|cientos|centenas)\b|百"),
    (1, r"\btens\b"),
)
_POWER = re.compile(
    r"(?<![\w.,])(?P<times>[x×*/] ?|in |per )?"
    r"(?:10 ?(?:\^|\*\*|e) ?\+?(?P<power>\d)|(?:1 ?e\+?0?|e\+0?|(?<=cycles )e)(?P<exponent>\d)"
    r"|1(?P<zeros>(?:[ ,.']?0)+))s?(?![\d.,])"
)


def split_multiplier(text: str, units: frozenset[str]) -> tuple[str, str]:
    """The multiplier's name, such as "thousands", or ""; and the folded text without it.

    A bare number counts only after a sign for times, right before one of the `units`, or alone: not in "at 100 C".
    """
    text = re.sub(r"10([²³⁴⁵⁶⁹])", r"10^\1", text)
    text = folded(re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", text))
    text = re.sub(r"(?<=[a-z])(?=[*×/]|x\d)", " ", text)
    for match in _POWER.finditer(text):
        before, after = text[: match.start()], text[match.end() :]
        following = re.match(r"\W*(?:of )?(\w*)", after)
        is_alone = not before.strip() and not after.strip()
        counts_units = following is not None and following[1] in units and not re.search(r"\b(at|after|to) $", before)
        if match["times"] or not match["zeros"] or is_alone or counts_units:
            power = match["zeros"].count("0") if match["zeros"] else int(match["power"] or match["exponent"])
            return _NAMES.get(power, f"1e{power}s"), f"{before} {after}".strip()
    for power, pattern in _IN_WORDS:
        if re.search(pattern, text):
            return _NAMES[power], re.sub(pattern, " ", text).strip()
    return "", text
