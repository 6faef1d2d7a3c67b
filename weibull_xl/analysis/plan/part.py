"""One part's row of the plan: from its history to its fit, replacement age, stock and the units at risk."""

import math
from dataclasses import dataclass, replace

from ...advice import plan as words
from ...advice.order_list import span as span_in_words
from ...core import policy
from ...core.decisions.uncertain_stock import stock_for
from ...core.errors import WeibullError
from ...core.life.weibull import Weibull
from ...core.repairs.generations import generation_trend
from ...core.repairs.successive import successive_lives_trend
from ...inputs.logs.assets import Assets
from ...inputs.logs.history import History
from ...inputs.logs.lives import FAILED, RUNNING, Lives
from ...inputs.logs.parts import Terms
from ...inputs.messages import Message
from ..fit import estimate_of
from ..posterior import central_life
from ..replacement import plan_replacement
from .due import AtRisk, units_at_risk
from .forecast import (
    Forecast,
    Horizon,
    fitted_shape,
    forecast_from_assumed_life,
    forecast_from_life,
    forecast_from_rate,
    planned_share,
)
from .life import PartFit, ages_are_known, can_be_fitted, fit_part, units_in_service, warnings_on
from .timeline import Timeline


@dataclass(frozen=True)
class Figures:
    """None is a figure that does not exist. `expected` is `failed` and planned parts together.

    `used` is the parts used in the latest span as long as the plan's, or in the whole log if that is shorter.
    """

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
    used: float | None = None
    forecast: Forecast | None = None
    at_risk: tuple[AtRisk, ...] = ()
    messages: tuple[Message, ...] = ()
    fault: bool = False

    def noting(self, *messages: Message) -> "Figures":
        return replace(self, messages=(*self.messages, *messages)) if messages else self

    def with_fault(self, problem: object) -> "Figures":
        return replace(self, messages=(words.fault(problem), *self.messages), fault=True)


def figures_of(history: History, assets: Assets, timeline: Timeline | None, horizon: Horizon) -> Figures:
    """All that does not depend on the service level: `with_stock` adds the rest.

    Never raises for a fault in the data: the figures that came before it are kept, and a message says what it was.
    """
    found = _counts(history, assets, timeline, horizon)
    try:
        part, trend = None, None
        if history.lives is not None and can_be_fitted(history.lives):
            part, trend = fit_part(history, assets, horizon.fitting, horizon.unit), _trend(history.lives)
            found = _with_fit(found, part)
            found = _with_replacement(found, part, history.terms, trend is not None, horizon.unit)
        else:
            found = _without_fit(found, history, horizon.unit)
        if not found.in_service:
            reorder_point = None if history.terms.lead_time is None else 0
            found = replace(found, expected=0.0, failed=0.0, stock=0, reorder_point=reorder_point)
            found = found.noting(words.NOT_IN_SERVICE)
        elif timeline is not None:
            found = _with_forecast(found, part, history, timeline, horizon)
        return found if part is None else found.noting(*_warnings(found, part, trend))
    except WeibullError as error:
        return found.with_fault(error)


def with_stock(found: Figures, horizon: Horizon) -> Figures:
    """The stock and the reorder point at the service level."""
    if (forecast := found.forecast) is None:
        return found
    try:
        stock = stock_for(forecast.use, horizon.level)
        reorder_point = None if forecast.lead_use is None else stock_for(forecast.lead_use, horizon.level)
    except WeibullError as error:
        return found.with_fault(error)
    found = replace(found, stock=stock, reorder_point=reorder_point)
    if found.used is not None and _differ(found.used, forecast.expected) and found.used > stock:
        return found.noting(words.below_recent_use(found.used, span_in_words(horizon.periods, horizon.period)))
    return found


def expected_cost(figures: Figures, terms: Terms) -> float | None:
    """Of the expected failures and planned replacements. None if a cost that it needs is not given."""
    if figures.expected is None or figures.failed is None or terms.failure_cost is None:
        return None
    planned = figures.expected - figures.failed
    if planned > 1e-9 and terms.planned_cost is None:
        return None
    return figures.failed * terms.failure_cost + planned * (terms.planned_cost or 0.0)


def _counts(history: History, assets: Assets, timeline: Timeline | None, horizon: Horizon) -> Figures:
    in_service = history.count * int((history.fitted & ~assets.left).sum())
    used = None if timeline is None else timeline.used(history, -horizon.periods)
    if history.lives is None:
        assert history.replacements is not None
        failures = round(float(history.replacements.units @ history.replacements.failed))
        return Figures(failures, None, in_service, used=used)
    status = history.lives.status[history.lives.known]
    return Figures(int((status == FAILED).sum()), int((status != FAILED).sum()), in_service, used=used)


def _without_fit(found: Figures, history: History, unit: str) -> Figures:
    """The figures of a part that has no fitted life. Each input that it therefore cannot use draws a note."""
    terms = history.terms
    messages = [history.why_no_lives or words.UNKNOWN_AGES]
    if terms.replace_at is not None:
        messages.append(words.own_age(terms.replace_at, None, False, unit))
    elif terms.shape is not None:
        messages.append(words.SHAPE_UNUSED)
    if terms.planned_cost is not None or terms.failure_cost is not None:
        messages.append(words.COSTS_GIVE_NO_AGE)
    return replace(found, life="repairs", replace_age=terms.replace_at).noting(*messages)


def _with_fit(found: Figures, part: PartFit) -> Figures:
    fit, options = part.fit, estimate_of(part.fit).options
    found = replace(found, failures=fit.failures, suspensions=fit.suspensions, life=options.life, shape=options.shape)
    if fit.failures:
        life = central_life(fit)
        b10 = float(life.b_life(10))
        found = replace(found, b10=b10 if b10 < math.inf else None)
        if isinstance(life, Weibull):
            found = replace(found, shape=life.shape, scale=life.scale)
    return found


