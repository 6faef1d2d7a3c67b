"""One computer's Excel, with or without the add-in, in which the workbooks of bindings.py are opened and saved.

Each VBA project has an interpreter of its own, and Application.Run passes between them.
"""

from functools import cache

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import MemberSpec
from pyopenvba.interpreter._values import NOTHING, error

from tests.excel.bindings import Block, Book, Listed
from tests.excel.stand_in import Excel, add_member
from tests.vba.excel import CALC_ONLY_NAMES
from weibull_xl.workbook.macros import template_modules

_template_modules = cache(template_modules)
_UPKEEP = ("Functions", "Host", "Cells", "Calc", "Upkeep", "Links", "Formulas", "Rebinding", "LastResults", "Sheets")


class Desktop:
    def __init__(self, rules, addin=None):
        self.rules, self.books, self.projects, self.active = rules, [], {}, None
        self.excel = addin and Excel(addin)
        self.addin_path = addin and str(addin)
        if addin:
            self._join(self.excel.app)
            self.excel.run("ThisWorkbook.Workbook_Open")

    def _join(self, app):
        application = app.application
        add_member(application, "ActiveWorkbook", (), lambda: self.active or NOTHING, "property")
        add_member(application, "Workbooks", ("Index",), self._workbooks, "property")
        add_member(application, "Union", ("Arg1", "Arg2"), lambda *cells: Block(cells[0].book, cells))
        run = MemberSpec("Run", "method", lambda _, *args: self._run(*args), varargs=True)
        application._vba_members = application._vba_members | {"run": run}

    def _workbooks(self, index):
        books = Listed(self.books)
        if not isinstance(index, str):
            return books
        return self.excel.addin if self.excel and index == "weibull_xl.xlam" else books.vba_lookup(index, self.books)

    def _run(self, macro, *arguments):
        file, _, procedure = macro.rpartition("!")
        file = file.strip("'").replace("''", "'")
        if file != "weibull_xl.xlam":
            if procedure == "WeibullInCalc" and self._workbooks(file).macros:
                return False
            raise error(1004)
        if not any(procedure.lower() in module.procedures for module in self.excel.app.interpreter.modules.values()):
            raise error(1004)
        try:
            return self.excel.app.interpreter.run(procedure, list(arguments))
        except VBARuntimeError as failure:
            raise AssertionError("Excel would show the VBA editor, as errors do not cross Run") from failure

    def _event(self, book, own_sub, name, *arguments):
        """The workbook's own handler runs before the add-in's."""
        if book.macros and book in self.projects:
            self.projects[book].run(own_sub)
        if self.excel and f"host_{name}".lower() in self.excel.app.interpreter.module("ThisWorkbook").procedures:
            self.excel.run(f"ThisWorkbook.host_{name}", book, *arguments)

    def open(self, name, owned, formulas, names, *, is_busy=False, protected=False, **state):
        book = Book(self, name, owned, formulas, names, **state)
        self.books.append(book)
        if names.get("format_version", "=1") != "=1" and owned:
            app = self.projects[book] = ExcelApplication()
            modules = _template_modules()
            for module in (f"Weibull{each}" for each in _UPKEEP):
                app.add_module(modules[module], name=module)
            app.add_module(CALC_ONLY_NAMES, name="CalcOnlyNames")
            app.application._this_workbook = book
            self._join(app)
        book.is_busy, book.protected = is_busy, protected
        self._event(book, "WeibullOpened", "WorkbookOpen")
        book.is_busy = False
        self.activate(book)
        return book

    def activate(self, book):
        self.active = book
        if self.excel:
            self.excel.app.application.active_book = book
        self._event(book, "WeibullOpened", "WorkbookActivate")

    def enable_macros(self, book):
        book.macros = True
        if book in self.projects:
            self.projects[book].run("WeibullOpened")

    def close(self, book):
        self.books.remove(book)

    def save(self, book):
        """The links to an add-in that the file would hold."""
        self._event(book, "WeibullSaving", "WorkbookBeforeSave", False, False)
        book.saved = True
        return book.links

    @property
    def messages(self):
        apps = [*self.projects.values(), *([self.excel.app] if self.excel else [])]
        return [prompt for app in apps for _, prompt, _, _ in app.dialogs]
