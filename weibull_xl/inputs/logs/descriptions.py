"""A work order's description as clauses of classed words, such as "repl | LH | track roller" and "leaking"."""

import re
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from functools import cached_property

from ..vocabulary.description_words import NUMBERS, SIDES
from ..vocabulary.scan import Term, scan

Phrase = tuple[str, ...]
_CLAUSE_END = re.compile(r"[,;:()\[\]\n，。；]|\.(?=\s|$)|\s-|-\s")
_TIMES = re.compile(r"x(\d{1,2})|(\d{1,2})(?:x|off|pcs?|ea)")
_PARTICIPLE = re.compile(r"[a-z]{2,}[^e]ed")  # as in "chafed" or "frayed": a state, and never a part
_MOST_PLAINLY_STATED = 24  # a larger number beside a verb is likelier a size or a part number than a quantity


class Action(IntEnum):
    """What a description says was done. Of several in one clause, the greatest holds."""

    NONE = 0
    INSPECTED = 1
    REPAIRED = 2
    REPLACED = 3


# These stand as the codes of a column of descriptions. Saved workbooks hold them, so they must not change.
ACTION_CODES = {
    Action.REPLACED: "says replaced",
    Action.REPAIRED: "says repaired",
    Action.INSPECTED: "says inspected or adjusted",
    Action.NONE: "names no action",
}
_ACTIONS = {
    "replaced": Action.REPLACED,
    "fitted": Action.REPLACED,
    "repaired": Action.REPAIRED,
    "serviced": Action.INSPECTED,
}


class Class(Enum):
    NOUN = auto()  # any word that may be part of a part's name
    VERB = auto()
    SYMPTOM = auto()
    PREPOSITION = auto()
    CONJUNCTION = auto()
    OTHER = auto()


@dataclass(frozen=True)
class Word:
    """`text` is folded and in the singular. `phrase` is the whole of a verb such as "change out"."""

    text: str
    kind: Class
    action: Action = Action.NONE
    concepts: frozenset[str] = frozenset()
    phrase: str = ""


@dataclass(frozen=True)
class Clause:
    words: tuple[Word, ...]

    @cached_property
    def action(self) -> Action:
        return max((word.action for word in self.words), default=Action.NONE)

    def has(self, kind: Class) -> bool:
        return any(word.kind == kind for word in self.words)

    @property
    def side(self) -> str:
        """As "left front"; "both" for a whole set; or "" if none is plainly stated."""
        sides = [name for concept, name in SIDES.items() if any(concept in word.concepts for word in self.words)]
        if any(word.text == "both" for word in self.words) or {"left", "right"} <= set(sides):
            return "both"
        return "" if {"front", "rear"} <= set(sides) else " ".join(sides)

    @property
    def quantity(self) -> int:
        """As in "replace 2 hoses", "2 x hose" and "hose x2". "No 2 pump" and "2 inch hose" state none."""
        stated = (self._number_of_parts(at) for at in range(len(self.words)) if not self._is_size(at))
        return next((number for number in stated if 1 < number <= _MOST_PLAINLY_STATED), 1)

    def _number_of_parts(self, at: int) -> int:
        """The word as a number, if a mark such as x stands beside it, or it follows the verb. Otherwise 0."""
        text, before, after = self.words[at].text, self.words[max(at - 1, 0) : at], self.words[at + 1 : at + 2]
        if marked := _TIMES.fullmatch(text):
            return 0 if marked[1] and not before else int(marked[1] or marked[2])  # "X15 cabinet" is a name
        is_marked = any(word.text in ("x", "qty") for word in before) or any(w.text in ("x", "off") for w in after)
        follows_verb = bool(after) and any(word.action == Action.REPLACED for word in before)
        if not (is_marked or follows_verb):
            return 0
        return int(text) if text.isdecimal() and len(text) < 3 else NUMBERS.get(text, 0)

    def _is_size(self, at: int) -> bool:
        """As in "2 inch", "3 4" for a fraction, and "10 x 50"."""
        if any("length" in word.concepts or word.text[0].isdigit() for word in self.words[at + 1 : at + 2]):
            return True
        near = self.words[max(at - 2, 0) : at] + self.words[at + 2 : at + 3]
        return any(word.text == "x" for word in self.words) and any(word.text[0].isdigit() for word in near)


