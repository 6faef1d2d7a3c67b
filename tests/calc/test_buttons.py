"""The buttons' macros in a real LibreOffice Calc. Only the boxes that wait for a person are stood in for."""

import math

import pytest

from tests.support import ROOT, TEMPLATE
from tests.vba.buttons import NO, YES, Buttons, file  # noqa: F401
from tests.vba.workbook import bare_workbook


@pytest.fixture
def book(calc):
    book = calc.open(bare_workbook())
    yield book
    book.close()


class TestInCalc(Buttons):
    pass


@pytest.fixture
def manual(book):
    book.set("Data!A2", 10)
    book.set("Data!C2", "F")
    book.set("Fit!A1", "rrx")
    book.formula("Fit!B1", "=AVAILABILITY(SUM($Data.A2:A9);30)")
    book.evaluate("book.enableAutomaticCalculation(False)")
    book.set("Data!A2", 30)
    assert book.get("Fit!B1") == 0.25
    return book


def test_refit_under_manual_calculation(manual):
    assert manual.press("WeibullRefit") == []
    assert manual.get("Fit!B1") == 0.5


def test_a_stale_fit_is_never_kept(manual):
    manual.press("WeibullKeepFit")
    assert manual.get("History!C4") == 0.5


def test_import_refits_under_manual_calculation(manual, file):  # noqa: F811
    manual.press("WeibullImport", YES, YES, file=file)
    assert manual.get("Fit!B1") == pytest.approx(380.5 / 410.5)


def test_with_two_workbooks_open_a_button_acts_on_its_own(calc, book, file):  # noqa: F811
    other = calc.open(bare_workbook())
    book.press("WeibullImport", YES, file=file)
    assert (book.get("Data!A2"), other.get("Data!A2")) == (100, "")
    other.close()


def test_import_and_keep_in_the_real_template(calc, file):  # noqa: F811
    book = calc.open(TEMPLATE)
    assert book.press("WeibullRefit") == []
    book.set("setting_method", "rrx")
    example = (book.get("fit_shape"), book.get("setting_unit"))
    book.press("WeibullKeepFit")
    # Failures at these ages lie on the line of shape 2 and scale 1000, by Bernard's formula for the ranks.
    ages = [1000 * math.sqrt(-math.log(1 - (rank - 0.3) / 5.4)) for rank in range(1, 6)]
    file.write_text("Age (km),Status\n" + "".join(f"{age},failed\n" for age in ages))
    _, done = book.press("WeibullImport", YES, file=file)  # the example is replaced with no question
    assert "Results has the fit" in done
    assert [book.get("fit_shape"), book.get("fit_scale")] == pytest.approx([2, 1000])
    book.press("WeibullKeepFit")

    row = book.evaluate("cells(book, 'history_header').RangeAddress.StartRow") + 1
    headings, *kept = book.get(f"Kept fits!A{row}:Z{row + 2}")
    first, second = (dict(zip(headings, fit, strict=True)) for fit in kept)
    assert (first["Shape"], first["Unit"]) == example
    assert (second["Failures"], round(second["Shape"], 3), second["Unit"]) == (5, 2, "km")
    assert book.shown(f"Kept fits!A{row + 1}").startswith("20")
    book.press("WeibullImport", "3", YES, NO, file=ROOT / "tests/data/misread/two_parts.csv")
    assert book.get("data_warning").startswith('"Part" holds groups')
    book.press("WeibullImport", "1", YES, NO, file=ROOT / "tests/data/misread/all_modes_together.csv")
    assert (book.get("Data!B2"), book.get("data_warning")) == ("Seal", "")
    assert isinstance(book.get("fit_shape"), float)
    book.close()
