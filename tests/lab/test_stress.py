"""STRESS_FIT against published answers and an independent likelihood; its warnings; and its refusals."""

import csv
import json
import math

import numpy as np
import pytest
from scipy import optimize, stats

from tests.support import reference_path
from weibull_xl.cli.stress import stress_output
from weibull_xl.core.errors import WeibullError
from weibull_xl.core.fitting.options import Options
from weibull_xl.core.life.data import life_data
from weibull_xl.udfs import COMPARE_DESIGNS, STRESS_FIT

AGES = [1520, 2310, 2950, 3000, 610, 880, 1140, 1490, 215, 330, 420, 560]
STATUS, HEAT = list("FFFSFFFFFFFF"), [100] * 4 + [120] * 4 + [140] * 4


def outputs(names, *arguments, **more):
    answer = STRESS_FIT(*arguments, output=[[*names.split(), None]], **more)
    assert isinstance(answer, list), answer
    return answer[0][:-1]


def notes(*arguments, **more):
    return " ".join(outputs(" ".join(f"note{place}" for place in range(1, 20)), *arguments, **more))


def published(name):
    """A public data set as the first four arguments, and its answers, which R's survreg reproduces."""
    folder = reference_path("../published/stress")
    case = next(each for each in json.loads((folder / "expected.json").read_text("utf-8")) if each["name"] == name)
    with (folder / case["file"]).open(newline="") as file:
        rows = list(csv.reader(file))
    return ([row[0] for row in rows], [row[1] for row in rows], None, [row[2:] for row in rows]), case["recomputed"]


def test_published_power_laws():
    data, right = published("nelson_fluid")
    expected = [right["shape"], -right["n"], right["intercept"], right["loglik"], right["b10_at_20_with_95_wald"][0]]
    assert outputs("shape effect1 intercept loglik b10", *data, 20, "power") == pytest.approx(expected, rel=1e-8)
    data, right = published("modarres_load")
    expected = [right["shape"], right["n"], math.log(right["a"]), right["loglik"], right["mean_at_60"]]
    assert outputs("shape effect1 intercept loglik mottf", *data, 60, "power") == pytest.approx(expected, rel=1e-8)


def test_published_temperatures():
    data, right = published("yang_arrhenius")
    (energy, cool), (_, hot) = (
        outputs("activation_energy scale", *data, at, "arrhenius", options="shape=1") for at in (35, 70)
    )
    assert [energy, cool / hot] == pytest.approx([right["activation_energy"], right["factor_70_to_35"]], rel=1e-7)
    data, right = published("motor_insulation")
    assert outputs("b10 b50 b90", *data, 130, "linear") == pytest.approx([right[f"b{at}0"] for at in "159"], rel=1e-8)
    expected = [right["arrhenius"][name] for name in ("intercept", "B", "activation_energy", "shape", "loglik")]
    found = outputs("intercept effect1 activation_energy shape loglik", *data, None, "arrhenius")
    assert found == pytest.approx(expected, rel=1e-8)


def test_two_published_stresses():
    data, right = published("glass_capacitors")
    expected = [right["intercept"], right["temperature"], right["voltage"], 1 / right["sigma"], right["loglik"]]
    found = outputs("intercept effect1 effect2 shape loglik", *data, None, "linear, linear")
    assert found == pytest.approx(expected, rel=1e-8)


