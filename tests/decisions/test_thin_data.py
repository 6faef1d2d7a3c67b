"""Decisions from one part's table of lives, where few failures or one row would otherwise set the answer."""

import csv

import numpy as np
import pytest

from tests.support import ROOT
from weibull_xl import fit
from weibull_xl.cli import main
from weibull_xl.core.decisions.demand import failed_and_planned
from weibull_xl.core.decisions.fleet import fleet_of
from weibull_xl.core.decisions.uncertain_stock import total_failed_and_planned
from weibull_xl.core.life.weibull import Weibull
from weibull_xl.udfs import REPAIR_FIT, REPLACE_FROM_DATA, SPARES_FROM_DATA

TWO_CLOSE = [3110, 3230, 3250], ["F", "F", "S"], [1, 1, 298]
STRAY = ROOT / "tests/data/misread-more/stray_running_age.csv"


@pytest.mark.parametrize("method", ["auto", "mle", "rrx"])
def test_two_failures_close_together_do_not_doom_the_fleet(method):
    def answer(output):
        return SPARES_FROM_DATA(*TWO_CLOSE, 150, 12, 0.95, "first", method=method, output=output)

    hazard = 2 / (298 + (3110 / 3250) ** 5 + (3230 / 3250) ** 5) * ((5050 / 3250) ** 5 - 1)  # Weibayes at shape 5
    assert answer("expected") == pytest.approx(298 * -np.expm1(-hazard))
    assert answer("stock") < 100
    assert any("2 failures cannot show a shape" in answer(f"headline{place}") for place in (1, 2))
    assert "cannot show a shape" in str(REPLACE_FROM_DATA(*TWO_CLOSE, 1, 10, ["headline1", "headline2"], method))


def test_the_fit_itself_keeps_its_shape():
    assert fit(TWO_CLOSE[0], [1, 1, 0], counts=TWO_CLOSE[2], method="mle").shape > 30


def test_a_row_with_one_zero_too_many_is_named_and_no_other_life_is_advised(capsys):
    """survreg gives the mended rows a shape of 3.21."""
    assert main(["fit", str(STRAY), "--method", "mle"]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "Row 39, at 7,400," in printed and "a shape of 3.2" in printed and "life=" not in printed


@pytest.mark.parametrize(
    ("slips", "said"),
    [({}, None), ({3: 10}, "Row 4,"), ({3: 10, 30: 20}, "Rows 4 and 31"), ({3: 0.001}, "failed far sooner")],
)
def test_slips_of_other_kinds(slips, said):
    rows = list(csv.reader(STRAY.read_text().replace("7400", "740").splitlines()))[1:]
    rows.sort(key=lambda row: (row[1], -float(row[0])))  # the failures first, and the oldest first
    ages = [float(row[0]) * slips.get(place, 1) for place, row in enumerate(rows)]
    notes = fit(ages, [row[1] == "F" for row in rows], method="auto").notes
    assert said in notes[0] if said else "slip" not in " ".join(notes)


@pytest.mark.parametrize("costs", [(1e-300, 1e300), (1e300, 1e-300), (1e-320, 1)])
def test_absurd_costs_are_refused_by_name_or_answered(costs):
    answer = str(REPLACE_FROM_DATA([172, 435, 429, 275, 323, 936, 784, 527, 889, 770], None, None, *costs))
    assert "unexpectedly" not in answer and "cost" in answer


def test_an_absurd_shape_of_repairs_is_refused_by_name():
    answer = str(REPAIR_FIT(["A", "A", "A"], [10, 25, 40], ["F", "F", "S"], options="shape=1e300"))
    assert "unexpectedly" not in answer and "shape" in answer


@pytest.mark.parametrize("shape", [0.7, 1.5, 4])
@pytest.mark.parametrize("replace_at", [None, 450, 1500])
def test_the_totals_of_the_plan_agree_with_the_demand_by_period(shape, replace_at):
    """That has a solver of its own, which test_demand and test_planned check against series and simulation."""
    rng = np.random.default_rng(0)
    fleet = fleet_of(np.ones(40), rng.uniform(0, 1200, 40), rng.choice([60.0, 110.0], 40), np.zeros(12))
    fleet, life = fleet.with_plan(replace_at, "renewal"), Weibull(shape, 1000)
    known = failed_and_planned(life, fleet, "renewal").sum(axis=1)
    assert total_failed_and_planned(life, fleet) == pytest.approx(known, abs=0.003 * known.sum())
