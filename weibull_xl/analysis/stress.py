"""Life at other conditions: the figures of a Weibull regression by name, and their words."""

import math
import re
from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..advice.answer import Words
from ..advice.stress import stress_words
from ..core.errors import WeibullError, quoted, unknown
from ..core.fitting.bounds.region import LOWER, UPPER
from ..core.fitting.quantities import b_life_percent, reliability_age
from ..core.lab.stress.bounds import StressQuantity
from ..core.lab.stress.checks import StressChecks
from ..core.lab.stress.columns import BOLTZMANN
from ..core.lab.stress.regression import StressRegression
from ..core.life.weibull import weibull_axis
from ..core.numerics.arrays import Floats
from ..inputs.arguments.stress import StressStudy

Value = float | int | str
Restore = Callable[[float], float]  # from the scale on which a quantity is bounded to the one on which it is shown

_SIDES = {"lower": LOWER, "upper": UPPER}
_NO_USE = "needs the conditions of use. Give use: one value for each column of stress. For 0, put it in a cell"


class StressAnalysis:
    def __init__(self, study: StressStudy, unit: str = "") -> None:
        self.study, self.unit = study, unit
        self.regression = StressRegression(study.data, study.stresses, study.options.shape)
        self.checks = StressChecks(self.regression)

    @cached_property
    def words(self) -> Words:
        return stress_words(self.study, self.regression, self.checks, self.unit)

    @property
    def b_life_name(self) -> str:
        return f"b{self.study.percent:g}"

    @property
    def estimates(self) -> list[str]:
        """The names of the usual outputs that have bounds."""
        names = ["shape"] if self.study.use is None else ["shape", "scale", "mottf", self.b_life_name]
        for number in range(1, len(self.regression.owners) + 1):
            names += [f"ratio{number}", f"effect{number}"]
        if any(stress.model == "arrhenius" for stress in self.study.stresses):
            names.append("activation_energy")
        return names

    @property
    def summary_names(self) -> list[str]:
        """The usual outputs: each estimate with its bounds, after the words that say what it is of."""
        names = []
        for name in self.estimates:
            if term := re.fullmatch(r"(ratio|effect)(\d+)", name):
                names.append(f"{'change' if term[1] == 'ratio' else 'term'}{term[2]}")
            names += [name, f"{name}_lower", f"{name}_upper"]
        return [*names, "models", "loglik", "n", "failures", "suspensions"]

    def value(self, key: str) -> Value:
        """An output, by its name in lower case."""
        facts = self._facts()
        if key in facts:
            fact = facts[key]()
            if fact is None:
                raise WeibullError(f"{key} needs more levels with failures than the data has")
            return fact
        if term := re.fullmatch(r"(term|change)(\d+)", key):
            change = self.regression.changes[self._index(key, term[2])]
            return change.term if term[1] == "term" else f"{change.to} against {change.base}"
        parts = re.fullmatch(r"(.*?)(?:(_cautious)?_(lower|upper))?", key, re.DOTALL)
        assert parts is not None
        name, cautious, side = parts.groups()
        if reliability_age(name) == 0:
            return 1.0
        quantity, restore = self._quantity(name, key)
        if side is None:
            found = restore(self.regression.value(quantity))
        else:
            found = restore(self.regression.bound(quantity, _SIDES[side], self.study.options.tail, bool(cautious)))
        if not math.isfinite(found):
            raise WeibullError(f"The data sets no limit to {quoted(key)}")
        return float(found)

    def _facts(self) -> dict[str, Callable[[], Value | None]]:
        data, options = self.study.data, self.study.options
        return {
            "loglik": lambda: self.regression.loglik,
            "p_same_shape": self.checks.p_same_shape,
            "p_model": lambda: self.checks.p_model,
            "models": lambda: ", ".join(stress.model for stress in self.study.stresses),
            "n": lambda: data.n,
            "failures": lambda: data.failures,
            "suspensions": lambda: data.suspensions,
            "location": lambda: 0.0,
            "method": lambda: "mle",
            "bounds": lambda: "lr",
            "confidence": lambda: options.confidence,
            "sides": lambda: options.sides,
        }

    def _quantity(self, name: str, key: str) -> tuple[StressQuantity | None, Restore]:
        regression = self.regression
        if name == "shape":
            return None, np.exp
        if name == "intercept":
            return regression.log_age(np.zeros(len(regression.owners))), float
        if name == "activation_energy":
            models = [stress.model for stress in regression.owners]
            if "arrhenius" not in models:
                raise WeibullError("activation_energy needs a column with the model arrhenius")
            return self._effect(models.index("arrhenius"), BOLTZMANN)
        if term := re.fullmatch(r"(effect|ratio)(\d+)", name):
            index = self._index(name, term[2])
            if term[1] == "effect":
                return self._effect(index, 1.0)
            return regression.log_ratio(regression.changes[index].terms), np.exp
        if name in ("scale", "mottf"):
            return regression.log_age(self._use(name), is_mean=name == "mottf"), np.exp
        if (percent := b_life_percent(name)) is not None:
            return regression.log_age(self._use(name), float(weibull_axis(percent / 100))), np.exp
        if (age := reliability_age(name)) is not None:
            return regression.minus_log_hazard(self._use(name), age), lambda value: np.exp(-np.exp(-value))
        usual = ("shape", "scale", "mottf", "b10", "b10_lower", "r(500)", "effect1", "ratio1", "activation_energy")
        raise unknown("output", key, (*usual, "intercept", "loglik", "p_same_shape", "p_model", "verdict", "notes"))

    def _effect(self, index: int, factor: float) -> tuple[StressQuantity, Restore]:
        """A coefficient is bounded as the ratio across the tested range, whose size does not depend on the unit."""
        change = np.abs(self.regression.changes[index].terms)
        return self.regression.log_ratio(change), lambda value: factor * value / change[index]

    def _index(self, name: str, number: str) -> int:
        count = len(self.regression.owners)
        if len(number) > 3 or not 1 <= int(number) <= count:
            raise WeibullError(f"There is no {quoted(name)}: the effects are numbered from 1 to {count}")
        return int(number) - 1

    def _use(self, name: str) -> Floats:
        if self.study.use is None:
            raise WeibullError(f"{name} {_NO_USE}")
        return self.regression.terms_at(self.study.use)
