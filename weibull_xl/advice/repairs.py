"""Are these machines getting worse? The answer in words."""

from collections.abc import Iterator

import numpy as np

from ..core import policy
from ..core.errors import WeibullError, shortened
from ..core.repairs.bounds import shape_test
from ..core.repairs.checks import begins_suspiciously_late, comes_in_bursts, worst_asset
from ..core.repairs.study import RepairStudy
from ..inputs.arguments.designs import label_text
from ..inputs.arguments.repairs import RepairLog
from .answer import Words
from .wording import age, counted, figure, given_age, percent, sentence

_RENEWAL = (
    "If each repair fits a new part, the rate will level off and a forecast run {}: fit the parts' lives instead."
)


def repair_words(log: RepairLog, study: RepairStudy, unit: str = "") -> Words:
    of_records = tuple(_warnings_of_the_records(log, study, unit))
    warnings = (*of_records, *_warnings_of_the_law(study, unit))
    return Words(_verdict(study, is_firm=not of_records), warnings, tuple(_details(log, study, unit)))


def _verdict(study: RepairStudy, is_firm: bool) -> str:
    records = study.records
    they_are = "it is" if records.assets == 1 else "they are"
    if study.trend == "worse":
        lead = f"Yes, {they_are} getting worse" if is_firm else f"It seems that {they_are} getting worse"
        return f"{lead}: the gaps between repairs shrink with age."
    if study.trend == "better":
        lead = f"No, {they_are} getting better" if is_firm else f"It seems that {they_are} getting better"
        return f"{lead}: the gaps between repairs grow with age."
    if study.trend == "rising":
        return "Possibly worse: repairs come more often with age, but the gaps between them are not shown to shrink."
    if study.trend == "falling":
        return "No sign of getting worse: repairs grow rarer with age, but the gaps are not shown to grow."
    if study.trend == "renewal":
        return "No trend is shown: a machine's gaps between repairs stay alike, as when each repair fits a new part."
    if study.trend == "mixed":
        return "Unclear: no single trend describes these repairs, so look at their mean by age."
    if records.repairs < policy.FEW_REPAIRS:
        return f"Too early to tell: {counted(records.repairs, 'repair')} cannot rule a trend in or out."
    return "No trend is shown: the repairs could be coming at a steady rate."


def _warnings_of_the_records(log: RepairLog, study: RepairStudy, unit: str) -> Iterator[str]:
    """Signs that the rows do not mean what they are taken to mean."""
    if log.shuffled is not None:
        yield f"The ages of {_name(log.shuffled)} go up and down: if they are gaps between repairs, add them up first."
    if study.free_law and begins_suspiciously_late(study.free_law):
        first = given_age(float(study.records.age.min()), unit)
        yield f"No repair comes before {first}: give ages and not dates, and the age at which any late record begins."
    if log.unended.any() and log.records.assets > 1:
        unended = int(log.unended.sum())
        have = "has" if unended == 1 else "have"
        yield f"{counted(unended, 'machine')} {have} no S row, so the rate runs high. Give each machine's age now as S."


def _warnings_of_the_law(study: RepairStudy, unit: str) -> Iterator[str]:
    assumed = study.options.shape
    if assumed and study.free_law and shape_test(study.free_law, assumed).direction(policy.WARNING_SIGNIFICANCE):
        fitted = figure(study.free_law.life.shape, 3)
        yield f"The records rule out the assumed shape of {assumed:g}: they give {fitted}."
    if study.trend in ("rising", "falling"):
        yield _RENEWAL.format("high" if study.trend == "rising" else "low")
    if study.trend == "renewal":
        runs = "high" if study.rate.statistic > 0 else "low"
        yield f"The fitted curve does not suit them, and its forecast runs {runs}: fit the parts' lives instead."
    elif miss := study.miss:
        yield (
            f"Past {age(miss.age, unit, 3)} there were {counted(miss.seen, 'repair')} where the fitted curve gives "
            f"{miss.expected:,.0f}, so its forecast runs {'low' if miss.seen > miss.expected else 'high'}."
        )
    if study.free_law and comes_in_bursts(study.free_law):
        yield "Repairs come in bursts, so a stock for them runs low. Count repeat visits for one fault once."


def _details(log: RepairLog, study: RepairStudy, unit: str) -> Iterator[str]:
    records = study.records
    try:
        law = study.law
    except WeibullError as error:
        yield sentence(error)
        return
    oldest = law.likelihood.oldest
    if law.assumed:
        yield f"The shape of {law.life.shape:g} is assumed, and every figure but the tests of trend rests on it."
    else:
        low, high = np.exp(study.region.limits(lambda shape, _: np.log(shape)))
        bounds = f"{percent(1 - 2 * study.options.tail)} bounds {figure(low, 3)} to {figure(high, 3)}"
        yield f"The shape is {figure(law.life.shape, 3)} ({bounds}), where 1 is a steady rate."
    changes = study.trend in ("worse", "better", "rising", "falling")
    if changes and not law.assumed and records.start.min() <= oldest / 2:
        now, earlier = (age(gap, unit, 3) for gap in 1 / law.life.failure_rate([oldest, oldest / 2]))
        yield f"At {given_age(oldest, unit)} the curve gives {now} between repairs, against {earlier} at half that age."
    if (worst := worst_asset(law)) is not None:
        yield (
            f"The machines differ more than chance explains: {_name(log.names[worst])} had "
            f"{counted(records.counts[worst], 'repair')} where the curve gives {figure(law.expected[worst], 2)}."
        )
    if log.unended.all() and records.assets == 1:
        yield "The record is taken to end at its last row. If the machine has run on since, add its age now as S."
    if records.repairs < policy.FEW_REPAIRS:
        yield f"Only {counted(records.repairs, 'repair')}: too few for a firm estimate."


def _name(label: object) -> str:
    return shortened(label_text(label), 24)
