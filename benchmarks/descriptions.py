"""How well the word rules agree with the publishers' own coding of the excavator log.

    python benchmarks/descriptions.py [FOLDER]

FOLDER (default: ../shared/data/real-logs) has excavators.csv and excavators-cleaned.csv, by Hodkiewicz and Ho.
Their coding was made by rules too, so agreement is not accuracy.
"""

import csv
import sys
from collections import Counter, defaultdict
from pathlib import Path

from weibull_xl.inputs.logs.descriptions import Action
from weibull_xl.inputs.logs.matching import match


def main(folder: Path) -> None:
    with (folder / "excavators-cleaned.csv").open(newline="", encoding="utf-8", errors="replace") as file:
        coded = list(csv.DictReader(file))
    found = match([row["OriginalShorttext"] for row in coded], None, ("", "", ""))

    print(
        "| Action | Rows by their coding | By ours | Of theirs that we find | Of ours that they share "
        "|\n|---|---|---|---|---|"
    )
    for name, action in (("Replace", Action.REPLACED), ("Repair", Action.REPAIRED)):
        theirs = {
            at
            for at, row in enumerate(coded)
            if name in row["Action"] and (name == "Replace" or "Replace" not in row["Action"])
        }
        ours = {at for at, text in enumerate(found.texts) if found.actions[text] == action}
        both = len(theirs & ours)
        print(f"| {name} | {len(theirs):,} | {len(ours):,} | {both / len(theirs):.1%} | {both / len(ours):.1%} |")

    codes: dict[str, Counter[str]] = defaultdict(Counter)
    sides = Counter[bool]()
    for row, text in zip(coded, found.texts, strict=True):
        for mention in found.mentions[text]:
            if mention.action == Action.REPLACED:
                codes[mention.part][row["Part"]] += 1
                if mention.side and row["Location"] != "NA":
                    sides[
                        set(mention.side.replace("both", "left right").split())
                        == set(row["Location"].lower().split("_"))
                    ] += 1
    print("\n| Proposed part | Rows | Their commonest part for those | Its share |\n|---|---|---|---|")
    agreeing = named = 0
    for part in found.words:
        own = Counter({code: rows for code, rows in codes[part].items() if code != "NA"})
        [(code, _)] = own.most_common(1) or [("none", 0)]
        rows = sum(count for name, count in own.items() if code in name.split("_") or name == code)
        agreeing, named = agreeing + rows, named + own.total()
        print(f"| {part} | {codes[part].total()} | {code} | {rows / max(own.total(), 1):.0%} |")
    replaced = [text for text in found.texts if found.actions[text] == Action.REPLACED]
    covered = sum(any(each.action == Action.REPLACED for each in found.mentions[text]) for text in replaced)
    print(f"\nThe proposal covers {covered / len(replaced):.1%} of the rows that say replaced.")
    print(f"Where they name a part, {agreeing / named:.1%} of a proposed part's rows have one and the same.")
    print(f"Where both name a side, it is the same in {sides[True] / sides.total():.1%} of {sides.total():,} rows.")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[2] / "shared/data/real-logs")
