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

from ..ui.charts import BAND, BLUE, DASHES, GREY, ORANGE, SERIES, band, bars, dots, figure, line, plain, projected

ByTest = dict[str, Floats]


def _room_for_legend(tests: ByTest) -> int:
    """Test names are long, so a legend may need a row for each. The first few fit in the usual height."""
    return 24 * max(0, len(tests) - 4)


def power_chart(by_size: dict[int, ByTest], planned: Sequence[int]) -> go.Figure:
    """The axis spans the `planned` sizes, so that it holds still while they come in."""
    sizes, traces = np.array(list(by_size)), []
    for place, test in enumerate(by_size[sizes[0]]):
        # When the colours run out and start again, the dashes shift, so that no two tests look alike.
        colour, dash = SERIES[place % len(SERIES)], DASHES[(place + place // len(SERIES)) % len(DASHES)]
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
    height = 360 + _room_for_legend(by_size[sizes[0]])
    return projected(
        figure(level, *traces, title="Power curves", x="Sample size", y="Share rejected", height=height, **axes)
    )


def pvalue_histogram(by_test: ByTest, colours: Sequence[str] = SERIES) -> go.Figure:
    edges = np.linspace(0, 1, 11)
    traces = [
        bars(edges[:-1] + 0.05, np.histogram(pvalues, edges)[0] / len(pvalues), test, colour)
        for (test, pvalues), colour in zip(by_test.items(), cycle(colours))
    ]
    for repeated_colour in traces[len(colours) :]:
        repeated_colour.update(marker={"pattern": {"shape": "/"}})
    flat = line([0, 1], [0.1, 0.1], "honest: flat", GREY, dash="dot")
    return projected(
        figure(
            *traces,
            flat,
            title="Histogram of the p-values",
            x="p-value",
            y="Share of samples",
            height=260 + 24 * len(by_test),
            yaxis={"tickformat": ".0%"},
        )
    )


def _lines(label: str) -> list[str]:
    return textwrap.wrap(label, 10, break_long_words=False)


def _wrapped(label: str) -> str:
    return "<br>".join(_lines(label))


def characters_across(tests: ByTest) -> int:
    """The width that the heat map's columns need, so that their headings do not overlap."""
    return len(tests) * max(len(text) for test in tests for text in _lines(test))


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
    axes = {"xaxis": {"side": "top", "tickangle": 0}, "yaxis": {"autorange": "reversed"}}
    title, height = "Heat map of the share rejected", 150 + 68 * len(by_flaw)
    shown = projected(figure(table, title=title, x="", y="", height=height, legend=False, **axes))
    return shown.update_xaxes(tickfont={"size": 15})  # so that ten tests fit side by side


def alarms_chart(by_method: ByTest) -> go.Figure:
    """Over the band that chance allows a test that rejects 5% in the long run."""
    shares, runs = np.array([rejected(pvalues) for pvalues in by_method.values()]), len(next(iter(by_method.values())))
    low, high = np.array(chance_band(runs, FLAG_LEVEL)) / runs
    # Each name stands above its bar. Beside it, a long name would leave a phone no room for the bar.
    above_bar = {"xref": "paper", "x": 0, "xanchor": "left", "yanchor": "bottom", "borderpad": 0, "showarrow": False}
    labels = [
        above_bar | {"y": row, "text": f"{plain(method)} <b>{shares[row]:.1%}</b>"}
        for row, method in enumerate(by_method)
    ]
    colours = [ORANGE if share > max(high, 2 * FLAG_LEVEL) else BLUE for share in shares]
    top = {"yref": "paper", "y": 1, "yanchor": "bottom", "showarrow": False}
    zone = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "fillcolor": BAND, "opacity": 1, "layer": "below"}
    layout: dict = {
        "xaxis": {"tickformat": ".0%", "range": [0, 1.04 * max(high, shares.max())], "nticks": 4},
        "yaxis": {"visible": False, "range": [len(shares) - 0.5, -0.65]},
        "shapes": [zone | {"x0": low, "x1": high, "line": {"width": 0}}],
        "annotations": [top | {"x": low, "xanchor": "left", "text": "5% ± luck"}, *labels],
        "margin": {"t": 56, "l": 14},  # for the band's label under the title, and for "0%"
    }
    shown = bars(
        shares, np.arange(len(shares)), "rejected", colours, orientation="h", width=0.36, offset=0, hoverinfo="x"
    )
    return projected(
        figure(
            shown,
            title="False alarm rate of each method",
            x="False alarms",
            y="",
            height=110 + 37 * len(shares),
            legend=False,
            **layout,
        )
    )


def experiment_chart(figures: list[Figure], measure: str) -> go.Figure:
    """Ours against theirs, where most figures were published; otherwise ours alone."""
    tests = {test: [f for f in figures if f.test == test] for test in dict.fromkeys(f.test for f in figures)}
    if 2 * sum(f.published is not None for f in figures) < len(figures):
        traces = [
            bars([f.ours for f in own], [f.setting.replace(", ", ",<br>") for f in own], test, colour, orientation="h")
            for (test, own), colour in zip(tests.items(), cycle(SERIES))
        ]
        height = 170 + 26 * len(figures)
        return projected(
            figure(
                *traces,
                title="Our results in each setting",
                x=measure,
                y="",
                height=height,
                yaxis={"autorange": "reversed"},
            )
        )
    top = max(f.ours for f in figures)
    points = [
        dots([f.published for f in own], [f.ours for f in own], test, colour, size=13, symbol=symbol).update(
            text=[f.setting for f in own], error_y={"array": [2 * f.error for f in own], "width": 0}
        )
        for symbol, ((test, own), colour) in enumerate(zip(tests.items(), cycle(SERIES)))
    ]
    agreement = line([0, top], [0, top], "agreement", GREY, dash="dot")
    return projected(
        figure(agreement, *points, title="Our results against the paper's", x="Published", y="Ours", height=480)
    )
