"""Reading: how the log was read, and the user's choices. Matches: what was found in its descriptions.

A choice is a name and a label, both picked from lists. So it needs no macro, and holds for any export with that name.
"""

from typing import Any

from ...inputs.logs.choices import LISTS
from ...views.reading import ITEMS, MATCHED, PARTS, PHRASES, TWICE
from ..book import Book, Ref, Sheet
from ..calls import Call
from ..layout import Input, buttons, heading, inputs, section
from ..styles import GREEN
from ..working import Working

CHOICES = 150  # rows
CHOICE_HEADINGS = ("Column, code or guess", "Take it as")

_IDLE = "Nothing to read yet. Press Import, or paste an export on the sheet Log."
_DATE = {"validate": "date", "criteria": ">", "value": 1, "error_message": "Type a date."}
_CUTOFF = Input("reading_cutoff", "The log is complete up to", None, _DATE, "Empty: its last date.", "input+left+day")
_VERBS = [
    Input("reading_replace_words", "More words for replaced", None, style="input+left"),
    Input("reading_repair_words", "More words for repaired", None, style="input+left"),
    Input("reading_inspect_words", "More words for inspected", None, style="input+left"),
]
INPUT_NAMES = [field.name for field in (_CUTOFF, *_VERBS)]
_TOP = 8  # the row of the headings of the tables


def add_reading(book: Book, call: Call, working: Working) -> None:
    widths = (2.0, 30.0, 23.0, 18.0, 2.0, 30.0, 23.0, 11.0, 8.0, 10.0, 8.0, 8.0, 10.0)
    sheet = book.add(Sheet("Reading", GREEN, widths=widths, landscape=True))
    subtitle = (
        "How the log was read. To change anything, pick it on the left and say what it is. Choices "
        "hold for later exports."
    )
    heading(sheet, "Reading", subtitle, call.banner("reading.headline", _IDLE), lines=2)
    buttons(sheet, {"L1:M1": "Import"})
    inputs(book, sheet, 5, "B C D:F", [_CUTOFF])
    sheet.heights |= {4: 96, 6: 4}
    sheet.put("B4:M4", call.text("reading.notes", 7), "hint+wrap")

    section(sheet, _TOP - 1, "How it was read", "F")
    sheet.row(
        _TOP,
        "F G H I J:M",
        ["Column, code or guess", "Read as", "", "Rows", "Such as"],
        "head+left head+left head+left head head+indent",
    )
    styles = "label+shrink+bare label+bare label+bold+bare whole+bare aside+shrink+bare"
    items = call.rows(sheet, _TOP + 1, "F G H I J:M", "reading.items", ITEMS, styles)
    _choices(book, sheet, call, working, Ref(sheet.name, items[0][0].top, items[0][0].left, ITEMS))
    sheet.repeated_row, sheet.partly_filled = _TOP, sheet.at(f"F{_TOP + 1}:M{_TOP + ITEMS}")


def _choices(book: Book, sheet: Sheet, call: Call, working: Working, names: Ref) -> None:
    section(sheet, _TOP - 1, "Your choices")
    header = book.names["choices_header"] = sheet.at(f"B{_TOP}:C{_TOP}")
    sheet.row(_TOP, "B C D", [*CHOICE_HEADINGS, ""], "head+left")
    book.names["choices_table"] = str(header.rows(0, CHOICES + 1))
    working.section("The lists of Reading")
    lists = working.table("Label", list(LISTS), max(map(len, LISTS.values())))
    working.fill(
        lists, [each[row] if row < len(each) else None for row in range(lists.height) for each in LISTS.values()]
    )
    effects = call.table("reading.effects", CHOICES, 2)
    for row in range(CHOICES):
        sheet.row(
            _TOP + 1 + row,
            "B C D",
            [None, None, call.shown(effects.cell(row))],
            "input+left+shrink input+left aside+shrink+bare",
        )
        own = f"INDEX({lists},0,MAX(1,N({effects.cell(row, 1)})))"
        rule: dict[str, Any] = {
            "validate": "list",
            "source": f"=OFFSET({own},0,0,COUNTA({own}),1)",
            "error_message": "Pick from the list.",
        }
        sheet.validations.append((header.cell(row + 1, 1), rule))
    rule = {"validate": "list", "source": f"={str(names).partition('!')[2]}", "show_error": False}
    sheet.validations.append((header.rows(1, CHOICES).column(0), rule))


def add_matches(book: Book, call: Call) -> None:
    widths = (2.0, 24.0, 28.0, 7.0, 2.0, 20.0, 7.0, 2.0, 7.0, 22.0, 8.0, 24.0, 22.0)
    sheet = book.add(Sheet("Matches", GREEN, widths=widths, landscape=True))
    subtitle = "The parts that are found in the descriptions. Words take commas between them; -word takes one away."
    heading(sheet, "Matches", subtitle, call.banner("matches.headline", _IDLE))
    found = call.table("matches.verbs", len(_VERBS), 1)
    for row, field in enumerate(_VERBS):
        contents = [field.label, None, call.shown(found.cell(row))]
        book.names[field.name] = sheet.row(5 + row, "B C:D F:M", contents, f"label {field.style} aside+shrink")[1]

    top = 10
    section(sheet, top - 1, "The parts")
    sheet.row(top, "B C D", ["Part", "Its Words, from Parts", "Rows"], "head+left head+left head")
    parts = call.rows(sheet, top + 1, "B C D", "matches.parts", PARTS, "label+shrink+bare label+shrink+bare whole+bare")
    section(sheet, top - 1, "Replaced, but no part", "F")
    sheet.row(top, "F G", ["Phrase", "Rows"], "head+left head")
    call.rows(sheet, top + 1, "F G", "matches.phrases", PHRASES, "label+shrink+bare whole+bare")

    section(sheet, top - 1, "The rows behind", "I")
    picker = book.names["matches_part"] = sheet.put(f"K{top - 1}:L{top - 1}", None, "input+left")
    sheet.put(f"M{top - 1}", call.value("matches.shown"), "aside+shrink+bare")
    listed = str(Ref(sheet.name, parts[0][0].top, parts[0][0].left, PARTS)).partition("!")[2]
    sheet.validations.append((picker, {"validate": "list", "source": f"={listed}", "show_error": False}))
    sheet.row(top, "I J K L:M", ["Row", "Action", "Counts", "Description"], "head head+indent head+left head+left")
    call.rows(
        sheet,
        top + 1,
        "I J K L:M",
        "matches.rows",
        MATCHED,
        "plain+bare aside+shrink+bare label+bare label+shrink+bare",
    )

    below = top + PARTS + 3
    sheet.put(f"B{below - 1}", call.value("matches.twice_title"), "label+bold+bare")
    sheet.row(below, "B C:F G", ["Parts", "Description", "Row"], "head+left head+left head")
    call.rows(sheet, below + 1, "B C:F G", "matches.twice", TWICE, "label+shrink+bare label+shrink+bare plain+bare")
