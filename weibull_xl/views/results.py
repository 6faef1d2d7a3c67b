"""The upper half of Results, the curves, and the row that Kept fits keeps."""

from collections.abc import Iterator
from functools import lru_cache

from ..advice.results import bounds_used, fit_headline, method_used, units_counted
from ..advice.wording import sentence
from ..analysis.fit import estimate_of, life_in_words, prepare_outputs, warnings_of
from ..core.errors import WeibullError, quoted
from .block import DASH, Answers, Inputs
from .cell_values import SIDES, amount, bullets, figure_of, with_bounds
from .curves import curve_rows
from .fit_plot import plot_answers
from .modes import mode_answers
from .shown_fit import ShownFit

ESTIMATES = ("b10", "mottf", "shape", "scale", "b1", "b5", "b50", "location")
PARAMETERS = ("shape", "scale", "location")
RECORD = ("n", "failures", "suspensions", *PARAMETERS, "mottf", "b10", "b10_lower", "b10_upper", "confidence", "sides")


@lru_cache(maxsize=2)  # an edit on Spares or Replacement does not repeat it
def fit_answers(shown: ShownFit) -> Answers:
    """Every answer of Results but the B-life and the reliability that the user asks for there."""
    fit, unit = shown.fit, shown.unit
    prepare_outputs(fit, [name + side for name in ESTIMATES for side in SIDES])
    modes, curves = mode_answers(shown)
    values, estimate = fit.summary(bounds=True), estimate_of(fit)
    headline = shown.headline(
        " ".join([fit_headline(values, unit), *_settings_at_work(shown), shown.reading]).strip(),
        *(warning.text for warning in warnings_of(fit)),
    )
    estimates = [[*with_bounds(fit, name), "" if name == "shape" else unit] for name in ESTIMATES]
    if shown.options.location != "fit":
        estimates[ESTIMATES.index("location")][1:3] = "", ""
    method = method_used(values)
    if shown.options.unbias:
        method += ", corrected for bias"
    if shown.options.life != "one":
        method += f", of {life_in_words(fit)}"
    if shown.options.failed is not None:
        method += f", of the status {quoted(shown.options.failed)}"
    return {
        "unit": unit,
        "headline": headline,
        "summary": shown.headline(" ".join(f"{units_counted(values)}. {shown.reading} See Results.".split())),
        "estimates": estimates,
        "parameters": [[figure_of(fit, name, "#{}")] for name in PARAMETERS],
        "notes": bullets(fit.notes),
        "facts": [
            [units_counted(values), values.get("loglik", DASH)],
            [method, values.get("r2", DASH)],
            [bounds_used(values) if "b10_lower" in values else sentence(figure_of(fit, "b10_lower", "{}"))],
        ],
        "record": [[cell] for cell in (fit.method, *(values.get(name, "") for name in RECORD), unit)],
        "curves.title": f"Curves (age in {unit})" if unit else "Curves",
        "curves": curve_rows(estimate.life, float(estimate.data.end.max())) if fit.failures else None,
        **plot_answers(shown, curves),
        **modes,
    }


def chosen_answers(shown: ShownFit, inputs: Inputs) -> Answers:
    """The B-life and the reliability that the user asks for."""
    rows = []
    for name, output, after in (("results_percent", "b{!r}", shown.unit), ("results_age", "r({!r})", "survive")):
        try:
            wanted = amount(inputs, name, name)
            rows.append([] if wanted is None else [*with_bounds(shown.fit, output.format(wanted)), after])
        except WeibullError:
            rows.append([DASH] * 3)
    return {"chosen": rows}


def _settings_at_work(shown: ShownFit) -> Iterator[str]:
    """Sentences on the settings that change the fit most, since one may be left over from earlier data."""
    options = shown.options
    if options.life != "one":
        yield f"Fitted as {life_in_words(shown.fit)}."
    if options.rounded:
        yield f"Ages are taken as rounded ({options.rounded})."
    if options.failed is not None:
        yield f"Only {quoted(options.failed)} counts as failed."
