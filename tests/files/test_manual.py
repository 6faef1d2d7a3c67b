"""The manual's tables say what the code does."""

import re

from tests.support import ROOT
from weibull_xl.core import limits
from weibull_xl.inputs.lives.settings import NAMES
from weibull_xl.inputs.vocabulary.events import meaning, status_key
from weibull_xl.inputs.vocabulary.roles import role_in


def table(section):
    text = (ROOT / "docs/data-files.md").read_text("utf-8").partition(f"## {section}\n")[2].partition("\n## ")[0]
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines() if line.startswith("|")]
    assert len(rows) > 2
    return rows[2:]


def test_every_limit_is_listed_with_its_value():
    listed = {name.strip("`"): float(value.replace(",", "")) for _, value, name in table("Limits")}
    assert listed == {name: value for name, value in vars(limits).items() if name.startswith("MAX_")}


def test_every_setting_is_listed():
    assert {name for row in table("Answering a question") for name in re.findall(r"`(\w+)`", row[0])} == NAMES.keys()


def test_the_listed_status_words_are_known():
    for _, *columns in table("Status words"):
        assert [{meaning(status_key(word)) for word in words.split(",")} for words in columns] == [
            {"failed"},
            {"running"},
        ]


def test_the_listed_headings_are_known():
    for name, headings in table("Columns"):
        assert {role_in("lives", heading.strip()).name for heading in headings.split(",")} - {"from"} == {
            name.strip("`")
        }
