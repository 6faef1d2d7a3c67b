"""A saved Weibull workbook holds no link to the add-in, whichever way Excel binds its formulas."""

import io
import re
from functools import cache

import openpyxl
import pytest
import xlsxwriter
from pyopenvba.apps.excel import ExcelApplication

from tests.excel.bindings import OWN, Rules
from tests.excel.desktop import Desktop
from tests.excel.stand_in import modules_of
from tests.support import ROOT
from weibull_xl.hosts.excel.facts import FORMAT_1_FUNCTIONS
from weibull_xl.udfs._registry import FUNCTIONS
from weibull_xl.workbook.evaluator import calls_python
from weibull_xl.workbook.macros import template_vba, vba_source

RELEASED = ROOT / "tests/promises/release_1/written.xlsm"
OWNED = {1: FORMAT_1_FUNCTIONS, 2: {name: len(each.arguments) for name, each in FUNCTIONS.items()}}
ELSEWHERE = r"C:\Users\O'NEIL~1\AppData\Roaming\Microsoft\Excel\XLSTART\weibull_xl.xlam"
THEIRS = "'{}'!".format(ELSEWHERE.replace("'", "''"))
FORMULAS = [
    ("=MOTTF(1,2)+UNRELIABILITY(1,2,A1)", "plain"),
    ('=WEIBULL_FIT(A:A,,,,{"shape","scale"})', "spills"),
    ("=ADJ_RANK(A1:A9)", "array"),
    (f'=IF(A1="{"x" * 250}",MOTTF(1,2),MOTTF(1,3)*B_LIFE(1,2,0.1))', "array"),
    ("=MOTTF(1,2) is a formula", "text"),
    ('="MOTTF("&SUM(A1:A2)', "plain"),
]
WORST = Rules("add-in", "fails")
each_rule = pytest.mark.parametrize(
    "rules",
    [
        Rules(OWN),
        Rules("add-in"),
        WORST,
        Rules("add-in", "is ignored", lists_open_files_by_name=True),
    ],
    ids=str,
)
each_format = pytest.mark.parametrize("version", OWNED)


def open_template(desktop, version, formulas=FORMULAS, **state):
    names = {"format_version": f"={version}", "python_status": "=Start!$B$3", "life": "=MOTTF(1,2)"}
    return desktop.open("Jo's pumps.xlsm", OWNED[version], formulas, names, **state)


def contents(book):
    return [(cell.bare, cell.kind) for cell in book.sheet.cells]


def from_elsewhere(formulas):
    call = re.compile(r'(?<![\w"])(?=(?:MOTTF|UNRELIABILITY|WEIBULL_FIT|ADJ_RANK|B_LIFE)\()')
    return [(text if kind == "text" else call.sub(lambda _: THEIRS, text), kind) for text, kind in formulas]


@each_rule
@each_format
def test_no_link_is_left_on_opening_or_saving(addin, rules, version):
    desktop = Desktop(rules, addin)
    book = open_template(desktop, version)
    assert (book.links, book.saved, contents(book)) == ([], True, FORMULAS)
    assert bool(book.edits) == (rules.winner != OWN)

    book.sheet.cells[0].enter(f"='{addin}'!MOTTF(3,4)", "plain")  # as if picked in Insert Function
    assert desktop.save(book) == [] and desktop.messages == []
    edits = book.edits
    assert desktop.save(book) == [] and book.edits == edits  # an edit would cost the user's Undo


def test_without_our_events_the_link_would_be_saved(released_addin):
    desktop = Desktop(Rules("add-in"), released_addin)
    assert desktop.save(open_template(desktop, 1)) == [str(released_addin)]


@pytest.mark.parametrize("rules", [Rules("add-in"), WORST], ids=str)
def test_format_2_mends_itself_beside_the_released_add_in(released_addin, rules):
    desktop = Desktop(rules, released_addin)
    book = open_template(desktop, 2)
    assert (desktop.save(book), contents(book), desktop.messages) == ([], FORMULAS, [])


@pytest.mark.parametrize("rules", [Rules(), Rules(change_link="fails")], ids=str)
def test_format_2_mends_itself_on_a_computer_with_no_add_in(rules):
    book = open_template(Desktop(rules), 2, from_elsewhere(FORMULAS))
    assert (book.links, book.saved, contents(book)) == ([], True, FORMULAS)


