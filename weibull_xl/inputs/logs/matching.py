"""Finding parts in descriptions by their Words, and proposing parts where the user has listed none."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import dropwhile, takewhile

from ..vocabulary.description_words import SIDES
from .descriptions import Action, Class, Clause, Parser, Phrase, listed_phrases, phrase_of, starts_with

_MOST_PROPOSED = 30
_FEWEST_ROWS = 3  # that say replaced, for a part to be proposed
_USUAL = 0.6  # "Tooth" is short for "bucket tooth" if that share of the longer names that end in it is this one.


@dataclass(frozen=True)
class Mention:
    """A part that a description names, and what it says was done to it."""

    part: str
    action: Action
    side: str
    quantity: int


@dataclass(frozen=True, eq=False)
class Matches:
    """`mentions` and `actions` are those of each different text. `words` has each part's Words, `proposed` or not.

    `unmatched` counts the things that were replaced but are no part. `verbs` counts the words that said each action.
    """

    words: Mapping[str, str]
    is_proposal: bool
    texts: Sequence[str]
    mentions: Mapping[str, tuple[Mention, ...]]
    actions: Mapping[str, Action]
    unmatched: Counter[str] = field(default_factory=Counter)
    verbs: Mapping[Action, Counter[str]] = field(default_factory=dict)


class _Finder:
    """`heads` are the words that stand alone for something replaced, somewhere in the log."""

    def __init__(self, words: Mapping[str, str], heads: Set[str]) -> None:
        self.heads = heads
        self.by_first_word: dict[str, list[tuple[Phrase, str]]] = defaultdict(list)
        self.starred: list[tuple[Phrase, str]] = []
        self.ruled_out_by: dict[str, list[Phrase]] = {}
        for part, text in words.items():
            phrases, self.ruled_out_by[part] = listed_phrases(text)
            for phrase in phrases or filter(None, [phrase_of(part)]):
                (self.starred if phrase[0][-1] == "*" else self.by_first_word[phrase[0]]).append((phrase, part))

    def mentions(self, clauses: list[Clause]) -> tuple[Mention, ...]:
        """One for each part that is named, with the greatest of its actions."""
        whole = [word.text for clause in clauses for word in clause.words]
        places = [list(self._places(clause, whole)) for clause in clauses]
        if not any(places):
            return ()
        # The verbs within a part's name, as in "check valve", say nothing.
        bare = [
            Clause(tuple(word for at, word in enumerate(clause.words) if not any(a <= at < b for a, b, _ in own)))
            for clause, own in zip(clauses, places, strict=True)
        ]
        found: dict[str, Mention] = {}
        for at, (clause, own) in enumerate(zip(clauses, places, strict=True)):
            for start, stop, part in own:
                if _is_object(clause, start, stop, own, self.heads):
                    mention = Mention(part, _action_on(at, bare, clauses), bare[at].side, clause.quantity)
                    found[part] = max(found.get(part, mention), mention, key=lambda each: each.action)
        return tuple(found.values())

    def _places(self, clause: Clause, whole: list[str]) -> Iterator[tuple[int, int, str]]:
        """The longest phrase wins, so "bucket tooth" is no mention of a bucket. Two parts may share one."""
        texts, at = [word.text for word in clause.words], 0
        while at < len(texts):
            fitting = [
                (len(phrase), part)
                for phrase, part in (*self.by_first_word.get(texts[at], ()), *self.starred)
                if starts_with(texts, at, phrase) and not self._is_ruled_out(part, whole)
            ]
            longest = max((length for length, _ in fitting), default=1)
            yield from ((at, at + length, part) for length, part in fitting if length == longest)
            at += longest

    def _is_ruled_out(self, part: str, texts: list[str]) -> bool:
        return any(starts_with(texts, at, phrase) for phrase in self.ruled_out_by[part] for at in range(len(texts)))


def _is_object(clause: Clause, start: int, stop: int, places: list[tuple[int, int, str]], heads: Set[str]) -> bool:
    """The pump in "seal on the pump", "seal LH pump" and "pump seal" only says where the seal is."""
    after_a_noun = dropwhile(lambda word: word.kind != Class.NOUN, clause.words[:start])
    is_location = any(word.kind == Class.PREPOSITION or word.concepts & SIDES.keys() for word in after_a_noun)
    following = takewhile(lambda word: word.kind == Class.NOUN, clause.words[stop:])
    is_modifier = any(other == stop for other, _, _ in places) or any(word.text in heads for word in following)
    return not (is_location or is_modifier)


def _action_on(at: int, bare: list[Clause], clauses: list[Clause]) -> Action:
    """A clause's own action, or one that it shares: "replace hose and clamp"; "hose split, fitted new one"."""
    later = [clause.action for clause in takewhile(lambda clause: not clause.has(Class.NOUN), clauses[at + 1 :])]
    if action := max([bare[at].action, *later]):
        return action
    if at and not bare[at].has(Class.SYMPTOM):
        return _action_on(at - 1, bare, clauses[:at])
    following = bare[at + 1 : at + 2]  # as in "hose and clamp replaced"
    ends_in_verb = any(clause.words and clause.words[-1].action for clause in following)
    return following[0].action if ends_in_verb and not bare[at].has(Class.SYMPTOM) else Action.NONE


