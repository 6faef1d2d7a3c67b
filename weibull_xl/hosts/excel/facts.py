"""The VBA module that tells the add-in what only Python knows: each function's help, and a few constants."""

from ...core.errors import shortened
from ...core.limits import MAX_CELL_TEXT
from ...udfs._registry import FUNCTIONS
from ...udfs._xlwings import CATEGORY
from ...workbook.wrappers import function_list
from ..remedies import remedies

# The functions that a workbook of format 1 holds, with their numbers of arguments. Later formats list their own.
FORMAT_1_FUNCTIONS = {
    "ADJ_RANK": 4, "AGES_FROM_DATES": 6, "AVAILABILITY": 2, "BAYES_TABLE": 4, "B_LIFE": 4, "COND_RELIABILITY": 5,
    "DEMAND": 9, "DEMAND_BAND": 11, "FAILURE_DENSITY": 4, "FAILURE_RATE": 4, "MEDIAN_RANK": 3, "MOTTF": 3,
    "NEVADA_AGES": 5, "RELIABILITY": 4, "REMAINING_LIFE": 4, "REPLACE_AGE": 6, "REPLACE_COST": 6, "RUNNING_UNITS": 6,
    "SPARES": 10, "SPARES_FROM_DATA": 14, "UNRELIABILITY": 4, "WEIBULL_BY_GROUP": 9, "WEIBULL_BY_MODE": 8,
    "WEIBULL_COMPARE": 6, "WEIBULL_FIT": 8, "WEIBULL_GROUP_TEST": 8, "WEIBULL_POINTS": 7, "WEIBULL_TEST": 7,
}  # fmt: skip


def facts_module() -> str:
    lines = [
        "Option Explicit",
        "Option Private Module",
        "",
        f"Public Const WEIBULL_CATEGORY As String = {_literal(CATEGORY)}",
        f"Public Const HOW_TO_CHECK As String = {_literal(remedies().check)}",
        function_list("FORMAT_1_FUNCTIONS", FORMAT_1_FUNCTIONS),
        "' A function's summary, or \"\" if it is not ours. Fills `helps` with the help of its arguments.",
        "Public Function FunctionHelp(ByVal called As String, helps() As String) As String",
        "    Select Case called",
    ]
    for name, function in sorted(FUNCTIONS.items()):
        lines += [
            f'    Case "{name}"',
            f"        FunctionHelp = {_literal(function.summary)}",
            f"        ReDim helps(1 To {len(function.arguments)})",
            *(f"        helps({place}) = {_literal(each.help)}" for place, each in enumerate(function.arguments, 1)),
        ]
    return "\n".join([*lines, "    End Select", "End Function", ""])


def _literal(text: str) -> str:
    """VBA source is read in the computer's own code page, so any letter beyond ASCII is given by its number."""
    escaped = shortened(text, MAX_CELL_TEXT).replace('"', '""')
    return '"' + "".join(letter if letter.isascii() else f'" & ChrW({ord(letter)}) & "' for letter in escaped) + '"'
