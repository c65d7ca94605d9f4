"""Charts of a column against a distribution. Each stays small, however long the column."""

import numpy as np
import plotly.graph_objects as go

from randomness_core import Report, Result
from randomness_core.common.arrays import Floats
from randomness_core.common.wording import number
from randomness_core.digits.counts import DigitsTaken
from randomness_core.digits.first import FirstDigit
from randomness_core.fit.check import FitDetails
from randomness_core.fit.ks import LargestDistance
from randomness_core.fit.max_gap import WidestGap
from randomness_core.fit.sample import Sample

from ..reports.html import Captioned
from ..ui.charts import BLUE, GREY, ORANGE, band, bars, dots, figure, line, thin

_READING_KS = (
    "In a KS plot, data that fit stay close to the dashed curve and inside the grey band; "
    "the orange line is the largest distance, which the KS test measures."
)
_READING_QQ = (
    "In a Q-Q plot, data that fit lie along the dashed line; "
    "a dot above it is larger than expected, and a dot below it is smaller."
)


def fit_charts(report: Report, label: str) -> list[Captioned]:
    sample = report.details_as(FitDetails).sample
    return [
        Captioned(edf_chart(sample, report.results["ks"], label), _READING_KS),
        Captioned(qq_chart(sample, label), _READING_QQ),
        Captioned(histogram_chart(sample, label)),
        Captioned(gap_chart(sample, report.results["max_gap"], label)),
    ]


def _window(sample: Sample) -> tuple[float, float]:
    """The data's range, less any outlier so wild that it would squash the rest."""
    low, high = np.quantile(sample.x, [0.02, 0.98])
    reach = 1.5 * (high - low) or np.ptp(sample.x)
    below, above = sample.rounding.cells(np.array([max(sample.x[0], low - reach), min(sample.x[-1], high + reach)]))
    return below[0], above[1]


def edf_chart(sample: Sample, ks: Result, label: str) -> go.Figure:
    shown = thin(sample.n)
    window = _window(sample)
    grid = np.linspace(*window, 300)
    curve = sample.dist.cdf(grid)
    x = sample.x[shown]
    if sample.rounding:  # draw what was tested: the values spread over their intervals
        u = sample.u[shown]
        x = np.where((u > 0) & (u < 1), sample.dist.ppf(u), x)
    assert ks.null is not None
    margin = float(np.interp(0.95, np.cumsum(ks.null.probabilities), ks.null.values + np.diff(ks.null.values)[0] / 2))
    largest = ks.details_as(LargestDistance)
    at, ends = largest.at, [largest.seen, largest.expected]
    distance = line([at, at], ends, "largest distance", ORANGE, width=5)
    distance.update(mode="lines+markers", marker={"size": 7})
    return figure(
        band(grid, np.maximum(curve - margin, 0), np.minimum(curve + margin, 1), "95% band"),
        line(grid, curve, "reference", GREY, dash="dash"),
        line(np.append(x[0], x), np.append(0, (shown + 1) / sample.n), "data", BLUE, shape="hv", width=2),
        distance,
        title="KS plot",
        x=label,
        y="Share at or below",
        height=320,
        xaxis={"range": [min(window[0], at), max(window[1], at)]},
        yaxis={"tickformat": ".0%"},
    )


def histogram_chart(sample: Sample, label: str) -> go.Figure:
    low, high = _window(sample)
    width = (high - low) / int(np.clip(2 * sample.n**0.4, 6, 80))
    if step := sample.rounding.step:  # whole intervals in each bar, or rounding would comb the picture
        width = step * max(1, round(width / step))
        low = float(sample.rounding.cells(sample.rounding.record(np.array([low + step / 2])))[0][0])
    edges = low + width * np.arange(np.ceil((high - low) / width - 1e-9) + 1)
    counts = np.histogram(np.add(*sample.rounding.cells(sample.x)) / 2, edges)[0]
    grid = np.linspace(edges[0], edges[-1], 300)
    expected = np.minimum(sample.n * width * sample.dist.pdf(grid), 2 * counts.max())
    hidden = sample.n - counts.sum()
    return figure(
        bars(edges[:-1] + width / 2, counts, "data", width=0.94 * width),
        line(grid, expected, "reference", ORANGE),
        title="Histogram against the density",
        x=f"{label} ({hidden:,} off the chart)" if hidden else label,
        y="Count",
    )


def qq_chart(sample: Sample, label: str) -> go.Figure:
    tails = np.arange(min(50, sample.n))
    shown = np.unique(np.concatenate((thin(sample.n, 600), tails, sample.n - 1 - tails)))
    expected = sample.dist.ppf((shown + 0.5) / sample.n)
    ends = expected[[0, -1]]
    return figure(
        line(ends, ends, "perfect fit", GREY, dash="dash"),
        dots(expected, sample.x[shown], "data", size=5),
        title="Q-Q plot",
        x="Expected quantile",
        y=label,
        height=320,
    )


def gap_chart(sample: Sample, gap: Result, label: str) -> go.Figure:
    below, above = gap.details_as(WidestGap).between
    at = int(np.searchsorted(sample.x, above))
    near = sample.x[max(0, at - 25) : at + 25]
    reach = np.ptp(near) / 5
    ends = np.clip([below, above], near[0] - reach, near[-1] + reach)
    return figure(
        band(ends, np.full(2, -1), np.ones(2), "widest gap", "rgba(224,138,0,0.35)"),
        dots(near, np.sin(2.4 * np.arange(len(near))) * 0.7, "nearest values"),
        title="Values around the widest gap",
        x=label,
        y="",
        yaxis={"visible": False},
    )


def digit_chart(result: Result) -> go.Figure:
    labels = result.details_as(DigitsTaken).labels
    which = "first" if result.name == FirstDigit.name else "last"
    return figure(
        bars(labels, result.observed, "data"),
        dots(
            labels, result.expected, "expected", ORANGE, size=16, symbol="line-ew", line={"color": ORANGE, "width": 3}
        ),
        title=f"How often each {which} digit appears",
        x="Digit",
        y="Count",
        height=250,
        xaxis={"dtick": 1, "range": [labels[0] - 0.6, 9.6]},
    )


def pile_up_chart(sizes: Floats, low: float, high: float, label: str) -> go.Figure:
    """The stretch from `low` to `high`, among others as wide on the log scale."""
    edges = high * (high / low) ** np.arange(-5.0, 5)
    names = [f"{number(start, 3)}–" for start in edges[:-1]]
    colours = [ORANGE if place == 4 else BLUE for place in range(len(names))]
    counts = np.diff(np.searchsorted(np.sort(sizes), edges))
    title = "Histogram around the pile-up"
    return figure(bars(names, counts, "values", colours), title=title, x=label, y="Count", height=250, legend=False)
