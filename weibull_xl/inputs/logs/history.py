"""All that a log says of one part."""

from dataclasses import dataclass, field, replace

import numpy as np

from ...core.errors import WeibullError, quoted
from ...core.numerics.arrays import Bools, Floats, Ints
from ..messages import Message
from .assets import Assets
from .events import Event
from .late_start import long_first_lives
from .lives import FAILED, Lives, lives_of, refuse_duplicates
from .log import Log
from .notices import rows_named
from .parts import Terms
from .positions import find_positions

_TOO_MANY_TIES = 0.1  # a share of a part's events


@dataclass(frozen=True, eq=False)
class Replacements:
    """In order of asset and reading. `units` is the number of parts used."""

    asset: Ints
    reading: Floats
    failed: Bools
    units: Floats


@dataclass(frozen=True, eq=False)
class History:
    """`fitted` marks the assets that have the part, each in `count` positions.

    `lives` is None if there is a `fault`, or if `untold` says why the positions cannot be told apart.
    """

    terms: Terms
    fault: str = ""
    fitted: Bools = field(default_factory=lambda: np.zeros(0, dtype=bool))
    count: int = 0
    replacements: Replacements | None = None
    lives: Lives | None = None
    positions: tuple[str, ...] = ()
    untold: str = ""
    notices: tuple[Message, ...] = ()

    @property
    def name(self) -> str:
        return self.terms.name


def history_of(terms: Terms, rows: Ints, log: Log, assets: Assets) -> History:
    """`rows` are the indexes of the part's rows in the log, in order."""
    faults = [log.faults[index] for index in rows.tolist() if index in log.faults] if log.faults else []
    if terms.fault or faults:
        more = f". Rows of this part with a fault: {len(faults):,}" * (len(faults) > 1)
        return History(terms, terms.fault or faults[0] + more)
    try:
        return _history(terms, rows, log, assets)
    except WeibullError as error:
        return History(terms, str(error))


def _history(terms: Terms, rows: Ints, log: Log, assets: Assets) -> History:
    ends = np.isin(log.event[rows], (Event.END, Event.LEFT))
    ends |= (log.event[rows] == Event.UNFAILED) & (log.reading[rows] == assets.end[assets.of_row[rows]])
    rows, marks = rows[~ends], rows[ends]
    fitted, notices = _assets_fitted(terms, rows, log, assets)
    positions = find_positions(log, rows, marks, assets.of_row, len(assets.names), terms.positions)
    count, untold = positions.count, positions.untold
    if not untold and terms.positions is None and count == 1 and _has_many_ties(log, assets, rows):
        count, untold = 2, "several are often replaced at once, and no position is recorded"
    replacements = _replacements(log, assets, positions.rows, positions.units)
    if untold:
        return History(terms, "", fitted, count, replacements, untold=untold, notices=(*notices, *_repeats(log, rows)))

    refuse_duplicates(log, assets.of_row, positions)
    lives, found = lives_of(log, assets, positions, fitted)
    history = History(terms, "", fitted, count, replacements, lives, tuple(positions.names))
    return replace(
        history, notices=(*notices, *positions.notices, *found, *long_first_lives(lives), *_left_out(lives, assets))
    )


def _assets_fitted(terms: Terms, rows: Ints, log: Log, assets: Assets) -> tuple[Bools, list[Message]]:
    """Every asset, unless the list of parts names the types that have this part."""
    types = np.array(assets.types, dtype=object)
    if not terms.fits:
        seen = set(types[assets.of_row[rows]].tolist()) if any(assets.types) else set()
        share = np.isin(types, list(seen)).mean() if seen else 1.0
        text = (
            "It is taken to be on every asset, yet some types of asset never had it replaced. "
            'If they lack it, name the types that have it in a column "Fitted to" of the parts.'
        )
        is_doubtful = share**rows.size < 0.05
        return np.ones(types.size, dtype=bool), [Message(text, "It is taken to be on every asset.")] * int(is_doubtful)
    if unknown := sorted(terms.fits - set(assets.types)):
        raise WeibullError(f"It is fitted to {quoted(unknown[0])}, but no asset has that Type. Correct one of them")
    fitted = np.isin(types, list(terms.fits))
    if (strays := rows[~fitted[assets.of_row[rows]]]).size:
        name = quoted(assets.names[assets.of_row[strays[0]]])
        raise WeibullError(f"{log.table.place(strays[0])}: {name} is not of a type that this part is fitted to")
    return fitted, []


def _has_many_ties(log: Log, assets: Assets, rows: Ints) -> bool:
    """Whether failures often share an asset and a reading, as they cannot if the asset has only one of the part."""
    failures = rows[log.event[rows] == Event.FAILURE]
    ties = failures.size - np.unique(assets.of_row[failures] + 1j * log.reading[failures]).size
    return ties >= max(3, _TOO_MANY_TIES * failures.size) and not _repeats(log, rows) and "order" in log.used


def _replacements(log: Log, assets: Assets, rows: Ints, units: Floats) -> Replacements:
    used = np.flatnonzero(log.event[rows] != Event.NEW)
    asset, reading, failed = assets.of_row[rows], log.reading[rows], log.event[rows] == Event.FAILURE
    order = used[np.lexsort((units[used], failed[used], reading[used], asset[used]))]
    return Replacements(asset[order], reading[order], failed[order], units[order])


def _repeats(log: Log, rows: Ints) -> list[Message]:
    """With no positions, two lines of one work order may be two parts, or one part entered twice."""
    numbered = rows[log.order[rows] >= 0]
    _, firsts = np.unique(log.order[numbered] + 1j * log.asset.codes[numbered], return_index=True)
    if not (again := log.rows(np.delete(numbered, firsts))):
        return []
    text = f"{rows_named(again)}: the work order is there already. Each row counts as a part, so remove any duplicate."
    return [Message(text, f"Row {again[0]} may be a duplicate work order.")]


def _left_out(lives: Lives, assets: Assets) -> list[Message]:
    unknown = lives.take(~lives.known)
    if not unknown.age.size:
        return []
    many = f"{unknown.age.size:,} {'life' if unknown.age.size == 1 else 'lives'} of unknown age left out"
    failures = int((unknown.status == FAILED).sum())
    among = f", with {failures:,} failure{'s' * (failures > 1)}" * (failures > 0)
    if no_start := bool(np.isnan(assets.start[unknown.asset]).any()):
        why = "the assets have no Start date. Give the date when each was new"
    else:
        why = "records begin after the asset was new"
    return [Message(f"{many} of the fit{among}: {why}.", f"{many}.", warns=no_start)]
