"""Whether ages are measured by meter or by date, and which columns hold them."""

from dataclasses import dataclass, replace

from ...core.errors import WeibullError, quoted
from ..dates import is_date
from ..headings import is_same_unit, unit
from ..messages import Message, Question, answer
from .headings import says_date, says_reading
from .options import LogOptions
from .tables import Column, Table

_DAY_NUMBERS = (25_000, 60_000)  # of the years 1968 to 2064


@dataclass(frozen=True)
class Scale:
    """`reading` is the log's column. The others are of the assets, and hold dates if `by_date` and readings if not."""

    by_date: bool
    unit: str
    reading: Column
    start: Column | None = None
    records_from: Column | None = None
    end: Column | None = None
    notices: tuple[Message, ...] = ()


def choose_scale(log: Table, assets: Table | None, options: LogOptions) -> Scale:
    """The meter, unless only dates say where the records end."""
    meter, date = meter_column(log, assets), log.get("date")
    if meter is None and date is None:
        raise WeibullError(
            "The log has no meter readings and no dates. Head a column Meter or Date, or give the option meter_column="
        )
    ends = {by_date: _column(assets, ("meter", "end"), by_date, date is not None) for by_date in (False, True)}
    only_dates_end = ends[False] is None and (ends[True] is not None or options.cutoff is not None)
    by_date = options.by == "date" if options.by else meter is None or (date is not None and only_dates_end)
    reading = date if by_date else meter
    kind, other = ("dates", "meter readings") if by_date else ("meter readings", "dates")
    if reading is None:
        raise WeibullError(f"The log has no column of {kind}. Add one, or leave out the option by=")
    end, rival = ends[by_date], ends[not by_date]
    if end is None and rival is not None and not (by_date and options.cutoff is not None):
        wanted = "End, with the date up to which each is recorded" if by_date else "Meter now"
        raise WeibullError(f"The log has {kind}, but {rival.name} in the assets has {other}. Give the assets {wanted}")
    if options.cutoff is not None and not by_date:
        raise WeibullError("The option cutoff is a date, but ages go by the meter. Leave it out, or add by=date")

    start, records_from = (_column(assets, (role,), by_date) for role in ("start", "records_from"))
    if assets and records_from is None and (unusable := assets.get("records_from")):
        raise WeibullError(f"The log has {kind}, but {unusable.name} in the assets has {other}. Give it as {kind}")
    notices = []
    if assets and start is None and not by_date and (dated := assets.get("start")):
        text = f"{dated.name} in the assets holds dates, so each asset is taken to have been new at meter 0."
        notices.append(Message(text, "Assets are taken as new at meter 0.", warns=False))
    if by_date and meter is not None and not options.by:
        text = f"Ages are in days, not by {meter.name}, because the assets have no present meter reading."
        notices.append(Message(text, "Ages are in days, not by the meter."))
    age_unit = "days" if by_date else _shared_unit(reading, [end, start, records_from])
    return Scale(by_date, age_unit, reading, start, records_from, end, tuple(notices))


def meter_column(log: Table, assets: Table | None) -> Column | None:
    """Of two meters, such as hours and km, the one whose unit the assets share."""
    meters = log.having("meter")
    rivals = [column for column in meters if column.plainness == meters[0].plainness]
    if len(rivals) > 1 and assets is not None:
        units = {unit_of(column) for column in assets.having("meter")} - {""}
        rivals = [column for column in rivals if any(is_same_unit(unit_of(column), each) for each in units)] or rivals
    if len(rivals) > 1:
        answers = [answer("", meter_column=column.heading) for column in rivals[:4]]
        raise Question("Which column of the log is the meter?", answers)
    return rivals[0] if rivals else None


def _column(assets: Table | None, roles: tuple[str, ...], by_date: bool, dated: bool = False) -> Column | None:
    columns = [column for role in roles for column in assets.having(role)] if assets else []
    return next((column for column in columns if holds_dates(column, dated) in (by_date, None)), None)


def holds_dates(column: Column, dated: bool) -> bool | None:
    """None if it could be either, as a spreadsheet hands over dates as bare numbers. `dated` if the log has dates."""
    if says_date(column.heading) or column.share(is_date) > 0.5:
        return True
    if column.role == "meter" or says_reading(column.heading):
        return False
    if column.share(_is_day_number) < 1:
        return None
    is_one_day = len(column.sample()) > 1 == len(set(column.sample()))
    return True if column.role == "start" or (column.role == "end" and (dated or is_one_day)) else None


def _is_day_number(cell: object) -> bool:
    return isinstance(cell, int | float) and _DAY_NUMBERS[0] < cell < _DAY_NUMBERS[1]


def dates_of_leaving(assets: Table | None) -> Column | None:
    """The column Left service with only its dates, if it has any."""
    if assets is None or (column := assets.get("left")) is None:
        return None
    cells = [cell if is_date(cell) or _is_day_number(cell) else None for cell in column.cells]
    return replace(column, cells=cells) if any(cells) else None


def unit_of(column: Column) -> str:
    named = unit(column.heading)
    return "" if says_date(named) or " or " in named else named


def _shared_unit(reading: Column, others: list[Column | None]) -> str:
    found = unit_of(reading)
    for column in filter(None, others):
        if found and unit_of(column) and not is_same_unit(found, unit_of(column)):
            raise WeibullError(
                f"The log's meter is in {quoted(found)}, but {column.name} in the assets is in "
                f"{quoted(unit_of(column))}. Give both in one unit"
            )
        found = found or unit_of(column)
    return found
