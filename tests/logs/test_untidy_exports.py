"""One simulated history, exported in untidy ways. Each gives the true numbers, or a warning with the cause."""

import random
import re
from collections import Counter
from datetime import date, timedelta

import pytest

from tests.logs.support import plan_in, records_in

FIRST_DAY, DAYS = date(2020, 1, 1), 1460


def history(seed=3, assets=10):
    """An order, an asset, a part and a day for each failure of two parts that wear out."""
    chance, found = random.Random(seed), []
    for asset in range(assets):
        for part, scale in (("Seal", 250), ("Bearing", 400)):
            day = -scale * chance.random()
            while (day := day + chance.weibullvariate(scale, 2)) < DAYS:
                found += [(f"P-{101 + asset}", part, int(day))] if day > 0 else []
    return [(4000 + at, *row) for at, row in enumerate(sorted(found, key=lambda row: row[2]))]


def on(day):
    return str(FIRST_DAY + timedelta(day))


HISTORY = history()
ROWS = [[order, asset, part, on(day)] for order, asset, part, day in HISTORY]
OTHER_WORK = [[order + 1000, asset, part, day] for order, asset, part, day in ROWS[::3]]
HEADINGS = ["Order", "Asset", "Part", "Date"]
USED = Counter(part for _, _, part, _ in ROWS)


def used(records):
    return {part.name: part.replacements.units.sum() for part in records.parts}


def warnings(records):
    return " ".join(message.text for message in (*records.messages, *records.usage.messages) if message.warns)


def test_the_plain_export_draws_no_warning():
    records = records_in([HEADINGS, *ROWS])
    assert used(records) == USED and not warnings(records)


@pytest.mark.parametrize(
    ("heading", "counts", "does_not"),
    [
        ("Cancelled", "N", "Y"),
        ("Cancelled", "", "Y"),
        ("Deletion flag", "", "X"),
        ("Replaced?", "Yes", "No"),
        ("Part replaced", "x", ""),
        ("Stage", "Closed", "Rejected"),
    ],
)
def test_rows_that_another_column_rules_out_do_not_count(heading, counts, does_not):
    log = [[*HEADINGS, heading], *([*row, counts] for row in ROWS), *([*row, does_not] for row in OTHER_WORK)]
    assert used(records_in(log)) == USED


def test_planned_work_that_is_not_completed_does_not_count():
    log = [[*HEADINGS, "Type", "Completed"], *([*row, "PM", "Y"] for row in ROWS)]
    assert used(records_in(log + [[*row, "PM", "N"] for row in OTHER_WORK])) == USED


def test_a_blank_beside_yes_and_no_is_asked_about():
    log = [[*HEADINGS, "Replaced"], *([*row, answer] for row, answer in zip(ROWS, ["Y", "N", ""], strict=False))]
    assert '"(blank)" (1)' in warnings(records_in(log))


