"""The role that a heading gives its column, in each kind of table. Whether the cells bear it out is checked later."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from .event_words import EVENT_WORDS
from .scan import Scan, Term, scan
from .text import folded, without_brackets
from .units import has_unit_of_age, names_unit, period_of_rate, unit

Kind = Literal["lives", "log", "assets", "parts", "materials"]


@dataclass(frozen=True)
class Rule:
    """A heading has the role if it has a concept from each group that it `needs`, and none of those in `unless`.

    With `only`, it may have no other word than those concepts. A `doubtful` heading often means something else.
    The role "" is for headings that only look like one of ours.
    """

    role: str
    needs: tuple[str, ...]
    unless: str = ""
    only: str | None = None
    doubtful: bool = False

    def matches(self, words: Scan) -> bool:
        if not all(map(words.has, self.needs)) or words.has(self.unless):
            return False
        return self.only is None or words.has_only(" ".join([*self.needs, self.only]))


def _rule(role: str, *needs: str, unless: str = "", only: str | None = None, doubtful: bool = False) -> Rule:
    return Rule(role, needs, unless, only, doubtful)


AGE = "age age_unit service_age life"
NAMING = "identifier number name"
THINGS = "asset maybe_asset part maybe_part position maybe_position location order model kind label"
COUNTS = "count count_alone maybe_count inspected at_risk returns"
OUTCOME = "result reason motive removed action planned unplanned maintenance"
# A heading with none of these concepts says nothing of what its column holds in a table of lives.
EXPLAINING = (
    f"{AGE} {NAMING} {THINGS} {COUNTS} {OUTCOME} maybe_age serial text cost effort lead_time nominal date calendar "
    "cumulative entry truncation from to usage shipped share measure unit_of_measure status event cause failed "
    "suspended in_service"
)
_FAILURE = "failed unplanned"
_READING = "meter service_age age age_unit"
_USED = "used replaced fitted stock_issue"
_OF_A_THING = "label location status measure"  # as in "Part supplier" and "Equipment owner"
_MAYBE_QUANTITY = _rule("quantity", "maybe_quantity used", only="number", doubtful=True)

# The first rule that matches decides. Among columns with one role, the one whose rule comes first is preferred.
_RULES: dict[Kind, tuple[Rule, ...]] = {
    "lives": (
        _rule("usage", "per_day"),
        _rule("", "other_unit", "count count_alone maybe_count"),
        _rule("", "truncation", "kind maybe_position result"),
        _rule("entry", "entry truncation"),
        _rule("mode", "failed problem", "identifier", only=""),
        _rule("mode", "cause reason"),
        _rule("status", "status", "identifier", only=""),
        _rule("", "identifier serial text cost effort lead_time nominal date"),
        _rule("time_to", "to", only=f"{AGE} multiplier limit"),
        _rule("time", "from", only="limit", doubtful=True),
        _rule("count", "count_alone"),
        _rule("time", f"{AGE} usage"),
        _rule("time", "maybe_age", doubtful=True),
        _rule("shipped", "shipped"),
        _rule("count", "count", only=""),
        _rule("count", "count", doubtful=True),
        _rule("status", "status event failed suspended in_service", unless="measure share"),
        _rule("status", "damaged", only="", unless=COUNTS),
        _rule("status", "result kind", only="", doubtful=True),
        _rule("count", "maybe_count", only="", doubtful=True),
    ),
    "log": (
        _rule("asset", "asset", only=NAMING),
        _rule("part", "part", only=f"{NAMING} {_USED} failed"),
        _rule("position", "position", only=NAMING),
        _MAYBE_QUANTITY,
        _rule("", "effort duration cost lead_time", unless="date maybe_asset"),
        _rule("", "unit_of_measure", unless="date maybe_asset count"),
        _rule("date", "date", unless="other_date planned installed_part installed"),
        _rule("", "life since nominal", unless="date"),
        _rule("meter", "meter service_age"),
        _rule("event", "event", only="kind identifier"),
        _rule("event", "movement", only="kind"),
        _rule("", "count", "start", only=""),
        _rule("quantity", "count", unless=f"{AGE} planned on_hand stock_rule label"),
        _rule("position", "position", unless="label order"),
        _rule("position", "maybe_position", only=NAMING),
        _rule("year", "year", "calendar", only=""),
        _rule("month", "month", "calendar", only=""),
        _rule("", "asset maybe_asset part maybe_part", "kind model"),
        _rule("", "part maybe_part", f"serial {AGE}"),
        _rule("part", "part", unless=f"count {_OF_A_THING}"),
        _rule("part", "maybe_part", only=f"{NAMING} {_USED} text failed"),
        _rule("text", "text", unless=f"asset maybe_asset location {NAMING}"),
        _rule("date", "finished", unless="status label", doubtful=True),
        _rule("date", "date", doubtful=True),
        _rule("meter", AGE, unless="count planned", doubtful=True),
        _rule("status", "status"),
        _rule("action", "action"),
        _rule("event", "kind", "order maintenance planned", unless="cause"),
        _rule(
            "event",
            f"event kind reason motive {_FAILURE} planned censoring",
            unless=f"cause count {AGE}",
            doubtful=True,
        ),
        _rule("order", "order", unless="parent label position calendar"),
        _rule("date", "removed end", doubtful=True),
        _rule("asset", "asset", unless=_OF_A_THING),
        _rule("asset", "maybe_asset serial", only=NAMING, doubtful=True),
        _rule("asset", "asset", doubtful=True),
        _rule("part", "part maybe_part", unless="count", doubtful=True),
        _rule("position", "location", only="", doubtful=True),
    ),
    "assets": (
        _rule("asset", "asset", only=NAMING),
        _rule("records_from", "records", "from since start"),
        _rule("records_from", "entry"),
        _rule("", "cost nominal"),
        _rule("usage", "usage per per_period", unless="suspended"),
        _rule("meter", "age_unit", only="", doubtful=True),
        _rule("active", "in_service suspended", only="expired"),
        _rule("start", "start installed", unless="meter age_unit"),
        _rule("start", "start installed", "meter age_unit", unless="now end filler"),
        _rule("left", "sold out_of_service"),
        _rule("", "effort text"),
        _rule("end", "date", "now end cutoff meter end_of_record"),
        _rule("meter", "now end", _READING),
        _rule("end", "end cutoff end_of_record", unless="meter"),
        _rule("end", "to now", only="records"),
        _rule("meter", "meter service_age"),
        _rule("end", "date", only="", doubtful=True),
        _rule("meter", AGE, doubtful=True),
        _rule("records_from", "from since", only=""),
        _rule("status", "status"),
        _rule("type", "kind model"),
        _rule("asset", "asset"),
        _rule("asset", f"maybe_asset serial {NAMING}", only="", doubtful=True),
    ),
    "parts": (
        _rule("part", "part", only=NAMING),
        _rule("failure_cost", "cost", _FAILURE),
        _rule("failure_cost", "failure_cost"),
        _rule("planned_cost", "cost", "planned"),
        _rule("planned_cost", "planned_cost"),
        _rule("lead_time", "lead_time", unless="cost count date"),
        _rule("shape", "shape"),
        _rule("replace_at", "replace_at", unless="serviced"),
        _rule("fits", "fits"),
        _rule("fits", "asset", "kind model"),
        _rule("words", "words"),
        _rule("on_hand", "on_hand", unless="cost"),
        _rule("", "cost stock_rule order lead_time"),
        _rule("positions", "position"),
        _rule("positions", "per", "asset maybe_asset"),
        _rule("positions", "count", doubtful=True),
        _rule("part", "part"),
        _rule("part", "maybe_part", only=NAMING),
        _rule("part", NAMING, only="", doubtful=True),
    ),
    "materials": (
        _rule("movement", "movement"),
        _MAYBE_QUANTITY,
        _rule("", "cost kind label on_hand stock_rule parent"),
        _rule("", "unit_of_measure", unless="count"),
        _rule("date", "date"),
        _rule("quantity", "count", unless=f"{AGE} planned"),
        _rule("order", "order", unless="text status"),
        _rule("part", "part maybe_part", only=NAMING),
        _rule("text", "text"),
        _rule("part", "part maybe_part", doubtful=True),
    ),
}
# The roles of the columns of dates in a table of lives. "ended" does not say why the unit left.
_DATES = (
    _rule("cutoff", "cutoff"),
    _rule("failed_on", "failed unplanned"),
    _rule("ended", "removed end"),
    _rule("installed", "installed"),
    _rule("installed", "start", unless="filler"),
)
# Names, codes and a log's dates show what they are. Numbers do not: "Fuel use" and "Lease end" look just like a usage
# and the end of a record. So these roles are plain only under a heading with no other words than these.
PLAIN_WORDS = {
    "quantity": f"count maybe_quantity maybe_count number unit_of_measure {_USED}",
    "meter": f"{AGE} meter value status now end end_of_record cumulative maybe_count event failed removed repaired",
    "usage": f"{AGE} meter usage per per_period calendar day planned in_service",
    "start": f"{AGE} meter date start installed from since finished",
    "end": f"{AGE} meter date now end end_of_record cutoff to records",
    "positions": "position count maybe_count number per fitted",
    "planned_cost": "cost planned planned_cost replaced maintenance per maybe_count",
    "failure_cost": f"cost failure_cost {_FAILURE} replaced repaired maintenance per maybe_count",
    "lead_time": f"{AGE} lead_time calendar day label order",
    "shape": "shape value",
    "replace_at": f"{AGE} replace_at replaced planned calendar day",
    "on_hand": "on_hand stock_rule status count maybe_count now",
}
_PLAIN_WORDS_OF_LIVES = {
    "time": f"{AGE} maybe_age since meter usage from to limit cumulative failed suspended in_service event removed",
    "status": "status event failed damaged suspended in_service result kind identifier",
}
_PLAIN_ANYWHERE = "filler typical multiplier asset maybe_asset part maybe_part"
_NOT_OF_AGE = ("hz", "kg", "g", "lb")


@dataclass(frozen=True)
class Role:
    """`name` is None where no rule knows the heading. A lower `rank` is preferred.

    Unless it `is_plain`, the heading has a word that may change its meaning.
    """

    name: str | None = None
    doubtful: bool = False
    rank: tuple[int, int] = (0, 0)
    is_plain: bool = True


@lru_cache(maxsize=4096)
def heading_words(heading: str) -> Scan:
    """The concepts of a heading. Of what stands in brackets, only a unit counts, or a word for date."""
    terms = list(scan(without_brackets(heading)).terms)
    if len(heading.strip()) == 1 and heading.isascii():  # as a heading, a letter is no status, and A is no "à"
        terms = [Term(term.words, term.concepts.difference(EVENT_WORDS, {"to"})) for term in terms]
    is_status = Scan(tuple(terms)).has("status event failed suspended in_service")  # its brackets hold a legend
    extras = {
        "age": re.fullmatch("[a-z]{1,2}time", heading.lower()) is not None,  # as futime, for follow-up time
        "age_unit": has_unit_of_age(heading),
        "other_unit": folded(unit(heading)) in _NOT_OF_AGE,
        "measure": bool(unit(heading)) and not has_unit_of_age(heading) and not is_status,
        "share": "%" in heading,
        "maybe_count": heading.strip() == "#",
        "number": heading.strip() != "#" and "#" in heading,
        "date": says_date(heading),
        "per": "/" in without_brackets(heading),
        "per_period": bool(period_of_rate(heading)),
        "per_day": period_of_rate(heading) == "day",
    }
    found = {concept for term in terms for concept in term.concepts}
    terms += [Term((), frozenset((name,))) for name, is_there in extras.items() if is_there and name not in found]
    return Scan(tuple(terms))


@lru_cache(maxsize=4096)
def role_in(kind: Kind, heading: str) -> Role:
    words = heading_words(heading)
    for index, rule in enumerate(_RULES[kind]):
        if rule.matches(words):
            return Role(rule.role, rule.doubtful, (index, words.unknown_words), _is_plain(heading, kind, rule.role))
    return Role()


def _is_plain(heading: str, kind: Kind, role: str) -> bool:
    own = (_PLAIN_WORDS_OF_LIVES if kind == "lives" else PLAIN_WORDS).get(role)
    if own is None:
        return True
    allowed = f"{own} {_PLAIN_ANYWHERE}".split()
    terms = scan(without_brackets(heading)).terms
    others = [" ".join(term.words) for term in terms if term.concepts.isdisjoint(allowed)]
    return all(word.isdecimal() or names_unit(word) for word in others) and "%" not in heading


def date_role(heading: str) -> str | None:
    """What a column of dates holds in a table of lives: installed, failed_on, ended or cutoff."""
    return next((rule.role for rule in _DATES if rule.matches(heading_words(heading))), None)


def says_date(heading: str) -> bool:
    """Whether a heading says that its column holds dates. "Start (meter or date)" leaves that open."""
    return scan(heading).has("date") and " or " not in heading.lower()


def counts_what(heading: str) -> str | None:
    """Whether a column of counts under this heading is of "failures" or of "suspensions"."""
    words = heading_words(heading)
    if words.has("suspended in_service") and folded(heading) != "right":
        return "suspensions"
    if folded(heading) in ("event", "exact"):  # these head a status
        return None
    return (
        "failures"
        if words.has("failed damaged") or heading in ("F", "f") or (words.has("event") and words.has("maybe_count"))
        else None
    )


@lru_cache(maxsize=4096)
def any_role(heading: str) -> str | None:
    """The role of a heading in any kind of table, or None. A row with several of these is a row of headings."""
    if heading_words(heading).unknown_words > 2:  # a title, or a description
        return None
    roles = [date_role(heading), *(role_in(kind, heading).name for kind in _RULES)]
    return next((role for role in roles if role), "" if "" in roles else None)
