"""Our VBA in pyopenvba's interpreter, with stand-ins for the few parts of Excel that it lacks.

The stand-in for the add-in hands each call to the real Python, and keeps its arguments in `calls`.
"""

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.apps.excel._model import Application
from pyopenvba.interpreter._objects import VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBAErrorValue, VBAInt, error

from weibull_xl.hosts.calc_worker import answer
from weibull_xl.workbook.macros import template_modules

COM_ERROR_BASE = -2146828288
# Without Option Explicit, VBA makes an empty variable of an unknown name. Neither test tool does, so we declare these.
CALC_ONLY_NAMES = "Option Explicit\nPublic ThisComponent As Variant\nPublic GetProcessServiceManager As Variant\n"


class AddIn(VBAObject):
    @member
    def Name(self):
        return "weibull_xl.xlam"


class Host(Application):
    system = "Windows (64-bit) NT 10.00"
    has_add_in = True
    caller = VBAErrorValue(2023)  # what Excel gives a macro that no cell has called
    picked = False
    full_calculations = 0

    @member
    def OperatingSystem(self):
        return self.system

    @member
    def Caller(self):
        return self.caller

    @member
    def Workbooks(self, Index):
        if self.has_add_in and Index == "weibull_xl.xlam":
            return AddIn()
        raise error(9)

    @method
    def GetOpenFilename(self, FileFilter, FilterIndex, Title):
        return self.picked

    @method
    def CalculateFull(self):
        self.full_calculations += 1
        return EMPTY

    @method
    def Run(self, Macro, name, args, saving=None):
        if not self.has_add_in or Macro != "weibull_xl.xlam!WeibullBridge":
            raise error(1004)
        assert args.dimensions == 1 and args.bounds[0][0] == 0
        self.calls.append((name, [to_python(arg) for arg in args.items]))
        return to_vba(self.answer(*self.calls[-1]))


def to_python(value):
    """As COM delivers it. An object or a missing argument must never get this far."""
    if isinstance(value, VBAArray):
        (top, bottom), (left, right) = value.bounds
        return [[to_python(value.get([r, c])) for c in range(left, right + 1)] for r in range(top, bottom + 1)]
    if isinstance(value, VBAErrorValue):
        return COM_ERROR_BASE + value.number
    assert value is EMPTY or isinstance(value, bool | int | float | str), value
    return None if value is EMPTY else int(value) if isinstance(value, VBAInt) else value


def to_vba(value):
    if not isinstance(value, list):
        return VBAInt(value, "Long") if type(value) is int else value
    by_column = [to_vba(cell) for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


def excel(path, modules=None):
    """The workbook with its own VBA, or with `modules` in its place."""
    app = ExcelApplication.open(path, with_vba=modules is None)
    for name, body in {**(modules or {}), "CalcOnlyNames": CALC_ONLY_NAMES}.items():
        app.add_module(body, name=name)
    app.application.__class__ = Host
    app.application.calls = []
    app.application.answer = answer
    return app


def planted(module, right, wrong):
    """The template's modules with one fault planted."""
    modules = template_modules()
    assert right in modules[module]
    return modules | {module: modules[module].replace(right, wrong, 1)}
