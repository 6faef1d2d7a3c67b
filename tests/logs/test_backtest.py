"""The plan's record on its own log, against plans made from logs that were cut by hand."""

from datetime import date, timedelta

import numpy as np
import pytest

from tests.logs.support import cells, plan_in
from weibull_xl.analysis.plan.backtest import backtest, backtest_rows, use_by_period


def plan_of(log, assets, parts=None, periods=12):
    return plan_in(log, assets, parts, periods, 0.95, {})


def meter_tables(periods_ago=0):
    """Ten assets with two positions, whose usage and present readings differ."""
    rng = np.random.default_rng(0)
    log, assets = [["Asset", "Position", "Meter"]], [["Asset", "Meter now", "Usage"]]
    for number in range(10):
        usage = 80.0 + 5 * number
        now = 4000 + 200 * number - periods_ago * usage
        assets.append([f"A{number}", now, usage])
        for position in ("left", "right"):
            readings = np.cumsum(900 * rng.weibull(2, 20)).round(1)
            log += [[f"A{number}", position, float(each)] for each in readings if each <= now]
    return log, assets


def test_each_row_is_the_plan_of_the_log_as_it_then_was():
    plan = plan_of(*meter_tables())
    rows = backtest(plan, plan.parts[0])
    assert [row.cutoff for row in rows] == [-36, -24, -12]
    for row in rows:
        log, assets = meter_tables(-row.cutoff)
        then = plan_of(log, assets).parts[0].figures
        assert (row.expected, row.stock) == (pytest.approx(then.expected, rel=1e-4), then.stock)
        assert row.used == len(meter_tables(-row.cutoff - 12)[0]) - len(log)
    assert plan.parts[0].figures.used == rows[-1].used
    assert backtest_rows(plan)[-1][:2] == ["Part", "12 periods ago"]


def test_a_log_of_dates_goes_by_the_calendar():
    """One part is used every 10 days. The asset that left in 2021 adds nothing to the last year."""
    days = [date(2023, 12, 31) - timedelta(10 * step) for step in range(110)]
    log = [["Asset", "Date"], ["Old", "2021-05-01"], *(["A", day.isoformat()] for day in days)]
    plan = plan_of(log, cells("Asset,End,Left service|A,2023-12-31,|Old,2021-06-01,yes"))
    part = plan.parts[0]
    assert part.figures.used == 37
    assert [row.cutoff_label for row in backtest(plan, part)] == ["2021-12-30", "2022-12-30"]
    use = use_by_period(plan, part)
    assert use[-1] == (0, 4) and sum(count for _, count in use) == 111


def test_a_short_log_has_its_whole_use_and_no_backtest():
    plan = plan_of(cells("Asset,Meter,Quantity|A,50,2|A,90,1"), cells("Asset,Meter now,Usage|A,100,20"))
    assert plan.parts[0].figures.used == 3 and backtest_rows(plan) == []


def test_without_usage_nothing_has_a_time():
    plan = plan_of(cells("Asset,Meter|A,50|A,90"), cells("Asset,Meter now|A,100"))
    assert plan.parts[0].figures.used is None and use_by_period(plan, plan.parts[0]) == backtest_rows(plan) == []
