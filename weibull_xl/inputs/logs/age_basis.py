"""Whether ages are measured by meter or by date, and which columns hold them."""

from dataclasses import dataclass, replace

from ...core.errors import WeibullError, quoted
from ...core.option_wording import advise, in_list, named
from ..dates import is_date
from ..tables.column import Column, is_day_number, names
from ..vocabulary.roles import says_date
from ..vocabulary.units import is_same_unit, unit
from .columns import Columns
from .options import LogOptions
from .reading import Reading
from .values import date_column

_MEASURES = {True: "dates", False: "meter readings"}  # by whether ages go by date


@dataclass(frozen=True)
class AgeBasis:
    """`reading` and `dates` are the log's. The others are of the assets: dates if `by_date`, and readings if not."""

    by_date: bool
    unit: str
    reading: Column
    dates: Column | None
    start: Column | None = None
    records_from: Column | None = None
    end: Column | None = None


def choose_age_basis(
    log: Columns, assets: Columns | None, log_has_ends: bool, options: LogOptions, account: Reading
) -> AgeBasis:
    """Ages go by the meter if the assets' present readings are given. Otherwise they go by any dates."""
    meter, dates, wanted = log.get("meter"), date_column(log), options.switch("by")
    if meter is None and dates is None:
        raise WeibullError(
            f"The log has no meter readings and no dates among {names(log.table.columns)}. "
            "Head a column Meter or Date, or say which holds them"
        )
    ends = {by_date: _column(assets, ("meter", "end"), by_date, dates is not None) for by_date in (False, True)}
    dates_end = ends[True] is not None or options.cutoff is not None
    meter_ends = ends[False] is not None or (log_has_ends and not dates_end)
    by_date = wanted == "date" if wanted else meter is None or (dates is not None and not meter_ends)
    reading = dates if by_date else meter
    kind, other = _MEASURES[by_date], _MEASURES[not by_date]
    if reading is None:
        raise WeibullError(f"The log has no column of {kind}. Add one, or let the ages go by {other}")
    if options.cutoff is not None and not by_date:
        remedy = advise("Leave it out, or add by=date", cutoff=None)
        raise WeibullError(f"{named('The option cutoff', 'cutoff')} is a date, but ages go by the meter. {remedy}")
    if meter and dates:
        account.switches["by"] = "date" if by_date else "meter"
        account.chosen_switches.update(["by"] if wanted else [])
    if by_date and meter:
        log.guessed.discard(meter)  # nothing rests on it
    if by_date and meter and not wanted:
        text = f"Ages are in days, not by {meter.name}. To go by the meter, list each asset with its Meter now."
        account.say(text, "Ages are in days, not by the meter.")
    if by_date and dates is not log.get("date") and not log.get("day"):
        text = "The log gives only the month of each job, so each is dated the 15th."
        account.say(text, text, warns=False)

    start, records_from = (_column(assets, (role,), by_date) for role in ("start", "records_from"))
    age_unit = "days" if by_date else _shared_unit(reading, [ends[by_date], start, records_from])
    basis = AgeBasis(by_date, age_unit, reading, dates, start, records_from, ends[by_date])
    if assets:
        lacks_end = basis.end is None and not (options.cutoff or wanted)
        _say_what_is_unusable(assets, basis, ends[not by_date] if lacks_end else None, account)
    return basis


def _say_what_is_unusable(assets: Columns, basis: AgeBasis, other_end: Column | None, account: Reading) -> None:
    """The assets may have dates where the log has readings, or the other way round."""
    kind, other = _MEASURES[basis.by_date], _MEASURES[not basis.by_date]
    for column in filter(None, [other_end, None if basis.records_from else assets.get("records_from")]):
        its = f"{column.name} {in_list('assets')}"
        text = f"The log has {kind}, but {its} has {other}, so it is not used. Give it as {kind}."
        account.say(text, f"{its} is not used.")
    if basis.start is None and not basis.by_date and (dated := assets.get("start")):
        text = f"{dated.name} {in_list('assets')} holds dates, so each asset is taken to have been new at meter 0."
        account.say(text, "Assets are taken as new at meter 0.", warns=False)


def _column(assets: Columns | None, roles: tuple[str, ...], by_date: bool, log_is_dated: bool = False) -> Column | None:
    """The column with one of the roles whose values are of the right kind."""
    if assets is None:
        return None
    rivals = [c for c in assets.free() if c.role("assets").name in roles and not assets.chosen]
    for column in [*(column for role in roles for column in assets.having(role)), *rivals]:
        role = assets.roles.get(column) or column.role("assets").name or ""
        if holds_dates(column, role, log_is_dated) in (by_date, None):
            if column in rivals and not column.role("assets").is_plain:
                assets.guessed.add(column)
            assets.roles[column] = role
            return column
    return None


def holds_dates(column: Column, role: str, log_is_dated: bool) -> bool | None:
    """None if it could be either, as a spreadsheet hands over dates as bare numbers."""
    if column.is_dated or column.holds_years:
        return True
    if role == "meter" or column.says("meter service_age age_unit"):
        return False
    if column.share(is_day_number) < 1:
        return None
    is_one_day = len(column.sample) > 1 == len(set(column.sample))
    return True if role == "start" or (role == "end" and (log_is_dated or is_one_day)) else None


def dates_of_leaving(assets: Columns | None) -> Column | None:
    """The column Left service with only its dates, if it has any."""
    if assets is None or (column := assets.get("left")) is None:
        return None
    cells = [cell if is_date(cell) or is_day_number(cell) else None for cell in column.cells]
    return replace(column, index=0, body=[[cell] for cell in cells]) if any(cells) else None


def unit_of(column: Column) -> str:
    named = unit(column.heading)
    return "" if says_date(named) or " or " in named else named


def _shared_unit(reading: Column, others: list[Column | None]) -> str:
    found = unit_of(reading)
    for column in filter(None, others):
        if found and unit_of(column) and not is_same_unit(found, unit_of(column)):
            raise WeibullError(
                f"The log's meter is in {quoted(found)}, but {column.name} {in_list('assets')} is in "
                f"{quoted(unit_of(column))}. Give both in one unit"
            )
        found = found or unit_of(column)
    return found
