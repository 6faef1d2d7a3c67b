"""Opening and saving the template in a real Calc, which runs the same macro as Excel to keep the last results."""

import pytest

from tests.support import TEMPLATE

AS_MADE = "when this workbook was made"


@pytest.fixture
def book(calc):
    opened = calc.open(TEMPLATE)
    yield opened
    opened.close()


def test_viewing_changes_nothing_and_a_save_writes_only_new_results(book):
    assert book.get("python_status").startswith("Python last answered") and book.get("python_missed") == 0
    assert not book.evaluate("book.isModified()")
    book.set("Start!P30", "a note of my own")
    undo = book.evaluate("book.UndoManager.AllUndoActionTitles")
    book.press_save()
    assert book.get("saved_on") == AS_MADE and book.evaluate("book.UndoManager.AllUndoActionTitles") == undo

    book.evaluate("book.enableAutomaticCalculation(False)")
    shape = book.get("fit_shape")
    book.set("setting_method", "rrx")
    assert book.get("fit_shape") == shape
    book.press_save()
    assert book.get("fit_shape") != pytest.approx(shape, rel=1e-3)
    assert book.get("saved_on").startswith("on 20") and book.get("saved_1") == book.get("answers_1")


def test_without_python_a_changed_input_is_told_of_and_the_missed_call_is_counted(calc):
    book = calc.open(TEMPLATE, macros=False)
    book.recalculate()
    assert book.get("Results!B3").startswith("Not connected") and "changed since" not in book.get("Results!B3")
    assert book.get("python_missed") >= 2  # the test of the link, and the call for Results
    for name, value in (("setting_confidence", 0.8), ("setting_shape", 0), ("setting_method", "rrx")):
        before = book.get(name)
        book.set(name, value)
        assert "A setting or another input has changed since." in book.get("Results!B3")
        book.set(name, before)
        assert "changed since" not in book.get("Results!B3")
    book.close()
