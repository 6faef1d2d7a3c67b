"""A long table of designs, and the options of a comparison, to the two designs that are compared."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted, shortened
from ...core.fitting.options import Options, choice
from ...core.fitting.rounding import apply_rounding
from ...core.lab.comparison import SHAPES, ComparisonSettings, Design
from ...core.life.weibull import checked_percent
from ...core.option_wording import OwnValue, advise, named, option_named
from ..cells import Cells, cell_number
from .groups import numbered
from .options import named_values
from .table import read_table

_OWN = ("base", "other", "b_life", "shapes")
_SHARED = ("shape", "confidence", "sides", "failed", "rounded")


@dataclass(frozen=True, eq=False)
class Designs:
    """`left_out` names the groups that are in the table but not in the comparison."""

    base: Design
    other: Design
    comparison_settings: ComparisonSettings
    options: Options
    left_out: list[str]


def read_designs(
    groups: Cells, times: Cells, status: Cells, counts: Cells, options: Cells, entry: Cells, time_to: Cells
) -> Designs:
    given = named_values(options, (*_OWN, *_SHARED))
    settings = Options(**{name: given[name] for name in _SHARED if name in given})
    shapes = choice("shapes option", given["shapes"], SHAPES) if "shapes" in given else None
    comparison_settings = ComparisonSettings(
        b_life_option(given.get("b_life", ComparisonSettings.percent)), settings.tail, shapes, settings.shape
    )

    table = read_table(times, status, counts, entry, time_to, failed=settings.failed)
    labels, number = numbered(groups, "groups", table)
    names = [label_text(label) for label in labels]
    chosen = _chosen(names, given.get("base"), given.get("other"))
    wanted = np.isin(number, chosen)
    data, number = apply_rounding(table.data.take(np.flatnonzero(wanted)), settings.rounded), number[wanted]
    problem = "a failure at age 0 has no finite estimate. Give it as an interval from 0, or count it apart"
    data.refuse(data.failed & (data.end == 0), "times", data.end, problem)
    base, other = (Design(shortened(names[i], 24), data.take(np.flatnonzero(number == i))) for i in chosen)
    return Designs(
        base, other, comparison_settings, settings, [name for i, name in enumerate(names) if i not in chosen]
    )


def label_text(label: Any) -> str:
    """A name as a sentence shows it: the number 2 arrives from a cell as 2.0."""
    return " ".join(label.split()) if isinstance(label, str) else str(label).removesuffix(".0")


def b_life_option(cell: Any) -> float:
    """10, B10 or 10%."""
    written = cell.strip().lower().removeprefix("b").removesuffix("%") if isinstance(cell, str) else cell
    return float(checked_percent(cell_number(written, option_named("b_life"))))


def _chosen(names: list[str], base: Any, other: Any) -> list[int]:
    """The indices of the two designs. Of just two, the first in the table is the base unless an option says not."""
    listed = shortened(", ".join(names), 100)
    if len(names) < 2:
        raise WeibullError(f"There is only one design, {quoted(names[0])}. Add the rows of a second")
    keys = [name.casefold() for name in names]
    picked: list[int | None] = []
    for option, name in (("base", base), ("other", other)):
        if name is not None and label_text(name).casefold() not in keys:
            raise WeibullError(f"{option_named(option)} is {quoted(name)}, but the designs are {listed}")
        picked.append(None if name is None else keys.index(label_text(name).casefold()))
    if picked[0] is not None and picked[0] == picked[1]:
        both = f"{named('Options base', 'base')} and {named('other')}"
        raise WeibullError(f"{both} name the same design. Change one of them")
    if len(names) > 2 and None in picked:
        raise WeibullError(
            f"There are {len(names):,} designs: {listed}. "
            f"{advise('Name two, with the options base= and other=', base=OwnValue(), other=OwnValue())}"
        )
    unnamed = (index for index in range(len(names)) if index not in picked)
    return [next(unnamed) if index is None else index for index in picked]