@each_format
def test_macros_that_are_enabled_after_opening(addin, version):
    desktop = Desktop(Rules(OWN), addin)
    book = open_template(desktop, version, macros=False)
    assert book.links == [str(addin)] and book.edits == 0  # its own functions could not answer yet
    desktop.enable_macros(book)
    assert desktop.save(book) == [] and desktop.messages == []


@each_format
def test_saving_with_macros_still_disabled(addin, version):
    desktop = Desktop(Rules(OWN), addin)
    assert desktop.save(open_template(desktop, version, macros=False)) == []
    (message,) = desktop.messages
    assert "Enable Content" in message


@each_format
def test_leaving_protected_view(addin, version):
    assert open_template(Desktop(Rules("add-in"), addin), version, is_busy=True).links == []


@pytest.mark.parametrize("folder", ["", "https://firm.example/Documents"], ids=["never saved", "in SharePoint"])
def test_a_workbook_that_is_not_on_the_disk(addin, folder):
    assert open_template(Desktop(Rules("add-in"), addin), 2, folder=folder).links == []


def test_an_excel_that_does_not_spill(addin):
    formulas = [FORMULAS[0], FORMULAS[2]]
    book = open_template(Desktop(Rules("add-in", "fails", has_formula2=False), addin), 1, formulas)
    assert (book.links, contents(book)) == ([], formulas)


@each_format
def test_a_link_that_cannot_be_removed_is_told_of_once(addin, version):
    desktop = Desktop(Rules("add-in"), addin)
    book = open_template(desktop, version, protected=True)
    assert desktop.messages == []
    assert desktop.save(book) == desktop.save(book) == [str(addin)]
    (message,) = desktop.messages
    assert "unprotect" in message
    book.protected = False
    assert desktop.save(book) == [str(addin)] and book.edits == 0  # no later save pays for another try
    desktop.close(book)
    assert desktop.save(open_template(desktop, version)) == []


@each_format
@pytest.mark.parametrize("macros", [True, False])
def test_autosave_brings_no_edit_and_no_message(addin, version, macros):
    desktop = Desktop(Rules(OWN), addin)
    book = open_template(desktop, version, auto_save=True, macros=macros)
    assert book.edits == 0 and [each for each in desktop.excel.described if "pumps" in each[0]] == []
    book.sheet.cells[0].enter(f"='{addin}'!MOTTF(3,4)", "plain")
    assert (desktop.save(book), book.edits, desktop.messages) == ([str(addin)], 1, [])


def test_a_long_array_formula_that_replace_would_spoil_is_left_alone(addin):
    formulas = [(f'=IF(A1="{"x" * 250} MOTTF(",MOTTF(1,2))', "array")]
    desktop = Desktop(WORST, addin)
    book = open_template(desktop, 1, formulas)
    assert desktop.save(book) and contents(book) == formulas and len(desktop.messages) == 1


def test_a_call_that_is_newer_than_the_workbook_keeps_the_add_in(addin):
    formulas = [("=MOTTF(1,2)", "plain"), ("=AVAILABILITY(1,2,3)", "plain")]
    desktop = Desktop(Rules("add-in"), addin)
    book = open_template(desktop, 1, formulas)
    assert [cell.bindings for cell in book.sheet.cells] == [[OWN], [str(addin)]]
    assert desktop.save(book) == [str(addin)] and "newer than this workbook" in desktop.messages[0]
    edits = book.edits
    assert desktop.save(book) == [str(addin)] and book.edits == edits


@each_rule
def test_an_ordinary_workbook_from_a_colleague_is_pointed_at_this_add_in(addin, rules):
    desktop = Desktop(rules, addin)
    other = ("='C:\\Tools\\other.xlam'!MOTTF(1)", "plain")
    book = desktop.open("Pumps.xlsx", {}, [*from_elsewhere(FORMULAS), other], {})
    assert (book.links, book.saved) == ([str(addin), r"C:\Tools\other.xlam"], True)
    assert contents(book)[:-1] == FORMULAS and desktop.messages == []


