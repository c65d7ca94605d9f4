"""A check of fit with its pictures already made, so that the sample itself, several times the file, can be let go."""

from dataclasses import dataclass, replace

from randomness_core import Report, Result
from randomness_core.distributions.discrete import describe_counts
from randomness_core.distributions.reference import describe
from randomness_core.fit.check import FitDetails
from randomness_core.fit.chi_square import BinCounts
from randomness_core.fit.discrete.check import DiscreteDetails
from randomness_core.fit.max_gap import WidestGap
from randomness_core.notes import OptionWording

from ..layouts.sample.column import Column
from ..reports.html import Captioned
from .counts.figures import discrete_chart
from .figures import fit_charts


@dataclass(frozen=True, eq=False)
class Drawn:
    """`beyond` holds the first few lines outside the distribution's range, and `near_gap` the rows around the gap."""

    report: Report
    charts: list[Captioned]
    settings: dict[str, object]
    beyond: list[int]
    near_gap: list[int]
    repeats: Result | None = None

    @classmethod
    def of(cls, report: Report, data: Column) -> "Drawn":
        if isinstance(report.typed_details, DiscreteDetails):
            charts = [Captioned(discrete_chart(report, data.numbers.column))]
            tested = describe_counts(report.typed_details.model.dist)
            return cls(report, charts, {"Distribution tested": tested, "Draws": report.results["ad"].draws}, [], [])

        details, numbers = report.details_as(FitDetails), data.numbers
        sample = details.sample
        start, end = sample.dist.support()
        beyond = numbers.lines[(numbers.values < start) | (numbers.values > end)][:6] if sample.outside else []
        settings = {
            "Distribution tested": describe(sample.dist),
            "Rounding": f"{sample.rounding} ({sample.rounding.direction})" if sample.rounding else "none",
            "Chi-square bins": len(report.results["chi_square"].details_as(BinCounts).counts),
            "Draws": report.results["ad"].draws,
        }
        _, above_the_gap = report.results["max_gap"].details_as(WidestGap).between
        return cls(
            report.with_details(None),
            fit_charts(report, numbers.column),
            settings,
            list(map(int, beyond)),
            numbers.rows[data.around(above_the_gap)].tolist(),
            details.repeats,
        )

    def worded(self, wording: OptionWording) -> "Drawn":
        return replace(self, report=self.report.worded(wording))
