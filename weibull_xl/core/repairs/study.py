"""Everything that repair records show, each part worked out when it is first asked for."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from ..errors import WeibullError
from ..fitting.options import Options
from .bounds import RepairRegion, shape_test
from .checks import LateMisfit, late_misfit
from .power_law import PowerLaw, fit_power_law
from .records import RepairRecords
from .successive import NO_EVIDENCE, Trend, gaps_trend


@dataclass(frozen=True, eq=False)
class RepairStudy:
    """The analysis of one set of repair records. Of the options, only `shape`, `confidence` and `sides` are used."""

    records: RepairRecords
    options: Options

    @cached_property
    def law(self) -> PowerLaw:
        return fit_power_law(self.records, self.options.shape)

    @cached_property
    def free_law(self) -> PowerLaw | None:
        """The fit with no shape assumed, if there is one. An assumption is no evidence of a trend."""
        with suppress(WeibullError):
            return self.law if self.options.shape is None else fit_power_law(self.records)
        return None

    @cached_property
    def region(self) -> RepairRegion:
        return RepairRegion(self.law, self.options.tail)

    @cached_property
    def rate(self) -> Trend:
        """The test of whether the rate of repairs changes with age.

        A renewal process that starts from new also has a changing rate at first, so this alone does not show ageing.
        """
        return shape_test(self.free_law, 1.0) if self.free_law else NO_EVIDENCE

    @cached_property
    def gaps(self) -> Trend:
        """The test of whether each machine's successive gaps between repairs shrink or grow."""
        return gaps_trend(self.records)

    @cached_property
    def miss(self) -> LateMisfit | None:
        return late_misfit(self.free_law) if self.free_law else None

    @cached_property
    def defies_the_law(self) -> bool:
        """Whether the gaps change less than the fitted power law implies.

        With age measured in expected repairs, the gaps of an NHPP have no trend. Here they trend against the rate.
        """
        if self.free_law is None:
            return False
        records, expected = self.records, self.free_law.life.cumulative_hazard
        counted = replace(records, age=expected(records.age), start=expected(records.start), end=expected(records.end))
        return gaps_trend(counted).direction() * self.rate.direction() < 0

    @cached_property
    def trend(self) -> str:
        """One word for what the tests of the rate and of the gaps show together.

        worse, better:    the gaps between repairs shrink, or grow.
        rising, falling:  the rate changes, but the gaps are not shown to.
        renewal:          the rate changes, but the gaps rule out the power law, as when each repair renews.
        mixed:            the two tests disagree, or the rate turns up only at the oldest ages.
        none:             no trend is shown.
        """
        rate, gaps = self.rate.direction(), self.gaps.direction()
        turns_up = self.miss is not None and self.miss.seen > self.miss.expected
        if rate * gaps < 0 or (turns_up and max(rate, gaps) <= 0):
            return "mixed"
        if gaps:
            return "worse" if gaps > 0 else "better"
        if rate:
            if self.defies_the_law:
                return "renewal"
            return "rising" if rate > 0 else "falling"
        return "none"
