"""Seeded random input: the readers answer or raise WeibullError, and lose no row without saying so."""

import io
import random
import re
import zipfile
from contextlib import suppress
from datetime import date, time, timedelta

import pytest

from weibull_xl.core.errors import WeibullError
from weibull_xl.inputs.arguments.options import read_options
from weibull_xl.inputs.lives.settings import NAMES, read_settings
from weibull_xl.udfs import AGES_FROM_DATES, NEVADA_AGES

from .support import brief

TEXTS = [
    *("", " ", "-", "0", "1", "2", "-3", "1.5", "1,5", "1,250", "1.250", "1e400", "9" * 500, "nan", "12 h", "45000"),
    *("F", "S", "I", "yes", "seal", "Total", "#N/A", "=1+1", '"', "²", "٣", "失效", "12:30", "[h]", "two words"),
    *("2020-01-31", "01/02/2020", "31.12.9999", "0001-01-01T00:00+05:00", "20201301", "Jan", "Feb 2024", "NULL"),
]
CELLS = [*TEXTS, None, True, 0, 1, 7, 2.5, -1, 1e300, 44000, date(2020, 2, 1), time(8), timedelta(hours=30)]
HEADINGS = ["hours", "from", "to", "status", "censored", "count", "n", "entry", "mode", "installed", "failure date"]
HEADINGS += ["removed", "km/day", "as of", "failures", "suspensions", "shipped", "Feb", "Mar", "x", ""]
VALUES = ["A", "B", "none", "hours", "0", "F", "seal", "2021-01-01", "dmy", "comma", "exact", "age", "gbk", "idna", "²"]
TABLES = [
    [["hours", "status", "count"], [100, "F", 1], [250, "S", 4], [90, "F", 2]],
    [["installed", "failure date", "km/day"], ["2020-01-31", "2020-05-01", 5], ["2020-02-15", "2020-06-01", 7]],
    [["month", "shipped", "Feb", "Mar"], ["Jan", 50, 1, 2], ["Feb", 60, "", 3]],
    [["age", "failures", "suspensions"], [1, 3, 0], [2, 1, 40]],
]


def damaged_table(chance, cells):
    rows = [list(row) for row in chance.choice(TABLES)]
    for _ in range(chance.randrange(4)):
        row = chance.choice(rows)
        match chance.randrange(5):
            case 0:
                rows.insert(chance.randrange(len(rows) + 1), chance.choices(cells, k=chance.randrange(1, 5)))
            case 1:
                rows[0][chance.randrange(len(rows[0]))] = chance.choice(HEADINGS)
            case 2:
                rows = [[*each, chance.choice(cells if at else HEADINGS)] for at, each in enumerate(rows)]
            case _:
                row[chance.randrange(len(row))] = chance.choice(cells)
    settings = [f"{chance.choice(list(NAMES))}={chance.choice(VALUES)}" for _ in range(chance.choice([0, 0, 1, 2]))]
    return rows, "; ".join(["nevada=exact"] * ("shipped" in rows[0]) + settings)


@pytest.mark.parametrize(("kind", "rounds"), [("text", 1200), ("workbook", 150)])
def test_damaged_tables(read, kind, rounds):
    chance, answered = random.Random(kind), 0
    for _ in range(rounds):
        rows, settings = damaged_table(chance, TEXTS if kind == "text" else CELLS)
        separator = chance.choice(",;\t")
        text = "\n".join(separator.join(map(str, row)) for row in rows)
        with suppress(WeibullError):
            data = read(text if kind == "text" else rows, settings).data
            answered += 1
            assert (data.time >= 0).all() and data.n > 0
    assert rounds / 10 < answered < rounds


def test_a_row_with_a_bad_cell_is_read_or_refused_or_named(read):
    chance = random.Random(1)
    for _ in range(1500):
        rows = [["hours", "status"], *([str(100 + 7 * row), chance.choice("FS")] for row in range(5))]
        number = chance.randrange(2, 7)
        rows[number - 1] = chance.choice([chance.choices(TEXTS, k=2), [chance.choice(TEXTS), "F"]])
        with suppress(WeibullError):
            found = read("\n".join(map(";".join, rows)))
            named = re.search(rf"Left out: .*\b{number}\b", found.description)
            blank = not "".join(rows[number - 1]).strip()
            assert {2, 3, 4, 5, 6} - set(found.data.rows) == ({number} if named or blank else set()), rows