class Mixed:
    """Exact failures, suspensions, intervals, left censoring, counts and entry ages, at three loads and two sites."""

    def __init__(self):
        random = np.random.default_rng(4)
        self.load, self.site = np.resize([10.0, 20.0, 40.0], 30), np.resize([0, 1], 30)
        lives = 9000 / self.load * 1.6**self.site * random.weibull(1.8, 30)
        kind = np.resize([0, 0, 1, 2, 0, 3, 0], 30)
        self.failed, self.counts = kind != 1, random.integers(1, 3, 30)
        self.start = lives * np.array([1, 0.8, 0.7, 0])[kind]
        self.end = lives * np.array([1, 0.8, 1.2, 1.5])[kind]
        self.entry = self.start * np.resize([0, 0, 0, 0.4], 30)

    def fit(self, names, options=None):
        times = [[a, b if b > a else None] for a, b in zip(self.start.tolist(), self.end.tolist(), strict=True)]
        stresses = [[load, "NS"[site]] for load, site in zip(self.load.tolist(), self.site, strict=True)]
        data = times, np.where(self.failed, "F", "S").tolist(), self.counts.tolist(), stresses
        return outputs(names, *data, [[5, "s"]], "power, levels", options=options, entry=self.entry.tolist())

    def loglik(self, shape, log_scale, power, site):
        """`log_scale` is at the conditions of use."""
        life = {"c": shape, "scale": np.exp(log_scale + power * np.log(self.load / 5) + site * (self.site - 1))}
        lasted, by_the_end, entered = stats.weibull_min.sf([self.start, self.end, self.entry], **life)
        failing = np.where(self.end > self.start, lasted - by_the_end, stats.weibull_min.pdf(self.end, **life))
        return self.counts @ np.log(np.where(self.failed, failing, lasted) / entered)


def highest(function, start):
    """The parameters are taken in hundredths, so that the search's first step is short."""
    found = optimize.minimize(lambda at: -function(*at / 100), 100 * np.array(start), jac="3-point", tol=1e-8)
    return -found.fun, found.x / 100


def test_any_censoring_against_an_independent_likelihood():
    data = Mixed()
    top, (shape, log_scale, power, site) = highest(data.loglik, [1.8, 8, -1, 0.5])
    expected = [top, shape, math.exp(log_scale), power, site, math.exp(site), 4**power]
    assert data.fit("loglik shape scale effect1 effect2 ratio2 ratio1") == pytest.approx(expected, rel=1e-5)


# For each output: which parameter its value replaces, and that parameter given the value and the shape.
HELD = {
    "shape": (0, lambda value, _: value),
    "scale": (1, lambda value, _: math.log(value)),
    "b10": (1, lambda value, shape: math.log(value) - math.log(-math.log(0.9)) / shape),
    "mottf": (1, lambda value, shape: math.log(value) - math.lgamma(1 + 1 / shape)),
    "r(900)": (1, lambda value, shape: math.log(900) - math.log(-math.log(value)) / shape),
    "effect1": (2, lambda value, _: value),
    "ratio2": (3, lambda value, _: math.log(value)),
}


@pytest.mark.parametrize("name", HELD)
def test_the_independent_profile_has_fallen_by_half_z_squared_at_each_bound(name):
    data, (place, parameter) = Mixed(), HELD[name]
    top, shape, scale, power, site = data.fit("loglik shape scale effect1 effect2")
    lower, value, upper = data.fit(f"{name}_lower {name} {name}_upper", "confidence=95%")
    assert lower < value < upper
    for bound in (lower, upper):
        start = np.delete([shape, math.log(scale), power, site], place)
        held = highest(lambda *rest, at=bound: data.loglik(*np.insert(rest, place, parameter(at, rest[0]))), start)[0]
        assert top - held == pytest.approx(stats.chi2.ppf(0.95, 1) / 2, abs=1e-5)


@pytest.mark.parametrize(("ours", "theirs"), [(None, "shapes=same"), ("shape=2", "shape=2")])
def test_two_levels_agree_with_the_comparison_of_two_designs(ours, theirs):
    names, data = list("AAAABBBB"), (AGES[:8], STATUS[:8], None)
    expected = COMPARE_DESIGNS(names, *data, [["ratio", "ratio_lower", "ratio_upper", "p_same_shape"]], theirs)[0]
    assert outputs("ratio1 ratio1_lower ratio1_upper p_same_shape", *data, names, options=ours) == pytest.approx(
        expected
    )
    assert outputs("ratio1", *data, names, options=f"{ours or ''}; base=b") == pytest.approx([1 / expected[0]])


