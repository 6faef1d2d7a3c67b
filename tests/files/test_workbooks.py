"""Workbooks: each format, the choice of sheet, error cells and limits."""

import io
import shutil
import subprocess
import sys
import zipfile
from datetime import date, timedelta

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.support import require
from weibull_xl.core import limits
from weibull_xl.core.life.data import life_data
from weibull_xl.inputs.files import delimited
from weibull_xl.workbook.template import build_template, build_workbook

from .support import brief, check_question, refusal

TABLE = [["Hours", "Status"], [100, "F"], [250.5, "S"]]
SHEETS = {
    "Plain": [["Pumps"], [], [None, "Failed?", "Hours"], [None, True, 100], [None, False, "250,5"]],
    "Error": [["Hours", "Count"], [100, 2], [250, "=NA()"]],
    "Dates": [["Installed", "Failure date"], [date(2020, 1, 1), date(2020, 3, 1)], [date(2020, 12, 1), '=""']],
    "BadDate": [["Installed", "Failure date"], [date(2020, 1, 1), "=1/0"]],
    "Own data": [[None, None, None, 0], ["Age", "Status"], [100, 0], [250, 1]],
    "Clock": [["Run time", "Status"], [timedelta(hours=1250.5), "F"], [timedelta(hours=8.25), "S"]],
}


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def book_of(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


@pytest.fixture(scope="module", params=["xlsx", "xlsm", "xls", "ods"])
def saved_by_calc(request, tmp_path_factory):
    require(shutil.which("soffice"), "LibreOffice")
    folder = tmp_path_factory.getbasetemp() / "formats"
    folder.mkdir(exist_ok=True)
    book = book_of(SHEETS)
    book.defined_names["data_header"] = DefinedName("data_header", attr_text="'Own data'!$A$2:$B$2")
    book.defined_names["setting_failed"] = DefinedName("setting_failed", attr_text="'Own data'!$D$1")
    book.save(folder / "book.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", request.param, "--outdir", "out", "book.xlsx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return (folder / "out" / f"book.{request.param}").read_bytes()


def test_each_format_as_a_spreadsheet_program_saves_it(read, saved_by_calc):
    found = read(saved_by_calc, "sheet=plain")
    assert (brief(found), found.data.rows.tolist()) == ("100F 250.5S", [4, 5])
    assert brief(read(saved_by_calc, "sheet=Dates; cutoff=2020-12-31")) == "60F 30S"
    assert brief(read(saved_by_calc, "sheet=Clock")) == "1250.5F 8.25S"
    assert brief(read(saved_by_calc)) == "100F 250S"  # by the template's defined names
    # Read as blanks, these would be a count of 1 and a unit that is still running.
    assert 'Row 3 of "Count": the cell holds #N/A' in str(refusal(read, saved_by_calc, "sheet=Error"))
    assert "holds #DIV/0!" in str(refusal(read, saved_by_calc, "sheet=BadDate; cutoff=2020-12-31"))


def test_a_formula_that_was_never_calculated_is_not_a_blank(read):
    assert "holds #UNCALCULATED!" in str(refusal(read, [["Hours", "Count"], [100, 2], [250, "=1+2"]]))


def test_a_date_is_not_an_age(read):
    rows = [["Hours"], [100], [date(2024, 5, 12)], [300]]
    assert 'Row 3 of "Hours": 2024-05-12 is a date' in str(refusal(read, rows))


def test_the_one_sheet_with_data_is_found_and_others_with_numbers_are_named(read):
    found = read({"Notes": [["Read me"]], "Prices": [["Part", "EUR"], ["a", 5]], "Pumps": TABLE})
    assert brief(found) == "100F 250.5S"
    assert 'sheet "Pumps"' in found.description
    assert 'Other sheets, not read: "Prices"' in found.description


def test_two_sheets_with_data_are_asked_about(read):
    sheets = {"North": TABLE, "South; old": [["Hours"], [70]]}
    check_question(read, sheets, {"sheet=North": "100F 250.5S", 'sheet="South; old"': "70F"})
    assert '"North"' in str(refusal(read, sheets, "sheet=Nort"))


def test_a_hidden_sheet_is_read_only_by_name(read):
    book = book_of({"Shown": TABLE, "Old": [["Hours"], [70]]})
    book["Old"].sheet_state = "hidden"
    assert (brief(read(saved(book))), brief(read(saved(book), "sheet=Old"))) == ("100F 250.5S", "70F")


def test_our_own_template_gives_back_its_data_and_unit(read):
    nan = float("nan")
    data = life_data(
        [0, 120, 300, 410, 500],
        [1, 1, 1, 1, 0],
        counts=[2, 1, 4, 1, 9],
        time_to=[90, nan, 380, nan, nan],
        entry=[0, 20, 0, 0, 0],
    )
    found = read(build_template(data, unit="km"), name="copy.xlsm")
    assert (brief(found), found.unit) == ("0-90Fx2 120F@20 300-380Fx4 410F 500Sx9", "km")


def test_our_own_template_keeps_its_meaning_of_a_status(read):
    """With no setting, these statuses would be read the other way round."""
    contents = {"data_header": [[100, 0], [200, 0], [300, 1]], "setting_failed": 0}
    assert brief(read(build_workbook(contents), name="copy.xlsm")) == "100F 200F 300S"


def test_formatting_far_beyond_the_data_is_harmless(read):
    book = book_of({"Pumps": TABLE})
    book["Pumps"]["XFD1048576"].number_format = "0.00"
    assert brief(read(saved(book))) == "100F 250.5S"


def test_a_stray_value_far_beyond_the_data_is_refused_before_memory_is_set_aside(read):
    book = book_of({"Pumps": TABLE})
    book["Pumps"]["CA1000000"] = "x"
    assert "as far out as row 1,000,000 and column CA" in str(refusal(read, saved(book)))


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, chunks in parts.items():
            with archive.open(name, "w") as part:
                part.writelines(chunks)
    return content.getvalue()


def test_an_ods_whose_repeats_are_too_many_is_refused(read):
    xml = (
        b'<table:table><table:table-row table:number-rows-repeated="90000">'
        b'<table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>'
    )
    assert "as far out as row 90,000" in str(refusal(read, zipped({"content.xml": [xml]})))


def test_a_zip_that_inflates_is_refused_unopened(read):
    content = zipped({"xl/worksheets/sheet1.xml": [b" " * 1_000_000] * (limits.MAX_UNZIPPED_BYTES // 1_000_000 + 1)})
    assert "unpacks to 501 MB" in str(refusal(read, content))


def test_text_files_above_the_limits(read, monkeypatch):
    assert "above the limit of 100 MB" in str(refusal(read, bytes(limits.MAX_FILE_BYTES + 1)))
    assert "The limit is 2,000,000 rows" in str(refusal(read, "1\n" * (limits.MAX_ROWS + 1000)))
    assert "The limit is 1,100 columns" in str(refusal(read, "1;" * 1101))
    monkeypatch.setattr(delimited, "MAX_FILE_CELLS", 5)
    assert "more than 5 cells" in str(refusal(read, "hours,status\n1,F\n2,S\n"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (saved(book_of({"Pumps": TABLE}))[:900], "damaged"),
        (zipped({"word/document.xml": [b"<w/>"]}), "not a workbook"),
        (zipped({"xl/workbook.bin": [b""]}), ".xlsb"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
    ],
    ids=["cut short", "another zip", "binary", "broken xls", "encrypted"],
)
def test_files_that_cannot_be_opened(read, content, message):
    assert message in str(refusal(read, content))


def test_a_library_that_does_not_load_is_not_blamed_on_the_file(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(ValueError, match="python_calamine.*did not load.*file is not at fault"):
        read([["Hours"], [100], [250]])
