"""What tests in every folder share: where things are, and how to skip."""

import csv
import json
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
TEMPLATE = ROOT / "workbook_template.xlsm"  # a test fails if it is stale, so others need not build it
REFERENCE = Path(os.environ.get("WEIBULL_XL_REFERENCE", ROOT.parent / "shared" / "data" / "reference"))
HARD_INPUTS = {case["name"]: case for case in json.loads((ROOT / "tests/data/hard-inputs.json").read_text("utf-8"))}


def require(found, what):
    """Skip a test whose tool is missing. In CI, which installs every tool, fail instead."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def reference_path(name):
    require(REFERENCE.is_dir(), "The public reference data, whose folder WEIBULL_XL_REFERENCE names,")
    return REFERENCE / name


def public_path(name):
    """A file or folder of the other public data, which lies beside the reference data."""
    path = reference_path("").parent / name
    require(path.exists(), f"The public data {name}")
    return path


def reference_expected(name):
    return json.loads(reference_path("expected.json").read_text("utf-8"))[name]


def reference_cells(name):
    """A public data set as the times (from and to), status and counts of a cell function."""
    with reference_path(f"{name}.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    times = [[float(row["time"]), float(row["time_to"]) if row["time_to"] else None] for row in rows]
    return times, [row["status"] for row in rows], [float(row["count"]) for row in rows]
