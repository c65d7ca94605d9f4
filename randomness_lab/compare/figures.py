"""Charts of groups, of paired ranks, and of a monitored series."""

import numpy as np
import plotly.graph_objects as go
from scipy import ndimage

from randomness_core import Report
from randomness_core.compare.drift.monitor import Monitoring
from randomness_core.compare.groups.check import GroupDetails
from randomness_core.compare.independence.check import PairRanks
from randomness_core.compare.paired.kind import Differences

from ..ui.charts import BLUE, DASHES, GREY, ORANGE, SERIES, dots, figure, line, thin


def edfs_chart(report: Report) -> go.Figure:
    samples = {name: np.sort(x) for name, x in report.details_as(GroupDetails).samples.items()}
    traces = []
    for place, (name, x) in enumerate(samples.items()):
        shown = thin(len(x), max(100, 3000 // len(samples)))
        style = {"shape": "hv", "dash": DASHES[place // 2 % len(DASHES)]}
        heights = np.append(0, (shown + 1) / len(x))
        traces.append(line(np.append(x[0], x[shown]), heights, name[:30], SERIES[place % len(SERIES)], **style))
    grid = np.unique([group.at for group in report.details_as(GroupDetails).standings])
    shares = np.array([np.searchsorted(x, grid, side="right") / len(x) for x in samples.values()])
    at = int(np.argmax(np.ptp(shares, axis=0)))
    distance = line([grid[at]] * 2, [shares[:, at].min(), shares[:, at].max()], "largest distance", GREY, width=6)
    return figure(
        *traces,
        distance,
        title="KS plot of the groups",
        x="Value",
        y="Share at or below",
        height=360,
        yaxis={"tickformat": ".0%"},
    )


def differences_chart(report: Report) -> go.Figure:
    differences = report.details_as(Differences)
    ordered, (first, second) = np.sort(differences.values), differences.names
    shown = thin(len(ordered))
    sides = (("fell", BLUE, ordered < 0), ("equal", GREY, ordered == 0), ("rose", ORANGE, ordered > 0))
    return figure(
        line([0.5, len(ordered) + 0.5], [0, 0], "no change", GREY, dash="dash"),
        *(dots(at + 1, ordered[at], name, colour, size=6) for name, colour, on in sides if len(at := shown[on[shown]])),
        title="The difference within each pair",
        x="Pairs, in order of their difference",
        y=f"{second[:20]} less {first[:20]}",
        height=340,
    )


def ranks_chart(report: Report, names: list[str]) -> go.Figure:
    """The ranks, over a map of where points are denser or sparser than independence gives."""
    first, second = report.details_as(PairRanks).ranks
    counts = np.histogram2d(second, first, 24, [[0, 1], [0, 1]])[0]
    expected = np.outer(counts.sum(axis=1), counts.sum(axis=0)) / len(first)
    width = float(np.clip(6 / len(first) ** 0.22, 0.8, 3))
    smooth_excess, smooth_expected = (ndimage.gaussian_filter(table, width) for table in (counts - expected, expected))
    surprise = smooth_excess / np.sqrt(np.maximum(smooth_expected, 1e-9) / (4 * np.pi * width**2))
    centres, shown, reach = (np.arange(24) + 0.5) / 24, thin(len(first)), max(4.0, np.abs(surprise).max())
    shading = go.Heatmap(
        x=centres,
        y=centres,
        z=surprise,
        zmin=-reach,
        zmax=reach,
        zsmooth="best",
        colorscale=[[0, "rgba(47,123,208,0.8)"], [0.5, "rgba(138,148,160,0.05)"], [1, "rgba(224,138,0,0.8)"]],
        colorbar={"tickvals": [-0.8 * reach, 0.8 * reach], "ticktext": ["sparse", "crowded"], "thickness": 10},
        hoverinfo="skip",
    )
    axis = {"tickformat": ".0%", "range": [0, 1], "showgrid": False}
    return figure(
        shading,
        dots(first[shown], second[shown], "pairs", "#1d2733", size=5, line={"color": "white", "width": 0.7}),
        title="Scatter plot of the ranks",
        x=f"Rank of {names[0]}",
        y=f"Rank of {names[1]}",
        height=380,
        legend=False,
        xaxis=axis,
        yaxis=axis,
    )


def control_chart(report: Report, threshold: float) -> go.Figure:
    windows = report.details_as(Monitoring).windows
    distances, alarms = np.array([w.statistic for w in windows]), np.flatnonzero([w.alarm for w in windows])
    alarms = alarms[thin(len(alarms))]
    shown = np.union1d(thin(len(windows)), alarms)
    return figure(
        line(shown + 1, distances[shown], "distance", BLUE, width=1.5),
        line([0.5, len(windows) + 0.5], [threshold] * 2, "threshold", GREY, dash="dash"),
        dots(alarms + 1, distances[alarms], "alarm", ORANGE, size=9, symbol="diamond"),
        title="Control chart",
        x="Window",
        y="Distance from the baseline",
        height=320,
    )
