"""Charts of a stream."""

import numpy as np
import plotly.graph_objects as go

from randomness_core.common.arrays import Ints
from randomness_core.common.wording import FLAG_LEVEL

from ..ui.charts import DASHES, GREY, SERIES, band, bars, figure, line

_LOWEST = 1e-30
_BARS = 32


def evidence_chart(values: list[int], pvalues: dict[str, list[float]], length: float) -> go.Figure:
    """Smaller p-values are higher up, so that evidence rises."""
    traces = [
        line(values, np.maximum(series, _LOWEST), name, colour, dash=dash)
        for (name, series), colour, dash in zip(pvalues.items(), SERIES, DASHES, strict=False)
    ]
    top = np.log10(max(_LOWEST, min(0.001, *(min(series) for series in pvalues.values())))) - 0.3
    return figure(
        line([0, length], [FLAG_LEVEL] * 2, "5% line", GREY, dash="dot", width=1.5),
        *traces,
        title="Each test's p-value as values arrive",
        x="Values read",
        y="p-value (higher up is more evidence)",
        height=320,
        yaxis={"type": "log", "range": [0.05, top], "exponentformat": "e", "dtick": 1 + int(-top // 6)},
    )


def excess_chart(counts: Ints) -> go.Figure:
    """How far each slice of the distribution is over or under its share."""
    counts = counts.reshape(min(_BARS, len(counts)), -1).sum(axis=1)
    centres, ends = (np.arange(len(counts)) + 0.5) / len(counts), np.array([0, 1])
    margin = np.full(2, 1.96 * np.sqrt((1 - 1 / len(counts)) / counts.mean()))
    return figure(
        band(ends, -margin, margin, "19 bars in 20 by chance"),
        bars(centres, counts / counts.mean() - 1, "data"),
        title="Observed against expected, by slice",
        x="Place in the distribution, low to high",
        y="More or fewer than expected",
        xaxis={"tickformat": ".0%"},
        yaxis={"tickformat": "+.2~p"},
    )
