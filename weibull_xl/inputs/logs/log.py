"""A log as arrays, with an entry for each part that a row used, and the checks that set entries aside."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ...core.errors import quoted
from ...core.numerics.arrays import Bools, Floats, Ints
from ..dates import shown
from ..messages import rows_listed
from .age_basis import AgeBasis
from .columns import Columns
from .reading import BAD_CELL, Reading, Reason, table_name
from .uses import Uses
from .values import Faults, Names, read_names
from .work import ENDS, REPLACEMENTS, Work

NO_PART_NAMED = Reason("no part is named")
_BACKWARDS = Reason("the meter runs backwards")
_BY_WORK = {
    Work.NOT_DONE: Reason("the work was cancelled, or is not done yet", is_fault=False),
    Work.NO_PART: Reason("the work fits no new part", is_fault=False),
}
_NO_QUANTITY = Reason("the quantity is 0", is_fault=False)
_RETURN = Reason("it is a return, which is taken off earlier uses", is_fault=False)
_TAKEN_BACK = Reason("its parts were returned", is_fault=False)
ALL_ASSETS = "All assets"  # the one asset of a list of stock issues


@dataclass(eq=False)
class Log:
    """`row` has the index of each entry's row in the table. A row that used no part has one entry too.

    `counts` is false for an entry that is set aside, and `lost` true if that was for a fault. `watched` marks the
    entries that show their asset to be on record at their reading, as an inspection does. `faults` says why each row
    with a lost entry was set aside.
    """

    columns: Columns
    basis: AgeBasis
    account: Reading
    row: Ints
    asset: Names
    part: Names
    position: Names
    work: Ints
    quantity: Floats
    reading: Floats
    day: Floats
    counts: Bools
    lost: Bools
    watched: Bools
    faults: Faults = field(default_factory=dict)

    def does(self, *work: Work) -> Bools:
        return self.counts & np.isin(self.work, work)

    def set_aside(self, chosen: Bools, reason: Reason, detail: Callable[[int], str] | None = None) -> None:
        """A row is listed once, and only if it would have counted."""
        indexes = np.flatnonzero(chosen & self.counts)
        self.counts[indexes], self.lost[indexes] = False, reason.is_fault & np.isin(self.work[indexes], REPLACEMENTS)
        if reason.is_fault and reason is not NO_PART_NAMED:
            self.watched &= ~chosen
        for row, index in dict(zip(self.row[indexes].tolist(), indexes.tolist(), strict=True)).items():
            text = detail(index) if detail else ""
            self.account.set_aside(self.columns, row, reason, text)
            if reason.is_fault:
                self.faults.setdefault(row, text or reason.text)

    def rows_named(self, entries: Ints) -> str:
        """As "rows 3, 9 of the log"."""
        places = [self.columns.where(self.columns.table.rows[row]) for row in np.unique(self.row[entries]).tolist()]
        table = places[0][0]
        return f"{rows_listed([row for its, row in places if its == table])} of {table_name(table)}"

    def shown(self, reading: float) -> str:
        return shown(reading) if self.basis.by_date else quoted(float(reading))


def make_log(
    columns: Columns, basis: AgeBasis, uses: Uses, readings: Floats, days: Floats, faults: Faults, account: Reading
) -> Log:
    """`readings`, `days` and `faults` are those of the table's rows."""
    row, size = uses.row, uses.row.size
    assets = _assets_of_rows(columns, account)
    log = Log(
        *(columns, basis, account, row, assets.take(row), uses.part, uses.position),
        *(uses.work.copy(), uses.quantity, readings[row], days[row]),
        counts=np.ones(size, dtype=bool),
        lost=np.zeros(size, dtype=bool),
        watched=(uses.work != Work.NOT_DONE) & ~np.isnan(readings[row]) & (assets.codes[row] >= 0),
    )
    for work, reason in _BY_WORK.items():
        log.set_aside(log.work == work, reason)
    log.set_aside(log.does(*REPLACEMENTS) & (log.quantity == 0), _NO_QUANTITY)
    log.set_aside(log.does(*REPLACEMENTS) & (log.part.codes < 0), uses.unnamed or NO_PART_NAMED)
    log.set_aside(np.isin(row, list(faults)), BAD_CELL, lambda index: faults[int(row[index])])
    log.set_aside(log.asset.codes < 0, BAD_CELL, lambda _: "the asset is blank")
    log.set_aside(np.isnan(log.reading), BAD_CELL, lambda _: f"{basis.reading.name} is blank")
    return log


