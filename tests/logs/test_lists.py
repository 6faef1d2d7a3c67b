"""A smallest list of assets or parts for each rule by which those are read."""

import math

import pytest

from tests.logs.support import records_in
from weibull_xl.core.errors import WeibullError

BY_METER = "Asset,Part,Meter (h)|A,Seal,100|A,Seal,300|B,Seal,200"
BY_DATE = "Asset,Part,Date|A,Seal,2024-01-05|A,Seal,2024-06-05|B,Seal,2024-03-05"


def said(records):
    every = [*records.messages, *records.usage.messages, *(each for part in records.parts for each in part.messages)]
    return " ".join(message.text for message in every)


@pytest.mark.parametrize(
    ("heading", "cell", "has_left", "is_asked"),
    [
        ("Left service", "yes", True, False),
        ("Left service", "no", False, False),
        ("Left service", "2024-08-01", True, False),
        ("Left service", "45505", True, False),
        ("Left service", "n/a", False, False),
        ("Left service", "Workshop", False, True),
        ("In service", "no", True, False),
        ("In service", "yes", False, False),
        ("Status", "Sold", True, False),
        ("Status", "Running", False, False),
        ("Status", "Standby", False, False),
        ("Status", "1", False, True),
        ("Status", "2024-08-01", False, True),
    ],
)
def test_whether_an_asset_has_left_service(heading, cell, has_left, is_asked):
    records = records_in(BY_METER, f"Asset,Meter now,{heading}|A,500,{cell}|B,500,")
    assert records.assets.left.tolist() == [has_left, False]
    assert ("are taken to be in service" in said(records)) == is_asked


@pytest.mark.parametrize(
    ("assets", "row", "why"),
    [
        ("Asset,Meter now|A,500|,700|B,500", 3, "the asset is blank"),
        ("Asset,Meter now,Start|A,500,0|B,500,soon", 3, "It is taken as blank"),
    ],
)
def test_a_faulty_row_of_the_assets_is_named(assets, row, why):
    records = records_in(BY_METER, assets)
    [left_out] = records.reading.left_out
    assert (left_out.table, left_out.row) == ("assets", row) and why in left_out.text
    assert any(message.warns and "1 row of the assets left out" in message.text for message in records.messages)
    assert "stocks may be too low" not in said(records)


@pytest.mark.parametrize(
    ("lists", "cause"),
    [
        ({"assets": "Meter now,Usage|500,10"}, "no filled column Asset"),
        ({"parts": "Positions,Lead time|2,1"}, "no filled column Part"),
    ],
)
def test_a_list_with_no_names_is_refused(lists, cause):
    with pytest.raises(WeibullError, match=cause):
        records_in(BY_METER, **lists)


def test_of_two_ends_the_one_that_suits_the_log_is_used():
    assets = "Asset,End,Lease end|A,500,2024-12-31|B,600,2024-12-31"
    by_date = records_in(BY_DATE, assets.replace("End,", "End (h),"))
    assert by_date.assets.end.tolist() == [45657, 45657] and '"Lease end" as End date' in said(by_date)
    assert records_in(BY_METER, assets).assets.end.tolist() == [500, 600]


def test_an_unlisted_asset_is_named_with_one_that_is_spelt_nearly_the_same():
    log = "Asset,Meter|Truck 2,100|Truk 2,200|Truck 25,300"
    text = said(records_in(log, "Asset,Meter now|Truck 2,500"))
    assert '"Truck 25", "Truk 2" (is it "Truck 2"?). Their rows are set aside' in text
    assert '"B". They are counted too' in said(records_in(BY_DATE, "Asset,End|A,2024-12-31"))


