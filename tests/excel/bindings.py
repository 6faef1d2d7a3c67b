"""Workbooks whose formulas bind to their own functions or to the add-in's, under each rule that Excel might follow.

pyopenvba's workbooks have no links, so these take their place. A call is bound to OWN, or to the path of an add-in.
"""

import re
from dataclasses import dataclass

from pyopenvba.interpreter._objects import VBACollection, VBAObject, member, method, setter
from pyopenvba.interpreter._values import EMPTY, NOTHING, NULL, VBAInt, error

from tests.excel.stand_in import to_vba
from weibull_xl.udfs._registry import FUNCTIONS

OWN = "own"
_CALL = re.compile(r'"[^"]*"|(?<![\w.])(?:(\'(?:[^\']|\'\')+\'|[\w.]+)!)?(\w+)(?=\()')


@dataclass(frozen=True)
class Rules:
    winner: str = OWN  # of a bare name that both have: OWN or "add-in". With macros disabled it is the add-in
    change_link: str = "works"  # or "fails", or "is ignored"
    has_formula2: bool = True
    lists_open_files_by_name: bool = False


class Listed(VBACollection):
    def __init__(self, items):
        self.items = list(items)

    def vba_items(self):
        return self.items

    def vba_lookup(self, index, items):
        for item in items:
            if item.vba_get("Name") == index:
                return item
        raise error(9)


class Formula(VBAObject):
    """A cell, with the array formula that starts there, or a defined name. `kind` says which, or that it "spills"."""

    def __init__(self, book, name, text, kind="plain"):
        self.book, self.name, self.kind, self.row, self.sheet = book, name, kind, 0, None
        self.bind(text)

    def bind(self, text):
        self.bindings = []

        def bound(match):
            if match[2] not in FUNCTIONS or self.kind == "text":
                return match[0]
            self.bindings.append(self.book.bind(match[1] and match[1].strip("'").replace("''", "'"), match[2]))
            return f"\0{match[2]}"

        self.text = _CALL.sub(bound, text)

    @property
    def bare(self):
        return self.text.replace("\0", "")

    @property
    def shown(self):
        """An add-in that is not loaded shows as its path."""
        hidden = (OWN, self.book.desktop.addin_path)
        prefixes = ("" if each in hidden else "'{}'!".format(each.replace("'", "''")) for each in self.bindings)
        return re.sub("\0", lambda _: next(prefixes), self.text)

    def enter(self, text, kind):
        if self.book.protected:
            raise error(1004)
        self.kind, self.book.saved = kind, False
        self.book.edits += 1
        self.bind(text)

    def vba_get(self, name, args=(), named=None):
        if name == "Formula2" and not self.book.rules.has_formula2:
            raise error(438)
        if name in ("Formula", "Formula2", "RefersTo"):
            return self.shown
        facts = {"Name": self.name, "HasFormula": self.kind != "text", "HasArray": self.kind == "array"}
        facts |= {"CurrentArray": self, "Row": self.row, "Column": 1, "Count": 1, "Worksheet": self.sheet}
        return facts[name] if name in facts else super().vba_get(name, args, named)

    def vba_set(self, name, value, *_, **__):
        is_too_long = name == "FormulaArray" and len(value) > 255
        if is_too_long or (self.kind == "array" and name != "FormulaArray"):
            raise error(1004)
        self.enter(value, {"FormulaArray": "array", "Formula": "plain"}.get(name, self.kind))

    @method
    def Find(self, What):
        return Block(self.book, self.sheet.cells).Find(What)

    @method
    def Replace(self, What, Replacement, LookAt, SearchOrder, MatchCase):
        """At its worst: one cell stands for its whole sheet."""
        return Block(self.book, self.sheet.cells).Replace(What, Replacement, LookAt, SearchOrder, MatchCase)


