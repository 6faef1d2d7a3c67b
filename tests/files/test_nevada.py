"""Nevada charts, in cells and from files."""

from datetime import date

import numpy as np
import pytest
from scipy.stats import weibull_min

from tests.support import HARD_INPUTS, reference_expected
from weibull_xl.udfs import NEVADA_AGES, WEIBULL_FIT

from .support import brief, check_question, refusal

CASES = {"exact": HARD_INPUTS["nevada_chart"], "intervals": HARD_INPUTS["nevada_chart_as_intervals"]}
SHIPPED, RETURNS = (CASES["exact"]["extra"][name] for name in ("shipped", "returns_by_age"))
SURVIVORS = "4Sx578 3Sx734 2Sx495 1Sx897"
EXACT, INTERVALS = f"1Fx9 2Fx14 3Fx14 4Fx9 {SURVIVORS}", f"0-1Fx9 1-2Fx14 2-3Fx14 3-4Fx9 {SURVIVORS}"


def by_calendar(blank=None):
    return [[blank] * lot + row for lot, row in enumerate(RETURNS)]


def by_age(blank=None):
    return [row + [blank] * lot for lot, row in enumerate(RETURNS)]


def fitted(shipped, returns, convention, second="scale"):
    arguments = [NEVADA_AGES(shipped, returns, convention, part) for part in ("times", "status", "counts")]
    return [row[0] for row in WEIBULL_FIT(*arguments, "mle", ["shape", second])]


@pytest.mark.parametrize("returns", [by_calendar(), by_calendar(0), by_age(), by_age(0)])
@pytest.mark.parametrize("convention", CASES)
def test_each_layout_feeds_the_fit_under_each_convention(returns, convention):
    case = CASES[convention]
    assert fitted(SHIPPED, returns, convention) == pytest.approx([case["expect"][n] for n in ("shape", "scale")], 1e-9)
    heading, *rows = NEVADA_AGES(SHIPPED, returns, convention)
    assert convention in heading[0]
    assert [(row[0], row[3]) for row in rows] == list(zip(case["time"], case["count"], strict=True))


def test_the_published_example():
    expected = reference_expected("reliasoft_nevada")["survreg"]
    chart = [[3, 3, 5], [None, 2, 4], [None, None, 4]]
    assert fitted([100, 140, 150], chart, None) == pytest.approx([expected["shape"], expected["scale"]], 1e-7)


def test_headings_and_spare_rows_are_skipped():
    padded = [["Feb", "Mar", "Apr", "May"], *by_calendar(), [None] * 4]
    assert NEVADA_AGES(["Shipped", *SHIPPED, None], padded) == NEVADA_AGES(SHIPPED, by_calendar())


def test_shipments_that_stopped_and_a_lot_too_new_for_returns():
    assert [row[::3] for row in NEVADA_AGES([10], [[1, 0, 2]])[1:]] == [[1, 1], [3, 2], [3, 7]]
    assert NEVADA_AGES([10, 20], [[1], [None]])[-1] == [0, "", "S", 20]


def test_a_chart_that_fits_both_layouts_needs_to_be_told():
    shipped, returns = [10, 10, 10], [[1, 0, 0], [0, 2, 0], [0, 0, 0]]
    assert "layout=calendar or layout=age" in NEVADA_AGES(shipped, returns)
    assert NEVADA_AGES(shipped, returns, None, None, "calendar")[1] == [1, 1, "F", 3]
    assert NEVADA_AGES(shipped, returns, None, None, "layout=age")[1:3] == [[1, 1, "F", 1], [2, 2, "F", 2]]


