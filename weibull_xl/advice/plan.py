"""What to tell the user about each part of a plan, and about the whole."""

from collections.abc import Sequence

from ..core.errors import quoted, shortened
from ..core.limits import MAX_CELL_TEXT
from ..inputs.messages import Message
from .doubts import Doubt
from .spares import IF_THE_REST_LAST
from .wording import age, counted, percent, sentence

MORE_BY_OPTION, MORE_BY_PICKING = "More with output=notes.", "Pick the part for more."
_BRIEF_DOUBTS = {
    "rejected": "One Weibull does not fit, so these figures are rough.",
    "rounded": "Rounded ages change the fit, so these figures are rough.",
    "exact": "The stock takes the fit as exact, and may be far too low.",
}
_LIVES = {"modes": "two failure modes", "mixture": "two populations", "limited": "a limited share that can fail"}

NO_USAGE = Message(
    "No stock can be given without usage: the age that an asset gains in one period. Give the assets a column Usage.",
    "No stock: give the assets a column Usage.",
)
NOT_IN_SERVICE = Message("It is on no asset in service.", "It is on no asset in service.", warns=False)
NOT_LISTED = Message(
    "It is not in the list of parts, so it has no costs or lead time, and each position in the log counts once.",
    "It is not in the list of parts.",
)
LIVES_SHORTEN = Message(
    "Trend: successive lives get shorter, so these figures are rough and demand may go on rising. Look for the cause.",
    "Trend: successive lives get shorter.",
)
LIVES_LENGTHEN = Message(
    "Trend: successive lives get longer, so the stock may be more than is needed.",
    "Trend: successive lives get longer.",
)
LATER_FAIL_SOONER = Message(
    "It fails sooner where it has been replaced before, so these figures are rough. "
    "Check the spares, the fitting, and whether some assets are harder on it.",
    "It fails sooner where it has been replaced before.",
)
MAY_FAIL_SOONER = Message(
    "Possible trend: it seems to fail sooner where it has been replaced before, though that may be chance.",
    "Possible trend: later parts seem to fail sooner.",
    warns=False,
)
NO_COSTS = Message(
    "The stock is for running to failure. For a replacement age, give both costs in the parts.", "", warns=False
)


def fault(problem: object) -> Message:
    return Message(f"No answer. {sentence(problem)}", f"No answer. {sentence(problem)}")


def doubt(found: Doubt) -> Message:
    if found.kind == "assumed":
        brief = "The log rules out the assumed shape."
        return Message(f"{brief} These figures are rough: clear Shape in the parts.", brief)
    return Message(f"{found.text} These figures are rough.", _BRIEF_DOUBTS.get(found.kind, found.text))


def assumed_shape(shape: float, failures: int, given: bool, unfit: bool) -> Message:
    """`given` if the list of parts has the shape. `unfit` if there are several failures, which still show none."""
    if given:
        text = f"The shape {shape:g} is assumed, as the parts give it."
        return Message(text, f"Assumed shape {shape:g}.", warns=False)
    seen = f"{failures:,} failures cannot show the shape" if unfit else ("No failure yet", "Only one failure")[failures]
    text = f"{seen}: a cautious stock, from an assumed shape of {shape:g}. If you know the shape, give it in the parts."
    return Message(text, f"{seen}: cautious stock, assumed shape {shape:g}.")


def better_life(name: str, chosen: bool) -> Message:
    why = "The life" if chosen else "One Weibull does not fit, so the life"
    limit = f" The stock holds only {IF_THE_REST_LAST}." * (name == "limited")
    taken = f"{_LIVES[name]} (life={name}).{limit}"
    return Message(f"{why} is taken as {taken}", f"Fitted as {taken}", warns=bool(limit))


def from_rate(why: str, mend: str) -> Message:
    text = f"Forecast from the rate of repairs, because {why}. {mend}".strip()
    return Message(text, "Forecast from the rate of repairs.")


def unknown_ages() -> Message:
    return from_rate("too few of its lives have a known age", "")


