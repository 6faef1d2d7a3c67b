"""`weibull-xl plan`."""

import io
import json

import openpyxl
import pytest
import xlsxwriter

from tests.logs.support import FILES, by_part, trucks
from tests.support import ROOT
from weibull_xl.cli import main
from weibull_xl.cli.progress import Progress
from weibull_xl.udfs import PARTS_PLAN

LOG, ASSETS, PARTS = map(str, FILES)
ALL = [LOG, "--assets", ASSETS, "--parts", PARTS]


@pytest.fixture
def run(capsys):
    def run(*arguments):
        code = main(["plan", *map(str, arguments)])
        return code, *capsys.readouterr()

    return run


def figures(parts):
    return [{key: value for key, value in part.items() if key != "notes"} for part in parts]


def expected(periods=12, level=0.95):
    rows = by_part(PARTS_PLAN(*trucks(), periods, level, "output=full")).values()
    return figures({key: None if value == "" else value for key, value in row.items()} for row in rows)


def test_json_has_the_figures_of_the_cells(run):
    code, out, err = run(*ALL, "--json")
    assert code == 0 and figures(json.loads(out)["parts"]) == expected() and "Read 93 failures" in err
    out = run(*ALL, "--json", "--periods", 6, "--service-level", "90%")[1]
    assert figures(json.loads(out)["parts"]) == expected(6, 0.9)


def test_the_text_has_the_table_the_notes_and_the_units_due(run):
    out = run(*ALL)[1]
    pump = next(line for line in out.splitlines() if line.startswith("Water pump  "))
    assert pump.split()[2] == str(expected()[0]["stock"])
    assert all(said in out for said in ("Ages are in h", "assumed shape", "unknown age", "overdue"))
    assert "95% sure" not in out


def test_one_workbook_may_hold_all_three_tables(run, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "all.xlsx") as book:
        for name, table in list(zip("ABC", trucks(), strict=True))[::-1]:
            sheet = book.add_worksheet(name)
            sheet.write(0, 1, "Exported from the maintenance system")
            for number, row in enumerate(table, 2):
                sheet.write_row(number, 1, row)
    assert figures(json.loads(run(tmp_path / "all.xlsx", "--json")[1])["parts"]) == expected()


def test_a_czech_export_in_its_own_code_page(run, tmp_path):
    log = "Zařízení;Součástka;Stav počitadla;Událost\nLis č. 1;Těsnění;1200,5;výměna\nLis č. 1;;2000;konec záznamu\n"
    (path := tmp_path / "log.csv").write_bytes(log.encode("cp1250"))
    code, _, err = run(path, "--usage", 100, "--json")
    assert code == 0 and "failed=; planned=; ignore=; replaced=výměna" in err
    (part,) = json.loads(run(path, "--failed", "výměna", "--usage", 100, "--json")[1])["parts"]
    assert (part["part"], part["failures"], part["suspensions"]) == ("Těsnění", 1, 1) and part["stock"] > 0


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([LOG, "--assets", PARTS], "looks like a list of parts"),
        ([ASSETS, "--assets", LOG], "looks like a list of assets"),
        ([*ALL, "--periods", "soon"], "--periods"),
        ([*ALL, "--service-level", "95"], "95%"),
        ([*ALL, "--options", "colour=red"], "Unknown option"),
        ([LOG, "--assets", "none.csv"], "There is no file"),
    ],
)
def test_a_refusal_is_one_line(run, arguments, said):
    code, out, err = run(*arguments)
    assert (code, out, err.count("\n")) == (1, "", 1) and said in err


def test_progress_shows_only_on_a_long_run():
    for seconds_each, lines in ((0.001, []), (1.5, ["Done 2 of 40 parts", "Done 4 of 40 parts"])):
        stream, now = io.StringIO(), [0.0]
        with Progress(stream, lambda now=now: now[0]) as progress:
            for done in range(1, 5):
                now[0] += seconds_each
                progress.count(done, 40, "parts")
        assert stream.getvalue().splitlines() == lines


def test_one_sheet_of_several_is_read_by_name_and_the_others_are_named(run):
    book = ROOT / "tests/data/exports/two_sheets.xlsx"
    first, second = openpyxl.load_workbook(book).sheetnames
    assert f'not read: "{second}"' in run(book, "--sheet", first)[1]
    assert "Unknown sheet" in run(book, "--sheet", "Other")[2]


def test_a_row_that_cannot_be_split_is_set_aside(run, tmp_path):
    (path := tmp_path / "log.csv").write_text(
        "Asset,Part,Date\nA,Seal,2024-01-05\nA,Seal,big,2024-02-05\nB,Seal,2024-09-05\n"
    )
    found = json.loads(run(path, "--json")[1])
    assert [row["row"] for row in found["left_out"]] == [3] and found["parts"][0]["used"] == 2
