"""What became of each unit, from its status and from a mark on its age, such as the plus in 330+."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import WeibullError, quoted, shortened, unknown
from ...core.life.data import LifeData, Names
from ...core.numerics.arrays import Floats, Ints
from ...core.option_wording import OwnValue, advise, named
from ..cells import is_blank, is_error, refuse_error
from ..numbers import is_number
from ..vocabulary.events import (
    Event,
    could_be_yes_and_no,
    is_ambiguous_heading,
    is_doubtful_mode,
    is_flag,
    is_kind_of_work,
    meaning,
    status_event,
    status_key,
)
from ..vocabulary.scan import scan

# LEFT is left censored (T <= t), and INTERVAL is t1 < T <= t2. SIDE is the bare word left, which may also name a mode.
BLANK, RUNNING, FAILED, INTERVAL, LEFT, SIDE, RETIRED = range(7)
EVERY_MODE = ("any", "all")

_OUTCOMES = {"running": RUNNING, "failed": FAILED, "interval": INTERVAL, "retired": RETIRED}
_ANY_FAILURE = {"f", "fail", "failed", "failure"}  # as the option failed, these name no mode: their synonyms count too
_R_CODES = {"0": "right", "1": "exact", "2": "left censored", "3": "interval"}  # Surv(type = "interval")
_MARKED = re.compile(r"\s*(?:(?P<sign>[<>≤≥＜＞])=?\s*(?P<after>.+)|(?P<before>.+?)\s*[+＋])\s*")


@dataclass(frozen=True)
class Legend:
    """What the user has said of a column of statuses.

    `failed`, `left` and `running` each name one status, or several with commas between them. With `any_mode`, a word
    that is not known names a way to fail. With `safe_modes` too, one that may be a slip or a removal is refused.
    """

    failed: str | None = None
    left: str | None = None
    running: str | None = None
    any_mode: bool = False
    safe_modes: bool = False


def without_mark(cell: Any) -> tuple[Any, int]:
    """An age without its mark, and what that says: 330+ and >330 are RUNNING, <40 is LEFT, and no mark is BLANK."""
    match = _MARKED.fullmatch(cell) if isinstance(cell, str) and len(cell) < 60 else None
    if match is None or not is_number(age := match["after"] or match["before"]):
        return cell, BLANK
    return age, LEFT if match["sign"] in ("<", "≤", "＜") else RUNNING


def without_marks(cells: list[Any]) -> tuple[list[Any], Ints | None]:
    """`without_mark` for a column. The marks are None if there are none."""
    if str not in set(map(type, cells)) or not re.search("[+＋<>≤≥＜＞]", "".join(c for c in cells if type(c) is str)):
        return cells, None
    ages, marks = zip(*map(without_mark, cells), strict=True)
    return list(ages), np.array(marks) if any(marks) else None


def has_r_codes(keys: list[str], start: Floats, end: Floats) -> bool:
    """Whether two ages bear out R's codes: 0 running, 1 failed, 2 failed by one age, 3 failed between two."""
    codes, wide = np.array(keys), end > np.nan_to_num(start)
    if not set(keys) <= {"", *_R_CODES} or not wide.any() or not wide[codes == "3"].all():
        return False
    return bool(((codes == "3") | (codes == "2") & ~(start > 0))[wide].all())


def r_code_words(keys: list[str]) -> list[str]:
    return [_R_CODES.get(key, "") for key in keys]


def in_context(keys: Collection[str]) -> dict[str, int | None]:
    """What each status of a column says, or None. A lone letter, or the word left, is judged by its company."""
    said = {
        key: LEFT if status_event(key) == Event.LEFT_CENSORED else _OUTCOMES.get(meaning(key) or "") for key in keys
    }
    running = [key for key in keys if said[key] == RUNNING]
    if {LEFT, INTERVAL} & set(said.values()) and not {"a", "b"} & said.keys():
        letters = {"e": FAILED, "u": FAILED} | ({} if running else {"r": RUNNING})  # exact, uncensored, right
        said |= {key: outcome for key, outcome in letters.items() if key in said}
    if "b" in said and "c" in said and len(running) > 1:  # modes A, B and C
        said["c"] = None
    # Unless the survivors are called right, links may be a chain's, and among modes L may be a leak or left a side.
    if not any(map(_says_right, running)):
        bare = [key for key in keys if said[key] == LEFT and scan(key).has_only("left_side")]
        said |= {key: None for key in bare if key not in ("l", "lc", "left")}
        if None in said.values():
            said |= dict.fromkeys(said.keys() & {"l", "lc", "left"}, SIDE)  # a second age settles it
    return said


