import io
import re
import zipfile

import numpy as np
import openpyxl
import pytest
from pyopenvba import ExcelFile
from scipy import stats

from tests.support import HARD_INPUTS, ROOT
from tests.workbook.reading import Saved, Sheets, beside, hard_data
from weibull_xl.analysis.fit import fit_life_data
from weibull_xl.core.errors import WeibullError
from weibull_xl.core.fitting.options import Options
from weibull_xl.core.life.data import life_data
from weibull_xl.core.limits import MAX_SHEET_ROWS
from weibull_xl.workbook.book import Book, Formula, Sheet
from weibull_xl.workbook.contents import contents_of
from weibull_xl.workbook.evaluator import calls_python
from weibull_xl.workbook.macros import template_vba
from weibull_xl.workbook.template import build_template
from weibull_xl.workbook.writer import write

STORED_NUMBER = re.compile(rb"(?<=v>)-?\d[\d.]*(?:[eE][-+]?\d+)?(?=</(?:c:)?v>)")


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        return {name: package.read(name) for name in package.namelist()}


def differences(old, new):
    """The parts that differ. The last digits of a computed number depend on the processor and on numpy."""

    def same(a, b):
        numbers = [np.array(STORED_NUMBER.findall(part), dtype=float) for part in (a, b)]
        return STORED_NUMBER.sub(b"", a) == STORED_NUMBER.sub(b"", b) and np.allclose(*numbers, rtol=1e-6, atol=1e-12)

    return [name for name in sorted({*old, *new}) if not same(old.get(name, b""), new.get(name, b""))]


def contents(content, path):
    """What a workbook says, however the libraries lay it out: formulas, values, names and VBA."""
    path.write_bytes(content)
    with ExcelFile(path) as book:
        found = {name: book.get_module(name).encode() for name in book.module_names()}
    for values in (False, True):
        book = openpyxl.load_workbook(path, data_only=values)
        found |= {name: target.value.encode() for name, target in book.defined_names.items()}
        for sheet in book:
            cells = (f"<v>{getattr(cell, 'text', cell)}</v>" for row in sheet.values for cell in row)
            found[f"{sheet.title}, {'values' if values else 'formulas'}"] = "".join(cells).encode()
    return found


def test_the_committed_template_is_not_stale(template, tmp_path):
    both = template, build_template()
    old, new = map(parts, both)
    if old["docProps/custom.xml"] != new["docProps/custom.xml"]:  # written with other versions of the libraries
        old, new = (contents(content, tmp_path / "book.xlsm") for content in both)
    assert not differences(old, new), "Rebuild it: python -m weibull_xl.workbook"


def test_the_check_for_other_library_versions_sees_a_change(tmp_path):
    def small(number):
        book = Book()
        book.add(Sheet("Input", "#000000")).put("A1", number)
        book.add(Sheet("Output", "#000000")).put("A1", Formula("2*Input!A1"))
        return contents(write(book, "Test", template_vba(["SheetInput", "SheetOutput"])), tmp_path / "book.xlsm")

    assert differences(small(1), small(2)) == ["Input, formulas", "Input, values", "Output, values"]


@pytest.mark.parametrize(
    ("old", "new", "stale"),
    [
        (b"<v>5.17268", b"<v>5.17278", True),
        (b"WEIBULL_FIT(", b"WEIBULL_FAT(", True),
        (b"<v>0.9<", b"<v>0.9000000001<", False),
    ],
)
def test_the_staleness_check_sees_a_change_but_not_rounding(template, old, new, stale):
    fresh = parts(template)
    changed = {name: part.replace(old, new) for name, part in fresh.items()}
    assert changed != fresh
    assert bool(differences(changed, fresh)) == stale


def test_every_formula_stores_a_value_and_none_is_an_error(template):
    sheets = b"".join(part for name, part in parts(template).items() if name.startswith("xl/worksheets/sheet"))
    formulas = re.findall(rb"<c ([^>]*)><f[^>]*>([^<]*)</f><v>([^<]*)</v>", sheets)
    assert len(formulas) == sheets.count(b"</f>") > 1000
    for attributes, formula, value in formulas:
        assert value or b't="str"' in attributes, attributes
        assert not value.startswith(b"#"), attributes
        assert len(formula) <= 8192


def test_the_example_is_field_data_fitted_by_auto_with_no_doubt(template):
    saved = Saved(template)
    assert saved.get("setting_method") == "auto" and {"F", "S"} == {cell for (cell,) in saved.get("data_status")} - {""}
    assert all(saved.get(f"{sheet}!B3").startswith("Example data. ") for sheet in ("Results", "Spares", "Replacement"))


@pytest.mark.parametrize("release", ["release_1", "release_2"])
def test_the_released_defined_names_are_kept(template, release):
    old, new = Saved((ROOT / "tests/promises" / release / "written.xlsm").read_bytes()), Saved(template)
    assert set(old.names) <= set(new.names)
    assert new.names["format_version"].value == "3"


def formulas(content):
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    cells = {sheet.title: (getattr(cell, "text", cell) for row in sheet.values for cell in row) for sheet in book}
    return {name: [cell for cell in each if str(cell).startswith("=")] for name, each in cells.items()}


