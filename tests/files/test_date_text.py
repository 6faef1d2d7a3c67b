"""Dates as databases and spreadsheets write them. Python's own strftime writes each, and we read it back."""

from datetime import datetime, timedelta

import pytest

from weibull_xl.inputs.date_text import dates_in_text, middle_of_month
from weibull_xl.inputs.dates import read_dates

MOMENTS = [datetime(2023, 11, 27, 0, 5) + timedelta(days=11 * step, hours=5 * step) for step in range(40)]


@pytest.mark.parametrize(
    "form",
    [
        "%d-%b-%y %I.%M.%S.000000 %p",  # Oracle
        "%Y-%m-%d-%H.%M.%S.000000",  # Db2
        "%d%b%Y:%H:%M:%S",  # SAS
        "%b %d %Y %I:%M:%S:000%p",  # SQL Server
        "%A, %B %d, %Y %I:%M %p",
        "%B %d, %Y at %I:%M %p",
        "%a %b %d %H:%M:%S %Y",
        "%a %b %d %H:%M:%S CEST %Y",
        "%a %m/%d/%y %H:%M",
        "%m/%d/%Y %I:%M:%S %p EST",
        "%d/%m/%Y %H:%M +01:00",
        "%Y-%m-%d %H:%M:%S UTC",
        "%Y%m%d%H%M%S",
        "%Y%m%dT%H%M%SZ",
        "%d/%m/%Y %Hh%M",
        "%d/%m/%Y - %H:%M",
        "%d.%m.%Y %H:%M Uhr",
        "'%d/%m/%Y %H:%M",
    ],
)
def test_a_column_of_dates_reads_back(form):
    [days], _ = read_dates([([moment.strftime(form) for moment in MOMENTS], str)], None)
    expected = [(moment - datetime(1899, 12, 30)) / timedelta(days=1) for moment in MOMENTS]
    assert days.tolist() == pytest.approx(expected, abs=1e-8)


def test_a_weekday_settles_the_order_of_day_and_month():
    assert dates_in_text("Mo, 04.03.2024") == {"dmy": datetime(2024, 3, 4)}
    assert dates_in_text("mercredi 04/03/2024") == {"mdy": datetime(2024, 4, 3)}


def test_mar_is_march_or_a_tuesday():
    assert set(dates_in_text("Mar 4 2024").values()) == {datetime(2024, 3, 4)}
    assert set(dates_in_text("mar. 2 avril 2024").values()) == {datetime(2024, 4, 2)}


def test_the_end_of_a_day_belongs_to_it():
    assert dates_in_text("31.01.2024 24:00:00")["dmy"].day == 31


@pytest.mark.parametrize(
    "text", ["Printed 01/02/2024", "Fri 31 Jan 2024", "31.01.2024 25:00", "31.01.2024 10:15 leak", "10:15", "Jan 2024"]
)
def test_what_is_no_date(text):
    assert dates_in_text(text) == {}


@pytest.mark.parametrize("text", ["Feb-24", "February 2024", "únor 2024", "2024-02", "2/2024", "2024年2月"])
def test_a_month_with_its_year(text):
    assert middle_of_month(text) == datetime(2024, 2, 15)


@pytest.mark.parametrize("cell", ["Feb 24", "24-Feb", "February", "2024-13", "Pump-24", "3 Feb 2024", 2024.02])
def test_what_is_no_month_with_its_year(cell):
    assert middle_of_month(cell) is None