def _trend(lives: Lives) -> Message | None:
    """Evidence that a replacement leaves its position worse than new."""
    known = lives.take(lives.known)
    place = known.asset * (known.position.max() + 1) + known.position
    columns = place, known.age, known.status == FAILED
    if successive_lives_trend(*columns).direction(policy.WARNING_SIGNIFICANCE) > 0:
        return words.LIVES_SHORTEN
    if (
        generation_trend(*columns).direction(2 * policy.WARNING_SIGNIFICANCE) > 0
    ):  # only a fall matters, so the level is doubled
        return words.LATER_FAIL_SOONER
    return None


def _warnings(found: Figures, part: PartFit, trend: Message | None) -> list[Message]:
    """The warnings of the fit. They become mere notes if neither the stock nor the advised age rests on the fit."""
    messages = [*filter(None, [trend]), *map(words.warning, warnings_on(part)), *part.messages]
    if found.replace_age is not None or found.forecast is None or found.forecast.follows_life:
        return [*part.strays, *messages]
    return [*part.strays, *(replace(message, warns=False) for message in messages)]


def _with_replacement(found: Figures, part: PartFit, terms: Terms, worsens: bool, unit: str) -> Figures:
    advice, has_costs = None, terms.planned_cost is not None or terms.failure_cost is not None
    can_advise = bool(part.fit.failures) and not part.is_guess
    if terms.planned_cost is not None and terms.failure_cost is not None and can_advise:
        advice = plan_replacement(
            part.fit, terms.planned_cost, terms.failure_cost, unit=unit, warnings=warnings_on(part)
        )
    if terms.replace_at is not None:
        said = words.own_age(terms.replace_at, advice.age if advice else None, advice is not None, unit)
        return replace(found, replace_age=terms.replace_at).noting(said)
    if advice and advice.age:
        has_warning = worsens or bool(advice.warnings or part.strays)
        said = words.replace_at(advice.age, advice.saving, advice.chance_pays, unit, has_warning)
        return replace(found, replace_age=advice.age).noting(said)
    if advice and advice.why_not:
        return found.noting(words.run_to_failure(advice.why_not))
    if can_advise:
        return found.noting(words.no_costs())
    return found.noting(words.TOO_FEW_FOR_AN_AGE) if has_costs else found


def _with_forecast(
    found: Figures, part: PartFit | None, history: History, timeline: Timeline, horizon: Horizon
) -> Figures:
    age, lives, messages = found.replace_age, history.lives, []
    trusts_life = part is not None and lives is not None and ages_are_known(lives)
    if part is not None and not trusts_life:
        messages.append(words.MANY_UNKNOWN_AGES)
    if age is None and planned_share(history) > policy.MANY_PLANNED_SHARE:
        trusts_life = False  # the life would forecast the use without them
        messages.append(words.PLANNED_GO_ON)

    if part is not None and trusts_life:
        forecast = forecast_from_life(history, part, age, timeline, horizon)
        if not forecast.follows_life:
            messages.append(words.FOLLOWS_RECENT_USE)
    elif age is not None:
        forecast = forecast_from_assumed_life(
            history, history.terms.shape or fitted_shape(part), age, timeline, horizon
        )
        assert forecast.assumed_shape is not None
        messages.append(words.life_from_rate(forecast.assumed_shape))
    else:
        forecast = forecast_from_rate(history, timeline, horizon)
        if part is not None and history.terms.shape is not None:
            messages.append(words.SHAPE_UNUSED)
    if forecast.is_rising:
        messages.append(words.USE_IS_RISING)

    found = replace(found, forecast=forecast, expected=forecast.expected, failed=forecast.expected - forecast.planned)
    if part is not None and lives is not None:
        life = central_life(part.fit)
        running, units = lives.take(lives.status == RUNNING), units_in_service(lives, timeline.usage, life)
        found = replace(found, at_risk=units_at_risk(running, units, life, age, by_chance=bool(part.fit.failures)))
    return found.noting(*messages, *_against_recent_use(found, forecast, history, timeline, horizon))


def _differ(used: float, expected: float) -> bool:
    """Whether recent and expected use differ by a large ratio, and by over two Poisson standard deviations."""
    low, high = sorted((used, expected))
    return high > policy.NOTABLE_USE_RATIO * low and high - low > 2 * math.sqrt(high)


def _against_recent_use(
    found: Figures, forecast: Forecast, history: History, timeline: Timeline, horizon: Horizon
) -> list[Message]:
    """Why the expected use differs much from that of the last span, if it does."""
    fitted, periods, used = history.fitted, horizon.periods, found.used or 0.0
    if not _differ(used, forecast.expected):
        return []
    is_more = forecast.expected > used
    ahead, past = timeline.exposure(fitted, periods), timeline.past_exposure(fitted, periods)
    if timeline.length(fitted) * policy.NOTABLE_RUNNING_RATIO < periods:
        cause = "short log"
    elif is_more and ahead > policy.NOTABLE_RUNNING_RATIO * past:
        cause = "more running"
    elif not is_more and past > policy.NOTABLE_RUNNING_RATIO * ahead:
        cause = "less running"
    elif is_more and found.replace_age is not None and forecast.planned > (forecast.expected - used) / 2:
        cause = "planned" if history.terms.replace_at is None else "own age"
    elif forecast.follows_life:
        cause = "ages"
    else:
        cause = "rising" if forecast.is_rising and is_more else "history"
    return [words.against_recent_use(forecast.expected, used, span_in_words(periods, horizon.period), cause)]