def _things_replaced(clauses: list[Clause]) -> Iterator[str]:
    """The last two words of the first name in each clause whose part was replaced."""
    for at, clause in enumerate(clauses):
        if clause.has(Class.NOUN) and _action_on(at, clauses, clauses) == Action.REPLACED:
            first = next(index for index, word in enumerate(clause.words) if word.kind == Class.NOUN)
            run = [word.text for word in takewhile(lambda word: word.kind == Class.NOUN, clause.words[first:])]
            after = [word.text for word in clause.words[first + len(run) :]]
            name = run[:-1] if after[:1] in (["side"], ["end"]) and len(run) > 1 else run  # as in "coupling drive side"
            yield " ".join(name[-2:]) if name[-1].isascii() or len(name[-1]) > 1 else "".join(name[-4:])


def _proposed(things: Counter[str]) -> dict[str, str]:
    """The commonest things as parts with their Words. A word that is short for one of them is one of its Words."""
    longer: dict[str, Counter[str]] = defaultdict(Counter)
    for name, rows in things.items():
        if " " in name:
            longer[name.split()[-1]][name] = rows
    counts, words = Counter(things), {name: name for name in things}
    for short in things.keys() & longer.keys():
        [(name, rows)] = longer[short].most_common(1)
        if rows >= max(_USUAL * longer[short].total(), _FEWEST_ROWS):
            counts[name] += counts.pop(short)
            words[name] = f"{name}, {short}"
    commonest = sorted(counts, key=lambda name: (-counts[name], name))[:_MOST_PROPOSED]
    return {name.capitalize(): words[name] for name in commonest if counts[name] >= _FEWEST_ROWS}


def match(texts: Sequence[str], words: Mapping[str, str] | None, own_verbs: tuple[str, str, str]) -> Matches:
    """`texts` has the description of each row. With no `words`, parts are proposed."""
    parser, rows = Parser(own_verbs), Counter(texts)
    parsed = {text: parser.clauses(text) for text in rows}

    def things(chosen: Sequence[str]) -> Counter[str]:
        found: Counter[str] = Counter()
        for text in chosen:
            found.update(dict.fromkeys(_things_replaced(parsed[text]), rows[text]))
        return found

    replaced = things(list(rows)) if words != {} else Counter()
    parts = _proposed(replaced) if words is None else words
    finder = _Finder(parts, {name for name in replaced if " " not in name})
    mentions = {text: finder.mentions(clauses) for text, clauses in parsed.items()}
    actions = {
        text: max((clause.action for clause in clauses), default=Action.NONE) for text, clauses in parsed.items()
    }
    verbs: dict[Action, Counter[str]] = {action: Counter() for action in Action}
    for text, clauses in parsed.items():
        for action, verb in {(w.action, w.phrase or w.text) for clause in clauses for w in clause.words if w.action}:
            verbs[action][verb] += rows[text]
    missed = [text for text in rows if actions[text] == Action.REPLACED and not mentions[text]]
    return Matches(parts, words is None, texts, mentions, actions, things(missed if parts else []), verbs)
