"""Rewrite the list of functions in functions.md: python docs/write_reference.py"""

from pathlib import Path
from typing import Any

from weibull_xl import udfs
from weibull_xl.udfs._registry import FUNCTIONS, CellFunction

PAGE = Path(__file__).with_name("functions.md")
MARK = "<!-- The rest is written by docs/write_reference.py, from the list of functions. -->\n"
TOPICS = {
    "_fitting": "Fitting",
    "_checking": "Checking the model",
    "_groups": "Many parts at once",
    "_curves": "Life and reliability",
    "_demand": "Demand and stock",
    "_spares": "Demand and stock",
    "_replacement": "Replacement",
    "_logs": "Maintenance logs",
    "_repairs": "Repairs",
    "_lab": "The test lab",
    "_stress": "The test lab",
    "_conversions": "Dates and warranty charts",
    "_sheets": "Inside the workbook",
}


def literal(value: Any) -> str:
    """A value as it is typed in an English Excel."""
    if isinstance(value, list):
        rows = (row if isinstance(row, list) else [row] for row in value)
        return "{" + ";".join(",".join(literal("" if cell is None else cell) for cell in row) for row in rows) + "}"
    return "" if value is None else f'"{value}"' if isinstance(value, str) else str(value)


def shown(cell: Any) -> str:
    return f"{cell:.4g}" if isinstance(cell, float) and abs(cell) < 1e4 else str(cell)


def entry(function: CellFunction) -> list[str]:
    names = ", ".join(f"[{each.name}]" if each.optional else each.name for each in function.arguments)
    answer = getattr(udfs, function.name)(*function.example)
    rows = [list(map(shown, row)) for row in (answer if isinstance(answer, list) else [[answer]])]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        f"### {function.name}\n\n`{function.name}({names})`\n",
        " ".join(f"{function.summary} {function.details}".split()) + "\n",
        "| Argument | Meaning |\n|---|---|",
        *(f"| `{each.name}` | {each.help} |" for each in function.arguments),
        f"\n```text\n={function.name}({', '.join(map(literal, function.example))})\n",
        *("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows),
        "```\n",
    ]


def page() -> str:
    topics: dict[str, list[CellFunction]] = {title: [] for title in TOPICS.values()}
    for function in FUNCTIONS.values():
        topics[TOPICS[function.call.__module__.rpartition(".")[2]]].append(function)
    lines = [
        PAGE.read_text("utf-8").partition(MARK)[0] + MARK,
        "## All functions\n",
        "| Topic | Functions |\n|---|---|",
    ]
    for title, functions in topics.items():
        lines.append(f"| {title} | {', '.join(f'[{each.name}](#{each.name.lower()})' for each in functions)} |")
    lines.append("")
    for title, functions in topics.items():
        lines += [f"## {title}\n", *(line for function in functions for line in entry(function))]
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