class Block(VBAObject):
    """Several cells of one column."""

    def __init__(self, book, cells):
        self.book, self.cells = book, cells

    @member
    def HasFormula(self):
        return NULL

    @member
    def Formula(self):
        return to_vba([[cell.shown] for cell in self.cells], base=1)

    @member
    def Cells(self, RowIndex, ColumnIndex):
        return self.cells[int(RowIndex) - 1]

    @method
    def Find(self, What):
        self.book.replaces_everywhere = False
        return NOTHING

    @method
    def Replace(self, What, Replacement, LookAt, SearchOrder, MatchCase):
        pattern = re.compile(re.escape(re.sub("~(.)", r"\1", What)), re.IGNORECASE)
        for cell in self.book.sheet.cells if self.book.replaces_everywhere else self.cells:
            if pattern.search(cell.shown):
                cell.enter(pattern.sub(lambda _: Replacement, cell.shown), cell.kind)
        return True


class Sheet(VBAObject):
    def __init__(self, book, cells):
        self.book, self.cells = book, cells
        for row, cell in enumerate(cells, 1):
            cell.row, cell.sheet = row, self

    @member
    def UsedRange(self):
        return self

    @member
    def Columns(self):
        return Listed([Block(self.book, self.cells)])

    @member
    def Range(self, Cell1):
        return Formula(self.book, Cell1, "", "text")


class Book(VBAObject):
    """`owned` gives the number of arguments of each function in its VBA, and `formulas` each one's text and kind."""

    vba_type_name = "Workbook"

    def __init__(self, desktop, name, owned, formulas, names, *, macros=True, auto_save=False, folder=r"C:\Reports"):
        self.desktop, self.rules, self.name, self.folder = desktop, desktop.rules, name, folder
        self.owned, self.macros, self.auto_save = owned, macros, auto_save
        self.protected, self.is_busy, self.saved, self.edits, self.replaces_everywhere = False, False, True, 0, True
        self.sheet = Sheet(self, [Formula(self, "", text, kind) for text, kind in formulas])
        self.names = [Formula(self, *named) for named in names.items()]

    def bind(self, source, function):
        if source:
            return OWN if source == self.name else source
        loaded = self.desktop.addin_path
        is_own = function in self.owned and self.macros and self.rules.winner == OWN
        return loaded if loaded and not is_own else OWN

    @property
    def formulas(self):
        return [*self.sheet.cells, *self.names]

    @property
    def links(self):
        return sorted({binding for each in self.formulas for binding in each.bindings} - {OWN})

    def vba_get(self, name, args=(), named=None):
        facts = {"Name": self.name, "Path": self.folder, "HasVBProject": bool(self.owned), "AutoSaveOn": self.auto_save}
        facts |= {"FullName": "\\".join(filter(None, (self.folder, self.name))), "Worksheets": Listed([self.sheet])}
        return facts[name] if name in facts else super().vba_get(name, args, named)

    @member
    def Saved(self):
        return self.saved

    @setter("Saved")
    def _set_saved(self, value):
        self.saved = value

    @member
    def Names(self, Index=None):
        return Listed(self.names).vba_lookup(Index, self.names) if isinstance(Index, str) else Listed(self.names)

    @method
    def Activate(self):
        self.desktop.active = self
        return EMPTY

    @method
    def LinkSources(self, Type):
        if self.is_busy:
            raise error(1004)
        assert Type == VBAInt(1, "Long")
        return to_vba(list(map(self._listed, self.links)), base=1) if self.links else EMPTY

    def _listed(self, link):
        is_open = self.rules.lists_open_files_by_name and link == self.desktop.addin_path
        return "weibull_xl.xlam" if is_open else link

    @method
    def ChangeLink(self, Name, NewName, Type):
        if self.protected or self.rules.change_link == "fails":
            raise error(1004)
        if self.rules.change_link == "works":
            is_self = self.folder[1:2] == ":" and NewName == self.vba_get("FullName")
            for each in self.formulas:
                each.bindings = [(OWN if is_self else NewName) if self._listed(b) == Name else b for b in each.bindings]
            self.saved = False
            self.edits += 1
        return EMPTY
