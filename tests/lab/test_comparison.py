"""COMPARE_DESIGNS against published answers and a direct search of the likelihood."""

import numpy as np
import pytest
from scipy import optimize, stats

from tests.repairs.support import public_case, public_columns
from weibull_xl.udfs import COMPARE_DESIGNS

A = [103, 181, 262, 307, 394, 458]
BOUNDS = [["ratio_lower", "ratio_upper"]]


def compared(b, status, output, options=None, a=A):
    groups = ["A"] * len(a) + ["B"] * len(b)
    return COMPARE_DESIGNS(groups, [*a, *b], list("F" * len(a) + status), None, output, options)


@pytest.mark.parametrize("name", ["hotwire125_designs", "hotwire96_vendors", "gehan_remission"])
def test_public_comparisons(name):
    times, status, groups = public_columns(name)
    expected = public_case(name)["recomputed"]
    keys = {"life_base": "b10_base", "ratio": "b10_ratio", "chance_outlasts": "chance_other_outlasts"}
    keys |= {key: key for key in ("shape_base", "scale_other", "p_same_shape")}
    found = COMPARE_DESIGNS(groups, times, status, None, [[*keys, *BOUNDS[0]]])[0]
    wanted = [*(expected[key] for key in keys.values()), *expected["b10_ratio_90_likelihood_ratio"]]
    assert found == pytest.approx(wanted, rel=1e-6)
    found = COMPARE_DESIGNS(groups, times, status, None, [["ratio", "shape_other", *BOUNDS[0]]], "shapes=same")[0]
    wanted = [expected["common_ratio"], 1 / expected["common_sigma"], *expected["common_ratio_90_likelihood_ratio"]]
    assert found == pytest.approx(wanted, rel=1e-8)


@pytest.mark.parametrize("shapes", ["own", "same"])
def test_bounds_with_intervals_counts_and_entry_ages_lie_on_the_edge_of_the_likelihood(shapes):
    start = np.array([0, 100, 200, 260, 400, 0, 200, 400, 555, 700.0])
    end = np.array([100, 200, 300, 260, np.inf, 200, 400, 600, 555, np.inf])
    counts, entry = np.array([1, 3, 4, 1, 3, 1, 2, 4, 2, 5]), np.array([0, 0, 50, 0, 100, 0, 0, 150, 0, 0.0])
    is_b = np.arange(10) >= 5

    def loglik(log_ratio, point):
        shape = np.exp(point[1] + is_b * point[2] * (shapes == "own"))
        scale = np.exp(point[0] + is_b * log_ratio) / (-np.log(0.75)) ** (1 / shape)
        before, after, entered = (np.exp(-((ages / scale) ** shape)) for ages in (start, end, entry))
        density = shape / scale * (np.maximum(start, 1) / scale) ** (shape - 1) * before
        return counts @ np.log(np.where(start == end, density, before - after) / entered)

    def profile(ratio):
        settings = {"method": "Nelder-Mead", "options": {"xatol": 1e-7, "fatol": 1e-10}}
        return -optimize.minimize(lambda point: -loglik(np.log(ratio), point), [5, 0.5, 0.1], **settings).fun

    to = [None if age == np.inf else age for age in end.tolist()]
    cells = (list("AAAAABBBBB"), start, list("FFFFSFFFFS"), counts)
    ratio, *bounds = COMPARE_DESIGNS(*cells, [["ratio", *BOUNDS[0]]], f"b_life=25; shapes={shapes}", entry, to)[0]
    assert [2 * (profile(ratio) - profile(bound)) for bound in bounds] == pytest.approx([2.705543] * 2, abs=1e-4)


def test_with_no_failures_the_bound_is_where_so_long_a_run_has_the_chance_of_the_tail():
    """At shape 1, the profile falls by r ln(1 + B's time / (ratio × A's time)), which is to be -ln 0.05."""
    lower, upper, ratio, better = compared([600] * 6, "S" * 6, [[*BOUNDS[0], "ratio", "better"]], "shape=1")[0]
    assert lower == pytest.approx(3600 / sum(A) / (20 ** (1 / 6) - 1))
    assert "no upper limit" in upper and "B has no failures" in ratio and better == "B"
    assert compared([600] * 6, "S" * 6, BOUNDS, "shape=1; base=b")[0] == pytest.approx([0, 1 / lower])


def test_a_design_with_no_failures_borrows_the_shape_and_must_have_run_long_enough():
    long, short = (compared([age] * 6, "S" * 6, "verdict") for age in (600, 60))
    assert long.startswith("B seems better than A") and "one shape, since B, with 0 failures" in long
    assert short.startswith("Neither") and "confidence" not in long


def test_cautious_bounds_at_an_assumed_shape_hold_the_exact_ones():
    b = [420, 655, 930]
    ratio, lower, upper = compared(b, "FFF", [["ratio", "cautious_lower", "cautious_upper"]], "shape=1")[0]
    exact = np.mean(b) / np.mean(A) / stats.f.ppf([0.95, 0.05], 6, 12)
    assert ratio == pytest.approx(np.mean(b) / np.mean(A)) and lower < exact[0] and exact[1] < upper < 1.2 * exact[1]