def _says_right(key: str) -> bool:
    return (
        key == "rc" or any(word.startswith(("right", "rechts")) for word in key.split()) or scan(key).has("right_side")
    )


def named_keys(text: str | None, keys: Collection[str]) -> set[str]:
    """The statuses that an option names."""
    if text is None:
        return set()
    whole = status_key(text)
    return {whole} if whole in keys or "," not in whole else {status_key(part) for part in text.split(",")} - {""}


def means_every_mode(failed: str | None, keys: Collection[str]) -> bool:
    return failed is not None and status_key(failed) in EVERY_MODE and status_key(failed) not in keys


def read_outcomes(
    cells: list[Any], place: Callable[[int], str], legend: Legend, heading: Any
) -> tuple[Ints, Names | None]:
    """Each row's outcome, and its mode if several may count as failed. Each distinct cell is looked at once."""
    keys = {cell: status_key(cell) for cell in dict.fromkeys(cells) if not is_blank(cell)}
    for cell in keys:
        if _is_error_cell(cell, legend):
            refuse_error(cell, place(cells.index(cell)))
    said = in_context(set(keys.values()))
    every_mode = means_every_mode(legend.failed, said)
    wanted = set() if every_mode else named_keys(legend.failed, said)
    given = dict.fromkeys(_checked("running", legend.running, said), RUNNING)
    given |= dict.fromkeys(_checked("left", legend.left, said), LEFT)
    any_mode = legend.any_mode or every_mode or (legend.running is not None and not wanted)

    if wanted:
        _checked("failed", legend.failed, said)
        outcomes = {key: _picked(key, said, wanted) for key in said} | given
    else:
        known = _known_outcomes(said, given, legend)
        for cell, key in keys.items():
            if key not in known and (problem := _not_a_mode(cell, key, any_mode, legend.safe_modes and not every_mode)):
                raise WeibullError(f"{place(cells.index(cell))}: {problem}")
        if legend.running is None:
            _refuse_doubtful_flags(said, heading)
        outcomes = dict.fromkeys(said, FAILED) | known

    by_cell = {cell: outcomes[keys[cell]] if cell in keys else BLANK for cell in dict.fromkeys(cells)}
    codes = np.fromiter(map(by_cell.__getitem__, cells), np.intp, len(cells))
    modes = _mode_keys(said, given, outcomes) if any_mode or len(wanted) > 1 else []
    return codes, mode_names(cells, modes) if modes else None


def _is_error_cell(cell: Any, legend: Legend) -> bool:
    """Where the user has named the statuses that mean failed, #1 may be one of them."""
    return is_error(cell) or (isinstance(cell, str) and cell.startswith("#") and (not legend.failed or " " in cell))


def _known_outcomes(said: dict[str, int | None], given: dict[str, int], legend: Legend) -> dict[str, int]:
    """Those of known words, and of the statuses that the user has named. If 0 or 1 is running, the other failed."""
    known = {key: outcome for key, outcome in said.items() if outcome is not None}
    if legend.running and given.keys() & {"0", "1"}:
        known |= {key: FAILED for key in said if is_flag(key)}
    return known | given


def _mode_keys(said: dict[str, int | None], given: dict[str, int], outcomes: dict[str, int]) -> list[str]:
    """The statuses that name a failure mode. Beside modes 2 and 3, 1 is a mode too."""
    modes = [key for key in said if said[key] is None and key not in given and outcomes[key] == FAILED]
    return [*modes, "1"] if "1" in said and any(map(str.isdecimal, modes)) else modes


