"""Keep a release's interface and workbooks for later tests: python -m tests.promises.freeze release_4"""

import csv
import json
import sys
import tempfile
from pathlib import Path

from tests.calc.session import Calc
from tests.promises.interface import describe
from tests.support import ROOT
from weibull_xl.core.fitting.options import Options
from weibull_xl.inputs.lives import read_file
from weibull_xl.workbook.contents import contents_of
from weibull_xl.workbook.template import build_workbook

# Running to failure keeps the demand an exact figure, which no better advice can change.
INPUTS = {"spares_usage": 200, "spares_lead_time": 2, "spares_replace_at": "never", "replacement_unit_age": 3000}
INPUTS |= {"replacement_planned_cost": 4, "replacement_failure_cost": 30, "replacement_mission": 500}
INPUTS |= {"plan_sort": "listed", "reading_replace_words": "renewed"}
INPUTS |= {"choices_header": [["Type: PM", "failure"], ["Column: Order", "not used"]]}
PARTS = [
    ["Part", "Words", "On hand", "Lead time"],
    ["Bucket tooth", "bucket tooth, tooth", 4, 1],
    ["Air filter", "air filter", 30, 1],
    ["Hose", "hose, -air", 6, 2],
]


def freeze(folder):
    folder.mkdir()  # fails if it exists: a release's files never change
    (folder / "interface.json").write_text(json.dumps(describe(), indent=1) + "\n")
    written = folder / "written.xlsm"
    seals = read_file(ROOT / "examples/seals_july.csv")
    contents = {**contents_of(seals.data, "mle", Options(), seals.unit), **INPUTS}
    with (ROOT / "examples/loader_orders.csv").open(newline="") as file:
        log = list(csv.reader(file))
    for kind, (headings, *rows) in {"log": log, "parts": PARTS}.items():
        contents |= {f"{kind}_headings": [[*headings, *[None] * 60][:60]], f"{kind}_header": rows}
    written.write_bytes(build_workbook(contents))
    with tempfile.TemporaryDirectory() as profile, Calc(profile) as calc:
        book = calc.open(written)
        book.set("spares_periods", 40)
        book.set("Kept fits!A20:C20", [[46000, "mle", 30]])
        book.save_as(folder / "saved_by_calc.ods")


if __name__ == "__main__":
    freeze(Path(__file__).resolve().with_name(sys.argv[1]))
