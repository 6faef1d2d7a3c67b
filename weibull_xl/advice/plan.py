"""What to tell the user about each part of a plan, and about the whole."""

from collections.abc import Sequence

from ..core import policy
from ..core.errors import quoted, shortened
from ..core.limits import MAX_CELL_TEXT
from ..core.option_wording import either, in_list
from ..inputs.messages import Message, some
from .composite import LIVES_IN_WORDS
from .fit_warnings import ResultWarning
from .order_list import span
from .spares import IF_THE_REST_LAST
from .wording import age, counted, figure, percent, sentence

MORE_BY_OPTION, MORE_BY_PICKING = "More with output=notes.", "Pick the part for more."
OF_THE_FIT = "fit"
_BRIEF_WARNINGS = {
    "rejected": "One Weibull does not fit, so these figures are rough.",
    "rounded": "Rounded ages change the fit, so these figures are rough.",
    "steep": "Too few failures to show the shape, so these figures are rough.",
}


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
    "Trend: successive lives get shorter, so the fitted life is rough. Look for the cause.",
    "Trend: successive lives get shorter.",
)
LATER_FAIL_SOONER = Message(
    "It fails sooner where it has been replaced before, so the fitted life is rough. "
    "Check the spares, the fitting, and whether some assets are harder on it.",
    "It fails sooner where it has been replaced before.",
)
USE_IS_RISING = Message(
    "Its use is rising, and the stock allows for a further rise. Look for the cause, and plan again soon.",
    "Its use is rising: look for the cause.",
)
FIT_OF_FEW_AGES = "Many of its ages are not known, so this fit sees mainly the parts that fail often."


def _note(text: str, brief: str = "") -> Message:
    return Message(text, brief, warns=False)


TOO_FEW_FOR_AN_AGE = _note("Its costs give no replacement age until its failures show the shape, or you give Shape.")
COSTS_GIVE_NO_AGE = _note("Its costs give no replacement age, since that needs a fitted life.")
SHAPE_UNUSED = _note(
    "Shape does not change a stock that comes from the rate of use, unless you also give Replace at.",
    "Shape does not change its stock.",
)
UNKNOWN_AGES = _note(
    "Forecast from the rate of use, because too few of its lives have a known age.",
    "Forecast from the rate of use.",
)
MANY_UNKNOWN_AGES = _note(
    "The stock follows the rate of use: many ages are not known, so the fit sees mainly the parts that fail often.",
    "Forecast from the rate of use.",
)
FOLLOWS_RECENT_USE = _note(
    "Its failures have not kept to the fitted life over time, so the forecast leans on its recent use.",
    "The forecast leans on recent use.",
)
PLANNED_GO_ON = _note(
    "The stock allows for planned replacements as often as in the log. If they are made at an age, give Replace at.",
    "Planned replacements go on as in the log.",
)
# Why the expected use differs from the recent one: in full, and in brief.
_CAUSES = {
    "short log": ("the log is shorter than that", "short log"),
    "more running": ("the assets in service will run more than they did", "more running"),
    "less running": ("the assets in service will run less than they did", "less running"),
    "planned": ("of the planned replacements", "planned work"),
    "own age": ("of the planned replacements", "planned work"),
    "ages": ("of the ages of the parts now in service", "the parts' ages"),
    "rising": ("its use is rising", "rising use"),
    "history": ("the rest of the log points to another rate", "earlier use"),
}
_INPUTS_BEHIND = {"more running": "the usage", "own age": "Replace at"}  # the causes that the user has typed


def no_costs() -> Message:
    return _note(f"For a replacement age, give both costs {in_list('parts')}.")


def fault(problem: object) -> Message:
    return Message(f"No answer. {sentence(problem)}", f"No answer. {sentence(problem)}")


def warning(found: ResultWarning) -> Message:
    """A warning of a part's fit, as the plan words it. Its code is `OF_THE_FIT`."""
    text, brief = f"{found.text} These figures are rough.", _BRIEF_WARNINGS.get(found.kind, found.text)
    if found.kind == "assumed":
        brief = "The log rules out the assumed shape."
        text = f"{brief} These figures are rough: clear Shape {in_list('parts')}."
    elif found.kind == "steep":
        text = found.text
    return Message(text, brief, code=OF_THE_FIT)


def given_shape(shape: float) -> Message:
    return _note(f"The shape {shape:g} is assumed, as given {in_list('parts')}.", f"Assumed shape {shape:g}.")


def assumed_shape(shape: float, failures: int) -> Message:
    few = {0: "No failure yet", 1: "Only one failure"}
    seen = few.get(failures, f"{failures:,} failures cannot show the shape")
    text = f"{seen}: a cautious stock, from an assumed shape of {shape:g}. {_give_the_shape()}"
    return _note(text, f"{few.get(failures, 'No shape is seen')}: cautious stock, assumed shape {shape:g}.")


def life_from_rate(shape: float) -> Message:
    return _note(
        f"The failures before that age are estimated from its rate of use and a shape of {shape:.3g}. "
        f"{_give_the_shape()}"
    )


def _give_the_shape() -> str:
    return f"If you know the shape, give it {in_list('parts')}."


