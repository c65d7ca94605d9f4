"""Observed beside expected."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from randomness_core import Report
from randomness_core.fit.discrete.measures import GroupedCounts
from randomness_core.statistics.pearson import furthest_cells

from ...ui.charts import BLUE, GREY, ORANGE, bars, figure, plain

MOST_SHOWN = 100


def shown_cells(observed: np.ndarray, expected: np.ndarray, most: int = MOST_SHOWN) -> np.ndarray:
    """All, or those furthest off, in their own order."""
    return np.sort(furthest_cells(observed, expected)[:most])


def beside_chart(
    labels: Sequence[str], observed: np.ndarray, expected: np.ndarray, axis: str, off: Sequence[int] = ()
) -> go.Figure:
    shown = shown_cells(observed, expected)
    marked = np.isin(shown, off)
    places, names = np.arange(len(shown)), np.array([plain(labels[cell][:24]) for cell in shown])
    ticks = places[:: 1 + len(shown) // 14]

    def drawn(keep: np.ndarray, heights: np.ndarray, name: str, colour: str, offset: float) -> go.Bar:
        hover = {"customdata": names[keep], "hovertemplate": "%{customdata}: %{y:,.4~r}"}
        return bars(places[keep], heights[shown][keep], name, colour, width=0.4, offset=offset, **hover)

    traces = [drawn(~marked, observed, "observed", BLUE, -0.4)]
    if marked.any():
        traces.append(drawn(marked, observed, "off by more than chance", ORANGE, -0.4))
    return figure(
        *traces,
        drawn(places >= 0, expected, "expected", GREY, 0),
        title="Observed and expected counts",
        x=axis if len(shown) == len(labels) else f"{axis} (the {len(shown)} furthest off)",
        y="Count",
        barmode="overlay",
        xaxis={"tickvals": ticks, "ticktext": names[ticks], "range": [-0.6, len(shown) - 0.4]},
    )


def discrete_chart(report: Report, axis: str) -> go.Figure:
    groups = report.results["chi_square"].details_as(GroupedCounts)
    labels = [text.replace(" or more", "+").replace(" to ", "–") for text in groups.labels]
    return beside_chart(labels, groups.counts, groups.expected, axis)
