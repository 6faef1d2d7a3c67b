"""All that a log says of one part."""

from dataclasses import dataclass, replace

import numpy as np

from ...core import policy
from ...core.errors import quoted
from ...core.numerics.arrays import Bools, Floats, Ints
from ...core.option_wording import in_list
from ..messages import Message, counted
from .assets import Assets
from .implausible import outlying_quantity
from .lives import FAILED, Lives, lives_of
from .log import Log
from .parts import Terms
from .positions import Positions, find_positions
from .reading import Reason
from .silences import long_first_lives
from .work import ENDS, Work

_OTHER_TYPE = Reason("the part is not fitted to this type of asset")


@dataclass(frozen=True, eq=False)
class Replacements:
    """In order of asset and reading. `units` is the number of parts used. One of unknown cause counts as `failed`."""

    asset: Ints
    reading: Floats
    failed: Bools
    units: Floats


@dataclass(frozen=True, eq=False)
class History:
    """`fitted` marks the assets that have the part, each in `count` positions.

    `lives` is None where the log cannot give them. `why_no_lives` then says why, and what would give them.
    """

    terms: Terms
    fitted: Bools
    count: int
    replacements: Replacements
    lives: Lives | None = None
    positions: tuple[str, ...] = ()
    why_no_lives: Message | None = None
    messages: tuple[Message, ...] = ()

    @property
    def name(self) -> str:
        return self.terms.name


def no_lives(why: str, remedy: str = "") -> Message:
    text = f"Forecast from the rate of use, because {why}. {remedy}".strip()
    return Message(text, "Forecast from the rate of use.", warns=False, code="rate")


def history_of(terms: Terms, entries: Ints, log: Log, assets: Assets, why_no_lives: Message | None = None) -> History:
    """`entries` are the indexes of the part's entries in the log. `why_no_lives` is a reason to look for no lives."""
    fitted, messages = _assets_fitted(terms, entries, log, assets)
    messages += [*_lost_rows(entries, log), *outlying_quantity(log, entries)]
    entries = entries[log.counts[entries]]
    work = log.work[entries]
    ends = (work == ENDS[0]) | (work == ENDS[1])
    ends |= (work == Work.SUSPENDED) & (log.reading[entries] == assets.end[assets.of_row[entries]])
    entries, marks = entries[~ends], entries[ends]
    if why_no_lives is None and (log.work[entries] == Work.REPLACED).any():
        why_no_lives = no_lives("its codes do not say whether it had failed", "Say what they mean, to get its life.")
    if why_no_lives:
        replacements = _replacements(log, assets, entries, log.quantity[entries])
        return History(
            terms, fitted, terms.positions or 1, replacements, why_no_lives=why_no_lives, messages=tuple(messages)
        )

    positions = find_positions(log, entries, marks, assets.of_row, len(assets.names), terms.positions)
    replacements = _replacements(log, assets, positions.rows, positions.units)
    history = History(terms, fitted, positions.count, replacements, messages=(*messages, *positions.messages))
    again = _at_one_reading(log, assets, positions)
    if not positions.why_unknown and again.size >= max(3, policy.REPEATS_FOR_NO_LIFE * positions.rows.size):
        positions = replace(
            positions, why_unknown="several are often replaced at once, and no position tells them apart"
        )
    if positions.why_unknown:
        return replace(history, why_no_lives=no_lives(positions.why_unknown, "Record the position, to get its life."))

    once = np.delete(np.arange(positions.rows.size), again)
    distinct = replace(positions, rows=positions.rows[once], of_row=positions.of_row[once])
    lives, found = lives_of(log, assets, distinct, fitted)
    found += [*_same_day(log, positions.rows[again], once.size), *long_first_lives(lives), *_left_out(lives, assets)]
    return replace(history, lives=lives, positions=tuple(positions.names), messages=(*history.messages, *found))


