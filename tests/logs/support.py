"""Small logs, written as text."""

import csv
import json

from tests.support import ROOT
from weibull_xl.analysis.plan.cells import plan_of, read_log

FILES = [ROOT / "examples" / f"truck_{name}.csv" for name in ("log", "assets", "parts")]
FITS = json.loads((ROOT / "tests/data/truck_fits.json").read_text("utf-8"))


def cells(text):
    """Rows parted by line breaks or bars, as a spreadsheet hands them over."""

    def value(cell):
        try:
            return float(cell)
        except ValueError:
            return cell or None

    lines = [line.strip() for line in text.replace("|", "\n").strip().splitlines()]
    return [[value(cell) for cell in row] for row in csv.reader(lines)]


def trucks():
    """The example's log, assets and parts."""
    return [cells(path.read_text("utf-8")) for path in FILES]


def records_in(log, assets=None, parts=None, materials=None, picks=(), **options):
    tables = {"log": log, "assets": assets, "parts": parts, "materials": materials}
    tables = {kind: cells(each) if isinstance(each, str) else each for kind, each in tables.items()}
    return read_log(tables, options, picks).checked()


def plan_in(log, assets, parts, periods=12, level=0.95, options=None):
    return plan_of(records_in(log, assets, parts, **(options or {})), periods, level, options or {})


def true_lives():
    return sorted([cell or "" for cell in row] for row in cells((ROOT / "tests/data/truck_lives.csv").read_text())[1:])


def by_part(table):
    assert not isinstance(table, str), table
    return {row[0]: dict(zip(table[0], row, strict=True)) for row in table[1:]}
