"""The two walk-throughs, and every formula that the manual quotes, in a real Calc."""

import csv
import re
from datetime import date
from string import ascii_uppercase

import pytest

from tests.docs.pages import PAGES, table
from tests.support import ROOT, TEMPLATE
from weibull_xl import udfs

YES = 6


@pytest.fixture
def new_book(calc):
    opened = calc.open(TEMPLATE)
    yield opened
    opened.close()


@pytest.fixture(scope="module")
def shared_book(calc):
    opened = calc.open(TEMPLATE)
    opened.evaluate("book.Sheets.insertNewByName('Own', 0)")
    yield opened
    opened.close()


@pytest.fixture
def book(shared_book):
    """The template, with an empty sheet Own."""
    shared_book.clear("Own!A1:S40")
    return shared_book


class Quotes:
    """What a page quotes from the workbook, in order."""

    def __init__(self, page):
        self.left = re.findall(r"^> (.*)", PAGES[page], re.MULTILINE)

    def are_in(self, *texts):
        for text in texts:
            assert self.left.pop(0) in text


def import_example(book, name):
    """Press Import and answer Yes. Returns the text of its boxes."""
    return " ".join(book.press("WeibullImport", YES, file=ROOT / "examples" / name))


def type_on_parts(book, part, cells):
    headings, *rows = book.get("Parts!A1:J12")
    row = 2 + [each[0] for each in rows].index(part)
    for heading, value in cells.items():
        book.set(f"Parts!{ascii_uppercase[headings.index(heading)]}{row}", value)


def example(name, delimiter=","):
    with (ROOT / "examples" / name).open(newline="", encoding="utf-8-sig") as file:
        return [[float(c) if c.isdigit() else c for c in row] for row in csv.reader(file, delimiter=delimiter)]


def enter(book, formula):
    """An Excel formula on the sheet Own. Returns its first two rows and columns."""
    return book.formula("Own!R1:S2", re.sub(r'("[^"]*")|,', lambda found: found[1] or ";", formula), array=True)


def quoted_formulas(page):
    return re.findall(r"(?:^|`)(=[A-Z_]+\(.*\))(?:`| {2}|$)", PAGES[page], re.MULTILINE)


def test_from_30_ages_to_an_answer(new_book):
    book, quotes = new_book, Quotes("first-fit.md")
    quotes.are_in(import_example(book, "seals_july.csv"), book.get("Results!B3"), book.get("Results!B3"))
    book.set("replacement_planned_cost", 400)
    book.set("replacement_failure_cost", 3000)
    quotes.are_in(book.get("Replacement!B3"), book.get("Replacement!B3"))
    book.set("spares_usage", 200)
    quotes.are_in(book.get("Spares!B3"))
    book.set("spares_in_service", 30)
    quotes.are_in(book.get("Spares!B3"))
    assert quotes.left == []


def test_from_an_export_to_an_order_list(new_book):
    book, quotes = new_book, Quotes("first-plan.md")
    quotes.are_in(import_example(book, "loader_orders.csv"), book.get("Plan!B3"), book.get("Reading!B3"))
    book.set("choices_table", [["Type: PM", "failure"]], skip=1)
    quotes.are_in(book.get("Reading!B3"))
    book.set("choices_table", [[None, None]], skip=1)
    quotes.are_in(book.get("Matches!B3"))
    type_on_parts(book, "Wiper", {"Words": None, "Part": None})
    quotes.are_in(book.get("Matches!B3"))

    for part, on_hand, lead_time in table("first-plan.md", "| Part | On hand | Lead time |"):
        type_on_parts(book, part, {"On hand": float(on_hand), "Lead time": float(lead_time)})
    quotes.are_in(book.get("Plan!B3"))
    counted = [row for row in book.get("plan_list") if isinstance(row[1], float)]
    shown = [[row[0], *(f"{cell:.0f}" for cell in (row[1], *row[3:6]))] for row in counted]
    assert shown == table("first-plan.md", "| Part | Order now |")

    book.set("plan_part", "Air filter")
    quotes.are_in(book.get("Forecast!B3"))
    type_on_parts(book, "Air filter", {"Planned cost": 60, "Failure cost": 600})
    quotes.are_in(book.get("Plan!B4"))
    assert any(row[0] == "Air filter" and "overdue" in row for row in book.get("plan_due"))
    assert quotes.left == []


@pytest.mark.parametrize(("page", "data"), [("first-fit.md", "seals_july.csv"), ("README.md", "taper_pins.csv")])
def test_formulas_give_the_figures_beside_them(book, page, data):
    book.set("Own!A1:C31", example(data))
    rows = re.findall(r"^\| `(=.*)` \| ([\d.]+) \|", PAGES[page], re.MULTILINE)
    assert len(rows) == len(quoted_formulas(page)) > 0
    found = [f"{enter(book, formula)[0][0]:.{len(shown.partition('.')[2])}f}" for formula, shown in rows]
    assert found == [shown for _, shown in rows]


@pytest.mark.parametrize("page", ["excel-checks.md", "defined-names.md"])
def test_formulas_over_ages_and_statuses(book, page):
    book.set("Own!A1:B31", [row[1:] for row in example("seals_july.csv")])
    answers = [enter(book, formula)[0] for formula in quoted_formulas(page)]
    assert answers and all(row[1] > 0 for row in answers)


def test_formulas_over_dates_and_a_nevada_chart(book):
    def number(cell):
        if day := re.fullmatch(r"(\d+)\.(\d+)\.(\d{4})", str(cell)):
            return (date(*map(int, day.groups()[::-1])) - date(1899, 12, 30)).days
        return float(str(cell).replace(",", ".")) if cell else None

    book.set("Own!C3:E11", [list(map(number, row[2:5])) for row in example("pump_export.csv", ";")[2:]])
    chart = example("warranty_returns.csv")[1:]
    book.set("Own!H1:K9", udfs.NEVADA_AGES([row[1] for row in chart], [row[2:] for row in chart]))
    dates, nevada = quoted_formulas("data-files.md")
    assert enter(book, dates.removesuffix(")") + ', , , "mle")')[0] == ["shape", pytest.approx(2.305, abs=5e-4)]
    assert enter(book, nevada)[0] == ["shape", pytest.approx(2.59954806690348)]


def test_no_page_quotes_a_formula_that_is_not_run():
    """The reference's own examples are run by its generator, and in Calc by tests/calc."""
    run = {"README.md", "excel-checks.md", "defined-names.md", "first-fit.md", "data-files.md", "functions.md"}
    assert {page for page in PAGES if quoted_formulas(page)} == run
