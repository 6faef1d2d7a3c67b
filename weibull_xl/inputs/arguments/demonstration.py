"""The cells that describe a demonstration test."""

import math

from ...core.errors import WeibullError, quoted
from ...core.lab.demonstration import MAX_FAILURES_ALLOWED, MAX_TEST_UNITS, Claim
from ...core.lab.planning import DemonstrationSpec
from ...core.option_wording import named, option_named
from ..cells import Cells, cell_number, is_omitted, number, probability, single
from ..messages import counted
from .options import named_values

_ARGUMENTS = ("reliability", "confidence", "life", "shape", "units", "length", "failures")


def read_demonstration(
    reliability: Cells,
    confidence: Cells,
    life: Cells,
    shape: Cells,
    units: Cells,
    length: Cells,
    failures: Cells,
    options: Cells,
) -> DemonstrationSpec:
    label = {name: named(name) for name in _ARGUMENTS}
    claim = Claim(_share(reliability, label["reliability"]), _share(confidence, label["confidence"]))
    given = named_values(options, ("good", "risk"))
    good = _share(given["good"], option_named("good")) if "good" in given else None
    if good is not None and good <= claim.reliability:
        raise WeibullError(f"{named('good')} must be above the reliability to be shown, {quoted(claim.reliability)}")
    count = None if _positive(units, label["units"]) is None else _whole(units, label["units"], MAX_TEST_UNITS)
    allowed = _whole(failures, label["failures"], MAX_FAILURES_ALLOWED)
    if count is not None and allowed >= count:
        failing = f"{counted(allowed, 'failure')} of {counted(count, 'unit')}"
        raise WeibullError(f"A test that allows {failing} shows nothing. Allow fewer")
    return DemonstrationSpec(
        claim,
        target_age=_positive(life, label["life"]),
        shape=_positive(shape, label["shape"]),
        units=count,
        length=_positive(length, label["length"]),
        failures=allowed,
        good=good,
        risk=_share(given.get("risk", DemonstrationSpec.risk), option_named("risk")),
    )


def _share(value: Cells, name: str) -> float:
    found = probability(value, name)
    if not 0 < found < 1:
        raise WeibullError(f"{name} must be between 0 and 1, such as 0.9 or 90%, not {quoted(single(value, name))}")
    return found


def _positive(value: Cells, name: str) -> float | None:
    found = math.nan if is_omitted(value) else cell_number(single(value, name), name)
    if found <= 0:
        raise WeibullError(f"{name} must be a number above 0 or blank, not {quoted(found)}")
    return None if math.isnan(found) else found


def _whole(value: Cells, name: str, most: int) -> int:
    found = number(value, name, 0.0)
    if not (0 <= found <= most and found.is_integer()):
        raise WeibullError(f"{name} must be a whole number up to {most:,}, not {quoted(found)}")
    return int(found)