@pytest.mark.parametrize(
    ("shipped", "returns", "message"),
    [
        ([5, 10], [[3, 4], [None, 1]], "#Row 1: 7 units came back, but only 5 were shipped"),
        ([10, None, 10], [[1, 1, 1], [None, 0, 0], [None, None, 1]], "#Row 2: the number shipped is blank"),
        ([10, 10], [[1, 1.5], [None, 1]], "#Row 1: 1.5 is not a whole number"),
        ([10, 10], [[1, 1], [None, -1]], "#Row 2: -1 is not a whole number"),
        ([10, 10], [[1, 1], [1, 1]], "#Row 2: it has returns from a period in which it was not in the field"),
        ([10, 10], [[1, "x"], [None, 1]], '#Row 1 of returns: "x" is not a number'),
        (SHIPPED, [[*row, None] for row in by_calendar()], "last period of returns is blank"),
        (SHIPPED, [[None, *row] for row in by_calendar()], "first period after each shipment is blank"),
        (SHIPPED, [[*row, sum(row)] for row in by_calendar(0)], "is the total of the others"),
        ([10] * 4, [[1, 1]] * 4, "4 shipments but 2 periods"),
        ([10, 10], [[1, 1]], "same length"),
        ([10], [[0] * 1001], "The limit is 1,000"),
        ([None], [[None]], "#No data"),
    ],
)
def test_charts_that_are_refused(shipped, returns, message):
    assert message in NEVADA_AGES(shipped, returns)


def chart(periods, lots=("Jan", "Feb", "Mar", "Apr"), returns=None):
    body = zip(lots, SHIPPED, returns or by_calendar(), strict=True)
    return [["Warranty returns"], ["Month", "Shipped", *periods], *([lot, units, *row] for lot, units, row in body)]


def test_a_file_is_recognised_and_asks_for_its_convention(read):
    rows = chart(["Feb", "Mar", "Apr", "May"])
    check_question(read, rows, {"nevada=exact": EXACT, "nevada=intervals": INTERVALS})
    found = read(rows, "nevada=intervals")
    assert "read as intervals" in found.description
    assert found.unit == "months"


MONTHS = [date(2024, month, 1) for month in range(1, 6)]
WEEKS = [date(2024, 1, day) for day in (1, 8, 15, 22, 29)]


@pytest.mark.parametrize(
    "rows",
    [
        chart(MONTHS[1:], MONTHS[:4]),
        chart(MONTHS, MONTHS[:4], [[None, *row] for row in by_calendar()]),
        chart([1, 2, 3, 4], "abcd", by_age("-")),
        chart([2, 3, 4, 5], [1, 2, 3, 4]),
        chart([1, 2, 3, 4], [1, 2, 3, 4], by_age()),
        chart(["2024-02", "2024-03", "2024-04", "2024-05"], ["1/2024", "2/2024", "3/2024", "4/2024"]),
        chart(WEEKS[1:], WEEKS[:4]),
        chart(["first", "second", "third", "fourth"], "abcd", by_age()),
        [row[1:] for row in chart(["Feb", "Mar", "Apr", "May"])[1:]],
        [["Shipped", "in", "2024"], [None], *chart(["Feb", "Mar", "Apr", "May"]), [None]],
        chart(["Feb", "Mar", "Apr", "May", "Total"], returns=[[*row, sum(row)] for row in by_calendar(0)])
        + [["Total", 2750, 2, 8, 12, 24, 46]],
        chart(["Feb", "Mar", "Apr", "May", "Comment"], returns=[[*row, "checked"] for row in by_calendar()]),
    ],
)
def test_charts_as_people_lay_them_out(read, rows):
    assert brief(read(rows, "nevada=exact")) == EXACT


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (chart(["Feb", "Mar", "Apr", "May"], ["Jan", "Feb", "Apr", "May"]), 'Row 5: "Apr" does not follow "Feb"'),
        (chart([1, 2, 3, 4], ["Apr", "Mar", "Feb", "Jan"], by_age()), "oldest first"),
        (chart(["Mar", "Apr", "May", "Jun"]), "skip a month"),
        (chart(["Feb", "Mar", "May", "Jun"]), "skip a month"),
        (chart([1, 2, 3, 4], ["2024-01", "2024-02", "2024-04", "2024-05"], by_age()), "does not follow"),
        (chart([1, 2, 3, 4], [*WEEKS[:2], *WEEKS[3:]], by_age()), "does not follow"),
        (chart(["W2", "W3", "W4", "W5"], ["W1", "W2", "W4", "W5"]), 'Row 5: "W4" does not follow "W2"'),
        ([["Month", "Shipped", "Feb", "Mar"], ["Total", 9, 1, 2]], "has no shipments"),
        (chart(["Feb", "Mar", "Apr"]), "column F, which has no heading"),
        ([["Hours"], [100]], "No Nevada chart was found"),
    ],
)
def test_a_file_whose_labels_belie_the_chart_is_refused(read, rows, message):
    assert message in str(refusal(read, rows, "nevada=exact"))