def singular(word: str) -> str:
    """Good enough for English, and harmless elsewhere, since a phrase and a text both go through it."""
    if word == "teeth":
        return "tooth"
    if len(word) > 4 and word.endswith("ies"):
        return f"{word[:-3]}y"
    if word.endswith(("ches", "shes", "sses", "xes")):
        return word[:-2]
    return word[:-1] if len(word) > 3 and word.endswith("s") and not word.endswith(("ss", "us", "is")) else word


def phrase_of(text: str) -> Phrase:
    """A user's phrase as it is looked for. A word that ends in * stands for any that begins so."""
    pieces = [[singular(word) for term in scan(piece).terms for word in term.words] for piece in text.split("*")]
    starred = [[*piece[:-1], f"{piece[-1]}*"] for piece in pieces[:-1] if piece]
    return tuple(word for piece in (*starred, pieces[-1]) for word in piece)


def starts_with(texts: list[str], at: int, phrase: Phrase) -> bool:
    found = texts[at : at + len(phrase)]
    return len(found) == len(phrase) and all(
        text.startswith(wanted[:-1]) if wanted[-1] == "*" else text == wanted
        for text, wanted in zip(found, phrase, strict=True)
    )


def listed_phrases(text: str) -> tuple[list[Phrase], list[Phrase]]:
    """The phrases in a list with commas between; and apart from them, those with a minus in front."""
    entries = [entry.strip() for entry in re.split("[,;，]", text)]
    plain = [phrase_of(entry) for entry in entries if not entry.startswith(("-", "−"))]
    negative = [phrase_of(entry) for entry in entries if entry.startswith(("-", "−"))]
    return list(filter(None, plain)), list(filter(None, negative))


class Parser:
    """`own_words` are the user's lists for replaced, repaired and inspected. They come before ours."""

    def __init__(self, own_words: tuple[str, str, str]) -> None:
        self._own: list[tuple[Phrase, Action]] = []
        for text, action in zip(own_words, (Action.REPLACED, Action.REPAIRED, Action.INSPECTED), strict=True):
            added, removed = listed_phrases(text)
            self._own = [
                *((phrase, Action.NONE) for phrase in removed),
                *self._own,
                *((phrase, action) for phrase in added),
            ]
        self._words: dict[Term, tuple[Word, ...]] = {}

    def clauses(self, text: str) -> list[Clause]:
        clauses = []
        for piece in _CLAUSE_END.split(text.replace("&", " and ")):
            words: list[Word] = []
            for word in self._with_own_verbs([word for term in scan(piece).terms for word in self._classed(term)]):
                if word.kind == Class.CONJUNCTION and not (words and not SIDES.keys().isdisjoint(words[-1].concepts)):
                    clauses.append(Clause(tuple(words)))
                    words = []
                else:
                    words.append(word)
            clauses.append(Clause(tuple(words)))
        return [clause for clause in clauses if clause.words]

    def _classed(self, term: Term) -> tuple[Word, ...]:
        if term not in self._words:
            action = max((action for name, action in _ACTIONS.items() if name in term.concepts), default=Action.NONE)
            phrase = " ".join(term.words)
            self._words[term] = tuple(
                Word(singular(word), Class.VERB if action else _class_of(word, term), action, term.concepts, phrase)
                for word in term.words
            )
        return self._words[term]

    def _with_own_verbs(self, words: list[Word]) -> list[Word]:
        texts = [word.text for word in words] if self._own else []
        for phrase, action in self._own:
            for at in (at for at in range(len(texts)) if starts_with(texts, at, phrase)):
                words[at : at + len(phrase)] = [
                    Word(text, Class.VERB if action else Class.NOUN, action) for text in texts[at : at + len(phrase)]
                ]
        return words


def _class_of(word: str, term: Term) -> Class:
    if "part_name" in term.concepts:
        return Class.NOUN
    if not term.concepts.isdisjoint(("symptom", "failed", "damaged", "not")):
        return Class.OTHER if word == "no" else Class.SYMPTOM
    if not term.concepts.isdisjoint(SIDES):
        return Class.OTHER
    own = (
        frozenset().union(*(each.concepts for each in scan(f"{word} x").terms[:1]))
        if len(term.words) > 1
        else term.concepts
    )
    for concept, kind in (
        ("conjunction", Class.CONJUNCTION),
        ("preposition", Class.PREPOSITION),
        ("small_word", Class.OTHER),
    ):
        if concept in own:
            return kind
    if _PARTICIPLE.fullmatch(word):
        return Class.SYMPTOM
    is_short = len(word) == 1 and word.isascii()
    return Class.OTHER if is_short or word in NUMBERS or any(map(str.isdigit, word)) else Class.NOUN
