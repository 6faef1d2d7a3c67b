"""Dates that are written as text. Each is a day of the calendar, with or without its weekday and a time of day."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any

from .vocabulary.text import folded, phrases

ORDERS = ("dmy", "mdy", "ymd")

_MONTH_NAMES = (
    "january, leden, ledna, januar, jänner, janvier, enero, janeiro",
    "february, únor, února, februar, février, febrero, fevereiro",
    "march, březen, března, märz, mrz, mars, marzo, março",
    "april, duben, dubna, avril, abril",
    "may, květen, května, mai, mayo, maio",
    "june, červen, června, čvn, juni, juin, junio, junho",
    "july, červenec, července, čvc, juli, juillet, julio, julho",
    "august, srpen, srpna, août, agosto",
    "september, září, septembre, septiembre, setembro",
    "october, říjen, října, oktober, octobre, octubre, outubro",
    "november, listopad, listopadu, novembre, noviembre, novembro",
    "december, prosinec, prosince, dezember, décembre, diciembre, dezembro",
)
_WEEKDAY_NAMES = (
    "monday, pondělí, montag, lundi, lunes, segunda-feira",
    "tuesday, úterý, dienstag, mardi, martes, terça-feira",
    "wednesday, středa, mittwoch, mercredi, miércoles, quarta-feira",
    "thursday, čtvrtek, donnerstag, jeudi, jueves, quinta-feira",
    "friday, pátek, freitag, vendredi, viernes, sexta-feira",
    "saturday, sobota, samstag, samedi, sábado",
    "sunday, neděle, sonntag, dimanche, domingo",
)
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in phrases(names)}
_WEEKDAYS = {name: weekday for weekday, names in enumerate(_WEEKDAY_NAMES) for name in phrases(names)}
_LONGEST = 60  # characters
_ISO = re.compile(r"\d{4}-\d\d-\d\d")
_RUN_TOGETHER = re.compile(r"^(\d{4})(\d\d)(\d\d)t?(\d\d)(\d\d)(\d\d)(?=z?$)")
_FIRST_WORD = re.compile(r"([a-z]{2,}(?:-feira)?)[., ]+(.+)")
_CLOCK = re.compile(
    r"""(?:\ at\ |[ t,:-]+)
    (?P<hour>\d\d?) (?:[:h]|\.(?=\d\d\.\d\d)) (?P<minute>\d\d) (?:[:.](?P<second>\d\d(?:[.,:]\d+)?))?
    (?:\ ?(?P<half>[ap])\.?(?:\ ?m\.?)?)?
    (?:\ ?(?:z|h|uhr|utc|msk|[a-z]{1,3}t))? (?:\ ?[+-]\d\d?:?\d\d)?  # A time zone is left out.
    (?P<year>\ \d{4})?$  # as in Wed Jan 31 14:30:00 2024""",
    re.VERBOSE,
)
_IN_FIGURES = re.compile(r"(\d{1,4}) ?[-./年] ?(\d{1,2}) ?[-./月] ?(\d{1,4})[.日]?", re.ASCII)
_MONTH_IN_FIGURES = re.compile(
    r"(?P<year>\d{4})[-/.年](?P<month>\d\d?)(?:月|-01)?|(?P<first>\d\d?)[-/.](?P<last>\d{4})"
)
_MONTH_IN_WORDS = re.compile(r"([a-z]+)(?:\.?[ /-]?(\d{4})|\.?-(\d\d))")  # "Jan 24" is likelier a day


def month_named(word: str) -> int | None:
    """The month that a folded name, or three or more of its first letters, stands for."""
    months = {month for name, month in _MONTHS.items() if name.startswith(word)} if len(word) >= 3 else set()
    return _MONTHS.get(word) or (months.pop() if len(months) == 1 else None)


def month_of(cell: Any) -> int | None:
    """The month of the year that a label such as "Jan 2024" or "2024-01" names, where that is plain."""
    if isinstance(cell, date):
        return cell.month
    text = folded(str(cell))
    if figures := _MONTH_IN_FIGURES.fullmatch(text):
        return int(figures["month"] or figures["first"])
    return next(filter(None, map(month_named, re.findall(r"[a-z]+", text))), None)


def middle_of_month(cell: Any) -> datetime | None:
    """The 15th of the month, if the cell names a month and a year and nothing else."""
    text = folded(cell) if isinstance(cell, str) else ""
    if figures := _MONTH_IN_FIGURES.fullmatch(text):
        year = figures["year"] or figures["last"]
    elif words := _MONTH_IN_WORDS.fullmatch(text):
        year = words[2] or words[3]
    else:
        return None
    return _calendar_day(year, str(month_of(cell) or 0), "15")


def dates_in_text(text: str) -> dict[str, datetime]:
    """The moment that a text names, under each order of day, month and year that makes sense of it."""
    text = folded(text).removeprefix("'") if len(text) < _LONGEST else ""
    text = _RUN_TOGETHER.sub(r"\1-\2-\3 \4:\5:\6", text)
    if _ISO.match(text):
        with suppress(ValueError):
            return dict.fromkeys(ORDERS, datetime.fromisoformat(text.upper()))
    time = timedelta()
    if clock := _CLOCK.search(text):
        hour = int(clock["hour"]) % 12 + 12 * (clock["half"] == "p") if clock["half"] else int(clock["hour"])
        seconds = float(re.sub("[,:]", ".", clock["second"] or "0"))
        time = timedelta(hours=hour, minutes=int(clock["minute"]), seconds=seconds)
        text = text[: clock.start()] + (clock["year"] or "")
    if time > timedelta(days=1):
        return {}
    time = min(time, timedelta(days=1, seconds=-1))  # 24:00 still belongs to its day
    return {order: day + time for order, day in (_days(text) or _days_after_weekday(text)).items()}


def _days(text: str) -> dict[str, datetime]:
    days: dict[str, datetime | None] = {}
    if figures := _IN_FIGURES.fullmatch(text):
        a, b, c = figures.groups()
        if len(a) == 4 or "年" in text:
            days = dict.fromkeys(ORDERS, _calendar_day(a, b, c))
        else:
            days = {"dmy": _calendar_day(c, b, a), "mdy": _calendar_day(c, a, b), "ymd": _calendar_day(a, b, c)}
    else:
        text = re.sub(r"(?<=\d)(st|nd|rd|th|er)\b|\b(de|of)\b", " ", text)
        words, numbers = re.findall(r"[^\W\d]+", text), re.findall(r"[0-9]+", text)
        if len(words) == 1 and len(numbers) == 2 and (month := month_named(words[0])):
            day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
            days = dict.fromkeys(ORDERS, _calendar_day(year, str(month), day))
    return {order: day for order, day in days.items() if day is not None}


def _days_after_weekday(text: str) -> dict[str, datetime]:
    """The weekday must be right, so "SO 10-11-12" is seldom a Sunday. It also shows the order of day and month."""
    if not (parts := _FIRST_WORD.fullmatch(text)):
        return {}
    weekdays = {weekday for name, weekday in _WEEKDAYS.items() if name.startswith(parts[1])}
    return {order: day for order, day in _days(parts[2]).items() if day.weekday() in weekdays}


def _calendar_day(year: str, month: str, day: str) -> datetime | None:
    if len(year) not in (2, 4) or len(month) > 2 or len(day) > 2:
        return None
    century = 0 if len(year) == 4 else 2000 if int(year) < 50 else 1900
    try:
        return datetime(century + int(year), int(month), int(day))
    except ValueError:
        return None