def jobs():
    """The rows, with all that an asset needed in one quarter of a year done in one job."""
    grouped = {}
    for order, asset, part, day in HISTORY:
        grouped.setdefault((asset, day // 91), [order, asset, on(day)]).append(part)
    return list(grouped.values())


def test_numbered_columns_of_parts_all_count_with_their_own_quantities():
    log = [["Order", "Asset", "Date", "Part 1", "Qty 1", "Part 2", "Qty 2", "Part 3", "Qty 3"]]
    for order, asset, day, *parts in jobs():
        log.append([order, asset, day, *(cell for part in parts for cell in (part, 2 if part == "Seal" else 1))])
    assert max(map(len, log[1:])) in (7, 9)
    log = [row + [""] * (9 - len(row)) for row in log]
    for order in (range(9), (8, 2, 5, 0, 3, 1, 7, 4, 6)):
        records = records_in([[row[at] for at in order] for row in log])
        assert used(records) == {"Seal": 2 * USED["Seal"], "Bearing": USED["Bearing"]} and not warnings(records)


@pytest.mark.parametrize("two", ["2-", "(2)", "2 EA", "2 pcs.", "2x", "2 Stk"])
def test_a_quantity_is_read_as_stock_systems_write_it(two):
    assert used(records_in([[*HEADINGS, "Qty"], *([*row, two] for row in ROWS)])) == USED + USED


def test_quantities_that_cannot_be_read_are_not_taken_as_ones():
    log = [[*HEADINGS, "Qty"], *([*row, "2 boxes" if row[0] % 4 else "2"] for row in ROWS)]
    assert '"2 boxes" is not a number' in warnings(records_in(log))


@pytest.mark.parametrize("sign", [", ", "; ", " + ", " and ", "/"])
def test_a_cell_that_lists_known_parts_counts_for_each(sign):
    log = [["Order", "Asset", "Date", "Parts used"], *([*job[:3], sign.join(job[3:])] for job in jobs())]
    guessed, confirmed = records_in(log), records_in(log, parts="Part|Seal|Bearing")
    assert used(guessed) == used(confirmed) == USED
    assert "is taken as several parts" in warnings(guessed) and not warnings(confirmed)


@pytest.mark.parametrize(
    ("names", "listed"),
    [
        (["Seal", "Pump", "Seal, Pump", "Seal, oil", "Pump, gear"], None),
        (["Seal", "Pump", "Seal, Pump"], 'Part|"Seal, Pump"'),
    ],
)
def test_a_name_with_a_comma_stays_one_part_in_a_catalogue_or_if_it_is_listed(names, listed):
    log = [HEADINGS, *([*row[:2], name, row[3]] for row, name in zip(ROWS, names, strict=False))]
    assert used(records_in(log, parts=listed)) == dict.fromkeys(names, 1)


def named_once(rows):
    rows = sorted(rows, key=lambda row: row[1])
    return [[row[0], "" if at and rows[at - 1][1] == row[1] else row[1], *row[2:]] for at, row in enumerate(rows)]


def test_a_report_that_names_each_asset_once_gives_the_same_lives():
    report, plain = records_in([HEADINGS, *named_once(ROWS)]), records_in([HEADINGS, *ROWS])
    assert report.part("Seal").lives.age.tolist() == plain.part("Seal").lives.age.tolist()
    assert "are taken to have the one above" in warnings(report)


@pytest.mark.parametrize(
    "assets", [["A", "", "B", "C"], ["", "A", "", "B", ""], ["A", "", "", "A", "", ""], ["A", "", ""]]
)
def test_any_other_blank_asset_is_not_filled_in_and_the_headline_counts_them(assets):
    log = [HEADINGS, *([row[0], asset, *row[2:]] for row, asset in zip(ROWS, assets, strict=False))]
    records = records_in(log)
    assert len(records.reading.left_out) == assets.count("")
    assert "left out: a cell is blank" in warnings(records)


def test_an_asset_that_is_spelt_in_two_ways_is_named():
    log = [HEADINGS, *([row[0], row[1].replace("-", "") if row[0] % 2 else row[1], *row[2:]] for row in ROWS)]
    assert re.search('"P-?101" and "P-?101" differ only in spelling', warnings(records_in(log)))
    assert "spelling" not in warnings(records_in(log, [["Asset"], *([name] for name in {row[1] for row in log[1:]})]))


def test_overlapping_exports_with_no_work_orders_are_asked_about():
    log = [row[1:] for row in (HEADINGS, *ROWS, *ROWS[-30:])]
    assert "exact copies, and each counts" in warnings(records_in(log))
    assert sum(used(records_in(log)).values()) == len(ROWS) + 30
    settled = records_in(log, duplicates="drop")
    assert used(settled) == USED and not warnings(settled)


def test_a_few_copies_or_those_in_a_list_of_issues_are_taken_for_jobs_of_their_own():
    few = [row[1:] for row in (HEADINGS, *ROWS, ROWS[-1])]
    assert not warnings(records_in(few)) and used(records_in(few, duplicates="drop")) == USED
    assert not warnings(records_in([row[2:] for row in (HEADINGS, *ROWS, *ROWS)]))


def test_planned_orders_for_the_months_ahead_are_no_part_of_the_record():
    ahead = [[*row[:3], str(date.today() + timedelta(9 * at + 1)), "PM"] for at, row in enumerate(OTHER_WORK[:30])]
    log = [[*HEADINGS, "Type"], *([*row, "CM"] for row in ROWS)]
    records = records_in(log + ahead)
    assert used(records) == USED and records.assets.end.tolist() == records_in(log).assets.end.tolist()
    assert {row.text for row in records.reading.left_out} == {"its date is still to come"}


@pytest.mark.parametrize(("first_day", "event"), [(-1000, "CM"), (-100, "PM")])
def test_a_log_that_is_made_up_may_run_into_the_future(first_day, event):
    start = date.today() + timedelta(first_day)
    log = [[*HEADINGS, "Type"], *([*row[:3], str(start + timedelta(row[3])), event] for row in HISTORY)]
    assert used(records_in(log)) == USED


ASSETS = sorted({row[1] for row in ROWS})
BY_METER = [["Asset", "Part", "Date", "Hours"], *([asset, part, on(day), 10 * day] for _, asset, part, day in HISTORY)]


def fleet(headings, *cells):
    return [["Asset", *headings.split(",")], *([asset, *cells] for asset in ASSETS)]


def test_years_that_are_missing_from_a_log_are_named():
    kept = [row for row in ROWS if row[3][:4] in ("2020", "2023")]
    last, first = max(row[3] for row in kept if row[3] < "2021"), min(row[3] for row in kept if row[3] > "2023")
    assert f"no row between {last} and {first}" in warnings(records_in([HEADINGS, *kept]))


def test_a_record_that_is_said_to_end_long_after_its_last_row_is_doubted():
    assert "and 2026-06-30. If that" in warnings(records_in([HEADINGS, *ROWS], fleet("End", "2026-06-30")))
    assert "no row after 50% of the present reading" in warnings(records_in(BY_METER, fleet("Meter now", 29_000)))
    assert not warnings(records_in(BY_METER, fleet("Meter now", 14_600)))


def test_a_pause_in_each_year_is_no_missing_record():
    seasons = [[order, asset, part, on(day // 365 * 365 + day % 365 // 6)] for order, asset, part, day in HISTORY]
    assert "no row" not in warnings(records_in([HEADINGS, *seasons]))


def test_a_whole_log_seldom_seems_to_have_a_stretch_missing():
    for seed in range(60):
        log = [HEADINGS, *([*row[:3], on(row[3])] for row in history(seed, assets=1 + seed % 6))]
        assert "no row" not in warnings(records_in(log))


@pytest.mark.parametrize(
    ("heading", "usage", "said"),
    [
        ("Usage per month", 304, None),
        ("Usage per month", 10, "The usage is 10 a month, but in the log the meters rise by 304 a month"),
        ("Usage per month", 3650, "The usage is 3650 a month"),
        ("Usage", 10, None),
        ("Usage", 3650, None),
        ("Utilisation", 0.42, "The usage is 0.42 a period"),
    ],
)
def test_a_usage_is_checked_against_the_rise_of_the_meters(heading, usage, said):
    found = warnings(records_in(BY_METER, fleet(f"Meter now,{heading}", 14_600, usage)))
    assert said in found if said else not found


def test_a_year_of_installation_is_no_meter_reading():
    records = records_in(BY_METER, fleet("Meter now,Year installed", 14_600, 2019))
    assert used(records) == USED and not records.assets.start.any()


@pytest.mark.parametrize(
    ("by", "heading", "age"),
    [
        ("date", "Replace every (weeks)", 42),
        ("date", "Replace at (h)", None),
        ("meter", "Replace at (h)", 6),
        ("meter", "Replace at", 6),
        ("meter", "Replace every (months)", None),
        ("meter", "Replace at (km)", None),
    ],
)
def test_a_replacement_age_is_used_only_in_the_unit_of_the_log(by, heading, age):
    records = records_in(BY_METER, fleet("Meter now", 14_600), f"Part,{heading}|Seal,6", by=by)
    assert records.part("Seal").terms.replace_at == age
    assert (f'"{heading}" in the parts is not used' in warnings(records)) == (age is None)


@pytest.mark.parametrize(
    ("heading", "given", "months", "is_doubted"),
    [
        ("Lead time (hours)", 24 * 365.25 / 12, 1, False),
        ("Lead time", 3, 3, False),
        ("Lead time", 45, 45, True),
        ("Lead time (periods)", 45, 45, False),
    ],
)
def test_a_lead_time_with_no_unit_is_doubted_if_it_looks_like_days(heading, given, months, is_doubted):
    records = records_in([HEADINGS, *ROWS], parts=[["Part", heading], ["Seal", given]])
    assert records.part("Seal").terms.lead_time == pytest.approx(months)
    assert ("Lead times are read as months" in warnings(records)) == is_doubted


ORDERS = [["Order", "Asset", "Date"], *([order, asset, day] for order, asset, _, day in ROWS)]


@pytest.mark.parametrize(("heading", "other", "net"), [("Type", "Return", 2), ("Status", "Cancelled", 3)])
def test_materials_that_were_returned_or_cancelled_are_known_under_any_heading(heading, other, net):
    lines = [[order, part, *line] for order, _, part, _ in ROWS for line in ((3, "Issued"), (1, other))]
    records = records_in(ORDERS, materials=[["Order", "Part", "Qty", heading], *lines])
    assert used(records) == {part: net * count for part, count in USED.items()}
    assert f'"{heading}" as Movement' in warnings(records)


def test_a_column_of_returned_quantities_is_not_passed_over_in_silence():
    def said(returned):
        return warnings(records_in([[*HEADINGS, "Qty issued", "Qty returned"], *([*row, 5, returned] for row in ROWS)]))

    assert '"Qty returned" is not taken off' in said(3) and not said(0)


def test_materials_for_fewer_years_than_the_orders_are_warned_of():
    def said(since):
        lines = [[order, part] for order, _, part, day in ROWS if day > since]
        return warnings(records_in(ORDERS, materials=[["Order", "Part"], *lines]))

    assert f"No order between {ROWS[0][3]} and 2023-01" in said("2023") and not said("2020")


def test_a_guess_at_a_meter_is_no_warning_while_ages_go_by_the_dates():
    log = [["Asset", "Part", "Date", "Hobbs reading"], *BY_METER[1:]]
    assert "Guessed" not in warnings(records_in(log))
    assert '"Hobbs reading" as Meter' in warnings(records_in(log, fleet("Meter now", 14_600)))


def test_a_log_whose_dates_cannot_be_read_is_refused_with_the_first_of_them():
    with pytest.raises(ValueError, match='Row 2 of the log: "Timestamp": 1577840400 is not a date'):
        records_in("Asset,Timestamp|A,1577840400|A,1587840400")


@pytest.mark.parametrize(("heading", "form"), [("Date", "%b-%y"), ("Month", "%Y-%m"), ("Period", "%m/%Y")])
def test_a_log_that_gives_only_months_is_dated_the_15th(heading, form):
    def dated(heading, form):
        rows = [[*row[:3], date.fromisoformat(row[3]).strftime(form)] for row in ROWS]
        return records_in([[*HEADINGS[:3], heading], *rows])

    by_month, by_day = dated(heading, form), dated("Date", "%Y-%m-15")
    assert used(by_month) == USED
    assert by_month.part("Seal").lives.age.tolist() == by_day.part("Seal").lives.age.tolist()
    assert [any("15th" in each.text for each in records.messages) for records in (by_month, by_day)] == [True, False]


@pytest.mark.parametrize(
    ("column", "name", "things"),
    [(2, "4.00123E+12", "parts"), (2, "4,00123E+12", "parts"), (2, 4001230000000.0, "parts"), (1, "1E+11", "assets")],
)
def test_a_long_number_that_excel_has_rounded_draws_a_warning(column, name, things):
    rows = [[name if at == column else cell for at, cell in enumerate(row)] for row in ROWS]
    assert f"different {things} may count as one" in warnings(records_in([HEADINGS, *rows]))


@pytest.mark.parametrize("name", ["4001234567890", "10000000", "000000000010000000", "4E12", "100000000100"])
def test_a_whole_stock_number_draws_none(name):
    assert not warnings(records_in([HEADINGS, *([order, asset, name, day] for order, asset, _, day in ROWS)]))


@pytest.mark.parametrize(("clip", "day", "which"), [(max, on(500), "first"), (min, on(1000), "last")])
def test_jobs_that_were_given_one_date_draw_a_warning(clip, day, which):
    rows = [[*row[:3], clip(row[3], day)] for row in ROWS]
    share = sum(row[3] == day for row in rows) / len(rows)
    assert f"{share:.0%} of the replacements are dated {day}, the {which} day" in warnings(
        records_in([HEADINGS, *rows])
    )


@pytest.mark.parametrize(("rows", "day"), [(ROWS, on(100)), (ROWS[:12], on(200)), (ROWS * 9, on(60))])
def test_a_few_jobs_on_the_first_day_draw_none(rows, day):
    rows = [[at, *row[1:3], max(row[3], day)] for at, row in enumerate(rows)]
    assert "the first day" not in warnings(records_in([HEADINGS, *rows]))


def test_serial_numbers_as_parts_draw_a_warning():
    rows = [[order, asset, f"{part} SN{order}", day] for order, asset, part, day in ROWS]
    assert "names a different part" in warnings(records_in([HEADINGS, *rows]))
    assert "names a different part" not in warnings(records_in([HEADINGS, *rows[:15]]))
    assert "names a different part" not in warnings(records_in([HEADINGS, *rows[:40], *ROWS[40:]]))


@pytest.mark.parametrize(
    ("quantities", "warns"),
    [([1, 2, 40117, 1], True), ([1, 2, 12, 1], False), ([1, 1, 50], False), ([1, 1, 10] + [1] * 50, False)],
)
def test_a_quantity_that_dwarfs_the_others_is_named_by_its_row(quantities, warns):
    rows = [[*row[:2], "Seal", row[3], quantity] for row, quantity in zip(ROWS, quantities, strict=False)]
    messages = records_in([[*HEADINGS, "Qty"], *rows]).part("Seal").messages
    assert any(each.warns and "Check row 4 of the log" in each.text for each in messages) == warns


def by_meter(reading):
    return [["Asset", "Part", "Meter"], *([asset, part, reading(day)] for _, asset, part, day in HISTORY)]


def with_meters(meter_now, usage=300, first_usage=300):
    rows = ([f"P-{101 + at}", meter_now, usage if at else first_usage] for at in range(10))
    return [["Asset", "Meter now", "Usage"], *rows]


def test_the_present_reading_beside_each_job_draws_a_warning():
    assert "in all its rows" in warnings(records_in(by_meter(lambda _: 14_600), with_meters(14_600)))
    assert "in all its rows" not in warnings(records_in(by_meter(lambda _: 14_600)[:25], with_meters(14_600)))
    assert not warnings(records_in(by_meter(lambda day: 10 * day + 5), with_meters(14_600)))


def test_a_log_that_begins_long_after_its_assets_were_new_says_so_in_the_headline():
    plan = plan_in(by_meter(lambda day: 70_000 + 10 * day), with_meters(84_600), None)
    assert "give them Records from" in plan.warnings[0]


@pytest.mark.parametrize(
    ("first_usage", "replace_at", "check"),
    [(30_000, None, "the usage"), (300, 60, "Replace at"), (900, 2000, None)],
)
def test_an_input_that_multiplies_the_use_draws_a_warning(first_usage, replace_at, check):
    parts = [["Part", "Replace at"], ["Seal", replace_at], ["Bearing", None]]
    plan = plan_in(by_meter(lambda day: 10 * day + 5), with_meters(14_600, first_usage=first_usage), parts)
    said = [each.text.rpartition("as much: ")[2] for each in plan.parts[0].messages if each.warns]
    assert [text for text in said if text.startswith("check")] == ([f"check {check}."] if check else [])


def test_an_advised_age_that_multiplies_the_use_is_no_slip():
    parts = [["Part", "Planned cost", "Failure cost"], ["Seal", 1, 500], ["Bearing", None, None]]
    seal = plan_in(by_meter(lambda day: 10 * day + 5), with_meters(14_600), parts).parts[0]
    assert seal.figures.expected > 5 * seal.figures.used and not any("check" in each.text for each in seal.messages)
