"""Doctor's trial, with Calc behind a stand-in for xlwings. It passes, and finds each way in which Excel might fail."""

import zipfile
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
import xlwings

from weibull_xl.hosts.bundle.archives import zip_of
from weibull_xl.hosts.excel import trial, undocumented
from weibull_xl.hosts.excel.trial_session import SCALE, TrialSession
from weibull_xl.workbook import book as books
from weibull_xl.workbook.macros import template_vba, vba_source
from weibull_xl.workbook.writer import code_name, write

RELATIONSHIPS = "xl/externalLinks/_rels/externalLink1.xml.rels"
LINK = b'<Relationship Type="xlStartup" Target="weibull_xl.xlam"/>'
NO_HOST = """Option VBASupport 1
Function WeibullCall(functionName As String, args As Variant) As Variant
    WeibullCall = "#The Weibull add-in is not loaded"
End Function
"""


class Cells:
    """As much of an xlwings Range as the trial uses. A fault is a word in `book.faults`."""

    def __init__(self, book, place):
        self.book, self.calc, self.place = book, book.calc, place
        self.refers_to_range = self.api = self.EntireColumn = self

    def options(self, ndim=0, **_):
        value = self.calc.get(self.place)
        if ndim:
            value = [[None if cell == "" else cell for cell in row] for row in value]
        return SimpleNamespace(value=value)

    def _set_value(self, rows):
        if not {"ignores edits", "link is stale"} & {*self.book.faults, self.book.state}:
            self.calc.set(self.place, rows)

    def _set_formula(self, text, array=False):
        if "cuts long answers" in self.book.faults:
            text = text.replace(f"A{undocumented.LONG})", "A4)")
        if "refuses long answers" in self.book.faults:
            text = '="#The answer has too many rows"'
        self.calc.formula(self.place, text.replace("weibull_xl.xlam!", "").replace(",", ";"), array=array)

    value = property(fset=_set_value)
    formula = property(fset=_set_formula)
    formula_array = property(fset=lambda self, text: self._set_formula(text, array=True))

    def ClearContents(self):
        if "refuses to clear" in self.book.faults:
            raise RuntimeError("We can't do that to a merged cell.")
        self.calc.clear("data_time")


class Book:
    def __init__(self, calc, faults, path=None, state=""):
        self.calc, self.faults, self.path, self.state = calc, faults, path, state
        self.sheets = self.names = self
        self.name = path.name if path else "Book1"

    def __getitem__(self, key):
        return Cells(self, key) if isinstance(key, str) else self._sheet(self.calc.sheet_names()[key])

    def _sheet(self, name):
        visible = self.calc.evaluate("book.Sheets.getByName(name).IsVisible", name=name)
        used = Cells(self, f"{name}!A1:N400")
        return SimpleNamespace(
            name=name, visible=visible, used_range=used, range=lambda at: Cells(self, f"{name}!{at}")
        )

    def add(self):
        count = len(self.calc.sheet_names())
        self.calc.evaluate("book.Sheets.insertNewByName(f'Added{count}', count)", count=count)
        return self[count]

    def save(self, path=None):
        if not path and "runs no events" not in self.faults:
            self.calc.run("WeibullKeepResults", module="WeibullLastResults")
        (path or self.path).write_bytes(zip_of({RELATIONSHIPS: LINK} if path or "keeps links" in self.faults else {}))

    def close(self):
        pass