def test_an_ordinary_workbook_that_cannot_be_pointed_here_says_so(addin):
    desktop = Desktop(Rules(), addin)
    assert desktop.open("Pumps.xlsx", {}, from_elsewhere(FORMULAS), {}, protected=True).links == [ELSEWHERE]
    (message,) = desktop.messages
    assert "will not follow your changes" in message


@pytest.mark.parametrize("by_name", [True, False])
def test_a_template_saved_as_xlsx_keeps_the_add_in_and_is_not_touched(addin, by_name):
    desktop = Desktop(Rules(lists_open_files_by_name=by_name), addin)
    book = desktop.open("Pumps.xlsx", {}, FORMULAS, {"format_version": "=1", "python_status": "=Start!$B$3"})
    assert (desktop.save(book), book.edits, desktop.messages) == ([str(addin)], 0, [])


@cache
def calls_in(path):
    """The longest call of Python in each kind of formula, and the names by which the add-in knows the workbook."""
    book = openpyxl.load_workbook(path)
    values = [cell.value for sheet in book for cell in sheet._cells.values() if cell.data_type == "f"]
    formulas = [(value, "plain") if isinstance(value, str) else (value.text, "array") for value in values]
    formulas = sorted((each for each in formulas if calls_python(each[0][1:])), key=lambda each: -len(each[0]))
    return formulas[:3], {name: f"={book.defined_names[name].value}" for name in ("format_version", "python_status")}


@pytest.mark.parametrize("path", [RELEASED, ROOT / "workbook_template.xlsm"], ids=["released", "present"])
def test_the_templates_longest_formulas_are_mended_even_at_worst(addin, path):
    formulas, names = calls_in(path)
    book = Desktop(WORST, addin).open("Pumps.xlsm", OWNED[min(2, int(names["format_version"][1:]))], formulas, names)
    assert book.edits >= len(formulas) > 0 and (book.links, contents(book)) == ([], formulas)


def test_the_add_in_knows_the_functions_of_format_1():
    wrappers = re.findall(r'WeibullCall\("(\w+)", Array\((.*)\)\)', modules_of(RELEASED)["WeibullFunctions"])
    assert {name: passed.count(",") + 1 for name, passed in wrappers} == FORMAT_1_FUNCTIONS


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=F(1,2)+XF(1)-x.F(1)+f(1)", "=!F(1,2)+XF(1)-x.F(1)+!f(1)"),
        ("=F(1,2,3)&G(1)", "=F(1,2,3)&G(1)"),
        ('=F({1,2;3,4},SUM(1,2,"a,"""))', '=!F({1,2;3,4},SUM(1,2,"a,"""))'),
        ("=F(T[[#Data],[F(x'], y)]],'F(a), b'!A1)", "=!F(T[[#Data],[F(x'], y)]],'F(a), b'!A1)"),
        (f"=@{THEIRS}F(weibull_xl.xlam!F(1))", "=@!F(!F(1))"),
        ("=my_weibull_xl.xlam!F(1)+Book2.xlsm!F(1)", "=my_weibull_xl.xlam!F(1)+Book2.xlsm!F(1)"),
        ('=1+\nF(" F(', '=1+\n!F(" F('),
    ],
)
def test_only_calls_that_the_workbook_can_answer_are_rebound(formula, expected):
    app = ExcelApplication()
    app.add_module(vba_source("WeibullFormulas"), name="WeibullFormulas")
    assert app.run("WeibullRebound", formula, " F:2 ", "!") == expected


def test_calc_runs_a_call_that_names_its_own_workbook_and_mends_nothing(calc):
    """In a file, a reference to the workbook itself is [0] (ECMA-376, external references in formulas)."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as written:
        written.set_vba_name("ThisWorkbook")
        sheet = written.add_worksheet("Sheet1")
        sheet.set_vba_name("Sheet1")
        written.add_vba_project(io.BytesIO(template_vba(["Sheet1"])), is_stream=True)
        sheet.write_formula("A1", "=[0]!AVAILABILITY(3,1)")
    book = calc.open(content.getvalue())
    for sub in ("WeibullOpened", "WeibullSaving"):
        book.run(sub, module="WeibullUpkeep")
    book.recalculate()
    assert book.get("Sheet1!A1") == 0.75
    book.close()