def test_a_small_sample_of_an_equal_design_is_seldom_called_better():
    random, plain, called = np.random.default_rng(8), 0, 0
    for _ in range(200):
        a, b = random.weibull(2, 25), random.weibull(2, 3)
        lower, better = compared(b, "FFF", [["ratio_lower", "better"]], a=a)[0]
        plain, called = plain + (lower > 1), called + (better == "B")
    assert called <= 20 < plain  # 99.9% of binomial counts of 200 at 5%


def test_the_verdict_names_the_winner_whichever_is_the_base():
    b = [688, 745, 812, 876, 951, 993]
    assert compared(b, "F" * 6, "verdict").startswith("B is better than A: its B10 life is")
    assert compared(b, "F" * 6, "verdict", "base=B").startswith("A is worse than B")
    lower, upper = compared(b, "F" * 6, BOUNDS)[0]
    assert compared(b, "F" * 6, BOUNDS, "other=A")[0] == pytest.approx([1 / upper, 1 / lower])


def test_lines_that_cross_are_in_the_verdict():
    heights = -np.log1p(-(np.arange(30) + 0.5) / 30)
    a, b = 1000 * heights, 500 * heights**0.25
    verdict = compared(b, "F" * 30, "verdict", a=a)
    assert verdict.startswith("B is better") and "only past that age do more of A survive" in verdict
    assert "their shapes differ" in compared(b, "F" * 30, "verdict", "shapes=same", a=a)
    assert "rules that shape out" in compared(b, "F" * 30, "verdict", "shape=1", a=a)


def test_a_design_that_is_no_weibull_takes_the_confidence_out_of_the_verdict():
    b = np.concatenate((np.linspace(500.5, 560, 25), np.linspace(5000.5, 5600, 25)))
    verdict = compared(b, "F" * 50, "verdict", "b_life=50")
    assert "seems better" in verdict and "B: " in verdict and "confidence" not in verdict


def test_a_third_design_must_be_left_out_by_name():
    cells = ([1.0] * 6 + [2.0] * 3 + ["C"] * 2, [*A, 420, 655, 930, 5, 9], None, None)
    assert COMPARE_DESIGNS(*cells).startswith("#There are 3 designs: 1, 2, C. Name two")
    assert COMPARE_DESIGNS(*cells, BOUNDS, "base=1; other=2") == compared([420, 655, 930], "FFF", BOUNDS)
    assert any("Left out: C" in str(row[1]) for row in COMPARE_DESIGNS(*cells, None, "base=1; other=2"))


def test_rounded_and_failed_are_honoured():
    b, groups = [420, 655, 930], list("AAAAAABBB")
    intervals = [[age - 1, age] for age in (*A, *b)]
    assert compared(b, "FFF", BOUNDS, "rounded=up") == COMPARE_DESIGNS(groups, intervals, None, None, BOUNDS)
    modes = ["seal"] * 8 + ["shaft"]
    assert COMPARE_DESIGNS(groups, [*A, *b], modes, None, BOUNDS, "failed=seal") == compared(b, "FFS", BOUNDS)


@pytest.mark.parametrize(
    ("b", "status", "options", "message"),
    [
        ([], "", None, 'There is only one design, "A"'),
        ([0, 5], "FF", None, "Row 7 of times: a failure at age 0"),
        ([600, 600], "SS", "shapes=own", "Design B has too few failures for a shape of its own"),
        ([5, 6], "FF", "shapes=own; shape=2", "Option shape gives both designs one shape"),
        ([5, 6], "FF", "base=Z", 'Option base is "Z", but the designs are A, B'),
        ([5, 6], "FF", "base=A; other=a", "Options base and other name the same design"),
        ([5, 6], "FF", "b_life=100", "A B-life needs a percent"),
        ([5, 6], "FF", "confidence=0.4; sides=1", "A one-sided likelihood ratio bound needs"),
        *(([5, 6], "FF", option, "Unknown option") for option in ("location=1", "life=modes", "ranks=mean")),
    ],
)
def test_refusals(b, status, options, message):
    assert compared(b, status, None, options).startswith(f"#{message}")


def test_too_few_failures_in_all_are_refused():
    assert COMPARE_DESIGNS(list("AB"), [5, 6], list("SS")).startswith("#Neither design has failed")
    assert "shape=2" in COMPARE_DESIGNS(list("AABB"), [5, 9, 6, 9], list("FSFS"))


@pytest.mark.parametrize(
    ("options", "factor", "cause"),
    [
        ("shape=0.001", 1, "shape of 0.001"),
        ("shape=0.01; b_life=1e-200", 1, "shape of 0.01"),
        ("", 1e300, "too far apart"),
    ],
)
def test_lives_too_extreme_to_compute_are_refused_by_their_cause(options, factor, cause):
    ages = [172, 435, 429, 275, 323, *(age * factor for age in (936, 784, 527, 889, 770))]
    answer = COMPARE_DESIGNS(list("PPPPPQQQQQ"), ages, None, None, "verdict", options)
    assert answer.startswith("#")
    assert cause in answer
