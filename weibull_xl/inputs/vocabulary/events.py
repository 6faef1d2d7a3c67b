"""What a status or an event code says. Tables of lives, logs and repair records all read their words here."""

import re
from collections.abc import Collection
from difflib import get_close_matches
from enum import Enum, auto
from functools import lru_cache
from numbers import Real
from typing import Literal

from .event_words import NO, YES
from .scan import Scan, scan
from .text import folded, phrases


class Event(Enum):
    FAILED = auto()
    UNPLANNED = auto()  # corrective work
    REPAIRED = auto()
    PLANNED = auto()  # preventive work
    REPLACED = auto()  # before or after failure: the word does not say
    SUSPENDED = auto()  # right censored
    IN_SERVICE = auto()
    RETIRED = auto()
    LEFT_CENSORED = auto()  # failed at some age up to the one given
    INTERVAL_CENSORED = auto()
    INSTALLED = auto()
    SERVICED = auto()  # work that fits no part, such as an inspection
    END_OF_RECORD = auto()
    SOLD = auto()  # the asset has left service
    CANCELLED = auto()
    OPEN = auto()
    DONE = auto()


Meaning = Literal["failed", "running", "retired", "interval"]

# What each event means for the life of a unit. "Replaced" is left out: a unit may be replaced before it fails, or
# after.
_FOR_A_LIFE: dict[Event | None, Meaning] = {
    Event.FAILED: "failed",
    Event.UNPLANNED: "failed",
    Event.REPAIRED: "failed",
    Event.PLANNED: "retired",
    Event.RETIRED: "retired",
    Event.SUSPENDED: "running",
    Event.IN_SERVICE: "running",
    Event.LEFT_CENSORED: "interval",
    Event.INTERVAL_CENSORED: "interval",
}
_STATUSES = {
    "unplanned": Event.UNPLANNED,
    "planned": Event.PLANNED,
    "failed": Event.FAILED,
    "in_service": Event.IN_SERVICE,
    "suspended": Event.SUSPENDED,
    "retired": Event.RETIRED,
    "repaired": Event.REPAIRED,
    "found_failed": Event.LEFT_CENSORED,
}
_SIDES = {"left_side": Event.LEFT_CENSORED, "between": Event.INTERVAL_CENSORED, "right_side": Event.SUSPENDED}
_SIDE_LETTERS = {"l": "left", "r": "right", "i": "interval"}  # beside a word for censored
_WORK_NOUNS = frozenset(("replaced", "repaired", "maintenance"))
_YES, _NO = phrases(YES), phrases(NO)
_OFTEN_MISTYPED = [
    "failed",
    "failure",
    "retired",
    "running",
    "suspended",
    "suspension",
    "censored",
    "survived",
    "operating",
    "working",
]


def status_key(cell: object) -> str:
    """A status in the form in which two are compared. Every way to write yes gives "1", and no gives "0"."""
    if hasattr(cell, "item"):
        cell = cell.item()
    if isinstance(cell, Real):
        return str(int(cell)) if isinstance(cell, int) else f"{float(cell) + 0.0:.15g}"
    key = folded("" if cell is None else str(cell))
    if key in _YES or key in _NO:
        return "1" if key in _YES else "0"
    whole = re.fullmatch(r"(-?\d+)[.,]0{1,2}|([01])[.,]0+", key)
    return (whole[1] or whole[2]) if whole else key


def is_flag(key: str) -> bool:
    """Whether a status is a bare yes or no, whose sense depends on the heading above it."""
    return key in ("0", "1")


@lru_cache(maxsize=4096)
def status_event(key: str) -> Event | None:
    """The event of a `status_key` that is a known status and nothing else. "Seal failure" is a mode, and gives None."""
    if is_flag(key):
        return Event.FAILED if key == "1" else Event.SUSPENDED
    if len(key) >= 60 or not re.fullmatch(r"[^\W\d][\w\s._()-]*", key) or key in ("p", "plan"):
        return None
    terms = scan(key).terms
    kinds = [term for term in terms if term.listed.isdisjoint(_WORK_NOUNS)]
    if len(kinds) == 1 and kinds[0].listed & {"planned", "unplanned"}:  # as in "Unscheduled removal"
        terms = tuple(kinds)
    if len(terms) == 1 and (found := [event for name, event in _STATUSES.items() if name in terms[0].listed]):
        return found[0]
    return _side_of_censoring(key)


