"""Repair records joined to their fit, its bounds, a forecast and words."""

import math
from functools import cached_property

import numpy as np

from ..advice.answer import Words
from ..advice.repairs import repair_words
from ..core.decisions.demand import demand
from ..core.decisions.fleet import Fleet, fleet_of
from ..core.decisions.uncertain_stock import lives_needed, predictive_spares
from ..core.errors import WeibullError, quoted, unknown
from ..core.fitting.options import Options
from ..core.repairs.bounds import RepairMeasure
from ..core.repairs.checks import laplace_trend
from ..core.repairs.posterior import repair_posterior_draws
from ..core.repairs.study import RepairStudy
from ..inputs.arguments.repairs import RepairLog
from .outputs import with_argument

_BOUNDED = ("shape", "scale", "lambda", "mtbf", "mtbf(t)", "mean", "mean(t)")
_PLAIN = ("laplace", "p_laplace", "p_rate", "p_trend", "trend", "assets", "repairs", "end")
_LARGEST_LOG = 700.0


class RepairAnalysis:
    def __init__(self, log: RepairLog, options: Options, unit: str = "") -> None:
        self.log, self.unit, self.study = log, unit, RepairStudy(log.records, options)
        self.oldest = float(log.records.end.max())

    @cached_property
    def words(self) -> Words:
        return repair_words(self.log, self.study, self.unit)

    def _fleet(self, usage: float) -> Fleet:
        ages = self.log.in_service
        if not ages.size:
            raise WeibullError("Every machine has been retired, so no repairs are to come")
        return fleet_of(np.ones(ages.size), ages, np.full(ages.size, usage), np.zeros(1))

    def expected_repairs(self, usage: float) -> float:
        """The expected repairs of the machines in service while each gains `usage`, under the fitted NHPP."""
        return float(demand(self.study.law.life, self._fleet(usage), "repair")[0])

    def most_repairs(self, usage: float, level: float) -> int:
        """The quantile `level` of the posterior predictive count of repairs while each machine gains `usage`."""
        lives = repair_posterior_draws(self.log.records, lives_needed(level), self.study.options.shape)
        return predictive_spares(lives, self._fleet(usage), "repair", level)

    def value(self, key: str) -> float | str:
        """An output, by its name in lower case."""
        if key in _PLAIN:
            return self._plain(key)
        stem = key.removesuffix("_lower").removesuffix("_upper") if key.count("_") == 1 else key
        measure = self._measure(*with_argument(stem))
        if measure is None:
            raise unknown("output", key, (*_BOUNDED, *_PLAIN, "shape_lower", "verdict", "notes"))
        life = self.study.law.life
        if stem == key:
            found = float(measure(np.array(life.shape), np.log(life.scale)))
            return {"shape": life.shape, "scale": life.scale}.get(key) or _exp(found, key)
        if stem == "shape" and self.study.law.assumed:
            raise WeibullError("The shape is assumed, so it has no bounds")
        return _exp(self.study.region.limits(measure)[key.endswith("_upper")], key)

    def _plain(self, key: str) -> float | str:
        study, records = self.study, self.log.records
        if key in ("assets", "repairs", "end"):
            return {"assets": records.assets, "repairs": records.repairs, "end": self.oldest}[key]
        if key == "trend":
            return study.trend
        if key == "p_trend":
            test = study.gaps
        elif key == "p_rate":
            test = study.rate
        else:
            test = laplace_trend(records)
        if not test.evidence:
            lacks = "No machine has two whole gaps between repairs" if key == "p_trend" else "There are too few repairs"
            raise WeibullError(f"{lacks}, so {key} has no value")
        return test.statistic if key == "laplace" else test.p_value

    def _measure(self, name: str, age: float | None) -> RepairMeasure | None:
        """The ln of a quantity, from the shape and ln scale."""
        if age is not None and age <= 0:
            raise WeibullError(f"{name}({quoted(age)}) needs an age above 0")
        log_age = math.log(age or self.oldest)
        measures: dict[str, RepairMeasure] = {
            "mean": lambda shape, log_scale: shape * (log_age - log_scale),
            "mtbf": lambda shape, log_scale: log_age - np.log(shape) - shape * (log_age - log_scale),
        }
        if age is None:
            measures["shape"] = lambda shape, _: np.log(shape)
            measures["scale"] = lambda _, log_scale: log_scale
            measures["lambda"] = lambda shape, log_scale: -shape * log_scale
        return measures.get(name)


def _exp(log_value: float, name: str) -> float:
    if not log_value < _LARGEST_LOG:
        raise WeibullError(f"The records set no limit on {name}")
    return math.exp(log_value)