def rate_trend(direction: int) -> Message:
    text = f"Trend: repairs come {'more' if direction > 0 else 'less'} often as the assets age."
    return Message(f"{text} The forecast allows for that.", text, warns=False)


def constant_rate() -> Message:
    text = "The assets' ages are not known, so the rate is assumed to stay as it is (shape 1)."
    return Message(text, "Assumed shape 1.", warns=False)


def raised_to_rate(by_life: int, warns: bool) -> Message:
    text = f"The stock follows the rate of repairs, which needs more than the {by_life:,} of the fitted life."
    return Message(text, "The stock follows the rate of repairs.", warns)


def replace_at(planned_age: float, saving: float, chance: float | None, unit: str, in_doubt: bool) -> Message:
    when = age(planned_age, unit, 3)
    if in_doubt or chance is None:
        return Message(f"Replacing at {when} may pay; the stock includes that.", f"Replacing at {when} may pay.", False)
    odds = f" Take care: the chance that it pays is only {chance:.0%}." * (chance < 0.9)
    text = f"Replace at {when}, for {saving:.0%} less cost than running to failure. The stock includes that.{odds}"
    return Message(text, f"Replace at {when}{f' ({chance:.0%} sure to pay)' * (chance < 0.9)}.", warns=False)


def own_age(planned_age: float, best: float | None, has_costs: bool, unit: str) -> Message:
    brief = f"Replaced at {age(planned_age, unit, 3)}, as the parts say."
    cheapest = f" The cheapest is {f'at {age(best, unit, 3)}' if best else 'to run to failure'}." * has_costs
    return Message(brief + cheapest, brief, warns=False)


def run_to_failure(why_not: str) -> Message:
    return Message(sentence(why_not), "Run to failure.", warns=False)


def planned_in_log(count: int) -> Message:
    text = (
        f"The log has {counted(count, 'planned replacement')}, but the stock is for running to failure. "
        "If they go on, give the age under Replace at in the parts."
    )
    return Message(text, "The stock leaves out planned replacements: give Replace at.")


def in_one_cell(own: Sequence[Message], general: Sequence[Message], more: str, lead: str = "") -> str:
    """A part's notes and the warnings on the whole log, warnings first: each in brief, or in full if there is room."""
    notices = [*(n for n in own if n.warns), *(n for n in general if n.warns), *(n for n in own if not n.warns)]
    texts = [notice.brief for notice in notices]

    def joined(*last: str) -> str:
        return " ".join(filter(None, (lead, *texts, *last)))

    if len(joined()) > MAX_CELL_TEXT:
        while len(texts) > 1 and len(joined(more)) > MAX_CELL_TEXT:
            texts.pop()
        return joined(more) if len(joined(more)) <= MAX_CELL_TEXT else shortened(joined(), MAX_CELL_TEXT)
    for index in sorted(range(len(notices)), key=lambda at: notices[at] in general):
        texts[index] = notices[index].text
        if len(joined()) > MAX_CELL_TEXT:
            texts[index] = notices[index].brief
    return joined()


def summary(stock: int, parts: int, periods: int, level: float, period: str, in_doubt: bool) -> str:
    name = period or "period"
    ahead = f"the next {name}" if periods == 1 else f"the next {periods:,} {name}s"
    hold = f"{counted(stock, 'spare')} of {counted(parts, 'part')}"
    if in_doubt:
        return f"The plan comes to {hold} for {ahead}, aiming at a service level of {percent(level)} for each part."
    return f"Hold {hold}, to be {percent(level)} sure for each part of covering {ahead}."


def attention(what: str, names: Sequence[str]) -> str:
    return f"{what} {_some(names)}: see the notes."


def not_ranked(names: Sequence[str]) -> str:
    return f"Units of {_some(names)} cannot be listed: see Plan."


def _some(names: Sequence[str]) -> str:
    return ", ".join(map(quoted, names[:3])) + f" and {len(names) - 3:,} more" * (len(names) > 3)


def units_due(due: int, period: str) -> str:
    return f"{counted(due, 'unit')} {'is' if due == 1 else 'are'} due for replacement in the next {period or 'period'}."
