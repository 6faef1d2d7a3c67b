"""Columns of stress, the terms that each adds to ln scale, and whether the data can tell those terms apart."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...errors import WeibullError, shortened
from ...life.data import LifeData
from ...numerics.arrays import Bools, Floats

MODELS = ("arrhenius", "power", "linear", "levels")
BOLTZMANN = 8.617333262e-5  # eV per kelvin, exact in the SI
ABSOLUTE_ZERO = {"°C": -273.15, "°F": -459.67, "K": 0.0}
_MOST_TERMS = 100
_MOST_CELLS = 30_000_000  # rows times terms
_REPEATED = 1e-6  # a term is a sum of others if they leave less than this share of its spread unexplained


@dataclass(frozen=True, eq=False)
class Stress:
    """A value for each row of the data. Under `levels` it is an index into `levels`, whose first is the base.

    Under `arrhenius` the unit is a key of `ABSOLUTE_ZERO`, and is taken to be °C unless `unit_is_known`.
    """

    name: str
    model: str
    values: Floats
    unit: str = ""
    unit_is_known: bool = True
    levels: tuple[str, ...] = ()

    def terms(self, values: Floats) -> Floats:
        """A row for each value: 1 / kelvin, ln stress, the stress itself, or a 0 or 1 for each level but the base."""
        column = values[:, None]
        if self.model == "arrhenius":
            return (1.8 if self.unit == "°F" else 1.0) / (column - ABSOLUTE_ZERO[self.unit])
        if self.model == "power":
            return np.log(column)
        if self.model == "levels":
            return (column == np.arange(1, len(self.levels))).astype(float)
        return column

    @property
    def floor(self) -> float:
        """The model takes only values above this."""
        if self.model == "arrhenius":
            return ABSOLUTE_ZERO[self.unit]
        return 0.0 if self.model == "power" else -np.inf

    def label(self, value: float, up_to: float | None = None) -> str:
        """A value or a range as a sentence shows it, such as "170 °C", "load 20 to 35" or "Site B"."""
        name = f"{self.name} =" if self.name[-1].isdigit() else self.name
        if self.model == "levels":
            level = shortened(self.levels[int(value)], 24)
            return level if sum(map(str.isalpha, level)) > 2 else f"{name} {level}"
        amount = f"{value:.7g}" if up_to in (None, value) else f"{value:.7g} to {up_to:.7g}"
        return f"{amount} {self.unit}" if self.unit else f"{name} {amount}"


@dataclass(frozen=True, eq=False)
class Change:
    """What one term stands for: a level against the base, or the highest stress with failures against the lowest.

    `terms` is the change that this makes in each term of the model, and `term` names the one that does change.
    """

    stress: Stress
    base: str
    to: str
    terms: Floats
    term: str


def changes_of(stresses: Sequence[Stress], failed: Bools) -> list[Change]:
    """One for each term, in their order."""
    steps = []
    for stress in stresses:
        if stress.levels:
            steps += [(stress, 0.0, float(level)) for level in range(1, len(stress.levels))]
        else:
            steps.append((stress, stress.values[failed].min(), stress.values[failed].max()))
    changes = []
    for unit_change, (stress, base, to) in zip(np.eye(len(steps)), steps, strict=True):
        size = np.diff(stress.terms(np.array([base, to])), axis=0).sum()
        names = {"arrhenius": "1 / kelvin", "power": f"ln {stress.name}", "linear": stress.name}
        term = names.get(stress.model) or stress.label(to)
        changes.append(Change(stress, stress.label(base), stress.label(to), size * unit_change, term))
    return changes


def checked_terms(stresses: Sequence[Stress], data: LifeData) -> list[Floats]:
    """The terms of each column, if the data has an estimate for every one."""
    count = sum(max(len(stress.levels) - 1, 1) for stress in stresses)
    if count > _MOST_TERMS:
        raise WeibullError(f"There are {count:,} effects to estimate. The limit is {_MOST_TERMS}: merge some levels")
    if count * data.time.size > _MOST_CELLS:
        raise WeibullError("There are too many rows for so many effects. Group equal rows with counts")
    for stress in stresses:
        _check_levels(stress, data.failed)
    blocks = [stress.terms(stress.values) for stress in stresses]
    if len(stresses) < 2:
        return blocks
    # One temperature in °C and in °F is a repeat, even if the two columns have different models.
    as_given = [stress if stress.levels else replace(stress, model="linear") for stress in stresses]
    if names := _repeated(stresses, blocks) or _repeated(stresses, [each.terms(each.values) for each in as_given]):
        raise WeibullError(
            f"The columns {names} repeat each other, so their effects cannot be told apart. Leave one of them out"
        )
    if names := _repeated(stresses, [block[data.failed] for block in blocks]):
        raise WeibullError(
            f"The effects of {names} have no estimate: the levels that would tell them apart have no failure. "
            "Test for longer, or leave one column out"
        )
    return blocks


def _check_levels(stress: Stress, failed: Bools) -> None:
    if np.ptp(stress.values) == 0:
        raise WeibullError(
            f"There is only one level, {stress.label(stress.values[0])}, so the effect of {stress.name} is unknown. "
            "Add rows at another level, or leave that column out"
        )
    with_failures = stress.values[failed]
    if stress.levels:
        unfailed = np.setdiff1d(stress.values, with_failures)
        if unfailed.size:
            raise WeibullError(
                f"There is no failure at {stress.label(unfailed[0])}, so its effect has no estimate. Leave its rows "
                "out, or bound it by comparing it with one other level as two designs (COMPARE_DESIGNS)"
            )
    elif np.ptp(with_failures) == 0:
        other = stress.values[stress.values != with_failures[0]][0]
        raise WeibullError(
            f"The effect of {stress.name} has no estimate: every failure is at {stress.label(with_failures[0])}, and "
            f"there is no failure at {stress.label(other)}. Test until a second level has failures"
        )


def _repeated(stresses: Sequence[Stress], blocks: list[Floats]) -> str:
    """The names of the columns with terms that some weighted sum makes constant, or "" if there is no such sum."""
    terms = np.hstack(blocks)
    terms = (terms - terms.mean(axis=0)) / np.ptp(terms, axis=0)
    terms /= np.linalg.norm(terms, axis=0)
    variances, sums = np.linalg.eigh(terms.T @ terms)
    if variances[0] > _REPEATED**2:
        return ""
    owners = np.repeat(np.arange(len(blocks)), [block.shape[1] for block in blocks])
    return " and ".join(stresses[owner].name for owner in np.unique(owners[np.abs(sums[:, 0]) > 1e-3]))
