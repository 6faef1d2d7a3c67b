"""Pieces of formula that the sheets share. None depends on the user's language or decimal sign."""

from .book import Formula

_NO_MACROS = "#The functions did not run. Enable macros for this workbook, then press Refit"


def guarded(call: str) -> Formula:
    """A call of our functions. With macros off it gives a "#..." text like their own, and not #NAME?."""
    return Formula(f'IFERROR({call},"{_NO_MACROS}")')


def when(condition: object, formula: object, otherwise: str = '""') -> Formula:
    """`formula`, or `otherwise` if the condition fails or the formula does."""
    return Formula(f"IFERROR(IF({condition},{formula},{otherwise}),{otherwise})")


def figure(cell: object, condition: object) -> Formula:
    """A cell's number; a dash if it has none; nothing at all while the condition fails."""
    return Formula(f'IF({condition},IF(ISNUMBER({cell}),{cell},"–"),"")')


def reason(cell: object) -> str:
    """A text without the # that it may start with."""
    return f'MID({cell},1+(LEFT({cell},1)="#"),255)'


def rounded(number: object, digits: int = 4) -> str:
    """A number of any size as text for a sentence. Below a billion, whole units are never rounded away."""
    power = f"INT(LOG10(ABS({number})))"
    plain = f"FIXED({number},MAX(0,{digits - 1}-{power}))"
    return f'IF({number}=0,"0",IF(ABS({power})<9,{plain},FIXED({number}/10^{power},{digits - 1})&"E"&{power}))'


def as_typed(cell: object) -> Formula:
    """What a cell holds, where a plain reference would turn a blank into 0."""
    return Formula(f'IF({cell}="","",{cell})')
