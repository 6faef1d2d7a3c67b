"""Which column holds what. One rule decides each role: take the column with most evidence, or ask if two compete."""

from ...core.errors import WeibullError
from ...core.option_wording import either
from ..arguments.outcomes import means_every_mode, named_keys
from ..dates import is_date
from ..messages import Question, answer
from ..tables.column import Column, names
from ..tables.table import Table
from ..vocabulary.events import is_flag, meaning
from .evidence import CONFIRMED, EVIDENCE, GUESS, NAMED, NONE, POSSIBLE, Context, Evidence
from .groups import picked_groups
from .role_answers import question_about
from .settings import COLUMNS, Settings
from .tallies import find_tallies, find_two_lists
from .traits import role_of

_OF_AGES = ("time", "time_to", "mode", "status", "count", "entry")
_OF_DATES = ("installed", "mode", "status", "failed_on", "cutoff", "usage", "removed_on", "count")
_ONLY_OF_DATES = {"installed", "failed_on", "removed_on", "cutoff", "usage"}


def ignored_columns(table: Table, settings: Settings) -> list[Column]:
    """Those that the user has set aside, or has named as stresses."""
    return [column for name in ("ignore", "stress") for column in table.all_named(name, settings.get(name, ""))]


def group_columns(table: Table, settings: Settings) -> list[Column]:
    """Those that the user has said hold groups, with by= or only=."""
    by = [table.named("by", settings["by"])] if settings.get("by", "none").lower() != "none" else []
    return by + [column for column, _ in picked_groups(table, settings)]


class Inference:
    """`chosen` has the columns by role: the names of `COLUMNS`, cutoff and usage.

    `guessed` has the roles that no plain heading gave, each with the other columns that could serve.
    With no column of ages, failures and suspensions are two lists of ages.
    """

    def __init__(self, table: Table, settings: Settings) -> None:
        self.table, self.settings = table, settings
        self.settled = {role for role in (*COLUMNS, "cutoff", "usage") if role in settings} - {"by", "stress"}
        self.chosen: dict[str, Column] = {}
        self.guessed: dict[str, list[Column]] = {}
        for role in sorted(self.settled):
            wanted = settings[role]
            is_value = role not in COLUMNS and (not wanted[0].isalpha() or is_date(wanted))
            if wanted.lower() != "none" and not is_value:
                self.chosen[role] = table.named(role, wanted)
        if len(set(self.chosen.values())) < len(self.chosen) - ("mode" in self.chosen):
            raise WeibullError(f"One column cannot serve twice. Check the options {'=, '.join(self.chosen)}=")
        self.ignored = ignored_columns(table, settings)
        self.context = Context(table, settings, self.chosen)

    def free(self) -> list[Column]:
        return [column for column in self.table.columns if column not in (*self.chosen.values(), *self.ignored)]

    def evidence(self, role: str) -> dict[Column, Evidence]:
        """For each free column that could have the role. A column of groups is no mere possibility for any."""
        found = {column: EVIDENCE[role](column, self.context) for column in self.free()}
        groups = group_columns(self.table, self.settings)
        return {column: its for column, its in found.items() if its > (POSSIBLE if column in groups else NONE)}

    def strongest(self, role: str) -> tuple[list[Column], Evidence]:
        """The free columns with the most evidence for a role, and that evidence.

        Those beside the ages come first. Beyond an empty column, a mere possibility with no heading is only a note.
        """
        evidence = self.evidence(role)
        most = max(evidence.values(), default=NONE)
        found = [column for column in evidence if evidence[column] == most]
        if ages := self.context.ages:
            beside = [column for column in found if self.table.are_together(column, ages)]
            found = beside or [column for column in found if column.heading or most > POSSIBLE]
        return found, most

    def decide(self, role: str) -> None:
        """The rule. A column is taken if it alone has the most evidence, and that is more than a possibility."""
        if role in self.chosen:
            return
        found, evidence = ([], NONE) if role in self.settled else self.strongest(role)
        if not found:
            self.refuse_without(role)
        elif len(found) > 1 or evidence == POSSIBLE:
            others = [column for column in self.evidence(role) if column not in found]
            raise question_about(role, found, self.context, may_be_absent=evidence == POSSIBLE, less_likely=others)
        else:
            self.chosen[role] = found[0]
            if evidence <= GUESS:
                self.guessed[role] = []

    def doubt_unplain_headings(self) -> None:
        """A heading such as "Storage time" has a word for its role by the way. Another column may be the true one."""
        for role, least in (("time", GUESS), ("status", POSSIBLE)):
            column = self.chosen.get(role)
            if column is None or role in self.settled or column.role("lives").is_plain:
                continue
            if rivals := [other for other, evidence in self.evidence(role).items() if evidence >= least]:
                self.guessed[role] = rivals

    def refuse_without(self, role: str) -> None:
        if role in ("time", "installed"):
            what, heading = ("ages", "Age") if role == "time" else ("installation dates", "Installed")
            if empty := [column for column in self.free() if role_of(column) == role and not column.sample]:
                raise WeibullError(f"No data: there is nothing under {empty[0].name}")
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
        if failed is None or means_every_mode(failed, ()):
            return

        def holds_it(column: Column) -> bool:
            return not named_keys(failed, column.levels).isdisjoint(column.levels)

        words = named_keys(failed, ())
        are_statuses, are_flags = all(map(meaning, words)), all(map(is_flag, words))
        statuses = [c for c in self.table.filled if c is self.chosen.get("status") or role_of(c) == "status"]
        if any(are_statuses or holds_it(column) for column in statuses):
            return
        modes = [column for column in self.free() if role_of(column) == "mode" and holds_it(column)]
        unnamed = [c for c in self.free() if not role_of(c) and holds_it(c) and (c.holds_flags or not are_flags)]
        role, found = "status" if are_statuses and not modes else "mode", modes or unnamed
        if not found or role in self.settled:
            return
        if len(found) > 1:
            raise question_about(role, found, self.context, may_be_absent=False)
        self.chosen[role] = found[0]

    def find_tallies(self) -> None:
        """Counts of failures and of other units take the place of a status and a count."""
        if tallies := find_tallies(self.free(), self.context):
            self.chosen |= tallies
            self.settled |= {"status", "count"}


def infer_columns(table: Table, settings: Settings) -> Inference:
    inference = Inference(table, settings)
    if not inference.settled and (lists := find_two_lists(inference.free())):
        inference.chosen |= lists
        return inference
    inference.find_named_statuses()
    for role in _OF_DATES if inference.goes_by_dates() else _OF_AGES:
        if role == "status" and inference.context.ages:
            inference.find_tallies()
        inference.decide(role)
    inference.doubt_unplain_headings()
    return inference
