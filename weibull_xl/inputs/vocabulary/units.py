"""The unit of age, or the period, that a heading names."""

import re

from .heading_words import OTHER_UNITS, UNIT_SPELLINGS, UNITS_THAT_ARE_WORDS_TOO
from .multipliers import split_multiplier
from .scan import scan
from .text import BRACKETS, folded, phrases

DAYS_IN = {"day": 1.0, "week": 7.0, "month": 365.25 / 12, "year": 365.25}

_SPELLINGS = [phrases(line) for line in UNIT_SPELLINGS]
_UNITS = phrases(OTHER_UNITS).union(*_SPELLINGS)
_ALSO_OTHER_WORDS = phrases(UNITS_THAT_ARE_WORDS_TOO)


def unit(heading: str) -> str:
    """The unit that a heading names, as it spells it: "h" in "Age (h)", "hours" in "Operating hours". Or "".

    A multiplier stays with it: "Cycles (x1000)" gives "thousands of cycles".
    """
    heading = heading[:120]
    if re.search(r"(?<![\d.])10 ?(\^|\*\*|[eE]) ?\(?[-−]|10⁻", heading):
        return ""  # authors disagree on whether x 10^-3 means thousands or thousandths
    outside = BRACKETS.sub(" ", heading)
    own = _unit_among(outside)
    for text in (*BRACKETS.findall(heading), outside):
        is_mega = text.strip() == "M" and own[:1] not in ("", "m")
        multiplier, rest = split_multiplier(re.sub(r"\bM (?=\w)", "mega ", "mega" if is_mega else text), _UNITS)
        if multiplier:
            rest = re.sub(r"^\W*(x|in|of|de|en)\b", "", rest).strip(" .,")
            named = (
                _unit_among(rest)
                or (rest if rest in _UNITS else "")
                or (own if text != outside else _plain_unit(heading))
            )
            spelt = next((word for word in re.findall(r"[^\W\d_]+", heading) if folded(word) == named), named)
            return f"{multiplier} of {spelt.lower()}" if named else multiplier
    plain = _plain_unit(heading)
    return f"{own} ({plain})" if own and len(plain) > 3 and not _unit_among(plain) else plain


def has_unit_of_age(heading: str) -> bool:
    """Whether the unit that a heading names is a known unit of age, with or without a multiplier."""
    return folded(_plain_unit(heading)) in _UNITS or folded(unit(heading).partition(" of ")[2]) in _UNITS


def _plain_unit(heading: str) -> str:
    for inside in BRACKETS.findall(heading[:120]):
        inside = inside.split("/")[0].strip()
        if 0 < len(inside) <= 20:
            return inside
    return _unit_among(heading)


def _unit_among(text: str) -> str:
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z]\w)(?!H[A-Z\d])", " ", text[:120]).lower())
    return next((word for word in words if folded(word) in _UNITS - _ALSO_OTHER_WORDS), "")


def is_same_unit(one: str, other: str) -> bool:
    """Whether two spellings, such as h and Hours, are known to name one unit."""
    (first, _, one), (second, _, other) = one.rpartition(" of "), other.rpartition(" of ")
    both = {folded(one), folded(other)}
    return first == second and (len(both) == 1 or any(both <= spellings for spellings in _SPELLINGS))


def names_unit(cell: object) -> bool:
    """Whether a cell holds a known unit of age and nothing else, such as "days" or "thousands of km"."""
    if not isinstance(cell, str) or len(cell) > 40 or cell[:1].isdigit():
        return False
    words = " ".join(re.findall(r"\w+", split_multiplier(cell, _UNITS)[1])).removeprefix("of ")
    return words in _UNITS or (len(words) > 1 and f"{words}s" in _UNITS)


def is_unit(cell: object) -> bool:
    """Whether a cell under a heading holds only its unit."""
    return isinstance(cell, str) and (names_unit(cell) or BRACKETS.fullmatch(cell.strip()) is not None)


def period_named(heading: str) -> str:
    """The last key of `DAYS_IN` that a heading names, as "month" in "Usage (days/month)". Or ""."""
    periods = [name for term in scan(heading).terms for name in DAYS_IN if name in term.concepts]
    return periods[-1] if periods else ""


def period_of_rate(heading: str) -> str:
    """The period of a rate, as "day" in "km/day" and "Daily use". "Usage (days)" names a unit of age, and gives ""."""
    terms = scan(heading.replace("/", " per ")).terms
    start = next((at for at, term in enumerate(terms) if term.concepts & {"per", "per_period"}), len(terms))
    words = (word for term in terms[start:] for word in term.words)
    return period_named(" ".join(words))
