"""The sheet Forecast: one part's use by period, what the plan would have said earlier, and what it says now."""

import math
from functools import lru_cache

from ..advice import forecast as words
from ..advice import order_list as list_words
from ..advice.wording import with_warnings
from ..analysis.plan.backtest import backtest, use_by_period
from ..analysis.plan.order_list import Line, OrderList
from .block import DASH, Answers

USE_POINTS = 120  # more periods than this are drawn as the means of a few at a time
FORECASTS = 7  # rows of the table: the earlier forecasts, and the one ahead


def forecast_answers(listed: OrderList, picked: str, first: Line) -> Answers:
    """The answers for the part that is `picked`, or else for the `first` of the list."""
    line = listed.line(picked) if picked else first
    if line is None:
        return {"forecast.headline": f"No answer. {list_words.no_such_part(picked)}"}
    name = line.part.name
    return _answers(listed, line, list_words.picked(name) if picked else list_words.first(name))


@lru_cache(maxsize=1)
def _answers(listed: OrderList, line: Line, subject: str) -> Answers:
    plan = listed.plan
    figures, periods = line.part.figures, plan.horizon.periods
    span, note = listed.span, list_words.whole_note(line.part.name, line.part.messages)
    if figures.fault:
        return {"forecast.headline": line.part.messages[0].text, "forecast.note": note}

    past = backtest(plan, line.part)[1 - FORECASTS :]
    shortfalls = [max(row.used - row.stock, 0) for row in past]
    answer = f"{subject}. {words.used_and_expected(figures.used, figures.expected, figures.stock, listed.past, span)}"
    table = [
        [row.cutoff_label, row.expected, row.stock, row.used, words.verdict(short)]
        for row, short in zip(past, shortfalls, strict=True)
    ]
    expected = [(row.cutoff, row.expected) for row in past]
    stocks = [(row.cutoff, float(row.stock)) for row in past]
    ahead = [] if figures.expected is None else [(0.0, figures.expected)]
    if figures.stock is not None:
        answer += f"\n{words.record(shortfalls, span)}"
        table.append(["Now", DASH if figures.expected is None else figures.expected, figures.stock, DASH, ""])
        stocks.append((0.0, figures.stock))
    warnings = [message.brief or message.text for message in (*line.part.messages, *plan.messages) if message.warns]
    return {
        "forecast.headline": with_warnings(warnings, answer),
        "forecast.note": note,
        "forecast.table": table,
        "forecast.use": _bars(use_by_period(plan, line.part)),
        "forecast.past_rates": _steps([(start, total / periods) for start, total in expected], periods),
        "forecast.rate_ahead": _steps([(start, total / periods) for start, total in ahead], periods),
        "forecast.expected": _steps(expected + ahead, periods),
        "forecast.stocks": _steps(stocks, periods),
        "forecast.used": [[row.cutoff + periods / 2, row.used] for row in past],
    }


def _steps(levels: list[tuple[float, float]], length: int) -> list[list[float]]:
    """A line that keeps each level from its start for `length` periods."""
    return [[x, level] for start, level in levels for x in (start, start + length)]


def _bars(use: list[tuple[float, float]]) -> list[list[float]]:
    """Bars as (middle, mean use per period), from periods as (end, use). Long logs have several periods in a bar."""
    size = max(math.ceil(len(use) / USE_POINTS), 1)
    groups = (use[start : start + size] for start in range(0, len(use), size))
    return [[group[-1][0] - len(group) / 2, sum(used for _, used in group) / len(group)] for group in groups]