def _side_of_censoring(key: str) -> Event | None:
    """As in "left", "L censored", "rightcensored" and "censuré à gauche"."""
    spaced = re.sub(r"(?<=[a-z])(?=cens|zens)|(?<=[左右间間])(?=[删刪截])", " ", key)
    rest = [
        term
        for term in scan(spaced).terms
        if term.words in (("l",), ("r",)) or not term.concepts & {"censoring", "filler", "per", "records"}
    ]
    if len(rest) != 1 or key == "r":
        return None
    word = " ".join(rest[0].words).removesuffix(" censored")
    listed = scan(_SIDE_LETTERS.get(word, word)).terms[0].listed
    return next((event for name, event in _SIDES.items() if name in listed), None)


def meaning(key: str) -> Meaning | None:
    """What a `status_key` says of its units' lives, or None if it is not a known status."""
    return _FOR_A_LIFE.get(status_event(key))


def is_kind_of_work(key: str) -> bool:
    """Whether a status is a word for maintenance, such as Preventive. It may serve as a failure mode too."""
    return status_event(key) in (Event.UNPLANNED, Event.PLANNED, Event.REPAIRED)


@lru_cache(maxsize=4096)
def code_event(key: str) -> Event | None:
    """The event of a code in a log, which may stand among other words, as in "Scheduled change of seal"."""
    words = scan(key)
    if words.has("sold") and words.has_only("sold asset maybe_asset"):
        return Event.SOLD
    if words.has("cancelled"):
        return Event.CANCELLED
    if words.has("end_of_record"):
        return None if words.has("failed") else Event.END_OF_RECORD
    if len(words.terms) == 1 and "installed_part" in words.terms[0].listed:
        return Event.INSTALLED
    return status_event(key) or _event_among(words)


def _event_among(words: Scan) -> Event | None:
    after_failure, planned = words.has("failed unplanned problem"), words.has("planned")
    if words.has("serviced"):
        return None if words.has("failed replaced") else Event.SERVICED
    if words.has("not uncertain suspended") or (after_failure and planned):
        return None
    if after_failure or planned:
        return Event.UNPLANNED if after_failure else Event.PLANNED
    others = {"replaced": Event.REPLACED, "repaired": Event.REPAIRED, "done": Event.DONE, "open": Event.OPEN}
    return next((event for name, event in others.items() if words.has(name)), None)


def says_nothing(key: str) -> bool:
    """Whether a `status_key` is blank, or a placeholder such as N/A or a dash."""
    return not key.strip("-–—?. ") or scan(key).has("nothing")


def says_unfailed(key: str) -> bool:
    """Whether free text, such as "Removed for PM" or "time expired", says that a unit had not failed."""
    denies_damage = re.search(r"\b(no|not|kein\w*) (damag|problem|yet)", key) is not None
    return denies_damage or (len(key) > 1 and scan(key).has("planned suspended expired"))


def is_doubtful_mode(key: str) -> bool:
    """Whether a word that is no known status may be a slip for one, or a removal, rather than a way to fail."""
    if key.startswith("mode "):
        return False
    words = scan(key)
    is_slip = bool(get_close_matches(key[:40], _OFTEN_MISTYPED, 1, 0.82)) or re.fullmatch("[fs].", key) is not None
    is_no_failure = len(words.terms) == 1 and words.has("installed_part fitted inspection maintenance done sold")
    is_end = re.search(r"\bend( of\b|$)|未", key) is not None
    has_left = words.has("replaced taken_off in_service")
    return is_slip or is_no_failure or is_end or has_left or says_unfailed(key) or says_nothing(key)


def could_be_yes_and_no(keys: Collection[str]) -> bool:
    """Whether a column of S and N may be the Spanish or Portuguese yes and no, rather than two kinds of survivor."""
    return "s" in keys and "0" in keys and not any(meaning(key) == "failed" for key in keys)


def is_ambiguous_heading(cell: object) -> bool:
    """Whether a 1 under this heading may mean still running, as it does in some tools under "censored"."""
    if not isinstance(cell, str):
        return False
    pairs = re.findall(r"(\w+) ?[=:] ?([^\W\d]+(?: [^\W\d]+)*)", folded(cell[:200]))
    legend = {(status_key(flag), meaning(said.strip())) for flag, said in pairs}
    if legend & {("0", "failed"), ("1", "running")}:
        return True
    if legend & {("1", "failed"), ("0", "running")}:
        return False
    return meaning(folded(cell)) == "retired" or (scan(cell).has("suspended in_service") and folded(cell) != "s")
