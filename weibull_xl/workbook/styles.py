"""How cells look. A style is one of these names, or several joined by "+"."""

from typing import Any

from ..advice.wording import TAKE_CARE

NAVY, BLUE, ORANGE, GREEN, GREY, RULE = "#1F3A5F", "#2E6FB7", "#D9730D", "#3F8F5B", "#5F6B7A", "#D9DEE5"
TINT, INPUT = "#EAF1FA", "#FFF9DB"

_RULED = {"bottom": 1, "bottom_color": RULE}
_INPUT = {"bg_color": INPUT, "font_color": "#0B3FD1", "border": 1, "border_color": "#E3D9A6"}
_HEAD = {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "text_wrap": True}
_FIGURE = {**_RULED, "align": "right"}
_STYLES: dict[str, dict[str, Any]] = {
    "text": {},
    "title": {"bold": True, "font_size": 20, "font_color": NAVY},
    "section": {"bold": True, "font_size": 13, "font_color": NAVY, "valign": "bottom"},
    "banner": {"font_size": 12, "font_color": NAVY, "bg_color": TINT, "text_wrap": True, "align": "left", "indent": 1},
    "prose": {"text_wrap": True, "valign": "top"},
    "hint": {"font_color": GREY, "font_size": 10},
    "head": {**_HEAD, "align": "right"},
    "label": _RULED,
    "aside": {**_RULED, "font_color": GREY, "font_size": 10, "text_wrap": True, "align": "left", "indent": 1},
    "note": {**_RULED, "font_size": 9, "text_wrap": True, "align": "left", "indent": 1},
    "flag": {**_RULED, "bold": True, "font_size": 9, "font_color": "#8A2B06", "align": "center"},
    "input": _INPUT,
    "number": {**_FIGURE, "num_format": "#,##0.000"},
    "plain": _FIGURE,
    "whole": {**_FIGURE, "num_format": "#,##0"},
    "fixed1": {**_FIGURE, "num_format": "#,##0.0"},
    "age": {**_FIGURE, "num_format": "[>=1000]#,##0;[>=10]0.0;0.000"},
    "fixed2": {**_FIGURE, "num_format": "#,##0.00"},
    "fixed4": {**_FIGURE, "num_format": "0.0000"},
    "percent": {**_FIGURE, "num_format": "0.00%"},
    "chance": {**_FIGURE, "num_format": "0.0%"},
    "share": {**_FIGURE, "num_format": "0%"},
    "day": {"num_format": "yyyy-mm-dd"},
    "date": {**_RULED, "num_format": "yyyy-mm-dd hh:mm", "align": "left"},
    "link": {"bold": True, "font_color": BLUE, "underline": 1},
    "bare": {"bottom": 0},
    "tinted": {"bg_color": TINT},
    "light_head": {"bold": True, "font_color": NAVY, "align": "right"},
    "bold": {"bold": True},
    "small": {"font_size": 11},
    "compact": {"font_size": 10},
    "faint": {"font_color": GREY},
    "one_line": {"text_wrap": False},
    "tiny": {"font_size": 9},
    "wrap": {"text_wrap": True},
    "low": {"valign": "bottom"},
    "shrink": {"text_wrap": False, "shrink": True},
    "left": {"align": "left"},
    "centre": {"align": "center"},
    "right": {"align": "right"},
    "indent": {"align": "left", "indent": 1},
}

# Number formats that replace a style's own for very small or large values. The first that applies is used.
# They are conditional formats because Calc
# drops the minus sign from a number format that has conditions of its own.
SIZES = {
    "number": (
        ("between", 0, 0, "0"),
        ("between", -1e-4, 1e-4, "0.000E+00"),
        ("between", -0.1, 0.1, "0.000000"),
        ("not between", -1e9, 1e9, "0.000E+00"),
        ("not between", -1000, 1000, "#,##0"),
        ("not between", -100, 100, "0.0"),
        ("not between", -10, 10, "0.00"),
    ),
    "percent": (("not between", 0.001, 0.999, "0.00000%"),),
    "share": (("between", 0.995, 1, '"over 99%"'),),
}

MARKED = {"bg_color": "#FBD9C4", "bold": True}

# A banner changes colour by how it starts: "No fit", "No answer", "Not connected"; or "Take care".
# Saved workbooks do the same for ever, so a view must never start a banner or a note with a name from the user's data.
WARNINGS = {
    "No": {"bg_color": "#FDE7D9", "font_color": "#8A2B06"},
    TAKE_CARE: {"bg_color": "#FDEFC8", "font_color": "#5C3D00"},
}


def properties(style: str) -> dict[str, Any]:
    """A style as XlsxWriter's format properties."""
    return {"valign": "vcenter"} | {key: value for name in style.split("+") for key, value in _STYLES[name].items()}
