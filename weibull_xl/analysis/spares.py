"""From a fit and a fleet to the stock, the demand by period and the advice: for cells, sheets and the parts plan."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..advice import spares as words
from ..advice.fit_warnings import ResultWarning, exact_fit_warning
from ..core import policy
from ..core.decisions.demand import failed_and_planned
from ..core.decisions.fleet import MODELS, Fleet, checked_periods
from ..core.decisions.renewal.many_lives import FULL, QUICK, Detail
from ..core.decisions.stock import checked_level, demand_band, spares
from ..core.decisions.uncertain_stock import lives_needed, predictive_spares
from ..core.errors import WeibullError, quoted
from ..core.fitting.options import choice
from ..core.limits import MAX_LEVEL_FROM_DATA, MAX_PERIODS
from ..core.numerics.arrays import Floats
from ..core.option_wording import OwnValue, advise, named
from .fit import Fit, estimate_of, quick_notes_of, warnings_of
from .fleet import PlannedStock, Units, listed_fleet, replacements_are_listed, running_fleet
from .posterior import central_life, decision_draws, shape_warnings

__all__ = ["BAND", "Spares", "Units", "plan_spares"]

BAND = policy.DEMAND_BAND
COHORTS = 1024  # a fleet of more different ages is merged to about so many
_BAND_COHORTS = 96


@dataclass(frozen=True, eq=False)
class Spares:
    """Every figure is worked out on first use, and raises `WeibullError` if it cannot be. Build one with `plan_spares`.

    Stocks count all parts used, failed and planned. Expected figures and their ranges are at the fitted life.
    """

    _fit: Fit
    _fleet: Fleet
    model: str
    level: float
    lead_time: float | None
    unit: str
    _detail: Detail
    _size_is_given: bool
    _unused_in_service: bool
    _past_warranty: float  # units in service that `_fleet` leaves out
    _in_plan: PlannedStock | None

    @property
    def in_service(self) -> float:
        return float(self._fleet.cohorts.units.sum()) + self._past_warranty

    @property
    def periods(self) -> int:
        return self._fleet.periods

    @property
    def replace_at(self) -> float | None:
        return self._fleet.replace_at if self._fleet.replace_at < math.inf else None

    @property
    def warranty(self) -> float | None:
        return self._fleet.warranty if self._fleet.warranty < math.inf else None

    @property
    def refusal(self) -> str | None:
        """Why the stocks do not allow for the uncertainty of the fit, or None if they do."""
        return self._stock[1] or (self._reorder[1] if (self.lead_time or 0) > self.periods else None)

    @property
    def stock(self) -> int:
        """The least stock that covers all the periods with a chance of `level`."""
        return self._stock[0]

    @cached_property
    def stock_if_exact(self) -> int | None:
        """The same if the fitted life were the true one. None if there are no failures, and so no fitted life."""
        return spares(central_life(self._fit), self._fleet, self.model, self.level) if self._fit.failures else None

    @property
    def reorder_point(self) -> int | None:
        """The least stock that covers one lead time from now with a chance of `level`. None without a lead time."""
        return None if self.lead_time is None else self._reorder[0]

    @property
    def failed_by_period(self) -> Floats:
        return self._by_period[0]

    @property
    def planned_by_period(self) -> Floats:
        return self._by_period[1]

    @property
    def expected_by_period(self) -> Floats:
        return self._by_period.sum(axis=0)

    @cached_property
    def range_by_period(self) -> Floats:
        """A low and a high limit for each period, which hold its demand with the chance `BAND` if the fit is exact."""
        few = self._fleet.merged(_BAND_COHORTS)
        band = np.array(demand_band(central_life(self._fit), few, self.model, BAND), dtype=float)
        return np.maximum(band[:, 1:] + np.round(self.expected_by_period - band[:, 0])[:, None], 0.0)

    @property
    def failed(self) -> float:
        return float(self.failed_by_period.sum())

    @property
    def planned(self) -> float:
        return float(self.planned_by_period.sum())

    @property
    def expected(self) -> float:
        return self.failed + self.planned

    @cached_property
    def warnings(self) -> tuple[ResultWarning, ...]:
        """Those of the fit, and then `own_warnings`."""
        return (*warnings_of(self._fit), *self.own_warnings)

    @cached_property
    def own_warnings(self) -> tuple[ResultWarning, ...]:
        """The warnings that cost no test of the fit: of the kinds "steep", "fleet" and "exact"."""
        exact = [exact_fit_warning(words.RISK_IF_EXACT, self.refusal)] if self.refusal else []
        return (*shape_warnings(self._fit), *self._fleet_warning(), *exact)

    @cached_property
    def headline(self) -> tuple[str, ...]:
        """Texts that each fit a cell: the warnings, the stock, what to expect, and when to reorder."""
        options = estimate_of(self._fit).options
        texts = [words.stock_advice(self.stock, self.level, self.periods, bool(self.warnings), options)]
        if self.warranty is not None:
            texts.append(words.warranty_limit(self.warranty, self._past_warranty, self.in_service, self.unit))
        with suppress(WeibullError):  # the stock can be had for fleets whose demand by period cannot
            texts.append(words.expectation(self.failed, self.planned, self._fleet, self.unit))
        if self.lead_time is not None and self.reorder_point is not None:
            texts.append(words.reorder_advice(self.reorder_point, self.lead_time, self._later_rise is not None))
        return (*(warning.text for warning in self.warnings), *texts)

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """The warnings, and then what else bears on the answer. Each fits a cell."""
        oldest = float(estimate_of(self._fit).data.end.max())
        lasts = bool(central_life(self._fit).reliability(oldest) > policy.SHARE_OUTLIVING_DATA)
        return (
            *(warning.text for warning in self.warnings),
            *([words.AS_IN_PLAN] if self._in_plan else []),
            *([words.UNUSED_IN_SERVICE] if self._unused_in_service else []),
            *([words.rising_demand(*self._later_rise)] if self._later_rise else []),
            *words.fleet_notes(self._fleet, self.model, oldest, lasts, self.unit),
            *quick_notes_of(self._fit),
        )

    @cached_property
    def _by_period(self) -> Floats:
        by_life = failed_and_planned(central_life(self._fit), self._fleet, self.model)
        if self._in_plan is None or self._in_plan.expected is None:
            return by_life
        failed, planned = self._in_plan.expected
        even = np.full(self.periods, 1 / self.periods)
        when_planned = by_life[1] / by_life[1].sum() if by_life[1].any() else even
        return np.array([failed * even, planned * when_planned])

    @property
    def _stock(self) -> tuple[int, str | None]:
        if isinstance(self._stock_or_reason, str):
            raise WeibullError(self._stock_or_reason)
        return self._stock_or_reason

    @cached_property
    def _stock_or_reason(self) -> tuple[int, str | None] | str:
        """The stock, or why there is none. The refusal is cached too, since finding it can take seconds."""
        if self._in_plan is not None:
            return self._in_plan.stock, None
        try:
            return self._covering(self._fleet, self.periods)
        except WeibullError as error:
            return str(error)

    @cached_property
    def _reorder(self) -> tuple[int, str | None]:
        if self._in_plan is not None:
            return self._in_plan.reorder_point or 0, None
        return self._covering(self._fleet, self.lead_time) if self.lead_time else (0, None)

    def _covering(self, fleet: Fleet, periods: float) -> tuple[int, str | None]:
        """The posterior predictive stock and None; or else the stock under the fitted life alone, and the reason."""
        draws = decision_draws(self._fit, lives_needed(self.level))
        refusal = draws.refusal
        if refusal is None:
            try:
                return predictive_spares(draws.lives, fleet, self.model, self.level, periods, self._detail), None
            except WeibullError as error:
                refusal = str(error)
        try:
            return spares(central_life(self._fit), fleet, self.model, self.level, periods), refusal
        except WeibullError:
            raise WeibullError(refusal) from None

    def _fleet_warning(self) -> tuple[ResultWarning, ...]:
        """The warning that the running rows may lack the parts that replaced the failed ones.

        There is none if the user gave the size of the fleet, or if the ages show that those parts are listed.
        """
        data = estimate_of(self._fit).data
        if self._size_is_given or self.model == "first" or replacements_are_listed(data):
            return ()
        removed = float(data.counts @ ~data.running)
        if not removed:
            return ()
        usage, sales, most = self._fleet.sales_usage, self._fleet.sales, self.in_service + removed
        whole = replace(running_fleet(self._fit, most, usage, sales, self.model), replace_at=self._fleet.replace_at)
        try:
            stock = self._covering(whole.with_warranty(self.warranty).merged(COHORTS), self.periods)[0]
        except WeibullError:
            return (words.fleet_warning(self.in_service, most, None),)
        return (
            (words.fleet_warning(self.in_service, most, stock),)
            if stock > policy.MATERIAL_STOCK_RATIO * self.stock
            else ()
        )

    @cached_property
    def _later_rise(self) -> tuple[int, float, float] | None:
        """If a later lead time is far busier than the first: the period that starts it, its demand, and the first's."""
        if not self.lead_time or self.lead_time > self.periods - 1:
            return None
        try:
            so_far = np.append(0.0, self.expected_by_period.cumsum())
        except WeibullError:
            return None
        starts = np.arange(math.floor(self.periods - self.lead_time) + 1)
        windows = np.interp(starts + self.lead_time, np.arange(so_far.size), so_far) - so_far[starts]
        now, most = float(windows[0]), float(windows.max())
        return (int(windows.argmax()) + 1, most, now) if most > now + math.sqrt(now + 1) / 2 else None


