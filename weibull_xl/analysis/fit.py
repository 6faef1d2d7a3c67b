"""The immutable result of a fit."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from ..advice.fit_warnings import ResultWarning
from ..core.errors import WeibullError, quoted, unknown
from ..core.fitting.bounds.region import LOWER, UPPER
from ..core.fitting.composite.estimate import CompositeEstimate, composite_estimate
from ..core.fitting.estimate import Estimate, estimate
from ..core.fitting.options import Options
from ..core.life.data import LifeData
from ..core.life.distribution import Life
from .composite import CompositeOutputs
from .outputs import output_key, text_place
from .single import SingleOutputs

Value = float | int | str

_OF_THE_WHOLE = ("mottf", "b10")
_FACTS: dict[str, Callable[["Fit"], Value | None]] = {
    "r2": lambda fit: fit.r2,
    "q": lambda fit: fit._estimate.q if isinstance(fit._estimate, Estimate) else None,
    "loglik": lambda fit: fit.loglik,
    "n": lambda fit: fit.n,
    "failures": lambda fit: fit.failures,
    "suspensions": lambda fit: fit.suspensions,
    "method": lambda fit: fit.method,
    "notes": lambda fit: " ".join(fit.notes),
}
_BOUND_FACTS: dict[str, Callable[["Fit"], Value | None]] = {
    "bounds": lambda fit: fit._outputs.bounds_method,
    "confidence": lambda fit: fit._estimate.options.confidence,
    "sides": lambda fit: fit._estimate.options.sides,
}
_OTHER_FACTS: dict[str, Callable[["Fit"], Value | None]] = {"life": lambda fit: fit._estimate.options.life}
_SIDES = {"lower": LOWER, "upper": UPPER}


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """A fitted life, as `weibull_xl.fit` returns it. Bounds and notes are computed on first use.

    Anything that the data cannot give raises `WeibullError` with the reason. With the option `life` there is no single
    shape or scale: ask `value` for "shape1", "scale1", "share1" and so on.
    """

    _estimate: Estimate | CompositeEstimate

    @property
    def shape(self) -> float:
        return self._one("shape").shape

    @property
    def scale(self) -> float:
        return self._one("scale").life.scale

    @property
    def location(self) -> float:
        return self._estimate.location if isinstance(self._estimate, Estimate) else 0.0

    @property
    def mottf(self) -> float:
        """Mean operating time to failure."""
        return self._estimate.life.mean() if isinstance(self._estimate, Estimate) else float(self.value("mottf"))

    @property
    def method(self) -> str:
        return self._estimate.method

    @property
    def r2(self) -> float | None:
        """r² of a rank regression; None for the other methods."""
        return self._estimate.r2 if isinstance(self._estimate, Estimate) else None

    @cached_property
    def loglik(self) -> float:
        """The log-likelihood at the fitted parameters."""
        return self._estimate.loglik

    @property
    def n(self) -> int:
        return self._estimate.data.n

    @property
    def failures(self) -> int:
        return self._estimate.data.failures

    @property
    def suspensions(self) -> int:
        return self._estimate.data.suspensions

    @property
    def notes(self) -> tuple[str, ...]:
        """Plain advice, a sentence or two in each."""
        return self._outputs.notes

    def b_life(self, percent: float) -> float:
        """The age by which `percent` of the units have failed."""
        return float(self.value(f"b{float(percent)!r}"))

    def reliability(self, age: float) -> float:
        """The probability that a new unit is still working at `age`."""
        return float(self.value(f"r({float(age)!r})"))

    def bounds(self, output: str) -> tuple[float, float]:
        """The lower and upper bound on an estimate such as "shape", "b10" or "r(500)"."""
        prepare_outputs(self, (f"{output}_{side}" for side in _SIDES))
        return float(self.value(f"{output}_lower")), float(self.value(f"{output}_upper"))

    def value(self, output: str) -> Value:
        """Any output of WEIBULL_FIT, by its name."""
        name = output_key(output)
        if fact := _FACTS.get(name) or _BOUND_FACTS.get(name) or _OTHER_FACTS.get(name):
            answer = fact(self)
            if answer is None:
                raise WeibullError(f"{name} is not an output of the method {self.method}")
            return answer
        if (place := text_place(name, "note")) is not None:
            return "".join(self.notes[place])
        number = self._outputs.value(*_stem_and_side(name))
        if number is None:
            estimates = (*self._outputs.parameters[:4], *_OF_THE_WHOLE)
            bounded = [f"{each}_{side}" for each in estimates for side in _SIDES if each != "mode1"]
            raise unknown("output", output, [*estimates, "r(500)", *_FACTS, *bounded, *_BOUND_FACTS])
        if not isinstance(number, str) and not math.isfinite(number):
            raise WeibullError(f"The data sets no limit to {quoted(name)}")
        return number

    def summary(self, bounds: bool = False) -> dict[str, Value]:
        """Every standard output that this fit has, by name. With no failures, that includes the lower bounds."""
        bounds = bounds or not self.failures
        names = [] if isinstance(self._estimate, Estimate) else ["life"]
        for name in (*self._outputs.parameters, *_OF_THE_WHOLE):
            is_bounded = bounds and self._outputs.has_usual_bounds(name)
            names += [name, f"{name}_lower", f"{name}_upper"] if is_bounded else [name]
        prepare_outputs(self, names)
        values: dict[str, Value] = {}
        for name in (*names, *(_BOUND_FACTS if bounds else ()), *_FACTS):
            with suppress(WeibullError):
                values[name] = self.value(name)
        return values

    def __repr__(self) -> str:
        if isinstance(self._estimate, CompositeEstimate):
            parts = ", ".join(f"({part.shape:.6g}, {part.scale:.6g})" for part in self._estimate.life.parts)
            life = f"life={self._estimate.options.life!r}, shapes_and_scales=[{parts}]"
            return f"Fit({life}, method={self.method!r}, failures={self.failures}, n={self.n})"
        found = self._estimate.found
        parameters = f"shape={self.shape:.6g}"
        if found:
            parameters += f", scale={found.scale:.6g}"
        location = f", location={self.location:.6g}" if self.location else ""
        return f"Fit({parameters}{location}, method={self.method!r}, failures={self.failures}, n={self.n})"

    @cached_property
    def _outputs(self) -> SingleOutputs | CompositeOutputs:
        found = self._estimate
        return SingleOutputs(found) if isinstance(found, Estimate) else CompositeOutputs(found)

    @cached_property
    def _better(self) -> "Fit | None":
        return None if self._outputs.better is None else Fit(self._outputs.better)

    def _one(self, wanted: str) -> Estimate:
        """The single Weibull, which has what is wanted."""
        if isinstance(self._estimate, Estimate):
            return self._estimate
        raise CompositeOutputs(self._estimate).no_single(wanted)


def _stem_and_side(name: str) -> tuple[str, int | None]:
    stem, _, ending = name.rpartition("_")
    return (stem, _SIDES[ending]) if ending in _SIDES else (name, None)


def fit_life_data(data: LifeData, method: str | None, options: Options) -> Fit:
    """Fit by `method`; None picks `rrx`, or `mle` where there are intervals, entry ages or the option `life`."""
    return Fit(estimate(data, method, options) if options.life == "one" else composite_estimate(data, method, options))


def estimate_of(fit: Fit) -> Estimate | CompositeEstimate:
    """The working parts of a fit, for the package. Both kinds have data, options, method, life and loglik."""
    return fit._estimate


def prepare_outputs(fit: Fit, outputs: Iterable[str]) -> None:
    """Say which outputs will be asked for, so that a composite fit can work out their bounds together."""
    asked = (_stem_and_side(output_key(output)) for output in outputs)
    fit._outputs.prepare((stem, side) for stem, side in asked if side is not None)


def parameter_names(fit: Fit) -> tuple[str, ...]:
    """Shape, scale and location; or the standard outputs of each mode or population."""
    return fit._outputs.parameters


def posterior_lives(fit: Fit, size: int) -> list[Life]:
    """`size` posterior draws: equally likely lives, all of one class, that carry the uncertainty of the fit."""
    return fit._outputs.draws(size)


def warnings_of(fit: Fit) -> tuple[ResultWarning, ...]:
    """The warnings that must travel with every answer that rests on the fit."""
    return fit._outputs.warnings


def better_life(fit: Fit) -> Fit | None:
    """The fit of a composite life, if one Weibull is rejected and that life fits clearly better."""
    return fit._better


def quick_notes_of(fit: Fit) -> tuple[str, ...]:
    """The notes that cost no bounds and no test, for a table of many fits."""
    return fit._outputs.quick_notes


def wears_out(fit: Fit) -> bool:
    """Whether the data shows that the failure rate rises with age, at least in the end."""
    return fit._outputs.wears_out


def life_in_words(fit: Fit) -> str:
    """Such as "one Weibull" or "two failure modes"."""
    return fit._outputs.in_words