def mode_names(cells: list[Any], modes: Collection[str]) -> Names:
    """Each cell whose key is among `modes` as that mode was first spelt, and "" for the others."""
    spelt: dict[str, str] = {}
    names = {}
    for cell in dict.fromkeys(cells):
        key = status_key(cell)
        name = shortened(" ".join(cell.split()) if isinstance(cell, str) else key, 60)
        names[cell] = spelt.setdefault(key, name) if key in modes else ""
    return np.array([names[cell] for cell in cells], dtype=str)


def status_cells(data: LifeData) -> list[str]:
    """A status for each row that `read_table` with `any_mode` reads back: F, S, retired or the name of a mode."""
    words: list[str] = np.select([data.failed, data.running], ["F", "S"], "retired").tolist()
    if data.modes is None:
        return words

    def safe(name: str) -> str:
        key = status_key(name)
        return f"Mode {name}" if meaning(key) or is_doubtful_mode(key) or is_number(name) or name[0] == "#" else name

    names = {name: safe(name) for name in set(data.modes.tolist()) - {""}}
    return [names.get(name, word) for name, word in zip(data.modes.tolist(), words, strict=True)]


def _picked(key: str, said: dict[str, int | None], wanted: set[str]) -> int:
    """The outcome of a status where the user has named those that mean failed. Other modes are out of service."""
    outcome = said[key]
    may_be_a_mode = key == "1" or is_kind_of_work(key)  # such as Breakdown
    is_synonym = bool(wanted & _ANY_FAILURE) and outcome in (FAILED, INTERVAL, LEFT, SIDE) and not may_be_a_mode
    if key in wanted and outcome in (INTERVAL, SIDE) and None in said.values():
        return FAILED  # a mode that is called I or L
    if wanted == {key} and len(key) <= 2 and outcome in (INTERVAL, LEFT) and FAILED in said.values():
        return FAILED  # the same, beside one that is called F
    if key in wanted or is_synonym:
        return outcome if outcome in (INTERVAL, LEFT, SIDE) else FAILED
    return RUNNING if outcome == RUNNING or (key == "1" and "0" in wanted) else RETIRED


def _checked(option: str, text: str | None, keys: Collection[str]) -> set[str]:
    wanted = named_keys(text, keys)
    for key in sorted(wanted):
        if keys and key not in keys and not (option == "failed" and _none_failed_yet(key, keys)):
            where = named(f"the option {option}", option)
            raise unknown(f"status in {where}:", text if len(wanted) == 1 else key, sorted(keys)[:12])
    return wanted


def _none_failed_yet(wanted: str, keys: Collection[str]) -> bool:
    """Whether a column lacks the wanted status only because nothing has failed yet."""
    found, *others = keys
    return not others and (
        is_flag(found) if is_flag(wanted) else meaning(wanted) == "failed" and meaning(found) == "running"
    )


def _not_a_mode(cell: Any, key: str, any_mode: bool, safe: bool) -> str:
    """Why a word that is no known status cannot count as a failure, or ""."""
    if not any_mode and is_number(cell):
        return (
            f"{quoted(cell)} is not a status. Give F or S, L if it failed by that age, or "
            f"{advise('the option failed=CODE', failed=OwnValue())}"
        )
    if not any_mode:
        own = advise("the option failed=WORD", failed=OwnValue())
        modes = advise("failed=any, or life=modes to fit each", failed="any")
        remedy = f"Give F or S, or for words of your own {own}. If they are all failure modes, {modes}"
        return f"{quoted(cell)} is not a status. {remedy}"
    if safe and (is_doubtful_mode(key) or is_number(cell)):
        mode = quoted(f"Mode {cell if isinstance(cell, str) else key}")
        return f"does {quoted(cell)} mean failed? Give F, S, retired (taken out unfailed), or for a failure mode {mode}"
    return ""


def _refuse_doubtful_flags(keys: Collection[str], heading: Any) -> None:
    if could_be_yes_and_no(keys):
        raise WeibullError(
            "status holds S and N, which may mean yes and no. "
            f"{advise('Add the option failed=S or failed=N', failed=('S', 'N'))}"
        )
    if is_ambiguous_heading(heading) and any(map(is_flag, keys)):
        raise WeibullError(
            f"Under {quoted(heading)}, tools disagree on what 1 means. "
            f"{advise('Add the option failed=0 or failed=1', failed=('0', '1'))}"
        )
