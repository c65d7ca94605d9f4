"""Charts that teach one test."""

import numpy as np
import plotly.graph_objects as go
from scipy import stats

from randomness_core.arrays import Floats
from randomness_core.coins.runs import count_runs
from randomness_core.coins.walsh import walsh_pattern
from randomness_core.power.lesson import TOY_VALUES, Drawn, Partition
from randomness_core.result import NullDistribution
from randomness_core.wording import FLAG_LEVEL

from ..ui.charts import BLUE, GREY, ORANGE, bars, dots, figure, line, projected


def filling_chart(null: NullDistribution, drawn: Drawn | None, axis: str) -> go.Figure:
    """Samples, in the null's own bins, over the null. Those far outside pile up in the end bins."""
    width = float(np.diff(null.values).min()) if len(null.values) > 1 else 1.0
    traces = [line(null.values, null.probabilities, "chance", GREY, shape="hvh")]
    places = np.rint((null.values - null.values[0]) / width).astype(int)
    if drawn:
        bins = np.clip(np.rint((drawn.statistics - null.values[0]) / width), -places[-1] // 2, 1.5 * places[-1] + 1)
        places = np.append(places, bins.astype(int))
        for name, colour, chosen in (
            ("passed", BLUE, drawn.pvalues > FLAG_LEVEL),
            ("rejected", ORANGE, drawn.pvalues <= FLAG_LEVEL),
        ):
            found, counts = np.unique(bins[chosen], return_counts=True)
            traces.append(bars(null.values[0] + width * found, counts / len(bins), name, colour, width=0.85 * width))
    ends = null.values[0] + width * np.array([places.min() - 0.5, places.max() + 0.5])
    edges = np.concatenate([ends[:1], (null.values[1:] + null.values[:-1]) / 2, ends[1:]])
    starts, stops = np.flatnonzero(np.diff(null.extreme, prepend=False, append=False)).reshape(-1, 2).T
    zone = {
        "type": "rect",
        "yref": "paper",
        "y0": 0,
        "y1": 1,
        "fillcolor": ORANGE,
        "opacity": 0.18,
        "line": {"width": 0},
    }
    shapes = [zone | {"x0": edges[start], "x1": edges[stop]} for start, stop in zip(starts, stops, strict=True)]
    layout: dict = {"barmode": "stack", "shapes": shapes, "xaxis": {"range": ends}, "yaxis": {"tickformat": ".2~p"}}
    return projected(figure(*traces, x=axis, y="Share of samples", height=315, **layout))


def partition_chart(partition: Partition) -> go.Figure:
    centres, widths = (partition.edges[1:] + partition.edges[:-1]) / 2, np.diff(partition.edges)
    labels = [f"{seen:g}<br>({due:g})" for seen, due in zip(partition.counts, partition.expected, strict=True)]
    shades = ["#b9d4f1", "#f6d9a8", "#b0e1d3"]
    return projected(
        figure(
            bars(centres, np.ones(len(centres)), "pieces", shades, width=widths, text=labels, textposition="inside"),
            dots(TOY_VALUES, np.full(len(TOY_VALUES), 0.2), "values", size=18),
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
    return projected(figure(tiles, x="Flip", y="Switches", height=420, legend=False, yaxis={"autorange": "reversed"}))


def heights_chart(heights: Floats, bandwidth: float = 0.7) -> go.Figure:
    grid, (values, counts) = np.linspace(heights[0] - 3, heights[-1] + 3, 200), np.unique(heights, return_counts=True)
    return projected(
        figure(
            bars(values, counts, "altos"),
            line(
                grid, stats.norm.pdf(grid[:, None], heights, bandwidth).sum(axis=1), "smoothed (kernel density)", ORANGE
            ),
            line(
                grid,
                len(heights) * stats.norm.pdf(grid, heights.mean(), heights.std(ddof=1)),
                "normal",
                GREY,
                dash="dash",
            ),
            x="Height (inches)",
            y="Singers",
            height=340,
        )
    )
