"""How long the template takes to follow one edit in LibreOffice Calc, against a workbook of format 1 in the same run.

    python -m benchmarks.template_recalculation [ROWS ...]

Each edit changes the age of one failure, so nothing is answered from a cache. The Spares and Replacement sheets are
filled in, and each workbook has its own default method. The time is that from entering the value until every formula
has its answer.
"""

import statistics
import sys
import tempfile
import time

import numpy as np

from tests.calc.session import Book, Calc
from tests.support import ROOT
from weibull_xl.workbook.template import build_template

EDITS = 5
INPUTS = {"spares_usage": 50, "replacement_planned_cost": 1, "replacement_failure_cost": 5}


def seconds_for_an_edit(book: Book, first_cell: str, rows: int) -> float:
    random = np.random.default_rng(1)
    lives, watched = 700 * random.weibull(2.5, rows), random.uniform(0, 1550, rows)
    ages, failed = np.minimum(lives, watched), lives <= watched
    table = [[age, "F" if flag else "S"] for age, flag in zip(ages.tolist(), failed, strict=True)]
    for name, value in INPUTS.items():
        book.set(name, value)
    book.set(f"Data!{first_cell}:F{rows + 10}", table)
    book.recalculate()
    seconds, shapes = [], set()
    for edit in range(EDITS):
        start = time.perf_counter()
        book.set("data_time", 500 + edit, skip=int(failed.argmax()))
        book.evaluate("book.calculate()")
        shapes.add(book.get("fit_shape"))
        answers = [*book.get("results_b10")[0], book.get("spares_stock"), book.get("replacement_age")]
        seconds.append(time.perf_counter() - start)
    assert len(shapes) == EDITS and all(isinstance(answer, float) for answer in answers), answers
    book.close()
    return statistics.median(seconds)


def main(sizes: list[int]) -> None:
    print(f"Median seconds for {EDITS} edits\n\n| Rows | Format 1 | Now | Times as fast |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, Calc(folder) as calc:
        for rows in sizes:
            first = calc.open(ROOT / "tests/promises/release_1/written.xlsm")
            first.set("setting_method", "automatic")
            old = seconds_for_an_edit(first, "B7", rows)
            new = seconds_for_an_edit(calc.open(build_template()), "A2", rows)
            print(f"| {rows:,} | {old:.2f} | {new:.2f} | {old / new:.1f} |", flush=True)


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]] or [1_000, 10_000, 100_000])
