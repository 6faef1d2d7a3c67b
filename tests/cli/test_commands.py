"""The command line, as a user or a script sees it."""

import io
import json
import os
import shutil
import subprocess
import sys

import openpyxl
import pytest

from tests.support import HARD_INPUTS, ROOT
from weibull_xl import __version__
from weibull_xl.cli import main
from weibull_xl.core.errors import WeibullError
from weibull_xl.hosts import doctor, setup
from weibull_xl.hosts.checks import Check
from weibull_xl.udfs import WEIBULL_FIT


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command among copies of the examples, and returns its exit code, output and errors."""
    shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        capsys.readouterr()
        return main(arguments), *capsys.readouterr()

    return run


def failure(run, *arguments, code=1):
    before = sorted(os.listdir())
    exit_code, out, err = run(*arguments)
    assert (exit_code, out, err.count("\n")) == (code, "", 1)
    assert sorted(os.listdir()) == before
    return err


def test_the_taper_pins_give_the_papers_figures(run):
    code, out, err = run("fit", "taper_pins.csv")
    table = {line.split()[0]: line.split()[1:] for line in out.splitlines() if line}
    assert (code, err) == (0, "")
    assert [table[name][0] for name in ("shape", "scale", "MOTTF")] == ["5.173", "692.5", "637.1"]
    assert float(table["shape"][1]) < 5.173 < float(table["shape"][2])
    for fact in ("35 failures and 57 suspensions", 'time = "hectares" (A)', "90%, two-sided", "Warning: Tied"):
        assert fact in out


def test_json_is_one_object_of_the_outputs_of_the_cell_function(run):
    _, out, err = run("fit", "taper_pins.csv", "--json", "--method", "MLE", "--options", "confidence=0.95")
    values = json.loads(out)
    assert (values["shape"], values["scale"]) == pytest.approx((3.233225, 757.3923), rel=1e-6)
    assert {"b10_lower", "scale_upper", "notes", "n"} <= values.keys()
    cells = [300, 300, 500, 750, 1000, 1500], list("FSFFFF"), [1, 57, 19, 11, 3, 1]
    for name in values.keys() - {"notes", "warnings"}:
        assert WEIBULL_FIT(*cells, "mle", name, "confidence=0.95") == values[name]
    assert "Read 35 failures" in err and values["warnings"][0].startswith("Tied ages")


def test_a_question_is_answered_by_a_flag_or_among_the_options(run):
    assert "nevada=intervals" in failure(run, "fit", "warranty_returns.csv")
    shape = HARD_INPUTS["nevada_chart"]["expect"]["shape"]
    for answer in (["--nevada", "exact"], ["--options", "sides=1; nevada=exact"], ["--options", "nevada=exact"] * 2):
        out = run("fit", "warranty_returns.csv", "--json", "--method", "mle", *answer)[1]
        assert json.loads(out)["shape"] == pytest.approx(shape)


def test_fits_without_estimates_or_without_bounds(run, tmp_path):
    (tmp_path / "none.csv").write_text("hours,status,count\n1000,S,10\n")
    out = run("fit", "none.csv", "--method", "weibayes", "--options", "shape=2; sides=1")[1]
    # The scale is at least (10 * 1000^2 / -ln 0.1)^(1/2).
    assert ["scale", "-", "2084", "-", "hours"] in [line.split() for line in out.splitlines()]
    assert "No bounds" in run("fit", "taper_pins.csv", "--method", "bayes", "--options", "p_upper=0.5")[1]
    assert "Read 0 failures and 10 suspensions" in failure(run, "fit", "none.csv")


@pytest.mark.parametrize(
    ("arguments", "message", "code"),
    [
        (["fit", "missing.csv"], "There is no file missing.csv", 1),
        (["fit", "."], "is a folder", 1),
        (["fit", "taper_pins.csv", "--method", "mel"], 'Did you mean "mle"?', 1),
        (["fit", "taper_pins.csv", "--options", "rank=mean"], 'Did you mean "ranks"?', 1),
        (["fit", "taper_pins.csv", "--decimal", "x"], "Use one of: point, comma", 1),
        (["fit", "taper_pins.csv", "--workbook", "a.xlsx"], "ends in .xlsm", 1),
        (["fit", "taper_pins.csv", "--workbook", "a.xlsm", "--report", "no/b.xlsx"], "does not exist", 1),
        (["fit", "taper_pins.csv", "--report", "taper_pins.csv", "--force"], "the data file itself", 1),
        (["fit", "taper_pins.csv", "--method", "weibayes", "--report", "b.xlsx"], "shape", 1),
        (["new", ""], "ends in .xlsm", 1),
        (["fit"], "See weibull-xl fit --help", 2),
        (["fit", "taper_pins.csv", "--work", "a"], "unrecognized", 2),
        (["fly"], "invalid choice", 2),
    ],
)
def test_a_failure_is_one_line_and_writes_nothing(run, arguments, message, code):
    assert message in failure(run, *arguments, code=code)


def test_a_fault_of_ours_is_one_line_too(run, monkeypatch):
    monkeypatch.setattr("weibull_xl.cli.fit.read_file", lambda *_, **__: 1 / 0)
    assert "ZeroDivisionError" in failure(run, "fit", "taper_pins.csv")


def test_the_workbook_and_report_hold_the_data_and_users_text_stays_text(run, tmp_path):
    (tmp_path / "=1+1.csv").write_text("Age (=2+2),status\n100,F\n180,F\n250,F\n300,S\n")
    first = json.loads(run("fit", "=1+1.csv", "--json", "--workbook", "live", "--report", "values.xlsx")[1])
    for name in ("live.xlsm", "values.xlsx"):
        assert json.loads(run("fit", name, "--json", "--sheet", "data")[1]) == first
        book = openpyxl.load_workbook(io.BytesIO((tmp_path / name).read_bytes()), read_only=True)
        cells = [cell for sheet in book if sheet.sheet_state == "visible" for row in sheet.iter_rows() for cell in row]
        assert {cell.data_type for cell in cells if cell.value in ("=2+2", "=1+1.csv")} == {"s"}
    assert "the data file itself" in failure(run, "fit", "live.xlsm", "--workbook", "./live.xlsm", "--force")


def test_new_replaces_a_file_only_when_forced(run, tmp_path):
    (tmp_path / "mine.xlsm").write_text("mine")
    assert "--force" in failure(run, "new", "mine.xlsm")
    assert "--force" in failure(run, "fit", "taper_pins.csv", "--report", "b.xlsx", "--workbook", "mine.xlsm")
    assert (tmp_path / "mine.xlsm").read_text() == "mine"
    assert run("new", "mine.xlsm", "--force") == (0, "Wrote mine.xlsm\n", "")
    assert "Data" in openpyxl.load_workbook(io.BytesIO((tmp_path / "mine.xlsm").read_bytes()), read_only=True)


def test_the_commands_that_connect_spreadsheets(run, monkeypatch):
    def refuse():
        raise WeibullError("Close Excel\nfirst")

    monkeypatch.setattr(setup, "install", lambda: ["Connected."])
    monkeypatch.setattr(setup, "uninstall", refuse)
    assert run("install") == (0, "Connected.\n", "")
    assert failure(run, "uninstall") == "weibull-xl: Close Excel first\n"
    checks = [Check("Python", True)]
    monkeypatch.setattr(doctor, "run_checks", lambda: checks)
    assert run("doctor")[::2] == (0, "")
    checks.append(Check("Add-in", False, "missing", "Install it"))
    code, out, err = run("doctor")
    assert (code, err) == (1, "weibull-xl: 1 of 2 checks failed: Add-in\n")
    assert "Install it" in out


def as_module(*arguments, encoding="utf-8"):
    environment = os.environ | {"PYTHONIOENCODING": encoding, "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-m", "weibull_xl", *map(str, arguments)]
    return subprocess.run(command, env=environment, capture_output=True, encoding=encoding, check=True).stdout


def test_version_and_help():
    assert as_module("--version") == f"weibull-xl {__version__}\n"
    assert "doctor" in as_module()
    assert "--cutoff" in as_module("fit", "--help", encoding="ascii")


def test_a_narrow_code_page_and_control_characters(tmp_path):
    (tmp_path / "data.csv").write_text("Stáří,状态,\x1b[2Jx\n100,F,a\n180,F,b\n250,F,c\n", "utf-8")
    out = as_module("fit", tmp_path / "data.csv", encoding="cp437")
    assert 'time = "Stárí" (A), status = "??" (B)' in out
    assert "\x1b" not in out


def test_a_stress_is_offered_where_groups_differ_and_then_fitted(tmp_path, capsys):
    """At 80 the units last exactly a quarter as long as at 60, so at 40 they last 4 times as long."""
    rows = [
        f"{age / factor},{heat}" for heat, factor in ((60, 1), (80, 4)) for age in (800, 900, 1000, 1100, 1200, 1300)
    ]
    (path := tmp_path / "test.csv").write_text("\n".join(["Hours,Heat level", *rows]))
    assert main(["fit", str(path)]) == 0 and "--stress" in capsys.readouterr().out

    def scale_at(use):
        assert main(["fit", str(path), "--stress", "B", "--models", "linear", "--use", use, "--json"]) == 0
        return json.loads(capsys.readouterr().out)["scale"]

    assert scale_at("40") == pytest.approx(4 * scale_at("60"))
    for flags in (
        ["--use", "40"],
        ["--stress", "B", "--method", "rrx"],
        ["--stress", "B", "--report", str(tmp_path / "r.xlsx")],
    ):
        assert main(["fit", str(path), *flags]) == 1 and "--stress" in capsys.readouterr().err
