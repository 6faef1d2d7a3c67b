"""The manual's pages, and what they quote."""

import re

from tests.support import ROOT

PATHS = {path.name: path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]}
PAGES = {name: path.read_text("utf-8") for name, path in PATHS.items()}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.DOTALL | re.MULTILINE)


def with_blocks(language):
    return [page for page in PAGES if blocks(page, language)]