def test_the_data_is_sent_once_and_the_papers_call_the_functions_in_view(template):
    found = formulas(template)
    assert len([each for sheet in found.values() for each in sheet if "Data!" in each and calls_python(each)]) == 1
    assert max(len(each) for name in ("Results", "Spares", "Replacement") for each in found[name]) < 300
    for sheet, functions in {
        "Taper pins": ["WEIBULL_FIT", "MEDIAN_RANK", "ADJ_RANK", "MOTTF"],
        "Injection pump": ["WEIBULL_FIT", "MOTTF", "DEMAND"],
        "Servo": ["WEIBULL_FIT"],
    }.items():
        assert [name for name in functions if f"{name}(" not in " ".join(found[sheet])] == []


def test_no_merged_cell_lies_in_a_column_of_the_users_rows(template):
    book = Saved(template).book
    under_a_title = ("history_header", "choices_header")  # their columns are not the user's to clear whole
    tables = [name for name in book.defined_names if name.endswith("_header") and name not in under_a_title]
    assert "data_header" in tables
    for name in tables:
        ((sheet, address),) = book.defined_names[name].destinations
        columns = {cell.column for cell in book[sheet][address][0]}
        assert not [
            area for area in book[sheet].merged_cells.ranges if columns & {*range(area.min_col, area.max_col + 1)}
        ]


def test_a_preview_does_not_claim_that_python_is_connected(template):
    assert Saved(template).get("python_status").startswith("Not checked")


def test_the_record_fits_under_the_history_headings(template):
    saved = Saved(template)
    record = dict(zip(saved.get("history_header")[0][1:], saved.get("fit_record")[0], strict=True))
    assert (record["Method"], record["Units"], record["Failures"], record["Unit"]) == ("mle", 43, 19, "hours")
    rows = saved.get("Data!A2:B44")
    failed, running = ([age for age, status in rows if status == wanted] for wanted in "FS")
    shape, _, _ = stats.weibull_min.fit(stats.CensoredData(failed, right=running), floc=0)
    assert record["Shape"] == pytest.approx(shape, rel=1e-4)


@pytest.mark.parametrize(
    ("case", "method", "options"),
    [
        ("unsorted_ties_early_suspension", "rry", Options(ranks="exact", ties="group", confidence=0.8, sides=1)),
        ("unsorted_ties_early_suspension", "mle", Options(unbias=True, bounds="fisher", failed="0")),
        ("unsorted_ties_early_suspension", "weibayes", Options(shape=2.5, location=20)),
        ("unsorted_ties_early_suspension", "bayes", Options(p_upper=0.8, test_end=700)),
        ("three_param_hits_first_failure", None, Options(location="fit")),
        ("mixed_censoring", None, Options()),
        ("left_truncated", None, Options()),
        ("no_failures", "weibayes", Options(shape=2)),
    ],
)
def test_a_workbook_of_the_users_data_holds_the_same_fit(case, method, options):
    data = hard_data(case)
    saved, fit = (
        Sheets(**contents_of(data, method, options, "")),
        fit_life_data(data, method, options).summary(bounds=True),
    )
    for label, name in (("B10 life (10% failed)", "b10"), ("Shape", "shape"), ("Scale (63.2% failed)", "scale")):
        expected = [fit[key] for key in (name, f"{name}_lower", f"{name}_upper") if key in fit]
        assert expected and beside(saved, "Results", label) == pytest.approx(expected, rel=1e-12)
    assert saved.get("spares_stock") == saved.get("replacement_age") == "", "the example's figures must not be used"


def test_with_no_failures_the_headline_gives_the_one_sided_bound():
    saved = Sheets(**contents_of(hard_data("no_failures"), "weibayes", Options(shape=2, confidence=0.8), "h"))
    scale = HARD_INPUTS["no_failures"]["extra"]["weibayes"]["scale_lower_90_one_sided"]
    assert f"at least {scale * (-np.log(0.9)) ** 0.5:.1f} h with 90% confidence" in saved.get("Results!B3")


def test_the_named_ranges_grow_with_the_data():
    ages = np.arange(1.0, 10_051)
    saved = Sheets(**contents_of(life_data(ages), "mle", Options(), ""))
    assert saved.get("data_time")[-1] == [10_050]
    assert saved.get("Results!D36").startswith("10,050 units")


def test_too_many_rows_are_refused():
    with pytest.raises(WeibullError, match="Too many rows for a workbook"):
        build_template(life_data(np.arange(1.0, MAX_SHEET_ROWS + 2)))


def test_a_unit_that_looks_like_a_formula_stays_text():
    content = build_template(hard_data("huge_units"), unit="=1+\x011")
    assert Saved(content).get("setting_unit") == "=1+1"
    assert not any(b"1+1</f>" in part for part in parts(content).values())


@pytest.mark.parametrize("sheet", ["Plan", "Due", "Reading"])
def test_a_long_list_is_printed_only_as_far_as_it_is_filled(template, sheet):
    areas = re.findall(r'"_xlnm.Print_Area"[^>]*>([^<]*)', parts(template)["xl/workbook.xml"].decode())
    assert any(area.startswith(f"{sheet}!$A$1:INDEX(") and f"COUNTIF({sheet}!" in area for area in areas)