class App:
    """A workbook that is opened again is the one that Calc still has open."""

    version = "16.0"
    had_add_in = True  # when the template was last opened

    def __init__(self, calc):
        self.calc, self.faults, self.has_add_in, self.template = calc, set(), True, None
        blank = books.Book()
        blank.add(books.Sheet("Sheet1", "#000000")).put("A1", None)
        self.blank = calc.open(write(blank, "Test", template_vba(map(code_name, blank.sheets.values()))))
        self.api = self.books = self.Workbooks = self

    def __getitem__(self, _):
        return Book(self.blank, self.faults)

    def __iter__(self):
        return iter(())

    def __len__(self):
        return 0

    def quit(self):
        pass

    kill = quit

    def Open(self, *_, **__):
        self.has_add_in = True
        return SimpleNamespace(Close=lambda _: setattr(self, "has_add_in", False))

    def open(self, path, update_links=None):
        if path.suffix == ".xlsx":
            assert rb"C:\Users\Colleague" in zipfile.ZipFile(path).read(RELATIONSHIPS)
            return Book(self.blank, self.faults, state="link is stale" if "keeps links" in self.faults else "")
        self.template = self.template or self.calc.open(path)
        stays_behind = self.has_add_in and "recalculates nothing" in self.faults
        if self.has_add_in != self.had_add_in and not stays_behind:
            self.had_add_in = self.has_add_in
            self._replace_host(f"Option VBASupport 1\n{vba_source('WeibullHost')}" if self.has_add_in else NO_HOST)
            if "recalculates nothing" not in self.faults:
                self.CalculateFull()
        return Book(self.template, self.faults, path)

    def _replace_host(self, source):
        replace = "book.BasicLibraries.getByName('VBAProject').replaceByName('WeibullHost', source)"
        self.template.evaluate(replace, source=source)

    def Run(self, macro):
        return "refuses help" not in self.faults

    def CalculateFull(self):
        self.template.recalculate()

    def calculate(self):
        pass


@pytest.fixture
def app(calc, monkeypatch):
    app = App(calc)
    monkeypatch.setattr(xlwings, "App", lambda visible: app)
    monkeypatch.setattr(undocumented, "LONG", 70)
    yield app
    for book in filter(None, (app.blank, app.template)):
        book.close()


def test_every_trial_passes_on_a_live_template(app, addin):
    checks = trial.run(addin)
    assert [(check.link, check.detail) for check in checks if not check.ok] == [] and len(checks) == 8


def test_stored_answers_do_not_fool_it_and_each_unknown_is_found(app, addin, tmp_path):
    app.faults.add("ignores edits")
    (check,) = trial.run(addin)
    assert check.fails and "the scale of the doubled ages should be 1385, not 692." in check.detail

    app.faults.clear()
    session = TrialSession(app, tmp_path / "trial.xlsm", addin, app.Open(), app[0], app.open(tmp_path / "trial.xlsm"))
    app.blank.set("Sheet1!C1", SCALE)
    session.double_the_ages()
    app.faults.add("refuses long answers")
    assert all("too many rows" in fault for fault in [*undocumented.long_answers_arrive(session), ""][:2])

    app.faults.clear()
    app.faults |= {"refuses help", "keeps links", "cuts long answers", "runs no events", "recalculates nothing"}
    app.faults.add("refuses to clear")
    found = {check.link: check for check in undocumented.try_each(session) if not check.ok}
    assert [link for link, check in found.items() if check.fails] == ["Long answers"]
    for link, words in {
        "Function help": "refused",
        "Saved workbooks": "holds the add-in's path",
        "Ordinary workbooks": "should be 1274, not 637.",
        "Long answers": "should be 2485, not 10",
        "Without the add-in": 'on opening the Start sheet says "Python last answered',
        "Catching up": "should be 5540, not",
        "Data columns": "merged cell",
    }.items():
        assert words in found[link].detail


@pytest.mark.parametrize("theirs", [[], ["Budget.xlsx"]])
def test_the_trials_excel_is_left_to_a_user_who_has_opened_a_workbook_in_it(monkeypatch, theirs):
    app = Mock(books=[])

    def open_book(name):
        app.books.append(book := SimpleNamespace(name=name, close=lambda: app.books.remove(book)))

    open_book("Mappe1")
    monkeypatch.setattr(xlwings, "App", lambda visible: app)
    with pytest.raises(RuntimeError), trial._own_excel():
        for name in ("weibull_trial.xlsm", *theirs):
            open_book(name)
        raise RuntimeError
    assert [book.name for book in app.books] == theirs
    assert (app.quit.called, app.kill.called, app.display_alerts) == (not theirs, not theirs, bool(theirs))
