"""The evaluator's rules, from Microsoft's reference. test_live.py compares it with Calc on every cell."""

import pytest

from weibull_xl.workbook.evaluator import SheetError, calls_python, evaluate

CELLS = {"A1": [[None]], "A2": [["text"]], "'A b'!$A$1:$B$2": [[1.0, "x"], [None, 4.0]]}


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("1+2*3^2", 19),
        ("-2^2", 4),
        ("2^3^2", 64),
        ("8-2-1", 5),
        ('1+1&"a""b"="2A""B"', True),
        ('AND(A1=0,A1="")', True),
        ("A2>1E+300", True),
        ("ROUND(2.5,0)+ROUND(-1.475,2)", 1.52),
        ("ROUND(626.3,-3)", 1000),
        ("FIXED(1234.567,1)", "1,234.6"),
        ("INT(-8.9)", -9),
        ("IF(1,2,1/0)", 2),
        ("IFERROR(LN(0),7)", 7),
        ("SUM(INDEX('A b'!$A$1:$B$2,0,2))", 4),
        ("COUNT('A b'!$A$1:$B$2)&COUNTA('A b'!$A$1:$B$2)", "23"),
        ("MOTTF(1,250,)", 250),
    ],
)
def test_value(formula, value):
    assert evaluate(formula, CELLS.__getitem__) == pytest.approx(value)


@pytest.mark.parametrize("formula", ["A2+1", "1/A1", "(-1)^0.5"])
def test_a_formula_that_would_show_an_error_stops_the_build(formula):
    with pytest.raises(SheetError):
        evaluate(formula, CELLS.__getitem__)


@pytest.mark.parametrize("formula", ["SUM(1,2", "1+2)", f'"{"x" * 256}"'])
def test_a_formula_that_excel_would_refuse_stops_the_build(formula):
    with pytest.raises(SyntaxError):
        evaluate(formula, CELLS.__getitem__)


def test_our_functions_are_told_from_text():
    assert calls_python("IF(1,MOTTF(1,1),0)")
    assert not calls_python('"MOTTF("&SUM(1)')