def _assets_fitted(terms: Terms, entries: Ints, log: Log, assets: Assets) -> tuple[Bools, list[Message]]:
    """Every asset, unless the list of parts names the types that have this part."""
    every = np.ones(len(assets.names), dtype=bool)
    if not terms.fits and not any(assets.types):
        return every, []
    types, used = np.array(assets.types, dtype=object), entries[log.counts[entries]]
    if not terms.fits:
        share = np.isin(types, list(set(types[assets.of_row[used]].tolist()))).mean() if used.size else 1.0
        text = (
            "It is taken to be on every asset, yet some types of asset never had it replaced. "
            f"If they lack it, name the types that have it under Fitted to, {in_list('parts')}."
        )
        return every, [Message(text, "It is taken to be on every asset.")] if share**used.size < 0.05 else []
    if unknown := sorted(terms.fits - set(assets.types)):
        brief = f"No asset has the Type {quoted(unknown[0])}, so it is taken to be on every asset."
        return every, [Message(f"{brief} Correct Fitted to, or the Type.", brief)]
    fitted = np.isin(types, list(terms.fits))
    strays = np.zeros(log.row.size, dtype=bool)
    strays[used[~fitted[assets.of_row[used]]]] = True
    log.set_aside(strays, _OTHER_TYPE)
    return fitted, []


def _lost_rows(entries: Ints, log: Log) -> list[Message]:
    lost = entries[log.lost[entries]]
    if not lost.size:
        return []
    first = log.faults[int(log.row[lost[0]])]
    warns = lost.size >= policy.MATERIAL_ROW_SHARE * (lost.size + log.counts[entries].sum())
    so = ", so its stock may be too low" if warns else ""
    text = f"Left out{so}: {log.rows_named(lost)}. In the first, {first.rstrip('.')}."
    return [Message(text, f"{counted(lost.size, 'row')} left out{so}.", bool(warns), code="left_out")]


def _replacements(log: Log, assets: Assets, entries: Ints, units: Floats) -> Replacements:
    work, asset, reading = log.work[entries], assets.of_row[entries], log.reading[entries]
    used, failed = np.flatnonzero(work != Work.INSTALLED), (work == Work.FAILURE) | (work == Work.REPLACED)
    order = used[np.lexsort((units[used], failed[used], reading[used], asset[used]))]
    return Replacements(asset[order], reading[order], failed[order], units[order])


def _at_one_reading(log: Log, assets: Assets, positions: Positions) -> Ints:
    """Which of the replacements have the asset, position and reading or day of another. A failure is kept first."""
    rows = positions.rows
    reading = np.floor(log.reading[rows]) if log.basis.by_date else log.reading[rows]
    keys = (log.work[rows] == Work.INSTALLED, reading, positions.of_row, assets.of_row[rows])
    order = np.lexsort((rows, log.work[rows], *keys))
    return order[1:][np.all([np.diff(key[order].astype(float)) == 0 for key in keys], axis=0)]


def _same_day(log: Log, again: Ints, others: int) -> list[Message]:
    if not again.size:
        return []
    step = "on one day" if log.basis.by_date else "at one reading"
    brief = f"It was replaced twice {step}"
    text = (
        f"{brief}, in {log.rows_named(again)}. Each row counts as a part used, but they end one life. "
        "Remove a duplicate; "
        "if an asset has several of this part, give Positions."
    )
    return [Message(text, f"{brief}.", warns=again.size >= policy.REPEATS_FOR_A_WARNING * others, code="left_out")]


def _left_out(lives: Lives, assets: Assets) -> list[Message]:
    unknown = lives.take(~lives.known)
    if not unknown.age.size:
        return []
    many = f"{counted(unknown.age.size, 'life', 'lives')} of unknown age left out"
    brief = "Lives of unknown age are left out of the fit."
    failures = int((unknown.status == FAILED).sum())
    among = f", with {counted(failures, 'failure')}" if failures else ""
    if np.isnan(assets.start[unknown.asset]).any():
        text = f"{many} of the fit{among}: the assets have no Start date. Give the date when each was new."
        return [Message(text, brief, warns=False, code="left_out")]
    return [Message(f"{many} of the fit{among}: records begin after the asset was new.", brief, warns=False)]
