"""One part's row of the plan: from its history to its fit, replacement age, stock and the units at risk."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ...advice import plan as words
from ...core.errors import WeibullError
from ...core.life.weibull import Weibull
from ...core.numerics.arrays import Floats
from ...core.repairs.generations import generation_trend
from ...core.repairs.successive import successive_lives_trend
from ...inputs.logs.assets import Assets
from ...inputs.logs.history import History
from ...inputs.logs.lives import FAILED, RUNNING, Lives
from ...inputs.logs.parts import Terms
from ...inputs.messages import Message
from ..fit import doubts_of, estimate_of
from ..plausible import central_life
from ..replacement import plan_replacement
from ..spares import plan_spares
from .due import AtRisk, units_at_risk
from .life import CAUTIOUS_SHAPE, Fitting, PartFit, fit_part, units_in_service
from .rate import RateForecast, forecast_from_rate
from .timeline import Timeline

_TREND_LEVEL = 0.01  # low, since a plan tests many parts
_HINT_LEVEL = 0.05  # enough for a note and a safer stock, but not for a warning
_ENOUGH_FAILURES = 10  # of known age, to outweigh any number whose age is not known
_MANY_UNKNOWN = 0.25  # a share of the fleet
_MANY_PLANNED = 0.1  # a share of the replacements in the log


@dataclass(frozen=True)
class Horizon:
    """What is the same for every part."""

    periods: int
    level: float
    fitting: Fitting
    unit: str = ""


@dataclass(frozen=True)
class Figures:
    """None is a figure that does not exist. `expected` is `failed` and `planned` parts together, and `cost` theirs."""

    failures: int | None = None
    suspensions: int | None = None
    in_service: int | None = None
    life: str | None = None
    shape: float | None = None
    scale: float | None = None
    b10: float | None = None
    replace_age: float | None = None
    expected: float | None = None
    stock: int | None = None
    reorder_point: int | None = None
    failed: float | None = None
    used: float | None = None  # in the latest span as long as the plan's
    at_risk: tuple[AtRisk, ...] = ()
    notices: tuple[Message, ...] = ()
    fault: bool = False

    def noting(self, *notices: Message) -> "Figures":
        return replace(self, notices=(*self.notices, *notices))


def figures_of(history: History, assets: Assets, timeline: Timeline | None, horizon: Horizon) -> Figures:
    """Never raises for a fault in the data: the figures that came before it are kept, and a notice says what it was."""
    found = _counts(history, assets)
    usage = np.full(assets.end.size, np.nan)
    if timeline is not None:
        found, usage = replace(found, used=timeline.used(history, -horizon.periods)), timeline.usage
    try:
        if history.lives is None or ages_are_too_few(history.lives):
            return _from_rate(found, history, assets, usage, horizon)
        data = history.lives.data()
        assert data is not None
        part = fit_part(data, history.terms.shape, horizon.fitting)
        found = _with_fit(found, part, history.lives)
        found = _with_replacement(found, part, history, horizon.unit)
        return _with_stock(found, part, history, assets, usage, horizon)
    except WeibullError as error:
        return replace(found, notices=(words.fault(error), *found.notices), fault=True)


def ages_are_too_few(lives: Lives) -> bool:
    """Whether the lives of known age tell less about the fleet than the count of its repairs does."""
    known, failed = lives.known, lives.status == FAILED
    failures, lost = int((failed & known).sum()), int((failed & ~known).sum())
    if not lives.age[known].any():
        return True
    mostly_unknown = (~known & (lives.status == RUNNING)).sum() > (known & (lives.status == RUNNING)).sum()
    return failures < _ENOUGH_FAILURES and (lost > failures or bool(mostly_unknown))


def _counts(history: History, assets: Assets) -> Figures:
    in_service = history.count * int((history.fitted & ~assets.left).sum())
    if history.lives is None:
        assert history.replacements is not None
        return Figures(round(float(history.replacements.units @ history.replacements.failed)), None, in_service)
    status = history.lives.status[history.lives.known]
    return Figures(int((status == FAILED).sum()), int((status != FAILED).sum()), in_service)


def _rate(history: History, assets: Assets, usage: Floats, horizon: Horizon) -> RateForecast:
    shape = history.terms.shape or horizon.fitting.options.shape or CAUTIOUS_SHAPE
    return forecast_from_rate(history, assets, usage, horizon.periods, horizon.level, shape)


def _from_rate(found: Figures, history: History, assets: Assets, usage: Floats, horizon: Horizon) -> Figures:
    why = history.untold or words.unknown_ages()
    found = replace(found, life="repairs").noting(why)
    if (without := _without_stock(found, history, usage)) is not None:
        return without
    rate, events = _rate(history, assets, usage, horizon), history.replacements
    assert events is not None
    if np.isnan(assets.start[history.fitted]).any():
        found = found.noting(words.constant_rate())
    elif rate.shape is not None:
        found = found.noting(
            words.assumed_shape(rate.shape, min(events.asset.size, 1), bool(history.terms.shape), False)
        )
    failed = rate.expected * (float(np.average(events.failed, weights=events.units)) if events.units.size else 1.0)
    found = replace(found, expected=rate.expected, stock=rate.stock, reorder_point=rate.reorder_point, failed=failed)
    return found.noting(words.rate_trend(rate.direction)) if rate.direction else found


def _without_stock(found: Figures, history: History, usage: Floats) -> Figures | None:
    """The figures of a part that needs no forecast, or can have none."""
    if not found.in_service:
        reorder_point = None if history.terms.lead_time is None else 0
        return replace(found, expected=0.0, failed=0.0, stock=0, reorder_point=reorder_point).noting(
            words.NOT_IN_SERVICE
        )
    return found if np.isnan(usage).any() else None


def _with_fit(found: Figures, part: PartFit, lives: Lives) -> Figures:
    fit = part.fit
    found = replace(found, life=estimate_of(fit).options.life, shape=estimate_of(fit).options.shape)
    if fit.failures:
        life = estimate_of(fit).life
        b10 = float(life.b_life(10))
        found = replace(found, b10=b10 if b10 < np.inf else None)
        found = replace(found, shape=life.shape, scale=life.scale) if isinstance(life, Weibull) else found
    doubts = () if part.is_guess else doubts_of(fit)
    return found.noting(*map(words.doubt, doubts), *_trend(lives), *part.notices)


def _trend(lives: Lives) -> list[Message]:
    known = lives.take(lives.known)
    place = known.asset * (known.position.max() + 1) + known.position
    columns = place, known.age, known.status == FAILED
    if direction := successive_lives_trend(*columns).direction(_TREND_LEVEL):
        return [words.LIVES_SHORTEN if direction > 0 else words.LIVES_LENGTHEN]
    later = generation_trend(*columns)  # only a fall matters, so the levels are doubled
    if later.direction(2 * _TREND_LEVEL) > 0:
        return [words.LATER_FAIL_SOONER]
    return [words.MAY_FAIL_SOONER] * (later.direction(2 * _HINT_LEVEL) > 0)


def _worsens(found: Figures) -> bool:
    return words.LIVES_SHORTEN in found.notices or words.LATER_FAIL_SOONER in found.notices


def _with_replacement(found: Figures, part: PartFit, history: History, unit: str) -> Figures:
    terms, events = history.terms, history.replacements
    assert events is not None
    advice = None
    if terms.planned_cost is not None and terms.failure_cost is not None and part.fit.failures and not part.is_guess:
        advice = plan_replacement(part.fit, terms.planned_cost, terms.failure_cost, unit=unit)
    if terms.replace_at is not None:
        said = words.own_age(terms.replace_at, advice.age if advice else None, advice is not None, unit)
        return replace(found, replace_age=terms.replace_at).noting(said)
    if advice and advice.age:
        in_doubt = bool(advice.doubts) or _worsens(found)
        said = words.replace_at(advice.age, advice.saving, advice.chance_pays, unit, in_doubt)
        return replace(found, replace_age=advice.age).noting(said)
    if (planned := int((~events.failed).sum())) > _MANY_PLANNED * events.failed.size:
        found = found.noting(words.planned_in_log(planned))
    if advice and advice.why_not:
        return found.noting(words.run_to_failure(advice.why_not))
    return found if part.is_guess or not part.fit.failures else found.noting(words.NO_COSTS)


def _with_stock(
    found: Figures, part: PartFit, history: History, assets: Assets, usage: Floats, horizon: Horizon
) -> Figures:
    if (without := _without_stock(found, history, usage)) is not None:
        return without
    assert history.lives is not None
    life = central_life(part.fit)
    units = units_in_service(history.lives, usage, life)
    spares = plan_spares(
        part.fit,
        None,
        horizon.periods,
        horizon.level,
        fleet=units,
        replace_at=found.replace_age,
        lead_time=history.terms.lead_time,
        unit=horizon.unit,
    )
    running = history.lives.take(history.lives.status == RUNNING)
    at_risk = units_at_risk(running, units, life, found.replace_age, by_chance=bool(part.fit.failures))
    found = replace(found, stock=spares.stock, reorder_point=spares.reorder_point, at_risk=at_risk)
    with suppress(WeibullError):  # the stock can be had for fleets whose demand by period cannot
        found = replace(found, expected=spares.expected, failed=spares.failed)
    found = found.noting(*map(words.doubt, spares.own_doubts))
    in_doubt = _worsens(found) or bool((~running.known).mean() > _MANY_UNKNOWN)
    if in_doubt or words.MAY_FAIL_SOONER in found.notices:
        found = _at_least(found, _rate(history, assets, usage, horizon), in_doubt)
    return found


def _at_least(found: Figures, rate: RateForecast, warns: bool) -> Figures:
    """Where the fitted life may not hold for the units now in service, the stock is no less than the rate needs."""
    if found.stock is None or rate.stock <= found.stock:
        return found
    more = max(rate.expected - (found.expected or 0.0), 0.0)
    return replace(
        found,
        stock=rate.stock,
        reorder_point=None if rate.reorder_point is None else max(rate.reorder_point, found.reorder_point or 0),
        expected=(found.expected or 0.0) + more,
        failed=(found.failed or 0.0) + more,
    ).noting(words.raised_to_rate(found.stock, warns))


def expected_cost(figures: Figures, terms: Terms) -> float | None:
    """Of the expected failures and planned replacements. None if a cost that it needs is not given."""
    if figures.expected is None or figures.failed is None or terms.failure_cost is None:
        return None
    planned = figures.expected - figures.failed
    if planned > 1e-9 and terms.planned_cost is None:
        return None
    return figures.failed * terms.failure_cost + planned * (terms.planned_cost or 0.0)
