"""The lower half of Results: other methods and other distributions, beside the fit."""

from functools import lru_cache

from ..advice.results import METHOD_NAMES
from ..advice.wording import sentence
from ..analysis.checks import distribution_rows, fit_test_of, weibull_test
from ..analysis.fit import estimate_of, fit_life_data
from ..core.errors import WeibullError
from ..core.fitting.estimate import Estimate
from ..core.fitting.options import Options
from ..core.option_wording import OwnValue, advise
from .block import DASH, Answers, Inputs, Rows
from .cell_values import figure_of
from .settings import options_to_compare
from .shown_fit import ShownFit

_COMPARED = ("shape", "scale", "b10", "mottf")
_NEEDS = {"weibayes": ("shape", "an assumed shape"), "bayes": ("p_upper", "a limit on the chance of failure")}


def check_answers(shown: ShownFit, inputs: Inputs) -> Answers:
    return {
        "methods": [_method(shown, inputs, method) for method in METHOD_NAMES],
        "fit_test": _fit_test(shown),
        "distributions": _distributions(shown),
    }


def _method(shown: ShownFit, inputs: Inputs, method: str) -> list[object]:
    fit, remark = shown.fit, "In use."
    if method != fit.method or shown.options.life != "one":
        try:
            options, remark = (
                options_to_compare(inputs, method),
                "" if shown.options.life == "one" else "One Weibull.",
            )
            if method in _NEEDS and getattr(options, _NEEDS[method][0]) is None:
                option, needed = _NEEDS[method]
                raise WeibullError(f"Needs {needed}: {advise('none was given', **{option: OwnValue()})}")
            fit = fit_life_data(estimate_of(fit).data, method, options)
        except WeibullError as error:
            return [*[DASH] * len(_COMPARED), sentence(error)]
    return [*(figure_of(fit, name) for name in _COMPARED), remark]


@lru_cache(maxsize=2)
def _fit_test(shown: ShownFit) -> str:
    estimate = estimate_of(shown.fit)
    try:
        test = fit_test_of(estimate) if isinstance(estimate, Estimate) else weibull_test(estimate.data, Options())
    except WeibullError as error:
        return f"Not done. {sentence(error)}"
    return f"p = {test.p_value:.3f}. {test.verdict}" if test.p_value >= 0.001 else f"p < 0.001. {test.verdict}"


@lru_cache(maxsize=2)
def _distributions(shown: ShownFit) -> Rows:
    try:
        rows = distribution_rows(estimate_of(shown.fit).data, Options(location=shown.options.location))
    except WeibullError as error:
        return [[*[DASH] * 4, sentence(error)]]
    return [[DASH if cell is None else cell for cell in row[1:]] for row in rows]
