"""Columns that split the rows into groups."""

import json

import numpy as np
import pytest

from weibull_xl.cli import main
from weibull_xl.core.fitting.checks.group_difference import group_difference
from weibull_xl.core.life.data import life_data

from .support import brief, refusal, warning_texts
from .test_kinds import MISREAD

TWO_PARTS = str(MISREAD / "two_parts.csv")


def table(heading, lives, size=15, end=np.inf):
    chance = np.random.default_rng(1)
    ages = {name: scale * chance.weibull(shape, size) for name, (shape, scale) in lives.items()}
    rows = [f"{name},{min(age, end):.1f},{'SF'[int(age < end)]}\n" for name in ages for age in ages[name]]
    return f"{heading},Hours,Status\n" + "".join(chance.permutation(rows))


@pytest.mark.parametrize(
    "text",
    [
        table("Bauteil", {"Lager": (2, 900), "Dichtung": (2, 200)}),
        table("Volts", {200: (3, 900), 250: (3, 500), 300: (3, 300)}),
        table("Kivitel", {"régi": (2, 200), "új": (2, 90_000)}, end=400),
        table("Design", {"A": (8, 500), "B": (0.8, 500)}, size=30),
    ],
    ids=["parts", "stress levels", "no failure in one", "other shapes"],
)
def test_groups_whose_lives_differ_are_named(read, text):
    [warning] = warning_texts(read(text))
    assert warning.startswith(f'"{text.partition(",")[0]}" holds groups whose lives clearly differ')


def test_a_stress_with_many_values_is_named_but_offers_no_groups(read):
    found = read("Stress (MPa),Cycles\n" + "".join(f"{s},{1e9 / s**3 * (1 + s % 3):.0f}\n" for s in range(20, 90, 3)))
    assert "at its lower values" in warning_texts(found)[0] and not found.differences[0].choices


def test_like_groups_and_a_column_that_repeats_the_status_draw_no_caution(read):
    assert warning_texts(read(table("Site", {"North": (2, 500), "South": (2, 500)}))) == ()
    rows = "".join(f"{age},{'F,stripped' if age < 900 else 'S,left alone'}\n" for age in range(100, 1500, 70))
    assert warning_texts(read(f"Hours,Status,Workshop\n{rows}")) == ()


@pytest.mark.parametrize("heading", ["Removal type", "Qty", "Number of repairs"])
def test_what_is_known_only_after_the_failure_makes_no_groups(read, heading):
    found = read(table(heading, {100: (2, 900), 200: (2, 200)}), "count=none")
    assert warning_texts(found) == ()


def test_a_difference_that_is_significant_but_small_draws_no_warning(read):
    """With 2,000 units of each, a tenth more life is six standard errors."""
    assert warning_texts(read(table("Site", {"North": (2, 500), "South": (2, 550)}, size=2000))) == ()


def test_the_warning_gives_the_ratio_and_each_group_can_be_picked_within_another(read):
    rows = [
        f"a,{name},{age * factor}"
        for name, factor in (("", 1), ("North", 4), ("South", 2))
        for age in range(90, 120, 5)
    ]
    found = read("\n".join(["Lot,Site,Hours", *rows]), "only=Lot=a; status=none")
    assert '"North" lasts about 4 times as long as "blank"' in warning_texts(found)[0]
    picks = [(each.label, each.typed) for each in found.differences[0].choices]
    assert picks[:2] == [("only the rows with none", "only=Lot=a & Site="), ("only North", "only=Lot=a & Site=North")]


@pytest.mark.parametrize(("groups", "size"), [(2, 3), (5, 2), (2, 12)])
def test_the_test_holds_its_level_with_few_failures(groups, size):
    chance, rejected = np.random.default_rng(size), 0
    for _ in range(300):
        data = life_data(chance.weibull(1.5, groups * size))
        parts = {str(at): data.take(np.arange(at, groups * size, groups)) for at in range(groups)}
        rejected += group_difference(data, parts).p_value < 0.05
    assert 5 <= rejected <= 27  # 15 are expected, with a standard deviation of 3.8


def test_one_group_can_be_picked(read):
    text = "Part,Site,Hours\nSeal,N,10\nShaft,N,20\nseal ,S,30\n"
    assert brief(read(text, "only=Part=Seal")) == brief(read(text, "only=A: seal")) == "10F 30F"
    assert brief(read(text, "only=Part=Seal & Site=S")) == "30F"
    assert 'Did you mean "seal"' in str(refusal(read, text, "only=Part=Sael"))


def test_the_command_says_so_first_and_its_advice_works(capsys):
    assert main(["fit", TWO_PARTS, "--method", "mle"]) == 0
    warning, advice, *_ = capsys.readouterr().out.splitlines()
    assert (
        warning.startswith('Warning: "Part" holds groups') and '--by Part, or one of them with --only "Part=' in advice
    )

    def printed(*flags):
        assert main(["fit", TWO_PARTS, "--method", "mle", "--json", *flags]) == 0
        return json.loads(capsys.readouterr().out)

    assert printed()["notes"].startswith('"Part" holds groups')
    bearing, seal = printed("--by", "Part")["groups"]
    assert (bearing["group"], bearing["failures"], bearing["suspensions"]) == ("Bearing", 4, 1)
    assert seal | {"warnings": []} == {"group": "Seal"} | printed("--only", "Part=Seal")
    ages = np.array([610, 820, 700, 950, 500.0]) ** seal["shape"]
    assert seal["scale"] == pytest.approx((ages.sum() / 4) ** (1 / seal["shape"]))


def test_a_group_that_cannot_be_fitted_stops_no_other(tmp_path, capsys):
    path = tmp_path / "parts.csv"
    path.write_text("Part,Hours,Status\nSeal,10,F\nSeal,25,F\nSeal,31,F\nBelt,40,S\n")
    assert main(["fit", str(path), "--by", "Part"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert any(line.split()[:3] == ["Seal", "3", "0"] for line in lines) and any("- Belt: " in line for line in lines)
    assert main(["fit", str(path), "--by", "Part", "--report", str(tmp_path / "out")]) == 1


def test_a_fit_of_modes_needs_no_answer_and_prints_each(capsys):
    assert main(["fit", str(MISREAD / "all_modes_together.csv"), "--options", "life=modes"]) == 0
    rows = {line.split()[0]: line.split()[-1] for line in capsys.readouterr().out.splitlines() if line}
    assert (rows["shape1"], rows["shape2"], rows["scale2"]) == ("Bearing", "Seal", "hours")