def test_cautious_bounds_are_wider_and_are_those_of_the_verdict():
    names = "b10_cautious_lower b10_lower b10 b10_upper b10_cautious_upper verdict"
    *figures, verdict = outputs(names, AGES, STATUS, None, HEAT, 85, "arrhenius")
    assert figures == sorted(figures) and figures[0] < 0.9 * figures[1]
    lower, _, life, _, upper = (f"{figure:,.0f}" for figure in figures)
    assert verdict == f"At 85 °C, 10% will have failed by {life} (between {lower} and {upper}, with 90% confidence)."


@pytest.mark.parametrize(
    ("heading", "convert"),
    [
        ("DegreesC", lambda c: c),
        ("Temp (℃)", lambda c: c),
        ("temperature_k", lambda c: c + 273.15),
        ("Kelvin", lambda c: c + 273.15),
        ("Oven [°F]", lambda c: 1.8 * c + 32),
    ],
)
def test_a_heading_gives_the_scale_of_a_temperature(heading, convert):
    right = outputs("b10 activation_energy", AGES, STATUS, None, HEAT, 85, "arrhenius")
    data = ["Hours", *AGES, None], ["Status", *STATUS, None], None, [heading, *map(convert, HEAT), None], convert(85)
    for model in (None, "arrhenius"):
        assert outputs("b10 activation_energy", *data, model) == pytest.approx(right)
    assert "By its heading" in notes(*data)


@pytest.mark.parametrize(
    ("heading", "model"),
    [
        ("Voltage (kV)", "power"),
        ("Load", "power"),
        ("Batch no", "levels"),
        ("Temperature", "linear"),
        ("Force (K)", "power"),
    ],
)
def test_the_model_that_a_heading_implies(heading, model):
    assert outputs("models", ["Hours", *AGES], None, None, [heading, *HEAT]) == [model]


def sample(shapes=(2, 2, 2), scales=(900, 300, 100), loads=(1, 3, 9), size=30):
    """Even quantiles at each load, so that no chance is at work."""
    hazards = -np.log1p(-(np.arange(size) + 0.5) / size)
    ages = np.concatenate([scale * hazards ** (1 / shape) for shape, scale in zip(shapes, scales, strict=True)])
    return ages.tolist(), None, None, np.repeat(loads, size).tolist()


@pytest.mark.parametrize(
    ("data", "use", "model", "warning"),
    [
        (sample(shapes=(2, 2, 6)), 2, "power", "The shapes differ between levels"),
        (sample(scales=(900, 700, 100)), 2, "power", "A level departs from the model: at stress 3, life is 1."),
        (sample(), 0.05, "power", "far outside what was tested: it is for stress 0.05"),
        (sample(scales=(900, 900, 900)), 100, "power", "far outside what was tested: it is for stress 100"),
        (sample(loads=(1, 2, 3)), 0.9, None, "No model was named"),
        (sample(loads=(350, 375, 403)), 350, "arrhenius", "high enough to be kelvin"),
        (sample(loads=(130, 102, 77)), 100, "arrhenius", "life rises with temperature"),
        ((AGES, STATUS, [1, 1, 1, 9000] + [1] * 8, HEAT), 100, "linear", "10% may have failed"),
    ],
)
def test_warnings(data, use, model, warning):
    assert warning in notes(*data, use, model)
    assert "confidence" not in outputs("headline1", *data, use, model)[0]


def test_sound_data_draws_no_warning():
    verdict, warning = outputs("headline1 headline2", *sample(), 0.7, "power")
    assert "with 90% confidence" in verdict and warning == ""


def test_a_bend_is_found_where_each_unit_has_its_own_stress():
    random, load = np.random.default_rng(2), np.linspace(1, 9, 60)
    lives = 1000 / load * random.weibull(4, 60)
    assert "departs from the model" in notes(lives.tolist(), None, None, load.tolist(), 2, "linear")
    assert outputs("headline2", lives.tolist(), None, None, load.tolist(), 2, "power") == [""]


