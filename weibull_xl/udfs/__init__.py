"""The cell functions. Each is also callable from plain Python, with lists of rows for ranges and None for a blank."""

from ._checking import WEIBULL_COMPARE, WEIBULL_TEST
from ._conversions import AGES_FROM_DATES, NEVADA_AGES
from ._curves import AVAILABILITY, B_LIFE, FAILURE_DENSITY, FAILURE_RATE, MOTTF, RELIABILITY, UNRELIABILITY
from ._demand import DEMAND, DEMAND_BAND, RUNNING_UNITS, SPARES
from ._fitting import ADJ_RANK, BAYES_TABLE, MEDIAN_RANK, WEIBULL_FIT, WEIBULL_POINTS
from ._groups import WEIBULL_BY_GROUP, WEIBULL_BY_MODE, WEIBULL_GROUP_TEST
from ._lab import COMPARE_DESIGNS, TEST_PLAN
from ._logs import LIVES_FROM_LOG, PARTS_PLAN
from ._repairs import MEAN_REPAIRS, REPAIR_FIT
from ._replacement import COND_RELIABILITY, REMAINING_LIFE, REPLACE_AGE, REPLACE_COST, REPLACE_FROM_DATA
from ._sheets import WEIBULL_SHEET
from ._spares import SPARES_FROM_DATA
from ._stress import STRESS_FIT

__all__ = [
    "ADJ_RANK",
    "AGES_FROM_DATES",
    "AVAILABILITY",
    "BAYES_TABLE",
    "B_LIFE",
    "COMPARE_DESIGNS",
    "COND_RELIABILITY",
    "DEMAND",
    "DEMAND_BAND",
    "FAILURE_DENSITY",
    "FAILURE_RATE",
    "LIVES_FROM_LOG",
    "MEAN_REPAIRS",
    "MEDIAN_RANK",
    "MOTTF",
    "NEVADA_AGES",
    "PARTS_PLAN",
    "RELIABILITY",
    "REMAINING_LIFE",
    "REPAIR_FIT",
    "REPLACE_AGE",
    "REPLACE_COST",
    "REPLACE_FROM_DATA",
    "RUNNING_UNITS",
    "SPARES",
    "SPARES_FROM_DATA",
    "STRESS_FIT",
    "TEST_PLAN",
    "UNRELIABILITY",
    "WEIBULL_BY_GROUP",
    "WEIBULL_BY_MODE",
    "WEIBULL_COMPARE",
    "WEIBULL_FIT",
    "WEIBULL_GROUP_TEST",
    "WEIBULL_POINTS",
    "WEIBULL_SHEET",
    "WEIBULL_TEST",
]
