"""Which column holds what. One rule decides each role: take the column with most evidence, or ask if two compete."""

from ...core.errors import WeibullError
from ...core.option_wording import either
from ..arguments.outcomes import means_every_mode, named_keys
from ..dates import is_date
from ..messages import Question, answer
from ..numbers import is_number
from ..tables.column import Column, names
from ..tables.table import Table
from ..vocabulary.events import is_flag, meaning
from .evidence import CONFIRMED, EVIDENCE, GUESS, NAMED, NONE, POSSIBLE, Context, Evidence
from .role_answers import question_about
from .settings import COLUMNS, Settings
from .tallies import find_tallies, find_two_lists

_OF_AGES = ("time", "time_to", "mode", "status", "count", "entry")
_OF_DATES = ("installed", "mode", "status", "failed_on", "cutoff", "usage", "removed_on", "count")
_ONLY_OF_DATES = {"installed", "failed_on", "removed_on", "cutoff", "usage"}


def ignored_columns(table: Table, settings: Settings) -> list[Column]:
    """Those that the user has set aside, or has named as stresses."""
    return [column for name in ("ignore", "stress") for column in table.all_named(name, settings.get(name, ""))]


class Inference:
    """`chosen` has the columns by role: the names of `COLUMNS`, cutoff and usage. `guessed` are roles no heading gave.

    With no column of ages, failures and suspensions are two lists of ages.
    """

    def __init__(self, table: Table, settings: Settings) -> None:
        self.table, self.settings = table, settings
        self.settled = {role for role in (*COLUMNS, "cutoff", "usage") if role in settings} - {"by", "stress"}
        self.chosen: dict[str, Column] = {}
        self.guessed: list[str] = []
        for role in sorted(self.settled):
            wanted = settings[role]
            is_value = role not in COLUMNS and (is_number(wanted) or is_date(wanted) or wanted[0].isdigit())
            if wanted.lower() != "none" and not is_value:
                self.chosen[role] = table.named(role, wanted)
        if len(set(self.chosen.values())) < len(self.chosen) - ("mode" in self.chosen):
            raise WeibullError(f"One column cannot serve twice. Check the options {'=, '.join(self.chosen)}=")
        self.ignored = ignored_columns(table, settings)
        self.context = Context(table, settings, self.chosen)

    def free(self) -> list[Column]:
        return [column for column in self.table.columns if column not in (*self.chosen.values(), *self.ignored)]

    def strongest(self, role: str) -> tuple[list[Column], Evidence]:
        """The free columns with the most evidence for a role, and that evidence."""
        evidence = {column: EVIDENCE[role](column, self.context) for column in self.free()}
        most = max(evidence.values(), default=NONE)
        found = [column for column in evidence if evidence[column] == most > NONE]
        if ages := self.context.ages:
            beside = [column for column in found if self.table.are_together(column, ages)]
            found = beside or [column for column in found if column.heading or most > POSSIBLE]
        return found, most

    def decide(self, role: str) -> None:
        """The rule. A column is taken if it alone has the most evidence, and that is more than a possibility."""
        if role in self.chosen:
            return
        found, evidence = ([], NONE) if role in self.settled else self.strongest(role)
        if len(found) == 1 and evidence > POSSIBLE:
            self.chosen[role] = found[0]
            if evidence <= GUESS:
                self.guessed.append(role)
        elif found and not (evidence == POSSIBLE and self.is_a_group(found)):
            raise question_about(role, found, self.context, may_be_absent=evidence == POSSIBLE)
        else:
            self.refuse_without(role)

    def is_a_group(self, found: list[Column]) -> bool:
        """Whether the user has said that the one column in doubt holds groups."""
        named = self.settings.get("by") or self.settings.get("only", "").partition("=")[0].strip()
        return bool(named) and found == [self.table.named("by" if "by" in self.settings else "only", named)]

    def refuse_without(self, role: str) -> None:
        if role == "time":
            for column in self.free():
                if column.role("lives").name == "time" and not column.sample:
                    raise WeibullError(f"No data: there is nothing under {column.name}")
        if role in ("time", "installed"):
            what, heading = ("ages", "Age") if role == "time" else ("installation dates", "Installed")
            remedy = either(f"Name it with the option {role}=", f"Head that column {heading}, and import again")
            raise WeibullError(f"No column of {what} was found among {names(self.free())}. {remedy}")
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
        starts, evidence = self.strongest("installed")
        if asked or evidence < NAMED:
            return bool(asked)
        ages, evidence = self.strongest("time")
        if "time" in self.settled or evidence < NAMED:
            return True
        has_status = "status" in self.chosen or self.strongest("status")[1] == CONFIRMED
        if self.strongest("failed_on")[1] == CONFIRMED and not has_status:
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
        if failed is None or means_every_mode(failed, ()) or "mode" in self.settled:
            return

        def holds(column: Column) -> bool:
            return bool(named_keys(failed, column.levels) & column.levels.keys())

        def role_of(column: Column) -> str | None:
            role = column.role("lives")
            return None if role.doubtful and role.name == "status" else role.name

        headed = [column for column in self.free() if role_of(column) == "status" and column.levels]
        headed = [self.chosen["status"]] if "status" in self.chosen else headed
        is_known = all(map(meaning, named_keys(failed, ())))
        if any(map(holds, headed)) or (is_known and headed):
            return
        found = [column for column in self.free() if role_of(column) in ("mode", None, "") and holds(column)]
        modes = [column for column in found if role_of(column) == "mode"]
        if all(map(is_flag, named_keys(failed, ()))):
            found = [column for column in found if column.holds_flags]
        found, role = modes or found, "status" if is_known and not modes else "mode"
        if len(found) > 1 and role not in self.settled:
            raise question_about(role, found, self.context, may_be_absent=False)
        if found and role not in self.settled:
            self.chosen[role] = found[0]


def infer_columns(table: Table, settings: Settings) -> Inference:
    inference = Inference(table, settings)
    if not inference.settled and (lists := find_two_lists(inference.free())):
        inference.chosen |= lists
        return inference
    inference.find_named_statuses()
    for role in _OF_DATES if inference.goes_by_dates() else _OF_AGES:
        if (
            role == "status"
            and "time" in inference.chosen
            and (tallies := find_tallies(inference.free(), inference.context))
        ):
            inference.chosen |= tallies
            inference.settled |= {"status", "count"}  # counts of failures and of other units leave those nothing to say
        inference.decide(role)
    return inference
