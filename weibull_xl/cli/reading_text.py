"""How a log was read, as the command line prints it."""

from argparse import Namespace
from collections.abc import Mapping
from typing import Any

from ..analysis.plan.matches import MATCH_HEADINGS, matched_rows, rows_naming_two, unmatched_phrases
from ..inputs.logs.options import CODES
from ..inputs.logs.records import Records
from .console import for_shell

_PHRASES = 30
_KEPT_FLAGS = ("assets", "parts", "materials", "periods", "service_level")


def reading_json(records: Records) -> dict[str, Any]:
    """The keys left_out and, where the parts come from descriptions, matches."""
    found: dict[str, Any] = {
        "left_out": [{"table": each.table, "row": each.row, "reason": each.text} for each in records.reading.left_out]
    }
    if matches := records.reading.matches:
        found["matches"] = {
            "is_proposal": matches.is_proposal,
            "words": {part: words or part for part, words in matches.words.items()},
            "rows": [dict(zip(MATCH_HEADINGS, row, strict=True)) for row in matched_rows(records)],
            "two_parts": [
                {"row": row, "parts": parts, "description": text} for row, parts, text in rows_naming_two(records)
            ],
            "no_part": [{"phrase": phrase, "rows": rows} for phrase, rows in unmatched_phrases(records, _PHRASES)],
        }
    return found


def match_lines(records: Records) -> list[str]:
    """The rows behind each part, those that match two, and the commonest phrases that match none."""
    lines, last = [], None
    rows = matched_rows(records)
    assert records.reading.matches is not None
    for part, row, action, counts, text in rows:
        if part != last:
            lines.append(f"{part} (Words: {records.reading.matches.words[part] or part})")
        lines.append(f"  row {row}, {action}{'' if counts == 'yes' else ', not counted'}: {text}")
        last = part
    lines += ["", "Rows that name two parts or more:"]
    lines += [f"  row {row} ({parts}): {text}" for row, parts, text in rows_naming_two(records)] or ["  none"]
    lines += ["", "Replaced, but no part has these words:"]
    return lines + ([f"  {rows:,}  {phrase}" for phrase, rows in unmatched_phrases(records, _PHRASES)] or ["  none"])


def line_to_paste(given: Namespace, options: Mapping[str, Any], records: Records) -> list[str]:
    """The command again, with an option for everything that is open. As it stands, it confirms each guess."""
    settings = records.reading.open_settings()
    if not settings:
        return []
    merged = {name: str(value) for name, value in options.items()}
    for name, value in settings.items():
        merged[name] = ", ".join(filter(None, (merged.get(name), value))) if name in CODES else value
    words = ["weibull-xl", "plan", given.log]
    for name in _KEPT_FLAGS:
        if getattr(given, name):
            words += [f"--{name.replace('_', '-')}", getattr(given, name)]
    words += ["--options", "; ".join(f"{name}={value}" for name, value in merged.items())]
    how = "Move each code to its meaning, and correct" if settings.keys() & CODES.keys() else "Correct"
    return [f"{how} any guess that is wrong, in this line:", " ".join(map(for_shell, words))]
