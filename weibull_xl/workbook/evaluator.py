"""Computing a formula as a spreadsheet would, so that each one is written once and saved with its value.

Only what the sheets use is here. Our own cell functions are called for real.
"""

import math
import operator
import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

Rows = list[list[Any]]
Lookup = Callable[[str], Rows]
Term = Callable[[], Any]

_TOKEN = re.compile(r'"(?:[^"]|"")*"|\d+\.?\d*(?:E[-+]?\d+)?|(?:\'[^\']+\'!)?[\w$!:]+\(?|<[>=]|>=|\S')
_LONGEST_LITERAL = 255  # Excel refuses to open a file with a longer one


class SheetError(ArithmeticError):
    """What a spreadsheet would show as #VALUE!, #NUM! or #DIV/0!."""


def one(value: Any) -> Any:
    """The value of a one-cell range, or the value itself."""
    if not isinstance(value, list):
        return value
    ((cell,),) = value
    return cell


def _number(value: Any) -> float:
    value = one(value)
    if isinstance(value, str):
        raise SheetError(f"{value!r} is not a number")
    return float(value or 0)


def _text(value: Any) -> str:
    value = one(value)
    if value is None or isinstance(value, str):
        return value or ""
    digits = f"{value:.15G}"
    return f"{Decimal(digits):f}" if 1e-9 <= abs(value) < 1 else digits


def _cells(*values: Any) -> list[Any]:
    return [cell for value in values for row in (value if isinstance(value, list) else [[value]]) for cell in row]


def _numbers(*values: Any) -> list[float]:
    return [cell for cell in _cells(*values) if type(cell) in (int, float)]


def _of_numbers(function: Callable[..., Any]) -> Callable[..., Any]:
    def call(*values: Any) -> Any:
        try:
            return function(*map(_number, values))
        except (ArithmeticError, ValueError) as error:
            raise SheetError(error) from None

    return call


def _comparison(function: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    def key(value: Any, other: Any) -> tuple[bool, Any]:
        if value is None:
            value = "" if isinstance(other, str) else 0
        return (True, value.lower()) if isinstance(value, str) else (False, value)  # any text is above any number

    return lambda left, right: function(key(one(left), one(right)), key(one(right), one(left)))


def _round(value: float, digits: float) -> float:
    return float(Decimal(f"{value:.15g}").quantize(Decimal(f"1e{-int(digits)}"), context=_HALF_UP))


def _index(rows: Any, row: Any, column: Any = 1) -> Rows:
    rows = rows if isinstance(rows, list) else [[rows]]
    down, across = int(_number(row)), int(_number(column))
    if down > len(rows) or across > len(rows[0]):
        raise SheetError("INDEX is outside its range")
    return [[cells[across - 1]] for cells in (rows[down - 1 : down] if down else rows)]


_HALF_UP = Context(prec=400, rounding=ROUND_HALF_UP)
_COMPARISONS = {"=": "eq", "<>": "ne", "<": "lt", ">": "gt", "<=": "le", ">=": "ge"}
_OPERATORS: dict[str, tuple[int, Callable[[Any, Any], Any]]] = {
    **{sign: (1, _comparison(getattr(operator, name))) for sign, name in _COMPARISONS.items()},
    "&": (2, lambda left, right: _text(left) + _text(right)),
    "+": (3, _of_numbers(operator.add)),
    "-": (3, _of_numbers(operator.sub)),
    "*": (4, _of_numbers(operator.mul)),
    "/": (4, _of_numbers(operator.truediv)),
    "^": (5, _of_numbers(math.pow)),
}
_NEGATION = 6  # in a spreadsheet, -2^2 is 4
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "ABS": _of_numbers(abs),
    "AND": lambda *values: all(_cells(*values)),
    "CHAR": _of_numbers(lambda code: chr(int(code))),
    "COUNT": lambda *values: len(_numbers(*values)),
    "COUNTA": lambda *values: sum(cell is not None for cell in _cells(*values)),
    "FIXED": _of_numbers(lambda value, digits: f"{_round(value, digits):,.{max(int(digits), 0)}f}"),
    "INDEX": _index,
    "INT": _of_numbers(math.floor),
    "ISNUMBER": lambda value: bool(_numbers(one(value))),
    "LEFT": lambda text, length: _text(text)[: int(_number(length))],
    "LN": _of_numbers(math.log),
    "LOG10": _of_numbers(math.log10),
    "MAX": lambda *values: max(_numbers(*values), default=0),
    "MID": lambda text, start, length: _text(text)[int(_number(start)) - 1 :][: int(_number(length))],
    "N": lambda value: sum(_numbers(one(value))),
    "NOW": lambda _: 0,  # only ever used to make a formula volatile
    "ROUND": _of_numbers(_round),
    "SUM": lambda *values: math.fsum(_numbers(*values)),
    "SUMPRODUCT": lambda a, b: math.fsum(
        math.prod(pair) for pair in zip(_cells(a), _cells(b), strict=True) if len(_numbers(*pair)) == 2
    ),
}


def calls_python(formula: str) -> bool:
    """Whether a formula holds one of our cell functions."""
    ours = _ours()
    return any(token[:-1] in ours for token in _TOKEN.findall(formula) if token.endswith("("))


def _ours() -> dict[str, Any]:
    from ..udfs._registry import FUNCTIONS

    return FUNCTIONS


def _call(name: str, terms: list[Term]) -> Any:
    if name == "IF":
        return terms[1]() if _number(terms[0]()) else terms[2]()
    if name == "IFERROR":
        try:
            return terms[0]()
        except SheetError:
            return terms[1]()
    function = _FUNCTIONS.get(name) or _ours()[name].call
    return function(*(term() for term in terms))


def evaluate(formula: str, lookup: Lookup) -> Any:
    """The value, or rows of values, of a formula without its "=". `lookup` reads an address or a defined name."""
    tokens = ["", *reversed(_TOKEN.findall(formula))]

    def expression(floor: int = 0) -> Term:
        left = operand()
        while tokens[-1] in _OPERATORS and _OPERATORS[tokens[-1]][0] > floor:
            rank, function = _OPERATORS[tokens.pop()]
            left = joined(function, left, expression(rank))
        return left

    def joined(function: Callable[[Any, Any], Any], left: Term, right: Term) -> Term:
        return lambda: function(left(), right())

    def operand() -> Term:
        if tokens[-1] in (",", ")"):
            return lambda: None  # a skipped argument
        token = tokens.pop()
        if token == "-":
            negated = expression(_NEGATION)
            return lambda: -_number(negated())
        if token.startswith('"'):
            if len(token) - 2 > _LONGEST_LITERAL:
                raise SyntaxError(f"A text is too long for Excel in {formula}")
            return lambda: token[1:-1].replace('""', '"')
        if token.endswith("("):
            terms = [expression()]
            while (after := tokens.pop()) == ",":
                terms.append(expression())
            if after != ")":
                raise SyntaxError(f"A bracket is not closed in {formula}")
            return terms[0] if token == "(" else lambda: _call(token[:-1], terms)
        return (lambda: float(token)) if token[0].isdigit() else (lambda: lookup(token))

    whole = expression()
    if tokens != [""]:
        raise SyntaxError(f"Unexpected {tokens[-1]} in {formula}")
    return whole()
