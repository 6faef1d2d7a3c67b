"""Text files to rows of text: finding the separator, and splitting by it."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import islice

from ...core.errors import WeibullError, quoted
from ...core.limits import MAX_FILE_CELLS, MAX_ROWS
from ..arguments.outcomes import without_mark
from ..dates import is_date
from ..messages import Question, answer
from ..numbers import is_number
from ..vocabulary.roles import any_role
from .encoding import decoded
from .sheet import TOP_ROWS, FileSheet
from .spacing import rows_by_spacing

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " ", "none": ""}
_MOST_BROKEN = 1_000  # rows
_END = "\uffff"  # put after the last line, where only a quotation mark that is never closed can swallow it


def read_delimited(content: bytes, settings: Mapping[str, str]) -> FileSheet:
    """The rows of a CSV or similar file."""
    text, notes = decoded(content, settings)
    text = text.replace("\0", "").replace(_END, "").rstrip("\x1a")
    if re.match(r"\s*<(!doctype|html|table|\?xml|meta|head|body|style)", text, re.IGNORECASE):
        raise WeibullError(
            "This file is a web page or XML, whatever its name says. Open it in Excel and save it as .xlsx"
        )
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", text[:2000])) > 8 or text.startswith("%PDF"):
        raise WeibullError("This is not a text file or a workbook. Save the data as .csv or .xlsx")

    declared = re.match(r'"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() :]
    if "separator" in settings:
        separator = SEPARATORS[settings["separator"]]
    else:
        separator = declared[1] if declared else _separator(text[:200_000])
    lines = max(text.count("\n"), text.count("\r"))
    if lines > MAX_ROWS + TOP_ROWS:
        raise WeibullError(
            f"The file has {lines:,} lines. The limit is {MAX_ROWS:,} rows; group equal rows with counts"
        )
    if separator and text.count(separator) + lines > MAX_FILE_CELLS:
        raise WeibullError(f"The file has more than {MAX_FILE_CELLS:,} cells. Remove the columns that are not needed")
    is_free = separator == " " or not (declared or "separator" in settings)
    if is_free and separator and (rows := rows_by_spacing(text, separator)):
        return FileSheet("", rows, " ", tuple(notes))
    rows, broken = _split(text, separator)
    return FileSheet("", rows, separator, tuple(notes), broken)


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator or "\0", skipinitialspace=True)


def _separator(text: str) -> str:
    """The sign that yields the most headings, and then the most rows of equal length."""

    def merit(separator: str) -> tuple[int, int]:
        try:
            rows = [row for row in islice(_rows(text, separator), 2 * TOP_ROWS) if len(row) > 1]
        except csv.Error:
            return 0, 0
        headings = (len({any_role(cell) for cell in row[:200]} - {None}) for row in rows[:TOP_ROWS])
        return max(2, max(headings, default=0) + 1), max(Counter(map(len, rows)).values(), default=0)

    lines = [line.strip() for line in text.splitlines()[: 2 * TOP_ROWS] if line.strip()]
    start = next((index for index, line in enumerate(lines) if _is_age(line)), len(lines))
    numbers = lines[start:]
    if numbers and sum(map(_is_age, numbers)) > 0.8 * len(numbers):
        # One column with decimal commas looks just like two columns, unless a heading tells.
        if start and "," in _BRACKETED.sub("", lines[start - 1]):
            return ","
        pairs = all("," in line and '"' not in line for line in numbers)
        if pairs and (start == 0 or all(line.endswith((",0", ",1")) for line in numbers)):
            raise Question(
                f"Is {quoted(numbers[0])} one number or two columns?",
                [answer("one number", separator="none"), answer("two columns", separator="comma")],
            )
        if not (start and any(sign in lines[start - 1] for sign in "\t;|")):
            return ""
    return max("\t;|,", key=merit)


def _is_age(line: str) -> bool:
    return is_number(without_mark(line.strip('"'))[0])


_BRACKETED = re.compile(r'\([^()]*\)|"[^"]*"')


def _split(text: str, separator: str) -> tuple[list[list[str]], dict[int, str]]:
    """All rows, and what is wrong with any of them, by number.

    A stray quotation mark would fold the rows after it into one cell, and so lose them. Such a row ends with its line.
    """
    lines = [*io.StringIO(text, newline=""), _END]
    rows: list[list[str]] = []
    broken: dict[int, str] = {}
    start = 0
    while start < len(lines) - 1:
        reader = csv.reader(islice(lines, start, None), delimiter=separator or "\0", skipinitialspace=True)
        done, problem = 0, ""
        try:
            for row in reader:
                if reader.line_num > done + 1 and (problem := _swallowed(row, separator)):
                    break
                rows.append(row)
                done = reader.line_num
        except csv.Error:
            problem = "has a very long cell. Look for a stray quotation mark"
        if not problem:
            return rows[:-1], broken
        if len(broken) >= _MOST_BROKEN:
            raise WeibullError(f"Row {len(rows) + 1} {problem}. Over {_MOST_BROKEN:,} rows have such a fault")
        line = lines[start + done].strip("\r\n")
        rows.append(line.split(separator) if separator else [line])
        broken[len(rows)] = problem
        start += done + 1
    return rows, broken


def _swallowed(row: list[str], separator: str) -> str:
    """What is wrong with a row that runs over several lines, if it has taken in rows of their own."""
    if row[-1].endswith(_END):
        return "has a quotation mark that is never closed. Remove it"
    for line in (line for cell in row if separator and separator in cell for line in cell.splitlines()[1:]):
        cells = line.split(separator)
        if len(cells) >= len(row) > 1 and any(is_number(cell) or is_date(cell) for cell in cells):
            return "has a quotation mark that hides the next rows. Remove it"
    return ""