def _assets_of_rows(columns: Columns, account: Reading) -> Names:
    """A report that is sorted by asset may name each only once, in its first row."""
    column = columns.get("asset")
    names = read_names(column.cells if column else [ALL_ASSETS] * columns.size)
    named = np.flatnonzero(names.codes >= 0)
    each_once = 1 < named.size == len(names.keys) and named[0] == 0
    if column is None or not each_once or 2 * named.size > columns.size:
        return names
    brief = f"Most rows have no {column.name}, and are taken to have the one above."
    account.say(f"{brief} Fill it in, to confirm that.", brief, code="guess")
    return names.take(named[named.searchsorted(np.arange(columns.size), "right") - 1])


def take_off_returns(log: Log) -> None:
    """Each return is taken off the latest earlier uses of its part on its asset."""
    returns = log.does(Work.RETURNED)
    entries = np.flatnonzero((returns | log.does(*REPLACEMENTS)) & np.isin(log.part.codes, log.part.codes[returns]))
    owed: dict[tuple[int, int], float] = defaultdict(float)
    for at in entries[np.lexsort((returns[entries], log.reading[entries]))][::-1].tolist():
        key = int(log.part.codes[at]), int(log.asset.codes[at])
        taken = -log.quantity[at] if returns[at] else min(owed[key], log.quantity[at])
        owed[key] -= taken
        log.quantity[at] -= taken
    log.set_aside(returns, _RETURN)
    log.set_aside(log.does(*REPLACEMENTS) & (log.quantity <= 0), _TAKEN_BACK)


def drop_falling_readings(log: Log) -> None:
    """Of an asset's readings in the order of their dates, keep as many as rise."""
    known = np.flatnonzero(log.watched & ~np.isnan(log.day))
    order = known[np.lexsort((log.reading[known], log.day[known], log.asset.codes[known]))]
    assets = log.asset.codes[order]
    falls = (np.diff(log.reading[order]) < 0) & (np.diff(assets) == 0)
    odd = np.zeros(log.row.size, dtype=bool)
    for asset in np.unique(assets[1:][falls]).tolist():
        own = order[assets == asset]
        odd[np.delete(own, _longest_rise(log.reading[own].tolist()))] = True

    def detail(index: int) -> str:
        name, reading = quoted(log.asset.shown(log.asset.codes[index])), log.shown(log.reading[index])
        return (
            f"the meter of {name} runs backwards, with {reading} on {shown(log.day[index])}. "
            "After a new meter, add the old one's last reading"
        )

    log.set_aside(odd, _BACKWARDS, detail)


def _longest_rise(values: list[float]) -> list[int]:
    """The indexes of a longest subsequence that never falls, by patience sorting."""
    tops: list[float] = []
    last: list[int] = []
    before = []
    for index, value in enumerate(values):
        pile = bisect_right(tops, value)
        before.append(last[pile - 1] if pile else -1)
        tops[pile : pile + 1], last[pile : pile + 1] = [value], [index]
    kept = [last[-1]]
    while before[kept[-1]] >= 0:
        kept.append(before[kept[-1]])
    return kept


def has_end_rows(work: Ints) -> bool:
    return bool(np.isin(work, (*ENDS, Work.SUSPENDED)).any())
