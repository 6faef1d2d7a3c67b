"""A fit as lines for a person to read."""

import re
import textwrap
from collections.abc import Iterable, Mapping

from ..advice.results import bounds_used, method_used
from ..analysis.fit import Fit, life_in_words, quick_notes_of, warnings_of
from ..core.errors import WeibullError, shortened
from ..core.life.data import LifeData
from .console import paragraphs

_LABELS = {"shape": "shape", "scale": "scale", "location": "location", "mottf": "MOTTF", "b10": "B10"}
_PART = re.compile(r"(shape|scale|share)\d+")
_MEASURES = {"r2": "r2", "loglik": "log-likelihood"}


def _figure(value: object) -> str:
    """Four significant figures, or the whole number."""
    if not isinstance(value, float):
        return "-" if value is None else str(value)
    return f"{value:.0f}" if 999.95 <= abs(value) < 1e12 else f"{value:#.4g}"


def summary_lines(fit: Fit, unit: str) -> list[str]:
    """Any warnings, the estimates with their bounds, how they were found, and the other notes."""
    values = fit.summary(bounds=True)
    bounded = any(name.endswith(("_lower", "_upper")) for name in values)
    endings = {"estimate": "", "lower": "_lower", "upper": "_upper"} if bounded else {"estimate": ""}
    rows = [["", *endings, ""]]
    for name in _estimates(values):
        if name != "location" or values.get(name) or "location_upper" in values:
            figures = [_figure(values.get(name + ending)) for ending in endings.values()]
            rows.append([_LABELS.get(name, name), *figures, _after(name, values, unit)])
    width = max(len(cell) for row in rows for cell in row[1:-1]) + 3
    table = [f"{row[0]:8}{''.join(cell.rjust(width) for cell in row[1:-1])}  {row[-1]}".rstrip() for row in rows]

    measures = [f"{label} {_figure(values[name])}" for name, label in _MEASURES.items() if name in values]
    lines = [f"Method: {'; '.join([method_used(values), *measures])}."]
    if bounded:
        lines.append(f"Bounds: {bounds_used(values)}.")
    else:
        try:
            fit.value("scale_lower")
        except WeibullError as error:
            lines.append(f"No bounds: {str(error).rstrip('.')}.")
    if "life" in values:
        lines.insert(0, f"Life: {life_in_words(fit)}.")
    warnings = [warning.text for warning in warnings_of(fit)]
    leading = [line for warning in warnings for line in textwrap.wrap(f"Warning: {warning}", 100)]
    notes = _listed(note for note in fit.notes if note not in warnings)
    return paragraphs(leading, table, lines, notes)


def group_lines(groups: Mapping[str, LifeData], fits: Mapping[str, Fit | str], unit: str) -> list[str]:
    """A row for each group, then what to beware of in each. A text stands for a fit that could not be made."""
    values = {name: {} if isinstance(fit, str) else fit.summary() for name, fit in fits.items()}
    outputs = [
        name
        for name in _estimates(max(values.values(), key=len))
        if name != "location" or any(each.get(name) for each in values.values())
    ]
    rows = [["group", "failures", "suspensions", *(_LABELS.get(name, name) for name in outputs), "method"]]
    notes = []
    for name, fit in fits.items():
        shown, data = shortened(name, 30) or "(blank)", groups[name]
        figures = [_figure(values[name].get(output)) for output in (*outputs, "method")]
        rows.append([shown, f"{data.failures:,}", f"{data.suspensions:,}", *figures])
        texts = (
            [fit] if isinstance(fit, str) else [*(warning.text for warning in warnings_of(fit)), *quick_notes_of(fit)]
        )
        notes += [f"{shown}: {text}" for text in dict.fromkeys(texts)]
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    table = [
        row[0].ljust(first) + "".join(cell.rjust(width + 3) for cell, width in zip(row[1:], widths, strict=True))
        for row in rows
    ]
    ending = "For a group's bounds and all its notes, pick it with --only."
    if unit:
        ending = f"Ages are in {unit}. {ending}"
    return paragraphs(table, [ending], _listed(notes))


def _estimates(values: Mapping[str, object]) -> list[str]:
    """The names of the rows: one Weibull's, or each part's of a life with several."""
    parts = [name for name in values if _PART.fullmatch(name)]
    return [*parts, "mottf", "b10"] if parts else list(_LABELS)


def _after(name: str, values: Mapping[str, object], unit: str) -> str:
    """The unit of an age, or the mode that a shape belongs to."""
    if name.startswith("shape"):
        return str(values.get(name.replace("shape", "mode"), ""))
    return "" if name.startswith("share") else unit


def _listed(notes: Iterable[str]) -> list[str]:
    return [line for note in notes for line in textwrap.wrap(note, 100, initial_indent="- ", subsequent_indent="  ")]