def test_any_table_under_any_local_convention_reads_back(read):
    chance = random.Random(2)
    for _ in range(300):
        rows = [(chance.randrange(1, 10**6) + 0.25, chance.choice("FS"), chance.randrange(2, 5000)) for _ in range(6)]
        group, mark = chance.choice([("", "."), ("", ","), (",", "."), (".", ","), ("\xa0", ",")])
        local = str.maketrans({",": group, ".": mark})
        table = [["Age (h)", "STATUS", "Qty", "Comment"]]
        table += [[f"{t:,}".translate(local), s, f"{n:,}".translate(local), "a, b; c"] for t, s, n in rows]
        order, separator = chance.sample(range(4), 4), chance.choice(",;\t|")
        lines = [separator.join(f'"{row[i]}"' if separator in row[i] else row[i] for i in order) for row in table]
        text = chance.choice(["\n", "\r\n"]).join(["Title"] * chance.randrange(2) + lines)
        found = read(text.encode(chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])))
        assert brief(found) == " ".join(f"{t}{s}x{n}" for t, s, n in rows), text


def test_damaged_bytes(read, tmp_path):
    chance = random.Random(3)
    read(TABLES[0])
    with zipfile.ZipFile(tmp_path / "data.xlsx") as book:
        parts = {name: book.read(name) for name in book.namelist()}

    def damaged(content):
        at = chance.randrange(len(content))
        return content[:at] + chance.randbytes(chance.randrange(3)) + content[at + chance.randrange(9) :]

    refused = 0
    for _ in range(200):
        copy, victim = io.BytesIO(), chance.choice(["xl/worksheets/sheet1.xml", "xl/workbook.xml"])
        with zipfile.ZipFile(copy, "w") as book:
            for name, part in parts.items():
                book.writestr(name, damaged(part) if name == victim else part)
        for content in (
            copy.getvalue(),
            damaged(copy.getvalue()),
            damaged(b"hours,status\n100,F\n"),
            chance.randbytes(60),
        ):
            try:
                read(content)
            except WeibullError:
                refused += 1
    assert 200 < refused < 800


def test_options_and_settings():
    chance, answered = random.Random(4), 0
    names = ["ranks", "ties", "location", "shape", "failed", "confidence", "sides", "bounds", "unbias", "p_upper", "x"]
    for _ in range(4000):
        pairs = [
            [chance.choice([*names, *NAMES, None, 1.0]), chance.choice([*CELLS, *VALUES, "90%", "fit"])] for _ in "ab"
        ]
        text = "".join(f"{name}{chance.choice('===: ')}{value}{chance.choice(';;, ')}" for name, value in pairs)
        for reader, given in ((read_options, text), (read_options, pairs), (read_settings, text)):
            with suppress(WeibullError):
                reader(given)
                answered += 1
    assert 100 < answered < 12_000


@pytest.mark.parametrize("function", [AGES_FROM_DATES, NEVADA_AGES])
def test_cell_functions(function):
    chance, tables = random.Random(5), 0
    good = (
        ([[43000], [43100]], [[43500], [None]], 44000) if function is AGES_FROM_DATES else ([9, 9], [[1, 2], [0, 1]], 0)
    )
    for _ in range(1500):
        arguments = [*good, None, None]
        width = chance.randrange(1, 3)
        odd = [
            chance.choice(CELLS),
            [chance.choices([*CELLS, float("nan")], k=width) for _ in range(chance.randrange(3))],
        ]
        arguments[chance.randrange(5)] = chance.choice(odd)
        answer = function(*arguments)
        assert "unexpectedly" not in str(answer) and "infinite" not in str(answer), arguments
        tables += isinstance(answer, list)
    assert tables > 50
