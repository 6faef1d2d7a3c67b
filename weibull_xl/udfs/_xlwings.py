"""Presenting a function to xlwings, whose own conversions would lose error cells and the shape of a range."""

import functools
import inspect
import sys
from collections.abc import Callable
from types import ModuleType
from typing import TYPE_CHECKING, Any

from ._repeats import answering

if TYPE_CHECKING:
    from ._registry import CellFunction

CATEGORY = "Weibull"


def import_xlwings() -> ModuleType:
    """xlwings with its clean-up turned off. Import it in no other way.

    On Windows, `Apps.cleanup` force-kills every Excel that shows no workbook, whoever started it. xlwings calls it when
    Python exits, even after an import that failed half-way, and from `App.quit` and `App.kill`.
    """
    try:
        import xlwings
    finally:
        if windows := sys.modules.get("xlwings._xlwindows"):
            windows.Apps.cleanup = staticmethod(lambda: None)
    return xlwings


def for_xlwings(function: "CellFunction") -> Callable[..., Any]:
    """The listed function as an `@xw.func`, with its help."""
    if not _is_in_server():
        return function.call
    return excel_function(answering(function), {argument.name: argument.help for argument in function.arguments})


def excel_function(call: Callable[..., Any], helps: dict[str, str] | None = None) -> Callable[..., Any]:
    """`call` as an `@xw.func` that takes and gives cell values.

    Only xlwings' server on Windows needs that, and it has loaded xlwings by now. In any other program it is `call`.
    """
    if _is_in_server():
        xw = import_xlwings()  # the add-ins of earlier releases start their server with the clean-up still on

        # Naming a converter overrides the one that xlwings would make of each type hint.
        call = xw.ret(_accessor())(call)
        for name in inspect.signature(call).parameters:
            call = xw.arg(name, _accessor(), doc=(helps or {}).get(name, name))(call)
        call = xw.func(category=CATEGORY)(call)  # last, as each of the others resets the category
    return call


def _is_in_server() -> bool:
    return sys.platform == "win32" and "xlwings" in sys.modules


def from_com(value: Any) -> Any:
    """An argument as COM delivers it. An array of one dimension is a row, and an error cell stays its integer."""
    if not isinstance(value, tuple):
        return value
    return list(map(list, value)) if value and isinstance(value[0], tuple) else [list(value)]


def to_com(answer: Any) -> list[list[Any]]:
    """An answer as rows. Integers become floats, as COM would send a large one in a type that VBA lacks."""
    rows = answer if isinstance(answer, list | tuple) else [[answer]]
    cells = [[float(c) if type(c) is int else "" if c is None else c for c in row] for row in rows]
    return cells if cells and cells[0] else [[""]]


@functools.cache
def _accessor() -> type:
    from xlwings.conversion import Accessor, Pipeline, ReadValueFromRangeStage

    def stage(convert: Callable[[Any], Any]) -> Callable[[Any], None]:
        return lambda context: setattr(context, "value", convert(context.value))

    class CellValues(Accessor):
        @classmethod
        def reader(cls, options: Any) -> Any:
            return Pipeline([ReadValueFromRangeStage(options), stage(from_com)])

        @classmethod
        def writer(cls, options: Any) -> Any:
            return Pipeline([stage(to_com)])

    return CellValues