def plan_spares(
    fit: Fit,
    usage: float | None,
    periods: float,
    level: float,
    *,
    model: str = "renewal",
    fleet: Units | None = None,
    in_service: float | None = None,
    sales: float | Floats = 0.0,
    replace_at: float | None = None,
    lead_time: float | None = None,
    warranty: float | None = None,
    unit: str = "",
    quick: bool = True,
) -> Spares:
    """Check the inputs of a stock. Without a `fleet`, it is for the data's running rows, made up to `in_service`.

    `usage` is the age gained in a period, and may be None if each row of the fleet has its own. `sales` is one number
    or one for each period, and `lead_time` is in periods. Only parts used before a unit has reached the age
    `warranty` count. `quick` merges close ages and takes coarser steps.
    """
    level, model = checked_level(level, "service_level", MAX_LEVEL_FROM_DATA), choice("model", model, MODELS)
    sold = np.zeros(checked_periods(periods)) + sales
    if not np.all(sold >= 0):
        raise WeibullError("sales must be 0 or more")
    if lead_time is not None and not 0 <= lead_time <= MAX_PERIODS:
        raise WeibullError(f"{named('lead_time')} must be from 0 to {MAX_PERIODS:,} periods, not {quoted(lead_time)}")
    if fleet is not None:
        units = listed_fleet(fit, fleet, usage, sold)
    else:
        units = running_fleet(fit, in_service, usage, sold, model)
        if not units.cohorts.units.size and not sold.any() and in_service is None:
            raise WeibullError(
                f"No unit in the data is still running. {advise('Give the number in service', in_service=OwnValue())}"
                ", or list the fleet"
            )
    units = units.with_plan(replace_at, model)
    unused = fleet is not None and in_service is not None and in_service != units.cohorts.units.sum()
    given = fleet is not None or in_service is not None
    past_warranty = float(units.cohorts.units @ (units.cohorts.ages >= (warranty or math.inf)))
    units = units.with_warranty(warranty)
    units, detail = (units.merged(COHORTS), QUICK) if quick else (units, FULL)
    in_plan = None if fleet is None else fleet.in_plan
    return Spares(fit, units, model, level, lead_time, unit, detail, given, unused, past_warranty, in_plan)
