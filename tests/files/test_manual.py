"""The manual's tables say what the code does."""

import re

from tests.support import ROOT
from weibull_xl.core import limits
from weibull_xl.inputs.lives.settings import NAMES
from weibull_xl.inputs.logs import columns, histories, parts
from weibull_xl.inputs.vocabulary.events import meaning, status_key
from weibull_xl.inputs.vocabulary.roles import role_in


def table(section, page="data-files.md"):
    text = (ROOT / "docs" / page).read_text("utf-8").partition(f"## {section}\n")[2].partition("\n## ")[0]
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines() if line.startswith("|")]
    assert len(rows) > 2
    return rows[2:]


def test_every_limit_is_listed_with_its_value():
    listed = {name.strip("`"): float(value.replace(",", "")) for _, value, name in table("Limits", "command-line.md")}
    names = {name: value for module in (limits, columns, histories, parts) for name, value in vars(module).items()}
    assert listed == {name: value for name, value in names.items() if name.startswith("MAX_")}


def test_every_setting_is_listed():
    rows = table("Answering a question", "command-line.md")
    assert {name for row in rows for name in re.findall(r"`(\w+)`", row[0])} == NAMES.keys()


def test_the_listed_status_words_are_known():
    for _, *cells in table("Status words"):
        assert [{meaning(status_key(word)) for word in words.split(",")} for words in cells] == [
            {"failed"},
            {"running"},
        ]


def test_the_listed_headings_are_known():
    for name, headings in table("Columns"):
        assert {role_in("lives", heading.strip()).name for heading in headings.split(",")} - {"from"} == {
            name.strip("`")
        }
