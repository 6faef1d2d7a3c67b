"""Start: what to do, and whether Python is connected."""

from ..book import Book, Formula, Link, Sheet
from ..layout import buttons, section
from ..styles import NAVY
from ..working import UNCHECKED, Working

# What the user has, the sheet for it, and what to do there.
_WAYS = [
    (
        "A maintenance log",
        "Log",
        "Work orders for many parts on many machines. Press Import, or paste it into Log. List the machines on Assets, "
        "and any costs on Parts. Plan then says what to stock and when to replace; Due says which units come first.",
    ),
    (
        "The ages of one part",
        "Data",
        "Each unit's age, and whether it failed or still runs. Press Import, or paste over the example on Data. "
        "Results then says how long the part lasts, Spares how many to hold, and Replacement when to replace it.",
    ),
    ("Repairs of whole machines", "Repairs", "Are they getting worse, and how many repairs lie ahead?"),
    (
        "Two designs, or a test",
        "Test lab",
        "Is B better than A? How long will it last in use, if it was tested harder? How many units must be tested?",
    ),
]
_MORE = {
    "Kept fits": "As new data arrives, press Keep this fit, to watch the estimate settle.",
    "Settings": "Confidence, rounded ages, kinds of life and other methods. Change one only if a note asks for it.",
}
_PAPERS = {
    "Taper pins": "Rank regression with running units, after Aleš, Pavlů, Kučera and Legát.",
    "Injection pump": "Grouped mileages, availability and monthly demand, after Wang, Zhou, Zhang, Yang, Wang and Li.",
    "Servo": "The small-sample Bayes method, after Ma, Liu and Zhou.",
}
_HELP = [
    "Double-click Set up in the weibull-xl zip, or run “weibull-xl install”. Then restart Excel or Calc.",
    "Enable macros for this workbook. If Windows blocks them: close it, right-click the file, Properties, Unblock.",
    "Press Check set-up, or run “weibull-xl doctor”. Excel for Mac and Excel on the web cannot run the functions.",
]


def add(book: Book, working: Working) -> None:
    sheet = book.add(Sheet("Start", NAVY))
    sheet.heights |= {1: 32, 3: 56}
    sheet.put("B1", "Weibull workbook", "title")
    sheet.put("B2:M2", "From failure data to life, spares and replacement age.", "hint")
    buttons(sheet, {"F1:G1": "Import", "H1:I1": "Refit", "J1:K1": "Check set-up", "L1:M1": "Help"})
    book.names["python_status"] = sheet.put("B3:M3", Formula(working.status), "banner", saved=UNCHECKED)

    section(sheet, 4, "What do you have?")
    for row, (have, name, text) in enumerate(_WAYS, 5):
        sheet.heights[row] = 50 if len(text) > 100 else 28
        sheet.row(row, "B:D E:F G:M", [have, Link(f"Go to {name}", name), text], "label+bold label+link label+wrap")
    sheet.heights[9] = 8
    sheet.row(10, "B C:M", ["Yellow", "cells are yours to fill. The rest are formulas."], "input+centre text+indent")
    row = 11
    for title, sheets in (("When you need more", _MORE), ("Worked examples from the papers", _PAPERS)):
        section(sheet, row, title)
        for number, (name, text) in enumerate(sheets.items(), row + 1):
            sheet.row(number, "B:C D:M", [Link(name, name), text], "label+link label")
        row += len(sheets) + 1
    section(sheet, row, "If Python is not connected")
    for number, text in enumerate(_HELP, row + 1):
        sheet.put(f"B{number}:M{number}", text)
