"""What each released format of the workbook looked like, for `carrying` to tell the user's own cells from ours."""

from collections.abc import Mapping
from dataclasses import dataclass

from .book import Sheet


@dataclass(frozen=True)
class Layout:
    """`filled` has, for each sheet, the row and column of every cell in which the template wrote anything.

    `inputs` has the height and width of each input and of each table's header, by defined name.
    """

    filled: Mapping[str, set[tuple[int, int]]]
    inputs: Mapping[str, tuple[int, int]]


AUTOMATIC = "automatic"  # the default method of format 1: rrx, or mle where there are intervals or entry ages
EXAMPLE_LEFT = "Not only your data"  # how its banners start while rows of its example stand among the user's

_FILLED_1 = {
    "Start": "B1:B9 D5:D9 C11 B11:B19 D13:D15",
    "Data": "A1:A2 H2:J3 B6:F6",
    "Results": (
        "B1:B3 B5 G6:G8 D6:F16 B7:B18 G10:G16 C15:C16 H22 B24:B40 J25:J26 L25:L26 D25:D27 E29:H34 I30:I34 D36:D40 "
        "F37:H40 I38:I40 B42"
    ),
    "Spares": "B1:B3 B5:B15 E6:E8 G6:G8 G10:G15 E11:E15 K17:M17 K32 B33:B64 C34:F64 I34:M64",
    "Replacement": "B1:B3 B5:B13 G6:G7 G9:G11 E9:E13 B30:B34 G31:G34 E33:E34",
    "History": "A1:A2 A18:O19",
    "Settings": (
        "B1:B3 B5:B28 E6:E7 D6:D8 F6:F8 E10 D10:D11 F10:F11 D13:F14 D16:F16 D18 F18 D20:D22 F20:F22 E22 E24:F28"
    ),
    "Taper pins": "B1:B3 B5:B18 G6:G7 E6:F17 G9:G11 G13 G16 B34 B63:B157 J65:M65 C65:H157 J150:M157",
    "Injection pump": (
        "B1:B3 B5:B23 G6:G8 E6:E9 F6:F16 G10 E12:E16 G12:G16 E18:F23 B25:B33 C26:H32 B47 B62:B76 E62:E76 H62:H76 "
        "K62:K76"
    ),
    "Servo": (
        "B1:B3 B5:B16 E6:E10 G6:G11 F6:F12 E14:F16 B18:B27 D19:D26 F19:F26 H19:H26 J19:J26 C20:C26 E20:E26 G20:G26 "
        "I20:I26 B29 B44"
    ),
    "Working": "B1:H1175",
}
_FILLED_2 = {
    "Start": "B1:B8 C2:M3 C5:M8 B10:B21 C10:M10 C12:M13 C15:M17 C19:M21",
    "Data": "A1:E1 G1:H1 J1:N1",
    "Results": "B1:B3 C2:M3 B5:B52 C6:G16 C18:G23 H23:M23 C25:M34 C36:M38 C40:M45 C47:M51",
    "Spares": "B1:B3 C2:M3 B5:B22 C6:M10 C12:M20 C22:M22 K24:M70 B39:B70 E39:J70 C40:D70",
    "Replacement": "B1:B3 C2:M3 B5:B16 C6:M7 C9:M16 B18:M18 B34:B38 C35:M38",
    "Log": "A1:L1",
    "Assets": "A1:L1",
    "Parts": "A1:L1",
    "Plan": "B1:B3 C2:M3 B5:G265 H15:M265",
    "Due": "B1:B3 C2:M3 B5:M205",
    "Repairs": "A1:C25 D1 F1:F9 G2:N9 F26:N30 F31:F37 G32:N37 F39:F44 H39:J44 G40:N44 F46:F50 G47:N50",
    "Test lab": "A1:C21 D1:F1 H1:H9 I2:P9 H28:P30 H32:P39 H40:H49 I41:P49 H52:H76 I53:P76 H78:P79",
    "History": "A1:A2 B2:O2 A18:O19",
    "Settings": "B1:B3 C2:M3 B5:B34 C6:M9 C11:M12 C14:M16 C18:M19 C21:M21 C23:M25 C27:M27 C29:M34",
    "Taper pins": "B1:B3 C2:M3 B5:B18 C6:M17 B34 B63:B157 C64:M157",
    "Injection pump": "B1:B3 C2:M3 B5:B23 C6:M16 C18:M23 B25:B33 C26:I32 B47 B62:M76",
    "Servo": "B1:B3 C2:M3 B5:B16 C6:M12 C14:M16 B18:B27 C19:J27 K27:M27 B29 B44",
}

# The inputs that are one cell each, and the sizes of the others. Format 2 has those of format 1 too.
_CELLS_1 = (
    "pump_repair_time pump_shape pump_speed pump_t0 pump_units pump_usage replacement_failure_cost "
    "replacement_mission replacement_planned_cost replacement_unit_age results_age results_percent servo_p_upper "
    "servo_test_end servo_units setting_bounds setting_confidence setting_failed setting_location setting_method "
    "setting_p_upper setting_ranks setting_shape setting_sides setting_solver setting_test_end setting_ties "
    "setting_unbias setting_unit spares_fleet spares_model spares_periods spares_sales "
    "spares_service_level spares_usage"
)
_CELLS_2 = (
    "data_warning lab_b_life lab_base lab_confidence lab_failed lab_other lab_rounded lab_shape lab_shapes "
    "lab_test_confidence lab_test_failures lab_test_good lab_test_length lab_test_life lab_test_reliability "
    "lab_test_risk lab_test_shape lab_test_units lab_unit plan_level plan_options plan_part plan_periods "
    "repairs_confidence repairs_failed repairs_level repairs_periods repairs_shape repairs_unit repairs_usage "
    "setting_life setting_rounded spares_in_service spares_lead_time spares_replace_at"
)
_AREAS_1 = {"data_header": (1, 5), "history_header": (1, 15), "spares_fleet_table": (14, 3)}
_AREAS_2 = {
    "repairs_header": (1, 4),
    "lab_header": (1, 6),
    **{f"{table}_{row}": (1, 12) for table in ("log", "assets", "parts") for row in ("header", "headings")},
}


def released_layout(version: int) -> Layout:
    """The layout of format 1 or 2."""
    inputs = dict.fromkeys(_CELLS_1.split(), (1, 1)) | _AREAS_1
    if version == 2:
        inputs |= dict.fromkeys(_CELLS_2.split(), (1, 1)) | _AREAS_2
    filled = _FILLED_1 if version == 1 else _FILLED_2
    return Layout({sheet: _cells_at(addresses) for sheet, addresses in filled.items()}, inputs)


def _cells_at(addresses: str) -> set[tuple[int, int]]:
    areas = map(Sheet("", "").at, addresses.split())
    return {(cell.top, cell.left) for area in areas for cell in area.cells()}
