"""A check of fit with its pictures already made, so that the sample itself, several times the file, can be let go."""

from dataclasses import dataclass, replace

import plotly.graph_objects as go

from randomness_core import Report
from randomness_core.distributions.discrete import describe_counts
from randomness_core.distributions.reference import describe

from ..files.column import Column
from .counts.figures import discrete_chart
from .figures import fit_charts


@dataclass(frozen=True, eq=False)
class Drawn:
    """`beyond` holds the first few lines outside the distribution's range, and `near_gap` the rows around the gap."""

    report: Report
    charts: dict[str, go.Figure]
    settings: dict[str, object]
    unsure: bool
    beyond: list[int]
    near_gap: list[int]

    @classmethod
    def of(cls, report: Report, data: Column) -> "Drawn":
        if model := report.details.get("model"):
            name, told = data.numbers.column, {"Distribution tested": describe_counts(model.dist)}
            charts = {"Observed beside expected": discrete_chart(report, name)}
            return cls(report, charts, {**told, "Draws": report.results["ad"].draws}, report.details["blind"], [], [])
        sample, numbers = report.details["sample"], data.numbers
        start, end = sample.dist.support()
        beyond = numbers.lines[(numbers.values < start) | (numbers.values > end)][:6] if sample.outside else []
        settings = {
            "Distribution tested": describe(sample.dist),
            "Rounding": f"{sample.rounding} ({sample.rounding.direction})" if sample.rounding else "none",
            "Chi-square bins": len(report.results["chi_square"].details["counts"]),
            "Draws": report.results["ad"].draws,
        }
        return cls(
            replace(report, details={key: value for key, value in report.details.items() if key != "sample"}),
            fit_charts(report, numbers.column),
            settings,
            bool(sample.blind) or any("turns on the seed" in note for note in report.notes),
            list(map(int, beyond)),
            numbers.rows[data.around(report.results["max_gap"].details["between"][1])].tolist(),
        )
