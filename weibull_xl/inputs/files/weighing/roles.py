"""Which column holds what. One rule decides each role: take a column that stands out, and otherwise ask."""

from ....core.errors import WeibullError
from ...arguments.outcomes import means_every_mode, named_keys
from ...dates import is_date
from ...messages import Question, answer
from ...numbers import is_number
from ...settings import COLUMNS, Settings
from ...status import is_flag, meaning
from ..asking.role_answers import question_about
from ..finding.table import Table
from ..special.tallies import find_tallies, find_two_lists
from .column import Column, names
from .evidence import EVIDENCE, LIKELY, NONE, POSSIBLE, SURE, Context, Weight

Chosen = dict[str, Column]

_OF_AGES = ("time", "time_to", "mode", "status", "count", "entry")
_OF_DATES = ("installed", "mode", "status", "failed_on", "cutoff", "usage", "removed_on", "count")
_ONLY_OF_DATES = {"installed", "failed_on", "removed_on", "cutoff", "usage"}


def ignored_columns(table: Table, settings: Settings) -> list[Column]:
    return [table.named("ignore", name.strip()) for name in settings.get("ignore", "").split(",") if name.strip()]


def also_ignoring(column: Column, table: Table, settings: Settings) -> str:
    """The setting ignore, with one more column."""
    return ", ".join(filter(None, (settings.get("ignore"), table.setting(column))))


def choose_columns(table: Table, settings: Settings) -> Chosen:
    """Columns by role: the names of `COLUMNS`, cutoff and usage.

    With no column of ages, failures and suspensions are two lists of ages.
    """
    chooser = _Chooser(table, settings)
    if not chooser.settled and (lists := find_two_lists(chooser.free())):
        return lists
    chooser.find_named_statuses()
    for role in _OF_DATES if chooser.goes_by_dates() else _OF_AGES:
        if role == "status" and "time" in chooser.chosen:
            chooser.take(find_tallies(chooser.free(), chooser.known))
        chooser.decide(role)
    return chooser.chosen


class _Chooser:
    def __init__(self, table: Table, settings: Settings) -> None:
        self.table, self.settings = table, settings
        self.settled = {role for role in (*COLUMNS, "cutoff", "usage") if role in settings}
        self.chosen: Chosen = {}
        for role in sorted(self.settled - {"by"}):
            wanted = settings[role]
            is_value = role not in COLUMNS and (is_number(wanted) or is_date(wanted) or wanted[0].isdigit())
            if wanted.lower() != "none" and not is_value:
                self.chosen[role] = table.named(role, wanted)
        if len(set(self.chosen.values())) < len(self.chosen) - ("mode" in self.chosen):
            raise WeibullError(f"One column cannot serve twice. Check the options {'=, '.join(self.chosen)}=")
        self.aside = ignored_columns(table, settings)
        self.settled.discard("by")
        self.known = Context(table, settings, self.chosen)

    def free(self) -> list[Column]:
        return [column for column in self.table.columns if column not in (*self.chosen.values(), *self.aside)]

    def strongest(self, role: str) -> tuple[list[Column], Weight]:
        """The free columns with the most evidence for a role, and its weight."""
        weights = {column: EVIDENCE[role](column, self.known) for column in self.free()}
        most = max(weights.values(), default=NONE)
        found = [column for column, weight in weights.items() if weight == most > NONE]
        if ages := self.known.ages:  # beyond an empty column stand notes, or another table
            beside = [column for column in found if self.table.are_together(column, ages)]
            found = beside or [column for column in found if column.heading or most > POSSIBLE]
        return found, most

    def decide(self, role: str) -> None:
        """The rule. A column is taken if it alone has the most evidence, and that is more than a possibility."""
        if role in self.chosen:
            return
        found, weight = ([], NONE) if role in self.settled else self.strongest(role)
        if len(found) == 1 and weight > POSSIBLE:
            self.chosen[role] = found[0]
        elif found and not (weight == POSSIBLE and self.is_a_group(found)):
            raise question_about(role, found, self.known, may_be_absent=weight == POSSIBLE)
        else:
            self.refuse_without(role)

    def is_a_group(self, found: list[Column]) -> bool:
        """Whether the user has said that the one column in doubt holds groups."""
        named = self.settings.get("by") or self.settings.get("only", "").partition("=")[0].strip()
        return bool(named) and found == [self.table.named("by" if "by" in self.settings else "only", named)]

    def take(self, tallies: Chosen) -> None:
        """Counts of failures and of other units leave nothing for a status or a count to say."""
        if tallies:
            self.chosen |= tallies
            self.settled |= {"status", "count"}

    def refuse_without(self, role: str) -> None:
        if role == "time":
            for column in self.free():
                if column.role in ("time", "from") and not column.sample:
                    raise WeibullError(f"No data: there is nothing under {column.name}")
            raise WeibullError(
                f"No column of ages was found among {names(self.table.columns)}. Name it with the option time="
            )
        if role == "installed":
            raise WeibullError(
                f"No column of installation dates was found among {names(self.free())}. "
                "Name it with the option installed="
            )
        if role == "failed_on" and role not in self.settled:
            raise Question(
                "No column of failure dates was found. Has no unit failed yet?",
                [answer("none has failed", failed_on="none")],
            )

    def goes_by_dates(self) -> bool:
        """Ages come from dates if the user asks for that, or if the table has dates of installation and no ages."""
        asked = {role for role in self.settled & _ONLY_OF_DATES if self.settings[role].lower() != "none"}
        if of_ages := self.chosen.keys() & {"time", "time_to"}:
            if asked:
                raise WeibullError(f"The option {min(asked)}= is for dates, so it cannot go with {min(of_ages)}=")
            return False
        starts, weight = self.strongest("installed")
        if asked or weight < SURE:
            return bool(asked)
        ages, weight = self.strongest("time")
        if "time" in self.settled or weight < LIKELY or ages[0].role is None:
            return True
        has_status = "status" in self.chosen or self.strongest("status")[1] == SURE
        if self.strongest("failed_on")[1] == SURE and not has_status:
            raise Question(
                f"Are the ages in {ages[0].name}, or to be worked out from the dates?",
                [
                    answer(f"the ages are in {ages[0].name}", time=self.table.setting(ages[0])),
                    answer("work them out from the dates", installed=self.table.setting(starts[0])),
                ],
            )
        return False

    def find_named_statuses(self) -> None:
        """failed=seal shows which column holds the failure modes, and failed=0 which holds the status."""
        failed = self.settings.get("failed")
        headed = [column for column in self.free() if column.role == "status" and column.levels]
        headed = [self.chosen["status"]] if "status" in self.chosen else headed
        if failed is None or means_every_mode(failed, ()) or "mode" in self.settled:
            return

        def holds(column: Column) -> bool:
            return bool(named_keys(failed, column.levels) & column.levels.keys())

        is_known = all(map(meaning, named_keys(failed, ())))
        if any(map(holds, headed)) or (is_known and headed):
            return
        found = [column for column in self.free() if column.role in ("mode", None, "", "status?") and holds(column)]
        found = [column for column in found if column.role == "mode"] or found
        if all(map(is_flag, named_keys(failed, ()))):
            found = [column for column in found if column.holds_flags or column.role == "mode"]
        role = "status" if is_known and not any(column.role == "mode" for column in found) else "mode"
        if len(found) > 1 and role not in self.settled:
            raise question_about(role, found, self.known, may_be_absent=False)
        if found and role not in self.settled:
            self.chosen[role] = found[0]
