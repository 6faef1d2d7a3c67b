"""Finding the concepts in a heading or a cell.

Only whole words count, and the longest known phrase wins: "Diameter" has no meter in it, and "Lead time" is no time.
The word lists may mark a word in three ways:

    fail*       any word that begins so: a stem, for languages that inflect
    *stunden    the end of a compound, whose first part is read as a word of its own
    =t          only where it is the whole text

A plural in -s is known by its singular, and two known words may be joined, as in ASSETNUM.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache, lru_cache

from .description_words import DESCRIPTION_WORDS
from .event_words import DENIALS, EVENT_WORDS
from .heading_words import HEADING_WORDS, OTHER_UNITS, UNIT_SPELLINGS, UNITS_THAT_ARE_WORDS_TOO
from .text import phrases, words_of

Concepts = frozenset[str]
_LONGEST_TEXT = 300  # characters
_NO_HEADS = frozenset(("filler", "start", "not", *DESCRIPTION_WORDS))  # "inlet" and "offset" are no compounds
_SHORT_ENDINGS = ("id", "no", "nr", "num", "qty")  # of two joined words. Any other must have four letters


@dataclass(frozen=True)
class Term:
    """A word or a phrase of a text. An unknown word has no concepts. `listed` are those that list it in full."""

    words: tuple[str, ...]
    concepts: Concepts = frozenset()
    listed: Concepts = frozenset()


@dataclass(frozen=True)
class Scan:
    """A text as a row of terms. In the arguments of its methods, spaces part the names of concepts."""

    terms: tuple[Term, ...]

    def has(self, concepts: str) -> bool:
        """Whether any term has any of the concepts."""
        wanted = concepts.split()
        return any(not term.concepts.isdisjoint(wanted) for term in self.terms)

    def has_only(self, concepts: str) -> bool:
        """Whether it has some of the concepts, and nothing else but words such as "of"."""
        wanted = [*concepts.split(), "filler"]
        return self.has(concepts) and all(not term.concepts.isdisjoint(wanted) for term in self.terms)

    @property
    def unknown_words(self) -> int:
        return sum(not term.concepts for term in self.terms)


@cache
def _entries() -> dict[tuple[str, ...], Concepts]:
    """The concepts of each entry of the lists. A mark is an element of the key, before or after the words."""
    units = phrases(",".join([*UNIT_SPELLINGS, OTHER_UNITS])) - phrases(UNITS_THAT_ARE_WORDS_TOO)
    found = defaultdict(set)
    for concept, text in {**HEADING_WORDS, **EVENT_WORDS, **DESCRIPTION_WORDS, "age_unit": ",".join(units)}.items():
        for entry in map(str.strip, text.split(",")):
            before = (entry[0],) if entry[0] in "=*" else ()
            after = ("*",) if entry[-1] == "*" else ()
            found[(*before, *words_of(entry.lower()), *after)].add(concept)
    return {key: frozenset(concepts) for key, concepts in found.items()}


@cache
def _longest_phrases() -> dict[str, int]:
    """The most words in any entry, by its first word."""
    longest: dict[str, int] = {}
    for key in _entries():
        longest[key[0]] = max(longest.get(key[0], 1), len(key) - (key[-1] == "*"))
    return longest


def _listed(*key: str) -> Concepts:
    return _entries().get(key, frozenset())


def _by_stem(words: tuple[str, ...]) -> Concepts:
    *first, last = words
    return frozenset().union(*(_listed(*first, last[:length], "*") for length in range(1, len(last) + 1)))


def _whole_word(word: str) -> Concepts:
    plural = _listed(word[:-1]) if word.endswith("s") and len(word) > 3 else frozenset()
    return (_listed(word) | _listed("*", word)) or plural


@lru_cache(maxsize=50_000)
def _terms_of_word(word: str) -> tuple[Term, ...]:
    """One term, or two for a compound."""
    known = _whole_word(word)
    for cut in range(2, len(word) - 1) if not known and len(word) < 40 else ():
        head, tail = word[:cut], word[cut:]
        ends_compounds = len(tail) >= 4 and _listed("*", tail)
        may_be_joined = len(tail) >= 4 or tail in _SHORT_ENDINGS or tail == "art"
        is_head = _whole_word(head) - _NO_HEADS or (len(head) > 4 and _by_stem((head,)))
        if (ends_compounds and len(head) > 2) or (may_be_joined and _whole_word(tail) and is_head):
            return *(Term(term.words, term.concepts) for term in _terms_of_word(head)), Term((tail,), _whole_word(tail))
    return (Term((word,), known | _by_stem((word,)), _listed(word)),)


def _next_terms(words: tuple[str, ...]) -> tuple[tuple[Term, ...], int]:
    """The terms with which some words begin, and the number of words that they take."""
    for length in range(min(len(words), _longest_phrases().get(words[0], 1)), 1, -1):
        phrase = words[:length]
        if concepts := _listed(*phrase) | _by_stem(phrase):
            return (Term(phrase, concepts, _listed(*phrase)),), length
    return _terms_of_word(words[0]), 1


def _with_denials(terms: list[Term]) -> tuple[Term, ...]:
    joined: list[Term] = []
    for term in terms:
        denied = frozenset(DENIALS[concept] for concept in term.concepts if concept in DENIALS)
        if denied and joined and "not" in joined[-1].concepts:
            is_listed = not term.listed.isdisjoint(DENIALS)
            term = Term(joined.pop().words + term.words, denied, denied if is_listed else frozenset())
        joined.append(term)
    return tuple(joined)


@lru_cache(maxsize=20_000)
def scan(text: str) -> Scan:
    words = words_of(text[:_LONGEST_TEXT])
    if whole := _listed("=", *words):
        listed = whole | _listed(*words)
        return Scan((Term(words, listed | _by_stem(words), listed),))
    terms: list[Term] = []
    while words:
        found, length = _next_terms(words)
        terms += found
        words = words[length:]
    return Scan(_with_denials(terms))
