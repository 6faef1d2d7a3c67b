"""Start: what to do, and whether Python is connected."""

from ..book import Book, Formula, Link, Sheet
from ..layout import buttons, section
from ..styles import NAVY
from ..working import UNCHECKED, Working

_HALF = (15.0, 12.2, 12.2, 12.2, 12.2, 12.2)  # the widths of the columns of one way in
_WIDTHS = (2.0, *_HALF, *_HALF)
# The two ways in, each a list of steps: the sheet, and what to do or read there.
_FROM_AGES = {
    "Data": "Clear the example. Paste each unit's age, and F if it failed or S if it still runs. Or press Import.",
    "Results": "How long the part lasts, and whether it wears out.",
    "Replacement": "Type two costs, to learn whether to replace it before it fails, and at what age.",
    "Spares": "Type the usage in a period, to learn how many to hold.",
}
_FROM_AN_EXPORT = {
    "Log": "Press Import, and pick the export of your work orders. Or paste it here.",
    "Reading": "Check how its columns and codes were read, and pick the meaning of any that are open.",
    "Parts": "Add what you know: On hand, lead times and costs.",
    "Plan": "How many of each part to hold and to order now.",
}
_WAYS_IN = {
    "B:B C:G": ("30 ages to an answer", "You have the ages of one kind of part: 30 or so will do.", _FROM_AGES),
    "H:H I:M": ("An export to an order list", "You have a maintenance log of many parts.", _FROM_AN_EXPORT),
}
_WITH_A_LOG = {
    "Assets": "The machines: each one's meter now, and its usage in a period. Optional for a log of dates.",
    "Materials": "The parts used on each work order, if your system exports them as a separate list.",
    "Matches": "If the parts are named only in descriptions: which rows were counted for each part.",
    "Forecast": "One part's use so far and its forecast, and whether earlier forecasts would have been enough.",
    "Due": "The units to replace or look at first.",
}
_MORE = {
    "Repairs": "Whole machines that are repaired and run on: are they getting worse, and how many repairs lie ahead?",
    "Test lab": "Is design B better than A? What is the life at other conditions? How many units to test?",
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
    sheet = book.add(Sheet("Start", NAVY, widths=_WIDTHS, one_page=True))
    sheet.heights |= {1: 32, 3: 56}
    sheet.put("B1", "Weibull workbook", "title")
    sheet.put("B2:M2", "From failure data to life, spares and replacement age.", "hint")
    buttons(sheet, {"F1:G1": "Import", "H1:I1": "Refit", "J1:K1": "Check set-up", "L1:M1": "Help"})
    book.names["python_status"] = sheet.put("B3:M3", Formula(working.status), "banner", saved=UNCHECKED)

    for spans, (title, have, steps) in _WAYS_IN.items():
        _way_in(sheet, spans, title, have, steps)
    sheet.heights[10] = 8
    sheet.row(11, "B C:M", ["Yellow", "cells are yours to fill. The rest are formulas."], "input+centre text+indent")
    row = 12
    lists = {"More for a log": _WITH_A_LOG, "Other questions": _MORE, "Worked examples from the papers": _PAPERS}
    for title, sheets in lists.items():
        section(sheet, row, title)
        for number, (name, text) in enumerate(sheets.items(), row + 1):
            sheet.row(number, "B C:M", [Link(name, name), text], "label+link label")
        row += len(sheets) + 1
    section(sheet, row, "If Python is not connected")
    for number, text in enumerate(_HELP, row + 1):
        sheet.put(f"B{number}:M{number}", text)


def _way_in(sheet: Sheet, spans: str, title: str, have: str, steps: dict[str, str]) -> None:
    """Rows 4 to 9, in the columns of `spans`: those of each step's link, and those of its words."""
    first, last = spans[0], spans[-1]
    section(sheet, 4, title, first)
    sheet.put(f"{first}5:{last}5", have, "hint")
    for number, (name, text) in enumerate(steps.items(), 1):
        sheet.heights[5 + number] = 34
        sheet.row(5 + number, spans, [Link(f"{number}. {name}", name), text], "label+link label+wrap")
