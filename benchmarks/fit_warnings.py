"""How often the notes raise each warning, and claim wear-out: python -m benchmarks.fit_warnings"""

from collections.abc import Callable
from functools import partial

import numpy as np

import weibull_xl
from benchmarks import field_samples as kinds
from benchmarks.field_samples import Sample
from benchmarks.running import command_line
from weibull_xl.advice.fit_notes import fit_notes
from weibull_xl.advice.fit_warnings import fit_warnings
from weibull_xl.analysis.fit import estimate_of
from weibull_xl.core.fitting.estimate import Estimate

Case = Callable[[np.random.Generator], Sample]
KINDS = ("rejected", "rounded", "regression")


def rounded_up(scheme: kinds.Scheme, shape: float, scale: float, failures: int, rounded: str | None = None) -> Case:
    def case(random: np.random.Generator) -> Sample:
        sample = scheme(random, shape, failures)
        return sample | {"times": np.ceil(scale * sample["times"]), "rounded": rounded}

    return case


def bathtub(units: int, random: np.random.Generator) -> Sample:
    """Early failures (shape 0.5, scale 5,000) and wear-out (5, 1,000), in units aged up to 1,500."""
    lives = np.minimum(5000 * random.weibull(0.5, units), 1000 * random.weibull(5, units))
    return kinds.seen_until(lives, random.uniform(0, 1500, units))


def nevada(random: np.random.Generator) -> Sample:
    """Twelve lots of 500 at shape 0.7, of which 5% fail in a year, with returns read as exact ages."""
    ages = np.repeat(np.arange(1.0, 13), 500)
    returned = np.ceil(835 * random.weibull(0.7, ages.size))
    return {"times": np.minimum(returned, ages), "failed": returned <= ages}


CASES: dict[str, Case] = {
    "Complete, shape 1, 10 failures": lambda random: kinds.complete(random, 1, 10),
    "Staggered, shape 1, 100 failures": lambda random: kinds.staggered(random, 1, 100),
    "Inspected, shape 1, 30 failures": lambda random: kinds.inspected(random, 1, 30),
    "Late entry, shape 1, 30 failures": lambda random: kinds.late_entry(random, 1, 30),
    "Whole hours, shape 2, scale 500, 30 failures": rounded_up(kinds.complete, 2, 500, 30),
    "Whole hours, shape 0.8, scale 500, 300 failures": rounded_up(kinds.complete, 0.8, 500, 300),
    "Months rounded up, shape 1, scale 12, 100 failures": rounded_up(kinds.complete, 1, 12, 100),
    "Months rounded up, shape 1, scale 6, 100 failures": rounded_up(kinds.complete, 1, 6, 100),
    "The same with `rounded=up`": rounded_up(kinds.complete, 1, 6, 100, "up"),
    "Months rounded up, shape 2, scale 6, 30 failures": rounded_up(kinds.complete, 2, 6, 30),
    "Nevada chart read as exact, shape 0.7": nevada,
    "Bathtub, 50 units": partial(bathtub, 50),
    "Bathtub, 100 units": partial(bathtub, 100),
    "Bathtub, 300 units": partial(bathtub, 300),
}


def findings(sample: Sample, method: str) -> list[bool]:
    fit = weibull_xl.fit(**sample, method=method)
    estimate = estimate_of(fit)
    assert isinstance(estimate, Estimate)
    warnings = fit_warnings(estimate)
    raised = {warning.kind for warning in warnings}
    claimed = any(note.startswith("Wear-out:") for note in fit_notes(estimate, warnings))
    return [*(kind in raised for kind in KINDS), fit.bounds("shape")[0] > 1, claimed]


def main(trials: int, method: str) -> None:
    headings = ["Data", *map(str.title, KINDS), "Lower bound above 1", "Wear-out claimed"]
    print(f"| {' | '.join(headings)} |\n|{'---|' * len(headings)}")
    for name, case in CASES.items():
        random, rows = np.random.default_rng(61649), []
        for _ in range(trials):
            try:
                rows.append(findings(case(random), method))
            except weibull_xl.WeibullError:
                continue
        if rows:
            print(f"| {name} | {' | '.join(f'{share:.1f}' for share in 100 * np.mean(rows, axis=0))} |", flush=True)


if __name__ == "__main__":
    main(**vars(command_line(__doc__, trials=500, method="auto")))
