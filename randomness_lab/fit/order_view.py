"""The order of a column, drawn: the series, its lags and its spectrum."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from randomness_core import Report, Result
from randomness_core.common.arrays import Floats
from randomness_core.common.wording import FLAG_LEVEL
from randomness_core.order.cycles import Periodogram
from randomness_core.order.drift import ChangePoint
from randomness_core.order.memory import Correlogram

from ..ui.charts import BLUE, GREY, ORANGE, band, bars, dots, figure, line, thin
from ..ui.common import chart
from ..ui.report import report_downloads, result_cards, two_abreast, verdict_banner

_LAGS = 40
_PEAKS = 400


def show_order(report: Report, values: Floats) -> None:
    verdict_banner(report, above="Whatever the distribution")
    results = report.results
    pictures = (
        (series_chart(values, results["change"]), "series", "The values in their order"),
        (next_chart(values), "next", "Each value against the next"),
        (lag_chart(results["memory"], report.n), "lags", "The correlation of values each distance apart"),
        (spectrum_chart(results["cycles"]), "spectrum", "The strength of a wave of each length"),
    )
    for place, (picture, key, words) in zip(two_abreast(len(pictures)), pictures, strict=True):
        with place:
            chart(picture, f"order_{key}", words)
    with st.expander("Each test of order against chance, with its mathematics"):
        result_cards(report, prefix="order_")
        with st.container(horizontal=True):
            report_downloads(report, "order", "Order as ")


def series_chart(values: Floats, change: Result) -> go.Figure:
    shown, at = thin(len(values)), change.details_as(ChangePoint).after
    traces = [dots(shown + 1, values[shown], "values", size=4, opacity=0.7)]
    if change.pvalue <= FLAG_LEVEL:
        means = np.repeat([values[:at].mean(), values[at:].mean()], 2)
        traces.append(line([1, at, at + 1, len(values)], means, "average", ORANGE))
    return figure(*traces, title="Run chart: the values in order", x="Place", y="Value", height=240, legend=False)


def next_chart(values: Floats) -> go.Figure:
    shown = thin(len(values) - 1)
    pairs = dots(values[shown], values[shown + 1], "pairs", size=4, opacity=0.7)
    return figure(pairs, title="Lag plot: each value and the next", x="Value", y="Next value", height=240, legend=False)


def lag_chart(memory: Result, n: int) -> go.Figure:
    correlogram = memory.details_as(Correlogram)
    correlations = correlogram.correlations[: max(_LAGS, correlogram.lag + 2)]
    lags, ends, reach = (
        np.arange(1, len(correlations) + 1),
        np.array([0.5, len(correlations) + 0.5]),
        np.full(2, 2 / n**0.5),
    )
    chance = band(ends, -reach, reach, "95% of shuffles")
    return figure(
        chance,
        bars(lags, correlations, "these values", BLUE),
        title="Correlogram: correlation at each lag",
        x="Lag (places apart)",
        y="Correlation",
        height=240,
    )


def spectrum_chart(cycles: Result) -> go.Figure:
    periodogram = cycles.details_as(Periodogram)
    periods, strengths = 1 / periodogram.frequencies, periodogram.strengths
    # The highest of each stretch, so that thinning cannot drop a peak.
    starts = np.unique(np.geomspace(1, len(strengths) + 1, _PEAKS).astype(int) - 1)
    stretches = [part for part in np.split(np.arange(len(strengths)), starts[1:]) if len(part)]
    shown = [part[strengths[part].argmax()] for part in stretches]
    return figure(
        line(periods[shown], strengths[shown], "these values", width=1.5),
        line(periods[[0, -1]], [cycles.expected] * 2, "a shuffle's usual peak", GREY, dash="dash"),
        title="Periodogram: strength of each wave",
        x="Length of the wave, in values",
        y="Strength",
        height=240,
        xaxis={"type": "log"},
    )