def test_the_account_of_a_chart_names_what_it_leaves_out(read):
    rows = chart(["Feb", "Mar", "Apr", "May", "Comment"], returns=[[*row, "checked"] for row in by_calendar()])
    description = read([*rows, ["Total", 2750]], "nevada=exact").description
    assert 'Not used: "Comment".' in description and "Left out: row 7 (totals)." in description
    assert read(chart([1, 2, 3, 4], ["Jan", "Apr", "Jul", "Oct"], by_age()), "nevada=exact").unit == "periods"


def test_a_chart_under_other_headings_is_read_only_on_request(read):
    rows = [["Lot", "Darab", "a", "b", "c", "d"], *chart([1, 2, 3, 4])[2:]]
    assert brief(read(rows, "nevada=exact; count=Darab")) == EXACT
    assert "No Nevada chart" in str(refusal(read, rows, "nevada=exact"))
    assert "has no groups" in str(refusal(read, rows, "nevada=exact; count=B; by=Lot"))
    assert brief(read([["Qty", "Hours 1", "Hours 2"], [3, 10, 20]], "time=B; time_to=C")) == "10-20Fx3"


def test_a_chart_is_chosen_among_the_sheets_of_a_workbook(read):
    book = {"Lives": [["Hours"], [100]], "Returns": chart(["Feb", "Mar", "Apr", "May"])}
    assert brief(read(book, "nevada=exact")) == EXACT
    assert "2 sheets hold data" in str(refusal(read, book))


def expected_chart(shape, lag, periods=12):
    """Expected returns for lots sold evenly through a period and first counted `lag` later. B10 is `periods`."""
    sold = (np.arange(500) + 0.5) / 500
    life = weibull_min(shape, scale=periods / weibull_min(shape).ppf(0.1))
    failed = [0] + [life.cdf(end + lag - sold).mean() for end in range(1, periods + 1)]
    returns = np.rint(1e6 * np.diff(failed)).tolist()
    return [1e6] * periods, [returns[: periods - lot] + [None] * lot for lot in range(periods)]


@pytest.mark.parametrize("shape", [0.7, 1, 3])
@pytest.mark.parametrize(("convention", "lag"), [("spread", 0), ("spread_next", 1)])
def test_spread_sales_recover_the_true_life(shape, convention, lag):
    assert fitted(*expected_chart(shape, lag), convention, "b10") == pytest.approx([shape, 12], rel=0.02)


SAME = "0-0.5Fx9 0.5-1.5Fx14 1.5-2.5Fx14 2.5-3.5Fx9 3.5Sx578 2.5Sx734 1.5Sx495 0.5Sx897"
NEXT = "0-1.5Fx9 1.5-2.5Fx14 2.5-3.5Fx14 3.5-4.5Fx9 4.5Sx578 3.5Sx734 2.5Sx495 1.5Sx897"


@pytest.mark.parametrize(
    ("rows", "asked", "expected"),
    [
        (chart(["Jan", "Feb", "Mar", "Apr"]), "spread_next", SAME),
        (chart(["Feb", "Mar", "Apr", "May"]), "spread", NEXT),
        (chart(["February", "March", "April", "May"]), "spread", NEXT),
        (chart(MONTHS, MONTHS[:4], [[None, *row] for row in by_calendar()]), "spread", NEXT),
        (chart([1, 2, 3, 4], "abcd", by_age()), "spread", SAME),
        (chart([1, 2, 3, 4], "abcd", by_age()), "spread_next", NEXT),
    ],
)
def test_a_file_s_labels_say_where_spread_sales_start(read, rows, asked, expected):
    assert brief(read(rows, f"nevada={asked}")) == expected


def test_a_chart_read_as_exact_ages_is_warned_of(read):
    assert "prefer intervals" in read(chart(["Feb", "Mar", "Apr", "May"]), "nevada=exact").description
    shipped, returns = expected_chart(0.7, 0, periods=6)
    arguments = [NEVADA_AGES(shipped, returns, None, part) for part in ("times", "status", "counts")]
    for method in (None, "mle", "auto"):
        notes = WEIBULL_FIT(*arguments, method, "notes")
        assert "look rounded" in notes and "Wear-out" not in notes
