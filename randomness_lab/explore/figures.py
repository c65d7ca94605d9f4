"""Charts of many p-values: power, false alarms and the papers' experiments."""

import textwrap
from collections.abc import Sequence
from itertools import cycle

import numpy as np
import plotly.graph_objects as go
from plotly.colors import hex_to_rgb

from randomness_core.common.arrays import Floats
from randomness_core.common.wording import FLAG_LEVEL
from randomness_core.papers.table import Figure
from randomness_core.power.lesson import chance_band
from randomness_core.power.study import interval, rejected

from ..ui.charts import BAND, BLUE, DASHES, GREY, ORANGE, SERIES, band, bars, dots, figure, line, projected

ByTest = dict[str, Floats]


def power_chart(by_size: dict[int, ByTest], planned: Sequence[int]) -> go.Figure:
    """The axis spans the `planned` sizes, so that it holds still while they come in."""
    sizes, traces = np.array(list(by_size)), []
    for test, colour, dash in zip(by_size[sizes[0]], cycle(SERIES), cycle(DASHES)):
        low, high = np.array([interval(row[test]) for row in by_size.values()]).T
        curve = line(sizes, [rejected(row[test]) for row in by_size.values()], test, colour, dash=dash)
        shade = f"rgba{(*hex_to_rgb(colour), 0.2)}"
        traces += [band(sizes, low, high, test, shade, showlegend=False), curve.update(mode="lines+markers")]
    level = line([planned[0], planned[-1]], [FLAG_LEVEL] * 2, "5%", GREY, dash="dot").update(showlegend=False)
    span = np.log10([planned[0] / 1.15, planned[-1] * 1.15])
    axes: dict = {
        "xaxis": {"type": "log", "tickvals": planned, "range": span},
        "yaxis": {"tickformat": ".0%", "range": [0, 1.03]},
    }
    return projected(figure(level, *traces, x="Sample size", y="Share rejected", height=400, **axes))


def pvalue_histogram(by_test: ByTest, colours: Sequence[str] = SERIES) -> go.Figure:
    edges = np.linspace(0, 1, 11)
    traces = [
        bars(edges[:-1] + 0.05, np.histogram(pvalues, edges)[0] / len(pvalues), test, colour)
        for (test, pvalues), colour in zip(by_test.items(), cycle(colours))
    ]
    flat = line([0, 1], [0.1, 0.1], "honest: flat", GREY, dash="dot")
    return projected(figure(*traces, flat, x="p-value", y="Share of samples", height=310, yaxis={"tickformat": ".0%"}))


def _wrapped(label: str) -> str:
    return "<br>".join(textwrap.wrap(label, 11, break_long_words=False))


def catch_chart(by_flaw: dict[str, ByTest]) -> go.Figure:
    table = go.Heatmap(
        z=[[rejected(pvalues) for pvalues in row.values()] for row in by_flaw.values()],
        x=[_wrapped(test) for test in next(iter(by_flaw.values()))],
        y=[_wrapped(flaw) for flaw in by_flaw],
        texttemplate="%{z:.0%}",
        textfont={"size": 17},
        colorscale=["#eef3f9", "#14508f"],
        zmin=0,
        zmax=1,
        showscale=False,
        xgap=3,
        ygap=3,
        hoverinfo="skip",
    )
    axes = {"xaxis": {"side": "top"}, "yaxis": {"autorange": "reversed"}}
    return projected(figure(table, x="", y="", height=110 + 68 * len(by_flaw), legend=False, **axes))


def alarms_chart(by_method: ByTest) -> go.Figure:
    """Over the band that chance allows a test that rejects 5% in the long run."""
    shares, runs = np.array([rejected(pvalues) for pvalues in by_method.values()]), len(next(iter(by_method.values())))
    low, high = np.array(chance_band(runs, FLAG_LEVEL)) / runs
    labels = [f"{method} <b>{share:.1%}</b> " for method, share in zip(by_method, shares, strict=True)]
    colours = [ORANGE if share > max(high, 2 * FLAG_LEVEL) else BLUE for share in shares]
    top = {"yref": "paper", "y": 1, "yanchor": "bottom", "showarrow": False}
    zone = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "fillcolor": BAND, "opacity": 1, "layer": "below"}
    layout: dict = {
        "xaxis": {"tickformat": ".0%", "range": [0, 1.04 * max(high, shares.max())], "nticks": 4},
        "yaxis": {"autorange": "reversed"},
        "shapes": [zone | {"x0": low, "x1": high, "line": {"color": GREY, "width": 1, "dash": "dot"}}],
        "annotations": [top | {"x": FLAG_LEVEL, "text": "5% ± luck"}],
    }
    shown = bars(shares, labels, "rejected", colours, orientation="h")
    return projected(figure(shown, x="False alarms", y="", height=110 + 33 * len(shares), legend=False, **layout))


def experiment_chart(figures: list[Figure], measure: str) -> go.Figure:
    """Ours against theirs, where most figures were published; otherwise ours alone."""
    tests = {test: [f for f in figures if f.test == test] for test in dict.fromkeys(f.test for f in figures)}
    if 2 * sum(f.published is not None for f in figures) < len(figures):
        traces = [
            bars([f.ours for f in own], [f.setting.replace(", ", ",<br>") for f in own], test, colour, orientation="h")
            for (test, own), colour in zip(tests.items(), cycle(SERIES))
        ]
        height = 170 + 26 * len(figures)
        return projected(figure(*traces, x=measure, y="", height=height, yaxis={"autorange": "reversed"}))
    top = max(f.ours for f in figures)
    points = [
        dots([f.published for f in own], [f.ours for f in own], test, colour, size=13, symbol=symbol).update(
            text=[f.setting for f in own], error_y={"array": [2 * f.error for f in own], "width": 0}
        )
        for symbol, ((test, own), colour) in enumerate(zip(tests.items(), cycle(SERIES)))
    ]
    agreement = line([0, top], [0, top], "agreement", GREY, dash="dot")
    return projected(figure(agreement, *points, x="Published", y="Ours", height=480))