def stray_lives(assets: Sequence[str], length: float, unit: str, are_long: bool) -> Message:
    how = "longer" if are_long else "shorter"
    return Message(
        f"Check the readings of {_some(assets)} for a slip of a digit. They give a life of {age(length, unit, 3)}, far "
        f"{how} than the others, which by itself would sway the fit. It is left out of the fit.",
        f"Check the readings of {_some(assets)}.",
    )


def short_log(length: float, days: float | None, periods: int, period: str) -> Message:
    """`length` is in periods. `days` is the same for a log of dates."""
    name = period or "period"
    covered = counted(days, "day") if days is not None and length < 2 else f"{figure(length, 2)} {name}s"
    brief = f"The log covers only {covered}, and the plan {counted(periods, name)}."
    return Message(f"{brief} The stock is a rough guess: use a longer log, or plan fewer periods ahead.", brief)


def against_recent_use(expected: float, used: float, length: str, cause: str) -> Message:
    """`length` is the plan's span in words, and `cause` a key of `_CAUSES`."""
    why, in_brief = _CAUSES[cause]
    how = "More" if expected > used else "Less"
    text = f"{how} is expected than the {used:,.10g} used in the last {length}, because {why}."
    if cause in _INPUTS_BEHIND and used > 0 and expected > policy.DOUBTFUL_USE_RATIO * used:
        check = f"check {_INPUTS_BEHIND[cause]}"
        times = f"{expected / used:,.0f} times"
        return Message(f"{text} It is {times} as much: {check}.", f"{times} its recent use: {check}.")
    return _note(text, f"{how} than lately: {in_brief}.")


def below_recent_use(used: float, length: str) -> Message:
    return Message(
        f"The stock is below the {used:,.10g} used in the last {length}. If that use will go on, hold more.",
        "The stock is below its recent use.",
    )


def better_life(name: str, chosen: bool) -> Message:
    why = "The life" if chosen else "One Weibull does not fit, so the life"
    limit = f" It holds only {IF_THE_REST_LAST}." if name == "limited" else ""
    taken = f"{LIVES_IN_WORDS[name]}{either(f' (life={name})', '')}.{limit}"
    return Message(f"{why} is taken as {taken}", f"Fitted as {taken}", warns=bool(limit))


def replace_at(planned_age: float, saving: float, chance: float | None, unit: str, has_warning: bool) -> Message:
    when = age(planned_age, unit, 3)
    if has_warning or chance is None:
        return Message(f"Replacing at {when} may pay; the stock includes that.", f"Replacing at {when} may pay.", False)
    text = f"Replace at {when}, for {saving:.0%} less cost than running to failure. The stock includes that."
    if chance < policy.LIKELY_TO_PAY:
        odds = f"The chance that it pays is only {chance:.0%}."
        return _note(f"{text} {odds}", f"Replace at {when} ({chance:.0%} sure to pay).")
    return Message(text, f"Replace at {when}.", warns=False, code="replace_age")


def own_age(planned_age: float, best: float | None, has_costs: bool, unit: str) -> Message:
    brief = f"Replaced at {age(planned_age, unit, 3)}, as the parts say."
    if not has_costs:
        return _note(brief, brief)
    cheapest = f"at {age(best, unit, 3)}" if best else "to run to failure"
    return _note(f"{brief} The cheapest is {cheapest}.", brief)


def run_to_failure(why_not: str) -> Message:
    return Message(sentence(why_not), "Run to failure.", warns=False)


def in_one_cell(own: Sequence[Message], general: Sequence[Message], more: str, lead: str = "") -> str:
    """A part's notes and those on the whole log, warnings first: each in brief, or in full if there is room."""
    messages = sorted((*own, *general), key=lambda message: not message.warns)
    texts = [message.brief for message in messages]

    def joined(*last: str) -> str:
        return " ".join(filter(None, (lead, *texts, *last)))

    if len(joined()) > MAX_CELL_TEXT:
        while len(texts) > 1 and len(joined(more)) > MAX_CELL_TEXT:
            texts.pop()
        return joined(more) if len(joined(more)) <= MAX_CELL_TEXT else shortened(joined(), MAX_CELL_TEXT)
    for index in sorted(range(len(messages)), key=lambda at: messages[at] in general):
        texts[index] = messages[index].text
        if len(joined()) > MAX_CELL_TEXT:
            texts[index] = messages[index].brief
    return joined()


def summary(stock: int, parts: int, periods: int, level: float, period: str) -> str:
    """The plan's headline. It words the service level as an aim, since real histories do not always meet it."""
    hold = f"{counted(stock, 'spare')} of {counted(parts, 'part')}"
    odds = f"Each part's stock is meant to be enough {percent(level)} of the time."
    return f"Hold {hold} for the next {span(periods, period)}. {odds}"


def attention(what: str, names: Sequence[str]) -> str:
    return f"{what} {_some(names)}: see the notes."


def not_ranked(names: Sequence[str]) -> str:
    return f"Units of {_some(names)} cannot be listed: see Plan."


def _some(names: Sequence[str]) -> str:
    return some(list(map(quoted, names)), 3)


def units_due(due: int, period: str) -> str:
    return f"{counted(due, 'unit')} {'is' if due == 1 else 'are'} due for replacement in the next {period or 'period'}."
