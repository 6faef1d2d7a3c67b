"""The VBA function that stands for each cell function, in the template and in the add-in."""

import textwrap
from collections.abc import Mapping

from ..udfs._registry import FUNCTIONS, CellFunction

# The reserved identifiers of [MS-VBAL] 3.3.5.2, then the further keywords of LibreOffice Basic.
RESERVED_WORDS = """
    abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur cdate cdbl cdec cdecl
    cint circle clng clnglng clngptr close const csng cstr currency cvar cverr date debug decimal declare defbool
    defbyte defcur defdate defdbl defdec defint deflng deflnglng deflngptr defobj defsng defstr defvar dim do doevents
    double each else elseif empty end endif enum eqv erase event exit false fix for friend function get global gosub
    goto if imp implements in input inputb int integer is lbound len lenb let like lineinput lock long longlong longptr
    loop lset me mod new next not nothing null on open option optional or paramarray preserve print private pset public
    put raiseevent redim rem resume return rset scale seek select set sgn shared single spc static stop string sub tab
    then to true type typeof ubound unlock until variant wend while with withevents write xor

    access alias append base binary classmodule compare compatible error explicit lib line local lprint name object
    output property ptrsafe random read step system text vbasupport
""".split()  # noqa: SIM905


def wrapper_module() -> str:
    """The body of a module. The project that holds it supplies `WeibullCall(name, args)`."""
    heading = "' Generated from the list of cell functions in weibull_xl.udfs.\nOption Explicit\n"
    listed = function_list("WEIBULL_FUNCTIONS", {name: len(each.arguments) for name, each in FUNCTIONS.items()})
    return "\n".join([heading, listed, *(_wrapper(FUNCTIONS[name]) for name in sorted(FUNCTIONS))])


def function_list(constant: str, arguments: Mapping[str, int]) -> str:
    """A constant that lists functions with their numbers of arguments, in the form that WeibullFormulas.bas reads."""
    lines = textwrap.wrap(" ".join(f"{name}:{count}" for name, count in sorted(arguments.items())), 110)
    return f'Public Const {constant} As String = " "' + "".join(f' & _\n    "{line} "' for line in lines) + "\n"


def _wrapper(function: CellFunction) -> str:
    taken = {*RESERVED_WORDS, function.name.lower()}
    names = [f"{each.name}_" if each.name in taken else each.name for each in function.arguments]
    # All are Optional, so that Python names a missing one. Excel would show #VALUE!, and Calc a silent 0.
    declared = [f"Optional {name} As Variant" for name in names]
    return (
        f"Public Function {function.name}({', '.join(declared)}) As Variant\n"
        f'    {function.name} = WeibullCall("{function.name}", Array({", ".join(names)}))\n'
        "End Function\n"
    )
