"""The settings of a fit, as one typed value."""

import math
from dataclasses import dataclass
from typing import Literal

from ..errors import WeibullError, quoted, unknown
from ..option_wording import either, option_named

METHODS = ("auto", "rrx", "rry", "mle", "weibayes", "bayes")  # auto picks one of the others
CHOICES = {
    "ranks": ("bernard", "exact", "mean", "hazen"),
    "ties": ("each", "group"),
    "bounds": ("lr", "fisher", "pivotal", "integrated"),
    "solver": ("auto", "de"),
    "rounded": ("up", "nearest", "down"),
    "life": ("one", "modes", "mixture", "limited"),
}
_SPELLINGS = {"benard": "bernard"}


def choice(kind: str, word: object, known: tuple[str, ...]) -> str:
    """`word` as it stands in `known`, whatever its letter case."""
    key = str(word).strip().lower()
    key = _SPELLINGS.get(key, key)
    if key not in known:
        raise unknown(kind, word, known)
    return key


@dataclass(frozen=True)
class Options:
    """None means not given. `failed` is for the reader of status words; the fit does not look at it."""

    ranks: str = "bernard"
    ties: str = "each"
    location: float | Literal["fit"] = 0.0
    shape: float | None = None
    failed: str | None = None
    confidence: float = 0.9
    sides: int = 2
    bounds: str | None = None
    unbias: bool = False
    p_upper: float | None = None
    test_end: float | None = None
    solver: str = "auto"
    rounded: str | None = None
    life: str = "one"

    def __post_init__(self) -> None:
        for name, known in CHOICES.items():
            word = getattr(self, name)
            is_left_out = word is None and name in ("bounds", "rounded")
            if word not in known and not is_left_out:
                object.__setattr__(
                    self, name, choice(either(f"{name} option", f"choice for {option_named(name)}:"), word, known)
                )
        if self.location != "fit":
            _check("location", self.location, -math.inf, math.inf, "a number or fit")
        _check("confidence", self.confidence, 0, 1, "between 0 and 1, such as 0.9")
        if self.sides not in (1, 2):
            raise WeibullError(f"{option_named('sides')} must be 1 or 2, not {quoted(self.sides)}")
        if self.unbias not in (True, False):
            raise WeibullError(f"{option_named('unbias')} must be yes or no, not {quoted(self.unbias)}")
        for name in ("shape", "test_end"):
            if getattr(self, name) is not None:
                _check(name, getattr(self, name), 0, math.inf, "a number above 0")
        if self.p_upper is not None:
            _check("p_upper", self.p_upper, 0, 1, "between 0 and 1, such as 0.5")

    @property
    def tail(self) -> float:
        """The chance that the truth lies beyond one bound."""
        return (1 - self.confidence) / self.sides


def _check(name: str, value: object, low: float, high: float, wanted: str) -> None:
    try:
        inside = low < value < high  # type: ignore[operator]
    except TypeError:
        inside = False
    if not inside:
        raise WeibullError(f"{option_named(name)} must be {wanted}, not {quoted(value)}")
