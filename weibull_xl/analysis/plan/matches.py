"""What was found in a log's descriptions, as tables."""

from typing import Any

from ...core.errors import WeibullError
from ...inputs.logs.descriptions import ACTION_CODES
from ...inputs.logs.matching import Matches
from ...inputs.logs.records import Records

MATCH_HEADINGS = ("part", "row", "action", "counts", "description")


def _matches_of(records: Records) -> tuple[Matches, list[int]]:
    """With the user's number for each row."""
    if (matches := records.reading.matches) is None:
        raise WeibullError("The parts of this log do not come from its descriptions, so there are no matches to list")
    log = records.reading.tables[0]
    return matches, [log.where(number)[1] for number in log.table.rows]


def matched_rows(records: Records) -> list[list[Any]]:
    """The rows behind each part, under `MATCH_HEADINGS`."""
    matches, numbers = _matches_of(records)
    order = {part: place for place, part in enumerate(matches.words)}
    found = [(index, mention) for index, text in enumerate(matches.texts) for mention in matches.mentions[text]]
    return [
        [
            each.part,
            numbers[index],
            ACTION_CODES[each.action],
            "yes" if records.counts(index, each.part) else "no",
            matches.texts[index],
        ]
        for index, each in sorted(found, key=lambda pair: order[pair[1].part])
    ]


def rows_naming_two(records: Records) -> list[tuple[int, str, str]]:
    """The number, the parts and the description of each row that matches more than one part."""
    matches, numbers = _matches_of(records)
    return [
        (number, ", ".join(mention.part for mention in matches.mentions[text]), text)
        for number, text in zip(numbers, matches.texts, strict=True)
        if len(matches.mentions[text]) > 1
    ]


def unmatched_phrases(records: Records, most: int) -> list[tuple[str, int]]:
    """The commonest things that were replaced but match no part, with their numbers of rows."""
    return _matches_of(records)[0].unmatched.most_common(most)