def test_one_of_many_sites_is_not_singled_out_by_chance():
    data = sample((2,) * 8, (100,) * 7 + (150,), list("ABCDEFGH"), size=12)
    lower, verdict = outputs("ratio7_lower headline1", *data)
    assert lower > 1 and verdict == "No difference in life is shown between the 8 levels of group."


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"stresses": [120] * 12}, "only one level, stress 120"),
        (
            {"stresses": [[c, 1.8 * c + 32] for c in HEAT], "models": "arrhenius, linear"},
            "stress 1 and stress 2 repeat",
        ),
        ({"stresses": [[c, f"oven {c}"] for c in HEAT]}, "stress 1 and group 2 repeat each other"),
        ({"stresses": ["Hull"] * 3 + ["Leeds"] + ["York"] * 8}, "no failure at Leeds, so its effect has no estimate"),
        ({"status": list("SSSSSSSSFFFF")}, "every failure is at stress 140, and there is no failure at stress 100"),
        ({"stresses": [[c, 1 + (s == "S")] for c, s in zip(HEAT, STATUS, strict=True)]}, "stress 2 has no estimate"),
        ({"status": ["S"] * 12}, "No unit has failed"),
        ({"status": list("FSSSSSSSSSSF"), "times": [900] * 4 + [100] * 8}, "too few or too alike to show a shape"),
        ({"status": ["left censored"] * 4 + ["F"] * 8, "models": "levels"}, "has no finite estimate"),
        ({"stresses": [*HEAT[:11], -300], "models": "arrhenius"}, "Row 12 of stresses: the temperature -300 °C is not"),
        ({"stresses": [0, *HEAT[1:]], "models": "power"}, "Row 1 of stresses: the power model needs a load above 0"),
        ({"use": -5, "models": "power"}, "The stress in use: the power model needs a load above 0"),
        ({"use": 85, "models": "levels"}, "Give one of its levels: 100, 120, 140"),
        ({"use": [[85, 2]]}, "use needs one value for each column of stress: 1, not 2"),
        ({"stresses": [*HEAT[:11], "14O"]}, 'Row 12 of stresses: "14O" is not a number'),
        ({"stresses": [*HEAT[:11], None]}, "Row 12 of stresses: it is blank"),
        ({"stresses": HEAT[:11]}, "stresses has 11 rows"),
        ({"models": "arhenius"}, 'Did you mean "arrhenius"'),
        ({"options": "location=5"}, "Unknown option"),
        ({"output": "b10"}, "b10 needs the conditions of use"),
        ({"output": "effect2"}, "numbered from 1 to 1"),
    ],
)
def test_refusals(changes, cause):
    answer = STRESS_FIT(**{"times": AGES, "status": STATUS, "counts": None, "stresses": HEAT} | changes)
    assert answer.startswith("#") and cause in answer


def test_the_command_line_says_what_it_took_and_agrees_with_the_function():
    data, volts = life_data(AGES, [each == "F" for each in STATUS]), [200, 300, 300, 200] * 3
    stresses = {"Temp (°C)": [str(each) for each in HEAT], "Volts": volts}
    lines, values = stress_output(data, stresses, "90,200", None, Options(), "hours")
    cells = AGES, STATUS, None, list(zip(HEAT, volts, strict=True)), [[90, 200]], "arrhenius,power"
    assert [values[name] for name in ("b10", "b10_lower", "effect2")] == outputs("b10 b10_lower effect2", *cells)
    assert json.loads(json.dumps(values, allow_nan=False))["warnings"] == []
    text = " ".join(" ".join(lines).split())
    assert text.startswith(f"At 90 °C, Volts 200, 10% will have failed by {values['b10']:,.0f} hours")
    assert "Temp is taken as a temperature in °C" in text and "Volts is taken as a load" in text
    assert stress_output(data, stresses, "20; 200", None, Options(), "")[0][0].startswith(
        "Warning: The answer lies far"
    )
    assert "give them with --use" in " ".join(stress_output(data, stresses, None, None, Options(), "")[0])
    with pytest.raises(WeibullError, match="Option life cannot go with --stress"):
        stress_output(data, stresses, None, None, Options(life="mixture"), "")
