"""Advice on a sheet names a cell that the workbook has. Advice in a formula names the option."""

import ast
import io
import re
from collections import defaultdict

import numpy as np
import openpyxl
import pytest

from tests.support import ROOT
from weibull_xl.core.fitting.options import Options
from weibull_xl.udfs import PARTS_PLAN, WEIBULL_FIT, WEIBULL_SHEET
from weibull_xl.views import data_fit, designs, plan_settings, repairs
from weibull_xl.views.block import blank
from weibull_xl.workbook.carrying import carried
from weibull_xl.workbook.template import template_book

FORMAT_2 = ROOT / "tests/promises/release_2/written.xlsm"
# A tenth of the units fail early, and the others never do.
EARLY = np.round(100 * (-np.log(1 - (np.arange(40) + 0.5) / 40)) ** 0.5, 3).tolist()
LIMITED = [["Age", "Status"], *([age, "F"] for age in EARLY), *[[2000.0, "S"]] * 360]


def text(view, name, inputs, *tables):
    wanted = [["answered", ""], [name, "text"], *[["", ""]] * 5]
    rows = WEIBULL_SHEET(view, wanted, 1, [["setting_unit", ""], *map(list, inputs.items())], *tables)
    return "".join(row[0] for row in rows[1:])


def test_the_same_data_is_worded_for_each_reader():
    ages, statuses = ([[row[column]] for row in LIMITED] for column in (0, 1))
    for _ in range(2):  # the second time, each answer is remembered
        on_sheet = text("lives", "headline", {"setting_method": "auto"}, LIMITED)
        assert 'pick "limited" for Kind of life, on Settings.' in on_sheet and "=" not in on_sheet
        assert "set life=limited" in text("report", "headline", {"setting_method": "auto"}, LIMITED)
        assert "set life=limited" in str(WEIBULL_FIT(ages, statuses, None, "auto", "notes"))
    by_regression = text("lives", "headline", {"setting_method": "rrx"}, LIMITED)
    assert 'pick "limited" for Kind of life and pick "auto" for Method, on Settings' in by_regression
    followed = text("lives", "headline", {"setting_method": "auto", "setting_life": "limited"}, LIMITED)
    assert "Fitted as a limited share" in followed


@pytest.mark.parametrize(
    ("inputs", "rows", "wanted"),
    [
        ({}, [[100, "F"], [200, "S"]], "Fill in Assumed shape (such as 2, or 1 if failures are random), on Settings."),
        ({"setting_method": "mle"}, [[100, "S"]], 'Pick "auto" for Method and fill in Assumed shape (such as 2), on'),
        ({}, [[100, "F"], [-1, "F"]], "Row 2 of the Data sheet, under Age:"),
        ({"setting_sides": 3}, [[100, "F"]], '"Sides" must be 1 or 2'),
    ],
)
def test_a_refusal_names_the_cell(inputs, rows, wanted):
    assert wanted in text("lives", "headline", inputs, rows)


def test_a_plan_names_the_cell_that_its_format_has():
    lives = [1] * 25 + [2] * 14 + [3] * 7 + [4] * 3 + [5]
    log = [["Asset", "Part", "Meter", "Event"]]
    for number, life in enumerate(lives):
        log += [[f"A{number}", "Seal", life, "failure"], [f"A{number}", "", life, "end"]]
    inputs = {"plan_periods": 1, "plan_level": 0.95, "plan_part": "Seal", "plan_options": "usage=1"}
    on_settings = 'pick "up", "nearest" or "down" for The log\'s ages are rounded, on Settings'
    for view, name in (("plan", "picked"), ("part", "headline")):
        assert "type rounded=up, rounded=nearest or rounded=down into Options, on Plan" in text(view, name, inputs, log)
        assert on_settings in text(view, name, inputs | {"plan_life": ""}, log)
        assert "look rounded" not in text(view, name, inputs | {"plan_life": "", "plan_rounded": "up"}, log)
    assert "set rounded=up, nearest or down" in str(PARTS_PLAN(log, None, None, 1, 0.95, "usage=1; output=notes"))


def cells_named(plan_inputs):
    inputs = defaultdict(blank)
    for wording, home in (
        (data_fit.wording(inputs), ""),
        (plan_settings.wording(plan_inputs), ""),
        (designs.wording(inputs), "Test lab"),
        (repairs.wording(inputs), "Repairs"),
    ):
        for cell in wording.cells.values():
            yield home or cell.where.removeprefix("on "), cell


def test_each_cell_that_is_named_exists_and_has_its_list():
    book = template_book({})
    for name, cell in cells_named({"plan_life": blank()}):
        sheet = book.sheets[name]
        rows = {row for (row, _), entry in sheet.entries.items() if entry.content == cell.label}
        lists = {area.top for area, rule in sheet.validations if rule["validate"] == "list"}
        assert rows and cell.kind != "options" and (cell.kind != "list" or rows & lists), cell


@pytest.mark.filterwarnings("ignore:Print area")
def test_format_2_has_the_cells_that_its_advice_names():
    saved = openpyxl.load_workbook(FORMAT_2, read_only=True)
    newer = {"Warranty ends at age", "Stress model"}  # named only by the refusal of what they hold
    for name, cell in cells_named({}):
        if name != "Parts":  # whose headings are the user's own
            assert cell.label in newer or any(cell.label in row for row in saved[name].values), cell


def test_no_message_names_an_option_in_a_formulas_words_alone():
    """A text such as life=limited must be the first argument of a function that words it for a sheet too."""
    typed = re.compile(rf"\b({'|'.join(vars(Options()))}|shapes|base|good)=|\b[Uu]se (the method |)(auto|mle|weibayes)")
    package, found = ROOT / "weibull_xl", []
    files = [file for folder in ("core", "advice", "inputs/arguments") for file in (package / folder).rglob("*.py")]
    for file in files:
        tree = ast.parse(file.read_text("utf-8"))
        allowed = set()
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("advise", "named", "either"):
                allowed.update(ast.walk(node.args[0]))
            elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
                allowed.add(node.value)
        texts = [node.value for node in ast.walk(tree) if isinstance(node, ast.Constant) and node not in allowed]
        found += [each for each in texts if isinstance(each, str) and typed.search(each)]
    # That one is about options that were typed as text.
    assert found == ['. Write it like "ranks=exact; confidence=0.95"']


@pytest.mark.filterwarnings("ignore:Print area")
def test_options_typed_in_format_2_are_carried_into_their_lists():
    saved, file = openpyxl.load_workbook(FORMAT_2, data_only=True), io.BytesIO()
    ((sheet, cell),) = saved.defined_names["plan_options"].destinations
    saved[sheet][cell] = "Life=Limited; usage=200; rounded=up"
    saved.save(file)
    contents = carried(file.getvalue()).contents
    assert [contents[f"plan_{name}"] for name in ("life", "rounded", "options")] == ["limited", "up", "usage=200"]
