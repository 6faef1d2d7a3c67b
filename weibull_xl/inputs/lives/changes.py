"""Other ways to read a file that raised no question, for a user who says that the reading is wrong."""

from ...core.errors import quoted
from ..messages import Answer
from ..tables.column import Column
from .groups import groups_in, picks
from .result import FileData
from .role_answers import ROLES
from .settings import Settings

_OF_AGES = ("time", "status", "count", "time_to", "entry")
_OF_DATES = ("installed", "failed_on", "status", "count", "removed_on", "usage")
_MOST = 40  # groups, statuses or modes in one list


def changes(found: FileData, settings: Settings) -> dict[str, list[Answer]]:
    """The answers for each thing that could be different. A setting of "" takes an earlier one back."""
    offers: dict[str, list[Answer]] = {}
    if (table := found.table) is not None:
        for role in _OF_DATES if "installed" in found.columns else _OF_AGES:
            offers[f"the column of the {ROLES[role][0]}"] = _columns_for(role, found)
        offers["which rows count as failed"] = _failures(found)
        free = [column for column in table.columns if column not in found.columns.values()]
        offers["one group alone"] = [
            Answer(f"{column.name}: {each.label}", each.settings)
            for column in free
            if 1 < len(column.levels) <= min(_MOST, column.levels.total() / 2) and not column.holds_dates
            for each in picks(table, column, list(groups_in(table, column, found.data)), settings.get("only", ""))
        ]
    # Another sheet has other columns, so no earlier answer holds for it.
    anew = dict.fromkeys(settings, "")
    offers["the sheet"] = [Answer(quoted(name), anew | {"sheet": name}) for name in found.other_sheets]
    return {topic: answers for topic, answers in offers.items() if answers}


def _columns_for(role: str, found: FileData) -> list[Answer]:
    assert found.table is not None

    def suits(column: Column) -> bool:
        if role == "status":
            return 0 < len(column.levels) <= _MOST
        return column.holds_dates if role in ("installed", "failed_on", "removed_on") else column.holds_numbers

    words = dict.fromkeys(("failed", "running", "left"), "") if role == "status" else {}
    answers = []
    for column in found.table.columns:
        if column is not found.columns.get(role) and suits(column):
            freed = {other: "" for other, used in found.columns.items() if used is column}
            label = f"{column.name}: {', '.join(map(str, column.sample[:3]))} ..."
            answers.append(Answer(label, freed | words | {role: found.table.setting(column)}))
    is_warned_of = any(warning.code == role for warning in found.warnings)
    if (role in found.columns and ROLES[role][1]) or is_warned_of:
        answers.append(Answer(f"none: {ROLES[role][1]}", words | {role: "none"}))
    return answers


def _failures(found: FileData) -> list[Answer]:
    """Any one failure mode, or any one status."""
    columns = [found.columns[role] for role in ("mode", "status") if role in found.columns]
    words = [key for column in columns if not column.holds_dates for key in list(column.levels)[:_MOST]]
    anew = {"running": "", "left": ""}
    return [Answer(f"only those with {quoted(word)}", anew | {"failed": word}) for word in dict.fromkeys(words)]
