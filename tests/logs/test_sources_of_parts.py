"""Where a log's parts come from if no column is headed Part: ticks, listed names, descriptions or materials."""

import pytest

from tests.logs.support import records_in

DAYS = [f"2024-{month:02}-15" for month in range(1, 7)]


def log(headings, *rows):
    return "|".join([f"Asset,Date,{headings}", *(f"A,{day},{row}" for day, row in zip(DAYS, rows, strict=False))])


def used(*tables, **options):
    return {part.name: part.replacements.units.sum() for part in records_in(*tables, **options).parts}


TICKS = log("Seal,Belt", "x,", "x,x", ",x", "x,")
WORK = ["Replace the seal"] * 3 + ["Replace the belt"] * 3


@pytest.mark.parametrize(
    ("table", "parts", "expected"),
    [
        (TICKS, None, {"Seal": 3, "Belt": 2}),
        (log("Seal,Belt", "2,0", "1,3", "0,0"), "Part|Seal|Belt", {"Seal": 3, "Belt": 3}),
        (TICKS, "Part|Hose", {"Hose": 4}),
        (log("Seal,Belt", "a,b", "b,a", "c,c"), None, {"Part": 3}),
        (log("Seal,Belt,Remark", "x,,ok", ",x,ok"), None, {"Part": 2}),
        (log("Seal,Belt,Elem", "x,,Hose", ",x,Hose", "x,,Cap", ",x,Cap"), None, {"Cap": 2, "Hose": 2}),
        # A column that holds the names of listed parts
        (log("Elem", "Seal", "Belt", "Cap"), "Part|Seal", {"Seal": 1, "Belt": 1, "Cap": 1}),
        (log("Elem", "17", "25", "17"), "Part|17", {"17": 3}),
        (log("Elem", "Cap", "Belt", "Cap", "Belt"), "Part|Seal", {"Seal": 4}),
        # Sentences under any heading are descriptions, unless they are remarks on one part.
        (log("Megjegyzes", *WORK), None, {"Belt": 3, "Seal": 3}),
        (log("Description", *WORK[:4]), None, {"Part": 4}),
        (log("Description", *WORK[:3], "Noisy"), "Part|Bearing", {"Bearing": 4}),
        (log("Description", *WORK[:4]), "Part|Seal|Belt", {"Seal": 3, "Belt": 1}),
        (log("Description,Qty", *(f"{text},2" for text in WORK)), None, {"Belt": 6, "Seal": 6}),
    ],
)
def test_the_parts_that_are_found(table, parts, expected):
    assert used(table, None, parts) == expected


def test_the_user_s_word_settles_where_the_parts_come_from():
    assert used(TICKS, picks=[("Column: Seal", "One part, ticked")]) == {"Seal": 3}
    assert used(TICKS, part_column="none") == {"Part": 4}
    assert used(log("Description", *WORK[:4]), text_column="Description") == {"Seal": 3}
    assert used(log("Megjegyzes", *WORK), text_column="none", part_column="none") == {"Part": 6}


def test_several_listed_parts_with_no_column_to_name_them_draw_a_warning():
    records = records_in(log("Cost", "5", "7"), parts="Part|Seal|Belt")
    assert any(message.warns and "no column of the log names them" in message.text for message in records.messages)


def test_a_stated_position_comes_before_the_side_in_a_description():
    table = log("Description,Position", "Replace LH seal,upper", "Replace LH seal,")
    assert records_in(table, parts="Part,Words|Seal,seal").part("Seal").positions == ("left", "upper")


ORDERS = "Order,Asset,Date|7,A,2024-01-05|8,A,2024-03-01"


def test_materials_with_only_descriptions_go_by_those():
    assert used(ORDERS, materials="Order,Description|7,Seal|8,Seal") == {"Seal": 2}


@pytest.mark.parametrize(
    ("orders", "materials", "lacking"),
    [
        ("Asset,Date|A,2024-01-05", "Order,Part|7,Seal", "a column Work order in the log"),
        (ORDERS, "Order,Qty|7,2", "a column Part"),
    ],
)
def test_materials_that_cannot_be_joined_are_said_to_be_unused(orders, materials, lacking):
    records = records_in(orders, materials=materials)
    assert any(message.warns and f"for want of {lacking}" in message.text for message in records.messages)


def test_faulty_lines_of_materials_are_set_aside_with_their_cause():
    records = records_in(ORDERS, materials="Order,Part,Qty|7,Seal,1|7,,1|,Seal,1|8,Seal,some")
    lines = [row.text for row in records.reading.left_out if row.table == "materials"]
    assert lines[:2] == ["the part is blank", "the work order is blank"] and '"some" is not a number' in lines[2]


def test_a_material_that_is_seldom_used_gets_a_life_only_if_its_shape_is_given():
    materials = "Order,Part|7,Seal|8,Seal"
    assert "too seldom" in records_in(ORDERS, materials=materials).part("Seal").why_no_lives.text
    assert records_in(ORDERS, None, "Part,Shape|Seal,2", materials).part("Seal").lives is not None


@pytest.mark.parametrize(
    ("table", "days"),
    [
        ("Asset,Year,Month|A,2024,Jan|A,2024,3", [45306, 45366]),
        ("Asset,Year,Month,Day|A,24,1,5|A,24,,9|A,24,3,1", [45296, 45352]),
    ],
)
def test_a_date_is_put_together_from_its_parts(table, days):
    """With no day it is the 15th. 45292 is 1 January 2024."""
    assert records_in(table).parts[0].replacements.reading.tolist() == days


def test_a_code_cannot_be_given_two_meanings():
    with pytest.raises(ValueError, match='"Z1" is given two meanings'):
        records_in(log("Event", "Z1"), failed="Z1", planned="Z1")
