"""The manual's pages, and what they quote."""

import re

from tests.support import ROOT

PATHS = {path.name: path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]}
PAGES = {name: path.read_text("utf-8") for name, path in PATHS.items()}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.DOTALL | re.MULTILINE)


def with_blocks(language):
    return [page for page in PAGES if blocks(page, language)]


def table(page, start):
    """The rows below the headings of the first table that starts with this text."""
    lines = PAGES[page][PAGES[page].index(start) :].partition("\n\n")[0].splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines[2:]]