@pytest.mark.parametrize(
    ("log", "assets", "usage", "period", "words"),
    [
        (BY_METER, "Meter now,Usage (h/week)|A,500,40|B,500,60", [40, 60], "week", None),
        (BY_METER, "Meter now,Usage (km/week)|A,500,40|B,500,60", None, "", "is not used, because ages are in h"),
        (BY_METER, "Meter now,Usage (shifts)|A,500,40|B,500,60", [40, 60], "", None),
        (BY_METER, "Meter now,Usage,Left service|A,500,40,yes|B,500,,", [40, 40], "", "the mean of the other"),
        (BY_DATE, "End,Usage|A,2024-12-31,7|B,2024-12-31,7", [7, 7], "week", None),
        (BY_DATE, "End,Usage|A,2024-12-31,250|B,2024-12-31,120", [250, 120], "", "It does not look so"),
        (BY_DATE, "Meter now,Usage per week|A,500,40|B,500,60", [7, 7], "week", "because ages are in days"),
    ],
)
def test_the_usage_of_each_asset(log, assets, usage, period, words):
    found = records_in(log, f"Asset,{assets}").usage
    assert found.period == period
    assert found.each.tolist() == usage if usage else all(map(math.isnan, found.each))
    warnings = " ".join(message.text for message in found.messages if message.warns)
    assert words in warnings if words else not warnings


@pytest.mark.parametrize(
    ("heading", "cell", "problem"),
    [
        ("Positions", "0", "Positions must be a whole number from 1"),
        ("Shape", "80", "Shape must be between 0.1 and 50"),
    ],
)
def test_a_value_that_a_part_cannot_have_is_named_and_not_used(heading, cell, problem):
    records = records_in(BY_METER, parts=f"Part,{heading}|Seal,{cell}")
    assert getattr(records.part("Seal").terms, heading.lower()) is None and problem in said(records)


def test_a_row_of_the_parts_with_no_name_or_a_repeated_one_is_set_aside():
    records = records_in(BY_METER, parts="Part,Positions|Seal,1|,2|Seal,3")
    assert [row.text for row in records.reading.left_out] == ["no part is named", "the part is listed twice"]
    assert records.part("Seal").count == 1


@pytest.mark.parametrize(
    ("usage", "lead_time", "periods", "is_doubted"),
    [
        ("Usage per week", "Lead time", 26, False),
        ("Usage per week", "Lead time (weeks)", 26, False),
        ("Usage", "Lead time", 26, True),
    ],
)
def test_a_long_lead_time_is_no_surprise_in_short_periods(usage, lead_time, periods, is_doubted):
    records = records_in(BY_METER, f"Asset,Meter now,{usage}|A,500,40|B,500,40", f"Part,{lead_time}|Seal,26")
    assert records.part("Seal").terms.lead_time == periods
    assert ("Lead times are read as periods" in said(records)) == is_doubted


def test_a_replacement_age_in_months_is_not_used_beside_a_meter_of_unknown_unit():
    log = BY_METER.replace(" (h)", "")
    assert records_in(log, parts="Part,Replace at (km)|Seal,250").part("Seal").terms.replace_at == 250
    in_months = records_in(log, parts="Part,Replace at (months)|Seal,6")
    assert in_months.part("Seal").terms.replace_at is None and "in the unit of the meter" in said(in_months)


def test_a_part_that_some_types_never_needed_is_asked_about_only_if_that_is_no_chance():
    def doubts(uses):
        log = "|".join(["Asset,Part,Meter", *(f"A,Seal,{50 * (at + 1)}" for at in range(uses))])
        return "taken to be on every asset" in said(records_in(log, "Asset,Meter now,Type|A,500,Pump|B,500,Fan"))

    assert doubts(5) and not doubts(4)  # half the assets have that type, and 0.5 ** 5 is the first below 5%


def test_two_spellings_are_meant_as_two_parts_only_if_both_are_listed():
    log = "Asset,Part,Meter|A,Water pump,100|A,Water-pump,300"
    assert "differ only in spelling" in said(records_in(log, parts="Part|Water pump"))
    assert "differ only in spelling" not in said(records_in(log, parts="Part|Water pump|Water-pump"))
