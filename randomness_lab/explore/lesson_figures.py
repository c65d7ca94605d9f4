"""Charts that teach one test."""

import numpy as np
import plotly.graph_objects as go
from scipy import stats

from randomness_core.coins.runs import count_runs
from randomness_core.coins.walsh import walsh_pattern
from randomness_core.common.arrays import Floats
from randomness_core.power.lesson import TOY_VALUES, Partition

from ..ui.charts import BLUE, GREY, ORANGE, bars, dots, figure, line, projected


def partition_chart(partition: Partition) -> go.Figure:
    centres, widths = (partition.edges[1:] + partition.edges[:-1]) / 2, np.diff(partition.edges)
    labels = [f"{seen:g}<br>({due:g})" for seen, due in zip(partition.counts, partition.expected, strict=True)]
    shades = ["#b9d4f1", "#f6d9a8", "#b0e1d3"]
    return projected(
        figure(
            bars(centres, np.ones(len(centres)), "pieces", shades, width=widths, text=labels, textposition="inside"),
            dots(TOY_VALUES, np.full(len(TOY_VALUES), 0.2), "values", size=18),
            title="The three pieces of this partition",
            x="Values found (and expected)",
            y="",
            height=240,
            legend=False,
            xaxis={"dtick": 1, "range": partition.edges[[0, -1]]},
            yaxis={"visible": False},
        )
    )


def patterns_chart(n: int = 16) -> go.Figure:
    patterns = sorted((walsh_pattern(index, n) for index in range(n)), key=lambda bits: int(count_runs(bits)))
    tiles = go.Heatmap(z=patterns, x0=1, colorscale=[ORANGE, BLUE], showscale=False, xgap=1, ygap=6, hoverinfo="skip")
    return projected(
        figure(
            tiles,
            title="The Walsh patterns",
            x="Flip",
            y="Switches",
            height=420,
            legend=False,
            yaxis={"autorange": "reversed"},
        )
    )


def heights_chart(heights: Floats, bandwidth: float = 0.7) -> go.Figure:
    grid, (values, counts) = np.linspace(heights[0] - 3, heights[-1] + 3, 200), np.unique(heights, return_counts=True)
    return projected(
        figure(
            bars(values, counts, "altos"),
            line(grid, stats.norm.pdf(grid[:, None], heights, bandwidth).sum(axis=1), "kernel density", ORANGE),
            line(
                grid,
                len(heights) * stats.norm.pdf(grid, heights.mean(), heights.std(ddof=1)),
                "bell curve",
                GREY,
                dash="dash",
            ),
            title="Histogram and kernel density",
            x="Height (inches)",
            y="Singers",
            height=290,
        )
    )
